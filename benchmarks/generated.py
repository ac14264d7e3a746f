"""Floors of any size, drawn from a seed."""

from __future__ import annotations

import math

import numpy as np
import shapely
from shapely import Polygon, affinity, box


def offices(walls: int, seed: int = 0) -> Polygon:
    """A grid of rooms with doors between them and some pillars, of about that many walls."""
    rng = np.random.default_rng(seed)
    n = max(2, round(math.sqrt(walls / 11.3)))
    x, y = np.cumsum(rng.uniform(4, 9, (2, n + 1)), axis=1).round(2)
    spaces = []
    pillars = []
    for i in range(n):
        for j in range(n):
            spaces.append(box(x[i] + 0.1, y[j] + 0.1, x[i + 1] - 0.1, y[j + 1] - 0.1))
            u, v = rng.uniform([x[i] + 1, y[j] + 1], [x[i + 1] - 2, y[j + 1] - 2]).round(2)
            west = j == 0 or rng.random() < 0.6
            if i and west:
                spaces.append(box(x[i] - 0.2, v, x[i] + 0.2, v + 1))
            if j and (not (i and west) or rng.random() < 0.6):
                spaces.append(box(u, y[j] - 0.2, u + 1, y[j] + 0.2))
            if rng.random() < 0.45:
                pillars.append(box(u + 0.3, v + 0.3, u + 0.7, v + 0.7))
    return shapely.union_all(spaces).difference(shapely.union_all(pillars)).simplify(0)


def hall(side: int, seed: int = 0) -> Polygon:
    """One open hall with ``side`` by ``side`` columns, a little out of line."""
    grid = np.stack(np.meshgrid(*[8.0 * np.arange(1, side + 1)] * 2), axis=-1).reshape(-1, 2)
    grid += np.random.default_rng(seed).uniform(-0.5, 0.5, grid.shape).round(2)
    columns = [box(x, y, x + 0.5, y + 0.5).exterior for x, y in grid]
    return Polygon(box(0, 0, 8 * side + 8, 8 * side + 8).exterior, columns)


def round_columns(side: int, edges: int) -> Polygon:
    """A hall with ``side`` by ``side`` round columns, each drawn with so many edges."""
    spots = [shapely.Point(8 * i, 8 * j) for i in range(1, side + 1) for j in range(1, side + 1)]
    columns = [spot.buffer(0.3, quad_segs=edges // 4).exterior for spot in spots]
    return Polygon(box(0, 0, 8 * side + 8, 8 * side + 8).exterior, columns)


def footprints(count: int, seed: int = 0) -> list[Polygon]:
    """Buildings of one to five overlapping wings, turned at random, on a street grid."""
    rng = np.random.default_rng(seed)
    buildings = []
    for index in range(count):
        wings = []
        corner = np.zeros(2)
        for _ in range(rng.integers(1, 6)):
            size = rng.uniform(5, 22, 2)
            wings.append(box(*(corner - 2), *(corner + size)))
            corner = corner + size * rng.random(2)
        building = affinity.rotate(shapely.union_all(wings), rng.uniform(0, 90))
        buildings.append(affinity.translate(building, *(150 * np.array(divmod(index, 70)))))
    return buildings


def streets(side: int, seed: int = 0) -> Polygon:
    """The streets between about ``side`` by ``side`` blocks of any shape."""
    rng = np.random.default_rng(seed)
    site = box(0, 0, 80 * side, 80 * side)
    middles = 80 * (np.array(list(np.ndindex(side, side))) + rng.uniform(0.05, 0.95, (side**2, 2)))
    plots = shapely.intersection(shapely.voronoi_polygons(shapely.multipoints(middles)).geoms, site)
    blocks = [plot.buffer(-rng.uniform(3, 7), join_style="mitre") for plot in plots]
    return site.difference(shapely.union_all(blocks))
