"""What it costs to walk between any two nodes, through a few thousand hubs.

The grid is cut into tiles. Each connected piece of a tile has a hub or a few, and each node knows
the cheapest walks to hubs in the tiles round it. An estimate is the cost of a real walk, so it is
never too low.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from ..base.arrays import Floats, Indices
from ..base.progress import Monitor
from ..geometry.vectors import norm
from .walking import Walking

USUAL_TILES = 600
_LEAST_SIDE_CELLS = 5
#: While there are more hubs than this, the tiles' side grows by that factor.
_MOST_HUBS = 5000
_SIDE_GROWTH = 1.4
#: A quarter of a tile gets a hub if its piece is no more than so many times as large as its part.
_PIECE_PER_PART = 8
_HUBS_PER_NODE = 24
_SOURCES_AT_ONCE = 50
#: A walk is sought near the hubs that are out of its way by no more than a share of its cost: the
#: first, or else the second plus the way to a hub and back.
_CORRIDOR_SHARE = 0.03
_NARROW_CORRIDOR_SHARE = 0.01
#: Of the progress bar. The rest is for the costs among all hubs.
_LINKING_SHARE = 0.8


class HubRoadmap:
    """For the reachable nodes of a walking graph."""

    def __init__(self, walking: Walking, monitor: Monitor, tiles: int = USUAL_TILES) -> None:
        self._walking = walking
        self._monitor = monitor
        self._nodes = np.flatnonzero(walking.reachable)
        area = np.prod(np.ptp(walking.places[self._nodes], axis=0) + 1)
        self._side = max(math.sqrt(area / tiles), _LEAST_SIDE_CELLS)
        while len(hubs := self._choose_hubs()) > _MOST_HUBS:
            self._side *= _SIDE_GROWTH
        self._hubs = hubs
        self._hub_of = np.full(len(walking.places), -1)
        self._hub_of[hubs] = np.arange(len(hubs))
        self._links = np.zeros((len(walking.places), _HUBS_PER_NODE), np.int16)
        self._link_costs = np.full(self._links.shape, np.inf, np.float32)
        self._between = self._all_pairs(self._link_tiles())

    @property
    def hub_count(self) -> int:
        """How many there are."""
        return len(self._hubs)

    def _members(self, tiles: Indices) -> Indices:
        return np.sort(np.concatenate([self._by_tile[tile] for tile in tiles]))

    def _part(self, nodes: Indices) -> sparse.csr_matrix:
        self._monitor.check()
        return self._walking.graph[nodes][:, nodes].astype(float)

    def _choose_hubs(self) -> Indices:
        """In each quarter of a tile, a middle node of each piece that has a fair share there."""
        places = self._walking.places
        half = (2 * np.maximum(places, 0) / self._side).astype(int)
        self._shape = tuple(half.max(axis=0)[::-1] // 2 + 1)
        self._tile = half // 2 @ [1, self._shape[1]]
        order = self._nodes[np.argsort(self._tile[self._nodes], kind="stable")]
        self._by_tile = np.split(
            order, np.searchsorted(self._tile[order], np.arange(1, np.prod(self._shape)))
        )
        hubs = []
        for nodes in filter(len, self._by_tile):
            piece = connected_components(self._part(nodes), connection="strong")[1]
            sizes = np.bincount(piece)[piece]
            group = 4 * piece + (half[nodes] % 2 @ [1, 2]) * (sizes > self._side)
            counts = np.bincount(group)
            middles = np.stack([np.bincount(group, x) for x in places[nodes].T], axis=1)
            astray = norm(places[nodes] - middles[group] / counts[group, None])
            astray += self._side * ~self._walking.on_path[nodes]
            ranked = np.lexsort((astray, group))
            firsts = ranked[np.diff(group[ranked], prepend=-1) > 0]
            hubs.append(nodes[firsts[_PIECE_PER_PART * counts[group[firsts]] >= sizes[firsts]]])
        hubs += [np.array([node]) for node in self._walking.termini if node is not None]
        return np.unique(np.concatenate(hubs))

    def _around(self, tiles: Indices) -> Indices:
        """Those tiles and their neighbours."""
        marked = np.zeros(self._shape, bool)
        marked.flat[tiles] = True
        return np.flatnonzero(ndimage.maximum_filter(marked, 3))

    def _link_tiles(self) -> sparse.csr_matrix:
        """Fill in each node's links, and return those among the hubs."""
        among = []
        tiles = np.unique(self._tile[self._hubs])
        for rank, tile in enumerate(tiles):
            self._monitor.report(_LINKING_SHARE * rank / len(tiles))
            nodes = self._members(self._around(tile))
            hubs = np.flatnonzero(self._hub_of[nodes] >= 0)
            own = hubs[self._tile[nodes[hubs]] == tile]
            costs = dijkstra(self._part(nodes), indices=own)
            numbers = self._hub_of[nodes[own]]
            for hub, cost in zip(numbers, costs):
                reached = hubs[cost[hubs] < np.inf]
                among.append(
                    (cost[reached], np.full(len(reached), hub), self._hub_of[nodes[reached]])
                )
            links = self._links[nodes]
            link_costs = self._link_costs[nodes]
            rows = np.arange(len(nodes))
            for hub, cost in zip(numbers, costs):
                dearest = link_costs.argmax(axis=1)
                better = cost < link_costs[rows, dearest]
                links[better, dearest[better]] = hub
                link_costs[better, dearest[better]] = cost[better]
            self._links[nodes] = links
            self._link_costs[nodes] = link_costs
        cost, first, second = map(np.concatenate, zip(*among))
        return sparse.csr_matrix((cost, (first, second)), shape=(len(self._hubs),) * 2)

    def _all_pairs(self, graph: sparse.csr_matrix) -> Floats:
        graph = _cheaper_way(graph)
        table = np.empty(graph.shape, np.float32)
        for first in range(0, len(table), _SOURCES_AT_ONCE):
            self._monitor.report(_LINKING_SHARE + (1 - _LINKING_SHARE) * first / len(table))
            sources = np.arange(len(table))[first:][:_SOURCES_AT_ONCE]
            table[sources] = dijkstra(graph, indices=sources)
        return table

    def _to_hubs(self, node: int) -> Floats:
        return (self._between[self._links[node]] + self._link_costs[node][:, None]).min(axis=0)

    def estimates(self, nodes: Indices) -> Callable[[int], Floats]:
        """For a place in ``nodes``, the costs to all of them."""
        links = self._links[nodes].T.astype(np.intp, order="C")
        costs = self._link_costs[nodes].T.copy()

        def row(at: int) -> Floats:
            found = (self._to_hubs(nodes[at])[links] + costs).min(axis=0).astype(float)
            found[nodes == nodes[at]] = 0
            return np.asarray(found)

        return row

    def walk(self, first: int, last: int) -> Indices:
        """The nodes of the cheapest walk among the tiles that the estimates favour."""
        through = self._to_hubs(first) + self._to_hubs(last)
        narrow = 2 * float(self._link_costs[first].min()) + _NARROW_CORRIDOR_SHARE * through.min()
        slack = min(_CORRIDOR_SHARE * through.min(), narrow)
        on_the_way = self._hubs[through <= through.min() + slack]
        nodes = self._members(self._around(self._tile[np.r_[on_the_way, first, last]]))
        source, at = np.searchsorted(nodes, [first, last])
        before = dijkstra(self._part(nodes), indices=source, return_predecessors=True)[1]
        walk = [at]
        while walk[-1] != source:
            walk.append(before[walk[-1]])
        return nodes[walk[::-1]]


def _cheaper_way(graph: sparse.csr_matrix) -> sparse.csr_matrix:
    """The same both ways, with the lower cost where both are known."""
    graph.eliminate_zeros()
    return graph.power(-1).maximum(graph.T.power(-1)).power(-1).tocsr()
