"""A lower bound on route length that holds for viewpoints anywhere, from tours through gates.

A route meets one gate of each chosen wall's region, so it is no shorter than the best such tour: a
generalised TSP. Its bounds are branch and bound, Held and Karp's, and a Lagrangian relaxation.
"""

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
_SURE_SHARE = 1 - 1e-5
#: Branching is for up to so many viewpoints, and Held and Karp's bound for so many or more.
_BRANCHING_VIEWS = 120
_HELD_KARP_VIEWS = 25
#: The tries at branching: the walls for each viewpoint, and a factor on the gates for each.
_BRANCHING_TRIES = (1, 1), (2, 1.4), (4, 2), (12, 2)
#: Under this effort there is no Lagrangian bound, and branching gets too little work to rely on.
_ROUGH_EFFORT = 0.2

_GATES_PER_REGION = 10
_GATES_PER_REGION_WITH_SUBTOURS = 8
#: The Lagrangian bound needs at least so many, and at least so many regions.
_LEAST_GATES_PER_REGION = 5
_LEAST_REGIONS = 4
#: In a table of all their distances.
_MOST_GATES = 3000
#: The most regions to choose from: in all, for each viewpoint, and both again per unit of effort.
_MOST_REGIONS = 3000
_MOST_REGIONS_PER_VIEW = 4
_REGION_SHARE_PER_EFFORT = 4
_REGIONS_PER_VIEW_AND_EFFORT = 8

#: At an effort of 1: the rounds of choosing regions, of raising multipliers, and of adding regions.
_CHOOSING_ROUNDS = 60
_MULTIPLIER_ROUNDS = 600
_ADDING_ROUNDS = 4
_LEAST_CHOOSING_ROUNDS = 3
_HELD_KARP_ROUNDS = 100
#: A round adds one region for every so many, and effort beyond this adds no more rounds.
_REGIONS_PER_ADDED = 10
_MOST_ADDING_EFFORT = 3
#: The powers of the effort by which these grow: gates to choose by, gates to bound by, and rounds.
_CHOOSING_GATES_POWER = 0.2
_GATES_POWER = 0.3
_ROUNDS_POWER = 0.7
#: Up to an effort of 1, subtours are eliminated for a bound under this share of the route, and
#: where there are no more hubs than this.
_WEAK_BOUND_SHARE = 0.8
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
        away = np.maximum(
            _SURE_SHARE * table[0, 2:].reshape(-1, 2).min(axis=1).astype(float), straight
        )
        yield 2 * float(np.minimum.reduceat(away, gates.first[1:-1] - 1).max())
    yield _SURE_SHARE * branch_on_order(table, first, tour.length, budget, scene.monitor)


def _gates_of(tour: Tour, walls: Indices, count: int) -> Gates | None:
    """For enough regions for a Lagrangian bound, or None."""
    gates = gates_for(tour, walls[walls >= 0], count)
    return gates if gates is not None and len(gates.walls) >= _LEAST_REGIONS else None


def _walls_against_shortcuts(
    scene: Scene, gates: Gates, table: Floats, choice: Gates, apart: Floats
) -> Indices:
    """The walls of ``gates``, and some more from ``choice`` that their short tour misses."""
    met = short_gate_tour(table, 2 * gates.first, scene.monitor) // 2
    points = gates.middles[met]
    count = len(met)
    by_wall = np.argsort(choice.walls)
    away = distances_from(scene.generous_router, points, np.r_[points, choice.middles])
    legs = leaving_costs(away, range(count))
    regions = by_wall[np.searchsorted(choice.walls, gates.walls[gates.group[met]], sorter=by_wall)]
    most = count // _REGIONS_PER_ADDED + 1
    return choice.walls[
        with_missed_regions(regions, legs, away[:, count:], choice.first, apart, most)
    ]


def _are_subtours_worthwhile(tour: Tour, bound: float, effort: float) -> bool:
    if tour.views <= _BRANCHING_VIEWS:
        return False
    is_cheap = len(tour.scene.router.hubs) <= _FEW_HUBS
    return effort > 1 or (is_cheap and bound < _WEAK_BOUND_SHARE * tour.length)


def _by_relaxation(
    tour: Tour, choice: Gates, apart: Floats, chosen: Indices, effort: float
) -> Iterator[float]:
    """Among the ``chosen`` regions; and then with more regions, eliminating subtours."""
    scene = tour.scene
    monitor = tour.scene.monitor
    best = 0.0
    count = min(int(_GATES_PER_REGION * max(effort, 1) ** _GATES_POWER * len(chosen)), _MOST_GATES)
    are_enough = count >= _LEAST_GATES_PER_REGION * len(chosen)
    gates = _gates_of(tour, choice.walls[chosen], count) if are_enough else None
    if gates is None:
        return
    table = gate_distances(scene, gates)
    rounds = int(_MULTIPLIER_ROUNDS * effort**_ROUNDS_POWER)
    for bound in same_gate_bounds(table, 2 * gates.first, tour.length, rounds, monitor):
        yield (best := max(best, bound))
    if not _are_subtours_worthwhile(tour, best, effort):
        return
    for _ in range(round(_ADDING_ROUNDS * min(effort, _MOST_ADDING_EFFORT) ** _ROUNDS_POWER)):
        walls = _walls_against_shortcuts(scene, gates, table, choice, apart)
        count = _GATES_PER_REGION_WITH_SUBTOURS * len(walls)
        if count > _MOST_GATES or (more := _gates_of(tour, walls, count)) is None:
            break
        gates = more
        table = gate_distances(scene, more)
    yield from same_gate_bounds(
        table, 2 * gates.first, tour.length, rounds, monitor, eliminates_subtours=True
    )


def _by_held_karp(tour: Tour, ranked: list[list[int]], effort: float) -> Iterator[float]:
    scene = tour.scene
    monitor = tour.scene.monitor
    wanted = min(_REGIONS_PER_VIEW_AND_EFFORT * effort, _MOST_REGIONS / len(ranked))
    each = int(np.clip(wanted, 1, _MOST_REGIONS_PER_VIEW))
    walls = _walls(ranked, each, int(_MOST_REGIONS * min(_REGION_SHARE_PER_EFFORT * effort, 1)))
    gates = gates_for(
        tour, walls, int(_GATES_PER_REGION * effort**_CHOOSING_GATES_POWER * len(walls))
    )
    if gates is None:
        return
    distance = region_distances(scene, gates)
    chosen = hardest_regions(
        distance, int(_CHOOSING_ROUNDS * effort) + _LEAST_CHOOSING_ROUNDS, monitor
    )
    table = distance[np.ix_(chosen, chosen)].astype(float)
    yield held_karp(table, tour.length, _HELD_KARP_ROUNDS, monitor)[0]
    if effort >= _ROUGH_EFFORT:
        yield from _by_relaxation(tour, gates, distance, chosen, effort)


def length_bounds(tour: Tour, effort: float, budget: Budget) -> Iterator[float]:
    """Lower bounds, each valid alone, so that the caller may stop at any time.

    An ``effort`` of 1 is the usual one for a long tour; the budget is for branching.
    """
    if tour.length <= 0:
        return
    ranked = forcing_walls(tour)
    if tour.views >= (2 if effort < _ROUGH_EFFORT else _HELD_KARP_VIEWS):
        yield from (_SURE_SHARE * bound for bound in _by_held_karp(tour, ranked, effort))
    # Where branching runs to its end, it is tried again with more regions and finer gates.
    for each, gates_each in _BRANCHING_TRIES:
        walls = _walls(ranked, each)
        count = int(_GATES_PER_REGION * gates_each * len(walls))
        if tour.views > _BRANCHING_VIEWS or budget.used >= 1 or count > _MOST_GATES / 2:
            return
        gates = gates_for(tour, walls, count)
        if gates is not None:
            yield from _by_branching(tour, gates, budget)
