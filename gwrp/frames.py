"""Plan a GeoDataFrame. Never imported inside QGIS, where pyproj in a thread can crash it."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from .api import as_geometries, route_keywords, survey_keywords, survey_layers
from .base.errors import DependencyError, InputError
from .base.install import install_hint
from .base.messages import tr
from .base.parameters import parameters_of, settings_from
from .base.progress import progress_bar
from .base.remarks import about
from .base.rows import Fields, Row
from .base.settings import Common, Settings
from .base.survey_settings import survey_settings
from .batch.jobs import make_jobs, run_jobs
from .batch.parallel import run_on
from .batch.survey_layers import with_layers
from .inputs.floors import Feature, naming, read_floors
from .inputs.units import Space, is_placeholder
from .outputs.tables import (
    PLAN_LAYERS,
    SURVEY_LAYERS,
    PlanLayer,
    carried_names,
)

_DTYPES = {int: "Int64", float: "float64", str: "object"}


class Plans(NamedTuple):
    """The three output layers, as GeoDataFrames in the input's CRS."""

    route: Any
    viewpoints: Any
    walls: Any

    def plot(self, ax: Any = None) -> Any:
        """Draw all plans with Matplotlib, and return the axes."""
        return _plot(self, ax)


class Surveys(NamedTuple):
    """The five output layers of a survey, as GeoDataFrames in the input's CRS."""

    route: Any
    viewpoints: Any
    walls: Any
    links: Any
    unseen: Any

    def plot(self, ax: Any = None) -> Any:
        """Draw all surveys with Matplotlib, and return the axes."""
        return _plot(self, ax)


def _plot(plans: Plans | Surveys, ax: Any) -> Any:
    from .outputs.plot import draw

    crs = plans.walls.crs
    aspect = 1.0
    if _is_real(crs) and crs.is_geographic and len(plans.walls):
        aspect = 1 / math.cos(math.radians(plans.walls.total_bounds[1]))
    walls = zip(plans.walls.geometry, plans.walls["seq"].to_numpy(object, na_value=None))
    stops = zip(plans.viewpoints.geometry, plans.viewpoints["seq"])
    return draw([], list(walls), list(plans.route.geometry.dropna()), list(stops), ax, aspect)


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


def _in_crs(value: Any, crs: Any) -> Any:
    if hasattr(value, "to_crs") and _is_real(crs) and _is_real(value.crs):
        return value.to_crs(crs)
    return value


def _column(frame: Any, name: str) -> list[Any]:
    """A column's values, with None where one is missing."""
    if name not in frame.columns:
        raise InputError(tr("There is no field '{name}'. Check its spelling.", name=name))
    return [None if missing else value for value, missing in zip(frame[name], frame[name].isna())]


def _layer(rows: Iterable[Row], fields: Fields, crs: Any) -> Any:
    import geopandas
    import pandas

    rows = list(rows)
    table = pandas.DataFrame([values for _, values in rows], columns=list(fields))
    table = table.astype({name: _DTYPES[kind] for name, kind in fields.items()})
    return geopandas.GeoDataFrame(table, geometry=[geometry for geometry, _ in rows], crs=crs)


def _settings_by_row(
    frame: Any, features: list[Feature], values: dict[str, Any], build: Callable[[Any], Common]
) -> list[Common]:
    """Each row's settings. A parameter that may differ by feature may name a column."""
    columns = {
        name: _column(frame, values[name])
        for name, parameter in parameters_of(Common).items()
        if parameter.per_feature and isinstance(values[name], str)
    }
    shared = {name: value for name, value in values.items() if name not in columns}
    settings = []
    if not columns:
        return [build(shared)] * len(features)
    for feature, *row in zip(features, *columns.values()):
        with naming(feature.name):
            settings.append(
                build({**shared, **{k: v for k, v in zip(columns, row) if v is not None}})
            )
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
    build = partial(settings_from, Settings)
    return Plans(
        *_plan_frame(frame, values, build, PLAN_LAYERS, start, targets, progress, executor)
    )


@survey_keywords
def plan_surveys(
    frame: Any,
    start: Any = None,
    *,
    targets: Any = None,
    objects: Any = None,
    no_walk: Any = None,
    no_stop: Any = None,
    keep: Any = None,
    done: Any = None,
    progress: bool = False,
    executor: Any = None,
    **values: Any,
) -> Surveys:
    """Survey every floor of a GeoDataFrame in any CRS, as the toolbox does.

    The arguments are those of :func:`plan_survey`, and are treated as by :func:`plan_routes`.
    """
    further = objects, no_walk, no_stop, keep, done
    return Surveys(
        *_plan_frame(
            frame,
            values,
            survey_settings,
            SURVEY_LAYERS,
            start,
            targets,
            progress,
            executor,
            further,
        )
    )


def _plan_frame(
    frame: Any,
    values: dict[str, Any],
    build: Callable[[Any], Common],
    tables: dict[str, PlanLayer],
    start: Any,
    targets: Any,
    progress: bool,
    executor: Any,
    further: tuple[Any, ...] = (),
) -> list[Any]:
    """The ``tables`` as GeoDataFrames. ``further`` are a survey's layers."""
    try:
        import geopandas
    except ImportError as error:
        hint = install_hint("geopandas")
        raise DependencyError(
            tr("Planning a table needs the package GeoPandas. {hint}", hint=hint)
        ) from error
    if isinstance(frame, geopandas.GeoSeries):
        frame = geopandas.GeoDataFrame(geometry=frame)
    if not isinstance(frame, geopandas.GeoDataFrame):
        raise InputError(
            tr("This takes a GeoDataFrame. For one polygon, use plan_route or plan_survey.")
        )
    column = next((name for name in frame.columns if str(name).lower() == "unit_m"), None)
    units = [None] * len(frame) if column is None else _column(frame, column)
    features = [
        Feature(str(name), shape, "", unit)
        for (name, shape), unit in zip(frame.geometry.items(), units)
    ]
    settings = _settings_by_row(frame, features, values, build)
    crs = frame.crs
    notices: list[str] = []
    with progress_bar(progress) as monitor:
        floors = read_floors(features, _space(crs).overridden(values["plan_units"]), monitor)
        jobs = make_jobs(
            floors,
            settings,
            notices.append,
            as_geometries(_in_crs(start, crs)),
            as_geometries(_in_crs(targets, crs)),
        )
        if further:
            layers = survey_layers(*(_in_crs(each, crs) for each in further))
            jobs = with_layers(jobs, layers, notices.append)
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
                singular="One more floor has a warning in its message field.",
                count=len(troubled) - 5,
            )
        )
    for notice in notices:
        warnings.warn(notice, stacklevel=4)
    route, *others = (
        _layer((row for outcome in outcomes for row in table.rows(outcome)), table.fields, crs)
        for table in tables.values()
    )
    rows = [outcome.floor.index for outcome in outcomes]
    carried = frame.drop(columns=frame.geometry.name).iloc[rows]
    for place, name in enumerate(carried_names(map(str, carried.columns), tables["ROUTE"].fields)):
        route.insert(place, name, carried.iloc[:, place].array)
    return [route, *others]
