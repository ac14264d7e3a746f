"""Walking distances among many points, and among groups of points."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..base import work_of
from ..base.arrays import Array, Floats, Indices, Points
from .beams import as_complex
from .paths import Router
from .tolerances import OUTPUT
from .vectors import dot, norm

#: Stands for "no path among the hubs at hand", and keeps sums finite.
_FAR = 1e7
#: With this many points, paths are followed only for so many times their mean spacing.
_MANY_POINTS = 600
_HORIZON_SPACINGS = 12
#: Beyond that, a walk is guessed as the horizon plus so many times the straight line.
_FAR_DETOUR_FACTOR = 1.5
_POINTS_PER_CHECK = 256


class Distances:
    """A distance table whose rows are filled when first needed, in single precision.

    With ``nearby`` hubs given, paths may be confined to those and the ones in sight, which can
    only lengthen them.
    """

    def __init__(self, router: Router, points: Points, nearby: Indices | None = None) -> None:
        n = len(points)
        work = router.work
        self._points = as_complex(points)
        self._direct = np.zeros((n, n), bool)
        for pairs in router.mutual_sight(points):
            self._direct[pairs] = True
        point, hub, length = router.links(points)
        hubs = np.unique(hub)
        among = np.minimum(router.between(hubs, nearby), _FAR)
        first = np.searchsorted(point, np.arange(n + 1)).tolist()
        hub = np.searchsorted(hubs, hub)
        length = length.astype(np.float32)[:, None]
        self._links = [(hub[i:j], length[i:j]) for i, j in zip(first, first[1:])]
        to_hubs = np.empty((n, len(hubs)), np.float32)
        for i, (steps, lengths) in enumerate(self._links):
            (among[steps] + lengths).min(axis=0, initial=_FAR, out=to_hubs[i])
            if i % _POINTS_PER_CHECK == 0:
                router.monitor.check()
        self._from_hubs = np.ascontiguousarray(to_hubs.T)
        self.table = np.empty((n, n))
        self._filled = [False] * n
        #: The nominal seconds that building this took.
        self.work = router.work - work + work_of.distances_via_hubs(len(hub), len(hubs), n)
        self.work += work_of.distance_rows(n)

    def fill(self, i: int) -> None:
        """Make row ``i`` of :attr:`table` valid."""
        if not self._filled[i]:
            self._filled[i] = True
            steps, lengths = self._links[i]
            row = self.table[i]
            row[:] = (self._from_hubs[steps] + lengths).min(axis=0, initial=_FAR)
            np.copyto(row, np.abs(self._points - self._points[i]), where=self._direct[i])

    def full(self) -> Floats:
        """The whole table, symmetric."""
        for i in range(len(self.table)):
            self.fill(i)
        return np.minimum(self.table, self.table.T)


def _gain(halves: Points, offsets: Points) -> Floats:
    """How much of each half lies along its offset. NaN where that has no clear direction."""
    length = norm(offsets)
    return np.asarray(dot(halves, offsets) / np.where(length > OUTPUT, length, np.nan))


def _most_gain(halves: Points, offsets: Points) -> Floats:
    return np.fmin(np.abs(_gain(halves, offsets)), norm(halves))


def end_distances(router: Router, middles: Points, halves: Points) -> Floats:
    """A table among the ends of segments on the floor: 2i is middle + half, 2i + 1 the other.

    The length of a taut path is convex in its ends, so it is at least its tangent at the two
    middles. The table has the least of these tangents over all ways round the holes. Blended
    between the ends, it is a lower bound for any two points of the segments.
    """
    count = len(middles)
    signs = np.array([[1], [-1]], np.float32)
    point, hub, length = router.links(middles)
    gain = _gain(halves[point], router.hubs[hub] - middles[point])
    lengths = (length - np.fmin(signs * gain, norm(halves[point]))).astype(np.float32)[..., None]
    hubs, hub = np.unique(hub, return_inverse=True)
    table = np.minimum(router.between(hubs), _FAR)
    first = np.searchsorted(point, np.arange(count + 1)).tolist()
    for _ in range(2):
        rows = np.ascontiguousarray(table.T)
        table = np.empty((count, 2, len(table)), np.float32)
        for row, low, high in zip(table, first, first[1:]):
            router.monitor.check()
            (rows[hub[low:high]] + lengths[:, low:high]).min(axis=1, initial=_FAR, out=row)
        table = table.reshape(2 * count, -1)
    for i, j in router.mutual_sight(middles):
        offsets = middles[j] - middles[i]
        length = norm(offsets)
        ahead, beyond = (np.nan_to_num(_gain(halves[end], offsets)) for end in (i, j))
        for a, b in ((0, 0), (0, 1), (1, 0), (1, 1)):
            at = (2 * i + a, 2 * j + b)
            direct = length - signs[a] * ahead + signs[b] * beyond
            table[at] = np.minimum(table[at], direct * (length > OUTPUT))
    return np.minimum(table, table.T)


def group_distances(
    router: Router, points: Points, group: Indices, halves: Points, horizon: float = np.inf
) -> Floats:
    """For each two groups of segments, the least of :func:`end_distances`, and at least 0.

    Beyond ``horizon`` a distance may be given as too long, or as infinite.
    """
    count = int(group.max()) + 1
    hubs = len(router.hubs)
    table = np.full((count, count), np.inf, np.float32)
    for i, j in router.mutual_sight(points):
        apart = group[i] != group[j]
        i, j = i[apart], j[apart]
        offsets = points[i] - points[j]
        length = norm(offsets) - _most_gain(halves[i], offsets) - _most_gain(halves[j], offsets)
        keys, least = _least_by_key(group[i] * count + group[j], length)
        table.flat[keys] = np.minimum(table.flat[keys], least)
    point, hub, length = router.links(points)
    if len(point):
        # Each group is one more node, with edges out only. A shift keeps their lengths positive.
        shift = norm(halves).max() + 1.0
        length = length - _most_gain(halves[point], router.hubs[hub] - points[point])
        keys, length = _least_by_key(group[point] * hubs + hub, length + shift)
        owner, hub = np.divmod(keys, hubs)
        out = sparse.csr_matrix((length, (owner, hub)), shape=(count, hubs))
        graph = sparse.vstack([router.graph, out], format="csr")
        graph.resize(hubs + count, hubs + count)
        linked, first = np.unique(owner, return_index=True)
        for rows in router.batches(graph, linked):
            reached = csgraph.dijkstra(graph, indices=hubs + rows, limit=horizon)[:, hub] + length
            bent = np.minimum.reduceat(reached, first, axis=1) - 2 * shift
            block = np.ix_(rows, linked)
            table[block] = np.minimum(table[block], bent)
    np.fill_diagonal(table, 0.0)
    np.maximum(table, 0.0, out=table)
    return np.minimum(table, table.T)


def point_distances(router: Router, points: Points) -> Floats:
    """All distances among the points, on a floor of any size."""
    return group_distances(router, points, np.arange(len(points)), 0 * points)


def distances_from(router: Router, origins: Points, points: Points) -> Floats:
    """A row for each of a few origins, with its distances to many points."""
    count = len(origins)
    places = np.r_[origins, points]
    table = np.full((count, len(places)), np.inf, np.float32)
    place, hub, length = router.links(places)
    hubs, hub = np.unique(hub, return_inverse=True)
    among = router.between(hubs)
    linked, first = np.unique(place, return_index=True)
    for origin in linked[linked < count]:
        router.monitor.check()
        own = place == origin
        to_hubs = (among[hub[own]] + length[own, None]).min(axis=0)
        table[origin, linked] = np.minimum.reduceat(to_hubs[hub] + length, first)
    for i, j in router.mutual_sight(places, count):
        for eye, seen in ((i, j), (j, i)):
            at = eye[eye < count], seen[eye < count]
            table[at] = norm(places[at[0]] - places[at[1]])
    return table[:, count:]


def nearby_distances(router: Router, points: Points) -> Floats:
    """Enough to order a long tour by: right for near points, and a guess for distant ones."""
    horizon = _HORIZON_SPACINGS * float(np.sqrt(router.mesh.polygon.area / len(points)))
    if len(points) < _MANY_POINTS:
        return point_distances(router, points)
    table = group_distances(router, points, np.arange(len(points)), 0 * points, horizon)
    for row, point in zip(table, points):
        router.monitor.check()
        guesses = horizon + _FAR_DETOUR_FACTOR * norm(points - point)
        np.copyto(row, guesses, where=np.isinf(row))
    return table


def _least_by_key(keys: Indices, values: Array) -> tuple[Indices, Floats]:
    order = np.argsort(keys, kind="stable")
    first = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return keys[order[first]], np.minimum.reduceat(values[order], first) if len(keys) else values
