"""A terrain as a picture: shaded from the north-west, and tinted where it is unseen."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Polygon, affinity

from ..base.arrays import Indices
from ..geometry.frame import determinant
from ..plan import TerrainPlan

_SHADES = 64
#: By the numbers that :func:`shaded` gives: seen, unseen, outside the area; and white for a void.
COLOURS = np.r_[
    (
        np.array([(0.9, 1, 0.86), (1, 0.66, 0.62), (1, 1, 1)])[:, None]
        * np.linspace(105, 255, _SHADES)[:, None]
    ).reshape(-1, 3),
    [(255, 255, 255)],
].astype(np.uint8)


def outline(plan: TerrainPlan) -> Polygon:
    """Of its grid, in metres."""
    x, a, b, y, d, e = plan.transform
    return affinity.affine_transform(
        shapely.box(0, 0, *plan.heights.shape[::-1]), [a, b, d, e, x, y]
    )


def shaded(plan: TerrainPlan) -> Indices:
    """For each cell, its place in :data:`COLOURS`. Flat country is exaggerated."""
    _, a, b, _, d, e = plan.transform
    down, across = np.nan_to_num(np.gradient(plan.heights))
    area = determinant(np.array([[a, d], [b, e]]))
    east, north = (e * across - d * down) / area, (a * down - b * across) / area
    steepness = np.hypot(east, north)
    gain = np.clip(0.4 / max(np.quantile(steepness, 0.9), 1e-9), 1, 20)
    light = (0.707 + 0.5 * gain * (east - north)) / np.hypot(1, gain * steepness)
    shade = np.rint(np.clip(light / 0.95, 0, 1) * (_SHADES - 1))
    tint = np.select([plan.seen > 0, plan.seen == 0], [0, 1], 2)
    return np.where(np.isnan(plan.heights), 3 * _SHADES, shade + tint * _SHADES).astype(np.uint8)
