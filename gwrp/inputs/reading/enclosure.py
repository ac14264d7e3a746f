"""What the walls of a view enclose. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import tr
from ...base.progress import Monitor
from ...building import Doubt
from ...geometry.vectors import parts_of
from ..free_space.doors import Doorway
from ..free_space.shapes import as_array, filled, grown, opened, union, without
from .names import Role
from .outdoors import backing_of, inner_walls, is_bare, may_be_plot, stands_on_plot, terraces_in
from .outline import Outline
from .structure import Structure
from .texts import Place
from .walls import HAIRLINE_M

#: A wall that the user adds is this thick, and reaches half as far beyond its ends.
ADDED_WALL_M = 0.1
_NARROWEST_BUILDING_M = 0.8


@dataclass(frozen=True)
class Enclosure:
    """The area within the outer walls, its terraces apart, the walls with those that close it, and
    the entrances that are mere gaps."""

    area: Geometry
    terraces: list[Polygon]
    walls: Geometry
    entrances: list[Doorway]
    doubts: list[Doubt]


def _outline(
    barrier: Geometry, structure: Structure, inside: Point | None, monitor: Monitor
) -> Outline:
    contents = structure.contents
    names = [label.point for label in contents.named(Place.ROOM)]
    outline = Outline(barrier, structure.door_middles, names, inside, monitor)
    railings = contents.sheet.strokes(contents.sheet.having(Role.RAILING) & structure.is_used)
    outline.close(railings, structure.openings.empty, contents.loose)
    return outline


def _without_plot(
    outline: Outline, structure: Structure, extra: list[Geometry], indoors: list[Point]
) -> Outline:
    """The outline of the walls with a body, if the lines round those only bound the plot."""
    backing = inner_walls(outline.shell, structure, extra)
    inner = _outline(backing, structure, None, outline.monitor)
    plot = filled(outline.shell)
    building = opened(filled(inner.shell), _NARROWEST_BUILDING_M)
    if is_bare(building, backing) or not stands_on_plot(building, plot, structure, indoors):
        return outline
    text = tr(
        "This area has only a line round it, and was left out as the plot. If it is indoors, set "
        "INSIDE to a point in it."
    )
    for ground in parts_of(opened(without(plot, building), _NARROWEST_BUILDING_M), 2):
        inner.doubts.append(Doubt(ground.point_on_surface(), text))
    return inner


def enclosure_of(
    structure: Structure, added: Sequence[Geometry], inside: Point | None, monitor: Monitor
) -> Enclosure:
    """``added`` are the lines that the user says are walls."""
    extra = list(grown(as_array(added), ADDED_WALL_M / 2))
    barrier = union([structure.barrier, *extra]) if extra else structure.barrier
    outline = _outline(barrier, structure, inside, monitor)
    indoors = [*outline.names, *filter(None, [inside])]
    area = filled(outline.shell)
    if may_be_plot(area, structure):
        outline = _without_plot(outline, structure, extra, indoors)
        area = filled(outline.shell)
    border = area.boundary
    shapely.prepare(border)
    outer = [plug for plug in structure.plugs if border.intersects(plug.buffer(HAIRLINE_M))]
    backing = backing_of(area, structure, [*extra, without(outline.shell, barrier)])
    outdoors = terraces_in(outline.shell, backing, structure, outer)
    kept = [*indoors, *(e.ground.centroid for e in structure.contents.flights if e.is_long)]
    outdoors = [each for each in outdoors if not shapely.intersects(each, kept).any()]
    walls = union([structure.solid, *extra, *outer]) if extra or outer else structure.solid
    return Enclosure(area, outdoors, walls, outline.entrances, outline.doubts)
