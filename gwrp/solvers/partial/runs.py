"""A table of which candidate sees which element, kept as runs of consecutive elements.

What a point sees of a wall, or of a raster's row, is a few runs. So the weight that it sees is a
few differences of one running sum, however finely the elements are cut.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...base.arrays import Floats, Indices, Mask
from ..intervals import ranges, united


@dataclass(frozen=True)
class Runs:
    """Row ``i`` holds ``low[k]`` up to ``high[k]``, for k from ``first[i]`` up to the next."""

    first: Indices
    low: Indices
    high: Indices
    width: int

    @classmethod
    def of(cls, row: Indices, low: Indices, high: Indices, shape: tuple[int, int]) -> Runs:
        """From runs in any order, which may be empty or overlap."""
        keep = high > low
        stride = shape[1] + 1
        base = row[keep].astype(np.int64) * stride
        low, high = united(base + low[keep], base + high[keep])
        first = np.searchsorted(low, np.arange(shape[0] + 1, dtype=np.int64) * stride)
        return cls(
            first, (low % stride).astype(np.int32), (high % stride).astype(np.int32), shape[1]
        )

    @classmethod
    def stacked(cls, tables: Sequence[Runs]) -> Runs:
        """The rows of several tables, one table after another."""
        counts = np.concatenate([np.diff(table.first) for table in tables])
        low, high = (np.concatenate([getattr(t, end) for t in tables]) for end in ("low", "high"))
        return cls(np.r_[0, np.cumsum(counts)], low, high, tables[0].width)

    @classmethod
    def side_by_side(cls, tables: Sequence[Runs]) -> Runs:
        """The elements of several tables with the same rows, one table after another."""
        offsets = np.cumsum([0, *(table.width for table in tables)]).tolist()
        order = np.argsort(np.concatenate([table.row for table in tables]), kind="stable")
        low = np.concatenate([table.low + at for table, at in zip(tables, offsets)])
        high = np.concatenate([table.high + at for table, at in zip(tables, offsets)])
        first = np.sum([table.first for table in tables], axis=0)
        return cls(first, low[order].astype(np.int32), high[order].astype(np.int32), offsets[-1])

    def __len__(self) -> int:
        return len(self.first) - 1

    @property
    def row(self) -> Indices:
        """The row of each run."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.first))

    def take(self, rows: Indices | Sequence[int]) -> Runs:
        """Some of the rows."""
        rows = np.asarray(rows, int)
        counts = self.first[rows + 1] - self.first[rows]
        runs = ranges(self.first[rows], counts)[1]
        first = np.concatenate([[0], np.cumsum(counts)])
        return Runs(first, self.low[runs], self.high[runs], self.width)

    def only(self, wanted: Mask) -> Runs:
        """The table for some of the elements, numbered afresh."""
        place = np.zeros(self.width + 1, np.int32)
        np.cumsum(wanted, out=place[1:])
        low, high = place[self.low], place[self.high]
        keep = high > low
        row = self.row[keep]
        low = low[keep]
        high = high[keep]
        begins = np.ones(len(row), bool)
        begins[1:] = (row[1:] != row[:-1]) | (low[1:] != high[:-1])
        first = np.searchsorted(row[begins], np.arange(len(self) + 1))
        return Runs(first, low[begins], high[np.roll(begins, -1)], int(place[-1]))

    def elements(self, row: int) -> Indices:
        """All that one row holds."""
        runs = slice(self.first[row], self.first[row + 1])
        return ranges(self.low[runs], self.high[runs] - self.low[runs])[1]

    def counts(self) -> Indices:
        """For each element, how many rows hold it."""
        size = self.width + 1
        steps = np.bincount(self.low, minlength=size) - np.bincount(self.high, minlength=size)
        return np.cumsum(steps[:-1], dtype=np.int32)

    def differences(self, kind: type = np.float64) -> sparse.csr_matrix:
        """The matrix that turns a running sum of weights into the weight that each row holds."""
        ends = np.stack([self.low, self.high], axis=1).ravel()
        signs: Floats = np.tile(np.array([-1, 1], kind), len(self.low))
        return sparse.csr_matrix((signs, ends, 2 * self.first), shape=(len(self), self.width + 1))


def running_sum(weights: Floats) -> Floats:
    """The sums before each element, and after the last; along the first axis."""
    sums = np.zeros((len(weights) + 1, *weights.shape[1:]))
    weights.cumsum(axis=0, out=sums[1:])
    return sums
