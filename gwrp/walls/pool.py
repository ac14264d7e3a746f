"""The candidates that every method begins with, and the fewest of them that see every wall."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ..base.arrays import Indices, Points
from ..base.budget import Budget
from ..base.progress import Monitor
from ..solvers.cover import fewest_rows
from ..solvers.reduced import reduced_rows
from .overlap import common_region
from .sampling.maximal import affordable_walls, maximal_cells
from .scene import Scene


@dataclass(frozen=True)
class Pool:
    """Points, the indices of a small cover among them, and a bound on any cover's size."""

    points: Points
    cover: Indices
    least_views: int
    view_frequency: int | None = None


def _cells(
    scene: Scene, budget: Budget, generous: bool
) -> tuple[Indices, Points, sparse.csr_matrix]:
    walls = affordable_walls(scene, budget.left if budget.deadline is not None else np.inf)
    regions = scene.generous_regions(walls) if generous else scene.regions.of(walls)
    return (walls, *maximal_cells(scene, walls, regions, generous))


def least_views(scene: Scene, budget: Budget, monitor: Monitor) -> int:
    """A number of viewpoints that no plan can do with fewer than."""
    matrix = _cells(scene, budget.share(0.4), generous=scene.limits.active)[2]
    return fewest_rows(matrix, Budget(0, budget.share(0.6).deadline), monitor).least


def _single_view(scene: Scene) -> Points | None:
    """The middle of the area that sees every wall, if there is one."""
    common = common_region(scene, np.arange(len(scene.walls)))[0]
    if not common.area:
        return None
    middle = common.centroid if common.contains(common.centroid) else common.point_on_surface()
    point = shapely.get_coordinates(middle)
    sees_all = scene.sight.table(point, np.arange(len(scene.walls))).all()
    return point if sees_all and scene.access.may_stand(point)[0] else None


def free_pool(scene: Scene, budget: Budget, monitor: Monitor) -> Pool:
    """Maximal cells from all over the floor.

    Under limits these come from the safe regions, which prove nothing: see :func:`least_views`.
    """
    single = _single_view(scene)
    if single is not None:
        return Pool(single, np.zeros(1, int), 1)
    points, least = np.zeros((0, 2)), 1
    with monitor.until(budget.deadline):
        walls, points, matrix = _cells(scene, budget.share(0.6), generous=False)
        whole = len(np.unique(matrix.indices)) == len(scene.walls) == len(walls)
        cover_deadline = budget.share(0.6).deadline
        cover = fewest_rows(matrix, Budget(budget.work if whole else 0, cover_deadline), monitor)
        least = 1 if scene.limits.active else cover.least
        if whole:
            return Pool(points, cover.rows, least)
        # The cells are for some walls only. A sample of them will do for all walls.
        points = points[reduced_rows(matrix, cover.rows, 2 * len(scene.walls) + len(cover.rows))]
    points = np.concatenate([points, scene.regions.centres])
    return Pool(points, fewest_rows(scene.sight.matrix(points), budget, monitor).rows, least)


def given_pool(scene: Scene, points: Points, budget: Budget, monitor: Monitor) -> Pool:
    """The user's own points. The bound holds for plans over these points only."""
    matrix = scene.sight.matrix(points)
    cover = fewest_rows(matrix, budget, monitor)
    return Pool(points, cover.rows, cover.least, view_frequency(matrix))


def view_frequency(matrix: sparse.csr_matrix) -> int:
    """The largest number of the points that see one wall."""
    return int(np.bincount(matrix.indices).max())
