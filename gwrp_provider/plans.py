"""Run the planner, or an audit, on a layer and write the results."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..gwrp.audit import Audit
from ..gwrp.errors import FloorError, GwrpError
from ..gwrp.floors import Floor, about, naming
from ..gwrp.jobs import Outcome, local_targets, make_jobs, run_jobs
from ..gwrp.messages import tr
from ..gwrp.progress import Monitor
from ..gwrp.report import html_report
from ..gwrp.settings import Settings
from ..gwrp.summary import Totals
from ..gwrp.tables import (
    ROUTE_FIELDS,
    VIEWPOINT_FIELDS,
    WALL_FIELDS,
    route_row,
    viewpoint_rows,
    wall_rows,
)
from .parameters import total_values
from .run import Run
from .writing import LINE, POINT


def _finish(run: Run, totals: Totals, proof: bool) -> None:
    run.results.update(total_values(totals))
    for sentence in totals.sentences(proof):
        run.inform(sentence)


def plan_layer(run: Run, candidates: list[Any] | None = None) -> list[Outcome]:
    """Plan every floor of the input, and write layers, report, numbers and summary."""
    settings, targets = run.settings(), run.optional_shapes("TARGETS", (1, 2))
    jobs = make_jobs(run.entries, settings, run.warn, run.starts(), targets, candidates)
    report = run.value("REPORT", "FileOutput")
    if report:
        _write_text(report, "")  # A bad path should be found before the wait, not after.
    outcomes = []
    for outcome in run_jobs(jobs, run.monitor.part(0, 0.97)):
        outcomes.append(outcome)
        for note in outcome.plan.notes if outcome.plan else ():
            run.inform(about(outcome.floor.name, note))
        for message in outcome.messages:
            run.warn(about(outcome.floor.name, message))
    plans = {outcome.floor.plan_id: outcome.plan for outcome in outcomes if outcome.plan}
    output = run.output("ROUTE", ROUTE_FIELDS, LINE, "route", run.input.source.fields())
    for outcome in outcomes:
        output.write([route_row(outcome)], run.input.records[outcome.floor.index].attributes())
    output = run.output("VIEWPOINTS", VIEWPOINT_FIELDS, POINT, "viewpoints")
    for plan_id, plan in plans.items():
        output.write(viewpoint_rows(plan_id, plan.stops, plan.view_cost, plan.travel_cost))
    output = run.output("WALLS", WALL_FIELDS, LINE, "walls")
    for plan_id, plan in plans.items():
        output.write(wall_rows(plan_id, plan.walls))
    if report:
        crs = "" if run.value("PLAN_UNITS", "Enum") else run.crs.authid() or run.crs.description()
        _write_text(report, html_report(outcomes, run.input.source.sourceName(), crs))
        run.results["REPORT"] = report
    _finish(run, Totals.of(outcome.plan for outcome in outcomes), proof=True)
    return outcomes


def _write_text(path: str, text: str) -> None:
    try:
        Path(path).write_text(text, encoding="utf-8")
    except OSError as error:
        raise GwrpError(
            tr("The report cannot be written ({error}). Choose another folder.", error=error)
        ) from error


def audit_layer(
    run: Run,
    floors: list[Floor],
    examine: Callable[[Floor, Settings, Monitor, Any], Audit],
    write_stops: bool,
) -> list[Audit]:
    """Call ``examine`` with each floor and its targets, and write layers, numbers and summary."""
    settings = run.settings()
    targets = local_targets(floors, run.optional_shapes("TARGETS", (1, 2)))
    totals, done = Totals(failed=len(run.entries) - len(floors)), []
    for rank, floor in enumerate(floors):
        monitor, own = (
            run.monitor.part(rank / len(floors), (rank + 1) / len(floors)),
            settings[floor.index],
        )
        with naming(floor.name):
            try:
                audit = examine(floor, own, monitor, targets.get(floor.plan_id))
            except FloorError as error:
                run.warn(about(floor.name, error))
                totals.add(None)
                continue
        monitor.report(1)
        for message in audit.warnings:
            run.warn(about(floor.name, message))
        totals.add(audit)
        done.append((floor, audit))
    if write_stops:
        output = run.output("VIEWPOINTS", VIEWPOINT_FIELDS, POINT, "viewpoints")
        for floor, audit in done:
            output.write(
                viewpoint_rows(floor.plan_id, audit.stops, audit.view_cost, audit.travel_cost),
                frame=floor.frame,
            )
    output = run.output("WALLS", WALL_FIELDS, LINE, "walls")
    for floor, audit in done:
        output.write(wall_rows(floor.plan_id, audit.walls), frame=floor.frame)
    _finish(run, totals, proof=not totals.unseen and all(audit.walkable for _, audit in done))
    return [audit for _, audit in done]
