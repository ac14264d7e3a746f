"""Which candidates are linked, for the search. It asks a little more than the definition does."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from scipy import sparse

from ..base import work_of
from ..base.arrays import Floats, Mask, Points
from ..base.budget import Budget
from ..geometry.mesh import Mesh
from ..geometry.stretches import edge_offsets
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import cross, norm, segments, unit
from ..solvers.intervals import length_before, length_within
from ..solvers.partial.runs import Runs, running_sum
from .elements import Views

#: Metres of wall that two linked stops must both see; and the grip below which a link can slide.
LEAST_SHARED = 2.0
WEAK_GRIP = 0.5
#: The ends of intervals are moved inward to multiples of this, so that a table has fewer.
_GRAIN = 0.005


def grip_of(xx: Floats, xy: Floats, total: Floats) -> Floats:
    """The smaller eigenvalue of the sum of length times n nᵀ, from two entries and its trace."""
    return np.maximum(total / 2 - np.hypot(xx - total / 2, xy), 0)


class Overlaps:
    """Tests the overlap among some points. ``margin`` is metres of wall asked for in addition."""

    def __init__(self, views: Views, share: float, margin: float, budget: Budget) -> None:
        self._views = views
        self._share = share
        self._margin = margin
        self._budget = budget
        self._calls = 0

    @cached_property
    def _table(self) -> tuple[Floats, sparse.csr_matrix]:
        """The places where some interval ends, and the matrix from sums there to sums by point."""
        views = self._views
        low = np.ceil(views.low / _GRAIN).astype(np.int64)
        high = np.maximum(np.floor(views.high / _GRAIN).astype(np.int64), low)
        ends = np.concatenate([low, high])
        is_end = np.zeros(ends.max(initial=0) + 1, bool)
        is_end[ends] = True
        marks = is_end.nonzero()[0]
        places = np.zeros(len(is_end), np.int32)
        places[marks] = np.arange(len(marks))
        places = places[ends]
        self._budget.charge(work_of.link_table(len(marks), len(low)))
        runs = Runs(views.first, places[: len(low)], places[len(low) :], max(len(marks), 1) - 1)
        return (marks if len(marks) else np.zeros(1)) * _GRAIN, runs.differences()

    def _sums(self, row: int) -> Floats:
        marks = self._table[0]
        low, high = self._views.of(row)
        return np.interp(marks, *length_before(low, high)) if len(low) else np.zeros(len(marks))

    def _shared(self, row: int) -> Floats:
        views = self._views
        self._calls = self._calls + 1
        if self._calls == 1:  # One row does not pay for the table.
            self._budget.charge(work_of.link_table(0, len(views.low)))
            return np.bincount(
                views.row, length_within(views.low, views.high, *views.of(row)), views.count
            )
        self._budget.charge(work_of.link_row(len(self._table[0]), len(views.low)))
        return np.asarray(self._table[1] @ self._sums(row))

    def ratios(self, row: int) -> Floats:
        """How many times the overlap that a link needs each point has with this one."""
        lengths = self._views.lengths
        needed = np.maximum(self._share * np.minimum(lengths, lengths[row]), LEAST_SHARED)
        return self._shared(row) / (needed + self._margin)

    def grips(self, row: int, mesh: Mesh) -> Floats:
        """The grip of each point's overlap with this one."""
        marks, matrix = self._table
        offsets = edge_offsets(mesh)
        along = unit(mesh.ends - mesh.xy)
        steps = np.diff(marks)
        lit = np.diff(self._sums(row)) / np.maximum(steps, 1e-12)
        entries = (along[:, 1] ** 2, -along[:, 0] * along[:, 1], np.ones(len(along)))
        sums = (np.interp(marks, offsets, running_sum(np.diff(offsets) * e)) for e in entries)
        return grip_of(*(matrix @ running_sum(lit * np.diff(each)) for each in sums))


class Sightlines:
    """Tests whether points see each other."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._tree = shapely.STRtree(segments(mesh.xy, mesh.ends))

    def clear(self, eye: Points, points: Points, budget: Budget) -> Mask:
        """Which points the eye sees; a line that grazes a corner counts as blocked."""
        if not len(points):
            return np.zeros(0, bool)
        low, high = np.minimum(points.min(axis=0), eye), np.maximum(points.max(axis=0), eye)
        edges = np.sort(self._tree.query(shapely.box(*low, *high)))
        a, b = self._mesh.xy[edges] - eye, self._mesh.ends[edges] - eye
        facing = cross(a, b) > 0
        a = a[facing]
        b = b[facing]
        rays = (points - eye)[:, None]
        budget.charge(work_of.sight_lines(len(a) * len(points)))
        slack = OUTPUT * norm(rays)
        between = (cross(a, rays) >= -slack) & (cross(rays, b) >= -slack)
        return ~(between & (cross(b - a, rays - a) < 0)).any(axis=1)
