"""Work with plans and routes that the user already has."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, LineString, Point

from ..base.arrays import Array, Indices, Mask, Points
from ..base.budget import Budget
from ..base.errors import FloorError
from ..base.messages import listed, tr
from ..base.progress import Monitor
from ..base.settings import Settings
from ..geometry.closed import closed_warning
from ..geometry.outlines import wall_outlines
from ..geometry.stretches import laid_out, seen_stretches
from ..geometry.tolerances import OUTPUT, PRINTED
from ..geometry.vectors import distinct, edges_of, norm
from ..geometry.walls import Walls
from ..inputs.floors import Floor
from ..plan import Coverage, Stop
from ..solvers.intervals import length_within, united
from ..solvers.refutation import checked_bound
from ..solvers.set_cover.search import fewest_rows
from .length_bound import length_bounds
from .planner import best_views, chance_views, describe_walls, unseen_warning
from .pool import least_views
from .regions import crossings
from .scene import Scene
from .sight import WallSight
from .tour import Tour
from .verify import WallVerifier

_WALLS_AT_ONCE = 500
#: Nominal seconds for the bound, and for the cover.
_BOUND_SECONDS_PER_WALL = 1e-3
_COVER_SECONDS_PER_WALL = 2e-3
_COVER_BASE_SECONDS = 0.5
_BOUND_EFFORT = 0.5
#: The user's stops guide the bound on length unless they are far more than needed: so many times
#: the fewest, and so many more.
_MOST_STOPS_FACTOR = 4
_MOST_SPARE_STOPS = 20
#: By how much rounding one stop's coordinates may shorten the route.
_ROUNDING_PER_STOP_M = 4 * PRINTED


@dataclass(frozen=True)
class Audit(Coverage):
    """Also whether the route stays inside, and whether it makes a whole plan with the stops.

    ``seen_m`` is the length of wall of which each point is seen by some stop.
    """

    route_inside: bool
    walkable: bool
    seen_m: float


def _lines(route: list[LineString]) -> list[LineString]:
    """Join the pieces that follow on from each other, keeping their order."""
    chains: list[Points] = []
    for xy in map(shapely.get_coordinates, route):
        if chains and (chains[-1][-1] == xy[0]).all():
            xy = np.concatenate([chains.pop(), xy[1:]])
        chains.append(xy)
    return [LineString(xy) for xy in chains]


def _views_within_rounding(
    scene: Scene, walls: Walls, verifier: WallVerifier, points: Points
) -> Indices:
    """For each wall, a point that sees it or would if moved by a rounding error; or -1."""
    best = np.full(len(walls), -1)
    tree = shapely.STRtree(shapely.points(points))
    reach = scene.limits.max_range and scene.limits.max_range + 2 * PRINTED
    for first in range(0, len(walls), _WALLS_AT_ONCE):
        batch = walls[first : first + _WALLS_AT_ONCE]
        outlines = wall_outlines(scene.mesh, batch.edge, batch.a, batch.b, reach, scene.monitor)
        wall, point = tree.query(shapely.buffer(shapely.envelope(outlines), PRINTED))
        good = verifier.within_limits(points[point], batch.a[wall], batch.b[wall], PRINTED)
        wall = wall[good]
        point = point[good]
        links = shapely.shortest_line(outlines[wall], shapely.points(points[point]))
        near = np.flatnonzero(shapely.length(links) <= PRINTED)
        wall = wall[near]
        point = point[near]
        moved = shapely.get_coordinates(links[near])[::2]
        good = verifier.in_sight(moved, batch.a[wall], batch.b[wall], np.ones(len(wall), bool))
        best[first + wall[good]] = point[good]
    return best


def _seen_length(scene: Scene, points: Points, best: Indices) -> float:
    """The length of wall that is seen point by point, given each wall's ``best`` point."""
    low, high = laid_out(scene.mesh, scene.all_walls()[0])
    seen = seen_stretches(scene.mesh, points, scene.limits, scene.monitor)
    whole = np.flatnonzero(best >= 0)
    union = united(np.r_[seen.low, low[whole]], np.r_[seen.high, high[whole]])
    return float(length_within(low, high, *union).sum())


def _stops_on_floor(
    scene: Scene, verifier: WallVerifier, points: Points, names: Array
) -> tuple[Points, Mask, list[str]]:
    """The points with rounding errors off the floor undone; which are on it; and warnings."""
    points, on_floor = scene.mesh.drawn_in(points, PRINTED)
    shortfall = scene.limits.stop_clearance - verifier.distance_to_walls(shapely.points(points))
    too_near = on_floor & (shortfall > OUTPUT)
    warnings = []
    if not on_floor.all():
        warnings.append(
            tr(
                "{count} viewpoints are off the floor, and see nothing: {names}.",
                singular="One viewpoint is off the floor, and sees nothing: {names}.",
                count=np.count_nonzero(~on_floor),
                names=listed(names[~on_floor].tolist()),
            )
        )
    if too_near.any():
        warnings.append(
            tr(
                "{count} stops are too near a wall, by up to {shortfall:.1f} mm: {names}. What "
                "they see is counted.",
                singular="One stop is too near a wall, by {shortfall:.1f} mm: {names}. What "
                "it sees is counted.",
                count=np.count_nonzero(too_near),
                shortfall=1000 * shortfall[too_near].max(),
                names=listed(names[too_near].tolist()),
            )
        )
    return points, on_floor, warnings


def _route_warnings(
    verifier: WallVerifier, lines: list[LineString], points: Points, names: Array
) -> list[str]:
    if len(lines) == 1:
        warnings = verifier.route_faults(lines[0])
    else:
        warnings = [tr("The route is in {count} separate pieces.", count=len(lines))]
        if not all(verifier.may_walk(line) for line in lines):
            warnings.append(tr("The route leaves the floor, or comes too near a wall."))
    missed = shapely.distance(shapely.points(points), shapely.MultiLineString(lines)) > PRINTED
    if missed.any():
        warnings.append(
            tr(
                "The route misses {count} of its stops: {names}.",
                count=np.count_nonzero(missed),
                names=listed(names[missed].tolist()),
            )
        )
    return warnings


def check_plan(
    floor: Floor,
    settings: Settings,
    monitor: Monitor,
    viewpoints: list[tuple[Point, str]],
    route: list[LineString],
    targets: Geometry | None = None,
) -> Audit:
    """Audit viewpoints, each with its name, and a route if there is one."""
    spots = [point for point, _ in viewpoints]
    limits = settings.limits
    names = np.array([name for _, name in viewpoints], dtype=object)
    given = shapely.get_coordinates(np.array(spots, dtype=object))
    visited = shapely.GeometryCollection([*spots, *route])
    scene = Scene(
        floor.polygon, limits, None, targets, monitor, None if visited.is_empty else visited
    )
    verifier = WallVerifier(floor.polygon, limits, monitor)
    walls = scene.all_walls()[0]
    points, on_floor, warnings = _stops_on_floor(scene, verifier, given, names)
    # The engine's sight only proposes; the verifier decides.
    sight = WallSight(scene.mesh, walls, limits, monitor) if len(scene.unseen) else scene.sight
    matrix = sight.matrix(points)
    best = best_views(walls, verifier.sees, points, matrix.nonzero())
    rest = np.flatnonzero(best < 0)
    seeing = np.r_[np.flatnonzero(on_floor), -1]
    best[rest] = seeing[_views_within_rounding(scene, walls[rest], verifier, points[on_floor])]
    described = describe_walls(scene, points, best, tr("no viewpoint sees all of it"))
    lines = _lines(route)
    warnings += _route_warnings(verifier, lines, given, names) if lines else []
    counts = np.diff(matrix.indptr).tolist()
    length = float(sum(line.length for line in lines))
    walkable = bool(lines) and not warnings
    bound: float | None = _bound(scene, settings, points[on_floor])
    if walkable and (best[: len(scene.walls)] >= 0).all() and bound:
        rounding = settings.travel_cost * _ROUNDING_PER_STOP_M * len(points)
        bound, refuted = checked_bound(bound, settings.cost(len(points), length), rounding)
        warnings += refuted
    warnings += closed_warning(scene.access.closed.rooms, limits, floor.frame)
    return Audit(
        stops=tuple(Stop(at, count, 0.0, 0.0) for at, count in zip(spots, counts)),
        walls=described,
        length_m=length,
        view_cost=settings.view_cost,
        travel_cost=settings.travel_cost,
        lower_bound=bound,
        warnings=(*warnings, *unseen_warning(described)),
        route_inside=all(verifier.may_walk(line) for line in lines),
        walkable=walkable,
        seen_m=_seen_length(scene, points[on_floor], best),
    )


def _bound(scene: Scene, settings: Settings, points: Points) -> float:
    """A bound on any complete plan for the floor, whatever its start."""
    if not len(scene.walls) or isinstance(scene.access.walkable, shapely.MultiPolygon):
        return 0.0
    budget = Budget(_BOUND_SECONDS_PER_WALL * len(scene.walls))
    views = least_views(scene)
    length = 0.0
    points = points[scene.ground.holds(points)]
    most_stops = _MOST_STOPS_FACTOR * views + _MOST_SPARE_STOPS
    if settings.travel_cost and views > 1 and 1 < len(points) <= most_stops:
        length = max(length_bounds(Tour.through(scene, points), _BOUND_EFFORT, budget), default=0.0)
    return settings.cost(views, length)


def viewpoints_on_route(
    floor: Floor,
    settings: Settings,
    monitor: Monitor,
    route: list[LineString],
    targets: Geometry | None = None,
) -> Audit:
    """The fewest viewpoints on a route that see all that can be seen from it."""
    if not route:
        raise FloorError(tr("No route lies on this floor. Draw one, or check its CRS."))
    limits = settings.limits
    lines = _lines(route)
    scene = Scene(floor.polygon, limits, None, targets, monitor, shapely.MultiLineString(route))
    verifier = WallVerifier(floor.polygon, limits, monitor)
    _, a, b = edges_of(np.array(lines, dtype=object))
    if not len(a):
        a = shapely.get_coordinates(lines[0])[:1]
        b = a
    # What a point of the route sees changes only where the route crosses a region's border.
    borders = scene.regions.borders
    steps = np.arange(len(a))
    step, _, points = crossings(a, b, borders.p, borders.q)
    step = np.r_[step, steps, steps]
    points = np.concatenate([points, a, b])
    lengths = norm(b - a)
    walked = (np.cumsum(lengths) - lengths)[step] + norm(points - a[step])
    order = np.argsort(walked, kind="stable")
    step = step[order]
    points = points[order]
    walked = walked[order]
    # Points between crossings come first: a viewpoint there need not be found to the millimetre.
    same = np.flatnonzero(step[:-1] == step[1:])
    points = np.concatenate([(points[same] + points[same + 1]) / 2, points])
    walked = np.concatenate([(walked[same] + walked[same + 1]) / 2, walked])
    keep = distinct(points)
    keep = keep[scene.mesh.holds(points[keep]) & verifier.may_stand(points[keep])]
    matrix = scene.sight.matrix(points[keep])
    cover = fewest_rows(
        matrix, Budget(_COVER_BASE_SECONDS + _COVER_SECONDS_PER_WALL * len(scene.walls)), monitor
    )
    rows = cover.rows[np.argsort(walked[keep[cover.rows]], kind="stable")]
    points = points[keep[rows]]
    walked = walked[keep[rows]]
    by_chance, counts = chance_views(scene, verifier, points)
    best = best_views(scene.walls, verifier.sees, points, matrix[rows].nonzero())
    best = np.r_[best, by_chance]
    walls = describe_walls(scene, points, best, tr("no point of the route sees all of it"))
    columns = np.diff(matrix[rows].indptr) + counts, np.diff(walked, prepend=0.0), walked
    stops = tuple(map(Stop, shapely.points(points), *(column.tolist() for column in columns)))
    inside = all(verifier.may_walk(line) for line in lines)
    warnings = closed_warning(scene.access.closed.rooms, limits, floor.frame)
    warnings += unseen_warning(walls)
    if not inside:
        warnings.append(tr("The route leaves the floor, or comes too near a wall."))
    if cover.least < len(rows):
        warnings.append(
            tr(
                "{count} viewpoints were found; it is only proven that {least} are needed.",
                count=len(rows),
                least=cover.least,
            )
        )
    return Audit(
        stops=stops,
        walls=walls,
        length_m=float(lengths.sum()),
        view_cost=settings.view_cost,
        travel_cost=settings.travel_cost,
        lower_bound=None,
        warnings=tuple(warnings),
        route_inside=inside,
        walkable=False,
        seen_m=_seen_length(scene, points, best),
    )
