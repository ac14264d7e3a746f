"""Which walls a point wholly sees."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..base.arrays import Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits
from ..geometry.beams import wall_front
from ..geometry.mesh import Mesh
from ..geometry.pieces import Pieces
from ..geometry.sensor import loosened, within_limits
from ..geometry.walls import Walls

_POINTS_AT_ONCE = 8192


class WallSight:
    """Answers which walls any point wholly sees."""

    def __init__(self, mesh: Mesh, walls: Walls, limits: Limits, monitor: Monitor = SILENT) -> None:
        self.mesh = mesh
        self.walls = walls
        self.limits = limits
        self._monitor = monitor
        front = wall_front(mesh, walls.edge, walls.a, walls.b)
        self.pieces = Pieces(mesh, front, reach=loosened(limits).max_range, monitor=monitor)

    def pairs(
        self, points: Points, walls: Indices | None = None, generous: bool = False
    ) -> tuple[Indices, Indices]:
        """Pairs of a point and a wall that it sees; with ``walls``, the place in that list."""
        place = np.arange(len(self.walls))
        if walls is not None:
            place = np.full(len(self.walls), -1)
            place[walls] = np.arange(len(walls))
        wanted = None if walls is None else place >= 0
        point, wall = self.pieces.pairs(points, wanted=wanted, monitor=self._monitor)
        if self.limits.limits_sight:
            limits = loosened(self.limits) if generous else self.limits
            good = within_limits(points[point], self.walls.a[wall], self.walls.b[wall], limits)
            point = point[good]
            wall = wall[good]
        return point, place[wall]

    def table(self, points: Points, walls: Indices) -> Mask:
        """A dense boolean table, points by ``walls``."""
        table = np.zeros((len(points), len(walls)), bool)
        table[self.pairs(points, walls)] = True
        return table

    def matrix(
        self, points: Points, walls: Indices | None = None, generous: bool = False
    ) -> sparse.csr_matrix:
        """A sparse boolean table, points by walls."""
        width = len(self.walls if walls is None else walls)
        blocks = []
        for first in range(0, max(len(points), 1), _POINTS_AT_ONCE):
            chunk = points[first : first + _POINTS_AT_ONCE]
            pairs = self.pairs(chunk, walls, generous)
            ones = np.ones(len(pairs[0]), bool)
            blocks.append(sparse.csr_matrix((ones, pairs), shape=(len(chunk), width)))
        return blocks[0] if len(blocks) == 1 else sparse.vstack(blocks, format="csr")
