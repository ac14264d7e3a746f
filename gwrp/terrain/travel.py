"""Travel on terrain: the cheapest steps between two nodes, drawn out into straight stretches."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ..base.arrays import Floats, Indices, Points
from ..routing.route import Route
from .roadmap import HubRoadmap
from .walking import Walking

#: How many steps a shortcut may replace.
_SPANS = np.array([2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 29, 35, 42, 50, 64, 80])
#: A bend is charged this share of the usual step, so that one must be worth its while.
_BEND_COST_STEPS = 0.02
_LINES_AT_ONCE = 2000
_STRAIGHTENING_PASSES = 2


def _shortened(walking: Walking, walk: Indices, costs: Floats) -> tuple[Indices, Floats]:
    """The cheapest chain of the walk's own edges and of straight lines between its nodes."""
    places = walking.places[walk]
    last = np.repeat(np.arange(len(walk)), len(_SPANS))
    first = last - np.tile(_SPANS, len(walk))
    last = last[first >= 0]
    first = first[first >= 0]
    span = np.abs(places[last] - places[first])
    is_exit = ~walking.on_path[walk] | (places % 1 == 0).any(axis=1)
    # A diagonal passes between corners, which only the steps themselves check.
    is_tried = is_exit[first] & is_exit[last] & (np.abs(span[:, 0] - span[:, 1]) > 1e-6)
    first = first[is_tried]
    last = last[is_tried]
    direct = np.empty(len(first))
    for at in range(0, len(first), _LINES_AT_ONCE):
        walking.site.monitor.check()
        some = slice(at, at + _LINES_AT_ONCE)
        direct[some] = walking.off_path_cost(places[first[some]], places[last[some]])
    steps = np.arange(len(costs))
    ends = (np.r_[steps, first], np.r_[steps + 1, last])
    edges = np.r_[costs, direct]
    usable = edges < np.inf
    bend = _BEND_COST_STEPS * walking.off_path_step
    graph = sparse.csr_matrix(
        (edges[usable] + bend, (ends[0][usable], ends[1][usable])), shape=(len(walk),) * 2
    )
    totals, before = dijkstra(graph, indices=0, return_predecessors=True)
    kept = [len(walk) - 1]
    while kept[-1]:
        kept.append(before[kept[-1]])
    return walk[kept[::-1]], np.diff(totals[kept[::-1]]) - bend


def straightened(walking: Walking, walk: Indices) -> Indices:
    """The nodes at which the walk still bends once its corners are cut."""
    if len(walk) < 3 or walking.site.keeps_to_paths:
        return walk
    costs = np.asarray(walking.graph[walk[:-1], walk[1:]], float).ravel()
    for _ in range(_STRAIGHTENING_PASSES):
        walk, costs = _shortened(walking, walk, costs)
    return walk


class TerrainTravel:
    """A place is a node of the walking graph, and a way the nodes at which the walk bends."""

    def __init__(self, walking: Walking, roadmap: HubRoadmap) -> None:
        self._walking = walking
        self.roadmap = roadmap
        self._ways: dict[tuple[int, int], Indices] = {}

    def costs(self, places: Sequence[int] | Indices) -> Floats:
        """By way of hubs, so never too low."""
        estimates = self.roadmap.estimates(np.asarray(places, int))
        table = np.zeros((len(places), len(places)))
        for at in range(len(places)):
            self._walking.site.monitor.check()
            table[at] = estimates(at)
        return np.maximum(table, table.T)

    def way(self, origin: int, destination: int) -> Indices:
        """Each is remembered, and serves both directions."""
        if origin == destination:
            return np.array([origin])
        if origin > destination:
            return self.way(destination, origin)[::-1]
        if (origin, destination) not in self._ways:
            walk = self.roadmap.walk(origin, destination)
            self._ways[origin, destination] = straightened(self._walking, walk)
        return self._ways[origin, destination]

    def line(self, route: Route[int]) -> tuple[Points, Indices]:
        """The vertices of a route, at least two; and which of them are its stops."""
        first = route.places[:1]
        legs = [way[1:] for way in route.ways(self)]
        vertex_of_place = np.cumsum([0, *map(len, legs)])
        stands_still = not vertex_of_place[-1]
        nodes = np.concatenate([first, *legs, first * stands_still]).astype(int)
        return self._walking.places[nodes], vertex_of_place[route.stop_positions]
