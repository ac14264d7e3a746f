"""Cut a plan down to what can be afforded, by the greedy drop heuristic for a budgeted cover."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import at_predecessors, at_successors, closing_cost
from .problem import Network, Problem, Selection
from .runs import running_sum


def _may_go(stop: int, position: dict[int, int], network: Network) -> bool:
    """Whether the rest stay in the order of scans, and as few groups. Done stops are at -1."""

    def earlier_links(node: int) -> set[int]:
        return {other for other in network.neighbours[node] if position[other] < position[node]}

    relying = sum(earlier_links(other) == {stop} for other in network.neighbours[stop])
    # If it is the first of its group, the next takes its place.
    if relying > (0 if earlier_links(stop) else 1):
        return False
    return not network.neighbours[stop] or len(network.groups([stop])) <= len(network.groups())


def trimmed(
    problem: Problem,
    selection: Selection,
    most_cost: float,
    monitor: Monitor,
    network: Network | None = None,
) -> Selection:
    """Drop the stops that see least for what they cost, until the cost is low enough or no stop
    may go. None goes that the ``network`` or the order of scans needs, while another will do."""
    selection = selection.from_start()
    nodes = np.array(selection.tour, int)
    table = problem.travel_costs(nodes, Budget(0)).astype(float)
    unwalked = closing_cost(table, selection.closing_leg)
    network = network or Network(selection.stops)
    counts = problem.sees.take(selection.stops).counts()
    weights = problem.sizes.copy()
    for demand in problem.demands:
        weights[demand.elements] *= demand.worth / max(weights[demand.elements].sum(), 1e-9)
    order = np.arange(len(nodes))
    is_movable = np.isin(nodes, selection.movable)
    while is_movable[order].any():
        monitor.check()
        before = at_predecessors(order)
        after = at_successors(order)
        views = len(order) - len(selection.termini)
        walk = table[order, after].sum() - unwalked
        if problem.view_cost * views + problem.travel_cost * walk <= most_cost:
            break
        detour = table[before, order] + table[order, after] - table[before, after]
        saving = problem.view_cost + problem.travel_cost * detour + 1e-9
        loss = problem.sees.take(nodes[order]).differences() @ running_sum(weights * (counts == 1))
        ranked = order[np.argsort((loss + 1e-12) / saving, kind="stable")]
        ranked = ranked[is_movable[ranked]]
        position = dict.fromkeys(selection.done, -1)
        position.update(zip(nodes[order].tolist(), range(len(order))))
        spare = next((i for i in ranked if _may_go(nodes[i], position, network)), None)
        gone = ranked[0] if spare is None else spare
        network.remove(nodes[gone])
        counts[problem.sees.elements(nodes[gone])] -= 1
        order = order[order != gone]
        if spare is None:
            rest = replace(selection, tour=nodes[order].tolist())
            precedence = network.precedence(rest.route, selection.done)
            order = order[precedence.mended(range(len(order)))]
    return replace(selection, tour=nodes[order].tolist())
