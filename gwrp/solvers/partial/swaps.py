"""Tabu search with constraint weighting in one patch: swap, add and drop stops.

    minimise  cost + sum(weight of each unseen element) + weight * (groups of linked stops)

A step picks a constraint that is violated, and makes the best of all the changes that would mend
it. That may violate another, whose weight then grows until it is mended in turn. Only feasible
states are remembered.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base import work_of
from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from .patch import SLOTS, PatchCover, PatchLinks, PatchTour

_CANDIDATES_PER_STEP = 400
#: How long a stop may not return once it is swapped out, and once it is ruined.
_TABU_STEPS = 3
_RUINED_TABU_STEPS = 12
#: As shares of the cost of an average stop: the first weight of an element that must be seen, and
#: of a break in the network; and what each step adds to whatever is violated.
_FIRST_ELEMENT_WEIGHT = 0.01
_FIRST_BREAK_WEIGHT = 0.3
_WEIGHT_GROWTH = 0.45
#: One group fewer is worth this many stops.
_GROUP_WORTH_STOPS = 1000
#: The share of steps from a feasible state that try to see more, rather than to move a stop.
_SEEING_MORE_SHARE = 0.3
#: The higher, the likelier the stop that is least missed is the one to be dropped.
_DROPPING_BIAS = 1.5
#: The steps in which a dropped stop must be made up for, and those that follow once it is.
_STEPS_PER_DROP = 7
_STEPS_AFTER_DROP = 3
#: The steps in which a try that failed may become feasible again, with its stop back.
_STEPS_TO_RECOVER = 2
#: The share of patches that begin by losing a stretch of stops, unless they try for one fewer.
_RUINED_SHARE = 0.5
#: A stretch has from the first number of stops up to, but not, the second.
_RUINED_STOPS = 2, 4
#: In firming up: what firm links and a spare one are worth, as shares of the cost of a stop.
_FIRM_LINK_WORTH = 0.03
_SPARE_LINK_WORTH = 0.005
_FIRMING_TRIES = 5

#: The free stops, and the tour.
_State = tuple[list[int], list[int]]


@dataclass(frozen=True)
class Terms:
    """What a patch's states are judged by.

    ``penalties`` is the cost of each demand's unit of unseen size, and ``scale`` that of an
    average stop with its leg. The cost may rise by ``cost_room`` at most.
    """

    view_cost: float
    travel_cost: float
    scale: float
    penalties: Floats
    allowances: Floats
    each: list[bool]
    cost_room: float = np.inf


class Swaps:
    """The state of a patch. ``stops`` maps slots to nodes."""

    def __init__(
        self,
        parts: tuple[PatchCover, PatchLinks | None, PatchTour],
        free: list[int],
        allowed: Mask,
        terms: Terms,
        rng: np.random.Generator,
        budget: Budget,
    ) -> None:
        self.cover, self.links, self.tour = parts
        self._allowed = allowed
        self._terms = terms
        self._rng = rng
        self._budget = budget
        self.stops: dict[int, int] = {}
        for node in free:
            self._place(node)
        counts = np.diff(self.cover.marks)
        unit = np.where(terms.each, _FIRST_ELEMENT_WEIGHT * terms.scale, 0) + terms.penalties
        self._weights = np.repeat(unit, counts) * self.cover.sizes
        self._break_weight = _FIRST_BREAK_WEIGHT * terms.scale
        self._most_groups = self._group_count()
        self._most_cost = self.cost + terms.cost_room
        self._newest = -1
        self._tabu_until = np.zeros(len(allowed), int)
        self._step = 0
        self._first = self._state()
        self._best = self._first
        self._best_value = np.inf

    def _place(self, node: int) -> None:
        slot = min(set(range(SLOTS)) - set(self.stops))
        self.stops[slot] = node
        self.cover.change(slot, node, 1)
        if self.links:
            self.links.change(slot, node, 1)

    def _lift(self, slot: int) -> int:
        node = self.stops.pop(slot)
        self.cover.change(slot, node, -1)
        if self.links:
            self.links.change(slot, node, -1)
        return node

    def _change(self, slot: int | None, node: int | None) -> None:
        if slot is not None:
            gone = self._lift(slot)
            self.tour.order.remove(gone)
            self._tabu_until[gone] = self._step + _TABU_STEPS
        if node is not None:
            self._place(node)
            self.tour.insert(node)
            self._newest = node

    def _restore(self, nodes: list[int], order: list[int]) -> None:
        for slot in [slot for slot, node in self.stops.items() if node not in nodes]:
            self._lift(slot)
        for node in nodes:
            if node not in self.stops.values():
                self._place(node)
        self.tour.order = order

    def _group_count(self) -> int:
        return max(len(self.links.groups()), 1) if self.links else 1

    def _is_linked(self, groups: int) -> bool:
        """Whether the rules on links hold as well as they did at first."""
        return groups <= self._most_groups

    @property
    def cost(self) -> float:
        """Of the free stops and of the legs in the patch."""
        return self._terms.view_cost * len(self.stops) + self._terms.travel_cost * self.tour.length

    def _value(self, unseen: Floats, groups: int) -> float:
        terms = self._terms
        return float(
            self.cost + terms.penalties @ unseen + _GROUP_WORTH_STOPS * terms.scale * groups
        )

    def _pick(self, items: Indices) -> int:
        return int(items[self._rng.integers(len(items))])

    def _rows_to_mend(self, missing: Indices, broken: Indices, is_split: bool) -> Indices:
        """Make all that is broken weigh more, and return the nodes that would mend some of it."""
        growth = _WEIGHT_GROWTH * self._terms.scale
        marks = np.searchsorted(missing, self.cover.marks)
        faults = [missing[marks[d] : marks[d + 1]] for d in broken.tolist()]
        for elements in faults:
            self._weights[elements] += growth / max(len(elements), 1)
        if is_split and self.links:
            self._break_weight += growth
            if not faults or self._rng.random() < 0.5:
                return self.links.bridges()
        elements = faults[self._rng.integers(len(faults))]
        return self.cover.seers(self._pick(elements)) if len(elements) else elements

    def _rows_to_improve(self, missing: Indices) -> Indices:
        """Nodes that could take some stop's place, or that see something unseen."""
        if len(missing) and (not self.stops or self._rng.random() < _SEEING_MORE_SHARE):
            return self.cover.seers(self._pick(missing))
        if not self.stops:
            return missing
        node = self._pick(np.array(list(self.stops.values())))
        return np.argsort(self.tour.walks(node), kind="stable")[:_CANDIDATES_PER_STEP]

    def _scores(self, rows: Indices, slots: list[int]) -> tuple[Floats, Floats]:
        """The change in weighted cost for each row in each slot or added; and for each drop."""
        terms = self._terms
        count = max(self.stops, default=-1) + 1
        gains, losses, runs = self.cover.gains(rows, self._weights, count)
        walked, saved = self.tour.changes(rows, [self.stops[slot] for slot in slots])
        scores = terms.travel_cost * walked - gains[:, count, None]
        scores[:, :-1] += losses[slots] - gains[:, slots]
        scores[:, -1] += terms.view_cost
        drops = terms.travel_cost * saved + losses[slots] - terms.view_cost
        if self.links:
            after, without = self.links.groups_after(rows, [*slots, -1])
            scores += self._break_weight * (after - without[-1])
            drops += self._break_weight * (np.maximum(without[:-1], 1) - without[-1])
        if self._most_cost < np.inf:
            walked = terms.travel_cost * walked
            walked[:, -1] += terms.view_cost
            scores[self.cost + walked > self._most_cost] = np.inf
        self._budget.charge(work_of.swap_step(len(self._weights), runs, bool(self.links)))
        return scores, drops

    def _usable(self, rows: Indices) -> Indices:
        self._tabu_until[list(self.stops.values())] = self._step + 1
        rows = rows[self._allowed[rows] & (self._tabu_until[rows] <= self._step)]
        return (
            self._rng.permutation(rows)[:_CANDIDATES_PER_STEP]
            if len(rows) > _CANDIDATES_PER_STEP
            else rows
        )

    def _move(self, rows: Indices, most_stops: int, is_feasible: bool) -> None:
        """Make the best change, even if it is for the worse."""
        rows = self._usable(rows)
        slots = [slot for slot, node in self.stops.items() if is_feasible or node != self._newest]
        slots = slots or list(self.stops)
        scores, drops = self._scores(rows, slots)
        if len(self.stops) >= most_stops:
            scores[:, -1] = np.inf
        best = scores.min(initial=np.inf)
        if is_feasible and drops.min(initial=np.inf) < min(best, 0):
            self._change(slots[drops.argmin()], None)
        elif best < np.inf:
            row, column = divmod(int(scores.argmin()), scores.shape[1])
            self._change(slots[column] if column < len(slots) else None, int(rows[row]))

    def _drop_one(self, tried: set[int]) -> bool:
        """Take out a stop that would be little missed, whatever that breaks; if one is untried."""
        slots = [slot for slot, node in self.stops.items() if node not in tried]
        if not slots:
            return False
        drops = self._scores(np.zeros(0, int), slots)[1]
        rank = int(len(slots) * self._rng.random() ** _DROPPING_BIAS)
        slot = slots[np.argsort(drops, kind="stable")[rank]]
        tried.add(self.stops[slot])
        self._change(slot, None)
        return True

    def _ruin(self) -> None:
        """Take out a few stops that follow each other, and keep them out for a while.

        An excursion is only saved when all its stops go, which no single swap shows.
        """
        slot_of = {node: slot for slot, node in self.stops.items()}
        free = [node for node in self.tour.order if node in slot_of]
        first = int(self._rng.integers(len(free)))
        for node in free[first : first + int(self._rng.integers(*_RUINED_STOPS))]:
            self._change(slot_of[node], None)
            self._tabu_until[node] = _RUINED_TABU_STEPS

    def _state(self) -> _State:
        return list(self.stops.values()), list(self.tour.order)

    def _descend(self, steps: int, most_stops: int, once_better: int, monitor: Monitor) -> int:
        """Take so many steps, or only ``once_better`` after the first better state is met.

        Returns how many it took.
        """
        begun = self._step
        last = begun + steps
        while True:
            monitor.check()
            self._step += 1
            missing, unseen = self.cover.unseen()
            groups = self._group_count()
            broken = (unseen > self._terms.allowances).nonzero()[0]
            is_feasible = not len(broken) and self._is_linked(groups)
            if is_feasible and set(self.stops.values()) not in map(
                set, (self._first[0], self._best[0])
            ):
                value = self._value(unseen, groups)
                if value < self._best_value and self.cost <= self._most_cost:
                    self._best_value = value
                    self._best = self._state()
                    last = min(last, self._step + once_better)
            if self._step > last or self._budget.overdue:
                return self._step - begun
            if is_feasible:
                rows = self._rows_to_improve(missing)
            else:
                rows = self._rows_to_mend(missing, broken, groups > self._most_groups)
            self._move(rows, most_stops, is_feasible)

    def _try_for_fewer(self, steps: int, threshold: float, monitor: Monitor) -> None:
        """A stop that can go at all mostly goes within a few steps, so there are many short tries.

        One that fails gets its stop back. That often gives another state of about the same value,
        from which the next try has other chances.
        """
        tried = set[int]()
        ceiling = self._best_value
        while steps > 0 and self._drop_one(tried) and not self._budget.overdue:
            before = self._best
            taken = self._descend(_STEPS_PER_DROP, len(self.stops), _STEPS_AFTER_DROP, monitor)
            if self._best is before:
                value = self._best_value
                self._best_value = ceiling
                steps -= taken + self._descend(_STEPS_TO_RECOVER, len(self.stops) + 1, 0, monitor)
                if self._best is before:
                    self._best_value = value
            else:
                ceiling = self._best_value + threshold
            self._restore(self._best[0], list(self._best[1]))

    def run(
        self, steps: int, drop: bool, threshold: float, adds_stops: bool, monitor: Monitor
    ) -> bool:
        """Search, and end in the best feasible state. With ``drop``, try for fewer stops.

        That may be worse than the first by ``threshold``. Say whether it is a new one.
        """
        self._first = self._state()
        self._best = self._first
        self._best_value = self._value(self.cover.unseen()[1], self._most_groups) + threshold
        if drop:
            self._try_for_fewer(steps, threshold, monitor)
        else:
            if self._most_cost == np.inf and self._rng.random() < _RUINED_SHARE:
                self._ruin()
            self._descend(steps, SLOTS if adds_stops else len(self._first[0]), steps, monitor)
        self._restore(*self._best)
        return self._best is not self._first

    def _firmness(self, rows: Indices, slot: int) -> Floats:
        """For each row in the slot: the firmest link to each group, and a bonus for a loop."""
        worth = np.zeros(len(rows))
        if self.links:
            for group in self.links.groups(slot):
                strengths = np.sort(
                    [self.links.strengths(n)[rows] for n in self.links.members(group)], axis=0
                )
                worth += _FIRM_LINK_WORTH * strengths[-1] + _SPARE_LINK_WORTH * strengths[
                    -2:-1
                ].sum(axis=0)
        return worth * self._terms.scale

    def firm_up(self, monitor: Monitor) -> bool:
        """Move each stop to where it best trades walking for slack, keeping every rule."""
        before = set(self.stops.values())
        self._break_weight = _GROUP_WORTH_STOPS * self._terms.scale
        self._weights[np.repeat(self._terms.each, np.diff(self.cover.marks))] = self._break_weight
        for node in list(self.stops.values()):
            monitor.check()
            slot = next(slot for slot, other in self.stops.items() if other == node)
            rows = self._usable(
                np.argsort(self.tour.walks(node), kind="stable")[:_CANDIDATES_PER_STEP]
            )
            firmness = self._firmness(np.append(rows, node), slot)
            scores = self._scores(rows, [slot])[0][:, 0] - firmness[:-1] + firmness[-1]
            state = self._state()
            tries = min(_FIRMING_TRIES, np.count_nonzero(scores < 0))
            for row in np.argsort(scores, kind="stable")[:tries]:
                self._change(slot, int(rows[row]))
                is_seen = (self.cover.unseen()[1] <= self._terms.allowances).all()
                if is_seen and self._is_linked(self._group_count()):
                    break
                self._restore(state[0], list(state[1]))
                slot = next(slot for slot, other in self.stops.items() if other == node)
        return set(self.stops.values()) != before
