import itertools

import numpy as np
import pytest
from hypothesis import given
from shapes import (
    seeds,
)

from gwrp.base.progress import SILENT
from gwrp.routing.local_search import nearest_neighbour, shorten
from gwrp.solvers.tour_bounds.held_karp import held_karp


@given(seeds)
def test_tours_and_their_bound_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    points = rng.random((8, 2))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    best = min(
        distance[[0, *order], [*order, 0]].sum() for order in itertools.permutations(range(1, 8))
    )
    order = shorten(distance, nearest_neighbour(distance), 100, rng)
    assert (order[0], sorted(order)) == (0, list(range(8)))
    assert distance[order, np.roll(order, 1)].sum() == pytest.approx(best, abs=1e-5)
    assert 0.9 * best <= held_karp(distance, best, 100, SILENT)[0] <= best + 1e-9
