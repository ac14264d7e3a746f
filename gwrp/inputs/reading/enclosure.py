"""What the walls of a view enclose. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.progress import Monitor
from ...building import Doubt
from ...geometry.vectors import boxes
from ..free_space.envelope import terraces
from ..free_space.shapes import (
    as_array,
    closed,
    enclosed_faces,
    filled,
    grown,
    opened,
    union,
    without,
)
from ..free_space.solids import thickened
from .names import Role
from .outline import Outline
from .strokes import Strokes
from .structure import Structure
from .texts import Place
from .walls import HAIRLINE_M, TOLERANCE_M

#: A wall has a body if it is so many hairlines thick.
_BODY_HAIRLINES = 3
#: A wall that the user adds is this thick, and reaches half as far beyond its ends.
ADDED_WALL_M = 0.1
#: A porch has this share of its border open between posts.
_PORCH_SHARE = 0.4


@dataclass(frozen=True)
class Enclosure:
    """The area within the outer walls, its terraces apart, and the walls with those that close
    it."""

    area: Geometry
    terraces: list[Polygon]
    walls: Geometry
    doubts: list[Doubt]


def _terraces(
    structure: Structure,
    solid: Geometry,
    seals: Geometry,
    shell: Geometry,
    outer_plugs: list[Geometry],
) -> list[Polygon]:
    """The areas that mere lines bound: lines of walls, or for the most part lines between posts."""
    contents = structure.contents
    windows = contents.loose[contents.sheet.having(Role.WINDOW)[contents.loose.owner]]
    edges = Strokes.of(shapely.get_parts(filled(shell)))
    reaches = boxes(np.minimum(edges.a, edges.b), np.maximum(edges.a, edges.b), TOLERANCE_M)
    windows = windows[np.unique(windows.tree.query(reaches)[1])]
    body = opened(solid, _BODY_HAIRLINES * HAIRLINE_M)
    backed = union(
        [body, seals, structure.shut_doors, thickened(windows.lines, HAIRLINE_M), *structure.plugs]
    )
    lined = terraces(shell, backed, HAIRLINE_M)
    if not outer_plugs:
        return lined
    between_posts = grown(union(outer_plugs), TOLERANCE_M)
    faces = [face for face in enclosed_faces(shell) if face not in lined]
    largest = max((face.area for face in faces), default=0)
    return lined + [
        face
        for face in faces
        if face.area < largest
        and face.exterior.intersection(between_posts).length > _PORCH_SHARE * face.length
    ]


def enclosure_of(
    structure: Structure, added: Sequence[Geometry], inside: Point | None, monitor: Monitor
) -> Enclosure:
    """``added`` are the lines that the user says are walls."""
    contents = structure.contents
    extra = grown(as_array(added), ADDED_WALL_M / 2)
    solid = union([structure.solid, *extra]) if added else structure.solid
    barrier = closed(union([solid, structure.shut_doors, *structure.plugs]), TOLERANCE_M)
    doors = [Point(doorway.middle) for doorway, _ in structure.openings.doorways if doorway.leaves]
    names = [label.point for label in contents.named(Place.ROOM)]
    outline = Outline(barrier, doors, names, inside, monitor)
    railings = contents.sheet.strokes(contents.sheet.having(Role.RAILING) & structure.is_used)
    outline.close(railings, structure.openings.empty)
    area = filled(outline.shell)
    border = area.boundary
    shapely.prepare(border)
    outer = [plug for plug in structure.plugs if border.intersects(plug.buffer(HAIRLINE_M))]
    indoors = shapely.MultiPoint([*names, *filter(None, [inside])])
    outdoors = _terraces(structure, solid, without(outline.shell, barrier), outline.shell, outer)
    outdoors = [each for each in outdoors if not each.intersects(indoors)]
    return Enclosure(area, outdoors, union([solid, *outer]) if outer else solid, outline.doubts)
