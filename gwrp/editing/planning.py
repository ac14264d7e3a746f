"""Bring a job's plan up to date, by the same request as the toolbox makes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import shapely

from ..base.errors import InputError
from ..base.progress import Monitor
from ..base.survey_settings import survey_settings
from ..batch.jobs import Outcome
from ..batch.run import Request, run_plan, survey_request
from ..building import share_a_level
from ..geometry.tolerances import PRINTED
from ..geometry.vectors import parts_of
from ..inputs.floors import Floor
from ..inputs.records import Record, records_of
from ..outputs.tables import SURVEY_LAYERS, whole_level
from ..plan import Survey
from .job import SAME_STOP_M, Result, Rows, Step, SurveyJob, is_held, is_ticked
from .reading import read

#: It is shown the job as far as it has come. It returns true to be content with a floor's plan.
Show = Callable[[SurveyJob], object]
_READING_SHARE = 0.3


def result_of(outcomes: Sequence[Outcome], warnings: Iterable[str] = ()) -> Result:
    """With its tables, but for that of the stops."""
    tables = {
        name.lower(): tuple(records_of(layer.fields, layer.rows_of(outcomes)))
        for name, layer in SURVEY_LAYERS.items()
        if name != "VIEWPOINTS"
    }
    tables["faults"] = tuple(
        Record("", area, {"plan_id": floor.plan_id, "level": whole_level(floor)})
        for each in outcomes
        for floor, plan in each.storeys
        if isinstance(plan, Survey)
        for area in parts_of(shapely.union_all([*plan.faults, *plan.most_missed]), 2)
    )
    return Result(tuple(outcomes), tables, tuple(warnings))


def _stops_of(floor: Floor, outcome: Outcome, waiting: list[Record]) -> Iterator[Record]:
    """Each with its pin. The stops to keep that are among them are taken out of ``waiting``."""
    layer = SURVEY_LAYERS["VIEWPOINTS"]
    places = list(floor.frame.to_local([stop.geometry for stop in waiting]))
    for stop in records_of(layer.fields, layer.rows(outcome)):
        apart = shapely.distance(places, floor.frame.to_local(stop.geometry))
        apart[[not share_a_level(each.level(), stop.level()) for each in waiting]] = SAME_STOP_M
        is_pinned = False
        if apart.min(initial=SAME_STOP_M) < SAME_STOP_M:
            del places[apart.argmin()]
            is_pinned = is_ticked(waiting.pop(apart.argmin()), "pinned")
        yield replace(stop, fields={**stop.fields, "pinned": int(is_pinned)})


def _stops(job: SurveyJob, outcomes: Sequence[Outcome]) -> Rows:
    """Those of the plans. A stop to keep that no plan has stays, unless it was mended away."""
    waiting = list(job.keep)
    stops = list[Record]()
    planned = set[int]()
    for outcome in outcomes:
        if outcome.plan is not None and isinstance(outcome.floor, Floor):
            stops += _stops_of(outcome.floor, outcome, waiting)
            planned |= {floor.index for floor, _ in outcome.storeys}
    for stop in waiting:
        floor = job.layout.floor_at(stop.geometry, PRINTED, stop.level())
        if floor is not None and floor.index not in planned:
            stops.append(stop)
        elif is_held(stop):
            stops.append(replace(stop, fields={**stop.fields, "seq": None}))
    return tuple(stops)


def _with_outcomes(job: SurveyJob, outcomes: Sequence[Outcome], warnings: list[str]) -> SurveyJob:
    result = result_of(outcomes, warnings)
    return replace(job, stops=_stops(job, outcomes), result=result, must_plan=False)


def _so_far(job: SurveyJob, outcomes: Sequence[Outcome], warnings: list[str]) -> SurveyJob:
    """A job in its own right: it has the plans of its stops, and any other floor is due."""
    job = _with_outcomes(job, outcomes, warnings)
    is_whole = job.result.floor_count >= len(job.layout.floors)
    step = Step.JUDGE if is_whole else Step.MEND
    return replace(job, step=step, keep=job.stops, must_plan=not is_whole)


def _planned(job: SurveyJob, step: Step, monitor: Monitor, show: Show) -> SurveyJob:
    layout = job.layout
    warnings = list[str]()
    outcomes = list[Outcome]()
    was_cut_short = False

    def watch(outcome: Outcome) -> bool:
        nonlocal was_cut_short
        is_enough = bool(show(_so_far(job, [*outcomes, outcome], warnings)))
        was_cut_short |= is_enough
        return is_enough

    settings = [survey_settings({**job.values, **step.values})] * len(layout.rows("floors"))
    starts = None if job.start is None else [job.start]
    request = Request(
        list(layout.floors), settings, starts, watch=watch, end=job.end, levels=job.end_levels
    )
    tables = {name.upper(): layout.rows(name) for name in ("doors", "rooms", "stairs", "no_walk")}
    request = survey_request(request, {**tables, "KEEP": job.keep}, warnings.append)
    for outcome in run_plan(request, monitor, warnings.append):
        outcomes.append(outcome)
    job = _with_outcomes(job, outcomes, warnings)
    return replace(job, step=Step.JUDGE, keep=job.stops) if was_cut_short else job


def settled(job: SurveyJob, monitor: Monitor, show: Show = lambda _: False) -> SurveyJob:
    """The job with all work done that is due."""
    if job.must_read:
        share = _READING_SHARE if job.must_plan else 1
        job = read(job, monitor.part(0, share))
        monitor = monitor.part(share, 1)
        if job.must_plan:
            show(job)
    if not job.must_plan or job.step is None:
        return job
    if not job.layout.floors:
        return replace(job, stops=job.keep, result=Result(), must_plan=False)
    try:
        return _planned(job, job.step, monitor, show)
    except InputError as error:
        return replace(job, stops=job.keep, result=Result(failure=str(error)), must_plan=False)
