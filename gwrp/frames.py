"""Plan a GeoDataFrame. Never imported inside QGIS, where pyproj in a thread can crash it."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from .arguments import (
    Arguments,
    OnPlan,
    Shapes,
    request_of,
    route_settings_of,
    survey_settings_of,
    takes_return,
    with_plan_units,
)
from .base.console import Cancel, console_monitor
from .base.messages import tr
from .base.parameters import parameters_of
from .base.remarks import about
from .base.settings import Common, MethodName, UnitName
from .base.survey_settings import DeviceName, SeeName
from .batch.jobs import Outcome
from .batch.run import run_plan
from .files.planned_layers import Origin, PlannedLayers
from .inputs.floors import Feature, naming, read_floors
from .inputs.geodataframes import (
    as_geodataframe,
    column_of,
    crs_name,
    features_of,
    in_crs,
    space_of,
)
from .outputs.geodataframes import geodataframes
from .outputs.report.job import JobInfo
from .outputs.tables import PLAN_LAYERS, SURVEY_LAYERS, PlanLayer

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries

#: The floors whose warnings are each given as a Python warning.
_MOST_WARNED_FLOORS = 5
#: From where a warning is given up to the caller of a public function.
_CALLER_LEVEL = 3


class DaskClient(Protocol):
    """As much of one as is needed here."""

    def get_executor(self, **options: Any) -> Executor:
        """Its workers, as an executor."""


class _PlanLayers(NamedTuple):
    route: GeoDataFrame
    viewpoints: GeoDataFrame
    walls: GeoDataFrame


class _SurveyLayers(NamedTuple):
    route: GeoDataFrame
    viewpoints: GeoDataFrame
    walls: GeoDataFrame
    links: GeoDataFrame
    unseen: GeoDataFrame


class Plans(PlannedLayers, _PlanLayers):
    """The three output layers, as a named tuple of GeoDataFrames in the input's CRS."""


class Surveys(PlannedLayers, _SurveyLayers):
    """The five output layers of a survey, as a named tuple of GeoDataFrames in the input's CRS."""


def plan_routes(
    frame: GeoDataFrame | GeoSeries,
    start: Shapes = None,
    view_cost: float | str = 10,
    travel_cost: float | str = 1,
    *,
    targets: Shapes = None,
    max_range: float = 0,
    min_range: float = 0,
    max_incidence: float = 90,
    clearance: float = 0,
    walk_clearance: float | None = None,
    max_wall_length: float = 0,
    time_limit: float = 0,
    seed: int = 0,
    method: MethodName | int = 0,
    solver: str = "",
    plan_units: UnitName | int = 0,
    progress: bool = False,
    cancel: Cancel | None = None,
    executor: Executor | DaskClient | None = None,
) -> Plans:
    """Plan every floor of a GeoDataFrame in any CRS, as the toolbox does.

    ``start`` and ``targets`` are GeoDataFrames in any CRS, or geometries in the frame's. A cost
    may name a column. ``executor`` is a ``concurrent.futures`` executor or a Dask client.
    A floor that cannot be planned becomes a ``failed`` row.
    """
    frames, origin = plan_frame(dict(locals()), route_settings_of, PLAN_LAYERS)
    return Plans(*frames).made_from(origin)


@takes_return
def plan_surveys(
    frame: GeoDataFrame | GeoSeries,
    start: Shapes = None,
    device: DeviceName | int = 0,
    *,
    doors: Shapes = None,
    rooms: Shapes = None,
    stairs: Shapes = None,
    targets: Shapes = None,
    objects: Shapes = None,
    no_walk: Shapes = None,
    no_stop: Shapes = None,
    keep: Shapes = None,
    done: Shapes = None,
    view_cost: float | str | None = None,
    travel_cost: float | str | None = None,
    max_range: float | None = None,
    min_range: float | None = None,
    max_incidence: float | None = None,
    clearance: float | None = None,
    walk_clearance: float | None = None,
    see: SeeName | int | None = None,
    coverage: float | None = None,
    max_gap: float | None = None,
    overlap: float | None = None,
    max_spacing: float | None = None,
    resolution: float = 0,
    point_spacing: float = 0,
    field_of_view: float = 360,
    every_room: bool = True,
    level_field: str | None = None,
    add_stops: bool = True,
    mend: bool = False,
    max_cost: float = 0,
    shift: float = 0,
    start_level: int | None = None,
    end_point: Shapes = None,
    end_level: int | None = None,
    return_: bool = True,
    time_limit: float = 0,
    seed: int = 0,
    plan_units: UnitName | int = 0,
    progress: bool = False,
    cancel: Cancel | None = None,
    on_plan: OnPlan | None = None,
    executor: Executor | DaskClient | None = None,
) -> Surveys:
    """Survey every floor of a GeoDataFrame in any CRS, as the toolbox does.

    The arguments are those of :func:`plan_survey`, and are treated as by :func:`plan_routes`.
    Floors that ``stairs`` join are one plan.
    """
    frames, origin = plan_frame(dict(locals()), survey_settings_of, SURVEY_LAYERS)
    return Surveys(*frames).made_from(origin)


def _settings_by_row(
    frame: GeoDataFrame,
    features: list[Feature],
    arguments: Arguments,
    settings_of: Callable[[Arguments], Common],
) -> list[Common]:
    """A parameter that may differ by feature may name a column. An empty cell is its default."""
    columns = {
        name: column_of(frame, arguments[name])
        for name, parameter in parameters_of(Common).items()
        if parameter.per_feature and isinstance(arguments[name], str)
    }
    if not columns:
        return [settings_of(arguments)] * len(features)
    shared = {name: value for name, value in arguments.items() if name not in columns}
    settings = []
    for feature, *row in zip(features, *columns.values()):
        own = {name: value for name, value in zip(columns, row) if value is not None}
        with naming(feature.name):
            settings.append(settings_of({**shared, **own}))
    return settings


def _notices(outcomes: list[Outcome]) -> list[str]:
    troubled = [outcome for outcome in outcomes if outcome.messages]
    notices = [
        about(outcome.floor.name, " ".join(outcome.messages))
        for outcome in troubled[:_MOST_WARNED_FLOORS]
    ]
    if len(troubled) > _MOST_WARNED_FLOORS:
        notices.append(
            tr(
                "{count} more floors have a warning in their message field.",
                singular="One more floor has a warning in its message field.",
                count=len(troubled) - _MOST_WARNED_FLOORS,
            )
        )
    return notices


def plan_frame(
    arguments: Arguments, settings_of: Callable[[Arguments], Common], layers: dict[str, PlanLayer]
) -> tuple[list[GeoDataFrame], Origin]:
    """The ``layers`` for the arguments of a public function, and what its sheets are made from."""
    frame = as_geodataframe(arguments["frame"])
    arguments = {name: in_crs(value, frame.crs) for name, value in arguments.items()}
    features = features_of(frame, arguments.get("level_field") or "")
    settings = _settings_by_row(frame, features, arguments, settings_of)
    executor = arguments["executor"]
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    notices: list[str] = []
    with console_monitor(arguments["progress"], arguments["cancel"]) as monitor:
        floors = read_floors(features, with_plan_units(space_of(frame.crs), arguments), monitor)
        request = request_of(arguments, floors, settings, notices.append)
        outcomes = list(run_plan(request, monitor, notices.append, executor))
    is_wrapped = "return_" in arguments
    for notice in notices + _notices(outcomes):
        warnings.warn(notice, stacklevel=_CALLER_LEVEL + is_wrapped)
    job = JobInfo("", crs="" if arguments["plan_units"] else crs_name(frame.crs))
    return geodataframes(outcomes, layers, frame), Origin(outcomes, job)
