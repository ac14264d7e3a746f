"""Tours in the order of scans, against trying every order."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csgraph
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.routing.given_order import GivenOrder
from gwrp.routing.precedence import Precedence
from gwrp.routing.precedence_search import linked_tour

COUNT = 7


class Case:
    """Point 0 is the start, and the last one may be done."""

    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)
        points = self.rng.random((COUNT, 2))
        self.distance = np.linalg.norm(points[:, None] - points, axis=2)
        self.done = [COUNT] * (seed % 2)
        total = COUNT + len(self.done)
        links = np.triu(self.rng.random((total, total)) < 0.35, 1)
        links[0] = False
        self.links = links | links.T
        self.groups = csgraph.connected_components(self.links)[1]
        self.precedence = Precedence.of(COUNT, np.argwhere(links).tolist(), len(self.done))
        self.orders = [[0, *rest] for rest in itertools.permutations(range(1, COUNT))]

    def holds(self, order):
        for i, point in enumerate(order):
            earlier = order[:i] + self.done
            if self.groups[point] in self.groups[earlier] and not self.links[point, earlier].any():
                return False
        return True

    def length(self, order):
        return self.distance[order, np.roll(order, 1)].sum()


@given(seeds)
def test_the_rule_and_its_mending(seed):
    case = Case(seed)
    for order in case.orders[seed % 20 :: 20]:
        mended = case.precedence.mended(order)
        assert case.precedence.holds(order) == case.holds(order) == (mended == order)
        assert (case.precedence.breaches(order) == 0) == case.holds(order)
        assert case.holds(mended)
        assert sorted(mended) == sorted(order)


def test_the_tour_is_in_order_and_nearly_always_the_shortest():
    ratios = []
    for case in map(Case, range(25)):
        first = list(range(COUNT))
        order = linked_tour(case.distance, first, True, case.precedence, 100, case.rng, SILENT)
        assert order in case.orders
        assert case.holds(order)
        ratios.append(case.length(order) / min(map(case.length, filter(case.holds, case.orders))))
    assert np.median(ratios) == pytest.approx(1)
    assert np.mean(ratios) < 1.005


@given(seeds)
def test_numbers_keep_their_order_whenever_the_rule_allows(seed):
    case = Case(seed)
    allowed = list(filter(case.holds, case.orders))
    best = min(allowed, key=case.length)
    sequence = case.rng.permutation(range(1, COUNT))[: 2 + seed % 5].tolist()
    is_possible = any([p for p in order if p in sequence] == sequence for order in allowed)
    for allowance in (np.inf, 0.1):
        given_order = GivenOrder(sequence, allowance)
        order = given_order.tour(case.distance, best, True, case.precedence, case.rng, SILENT)
        assert order in allowed
        assert case.length(order) <= case.length(best) + allowance + 1e-6
        assert allowance < np.inf or given_order.is_broken_by(order) != is_possible
