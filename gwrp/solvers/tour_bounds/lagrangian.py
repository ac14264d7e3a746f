"""A Lagrangian bound on a tour through one gate of each region: a generalised TSP.

Held and Karp's bound on the regions lets a tour enter a region at one gate and leave at another.
The rule that both edges use one gate is relaxed, with a multiplier m[g, s] for each gate g and
each neighbouring region s::

    edge(r, s) = min over gates g of r and h of s:  d[g, h] - m[g, s] - m[h, r]
    region(r)  = min over gates g of r, and neighbours s != t:  m[g, s] + m[g, t]
    length    >= Held and Karp's bound on the edges + sum(region(r))

In a real tour each multiplier is added once and taken off once, so this holds whatever they are.
They are raised by Adam, along the gradient of a soft minimum.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...base.arrays import Floats, Indices
from ...base.progress import Monitor
from ..intervals import ranges
from .adam import Adam
from .held_karp import held_karp, one_tree
from .subtours import Subtours

#: A region has multipliers for at least so many of the nearest others; for the rest they are 0.
_NEAREST_REGIONS = 6
_NEAREST_REGIONS_WITH_SUBTOURS = 12
#: In average legs: the first step, and how near the least a choice still counts at first.
_FIRST_STEP_LEGS = 0.05
_FIRST_SOFTNESS_LEGS = 0.03
#: The last of each, as a share of the first.
_LAST_STEP_SHARE = 0.03
_LAST_SOFTNESS_SHARE = 0.05
#: The plain Held-Karp bound that comes first gets this many rounds over all regions, and some more.
_HELD_KARP_REGION_ROUNDS = 20_000
_LEAST_HELD_KARP_ROUNDS = 60
#: Adam's epsilon, for the multipliers and for Held and Karp's penalties.
_MULTIPLIER_EPSILON = 0.02
_PENALTY_EPSILON = 0.05
#: Subtours are separated once in so many rounds, until this share of all rounds is over.
_SEPARATION_ROUNDS = 35
_SEPARATION_UNTIL = 0.85
#: The step of their multipliers, as a share of the others'.
_SUBTOUR_STEP_SHARE = 0.35


class _SameGateRelaxation:
    """A row of ``multipliers`` for each gate. Two last columns stand for distant regions."""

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
        self.has_multiplier = np.arange(width) < counts[self.region, None]
        self.multipliers = np.where(
            self.has_multiplier | (np.arange(width) >= width - 2), 0, np.inf
        )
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
        self._multiplier_at = one * width + column[a, b][edge], other * width + column[b, a][edge]

    def tree(
        self, penalty: Floats, pair_terms: Floats | float, softness: float
    ) -> tuple[float, Floats, Floats, Indices]:
        """Its value, its use of each multiplier and pair, and each region's edges beyond two."""
        flat = self.multipliers.ravel()
        pairs = (
            self._lengths + pair_terms - flat[self._multiplier_at[0]] - flat[self._multiplier_at[1]]
        )
        least = np.minimum.reduceat(pairs, self._begins)
        cost = self.least.copy()
        cost[self._ends] = cost[self._ends[::-1]] = least
        cost += penalty + penalty[:, None]
        ends = one_tree(cost)
        edges = self._edge[ends][self._edge[ends] >= 0]
        rank, pair = ranges(self._begins[edges], self._counts[edges])
        shares = np.exp((least[edges][rank] - pairs[pair]) / softness)
        shares /= np.bincount(rank, shares)[rank]
        used = np.add(*(np.bincount(at[pair], shares, flat.size) for at in self._multiplier_at))
        value = float(cost[ends].sum() - 2 * penalty.sum())
        excess = np.bincount(np.r_[ends]) - 2
        return value, used, np.bincount(pair, shares, len(pairs)), excess

    def regions(self, gate_terms: Floats | float, softness: float) -> tuple[float, Floats, Floats]:
        """Their value, and how much they use each multiplier and each gate."""
        lowest = np.sort(self.multipliers, axis=1)[:, :3]
        gates = lowest[:, 0] + lowest[:, 1] - gate_terms
        least = np.minimum.reduceat(gates, self._first)
        shares = np.exp((least[self.region] - gates) / softness)
        shares /= np.add.reduceat(shares, self._first)[self.region]
        chosen = 1 - np.tanh((self.multipliers - lowest[:, 1:].mean(axis=1)[:, None]) / softness)
        used = chosen * (2 * shares / chosen.sum(axis=1))[:, None] * self.has_multiplier
        return float(least.sum()), used.ravel(), shares


def same_gate_bounds(
    distance: Floats,
    first: Indices,
    upper_bound: float,
    rounds: int,
    monitor: Monitor,
    eliminates_subtours: bool = False,
) -> Iterator[float]:
    """Lengths that no closed walk through one gate of each region can beat.

    Region ``r``'s gates begin at ``first[r]``, and there are at least four regions. Eliminating
    subtours takes several times as long, and pays where regions overlap.
    """
    nearest = _NEAREST_REGIONS_WITH_SUBTOURS if eliminates_subtours else _NEAREST_REGIONS
    relaxed = _SameGateRelaxation(distance, first, nearest)
    leg = upper_bound / len(first)
    plain_rounds = min(rounds, _HELD_KARP_REGION_ROUNDS // len(first) + _LEAST_HELD_KARP_ROUNDS)
    value, penalty = held_karp(relaxed.least, upper_bound, plain_rounds, monitor)
    yield value
    multiplier_steps = Adam(relaxed.multipliers.size, _MULTIPLIER_EPSILON)
    penalty_steps = Adam(len(penalty), _PENALTY_EPSILON)
    subtours = Subtours(distance, relaxed.region, relaxed.pairs) if eliminates_subtours else None
    for turn in range(rounds):
        monitor.check()
        softness = leg * (_FIRST_SOFTNESS_LEGS * _LAST_SOFTNESS_SHARE ** (turn / rounds))
        step = leg * (_FIRST_STEP_LEGS * _LAST_STEP_SHARE ** (turn / rounds))
        tree, tree_use, pair_use, excess = relaxed.tree(
            penalty, subtours.pair_terms if subtours else 0.0, softness
        )
        gate_terms = subtours.gate_terms if subtours else 0.0
        regions, region_use, gate_use = relaxed.regions(gate_terms, softness)
        yield tree + regions
        ascent = multiplier_steps.step(region_use - tree_use)
        relaxed.multipliers += step * ascent.reshape(relaxed.multipliers.shape)
        penalty = penalty + step * penalty_steps.step(excess)
        if subtours:
            subtours.adjust(pair_use, gate_use, _SUBTOUR_STEP_SHARE * step)
            is_separating = _SEPARATION_ROUNDS < turn < _SEPARATION_UNTIL * rounds
            if turn % _SEPARATION_ROUNDS == 0 and is_separating:
                subtours.renew(monitor)
