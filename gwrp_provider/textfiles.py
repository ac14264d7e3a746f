"""Tables as spreadsheets save them: coordinates in columns, decimal commas, old encodings."""

from __future__ import annotations

import codecs
import math
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessingUtils

SUFFIXES = (".csv", ".tsv")
#: Names of the x and y columns, and whether they say that the values are degrees.
_COLUMNS = (
    (("x",), ("y",), False),
    (("easting", "east", "rechtswert"), ("northing", "north", "hochwert"), False),
    (("longitude", "lon", "long", "lng"), ("latitude", "lat"), True),
)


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
    text = re.sub(r"[\s']", "", str(value)).replace("\N{MINUS SIGN}", "-")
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


def utf8_copy(path: Path) -> tuple[Path, str] | None:
    """If a table is not in UTF-8: a temporary copy that is, and the encoding that was assumed."""
    if path.suffix.lower() not in SUFFIXES or not path.is_file():
        return None
    raw = path.read_bytes()
    try:
        raw.decode("utf-8")
        return None
    except UnicodeDecodeError:
        marked = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    encoding = "UTF-16" if marked else "Windows-1252"
    copy = Path(QgsProcessingUtils.generateTempFilename(f"table{path.suffix}")).with_name(path.name)
    copy.write_bytes(raw.decode(encoding, errors="replace").encode("utf-8"))
    for suffix in (".csvt", ".prj"):
        if path.with_suffix(suffix).is_file():
            shutil.copyfile(path.with_suffix(suffix), copy.with_suffix(suffix))
    return copy, encoding


def as_text(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value
