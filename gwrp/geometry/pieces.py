"""A table of beams by triangle, which says at once what any point sees."""

from __future__ import annotations

import numpy as np

from ..base import work_of
from ..base.arrays import Floats, Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from ..solvers.intervals import ranges
from .beams import Front, advance
from .mesh import Mesh
from .tolerances import BORDER

#: How much is done together: these bound the memory in use.
_BEAMS_AT_ONCE = 4096
_PIECES_AT_ONCE = 200_000
_TESTS_AT_ONCE = 2_000_000
#: The table of angles grows with one spare row for every so many.
_ROWS_PER_SPARE = 8


class Pieces:
    """For each triangle, the convex pieces of it from which some source is seen.

    An open hall has millions, so each is kept as no more than its source and two angles.
    """

    def __init__(
        self,
        mesh: Mesh,
        front: Front,
        homes: tuple[Indices, Indices] | None = None,
        reach: float = 0.0,
        allowed: Mask | None = None,
        monitor: Monitor = SILENT,
    ) -> None:
        """Spread ``front``. ``homes`` pairs sources with triangles that see them throughout."""
        self.mesh = mesh
        #: Nominal seconds spent so far.
        self.work = 0.0
        source, triangle = homes or (front.source[:0], front.half[:0])
        count = len(source)
        self._homes = count
        self._origins = np.zeros((np.r_[source, front.source].max(initial=0) + 1, 2), complex)
        self._origins[front.source] = np.c_[front.a, front.b]
        self._angles = np.zeros((count, 2))
        sources = [source]
        triangles = [triangle]
        beams = np.flatnonzero(front.half >= 0)
        for batch in np.array_split(beams, len(beams) // _BEAMS_AT_ONCE + 1):
            for step in advance(mesh, front.take(batch), reach, allowed):
                monitor.check()
                sources.append(step.front.source.astype(np.int32))
                triangles.append((step.front.half // 3).astype(np.int32))
                first = count
                count = count + len(step.front.half)
                if count > len(self._angles):
                    self._angles.resize((count + count // _ROWS_PER_SPARE, 2), refcheck=False)
                self._angles[first:count, 0] = np.angle(-step.front.left)
                self._angles[first:count, 1] = np.angle(step.front.right)
                self.work += work_of.beam_step(len(step.front.half))
        triangle = np.concatenate(triangles, dtype=np.int32)
        self._rows = np.argsort(triangle, kind="stable").astype(np.int32)
        monitor.check()
        self.source = np.concatenate(sources, dtype=np.int32)[self._rows]
        monitor.check()
        self._first = np.searchsorted(triangle[self._rows], np.arange(len(mesh.triangles) + 1))

    def _planes(self, pieces: Indices) -> Floats:
        """Two rows (p, q, r) for each piece, with px + qy + r >= 0 inside it."""
        rows = self._rows[pieces]
        angle = self._angles[rows]
        origin = self._origins[self.source[pieces]]
        planes = np.empty((len(rows), 2, 3))
        planes[..., 0] = -np.sin(angle)
        planes[..., 1] = np.cos(angle)
        planes[..., 2] = -planes[..., 0] * origin.real - planes[..., 1] * origin.imag
        planes[rows < self._homes] = 0
        return planes.reshape(-1, 3)

    def seen_from(self, x: float, y: float, triangles: list[int]) -> Indices:
        """The sources that one located point sees; some may repeat."""
        pieces = np.concatenate([np.arange(*self._first[t : t + 2]) for t in triangles])
        inside = self._planes(pieces) @ np.array([x, y, 1.0]) >= -BORDER
        return self.source[pieces[inside[::2] & inside[1::2]]]

    def pairs(
        self,
        points: Points,
        located: tuple[Indices, Indices] | None = None,
        wanted: Mask | None = None,
        monitor: Monitor = SILENT,
    ) -> tuple[Indices, Indices]:
        """All pairs of a point and a source that it sees; some may repeat.

        ``wanted`` is a mask that confines the answer to some sources.
        """
        point, triangle = located or self.mesh.locate(points)
        order = np.argsort(triangle, kind="stable")
        point = point[order].astype(np.int32)
        triangle = triangle[order]
        lifted = np.ones((len(point), 3))
        lifted[:, :2] = points[point]
        occupied, begins = np.unique(triangle, return_index=True)
        breaks = [*begins.tolist(), len(point)]
        counts = self._first[occupied + 1] - self._first[occupied]
        found_points = [point[:0]]
        found_sources = [self.source[:0]]
        for batch in np.array_split(np.arange(len(occupied)), counts.sum() // _PIECES_AT_ONCE + 1):
            group, pieces = ranges(self._first[occupied[batch]], counts[batch])
            self.work += work_of.piece_lookup(len(pieces))
            if wanted is not None:
                keep = wanted[self.source[pieces]]
                group = group[keep]
                pieces = pieces[keep]
            source = self.source[pieces]
            planes = self._planes(pieces).T
            marks = np.searchsorted(group, np.arange(len(batch) + 1)).tolist()
            for k, low, high in zip(batch.tolist(), marks, marks[1:]):
                self.work += work_of.piece_tests(high - low, breaks[k + 1] - breaks[k])
                stride = _TESTS_AT_ONCE // (high - low + 1) + 1
                for first in range(breaks[k], breaks[k + 1], stride) if high > low else ():
                    monitor.check()
                    rows = lifted[first : min(first + stride, breaks[k + 1])]
                    inside = rows @ planes[:, 2 * low : 2 * high] >= -BORDER
                    row, column = np.nonzero(inside[:, ::2] & inside[:, 1::2])
                    found_points.append(point[first + row])
                    found_sources.append(source[low + column])
        return np.concatenate(found_points), np.concatenate(found_sources)
