"""A short tour through given points: the travelling salesman problem, by iterated local search.

The moves are 2-opt and Or-opt, tried among each point's nearest neighbours. A kick swaps two
neighbouring stretches (a local double bridge), and is undone if the tour ends up longer.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Floats
from ..base.progress import SILENT, Monitor
from .cycle import FEWEST_TO_ORDER, ClosingLeg

#: A move must shorten the tour by more than this.
LEAST_GAIN = 1e-6
#: The cost given to a leg that must stay: no move can afford to break it.
LOCKED = -1e8
_NEAREST_NEIGHBOURS = 8
#: The most points in each of the two stretches that a kick swaps.
_LONGEST_KICK = 30
#: A point is not queued again if it is among so many that were queued last.
_QUEUE_MEMORY = 12
#: Between two looks at Cancel.
_ROWS_PER_CHECK = 128
_KICKS_PER_CHECK = 64


def nearest_neighbour(distance: Floats) -> list[int]:
    """A first tour, from point 0."""
    order = [0]
    left = np.zeros(len(distance))
    for _ in range(len(distance) - 1):
        left[order[-1]] = np.inf
        order.append(int((distance[order[-1]] + left).argmin()))
    return order


class Cycle:
    """A closed tour under local search. A subclass may refuse a move."""

    def __init__(self, distance: Floats, order: list[int], monitor: Monitor) -> None:
        self.n = len(order)
        self.distance = [memoryview(row) for row in np.ascontiguousarray(distance)]
        self.near: list[list[int]] = []
        for first in range(0, self.n, _ROWS_PER_CHECK):
            monitor.check()
            rows = np.argsort(distance[first : first + _ROWS_PER_CHECK], kind="stable")
            rows = rows[:, : _NEAREST_NEIGHBOURS + 1]
            self.near += [[j for j in row if j != i] for i, row in enumerate(rows.tolist(), first)]
        self.order = list(order)
        self.place = np.argsort(order).tolist()

    def step(self, node: int, by: int) -> int:
        return self.order[(self.place[node] + by) % self.n]

    def exchange(self, a: int, b: int, c: int, d: int) -> bool:
        """Replace a-b and c-d, which run the same way round, by a-c and b-d, if that may be."""
        i, j = (
            (self.place[b], self.place[c])
            if self.step(a, 1) == b
            else (self.place[a], self.place[d])
        )
        if i > j:
            i, j = j + 1, i - 1
        self.order[i : j + 1] = self.order[i : j + 1][::-1]
        for k in range(i, j + 1):
            self.place[self.order[k]] = k
        return True

    def _move(self, a: int) -> tuple[float, tuple[int, ...]]:
        """Make the first improving move at ``a``; return the gain and the nodes touched."""
        distance = self.distance
        order = self.order
        place = self.place
        n = self.n
        for way in (1, -1):
            b = order[(place[a] + way) % n]
            for c in self.near[a]:
                first_gain = distance[a][b] - distance[a][c]
                if first_gain <= 0:
                    break
                d = order[(place[c] + way) % n]
                gain = first_gain + distance[c][d] - distance[b][d]
                if gain > LEAST_GAIN and d != a and self.exchange(a, b, c, d):
                    return gain, (a, b, c, d)
                # Or else move the stretch b..d, which lies between a and c, elsewhere.
                d = order[(place[c] - way) % n]
                open_gain = first_gain + distance[c][d]
                beyond = (place[c] - place[a]) * way % n
                for e in self.near[d]:
                    if distance[d][e] >= open_gain:
                        break
                    rank = (place[e] - place[a]) * way % n
                    if rank < beyond:
                        continue
                    for turn in (way, -way) if rank > beyond else (way,):
                        f = order[(place[e] + turn) % n]
                        gain = open_gain - distance[d][e] + distance[e][f] - distance[f][b]
                        if gain > LEAST_GAIN and self.shift(a, b, d, c, e, f, turn == way):
                            return gain, (a, b, c, d, e, f)
        return 0.0, ()

    def shift(self, a: int, b: int, d: int, c: int, e: int, f: int, reverse: bool) -> bool:
        """Move b..d from between a and c to between e and f, with d next to e, if that may be."""
        near, far = (e, f) if reverse else (f, e)
        self.exchange(a, b, near, far)
        self.exchange(a, near, c, d)
        if not reverse:
            self.exchange(near, d, b, far)
        return True

    def settle(self, todo: list[int]) -> float:
        """Improve until no move is left at these nodes or at those that moves touch."""
        total = 0.0
        while todo:
            gain, touched = self._move(todo.pop())
            total += gain
            todo += [node for node in touched if node not in todo[-_QUEUE_MEMORY:]]
        return total

    def kick(self, first: int, one: int, other: int) -> float:
        """Swap two neighbouring stretches of those lengths, settle, and return the gain."""
        a = self.order[first]
        b, d, c, e, f = (self.step(a, k) for k in (1, one, one + 1, one + other, one + other + 1))
        distance = self.distance
        gain = (
            distance[a][b]
            + distance[d][c]
            + distance[e][f]
            - distance[a][c]
            - distance[e][b]
            - distance[d][f]
        )
        self.shift(a, b, d, c, f, e, False)
        return float(gain + self.settle([a, b, c, d, e, f]))


def shorten(
    distance: Floats,
    order: list[int],
    kicks: int,
    rng: np.random.Generator,
    monitor: Monitor = SILENT,
    closing_leg: ClosingLeg = None,
) -> list[int]:
    """Improve a tour. The result begins with the same point and is never longer."""
    n = len(order)
    if n < FEWEST_TO_ORDER:
        return order
    if closing_leg is not None:
        distance = distance.astype(float)
        distance[closing_leg, closing_leg[::-1]] = LOCKED
    cycle = Cycle(distance, order, monitor)
    cycle.settle(list(order))
    longest = min((n - 2) // 2, _LONGEST_KICK)
    draws = rng.integers([0, 1, 1], [n, longest + 1, longest + 1], (kicks, 3))
    for turn, draw in enumerate(draws.tolist()):
        if turn % _KICKS_PER_CHECK == 0:
            monitor.check()
        before = cycle.order[:], cycle.place[:]
        if cycle.kick(*draw) < 0:
            cycle.order, cycle.place = before
    first = cycle.place[order[0]]
    return cycle.order[first:] + cycle.order[:first]
