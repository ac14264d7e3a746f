"""Run the planner, or an audit, on a layer and write the results."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ..gwrp.base.parameters import settings_from
from ..gwrp.base.progress import Monitor
from ..gwrp.base.settings import Settings
from ..gwrp.batch.jobs import Outcome, local_targets, make_jobs, run_jobs
from ..gwrp.inputs.floors import Floor, about
from ..gwrp.outputs.report import html_report
from ..gwrp.outputs.summary import Totals
from ..gwrp.outputs.tables import (
    ROUTE_FIELDS,
    VIEWPOINT_FIELDS,
    WALL_FIELDS,
    route_row,
    viewpoint_rows,
    wall_rows,
)
from ..gwrp.walls.audit import Audit
from .parameters import total_values
from .run import Run
from .writing import LINE, POINT


def _finish(run: Run, totals: Totals, proof: bool) -> None:
    run.results.update(total_values(totals))
    for sentence in totals.sentences(proof):
        run.inform(sentence)


def plan_layer(run: Run, candidates: list[Any] | None = None) -> list[Outcome]:
    """Plan every floor of the input, and write layers, report, numbers and summary."""
    settings, targets = (
        run.settings(partial(settings_from, Settings)),
        run.optional_shapes("TARGETS", (1, 2)),
    )
    jobs = make_jobs(run.entries, settings, run.warn, run.starts(), targets, candidates)
    fields = run.input.source.fields()
    route = run.outputs.layer("ROUTE", ROUTE_FIELDS, LINE, "route", fields)
    stops = run.outputs.layer("VIEWPOINTS", VIEWPOINT_FIELDS, POINT, "viewpoints")
    walls = run.outputs.layer("WALLS", WALL_FIELDS, LINE, "walls")
    outcomes = []
    for outcome in run_jobs(jobs, run.monitor.part(0, 0.97)):
        outcomes.append(outcome)
        for note in outcome.plan.notes if outcome.plan else ():
            run.inform(about(outcome.floor.name, note))
        for message in outcome.messages:
            run.warn(about(outcome.floor.name, message))
        plan, floor = outcome.plan, outcome.floor
        route.add([route_row(outcome)], run.input.records[floor.index].attributes())
        if plan:
            stops.add(viewpoint_rows(floor.plan_id, plan.stops, plan.view_cost, plan.travel_cost))
            walls.add(wall_rows(floor.plan_id, plan.walls))
    if run.outputs.wanted("REPORT"):
        crs = "" if run.values["plan_units"] else run.crs.authid() or run.crs.description()
        run.outputs.text("REPORT", html_report(outcomes, run.input.source.sourceName(), crs))
    run.save()
    _finish(run, Totals.of(outcome.plan for outcome in outcomes), proof=True)
    return outcomes


def audit_layer(
    run: Run,
    floors: list[Floor],
    examine: Callable[[Floor, Settings, Monitor, Any], Audit],
    write_stops: bool,
) -> list[Audit]:
    """Call ``examine`` with each floor and its targets, and write layers, numbers and summary."""
    settings = run.settings(partial(settings_from, Settings))
    targets = local_targets(floors, run.optional_shapes("TARGETS", (1, 2)))
    if write_stops:
        stops = run.outputs.layer("VIEWPOINTS", VIEWPOINT_FIELDS, POINT, "viewpoints")
    walls = run.outputs.layer("WALLS", WALL_FIELDS, LINE, "walls")

    def audited(floor: Floor, monitor: Monitor) -> Audit:
        return examine(floor, settings[floor.index], monitor, targets.get(floor.plan_id))

    audits = []
    for floor, audit in run.on_each(floors, audited):
        audits.append(audit)
        for message in audit.warnings:
            run.warn(about(floor.name, message))
        if write_stops:
            rows = viewpoint_rows(floor.plan_id, audit.stops, audit.view_cost, audit.travel_cost)
            stops.add(rows, frame=floor.frame)
        walls.add(wall_rows(floor.plan_id, audit.walls), frame=floor.frame)
    run.save()
    totals = Totals.of([*audits, *[None] * (len(run.entries) - len(audits))])
    _finish(run, totals, proof=not totals.unseen and all(audit.walkable for audit in audits))
    return audits
