"""Check whole-wall sight with GEOS predicates, and none of the search's geometry."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.arrays import Mask, Points
from ..geometry.tolerances import OUTPUT, TOUCH
from ..geometry.verify import FloorVerifier, beside_wall

_TRIANGLES_AT_ONCE = 500


class WallVerifier(FloorVerifier):
    """Also says whether a point sees the whole of a wall."""

    def sees(self, points: Points, a: Points, b: Points) -> Mask:
        """Whether each point wholly sees its wall a-b."""
        return self.in_sight(points, a, b, self.within_limits(points, a, b))

    def within_limits(self, points: Points, a: Points, b: Points, slack: float = OUTPUT) -> Mask:
        """Whether each point is before its wall, and range and incidence hold for all of it."""
        limits = self._limits
        at, length = beside_wall(points, a, b)
        aside = np.maximum(at.real, length - at.real)
        angle = np.radians(limits.max_incidence)
        good = at.imag * np.sin(angle) - aside * np.cos(angle) >= -slack
        good &= np.hypot(aside, at.imag) <= (limits.max_range or np.inf) + slack
        good &= np.hypot(np.maximum(aside - length, 0), at.imag) >= limits.min_range - slack
        return good

    def in_sight(self, points: Points, a: Points, b: Points, among: Mask) -> Mask:
        """Whether the triangle from each point to its wall lies in the floor; only ``among``."""
        good = among.copy()
        at = beside_wall(points, a, b)[0]
        todo = np.flatnonzero(good)
        for rows in np.array_split(todo, len(todo) // _TRIANGLES_AT_ONCE + 1):
            self._monitor.check()
            corners = shapely.multipoints(np.stack([points[rows], a[rows], b[rows]], axis=1))
            good[rows] = shapely.covers(self._allowed, shapely.convex_hull(corners))
        for i in np.flatnonzero(good & (at.imag <= OUTPUT)):
            good[i] = not self._pinched(points[i], a[i], b[i])
        return good

    def _pinched(self, point: Points, a: Points, b: Points) -> bool:
        """For a point in line with its wall: does something in front come down to that line?

        If so, no nearby point sees the wall, and the sight line has no width.
        """
        at, length = (value.item() for value in beside_wall(point, a, b))
        low, high = min(at.real, 0) + OUTPUT, max(at.real, length) - OUTPUT
        near = self._tree.query(shapely.multipoints([point, a, b]).envelope.buffer(OUTPUT))
        for p, q in beside_wall(self._edges[near], a, b)[0].tolist():
            foot, top = (p, q) if p.imag <= q.imag else (q, p)
            if foot.imag > TOUCH or top.imag <= OUTPUT:
                continue
            foot += (top - foot) * max(-foot.imag, 0) / (top.imag - foot.imag)
            if low < foot.real < high:
                beyond = abs(top.real - min(max(top.real, low), high))
                rise = top.imag * (1 - beyond / abs(top.real - foot.real)) if beyond else top.imag
                if rise > max(at.imag, 0) + OUTPUT:
                    return True
        return False
