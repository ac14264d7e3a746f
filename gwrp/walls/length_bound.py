"""A lower bound on route length that holds for viewpoints anywhere, from tours through gates."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base import work_of
from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..geometry.distances import distances_from
from ..geometry.vectors import foot, norm
from ..routing.cycle import leaving_costs
from ..solvers.tour_bounds.branch_and_bound import branch_on_order
from ..solvers.tour_bounds.held_karp import held_karp
from ..solvers.tour_bounds.lagrangian import same_gate_bounds
from ..solvers.tour_bounds.region_choice import hardest_regions
from ..solvers.tour_bounds.shortcuts import short_gate_tour, with_missed_regions
from .gates import (
    Gates,
    forcing_walls,
    gate_distances,
    gates_for,
    region_distances,
)
from .scene import Scene
from .tour import Tour

#: Distances are tabled in single precision, so only this share of a bound is counted.
_SURE = 1 - 1e-5
#: Branching is for up to so many viewpoints, and Held and Karp's bound for so many or more.
_BRANCHING_VIEWS = 120
_HELD_KARP_VIEWS = 25
#: Under this effort no tolls are charged, and branching gets too little work to be relied on.
_ROUGH = 0.2
#: Gates for each region, the same under fines, and the most in a table of all their distances.
_GATES = 10
_FINED_GATES = 8
_MOST_GATES = 3000
#: The most regions to choose from.
_MOST_REGIONS = 3000
#: At an effort of 1: the rounds of choosing regions, of improving tolls, and of adding regions.
_CHOOSING = 60
_TOLLING = 600
_ADDING = 4
#: Up to an effort of 1, fines are for a bound under this share of the route, and so many hubs.
_WEAK = 0.8
_FEW_HUBS = 2500


def _walls(ranked: list[list[int]], each: int, most: int = _MOST_REGIONS) -> Indices:
    """So many for each viewpoint, in the order of the tour."""
    walls = list(dict.fromkeys(wall for walls in ranked for wall in walls[:each]))
    return np.array(walls[:: len(walls) // most + 1], int)


def _by_branching(tour: Tour, gates: Gates, budget: Budget) -> Iterator[float]:
    scene = tour.scene
    table = gate_distances(tour.scene, gates)
    first = 2 * gates.first
    budget.charge(work_of.gate_table(len(table), scene.router.view_size))
    if scene.start is not None:
        # The straight distance is exact, and so can prove a plan of one stop to the last digit.
        straight = norm(foot(scene.start, gates.p, gates.q) - scene.start)[1:]
        away = np.maximum(_SURE * table[0, 2:].reshape(-1, 2).min(axis=1).astype(float), straight)
        yield 2 * float(np.minimum.reduceat(away, gates.first[1:-1] - 1).max())
    yield _SURE * branch_on_order(table, first, tour.length, budget, scene.monitor)


def _gates_of(tour: Tour, walls: Indices, count: int) -> Gates | None:
    """For enough regions to charge tolls among, or None."""
    gates = gates_for(tour, walls[walls >= 0], count)
    return gates if gates is not None and len(gates.walls) >= 4 else None


def _walls_against_shortcuts(
    scene: Scene, gates: Gates, table: Floats, choice: Gates, apart: Floats
) -> Indices:
    """The walls of ``gates``, and a tenth more from ``choice`` that their short tour misses."""
    met = short_gate_tour(table, 2 * gates.first, scene.monitor) // 2
    points = gates.middles[met]
    count = len(met)
    by_wall = np.argsort(choice.walls)
    away = distances_from(scene.generous_router, points, np.r_[points, choice.middles])
    legs = leaving_costs(away, range(count))
    regions = by_wall[np.searchsorted(choice.walls, gates.walls[gates.group[met]], sorter=by_wall)]
    return choice.walls[
        with_missed_regions(regions, legs, away[:, count:], choice.first, apart, count // 10 + 1)
    ]


def _are_fines_worthwhile(tour: Tour, bound: float, effort: float) -> bool:
    if tour.views <= _BRANCHING_VIEWS:
        return False
    is_cheap = len(tour.scene.router.hubs) <= _FEW_HUBS
    return effort > 1 or (is_cheap and bound < _WEAK * tour.length)


def _by_tolls(
    tour: Tour, choice: Gates, apart: Floats, chosen: Indices, effort: float
) -> Iterator[float]:
    """Among the ``chosen`` regions; and then with more regions, and with fines on loops."""
    scene = tour.scene
    monitor = tour.scene.monitor
    best = 0.0
    count = min(int(_GATES * max(effort, 1) ** 0.3 * len(chosen)), _MOST_GATES)
    gates = _gates_of(tour, choice.walls[chosen], count) if count >= 5 * len(chosen) else None
    if gates is None:
        return
    table = gate_distances(scene, gates)
    rounds = int(_TOLLING * effort**0.7)
    for bound in same_gate_bounds(table, 2 * gates.first, tour.length, rounds, monitor):
        yield (best := max(best, bound))
    if not _are_fines_worthwhile(tour, best, effort):
        return
    for _ in range(round(_ADDING * min(effort, 3) ** 0.7)):
        walls = _walls_against_shortcuts(scene, gates, table, choice, apart)
        count = _FINED_GATES * len(walls)
        if count > _MOST_GATES or (more := _gates_of(tour, walls, count)) is None:
            break
        gates = more
        table = gate_distances(scene, more)
    yield from same_gate_bounds(
        table, 2 * gates.first, tour.length, rounds, monitor, fines_loops=True
    )


def _by_held_karp(tour: Tour, ranked: list[list[int]], effort: float) -> Iterator[float]:
    scene = tour.scene
    monitor = tour.scene.monitor
    each = int(np.clip(min(8 * effort, _MOST_REGIONS / len(ranked)), 1, 4))
    walls = _walls(ranked, each, int(_MOST_REGIONS * min(4 * effort, 1)))
    gates = gates_for(tour, walls, int(_GATES * effort**0.2 * len(walls)))
    if gates is None:
        return
    distance = region_distances(scene, gates)
    chosen = hardest_regions(distance, int(_CHOOSING * effort) + 3, monitor)
    table = distance[np.ix_(chosen, chosen)].astype(float)
    yield held_karp(table, tour.length, 100, monitor)[0]
    if effort >= _ROUGH:
        yield from _by_tolls(tour, gates, distance, chosen, effort)


def length_bounds(tour: Tour, effort: float, budget: Budget) -> Iterator[float]:
    """Lower bounds, each valid alone, so that the caller may stop at any time.

    An ``effort`` of 1 is the usual one for a long tour; the budget is for branching.
    """
    if tour.length <= 0:
        return
    ranked = forcing_walls(tour)
    if tour.views >= (2 if effort < _ROUGH else _HELD_KARP_VIEWS):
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
