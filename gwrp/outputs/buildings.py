"""A building as tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..base.rows import Fields, Row
from ..building import Building
from ..geometry.frame import Frame
from ..geometry.vectors import parts_of
from ..inputs.records import Record

FLOOR_FIELDS: Fields = {"part": int, "area_m2": float, "unit_m": float}
DOOR_FIELDS: Fields = {"swing": int, "shut": int}
ROOM_FIELDS: Fields = {"name": str, "skip": int, "area_m2": float}
_LEVEL: Fields = {"level": int}


class Table(NamedTuple):
    """The fields of one of a building's layers, its geometry type, and what makes its rows."""

    fields: Fields
    shape: str
    rows: Callable[[Building], Iterator[Row]]


def _floors(building: Building) -> Iterator[Row]:
    unit = building.unit_m
    for storey in building.storeys:
        for part, floor in enumerate(storey.floors, 1):
            yield (
                floor,
                [part, floor.area * unit**2, unit, storey.level, storey.name or None, storey.z],
            )


def _doors(building: Building) -> Iterator[Row]:
    for storey in building.storeys:
        yield from ((door.line, [door.swing, door.is_shut, storey.level]) for door in storey.doors)


def _rooms(building: Building) -> Iterator[Row]:
    for storey in building.storeys:
        for room in storey.rooms:
            area = room.polygon.area * building.unit_m**2
            yield room.polygon, [room.name or None, room.is_skipped, area, storey.level]


def _stairs(building: Building) -> Iterator[Row]:
    for stair in building.stairs:
        yield (
            stair.line,
            [stair.from_level, stair.to_level, stair.kind, stair.length_m, stair.stops],
        )


def _no_walk(building: Building) -> Iterator[Row]:
    for storey in building.storeys:
        yield from ((each.polygon, [each.kind, storey.level]) for each in storey.no_walk)


def _doubts(building: Building) -> Iterator[Row]:
    yield from ((doubt.point, [doubt.message, None]) for doubt in building.file_doubts)
    for storey in building.storeys:
        yield from ((doubt.point, [doubt.message, storey.level]) for doubt in storey.doubts)


_STAIR_FIELDS: Fields = {
    "from_level": int,
    "to_level": int,
    "kind": str,
    "length_m": float,
    "stops": int,
}
TABLES = {
    "floors": Table({**FLOOR_FIELDS, **_LEVEL, "level_name": str, "z": float}, "Polygon", _floors),
    "doors": Table({**DOOR_FIELDS, **_LEVEL}, "LineString", _doors),
    "rooms": Table({**ROOM_FIELDS, **_LEVEL}, "Polygon", _rooms),
    "stairs": Table(_STAIR_FIELDS, "LineString", _stairs),
    "no_walk": Table({"kind": str, **_LEVEL}, "Polygon", _no_walk),
    "doubts": Table({"message": str, **_LEVEL}, "Point", _doubts),
}


def places_of_doubts(doubts: Iterable[Record], unit_m: float) -> dict[str, list[str]]:
    """Each message, with the places that it is about."""
    frame = Frame.of_unit(unit_m)
    places = defaultdict(list)
    for row in doubts:
        for point in parts_of(row.geometry, 0):
            places[str(row.get("message") or "")].append(frame.describe(frame.to_local(point)))
    return places
