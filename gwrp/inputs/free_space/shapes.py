"""Operations on strokes and faces that the readers of drawings share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from shapely import Geometry, Polygon

from ...base.arrays import Floats, Geometries, Indices, Points
from ...geometry.vectors import (
    boxes,
    cross,
    dot,
    edges_of,
    linework,
    norm,
    parts_of,
    segments,
    unit,
)

#: Overlays round to so many metres. In floating point, GEOS fails where two edges nearly coincide.
_GRID_M = 1e-7
#: An area that was shrunk is grown by this factor more, so that it surely reaches its old border.
_REGROWING_FACTOR = 1.001
#: Strokes are parallel if the sine between them is less.
_PARALLEL_SINE = 0.03


def as_array(geometries: Iterable[Geometry]) -> Geometries:
    """An array that Shapely takes, also when it is empty."""
    if isinstance(geometries, np.ndarray):
        return geometries
    listed = list(geometries)
    array = np.empty(len(listed), object)
    # Numpy would look into each geometry for a further dimension, which is slow.
    for i, geometry in enumerate(listed):
        array[i] = geometry
    return array


def _areas(geometry: Geometry) -> Geometry:
    return (
        geometry
        if geometry.geom_type.endswith("Polygon")
        else shapely.MultiPolygon(parts_of(geometry, 2))
    )


def union(areas: Iterable[Geometry]) -> Geometry:
    """Their union, which is an empty polygon if there are none."""
    return _areas(shapely.union_all([Polygon(), *areas], grid_size=_GRID_M))


def without(area: Geometry, *others: Geometry) -> Geometry:
    """The area less the others."""
    for other in others:
        area = _areas(shapely.difference(area, other, grid_size=_GRID_M))
    return area


def grown(geometry: Geometry, by: float) -> Geometry:
    """Grown, or shrunk, with sharp corners."""
    # GEOS cannot mitre the corner between two vertices that all but coincide.
    plain = shapely.simplify(geometry, 3 * _GRID_M)
    result = shapely.buffer(plain, by, cap_style="square", join_style="mitre", mitre_limit=3)
    return result if shapely.is_valid(result).all() else shapely.buffer(result, 0)


def closed(solid: Geometry, gap: float) -> Geometry:
    """The solid with gaps narrower than ``gap`` filled."""
    return union([solid, grown(grown(solid, gap / 2), -gap / 2)])


def opened(area: Geometry, width: float) -> Geometry:
    """The area without what is narrower than ``width``."""
    # Mitres may overshoot, so clip.
    wide = [
        grown(part, width / 2 * _REGROWING_FACTOR) for part in parts_of(grown(area, -width / 2), 2)
    ]
    return _areas(shapely.intersection(area, union(wide), grid_size=_GRID_M))


def filled(geometry: Geometry) -> Geometry:
    """Without its holes."""
    return union(Polygon(part.exterior) for part in parts_of(geometry, 2))


def enclosed_faces(solid: Geometry) -> list[Polygon]:
    """The connected areas that the solid surrounds."""
    return parts_of(without(filled(solid), solid), 2)


def is_narrower(face: Geometry, width: float) -> bool:
    """Whether no disc of that width fits in."""
    return bool(face.buffer(-width / 2, quad_segs=3).is_empty)


def mean_width(face: Geometry) -> float:
    """The width of a long strip with the same area and perimeter."""
    return float(2 * face.area / face.length)


def lines_of(geometries: Iterable[Geometry]) -> Geometries:
    """Their lines, and the rings of their polygons."""
    shapes = as_array(geometries)
    is_line = shapely.get_type_id(shapes) == shapely.GeometryType.LINESTRING
    if (shapely.get_type_id(shapes[~is_line]) == shapely.GeometryType.POLYGON).all():
        return np.concatenate([shapes[is_line], shapely.get_rings(shapes[~is_line])])
    others = as_array(line for each in shapes[~is_line] for line in linework(each))
    return np.concatenate([shapes[is_line], others])


def strokes_of(geometries: Iterable[Geometry]) -> tuple[Points, Points]:
    """The starts and ends of all straight pieces, those of polygons' rings too."""
    _, a, b = edges_of(lines_of(geometries))
    return a, b


def touching_groups(geometries: Sequence[Geometry], gap: float) -> list[Indices]:
    """The indices of each group of geometries that come within ``gap`` of each other."""
    shapes = as_array(geometries)
    if not len(shapes):
        return []
    bounds = shapely.bounds(shapes)
    one, other = shapely.STRtree(shapes).query(boxes(bounds[:, :2], bounds[:, 2:], gap))
    one, other = one[one < other], other[one < other]
    near = shapely.distance(shapes[one], shapes[other]) <= gap
    graph = sparse.coo_matrix((np.ones(near.sum()), (one[near], other[near])), (len(shapes),) * 2)
    label = csgraph.connected_components(graph, directed=False)[1]
    order = np.argsort(label, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(label[order])) + 1)


def parallel_gaps(a: Points, b: Points, least: float, most: float) -> Floats:
    """How far from each stroke's middle the nearest parallel stroke is, or infinity."""
    middle = (a + b) / 2
    along = unit(b - a)
    across = along[:, ::-1] * [-most, most]
    probes = segments(middle - across, middle + across)
    own, other = shapely.STRtree(segments(a, b)).query(probes)
    gap = np.abs(cross(along[other], middle[own] - a[other]))
    reach = dot(along[other], middle[own] - a[other])
    faces = np.abs(cross(along[own], along[other])) < _PARALLEL_SINE
    faces &= (least <= gap) & (gap <= most)
    faces &= (reach >= 0) & (reach <= norm(b - a)[other])
    nearest = np.full(len(a), np.inf)
    np.minimum.at(nearest, own[faces], gap[faces])
    return nearest


def width_of(geometry: Geometry) -> float:
    """The diagonal of its bounding box."""
    x0, y0, x1, y1 = geometry.bounds
    return math.hypot(x1 - x0, y1 - y0)


def sides_of(geometry: Geometry) -> Floats:
    """The length of each side of the smallest rectangle round it."""
    return norm(np.diff(shapely.get_coordinates(shapely.oriented_envelope(geometry)), axis=0))
