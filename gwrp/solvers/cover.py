"""Fewest viewpoints: choose the fewest rows of a table that between them hold every column."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..base import prices
from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..base.progress import Monitor
from .dominance import binding_columns, maximal_rows

#: HiGHS cannot be interrupted, so it only gets parts that it solves in a fraction of a second.
_EXACT_COLUMNS, _EXACT_ENTRIES, _EXACT_NODES = 130, 12_000, 100
#: Pricing stops after so many rounds, or so many nominal seconds per column.
_PRICING_ROUNDS, _PRICING_WORK = 60, 1e-3


@dataclass(frozen=True)
class Cover:
    """Chosen rows, and a number of rows that no cover can do with fewer than."""

    rows: Indices
    least: int


def fewest_rows(matrix: sparse.csr_matrix, budget: Budget, monitor: Monitor) -> Cover:
    """Cover every non-empty column. The budget is for parts too large to solve exactly."""
    if not matrix.nnz:
        return Cover(np.zeros(0, int), 0)
    sizes = np.diff(matrix.indptr)
    if sizes.max() == len(np.unique(matrix.indices)):
        return Cover(np.array([sizes.argmax()]), 1)
    chosen, rows, core = _reduce(matrix, monitor)
    least = len(chosen)
    if core.nnz:
        links = sparse.bmat([[None, core], [core.T, None]])
        label = csgraph.connected_components(links, directed=False)[1]
        row_label, column_label = label[: len(rows)], label[len(rows) :]
        for part in np.unique(row_label):
            monitor.check()
            mine = np.flatnonzero(row_label == part)
            table = core[mine][:, column_label == part]
            share = Budget(budget.work * table.shape[1] / core.shape[1], budget.deadline)
            cover = _solve_part(table, share, monitor)
            chosen += rows[mine[cover.rows]].tolist()
            least += cover.least
    return Cover(np.array(sorted(chosen), int), least)


def _reduce(
    matrix: sparse.csr_matrix, monitor: Monitor
) -> tuple[list[int], Indices, sparse.csr_matrix]:
    """Take the rows that are forced and drop what is implied, while that makes headway."""
    chosen: list[int] = []
    rows = np.arange(matrix.shape[0])
    while matrix.nnz:
        before = matrix.nnz
        matrix = matrix[:, binding_columns(matrix, monitor)]
        keep = maximal_rows(matrix, monitor)
        rows, matrix = rows[keep], matrix[keep]
        seen_once = np.bincount(matrix.indices, minlength=matrix.shape[1]) == 1
        forced = matrix @ seen_once.astype(int) > 0
        chosen += rows[forced].tolist()
        matrix = matrix[:, matrix.T @ forced.astype(int) == 0]
        useful = np.diff(matrix.indptr) > 0
        rows, matrix = rows[useful], matrix[useful]
        if matrix.nnz > 0.9 * before:
            break
    return chosen, rows, matrix


def _solve_part(matrix: sparse.csr_matrix, budget: Budget, monitor: Monitor) -> Cover:
    if matrix.shape[1] <= _EXACT_COLUMNS and matrix.nnz <= _EXACT_ENTRIES:
        from scipy.optimize import Bounds, LinearConstraint, milp  # Slow to import, seldom needed.

        ones = np.ones(matrix.shape[0])
        result = milp(
            ones,
            constraints=LinearConstraint(matrix.T.astype(float), 1),
            integrality=ones,
            bounds=Bounds(0, 1),
            options={"node_limit": _EXACT_NODES},
        )
        if result.status == 0:
            rows = np.flatnonzero(result.x > 0.5)
            return Cover(rows, len(rows))
    bound, slack = _lagrangian_bound(matrix, budget, monitor)
    least = math.ceil(bound - 1e-6)
    by_column = matrix.tocsc()
    promising = np.unique(
        np.concatenate(
            [
                rows[np.argsort(slack[rows], kind="stable")[:25]]
                for rows in np.split(by_column.indices, by_column.indptr[1:-1])
            ]
        )
    )
    return Cover(promising[_WeightedSwaps(matrix[promising]).run(least, budget, monitor)], least)


def _lagrangian_bound(
    matrix: sparse.csr_matrix, budget: Budget, monitor: Monitor
) -> tuple[float, Floats]:
    """A Lagrangian bound, and each row's cost less the prices of its columns.

    For any prices u >= 0, a cover has at least sum(u) + sum(min(0, 1 - u . row)) rows. The
    prices are raised by the volume algorithm: subgradient steps along a running average.
    """
    table = matrix.astype(float)
    duals = 1 / table.multiply(np.diff(matrix.indptr)[:, None]).max(axis=0).toarray().ravel()
    proven, proof = 0.0, duals
    direction, step = np.ones(len(duals)), 0.1
    in_core = np.zeros(table.shape[0], bool)
    work = Budget(0.1 + _PRICING_WORK * matrix.shape[1])
    for _ in range(_PRICING_ROUNDS):
        monitor.check()
        slack = 1 - table @ duals
        best = float(duals.sum() + slack[slack < 0].sum())
        if best > proven:
            proven, proof = best, duals
        if budget.overdue or work.used > 1:
            break
        # Rows far from paying off sit a round out; only the value over all rows is kept.
        in_core |= slack < 0.15
        active = table[in_core]
        columns = active.T.tocsr()
        work.charge(prices.pricing_round(active.nnz))
        for _ in range(25):
            move = np.where((duals <= 0) & (direction < 0), 0.0, direction)
            trial = duals + step * 0.05 * max(proven, 1) * move / max(move @ move, 1.0)
            trial = np.clip(trial, 0.0, duals + 0.01)
            left = 1 - active @ trial
            value = trial.sum() + left[left < 0].sum()
            if value > best:
                best, duals, step = value, trial, min(step * 1.1, 2.0)
            else:
                step = max(step * 0.98, 1e-4)
            direction += 0.03 * (1 - columns @ (left < 0).astype(float) - direction)
    return proven, 1 - table @ proof


class _WeightedSwaps:
    """Local search with column weights: columns that keep being missed grow heavier."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        self._matrix, by_column = matrix, matrix.tocsc()
        self.columns = [row.tolist() for row in np.split(matrix.indices, matrix.indptr[1:-1])]
        self.rows = np.split(by_column.indices, by_column.indptr[1:-1])
        width = matrix.shape[1]
        self.weight, self.count, self.holders = [1] * width, [0] * width, [0] * width
        self.missing = set(range(width))
        self.loss: dict[int, int] = {}
        self.changed = np.zeros(matrix.shape[0])

    def _add(self, row: int) -> None:
        self.loss[row] = 0
        for column in self.columns[row]:
            if self.count[column] == 0:
                self.missing.remove(column)
                self.loss[row] += self.weight[column]
            elif self.count[column] == 1:
                self.loss[self.holders[column]] -= self.weight[column]
            self.count[column] += 1
            self.holders[column] += row

    def _remove(self, row: int) -> None:
        del self.loss[row]
        for column in self.columns[row]:
            self.count[column] -= 1
            self.holders[column] -= row
            if self.count[column] == 0:
                self.missing.add(column)
            elif self.count[column] == 1:
                self.loss[self.holders[column]] += self.weight[column]

    def _best_for(self, column: int, barred: int) -> int:
        gain = -self.changed
        for other in self.missing:
            gain[self.rows[other]] += self.weight[other]
        if barred >= 0:
            gain[barred] = -1
        return int(self.rows[column][gain[self.rows[column]].argmax()])

    def run(self, least: int, budget: Budget, monitor: Monitor) -> list[int]:
        rng = np.random.default_rng(0)
        for column in np.argsort([len(rows) for rows in self.rows], kind="stable").tolist():
            if column in self.missing:
                monitor.check()
                fresh = self._matrix[self.rows[column]] @ (np.array(self.count) == 0).astype(int)
                self._add(int(self.rows[column][fresh.argmax()]))
        best, added, turn = list(self.loss), -1, 0
        while len(best) > least and budget.spent < budget.work and not budget.overdue:
            budget.charge(prices.cover_swap(len(self.columns[added]), len(self.missing), len(best)))
            turn += 1
            if turn % 64 == 0:
                monitor.check()
            while not self.missing:
                best = list(self.loss)
                self._remove(min(self.loss, key=self.loss.__getitem__))
            others = (row for row in self.loss if row != added)
            removed = min(others, key=self.loss.__getitem__, default=added)
            if removed not in self.loss:
                break
            self._remove(removed)
            self.changed[removed] = turn * 1e-9
            added = self._best_for(list(self.missing)[rng.integers(len(self.missing))], removed)
            self._add(added)
            for column in self.missing:
                self.weight[column] += 1
        return best
