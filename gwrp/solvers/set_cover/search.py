"""Unicost set cover: the fewest rows of a table that between them hold every column.

    minimise sum(x)   with  sum(x[rows that hold c]) >= 1 for each column c,  x in {0, 1}

The table is reduced by dominance and split into independent parts. A small part goes to HiGHS. A
large one gets local search with weights on the columns (RWLS), on a core of rows whose reduced cost
is low.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base import work_of
from ...base.arrays import Indices
from ...base.budget import Budget
from ...base.progress import Monitor
from .bound import cover_bounds
from .dominance import binding_columns, maximal_rows

#: HiGHS cannot be interrupted, so it only gets parts that it solves in a fraction of a second.
_EXACT_COLUMNS = 130
_EXACT_ENTRIES = 12_000
_EXACT_NODES = 100
#: Nominal seconds for the bound.
_BOUND_BASE_SECONDS = 0.1
_BOUND_SECONDS_PER_COLUMN = 1.5e-3
#: Reducing ends when a pass leaves more than this share of the entries.
_STALLED_SHARE = 0.9
_CORE_ROWS_PER_COLUMN = 25
_SWAPS_PER_CHECK = 64


@dataclass(frozen=True)
class Cover:
    """Chosen rows, and a number of rows that no cover can do with fewer than."""

    rows: Indices
    least: int


def fewest_rows(
    matrix: sparse.csr_matrix, budget: Budget, monitor: Monitor, is_proof_wanted: bool = True
) -> Cover:
    """Cover every non-empty column. The budget is for parts too large to solve exactly.

    If no proof is wanted, the bound is a rough one.
    """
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
        row_label = label[: len(rows)]
        column_label = label[len(rows) :]
        for part in np.unique(row_label):
            monitor.check()
            mine = np.flatnonzero(row_label == part)
            table = core[mine][:, column_label == part]
            share = Budget(budget.work * table.shape[1] / core.shape[1])
            cover = _solve_part(table, share, monitor, is_proof_wanted)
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
        rows = rows[keep]
        matrix = matrix[keep]
        seen_once = np.bincount(matrix.indices, minlength=matrix.shape[1]) == 1
        forced = matrix @ seen_once.astype(int) > 0
        chosen += rows[forced].tolist()
        matrix = matrix[:, matrix.T @ forced.astype(int) == 0]
        useful = np.diff(matrix.indptr) > 0
        rows = rows[useful]
        matrix = matrix[useful]
        if matrix.nnz > _STALLED_SHARE * before:
            break
    return chosen, rows, matrix


def _solve_part(
    matrix: sparse.csr_matrix, budget: Budget, monitor: Monitor, is_proof_wanted: bool
) -> Cover:
    if matrix.shape[1] <= _EXACT_COLUMNS and matrix.nnz <= _EXACT_ENTRIES:
        from scipy.optimize import Bounds, LinearConstraint, milp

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
    seconds = _BOUND_BASE_SECONDS + _BOUND_SECONDS_PER_COLUMN * matrix.shape[1]
    bounds = cover_bounds(matrix, Budget(seconds), monitor)
    bound, slack = next(bounds)
    by_column = matrix.tocsc()
    core = np.unique(
        np.concatenate(
            [
                rows[np.argsort(slack[rows], kind="stable")[:_CORE_ROWS_PER_COLUMN]]
                for rows in np.split(by_column.indices, by_column.indptr[1:-1])
            ]
        )
    )
    swaps = _WeightedSwaps(matrix[core])
    least = math.ceil(bound - 1e-6)
    rows = core[swaps.run(least, budget, monitor)]
    while is_proof_wanted and least < len(rows) and (found := next(bounds, None)):
        least = max(least, math.ceil(found[0] - 1e-6))
    return Cover(rows, least)


class _WeightedSwaps:
    """Local search with column weights: columns that keep being missed grow heavier."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        self._matrix = matrix
        by_column = matrix.tocsc()
        self.columns = [row.tolist() for row in np.split(matrix.indices, matrix.indptr[1:-1])]
        self.rows = np.split(by_column.indices, by_column.indptr[1:-1])
        width = matrix.shape[1]
        self.weight = [1] * width
        self.count = [0] * width
        self.holders = [0] * width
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

    def _best_for(self, column: int, tabu: int) -> int:
        gain = -self.changed
        for other in self.missing:
            gain[self.rows[other]] += self.weight[other]
        if tabu >= 0:
            gain[tabu] = -1
        return int(self.rows[column][gain[self.rows[column]].argmax()])

    def run(self, least: int, budget: Budget, monitor: Monitor) -> list[int]:
        rng = np.random.default_rng(0)
        for column in np.argsort([len(rows) for rows in self.rows], kind="stable").tolist():
            if column in self.missing:
                monitor.check()
                fresh = self._matrix[self.rows[column]] @ (np.array(self.count) == 0).astype(int)
                self._add(int(self.rows[column][fresh.argmax()]))
        best = list(self.loss)
        added = -1
        turn = 0
        while len(best) > least and budget.spent < budget.work and not budget.overdue:
            budget.charge(
                work_of.cover_swap(len(self.columns[added]), len(self.missing), len(best))
            )
            turn += 1
            if turn % _SWAPS_PER_CHECK == 0:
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
