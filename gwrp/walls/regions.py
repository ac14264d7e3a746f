"""The regions that walls are seen from, and the points where their borders cross."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..base.arrays import Floats, Geometries, Indices, Points
from ..base.progress import Monitor
from ..geometry.mesh import Mesh
from ..geometry.vectors import cross, edges_of, norm, segments

#: Up to this many pairs of segments are all tested; beyond it an index is quicker.
_DENSE_PAIRS = 100_000
_BORDERS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Borders:
    """Segments p-q with the region of ``owner`` on their left."""

    owner: Indices
    p: Points
    q: Points

    def __len__(self) -> int:
        return len(self.owner)

    def __getitem__(self, index: Indices) -> Borders:
        return Borders(self.owner[index], self.p[index], self.q[index])


class Regions:
    """One polygon or multipolygon per wall, on the given ground."""

    def __init__(self, shapes: Geometries, ground: Mesh, monitor: Monitor) -> None:
        self.shapes = shapes
        self._ground = ground
        self._monitor = monitor

    def of(self, walls: Indices) -> Regions:
        """The regions of some walls, numbered afresh."""
        if np.array_equal(walls, np.arange(len(self.shapes))):
            return self
        return Regions(self.shapes[walls], self._ground, self._monitor)

    @cached_property
    def areas(self) -> Floats:
        """In square metres."""
        return np.asarray(shapely.area(self.shapes))

    @cached_property
    def centres(self) -> Points:
        """A point well inside each region."""
        return np.asarray(shapely.get_coordinates(shapely.point_on_surface(self.shapes)))

    @cached_property
    def borders(self) -> Borders:
        """All edges of all regions, by owner."""
        parts, owner = shapely.get_parts(self.shapes, return_index=True)
        rings, part = shapely.get_rings(parts, return_index=True)
        ring, p, q = edges_of(rings)
        backward = (shapely.is_ccw(rings) != (np.diff(part, prepend=-1) > 0))[ring, None]
        return Borders(owner[part[ring]], np.where(backward, q, p), np.where(backward, p, q))

    @cached_property
    def windows(self) -> Borders:
        """The only ways into a region: all borders but those that lie wholly along one wall.

        A border may run along a wall and then on across a doorway, so no probe of it can tell.
        """
        borders = self.borders
        along = np.zeros(len(borders), bool)
        for rows in np.array_split(np.arange(len(borders)), len(borders) // _BORDERS_AT_ONCE + 1):
            self._monitor.check()
            along[rows] = self._ground.along_one_wall(borders.p[rows], borders.q[rows])
        return borders[~along]


def crossings(p: Points, q: Points, r: Points, s: Points) -> tuple[Indices, Indices, Points]:
    """Where segments p-q cross segments r-s: the two indices, and the point."""
    if len(p) * len(r) <= _DENSE_PAIRS:
        low, high = np.minimum(p, q)[:, None], np.maximum(p, q)[:, None]
        near = (low <= np.maximum(r, s) + 1e-9) & (high >= np.minimum(r, s) - 1e-9)
        i, j = np.nonzero(near[..., 0] & near[..., 1])
    else:
        i, j = shapely.STRtree(segments(r, s)).query(segments(p, q))
    return crossings_among(p, q, r, s, i, j)


def crossings_among(
    p: Points, q: Points, r: Points, s: Points, i: Indices, j: Indices
) -> tuple[Indices, Indices, Points]:
    """As :func:`crossings`, for the given pairs only. Parallel segments never cross."""
    first = (q - p)[i]
    second = (s - r)[j]
    apart = r[j] - p[i]
    sine = cross(first, second)
    slanted = np.abs(sine) > 1e-12 * norm(q - p)[i] * norm(s - r)[j]
    sine[~slanted] = 1.0
    along = cross(apart, second) / sine
    other = cross(apart, first) / sine
    hit = slanted & (np.abs(along - 0.5) <= 0.5 + 1e-9) & (np.abs(other - 0.5) <= 0.5 + 1e-9)
    return i[hit], j[hit], p[i[hit]] + first[hit] * np.clip(along[hit], 0, 1)[:, None]
