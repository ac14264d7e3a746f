"""The route through given stops: the cheapest steps, drawn out into straight stretches."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ..base.arrays import Floats, Indices, Points
from .roadmap import HubRoadmap
from .verify import TerrainVerifier, Walked
from .walking import Walking

#: How many steps a shortcut may replace.
_SPANS = np.array([2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 29, 35, 42, 50, 64, 80])
#: A bend is charged this share of the usual step, so that one must be worth its while.
_BEND = 0.02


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
    for at in range(0, len(first), 2000):
        walking.site.monitor.check()
        some = slice(at, at + 2000)
        direct[some] = walking.off_path_cost(places[first[some]], places[last[some]])
    steps = np.arange(len(costs))
    ends = (np.r_[steps, first], np.r_[steps + 1, last])
    edges = np.r_[costs, direct]
    usable = edges < np.inf
    bend = _BEND * walking.off_path_step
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
    for _ in range(2):
        walk, costs = _shortened(walking, walk, costs)
    return walk


class Routes:
    """Closed routes from the start through stops. Legs are remembered."""

    def __init__(self, walking: Walking, roadmap: HubRoadmap, verifier: TerrainVerifier) -> None:
        self._walking = walking
        self._roadmap = roadmap
        self._verifier = verifier
        self._legs: dict[tuple[int, int], Indices] = {}

    def _leg(self, first: int, last: int) -> Indices:
        if first == last:
            return np.array([first])
        if first > last:
            return self._leg(last, first)[::-1]
        if (first, last) not in self._legs:
            walk = self._roadmap.walk(first, last)
            self._legs[first, last] = straightened(self._walking, walk)
        return self._legs[first, last]

    def through(self, stops: list[int]) -> tuple[Points, Indices, Walked]:
        """The route's places, which of them are the stops, and the verifier's figures."""
        walking = self._walking
        tour = stops if walking.start is None else [walking.start, *stops]
        # With nothing left to do and no start, the route is a point at a stop that is done.
        tour = tour or list(walking.site.done)[:1]
        legs = [self._leg(a, b)[1:] for a, b in zip(tour, tour[1:] + tour[:1])]
        ends = np.cumsum([0, *map(len, legs)])
        nodes = np.concatenate([tour[:1], *legs, tour[:1] * int(not ends[-1])]).astype(int)
        places = walking.places[nodes]
        walked = self._verifier.walk(places, walking.paths, walking.site.barriers)
        return places, ends[len(tour) - len(stops) : -1], walked

    def cost(self, stops: list[int]) -> float:
        """Of these stops, and of the walk."""
        walk = self.through(stops)[2].cost[-1] if stops else 0
        return float(walk + self._walking.site.settings.view_cost * len(stops))
