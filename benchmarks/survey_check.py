"""Judge written stops by sight lines to points along the walls, with no code of the plugin's."""

from __future__ import annotations

import itertools

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

#: Metres between the points, and the laser scanner's limits.
STEP = 0.05
MIN_RANGE = 0.6
MAX_RANGE = 15.0
MAX_INCIDENCE = 70.0


class WallPoints:
    """The middles of short pieces of a floor's walls."""

    def __init__(self, floor: shapely.Polygon) -> None:
        self._area = floor.buffer(1e-6)
        shapely.prepare(self._area)
        rings = shapely.get_rings(shapely.segmentize(shapely.geometry.polygon.orient(floor), STEP))
        xy, ring = shapely.get_coordinates(rings, return_index=True)
        steps = np.diff(xy, axis=0)
        inside = np.diff(ring) == 0
        self._points = (xy[:-1] + steps / 2)[inside]
        self._ring = ring[1:][inside]
        self.sizes = np.hypot(*steps[inside].T)
        self._normals = steps[inside][:, ::-1] * (-1, 1) / self.sizes[:, None]
        self._tree = cKDTree(self._points)

    def seen(self, stops: NDArray[np.float64]) -> sparse.csr_matrix:
        """Stops by points."""
        rows = []
        for stop in stops:
            near = np.array(self._tree.query_ball_point(stop, MAX_RANGE), int)
            rays = stop - self._points[near]
            apart = np.hypot(*rays.T)
            depth = (rays * self._normals[near]).sum(axis=1)
            near = near[(apart >= MIN_RANGE) & (depth >= apart * np.cos(np.radians(MAX_INCIDENCE)))]
            ends = np.stack([np.broadcast_to(stop, (len(near), 2)), self._points[near]], axis=1)
            rows.append(near[shapely.covers(self._area, shapely.linestrings(ends))])
        first = np.cumsum([0, *map(len, rows)])
        columns = np.concatenate(rows)
        shape = len(stops), len(self.sizes)
        return sparse.csr_matrix((np.ones(len(columns)), columns, first), shape=shape)

    def percent(self, seen: sparse.csr_matrix) -> float:
        """Of all wall."""
        return float(100 * self.sizes[np.unique(seen.indices)].sum() / self.sizes.sum())

    def longest_gap(self, seen: sparse.csr_matrix) -> float:
        """Round corners, from the first unseen point to the last."""
        unseen = seen.getnnz(axis=0) == 0
        longest = 0.0
        for rows in np.split(np.arange(len(unseen)), np.flatnonzero(np.diff(self._ring)) + 1):
            rows = np.roll(rows, -int(unseen[rows].argmin()))
            for is_gap, run in itertools.groupby(rows, unseen.__getitem__):
                sizes = self.sizes[list(run)]
                longest = max(longest, is_gap * (sizes.sum() - (sizes[0] + sizes[-1]) / 2))
        return longest

    def groups(self, seen: sparse.csr_matrix, share: float, metres: float, slack: float = 0) -> int:
        """Of stops that overlap by that share and those metres, less ``slack`` metres."""
        shared = (seen.multiply(self.sizes) @ seen.T).toarray()
        needed = np.maximum(share * np.minimum.outer(shared.diagonal(), shared.diagonal()), metres)
        return int(csgraph.connected_components(shared >= needed - slack, False)[0])


def area_percent(floor: shapely.Polygon, stops: NDArray[np.float64], reach: float) -> float:
    """The share that is seen of half a million random points."""
    area = floor.buffer(1e-6)
    rng = np.random.default_rng(0)
    shapely.prepare(area)
    count = int(500_000 * floor.envelope.area / floor.area)
    points = rng.uniform(floor.bounds[:2], floor.bounds[2:], (count, 2))
    points = points[shapely.contains_xy(area, *points.T)]
    total = len(points)
    tree = cKDTree(stops)
    for rank in range(1, min(len(stops), 40) + 1):
        apart, stop = (column[:, 0] for column in tree.query(points, [rank]))
        lines = shapely.linestrings(np.stack([points, stops[stop]], axis=1))
        points = points[(apart > reach) | ~shapely.covers(area, lines)]
    return 100 * (1 - len(points) / total)
