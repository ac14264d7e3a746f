"""Make solid walls of the lines and areas that a reading takes for walls. Lengths are in metres."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.arrays import Geometries, Mask
from ...base.errors import InputError
from ...base.messages import tr
from ...geometry.cleaning import repair
from ...geometry.vectors import linework, parts_of
from ..free_space.shapes import as_array, filled, grown, is_narrower, union
from ..free_space.solids import cavities_among, joined_lines, opened_rings
from .contents import WINDOW_DETAIL_M, Contents
from .names import Role
from .sheet import NO_SYMBOL
from .strokes import Strokes, members

#: Gaps and slivers narrower than the first are closed. A single line is as thick as the second.
TOLERANCE_M = 0.05
HAIRLINE_M = 0.01
#: Most vertices in walls and windows together.
MAX_VERTICES = 1_000_000
#: A filled area wider than this colours a room, and is no wall.
_WIDEST_WALL_M = 2.5
_WIDEST_SYMBOL_M = 0.9
#: Specks run together if grown by this.
_FINEST_DETAIL_M = 0.01
_BLOB_TOLERANCE_M = 0.005


def _areas(shapes: Geometries) -> list[Geometry]:
    solids = []
    for shape in shapes:
        for part in [shape] if shape.is_valid else repair(shape):
            is_tint = part.area > _WIDEST_WALL_M**2 and not is_narrower(part, _WIDEST_WALL_M)
            solids += linework(part.boundary) if is_tint else [part]
    return solids


def _windows_and_columns(contents: Contents, is_used: Mask) -> list[Geometry]:
    """Without their detail: a slim or a small symbol is its outline, and specks run together."""
    sheet = contents.sheet
    is_loose = sheet.having(Role.COLUMN) | contents.is_window_symbol
    is_loose = is_used & (is_loose | (sheet.having(Role.WINDOW) & sheet.is_filled))
    in_symbols = np.flatnonzero(is_loose & (sheet.symbols != NO_SYMBOL))
    plain = []
    for symbol in (in_symbols[each] for each in members(sheet.symbols[in_symbols])):
        whole = shapely.GeometryCollection(list(sheet.shapes[symbol]))
        is_window = sheet.roles[symbol[0]] == Role.WINDOW
        outline = shapely.oriented_envelope(whole) if is_window else whole.convex_hull
        if outline.area and is_narrower(outline, _WIDEST_SYMBOL_M):
            plain.append(outline)
            is_loose[symbol] = False
    bounds = shapely.bounds(sheet.shapes)
    is_speck = is_loose & ((bounds[:, 2:] - bounds[:, :2]).max(axis=1) < WINDOW_DETAIL_M)
    specks = shapely.buffer(
        shapely.convex_hull(sheet.shapes[is_speck]), _FINEST_DETAIL_M, quad_segs=1
    )
    blobs = filled(union(specks).simplify(_BLOB_TOLERANCE_M))
    lines = contents.loose[(is_loose & ~is_speck)[contents.loose.owner]].lines
    areas = _areas(sheet.shapes[is_loose & ~is_speck & sheet.is_filled])
    return [*plain, *parts_of(blobs, 2), *lines, *areas]


def _closed(shapes: list[Geometry]) -> Geometry:
    """Lines and areas as one solid. They are grown before they are united, as edges that all but
    coincide make a union slow and unsafe; and then shrunk, which closes the gaps."""
    whole = as_array(shapes)
    lines = opened_rings(joined_lines(shapes, TOLERANCE_M, 1))
    areas = whole[shapely.get_dimensions(whole) == 2]
    pieces = [*grown(lines, (TOLERANCE_M + HAIRLINE_M) / 2), *grown(areas, TOLERANCE_M / 2)]
    return grown(shapely.union_all([Polygon(), *pieces]), -TOLERANCE_M / 2)


def solid_walls(contents: Contents, strokes: Strokes, fills: Mask, is_used: Mask) -> Geometry:
    """Of those strokes and filled entities, and of the windows and columns that are used."""
    sheet = contents.sheet
    shapes = [
        *strokes.lines,
        *_areas(sheet.shapes[fills]),
        *_windows_and_columns(contents, is_used),
    ]
    if shapely.get_num_coordinates(as_array(shapes)).sum() > MAX_VERTICES:
        raise InputError(
            tr(
                "Walls and windows have over {limit:,} vertices. Save one storey alone, or name "
                "fewer layers in WALL_LAYERS.",
                limit=MAX_VERTICES,
            )
        )
    walls = _closed(shapes)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_rings(parts_of(walls, 2))))
    shapely.prepare(walls)
    is_solid = shapely.intersects(walls, shapely.point_on_surface(faces))
    swept = [door.swing.sector for door in contents.likely_doors]
    inner = cavities_among(list(faces[~is_solid]), 1, swept, [])
    return shapely.union_all([Polygon(), *faces[is_solid], *inner])
