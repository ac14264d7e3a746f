"""Run a planner on a layer of floors, and write the results."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsWkbTypes
from shapely import Point

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import settings_from
from ...gwrp.base.remarks import about
from ...gwrp.base.settings import Settings
from ...gwrp.base.survey_settings import SurveySettings, survey_settings
from ...gwrp.batch.jobs import Outcome
from ...gwrp.batch.run import Request, run_plan
from ...gwrp.inputs.maps.floor import UNKNOWN, known_walls
from ...gwrp.inputs.survey_layers import DIMENSIONS, read_survey_layers
from ...gwrp.outputs.report.floors import floor_report
from ...gwrp.outputs.summary import Totals
from ...gwrp.outputs.tables import (
    PLAN_LAYERS,
    SURVEY_LAYERS,
    PlanLayer,
)
from ..parameters.shared import total_values
from .run import Run

#: Of the progress bar. The rest is for writing.
_PLANNING_SHARE = 0.97
#: Where settings differ by feature, the log states so many of them.
_MOST_DESCRIBED = 5


def conclude_with_totals(run: Run, totals: Totals, proof: bool) -> None:
    """Give the modeler its numbers, and the log its summary."""
    run.results.update(total_values(totals))
    run.conclude(*totals.sentences(proof))


def _alert(run: Run, outcomes: list[Outcome]) -> None:
    """Tell of the floors that failed, or else of those that are partial."""
    failed = [each for each in outcomes if each.plan is None]
    partial = [each for each in outcomes if each.plan and each.plan.status == "partial"]
    if failed:
        text = tr(
            "{count} floors have no plan. The first: {cause}",
            singular="A floor has no plan. {cause}",
            count=len(failed),
            cause=about(failed[0].floor.name, failed[0].failure),
        )
        run.alert(text, has_failed=True)
    elif partial and (plan := partial[0].plan):
        unseen = tr("{length:.2f} m of wall stays unseen.", length=plan.unseen_m)
        text = tr(
            "The plans of {count} floors are partial. The first: {cause}",
            singular="The plan is partial. {cause}",
            count=len(partial),
            cause=" ".join(getattr(plan, "shortfalls", [unseen])),
        )
        run.alert(text)


def _plan_and_write(run: Run, request: Request, tables: dict[str, PlanLayer]) -> list[Outcome]:
    """Plan, and write layers, report, numbers and summary."""
    planned = run_plan(request, run.monitor.part(0, _PLANNING_SHARE), run.warn)
    for each in list(dict.fromkeys(request.settings))[:_MOST_DESCRIBED]:
        if isinstance(each, SurveySettings):
            run.inform(each.describe())
    outputs = {
        name: run.outputs.layer(
            name,
            table.fields,
            getattr(QgsWkbTypes.Type, table.shape),
            table.style,
            run.input.source.fields() if name == "ROUTE" else (),
        )
        for name, table in tables.items()
    }
    outcomes = []
    for outcome in planned:
        outcomes.append(outcome)
        for note in outcome.plan.notes if outcome.plan else ():
            run.inform(about(outcome.floor.name, note))
        carried = run.input.records[outcome.floor.index].attributes()
        for name, table in tables.items():
            outputs[name].add(table.rows(outcome), carried if name == "ROUTE" else ())
    for outcome in sorted(outcomes, key=lambda outcome: outcome.plan is None):
        for message in outcome.messages:
            run.warn(about(outcome.floor.name, message))
    _alert(run, outcomes)
    if run.outputs.wanted("REPORT"):
        run.monitor.say(tr("Drawing the report…"))
        settings = [request.settings[outcome.floor.index] for outcome in outcomes]
        report = floor_report(outcomes, settings, run.title, run.crs_name, run.monitor)
        run.outputs.text("REPORT", report)
    run.save()
    conclude_with_totals(run, Totals.of(outcome.plan for outcome in outcomes), proof=True)
    return outcomes


def plan_layer(run: Run, candidates: list[Point] | None = None) -> list[Outcome]:
    """Plan a route on every floor of the input."""
    settings = run.settings(partial(settings_from, Settings))
    targets = run.optional_shapes("TARGETS", (1, 2))
    request = Request(run.entries, settings, run.starts(), targets, candidates)
    return _plan_and_write(run, request, PLAN_LAYERS)


def survey_layer(run: Run) -> Totals:
    """Plan a survey of every floor of the input."""
    settings = run.settings(survey_settings)
    targets = run.optional_shapes("TARGETS", (1, 2))
    tables = {name: run.layer(name).rows for name in DIMENSIONS if run.given(name)}
    layers = read_survey_layers(tables, run.warn, run.level_field)
    unknown = [each.shape for each in layers.no_walk if each.kind == UNKNOWN]
    if unknown and targets is None:
        targets = known_walls(run.input.geometries, unknown)
    request = Request(run.entries, settings, run.starts(), targets, layers=layers)
    return Totals.of(outcome.plan for outcome in _plan_and_write(run, request, SURVEY_LAYERS))
