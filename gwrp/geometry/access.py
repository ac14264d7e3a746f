"""Where on a floor one can walk and stand, given the clearances and the start."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Mask, Points
from ..base.errors import FloorError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.settings import START_REACH, Limits
from .clearance import standing_room
from .closed import Closed, find_closed_rooms
from .mesh import Mesh
from .tolerances import OUTPUT
from .vectors import norm, parts_of

#: A line uses the parts of the floor that it comes within the clearance over this of.
_CLEARANCE_PER_REACH = 10
#: The room's border belongs to it, with this much to spare.
_BORDER_M = OUTPUT / 4


def _joined(parts: list[shapely.Polygon]) -> Geometry:
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _within(parts: list[shapely.Polygon], area: Geometry) -> list[shapely.Polygon]:
    """Those of the parts that lie in the area; each lies wholly in it or wholly outside."""
    shapely.prepare(area)
    return [part for part in parts if area.intersects(part.point_on_surface())]


class Access:
    """The part of a floor that is in reach.

    ``walkable`` keeps the walking clearance and ``room``, which lies in it, the stops' clearance.
    Each is None where there is no such clearance.
    """

    def __init__(
        self,
        mesh: Mesh,
        limits: Limits,
        monitor: Monitor,
        start: Points | None = None,
        visited: Geometry | None = None,
    ) -> None:
        """In reach is the part with the start, those that ``visited`` uses, or else the largest."""
        self._mesh = mesh
        self._limits = limits
        self._monitor = monitor
        self.walkable = None
        self.room = None
        if not limits.stop_clearance:
            return
        stands = standing_room(mesh, limits.stop_clearance, True, monitor)
        if not stands:
            raise FloorError(
                tr(
                    "No point of the floor is {clearance} m from every wall. Lower CLEARANCE, or "
                    "check PLAN_UNITS.",
                    clearance=limits.stop_clearance,
                )
            )
        if limits.route_clearance:
            self.walkable = self._in_reach(stands, start, visited)
            stands = _within(stands, self.walkable)
        self.room = _joined(stands)

    def _in_reach(
        self, stands: list[shapely.Polygon], start: Points | None, visited: Any
    ) -> Geometry:
        walks = stands
        clearance = self._limits.route_clearance
        if clearance < self._limits.stop_clearance:
            walks = standing_room(self._mesh, clearance, True, self._monitor)
            spots = shapely.point_on_surface(stands)
            walks = [walks[i] for i in np.unique(shapely.STRtree(walks).nearest(spots))]
        if start is not None:
            return walks[int(np.argmin(shapely.distance(walks, shapely.points(start))))]
        if visited is None:
            return max(walks, key=lambda walk: walk.area)
        tree = shapely.STRtree(walks)
        used = set(tree.nearest(np.array(parts_of(visited, 0), dtype=object)).tolist())
        for line in parts_of(visited, 1):
            is_used = shapely.distance(walks, line) <= clearance / _CLEARANCE_PER_REACH
            used.update(np.flatnonzero(is_used).tolist())
        return _joined([walks[i] for i in sorted(used)] or [max(walks, key=lambda walk: walk.area)])

    @cached_property
    def closed(self) -> Closed:
        """The areas behind openings that are too narrow, and the rooms in them."""
        if self.walkable is None:
            return Closed([], [])
        clearance = self._limits.route_clearance
        return find_closed_rooms(self._mesh.polygon, self.walkable, clearance, self._monitor)

    @cached_property
    def ground(self) -> Mesh:
        """Where one may walk."""
        return self._mesh if self.walkable is None else Mesh(self.walkable, self._monitor)

    @cached_property
    def _room_with_border(self) -> Geometry:
        room = shapely.buffer(self.room, _BORDER_M, join_style="mitre")
        shapely.prepare(room)
        return room

    def may_stand(self, points: Points) -> Mask:
        """Which points may be stops."""
        allowed = self.ground.holds(points)
        if self._limits.stop_clearance > self._limits.route_clearance:
            allowed &= shapely.intersects_xy(self._room_with_border, *points.T)
        return allowed

    @cached_property
    def generous_ground(self) -> Mesh:
        """A polygon that holds every point where one may walk, and maybe a few more."""
        if self.walkable is None:
            return self._mesh
        walks = standing_room(self._mesh, self._limits.route_clearance, False, self._monitor)
        around = np.argmin(shapely.distance(walks, self.walkable.point_on_surface()))
        return Mesh(walks[int(around)], self._monitor)

    @cached_property
    def generous_room(self) -> Geometry:
        """An area that holds every point where one may stand, or None for the whole floor."""
        limits = self._limits
        ground = self.generous_ground.polygon
        if limits.stop_clearance == limits.route_clearance:
            return None if self.room is None else ground
        stands = standing_room(self._mesh, limits.stop_clearance, False, self._monitor)
        return _joined(_within(stands, ground))


def moved_start(ground: Mesh, start: Points) -> tuple[Points, list[str]]:
    """The nearest point of the ground, and a warning if that is elsewhere."""
    moved = ground.nearest(start)
    distance = float(norm(moved - start))
    if distance > START_REACH + OUTPUT:
        raise FloorError(
            tr(
                "The start is {distance:.2f} m from the nearest place to stand, and is moved "
                "{reach:g} m at most. Put it in open floor, or lower CLEARANCE.",
                distance=distance,
                reach=START_REACH,
            )
        )
    warning = tr(
        "The start was moved {distance:.3f} m to the nearest place to stand.", distance=distance
    )
    return moved, [warning] if distance > OUTPUT else []


def moved_end(ground: Mesh, end: Points) -> tuple[Points, list[str]]:
    """The same for the end of a route."""
    moved = ground.nearest(end)
    distance = float(norm(moved - end))
    if distance > START_REACH + OUTPUT:
        raise FloorError(
            tr(
                "END_POINT is {distance:.2f} m from the nearest place that can be walked to, and "
                "is moved {reach:g} m at most. Put it in open floor, or open the way to it.",
                distance=distance,
                reach=START_REACH,
            )
        )
    warning = tr(
        "The end was moved {distance:.3f} m to the nearest place to stand.", distance=distance
    )
    return moved, [warning] if distance > OUTPUT else []
