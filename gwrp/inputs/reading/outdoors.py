"""Find the open ground that a drawing's lines enclose: terraces, gardens and the plot.

Lengths are in metres.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...geometry.vectors import boxes
from ..free_space.envelope import bare_border, terraces
from ..free_space.shapes import (
    as_array,
    closed,
    enclosed_faces,
    filled,
    grown,
    touching_groups,
    union,
)
from ..free_space.solids import thickened
from .names import Role
from .strokes import Strokes
from .structure import Structure
from .texts import Place
from .walls import HAIRLINE_M, TOLERANCE_M

#: A porch has this share of its border open between posts.
_PORCH_SHARE = 0.4
#: A building on a plot has a mere line along this share of its border at most.
_BARE_SHARE = 0.2
#: Of so many doors at least, at most this share lead out of a building.
_TELLING_DOORS = 3
_OUTER_DOOR_SHARE = 0.4
#: Fewer doors tell nothing, but so many windows do.
_TELLING_WINDOWS = 2
#: A door or a window is in the outer wall if it is this near its outer face.
_OUTER_WALL_M = 0.5
#: A building stands clear of the plot's border along this share of its own, and takes that share.
_FREE_SHARE = 0.5
_LEAST_BUILT_SHARE = 0.1
#: The faces of its walls have this share of the length of that border.
_LEAST_BODY_SHARE = 0.5


def _window_lines(structure: Structure) -> Strokes:
    contents = structure.contents
    return contents.loose[contents.sheet.having(Role.WINDOW)[contents.loose.owner]]


def _backing(structure: Structure, windows: Strokes) -> list[Geometry]:
    glass = thickened(windows.lines, HAIRLINE_M)
    return [structure.body, structure.shut_doors, glass, *structure.plugs]


def backing_of(area: Geometry, structure: Structure, more: Sequence[Geometry]) -> Geometry:
    """Of the walls that have a body, the doors, the windows and some more, the pieces that may
    lie in the border of an area."""
    edges = Strokes.of(shapely.get_parts(area))
    reaches = boxes(np.minimum(edges.a, edges.b), np.maximum(edges.a, edges.b), TOLERANCE_M)
    windows = _window_lines(structure)
    windows = windows[np.unique(windows.tree.query(reaches)[1])]
    pieces = shapely.get_parts([*_backing(structure, windows), *more])
    return shapely.multipolygons(pieces[np.unique(shapely.STRtree(pieces).query(reaches)[1])])


def is_bare(area: Geometry, backing: Geometry) -> bool:
    """Whether much of its border is a mere line."""
    return bool(bare_border(area, backing, HAIRLINE_M).length > _BARE_SHARE * area.length)


def may_be_plot(area: Geometry, structure: Structure) -> bool:
    """Whether it holds many walls with a body, and much of its border is far from them."""
    if structure.body.length < _LEAST_BODY_SHARE * area.length:
        return False
    spots = Strokes.of(shapely.get_parts(area)).cut(_OUTER_WALL_M)[0]
    is_near = Strokes.of(shapely.get_parts(structure.body)).reaches(spots.middle, _OUTER_WALL_M)
    return bool(spots.length[~is_near].sum() > _FREE_SHARE * area.length)


def inner_walls(shell: Geometry, structure: Structure, added: Sequence[Geometry]) -> Geometry:
    """The walls with a body, those that are added, and the lines round the rooms that keep
    clear of the outline."""
    contents = structure.contents
    border = grown(filled(shell).boundary, TOLERANCE_M)
    rooms = [
        face
        for face in enclosed_faces(shell)
        if not border.intersects(face)
        and (contents.names(face, Place.ROOM) or face.intersects(contents.sweep_middles))
    ]
    lines = thickened(shapely.get_exterior_ring(as_array(rooms)), HAIRLINE_M)
    backing = _backing(structure, _window_lines(structure))
    return closed(union([*backing, *added, lines]), TOLERANCE_M)


def _surrounds(plot: Geometry, building: Geometry) -> bool:
    free = building.boundary.intersection(grown(plot, -_OUTER_WALL_M))
    is_large = building.area > _LEAST_BUILT_SHARE * plot.area
    return bool(is_large and free.length > _FREE_SHARE * building.length)


def stands_on_plot(
    building: Geometry, plot: Geometry, structure: Structure, indoors: Sequence[Point]
) -> bool:
    """Whether what the walls with a body enclose is all the building. Most doors of a hall's
    inner rooms lead on to it, but few doors of a house lead to its garden."""
    near = grown(building, _OUTER_WALL_M)
    doors = structure.door_middles
    spots = [spot for spot in (*indoors, *doors) if plot.intersects(spot)]
    if not _surrounds(plot, building) or not shapely.intersects(near, spots).all():
        return False
    if len(doors) >= _TELLING_DOORS:
        sides = [way.sides(_OUTER_WALL_M) for way in structure.hinged_doorways]
        leads_out = [not shapely.contains_xy(building, *pair.T).all() for pair in sides]
        return sum(leads_out) <= _OUTER_DOOR_SHARE * len(doors)
    wall = grown(building.boundary, _OUTER_WALL_M)
    windows = [*_window_lines(structure).lines, *(gap.plug() for gap in structure.openings.windows)]
    facing = [window for window in windows if wall.intersects(window)]
    return len(touching_groups(facing, _OUTER_WALL_M)) >= _TELLING_WINDOWS


def _porches(faces: list[Polygon], outer_plugs: list[Geometry]) -> list[Polygon]:
    """The faces, but for the largest, that lines between posts bound for the most part."""
    between_posts = grown(union(outer_plugs), TOLERANCE_M)
    largest = max((face.area for face in faces), default=0)
    return [
        face
        for face in faces
        if face.area < largest
        and face.exterior.intersection(between_posts).length > _PORCH_SHARE * face.length
    ]


def _named(faces: list[Polygon], structure: Structure, shell: Geometry) -> list[Polygon]:
    """The faces at the outer wall that are named outdoors, if there are rooms besides."""
    contents = structure.contents
    named = [face for face in faces if contents.names(face, Place.OUTDOORS)]
    if not named or not contents.named(Place.ROOM):
        return []
    border = filled(shell).boundary
    return [face for face in named if face.distance(border) < _OUTER_WALL_M]


def terraces_in(
    shell: Geometry, backing: Geometry, structure: Structure, outer_plugs: list[Geometry]
) -> list[Polygon]:
    """The areas that mere lines bound, and those that are named for a place outdoors."""
    lined = terraces(shell, backing, HAIRLINE_M)
    if not outer_plugs and not structure.contents.named(Place.OUTDOORS):
        return lined
    faces = [face for face in enclosed_faces(shell) if face not in lined]
    porches = _porches(faces, outer_plugs) if outer_plugs else []
    return lined + porches + _named([e for e in faces if e not in porches], structure, shell)
