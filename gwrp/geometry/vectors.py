"""Small vector helpers shared by the whole engine."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Geometries, Indices, Points
from ..solvers.intervals import ranges

#: Points that agree to so many decimals are equal, unless the caller says otherwise.
_EQUAL_DECIMALS = 7


def cross(u: Points, v: Points) -> Floats:
    """The z part of the cross product, over the last axis."""
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]


def dot(u: Points, v: Points) -> Floats:
    """The dot product over the last axis."""
    return u[..., 0] * v[..., 0] + u[..., 1] * v[..., 1]


def norm(u: Points) -> Floats:
    """Lengths over the last axis."""
    return np.sqrt(dot(u, u))


def unit(u: Points) -> Points:
    """Directions; a zero vector stays zero."""
    return u / np.maximum(norm(u), 1e-300)[..., None]


def turned_left(u: Points) -> Points:
    """Vectors turned a quarter anticlockwise."""
    return np.stack([-u[..., 1], u[..., 0]], axis=-1)


def foot(points: Points, a: Points, b: Points) -> Points:
    """The nearest point on each segment a-b."""
    span = b - a
    along = np.clip(dot(points - a, span) / np.maximum(dot(span, span), 1e-300), 0.0, 1.0)
    return a + along[..., None] * span


def divide(a: Points, b: Points, count: Indices) -> tuple[Indices, Points, Points]:
    """Cut each segment into ``count`` equal pieces: their parents, starts and ends."""
    parent, rank = ranges(np.zeros(len(a), int), count)
    span = (b - a)[parent]
    parts = count[parent]
    ends = a[parent] + span * ((rank + 1) / parts)[:, None]
    ends[rank + 1 == parts] = b[count > 0]
    return parent, a[parent] + span * (rank / parts)[:, None], ends


def distinct(points: Points, decimals: int = _EQUAL_DECIMALS) -> Indices:
    """Indices of the first of each group of equal points, in their given order."""
    rounded = np.round(points, decimals)
    return np.sort(np.unique(rounded[:, 0] + 1j * rounded[:, 1], return_index=True)[1])


def segments(a: Points, b: Points) -> Geometries:
    """Shapely lines from a to b."""
    return np.asarray(shapely.linestrings(np.stack([a, b], axis=1)))


def boxes(low: Points, high: Points, margin: float) -> Geometries:
    """Shapely rectangles between corners, grown by ``margin``."""
    return np.asarray(shapely.box(*(low - margin).T, *(high + margin).T))


def edges_of(lines: Geometries) -> tuple[Indices, Points, Points]:
    """The segments of lines or rings: the index of each one's line, its start and its end."""
    xy, line = shapely.get_coordinates(lines, return_index=True)
    keep = (line[:-1] == line[1:]) & (xy[:-1] != xy[1:]).any(axis=1)
    return line[:-1][keep], xy[:-1][keep], xy[1:][keep]


def parts_of(geometry: Geometry, dimension: int) -> list[Geometry]:
    """The non-empty single parts of that dimension, however deeply they are nested."""
    if geometry is None or geometry.is_empty:
        return []
    if geometry.geom_type.startswith("Multi"):
        parts = shapely.get_parts(geometry)
        return list(parts[~shapely.is_empty(parts) & (shapely.get_dimensions(parts) == dimension)])
    if hasattr(geometry, "geoms"):
        return [part for member in geometry.geoms for part in parts_of(member, dimension)]
    return [geometry] if shapely.get_dimensions(geometry) == dimension else []


def linework(geometry: Geometry) -> list[Geometry]:
    """The lines of a geometry, and the rings of its polygons."""
    rings = [ring for part in parts_of(geometry, 2) for ring in shapely.get_rings(part)]
    return parts_of(geometry, 1) + rings
