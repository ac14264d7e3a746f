"""Large neighbourhood search with threshold accepting: one patch after another is improved.

What may stay unseen is shared by the whole floor. So each patch minimises::

    its cost + sum over demands of penalty * what it leaves unseen

and each penalty follows the allowance that is left.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from .patch import PatchCover, PatchLinks
from .patches import Folded, Patches, unfolded
from .problem import Network, Problem, Selection
from .swaps import Swaps, Terms

_FREE_STOPS = 10
_CANDIDATES_PER_PATCH = 1200
#: Steps for each free stop: of tries to drop one that fail, and of a patch that drops none.
_DROPPING_STEPS_PER_STOP = 3
_MOVING_STEPS_PER_STOP = 3
#: The latter has so many more, as far as walking is the cost.
_FURTHER_MOVING_STEPS_PER_STOP = 5
#: The whole tour is shortened when each stop has been free about so often.
_SWEEPS_PER_REORDERING = 5
#: A patch may end worse than it began by this share of a stop, less and less with time.
_FIRST_THRESHOLD = 0.06
#: The share of patches that try for one stop fewer: always, and more as far as stops are the cost.
_LEAST_DROPPING_SHARE = 0.15
_FURTHER_DROPPING_SHARE = 0.75

#: At first, missing what an average stop sees costs so many stops. It may grow by this factor.
_FIRST_PENALTY_STOPS = 6
_MOST_PENALTY_GROWTH = 10
#: The same under a greatest cost, where nothing matters but what is seen.
_CAPPED_PENALTY_STOPS = 100
#: The least and the greatest factor on a penalty, and the share of it that one sweep applies.
_PENALTY_FACTORS = 0.5, 2
_PENALTY_RATE = 1.0
#: A patch that is to use up the allowance has this share of the penalties.
_SPENDING_PENALTY_SHARE = 0.05
#: All do after this share of the search. Before it, a patch that is the whole plan has this chance.
_SPENDING_AFTER = 0.85
_SPENDING_CHANCE = 0.5

#: In firming up, one percent more coverage is worth this many percent of the cost.
_SLACK_WORTH = 0.5
#: So many turns put a stop behind all that are still to be firmed up.
_TURNS_WHEN_FIRM = 9.0


@dataclass(frozen=True)
class Patch:
    """The problem's ``nodes`` that a patch may use, and the tour's ``order`` of some of them.

    The rest is numbered by position in ``nodes``.
    """

    nodes: Indices
    order: list[int]
    folded: Folded
    free: list[int]
    allowed: Mask
    cover: PatchCover
    links: PatchLinks | None


class SwapSearch(Patches):
    """Improves a selection. No demand that it meets is given up, and the others come first.

    With ``most_cost``, demands are dropped, and as much is seen as that buys.
    """

    def __init__(
        self,
        problem: Problem,
        selection: Selection,
        rng: np.random.Generator,
        budget: Budget,
        monitor: Monitor,
        penalties: Floats | None = None,
        most_cost: float = np.inf,
    ) -> None:
        self._network = Network.of(problem, selection.stops, budget, monitor)
        super().__init__(problem, selection, rng, budget, monitor)
        self._most_cost = most_cost
        self._totals = np.maximum(problem.unseen(np.zeros(len(self._counts), int)), 1e-9)
        self._each = [demand.each for demand in problem.demands]
        self._allowances = np.maximum(problem.allowances, self._unseen)
        #: The cost of each demand's unit of unseen size.
        self.penalties = self._first_penalties() if penalties is None else penalties.copy()
        if most_cost < np.inf:
            self._allowances = self._totals + 1
            self._each = [False] * len(self._each)
            worth = np.array([demand.worth for demand in problem.demands])
            stop_cost = _CAPPED_PENALTY_STOPS * worth * self._scale
            self.penalties = stop_cost * len(selection.tour) / self._totals
        self._best_value = np.inf, np.inf, np.inf
        self._remember()

    def _first_penalties(self) -> Floats:
        """So high that only a stop that adds next to nothing is dropped."""
        highest = _FIRST_PENALTY_STOPS * self._scale * max(len(self._now.stops), 1) / self._totals
        return np.where(self._each, 0.0, highest)

    def _remember(self) -> None:
        groups = len(self._network.groups()) if self._problem.link_reach else 1
        value = self._cost
        shortfall = 0.0
        if self._most_cost < np.inf:
            value += float(self.penalties @ self._unseen)
        else:
            self._allowances = np.maximum(self._problem.allowances, self._unseen + 1e-9)
            shortfall = (
                np.maximum(self._unseen - self._problem.allowances, 0) / self._totals
            ).sum()
        if (shortfall, groups, value) <= self._best_value:
            self._best_value = shortfall, groups, value
            self.best = replace(self._now, tour=list(self._now.tour))

    def _follow_the_allowance(self, share: float) -> None:
        """Move each penalty towards that at which the allowance left would just buy one stop."""
        left = np.maximum(self._allowances - self._unseen, 1e-9)
        wanted = np.minimum(self._scale / left, _MOST_PENALTY_GROWTH * self._first_penalties())
        ratio = np.clip(wanted / np.maximum(self.penalties, 1e-300), *_PENALTY_FACTORS)
        self.penalties *= np.where(self._unseen > self._problem.allowances, ratio, ratio**share)

    def _patch(
        self, free: list[int], penalties: Floats, graded: bool
    ) -> tuple[Swaps, Indices, Folded]:
        problem = self._problem
        budget = self._budget
        near = self._held_near(free)
        linked = {other for node in free for other in self._network.neighbours[node]}
        held = (linked | set(near)) - {*free, *self._now.termini}
        order, folded = self._fold({*free, *near[: _FREE_STOPS // 2]}, self._shown(held))
        nodes = np.unique(
            np.r_[self._candidates(free, _CANDIDATES_PER_PATCH), order, list(held)]
        ).astype(int)
        local = {n: int(np.searchsorted(nodes, n)) for n in {*order, *held}}
        for node in free:
            self._counts[problem.sees.elements(node)] -= 1
        cover = PatchCover(problem, nodes, self._counts)
        links = None
        if problem.link_reach:
            groups = [held.intersection(group) for group in self._network.groups(free)]
            groups.sort(key=linked.isdisjoint)
            groups_here = [[local[n] for n in sorted(group)] for group in groups if group]
            links = PatchLinks(problem.links(nodes, budget, graded), len(nodes), groups_here)
        allowed = problem.allowed[nodes] & ~np.isin(
            nodes, [*held, *set(self._now.tour) - set(free)]
        )
        self._charge_patch(nodes)
        terms = Terms(
            view_cost=self._view,
            travel_cost=self._travel,
            scale=self._scale,
            penalties=penalties,
            allowances=self._allowances,
            each=self._each,
            cost_room=max(self._most_cost - self._cost, 0),
        )
        patch = Patch(nodes, order, folded, [local[n] for n in free], allowed, cover, links)
        return self._swaps(patch, terms), nodes, folded

    def _shown(self, held: set[int]) -> set[int]:
        """The held stops that a patch's tour must have, though their legs stay as they are."""
        return set()

    def _swaps(self, patch: Patch, terms: Terms) -> Swaps:
        tour = self._patch_tour(patch.nodes, patch.order, patch.folded)
        parts = patch.cover, patch.links, tour
        return Swaps(parts, patch.free, patch.allowed, terms, self._rng, self._budget)

    def _unfolded(self, order: list[int], folded: Folded) -> list[int]:
        return unfolded(order, folded)

    def _improve(
        self,
        free: list[int],
        work: Callable[[Swaps], bool],
        penalties: Floats,
        graded: bool = False,
    ) -> None:
        """Let ``work`` change a patch, and take its result into the whole."""
        swaps, nodes, folded = self._patch(free, penalties, graded)
        length = swaps.tour.length
        turns = np.mean([self._turns.get(n, 0.0) for n in free])
        is_changed = work(swaps)
        stops = nodes[list(swaps.stops.values())].tolist()
        for node in stops:
            self._counts[self._problem.sees.elements(node)] += 1
            self._turns[node] = float(turns) + 1
        if not is_changed:
            return
        swaps.tour.reorder(self._rng)
        self._length += swaps.tour.length - length
        self._unseen = swaps.cover.unseen()[1]
        self._now.tour = self._unfolded(nodes[swaps.tour.order].tolist(), folded)
        for node in free:
            self._network.remove(node)
        present = {*stops, *self._network.neighbours}
        for local in swaps.stops.values():
            linked = nodes[swaps.links.strengths(local) > 0].tolist() if swaps.links else []
            self._network.add(int(nodes[local]), present.intersection(linked))

    def run(
        self,
        progress: tuple[float, float] = (0.0, 1.0),
        adds_stops: bool = True,
        watch: Callable[[Selection], None] = lambda _: None,
    ) -> None:
        """Search until the budget is spent. ``progress`` places it within a longer search.

        ``watch`` is shown the best selection after each patch.
        """
        budget = self._budget
        freed = 0
        walking_share = 1 - self._view / self._scale
        moving_steps = _MOVING_STEPS_PER_STOP + _FURTHER_MOVING_STEPS_PER_STOP * walking_share
        while budget.used < 1 and self._now.movable:
            self._monitor.report(budget.used)
            free = self._next_free(_FREE_STOPS)
            stops = len(self._now.tour)
            done = progress[0] + budget.used * (progress[1] - progress[0])
            dropping = _LEAST_DROPPING_SHARE + _FURTHER_DROPPING_SHARE * self._view / self._scale
            drops = self._rng.random() < dropping
            work = partial(
                Swaps.run,
                steps=round((_DROPPING_STEPS_PER_STOP if drops else moving_steps) * len(free)),
                drop=drops,
                threshold=_FIRST_THRESHOLD * self._scale * (1 - done),
                adds_stops=adds_stops,
                monitor=self._monitor,
            )
            if self._most_cost < np.inf:
                self._improve(free, work, self.penalties)
            else:
                # Saving the allowance is pointless at the end, or if this patch is all there is.
                chance = _SPENDING_CHANCE * (len(free) / stops) ** 2
                spend = done > _SPENDING_AFTER or self._rng.random() < chance
                spend &= bool((self._unseen <= self._problem.allowances).all())
                share = _SPENDING_PENALTY_SHARE if spend else 1
                self._improve(free, work, self.penalties * share)
                self._follow_the_allowance(_PENALTY_RATE * len(free) / stops)
            freed += len(free)
            if stops > _FREE_STOPS and freed > _SWEEPS_PER_REORDERING * stops:
                freed = 0
                self._reorder()
            self._remember()
            watch(self.best)

    def firm_up(self) -> None:
        """Give each stop of the best plan some slack, where that costs next to nothing."""
        waiting = set(self._now.movable)
        penalties = _SLACK_WORTH * self._scale * len(self._now.stops) / self._totals
        while waiting and not self._budget.overdue:
            self._turns = {
                node: _TURNS_WHEN_FIRM * (node not in waiting) for node in self._now.movable
            }
            free = self._next_free(_FREE_STOPS)
            waiting -= set(free)
            self._improve(free, partial(Swaps.firm_up, monitor=self._monitor), penalties, True)
            self.best = replace(self._now, tour=list(self._now.tour))
