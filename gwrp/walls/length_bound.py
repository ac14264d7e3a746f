"""A lower bound on route length that holds for viewpoints anywhere, from tours through gates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..solvers.branching import branch_on_order
from ..solvers.held_karp import held_karp
from ..solvers.ordering import shorten
from .gates import (
    SINGLE_PRECISION,
    Gates,
    forcing_walls,
    gate_distances,
    gates_for,
    region_distances,
)
from .tour import Tour

#: Branching takes this many regions at most, and gates in proportion to the viewpoints.
_MOST_REGIONS, _GATES_PER_VIEW, _MOST_GATES = 60, 70, 1400
#: Held-Karp is the better bound on long tours, and of no use below this many viewpoints.
_HELD_KARP_VIEWS = 12


def _by_branching(tour: Tour, gates: Gates, budget: Budget) -> Iterator[float]:
    scene, table = tour.scene, gate_distances(tour.scene, gates)
    if scene.start is not None:
        yield 2 * float(np.minimum.reduceat(table[0], gates.first[:-1]).max())
    found = branch_on_order(
        table.astype(np.float32), gates.first, tour.length, budget, scene.monitor
    )
    yield found * (1 - SINGLE_PRECISION)


def _longest_subtour(distance: Floats) -> Indices:
    """The groups, kept in their order, with the longest closed walk from group 0."""
    total, before = np.zeros(len(distance)), np.zeros(len(distance), int)
    for j in range(1, len(distance)):
        options = total[:j] + distance[j, :j]
        before[j] = options.argmax()
        total[j] = options[before[j]]
    chosen = [int((total + distance[0]).argmax())]
    while chosen[-1]:
        chosen.append(int(before[chosen[-1]]))
    return np.array(chosen[::-1])


def _by_held_karp(tour: Tour, gates: Gates, budget: Budget) -> Iterator[float]:
    scene = tour.scene
    distance = region_distances(scene, gates)
    # A wide region is a free ride from one side of it to the other. Short tours show which
    # regions serve as such, and the bound rises when they are left out.
    chosen, rng = np.arange(len(distance)), np.random.default_rng(0)
    for _ in range(3):
        chosen = chosen[_longest_subtour(distance[np.ix_(chosen, chosen)])]
        table = distance[np.ix_(chosen, chosen)].astype(float)
        yield held_karp(table, tour.length, 100, budget, scene.monitor) * (1 - SINGLE_PRECISION)
        chosen = chosen[shorten(table, list(range(len(table))), len(table), rng, scene.monitor)]


def length_bounds(tour: Tour, budget: Budget) -> Iterator[float]:
    """Lower bounds, each valid alone, so that the caller may stop at any time."""
    if tour.length <= 0:
        return
    ranked = forcing_walls(tour)

    def pick(each: int) -> Indices:
        return np.array(list(dict.fromkeys(wall for walls in ranked for wall in walls[:each])), int)

    if tour.views >= _HELD_KARP_VIEWS:
        # Against the clock, a rough bound comes first, in case the full one is cut short.
        rough = [] if budget.deadline is None else [pick(1)[:: tour.views // 30 + 1]]
        for walls in (*rough, pick(3)):
            gates = gates_for(tour, walls, 15 * len(walls))
            if gates is not None:
                yield from _by_held_karp(tour, gates, budget)
    if tour.views <= 3 * _MOST_REGIONS:
        walls = pick(min(max(1, _MOST_REGIONS // tour.views), 4))
        gates = gates_for(tour, walls, min(_GATES_PER_VIEW * tour.views, _MOST_GATES))
        if gates is not None:
            yield from _by_branching(tour, gates, budget)
