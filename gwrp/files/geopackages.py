"""Read and write GeoPackages as GeoDataFrames. Never used inside QGIS, which has its own way."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..base.errors import InputError
from ..base.install import require_package
from ..base.messages import listed, tr
from ..base.rows import Fields
from ..inputs.files import file_head, unreadable
from ..inputs.geodataframes import is_real
from ..outputs.geodataframes import DTYPES
from .package import FACTS_TABLE, FORMAT, require_known_format
from .replacing import unwritable

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

#: Of the GeoPackage standard. The GDAL of an older QGIS warns of a later one.
_VERSION = "1.2"
#: QGIS keeps the looks of layers in this table.
_STYLES_TABLE = "layer_styles"


class Layer(NamedTuple):
    """A table to write, and its geometry type if it has no rows to show that."""

    frame: GeoDataFrame
    shape: str


@contextmanager
def _library() -> Iterator[Any]:
    require_package("pyogrio")
    require_package("geopandas")
    import pyogrio

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        warnings.filterwarnings("ignore", category=RuntimeWarning, module="pyogrio")
        yield pyogrio


def table_names(path: Path) -> list[str]:
    """Of any file that GDAL reads."""
    file_head(path, 1)
    with _library() as pyogrio:
        try:
            return [str(name) for name, _ in pyogrio.list_layers(path) if name != _STYLES_TABLE]
        except RuntimeError as error:
            raise unreadable(path, tr("it is damaged, or of another kind")) from error


def read_table(path: Path, name: str, fields: Fields | None = None) -> Any:
    """Those of the ``fields`` that hold whole numbers get them back, though some are empty."""
    with _library() as pyogrio:
        try:
            frame = pyogrio.read_dataframe(path, layer=name)
        except (RuntimeError, ValueError) as error:
            raise unreadable(path, error) from error
    for column, kind in (fields or {}).items():
        with suppress(KeyError, TypeError, ValueError):  # The user may have changed that field.
            frame[column] = frame[column].astype(DTYPES[kind])
            if kind is str:
                frame[column] = frame[column].where(frame[column].notna(), None)
    if hasattr(frame, "crs") and not is_real(frame.crs):
        frame.geometry.array.crs = None
    return frame


def read_facts(path: Path, tables: Collection[str]) -> dict[str, str]:
    """What its own table says, if it has one."""
    if FACTS_TABLE not in tables:
        return {}
    table = read_table(path, FACTS_TABLE)
    facts = dict(zip(table.get("key", ()), table.get("value", ())))
    require_known_format(facts, path)
    return facts


def require_no_other_tables(path: Path, ours: Collection[str]) -> None:
    """A GeoPackage is replaced whole, so it must hold nothing else."""
    if not (path.exists() and path.stat().st_size):
        return
    try:
        others = [name for name in table_names(path) if name.lower() not in (*ours, FACTS_TABLE)]
    except InputError:  # It is no GeoPackage, and has no tables to lose.
        return
    if others:
        raise InputError(
            tr(
                "{file} has other tables, which would be lost: {tables}. Choose another file.",
                file=path,
                tables=listed(others),
            )
        )


def write_package(
    draft: Path, path: Path, layers: Mapping[str, Layer], facts: Mapping[str, str]
) -> None:
    """Into a ``draft`` of the file at ``path``."""
    import pandas

    entries = {"format": str(FORMAT), **facts}
    table = pandas.DataFrame({"key": list(entries), "value": list(entries.values())})
    with _library() as pyogrio:
        try:
            write = partial(pyogrio.write_dataframe, dataset_options={"VERSION": _VERSION})
            for name, (frame, shape) in layers.items():
                kinds = set(frame.geom_type.dropna()) - {shape}
                declared = "Unknown" if kinds else shape
                write(frame, draft, name, "GPKG", geometry_type=declared, promote_to_multi=False)
            write(table, draft, FACTS_TABLE, "GPKG")
        except (RuntimeError, ValueError, NotImplementedError) as error:
            raise unwritable(path, error) from error
