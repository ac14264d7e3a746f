"""Drop the sets that another set contains, or that contain another."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...base.arrays import Indices, Mask
from ...base.progress import SILENT, Monitor
from ..bitsets import bitset, bitsets

#: Tables up to this size are quicker to handle dense.
_DENSE_ENTRIES = 4_000_000
_ROWS_PER_CHECK = 1024


def signatures(matrix: sparse.csr_matrix) -> Indices:
    """A 64-bit hash of each row's set of columns."""
    salt = np.random.default_rng(0).integers(1, 2**63, matrix.shape[1], dtype=np.uint64)
    total = np.concatenate([np.zeros(1, np.uint64), np.cumsum(salt[matrix.indices])])
    return total[matrix.indptr[1:]] - total[matrix.indptr[:-1]]


def maximal_rows(matrix: sparse.csr_matrix, monitor: Monitor = SILENT) -> Indices:
    """The non-empty rows that no other row contains; of equal rows, the first."""
    rows = np.sort(np.unique(signatures(matrix), return_index=True)[1])
    sizes = np.diff(matrix.indptr)[rows]
    rows = rows[np.argsort(-sizes, kind="stable")][: np.count_nonzero(sizes)]
    holders = [0] * matrix.shape[1]
    kept: list[int] = []
    starts = matrix.indptr.tolist()
    for count, row in enumerate(rows.tolist()):
        columns = matrix.indices[starts[row] : starts[row + 1]].tolist()
        common = -1
        for column in columns:
            common &= holders[column]
            if not common:
                bit = 1 << len(kept)
                for member in columns:
                    holders[member] |= bit
                kept.append(row)
                break
        if count % _ROWS_PER_CHECK == 0:
            monitor.check()
    return np.sort(np.array(kept, int))


def binding_columns(matrix: Mask | sparse.csr_matrix, monitor: Monitor = SILENT) -> Indices:
    """The non-empty columns that hold no other column: to cover these is to cover all."""
    height, width = matrix.shape
    if sparse.issparse(matrix) and height * width > _DENSE_ENTRIES:
        table = sparse.csr_matrix(matrix)
        by_column = sparse.csc_matrix(matrix)
        sizes = np.diff(by_column.indptr)
        first = table.indptr
        rows_of = []
        for rows in np.split(by_column.indices, by_column.indptr[1:-1]):
            monitor.check()
            rows_of.append(bitset(rows, height))

        def columns_of(row: int) -> int:
            return bitset(table.indices[first[row] : first[row + 1]], width)

    else:
        dense = sparse.csr_matrix(matrix).toarray() if sparse.issparse(matrix) else matrix
        sizes = dense.sum(axis=0)
        rows_of = bitsets(dense.T)

        def columns_of(row: int) -> int:
            return bitsets(dense[row : row + 1])[0]

    binding = []
    undecided = bitset(np.flatnonzero(sizes), width)
    for column in np.argsort(sizes, kind="stable").tolist():
        if undecided >> column & 1:
            monitor.check()
            binding.append(column)
            undecided ^= 1 << column
            rows = rows_of[column]
            suspects = undecided & columns_of(rows.bit_length() - 1)
            while suspects:
                other = suspects.bit_length() - 1
                lacking = rows & ~rows_of[other]
                if lacking:  # A row that clears this suspect clears every one that it lacks.
                    suspects &= columns_of(lacking.bit_length() - 1)
                else:
                    undecided ^= 1 << other
                    suspects ^= 1 << other
    return np.sort(np.array(binding, int))
