"""Tables as spreadsheets and instruments save them. Imports nothing heavy.

Coordinates are in columns, perhaps with decimal commas. The text may be in an old encoding, and may
have a title above its header and a row of units below it.
"""

from __future__ import annotations

import codecs
import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..base.messages import listed, tr

SUFFIXES = (".csv", ".tsv")
#: Names of the x and y columns, and whether they say that the values are degrees.
_COLUMNS = (
    (("x",), ("y",), False),
    (("easting", "east", "rechtswert"), ("northing", "north", "hochwert"), False),
    (("longitude", "lon", "long", "lng"), ("latitude", "lat"), True),
)
_DELIMITERS = ",;\t|"
#: The header is looked for in so many lines.
_MOST_TITLE_LINES = 200
#: Of each skipped line, a message quotes so much.
_QUOTED_LETTERS = 60
_UNIT = re.compile(
    r"[\[(]?\s*(in\s+)?([mcdk]?m|(milli|centi)?met(er|re)s?|(us[ -]?(survey )?)?(ft|f[oe]{2}t)(us)?"
    r"|in(ch(es)?)?|°|dd|deg(rees?)?|grad|px|units?)\.?\s*[\])]?",
    re.IGNORECASE,
)
#: Text is UTF-16 if, within so many bytes, more than this share of every second one is 0.
_PROBED_BYTES = 200
_ZERO_BYTE_SHARE = 0.8


class PointColumns(NamedTuple):
    """Where a table has its coordinates."""

    x: int
    y: int
    in_degrees: bool


def point_columns(names: Iterable[str]) -> PointColumns | None:
    """The columns that hold coordinates, in any case and with any unit in brackets."""
    bare = [re.sub(r"[(\[].*", "", name).strip(" \"'\xa0").lower() for name in names]
    for xs, ys, in_degrees in _COLUMNS:
        x, y = ([i for i, name in enumerate(bare) if name in known] for known in (xs, ys))
        if x and y:
            return PointColumns(x[0], y[0], in_degrees)
    return None


def number_in(value: Any) -> float:
    """A number with a decimal point or comma, and perhaps grouped digits; or else NaN."""
    text = re.sub(r"[\s']", "", unicodedata.normalize("NFKC", str(value))).replace(
        "\N{MINUS SIGN}", "-"
    )
    marks = re.findall("[.,]", text)
    if marks and marks.count(marks[-1]) == 1:
        whole, _, fraction = text.rpartition(marks[-1])
        text = f"{re.sub('[.,]', '', whole)}.{fraction}"
    elif re.fullmatch(r"[-+]?\d{1,3}([.,]\d{3})+", text):
        text = re.sub("[.,]", "", text)
    try:
        return float(text)
    except ValueError:
        return math.nan


@dataclass(frozen=True)
class TidyTable:
    """A table's ``text``, with its header first; and what it took to get that."""

    text: str
    encoding: str
    #: The lines above the header that held any text, and the units of x and y below it.
    title: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    #: Whether anything but the encoding was changed.
    is_rearranged: bool = False

    def remarks(self, name: str) -> list[str]:
        """What the user should know of the table that was given as ``name``."""
        found = []
        if self.encoding not in ("UTF-8", "UTF-16"):
            found.append(
                tr(
                    "{name} is not in UTF-8, and was read as {encoding}. If names look wrong, save "
                    "it as UTF-8.",
                    name=name,
                    encoding=self.encoding,
                )
            )
        if self.title:
            title = listed([f"'{line[:_QUOTED_LETTERS]}'" for line in self.title], 3)
            found.append(
                tr("Above the header of {name}, {title} was skipped.", name=name, title=title)
            )
        if self.units:
            found.append(
                tr(
                    "The row of {name} that gives the unit '{unit}' was skipped. Its coordinates "
                    "are not converted by that unit.",
                    name=name,
                    unit=self.units[0],
                )
            )
        return found


def _decoded(raw: bytes) -> tuple[str, str]:
    """The text, and the encoding that was assumed."""
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("UTF-16", errors="replace"), "UTF-16"
    for order, high_bytes in (("le", raw[1:_PROBED_BYTES:2]), ("be", raw[:_PROBED_BYTES:2])):
        if high_bytes.count(0) > _ZERO_BYTE_SHARE * len(high_bytes):
            return raw.decode(f"UTF-16-{order}", errors="replace"), "UTF-16"
    try:
        return raw.decode("utf-8-sig"), "UTF-8"
    except UnicodeDecodeError:
        return raw.decode("Windows-1252", errors="replace"), "Windows-1252"


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # Such as a cell too long for it, which no header has.
        return []


def _header(lines: list[str], delimiters: str) -> tuple[int, str] | None:
    """The first line that names columns of geometry, and its delimiter."""
    for row, line in enumerate(lines[:_MOST_TITLE_LINES]):
        for delimiter in delimiters:
            names = _cells(line, delimiter)
            if point_columns(names) or "wkt" in (name.strip().lower() for name in names):
                return row, delimiter
    return None


def _units(header: list[str], row: list[str]) -> tuple[str, ...]:
    """Those of x and y, if the row has no coordinates but their units."""
    columns = point_columns(header)
    if columns is None or max(columns.x, columns.y) >= len(row):
        return ()
    units = row[columns.x].strip(), row[columns.y].strip()
    # Where x and y have only a dash, no other cell may hold anything but a unit.
    cells = [cell.strip() for cell in row if cell.strip(" -")] if units == ("-", "-") else units
    return units if all(_UNIT.fullmatch(cell) for cell in cells) else ()


def tidy_table(raw: bytes) -> TidyTable:
    """From the content of a file."""
    text, encoding = _decoded(raw)
    has_padding = "\0" in text  # Instruments fill names up with it, and GDAL drops such a row.
    lines = io.StringIO(text.replace("\0", ""), newline="").readlines()
    hint = (
        re.match(r'"?sep=(.)"?[,;\t]*$', lines[0].strip(" \r\n"), re.IGNORECASE) if lines else None
    )
    lines = lines[1:] if hint else lines
    first, delimiter = _header(lines, hint[1] if hint else _DELIMITERS) or (0, "")
    title = tuple(filter(None, (line.strip(_DELIMITERS + ' "\r\n') for line in lines[:first])))
    lines = lines[first:]
    units: tuple[str, ...] = ()
    if delimiter and len(lines) > 1:
        units = _units(_cells(lines[0], delimiter), _cells(lines[1], delimiter))
    if units:
        del lines[1]
    is_rearranged = bool(has_padding or hint or first or units)
    return TidyTable("".join(lines), encoding, title, units, is_rearranged)


def as_text(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value
