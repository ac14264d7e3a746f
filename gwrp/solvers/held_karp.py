"""The Held-Karp bound on a closed tour, by subgradient steps over 1-trees."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..base.progress import Monitor


def _one_tree(cost: Floats) -> tuple[float, Indices]:
    """The least spanning tree of all nodes but 0, plus 0's two least edges: cost and degrees."""
    n = len(cost)
    degree, total = [0] * n, 0.0
    reach, source, closed = cost[1].copy(), np.ones(n, int), np.zeros(n)
    reach[:2] = closed[:2] = np.inf
    for _ in range(n - 2):
        node = reach.argmin()
        total += reach[node]
        degree[node] += 1
        degree[source[node]] += 1
        reach[node] = closed[node] = np.inf
        row = cost[node] + closed
        source[row < reach] = node
        np.minimum(reach, row, out=reach)
    for node in (np.argpartition(cost[0, 1:], 1)[:2] + 1).tolist():
        total += cost[0, node]
        degree[node] += 1
    degree[0] = 2
    return float(total), np.array(degree)


def held_karp(
    distance: Floats, ceiling: float, rounds: int, budget: Budget, monitor: Monitor
) -> float:
    """A length that no tour through all nodes can beat. The triangle inequality need not hold."""
    n = len(distance)
    if n <= 3:
        return float(distance.sum() / (2 if n == 3 else 1))
    penalty, direction = np.zeros(n), np.zeros(n)
    best, step = 0.0, 1.0
    for _ in range(rounds):
        monitor.check()
        if budget.overdue:
            break
        total, degree = _one_tree(distance + penalty + penalty[:, None])
        value = total - 2 * penalty.sum()
        best = max(best, value)
        if (degree == 2).all():
            break
        direction = 0.7 * (degree - 2) + 0.3 * direction
        penalty += (
            step * min(max(ceiling - value, 0), 0.3 * ceiling) * direction / (direction @ direction)
        )
        step *= 0.01 ** (1 / rounds)
    return float(best)
