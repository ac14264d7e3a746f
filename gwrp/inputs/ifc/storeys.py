"""One deck as a storey: its floors, doors, rooms, and what cannot be walked on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely import Geometry, Polygon

from ...base.messages import tr
from ...base.progress import Monitor
from ...building import VOID, Doubt, NoWalk, Room, Storey
from ...geometry.vectors import parts_of
from ..free_space.shapes import closed, grown, opened
from ..reading.fixes import POLYGON, Fix, shapes_of
from .cut import Cut
from .decks import Deck
from .indoors import Indoors
from .model import Model
from .passages import Passage
from .slicing import merged

#: Narrower gaps between slabs, as under a wall, are floor.
_SLAB_JOINT_M = 0.45
#: A void is at least this wide, and a floor the second. Floors are drawn to within the third.
_NARROWEST_VOID_M = 0.25
_NARROWEST_FLOOR_M = 0.08
_DETAIL_M = 0.004
#: A floor has room for a disc of this radius, and a room or a barrier this area.
_STANDING_RADIUS_M = 0.3
_LEAST_ROOM_M2 = 0.5
_LEAST_BARRIER_M2 = 0.01
#: A passage leads to what lies within this of its wall, over this share of its width.
_BESIDE_M = 0.15
_BESIDE_SHARE = 0.2
#: A wider gap with no door is no doorway.
_WIDEST_DOORWAY_M = 2.0
#: A space that holds so many others is a zone, and no room.
_SPACES_IN_A_ZONE = 2
#: A floor is named after a storey that is this near in height.
_NEAR_STOREY_M = 1.0


class DeckReading(NamedTuple):
    """A deck's ``storey``, where one can walk on it, its walls, and the shafts of its lifts."""

    storey: Storey
    walkable: Geometry
    solid: Geometry
    lifts: list[Geometry]
    has_spaces: bool
    has_windows: bool


def _sides_indoors(passage: Passage, cells: Geometry) -> int:
    ends = passage.aprons(_BESIDE_M)
    return sum((end & cells).area >= _BESIDE_SHARE * _BESIDE_M * passage.width for end in ends)


def _tidied(area: Geometry) -> list[Polygon]:
    parts = parts_of(opened(merged([area]), _NARROWEST_FLOOR_M), 2)
    return sorted((part.simplify(_DETAIL_M) for part in parts), key=lambda part: -part.area)


def _rooms(indoors: Indoors, floor: Geometry) -> list[Room]:
    """Its spaces, and any cell that has none. A space that repeats another is left out."""
    middles = [area.point_on_surface() for area, _ in indoors.spaces]
    rooms = []
    free = floor
    for area, body in sorted(indoors.spaces, key=lambda space: space[0].area):
        own = merged([area & free])
        is_zone = sum(area.contains(middles)) > _SPACES_IN_A_ZONE
        if own.area >= _LEAST_ROOM_M2 and not is_zone and (parts := _tidied(own)):
            rooms.append(Room(parts[0], body.name))
            free = merged([free - area])
    for cell in indoors.cells:
        own = merged([cell & floor])
        if (own & free).area > own.area / 2 and own.area >= _LEAST_ROOM_M2:
            rooms += [Room(part) for part in _tidied(own)[:1]]
    return rooms


def _name(model: Model, deck: Deck, indoors: Indoors, floor: Geometry, z: float) -> str:
    """That of the storey which has most of its spaces; or else of the nearest by height."""
    sizes = Counter[str]()
    for area, body in indoors.spaces:
        sizes[body.storey] += (area & floor).area if body.storey else 0
    if +sizes:
        return sizes.most_common(1)[0][0]
    own = {surface.storey for surface in deck.surfaces}
    name, height = min(
        model.storeys,
        key=lambda each: (round(abs(each[1] - z), 1), each[0] not in own),
        default=("", z),
    )
    return name if abs(height - z) <= _NEAR_STOREY_M else deck.surfaces[0].storey


def read_deck(
    model: Model, deck: Deck, height: float, fixes: Sequence[Fix], monitor: Monitor
) -> DeckReading | None:
    """None if nobody can stand indoors on it."""
    cut = Cut(model, deck.z, height, fixes, monitor)
    fixed = merged(shapes_of(fixes, "floor", POLYGON))
    support = closed(
        merged([deck.area, fixed, *(each.area() for each in cut.passages)]), _SLAB_JOINT_M
    )
    indoors = Indoors(cut, support, fixes)
    monitor.check()
    cells = merged(indoors.cells)
    sides = [_sides_indoors(passage, cells) for passage in cut.passages]
    inner = [passage for passage, count in zip(cut.passages, sides) if count > 1]
    outer = [passage for passage, count in zip(cut.passages, sides) if count == 1]
    # The cells stop short of each passage, by what that overhangs its wall.
    rims = merged(each.area() for each in outer) & grown(cells, _BESIDE_M / 2)
    rims -= merged(each.area(0) for each in outer)
    inside = merged([merged([cells, rims, *(each.area() for each in inner)]) - cut.solid])
    void = opened(merged([inside - support]), _NARROWEST_VOID_M)
    barriers = {kind: merged([area - fixed]) for kind, area in cut.barriers.items()}
    barred = merged(barriers.values())
    floors = [
        e for e in _tidied(inside - void) if not (e - barred).buffer(-_STANDING_RADIUS_M).is_empty
    ]
    if not floors:
        return None
    floor = merged(floors)
    no_walk = [NoWalk(part, VOID) for part in _tidied(void) if part.distance(floor) < _BESIDE_M]
    for kind, area in barriers.items():
        parts = parts_of(closed(area, _NARROWEST_VOID_M).simplify(_DETAIL_M) & floor, 2)
        no_walk += [NoWalk(part, kind) for part in parts if part.area >= _LEAST_BARRIER_M2]
    ways = [e for e in inner if e.hanging or (e.width <= _WIDEST_DOORWAY_M and not e.has_parapet)]
    doors = [door for each in ways for door in each.doors(is_shut=False)]
    doors = [door for door in doors if floor.intersects(door.line.centroid)]
    doors += [door for each in outer if each.hanging for door in each.doors(is_shut=True)]
    text = tr("This door fix lies at no wall. Move it onto one, or delete it.")
    doubts = [*indoors.doubts, *(Doubt(fix.geometry.centroid, text) for fix in cut.idle_fixes)]
    z = deck.height_under(floor)
    name = _name(model, deck, indoors, floor, z)
    storey = Storey(floors, doors, _rooms(indoors, floor), no_walk, doubts, name=name, z=z)
    walkable = floor - shapely.union_all([Polygon(), *(each.polygon for each in no_walk)])
    has_spaces = any((area & floor).area >= _LEAST_ROOM_M2 for area, _ in indoors.spaces)
    return DeckReading(
        storey, merged([walkable]), cut.solid, indoors.lifts, has_spaces, cut.has_windows
    )
