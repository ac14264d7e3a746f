"""Drop the sets that another set contains, or that contain another."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..geometry.arrays import Array
from ..progress import SILENT, Monitor


def signatures(matrix: sparse.csr_matrix) -> Array:
    """A 64-bit hash of each row's set of columns."""
    salt = np.random.default_rng(0).integers(1, 2**63, matrix.shape[1], dtype=np.uint64)
    total = np.concatenate([np.zeros(1, np.uint64), np.cumsum(salt[matrix.indices])])
    return total[matrix.indptr[1:]] - total[matrix.indptr[:-1]]


def maximal_rows(matrix: sparse.csr_matrix, monitor: Monitor = SILENT) -> Array:
    """The non-empty rows that no other row contains; of equal rows, the first."""
    rows = np.sort(np.unique(signatures(matrix), return_index=True)[1])
    sizes = np.diff(matrix.indptr)[rows]
    rows = rows[np.argsort(-sizes, kind="stable")][: np.count_nonzero(sizes)]
    holders = [0] * matrix.shape[1]
    kept: list[int] = []
    starts = matrix.indptr.tolist()
    for count, row in enumerate(rows.tolist()):
        columns, common = matrix.indices[starts[row] : starts[row + 1]].tolist(), -1
        for column in columns:
            common &= holders[column]
            if not common:
                bit = 1 << len(kept)
                for member in columns:
                    holders[member] |= bit
                kept.append(row)
                break
        if count % 1024 == 0:
            monitor.check()
    return np.sort(np.array(kept, int))


def binding_columns(matrix: sparse.csr_matrix) -> Array:
    """The non-empty columns that hold no other column: to cover these is to cover all."""
    counted = matrix.astype(np.int32)
    shared = (counted.T @ counted).tocoo()
    size = shared.diagonal()
    i, j = shared.row, shared.col
    implied = (shared.data == size[i]) & ((size[i] < size[j]) | (i < j))
    return np.setdiff1d(np.flatnonzero(size), j[implied])
