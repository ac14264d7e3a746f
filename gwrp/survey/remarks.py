"""What the user must be told of a survey: the rules that do not hold, and what to watch on site."""

from __future__ import annotations

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ..base.messages import listed, tr
from ..base.survey_settings import DOORWAY_REACH_M, SurveySettings
from ..building import Room
from ..geometry.closed import closed_reason, closed_warning
from ..geometry.frame import Frame
from ..geometry.tolerances import OUTPUT, PRINTED
from .judge import Verdict
from .links import WEAK_GRIP
from .problem import SurveyProblem
from .site import SurveySite
from .verify_rooms import are_in_doorways

_MOST_NAMED_BREAKS = 20
#: Each door that is to be folded is named, up to so many.
_MOST_NAMED_DOORS = 50
#: Less wall that cannot be seen is not worth a warning.
_LEAST_HIDDEN_M = 0.05


def _at(label: str, shape: shapely.Geometry, frame: Frame) -> str:
    inside = shape.point_on_surface() if shape.area else shape.centroid
    return f"{label} {frame.describe(inside)}"


def _room_at(room: Room, frame: Frame) -> str:
    return _at(room.label, room.polygon, frame)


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
        numbers = {"one": verdict.numbers[one], "other": verdict.numbers[other]}
        found.append(tr("stops {one} and {other} near {place}", place=place, **numbers))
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
    problem: SurveyProblem,
    settings: SurveySettings,
    verdict: Verdict,
    route: shapely.LineString,
    frame: Frame,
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
    if verdict.missed_rooms:
        rooms = listed([_room_at(room, frame) for room in verdict.missed_rooms])
        found.append(tr("Rooms that have no stop: {names}.", names=rooms))
    if unserved := verdict.unserved_doorways(route):
        found.append(
            tr(
                "Doorways on the route that lack a stop within {reach:g} m on each side: {names}.",
                reach=DOORWAY_REACH_M,
                names=listed([_at(each.label, each.line, frame) for each in unserved]),
            )
        )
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
    numbers = verdict.numbers
    return [
        tr(
            "Scans can slide where the grip of their link is under {grip:g} m. Set out targets "
            "between these stops: {pairs}.",
            grip=WEAK_GRIP,
            pairs=", ".join(f"{numbers[link.one]}/{numbers[link.other]}" for link in links),
        )
    ]


def _door_warnings(site: SurveySite, settings: SurveySettings, frame: Frame) -> list[str]:
    found = []
    if strays := [each for each in site.premises.doorways if each.is_stray]:
        found.append(
            tr(
                "Features of DOORS that lie in no doorway: {names}. They were taken as drawn. "
                "Draw each across its doorway from wall to wall, or mend the floor.",
                names=listed([_at(each.label, each.line, frame) for each in strays]),
            )
        )
    if site.folded:
        found.append(
            tr(
                "These doors would bar the way if they stood open at 90°, and are taken as folded "
                "flat against the wall: {names}.",
                names=listed([_at(d.label, d.line, frame) for d in site.folded], _MOST_NAMED_DOORS),
            )
        )
    if settings.minds_doorways and not site.premises.doorways:
        found.append(
            tr("No doorways are known, so the guided camera's stops ignore them. Give DOORS.")
        )
    return found


def _cut_off_names(site: SurveySite, frame: Frame) -> list[str]:
    """The rooms in each part that is cut off; or its place, if it has none."""
    rooms = [room for room in site.premises.rooms if not room.is_skipped]
    names = []
    for part in site.premises.cut_off:
        inside = [room for room in rooms if part.contains(room.polygon.point_on_surface())]
        size = tr("{area:.1f} m²", area=part.area)
        names += [_room_at(room, frame) for room in inside] or [_at(size, part, frame)]
    return names


def premises_warnings(site: SurveySite, settings: SurveySettings, frame: Frame) -> list[str]:
    """What doors and rooms have left out."""
    premises = site.premises
    found = _door_warnings(site, settings, frame)
    if premises.cut_off:
        found.append(
            tr(
                "Left out, as it lies only behind shut doors or skipped rooms: {names}. To see "
                "it, open a door, or start there.",
                names=listed(_cut_off_names(site, frame), _MOST_NAMED_DOORS),
            )
        )
    if dropped := [*premises.dropped_objects, *premises.dropped_stops]:
        found.append(
            tr(
                "Objects and done stops that do not count, as that part of the floor is left "
                "out: {names}.",
                names=listed([mark.name for mark in dropped]),
            )
        )
    left_out = shapely.GeometryCollection(premises.left_out)
    cramped = [
        room
        for room in premises.rooms
        if not (room.is_skipped or room in site.rooms_to_stop_in)
        and not left_out.intersects(room.polygon.point_on_surface())
    ]
    if cramped and settings.every_room:
        found.append(
            tr(
                "Rooms that get no stop, as there is no place to stand in them that can be "
                "reached: {names}.",
                names=listed([_room_at(room, frame) for room in cramped]),
            )
        )
    return found


def _misplaced_stops(site: SurveySite, verdict: Verdict) -> list[str]:
    eyes = site.keep_places[0]
    from_walls = verdict.verifier.distance_to_walls(shapely.points(eyes))
    doors = [door for doorway in site.doorways for door in doorway.doors]
    at_walls = []
    in_doorways = []
    for mark, far, is_in in zip(site.keep, from_walls, are_in_doorways(doors, eyes)):
        if not mark.done and far < site.limits.stop_clearance - PRINTED:
            at_walls.append(mark.name)
        if not mark.done and is_in:
            in_doorways.append(mark.name)
    found = []
    if at_walls:
        found.append(
            tr(
                "Stops of KEEP that are too near a wall, and stay there: {names}.",
                names=listed(at_walls),
            )
        )
    if in_doorways:
        found.append(
            tr(
                "Stops of KEEP that stand in a doorway, and stay there: {names}.",
                names=listed(in_doorways),
            )
        )
    return found


def sight_warnings(site: SurveySite, verdict: Verdict, frame: Frame) -> list[str]:
    """Where one cannot go, and what one cannot see."""
    found = site.warnings + closed_warning(site.closed.rooms, site.limits, frame)
    found += _misplaced_stops(site, verdict)
    asked = site.walls(site.mesh)[0].lengths.sum() + site.walls_behind_leaves.lengths.sum()
    hidden = asked - (verdict.seeable[1] - verdict.seeable[0]).sum()
    if "walls" in verdict.sizes and hidden >= _LEAST_HIDDEN_M:
        found.append(
            tr(
                "{length:.2f} m of wall cannot be seen from any place to stop, and does not count "
                "against the coverage. The walls layer says where.",
                length=hidden,
            )
        )
    if site.targets is not None and not any(map(len, site.walls(site.mesh))):
        found.append(tr("No wall of this floor lies along TARGETS: nothing needs seeing."))
    return found
