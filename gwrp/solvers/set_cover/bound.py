"""A lower bound on a set cover: its linear program, tightened by cuts.

A demand says that the chosen rows, each counted so many times, add up to at least ``need``. Each
column is one. For any prices u >= 0 on demands such that no row earns more than 1, a cover has at
least u . need rows.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ...base import work_of
from ...base.arrays import Floats
from ...base.budget import Budget
from ...base.progress import Monitor
from ..bitsets import bitsets, members

#: Steps between restarts, and restarts between rounds of cuts.
_STEPS = 100
_RESTARTS = 2
#: Most columns that one cut adds up.
_MOST_COLUMNS = 15


def _odd_sets(table: sparse.csr_matrix, amounts: Floats, monitor: Monitor) -> list[list[int]]:
    """Odd sets of barely covered columns, of which most rows in use hold an even number.

    They are found by elimination modulo 2, of the most used rows first.
    """
    used = np.argsort(-amounts, kind="stable")[: np.count_nonzero(amounts > 0.02)]
    slack = np.maximum(table.T @ amounts - 1, 0)
    tight = np.argsort(slack, kind="stable")[: np.count_nonzero(slack < 0.3)]
    odd_rows = dict(enumerate(bitsets(table[used][:, tight].T.toarray() > 0)))
    parts = {i: 1 << i for i in odd_rows}
    found = set()
    holders = [set(column.indices.tolist()) for column in table[used][:, tight]]
    weights = amounts[used].tolist()
    slacks = slack[tight].tolist()
    for sums in holders:
        monitor.check()
        if not sums:
            continue
        pivot = min(sums, key=lambda i: (bin(parts[i]).count("1") + 20 * slacks[i], i))
        others = sums - {pivot}
        rows = members(odd_rows[pivot])
        for i in others:
            odd_rows[i] ^= odd_rows[pivot]
            parts[i] ^= parts[pivot]
            columns = members(parts[i])
            if len(columns) % 2 and len(columns) <= _MOST_COLUMNS:
                spent = sum(weights[r] for r in members(odd_rows[i])) + sum(
                    slacks[c] for c in columns
                )
                if spent < 0.8:
                    found.add((round(spent, 3), tuple(columns)))
        for each in rows:
            holders[each] ^= others | {pivot}
    best = sorted(found)[: len(used) // 2 + 1]
    return [tight[list(columns)].tolist() for _, columns in best]


class _Program:
    """Solved by primal-dual steps, each drawn back a little to where the restart began."""

    def __init__(self, table: sparse.csr_matrix) -> None:
        self._table = self._counts = table.astype(np.float32)
        self._need = np.ones(table.shape[1], np.float32)
        self.amounts = np.zeros(table.shape[0], np.float32)
        self.prices = 0 * self._need
        self._balance = 1.0

    def restart(self, budget: Budget, monitor: Monitor) -> None:
        counts = self._counts
        across = self._counts.T
        row_step = 1 / np.maximum(counts @ np.ones_like(self._need), 1)
        price_step = 1 / np.maximum(across @ np.ones_like(self.amounts), 1)
        x, u = first = self.amounts, self.prices
        for turn in range(2, _STEPS + 2):
            monitor.check()
            self.amounts = np.maximum(x - row_step / self._balance * (1 - counts @ u), 0)
            ahead = 2 * self.amounts - x
            self.prices = np.maximum(
                u + price_step * self._balance * (self._need - across @ ahead), 0
            )
            x = ahead + (first[0] - ahead) / turn
            u = 2 * self.prices - u
            u += (first[1] - u) / turn
        budget.charge(_STEPS * work_of.cover_step(counts.nnz, counts.shape[0]))
        rows_moved = ((self.amounts - first[0]) ** 2 / row_step).sum() + 1e-9
        prices_moved = ((self.prices - first[1]) ** 2 / price_step).sum() + 1e-9
        self._balance = float(np.sqrt(self._balance * np.sqrt(prices_moved / rows_moved)))

    def proof(self) -> tuple[float, Floats]:
        """The bound, once each price is cut by the most that a row of it earns; and the slacks."""
        by_column = self._counts.tocsc().astype(float)
        paid = self.prices.astype(float)
        for least in (1.0, 1e-9, 1e-9):
            earned = (by_column @ paid)[by_column.indices]
            paid /= np.maximum(np.maximum.reduceat(earned, by_column.indptr[:-1]), least)
        return float(paid @ self._need), 1 - by_column @ paid

    def add_cuts(self, budget: Budget, monitor: Monitor) -> None:
        """Half the sum of an odd set of columns, rounded up on both sides. Idle cuts go."""
        sets = _odd_sets(self._table, self.amounts, monitor)
        width = self._table.shape[1]
        budget.charge(work_of.odd_sets(width))
        if not sets:
            return
        sizes = np.array([len(each) for each in sets])
        halves = sparse.csc_matrix(
            (
                np.full(sizes.sum(), 0.5, np.float32),
                np.concatenate(sets),
                np.r_[0, np.cumsum(sizes)],
            ),
            shape=(width, len(sets)),
        )
        kept = np.flatnonzero((np.arange(len(self._need)) < width) | (self.prices > 0))
        self._counts = sparse.hstack([self._counts[:, kept], (self._table @ halves).ceil()], "csr")
        self._need = np.r_[self._need[kept], (sizes + 1) // 2].astype(np.float32)
        self.prices = np.r_[self.prices[kept], np.zeros(len(sets), np.float32)]


def cover_bounds(
    table: sparse.csr_matrix, budget: Budget, monitor: Monitor
) -> Iterator[tuple[float, Floats]]:
    """Bounds, and with each how far every row is from paying off. No column may be empty."""
    program = _Program(table)
    while True:
        for _ in range(_RESTARTS):
            program.restart(budget, monitor)
        yield program.proof()
        if budget.used >= 1:
            return
        if budget.used < 0.7:
            program.add_cuts(budget, monitor)
