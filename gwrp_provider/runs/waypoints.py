"""From a layer of stops to a waypoint file."""

from __future__ import annotations

import math

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.remarks import about
from ...gwrp.geometry.vectors import parts_of
from ...gwrp.inputs.floors import is_finite
from ...gwrp.inputs.marks import finite_number, headings_in, is_done
from ...gwrp.outputs.waypoints import StopsByPlan, Waypoint, gpx, nav2_yaml
from .run import Run


def _plans(run: Run) -> tuple[StopsByPlan, float | None]:
    """By ``plan_id``, the stops that are still to be made, in order; and metres per unit."""
    layer = run.layer("VIEWPOINTS")
    found = []
    finished = 0
    columns = map(layer.column, ("plan_id", "seq", "done", "headings", "heading", "z"))
    rows = zip(layer.features, layer.labels, *columns)
    for feature, label, plan_id, seq, done, headings, heading, z in rows:
        points = [point for point in parts_of(feature.geometry, 0) if is_finite(point)]
        if not points:
            run.warn(about(feature.name, tr("It has no usable geometry and was left out.")))
        elif is_done(done, label):
            finished += 1
        else:
            rank = math.inf if finite_number(seq) is None else finite_number(seq)
            pose = finite_number(heading), finite_number(z), headings_in(headings, label)
            found += [(rank, plan_id, Waypoint(label, p.x, p.y, *pose)) for p in points]
    if finished:
        run.inform(tr("Stops that were already done: {count}.", count=finished))
    if not found:
        raise InputError(
            tr("VIEWPOINTS has no stop that is still to be made. Choose another layer.")
        )
    plans: dict[object, list[Waypoint]] = {}
    for _, plan_id, stop in sorted(found, key=lambda row: row[0] or 0):
        plans.setdefault(plan_id, []).append(stop)
    return plans, next(filter(None, map(finite_number, layer.column("unit_m"))), None)


def _for_nav2(run: Run) -> str:
    plans, unit = _plans(run)
    return nav2_yaml(plans, unit or run.space.unit, run.warn)


def _for_gpx(run: Run) -> str:
    return gpx(_plans(run)[0], run.optional_shapes("ROUTE", (1,)) or [], run.space)


def export_waypoints(run: Run) -> None:
    """Write ``OUTPUT`` in the format of its extension."""
    write = {".yaml": _for_nav2, ".yml": _for_nav2, ".gpx": _for_gpx, "": _for_nav2}
    suffix = run.outputs.suffix("OUTPUT")
    if suffix not in write:
        raise InputError(tr("OUTPUT must end in .yaml for Nav2, or in .gpx."))
    run.outputs.text("OUTPUT", write[suffix](run))
    run.save(units=())
