"""A building as tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..base.rows import Fields, Row
from ..building import Building
from ..geometry.frame import Frame

FLOOR_FIELDS: Fields = {"part": int, "area_m2": float, "unit_m": float}
DOOR_FIELDS: Fields = {"swing": int, "shut": int}
ROOM_FIELDS: Fields = {"name": str, "skip": int, "area_m2": float}
_LEVEL: Fields = {"level": int}


class Table(NamedTuple):
    """The fields of one of a building's layers, and what makes its rows."""

    fields: Fields
    rows: Callable[[Building], Iterator[Row]]


def _floors(building: Building) -> Iterator[Row]:
    unit = building.unit_m
    for storey in building.storeys:
        for part, floor in enumerate(storey.floors, 1):
            yield floor, [part, floor.area * unit**2, unit, storey.level, storey.name or None, None]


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
        yield stair.line, [stair.from_level, stair.to_level, stair.kind, stair.length_m, None]


def _no_walk(building: Building) -> Iterator[Row]:
    for storey in building.storeys:
        yield from ((each.polygon, [each.kind, storey.level]) for each in storey.no_walk)


def _doubts(building: Building) -> Iterator[Row]:
    yield from ((doubt.point, [doubt.message, None]) for doubt in building.file_doubts)
    for storey in building.storeys:
        yield from ((doubt.point, [doubt.message, storey.level]) for doubt in storey.doubts)


TABLES = {
    "floors": Table({**FLOOR_FIELDS, **_LEVEL, "level_name": str, "z": float}, _floors),
    "doors": Table({**DOOR_FIELDS, **_LEVEL}, _doors),
    "rooms": Table({**ROOM_FIELDS, **_LEVEL}, _rooms),
    "stairs": Table(
        {"from_level": int, "to_level": int, "kind": str, "length_m": float, "stops": int}, _stairs
    ),
    "no_walk": Table({"kind": str, **_LEVEL}, _no_walk),
    "doubts": Table({"message": str, **_LEVEL}, _doubts),
}


def places_of_doubts(building: Building) -> dict[str, list[str]]:
    """For the log: each message, with the places that it is about."""
    frame = Frame(np.zeros(2), np.eye(2) * building.unit_m)
    places = defaultdict(list)
    for point, message in building.doubts:
        places[str(message)].append(frame.describe(frame.to_local(point)))
    return places
