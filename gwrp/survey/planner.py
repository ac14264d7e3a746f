"""Plan the survey of one floor in local metres."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ..base.errors import failed_check
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..geometry.frame import Frame
from ..geometry.tolerances import OUTPUT
from ..inputs.marks import Mark
from ..plan import Survey
from ..solvers.refutation import checked_bound
from .describe import described, judged, order_faults, proven_bound
from .memory import Brief, prepared
from .mending import mended
from .previews import Enough, Previews, Watcher
from .solve import SurveySolver
from .walk import walk_of


def _checked(
    solver: SurveySolver, brief: Brief, frame: Frame, deadline: float | None, is_proven: bool
) -> Survey:
    """The solver's plan, checked; and with its bound, as far as that is had by the deadline."""
    problem = solver.problem
    settings = brief.settings
    route = solver.selection.route
    walk = walk_of(problem, route.stops, problem.on_ground(route))
    verdict = judged(solver, settings, walk.route.length)
    if faults := walk.faults + order_faults(verdict, len(route.stops)):
        raise failed_check(faults)
    survey = described(solver, brief, frame, walk, verdict)
    crossings = 2 if route.is_closed else 1
    least = proven_bound(solver, settings, verdict, deadline, crossings) if is_proven else None
    if least is None:
        return survey
    bound, refuted = checked_bound(least, survey.total_cost, settings.travel_cost * OUTPUT)
    return replace(survey, lower_bound=bound, warnings=(*survey.warnings, *refuted))


def plan_survey_floor(
    brief: Brief, frame: Frame, monitor: Monitor, watcher: Watcher | None = None
) -> Survey:
    """Plan a tidy floor. Messages give places by its ``frame``."""
    settings = brief.settings

    def plan_with(rules: SurveySettings, keep: Sequence[Mark]) -> Survey:
        changed = brief._replace(settings=rules, layers=replace(brief.layers, keep=tuple(keep)))
        return plan_survey_floor(changed, frame, monitor.part(0, 1))

    if settings.mend and brief.layers.keep:
        return mended(plan_with, settings, brief.layers.keep)
    began = time.monotonic()
    deadline = began + settings.time_limit if settings.time_limit else None
    monitor.say(tr("Finding what can be seen from where…"))
    describe = partial(_checked, brief=brief, frame=frame, deadline=deadline)
    with prepared(brief, monitor, watcher is not None) as problem:
        solver = SurveySolver(problem, settings, began)
        if watcher is not None:
            solver.watch = Previews(solver, partial(describe, is_proven=False), watcher)
        try:
            solver.run()
        except Enough as enough:
            return enough.plan
        monitor.say(tr("Checking the plan…"))
        return describe(solver, is_proven=True)
