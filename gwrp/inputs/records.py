"""The rows of a layer, from QGIS or from Python, and fields as people fill them in."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from shapely import Geometry

from ..base.rows import Row
from ..building import Level
from .tables import number_in

_YES = ("true", "t", "yes", "y", "x", "ja", "j", "wahr", "oui", "si", "sí", "✓", "✔")
_NO = ("false", "f", "no", "n", "nein", "falsch", "non", "-")
#: Further words for yes and for no, in the fields ``shut`` and ``skip``.
SHUT_WORDS = ("shut", "closed", "locked")
OPEN_WORD = "open"
SKIP_WORDS = ("skip",)
SCAN_WORD = "scan"
#: How an empty cell looks, once it is text.
_EMPTY = ("", "nan", "none", "null", "<na>")


@dataclass(frozen=True)
class Record:
    """A row. ``label`` is what the user calls it, and its ``fields`` have names in lower case."""

    label: str
    geometry: Geometry | None
    fields: Mapping[str, object] = field(default_factory=dict)

    def get(self, name: str) -> object:
        """A field's value; None if it is empty, or there is no such field."""
        value = self.fields.get(name.lower())
        return None if is_empty(value) else value

    def level(self, level_field: str = "") -> Level:
        """By the field of that name if the layer has one, or else by ``level``."""
        return level_in(self.get(level_field if level_field.lower() in self.fields else "level"))


def is_empty(value: object) -> bool:
    """Whether a cell holds nothing."""
    return str(value).strip().lower() in _EMPTY


def level_in(value: object) -> Level:
    """The same for 1, 1.0 and "1"."""
    if is_empty(value):
        return None
    number = number_in(value)
    if number != number:
        return str(value).strip()
    return int(number) if number.is_integer() else number


def tick_in(value: object, yes: tuple[str, ...] = (), no: tuple[str, ...] = ()) -> bool | None:
    """Whether a cell says yes, in the usual ways or these; None if it says neither yes nor no."""
    text = str(value).strip().lower()
    if text in (*_YES, *yes):
        return True
    if text in (*_NO, *_EMPTY, *no):
        return False
    number = number_in(text)
    return None if number != number else number != 0


def typed(value: object, kind: type) -> object:
    """A user's value as one of a field of that kind, or None if it is no such value."""
    if value is None or kind is str:
        return value
    number = number_in(value)
    if math.isfinite(number):
        return kind(number)
    ticked = tick_in(value, (*SHUT_WORDS, *SKIP_WORDS), (OPEN_WORD, SCAN_WORD))
    return None if kind is float or ticked is None else int(ticked)


def records_of(names: Iterable[str], rows: Iterable[Row]) -> list[Record]:
    """Rows with these fields, each called by its ``name`` or ``seq``, or else by its number."""
    names = [name.lower() for name in names]
    records = []
    for number, (geometry, values) in enumerate(rows, 1):
        fields = dict(zip(names, values))
        labels = fields.get("name"), fields.get("seq"), number
        records.append(Record(next(str(e) for e in labels if not is_empty(e)), geometry, fields))
    return records
