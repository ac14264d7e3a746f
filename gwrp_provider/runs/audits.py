"""Examine plans or routes that the user already has, and write the results."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from shapely import Geometry

from ...gwrp.base.parameters import settings_from
from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import about
from ...gwrp.base.settings import Settings
from ...gwrp.batch.facing import facing_walls
from ...gwrp.batch.jobs import local_targets
from ...gwrp.inputs.floors import Floor
from ...gwrp.outputs.summary import Totals
from ...gwrp.outputs.tables import (
    PLAN_LAYERS,
    WALL_FIELDS,
    viewpoint_rows,
    wall_rows,
    with_poses,
)
from ...gwrp.walls.audit import Audit
from ..writing.layers import LINE, POINT
from .plans import conclude_with_totals
from .run import Run


def audit_layer(
    run: Run,
    floors: list[Floor],
    examine: Callable[[Floor, Settings, Monitor, Geometry | None], Audit],
    write_stops: bool,
) -> list[Audit]:
    """Call ``examine`` with each floor and its targets, and write layers, numbers and summary."""
    settings = run.settings(partial(settings_from, Settings))
    targets = local_targets(floors, run.optional_shapes("TARGETS", (1, 2)))
    if write_stops:
        stops = run.outputs.layer(
            "VIEWPOINTS", PLAN_LAYERS["VIEWPOINTS"].fields, POINT, "viewpoints"
        )
    walls = run.outputs.layer("WALLS", WALL_FIELDS, LINE, "walls")

    def audited(floor: Floor, monitor: Monitor) -> Audit:
        return examine(floor, settings[floor.index], monitor, targets.get(floor.plan_id))

    audits = []
    for floor, audit in run.on_each(floors, audited):
        audits.append(audit)
        for message in audit.warnings:
            run.warn(about(floor.name, message))
        if write_stops:
            faced = facing_walls(audit.stops, audit.walls, run.monitor)
            placed = [replace(stop, point=floor.frame.to_world(stop.point)) for stop in faced]
            rows = viewpoint_rows(floor.plan_id, placed, audit.view_cost, audit.travel_cost)
            stops.add(with_poses(rows, placed, floor.frame.unit_m))
        walls.add(wall_rows(floor.plan_id, audit.walls), frame=floor.frame)
    run.save()
    totals = Totals.of([*audits, *[None] * (len(run.entries) - len(audits))])
    conclude_with_totals(
        run, totals, proof=not totals.unseen and all(audit.walkable for audit in audits)
    )
    return audits
