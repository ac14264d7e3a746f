"""Plan a job: one floor, or the floors of a building."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np
import shapely

from ..base.errors import Cancelled, DependencyError, FloorError, InputError, unexpected
from ..base.parameters import stated_values
from ..base.progress import Monitor
from ..base.remarks import about
from ..base.settings import Settings
from ..base.survey_settings import SurveySettings
from ..inputs.floors import Floor, NoFloor
from ..plan import Plan, Survey, moved
from ..storeys.model import FloorBrief, StairEnd
from ..storeys.planner import BuildingPlanner
from ..survey.memory import Brief
from ..survey.planner import plan_survey_floor
from ..walls.planner import plan_floor
from .buildings import unreached_warning
from .facing import facing_walls
from .jobs import Job, Outcome, Watch


def _finished(job: Job, floor: Floor, plan: Plan, monitor: Monitor) -> Outcome:
    """With its headings and all its warnings, in the layer's coordinates."""
    warnings = *floor.warnings, *job.warnings, *plan.warnings
    stops = facing_walls(plan.stops, plan.walls, monitor)
    plan = replace(plan, stops=stops, warnings=warnings, settings=stated_values(job.settings))
    return Outcome(floor, moved(plan, floor.frame.to_world))


def _brief(job: Job, floor: Floor, settings: SurveySettings) -> Brief:
    start, end = (None if at is None else (at[0], at[1]) for at in (job.start, job.end))
    return Brief(floor.polygon, settings, job.layers, start, job.targets, end)


def _plan(job: Job, floor: Floor, monitor: Monitor, watch: Watch | None) -> Plan:
    """The kind of settings chooses the planner."""
    settings = job.settings
    if isinstance(settings, Settings):
        return plan_floor(floor, settings, monitor, job.start, job.targets, job.candidates)
    if isinstance(settings, SurveySettings):
        given = _brief(job, floor, settings), floor.frame, monitor
        if watch is None:
            return plan_survey_floor(*given)
        return plan_survey_floor(*given, lambda plan: watch(_finished(job, floor, plan, monitor)))
    raise TypeError(type(settings))


def _attempt(floor: Floor, plan: Callable[[], Outcome], alone: bool) -> Outcome:
    """Troubles become a failed outcome, but a job that is ``alone`` may be refused."""
    try:
        # Shapely passes on floating-point flags that GEOS sets in the course of normal work.
        with np.errstate(invalid="ignore", divide="ignore"):
            return plan()
    except (Cancelled, DependencyError):
        raise
    except InputError as error:
        if alone and not isinstance(error, FloorError):
            raise InputError(about(floor.name, error)) from error
        return Outcome(floor, None, str(error))
    except Exception as error:  # One floor must never cost the user the rest of a batch.
        return Outcome(floor, None, unexpected(error))


class _BuildingRun:
    """Floors that its stairs turn out not to reach get plans of their own."""

    def __init__(self, job: Job, monitor: Monitor, watch: Watch | None) -> None:
        self._jobs = [job, *job.others]
        self._monitor = monitor
        self._watch = watch
        self._waiting = dict[int, FloorBrief]()
        self._end = None
        for index, each in enumerate(self._jobs):
            floor = cast(Floor, each.floor)
            brief = _brief(each, floor, cast(SurveySettings, job.settings))
            if brief.end is not None:
                self._end = StairEnd(index, len(brief.layers.landings))
                layers = replace(
                    brief.layers, landings=(*brief.layers.landings, shapely.Point(brief.end))
                )
                brief = brief._replace(layers=layers, end=None)
            self._waiting[index] = FloorBrief(floor, brief)
        self._all = dict(self._waiting)

    def _finish(self, index: int, survey: Survey) -> Survey:
        job = replace(self._jobs[index], settings=self._jobs[0].settings)
        return cast(Survey, _finished(job, self._all[index].floor, survey, self._monitor).plan)

    def _outcome(self, reached: list[int], plan: Survey) -> Outcome:
        floors = [self._all[index].floor for index in reached]
        leading = min(floors, key=lambda floor: floor.plan_id)
        if 0 not in reached:
            plan = replace(plan, warnings=(unreached_warning(), *plan.warnings))
        storeys = tuple(replace(floor, plan_id=leading.plan_id) for floor in floors)
        return Outcome(leading, plan, floors=storeys if plan.storeys else ())

    def _plan(self, planner: BuildingPlanner) -> Outcome:
        watch = self._watch
        plan = planner.plan(watch and (lambda plan: watch(self._outcome(planner.reached, plan))))
        return self._outcome(planner.reached, plan)

    def outcomes(self, alone: bool) -> Iterator[Outcome]:
        """If a plan fails, each of its floors does."""
        stairs = self._jobs[0].stairs
        while self._waiting:
            first = next(iter(self._waiting))
            planner = BuildingPlanner(
                self._waiting, stairs, first, self._end, self._finish, self._monitor
            )
            outcome = _attempt(
                self._all[first].floor, partial(self._plan, planner), alone and not first
            )
            floors = [self._waiting.pop(index).floor for index in planner.reached]
            yield from [outcome] if outcome.plan else (replace(outcome, floor=f) for f in floors)


def run_job(
    job: Job, monitor: Monitor | None = None, alone: bool = False, watch: Watch | None = None
) -> list[Outcome]:
    """One outcome, unless it is a building that falls apart."""
    floor = job.floor
    monitor = monitor or Monitor()
    if isinstance(floor, NoFloor):
        return [Outcome(floor, None, floor.reason)]
    if job.stairs or (isinstance(job.settings, SurveySettings) and job.settings.shift):
        return list(_BuildingRun(job, monitor, watch).outcomes(alone))

    def plan() -> Outcome:
        return _finished(job, floor, _plan(job, floor, monitor, watch), monitor)

    return [_attempt(floor, plan, alone)]


def run_jobs(
    jobs: Sequence[Job], monitor: Monitor, watch: Watch | None = None
) -> Iterator[Outcome]:
    """The outcome of each job, as it is ready."""
    marks = np.cumsum([0, *(job.size + 1 for job in jobs)])
    for job, low, high in zip(jobs, marks / marks[-1], marks[1:] / marks[-1]):
        yield from run_job(job, monitor.part(low, high), len(jobs) == 1, watch)
        monitor.report(high)
