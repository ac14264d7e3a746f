"""A short tour under precedence constraints: a sequential ordering problem, by local search.

The moves are the 2-opt and Or-opt moves of an ordinary tour, made only where the constraints still
hold. A kick may break them, and is then mended; threshold accepting decides whether it stays. The
first point never moves.
"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..base.arrays import Floats
from ..base.progress import Monitor
from .cycle import FEWEST_TO_ORDER, cycle_cost
from .local_search import LEAST_GAIN, Cycle
from .precedence import Precedence

#: The most points that a kick moves together.
_LONGEST_KICK = 12
#: The share of kicks that turn a stretch round, rather than move one.
_REVERSING_SHARE = 0.3
#: At first a kick may lengthen the tour by so many mean legs. That falls to none.
_THRESHOLD_LEGS = 1.0
#: Kicks between two looks at Cancel.
_KICKS_PER_CHECK = 16
#: With no start, about so many points of a tour are tried as its beginning.
_BEGINNINGS = 8


class _PrecedenceCycle(Cycle):
    def __init__(
        self, distance: Floats, order: list[int], precedence: Precedence, monitor: Monitor
    ) -> None:
        super().__init__(distance, order, monitor)
        self._precedence = precedence
        #: For each position, the set of points before it.
        self.visited = [0] * (self.n + 1)
        self._write(0, order)

    def _write(self, first: int, stretch: list[int]) -> None:
        self.order[first : first + len(stretch)] = stretch
        for position, point in enumerate(stretch, first):
            self.place[point] = position
            self.visited[position + 1] = self.visited[position] | 1 << point

    def _replace(self, first: int, stretch: list[int]) -> bool:
        """Give the points from a position on this order, if they may have it."""
        is_allowed = self._precedence.holds(stretch, self.visited[first])
        if is_allowed:
            self._write(first, stretch)
        return is_allowed

    def _cut(self, one: int, other: int) -> int:
        """The position just after the leg between two points."""
        earlier, later = sorted((self.place[one], self.place[other]))
        return later if later == earlier + 1 else self.n

    def exchange(self, a: int, b: int, c: int, d: int) -> bool:
        first, end = sorted((self._cut(a, b), self._cut(c, d)))
        return self._replace(first, self.order[first:end][::-1])

    def shift(self, a: int, b: int, d: int, c: int, e: int, f: int, reverse: bool) -> bool:
        """Join the two stretches between the three legs in any shorter way that is allowed."""
        first, middle, end = sorted((self._cut(a, b), self._cut(d, c), self._cut(e, f)))
        one = self.order[first:middle]
        other = self.order[middle:end]
        before = self.order[first - 1]
        after = self.order[end % self.n]

        def joints(head: list[int], tail: list[int]) -> float:
            table = self.distance
            return table[before][head[0]] + table[head[-1]][tail[0]] + table[tail[-1]][after]

        longest = joints(one, other) - LEAST_GAIN
        ways = (other, one), (other[::-1], one), (other, one[::-1]), (one[::-1], other[::-1])
        return any(
            joints(head, tail) < longest and self._replace(first, head + tail)
            for head, tail in ways
        )

    def disturb(self, rng: np.random.Generator) -> None:
        """Bring two near points next to each other, mend what that breaks, and settle."""
        point = int(rng.integers(self.n))
        neighbour = self.near[point][rng.integers(len(self.near[point]))]
        low, high = sorted((self.place[point], self.place[neighbour]))
        first = max(low + int(rng.integers(2)), 1)
        old = self.order[first : high + int(rng.integers(2))]
        if len(old) < 2:
            old = self.order[first : first + int(rng.integers(2, 2 * _LONGEST_KICK))]
        if rng.random() < _REVERSING_SHARE:
            new = old[::-1]
        else:
            count = int(rng.integers(1, _LONGEST_KICK + 1)) % max(len(old), 1)
            split = count if rng.random() < 0.5 else -count
            new = old[split:] + old[:split]
        new = self._precedence.mended(new, self.visited[first])
        legs = zip(new, new[1:])
        joined = [end for a, b in legs if abs(self.place[a] - self.place[b]) > 1 for end in (a, b)]
        ends = [self.order[first - 1], *new[:1], *new[-1:], self.order[(first + len(new)) % self.n]]
        if self._replace(first, new):
            self.settle(joined + ends)


def shorten_with_precedence(
    distance: Floats,
    order: list[int],
    precedence: Precedence,
    kicks: int,
    rng: np.random.Generator,
    monitor: Monitor,
) -> list[int]:
    """Improve a tour for which the constraints hold. The result is never longer."""
    if len(order) < FEWEST_TO_ORDER:
        return order
    cycle = _PrecedenceCycle(distance, order, precedence, monitor)
    cycle.settle(list(order))
    best = cycle.order[:]
    length = cycle_cost(distance, best)
    shortest = length
    threshold = _THRESHOLD_LEGS * length / len(order)
    for turn in range(kicks):
        if turn % _KICKS_PER_CHECK == 0:
            monitor.check()
        before = cycle.order[:], cycle.place[:], cycle.visited[:]
        cycle.disturb(rng)
        kicked = cycle_cost(distance, cycle.order)
        if kicked > length + threshold * rng.random() * (1 - turn / kicks):
            cycle.order, cycle.place, cycle.visited = before
            continue
        length = kicked
        if length < shortest:
            shortest = length
            best = cycle.order[:]
    return best


def other_ways_round(order: list[int], beginnings: Iterable[int]) -> list[list[int]]:
    """The same closed tour from each of these positions, in both directions."""
    turned = [order[first:] + order[:first] for first in beginnings]
    return turned + [each[:1] + each[:0:-1] for each in turned]


def shortest_from(
    distance: Floats,
    firsts: Iterable[list[int]],
    precedence: Precedence,
    kicks: int,
    rng: np.random.Generator,
    monitor: Monitor,
) -> list[int] | None:
    """Mend some first tours, and improve the most promising. None if none can be mended."""
    mended = (precedence.mended(first) for first in firsts)
    settled = [
        shorten_with_precedence(distance, order, precedence, 0, rng, monitor)
        for order in mended
        if precedence.holds(order)
    ]
    if not settled:
        return None
    order = min(settled, key=lambda order: cycle_cost(distance, order))
    return shorten_with_precedence(distance, order, precedence, kicks, rng, monitor)


def linked_tour(
    distance: Floats,
    order: list[int],
    has_start: bool,
    precedence: Precedence,
    kicks: int,
    rng: np.random.Generator,
    monitor: Monitor,
) -> list[int]:
    """From a short tour, one that keeps the order of scans. A start is the tour's first point."""
    pace = len(order) if has_start else len(order) // _BEGINNINGS + 1
    firsts = other_ways_round(order, range(0, len(order), max(pace, 1)))
    return shortest_from(distance, firsts, precedence, kicks, rng, monitor) or order
