"""A small set of candidates that still sees every wall, for methods that cannot take many."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...base.arrays import Indices
from .dominance import maximal_rows


def reduced_rows(matrix: sparse.csr_matrix, cover: Indices, count: int) -> Indices:
    """About ``count`` rows: the cover, then maximal rows, then others that offer shorter walks."""
    rng = np.random.default_rng(0)
    maximal = rng.permutation(maximal_rows(matrix))[: count // 2]
    sizes = np.diff(matrix.indptr)
    others = np.argsort(-(rng.random(len(sizes)) ** (1 / np.maximum(sizes, 1e-9))), kind="stable")
    ranked = np.concatenate([cover, maximal, others[sizes[others] > 0]])
    return np.sort(ranked[np.sort(np.unique(ranked, return_index=True)[1])][:count])
