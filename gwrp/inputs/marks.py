"""Points that the user gives, such as objects and stops to keep, and the fields that they have."""

from __future__ import annotations

import math
from dataclasses import dataclass

from shapely import Point

from ..base.errors import InputError
from ..base.messages import tr
from .tables import number_in

#: What a field that marks a stop as done may hold, besides a number above 0.
_YES = ("true", "t", "yes", "y", "x", "done", "ja", "wahr", "oui", "si", "sí")
_NO = ("", "false", "f", "no", "n", "nein", "falsch", "non", "nan", "none", "null", "<na>")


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


def is_done(value: object, name: str) -> bool:
    """Read the ``done`` field of the stop with that name."""
    text = str(value).strip().lower()
    if text in _YES or text in _NO:
        return text in _YES
    try:
        return float(text.replace(",", ".")) > 0
    except ValueError:
        raise InputError(
            tr(
                "The stop {name} of KEEP has '{value}' in its field done. Write 1 or 0.",
                name=name,
                value=value,
            )
        ) from None


def finite_number(value: object) -> float | None:
    """Read a field such as ``seq``. None if it holds no number."""
    number = number_in(value)
    return number if math.isfinite(number) else None
