"""Run a planner on a layer of floors, and write the results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from qgis.core import QgsField, QgsWkbTypes
from shapely import Point

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import settings_from
from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import about
from ...gwrp.base.settings import Common, Settings
from ...gwrp.base.survey_settings import EndLevels, SurveySettings, survey_settings
from ...gwrp.batch.jobs import Outcome
from ...gwrp.batch.run import Request, run_plan, survey_request
from ...gwrp.inputs.floors import Floor, NoFloor
from ...gwrp.inputs.records import Record
from ...gwrp.inputs.survey_layers import DIMENSIONS
from ...gwrp.outputs.report.floors import floor_report
from ...gwrp.outputs.report.job import JobInfo
from ...gwrp.outputs.summary import Totals
from ...gwrp.outputs.tables import (
    PLAN_LAYERS,
    SURVEY_LAYERS,
    PlanLayer,
    for_input,
    route_floors,
)
from .run import Run

#: Of the progress bar. The rest is for writing.
_PLANNING_SHARE = 0.97
#: Where settings differ by feature, the log states so many of them.
_MOST_DESCRIBED = 5


def conclude_with_totals(run: Run, totals: Totals, proof: bool) -> None:
    """Give the modeler its numbers, and the log its summary."""
    run.results.update(totals.numbers())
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


def _show_by_level(run: Run, outcomes: list[Outcome]) -> None:
    floors = [
        Record("", plan.floor, {"level": floor.level, "level_name": floor.level_name})
        for outcome in outcomes
        for floor, plan in outcome.storeys
    ]
    if floors:
        run.show_by_level(floors, getattr(route_floors(outcomes[0])[0], "level", None))


class Inputs(NamedTuple):
    """The fields of the floors' features, each one's values, and what the report says of them."""

    fields: Iterable[QgsField]
    values: Sequence[Sequence[object]]
    job: JobInfo

    @classmethod
    def of(cls, run: Run) -> Inputs:
        """For ``INPUT``."""
        values = [record.attributes() for record in run.input.records]
        return cls(run.input.source.fields(), values, run.job)


def plan_and_write(
    run: Run, request: Request, tables: dict[str, PlanLayer], inputs: Inputs, monitor: Monitor
) -> list[Outcome]:
    """Plan, and write layers, report, numbers and summary."""
    planned = run_plan(request, monitor.part(0, _PLANNING_SHARE), run.warn)
    for each in list(dict.fromkeys(request.settings))[:_MOST_DESCRIBED]:
        if isinstance(each, SurveySettings):
            run.inform(each.describe())
    tables = for_input(tables, (field.name() for field in inputs.fields))
    outputs = {
        name: run.outputs.layer(
            name,
            table.fields,
            getattr(QgsWkbTypes.Type, table.shape),
            table.style,
            inputs.fields if name == "ROUTE" else (),
        )
        for name, table in tables.items()
    }
    outcomes = []
    for outcome in planned:
        outcomes.append(outcome)
        for note in outcome.plan.notes if outcome.plan else ():
            run.inform(about(outcome.floor.name, note))
        for row, floor in zip(tables["ROUTE"].rows(outcome), route_floors(outcome)):
            outputs["ROUTE"].add([row], inputs.values[floor.index])
        for name in tables.keys() - {"ROUTE"}:
            outputs[name].add(tables[name].rows(outcome))
    for outcome in sorted(outcomes, key=lambda outcome: outcome.plan is None):
        for message in outcome.messages:
            run.warn(about(outcome.floor.name, message))
    _alert(run, outcomes)
    if "level" in tables["VIEWPOINTS"].fields:
        _show_by_level(run, outcomes)
    run.report(lambda: floor_report(outcomes, inputs.job, run.monitor))
    run.save(floor.frame.unit_m for floor in request.floors if isinstance(floor, Floor))
    conclude_with_totals(run, Totals.of(outcome.plan for outcome in outcomes), proof=True)
    return outcomes


def plan_layer(run: Run, candidates: list[Point] | None = None) -> list[Outcome]:
    """Plan a route on every floor of the input."""
    settings = run.settings(partial(settings_from, Settings))
    targets = run.optional_shapes("TARGETS", (1, 2))
    request = Request(run.entries, settings, run.starts(), targets, candidates)
    return plan_and_write(run, request, PLAN_LAYERS, Inputs.of(run), run.monitor)


def given_tables(run: Run, names: Iterable[str]) -> dict[str, list[Record]]:
    """The rows of those of these input layers that are given."""
    return {name: run.layer(name).rows for name in names if run.given(name)}


def request_for(run: Run, floors: list[Floor | NoFloor], settings: Sequence[Common]) -> Request:
    """That of a survey, without its further layers."""
    targets = run.optional_shapes("TARGETS", (1, 2))
    levels = settings_from(EndLevels, run.values)
    return Request(
        floors, settings, run.starts(), targets, end=run.point("END_POINT"), levels=levels
    )


def survey(run: Run, request: Request, inputs: Inputs, monitor: Monitor) -> None:
    """Plan a survey, and write all its outputs."""
    outcomes = plan_and_write(run, request, SURVEY_LAYERS, inputs, monitor)
    totals = Totals.of(outcome.plan for outcome in outcomes)
    run.results.update(SEEN_PCT=totals.seen_pct, GROUP_COUNT=totals.groups)


def survey_layer(run: Run) -> None:
    """Plan a survey of every floor of the input."""
    settings = run.settings(survey_settings)
    request = request_for(run, run.entries, settings)
    request = survey_request(request, given_tables(run, DIMENSIONS), run.warn, run.level_field)
    survey(run, request, Inputs.of(run), run.monitor)
