"""Intervals on a line, many at a time."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, Floats, Indices


def ranges(first: Indices, count: Indices) -> tuple[Indices, Indices]:
    """Expand runs of integers: for each member, its run's index and its value."""
    run = np.arange(len(count)).repeat(count)
    return run, np.arange(len(run)) + (first - (count.cumsum() - count)).take(run)


def united(low: Floats, high: Floats, gap: float = 0.0) -> tuple[Floats, Floats]:
    """The union of intervals, in order. Those no more than ``gap`` apart are joined."""
    order = np.argsort(low, kind="stable")
    low, high = low[order], np.maximum.accumulate(high[order])
    first = np.flatnonzero(low > np.r_[-np.inf, high[:-1]] + gap)
    return low[first], high[np.r_[first[1:], len(low)][: len(first)] - 1]


def length_within(low: Floats, high: Floats, starts: Floats, ends: Floats) -> Floats:
    """How much of each interval lies in the ordered, separate intervals ``starts`` to ``ends``."""
    if not len(starts):
        return np.zeros(np.broadcast(low, high).shape)
    marks, totals = length_before(starts, ends)
    return np.asarray(np.interp(high, marks, totals) - np.interp(low, marks, totals))


def length_before(starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """The ends of ordered, separate intervals, and how much of them lies before each."""
    marks = np.empty(2 * len(starts))
    marks[::2] = starts
    marks[1::2] = ends
    totals = np.zeros(len(marks))
    totals[1::2] = ends - starts
    return marks, totals.cumsum()


def united_by_row(
    row: Indices, low: Array, high: Array, gap: float = 0.0
) -> tuple[Indices, Array, Array]:
    """:func:`united` for each row's intervals alone, in the order of the rows."""
    order = np.lexsort((low, row))
    row = row[order]
    low = low[order]
    high = high[order]
    if not len(row):
        return row, low, high
    # Ranks keep the running maximum exact, and within its row.
    by_end = np.lexsort((high, row))
    rank = np.empty(len(row), np.int64)
    rank[by_end] = np.arange(len(row))
    high = high[by_end[np.maximum.accumulate(rank)]]
    first = np.flatnonzero(np.r_[True, (row[1:] != row[:-1]) | (low[1:] > high[:-1] + gap)])
    return row[first], low[first], high[np.r_[first[1:], len(row)] - 1]


def clipped(
    low: Floats, high: Floats, starts: Floats, ends: Floats
) -> tuple[Indices, Floats, Floats]:
    """The parts of intervals that lie in the ordered, separate ones; and the index of each."""
    first = np.searchsorted(ends, low, "right")
    index, other = ranges(first, np.maximum(np.searchsorted(starts, high) - first, 0))
    return index, np.maximum(low[index], starts[other]), np.minimum(high[index], ends[other])


def outside(
    low: Floats, high: Floats, starts: Floats, ends: Floats
) -> tuple[Indices, Floats, Floats]:
    """As :func:`clipped`, for the parts that lie in none of them."""
    return clipped(low, high, np.r_[-np.inf, ends], np.r_[starts, np.inf])
