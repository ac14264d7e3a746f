"""Method 3: the integer program, by branch and cut with reduced-cost fixing.

The model is that of :mod:`relaxation`, in whole numbers. A known plan rules out the nodes and edges
that no cheaper plan could use, and the program is solved on the rest, again with more cuts for as
long as its answer falls into separate loops.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Floats
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import successors
from .backend import Backend
from .instance import Instance
from .relaxation import Relaxation

#: The integer program begins with this many edges, and trebles them until it has a proof.
_FIRST_EDGES = 3000
_EDGE_GROWTH = 3
#: Of the time, for the linear program.
_RELAXATION_SHARE = 0.4


@dataclass
class Incumbent:
    """The best walk so far, whether it is proven optimal, and the relaxation's value."""

    walk: list[int]
    proven: bool = False
    lp_value: float | None = None


def _loops(instance: Instance) -> Array:
    """For each two nodes, the shortest closed walk through them and any start."""
    distance = instance.distance
    return distance + (distance[0] + distance[0][:, None] if instance.has_start else distance)


def _longest_reach(instance: Instance) -> Array:
    """For each node, a length that no route through it can beat."""
    loops = _loops(instance)
    return np.max([loops[seers].min(axis=0) for seers in instance.sees.T], axis=0)


def _short_walks(instance: Instance) -> list[list[int]]:
    """The best walks with one viewpoint and with two, by trying all: the program is weak there."""
    loops = _loops(instance)
    blind = (~instance.sees).astype(np.float32)
    loops[blind @ blind.T > 0] = np.inf
    one = int(loops.diagonal().argmin())
    i, j = divmod(int(loops.argmin()), len(loops))
    found = [walk for walk in ([one], [i, j]) if loops[walk[0], walk[-1]] < np.inf]
    return [list(dict.fromkeys([0] * instance.has_start + walk)) for walk in found]


def _circuit(z: Floats, first: int) -> list[int]:
    """The nodes of the loop through ``first``."""
    walk = [first]
    while True:
        onward = [node for node in np.flatnonzero(z[walk[-1]] > 0.5).tolist() if node not in walk]
        if not onward:
            return walk
        walk.append(onward[0])


def solve_exactly(
    whole: Instance,
    best: Incumbent,
    least_views: int,
    backend: Backend,
    budget: Budget,
    monitor: Monitor,
) -> None:
    """Improve ``best`` in place, so that it holds the answer whenever time runs out."""
    best.walk = min([best.walk, *_short_walks(whole)], key=whole.cost)
    least_views = max(least_views, 3)
    settings = whole.settings
    margin = 1 - 1e-7
    floor = settings.view_cost * least_views + settings.travel_cost * _longest_reach(whole)
    if floor.min() >= margin * whole.cost(best.walk):
        best.proven = True
        best.lp_value = whole.cost(best.walk)
        return
    nodes = np.union1d(np.flatnonzero(floor < margin * whole.cost(best.walk)), best.walk)
    instance = whole.among(nodes)
    relaxation = Relaxation(instance, backend, monitor, np.searchsorted(nodes, best.walk).tolist())
    relaxation.least_views = min(least_views, len(best.walk) - whole.has_start)
    relaxation.solve(budget.share(_RELAXATION_SHARE))
    best.lp_value = min(relaxation.value, whole.cost(best.walk))
    allowed = _FIRST_EDGES
    while not budget.overdue:
        room = margin * whole.cost(best.walk) - relaxation.value
        is_viable = np.triu(relaxation.reduced_costs < room, 1)
        if not is_viable.any():
            best.proven = True
            return
        ranked = np.flatnonzero(is_viable)[
            np.argsort(relaxation.reduced_costs[is_viable], kind="stable")
        ]
        relaxation.active[:] = False
        relaxation.active.flat[ranked[:allowed]] = True
        known = np.searchsorted(nodes, [best.walk, successors(best.walk)])
        relaxation.active[known.min(axis=0), known.max(axis=0)] = True
        program = relaxation.program(integer=True)
        answer = backend.solve(program, budget.left)
        if answer is None:
            return
        y, r, z = relaxation.split(answer.x.round())
        walk = _circuit(z, int(r.argmax()))
        covers = instance.sees[walk].any(axis=0).all()
        if covers and instance.cost(walk) < whole.cost(best.walk):
            best.walk = nodes[walk].tolist()
        if program.cost @ answer.x < margin * whole.cost(best.walk):
            if not relaxation.separate(y, r, z):
                return
        elif answer.optimal and len(ranked) <= allowed:
            best.proven = True
            return
        else:
            allowed *= _EDGE_GROWTH
