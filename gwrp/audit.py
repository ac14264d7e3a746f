"""Work with plans and routes that the user already has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from .errors import FloorError
from .geometry.arrays import Array, distinct, edges_of, norm
from .geometry.regions import crossings
from .geometry.scene import Scene
from .messages import tr
from .plan import Coverage, Stop
from .planner import best_views, describe_walls, unseen_warning
from .progress import Budget, Monitor
from .settings import Settings
from .solvers.bounds.travel import length_bounds
from .solvers.cover import fewest_rows
from .solvers.pool import least_views
from .solvers.tour import Tour
from .verify import Verifier

#: Pairs of a point and a wall that are put to the verifier together.
_PAIRS_AT_ONCE = 500_000


@dataclass(frozen=True)
class Audit(Coverage):
    """Also whether the route stays inside, and whether it makes a whole plan with the stops."""

    route_inside: bool
    walkable: bool


def _lines(route: list[LineString]) -> list[LineString]:
    """Join the pieces that follow on from each other, keeping their order."""
    chains: list[Array] = []
    for xy in map(shapely.get_coordinates, route):
        if chains and (chains[-1][-1] == xy[0]).all():
            xy = np.concatenate([chains.pop(), xy[1:]])
        chains.append(xy)
    return [LineString(xy) for xy in chains]


def check_plan(
    floor: Polygon,
    settings: Settings,
    monitor: Monitor,
    viewpoints: list[Point],
    route: list[LineString],
    targets: Any = None,
) -> Audit:
    """Audit viewpoints, and a route if there is one, on a tidy floor."""
    points = shapely.get_coordinates(np.array(viewpoints, dtype=object))
    visited = shapely.GeometryCollection([*viewpoints, *route])
    scene = Scene(
        floor, settings.limits, None, targets, monitor, None if visited.is_empty else visited
    )
    verifier, warnings = Verifier(floor, settings.limits, monitor), []
    allowed = np.flatnonzero(verifier.may_stand(shapely.points(points)))
    if len(allowed) < len(points):
        warnings.append(
            tr(
                "{count} viewpoints are off the floor or too near a wall, and see nothing.",
                count=len(points) - len(allowed),
            )
        )
    # The engine's sight only proposes. Walls that it leaves are tried from every viewpoint.
    point, wall = scene.sight.pairs(points[allowed])
    best = best_views(scene, verifier, points, (allowed[point], wall))
    rest = np.flatnonzero(best < 0)
    for walls in np.array_split(rest, len(rest) * len(allowed) // _PAIRS_AT_ONCE + 1):
        pairs = np.tile(allowed, len(walls)), np.repeat(walls, len(allowed))
        best[walls] = best_views(scene, verifier, points, pairs)[walls]
    described = describe_walls(scene, points, best, tr("no viewpoint sees all of it"))
    lines = _lines(route)
    inside = all(verifier.may_walk(line) for line in lines)
    if len(lines) == 1:
        warnings += verifier.route_faults(lines[0], points)
    elif lines:
        warnings.append(tr("The route is in {count} separate pieces.", count=len(lines)))
        warnings += [] if inside else [tr("The route leaves the floor, or comes too near a wall.")]
    counts = np.diff(scene.sight.matrix(points).indptr).tolist()
    stops = tuple(Stop(at, n, 0.0, 0.0) for at, n in zip(shapely.points(points), counts))
    length = float(sum(line.length for line in lines))
    bound = _bound(scene, settings, points[allowed])
    costs, walkable = (settings.view_cost, settings.travel_cost), bool(lines) and not warnings
    return Audit(
        stops,
        described,
        length,
        *costs,
        bound,
        (*warnings, *unseen_warning(described)),
        inside,
        walkable,
    )


def _bound(scene: Scene, settings: Settings, points: Array) -> float:
    """A bound on any complete plan for the floor, whatever its start."""
    if not len(scene.walls) or isinstance(scene.room, shapely.MultiPolygon):
        return 0.0
    budget = Budget(1e-3 * len(scene.walls))
    views, length = least_views(scene, budget, scene.monitor), 0.0
    points = points[scene.ground.holds(points)]
    if settings.travel_cost and views > 1 and 1 < len(points) <= 4 * views + 20:
        length = max(length_bounds(Tour.through(scene, points), budget), default=0.0)
    return settings.cost(views, length)


def viewpoints_on_route(
    floor: Polygon,
    settings: Settings,
    monitor: Monitor,
    route: list[LineString],
    targets: Any = None,
) -> Audit:
    """The fewest viewpoints on a route that see all that can be seen from it."""
    if not route:
        raise FloorError(tr("No route lies on this floor. Draw one, or check its CRS."))
    scene = Scene(floor, settings.limits, None, targets, monitor, shapely.MultiLineString(route))
    verifier, lines = Verifier(floor, settings.limits, monitor), _lines(route)
    _, a, b = edges_of(np.array(lines, dtype=object))
    if not len(a):
        a = b = shapely.get_coordinates(lines[0])[:1]
    # What a point of the route sees changes only where the route crosses a region's border.
    borders, steps = scene.regions.borders, np.arange(len(a))
    step, _, points = crossings(a, b, borders.p, borders.q)
    step, points = np.r_[step, steps, steps], np.concatenate([points, a, b])
    lengths = norm(b - a)
    walked = (np.cumsum(lengths) - lengths)[step] + norm(points - a[step])
    order = np.argsort(walked, kind="stable")
    step, points, walked = step[order], points[order], walked[order]
    # Points between crossings come first: a viewpoint there need not be found to the millimetre.
    same = np.flatnonzero(step[:-1] == step[1:])
    points = np.concatenate([(points[same] + points[same + 1]) / 2, points])
    walked = np.concatenate([(walked[same] + walked[same + 1]) / 2, walked])
    keep = distinct(points)
    keep = keep[scene.mesh.holds(points[keep]) & verifier.may_stand(shapely.points(points[keep]))]
    matrix = scene.sight.matrix(points[keep])
    cover = fewest_rows(matrix, Budget(0.5 + 2e-3 * len(scene.walls)), monitor)
    rows = cover.rows[np.argsort(walked[keep[cover.rows]], kind="stable")]
    points, walked = points[keep[rows]], walked[keep[rows]]
    best = best_views(scene, verifier, points, matrix[rows].nonzero())
    walls = describe_walls(scene, points, best, tr("no point of the route sees all of it"))
    columns = np.diff(matrix[rows].indptr), np.diff(walked, prepend=0.0), walked
    stops = tuple(map(Stop, shapely.points(points), *(column.tolist() for column in columns)))
    inside, warnings = all(verifier.may_walk(line) for line in lines), unseen_warning(walls)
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
    costs = settings.view_cost, settings.travel_cost
    return Audit(stops, walls, float(lengths.sum()), *costs, 0.0, tuple(warnings), inside, False)
