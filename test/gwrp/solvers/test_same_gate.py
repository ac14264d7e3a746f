import itertools

import numpy as np
import pytest
from hypothesis import given
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.solvers.hardest import hardest_regions
from gwrp.solvers.held_karp import held_karp
from gwrp.solvers.same_gate import same_gate_bounds


def apart(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


def shortest_tour(distance, first):
    """Through one gate of each region, by trying every order and every gate of the first."""
    gates = [np.arange(low, high) for low, high in zip(first, first[1:])]
    best = np.inf
    for order in itertools.permutations(gates[1:]):
        walks = distance[np.ix_(gates[0], order[0])]
        for here, there in zip(order, [*order[1:], gates[0]]):
            walks = (walks[:, :, None] + distance[np.ix_(here, there)]).min(axis=1)
        best = min(best, walks.diagonal().min())
    return best


@given(seeds)
def test_no_tour_beats_the_bound_whatever_the_distances(seed):
    rng = np.random.default_rng(seed)
    first = np.r_[0, np.cumsum(rng.integers(1, 4, rng.integers(4, 8)))]
    distance = apart(rng.random((first[-1], 2)))
    if seed % 2:  # No triangle inequality, and some below 0, as among the ends of gates.
        noise = rng.uniform(-0.1, 0.3, distance.shape)
        distance += noise + noise.T
    best = shortest_tour(distance, first)
    assert max(same_gate_bounds(distance, first, abs(best) + 0.5, 80, SILENT)) <= best + 1e-9


@given(seeds)
def test_the_bound_holds_where_far_regions_have_no_tolls(seed):
    rng, first = np.random.default_rng(seed), np.arange(0, 22, 3)
    distance = apart(rng.random((7, 1, 2)).repeat(3, 1).reshape(-1, 2) + rng.random((21, 2)) / 2)
    best = shortest_tour(distance, first[:-1])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("gwrp.solvers.same_gate._NEIGHBOURS", 1)
        assert (
            max(same_gate_bounds(distance[:18, :18], first[:-1], best, 80, SILENT)) <= best + 1e-9
        )


def test_crossing_a_region_is_no_longer_free():
    # Eight stretches of a circle, each with a gate at both ends, fill nine tenths of it.
    angles = np.pi / 4 * (np.arange(8)[:, None] + [0, 0.9]).ravel()
    distance, first = apart(np.c_[np.cos(angles), np.sin(angles)]), np.arange(0, 17, 2)
    best = shortest_tour(distance, first)
    plain, *tolled = same_gate_bounds(distance, first, best, 600, SILENT)
    assert plain < 0.15 * best
    assert 5 * plain < max(tolled) <= best + 1e-9


def test_a_region_that_gives_a_free_ride_is_left_out():
    distance = np.zeros((5, 5))
    distance[:4, :4] = apart(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]))
    chosen = hardest_regions(distance, 10, SILENT)
    assert (chosen[0], sorted(chosen)) == (0, [0, 1, 2, 3])
    assert held_karp(distance, 4, 100, SILENT)[0] <= 3
    assert held_karp(distance[np.ix_(chosen, chosen)], 4, 100, SILENT)[0] == 4
