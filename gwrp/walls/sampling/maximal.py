"""One point in each maximal cell: each place whose set of walls no other place improves on."""

from __future__ import annotations

import math

import numpy as np
import shapely
from scipy import sparse

from ...base.arrays import Indices, Points
from ...geometry.tolerances import OUTPUT
from ...geometry.vectors import cross, distinct, segments, unit
from ...solvers.set_cover.dominance import maximal_rows
from ..regions import Borders, Regions, crossings_among
from ..scene import Scene

#: Any direction will do; this one is unlikely to lie along a wall.
_SWEEP = np.array([math.cos(1.0), math.sin(1.0)])
#: Pairs of nearby windows to examine, per wall of the floor and at the least.
_PAIRS_PER_WALL = 4000
_LEAST_PAIRS = 3_000_000
_PAIRS_PER_SECOND = 800_000
_POINTS_AT_ONCE = 30_000
_WINDOWS_AT_ONCE = 1000
_LEAST_SECONDS = 0.01
#: Testing a crossing against so many walls is as much work as examining a pair.
_WALLS_PER_PAIR = 40
#: The pairs are estimated from about so many windows, each against about so many others.
_SAMPLED_WINDOWS = 200
_SAMPLED_OTHERS = 5000
#: If they are too many, the walls shrink by this power of the excess, and at least to this share.
_SHRINKING_POWER = 0.35
_MOST_KEPT_SHARE = 0.9
#: Points that agree to so many decimals are one.
_POINT_DECIMALS = 9


def affordable_walls(scene: Scene, seconds: float = math.inf) -> Indices:
    """All walls, or those with the smallest regions if listing all cells would take too long."""
    windows = scene.regions.windows
    walls = np.arange(len(scene.walls))
    limit = min(
        max(_PAIRS_PER_WALL * len(walls), _LEAST_PAIRS),
        max(seconds, _LEAST_SECONDS) * _PAIRS_PER_SECOND,
    )
    order = np.argsort(scene.regions.areas, kind="stable")
    while len(windows) ** 2 * max(1, len(walls) / _WALLS_PER_PAIR) > limit:
        sample = windows[np.arange(0, len(windows), len(windows) // _SAMPLED_WINDOWS + 1)]
        others = windows[np.arange(0, len(windows), len(windows) // _SAMPLED_OTHERS + 1)]
        near = shapely.STRtree(segments(sample.p, sample.q)).query(segments(others.p, others.q))
        # Every crossing is then tested against every wall in sight, so it counts for more.
        in_sight = scene.sight.matrix(sample.p, walls).nnz / len(sample)
        pairs = (
            near.shape[1]
            * len(windows) ** 2
            / len(sample)
            / len(others)
            * max(1, in_sight / _WALLS_PER_PAIR)
        )
        if pairs <= limit or len(walls) == 1:
            break
        share = min(_MOST_KEPT_SHARE, (limit / pairs) ** _SHRINKING_POWER)
        walls = np.sort(order[: int(len(walls) * share) or 1])
        windows = windows[np.isin(windows.owner, walls)]
        scene.monitor.check()
    return walls


def _first_corners(windows: Borders, scene: Scene) -> list[Points]:
    """Crossings at which a sweep along ``_SWEEP`` first meets the overlap of two regions."""
    lines = segments(windows.p, windows.q)
    direction = unit(windows.q - windows.p)
    facing = direction @ _SWEEP
    upper = np.flatnonzero(facing >= -1e-9)
    lower = np.flatnonzero(facing <= 1e-9)
    tree = shapely.STRtree(lines[lower])
    found = []
    for first in range(0, len(upper), _WINDOWS_AT_ONCE):
        scene.monitor.check()
        i, j = tree.query(lines[upper[first : first + _WINDOWS_AT_ONCE]])
        i, j = upper[first + i], lower[j]
        keep = (cross(direction[j], direction[i]) > 0) & (windows.owner[i] != windows.owner[j])
        found.append(
            crossings_among(windows.p, windows.q, windows.p, windows.q, i[keep], j[keep])[2]
        )
    return found


def _beside_pinches(borders: Borders, scene: Scene) -> Points:
    """Stand-ins for vertices where rings touch: no stop may be there, but one may be next to it."""
    ends = np.r_[borders.p, borders.q]
    others = np.r_[borders.q, borders.p]
    if not len(scene.mesh.pinches):
        return ends[:0]
    at = scene.mesh.at_pinch(ends)
    return ends[at] + unit(others[at] - ends[at]) * OUTPUT / 2


def _where_one_may_stand(scene: Scene, points: Points) -> Points:
    kept = []
    for chunk in np.array_split(points, len(points) // _POINTS_AT_ONCE + 1):
        scene.monitor.check()
        kept.append(chunk[scene.access.may_stand(chunk)])
    return np.concatenate(kept)


def maximal_cells(
    scene: Scene, walls: Indices, regions: Regions, generous: bool = False
) -> tuple[Points, sparse.csr_matrix]:
    """Points, and which of ``walls`` each sees, such that no point anywhere sees a larger set.

    Any overlap of regions has a first point in the sweep. It is a vertex of one region, or a
    crossing of two windows that open in the sweep's direction, so all of those are tried.
    """
    points = np.concatenate(
        [
            regions.centres,
            regions.borders.p,
            _beside_pinches(regions.borders, scene),
            *_first_corners(regions.windows, scene),
        ]
    )
    points = points[distinct(points, _POINT_DECIMALS)]
    if not generous:
        points = _where_one_may_stand(scene, points)
    kept = []
    blocks = []
    points = points[np.argsort(points[:, 0], kind="stable")]
    for chunk in np.array_split(points, len(points) // _POINTS_AT_ONCE + 1):
        matrix = scene.sight.matrix(chunk, walls, generous)
        rows = maximal_rows(matrix, scene.monitor)
        kept.append(chunk[rows])
        blocks.append(matrix[rows])
    if len(blocks) == 1:
        return kept[0], blocks[0]
    matrix = sparse.vstack(blocks, format="csr")
    rows = maximal_rows(matrix, scene.monitor)
    return np.concatenate(kept)[rows], matrix[rows]
