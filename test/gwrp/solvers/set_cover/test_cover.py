import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from shapes import (
    seeds,
)

from gwrp.base.budget import Budget
from gwrp.base.progress import SILENT
from gwrp.solvers.set_cover import search
from gwrp.solvers.set_cover.bound import cover_bounds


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
        patch.setattr(search, "_EXACT_COLUMNS", 130 if exact else 0)
        found = search.fewest_rows(sparse.csr_matrix(table), Budget(0.02), SILENT)
    assert table[found.rows].any(axis=0).all()
    assert found.least <= next(sizes) == len(found.rows)
    assert found.least == len(found.rows) or not exact


def best_bound(table):
    return max(bound for bound, _ in cover_bounds(sparse.csr_matrix(table), Budget(0.1), SILENT))


@given(seeds)
def test_cuts_never_take_the_bound_past_the_smallest_cover(seed):
    rng = np.random.default_rng(seed)
    table = rng.random((24, 40)).argsort(axis=0) < rng.integers(2, 5, 40)
    exact = milp(
        np.ones(24), constraints=LinearConstraint(table.T, 1), integrality=1, bounds=Bounds(0, 1)
    )
    assert 0.8 * exact.fun <= best_bound(table) <= exact.fun + 1e-6


def test_cuts_see_that_a_ring_of_five_needs_three_where_halves_would_do():
    ring = np.eye(5, dtype=bool) | np.roll(np.eye(5, dtype=bool), 1, axis=1)
    assert best_bound(np.kron(np.eye(4, dtype=bool), ring)) == pytest.approx(4 * 3, abs=0.01)
