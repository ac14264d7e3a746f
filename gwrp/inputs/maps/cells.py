"""Clean the free cells of a map: no speckle, and no spray of rays."""

from __future__ import annotations

import numpy as np
import shapely
from scipy import ndimage
from shapely import Geometry, Polygon

from ...base.arrays import Floats, Mask
from ...base.progress import Monitor

#: Narrower free space is a ray, or a slot that nothing passes.
_NARROWEST_M = 0.35
#: Speckle is up to this many cells that stand alone, with no more than this area.
_SPECK_CELLS = 3
_SPECK_AREA_M2 = 0.021
#: Where less than this share of directions ends at a wall, the sensor merely looked out.
_LEAST_ENCLOSED = 0.45
#: That share is averaged so far each way.
_AVERAGING_M = 0.3
#: A map with more than this share of spray is one of open ground, which has few walls.
_MOST_SPRAY_SHARE = 0.5
_ALL_ROUND = np.ones((3, 3), bool)


def see_through(free: Mask, struck: Mask, cell: float) -> tuple[Mask, Mask]:
    """Islands in free space that hide nothing: speckle, and unknown patches with no wall."""
    label, count = ndimage.label(np.pad(~free, 1, constant_values=True), _ALL_ROUND)
    outside = label[0, 0]
    label = label[1:-1, 1:-1]
    size = np.bincount(label.ravel(), minlength=count + 1)
    hits = np.bincount(label[struck], minlength=count + 1)
    is_island = ~np.isin(np.arange(count + 1), (0, outside))
    is_speck = (size <= _SPECK_CELLS) & (size * cell**2 <= _SPECK_AREA_M2)
    is_patch = (hits == 0) & (size * cell**2 <= 1)
    specks = (is_island & is_speck & (hits > 0))[label]
    # A row of specks is a fence or a faint wall.
    reach = 2 * round(_NARROWEST_M / cell / 2) + 1
    crowd = ndimage.uniform_filter(struck.astype(np.float32), reach) * reach**2
    crowded = np.unique(label[specks & (crowd > size[label] + 0.5)])
    return specks & ~np.isin(label, crowded), (is_island & is_patch)[label]


def _wide(free: Mask, cell: float) -> Mask:
    """Without what is too narrow, but with the corners of rooms."""
    radius = max(_NARROWEST_M / cell / 2, 1.0) + 0.5
    core = ndimage.distance_transform_edt(np.pad(free, 1))[1:-1, 1:-1] >= radius
    if not core.any():
        return core
    wide = free & (ndimage.distance_transform_edt(~core) < radius)
    return ndimage.binary_dilation(wide, iterations=max(round(radius / 2), 1), mask=free)


def _enclosure(free: Mask, walls: Mask) -> Floats:
    """For each free cell, the share of eight directions that end at a wall."""
    total = np.zeros(free.shape, np.float32)
    for quarter in range(4):
        open_, hit, sums = (np.rot90(each, quarter) for each in (free, walls, total))
        straight, slanting = np.zeros((2, open_.shape[1]), bool)
        for row in range(len(open_)):
            straight = np.where(open_[row], straight, hit[row])
            slanting = np.where(open_[row], np.r_[False, slanting[:-1]], hit[row])
            sums[row] += straight.astype(np.float32) + slanting
    return total / 8


def near_walls(struck: Mask, cell: float) -> Mask:
    """The cells so near a wall that a border of free space there is that wall."""
    if not struck.any():
        return struck
    return np.asarray(ndimage.distance_transform_edt(~struck) <= max(_NARROWEST_M / cell / 2, 2.0))


def without_spray(free: Mask, walled: Mask, cell: float, monitor: Monitor) -> Mask:
    """The free cells less rays, and less the fans that they make through doors and windows."""
    wide = _wide(free, cell)
    monitor.check()
    window = 2 * round(_AVERAGING_M / cell) + 1
    shares = ndimage.uniform_filter(_enclosure(wide, walled) * wide, window)
    weights = ndimage.uniform_filter(wide.astype(np.float32), window)
    spray = wide & (shares < _LEAST_ENCLOSED * weights)
    monitor.check()
    label, _ = ndimage.label(spray)
    frontier = ndimage.binary_dilation(np.pad(~wide & ~walled, 1, constant_values=True))[1:-1, 1:-1]
    spray &= np.isin(label, np.unique(label[frontier & spray]))
    return wide if spray.sum() > _MOST_SPRAY_SHARE * wide.sum() else _wide(wide & ~spray, cell)


def traced(cells: Mask) -> Geometry:
    """The cells as polygons, in columns and rows."""
    change = np.diff(np.pad(cells, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    row, start = np.nonzero(change > 0)
    _, end = np.nonzero(change < 0)
    return shapely.union_all([Polygon(), *shapely.box(start, row, end, row + 1)]).simplify(0)
