"""The Held-Karp bound on a closed tour, by subgradient steps over 1-trees.

A tour is a 1-tree in which each node has two edges. With that rule relaxed by a penalty p::

    length >= min over 1-trees of sum(d[i, j] + p[i] + p[j]) - 2 * sum(p)
"""

from __future__ import annotations

import numpy as np

from ...base.arrays import Floats, Indices
from ...base.progress import Monitor

#: A step's direction blends the subgradient with the last direction.
_SUBGRADIENT_SHARE = 0.7
_MOMENTUM_SHARE = 0.3
#: A step aims at the upper bound, but to gain no more than this share of it.
_GREATEST_AIM = 0.3
#: The last step, as a share of the first.
_LAST_STEP = 0.01


def one_tree(cost: Floats) -> tuple[Indices, Indices]:
    """The ends of the edges of the least spanning tree of all nodes but 0, and 0's two least."""
    n = len(cost)
    reach = cost[1].copy()
    source = np.ones(n, int)
    closed = np.zeros(n)
    reach[:2] = closed[:2] = np.inf
    for _ in range(n - 2):
        node = reach.argmin()
        reach[node] = closed[node] = np.inf
        row = cost[node] + closed
        source[row < reach] = node
        np.minimum(reach, row, out=reach)
    source[:2] = np.argpartition(cost[0, 1:], 1)[:2] + 1
    return np.r_[0, 0, 2:n], source


def held_karp(
    distance: Floats, upper_bound: float, rounds: int, monitor: Monitor
) -> tuple[float, Floats]:
    """A length that no tour through all nodes can beat, and the penalties on nodes that show it.

    The triangle inequality need not hold.
    """
    n = len(distance)
    penalty = np.zeros(n)
    direction = np.zeros(n)
    if n <= 3:
        return float(distance.sum() / (2 if n == 3 else 1)), penalty
    best = (0.0, penalty)
    step = 1.0
    for _ in range(rounds):
        monitor.check()
        cost = distance + penalty + penalty[:, None]
        ends = one_tree(cost)
        value = float(cost[ends].sum() - 2 * penalty.sum())
        excess = np.bincount(np.r_[ends]) - 2
        if value > best[0]:
            best = value, penalty
        if not excess.any():
            break
        direction = _SUBGRADIENT_SHARE * excess + _MOMENTUM_SHARE * direction
        room = min(max(upper_bound - value, 0), _GREATEST_AIM * upper_bound)
        penalty = penalty + step * room * direction / (direction @ direction)
        step *= _LAST_STEP ** (1 / rounds)
    return best
