"""Branch and bound on the order in which a route meets a few regions: a generalised TSP.

A node is an order of some of the regions. Its value is the shortest closed walk through one
gate of each, in that order, found by dynamic programming. Its children insert one more region in
every possible place. Every route falls under some open node, so the least open value is a lower
bound whenever the search stops.
"""

from __future__ import annotations

import heapq
from functools import lru_cache

import numpy as np

from ...base import work_of
from ...base.arrays import Floats, Indices
from ...base.budget import Budget
from ...base.progress import Monitor

#: The memory for rows of shortest walks, and what one takes: for each gate, and besides.
_CACHE_BYTES = 20_000_000
_BYTES_PER_GATE = 4
_BYTES_PER_ROW = 400
#: The temperature of the soft minimum that chooses a region, as a share of the upper bound.
_SOFTNESS = 0.02
_LARGEST_EXPONENT = 80


def branch_on_order(
    distance: Floats, first: Indices, upper_bound: float, budget: Budget, monitor: Monitor
) -> float:
    """Region ``r``'s gates begin at ``first[r]``. Walks begin and end in region 0."""
    gates = [slice(low, high) for low, high in zip(first[:-1].tolist(), first[1:].tolist())]

    @lru_cache(maxsize=_CACHE_BYTES // (_BYTES_PER_GATE * len(distance) + _BYTES_PER_ROW))
    def reach(order: tuple[int, ...]) -> Floats:
        """The shortest walk from region 0 through ``order`` to each gate."""
        if not order:
            return distance[gates[0]].min(axis=0)
        rows = distance[gates[order[-1]]]
        budget.charge(work_of.walk_extension(rows.size))
        return (rows + reach(order[:-1])[gates[order[-1]], None]).min(axis=0)

    heap: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    while heap and (budget.used < 1 or not heap[0][1]):
        monitor.check()
        value, order = heapq.heappop(heap)
        back = order[::-1]
        # A walk and its reverse are one, so a second region has only one place to go.
        places = range(1 if len(order) == 1 else len(order) + 1)
        through = np.array([reach(order[:k]) + reach(back[: len(order) - k]) for k in places])
        values = np.minimum.reduceat(through, first[:-1], axis=1).astype(float)
        budget.charge(work_of.branching(len(order), len(distance)))
        # Branch on the region whose children are, softly, the highest.
        exponents = (value - values) / (_SOFTNESS * upper_bound)
        soft_minimum = np.exp(np.clip(exponents, -_LARGEST_EXPONENT, _LARGEST_EXPONENT)).sum(axis=0)
        soft_minimum[[0, *order]] = np.inf
        soft_minimum[values.max(axis=0) <= value] = np.inf
        region = int(soft_minimum.argmin())
        if soft_minimum[region] == np.inf:
            return value
        for k, child in zip(places, values[:, region].tolist()):
            if child < upper_bound:
                heapq.heappush(heap, (max(child, value), (*order[:k], region, *order[k:])))
    return heap[0][0] if heap else upper_bound
