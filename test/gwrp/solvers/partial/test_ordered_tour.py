"""The changes that a patch foresees, against making each one and counting."""

import numpy as np
import pytest
from hypothesis import given
from shapes import seeds

from gwrp.solvers.partial.ordered_tour import OrderedTour

PENALTY = 0.7


@given(seeds)
def test_every_swap_drop_and_addition(seed):
    rng = np.random.default_rng(seed)
    points = rng.random((12, 2))
    walks = np.linalg.norm(points[:, None] - points, axis=2)
    links = np.triu(rng.random((12, 12)) < 0.3, 1)
    links |= links.T
    start = 0 if seed % 2 else None
    tied = (rng.random(12) < 0.2) | (np.arange(12) == start)
    order = list(range(rng.integers(2, 8)))
    locked = {4} if len(order) > 5 else set()
    stops = [node for node in order if node not in (start, 4, 5)]
    termini = {start} - {None}
    tour = OrderedTour(walks.__getitem__, links.__getitem__, order[:], locked, termini, tied)
    tour.penalty = PENALTY

    def loose(order):
        earlier = ([n for n in order[:i] if n != start] for i in range(len(order)))
        return [n for n, before in zip(order, earlier) if not (tied[n] or links[n, before].any())]

    def value(order):
        return walks[order, np.roll(order, 1)].sum() + PENALTY * len(loose(order))

    def best_with(node, order):
        gaps = [g for g in range(start is not None, len(order) + 1) if order[g - 1] not in locked]
        return min(value([*order[:gap], node, *order[gap:]]) for gap in gaps)

    rows = np.arange(8, 12)
    rests = [[node for node in order if node != stop] for stop in (*stops, None)]
    swaps, drops = tour.changes(rows, stops)
    expected = [[best_with(row, rest) - value(order) for rest in rests] for row in rows]
    assert tour.loose() == loose(order)
    assert swaps == pytest.approx(np.array(expected), abs=1e-5)
    assert drops == pytest.approx([value(rest) - value(order) for rest in rests[:-1]], abs=1e-5)
    tour.insert(8)
    assert value(tour.order) == pytest.approx(best_with(8, order), abs=1e-5)
