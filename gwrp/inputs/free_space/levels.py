"""Sort a drawing's features into roles and levels, and build the floors of each level."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import shapely
from shapely import Geometry, Point

from ...base.errors import InputError
from ...base.messages import Warn, listed, tr
from ...base.progress import Monitor
from ...base.reader_rules import DrawingRules
from ...base.remarks import about
from ...building import Door, Room
from ...geometry.frame import Frame
from ...geometry.vectors import parts_of
from ..floors import Feature, is_finite, valid_parts
from ..units import Space
from .builder import FreeSpace, Layout, free_space
from .doors import THICKEST
from .rooms import doors_of, rooms_of
from .shapes import as_array
from .tags import level_key, levels_in, tagged_role

#: The level of a feature whose layer has no level field: it is on all of them.
EVERY_LEVEL = object()
_AREAS = ("areas", "open_areas")
_ROLES = (*_AREAS, "walls", "obstacles", "doors")
_SMALLEST_ROOM_M2 = 0.1


@dataclass(frozen=True)
class Item:
    """A feature, its role (a field of :class:`Layout`), its level, its indoor tags and its name."""

    role: str
    feature: Feature
    level: Any = EVERY_LEVEL
    tags: Mapping[str, Any] = field(default_factory=dict)
    name: str = ""

    @property
    def levels(self) -> dict[Any, Any] | None:
        """The levels that it is on, by key, or None if it is on all."""
        if self.level is EVERY_LEVEL:
            return None
        levels = {
            level_key(each): each for each in levels_in(self.level, self.tags.get("repeat_on"))
        }
        return levels or ({None: None} if self.role in _AREAS else None)


@dataclass(frozen=True)
class FloorPart:
    """A connected piece of free space, in the layer's coordinates; number 1 is the main one."""

    level: Any
    number: int
    polygon: shapely.Polygon
    area_m2: float
    unit_m: float | None


@dataclass(frozen=True)
class BuiltLevel:
    """The floors of one level. Its doors and rooms are only found when they are asked for."""

    level: Any
    frame: Frame
    found: FreeSpace
    #: The rooms that were given as such, in local metres.
    given_rooms: list[Room]

    @property
    def parts(self) -> list[FloorPart]:
        """In the layer's coordinates."""
        return [
            FloorPart(self.level, number, self.frame.to_world(part), part.area, self.frame.unit_m)
            for number, part in enumerate(self.found.parts, 1)
        ]

    def doors(self) -> list[Door]:
        """In local metres. One that leads outside is shut."""
        floor = shapely.MultiPolygon(self.found.parts)
        return [
            door
            for doorway in self.found.doorways
            if floor.distance(doorway.line()) < THICKEST
            for door in doors_of(doorway, any(doorway is each for each in self.found.blind))
        ]

    def rooms(self) -> list[Room]:
        """In local metres: the given ones as far as they are floor, or else those between
        doorways."""
        floors = self.found.parts
        if not self.given_rooms:
            return [
                Room(room) for floor in floors for room in rooms_of(floor, self.found.doorways)[0]
            ]
        whole = shapely.MultiPolygon(floors)
        return [
            Room(part, room.name)
            for room in self.given_rooms
            for part in parts_of(whole.intersection(room.polygon), 2)
            if part.area > _SMALLEST_ROOM_M2
        ]


def _by_their_tags(items: list[Item], are_rooms: bool, warn: Warn) -> list[Item]:
    """In a layer of OpenStreetMap's, each feature has the role that its tags give it."""
    tagged = {
        item.role
        for item in items
        if "indoor" in item.tags and item.role != "obstacles" and tagged_role(item.role, item.tags)
    }
    tagged -= set() if are_rooms else {"areas"}
    roles = [tagged_role(i.role, i.tags) if i.role in tagged else i.role for i in items]
    if None in roles:
        warn(
            tr(
                "{count} features are not tagged as the room, corridor, wall or door that their "
                "layer stands for, and were not used: {names}.",
                singular="One feature is not tagged as the room, corridor, wall or door that "
                "its layer stands for, and was not used: {names}.",
                count=roles.count(None),
                names=listed([i.feature.name for i, role in zip(items, roles) if not role], 3),
            )
        )
    return [replace(item, role=role) for item, role in zip(items, roles) if role]


def _usable(items: list[Item], warn: Warn) -> list[tuple[Item, list[Geometry]]]:
    """Each item with its single parts. Closed lines round an area become that area."""
    usable = []
    for item in items:
        geometry = item.feature.geometry
        parts: list[Geometry] = []
        if is_finite(geometry):
            parts, warnings = valid_parts(item.feature)
            for warning in warnings:
                warn(about(item.feature.name, warning))
            lines = [shapely.force_2d(line) for line in parts_of(geometry, 1) if line.length]
            if item.role == "doors":
                parts += list(map(shapely.force_2d, parts_of(geometry, 0) + parts_of(geometry, 1)))
            elif item.role in _AREAS:
                parts += parts_of(shapely.build_area(shapely.union_all(lines)), 2) if lines else []
            else:
                parts += lines
        if not parts:
            warn(about(item.feature.name, tr("It has no usable geometry and was left out.")))
        usable.append((item, parts))
    return usable


def _levels_to_build(items: list[Item], leading: tuple[str, ...], warn: Warn) -> dict[Any, Any]:
    levels: dict[Any, Any] = {}
    named = [item for item in items if item.levels]
    for item in [item for item in named if item.role in leading] or named:
        for key, level in (item.levels or {}).items():
            levels.setdefault(key, level)
    strays = sum(item.levels is not None and not levels.keys() & item.levels for item in items)
    if strays:
        warn(
            tr(
                "{count} features are on a level that has no floor, and were not used.",
                singular="One feature is on a level that has no floor, and was not used.",
                count=strays,
            )
        )
    return levels or {EVERY_LEVEL: None}


def build_floors(
    items: list[Item],
    inside: Point | None,
    space: Space,
    rules: DrawingRules,
    monitor: Monitor,
    inform: Warn,
    warn: Warn,
) -> Iterator[BuiltLevel]:
    """Every level, in the order in which they first appear."""
    items = _by_their_tags(items, rules.input_is_rooms, warn)
    usable = [(item, item.levels, parts) for item, parts in _usable(items, warn)]
    leading = _AREAS if any(item.role in _AREAS for item in items) else ("walls",)
    if not any(parts for item, _, parts in usable if item.role in leading):
        raise InputError(
            tr("There is nothing to build from. Give polygons as INPUT, or lines as WALLS.")
        )
    unit_m = next(item.feature.unit_m for item in items if item.role in leading)
    levels = _levels_to_build(items, leading, warn)
    built = False
    for rank, (key, level) in enumerate(levels.items()):
        roles: dict[str, list[Geometry]] = {role: [] for role in _ROLES}
        for item, on, parts in usable:
            roles[item.role] += parts if on is None or key in on else []
        whole = shapely.GeometryCollection([part for role in leading for part in roles[role]])
        if whole.is_empty:
            continue
        label = "" if key is EVERY_LEVEL else tr("Level {level}:", level=level) + " "
        frame = space.carrying(unit_m, whole).frame_for(whole)
        local = {role: list(frame.to_local(as_array(parts))) for role, parts in roles.items()}
        try:
            layout = Layout(**local, inside=frame.to_local(inside))
            found = free_space(layout, rules, frame.describe, monitor)
        except InputError as error:
            if not built and rank == len(levels) - 1:
                raise
            warn(label + str(error))
            continue
        built = True
        for note in found.notes:
            inform(label + note)
        for warning in (*frame.warnings, *found.warnings):
            warn(label + warning)
        rooms = [
            Room(frame.to_local(part), item.name)
            for item, on, parts in usable
            if rules.input_is_rooms and item.role in _AREAS and (on is None or key in on)
            for part in parts
        ]
        yield BuiltLevel(level, frame, found, rooms)
        monitor.report((rank + 1) / len(levels))
