"""A caller's array and transform as a raster."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.arrays import Floats
from ..base.errors import InputError
from ..base.messages import tr
from ..geometry.frame import determinant
from .dem import Dem, no_heights


def _corner_and_axes(transform: Any) -> Floats:
    """Three rows, from an ``Affine``, its numbers, or GDAL's."""
    try:
        numbers = np.array(list(transform), float).ravel()
    except (TypeError, ValueError):
        numbers = np.zeros(0)
    if len(numbers) == 9 or (len(numbers) == 6 and numbers[1] == numbers[3] == 0):
        rows = numbers[:6].reshape(2, 3).T[[2, 0, 1]]
    else:
        rows = numbers.reshape(2, 3).T if len(numbers) == 6 else np.zeros((3, 2))
    if not np.isfinite(rows).all() or not determinant(rows[1:]):
        raise InputError(
            tr("The transform is not valid. Give an Affine, or GDAL's six numbers, in metres.")
        )
    return rows


def dem_from_array(heights: Any, transform: Any) -> Dem:
    """Cells that are masked or NaN have no data."""
    grid = np.ma.asarray(heights)
    grid = grid[0] if grid.ndim == 3 and len(grid) == 1 else grid
    if grid.ndim == 3:
        raise no_heights()
    if grid.ndim != 2 or grid.dtype.kind not in "fiu" or not grid.size:
        raise InputError(
            tr("The heights are no grid. Give an array of numbers, in rows and columns.")
        )
    corner, *steps = _corner_and_axes(transform)
    axes = np.array(steps)
    return Dem(
        size=np.array(grid.shape[::-1]),
        origin=corner + axes.sum(axis=0) / 2,
        axes=axes,
        read=lambda rows, columns: grid[np.ix_(rows, columns)].astype(float).filled(np.nan),
        is_bytes=grid.dtype == np.uint8,
    )
