"""From a layer of stops to a waypoint file."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import shapely

from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import listed, tr
from ..gwrp.base.remarks import about
from ..gwrp.geometry.vectors import parts_of
from ..gwrp.inputs.floors import is_finite
from ..gwrp.inputs.marks import is_done
from ..gwrp.inputs.tables import number_in
from ..gwrp.outputs.waypoints import Waypoint, gpx, nav2_yaml
from .run import Run


def _number(value: Any) -> float | None:
    found = math.nan if value is None else number_in(value)
    return found if math.isfinite(found) else None


def _plans(run: Run) -> tuple[dict[Any, list[Waypoint]], float | None]:
    """By ``plan_id``, the stops that are still to be made, in order; and metres per unit."""
    layer = run.layer("VIEWPOINTS")
    found = []
    finished = 0
    columns = map(layer.column, ("plan_id", "seq", "done", "heading", "z"))
    for feature, label, plan_id, seq, done, *pose in zip(layer.features, layer.labels, *columns):
        points = [point for point in parts_of(feature.geometry, 0) if is_finite(point)]
        if not points:
            run.warn(about(feature.name, tr("It has no usable geometry and was left out.")))
        elif is_done(done, label):
            finished += 1
        else:
            rank = math.inf if _number(seq) is None else _number(seq)
            found += [
                (rank, plan_id, Waypoint(label, p.x, p.y, *map(_number, pose))) for p in points
            ]
    if finished:
        run.inform(tr("Stops that were already done: {count}.", count=finished))
    if not found:
        raise InputError(
            tr("VIEWPOINTS has no stop that is still to be made. Choose another layer.")
        )
    plans: dict[Any, list[Waypoint]] = {}
    for _, plan_id, stop in sorted(found, key=lambda row: row[0] or 0):
        plans.setdefault(plan_id, []).append(stop)
    return plans, next(filter(None, map(_number, layer.column("unit_m"))), None)


def _for_nav2(run: Run) -> str:
    plans, unit = _plans(run)
    if len(plans) > 1:
        raise InputError(
            tr(
                "A Nav2 file holds one floor, but VIEWPOINTS has the plans {plans}. Select the "
                "stops of one, or filter the layer by plan_id.",
                plans=listed([str(plan_id) for plan_id in plans]),
            )
        )
    unit = unit or run.space.unit
    if unit is None:
        raise InputError(
            tr(
                "VIEWPOINTS is in degrees, and Nav2 needs metres. Reproject it, or write a "
                "GPX file."
            )
        )
    (stops,) = plans.values()
    if any(stop.heading is None for stop in stops):
        run.warn(tr("Some stops have no field heading, and face the next stop."))
    return nav2_yaml([replace(stop, x=stop.x * unit, y=stop.y * unit) for stop in stops])


def _for_gpx(run: Run) -> str:
    def degrees(x: float, y: float) -> tuple[float, float]:
        place = run.space.to_degrees and run.space.to_degrees(x, y)
        if not place or not (abs(place[0]) <= 360 and abs(place[1]) <= 90):
            raise InputError(
                tr(
                    "GPX needs a place on Earth, but the CRS of VIEWPOINTS is missing or "
                    "wrong. Set it."
                )
            )
        return place

    plans = _plans(run)[0]
    routes = []
    for plan_id, stops in plans.items():
        prefix = f"{plan_id}-" if len(plans) > 1 else ""
        placed = [Waypoint(prefix + s.name, *degrees(s.x, s.y), s.heading, s.z) for s in stops]
        routes.append((tr("Plan {id}", id=plan_id or 1), placed))
    lines = run.optional_shapes("ROUTE", (1,)) or []
    return gpx(
        routes, [[degrees(*xy) for xy in shapely.get_coordinates(line).tolist()] for line in lines]
    )


def export_waypoints(run: Run) -> None:
    """Write ``OUTPUT`` in the format of its extension."""
    write = {".yaml": _for_nav2, ".yml": _for_nav2, ".gpx": _for_gpx, "": _for_nav2}
    suffix = run.outputs.suffix("OUTPUT")
    if suffix not in write:
        raise InputError(tr("OUTPUT must end in .yaml for Nav2, or in .gpx."))
    run.outputs.text("OUTPUT", write[suffix](run))
    run.save(units=())
