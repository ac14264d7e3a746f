import numpy as np
from hypothesis import given
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.solvers.tour_bounds.shortcuts import short_gate_tour, with_missed_regions


def apart(points, others):
    return np.linalg.norm(points[:, None] - others, axis=2)


@given(seeds)
def test_a_tour_round_a_ring_takes_the_inner_gates_in_turn(seed):
    rng = np.random.default_rng(seed)
    angles = np.pi / 4 * np.r_[0, 1 + rng.permutation(7)]
    radii = rng.permuted(np.tile([1, 2, 3], (8, 1)), axis=1)
    points = (radii[..., None] * np.c_[np.cos(angles), np.sin(angles)][:, None]).reshape(-1, 2)
    distance = apart(points, points)
    gates = short_gate_tour(distance, np.arange(0, 25, 3), SILENT)
    assert (gates[0] // 3, sorted(gates // 3)) == (0, list(range(8)))
    assert np.isclose(distance[gates, np.roll(gates, 1)].sum(), 16 * np.sin(np.pi / 8))


def test_each_leg_takes_in_the_region_that_it_misses_by_most():
    square = [(0, 0), (10, 0), (10, 10), (0, 10)]
    south = (5, -9)
    less_south = (5, -3)
    on_the_way = (10, 5)
    west = (-4, 5)
    points = np.array([*square, south, less_south, on_the_way, west], float)
    table = apart(points, points)

    def regions(most):
        legs = np.full(4, 10.0)
        return with_missed_regions(
            np.arange(4), legs, table[:4], np.arange(9), table, most
        ).tolist()

    assert regions(1) == [0, 4, 1, 2, 3]
    assert regions(4) == [0, 4, 1, 2, 3, 7]
