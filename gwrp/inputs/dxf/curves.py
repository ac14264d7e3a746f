"""The lines, areas and faces that a DXF entity draws, in three dimensions."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from functools import reduce
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.acis import api as acis
from ezdxf.entities import LineEdge
from ezdxf.lldxf.const import BOUNDARY_PATH_TEXTBOX
from ezdxf.math import bulge_center
from ezdxf.render import MeshBuilder
from shapely import Geometry

from ...base.arrays import Floats, Points
from ...geometry.vectors import norm, parts_of, turned_left, unit

#: An arc is cut into strokes that turn by at most this, and into at least so many.
_ARC_STEP_RADIANS = math.radians(4)
_LEAST_ARC_STROKES = 3
#: Any other curve strays from its strokes by at most this share of its size.
_CURVE_SLACK_SHARE = 0.001
#: A face stands upright or leans if its heights differ by this share of its size.
_LEANING_SHARE = 1e-3


class Kind(Enum):
    """What a piece of a drawing is. A text or a dimension is a line that stands for its size."""

    LINE = "line"
    SOLID = "solid"
    PATTERN = "pattern"
    FLAT_FACE = "flat face"
    UPRIGHT_FACE = "upright face"
    WIPEOUT = "wipeout"
    TEXT = "text"
    DIMENSION = "dimension"
    MISSING = "missing"


Pieces = Iterator[tuple[Kind, Geometry]]


def _line(points: Iterable[Any] | Floats) -> Pieces:
    xyz = points if isinstance(points, np.ndarray) else np.array([point.xyz for point in points])
    if len(xyz) > 1 and np.isfinite(xyz).all():
        yield Kind.LINE, shapely.linestrings(xyz)


def _in_world(entity: Any, xy: Points, height: float) -> Floats:
    """From the entity's own plane, which is mirrored if it was drawn from below."""
    xyz = np.column_stack([xy, np.full(len(xy), height)])
    plane = entity.ocs()
    if not plane.transform:
        return xyz
    return (
        np.outer(xy[:, 0], plane.ux.xyz)
        + np.outer(xy[:, 1], plane.uy.xyz)
        + np.multiply(plane.uz.xyz, height)
    )


def _arc_points(centre: Sequence[float], radius: float, start: float, sweep: float) -> Points:
    strokes = max(_LEAST_ARC_STROKES, math.ceil(abs(sweep) / _ARC_STEP_RADIANS - 1e-9))
    angles = start + sweep * np.arange(strokes + 1) / strokes
    points = np.column_stack([np.cos(angles), np.sin(angles)]) * radius + (centre[0], centre[1])
    if abs(sweep) >= math.tau:
        points[-1] = points[0]
    return points


def _arc(entity: Any) -> Pieces:
    given = entity.dxf
    start = given.start_angle if entity.dxftype() == "ARC" else 0
    sweep = (given.end_angle - start) % 360 if entity.dxftype() == "ARC" else 0
    xy = _arc_points(given.center, given.radius, math.radians(start), math.radians(sweep or 360))
    return _line(_in_world(entity, xy, given.center.z))


def _bulged(start: Points, end: Points, bulge: float) -> Points:
    if abs(bulge) < 1e-6 or (start == end).all():
        return np.array([start, end])
    centre = bulge_center(start, end, bulge)
    ray = start - (centre.x, centre.y)
    angle = math.atan2(ray[1], ray[0])
    points = _arc_points((centre.x, centre.y), float(norm(ray)), angle, 4 * math.atan(bulge))
    return np.array([start, *points[1:-1], end])


def _band(xy: Points, first_width: float, last_width: float) -> Geometry:
    if first_width == last_width:
        line = shapely.linestrings(xy)
        return line.buffer(first_width / 2, cap_style="flat", join_style="mitre")
    half = np.linspace(first_width, last_width, len(xy))[:, None] / 2
    aside = turned_left(unit(np.gradient(xy, axis=0))) * half
    return shapely.make_valid(shapely.polygons(np.r_[xy + aside, (xy - aside)[::-1]]))


def _area_in_world(entity: Any, area: Geometry, height: float) -> list[Geometry]:
    solid = shapely.force_3d(area)
    placed = shapely.transform(
        solid, lambda xyz: _in_world(entity, xyz[:, :2], height), include_z=True
    )
    return parts_of(placed, 2)


def _flat_polyline(entity: Any, rows: Floats, is_closed: bool, height: float) -> Pieces:
    """``rows`` are x, y, the widths at the start and the end, and the bulge."""
    if len(rows) < 2 or not np.isfinite(rows).all():
        return
    rows = np.r_[rows, rows[:1]] if is_closed else rows
    widths = np.abs(rows[:-1, 2:4])
    if not rows[:-1, 2:].any():
        yield from _line(_in_world(entity, rows[:, :2], height))
        return
    spans = [_bulged(one[:2], other[:2], one[4]) for one, other in zip(rows, rows[1:])]
    whole = np.concatenate([spans[0][:1], *(span[1:] for span in spans)])
    if not widths.any():
        yield from _line(_in_world(entity, whole, height))
        return
    if np.ptp(widths) == 0:
        bands = [_band(whole, *widths[0])]
    else:
        bands = [_band(span, *ends) for span, ends in zip(spans, widths) if ends.any()]
    for span in [span for span, ends in zip(spans, widths) if not ends.any()]:
        yield from _line(_in_world(entity, span, height))
    for band in bands:
        yield from ((Kind.SOLID, part) for part in _area_in_world(entity, band, height))


def _light_polyline(entity: Any) -> Pieces:
    rows = np.array(entity.get_points("xyseb"), float).reshape(-1, 5)
    if entity.dxf.const_width:
        rows[:, 2:4] = entity.dxf.const_width
    return _flat_polyline(entity, rows, entity.closed, entity.dxf.elevation)


def _faces(faces: Iterable[Iterable[Any]]) -> Pieces:
    for face in faces:
        xyz = np.array([point.xyz for point in face])
        if len(xyz) > 2 and np.isfinite(xyz).all():
            size = np.ptp(xyz, axis=0)
            kind = Kind.UPRIGHT_FACE if size[2] > _LEANING_SHARE * size.max() else Kind.FLAT_FACE
            yield kind, shapely.linestrings(np.r_[xyz, xyz[:1]])


def _polyline(entity: Any) -> Pieces:
    if entity.is_poly_face_mesh or entity.is_polygon_mesh:
        return _faces(MeshBuilder.from_polyface(entity).faces_as_vertices())
    vertices = [
        vertex.dxf
        for vertex in entity.vertices
        if not vertex.dxf.flags & vertex.SPLINE_FRAME_CONTROL_POINT
    ]
    if entity.is_3d_polyline:
        closing = vertices[:1] if entity.is_closed else []
        return _line(vertex.location for vertex in vertices + closing)
    rows = [
        (
            vertex.location.x,
            vertex.location.y,
            vertex.get("start_width", entity.dxf.default_start_width),
            vertex.get("end_width", entity.dxf.default_end_width),
            vertex.bulge,
        )
        for vertex in vertices
    ]
    return _flat_polyline(entity, np.array(rows, float), entity.is_closed, entity.dxf.elevation.z)


def _flattened(path: paths.Path) -> list[Any]:
    corners = np.array([point.xyz for point in path.control_vertices()]).reshape(-1, 3)
    size = float(np.ptp(corners, axis=0).max()) if len(corners) else 0.0
    return list(path.flattening(size * _CURVE_SLACK_SHARE)) if 0 < size < math.inf else []


def _ellipse(entity: Any) -> Pieces:
    curve = entity.construction_tool()
    sweep = curve.param_span or math.tau
    strokes = max(_LEAST_ARC_STROKES, math.ceil(sweep / _ARC_STEP_RADIANS))
    return _line(curve.vertices(curve.start_param + sweep * np.arange(strokes + 1) / strokes))


def _enclosed(rings: Iterable[Sequence[Any]]) -> list[Geometry]:
    """What lies within an odd number of the rings."""
    outlines = [np.array([point.xyz[:2] for point in ring]) for ring in rings if len(ring) > 2]
    areas = [
        shapely.MultiPolygon(parts_of(shapely.make_valid(shapely.polygons(xy)), 2))
        for xy in outlines
        if np.isfinite(xy).all() and len(np.unique(xy, axis=0)) > 2
    ]
    whole = reduce(shapely.symmetric_difference, areas) if areas else None
    return [shapely.force_3d(part) for part in parts_of(whole, 2)]


def _is_joined(border: Any) -> bool:
    """Whether a hatch's border is more than stray lines, which would be joined at random."""
    edges = getattr(border, "edges", [])
    if not edges or not all(isinstance(edge, LineEdge) for edge in edges):
        return True
    ends = np.array([[tuple(edge.start), tuple(edge.end)] for edge in edges])
    following = np.roll(ends, -1, axis=0)
    jumps = norm(ends[:, :, None] - following[:, None]).min(axis=(1, 2))
    return bool(jumps.sum() <= norm(ends[:, 1] - ends[:, 0]).sum())


def _hatch(entity: Any) -> Pieces:
    kind = Kind.SOLID if entity.dxf.solid_fill else Kind.PATTERN
    plane = entity.ocs(), entity.dxf.elevation.z
    borders = list(filter(_is_joined, entity.paths.rendering_paths(entity.dxf.hatch_style)))
    # The box round a text only keeps the hatching off that, and may lie outside all of it.
    borders = [each for each in borders if not each.path_type_flags & BOUNDARY_PATH_TEXTBOX]
    wholes = [paths.from_hatch_boundary_path(border, *plane) for border in borders]
    rings = [_flattened(ring) for whole in wholes for ring in whole.sub_paths()]
    return ((kind, area) for area in _enclosed(rings))


def _solid(entity: Any) -> Pieces:
    return ((Kind.SOLID, area) for area in _enclosed([entity.wcs_vertices()]))


def _wipeout(entity: Any) -> Pieces:
    return ((Kind.WIPEOUT, area) for area in _enclosed([entity.boundary_path_wcs()]))


def _body(entity: Any) -> Pieces:
    meshes = [mesh for body in acis.load_dxf(entity) for mesh in acis.mesh_from_body(body)]
    if not any(mesh.faces for mesh in meshes):
        raise NotImplementedError
    return _faces(face for mesh in meshes for face in mesh.faces_as_vertices())


#: By the entity's type.
DRAWERS: dict[str, Callable[[Any], Pieces]] = {
    "LINE": lambda entity: _line([entity.dxf.start, entity.dxf.end]),
    "ARC": _arc,
    "CIRCLE": _arc,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "ELLIPSE": _ellipse,
    "SPLINE": lambda entity: _line(_flattened(paths.make_path(entity))),
    "HATCH": _hatch,
    "MPOLYGON": _hatch,
    "SOLID": _solid,
    "TRACE": _solid,
    "WIPEOUT": _wipeout,
    "3DFACE": lambda entity: _faces([entity.wcs_vertices()]),
    "MESH": lambda entity: _faces(MeshBuilder.from_mesh(entity).faces_as_vertices()),
    "3DSOLID": _body,
    "REGION": _body,
    "BODY": _body,
}
