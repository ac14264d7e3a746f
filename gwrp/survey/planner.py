"""Plan the survey of one floor in local metres, and report only what the verifier finds."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, LineString

from ..base.arrays import XY, Points
from ..base.errors import failed_check
from ..base.messages import listed, tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..geometry.closed import closed_warning
from ..geometry.headings import heading_towards
from ..geometry.stretches import edge_offsets
from ..geometry.tolerances import OUTPUT, PRINTED
from ..geometry.vectors import norm, parts_of
from ..geometry.verify import FloorVerifier
from ..inputs.floors import Floor
from ..plan import Link, Stop, Survey
from ..routing.cycle import closed
from ..routing.given_order import renumbering_warning
from ..routing.route import Route
from ..solvers.intervals import clipped
from ..solvers.partial.runs import running_sum
from ..solvers.refutation import checked_bound
from .bound import lower_bound
from .judge import Verdict
from .remarks import shortfalls, targets_warning
from .site import SurveyLayers, SurveySite
from .solve import SurveySolver
from .stretches import describe_walls

#: Less wall that cannot be seen is not worth a warning.
_LEAST_HIDDEN_M = 0.05
#: Unseen floor with less area for each metre of its border is a rounding error.
_SLIVER_M = 10 * OUTPUT
_CHECKED_PROGRESS = 0.9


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
    faults = FloorVerifier(site.floor, site.limits, site.monitor).plan_faults(
        LineString(on_ground), anchors, problem.places[selection.movable]
    )
    if site.obstacles.buffer(-OUTPUT).intersects(route):
        faults.append(tr("The route crosses NO_WALK."))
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
    headings = _headings_to_objects(site, verdict)
    return [
        replace(stop, heading=heading, align_to=earlier)
        for stop, heading, earlier in zip(stops, headings, align_to + [None] * done)
    ]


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


def _warnings(site: SurveySite, verdict: Verdict, floor: Floor) -> list[str]:
    warnings = site.warnings + closed_warning(site.closed.rooms, site.limits, floor.frame)
    eyes = site.keep_places[0]
    near = (
        verdict.verifier.distance_to_walls(shapely.points(eyes))
        < site.limits.stop_clearance - PRINTED
    )
    names = [mark.name for mark, is_near in zip(site.keep, near) if is_near and not mark.done]
    if names:
        warnings.append(
            tr(
                "Stops of KEEP that are too near a wall, and stay there: {names}.",
                names=listed(names),
            )
        )
    hidden = (
        site.walls(site.mesh)[0].lengths.sum() - (verdict.seeable[1] - verdict.seeable[0]).sum()
    )
    if "walls" in verdict.sizes and hidden >= _LEAST_HIDDEN_M:
        warnings.append(
            tr(
                "{length:.2f} m of wall cannot be seen from any place to stop, and does not count "
                "against the coverage. The walls layer says where.",
                length=hidden,
            )
        )
    if site.targets is not None and not any(map(len, site.walls(site.mesh))):
        warnings.append(tr("No wall of this floor lies along TARGETS: nothing needs seeing."))
    return warnings


def _share_seen(site: SurveySite, verdict: Verdict) -> tuple[float, float]:
    """The lower of the percentages that are asked for, or else that of the objects; and of what."""
    if verdict.sizes:
        kind = min(verdict.sizes, key=verdict.percent)
        total = next(iter(verdict.sizes.values()))[0]
        return verdict.percent(kind) if total > 0 or site.targets is not None else 0.0, total
    count = len(site.objects)
    return 100 * (1 - len(verdict.missed_objects) / max(count, 1)), count


def plan_survey_floor(
    floor: Floor,
    settings: SurveySettings,
    monitor: Monitor,
    start: Points | None,
    targets: Geometry | None,
    layers: SurveyLayers,
) -> Survey:
    """Plan a tidy floor."""
    began = time.monotonic()
    monitor.say(tr("Finding what can be seen from where…"))
    site = SurveySite(floor.polygon, settings.limits, layers, start, targets, monitor)
    solver = SurveySolver(site, settings, began)
    solver.run()
    problem = solver.problem
    selection = solver.selection
    monitor.say(tr("Checking the plan…"))
    route, walked, faults = _walk(solver, site)
    verdict = Verdict(problem, settings, selection.stops)
    faults += _order_faults(verdict, len(walked))
    if faults:
        raise failed_check(faults)
    cost = settings.cost(len(walked), route.length)
    missing = shortfalls(problem, settings, verdict, floor.frame)
    if solver.is_capped and missing:
        missing.insert(0, tr("MAX_COST does not buy the whole survey."))
    if 0 < settings.max_cost < cost - OUTPUT:
        missing.append(tr("The stops of KEEP alone cost more than MAX_COST."))
    monitor.report(_CHECKED_PROGRESS)
    bound = None
    refuted = list[str]()
    if verdict.gap_holds and all(verdict.spare(kind) >= 0 for kind in verdict.sizes):
        seen_area = site.open_area.area - verdict.unseen_area.area if settings.sees_area else 0.0
        deadline = began + settings.time_limit if settings.time_limit else None
        monitor.say(tr("Proving how little any plan could cost…"))
        least = lower_bound(problem, settings, selection, seen_area, deadline)
        bound, refuted = checked_bound(least, cost, settings.travel_cost * OUTPUT)
    stops = _stops(site, verdict, walked)
    seen_pct, seeable = _share_seen(site, verdict)
    unseen = (
        verdict.verifier.unseen_area(site.floor, verdict.sightings)
        if site.closed.areas
        else verdict.unseen_area
    )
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
            *_warnings(site, verdict, floor),
            *targets_needed,
            *refuted,
        ),
        floor=site.floor,
        route=route,
        closed_rooms=tuple(site.closed.areas),
        seen_pct=seen_pct,
        n_groups=verdict.group_count,
        links=_links(verdict, len(walked)),
        done=tuple(stops[len(walked) :]),
        unseen=tuple(part for part in parts_of(unseen, 2) if part.area > _SLIVER_M * part.length),
        shortfalls=tuple(missing),
        seeable=float(seeable),
    )
