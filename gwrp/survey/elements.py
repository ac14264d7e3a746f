"""Walls as elements for the solver: short cells for coverage, and spans for the longest gap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Floats, Indices
from ..geometry.tolerances import OUTPUT, SNAP
from ..solvers.intervals import clipped, ranges
from ..solvers.partial.runs import Runs, running_sum

#: What is seen breaks a gap only if it is left once this is trimmed off each end: or, for a short
#: gap, that fraction of it.
_TRIMMED_M = 0.01
_TRIMMED_PER_GAP = 10


@dataclass(frozen=True)
class Views:
    """What each of ``count`` points sees of the walls: separate intervals, ordered by ``row``."""

    row: Indices
    low: Floats
    high: Floats
    count: int

    @classmethod
    def stacked(cls, parts: Sequence[Views]) -> Views:
        """Several groups of points as one."""
        offsets = np.cumsum([0, *(part.count for part in parts)])
        row = np.concatenate([part.row + at for part, at in zip(parts, offsets)]).astype(np.int32)
        low, high = (np.concatenate([getattr(p, end) for p in parts]) for end in ("low", "high"))
        return cls(row, low, high, int(offsets[-1]))

    @cached_property
    def first(self) -> Indices:
        """Where each point's intervals begin."""
        return np.searchsorted(self.row, np.arange(self.count + 1))

    @cached_property
    def lengths(self) -> Floats:
        """How much each point sees."""
        return np.bincount(self.row, self.high - self.low, self.count)

    def take(self, rows: Indices) -> Views:
        """Some of the points."""
        row, index = ranges(self.first[rows], self.first[rows + 1] - self.first[rows])
        return Views(row, self.low[index], self.high[index], len(rows))

    def of(self, row: int) -> tuple[Floats, Floats]:
        """One point's intervals."""
        mine = slice(self.first[row], self.first[row + 1])
        return self.low[mine], self.high[mine]


class WallCells:
    """Intervals of wall, cut into cells no longer than ``step``."""

    def __init__(self, low: Floats, high: Floats, step: float) -> None:
        count = np.ceil((high - low) / step).astype(int)
        parent, rank = ranges(np.zeros(len(low), int), count)
        self.sizes = ((high - low) / np.maximum(count, 1))[parent]
        self._low = low[parent] + rank * self.sizes

    def seen(self, views: Views, share: float) -> Runs:
        """Seeing a cell means reaching past that share of it from each end: at 0 to touch it, at
        one half to see its middle, and at 1 to see all of it."""
        low = np.searchsorted(self._low + self.sizes * (1 - share) + SNAP, views.low)
        high = np.searchsorted(self._low + self.sizes * share - SNAP, views.high)
        return Runs.of(views.row, low, high, (views.count, len(self.sizes)))


class GapSpans:
    """Spans of seeable wall, round corners too, of each of which some part must be seen.

    A ``safe`` set lies in every stretch longer than the gap, and is for plans. In the other, each
    span is itself longer than the gap, for lower bounds.
    """

    def __init__(
        self, low: Floats, high: Floats, rings: Floats, gap: float, step: float, safe: bool
    ) -> None:
        """``low`` to ``high`` is what is seeable, and ``rings`` where each ring begins."""
        _, self._low, self._high = clipped(low, high, rings[:-1], rings[1:])
        self._length = gap - step if safe else gap + 100 * OUTPUT
        self._trimmed = min(_TRIMMED_M, gap / _TRIMMED_PER_GAP) if safe else -SNAP
        ring = np.searchsorted(rings, (self._low + self._high) / 2) - 1
        lengths = self._high - self._low
        at_start = np.flatnonzero(self._low - rings[ring] <= OUTPUT)
        last = np.searchsorted(ring, ring[at_start], "right") - 1
        wraps = rings[ring[last] + 1] - self._high[last] <= OUTPUT
        # The chain that ends a ring goes on into the one that begins it, which may be itself.
        self._head = at_start[wraps]
        tail = last[wraps]
        total = lengths.copy()
        total[tail] += np.minimum(lengths[self._head], gap + step)
        is_long = total > gap
        is_long[tail[tail == self._head]] = (
            lengths[tail[tail == self._head]] > self._length + step * safe
        )
        self._offset = running_sum(total + 3 * gap)[:-1]
        self._head_offset = (self._offset + lengths)[tail]
        self._head_length = (total - lengths)[tail]
        count = np.maximum(np.floor((total - self._length) / step).astype(int) + 1, 0) * is_long
        chain, rank = ranges(np.zeros(len(total), int), count)
        self._starts = self._offset[chain] + rank * step
        self.sizes = np.ones(len(self._starts))

    def seen(self, views: Views) -> Runs:
        """The spans that each point sees some part of."""
        head = self._low[self._head]
        parts = []
        for starts, ends, offsets in (
            (self._low, self._high, self._offset),
            (head, head + self._head_length, self._head_offset),
        ):
            index, low, high = clipped(views.low, views.high, starts, ends)
            shift = (offsets - starts)[np.searchsorted(starts, (low + high) / 2, "right") - 1]
            low, high = low + shift + self._trimmed, high + shift - self._trimmed
            parts.append((views.row[index][high > low], low[high > low], high[high > low]))
        row, low, high = (np.concatenate(column) for column in zip(*parts))
        first = np.searchsorted(self._starts + self._length, low, "right")
        return Runs.of(
            row, first, np.searchsorted(self._starts, high), (views.count, len(self.sizes))
        )
