"""Simulated annealing for one demand and no links, where walking and coverage are traded freely.

The demand is relaxed as in an augmented Lagrangian, whose multiplier follows the shortfall::

    energy = cost + multiplier * unseen + (multiplier * (unseen - allowance)) ** 2 / (2 * width)

A step lifts a stop, or a stretch of them, and values every candidate of the patch in its place.
One is drawn, or none, by its Boltzmann weight: Gibbs sampling.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...base import work_of
from ...base.arrays import Floats, Indices
from ...base.budget import Budget
from ...base.progress import Monitor
from .patch import PatchCover
from .patches import Folded, Patches, unfolded
from .problem import Problem, Selection
from .runs import running_sum

#: A patch has so many free stops, and opens the legs of so many held ones nearby.
_FREE_STOPS = 14
_OPENED_STOPS = 5
#: A patch gets so many steps for each free stop, counting at least so many stops.
_STEPS_PER_STOP = 8
_LEAST_COUNTED_STOPS = 6
#: Its tour is shortened once in so many steps, for this fraction of the work of a whole tour's.
_STEPS_PER_REORDERING = 16
_REORDERING_DISCOUNT = 4
#: The whole tour is shortened when each stop has been free about so often.
_SWEEPS_PER_REORDERING = 5
#: The shares of steps that only add, and that lift a stretch.
_ADDING_SHARE = 0.08
_RUINING_SHARE = 0.25
#: A stretch has from the first number of stops up to, but not, the second.
_RUINED_STOPS = 2, 5
#: The most that the multiplier's logarithm moves in a step, times the number of stops.
_MULTIPLIER_RATE = 0.05
#: Its limits, in multiples of its usual value.
_LEAST_MULTIPLE = 1e-3
_MOST_MULTIPLE = 1e5
#: Drawing no stop is as likely as drawing one of so many equal ones.
_WEIGHT_OF_NO_STOP = 30
#: A candidate that is worse than the best by more temperatures than this is never drawn.
_CUTOFF_TEMPERATURES = 12
#: The higher, the farther the coverage may stray from the demand at a given temperature.
_WIDTH_FACTOR = 3.0


class CoverAnnealing(Patches):
    """With ``most_cost``, the demand is dropped, and as much is seen as that buys.

    ``best`` meets the demand or keeps to that cost, if any selection so far did.
    """

    def __init__(
        self,
        problem: Problem,
        selection: Selection,
        rng: np.random.Generator,
        budget: Budget,
        monitor: Monitor,
        multiplier: float | None = None,
        most_cost: float = np.inf,
    ) -> None:
        super().__init__(problem, selection, rng, budget, monitor)
        self._allowance = float(problem.allowances[0])
        self._most_cost = most_cost
        self._missed = float(self._unseen[0])
        each_sees = max(problem.sizes.sum() - self._missed, 1e-9) / len(selection.stops)
        self._usual_multiplier = 2 * self._scale / each_sees
        #: The cost that one more unit of coverage is worth.
        self.multiplier = multiplier or self._usual_multiplier
        self._free: list[int] = []
        self._best_value = self._value(self._cost, self._missed)

    def _value(self, cost: float, missed: float) -> tuple[float, float]:
        """How far the rule is broken, and then what is to be least."""
        if self._most_cost < np.inf:
            return max(cost - self._most_cost, 0), missed + 1e-6 * cost / self.multiplier
        return max(missed - self._allowance, 0), cost

    def _shortfall(self, cost: Floats | float, missed: Floats | float) -> Floats | float:
        """The worth of the coverage that is lacking, or the money that is left; in widths."""
        if self._most_cost < np.inf:
            return (self._most_cost - cost) / self._width
        return (missed - self._allowance) * self.multiplier / self._width

    def _energy(self, cost: Floats | float, missed: Floats | float) -> Floats:
        shortfall = self._shortfall(cost, missed)
        return np.asarray(cost + self.multiplier * missed + self._width * shortfall**2 / 2)

    def _change(self, node: int, by: int) -> None:
        self._cover.change(0, node, by)
        if by > 0:
            self._tour.insert(node)
            self._free.append(node)
        else:
            self._tour.order.remove(node)
            self._free.remove(node)

    def _state(self) -> tuple[float, float]:
        """The whole plan's cost, and what it misses."""
        cost = self._view * len(self._free) + self._travel * self._tour.length + self._held_cost
        return cost, float(self._cover.beyond[0] + self._cover.sizes @ (self._cover.counts == 0))

    def _draw(self, temperature: float) -> bool:
        """Add a stop or none, and say which."""
        cover = self._cover
        cost, missed = self._state()
        gains = self._gains @ running_sum(cover.sizes * (cover.counts == 0))
        costs = cost + self._view + self._travel * self._tour.detours()
        energies = self._energy(costs, missed - gains) + self._forbidden
        energies[self._free] = np.inf
        self._budget.charge(
            work_of.draw(len(cover.sizes), self._gains.nnz, len(gains), len(self._tour.order))
        )
        none = float(self._energy(cost, missed)) - temperature * math.log(_WEIGHT_OF_NO_STOP)
        if self._is_whole and not self._free:
            none = np.inf  # With no stop to move, the search would end.
        least = min(energies.min(), none)
        likely = np.flatnonzero(energies <= least + _CUTOFF_TEMPERATURES * temperature)
        odds = np.cumsum(np.exp((least - np.append(energies[likely], none)) / temperature))
        drawn = int(np.searchsorted(odds, self._rng.random() * odds[-1]))
        if drawn < len(likely):
            self._change(int(likely[drawn]), 1)
        return drawn < len(likely)

    def _rebuild(self, temperature: float) -> None:
        """Lift stops that follow each other and draw others, if that is not too much worse."""
        free = list(self._free)
        order = list(self._tour.order)
        threshold = self._energy(*self._state()) - 2 * temperature * math.log(
            1 - self._rng.random()
        )
        along = [node for node in order if node in free]
        count = int(self._rng.integers(*_RUINED_STOPS))
        for node in along[self._rng.integers(len(along)) :][:count]:
            self._change(node, -1)
        for _ in range(count + 2):
            if not self._draw(temperature):
                break
        if self._energy(*self._state()) > threshold:
            for node in set(free) ^ set(self._free):
                self._cover.change(0, node, 1 if node in free else -1)
            self._free = free
            self._tour.order = order

    def _step(self, temperature: float) -> None:
        choice = self._rng.random() if self._free else 0.0
        if choice > 1 - _RUINING_SHARE:
            self._rebuild(temperature)
            return
        if choice > _ADDING_SHARE:
            self._change(self._free[self._rng.integers(len(self._free))], -1)
        self._draw(temperature)

    def _open(self, free: list[int]) -> tuple[Indices, Folded]:
        problem = self._problem
        order, folded = self._fold({*free, *self._held_near(free)[:_OPENED_STOPS]})
        nodes = np.unique(np.r_[self._candidates(free), order]).astype(int)
        for node in free:
            self._counts[problem.sees.elements(node)] -= 1
        self._cover = PatchCover(problem, nodes, self._counts)
        self._gains = self._cover.sees.differences()
        self._tour = self._patch_tour(nodes, order, folded)
        self._free = np.searchsorted(nodes, free).tolist()
        for node in self._free:
            self._cover.change(0, node, 1)
        is_held = np.isin(nodes, list(set(self._now.tour) - set(free)))
        self._forbidden = np.where(problem.allowed[nodes] & ~is_held, 0, np.inf)
        self._held_cost = self._cost - self._view * len(free) - self._travel * self._tour.length
        self._is_whole = len(free) == len(self._now.movable)
        self._charge_patch(nodes)
        return nodes, folded

    def _anneal(self, free: list[int], temperature: float) -> None:
        nodes, folded = self._open(free)
        length = self._tour.length
        turns = np.mean([self._turns.get(n, 0.0) for n in free])
        rate = _MULTIPLIER_RATE / len(self._now.tour)
        for step in range(_STEPS_PER_STOP * max(len(free), _LEAST_COUNTED_STOPS), 0, -1):
            self._monitor.check()
            self._step(temperature)
            if step % _STEPS_PER_REORDERING == 1:
                self._tour.reorder(self._rng)
                work = work_of.reordering(len(self._tour.order), 0, 0)
                self._budget.charge(work / _REORDERING_DISCOUNT)
            cost, missed = self._state()
            if (value := self._value(cost, missed)) < self._best_value:
                tour = unfolded(nodes[self._tour.order].tolist(), folded)
                self._best_value = value
                self.best = replace(self._now, tour=tour)
            self.multiplier *= math.exp(
                rate * min(max(float(self._shortfall(cost, missed)), -1), 1)
            )
            if self._budget.overdue:
                break
        self.multiplier = max(self.multiplier, _LEAST_MULTIPLE * self._usual_multiplier)
        self.multiplier = min(self.multiplier, _MOST_MULTIPLE * self._usual_multiplier)
        self._length += self._tour.length - length
        self._now = replace(self._now, tour=unfolded(nodes[self._tour.order].tolist(), folded))
        for node in nodes[self._free].tolist():
            self._counts[self._problem.sees.elements(node)] += 1
            self._turns[node] = float(turns) + 1

    def run(self, first_temperature: float, last_temperature: float) -> None:
        """Cool geometrically. Temperatures are shares of the cost of a stop with its leg."""
        budget = self._budget
        freed = 0
        while budget.used < 1:
            self._monitor.report(budget.used)
            cooling = (last_temperature / first_temperature) ** budget.used
            temperature = self._scale * first_temperature * cooling
            self._width = _WIDTH_FACTOR * math.sqrt(temperature * self._scale)
            self._anneal(self._next_free(_FREE_STOPS), temperature)
            freed += _FREE_STOPS
            if freed > _SWEEPS_PER_REORDERING * len(self._now.tour):
                freed = 0
                self._reorder()
