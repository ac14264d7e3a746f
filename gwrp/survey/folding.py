"""Choose the leaves that must be folded flat, so that none bars the way."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Geometries, Points
from ..base.progress import Monitor
from ..base.settings import Limits
from ..geometry.clearance import CLEARANCE_CHORDS
from ..geometry.outlines import areal
from ..geometry.tolerances import PRINTED
from ..geometry.vectors import parts_of

#: A leaf may cut off less room to stand than this, in a corner behind it.
_NEGLIGIBLE_M2 = 0.01
#: A way that a leaf leaves open must be this much wider than the clearance needs.
_SPARE_M = 0.002


class Visit(NamedTuple):
    """A place that the route must come to, by a straight step of at most ``reach``."""

    place: Points
    reach: float


class _Ways(NamedTuple):
    """Where one can walk and stand, as far as it is in reach."""

    walkable: Geometry
    standing: Geometry


def _zone(leaf: Polygon, clearance: float) -> Geometry:
    """What a body's centre must keep out of, with the corners cut as the planner cuts them."""
    corners = shapely.get_coordinates(leaf)[:-1]
    step = math.pi / 2 / CLEARANCE_CHORDS
    side = corners[1] - corners[0]
    angles = math.atan2(side[1], side[0]) + step * (np.arange(4 * CLEARANCE_CHORDS) + 0.5)
    rim = (clearance + _SPARE_M) / math.cos(step / 2) * np.c_[np.cos(angles), np.sin(angles)]
    return shapely.multipoints((corners[:, None] + rim).reshape(-1, 2)).convex_hull


class Folding:
    """Stands the leaves open, many at a time, and folds each one that would bar the way.

    The way is barred if a place to stand is cut off, a room has none left, or a visit fails.
    """

    def __init__(
        self,
        walkable: Geometry,
        standing: Geometry,
        rooms: Sequence[Geometry],
        visits: Sequence[Visit],
        body: Limits,
        monitor: Monitor,
    ) -> None:
        """``walkable`` and ``standing`` are what is in reach with no leaves."""
        self._ways = _Ways(walkable, standing)
        self._body = body
        self._monitor = monitor
        cores = shapely.buffer(np.array(rooms, object), -_SPARE_M)
        self._rooms_to_stand_in = cores[shapely.intersects(standing, cores)]
        self._rooms_to_walk_into = cores[shapely.intersects(walkable, cores)]
        self._visits = [v for v in visits if walkable.distance(shapely.Point(v.place)) <= v.reach]
        self._standing_leaves = list[Polygon]()

    @property
    def inside(self) -> Points:
        """A place to stand that stays in reach."""
        largest = max(parts_of(self._ways.standing, 2), key=lambda part: part.area)
        return np.asarray(shapely.get_coordinates(largest.point_on_surface())[0])

    def _fails(self, visit: Visit, walkable: Geometry, leaves: Geometries) -> bool:
        step = shapely.shortest_line(shapely.Point(visit.place), walkable)
        return step.length > visit.reach or bool((shapely.distance(leaves, step) <= PRINTED).any())

    def _with(self, leaves: list[Polygon]) -> _Ways | None:
        """The ways once these leaves stand too; None if they bar any."""
        self._monitor.check()
        walkable, standing = (
            parts_of(area.difference(shapely.union_all([_zone(leaf, far) for leaf in leaves])), 2)
            for area, far in zip(
                self._ways, (self._body.route_clearance, self._body.stop_clearance)
            )
        )
        if not standing:
            return None
        part = shapely.STRtree(walkable).nearest(shapely.point_on_surface(standing))
        areas = np.bincount(part, shapely.area(standing))
        main = areas.argmax()
        if np.delete(areas, main).max(initial=0) > _NEGLIGIBLE_M2:
            return None
        in_reach = [each for each, where in zip(standing, part) if where == main]
        ways = _Ways(walkable[main], areal(shapely.GeometryCollection(in_reach)))
        shapely.prepare(list(ways))
        all_leaves = np.array([*self._standing_leaves, *leaves], object)
        is_open = (
            shapely.intersects(ways.standing, self._rooms_to_stand_in).all()
            and shapely.intersects(ways.walkable, self._rooms_to_walk_into).all()
            and not any(self._fails(visit, ways.walkable, all_leaves) for visit in self._visits)
        )
        return ways if is_open else None

    def stand(self, leaves: list[Polygon]) -> list[bool]:
        """Which of the leaves can stand, beside those that do already."""
        if not leaves:
            return []
        ways = self._with(leaves)
        if ways is not None:
            self._ways = ways
            self._standing_leaves += leaves
        if ways is not None or len(leaves) == 1:
            return [ways is not None] * len(leaves)
        half = len(leaves) // 2
        return self.stand(leaves[:half]) + self.stand(leaves[half:])
