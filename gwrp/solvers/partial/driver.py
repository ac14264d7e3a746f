"""What every planner of a partial cover does between its searches: time, order and trim."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...base.arrays import Floats
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import FEWEST_TO_ORDER, arriving_costs
from ...routing.given_order import GivenOrder
from ...routing.local_search import nearest_neighbour, shorten
from ...routing.precedence import Precedence
from .problem import Network, Problem, Selection
from .trim import trimmed


class Driver:
    """The base of a solver, which improves a ``selection`` of a ``problem``'s nodes in stages."""

    problem: Problem
    selection: Selection

    def __init__(
        self, seed: int, began: float, seconds: float, most_cost: float, monitor: Monitor
    ) -> None:
        """Its searches end so many ``seconds`` after the monotonic time ``began``; 0 is never."""
        self._rng = np.random.default_rng(int(seed))
        self._deadline = began + seconds if seconds else None
        self._most_cost = most_cost
        self._monitor = monitor
        #: Whether stops to keep have lost the order of their numbers.
        self.is_renumbered = False

    def _budget(self, work: float, share: float) -> Budget:
        """So much work or, under a time limit, that share of the time left."""
        if self._deadline is None:
            return Budget(work)
        now = time.monotonic()
        return Budget(work, now + share * (self._deadline - now))

    @property
    def _is_overdue(self) -> bool:
        return self._deadline is not None and time.monotonic() > self._deadline

    def _costs(self, nodes: list[int]) -> Floats:
        return self.problem.travel_costs(np.array(nodes, int), Budget(0))

    def _shorten(self, kicks_per_stop: float) -> None:
        """Shorten the tour by true costs; afresh if that is better."""
        selection = self.selection
        tour = selection.tour
        if len(tour) >= FEWEST_TO_ORDER:
            costs = self._costs(tour)
            firsts = list(range(len(tour))), nearest_neighbour(costs)
            order = min(firsts, key=lambda order: arriving_costs(costs, order).sum())
            kicks = round(kicks_per_stop * len(tour))
            order = shorten(costs, order, kicks, self._rng, self._monitor, selection.closing_leg)
            self.selection = replace(selection, tour=[tour[i] for i in order])

    def _follow_given_order(
        self,
        costs: Floats,
        order: list[int],
        precedence: Precedence,
        numbers: Sequence[float | None],
        cost: float,
    ) -> None:
        """Take an order of the route's places, or one nearer to the ``numbers`` of those to keep.

        ``cost`` is that of the whole plan in that order.
        """
        selection = self.selection
        places = selection.route.places
        kept = [places.index(node) for node in sorted(selection.kept)]
        # With no stop that could be dropped to pay for it, their order must not pass MAX_COST.
        most_cost = 0 if selection.movable else self._most_cost
        given = GivenOrder.of(kept, numbers, cost, self.problem.travel_cost, most_cost)
        has_start = selection.start is not None
        order = given.tour(costs, order, has_start, precedence, self._rng, self._monitor)
        self.is_renumbered = given.is_broken_by(order)
        self.selection = replace(selection, tour=[places[i] for i in order])

    def _trim(self, most_cost: float, network: Network | None = None) -> bool:
        """Drop stops until the plan costs no more. Say whether any had to go."""
        before = self.selection
        if before.visited:
            self.selection = trimmed(self.problem, before, most_cost, self._monitor, network)
        return len(self.selection.tour) < len(before.tour)
