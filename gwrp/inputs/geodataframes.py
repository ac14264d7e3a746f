"""Read a GeoDataFrame. Never used inside QGIS, where pyproj in a thread can crash it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.errors import DependencyError, InputError
from ..base.install import install_hint
from ..base.messages import tr
from .floors import Feature
from .marks import finite_number
from .records import Record, level_in, records_of
from .units import Space, is_placeholder

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pyproj import CRS

_WGS84 = 4326


def as_geodataframe(value: object) -> GeoDataFrame:
    """A GeoSeries will do."""
    try:
        import geopandas
    except ImportError as error:
        hint = install_hint("geopandas")
        raise DependencyError(
            tr("Planning a table needs the package GeoPandas. {hint}", hint=hint)
        ) from error
    if isinstance(value, geopandas.GeoSeries):
        return geopandas.GeoDataFrame(geometry=value)
    if not isinstance(value, geopandas.GeoDataFrame):
        raise InputError(
            tr("This takes a GeoDataFrame. For one polygon, use plan_route or plan_survey.")
        )
    return value


def is_real(crs: CRS | None) -> bool:
    """Whether there is a CRS, and not one that only stands for none."""
    return crs is not None and not is_placeholder(crs.to_wkt())


def space_of(crs: CRS) -> Space:
    """What coordinates in this CRS mean."""
    if not is_real(crs):
        return Space()
    import pyproj

    unit = None if crs.is_geographic else crs.axis_info[0].unit_conversion_factor
    try:
        to_degrees = pyproj.Transformer.from_crs(crs, _WGS84, always_xy=True).transform
    except pyproj.exceptions.ProjError:  # A local or engineering CRS has no place on Earth.
        return Space(unit)
    known = crs if crs.area_of_use else pyproj.CRS.from_epsg(crs.to_epsg() or _WGS84)
    return Space(unit, to_degrees, known.area_of_use.bounds)


def in_crs(value: Any, crs: CRS) -> Any:
    """A GeoDataFrame or GeoSeries in this CRS; any other value as it is."""
    if hasattr(value, "to_crs") and is_real(crs) and is_real(value.crs):
        return value.to_crs(crs)
    return value


def column_of(frame: GeoDataFrame, name: str) -> list[Any]:
    """A column's values, with None where one is missing."""
    if name not in frame.columns:
        raise InputError(tr("There is no field '{name}'. Check its spelling.", name=name))
    return [None if missing else value for value, missing in zip(frame[name], frame[name].isna())]


def _any_case(frame: GeoDataFrame, name: str) -> list[Any]:
    """A column's values; all None if there is no such column."""
    column = next((each for each in frame.columns if str(each).lower() == name.lower()), None)
    return [None] * len(frame) if column is None else column_of(frame, column)


def features_of(frame: GeoDataFrame, level_field: str = "") -> list[Feature]:
    """Each row, named by its index."""
    levels = column_of(frame, level_field) if level_field else _any_case(frame, "level")
    others = (_any_case(frame, name) for name in ("unit_m", "level_name", "z"))
    rows = zip(frame.geometry.items(), levels, *others)
    return [
        Feature(
            str(name), shape, "", unit, level_in(level), str(level_name or ""), finite_number(z)
        )
        for (name, shape), level, unit, level_name, z in rows
    ]


def crs_name(crs: CRS | None) -> str:
    """For the user; empty if there is none."""
    if crs is None or not is_real(crs):
        return ""
    return ":".join(crs.to_authority() or ()) or str(crs.name)


def records_in(frame: GeoDataFrame) -> list[Record]:
    """Its rows."""
    names = [name for name in frame.columns if name != frame.geometry.name]
    columns = [column_of(frame, name) for name in names]
    values = ([column[i] for column in columns] for i in range(len(frame)))
    return records_of(map(str, names), zip(frame.geometry, values))
