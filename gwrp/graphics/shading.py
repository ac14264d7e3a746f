"""A terrain as a picture: shaded from the north-west, and tinted where it is unseen."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Polygon, affinity

from ..base.arrays import Floats, Indices
from ..geometry.frame import determinant

_SHADES = 64
#: The red, green and blue shares of ground that is seen, unseen, and outside the area.
_TINTS = np.array([(0.9, 1, 0.86), (1, 0.66, 0.62), (1, 1, 1)])
_DARKEST = 105
_WHITE = 255
#: By the numbers that :func:`shaded` gives: each tint in all its shades, and white for a void.
COLOURS = np.r_[
    (_TINTS[:, None] * np.linspace(_DARKEST, _WHITE, _SHADES)[:, None]).reshape(-1, 3),
    [(_WHITE,) * 3],
].astype(np.uint8)
#: Relief is exaggerated until this quantile of the slopes has that gradient, but at most so much.
_STEEP_QUANTILE = 0.9
_STEEP_GRADIENT = 0.4
_MOST_EXAGGERATION = 20
#: The direction of the light, from 45 degrees above the north-west: upward, and along each axis.
_LIGHT_UP = 0.707
_LIGHT_ACROSS = 0.5
#: Ground that gets this share of the light has the lightest shade.
_FULL_LIGHT = 0.95


def outline(heights: Floats, transform: tuple[float, ...]) -> Polygon:
    """Of a grid, in metres. The transform is in GDAL's order."""
    x, a, b, y, d, e = transform
    return affinity.affine_transform(shapely.box(0, 0, *heights.shape[::-1]), [a, b, d, e, x, y])


def shaded(heights: Floats, seen: Indices, transform: tuple[float, ...]) -> Indices:
    """For each cell, its place in :data:`COLOURS`. ``seen`` is as in a plan."""
    _, a, b, _, d, e = transform
    down, across = np.nan_to_num(np.gradient(heights))
    area = determinant(np.array([[a, d], [b, e]]))
    east = (e * across - d * down) / area
    north = (a * down - b * across) / area
    steepness = np.hypot(east, north)
    steep = max(np.quantile(steepness, _STEEP_QUANTILE), 1e-9)
    gain = np.clip(_STEEP_GRADIENT / steep, 1, _MOST_EXAGGERATION)
    light = (_LIGHT_UP + _LIGHT_ACROSS * gain * (east - north)) / np.hypot(1, gain * steepness)
    shade = np.rint(np.clip(light / _FULL_LIGHT, 0, 1) * (_SHADES - 1))
    tint = np.select([seen > 0, seen == 0], [0, 1], 2)
    return np.where(np.isnan(heights), len(COLOURS) - 1, shade + tint * _SHADES).astype(np.uint8)
