"""Find how a tour through some regions cuts corners, and the other regions that would stop it.

The tour is a heuristic one for the generalised TSP: the best gates for an order, by dynamic
programming, in turn with a better order for those gates.
"""

from __future__ import annotations

import numpy as np

from ...base.arrays import Floats, Indices
from ...base.progress import Monitor
from ...routing.cycle import at_predecessors, at_successors, legs_of
from ...routing.local_search import shorten

_ALTERNATIONS = 5
_KICKS_PER_REGION = 3
#: A region is near another if it is within this share of the detour to it.
_NEAR_SHARE = 0.3
#: A shorter detour, in average legs, does not count.
_LEAST_DETOUR_LEGS = 0.01


def _best_gates(distance: Floats, first: Indices, order: Indices, begin: int) -> Indices:
    """For regions in that order, the gates of the shortest closed walk from the gate ``begin``."""
    steps = [np.array([begin]), *(np.arange(first[r], first[r + 1]) for r in order[1:])]
    total = np.zeros(1)
    before = []
    for here, there in legs_of(steps):
        options = total[:, None] + distance[np.ix_(here, there)]
        before.append(options.argmin(axis=0))
        total = options.min(axis=0)
    rank = 0
    gates = []
    for step, came in zip(steps[::-1], before[::-1]):
        rank = came[rank]
        gates.append(step[rank])
    return np.array(gates[::-1])


def short_gate_tour(distance: Floats, first: Indices, monitor: Monitor) -> Indices:
    """One gate of each region, in the order of a short tour from region 0.

    The regions come in a good order.
    """
    rng = np.random.default_rng(0)
    order = np.arange(len(first) - 1)
    begin = 0
    for _ in range(_ALTERNATIONS):
        gates = _best_gates(distance, first, order, begin)
        table = distance[np.ix_(gates, gates)].astype(float)
        kicks = _KICKS_PER_REGION * len(order)
        turn = at_predecessors(
            np.array(shorten(table, list(range(len(order))), kicks, rng, monitor))
        )
        order = order[turn]
        begin = gates[turn[0]]
    gates = _best_gates(distance, first, order, begin)
    return np.roll(gates, -gates.argmin())


def with_missed_regions(
    regions: Indices, legs: Floats, away: Floats, first: Indices, apart: Floats, most: int
) -> Indices:
    """A tour's regions, and among them up to ``most`` for which it would make the longest detours.

    ``away`` has a row of distances to all gates for each of the tour's points, from which ``legs``
    lead to the next. ``apart`` has the distances among all regions.
    """
    by_leg = away + at_successors(away) - legs[:, None]
    by_leg = np.minimum.reduceat(by_leg, first[:-1], axis=1)
    detours = by_leg.min(axis=0)
    leg = by_leg.argmin(axis=0)
    missed: list[int] = []
    detours[regions] = 0
    while len(missed) < most and detours.max() > _LEAST_DETOUR_LEGS * legs.mean():
        missed.append(region := int(detours.argmax()))
        # One detour would serve these too, and they would only give it shortcuts.
        detours[(leg == leg[region]) | (apart[region] <= _NEAR_SHARE * detours[region])] = 0
    return np.insert(regions, leg[missed] + 1, missed)
