"""Points that the user gives, such as objects and stops to keep, and the fields that they have."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from shapely import Point

from ..base.errors import InputError
from ..base.messages import tr
from ..building import Level
from ..geometry.vectors import parts_of
from .records import Record, is_empty, tick_in
from .tables import number_in


@dataclass(frozen=True)
class Mark:
    """A point that the user gave, by name. ``done`` concerns a stop to keep."""

    point: Point
    name: str
    done: bool = False
    #: The floor that it claims, where floors overlap.
    plan_id: int | None = None
    #: Its number in an earlier plan.
    seq: float | None = None
    #: Which ways it faced, if it is done.
    headings: tuple[float, ...] = ()
    level: Level = None
    #: Whether mending must leave it where it is.
    is_pinned: bool = False
    #: The stair that it is on the way up, if any.
    stair_id: int | None = None


def is_done(value: object, name: str) -> bool:
    """Read the ``done`` field of the stop with that name."""
    is_ticked = tick_in(value, yes=("done",))
    if is_ticked is None:
        raise InputError(
            tr(
                "The stop {name} of KEEP has '{value}' in its field done. Write 1 or 0.",
                name=name,
                value=value,
            )
        )
    return is_ticked and not number_in(value) < 0


def headings_in(value: object, name: str) -> tuple[float, ...]:
    """Read the ``headings`` field of the stop with that name."""
    if is_empty(value):
        return ()
    headings = [number_in(each) for each in re.split("[,;]", str(value)) if each.strip()]
    if not all(map(math.isfinite, headings)):
        raise InputError(
            tr(
                "The stop {name} has '{value}' in its field headings. Write degrees with commas "
                "between them, such as 45,135.",
                name=name,
                value=value,
            )
        )
    return tuple(heading % 360 for heading in headings)


def marks_of(record: Record, are_stops: bool, level_field: str = "") -> list[Mark]:
    """One for each of its points. Only stops can be done."""
    name = record.label
    finished = are_stops and is_done(record.get("done"), name)
    claim = finite_number(record.get("plan_id"))
    stair_id = finite_number(record.get("stair_id")) if are_stops else None
    return [
        Mark(
            point=point,
            name=name,
            done=finished,
            plan_id=None if claim is None else int(claim),
            seq=finite_number(record.get("seq")),
            headings=headings_in(record.get("headings"), name) if finished else (),
            level=record.level(level_field),
            is_pinned=tick_in(record.get("pinned")) is not False,
            stair_id=None if stair_id is None else int(stair_id),
        )
        for point in parts_of(record.geometry, 0)
    ]


def finite_number(value: object) -> float | None:
    """Read a field such as ``seq``. None if it holds no number."""
    number = number_in(value)
    return number if math.isfinite(number) else None
