"""A floor made ready for planning: what must be seen, and where one may stand and walk."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Indices, Points
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits, require_wall_count
from ..geometry.access import Access, moved_start
from ..geometry.closed import closed_reason, split_at_closed_rooms
from ..geometry.floor_travel import FloorTravel
from ..geometry.mesh import Mesh
from ..geometry.paths import Router
from ..geometry.targets import along_targets
from ..geometry.vectors import norm
from ..geometry.wall_regions import wall_regions
from ..geometry.walls import Walls
from .cutting import Cutter, cut_to_length
from .regions import Regions
from .sight import WallSight


class Scene:
    """A tidy floor in local metres, with its limits, start and targets applied.

    ``walls`` can each be seen whole from somewhere in reach; ``unseen`` cannot, for ``reasons``.
    The first ``closed`` of those are in closed rooms, where a stop may yet happen to see them.
    Sight uses ``mesh``; walking uses ``ground``, which is less by the clearance.
    """

    def __init__(
        self,
        floor: Polygon,
        limits: Limits,
        start: Points | None = None,
        targets: Geometry | None = None,
        monitor: Monitor = SILENT,
        visited: Geometry | None = None,
    ) -> None:
        """With ``visited``, the geometry of an existing plan decides which rooms are in reach."""
        require_wall_count(shapely.get_num_coordinates(floor) - 1 - len(floor.interiors))
        self.floor = floor
        self.limits = limits
        self.monitor = monitor
        self.warnings: list[str] = []
        self.mesh = Mesh(floor, monitor)
        walls = Walls.of(self.mesh)
        walls = cut_to_length(walls if targets is None else along_targets(walls, targets), limits)
        self.access = Access(self.mesh, limits, monitor, start, visited)
        self.start = None
        if start is not None:
            self.start, self.warnings = moved_start(self.ground, start)
        self.walls = walls
        self.unseen = walls[:0]
        if self.access.closed.areas:
            self.walls, self.unseen = split_at_closed_rooms(
                walls, self.access.closed.areas, limits.route_clearance
            )
        self.closed = len(self.unseen)
        self.reasons = [closed_reason(limits)] * self.closed
        self._regions = None
        if limits.active:
            cuts = Cutter(self.mesh, self.walls, limits, self.access.room, monitor).run()
            self.walls = cuts.seen
            self._regions = cuts.regions
            self.unseen = Walls.joined([self.unseen, cuts.unseen])
            self.reasons += cuts.reasons

    @property
    def is_pure(self) -> bool:
        """Whether this is the published problem: every edge a wall, and no limits."""
        same = len(self.walls) == len(self.mesh.xy) and np.array_equal(self.walls.a, self.mesh.xy)
        return same and not self.limits.active

    def prepare(self) -> None:
        """Build now what any plan needs, so that it is not charged to a step's time."""
        for name in ("sight", "regions", "router"):
            getattr(self, name)

    def all_walls(self) -> tuple[Walls, Indices]:
        """``walls`` and then ``unseen``, and the order that puts them along the rings."""
        walls = Walls.joined([self.walls, self.unseen])
        return walls, np.lexsort((norm(walls.a - self.mesh.xy[walls.edge]), walls.edge))

    def keep_only(self, walls: Indices, reason: str) -> None:
        """Count all other walls as unseen."""
        others = np.setdiff1d(np.arange(len(self.walls)), walls)
        if len(others):
            self.unseen = Walls.joined([self.unseen, self.walls[others]])
            self.reasons += [reason] * len(others)
            self.walls = self.walls[walls]
            self._regions = None if self._regions is None else self._regions[walls]
            for stale in ("sight", "regions"):
                vars(self).pop(stale, None)

    @property
    def ground(self) -> Mesh:
        """Where one may walk."""
        return self.access.ground

    @cached_property
    def sight(self) -> WallSight:
        """Which of ``walls`` any point sees."""
        return WallSight(self.mesh, self.walls, self.limits, self.monitor)

    @cached_property
    def router(self) -> Router:
        """Shortest paths on the ground."""
        return Router(self.ground, self.monitor)

    @cached_property
    def travel(self) -> FloorTravel:
        """Among points of the ground."""
        return FloorTravel(self.router)

    @cached_property
    def regions(self) -> Regions:
        """Where each wall is seen from; every point of these is allowed."""
        if self._regions is None:
            self._regions = wall_regions(self.mesh, self.walls, self.limits, None, self.monitor)
        return Regions(self._regions, self.ground, self.monitor)

    @cached_property
    def generous_router(self) -> Router:
        """Paths that are never longer than any allowed one."""
        if self.access.walkable is None:
            return self.router
        return Router(self.access.generous_ground, self.monitor)

    def generous_regions(self, walls: Indices) -> Regions:
        """Regions of some walls that hold every allowed point, and maybe a few more."""
        if not self.limits.active:
            return self.regions.of(walls)
        ground = self.generous_router.mesh
        room = self.access.generous_room
        found = wall_regions(self.mesh, self.walls[walls], self.limits, room, self.monitor, False)
        return Regions(found, ground, self.monitor)
