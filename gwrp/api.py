"""Plan one Shapely polygon, or one grid of heights.

A test holds each signature to the parameters that the settings classes declare.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import cast

from numpy.typing import ArrayLike
from shapely import Geometry, Polygon

from .arguments import (
    Arguments,
    OnPlan,
    Shapes,
    request_of,
    route_settings_of,
    survey_settings_of,
    takes_return,
    terrain_layers_of,
    with_plan_units,
)
from .base.console import Cancel, console_monitor
from .base.errors import FloorError, InputError
from .base.messages import tr
from .base.parameters import settings_from
from .base.settings import Common, MethodName, UnitName
from .base.survey_settings import DeviceName, SeeName
from .base.terrain_settings import TerrainSettings
from .batch.run import run_plan
from .inputs.floors import Feature, read_floors
from .inputs.units import Space
from .plan import Plan, Survey, TerrainPlan
from .terrain.arrays import dem_from_array
from .terrain.planner import plan_dem


def plan_route(
    floor: Polygon,
    start: Shapes = None,
    view_cost: float = 10,
    travel_cost: float = 1,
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
) -> Plan:
    """Viewpoints and a closed route from which every wall of ``floor`` is wholly seen.

    ``floor`` is in metres, unless ``plan_units`` says otherwise. ``start`` is a point or (x, y),
    and ``targets`` a geometry or several. The rest are the toolbox's parameters in lower case.
    Raises :class:`InputError` for a floor or settings that cannot be planned, and
    :class:`Cancelled` once the function ``cancel`` returns true.
    """
    arguments = dict(locals())
    return _plan_one(floor, route_settings_of(arguments), arguments)


@takes_return
def plan_survey(
    floor: Polygon,
    start: Shapes = None,
    device: DeviceName | int = 0,
    *,
    doors: Shapes = None,
    rooms: Shapes = None,
    targets: Shapes = None,
    objects: Shapes = None,
    no_walk: Shapes = None,
    no_stop: Shapes = None,
    keep: Shapes = None,
    done: Shapes = None,
    view_cost: float | None = None,
    travel_cost: float | None = None,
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
    add_stops: bool = True,
    mend: bool = False,
    max_cost: float = 0,
    shift: float = 0,
    end_point: Shapes = None,
    return_: bool = True,
    time_limit: float = 0,
    seed: int = 0,
    plan_units: UnitName | int = 0,
    progress: bool = False,
    cancel: Cancel | None = None,
    on_plan: OnPlan | None = None,
) -> Survey:
    """Linked stops and a route that see nearly all of ``floor``, for a kind of device.

    The arguments are the toolbox's parameters in lower case; a value left at None is the device's.
    Layers are a geometry, several, or a GeoDataFrame. A geometry with fields may be a dict, such
    as ``{"geometry": line, "swing": 1}``. The stops in ``done`` are kept, and count as made; so do
    the rows of ``keep`` whose column ``done`` is true.
    """
    arguments = dict(locals())
    return cast(Survey, _plan_one(floor, survey_settings_of(arguments), arguments))


@takes_return
def plan_terrain(
    heights: ArrayLike,
    transform: Iterable[float],
    start: Shapes = None,
    *,
    area: Shapes = None,
    paths: Shapes = None,
    no_walk: Shapes = None,
    no_stop: Shapes = None,
    keep: Shapes = None,
    done: Shapes = None,
    observer_height: float = 1.6,
    target_height: float = 1,
    max_range: float = 2000,
    coverage: float = 90,
    max_slope: float = 90,
    off_path: float = 1.67,
    view_cost: float = 600,
    travel_cost: float = 0.72,
    climb_cost: float = 6,
    add_stops: bool = True,
    max_cost: float = 0,
    end_point: Shapes = None,
    return_: bool = True,
    curvature: bool = True,
    cell_size: float = 0,
    z_factor: float = 1,
    time_limit: float = 0,
    seed: int = 0,
    progress: bool = False,
    cancel: Cancel | None = None,
) -> TerrainPlan:
    """Observation points and a route that see most of a terrain.

    ``heights`` is an array in which NaN or a mask is no data. ``transform`` places it, in metres:
    an ``Affine``, or GDAL's six numbers. The rest is as for :func:`plan_survey`.
    """
    arguments = dict(locals())
    settings = settings_from(TerrainSettings, arguments)
    layers = terrain_layers_of(arguments)
    with console_monitor(progress, cancel) as monitor:
        return plan_dem(dem_from_array(heights, transform), layers, settings, monitor)


def _plan_one(floor: Polygon, settings: Common, arguments: Arguments) -> Plan:
    features = [Feature("1", floor if isinstance(floor, Geometry) else None)]
    warnings: list[str] = []
    with console_monitor(arguments["progress"], arguments["cancel"]) as monitor:
        floors = read_floors(features, with_plan_units(Space(), arguments), monitor)
        if len(floors) > 1:
            raise InputError(
                tr(
                    "The floor is in {count} separate parts. Plan each alone, or give it in a "
                    "GeoDataFrame.",
                    count=len(floors),
                )
            )
        request = request_of(arguments, floors, [settings], warnings.append)
        (outcome,) = run_plan(request, monitor, warnings.append)
    if outcome.plan is None:
        raise FloorError(outcome.failure)
    return replace(outcome.plan, warnings=(*warnings, *outcome.plan.warnings))
