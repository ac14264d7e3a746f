"""A solver's stops as a survey, which reports only what the verifier finds."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString

from ..base.messages import listed, tr
from ..base.survey_settings import SurveySettings
from ..building import VOID
from ..geometry.frame import Frame
from ..geometry.headings import heading_towards
from ..geometry.stretches import edge_offsets
from ..geometry.tolerances import OUTPUT, SLIVER
from ..geometry.vectors import norm, parts_of
from ..plan import Link, PlannedDoor, PlannedRoom, Stop, Survey
from ..routing.given_order import renumbering_warning
from ..solvers.intervals import clipped
from .bound import lower_bound
from .faults import fault_areas, most_missed
from .judge import Verdict
from .memory import Brief
from .remarks import premises_warnings, shortfalls, sight_warnings, targets_warning
from .site import SurveySite
from .solve import SurveySolver
from .stretches import describe_walls
from .walk import FloorWalk

_CHECKED_PROGRESS = 0.9


def _headings_to_objects(site: SurveySite, verdict: Verdict) -> list[float | None]:
    """Each stop faces the objects to which it is the nearest that sees them."""
    points = verdict.points
    places, normals = site.object_places
    owners = np.full(len(places), -1)
    for i in sorted(set(range(len(places))) - set(verdict.missed_objects)):
        nearest = np.argsort(norm(points - places[i]), kind="stable")
        sees = verdict.verifier.sees_point
        owners[i] = next(k for k in nearest if sees(points[[k]], places[i], normals[i]))
    return [
        heading_towards(point, places[owners == k], np.ones(np.count_nonzero(owners == k)))
        for k, point in enumerate(points)
    ]


def _stops(site: SurveySite, verdict: Verdict, walked: list[float]) -> list[Stop]:
    done = len(verdict.points) - len(walked)
    align_to = [
        None if link is None else link.one + link.other - stop + 1
        for stop, link in enumerate(verdict.alignments(len(walked)))
    ]
    offsets = edge_offsets(site.mesh)
    walked = walked + [0.0] * done
    legs = np.maximum(np.diff(walked, prepend=0.0), 0).tolist()
    stops = []
    for point, sighting, leg, so_far in zip(verdict.points, verdict.sightings, legs, walked):
        _, low, high = clipped(sighting.low, sighting.high, offsets[:-1], offsets[1:])
        edges = np.searchsorted(offsets, ((low + high) / 2)[high - low > OUTPUT])
        stops.append(Stop(shapely.Point(point), len(np.unique(edges)), leg, so_far))
    columns = _headings_to_objects(site, verdict), verdict.headings, align_to + [None] * done
    return [
        replace(
            stop,
            heading=headings[0] if headings else towards_objects,
            headings=headings,
            align_to=earlier,
            room=_room_name(site, stop.point),
        )
        for stop, towards_objects, headings, earlier in zip(stops, *columns)
    ]


def _room_name(site: SurveySite, point: shapely.Point) -> str | None:
    """That of the smallest named room that holds a point."""
    rooms = [room for room in site.premises.rooms if room.name and room.polygon.intersects(point)]
    return min(rooms, key=lambda room: room.polygon.area).name if rooms else None


def _doors(site: SurveySite) -> tuple[PlannedDoor, ...]:
    return tuple(
        PlannedDoor(door.line, door.label, site.leaves.get(door), door in site.folded, door.is_shut)
        for doorway in site.premises.doorways
        for door in doorway.doors
    )


def order_faults(verdict: Verdict, visited: int) -> list[str]:
    """Names the stops that break the order of scans."""
    names = [str(stop + 1) for stop in verdict.out_of_order(visited)]
    if not names:
        return []
    return [tr("These stops are linked to no earlier one: {names}.", names=listed(names))]


def _links(verdict: Verdict, visited: int) -> tuple[Link, ...]:
    with_targets = set(verdict.links_for_targets(visited))
    weak = set(verdict.weak_links)
    return tuple(
        Link(
            line=LineString(verdict.points[[each.one, each.other]]),
            from_seq=each.one + 1,
            to_seq=each.other + 1,
            overlap=each.percent,
            shared_m=each.shared,
            grip_m=each.grip,
            weak=each in weak,
            targets=each in with_targets,
        )
        for each in verdict.links
    )


def _unseen_floor(site: SurveySite, verdict: Verdict) -> tuple[shapely.Polygon, ...]:
    if site.closed.areas:
        unseen = verdict.verifier.unseen_area(site.asked_area, verdict.sightings)
    else:
        unseen = verdict.unseen_area
    parts = [*parts_of(unseen, 2), *site.floor_behind_leaves]
    return tuple(part for part in parts if part.area > SLIVER * part.length)


def _share_seen(site: SurveySite, verdict: Verdict) -> tuple[float, float]:
    """The lower of the percentages that are asked for, or else that of the objects; and of what."""
    if verdict.sizes:
        kind = min(verdict.sizes, key=verdict.percent)
        total = next(iter(verdict.sizes.values()))[0]
        return verdict.percent(kind) if total > 0 or site.targets is not None else 0.0, total
    count = len(site.objects)
    return 100 * (1 - len(verdict.missed_objects) / max(count, 1)), count


def judged(solver: SurveySolver, settings: SurveySettings, length_m: float) -> Verdict:
    """The verdict on the stops, once they have their headings."""
    stops = solver.selection.stops
    if not settings.has_headings:
        return Verdict(solver.problem, settings, stops)
    most = math.inf
    if settings.max_cost and settings.view_cost and settings.add_stops:
        most = (settings.max_cost + OUTPUT - settings.cost(0, length_m)) / settings.view_cost
    choice = solver.heading_choice()
    headings = choice.choose(most)
    solver.is_capped |= choice.is_capped
    return Verdict(solver.problem, settings, stops, headings)


def proven_bound(
    solver: SurveySolver,
    settings: SurveySettings,
    verdict: Verdict,
    deadline: float | None,
    crossings: int,
) -> float | None:
    """As far as that is had by the deadline. None unless the stops see all that they should."""
    site = solver.problem.site
    is_covered = all(verdict.spare(kind) >= 0 for kind in verdict.sizes)
    if not is_covered or not verdict.gap_holds or verdict.missed_rooms:
        return None
    seen_area = site.open_area.area - verdict.unseen_area.area if settings.sees_area else 0.0
    site.monitor.report(_CHECKED_PROGRESS)
    site.monitor.say(tr("Proving how little any plan could cost…"))
    return lower_bound(solver.problem, settings, solver.selection, seen_area, deadline, crossings)


def with_cost_shortfalls(
    missing: list[str], is_capped: bool, cost: float, settings: SurveySettings
) -> list[str]:
    """What a plan of that cost is missing, with what ``MAX_COST`` has to do with it."""
    found = list(missing)
    if is_capped and missing:
        found.insert(0, tr("MAX_COST does not buy the whole survey."))
    if 0 < settings.max_cost < cost - OUTPUT:
        found.append(tr("The stops of KEEP alone cost more than MAX_COST."))
    return found


def described(
    solver: SurveySolver, brief: Brief, frame: Frame, walk: FloorWalk, verdict: Verdict
) -> Survey:
    """The solver's plan, with no bound."""
    problem = solver.problem
    site = problem.site
    settings = brief.settings
    route = walk.route
    walked = walk.walked
    stops = _stops(site, verdict, walked)
    cost = settings.cost(sum(stop.views for stop in stops[: len(walked)]), route.length)
    missing = shortfalls(problem, settings, verdict, route, frame)
    missing = with_cost_shortfalls(missing, solver.is_capped, cost, settings)
    seen_pct, seeable = _share_seen(site, verdict)
    targets_needed = targets_warning(verdict, len(walked))
    renumbered = [renumbering_warning()] if solver.is_renumbered else []
    return Survey(
        stops=tuple(stops[: len(walked)]),
        walls=describe_walls(site, settings, verdict),
        length_m=float(route.length),
        view_cost=float(settings.view_cost),
        travel_cost=float(settings.travel_cost),
        lower_bound=None,
        warnings=(
            *missing,
            *renumbered,
            *premises_warnings(site, settings, frame),
            *sight_warnings(site, verdict, frame),
            *targets_needed,
        ),
        floor=brief.floor,
        route=route,
        closed_rooms=tuple(site.closed.areas),
        seen_pct=seen_pct,
        n_groups=verdict.group_count,
        links=_links(verdict, len(walked)),
        done=tuple(stops[len(walked) :]),
        unseen=_unseen_floor(site, verdict),
        shortfalls=tuple(missing),
        seeable=float(seeable),
        doors=_doors(site),
        rooms=tuple(PlannedRoom(r.polygon, r.name, r.is_skipped) for r in site.premises.rooms),
        left_out=tuple(site.premises.left_out),
        no_walk=tuple(each.shape for each in brief.layers.no_walk),
        voids=tuple(each.shape for each in brief.layers.no_walk if each.kind == VOID),
        spacing_mm=verdict.worst_spacing_mm,
        faults=fault_areas(site, settings, verdict, route) if missing else (),
        most_missed=most_missed(site, verdict),
    )
