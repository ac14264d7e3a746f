"""Flat shapes from a body's triangles: cuts, shadows, and the faces that can be stood on."""

from __future__ import annotations

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.arrays import Floats, Mask
from ...geometry.outlines import areal
from ...geometry.vectors import parts_of
from .model import Body

#: Coordinates are rounded to this, so that faces which should meet do.
_GRID_M = 1e-4
_DECIMALS = 4
#: A surface that encloses nothing is taken as twice this thick.
_HALF_SHEET_M = 0.01
#: A hollow in a cut is solid unless a disc of this radius fits in.
_HOLLOW_RADIUS_M = 0.3
#: Railings are drawn on a grid of the first size, and the second is half their width.
_RAILING_GRID_M = 0.05
_HALF_RAILING_M = 0.04
_footprints: WeakKeyDictionary[Body, Geometry] = WeakKeyDictionary()


def merged(areas: Iterable[Geometry]) -> Geometry:
    """Their union, which may be empty."""
    return areal(shapely.union_all([Polygon(), *areas], grid_size=_GRID_M))


def _crossings(triangles: Floats, height: float) -> tuple[Floats, Mask]:
    """For each side of each triangle, where it is at that height; and whether it ever is."""
    ends = np.roll(triangles, -1, axis=1)
    crosses = (triangles[..., 2] < height) != (ends[..., 2] < height)
    rise = np.where(crosses, ends[..., 2] - triangles[..., 2], 1)
    share = np.where(crosses, height - triangles[..., 2], 0) / rise
    return (triangles + share[..., None] * (ends - triangles))[..., :2], crosses


def _is_enclosed(face: Polygon, lines: Floats) -> bool:
    """By the number of lines that a ray from it crosses."""
    x, y = face.point_on_surface().coords[0]
    crossing = lines[(lines[:, 0, 1] < y) != (lines[:, 1, 1] < y)]
    (x0, y0), (x1, y1) = crossing[:, 0].T, crossing[:, 1].T
    return bool(np.count_nonzero(x0 + (y - y0) / (y1 - y0) * (x1 - x0) > x) % 2)


def section(body: Body, height: float) -> Geometry:
    """What is solid at that height, also of a body that is not watertight."""
    points, crosses = _crossings(body.triangles, height)
    lines = points[crosses].reshape(-1, 2, 2).round(_DECIMALS)
    lines = lines[(lines[:, 0] != lines[:, 1]).any(axis=1)]
    if not len(lines):
        return Polygon()
    noded = shapely.union_all(shapely.linestrings(lines), grid_size=_GRID_M)
    solid = merged(
        face
        for face in parts_of(shapely.polygonize(parts_of(noded, 1)), 2)
        if _is_enclosed(face, lines) or face.buffer(-_HOLLOW_RADIUS_M).is_empty
    )
    loose = shapely.line_merge(noded.difference(solid.buffer(2 * _GRID_M, quad_segs=1)))
    return merged([solid, loose.buffer(_HALF_SHEET_M, cap_style="square", join_style="mitre")])


def _between(body: Body, low: float, high: float) -> list[Geometry]:
    """What each triangle has between two heights, seen from above."""
    triangles = body.triangles
    heights = triangles[..., 2]
    parts = [(triangles[..., :2], (heights >= low) & (heights <= high))]
    parts += [_crossings(triangles, height) for height in (low, high) if body.spans(height)]
    points, is_in = (np.concatenate(column, axis=1) for column in zip(*parts))
    if not is_in.any():
        return []
    owners = np.unique(np.nonzero(is_in)[0], return_inverse=True)[1]
    return list(shapely.convex_hull(shapely.multipoints(points[is_in], indices=owners)))


def shadow(body: Body, low: float = -np.inf, high: float = np.inf) -> Geometry:
    """The area under all that it has between two heights."""
    if body.top < low or body.bottom > high:
        return Polygon()
    faces = [each for each in _between(body, low, high) if each.area > _GRID_M**2]
    return merged([*faces, *(section(body, at) for at in (low, high) if body.spans(at))])


def footprint(body: Body) -> Geometry:
    """The area under all of it, which is worked out once."""
    if body not in _footprints:
        _footprints[body] = shadow(body)
    return _footprints[body]


def band(body: Body, low: float, high: float) -> Geometry:
    """The same for a railing, whose many thin bars are drawn coarsely."""
    if body.top < low or body.bottom > high:
        return Polygon()
    on_grid = shapely.transform(
        np.array(_between(body, low, high), object),
        lambda xy: (xy / _RAILING_GRID_M).round() * _RAILING_GRID_M,
    )
    bars = set(shapely.normalize(shapely.convex_hull(on_grid)))
    wide = shapely.buffer(
        sorted(bars, key=lambda bar: bar.wkb), _HALF_RAILING_M, quad_segs=1, cap_style="square"
    )
    return merged(wide).simplify(_RAILING_GRID_M / 2)


def outline(body: Body) -> Geometry:
    """Its convex hull, from above."""
    return shapely.multipoints(body.triangles[..., :2].reshape(-1, 2)).convex_hull


def flat_faces(body: Body, least_upright: float, only_upward: bool) -> Floats:
    """The triangles whose unit normal has at least that much height."""
    first, second, third = np.moveaxis(body.triangles - body.triangles[0, 0], 1, 0)
    normals = np.cross(second - first, third - first)
    upright = normals[:, 2] / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    if not only_upward:
        return body.triangles[np.abs(upright) >= least_upright]
    is_inside_out = (first * normals).sum() < -1e-9
    return body.triangles[(-upright if is_inside_out else upright) >= least_upright]


def area_of(triangles: Floats) -> Geometry:
    """What these cover, from above."""
    faces = shapely.polygons(triangles[..., :2])
    return merged(faces[shapely.area(faces) > _GRID_M**2])
