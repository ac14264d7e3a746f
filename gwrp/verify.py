"""Check a plan against the definitions, with GEOS predicates and none of the search's geometry."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon

from .geometry.tolerances import OUTPUT, TOUCH
from .messages import tr
from .progress import Monitor
from .settings import Limits

Array = NDArray[Any]


def _complex(xy: Array) -> Array:
    return xy[..., 0] + 1j * xy[..., 1]


def _beside(points: Array, a: Array, b: Array) -> tuple[Array, Array]:
    """Points as along + i * in front, measured from a; and the walls' lengths."""
    wall = _complex(b - a)
    return _complex(points - a) * np.conj(wall) / np.abs(wall), np.abs(wall)


def measure(points: Array, a: Array, b: Array) -> tuple[Array, Array]:
    """From each point to its wall: the longest sight line, and the largest incidence in degrees."""
    at, length = _beside(points, a, b)
    aside = np.maximum(at.real, length - at.real)
    return np.hypot(aside, at.imag), np.degrees(np.arctan2(aside, np.maximum(at.imag, 0)))


class Verifier:
    """Answers for one floor, whose free space lies left of every ring."""

    def __init__(self, floor: Polygon, limits: Limits, monitor: Monitor) -> None:
        self._floor, self._limits, self._monitor = floor, limits, monitor
        self._allowed = floor.buffer(OUTPUT, quad_segs=2)
        shapely.prepare(self._allowed)
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(floor)]
        self._edges = np.concatenate([np.stack([xy[:-1], xy[1:]], axis=1) for xy in rings])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(self._edges))

    def sees(self, points: Array, a: Array, b: Array) -> Array:
        """Whether each point wholly sees its wall a-b."""
        return self.in_sight(points, a, b, self.within_limits(points, a, b))

    def within_limits(self, points: Array, a: Array, b: Array, slack: float = OUTPUT) -> Array:
        """Whether each point is before its wall, and range and incidence hold for all of it."""
        limits, (at, length) = self._limits, _beside(points, a, b)
        aside, angle = np.maximum(at.real, length - at.real), np.radians(limits.max_incidence)
        good = at.imag * np.sin(angle) - aside * np.cos(angle) >= -slack
        good &= np.hypot(aside, at.imag) <= (limits.max_range or np.inf) + slack
        good &= np.hypot(np.maximum(aside - length, 0), at.imag) >= limits.min_range - slack
        return good

    def in_sight(self, points: Array, a: Array, b: Array, among: Array) -> Array:
        """Whether the triangle from each point to its wall lies in the floor; only ``among``."""
        good, at = among.copy(), _beside(points, a, b)[0]
        todo = np.flatnonzero(good)
        for rows in np.array_split(todo, len(todo) // 2000 + 1):
            self._monitor.check()
            corners = shapely.multipoints(np.stack([points[rows], a[rows], b[rows]], axis=1))
            good[rows] = shapely.covers(self._allowed, shapely.convex_hull(corners))
        for i in np.flatnonzero(good & (at.imag <= OUTPUT)):
            good[i] = not self._pinched(points[i], a[i], b[i])
        return good

    def _pinched(self, point: Array, a: Array, b: Array) -> bool:
        """For a point in line with its wall: does something in front come down to that line?

        If so, no nearby point sees the wall, and the sight line has no width.
        """
        at, length = (value.item() for value in _beside(point, a, b))
        low, high = min(at.real, 0) + OUTPUT, max(at.real, length) - OUTPUT
        near = self._tree.query(shapely.multipoints([point, a, b]).envelope.buffer(OUTPUT))
        for p, q in _beside(self._edges[near], a, b)[0].tolist():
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

    def distance_to_walls(self, geometries: Array) -> Array:
        """From each geometry to the nearest wall."""
        if not len(geometries):
            return np.zeros(0)
        return self._tree.query_nearest(geometries, return_distance=True, all_matches=False)[1]

    def _keep(self, geometries: Array, clearance: float) -> Array:
        good = shapely.covers(self._allowed, geometries)
        if clearance:
            good &= self.distance_to_walls(geometries) >= clearance - OUTPUT
        return np.asarray(good)

    def may_stand(self, points: Array) -> Array:
        """Whether each point is on the floor and keeps the stops' clearance."""
        return self._keep(shapely.points(points), self._limits.stop_clearance)

    def may_walk(self, route: LineString) -> bool:
        """Whether the line stays on the floor, keeps the walking clearance and crosses no pinch."""
        xy = shapely.get_coordinates(route)
        steps = shapely.convex_hull(shapely.multipoints(np.stack([xy[:-1], xy[1:]], axis=1)))
        corners, uses = np.unique(_complex(self._edges[:, 0]), return_counts=True)
        return bool(self._keep(steps, self._limits.route_clearance).all()) and not any(
            self._squeezes(_complex(xy), pinch) for pinch in corners[uses > 1]
        )

    def _squeezes(self, route: Array, pinch: complex) -> bool:
        """Does the route enter a small circle round the pinch on one side and leave on another?"""
        radius = 10 * OUTPUT
        start, step = route[:-1] - pinch, np.diff(route)
        start, step = start[step != 0], step[step != 0]
        along = -start / step
        half = np.sqrt(np.maximum(radius**2 / np.abs(step) ** 2 - along.imag**2, 0))
        shares = np.c_[along.real - half, along.real + half]
        meets = (half[:, None] > 0) & (shares >= 0) & (shares < 1)
        meetings = (start[:, None] + shares * step[:, None])[meets]
        if not len(meetings):
            return False
        if abs(route[0] - pinch) < radius:
            meetings = np.roll(meetings, -1) if route[0] == route[-1] else meetings[1:]
        centre = shapely.Point(pinch.real, pinch.imag)
        band = centre.buffer(1.5 * radius).difference(centre.buffer(radius / 2))
        sides = shapely.get_parts(self._floor.intersection(band))
        spots = shapely.points(meetings.real + pinch.real, meetings.imag + pinch.imag)
        side = shapely.distance(spots[:, None], sides).argmin(axis=1)
        return any(one != other for one, other in zip(side[::2], side[1::2]))

    def route_faults(self, route: LineString) -> list[str]:
        """What is wrong with a route that should be closed and keep to the floor."""
        faults = []
        if not self.may_walk(route):
            faults.append(tr("The route leaves the floor, or comes too near a wall."))
        xy = shapely.get_coordinates(route)
        if np.abs(xy[0] - xy[-1]).max() > OUTPUT:
            faults.append(tr("The route does not end where it began."))
        return faults

    def plan_faults(self, route: LineString, visited: Array, stops: Array) -> list[str]:
        """As :meth:`route_faults`, for a route that should pass ``visited``, and for its stops."""
        faults = self.route_faults(route)
        missed = np.count_nonzero(shapely.distance(shapely.points(visited), route) > OUTPUT)
        if missed:
            faults.append(tr("The route misses {count} of its stops.", count=missed))
        if not self.may_stand(stops).all():
            faults.append(tr("A stop is off the floor, or too near a wall."))
        return faults
