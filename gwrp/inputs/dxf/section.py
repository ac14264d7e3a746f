"""Turn the faces of a model in three dimensions into a plan."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Floats
from ...geometry.vectors import norm, parts_of
from .blocks import Piece
from .curves import Kind

#: The floor lies where this share of the upright faces' area has begun.
_FLOOR_SHARE = 0.1
#: The cut is at this share of a usual wall's height: below the sills, and above the steps.
_CUT_SHARE = 0.27


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), share * weights.sum())]])


def _cut_height(rings: list[Floats]) -> float:
    bottoms = np.array([xyz[:, 2].min() for xyz in rings])
    sizes = np.array([np.ptp(xyz, axis=0) for xyz in rings])
    areas = norm(sizes) * sizes[:, 2]
    floor = _quantile(bottoms, areas, _FLOOR_SHARE)
    return floor + _CUT_SHARE * _quantile(sizes[:, 2], areas, 0.5)


def _cut(ring: Floats, height: float) -> list[Geometry]:
    above = ring[:, 2] > height
    crossing = np.flatnonzero(above[:-1] != above[1:])
    start = ring[crossing]
    span = ring[crossing + 1] - start
    points = (start + span * ((height - start[:, 2]) / span[:, 2])[:, None])[:, :2]
    if not len(points):
        return []
    points = points[np.argsort(points[:, np.ptp(points, axis=0).argmax()])]
    return list(shapely.linestrings(points.reshape(-1, 2, 2)))


def in_plan(pieces: list[Piece]) -> list[Piece]:
    """Upright faces become the lines in which a level plane cuts them. Flat ones are then floors
    and ceilings; on a layer with no upright ones, they are filled areas."""
    upright = {
        i: shapely.get_coordinates(piece.geometry, include_z=True)
        for i, piece in enumerate(pieces)
        if piece.kind is Kind.UPRIGHT_FACE
    }
    height = _cut_height(list(upright.values())) if upright else 0.0
    modelled = {pieces[i].layer for i in upright}
    flat = shapely.force_2d([piece.geometry for piece in pieces])
    found = []
    for i, (piece, shape) in enumerate(zip(pieces, flat)):
        if piece.kind is Kind.UPRIGHT_FACE:
            lines = _cut(upright[i], height)
            found += [piece._replace(kind=Kind.LINE, geometry=line) for line in lines]
        elif piece.kind is not Kind.FLAT_FACE:
            found.append(piece._replace(geometry=shape))
        elif piece.layer not in modelled:
            areas = parts_of(shapely.make_valid(shapely.Polygon(shape.coords)), 2)
            found += [piece._replace(kind=Kind.SOLID, geometry=area) for area in areas]
    return found
