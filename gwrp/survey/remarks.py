"""What the user must be told of a survey: the rules that do not hold, and what to watch on site."""

from __future__ import annotations

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ..base.messages import listed, tr
from ..base.survey_settings import SurveySettings
from ..geometry.closed import closed_reason
from ..geometry.frame import Frame
from ..geometry.tolerances import OUTPUT
from .judge import Verdict
from .links import WEAK_GRIP
from .problem import SurveyProblem

_MOST_NAMED_BREAKS = 20


def _breaks(verdict: Verdict, frame: Frame) -> list[str]:
    """The shortest steps that would join the groups."""
    points = verdict.points
    groups = verdict.groups
    joined = groups == groups[0]
    found = []
    while not joined.all():
        inside = np.flatnonzero(joined)
        rest = np.flatnonzero(~joined)
        apart, nearest = cKDTree(points[inside]).query(points[rest])
        one = inside[nearest[apart.argmin()]]
        other = rest[apart.argmin()]
        place = frame.describe(shapely.Point((points[one] + points[other]) / 2))
        found.append(
            tr("stops {one} and {other} near {place}", one=one + 1, other=other + 1, place=place)
        )
        joined |= groups == groups[other]
    return found


def _missed_objects(problem: SurveyProblem, verdict: Verdict) -> list[str]:
    site = problem.site
    reasons = dict[str, list[str]]()
    seeable = problem.sizes[problem.demand("objects").elements] > 0
    for i in verdict.missed_objects:
        reason = tr("no reachable place to stop sees it within the limits")
        if seeable[i]:
            reason = tr("no stop of this plan sees it")
        elif site.open_area.distance(shapely.points(site.object_places[0][i])) > OUTPUT:
            reason = closed_reason(site.limits)
        reasons.setdefault(reason, []).append(site.objects[i].name)
    return [
        tr("Objects that are not seen ({reason}): {names}.", reason=reason, names=", ".join(names))
        for reason, names in reasons.items()
    ]


def shortfalls(
    problem: SurveyProblem, settings: SurveySettings, verdict: Verdict, frame: Frame
) -> list[str]:
    """One sentence for each rule that does not hold."""
    found = []
    names = {"walls": tr("wall"), "area": tr("floor area")}
    for kind, (total, _) in verdict.sizes.items():
        if total <= 0 and problem.site.targets is None:
            found.append(
                tr(
                    "No {what} can be seen within the limits. Check them, and PLAN_UNITS.",
                    what=names[kind],
                )
            )
        elif verdict.spare(kind) < 0:
            found.append(
                tr(
                    "{seen:.2f} % of the seeable {what} is seen, which is short of COVERAGE.",
                    seen=math.floor(100 * verdict.percent(kind)) / 100,
                    what=names[kind],
                )
            )
    if not verdict.gap_holds:
        found.append(
            tr(
                "An unseen stretch of {length:.2f} m is longer than MAX_GAP.",
                length=verdict.longest_gap,
            )
        )
    found += _missed_objects(problem, verdict)
    if verdict.group_count > 1:
        found.append(
            tr(
                "The stops fall into {count} groups that no link joins. The network breaks between "
                "{breaks}. Tie the groups together with targets or a total station.",
                count=verdict.group_count,
                breaks=listed(_breaks(verdict, frame), _MOST_NAMED_BREAKS),
            )
        )
    return found


def targets_warning(verdict: Verdict, visited: int) -> list[str]:
    """Names each link at which targets are needed."""
    links = verdict.links_for_targets(visited)
    if not links:
        return []
    return [
        tr(
            "Scans can slide where the grip of their link is under {grip:g} m. Set out targets "
            "between these stops: {pairs}.",
            grip=WEAK_GRIP,
            pairs=", ".join(f"{link.one + 1}/{link.other + 1}" for link in links),
        )
    ]
