"""A survey's further layers, and how they are read from rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely import Geometry, Point

from ..base.errors import InputError
from ..base.messages import Warn, listed, tr
from ..building import Door, Level, Room, Stair
from ..geometry.vectors import parts_of
from .floors import Feature, is_finite, valid_parts
from .marks import Mark, marks_of
from .records import OPEN_WORD, SCAN_WORD, SHUT_WORDS, SKIP_WORDS, Record, tick_in
from .stairs import stair_of
from .tables import number_in

#: By the name of each layer, the dimensions of the shapes that it takes.
DIMENSIONS = {
    "OBJECTS": (0,),
    "KEEP": (0,),
    "NO_WALK": (1, 2),
    "NO_STOP": (2,),
    "DOORS": (1,),
    "ROOMS": (2,),
    "STAIRS": (1,),
}
_SWINGS = (1, -1, 0)


class Barrier(NamedTuple):
    """A line or a valid polygon of ``NO_WALK`` or ``NO_STOP``."""

    shape: Geometry
    kind: str = ""
    level: Level = None


@dataclass(frozen=True)
class SurveyLayers:
    """What a survey is given besides its floors."""

    objects: tuple[Mark, ...] = ()
    no_walk: tuple[Barrier, ...] = ()
    no_stop: tuple[Barrier, ...] = ()
    keep: tuple[Mark, ...] = ()
    doors: tuple[Door, ...] = ()
    rooms: tuple[Room, ...] = ()
    stairs: tuple[Stair, ...] = ()
    #: On a floor of a building, the ends of its stairs and any end of the route.
    landings: tuple[Point, ...] = ()


def _ticked(record: Record, layer: str, field: str, yes: tuple[str, ...], no: str) -> bool:
    is_ticked = tick_in(record.get(field), yes, (no,))
    if is_ticked is None:
        raise InputError(
            tr(
                "Feature {name} of {layer} has '{value}' in its field {field}. Write 1 or 0.",
                name=record.label,
                layer=layer,
                value=record.get(field),
                field=field,
            )
        )
    return is_ticked


def _swing(record: Record) -> int:
    value = record.get("swing")
    swing = 0 if value is None else number_in(value)
    if swing not in _SWINGS:
        raise InputError(
            tr(
                "Feature {name} of DOORS has '{value}' in its field swing. Write 1 if it opens to "
                "the left of its line, -1 if to the right, or 0 if it has no leaf.",
                name=record.label,
                value=value,
            )
        )
    return int(swing)


def _doors(record: Record, level: Level) -> list[Door]:
    swing = _swing(record)
    is_shut = _ticked(record, "DOORS", "shut", SHUT_WORDS, OPEN_WORD)
    ends = [shapely.get_coordinates(line)[[0, -1]] for line in parts_of(record.geometry, 1)]
    return [Door(shapely.linestrings(xy), swing, is_shut, record.label, level) for xy in ends]


def _polygons(record: Record) -> list[shapely.Polygon]:
    return valid_parts(Feature(record.label, record.geometry))[0]


def _rooms(record: Record, level: Level) -> list[Room]:
    """The parts of one feature are one room."""
    is_skipped = _ticked(record, "ROOMS", "skip", SKIP_WORDS, SCAN_WORD)
    name = str(record.get("name") or "").strip()
    return [Room(shapely.union_all(_polygons(record)), name, is_skipped, record.label, level)]


def _barriers(record: Record, level: Level, dimensions: tuple[int, ...]) -> list[Barrier]:
    lines = parts_of(record.geometry, 1) if 1 in dimensions else []
    kind = str(record.get("kind") or "")
    return [Barrier(shape, kind, level) for shape in (*lines, *_polygons(record))]


def _usable(name: str, records: Sequence[Record], warn: Warn) -> list[Record]:
    """Those with a shape of the layer's kind."""
    usable = []
    others = []
    for record in records:
        shape = record.geometry
        if any(parts_of(shape, each) for each in DIMENSIONS[name]) and is_finite(shape):
            usable.append(record)
        else:
            others.append(record.label)
    if others and not usable:
        raise InputError(
            tr(
                "{name} has no geometry of the right kind. Choose another layer. A table of "
                "points needs a first row that names the columns x and y.",
                name=name,
            )
        )
    if others:
        warn(
            tr(
                "Features of {name} that have no usable geometry, and were left out: {names}.",
                name=name,
                names=listed(others),
            )
        )
    return usable


def read_survey_layers(
    tables: Mapping[str, Sequence[Record]], warn: Warn, level_field: str = ""
) -> SurveyLayers:
    """From the rows of those in :data:`DIMENSIONS` that are given, in the floors' CRS."""
    rows = {name: _usable(name, tables.get(name, ()), warn) for name in DIMENSIONS}
    numbers = {id(row): number for number, row in enumerate(tables.get("STAIRS", ()), 1)}

    def marks(name: str) -> tuple[Mark, ...]:
        are_stops = name == "KEEP"
        return tuple(mark for row in rows[name] for mark in marks_of(row, are_stops, level_field))

    def barriers(name: str) -> tuple[Barrier, ...]:
        found = (_barriers(row, row.level(level_field), DIMENSIONS[name]) for row in rows[name])
        return tuple(barrier for each in found for barrier in each)

    return SurveyLayers(
        objects=marks("OBJECTS"),
        no_walk=barriers("NO_WALK"),
        no_stop=barriers("NO_STOP"),
        keep=marks("KEEP"),
        doors=tuple(door for row in rows["DOORS"] for door in _doors(row, row.level(level_field))),
        rooms=tuple(room for row in rows["ROOMS"] for room in _rooms(row, row.level(level_field))),
        stairs=tuple(stair_of(row, numbers[id(row)]) for row in rows["STAIRS"]),
    )
