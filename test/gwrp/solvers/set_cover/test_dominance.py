import numpy as np
from hypothesis import given
from scipy import sparse
from shapes import (
    seeds,
)

from gwrp.solvers.set_cover.dominance import binding_columns, maximal_rows


@given(seeds)
def test_dominance_against_sets(seed):
    table = np.random.default_rng(seed).random((7, 9)) < 0.5
    rows, columns = (
        [frozenset(np.flatnonzero(line)) for line in lines] for lines in (table, table.T)
    )
    kept = [rows[i] for i in maximal_rows(sparse.csr_matrix(table))]
    assert sorted(kept, key=sorted) == sorted(
        {a for a in rows if a and not any(a < b for b in rows)}, key=sorted
    )
    kept = {columns[i] for i in binding_columns(table)}
    assert kept == {a for a in columns if a and not any(b and b < a for b in columns)}
