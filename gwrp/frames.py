"""Plan a GeoDataFrame. Never imported inside QGIS, where pyproj in a thread can crash it."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from .api import as_geometries, route_keywords
from .base.errors import DependencyError, InputError
from .base.install import install_hint
from .base.messages import tr
from .base.parameters import parameters_of, settings_from
from .base.progress import progress_bar
from .base.rows import Fields, Row
from .base.settings import Settings
from .batch.jobs import make_jobs, run_jobs
from .batch.parallel import run_on
from .inputs.floors import Feature, about, naming, read_floors
from .inputs.units import Space, is_placeholder
from .outputs.tables import (
    ROUTE_FIELDS,
    VIEWPOINT_FIELDS,
    WALL_FIELDS,
    carried_names,
    route_row,
    viewpoint_rows,
    wall_rows,
)

_DTYPES = {int: "Int64", float: "float64", str: "object"}


class Plans(NamedTuple):
    """The three output layers, as GeoDataFrames in the input's CRS."""

    route: Any
    viewpoints: Any
    walls: Any

    def plot(self, ax: Any = None) -> Any:
        """Draw all plans with Matplotlib, and return the axes."""
        from .outputs.plot import draw

        crs, aspect = self.walls.crs, 1.0
        if _is_real(crs) and crs.is_geographic and len(self.walls):
            aspect = 1 / math.cos(math.radians(self.walls.total_bounds[1]))
        walls = zip(self.walls.geometry, self.walls["seq"].to_numpy(object, na_value=None))
        stops = zip(self.viewpoints.geometry, self.viewpoints["seq"])
        return draw([], list(walls), list(self.route.geometry.dropna()), list(stops), ax, aspect)


def _is_real(crs: Any) -> bool:
    return crs is not None and not is_placeholder(crs.to_wkt())


def _space(crs: Any) -> Space:
    if not _is_real(crs):
        return Space()
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    unit = None if crs.is_geographic else crs.axis_info[0].unit_conversion_factor
    try:
        to_degrees = Transformer.from_crs(crs, 4326, always_xy=True).transform
    except ProjError:  # A local or engineering CRS has no place on Earth.
        return Space(unit)
    known = crs if crs.area_of_use else CRS.from_epsg(crs.to_epsg() or 4326)
    return Space(unit, to_degrees, known.area_of_use.bounds)


def _in_crs(value: Any, crs: Any) -> list[Any] | None:
    if hasattr(value, "to_crs"):
        if _is_real(crs) and _is_real(value.crs):
            value = value.to_crs(crs)
        return as_geometries(list(value.geometry)) if len(value) else []
    return as_geometries(value)


def _column(frame: Any, value: Any, default: float) -> list[Any]:
    """One cost per row, from a number or a column's name."""
    if not isinstance(value, str):
        return [value] * len(frame)
    if value not in frame.columns:
        raise InputError(tr("There is no field '{name}'. Check its spelling.", name=value))
    return [
        default if missing else cost for cost, missing in zip(frame[value], frame[value].isna())
    ]


def _layer(rows: Iterable[Row], fields: Fields, crs: Any) -> Any:
    import geopandas
    import pandas

    rows = list(rows)
    table = pandas.DataFrame([values for _, values in rows], columns=list(fields))
    table = table.astype({name: _DTYPES[kind] for name, kind in fields.items()})
    return geopandas.GeoDataFrame(table, geometry=[geometry for geometry, _ in rows], crs=crs)


def _settings_by_row(frame: Any, features: list[Feature], values: dict[str, Any]) -> list[Settings]:
    """Each row's settings. A parameter that may differ by feature may name a column."""
    columns = {
        name: _column(frame, values[name], parameter.default)
        for name, parameter in parameters_of(Settings).items()
        if parameter.per_feature
    }
    shared, settings = {k: v for k, v in values.items() if k not in columns}, []
    base = settings_from(Settings, shared)
    for feature, *row in zip(features, *columns.values()):
        with naming(feature.name):
            settings.append(replace(base, **dict(zip(columns, row))))
    return settings


@route_keywords
def plan_routes(
    frame: Any,
    start: Any = None,
    *,
    targets: Any = None,
    progress: bool = False,
    executor: Any = None,
    **values: Any,
) -> Plans:
    """Plan every floor of a GeoDataFrame in any CRS, as the toolbox does.

    ``start`` and ``targets`` are GeoDataFrames in any CRS, or geometries in the frame's. A cost
    may name a column. ``executor`` is a ``concurrent.futures`` executor or a Dask client.
    A floor that cannot be planned becomes a ``failed`` row.
    """
    try:
        import geopandas
    except ImportError as error:
        hint = install_hint("geopandas")
        raise DependencyError(
            tr("plan_routes needs the package GeoPandas. {hint}", hint=hint)
        ) from error
    if isinstance(frame, geopandas.GeoSeries):
        frame = geopandas.GeoDataFrame(geometry=frame)
    if not isinstance(frame, geopandas.GeoDataFrame):
        raise InputError(tr("plan_routes takes a GeoDataFrame. For one polygon, use plan_route."))
    features = [Feature(str(name), geometry) for name, geometry in frame.geometry.items()]
    settings, crs = _settings_by_row(frame, features, values), frame.crs
    notices: list[str] = []
    with progress_bar(progress) as monitor:
        floors = read_floors(features, _space(crs).overridden(values["plan_units"]), monitor)
        jobs = make_jobs(
            floors, settings, notices.append, _in_crs(start, crs), _in_crs(targets, crs)
        )
        if executor is None:
            outcomes = list(run_jobs(jobs, monitor))
        else:
            pool = (
                executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor
            )
            outcomes = run_on(pool, jobs, monitor)
    troubled = [outcome for outcome in outcomes if outcome.messages]
    notices += [about(outcome.floor.name, " ".join(outcome.messages)) for outcome in troubled[:5]]
    if len(troubled) > 5:
        notices.append(
            tr(
                "{count} more floors have a warning in their message field.",
                count=len(troubled) - 5,
            )
        )
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    planned = [(outcome.floor.plan_id, outcome.plan) for outcome in outcomes if outcome.plan]
    stops = (
        row
        for i, plan in planned
        for row in viewpoint_rows(i, plan.stops, plan.view_cost, plan.travel_cost)
    )
    walls = (row for i, plan in planned for row in wall_rows(i, plan.walls))
    route = _layer(map(route_row, outcomes), ROUTE_FIELDS, crs)
    carried = frame.drop(columns=frame.geometry.name).iloc[
        [outcome.floor.index for outcome in outcomes]
    ]
    for place, name in enumerate(carried_names(map(str, carried.columns), ROUTE_FIELDS)):
        route.insert(place, name, carried.iloc[:, place].array)
    return Plans(route, _layer(stops, VIEWPOINT_FIELDS, crs), _layer(walls, WALL_FIELDS, crs))
