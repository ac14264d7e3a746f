"""The frame of a large neighbourhood search: patches of nearby stops are cut out and put back."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base import work_of
from ...base.arrays import Indices
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import (
    at_predecessors,
    at_successors,
    cycle_cost,
    leg_between,
    legs_of,
    stretch_between,
)
from ...routing.local_search import shorten
from ..turns import next_neighbourhood
from .patch import PatchTour
from .problem import Problem, Selection

_CANDIDATES_PER_PATCH = 1800
#: They are drawn among the nodes nearest each free stop: so many times a stop's share of all nodes.
_DRAWN_SHARES = 3
#: A node's chance falls as one over its rank in nearness plus this.
_RANK_OFFSET = 10
#: The held stops near a patch that are looked at.
_NEAR_STOPS = 16
#: A cost of 0 becomes this share of the other: nobody wants a needless stop or a needless walk.
_TIE_BREAKING_SHARE = 1e-3
_SHORTEST_LEG = 1e-3
#: By their two ends, the stretches of tour that lie outside a patch.
Folded = dict[tuple[int, int], list[int]]


def unfolded(order: list[int], folded: Folded) -> list[int]:
    """The whole tour, from a patch's."""
    tour = []
    folded = dict(folded)
    for a, b in legs_of(order):
        between = folded.pop((a, b)) if (a, b) in folded else folded.pop((b, a), [])[::-1]
        tour += [a, *between]
    return tour


class Patches:
    """The base of a search. ``best`` is the best selection so far."""

    def __init__(
        self,
        problem: Problem,
        selection: Selection,
        rng: np.random.Generator,
        budget: Budget,
        monitor: Monitor,
    ) -> None:
        self._problem = problem
        self._rng = rng
        self._budget = budget
        self._monitor = monitor
        self._now = replace(selection, tour=list(selection.tour))
        self._counts = problem.sees.take(selection.stops).counts()
        self._unseen = problem.unseen(self._counts)
        self._turns: dict[int, float] = {}
        self._length = 0.0
        self._reorder()
        leg = max(self._length / max(len(selection.tour), 1), _SHORTEST_LEG)
        self._view = problem.view_cost or _TIE_BREAKING_SHARE * problem.travel_cost * leg
        self._travel = problem.travel_cost or _TIE_BREAKING_SHARE * problem.view_cost / leg
        #: The cost of an average stop with its leg.
        self._scale = self._view + self._travel * leg
        self.best = self._now

    @property
    def _cost(self) -> float:
        views = len(self._now.tour) - len(self._now.termini)
        return self._view * views + self._travel * self._length

    def _reorder(self) -> None:
        """Shorten the whole tour, and measure it truly."""
        tour = self._now.tour
        if len(tour) > 1:
            table = self._problem.travel_costs(np.array(tour), self._budget)
            self._budget.charge(work_of.reordering(len(tour), len(tour), 0))
            closing_leg = self._now.closing_leg
            order = list(range(len(tour)))
            order = shorten(table, order, len(tour), self._rng, self._monitor, closing_leg)
            self._length = cycle_cost(table, order, closing_leg)
            self._now.tour = [tour[i] for i in order]

    def _next_free(self, count: int) -> list[int]:
        """So many stops round the one that has had fewest turns."""
        movable = np.array(self._now.movable)
        turns = np.array([self._turns.get(node, 0.0) for node in movable.tolist()])
        places = self._problem.places[movable]
        return list(movable[next_neighbourhood(places, turns, count, self._rng)].tolist())

    def _candidates(self, free: list[int], most: int = _CANDIDATES_PER_PATCH) -> Indices:
        """Nodes round the free stops: nearly all that are close to one, and fewer farther off."""
        problem = self._problem
        share = most // len(free)
        nodes = len(problem.places)
        count = min(max(_DRAWN_SHARES * nodes // len(self._now.stops), share), nodes)
        near = problem.tree.query(problem.places[free], count)[1].reshape(len(free), count)
        keys = self._rng.exponential(size=near.shape) * (np.arange(count) + _RANK_OFFSET)
        self._budget.charge(work_of.nearest_nodes(near.size))
        drawn = keys.argpartition(min(share, count) - 1, axis=1)[:, :share]
        return np.unique(np.take_along_axis(near, drawn, axis=1))

    def _held_near(self, free: list[int]) -> list[int]:
        """The held stops, and the start, that are nearest to a free stop."""
        held = np.array([n for n in (*self._now.tour, *self._now.done) if n not in free], int)
        apart = cKDTree(self._problem.places[free]).query(self._problem.places[held])[0]
        return held[np.argsort(apart, kind="stable")[:_NEAR_STOPS]].tolist()

    def _fold(self, open_nodes: set[int], shown: Collection[int] = ()) -> tuple[list[int], Folded]:
        """The tour's nodes that are open, next to those or ``shown``; and the stretches between."""
        tour = self._now.tour
        is_open = np.array([node in open_nodes for node in tour])
        is_shown = np.array([node in shown for node in tour])
        leg_is_open = is_open | at_successors(is_open)
        if (closing_leg := self._now.closing_leg) is not None:
            leg_is_open[leg_between(*closing_leg, len(tour))] = False
        at = np.flatnonzero(leg_is_open | at_predecessors(leg_is_open) | is_shown).tolist()
        folded = {
            (tour[i], tour[j]): stretch_between(tour, i, j)
            for i, j in legs_of(at)
            if not leg_is_open[i]
        }
        return [tour[i] for i in at], folded

    def _patch_tour(self, nodes: Indices, order: list[int], folded: Folded) -> PatchTour:
        local = dict(zip(order, np.searchsorted(nodes, order).tolist()))
        locked = {(local[a], local[b]) for a, b in folded}
        return PatchTour(
            self._problem.walks(nodes, self._budget), [local[n] for n in order], locked
        )

    def _charge_patch(self, nodes: Indices) -> None:
        first = self._problem.sees.first
        runs = int((first[nodes + 1] - first[nodes]).sum())
        self._budget.charge(work_of.patch(len(self._counts), runs, len(self._now.tour)))
