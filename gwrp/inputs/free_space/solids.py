"""Make solid walls of lines: close the draughtsman's gaps, and fill between two faces."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.arrays import Geometries, Points
from ...geometry.vectors import boxes, cross, dot, edges_of, foot, norm, parts_of, segments, unit
from .doors import THICKEST
from .shapes import as_array, closed, grown, is_narrower, mean_width, union

#: In metres: a narrower space between lines is a wall, and so is a long one up to the second.
_THIN_WALL_M = 0.55
_THICK_WALL_M = 0.82
#: Two faces up to this many metres apart that end side by side are the end of one wall.
_OPEN_END_M = 0.65
#: A space is long if its border is so many times its width. This share of it may be thicker.
_LONG_WIDTHS = 10
_THICKER_SHARE = 0.02
#: Faces are parallel if the sine between them is less.
_PARALLEL_SINE = 0.05
#: A loose end may be joined backwards by the tolerance over this.
_TOLERANCE_PER_STEP_BACK = 5


def _loose_ends(pieces: Geometries) -> tuple[Points, Points]:
    """The ends that touch no other line, and the direction in which each points."""
    ends = np.concatenate([shapely.get_point(pieces, 0), shapely.get_point(pieces, -1)])
    inner = np.concatenate([shapely.get_point(pieces, 1), shapely.get_point(pieces, -2)])
    touched = np.bincount(shapely.STRtree(pieces).query(ends, "intersects")[0], minlength=len(ends))
    loose = (touched == 1) & ~np.tile(shapely.is_closed(pieces), 2)
    xy = shapely.get_coordinates(ends[loose])
    return xy, unit(xy - shapely.get_coordinates(inner[loose]))


def _links(pieces: Geometries, tolerance: float, open_end: float) -> list[Geometry]:
    """Short lines from each loose end to what it nearly meets, and to its wall's other face."""
    ends, onward = _loose_ends(pieces)
    _, a, b = edges_of(pieces)
    end, edge = shapely.STRtree(segments(a, b)).query(boxes(ends, ends, max(tolerance, open_end)))
    target = foot(ends[end], a[edge], b[edge])
    step = target - ends[end]
    gap = norm(step)
    ahead = dot(step, onward[end])
    meets = (gap > 1e-9) & (gap <= tolerance) & (ahead > -tolerance / _TOLERANCE_PER_STEP_BACK)
    faces = np.abs(cross(onward[end], unit(b - a)[edge])) < _PARALLEL_SINE
    faces &= np.abs(ahead) <= tolerance
    faces &= (gap > tolerance) & (gap <= open_end) & (norm(b - a)[edge] > gap / 2)
    order = np.flatnonzero(meets | faces)
    order = order[np.argsort(gap[order], kind="stable")]
    chosen = order[np.unique(end[order], return_index=True)[1]]
    return list(segments(ends[end[chosen]], target[chosen]))


def joined_lines(geometries: Sequence[Geometry], tolerance: float, scale: float = 0) -> Geometries:
    """The lines among the geometries, noded and joined up. With a ``scale``, wall ends too."""
    shapes = as_array(geometries)
    lines = shapes[shapely.get_dimensions(shapes) == 1]
    pieces = as_array(parts_of(shapely.union_all(lines), 1))
    if not len(pieces):
        return pieces
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(pieces)))
    return as_array([*merged, *_links(pieces, tolerance, _OPEN_END_M * scale)])


def thickened(lines: Geometries, thickness: float) -> Geometry:
    """The lines as walls."""
    return union(grown(opened_rings(lines), thickness / 2))


def opened_rings(lines: Geometries) -> Geometries:
    """Each ring as two open lines: a ring's buffer loses its hole when the hole is small."""
    is_ring = shapely.is_closed(lines)
    paths = list(lines[~is_ring])
    for ring in lines[is_ring]:
        xy = shapely.get_coordinates(ring)
        paths += [shapely.linestrings(xy[:-1]), shapely.linestrings(np.r_[xy[-3:], xy[1:2]])]
    return as_array(paths)


def polygons_in(geometries: Sequence[Geometry]) -> Geometry:
    """The union of the polygons among the geometries."""
    return union(each for each in geometries if shapely.get_dimensions(each) == 2)


def cavities_among(
    faces: list[Polygon], scale: float, swept: Sequence[Geometry], doors: Sequence[Geometry]
) -> list[Polygon]:
    """The spaces between lines that are the inside of a wall or a pier.

    A leaf swings only in a room, and any other door lies in a wall. ``scale`` is below 1 for a
    drawing that is smaller than life.
    """
    index = shapely.STRtree(faces)
    rooms = set(index.query(shapely.centroid(as_array(swept)), "within")[1]) if swept else set()
    middles = shapely.centroid(as_array(doors))
    door, holder = index.query(middles, "within") if doors else ((), ())
    pierced = {
        face
        for i, face in zip(door, holder)
        if middles[i].distance(faces[face].boundary) > mean_width(faces[face]) / 3
    }

    def is_wall(i: int, face: Polygon) -> bool:
        if mean_width(face) > THICKEST * scale:
            return False
        if is_narrower(face, _THIN_WALL_M * scale):
            return True
        if i in rooms:
            return False
        if i in pierced:
            return is_narrower(face, THICKEST * scale)
        is_long = face.length > _LONG_WIDTHS * mean_width(face)
        return is_long and face.buffer(-_THICK_WALL_M * scale / 2).area < _THICKER_SHARE * face.area

    return [face for i, face in enumerate(faces) if is_wall(i, face)]


def with_single_lines_thickened(
    walls: Geometry, lines: Geometries, faced: Geometry, thickness: float, tolerance: float
) -> Geometry:
    """The walls, where lines that are no face of the solid ``faced`` have a thickness."""
    if len(lines) and not faced.is_empty:
        lines = as_array(
            parts_of(shapely.multilinestrings(lines).difference(grown(faced, tolerance)), 1)
        )
    return closed(union([walls, thickened(lines, thickness)]), tolerance)
