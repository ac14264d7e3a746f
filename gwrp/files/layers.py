"""A further layer that is given as a file, such as stops to keep. Never used inside QGIS."""

from __future__ import annotations

import csv
import io
import math
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shapely import Point

from ..base.errors import InputError
from ..base.messages import Warn, listed, tr
from ..base.remarks import about
from ..inputs.files import unreadable
from ..inputs.tables import SUFFIXES, number_in, point_columns, tidy_table
from ..outputs.dxf import NUMBERS_LAYER
from .geopackages import read_table, table_names
from .package import table_called

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

_WGS84 = 4326
#: By a layer's keyword, the table that stands for it in a saved plan.
_TABLES = {"keep": "viewpoints", "done": "viewpoints"}


def _points_in_text(path: Path, name: str, warn: Warn) -> GeoDataFrame:
    import geopandas

    try:
        table = tidy_table(path.read_bytes())
    except OSError as error:
        raise unreadable(path, error.strerror) from error
    for remark in table.remarks(name.upper()):
        warn(remark)
    for delimiter in ",;\t|":
        header, *rows = list(csv.reader(io.StringIO(table.text), delimiter=delimiter)) or [[]]
        if columns := point_columns(header):
            break
    else:
        raise InputError(
            tr("{file} needs a first row that names the columns x and y.", file=path.name)
        )
    rows = [[*row, *[""] * len(header)][: len(header)] for row in rows if "".join(row).strip()]
    points = [Point(number_in(row[columns.x]), number_in(row[columns.y])) for row in rows]
    for number, (row, point) in enumerate(zip(rows, points), 1):
        if point.is_empty or not math.isfinite(point.x + point.y):
            message = tr(
                "Its coordinates '{x}' and '{y}' are not two numbers. Correct that row.",
                x=row[columns.x],
                y=row[columns.y],
            )
            raise InputError(about(f"{name.upper()} {number}", message))
    fields = {title.strip(): [row[i] for row in rows] for i, title in enumerate(header)}
    fields.pop("geometry", None)
    crs = _WGS84 if columns.in_degrees else None
    return geopandas.GeoDataFrame(fields, geometry=points, crs=crs)


def _table_of(path: Path, stated: str, name: str) -> str:
    tables = table_names(path)
    table = table_called(stated.lower() or _TABLES.get(name, name), tables)
    if table is None and not stated and len(tables) == 1:
        return tables[0]
    if table is None:
        raise InputError(
            tr(
                "{file} has the tables {tables}. Name the one for {name}, as in "
                "{file}|layername={first}",
                file=path.name,
                tables=listed(tables),
                name=name.upper(),
                first=next(iter(tables), ""),
            )
        )
    return table


def layer_from(value: Any, name: str, warn: Warn) -> Any:
    """The layer for the keyword ``name``, if the value is a path. Any other value as it is.

    A path may end in ``|layername=`` and a table's name.
    """
    if not isinstance(value, (str, os.PathLike)):
        return value
    file, _, table = os.fspath(value).partition("|layername=")
    path = Path(file).expanduser()
    if path.suffix.lower() in SUFFIXES:
        return _points_in_text(path, name, warn)
    frame = read_table(path, _table_of(path, table, name))
    if not hasattr(frame, "crs"):
        raise unreadable(path, tr("it has no geometry"))
    if path.suffix.lower() == ".dxf" and name in _TABLES:  # As saved here: with numbers and route.
        frame = frame[(frame["Layer"] != NUMBERS_LAYER) & (frame.geom_type == "Point")]
    return frame
