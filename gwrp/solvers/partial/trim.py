"""Cut a plan down to what can be afforded."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.budget import Budget
from ...base.progress import Monitor
from .problem import Network, Problem, Selection
from .runs import running_sum


def trimmed(
    problem: Problem, selection: Selection, most_cost: float, budget: Budget, monitor: Monitor
) -> Selection:
    """Drop the stops that see least for what they cost, never one that holds the network together
    while another will do, until the cost is low enough or no stop may go."""
    nodes = np.array(selection.tour)
    table = problem.walk_table(nodes, budget).astype(float)
    network = Network(problem, selection.stops, budget, monitor)
    counts, weights = problem.sees.take(selection.stops).counts(), problem.sizes.copy()
    for demand in problem.demands:
        weights[demand.elements] *= demand.worth / max(weights[demand.elements].sum(), 1e-9)
    order, may_go = np.arange(len(nodes)), np.isin(nodes, selection.movable)
    while may_go[order].any():
        monitor.check()
        before, after = np.roll(order, 1), np.roll(order, -1)
        views = len(order) - (selection.start is not None)
        if problem.view_cost * views + problem.travel_cost * table[order, after].sum() <= most_cost:
            break
        detour = table[before, order] + table[order, after] - table[before, after]
        saving = problem.view_cost + problem.travel_cost * detour + 1e-9
        loss = problem.sees.take(nodes[order]).differences() @ running_sum(weights * (counts == 1))
        ranked = order[np.argsort((loss + 1e-12) / saving, kind="stable")]
        ranked, groups = ranked[may_go[ranked]], len(network.groups())
        gone = next((i for i in ranked if len(network.groups([nodes[i]])) <= groups), ranked[0])
        network.remove(nodes[gone])
        counts[problem.sees.elements(nodes[gone])] -= 1
        order = order[order != gone]
    return replace(selection, tour=nodes[order].tolist())
