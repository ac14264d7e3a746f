"""The candidates that every method begins with, and the fewest of them that see every wall."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ..base.arrays import Indices, Points
from ..base.budget import Budget
from ..solvers.set_cover.reduced import reduced_rows
from ..solvers.set_cover.search import fewest_rows
from .overlap import common_region
from .sampling.maximal import affordable_walls, maximal_cells
from .scene import Scene


@dataclass(frozen=True)
class Pool:
    """Points, the indices of a small cover among them, and a bound on any cover's size."""

    points: Points
    cover: Indices
    least_views: int
    #: Whether that bound is as good as :func:`least_views` would make it.
    is_proven: bool
    view_frequency: int | None = None


def _cells(
    scene: Scene, seconds: float, generous: bool
) -> tuple[Indices, Points, sparse.csr_matrix]:
    walls = affordable_walls(scene, seconds)
    regions = scene.generous_regions(walls) if generous else scene.regions.of(walls)
    return (walls, *maximal_cells(scene, walls, regions, generous))


def least_views(scene: Scene, seconds: float = np.inf) -> int:
    """A number of viewpoints that no plan can do with fewer than, in so many nominal seconds."""
    matrix = _cells(scene, seconds, generous=scene.limits.active)[2]
    return fewest_rows(matrix, Budget(0), scene.monitor, seconds == np.inf).least


def _single_view(scene: Scene) -> Points | None:
    """The middle of the area that sees every wall, if there is one."""
    common = common_region(scene, np.arange(len(scene.walls)))[0]
    if not common.area:
        return None
    middle = common.centroid if common.contains(common.centroid) else common.point_on_surface()
    point = shapely.get_coordinates(middle)
    sees_all = scene.sight.table(point, np.arange(len(scene.walls))).all()
    return point if sees_all and scene.access.may_stand(point)[0] else None


def free_pool(scene: Scene, work: float, seconds: float = np.inf) -> Pool:
    """Maximal cells from all over the floor: as many as can be listed in so many nominal seconds.

    ``work`` is for the cover. Under limits the cells come from the safe regions, which prove
    nothing: see :func:`least_views`.
    """
    single = _single_view(scene)
    monitor = scene.monitor
    if single is not None:
        return Pool(single, np.zeros(1, int), 1, True)
    walls, points, matrix = _cells(scene, seconds, generous=False)
    is_whole = len(np.unique(matrix.indices)) == len(scene.walls) == len(walls)
    is_proof_wanted = not scene.limits.active and seconds == np.inf
    cover = fewest_rows(matrix, Budget(work * is_whole), monitor, is_proof_wanted)
    least = 1 if scene.limits.active else cover.least
    if is_whole:
        return Pool(points, cover.rows, least, is_proof_wanted or least == len(cover.rows))
    # The cells are for some walls only. A sample of them will do for all walls.
    points = points[reduced_rows(matrix, cover.rows, 2 * len(scene.walls) + len(cover.rows))]
    points = np.concatenate([points, scene.regions.centres])
    cover = fewest_rows(scene.sight.matrix(points), Budget(work), monitor, False)
    return Pool(points, cover.rows, least, is_proof_wanted)


def given_pool(scene: Scene, points: Points, work: float) -> Pool:
    """The user's own points. The bound holds for plans over these points only."""
    matrix = scene.sight.matrix(points)
    cover = fewest_rows(matrix, Budget(work), scene.monitor, False)
    return Pool(points, cover.rows, cover.least, False, view_frequency(matrix))


def view_frequency(matrix: sparse.csr_matrix) -> int:
    """The largest number of the points that see one wall."""
    return int(np.bincount(matrix.indices).max())
