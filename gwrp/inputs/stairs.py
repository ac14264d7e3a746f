"""Read the rows of ``STAIRS``."""

from __future__ import annotations

import math

import shapely

from ..base.errors import InputError
from ..base.messages import tr
from ..building import LIFT, RAMP, STAIRS, Stair
from ..geometry.vectors import parts_of
from .marks import finite_number
from .records import Record, level_in
from .tables import number_in

#: By what people write, the kind that it means.
_KINDS = {
    **dict.fromkeys(("", STAIRS, "stair", "steps", "staircase", "escalator", "treppe"), STAIRS),
    **dict.fromkeys((RAMP, "rampe"), RAMP),
    **dict.fromkeys((LIFT, "elevator", "aufzug", "fahrstuhl"), LIFT),
}
_MOST_STOPS = 100
_LARGEST_ID = 2**31 - 1


def _refusal(record: Record, field: str, remedy: str) -> InputError:
    cause = tr(
        "Feature {name} of STAIRS has '{value}' in its field {field}.",
        name=record.label,
        value=record.get(field),
        field=field,
    )
    return InputError(f"{cause} {remedy}")


def _kind(record: Record) -> str:
    word = str(record.get("kind") or "").strip().lower()
    if word not in _KINDS:
        raise _refusal(record, "kind", tr("Write stairs, ramp or lift."))
    return _KINDS[word]


def _length(record: Record) -> float | None:
    if record.get("length_m") is None:
        return None
    length = number_in(record.get("length_m"))
    if not 0 <= length < math.inf:
        raise _refusal(record, "length_m", tr("Write the metres to walk, or leave it empty."))
    return length


def _stops(record: Record) -> int | None:
    if record.get("stops") is None:
        return None
    count = number_in(record.get("stops"))
    if count not in range(_MOST_STOPS + 1):
        remedy = tr("Write a whole number from 0 to {most}, or leave it empty.", most=_MOST_STOPS)
        raise _refusal(record, "stops", remedy)
    return int(count)


def stair_of(record: Record, number: int) -> Stair:
    """From the first point of its line to the last. Its id is its field ``stair_id`` if an integer
    field can hold that, or else its ``number`` in the layer."""
    ends = shapely.get_coordinates(parts_of(record.geometry, 1))[[0, -1]]
    stair_id = finite_number(record.get("stair_id"))
    return Stair(
        line=shapely.linestrings(ends),
        from_level=level_in(record.get("from_level")),
        to_level=level_in(record.get("to_level")),
        kind=_kind(record),
        length_m=_length(record),
        stops=_stops(record),
        label=record.label,
        stair_id=number if stair_id is None or abs(stair_id) > _LARGEST_ID else int(stair_id),
    )
