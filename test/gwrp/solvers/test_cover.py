import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from shapes import (
    seeds,
)

from gwrp.base.budget import Budget
from gwrp.base.progress import SILENT
from gwrp.solvers import cover


@given(seeds, st.booleans())
def test_covers_and_their_bounds_against_brute_force(seed, exact):
    table = np.random.default_rng(seed).random((11, 16)) < 0.3
    table = table[:, table.any(axis=0)]
    sizes = (
        n
        for n in range(1, 12)
        for rows in itertools.combinations(table, n)
        if np.any(rows, axis=0).all()
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cover, "_EXACT_COLUMNS", 130 if exact else 0)
        found = cover.fewest_rows(sparse.csr_matrix(table), Budget(0.02), SILENT)
    assert table[found.rows].any(axis=0).all()
    assert found.least <= next(sizes) == len(found.rows)
    assert found.least == len(found.rows) or not exact
