import itertools

import numpy as np
import pytest
from hypothesis import given
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.solvers.tour_bounds.held_karp import held_karp
from gwrp.solvers.tour_bounds.lagrangian import same_gate_bounds
from gwrp.solvers.tour_bounds.region_choice import hardest_regions
from gwrp.solvers.tour_bounds.subtours import Subtours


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


@pytest.mark.parametrize(("rounds", "eliminates_subtours"), [(80, False), (200, True)])
@given(seeds)
def test_no_tour_beats_the_bound_whatever_the_distances(rounds, eliminates_subtours, seed):
    rng = np.random.default_rng(seed)
    first = np.r_[0, np.cumsum(rng.integers(1, 4, rng.integers(4, 8)))]
    distance = apart(rng.random((first[-1], 2)))
    if seed % 2:  # No triangle inequality, and some below 0, as among the ends of gates.
        noise = rng.uniform(-0.1, 0.3, distance.shape)
        distance += noise + noise.T
    best = shortest_tour(distance, first)
    bounds = same_gate_bounds(distance, first, abs(best) + 0.5, rounds, SILENT, eliminates_subtours)
    assert max(bounds) <= best + 1e-9


@pytest.mark.parametrize(("rounds", "eliminates_subtours"), [(80, False), (200, True)])
@given(seeds)
def test_the_bound_holds_where_far_regions_have_no_multipliers(rounds, eliminates_subtours, seed):
    rng = np.random.default_rng(seed)
    first = np.arange(0, 22, 3)
    distance = apart(rng.random((7, 1, 2)).repeat(3, 1).reshape(-1, 2) + rng.random((21, 2)) / 2)
    best = shortest_tour(distance, first[:-1])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("gwrp.solvers.tour_bounds.lagrangian._NEAREST_REGIONS", 1)
        patch.setattr("gwrp.solvers.tour_bounds.lagrangian._NEAREST_REGIONS_WITH_SUBTOURS", 2)
        bounds = same_gate_bounds(
            distance[:18, :18], first[:-1], best, rounds, SILENT, eliminates_subtours
        )
        assert max(bounds) <= best + 1e-9


def overlapping_regions(rng):
    """Seven regions, each but the first with gates in two of three villages."""
    villages = 10 * rng.random((3, 2))
    homes = np.r_[0, np.concatenate([rng.permutation(3)[:2] for _ in range(6)])]
    return apart(villages[homes] + rng.random((13, 2))), np.r_[0, np.arange(1, 14, 2)]


def test_subtour_constraints_close_a_third_of_the_gap_where_regions_overlap():
    gaps = np.zeros(2)
    for seed in range(12):
        distance, first = overlapping_regions(np.random.default_rng(seed))
        best = shortest_tour(distance, first)
        for eliminates_subtours in (False, True):
            bound = max(same_gate_bounds(distance, first, best, 600, SILENT, eliminates_subtours))
            assert bound <= best + 1e-9
            gaps[int(eliminates_subtours)] += 1 - bound / best
    assert gaps[1] < 2 / 3 * gaps[0]


@given(seeds)
def test_no_real_tour_gets_dearer_by_the_subtour_multipliers(seed):
    rng = np.random.default_rng(seed)
    distance, first = overlapping_regions(rng)
    region = np.repeat(np.arange(7), np.diff(first))
    one, other = np.nonzero(region[:, None] < region)
    subtours = Subtours(distance, region, (one, other))
    # A false tour: two triangles, through one gate each of the other six regions.
    gates = rng.permutation(first[1:-1] + rng.integers(2, size=6))
    triangle = np.full(13, -1)
    triangle[gates] = np.arange(6) // 3
    pair_use = 1.0 * ((triangle[one] == triangle[other]) & (triangle[one] >= 0))
    gate_use = 1.0 * (triangle >= 0)
    for turn in range(100):
        subtours.adjust(pair_use, gate_use, 1.0)
        if turn == 70:
            subtours.renew(SILENT)
    assert subtours.pair_terms @ pair_use > subtours.gate_terms @ gate_use
    pair_terms = np.zeros((13, 13))
    pair_terms[one, other] = pair_terms[other, one] = subtours.pair_terms
    gate_terms = (subtours.gate_terms[:, None] + subtours.gate_terms) / 2
    assert shortest_tour(gate_terms - pair_terms, first) >= -1e-9


def test_crossing_a_region_is_no_longer_free():
    # Eight stretches of a circle, each with a gate at both ends, fill nine tenths of it.
    angles = np.pi / 4 * (np.arange(8)[:, None] + [0, 0.9]).ravel()
    distance = apart(np.c_[np.cos(angles), np.sin(angles)])
    first = np.arange(0, 17, 2)
    best = shortest_tour(distance, first)
    plain, *relaxed = same_gate_bounds(distance, first, best, 600, SILENT)
    assert plain < 0.15 * best
    assert 5 * plain < max(relaxed) <= best + 1e-9


def test_a_region_that_gives_a_shortcut_is_left_out():
    distance = np.zeros((5, 5))
    distance[:4, :4] = apart(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]))
    chosen = hardest_regions(distance, 10, SILENT)
    assert (chosen[0], sorted(chosen)) == (0, [0, 1, 2, 3])
    assert held_karp(distance, 4, 100, SILENT)[0] <= 3
    assert held_karp(distance[np.ix_(chosen, chosen)], 4, 100, SILENT)[0] == 4
