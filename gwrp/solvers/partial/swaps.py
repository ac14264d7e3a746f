"""Local search in one patch: swap, add and drop stops, with weights on the rules that are broken.

A step picks something that is wrong, and makes the best of all the changes that would mend it. That
may break something else, whose weight then grows until it is mended in turn. Only states in which
all rules hold are remembered.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base import work_of
from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from .patch import SLOTS, PatchCover, PatchLinks, PatchTour

#: Most candidates that one step compares.
_ROWS = 300
#: As shares of the cost of an average stop: the first weight of an element that is a rule of its
#: own, and of a break in the network; and what each step adds to whatever is broken.
_RULE = 0.01
_BREAK = 0.3
_GROWTH = 0.15
#: The share of patches that begin by losing a stretch of stops, unless they try for one fewer.
_RUINED = 0.5
#: One group fewer is worth this many stops.
_GROUP_WORTH = 1000
#: What firm links, and a link beyond those needed, are worth, as shares of the cost of a stop.
_FIRMNESS = 0.03
_LOOP = 0.005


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
        unit = np.where(terms.each, _RULE * terms.scale, 0) + terms.penalties
        self._weights = np.repeat(unit, counts) * self.cover.sizes
        self._break_weight = _BREAK * terms.scale
        self._most_groups = self._group_count()
        self._most_cost = self.cost + terms.cost_room
        self._newest = -1
        self._barred = np.zeros(len(allowed), int)
        self._step = 0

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
            self._barred[gone] = self._step + 3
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
        return float(self.cost + terms.penalties @ unseen + _GROUP_WORTH * terms.scale * groups)

    def _pick(self, items: Indices) -> int:
        return int(items[self._rng.integers(len(items))])

    def _rows_to_mend(self, missing: Indices, broken: Indices, is_split: bool) -> Indices:
        """Make all that is broken weigh more, and return the nodes that would mend some of it."""
        growth = _GROWTH * self._terms.scale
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
        if len(missing) and (not self.stops or self._rng.random() < 0.3):
            return self.cover.seers(self._pick(missing))
        if not self.stops:
            return missing
        node = self._pick(np.array(list(self.stops.values())))
        return np.argsort(self.tour.walks(node), kind="stable")[:_ROWS]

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
        self._barred[list(self.stops.values())] = self._step + 1
        rows = rows[self._allowed[rows] & (self._barred[rows] <= self._step)]
        return self._rng.permutation(rows)[:_ROWS] if len(rows) > _ROWS else rows

    def _move(self, rows: Indices, most_stops: int, is_sound: bool) -> None:
        """Make the best change, even if it is for the worse."""
        rows = self._usable(rows)
        slots = [slot for slot, node in self.stops.items() if is_sound or node != self._newest]
        slots = slots or list(self.stops)
        scores, drops = self._scores(rows, slots)
        if len(self.stops) >= most_stops:
            scores[:, -1] = np.inf
        best = scores.min(initial=np.inf)
        if is_sound and drops.min(initial=np.inf) < min(best, 0):
            self._change(slots[drops.argmin()], None)
        elif best < np.inf:
            row, column = divmod(int(scores.argmin()), scores.shape[1])
            self._change(slots[column] if column < len(slots) else None, int(rows[row]))

    def drop_one(self) -> None:
        """Take out a stop that would be little missed, whatever that breaks."""
        slots = list(self.stops)
        drops = self._scores(np.zeros(0, int), slots)[1]
        rank = int(len(slots) * self._rng.random() ** 3)
        self._change(slots[np.argsort(drops, kind="stable")[rank]], None)

    def _ruin(self) -> None:
        """Take out a few stops that follow each other, and keep them out for a while.

        An excursion is only saved when all its stops go, which no single swap shows.
        """
        slot_of = {node: slot for slot, node in self.stops.items()}
        free = [node for node in self.tour.order if node in slot_of]
        first = int(self._rng.integers(len(free)))
        for node in free[first : first + int(self._rng.integers(2, 4))]:
            self._change(slot_of[node], None)
            self._barred[node] = 12

    def run(
        self, steps: int, drop: bool, leniency: float, adds_stops: bool, monitor: Monitor
    ) -> bool:
        """Search, with one stop fewer if ``drop``. End in the best sound state.

        That may be worse than the first by ``leniency``. Say whether it is a new one.
        """
        first = list(self.stops.values()), list(self.tour.order)
        bar = self._value(self.cover.unseen()[1], self._most_groups) + leniency
        best = first
        if drop:
            self.drop_one()
        elif self._most_cost == np.inf and self._rng.random() < _RUINED:
            self._ruin()
        most_stops = SLOTS if adds_stops else len(first[0])
        most_stops = len(self.stops) if drop else most_stops
        for self._step in range(1, steps + 2):
            monitor.check()
            missing, unseen = self.cover.unseen()
            groups = self._group_count()
            broken = np.flatnonzero(unseen > self._terms.allowances)
            is_sound = not len(broken) and self._is_linked(groups)
            if is_sound and set(self.stops.values()) != set(first[0]):
                value = self._value(unseen, groups)
                if value < bar and self.cost <= self._most_cost:
                    bar = value
                    best = (list(self.stops.values()), list(self.tour.order))
            if self._step > steps or self._budget.overdue:
                break
            if is_sound:
                rows = self._rows_to_improve(missing)
            else:
                rows = self._rows_to_mend(missing, broken, groups > self._most_groups)
            self._move(rows, most_stops, is_sound)
        self._restore(*best)
        return best is not first

    def _firmness(self, rows: Indices, slot: int) -> Floats:
        """For each row in the slot: the firmest link to each group, and a bonus for a loop."""
        worth = np.zeros(len(rows))
        if self.links:
            for group in self.links.groups(slot):
                strengths = np.sort(
                    [self.links.strengths(n)[rows] for n in self.links.members(group)], axis=0
                )
                worth += _FIRMNESS * strengths[-1] + _LOOP * strengths[-2:-1].sum(axis=0)
        return worth * self._terms.scale

    def firm_up(self, monitor: Monitor) -> bool:
        """Move each stop to where it best trades walking for slack, keeping every rule."""
        before = set(self.stops.values())
        self._break_weight = _GROUP_WORTH * self._terms.scale
        self._weights[np.repeat(self._terms.each, np.diff(self.cover.marks))] = self._break_weight
        for node in list(self.stops.values()):
            monitor.check()
            slot = next(slot for slot, other in self.stops.items() if other == node)
            rows = self._usable(np.argsort(self.tour.walks(node), kind="stable")[:_ROWS])
            firmness = self._firmness(np.append(rows, node), slot)
            scores = self._scores(rows, [slot])[0][:, 0] - firmness[:-1] + firmness[-1]
            state = list(self.stops.values()), list(self.tour.order)
            for row in np.argsort(scores, kind="stable")[: min(5, np.count_nonzero(scores < 0))]:
                self._change(slot, int(rows[row]))
                is_seen = (self.cover.unseen()[1] <= self._terms.allowances).all()
                if is_seen and self._is_linked(self._group_count()):
                    break
                self._restore(state[0], list(state[1]))
                slot = next(slot for slot, other in self.stops.items() if other == node)
        return set(self.stops.values()) != before
