import numpy as np
from hypothesis import given
from shapes import seeds

from gwrp.solvers.intervals import clipped, length_within, outside, united, united_by_row


@given(seeds)
def test_intervals_against_sets(seed):
    rng = np.random.default_rng(seed)
    row = rng.integers(3, size=12)
    low = rng.integers(40, size=12).astype(float)
    high = low + rng.integers(1, 6, 12)

    def cells(low, high):
        return {x for a, b in zip(low, high) for x in range(int(a), int(b))}

    rows, starts, ends = united_by_row(row, low, high)
    for i in range(3):
        assert cells(starts[rows == i], ends[rows == i]) == cells(low[row == i], high[row == i])
    one, other = (united(low[row == i], high[row == i]) for i in (0, 1))
    assert (one[0][1:] > one[1][:-1]).all()
    assert cells(*clipped(*one, *other)[1:]) == cells(*one) & cells(*other)
    assert cells(*outside(*one, *other)[1:]) == cells(*one) - cells(*other)
    assert length_within(*one, *other).sum() == len(cells(*one) & cells(*other))
