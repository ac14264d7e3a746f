"""Held and Karp's bound, with tolls that make a tour leave each region where it entered.

A region charges a toll at each of its gates for each neighbouring region. An edge of the tree is
worth its least length less the tolls at its two ends. A region is worth the least, over its gates,
of the tolls there for two different neighbours. A real tour pays each toll once and gets it back
once, so the sum is a bound whatever the tolls are. They are improved by Adam's steps.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...base.arrays import Floats, Indices
from ...base.progress import Monitor
from ..intervals import ranges
from .adam import Steps
from .held_karp import held_karp, one_tree
from .subtours import Subtours

#: Each region has tolls for at least so many of the nearest others, without fines and with them.
#: For the rest they are 0.
_NEIGHBOURS = 6, 12
#: As shares of an average leg: the first step, and how near the least a choice still counts.
_STEP = 0.05
_SOFTNESS = 0.03
#: Loops are sought once in so many rounds, and their fines move by this share of a step.
_LOOP_ROUNDS = 35
_FINE_STEP = 0.35


class _Tolls:
    """A row of ``tolls`` for each gate. Two last columns stand for regions that are far off."""

    def __init__(self, distance: Floats, first: Indices, neighbours: int) -> None:
        self._first = first[:-1]
        sizes = np.diff(first)
        rows = np.minimum.reduceat(distance, self._first, axis=0)
        self.least = np.minimum.reduceat(rows, self._first, axis=1).astype(float)
        np.fill_diagonal(self.least, np.inf)
        near = np.zeros(self.least.shape, bool)
        nearest = np.argsort(self.least, axis=1, kind="stable")[:, : min(neighbours, len(near) - 1)]
        np.put_along_axis(near, nearest, True, axis=1)
        near |= near.T
        np.fill_diagonal(self.least, 0)
        self.region = np.repeat(np.arange(len(sizes)), sizes)
        counts = near.sum(axis=1)
        width = counts.max() + 2
        column = np.cumsum(near, axis=1) - 1
        self.is_charged = np.arange(width) < counts[self.region, None]
        self.tolls = np.where(self.is_charged | (np.arange(width) >= width - 2), 0, np.inf)
        self._ends = a, b = np.nonzero(np.triu(near))
        self._edge = np.full(near.shape, -1)
        self._edge[a, b] = self._edge[b, a] = np.arange(len(a))
        self._counts = sizes[a] * sizes[b]
        self._begins = np.cumsum(self._counts) - self._counts
        edge, pair = ranges(0 * a, self._counts)
        one, other = np.divmod(pair, sizes[b][edge])
        one = one + first[a][edge]
        other = other + first[b][edge]
        self.pairs = one, other
        self._lengths = distance[one, other].astype(float)
        self._paid = one * width + column[a, b][edge], other * width + column[b, a][edge]

    def tree(
        self, penalty: Floats, fines: Floats | float, softness: float
    ) -> tuple[float, Floats, Floats, Indices]:
        """Its worth, how much it uses each toll and pair, and each region's edges beyond two."""
        flat = self.tolls.ravel()
        pairs = self._lengths + fines - flat[self._paid[0]] - flat[self._paid[1]]
        least = np.minimum.reduceat(pairs, self._begins)
        cost = self.least.copy()
        cost[self._ends] = cost[self._ends[::-1]] = least
        cost += penalty + penalty[:, None]
        ends = one_tree(cost)
        edges = self._edge[ends][self._edge[ends] >= 0]
        rank, pair = ranges(self._begins[edges], self._counts[edges])
        shares = np.exp((least[edges][rank] - pairs[pair]) / softness)
        shares /= np.bincount(rank, shares)[rank]
        used = np.add(*(np.bincount(paid[pair], shares, flat.size) for paid in self._paid))
        worth = float(cost[ends].sum() - 2 * penalty.sum())
        excess = np.bincount(np.r_[ends]) - 2
        return worth, used, np.bincount(pair, shares, len(pairs)), excess

    def regions(self, earnings: Floats | float, softness: float) -> tuple[float, Floats, Floats]:
        """Their worth, and how much they use each toll and each gate."""
        lowest = np.sort(self.tolls, axis=1)[:, :3]
        gates = lowest[:, 0] + lowest[:, 1] - earnings
        least = np.minimum.reduceat(gates, self._first)
        shares = np.exp((least[self.region] - gates) / softness)
        shares /= np.add.reduceat(shares, self._first)[self.region]
        chosen = 1 - np.tanh((self.tolls - lowest[:, 1:].mean(axis=1)[:, None]) / softness)
        used = chosen * (2 * shares / chosen.sum(axis=1))[:, None] * self.is_charged
        return float(least.sum()), used.ravel(), shares


def same_gate_bounds(
    distance: Floats,
    first: Indices,
    ceiling: float,
    rounds: int,
    monitor: Monitor,
    fines_loops: bool = False,
) -> Iterator[float]:
    """Lengths that no closed walk through one gate of each region can beat.

    Region ``r``'s gates begin at ``first[r]``, and there are at least four regions. Fining loops
    takes several times as long, and pays where regions overlap.
    """
    tolls = _Tolls(distance, first, _NEIGHBOURS[fines_loops])
    leg = ceiling / len(first)
    value, penalty = held_karp(
        tolls.least, ceiling, min(rounds, 20_000 // len(first) + 60), monitor
    )
    yield value
    toll_steps = Steps(tolls.tolls.size, 0.02)
    penalty_steps = Steps(len(penalty), 0.05)
    loops = Subtours(distance, tolls.region, tolls.pairs) if fines_loops else None
    for turn in range(rounds):
        monitor.check()
        softness, step = (
            leg * each
            for each in (_SOFTNESS * 0.05 ** (turn / rounds), _STEP * 0.03 ** (turn / rounds))
        )
        tree, refunded, pair_use, excess = tolls.tree(
            penalty, loops.fines if loops else 0.0, softness
        )
        regions, paid, gate_use = tolls.regions(loops.earnings if loops else 0.0, softness)
        yield tree + regions
        tolls.tolls += step * toll_steps.along(paid - refunded).reshape(tolls.tolls.shape)
        penalty = penalty + step * penalty_steps.along(excess)
        if loops:
            loops.adjust(pair_use, gate_use, _FINE_STEP * step)
            if turn % _LOOP_ROUNDS == 0 and _LOOP_ROUNDS < turn < 0.85 * rounds:
                loops.renew(monitor)
