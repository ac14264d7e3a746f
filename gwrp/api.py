"""Plan one Shapely polygon, or one grid of heights."""

from __future__ import annotations

from dataclasses import replace
from numbers import Real
from typing import Any, cast

import shapely
from shapely import Geometry, Polygon

from .base.errors import FloorError, InputError
from .base.messages import tr
from .base.parameters import parameters_of, settings_from, with_keywords
from .base.progress import progress_bar
from .base.settings import UNITS, Common, Settings
from .base.survey_settings import survey_parameters, survey_settings
from .base.terrain_settings import TerrainSettings
from .batch.jobs import make_jobs, run_job
from .batch.survey_layers import is_done, stop_number, with_layers
from .geometry.vectors import parts_of
from .inputs.floors import Feature, is_finite, read_floors
from .inputs.units import Space
from .plan import Plan, Survey, TerrainPlan
from .survey.site import Mark, SurveyLayers
from .terrain.arrays import dem_from_array
from .terrain.planner import plan_dem
from .terrain.site import KeptStop, TerrainLayers


def as_geometries(value: Any) -> list[Geometry] | None:
    """A geometry, a pair of coordinates or a sequence of either, as a list of geometries."""
    if value is None:
        return None
    try:
        if isinstance(value, shapely.Geometry):
            found = [value]
        elif hasattr(value, "geometry") or not len(value):
            found = list(getattr(value, "geometry", ()))
        elif all(hasattr(number, "__float__") for number in value):
            found = [shapely.Point(*value)]
        else:
            found = [
                each if each is None or isinstance(each, shapely.Geometry) else shapely.Point(each)
                for each in value
            ]
    except (TypeError, ValueError):
        found = [value]
    if not all(
        each is None or (isinstance(each, shapely.Geometry) and is_finite(each)) for each in found
    ):
        raise InputError(
            tr(
                "{value} is no geometry. Give Shapely geometries, or a point as (x, y).",
                value=repr(value)[:60],
            )
        )
    return found


#: The keywords of ``plan_route`` and ``plan_routes``.
route_keywords = with_keywords(
    [*parameters_of(Settings).values(), UNITS], positional=("view_cost", "travel_cost")
)

#: Those of ``plan_survey`` and ``plan_surveys``.
survey_keywords = with_keywords([*survey_parameters().values(), UNITS], positional=("device",))


def _marks(value: Any, are_done: bool = False) -> list[Mark]:
    """Points with their names: from a column ``name`` or ``seq``, or else their numbers from 1."""
    shapes = as_geometries(value) or []
    marks = []
    columns = {str(name).lower(): list(value[name]) for name in getattr(value, "columns", ())}
    for i, shape in enumerate(shapes):
        row = {key: column[i] for key, column in columns.items()}
        label = row.get("name")
        name = label if isinstance(label, str) and label else str(row.get("seq", i + 1))
        finished = are_done or is_done(row.get("done"), name)
        claim = row.get("plan_id") if isinstance(row.get("plan_id"), Real) else None
        if not parts_of(shape, 0):
            raise InputError(
                tr("{value} is no point. Give points, each as (x, y) or a geometry.", value=name)
            )
        seq = stop_number(row.get("seq"))
        marks += [Mark(point, name, finished, claim, seq) for point in parts_of(shape, 0)]
    return marks


def survey_layers(objects: Any, no_walk: Any, no_stop: Any, keep: Any, done: Any) -> SurveyLayers:
    """From a Python caller's arguments."""
    return SurveyLayers(
        objects=tuple(_marks(objects)),
        no_walk=tuple(as_geometries(no_walk) or ()),
        no_stop=tuple(as_geometries(no_stop) or ()),
        keep=(*_marks(keep), *_marks(done, are_done=True)),
    )


@route_keywords
def plan_route(
    floor: Polygon,
    start: Any = None,
    *,
    targets: Any = None,
    progress: bool = False,
    **values: Any,
) -> Plan:
    """Viewpoints and a closed route from which every wall of ``floor`` is wholly seen.

    ``floor`` is in metres, unless ``plan_units`` says otherwise. ``start`` is a point or (x, y),
    and ``targets`` a geometry or several. The rest are the toolbox's parameters in lower case.
    Raises :class:`InputError` for a floor or settings that cannot be planned.
    """
    return _plan_one(
        floor, settings_from(Settings, values), values["plan_units"], start, targets, progress
    )


@survey_keywords
def plan_survey(
    floor: Polygon,
    start: Any = None,
    *,
    targets: Any = None,
    objects: Any = None,
    no_walk: Any = None,
    no_stop: Any = None,
    keep: Any = None,
    done: Any = None,
    progress: bool = False,
    **values: Any,
) -> Survey:
    """Linked stops and a closed route that see nearly all of ``floor``, for a kind of device.

    The arguments are the toolbox's parameters in lower case; a value left at None is the device's.
    Layers are a geometry, several, or a GeoDataFrame. The stops in ``done`` are kept, and count as
    made; so do the rows of ``keep`` whose column ``done`` is true.
    """
    layers = survey_layers(objects, no_walk, no_stop, keep, done)
    return cast(
        Survey,
        _plan_one(
            floor, survey_settings(values), values["plan_units"], start, targets, progress, layers
        ),
    )


@with_keywords(parameters_of(TerrainSettings).values())
def plan_terrain(
    heights: Any,
    transform: Any,
    start: Any = None,
    *,
    area: Any = None,
    paths: Any = None,
    no_walk: Any = None,
    no_stop: Any = None,
    keep: Any = None,
    done: Any = None,
    progress: bool = False,
    **values: Any,
) -> TerrainPlan:
    """Observation points and a closed route that see most of a terrain.

    ``heights`` is an array in which NaN or a mask is no data. ``transform`` places it, in metres:
    an ``Affine``, or GDAL's six numbers. The rest is as for :func:`plan_survey`.
    """
    settings = settings_from(TerrainSettings, values)
    starts = _marks(start)
    if len(starts) > 1:
        raise InputError(tr("There are {count} starts. Give one.", count=len(starts)))

    def shapes(value: Any) -> tuple[Geometry, ...]:
        return tuple(shapely.force_2d(each) for each in as_geometries(value) or () if each)

    marks = *_marks(keep), *_marks(done, are_done=True)
    layers = TerrainLayers(
        start=starts[0].point if starts else None,
        area=None if area is None else shapes(area),
        paths=None if paths is None else shapes(paths),
        no_walk=shapes(no_walk),
        no_stop=shapes(no_stop),
        keep=tuple(KeptStop(mark.point, mark.name, mark.done, mark.seq) for mark in marks),
    )
    with progress_bar(progress) as monitor:
        return plan_dem(dem_from_array(heights, transform), layers, settings, monitor)


def _plan_one(
    floor: Polygon,
    settings: Common,
    plan_units: int,
    start: Any,
    targets: Any,
    progress: bool,
    layers: SurveyLayers | None = None,
) -> Plan:
    features = [Feature("1", floor if isinstance(floor, shapely.Geometry) else None)]
    with progress_bar(progress) as monitor:
        floors = read_floors(features, Space().overridden(plan_units), monitor)
        if len(floors) > 1:
            raise InputError(
                tr(
                    "The floor is in {count} separate parts. Plan each alone, or give it in a "
                    "GeoDataFrame.",
                    count=len(floors),
                )
            )
        warnings: list[str] = []
        jobs = make_jobs(
            floors, [settings], warnings.append, as_geometries(start), as_geometries(targets)
        )
        jobs = jobs if layers is None else with_layers(jobs, layers, warnings.append)
        outcome = run_job(jobs[0], monitor)
    if outcome.plan is None:
        raise FloorError(outcome.failure)
    return replace(outcome.plan, warnings=(*warnings, *outcome.plan.warnings))
