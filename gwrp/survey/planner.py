"""Plan the survey of one floor in local metres, and report only what the verifier finds."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from shapely import Geometry, LineString

from ..base.arrays import XY, Points
from ..base.errors import failed_check
from ..base.messages import listed, tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..geometry.headings import heading_towards
from ..geometry.stretches import edge_offsets
from ..geometry.tolerances import OUTPUT, SLIVER
from ..geometry.vectors import norm, parts_of
from ..inputs.floors import Floor
from ..inputs.marks import Mark
from ..inputs.survey_layers import SurveyLayers
from ..plan import Link, PlannedDoor, PlannedRoom, Stop, Survey
from ..routing.cycle import closed
from ..routing.given_order import renumbering_warning
from ..routing.route import Route
from ..solvers.intervals import clipped
from ..solvers.partial.runs import running_sum
from ..solvers.refutation import checked_bound
from .bound import lower_bound
from .faults import fault_areas, most_missed
from .judge import Verdict
from .memory import Brief, prepared
from .mending import mended
from .previews import Enough, Previews, Watcher
from .remarks import premises_warnings, shortfalls, sight_warnings, targets_warning
from .site import SurveySite
from .solve import SurveySolver
from .stretches import describe_walls
from .verify_rooms import are_in_doorways, door_faults, skip_faults

_CHECKED_PROGRESS = 0.9


def _door_and_room_faults(site: SurveySite, route: LineString, chosen: Points) -> list[str]:
    across = [each for each in site.premises.doorways if each.is_on_floor]
    shut = [door for each in across for door in each.doors if door.is_shut]
    faults = door_faults(site.floor, list(site.leaves), shut, route)
    faults += skip_faults(site.premises.rooms, route)
    if any(are_in_doorways([door for each in site.doorways for door in each.doors], chosen)):
        faults.append(tr("A stop stands in a doorway."))
    return faults


def _walk(solver: SurveySolver, site: SurveySite) -> tuple[LineString, list[float], list[str]]:
    """The route, how far along it each visited stop is, and what is wrong with it.

    A stop to keep that is too near a wall is reached by a short step off the ground and back.
    """
    selection = solver.selection
    problem = solver.problem
    walked = selection.route
    nodes = np.array(walked.places, int)
    anchors = problem.anchors(nodes)
    if len(nodes):
        anchor_of = dict(zip(walked.places, map(tuple, anchors.tolist())))
        on_floor = walked.mapped(anchor_of.__getitem__)
    else:
        anchors = shapely.get_coordinates(site.room.point_on_surface())
        on_floor = Route((), start=tuple(anchors[0].tolist()))
    line = list[XY]()
    on_ground = list[XY]()
    ends = []
    for i, way in enumerate(on_floor.ways(site.travel)):
        if i in on_floor.stop_positions:
            if i > 0:
                line += way.points[:1]
            line.append(tuple(problem.places[nodes[i]].tolist()))
            ends.append(len(line) - 1)
        line += way.points
        on_ground += way.points
    xy = np.array(closed(line) if on_floor.is_closed else line)
    steps = norm(np.diff(xy, axis=0))
    distinct_xy = xy[np.r_[True, steps > 0]]
    route = LineString(distinct_xy if len(distinct_xy) > 1 else xy[:2])
    faults = site.verifier.plan_faults(
        LineString(on_ground), anchors, problem.places[selection.movable]
    )
    if site.furniture.buffer(-OUTPUT).intersects(route):
        faults.append(tr("The route crosses NO_WALK."))
    faults += _door_and_room_faults(site, route, problem.places[selection.movable])
    return route, running_sum(steps)[ends].tolist(), faults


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


def _judged(solver: SurveySolver, settings: SurveySettings, length_m: float) -> Verdict:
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


def _order_faults(verdict: Verdict, visited: int) -> list[str]:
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


def _described(
    solver: SurveySolver,
    settings: SurveySettings,
    floor: Floor,
    layers: SurveyLayers,
    deadline: float | None,
    is_proven: bool,
) -> Survey:
    """The solver's plan, checked; and with its bound, as far as that is had by the deadline."""
    problem = solver.problem
    site = problem.site
    monitor = site.monitor
    selection = solver.selection
    route, walked, faults = _walk(solver, site)
    verdict = _judged(solver, settings, route.length)
    faults += _order_faults(verdict, len(walked))
    if faults:
        raise failed_check(faults)
    stops = _stops(site, verdict, walked)
    cost = settings.cost(sum(stop.views for stop in stops[: len(walked)]), route.length)
    missing = shortfalls(problem, settings, verdict, route, floor.frame)
    if solver.is_capped and missing:
        missing.insert(0, tr("MAX_COST does not buy the whole survey."))
    if 0 < settings.max_cost < cost - OUTPUT:
        missing.append(tr("The stops of KEEP alone cost more than MAX_COST."))
    bound = None
    refuted = list[str]()
    is_covered = all(verdict.spare(kind) >= 0 for kind in verdict.sizes)
    if is_proven and is_covered and verdict.gap_holds and not verdict.missed_rooms:
        seen_area = site.open_area.area - verdict.unseen_area.area if settings.sees_area else 0.0
        monitor.report(_CHECKED_PROGRESS)
        monitor.say(tr("Proving how little any plan could cost…"))
        least = lower_bound(problem, settings, selection, seen_area, deadline)
        bound, refuted = checked_bound(least, cost, settings.travel_cost * OUTPUT)
    seen_pct, seeable = _share_seen(site, verdict)
    targets_needed = targets_warning(verdict, len(walked))
    renumbered = [renumbering_warning()] if solver.is_renumbered else []
    return Survey(
        stops=tuple(stops[: len(walked)]),
        walls=describe_walls(site, settings, verdict),
        length_m=float(route.length),
        view_cost=float(settings.view_cost),
        travel_cost=float(settings.travel_cost),
        lower_bound=bound,
        warnings=(
            *missing,
            *renumbered,
            *premises_warnings(site, settings, floor.frame),
            *sight_warnings(site, verdict, floor.frame),
            *targets_needed,
            *refuted,
        ),
        floor=floor.polygon,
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
        no_walk=tuple(each.shape for each in layers.no_walk),
        spacing_mm=verdict.worst_spacing_mm,
        faults=fault_areas(site, settings, verdict, route) if missing else (),
        most_missed=most_missed(site, verdict),
    )


def plan_survey_floor(
    floor: Floor,
    settings: SurveySettings,
    monitor: Monitor,
    start: Points | None,
    targets: Geometry | None,
    layers: SurveyLayers,
    watcher: Watcher | None = None,
) -> Survey:
    """Plan a tidy floor."""

    def plan_with(rules: SurveySettings, keep: Sequence[Mark]) -> Survey:
        part = monitor.part(0, 1)
        return plan_survey_floor(
            floor, rules, part, start, targets, replace(layers, keep=tuple(keep))
        )

    if settings.mend and layers.keep:
        return mended(plan_with, settings, layers.keep)
    began = time.monotonic()
    deadline = began + settings.time_limit if settings.time_limit else None
    monitor.say(tr("Finding what can be seen from where…"))
    brief = Brief(
        floor.polygon, settings, layers, None if start is None else (start[0], start[1]), targets
    )
    describe = partial(_described, settings=settings, floor=floor, layers=layers, deadline=deadline)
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
