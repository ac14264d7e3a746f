"""Furnish the floors of a view with doors, rooms and no-go areas. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import tr
from ...building import Door, Doubt, Room, Storey
from ...geometry.vectors import parts_of
from ..drawing import Label
from ..free_space.rooms import doors_of, rooms_of
from ..free_space.shapes import as_array, filled, union
from .barring import barring
from .doubts import unexplained
from .fixes import POLYGON, Fix, shapes_of
from .floors import Floors
from .interior import Interior
from .no_walk import no_walk_on
from .texts import name_in, place_named

#: A door belongs to a floor that is this near.
_DOOR_REACH_M = 0.8
#: Nothing stands this near a doorway.
_DOOR_CLEARANCE_M = 0.15
#: The words of one name are at most so many letters' heights apart, and agree in height to this.
_LINE_HEIGHTS = 2.2
_SAME_HEIGHT_SHARE = 0.1
#: A name has so many letters, or is a number of so many digits.
_LEAST_LETTERS = 2
_LEAST_DIGITS = 2
_DOOR_TAG_REACH_M = 0.6
#: A fix settles the doubts that are this near it.
_SETTLING_M = 0.5


def _likeness(label: Label) -> tuple[bool, bool, bool, float]:
    """How much a text is like a room's name: a known word, any word, a number, and its size."""
    name = name_in(label.text)
    letters = sum(map(str.isalpha, name))
    is_word = letters >= _LEAST_LETTERS and letters > sum(map(str.isdigit, name))
    is_number = name.isalnum() and sum(map(str.isdigit, name)) >= _LEAST_DIGITS
    return bool(name) and place_named(label.text) is not None, is_word, is_number, label.height


def _name(labels: list[Label]) -> str:
    """The likeliest of the texts in a room, with the lines of its size above and below it."""
    named = [label for label in labels if any(_likeness(label)[:3])]
    if not named:
        return ""
    lines = [max(named, key=_likeness)]
    for label in sorted(named, key=lambda each: each.point.distance(lines[0].point))[1:]:
        height = lines[0].height
        is_near = any(abs(label.point.y - each.point.y) < _LINE_HEIGHTS * height for each in lines)
        is_near &= abs(label.point.x - lines[0].point.x) < _LINE_HEIGHTS * height
        if is_near and abs(label.height / height - 1) < _SAME_HEIGHT_SHARE:
            lines.append(label)
    lines.sort(key=lambda label: -label.point.y)
    return " ".join(dict.fromkeys(name_in(label.text) for label in lines))


def _without_door_tags(labels: Sequence[Label], doors: list[Door]) -> list[Label]:
    """A number that stands at a door is its size or its mark, and names no room."""
    lines = shapely.MultiLineString([door.line for door in doors])
    return [
        label
        for label in labels
        if any(_likeness(label)[:2]) or not lines.distance(label.point) < _DOOR_TAG_REACH_M
    ]


def _storey(
    parts: list[Polygon], floors: Floors, interior: Interior, fixes: Sequence[Fix]
) -> Storey:
    whole = shapely.MultiPolygon(parts)
    near = [way for way in floors.ways if whole.distance(Point(way.doorway.middle)) < _DOOR_REACH_M]
    inner = [doorway for doorway, leads_out in near if not leads_out]
    doors = [door for doorway, leads_out in near for door in doors_of(doorway, leads_out)]
    labels = _without_door_tags(interior.structure.contents.sheet.labels, doors)
    places = shapely.STRtree([label.point for label in labels])
    rooms = []
    no_walk = []
    walked_over = []
    for floor in parts:
        polygons, doorless = rooms_of(floor, inner)
        doors += [door for doorway in doorless for door in doors_of(doorway, False)]
        rooms += [
            Room(each, _name([labels[i] for i in places.query(each, "contains")]))
            for each in polygons
        ]
        lines = as_array(each.line() for each in (*inner, *doorless))
        kept_free = [
            *shapely.buffer(lines, _DOOR_CLEARANCE_M, cap_style="flat"),
            *shapes_of(fixes, "floor", POLYGON),
        ]
        things = no_walk_on(floor, interior.things, kept_free)
        bars = barring([e.polygon for e in things], floor, polygons, interior.structure.trodden)
        no_walk += [thing for thing, is_barring in zip(things, bars) if not is_barring]
        walked_over += [things[i].polygon.point_on_surface() for i in np.flatnonzero(bars)]
    doubts = [
        Doubt(
            part.point_on_surface(),
            tr(
                "These {area:.1f} m² are cut off from the rest, and are a floor of their own. Add "
                "a "
                "door fix at their entrance, or a solid fix if they are no room.",
                area=part.area,
            ),
        )
        for part in parts[1:]
    ]
    return Storey(parts, doors, rooms, no_walk, doubts, walked_over=walked_over)


def _by_building(parts: list[Polygon], area: Geometry) -> list[list[Polygon]]:
    """Two plans may be drawn so close that they are one view."""
    shapely.prepare(area)
    bodies = parts_of(filled(union([area, *(part for part in parts if not area.covers(part))])), 2)
    groups = [[part for part in parts if body.contains(part.point_on_surface())] for body in bodies]
    return sorted(filter(None, groups), key=lambda group: -group[0].area)


def storeys_of(interior: Interior, fixes: Sequence[Fix], inside: Point | None) -> list[Storey]:
    """One for each building in the view, the largest first."""
    floors = Floors(interior, fixes, inside)
    groups = _by_building(floors.parts, interior.area)
    storeys = [_storey(parts, floors, interior, fixes) for parts in groups]
    if not storeys:
        return []
    settled = shapely.union_all([Polygon(), *(fix.geometry.buffer(_SETTLING_M) for fix in fixes)])
    guesses = [*floors.doubts, *unexplained(interior.structure, storeys)]
    doubts = [
        *floors.failed_fixes,
        *(each for each in dict.fromkeys(guesses) if not settled.intersects(each.point)),
    ]
    mains = [storey.floors[0] for storey in storeys]

    def is_at(i: int, point: Point) -> bool:
        return bool(shapely.distance(mains, point).argmin() == i)

    return [
        replace(
            storey,
            doubts=[*(each for each in doubts if is_at(i, each.point)), *storey.doubts],
            shafts=[each for each in floors.shafts if is_at(i, each)],
            outdoors=[each for each in interior.outdoors if is_at(i, each)],
        )
        for i, storey in enumerate(storeys)
    ]
