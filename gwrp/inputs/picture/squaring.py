"""Square a photo that was taken at an angle, by the four corners of a rectangle in it."""

from __future__ import annotations

import math

import numpy as np
import shapely
from PIL import Image

from ...base.arrays import Floats, Points
from ...base.errors import InputError
from ...base.messages import tr
from ...geometry.vectors import norm
from .pixels import MOST_KEPT_PIXELS, Placement, Scan

#: So much of the rectangle's longer side is kept round it.
_MARGIN_SHARE = 0.03
#: As shares of the photo's diagonal: the focal length of a phone, and those that are believed.
_USUAL_FOCAL = 0.65
_BELIEVED_FOCALS = 0.4, 2.0
#: Sides that converge by less than this say nothing of the focal length.
_LEAST_CONVERGENCE = 0.03
_SHORTEST_SIDE_PIXELS = 20
_MOST_ASPECT = 30
_UNIT_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], float)


def _in_order(corners: Points) -> Points:
    """Clockwise from the upper left, in columns and rows."""
    offsets = corners - corners.mean(axis=0)
    around = corners[np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))]
    return np.roll(around, -int(around.sum(axis=1).argmin()), axis=0)


def _perspective(sources: Points, targets: Points) -> Floats:
    """The 3 by 3 matrix that takes four points to four others."""
    rows = []
    for (x, y), (u, v) in zip(sources, targets):
        rows.append([x, y, 1, 0, 0, 0, -u * x, -u * y])
        rows.append([0, 0, 0, x, y, 1, -v * x, -v * y])
    return np.append(np.linalg.solve(rows, targets.ravel()), 1).reshape(3, 3)


def _seen_aspect(corners: Points, size: tuple[int, int]) -> float:
    """For a pinhole camera whose axis is in the middle of the photo."""
    centred = (corners - np.array(size) / 2) / math.hypot(*size)
    across, down, _ = _perspective(_UNIT_SQUARE, centred).T
    focal = _USUAL_FOCAL
    if min(abs(across[2]), abs(down[2])) > _LEAST_CONVERGENCE:
        # In space, the two sides are at right angles.
        found = math.sqrt(max(-(across[:2] @ down[:2]) / (across[2] * down[2]), 0))
        focal = found if _BELIEVED_FOCALS[0] < found < _BELIEVED_FOCALS[1] else focal
    width, height = (math.hypot(*side[:2], focal * side[2]) for side in (across, down))
    return width / height


def squared(scan: Scan, corners: Points, aspect: float | None) -> tuple[Scan, float]:
    """The rectangle as a picture of its own, and its width over its height."""
    image = Image.fromarray(scan.colours)
    corners = _in_order(scan.placement.inverse.placed(corners))
    hull = shapely.MultiPoint(corners).convex_hull
    sides = norm(corners - np.roll(corners, 1, axis=0))
    is_four_sided = shapely.get_num_coordinates(hull) == len(corners) + 1
    is_on_it = shapely.box(0, 0, *image.size).contains(hull.centroid)
    if not (is_four_sided and is_on_it and sides.min() >= _SHORTEST_SIDE_PIXELS):
        raise InputError(tr("CORNERS are not those of a rectangle in the photo. Give them anew."))
    aspect = aspect or _seen_aspect(corners, image.size)
    if not 1 / _MOST_ASPECT < aspect < _MOST_ASPECT:
        raise InputError(
            tr("ASPECT is {aspect:g}. Give the rectangle's width over its height.", aspect=aspect)
        )
    height = math.sqrt(min(hull.area, MOST_KEPT_PIXELS) / aspect)
    size = np.array([aspect * height, height])
    margin = _MARGIN_SHARE * size.max()
    matrix = _perspective(margin + _UNIT_SQUARE * size, corners)
    columns, rows = np.ceil(size + 2 * margin).astype(int).tolist()
    paper = tuple(np.median(scan.colours[::8, ::8], axis=(0, 1)).astype(int).tolist())
    factors = matrix.ravel()[:-1].tolist()
    image = image.transform(
        (columns, rows), Image.PERSPECTIVE, factors, Image.BICUBIC, fillcolor=paper
    )
    return Scan(np.asarray(image), Placement.scaling(1, -1)), aspect
