"""Walls, who sees them, and the regions that they are seen from."""

from __future__ import annotations

import numpy as np
import shapely
from scipy import sparse

from ..base.arrays import Geometries, Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits
from ..geometry.beams import wall_front
from ..geometry.mesh import Mesh
from ..geometry.outlines import areal, wall_outlines
from ..geometry.pieces import Pieces
from ..geometry.sensor import blind_zones, loosened, reach_zones, with_margin, within_limits
from ..geometry.walls import Walls

_REGIONS_AT_ONCE = 128


def wall_regions(
    mesh: Mesh,
    walls: Walls,
    limits: Limits,
    room: shapely.Geometry | None,
    monitor: Monitor = SILENT,
    safe: bool = True,
) -> Geometries:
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


def _areas(geometries: Geometries) -> Geometries:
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
            point, wall = point[good], wall[good]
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
        for first in range(0, max(len(points), 1), 8192):
            chunk = points[first : first + 8192]
            pairs = self.pairs(chunk, walls, generous)
            ones = np.ones(len(pairs[0]), bool)
            blocks.append(sparse.csr_matrix((ones, pairs), shape=(len(chunk), width)))
        return blocks[0] if len(blocks) == 1 else sparse.vstack(blocks, format="csr")
