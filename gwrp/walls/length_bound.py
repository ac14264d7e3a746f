"""A lower bound on route length that holds for viewpoints anywhere, from tours through gates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base import prices
from ..base.arrays import Indices
from ..base.budget import Budget
from ..geometry.vectors import foot, norm
from ..solvers.branching import branch_on_order
from ..solvers.hardest import hardest_regions
from ..solvers.held_karp import held_karp
from ..solvers.same_gate import same_gate_bounds
from .gates import (
    Gates,
    forcing_walls,
    gate_distances,
    gates_for,
    region_distances,
)
from .tour import Tour

#: Distances are tabled in single precision, so only this share of a bound is counted.
_SURE = 1 - 1e-5
#: Branching is for up to so many viewpoints, and Held and Karp's bound for so many or more.
_BRANCHING_VIEWS, _HELD_KARP_VIEWS = 120, 25
#: Gates for each region, and the most in a table of all their distances.
_GATES, _MOST_GATES = 10, 3000
#: The most regions to choose from.
_MOST_REGIONS = 3000
#: At an effort of 1: the rounds of choosing regions, and of improving tolls.
_CHOOSING, _TOLLING = 60, 600


def _walls(ranked: list[list[int]], each: int, most: int = _MOST_REGIONS) -> Indices:
    """So many for each viewpoint, in the order of the tour."""
    walls = list(dict.fromkeys(wall for walls in ranked for wall in walls[:each]))
    return np.array(walls[:: len(walls) // most + 1], int)


def _by_branching(tour: Tour, gates: Gates, budget: Budget) -> Iterator[float]:
    scene, table, first = tour.scene, gate_distances(tour.scene, gates), 2 * gates.first
    budget.charge(prices.gate_table(len(table), scene.router.view_size))
    if scene.start is not None:
        # The straight distance is exact, and so can prove a plan of one stop to the last digit.
        straight = norm(foot(scene.start, gates.p, gates.q) - scene.start)[1:]
        away = np.maximum(_SURE * table[0, 2:].reshape(-1, 2).min(axis=1).astype(float), straight)
        yield 2 * float(np.minimum.reduceat(away, gates.first[1:-1] - 1).max())
    yield _SURE * branch_on_order(table, first, tour.length, budget, scene.monitor)


def _by_held_karp(tour: Tour, ranked: list[list[int]], effort: float) -> Iterator[float]:
    scene, monitor = tour.scene, tour.scene.monitor
    each = int(np.clip(min(8 * effort, _MOST_REGIONS / len(ranked)), 1, 4))
    walls = _walls(ranked, each, int(_MOST_REGIONS * min(4 * effort, 1)))
    gates = gates_for(tour, walls, int(_GATES * effort**0.2 * len(walls)))
    if gates is None:
        return
    distance = region_distances(scene, gates)
    chosen = hardest_regions(distance, int(_CHOOSING * effort) + 3, monitor)
    table = distance[np.ix_(chosen, chosen)].astype(float)
    yield held_karp(table, tour.length, 100, monitor)[0]
    count = min(int(_GATES * max(effort, 1) ** 0.3 * len(chosen)), _MOST_GATES)
    if effort < 0.2 or count < 5 * len(chosen):
        return
    walls = gates.walls[chosen]
    gates = gates_for(tour, walls[walls >= 0], count)
    if gates is not None and len(gates.walls) >= 4:
        table, rounds = gate_distances(scene, gates), int(_TOLLING * effort**0.7)
        yield from same_gate_bounds(table, 2 * gates.first, tour.length, rounds, monitor)


def length_bounds(tour: Tour, effort: float, budget: Budget) -> Iterator[float]:
    """Lower bounds, each valid alone, so that the caller may stop at any time.

    An ``effort`` of 1 is the usual one for a long tour; the budget is for branching.
    """
    if tour.length <= 0:
        return
    ranked = forcing_walls(tour)
    if tour.views >= _HELD_KARP_VIEWS:
        yield from (_SURE * bound for bound in _by_held_karp(tour, ranked, effort))
    # Where branching runs to its end, it is tried again with more regions and finer gates.
    for each, gates_each in ((1, 1), (2, 1.4), (4, 2), (12, 2)):
        walls = _walls(ranked, each)
        count = int(_GATES * gates_each * len(walls))
        if tour.views > _BRANCHING_VIEWS or budget.used >= 1 or count > _MOST_GATES / 2:
            return
        gates = gates_for(tour, walls, count)
        if gates is not None:
            yield from _by_branching(tour, gates, budget)
