"""Plan one Shapely polygon."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import shapely
from shapely import Geometry, Polygon

from .base.errors import FloorError, InputError
from .base.messages import tr
from .base.parameters import parameters_of, settings_from, with_keywords
from .base.progress import progress_bar
from .base.settings import UNITS, Settings
from .batch.jobs import make_jobs, run_job
from .inputs.floors import Feature, is_finite, read_floors
from .inputs.units import Space
from .plan import Plan


def as_geometries(value: Any) -> list[Geometry] | None:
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


#: The keywords of ``plan_route`` and ``plan_routes``.
route_keywords = with_keywords(
    [*parameters_of(Settings).values(), UNITS], positional=("view_cost", "travel_cost")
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
    settings = settings_from(Settings, values)
    features = [Feature("1", floor if isinstance(floor, shapely.Geometry) else None)]
    with progress_bar(progress) as monitor:
        floors = read_floors(features, Space().overridden(values["plan_units"]), monitor)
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
