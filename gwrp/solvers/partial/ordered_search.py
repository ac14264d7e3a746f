"""The swap search, with the order of scans as one more weighted constraint.

    each stop but the first of its group is linked to an earlier one, or to one that is done

Each change is judged in the place of the tour where the stop could truly be made, so the search
moves a stop where the route would otherwise have to turn back.
"""

from __future__ import annotations

import numpy as np

from ...base import work_of
from ...base.arrays import Indices
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import cycle_cost
from ...routing.precedence_search import linked_tour
from .ordered_tour import OrderedTour
from .patch import PatchCover, PatchLinks
from .patches import Folded
from .search import Patch, SwapSearch
from .swaps import Swaps, Terms

#: As shares of the cost of an average stop: the first weight of a stop that is linked to no
#: earlier one, what each step adds while there is one, and a weight that nothing outweighs.
_FIRST_WEIGHT = 0.3
_WEIGHT_GROWTH = 0.15
_FORBIDDING_WEIGHT = 1000
#: Kicks whenever the whole tour is shortened: for each stop, and at most.
_KICKS_PER_STOP = 2
_MOST_KICKS = 100


class OrderedSwaps(Swaps):
    """A state is feasible only if no more stops are loose than at first."""

    tour: OrderedTour

    def __init__(
        self,
        parts: tuple[PatchCover, PatchLinks, OrderedTour],
        patch: Patch,
        terms: Terms,
        rng: np.random.Generator,
        budget: Budget,
    ) -> None:
        super().__init__(parts, patch.free, patch.allowed, terms, rng, budget)
        self._most_loose = len(self.tour.loose())
        self._metres_per_stop = terms.scale / terms.travel_cost
        self.tour.penalty = _FIRST_WEIGHT * self._metres_per_stop

    def _is_linked(self, groups: int) -> bool:
        self._budget.charge(work_of.order_step(len(self.tour.order)))
        return super()._is_linked(groups) and len(self.tour.loose()) <= self._most_loose

    def _rows_to_mend(self, missing: Indices, broken: Indices, is_split: bool) -> Indices:
        loose = self.tour.loose()
        if len(loose) > self._most_loose:
            self.tour.penalty += _WEIGHT_GROWTH * self._metres_per_stop
            if not is_split and (not len(broken) or self._rng.random() < 0.5):
                return np.unique(np.concatenate([self.tour.menders(stop) for stop in loose]))
        return super()._rows_to_mend(missing, broken, is_split)

    def firm_up(self, monitor: Monitor) -> bool:
        self.tour.penalty = _FORBIDDING_WEIGHT * self._metres_per_stop
        return super().firm_up(monitor)


class OrderedSwapSearch(SwapSearch):
    """For a problem with links. Its tours begin at the start, and keep the order of scans."""

    def _reorder(self) -> None:
        now = self._now
        walked = now.from_start()
        tour = walked.tour
        if len(tour) > 1:
            table = self._problem.travel_costs(np.array(tour), self._budget)
            kicks = min(_KICKS_PER_STOP * len(tour), _MOST_KICKS)
            self._budget.charge(work_of.reordering(len(tour), kicks, 0))
            order = linked_tour(
                table,
                list(range(len(tour))),
                now.start is not None,
                self._network.precedence(walked.route, now.done),
                kicks,
                self._rng,
                self._monitor,
            )
            self._length = cycle_cost(table, order, walked.closing_leg)
            now.tour = [tour[i] for i in order]

    def _shown(self, held: set[int]) -> set[int]:
        return {*held, self._now.tour[0]}

    def _unfolded(self, order: list[int], folded: Folded) -> list[int]:
        following = {tail: stretch for (tail, _), stretch in folded.items()}
        return [each for node in order for each in (node, *following.get(node, ()))]

    def _tied_stops(self, free: set[int], among: list[int]) -> list[int]:
        """Those that are linked to an earlier stop that is held, or to one that is done."""
        position = {node: i for i, node in enumerate([*self._now.done, *self._now.tour])}
        termini = self._now.termini
        return [
            stop
            for stop in among
            if stop in termini
            or any(position[n] < position[stop] for n in self._network.neighbours[stop] - free)
        ]

    def _swaps(self, patch: Patch, terms: Terms) -> Swaps:
        nodes = patch.nodes
        if patch.links is None:
            return super()._swaps(patch, terms)
        free = set(nodes[patch.free].tolist())
        held = [node for node in patch.order if node not in free]
        tied = np.isin(nodes, self._tied_stops(free, held))
        for done in np.flatnonzero(np.isin(nodes, self._now.done)).tolist():
            tied |= patch.links.strengths(done) > 0
        local = dict(zip(patch.order, np.searchsorted(nodes, patch.order).tolist()))
        tour = OrderedTour(
            self._problem.walks(nodes, self._budget),
            patch.links.strengths,
            [local[node] for node in patch.order],
            {local[tail] for tail, _ in patch.folded},
            {local[node] for node in self._now.termini if node in local},
            tied,
        )
        parts = patch.cover, patch.links, tour
        return OrderedSwaps(parts, patch, terms, self._rng, self._budget)
