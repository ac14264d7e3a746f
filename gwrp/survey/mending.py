"""Make a plan whole again after a change, and disturb it as little as can be."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..base.survey_settings import SurveySettings
from ..geometry.tolerances import PRINTED
from ..inputs.marks import Mark
from ..plan import Survey

#: Round each stop that would have to be added, so many of the nearest may move instead, as far
#: as they are within this share of the range.
_FREED_PER_STOP = 4
_NEAR_SHARE = 0.5
#: They move only if that saves this share of a stop's cost.
_LEAST_SAVING_SHARE = 0.5
_SEARCHES = 2


def near_added_stops(plan: Survey, judged: Survey, keep: Sequence[Mark], reach: float) -> set[Mark]:
    """Those of one floor that may move. A stop that is added far from any fault of the ``judged``
    plan only makes up the coverage, and moves no other."""
    kept = shapely.MultiPoint([mark.point for mark in keep])
    loose = [mark for mark in keep if not (mark.done or mark.is_pinned)]
    freed = set()
    for point in plan.viewpoints:
        is_at_fault = (shapely.distance(judged.faults, point) <= reach).any()
        if loose and is_at_fault and kept.distance(point) > 2 * PRINTED:
            apart = shapely.distance([mark.point for mark in loose], point)
            nearest = np.argsort(apart, kind="stable")[:_FREED_PER_STOP]
            freed |= {loose[i] for i in nearest if apart[i] <= reach}
    return freed


def mended(
    plan_with: Callable[[SurveySettings, Sequence[Mark]], Survey],
    settings: SurveySettings,
    keep: Sequence[Mark],
    may_move: Callable[[Survey, Survey, Sequence[Mark], float], set[Mark]] = near_added_stops,
) -> Survey:
    """The stops as they are, if they break no rule; or else with some added, or some moved."""
    settings = replace(settings, mend=False, time_limit=settings.time_limit / _SEARCHES)
    judged = plan_with(replace(settings, add_stops=False), keep)
    if not judged.shortfalls:
        return judged
    with_more = plan_with(settings, keep)
    reach = _NEAR_SHARE * settings.limits.max_range or np.inf
    freed = may_move(with_more, judged, keep, reach)
    if not freed:
        return with_more
    with_moved = plan_with(settings, [mark for mark in keep if mark not in freed])
    least_saving = _LEAST_SAVING_SHARE * settings.view_cost
    moving = len(with_moved.shortfalls), with_moved.total_cost + least_saving
    return with_moved if moving < (len(with_more.shortfalls), with_more.total_cost) else with_more
