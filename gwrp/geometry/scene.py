"""A floor made ready for planning: what must be seen, and where one may stand and walk."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ..errors import FloorError
from ..messages import tr
from ..progress import SILENT, Monitor
from ..settings import START_REACH, Limits, require_wall_count
from .arrays import Array, norm
from .cutting import Cutter, cut_to_length
from .mesh import Mesh
from .paths import Router
from .regions import Regions
from .sensor import standing_room
from .sight import Sight, Walls, wall_regions
from .targets import along_targets
from .tolerances import OUTPUT


class Scene:
    """A tidy floor in local metres, with its limits, start and targets applied.

    ``walls`` can each be seen whole from somewhere in reach; ``unseen`` cannot, for ``reasons``.
    Sight uses ``mesh``; standing and walking use ``ground``, which is less by the clearance.
    """

    def __init__(
        self,
        floor: Polygon,
        limits: Limits,
        start: Array | None = None,
        targets: Any = None,
        monitor: Monitor = SILENT,
        visited: Any = None,
    ) -> None:
        """With ``visited``, the geometry of an existing plan decides which rooms are in reach."""
        require_wall_count(shapely.get_num_coordinates(floor) - 1 - len(floor.interiors))
        self.floor, self.limits, self.monitor = floor, limits, monitor
        self.warnings: list[str] = []
        self.mesh = Mesh(floor, monitor)
        walls = Walls.of(self.mesh)
        walls = cut_to_length(walls if targets is None else along_targets(walls, targets), limits)
        self.room = self._room(start, visited) if limits.clearance else None
        self.start = None if start is None else self._moved(start)
        self.walls, self.unseen = walls, walls[:0]
        self.reasons: list[str] = []
        self._regions = None
        if limits.active:
            cuts = Cutter(self.mesh, walls, limits, self.room, monitor).run()
            self.walls, self._regions = cuts.seen, cuts.regions
            self.unseen, self.reasons = cuts.unseen, cuts.reasons

    def _room(self, start: Array | None, visited: Any) -> Any:
        rooms = standing_room(self.mesh, self.limits.clearance, True, self.monitor)
        if not rooms:
            raise FloorError(
                tr(
                    "No point of the floor is {clearance} m from every wall. Lower CLEARANCE, or "
                    "check PLAN_UNITS.",
                    clearance=self.limits.clearance,
                )
            )
        largest = max(rooms, key=lambda room: room.area)
        if start is not None:
            return rooms[int(np.argmin(shapely.distance(rooms, shapely.points(start))))]
        if visited is None:
            return largest
        near = [room for room in rooms if room.distance(visited) <= self.limits.clearance / 10]
        return shapely.MultiPolygon(near) if len(near) > 1 else near[0] if near else largest

    def _moved(self, start: Array) -> Array:
        moved = self.ground.nearest(start)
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
        if distance > OUTPUT:
            self.warnings.append(
                tr(
                    "The start was moved {distance:.3f} m to the nearest place to stand.",
                    distance=distance,
                )
            )
        return moved

    @property
    def is_pure(self) -> bool:
        """Whether this is the published problem: every edge a wall, and no limits."""
        same = len(self.walls) == len(self.mesh.xy) and np.array_equal(self.walls.a, self.mesh.xy)
        return same and not self.limits.active

    def prepare(self) -> None:
        """Build now what any plan needs, so that it is not charged to a step's time."""
        for name in ("sight", "regions", "router"):
            getattr(self, name)

    def all_walls(self) -> tuple[Walls, Array]:
        """``walls`` and then ``unseen``, and the order that puts them along the rings."""
        walls = Walls.joined([self.walls, self.unseen])
        return walls, np.lexsort((norm(walls.a - self.mesh.xy[walls.edge]), walls.edge))

    def keep_only(self, walls: Array, reason: str) -> None:
        """Count all other walls as unseen."""
        others = np.setdiff1d(np.arange(len(self.walls)), walls)
        if len(others):
            self.unseen = Walls.joined([self.unseen, self.walls[others]])
            self.reasons += [reason] * len(others)
            self.walls = self.walls[walls]
            self._regions = None if self._regions is None else self._regions[walls]
            for stale in ("sight", "regions"):
                vars(self).pop(stale, None)

    @cached_property
    def ground(self) -> Mesh:
        """Where one may stand and walk."""
        return self.mesh if self.room is None else Mesh(self.room, self.monitor)

    @cached_property
    def sight(self) -> Sight:
        """Which of ``walls`` any point sees."""
        return Sight(self.mesh, self.walls, self.limits, self.monitor)

    @cached_property
    def router(self) -> Router:
        """Shortest paths on the ground."""
        return Router(self.ground, self.monitor)

    @cached_property
    def regions(self) -> Regions:
        """Where each wall is seen from; every point of these is allowed."""
        if self._regions is None:
            self._regions = wall_regions(self.mesh, self.walls, self.limits, None, self.monitor)
        return Regions(self._regions, self.ground, self.monitor)

    @cached_property
    def generous_router(self) -> Router:
        """Paths that are never longer than any allowed one."""
        if self.room is None:
            return self.router
        rooms = standing_room(self.mesh, self.limits.clearance, False, self.monitor)
        around = rooms[int(np.argmin(shapely.distance(rooms, self.room.point_on_surface())))]
        return Router(Mesh(around, self.monitor), self.monitor)

    def generous_regions(self, walls: Array) -> Regions:
        """Regions of some walls that hold every allowed point, and maybe a few more."""
        if not self.limits.active:
            return self.regions.of(walls)
        ground = self.generous_router.mesh
        room = None if self.room is None else ground.polygon
        found = wall_regions(self.mesh, self.walls[walls], self.limits, room, self.monitor, False)
        return Regions(found, ground, self.monitor)
