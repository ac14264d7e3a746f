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
from gwrp.solvers.partial.ordered_search import OrderedSwapSearch
from gwrp.solvers.partial.problem import Demand, Problem, Selection
from gwrp.solvers.partial.runs import Runs, running_sum
from gwrp.solvers.partial.search import SwapSearch
from gwrp.solvers.partial.trim import trimmed


def runs_of(table):
    row, column = np.nonzero(table)
    return Runs.of(row, column, column + 1, table.shape)


class Tables(Problem):
    """Node 0 is the start. The ``end`` of an open route is node 10."""

    def __init__(self, seed, costs, linked, end=None):
        self.end = end
        rng = np.random.default_rng(seed)
        self.table = rng.random((11, 24)) < 0.33
        self.table[[0, end or 0]] = False
        self.sees = runs_of(self.table)
        self.places = rng.uniform(0, 10, (11, 2))
        self.sizes = np.r_[rng.uniform(0.5, 2, 20), np.ones(4)] * self.table.any(axis=0)
        self.demands = [Demand(0, 20, 0.15 * self.sizes[:20].sum()), Demand(20, 24, each=True)]
        self.allowed = ~np.isin(np.arange(11), [0, end])
        self.view_cost, self.travel_cost = costs
        self.apart = np.linalg.norm(self.places[:, None] - self.places, axis=2)
        self.link_reach = 6.0 * linked

    def _walks(self, nodes, budget):
        return lambda i: self.apart[nodes[i], nodes]

    def _travel_costs(self, nodes, budget):
        return self.apart[np.ix_(nodes, nodes)]

    def links(self, nodes, budget, graded=False):
        return lambda i: (self.apart[nodes[i], nodes] <= 6) & self.allowed[nodes]

    def meets_demands(self, stops):
        return (self.unseen(self.table[list(stops)].sum(axis=0)) <= self.allowances).all()

    def is_sound(self, stops):
        graph = self.apart[np.ix_(stops, stops)] <= (self.link_reach or np.inf)
        is_one_group = csgraph.connected_components(graph)[0] == 1
        return self.allowed[stops].all() and self.meets_demands(stops) and is_one_group

    def is_in_order(self, stops):
        return all(self.apart[stop, stops[:i]].min() <= 6 for i, stop in enumerate(stops) if i)

    def selection(self, stops):
        termini = [0] if self.end is None else [0, self.end]
        return Selection(termini, start=0, end=self.end).with_stops(stops)

    def cost(self, stops):
        length = self.apart[[0, *stops], [*stops, self.end or 0]].sum()
        return self.view_cost * len(stops) + self.travel_cost * length


def subsets(most):
    return (
        list(each) for n in range(1, most + 1) for each in itertools.combinations(range(1, 11), n)
    )


@pytest.mark.parametrize(
    ("costs", "end", "kind"),
    [
        *itertools.product([(10, 1), (1, 1)], [None], ["unlinked", "linked"]),
        ((1, 1), 10, "linked"),
        ((1, 1), 10, "in order"),
    ],
)
def test_stops_links_and_order_against_brute_force(costs, end, kind):
    """The search is a heuristic: it is always sound, and nearly always optimal."""
    ratios = []
    for seed in range(12):
        problem = Tables(seed, costs, kind != "unlinked", end)
        sound = [stops for stops in subsets(5) if problem.is_sound(stops)]
        if sound:
            orders = (order for stops in sound for order in itertools.permutations(stops))
            greedy = Greedy(problem, [], Budget(0), SILENT)
            greedy.cover()
            greedy.join()
            first = problem.selection(greedy.stops)
            searcher = OrderedSwapSearch if kind == "in order" else SwapSearch
            search = searcher(problem, first, np.random.default_rng(0), Budget(0.4), SILENT)
            search.run()
            holds = problem.is_in_order if kind == "in order" else bool
            best = next(filter(holds, sorted(map(list, orders), key=problem.cost)))
            assert problem.is_sound(search.best.visited)
            assert holds(search.best.visited)
            ratios.append(problem.cost(search.best.visited) / problem.cost(best))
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
    table = rng.random((6, 30)) < 0.5
    wanted = rng.random(30) < 0.6
    weights = rng.random(60)
    runs = Runs.side_by_side([runs_of(table), runs_of(~table)])
    assert runs.differences() @ running_sum(weights) == pytest.approx(
        np.c_[table, ~table] @ weights
    )
    part = runs_of(table).only(wanted).take([4, 1])
    assert part.elements(0).tolist() == np.flatnonzero(table[4, wanted]).tolist()
    assert part.counts().tolist() == table[[4, 1]][:, wanted].sum(axis=0).tolist()


@pytest.mark.parametrize(("most_cost", "end"), [(np.inf, None), (40, None), (40, 10)])
def test_annealing_against_brute_force(most_cost, end):
    """Under a greatest cost, what is least is the unseen size."""
    ratios = []
    for seed in range(8):
        problem = Tables(seed, (10, 1), False, end)
        problem.demands = [Demand(0, 24, 0.15 * problem.sizes.sum())]

        def value(stops, problem=problem):
            if most_cost == np.inf:
                return problem.cost(stops) if problem.meets_demands(stops) else np.inf
            unseen = problem.unseen(problem.table[list(stops)].sum(axis=0))[0]
            return unseen if problem.cost(stops) <= most_cost else np.inf

        enough = filter(problem.meets_demands, subsets(5)) if most_cost == np.inf else subsets(3)
        orders = (order for stops in enough for order in itertools.permutations(stops))
        first = problem.selection(np.flatnonzero(problem.allowed).tolist())
        rng = np.random.default_rng(0)
        first = trimmed(problem, first, most_cost, SILENT)
        search = CoverAnnealing(problem, first, rng, Budget(0.3), SILENT, None, most_cost)
        search.run(0.2, 0.005)
        ratios.append(value(search.best.visited) / min(map(value, orders)))
    assert np.median(ratios) == pytest.approx(1)
    assert np.mean(ratios) <= 1.03
