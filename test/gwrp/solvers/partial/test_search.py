"""The solver on small tables, against trying every set of stops in every order."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csgraph
from shapes import seeds

from gwrp.base.budget import Budget
from gwrp.base.progress import SILENT
from gwrp.solvers.partial.annealing import CoverAnnealing
from gwrp.solvers.partial.bound import CoverBound
from gwrp.solvers.partial.greedy import Greedy
from gwrp.solvers.partial.problem import Demand, Problem, Selection
from gwrp.solvers.partial.runs import Runs, running_sum
from gwrp.solvers.partial.search import SwapSearch
from gwrp.solvers.partial.trim import trimmed


def runs_of(table):
    row, column = np.nonzero(table)
    return Runs.of(row, column, column + 1, table.shape)


class Tables(Problem):
    """Node 0 is the start."""

    def __init__(self, seed, costs, linked):
        rng = np.random.default_rng(seed)
        self.table = rng.random((11, 24)) < 0.33
        self.table[0] = False
        self.sees, self.places = runs_of(self.table), rng.uniform(0, 10, (11, 2))
        self.sizes = np.r_[rng.uniform(0.5, 2, 20), np.ones(4)] * self.table.any(axis=0)
        self.demands = [Demand(0, 20, 0.15 * self.sizes[:20].sum()), Demand(20, 24, each=True)]
        self.allowed, (self.view_cost, self.travel_cost) = np.arange(11) > 0, costs
        self.apart = np.linalg.norm(self.places[:, None] - self.places, axis=2)
        self.link_reach = 6.0 * linked

    def walks(self, nodes, budget):
        return lambda i: self.apart[nodes[i], nodes]

    def walk_table(self, nodes, budget):
        return self.apart[np.ix_(nodes, nodes)]

    def links(self, nodes, budget, graded=False):
        return lambda i: (self.apart[nodes[i], nodes] <= 6) & (nodes > 0)

    def meets_demands(self, stops):
        return (self.unseen(self.table[list(stops)].sum(axis=0)) <= self.allowances).all()

    def is_sound(self, stops):
        graph = self.apart[np.ix_(stops, stops)] <= (self.link_reach or np.inf)
        return self.meets_demands(stops) and csgraph.connected_components(graph)[0] == 1

    def cost(self, stops):
        length = self.apart[[0, *stops], [*stops, 0]].sum()
        return self.view_cost * len(stops) + self.travel_cost * length


def subsets(most):
    return (
        list(each) for n in range(1, most + 1) for each in itertools.combinations(range(1, 11), n)
    )


@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("costs", [(10, 1), (1, 1)])
def test_stops_links_and_order_against_brute_force(costs, linked):
    """The search is a heuristic: it is always sound, and nearly always optimal."""
    ratios = []
    for seed in range(12):
        problem = Tables(seed, costs, linked)
        sound = [stops for stops in subsets(5) if problem.is_sound(stops)]
        if sound:
            orders = (order for stops in sound for order in itertools.permutations(stops))
            greedy = Greedy(problem, [], Budget(0), SILENT)
            greedy.cover()
            greedy.join()
            first = Selection([0, *greedy.stops], start=0)
            search = SwapSearch(problem, first, np.random.default_rng(0), Budget(0.4), SILENT)
            search.run()
            assert problem.is_sound(search.best.visited)
            ratios.append(problem.cost(search.best.visited) / min(map(problem.cost, orders)))
    assert np.median(ratios) == pytest.approx(1)
    assert np.mean(ratios) <= 1.02


@given(seeds)
def test_the_bound_against_brute_force(seed):
    problem = Tables(seed, (1, 0), False)
    fewest = next(len(stops) for stops in subsets(10) if problem.meets_demands(stops))
    least = CoverBound(problem.sizes, problem.demands).improve(problem.sees, 100, SILENT)[0]
    assert 0.4 * fewest <= least <= fewest + 1e-9


@given(seeds)
def test_runs_against_a_dense_table(seed):
    rng = np.random.default_rng(seed)
    table, wanted, weights = rng.random((6, 30)) < 0.5, rng.random(30) < 0.6, rng.random(60)
    runs = Runs.side_by_side([runs_of(table), runs_of(~table)])
    assert runs.differences() @ running_sum(weights) == pytest.approx(
        np.c_[table, ~table] @ weights
    )
    part = runs_of(table).only(wanted).take([4, 1])
    assert part.elements(0).tolist() == np.flatnonzero(table[4, wanted]).tolist()
    assert part.counts().tolist() == table[[4, 1]][:, wanted].sum(axis=0).tolist()


@pytest.mark.parametrize("most_cost", [np.inf, 40])
def test_annealing_against_brute_force(most_cost):
    """Under a greatest cost, what is least is the unseen size."""
    ratios = []
    for seed in range(8):
        problem = Tables(seed, (10, 1), False)
        problem.demands = [Demand(0, 24, 0.15 * problem.sizes.sum())]

        def value(stops, problem=problem):
            if most_cost == np.inf:
                return problem.cost(stops) if problem.meets_demands(stops) else np.inf
            unseen = problem.unseen(problem.table[list(stops)].sum(axis=0))[0]
            return unseen if problem.cost(stops) <= most_cost else np.inf

        orders = (order for stops in subsets(5) for order in itertools.permutations(stops))
        first, rng = Selection(list(range(11)), start=0), np.random.default_rng(0)
        first = trimmed(problem, first, most_cost, Budget(0), SILENT)
        search = CoverAnnealing(problem, first, rng, Budget(0.3), SILENT, None, most_cost)
        search.run(0.2, 0.005)
        ratios.append(value(search.best.visited) / min(map(value, orders)))
    assert np.median(ratios) == pytest.approx(1)
    assert np.mean(ratios) <= 1.03
