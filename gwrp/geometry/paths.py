"""Shortest paths. They bend only at hubs, the corners that project into the floor."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..base import work_of
from ..base.arrays import XY, Array, Complex, Floats, Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from .beams import Front, as_complex, point_front
from .mesh import Mesh, following
from .pieces import Pieces
from .tolerances import BORDER
from .vectors import cross, dot, norm, unit

#: Radians by which a line may miss being tangent at a hub and still count. Keeping too many
#: lines costs time only; dropping one could lengthen a path.
_TANGENT_SLACK = 1e-3
#: Up to this many hubs, all their distances are kept in one table.
_TABLE_HUBS = 4000
#: These bound the memory that a batch of visibility queries takes.
_PIECES_AT_ONCE = 400_000
_PAIRS_AT_ONCE = 4_000_000
#: Triangles that a hub sees on a floor of rooms or streets. An open hall has many times more.
_USUAL_VIEW_TRIANGLES = 150
#: Any point sees about so many, whatever the hubs see.
_LEAST_VIEW_TRIANGLES = 10
#: Tables shrink by this power of how much more than usual is seen.
_TABLE_SCALE_POWER = 0.4
#: Edges that Dijkstra's method may follow between two looks at Cancel. A node counts as so many.
_EDGES_PER_CHECK = 3_000_000
_EDGES_PER_NODE = 10
#: Where at least one in so many pairs of hubs is an edge, Floyd and Warshall beat Dijkstra.
_DENSE_PAIRS_PER_EDGE = 16
#: So that a block of their table stays in the cache.
_ROWS_AT_ONCE = 64


@dataclass
class Place:
    """A point of the floor with the triangles that hold it, and its links once known."""

    xy: XY
    triangles: list[int]
    links: dict[int, float] | None = None


@dataclass(frozen=True)
class Path:
    """A shortest path: its vertices, ends included, the hubs among them, and its length."""

    points: list[XY]
    hubs: list[int]
    length: float


class Router:
    """The graph of lines tangent at two hubs, and the queries that it answers."""

    def __init__(self, mesh: Mesh, monitor: Monitor = SILENT) -> None:
        self.mesh = mesh
        self.monitor = monitor
        out = unit(mesh.ends - mesh.xy)
        back = unit(mesh.xy[mesh.previous] - mesh.xy)
        corners = np.flatnonzero(cross(out, back) < -1e-14)
        #: Where the hubs are, and the directions of their two walls.
        self.hubs = mesh.xy[corners]
        self.out = out[corners]
        self.back = back[corners]
        hub_at = np.full(len(mesh.xy), -1)
        hub_at[corners] = np.arange(len(corners))
        half = np.flatnonzero(hub_at[mesh.corner] >= 0)
        homes = hub_at[mesh.corner[half]], half // 3
        self._pieces = Pieces(mesh, self._tangent_front(homes[0], half), homes, monitor=monitor)
        i, j = self._pieces.pairs(self.hubs, homes, monitor=monitor)
        n = max(len(corners), 1)
        keys = []
        for rows in np.array_split(np.arange(len(i)), len(i) // _PIECES_AT_ONCE + 1):
            monitor.check()
            a, b = i[rows].astype(np.int64), j[rows].astype(np.int64)
            keep = (a != b) & self._tangent(a, self.hubs[b]) & self._tangent(b, self.hubs[a])
            keys += [(a * n + b)[keep], (b * n + a)[keep]]
        i, j = np.divmod(np.unique(np.concatenate(keys)), n)
        #: Symmetric, hubs by hubs, with lengths.
        self.graph = sparse.csr_matrix(
            (norm(self.hubs[i] - self.hubs[j]), (i, j)), shape=(len(corners),) * 2
        )
        #: About how many triangles one point sees: the work of a visibility query.
        self.view_size = 2 * len(self._pieces.source) / n + _LEAST_VIEW_TRIANGLES
        #: The share of the usual number of points that tables can afford here.
        self.table_scale = min(1.0, (_USUAL_VIEW_TRIANGLES / self.view_size) ** _TABLE_SCALE_POWER)
        #: Nominal seconds spent on visibility among points and distances among hubs.
        self.work = 0.0
        self._hub_xy: list[XY] = [(x, y) for x, y in self.hubs.tolist()]
        self._neighbours: dict[int, list[tuple[int, float]]] = {}
        self._triangles = mesh.triangles.tolist()
        self._twin = mesh.twin.tolist()

    def _tangent_front(self, hub: Indices, half: Indices) -> Front:
        """Beams from each hub, only in the two wedges where a line is tangent to it."""
        mesh = self.mesh
        far = following(half)
        at = self.hubs[hub]
        out = self.out[hub]

        def bearing(offset: Complex) -> Floats:
            return (np.arctan2(cross(out, offset), dot(out, offset)) + 1e-12) % (2 * np.pi) - 1e-12

        low = bearing(mesh.xy[mesh.corner[far]] - at)
        high = bearing(mesh.xy[mesh.corner[following(far)]] - at)
        first_ends = bearing(self.back[hub]) - np.pi + _TANGENT_SLACK
        low = np.r_[low, np.maximum(low, np.pi - _TANGENT_SLACK)]
        high = np.r_[np.minimum(high, first_ends), high]
        origin = np.tile(as_complex(at), 2)
        zero = np.tile(as_complex(out), 2)
        left, right = zero * np.exp(1j * high), zero * np.exp(1j * low)
        front = Front(np.tile(hub, 2), np.tile(mesh.twin[far], 2), origin, origin, left, right)
        return front.take(high > low)

    def _tangent(self, hub: Indices, points: Points) -> Mask:
        offset = points - self.hubs[hub]
        one = cross(offset, self.out[hub])
        other = cross(offset, self.back[hub])
        slack = _TANGENT_SLACK * norm(offset) + BORDER
        return (np.minimum(one, other) >= -slack) | (np.maximum(one, other) <= slack)

    def links(self, points: Points) -> tuple[Indices, Indices, Floats]:
        """Every first step of a path that bends: point (ascending), hub and length."""
        point, hub = self._pieces.pairs(points, monitor=self.monitor)
        n = max(len(self.hubs), 1)
        point, hub = np.divmod(np.unique(point.astype(np.int64) * n + hub), n)
        keep = self._tangent(hub, points[point])
        point = point[keep]
        hub = hub[keep]
        return point, hub, norm(points[point] - self.hubs[hub])

    def batches(self, graph: sparse.csr_matrix, sources: Indices) -> Iterator[Indices]:
        """Groups of sources small enough that Cancel is noticed between them."""
        size = _EDGES_PER_CHECK // (graph.nnz + _EDGES_PER_NODE * graph.shape[0] + 1) + 1
        for first in range(0, len(sources), size):
            self.monitor.check()
            yield sources[first : first + size]

    def mutual_sight(
        self, points: Points, eyes: int | None = None
    ) -> Iterator[tuple[Indices, Indices]]:
        """Batches of pairs of points joined by a straight line on the floor; some may repeat.

        With ``eyes``, only pairs that have one of the first so many points are sure to be there.
        """
        mesh = self.mesh
        eyes = len(points) if eyes is None else eyes
        point, triangle = located = mesh.locate(points)
        allowed = mesh.within(points)
        size = int(min(_PIECES_AT_ONCE / self.view_size, _PAIRS_AT_ONCE / (len(points) + 1))) + 1
        for first in range(0, eyes, size):
            batch = (point >= first) & (point < min(first + size, eyes))
            homes = point[batch], triangle[batch]
            pieces = Pieces(
                mesh, point_front(mesh, points, *homes), homes, 0.0, allowed, self.monitor
            )
            yield pieces.pairs(points, located, monitor=self.monitor)
            self.work += pieces.work

    def _dijkstra(
        self, graph: sparse.csr_matrix, sources: Indices, columns: Array | slice
    ) -> Floats:
        self.work += work_of.dijkstra(len(sources), graph.nnz, graph.shape[0])
        rows = [
            csgraph.dijkstra(graph, indices=batch)[:, columns].astype(np.float32)
            for batch in self.batches(graph, sources)
        ]
        return np.concatenate(rows) if rows else np.zeros((0, 0), np.float32)

    @cached_property
    def _table(self) -> Floats:
        """All distances among hubs. A row that begins with NaN has yet to be worked out."""
        n = len(self.hubs)
        if self.graph.nnz < n * n / _DENSE_PAIRS_PER_EDGE:
            return np.full((n, n), np.nan, np.float32)
        table = np.full((n, n), np.inf, np.float32)
        edges = self.graph.tocoo()
        table[edges.row, edges.col] = edges.data
        np.fill_diagonal(table, 0)
        for via in range(n):
            self.monitor.check()
            for first in range(0, n, _ROWS_AT_ONCE):
                block = table[first : first + _ROWS_AT_ONCE]
                np.minimum(block, block[:, via, None] + table[via], out=block)
        self.work += work_of.floyd_warshall(n)
        return table

    def between(self, hubs: Indices, nearby: Indices | None = None) -> Floats:
        """Distances among hubs, which are ascending. Paths may be confined to ``nearby`` ones."""
        if len(self.hubs) <= _TABLE_HUBS:
            missing = hubs[np.isnan(self._table[hubs, :1]).ravel()] if len(hubs) else hubs
            if len(missing):
                self._table[missing] = self._dijkstra(self.graph, missing, slice(None))
            return self._table[np.ix_(hubs, hubs)]
        if nearby is None:
            return self._dijkstra(self.graph, hubs, hubs)
        nearby = np.union1d(nearby, hubs)
        places = np.searchsorted(nearby, hubs)
        return self._dijkstra(self.graph[nearby][:, nearby], places, places)

    def places(self, points: Points) -> list[Place]:
        """Locate points for :meth:`path`."""
        places = [Place((x, y), []) for x, y in points.tolist()]
        for point, triangle in zip(*(column.tolist() for column in self.mesh.locate(points))):
            places[point].triangles.append(triangle)
        return places

    def _clear(self, p: Place, q: Place) -> bool:
        """Whether the straight line stays on the floor: walk the triangles along it."""
        px, py = p.xy
        qx, qy = q.xy
        dx = qx - px
        dy = qy - py
        slack = BORDER * math.hypot(dx, dy)
        todo = list(p.triangles)
        seen = set(p.triangles)
        while todo:
            t = todo.pop()
            if t in q.triangles:
                return True
            corners = self._triangles[t]
            for k in range(3):
                beyond = self._twin[3 * t + k] // 3
                if beyond < 0 or beyond in seen:
                    continue
                ux, uy = corners[k]
                vx, vy = corners[k - 2]
                if (
                    dx * (uy - py) - dy * (ux - px) <= slack
                    and dx * (vy - py) - dy * (vx - px) >= -slack
                    and (vx - ux) * (qy - uy) < (vy - uy) * (qx - ux)
                ):
                    seen.add(beyond)
                    todo.append(beyond)
        return False

    def _links_of(self, place: Place) -> dict[int, float]:
        if place.links is None:
            hubs = self._pieces.seen_from(*place.xy, place.triangles).tolist()
            place.links = {hub: math.dist(place.xy, self._hub_xy[hub]) for hub in hubs}
        return place.links

    def _neighbours_of(self, hub: int) -> list[tuple[int, float]]:
        if hub not in self._neighbours:
            row = slice(*self.graph.indptr[hub : hub + 2])
            pairs = zip(self.graph.indices[row].tolist(), self.graph.data[row].tolist())
            self._neighbours[hub] = list(pairs)
        return self._neighbours[hub]

    def path(self, p: Place, q: Place) -> Path:
        """The shortest path, by A* over the hubs."""
        if self._clear(p, q):
            return Path([p.xy, q.xy], [], math.dist(p.xy, q.xy))
        xy = self._hub_xy
        goal = q.xy
        last_steps = self._links_of(q)
        best = dict(self._links_of(p))
        heap = [(cost + math.dist(xy[hub], goal), hub, -1) for hub, cost in best.items()]
        heapq.heapify(heap)
        came: dict[int, int] = {}
        while heap:
            _, hub, before = heapq.heappop(heap)
            if hub in came:
                continue
            came[hub] = before
            so_far = best[hub]
            if hub in last_steps:
                hubs = [hub]
                while came[hubs[-1]] >= 0:
                    hubs.append(came[hubs[-1]])
                hubs.reverse()
                return Path([p.xy, *(xy[h] for h in hubs), goal], hubs, so_far + last_steps[hub])
            for other, length in self._neighbours_of(hub):
                cost = so_far + length
                if cost < best.get(other, math.inf):
                    best[other] = cost
                    heapq.heappush(heap, (cost + math.dist(xy[other], goal), other, hub))
        raise ArithmeticError("no path joins two points of one floor")
