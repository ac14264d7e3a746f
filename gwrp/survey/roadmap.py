"""Quick estimates of walking distance among very many candidates.

Each point belongs to a waypoint that it can walk straight to. The estimate is the straight distance
between two points, plus the detour that walls force between their waypoints.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..base import work_of
from ..base.arrays import Floats, Indices, Mask, Points
from ..base.budget import Budget
from ..geometry.paths import Router
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import distinct, norm, segments

_EDGES_TO_WAYPOINTS = 12
_EDGES_TO_CORNERS = 6
#: The share by which paths along such edges are too long.
_ZIGZAG_SHARE = 0.03
#: Beyond the horizon, a walk is taken as so many times the straight line.
_FAR_DETOUR_FACTOR = 1.3
#: A point that sees none of so many nearest waypoints gets a new one. Later, one more is tried.
_WAYPOINTS_TRIED = 3
_REMEMBERED_DISTANCES = 12_000_000
_LINES_AT_ONCE = 5000


class WaypointRoadmap:
    """Waypoints about ``spacing`` apart among some points. Paths are followed up to ``horizon``."""

    def __init__(self, router: Router, points: Points, spacing: float, horizon: float) -> None:
        self._monitor = router.monitor
        self._horizon = horizon
        self._ground = router.mesh.polygon.buffer(OUTPUT, quad_segs=1)
        shapely.prepare(self._ground)
        off_centre = norm(points / spacing % 1 - 0.5)
        order = np.argsort(off_centre, kind="stable")
        self._xy = points[order][distinct(np.floor(points[order] / spacing), 0)]
        strays = points[self._nearest_in_sight(points, _WAYPOINTS_TRIED) < 0]
        self._xy = np.r_[self._xy, strays[distinct(np.floor(2 * strays / spacing), 0)]]
        self._graph = self._edges(router)
        self._detours = lru_cache(_REMEMBERED_DISTANCES // len(self._xy) + 1)(self._detours_from)
        self._work = 0.0

    def _are_straight(self, p: Points, q: Points) -> Mask:
        clear = np.zeros(len(p), bool)
        for rows in np.array_split(np.arange(len(p)), len(p) // _LINES_AT_ONCE + 1):
            self._monitor.check()
            clear[rows] = shapely.covers(self._ground, segments(p[rows], q[rows] + 1e-9))
        return clear

    def _nearest_in_sight(self, points: Points, tries: int) -> Indices:
        tries = min(tries, len(self._xy))
        near = cKDTree(self._xy).query(points, tries)[1].reshape(len(points), tries)
        found = np.full(len(points), -1)
        for column in near.T:
            todo = np.flatnonzero(found < 0)
            todo = todo[self._are_straight(points[todo], self._xy[column[todo]])]
            found[todo] = column[todo]
        return found

    def waypoints_of(self, points: Points) -> Indices:
        """The waypoint that each point belongs to."""
        found = self._nearest_in_sight(points, _WAYPOINTS_TRIED + 1)
        return np.where(found < 0, cKDTree(self._xy).query(points)[1], found)

    def _edges(self, router: Router) -> sparse.csr_matrix:
        xy = self._xy
        count = len(self._xy)
        near = cKDTree(xy).query(xy, min(_EDGES_TO_WAYPOINTS + 1, count))[1].reshape(count, -1)
        i, j = np.repeat(np.arange(count), near.shape[1]), near.ravel()
        i, j = np.divmod(np.unique(np.minimum(i, j) * count + np.maximum(i, j)), count)
        clear = self._are_straight(xy[i], xy[j])
        point, hub, length = router.links(xy)
        order = np.lexsort((length, point))
        order = order[np.arange(len(point)) - np.searchsorted(point, point) < _EDGES_TO_CORNERS]
        hubs = router.graph.tocoo()
        i = np.r_[i[clear], point[order], hubs.row + count]
        j = np.r_[j[clear], hub[order] + count, hubs.col + count]
        every = np.r_[xy, router.hubs]
        graph = sparse.csr_matrix((norm(every[i] - every[j]) + 1e-9, (i, j)), (len(every),) * 2)
        return graph.maximum(graph.T).tocsr()

    def _detours_from(self, waypoint: int) -> Floats:
        walked = csgraph.dijkstra(self._graph, indices=waypoint, limit=self._horizon)
        self._work += work_of.roadmap_search(len(walked), int(np.isfinite(walked).sum()))
        walked = walked[: len(self._xy)]
        straight = norm(self._xy - self._xy[waypoint])
        far = np.maximum(self._horizon, _FAR_DETOUR_FACTOR * straight)
        walked = np.where(np.isinf(walked), far, walked)
        return np.maximum(walked - (1 + _ZIGZAG_SHARE) * straight, 0).astype(np.float32)

    def detours(self, waypoint: int, others: Indices, budget: Budget) -> Floats:
        """How much longer than the straight line the walk to each other waypoint is."""
        self._work = 0.0
        found = self._detours(waypoint)[others]
        budget.charge(self._work)
        return found
