"""A lower bound on a set cover: the dual of its linear program, tightened by zero-half cuts.

    minimise sum(x)      with  A x >= need,  x >= 0     (a constraint for each column, and each cut)
    maximise need . u    with  A' u <= 1,    u >= 0

Any feasible u is a bound, so the program need not be solved exactly. The method is the primal-dual
hybrid gradient, with Halpern's anchoring and restarts.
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

_STEPS_PER_RESTART = 100
_RESTARTS_PER_ROUND = 2
#: Cuts are added after each round, until this share of the budget is spent.
_CUTTING_UNTIL = 0.7
#: Most columns that one cut adds up.
_MOST_CUT_COLUMNS = 15
#: Cuts are sought among the rows with more than this value, and the columns with less slack.
_LEAST_ROW_VALUE = 0.02
_MOST_COLUMN_SLACK = 0.3
#: In choosing a pivot, a slack of 1 counts as so many columns.
_SLACK_IN_COLUMNS = 20
#: A cut is violated if its slack is under 1, and worth having if under this.
_MOST_CUT_SLACK = 0.8


def _odd_sets(table: sparse.csr_matrix, primal: Floats, monitor: Monitor) -> list[list[int]]:
    """Odd sets of barely covered columns, of which most rows in use hold an even number.

    They are found by elimination modulo 2, of the most used rows first.
    """
    used = np.argsort(-primal, kind="stable")[: np.count_nonzero(primal > _LEAST_ROW_VALUE)]
    slack = np.maximum(table.T @ primal - 1, 0)
    tight = np.argsort(slack, kind="stable")[: np.count_nonzero(slack < _MOST_COLUMN_SLACK)]
    odd_rows = dict(enumerate(bitsets(table[used][:, tight].T.toarray() > 0)))
    parts = {i: 1 << i for i in odd_rows}
    found = set()
    holders = [set(column.indices.tolist()) for column in table[used][:, tight]]
    weights = primal[used].tolist()
    slacks = slack[tight].tolist()
    for sums in holders:
        monitor.check()
        if not sums:
            continue
        pivot = min(
            sums, key=lambda i: (bin(parts[i]).count("1") + _SLACK_IN_COLUMNS * slacks[i], i)
        )
        others = sums - {pivot}
        rows = members(odd_rows[pivot])
        for i in others:
            odd_rows[i] ^= odd_rows[pivot]
            parts[i] ^= parts[pivot]
            columns = members(parts[i])
            if len(columns) % 2 and len(columns) <= _MOST_CUT_COLUMNS:
                slack_of_cut = sum(weights[r] for r in members(odd_rows[i]))
                slack_of_cut += sum(slacks[c] for c in columns)
                if slack_of_cut < _MOST_CUT_SLACK:
                    found.add((round(slack_of_cut, 3), tuple(columns)))
        for each in rows:
            holders[each] ^= others | {pivot}
    best = sorted(found)[: len(used) // 2 + 1]
    return [tight[list(columns)].tolist() for _, columns in best]


class _Program:
    """Solved by primal-dual steps, each drawn back a little to where the restart began."""

    def __init__(self, table: sparse.csr_matrix) -> None:
        self._table = table.astype(np.float32)
        self._counts = self._table
        self._need = np.ones(table.shape[1], np.float32)
        self.primal = np.zeros(table.shape[0], np.float32)
        self.duals = 0 * self._need
        self._primal_weight = 1.0

    def restart(self, budget: Budget, monitor: Monitor) -> None:
        counts = self._counts
        across = self._counts.T
        row_step = 1 / np.maximum(counts @ np.ones_like(self._need), 1)
        dual_step = 1 / np.maximum(across @ np.ones_like(self.primal), 1)
        x = self.primal
        u = self.duals
        first = x, u
        for turn in range(2, _STEPS_PER_RESTART + 2):
            monitor.check()
            self.primal = np.maximum(x - row_step / self._primal_weight * (1 - counts @ u), 0)
            ahead = 2 * self.primal - x
            self.duals = np.maximum(
                u + dual_step * self._primal_weight * (self._need - across @ ahead), 0
            )
            x = ahead + (first[0] - ahead) / turn
            u = 2 * self.duals - u
            u += (first[1] - u) / turn
        budget.charge(_STEPS_PER_RESTART * work_of.cover_step(counts.nnz, counts.shape[0]))
        rows_moved = ((self.primal - first[0]) ** 2 / row_step).sum() + 1e-9
        duals_moved = ((self.duals - first[1]) ** 2 / dual_step).sum() + 1e-9
        self._primal_weight = float(
            np.sqrt(self._primal_weight * np.sqrt(duals_moved / rows_moved))
        )

    def proof(self) -> tuple[float, Floats]:
        """The bound, once each dual is scaled by the fullest of its rows; and the reduced costs."""
        by_column = self._counts.tocsc().astype(float)
        feasible = self.duals.astype(float)
        for least in (1.0, 1e-9, 1e-9):
            loads = (by_column @ feasible)[by_column.indices]
            feasible /= np.maximum(np.maximum.reduceat(loads, by_column.indptr[:-1]), least)
        return float(feasible @ self._need), 1 - by_column @ feasible

    def add_cuts(self, budget: Budget, monitor: Monitor) -> None:
        """Half the sum of an odd set of columns, rounded up on both sides. Idle cuts go."""
        sets = _odd_sets(self._table, self.primal, monitor)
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
        kept = np.flatnonzero((np.arange(len(self._need)) < width) | (self.duals > 0))
        self._counts = sparse.hstack([self._counts[:, kept], (self._table @ halves).ceil()], "csr")
        self._need = np.r_[self._need[kept], (sizes + 1) // 2].astype(np.float32)
        self.duals = np.r_[self.duals[kept], np.zeros(len(sets), np.float32)]


def cover_bounds(
    table: sparse.csr_matrix, budget: Budget, monitor: Monitor
) -> Iterator[tuple[float, Floats]]:
    """Bounds, and with each every row's reduced cost. No column may be empty."""
    program = _Program(table)
    while True:
        for _ in range(_RESTARTS_PER_ROUND):
            program.restart(budget, monitor)
        yield program.proof()
        if budget.used >= 1:
            return
        if budget.used < _CUTTING_UNTIL:
            program.add_cuts(budget, monitor)
