"""Plan one floor in local metres, and let out only what the verifier accepts."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, LineString

from ..base.arrays import Indices, Mask, Points
from ..base.errors import FloorError, failed_check
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.settings import Settings
from ..geometry.closed import closed_warning
from ..geometry.vectors import distinct, segments
from ..geometry.verify import measure
from ..geometry.walls import Walls
from ..inputs.floors import Floor
from ..plan import Plan, Stop, Wall
from .scene import Scene
from .sight import WallSight
from .solve import Solution, solve
from .verify import WallVerifier

#: Says whether each point wholly sees its wall a-b.
Judge = Callable[[Points, Points, Points], Mask]
#: Angles and ranges that agree to so many decimals are equal.
_TIE_DECIMALS = 6


def best_views(
    walls: Walls, sees: Judge, points: Points, pairs: tuple[Indices, Indices]
) -> Indices:
    """For each wall, the point that sees it most squarely among the proposed pairs, or -1.

    Only what ``sees`` confirms counts.
    """
    point, wall = pairs
    reach, angle = measure(points[point], walls.a[wall], walls.b[wall])
    order = np.lexsort((reach.round(_TIE_DECIMALS), angle.round(_TIE_DECIMALS), wall))
    point = point[order]
    wall = wall[order]
    rank = np.arange(len(wall)) - np.searchsorted(wall, wall)
    best = np.full(len(walls), -1)
    low = 0
    while low <= rank.max(initial=-1):
        rows = np.flatnonzero((rank >= low) & (rank <= 2 * low) & (best[wall] < 0))
        rows = rows[sees(points[point[rows]], walls.a[wall[rows]], walls.b[wall[rows]])]
        seen, first = np.unique(wall[rows], return_index=True)
        best[seen] = point[rows[first]]
        low = 2 * low + 1
    return best


def describe_walls(
    scene: Scene, points: Points, best: Indices, reason: str = ""
) -> tuple[Wall, ...]:
    """All walls in order along the rings, given the ``best`` point for the first so many.

    Those that could be seen, but have no such point, get ``reason``.
    """
    walls, order = scene.all_walls()
    seen = np.flatnonzero(best >= 0)
    views: list[tuple[Any, ...]] = [(None, None, None, reason)] * len(scene.walls)
    views += [(None, None, None, why) for why in scene.reasons]
    measures = measure(points[best[seen]], walls.a[seen], walls.b[seen])
    for i, reach, angle in zip(seen, *(column.tolist() for column in measures)):
        views[i] = int(best[i]) + 1, reach, angle, None
    lines = segments(walls.a, walls.b)
    lengths = walls.lengths.tolist()
    is_piece = [(bool(count > 1),) for count in np.bincount(walls.edge)[walls.edge]]
    return tuple(Wall(lines[i], lengths[i], *views[i] + is_piece[i]) for i in order)


def chance_views(scene: Scene, verifier: WallVerifier, points: Points) -> tuple[Indices, Indices]:
    """For each wall of a closed room its best point or -1; and how many each point sees."""
    walls = scene.unseen[: scene.closed]
    if not len(walls):
        return np.zeros(0, int), np.zeros(len(points), int)
    matrix = WallSight(scene.mesh, walls, scene.limits, scene.monitor).matrix(points)
    return best_views(walls, verifier.sees, points, matrix.nonzero()), np.diff(matrix.indptr)


def unseen_warning(walls: tuple[Wall, ...]) -> list[str]:
    """A warning if some wall is not seen."""
    lengths = [wall.length_m for wall in walls if not wall.seen]
    if not lengths:
        return []
    return [
        tr(
            "{length:.2f} m of wall, in {count} pieces, is not seen. The walls layer says where "
            "and why.",
            singular="{length:.2f} m of wall, in one piece, is not seen. The walls layer "
            "says where and why.",
            length=sum(lengths),
            count=len(lengths),
        )
    ]


def usable_candidates(scene: Scene, points: Points) -> Points:
    """The points where one may stand; those a hair outside are moved in."""
    points, usable = scene.ground.drawn_in(points[distinct(points)])
    usable &= scene.access.may_stand(points)
    if not usable.any():
        raise FloorError(
            tr("No candidate point lies where one can stand on this floor. Check their CRS.")
        )
    if not usable.all():
        scene.warnings.append(
            tr(
                "{count} candidate points are out of reach or too near a wall, and were not used.",
                singular="One candidate point is out of reach or too near a wall, and was "
                "not used.",
                count=np.count_nonzero(~usable),
            )
        )
    return points[usable]


def plan_floor(
    floor: Floor,
    settings: Settings,
    monitor: Monitor,
    start: Points | None = None,
    targets: Geometry | None = None,
    candidates: Points | None = None,
) -> Plan:
    """Plan a tidy floor; with ``candidates``, from those points alone."""
    began = time.monotonic()
    monitor.say(tr("Finding where each wall is seen from…"))
    scene = Scene(floor.polygon, settings.limits, start, targets, monitor)
    scene.warnings += closed_warning(scene.access.closed.rooms, settings.limits, floor.frame)
    if not len(scene.walls) + len(scene.unseen):
        scene.warnings.append(tr("No wall of this floor lies along TARGETS: nothing needs seeing."))
    if candidates is not None:
        candidates = usable_candidates(scene, candidates)
        seen = np.unique(scene.sight.matrix(candidates).indices)
        scene.keep_only(seen, tr("no candidate point sees all of it"))
    return verified_plan(scene, settings, solve(scene, settings, began, candidates))


def verified_plan(scene: Scene, settings: Settings, solution: Solution) -> Plan:
    """The plan for a solution, or an error if it is not feasible."""
    scene.monitor.say(tr("Checking the plan…"))
    tour = solution.tour
    points = solution.tour.viewpoints
    line = [xy for leg in tour.legs for xy in leg.points] or [
        scene.ground.polygon.point_on_surface().coords[0]
    ]
    line = [xy for xy, before in zip(line, [None, *line]) if xy != before]
    route = LineString(line if len(line) > 1 else line * 2)
    verifier = WallVerifier(scene.floor, scene.limits, scene.monitor)
    best = best_views(scene.walls, verifier.sees, points, scene.sight.pairs(points))
    faults = verifier.plan_faults(route, tour.points, points)
    if (best < 0).any():
        faults.append(
            tr(
                "{count} walls are not seen.",
                singular="One wall is not seen.",
                count=np.count_nonzero(best < 0),
            )
        )
    if faults:
        raise failed_check(faults)
    legs = [0.0, *(leg.length for leg in tour.legs)]
    by_chance, counts = chance_views(scene, verifier, points)
    viewing = [row for row in zip(tour.stops, legs, np.cumsum(legs).tolist()) if row[0].view]
    stops = tuple(
        Stop(shapely.Point(stop.place.xy), len(stop.walls) + more, leg, so_far)
        for (stop, leg, so_far), more in zip(viewing, counts.tolist())
    )
    walls = describe_walls(scene, points, np.r_[best, by_chance])
    return Plan(
        stops=stops,
        walls=walls,
        length_m=float(tour.length),
        view_cost=float(settings.view_cost),
        travel_cost=float(settings.travel_cost),
        lower_bound=solution.bound,
        warnings=(*scene.warnings, *solution.warnings, *unseen_warning(walls)),
        floor=scene.floor,
        route=route,
        closed_rooms=tuple(scene.access.closed.areas),
        notes=tuple(solution.notes),
        lp_value=solution.lp_value,
        view_frequency=solution.view_frequency,
    )
