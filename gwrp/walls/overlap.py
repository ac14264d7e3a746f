"""The region from which several walls are all seen."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ..base import work_of
from ..base.arrays import Indices
from ..geometry.vectors import parts_of
from .scene import Scene

#: The regions of up to this many walls are simply all intersected.
_FEW_WALLS = 6


def common_region(scene: Scene, walls: Indices) -> tuple[Geometry, float]:
    """Where all the walls are seen from, and the nominal seconds that it took to find.

    Walls that every corner of the region so far sees are passed over, so the result can be a
    little too large: check any point taken from it.
    """
    first, *others = walls[np.argsort(scene.regions.areas[walls], kind="stable")].tolist()
    region = scene.regions.shapes[first]
    pieces = scene.sight.pieces
    work = -pieces.work
    while others and not region.is_empty:
        scene.monitor.check()
        corners = shapely.get_coordinates(region)
        if len(others) > max(_FEW_WALLS, len(corners) / 2):
            sees = scene.sight.table(corners, np.array(others))
            order = np.argsort(sees.sum(axis=0), kind="stable")
            others = [others[i] for i in order[~sees.all(axis=0)[order]]] or others[:1]
            work += work_of.CORNER_RANKING
        shape = scene.regions.shapes[others.pop(0)]
        work += work_of.overlay(shapely.get_num_coordinates(shape) + len(corners))
        region = region.intersection(shape)
        if region.geom_type == "GeometryCollection":  # Older GEOS cannot overlay these.
            region = shapely.union_all(parts_of(region, 2) or parts_of(region, 1))
    return region, float(work + pieces.work)
