"""Plan one Shapely polygon."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import shapely

from .errors import FloorError, InputError
from .floors import Feature, is_finite, read_floors
from .jobs import make_jobs, run_job
from .messages import tr
from .plan import Plan
from .progress import progress_bar
from .settings import Limits, Settings
from .units import Space


def as_geometries(value: Any) -> list[Any] | None:
    """A geometry, a pair of coordinates or a sequence of either, as a list of geometries."""
    if value is None:
        return None
    try:
        if isinstance(value, shapely.Geometry):
            found = [value]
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


def plan_route(
    floor: shapely.Polygon,
    start: Any = None,
    view_cost: float = 10,
    travel_cost: float = 1,
    *,
    max_range: float = 0,
    min_range: float = 0,
    max_incidence: float = 90,
    clearance: float = 0,
    walk_clearance: float | None = None,
    max_wall_length: float = 0,
    targets: Any = None,
    method: int = 0,
    time_limit: float = 0,
    seed: int = 0,
    plan_units: int = 0,
    solver: str = "",
    progress: bool = False,
) -> Plan:
    """Viewpoints and a closed route from which every wall of ``floor`` is wholly seen.

    ``floor`` is in metres, unless ``plan_units`` says otherwise. ``start`` is a point or (x, y),
    and ``targets`` a geometry or several. The rest are the toolbox's parameters in lower case.
    Raises :class:`InputError` for a floor or settings that cannot be planned.
    """
    limits = Limits(max_range, min_range, max_incidence, clearance, max_wall_length, walk_clearance)
    settings = Settings(view_cost, travel_cost, limits, method, time_limit, seed, solver)
    features = [Feature("1", floor if isinstance(floor, shapely.Geometry) else None)]
    with progress_bar(progress) as monitor:
        floors = read_floors(features, Space().overridden(plan_units), monitor)
        if len(floors) > 1:
            raise InputError(
                tr(
                    "The floor is in {count} separate parts. Plan each alone, or use plan_routes.",
                    count=len(floors),
                )
            )
        warnings: list[str] = []
        jobs = make_jobs(
            floors, [settings], warnings.append, as_geometries(start), as_geometries(targets)
        )
        outcome = run_job(jobs[0], monitor)
    if outcome.plan is None:
        raise FloorError(outcome.failure)
    return replace(outcome.plan, warnings=(*warnings, *outcome.plan.warnings))
