"""Walls, who sees them, and the regions that they are seen from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse

from ..progress import SILENT, Monitor
from ..settings import Limits
from .arrays import Array, divide, norm
from .beams import wall_front
from .mesh import Mesh
from .outlines import areal, wall_outlines
from .pieces import Pieces
from .sensor import blind_zones, loosened, reach_zones, with_margin, within_limits

_REGIONS_AT_ONCE = 128


@dataclass(frozen=True)
class Walls:
    """Stretches a-b of the mesh's edges, with the floor on their left."""

    edge: Array
    a: Array
    b: Array

    @classmethod
    def of(cls, mesh: Mesh) -> Walls:
        """One wall per edge."""
        return cls(np.arange(len(mesh.xy)), mesh.xy, mesh.ends)

    @classmethod
    def joined(cls, groups: list[Walls]) -> Walls:
        """Several groups as one."""
        return cls(*map(np.concatenate, zip(*((g.edge, g.a, g.b) for g in groups))))

    def __len__(self) -> int:
        return len(self.edge)

    def __getitem__(self, index: Array | slice) -> Walls:
        return Walls(self.edge[index], self.a[index], self.b[index])

    @cached_property
    def lengths(self) -> Array:
        """In metres."""
        return norm(self.b - self.a)

    def divided(self, count: Array) -> Walls:
        """Each wall cut into ``count`` equal pieces."""
        parent, a, b = divide(self.a, self.b, count)
        return Walls(self.edge[parent], a, b)

    def stretches(self, low: Array, high: Array) -> Walls:
        """The part of each wall between two shares of its length."""
        span = self.b - self.a
        return Walls(self.edge, self.a + span * low[:, None], self.b - span * (1 - high)[:, None])


def wall_regions(
    mesh: Mesh,
    walls: Walls,
    limits: Limits,
    room: shapely.Geometry | None,
    monitor: Monitor = SILENT,
    safe: bool = True,
) -> Array:
    """Where each wall is wholly seen from, within the limits and inside ``room`` if given."""
    reach = loosened(limits).max_range
    regions = wall_outlines(mesh, walls.edge, walls.a, walls.b, reach, monitor)
    if not limits.limits_sight and room is None:
        return regions
    shapely.prepare(room)
    limits = limits if safe else with_margin(limits)
    for first in range(0, len(walls), _REGIONS_AT_ONCE):
        monitor.check()
        rows = np.arange(first, min(first + _REGIONS_AT_ONCE, len(walls)))
        if room is not None:
            near = shapely.intersects(room, regions[rows])
            regions[rows[~near]] = shapely.Polygon()
            rows = rows[near]
        if not len(rows):
            continue
        part, a, b = regions[rows], walls.a[rows], walls.b[rows]
        if limits.max_range or limits.max_incidence < 90:
            zones = reach_zones(a, b, limits, 2 * mesh.diameter, safe)
            part = _areas(shapely.intersection(part, zones))
        if limits.min_range:
            part = _areas(shapely.difference(part, blind_zones(a, b, limits.min_range, safe)))
        regions[rows] = part if room is None else _areas(shapely.intersection(part, room))
    return regions


def _areas(geometries: Array) -> Array:
    for i in np.flatnonzero(~np.isin(shapely.get_type_id(geometries), (3, 6))):
        geometries[i] = areal(geometries[i])
    return geometries


class Sight:
    """Answers which walls any point wholly sees."""

    def __init__(self, mesh: Mesh, walls: Walls, limits: Limits, monitor: Monitor = SILENT) -> None:
        self.mesh, self.walls, self.limits, self._monitor = mesh, walls, limits, monitor
        front = wall_front(mesh, walls.edge, walls.a, walls.b)
        self.pieces = Pieces(mesh, front, reach=loosened(limits).max_range, monitor=monitor)

    def pairs(
        self, points: Array, walls: Array | None = None, generous: bool = False
    ) -> tuple[Array, Array]:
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
            point, wall = point[good], wall[good]
        return point, place[wall]

    def table(self, points: Array, walls: Array) -> Array:
        """A dense boolean table, points by ``walls``."""
        table = np.zeros((len(points), len(walls)), bool)
        table[self.pairs(points, walls)] = True
        return table

    def matrix(
        self, points: Array, walls: Array | None = None, generous: bool = False
    ) -> sparse.csr_matrix:
        """A sparse boolean table, points by walls."""
        width = len(self.walls if walls is None else walls)
        blocks = []
        for first in range(0, max(len(points), 1), 8192):
            chunk = points[first : first + 8192]
            pairs = self.pairs(chunk, walls, generous)
            ones = np.ones(len(pairs[0]), bool)
            blocks.append(sparse.csr_matrix((ones, pairs), shape=(len(chunk), width)))
        return blocks[0] if len(blocks) == 1 else sparse.vstack(blocks, format="csr")
