"""The gates of the bound on length: short pieces of window, of which a route must meet some.

A route must enter each wall's region, so it meets one of that region's windows. Windows are cut
into gates. A known tour only suggests which walls to use and where to cut finely.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..base.arrays import Floats, Geometries, Indices, Mask, Points
from ..geometry.distances import end_distances, group_distances
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import divide, norm, segments
from .regions import Borders, Regions
from .scene import Scene
from .tour import Tour

#: Points of the route that measure for how long each wall is in view.
_ROUTE_SAMPLES_PER_WALL = 4
#: In ranking walls by that, a metre of window counts as this much route.
_WINDOW_WEIGHT = 0.02
#: The most windows, for each gate that is asked for; and the pieces that gates are joined from.
_WINDOWS_PER_GATE = 1.2
_PIECES_PER_GATE = 4
#: A gate's length follows its distance from the route, plus so many average legs.
_NEAR_ROUTE_LEGS = 0.3
_POINTS_AT_ONCE = 5000


@dataclass(frozen=True)
class Gates:
    """Gates p-q, sorted by ``group``, and each group's wall. With a start, group 0 is that point
    alone, and its wall is -1."""

    group: Indices
    p: Points
    q: Points
    walls: Indices

    @property
    def middles(self) -> Points:
        return (self.p + self.q) / 2

    @property
    def halves(self) -> Points:
        return (self.q - self.p) / 2

    @property
    def first(self) -> Indices:
        return np.searchsorted(self.group, np.arange(self.group[-1] + 2))


def _route_samples(tour: Tour, count: int) -> Points:
    """About ``count`` evenly spaced points of the route."""
    a, b = tour.straight_pieces()
    pieces = np.ceil(norm(b - a) * count / tour.length).astype(int)
    return divide(a, b, pieces)[1]


def forcing_walls(tour: Tour) -> list[list[int]]:
    """For each viewpoint, the walls that most force the route to go there, best first."""
    scene = tour.scene
    trail = _route_samples(tour, _ROUTE_SAMPLES_PER_WALL * len(scene.walls))
    exposure = np.bincount(scene.sight.matrix(trail).indices, minlength=len(scene.walls))
    windows = scene.regions.windows
    width = np.bincount(windows.owner, norm(windows.q - windows.p), len(scene.walls))
    exposure = exposure * tour.length / len(trail)
    view_counts = tour.view_counts()
    ranked = []
    for stop in tour.stops:
        walls = stop.walls[view_counts[stop.walls] <= 2]
        ease = exposure[walls] + _WINDOW_WEIGHT * width[walls]
        by_exposure = walls[np.argsort(ease, kind="stable")]
        by_width = walls[np.argsort(width[walls] + exposure[walls], kind="stable")]
        ranked.append(list(dict.fromkeys(np.c_[by_exposure, by_width].ravel().tolist())))
    return ranked


def _has_one_apart(shapes: Geometries) -> Mask:
    """For each shape, whether another is clearly apart from it."""
    tree = shapely.STRtree(shapes)
    one, other = tree.query(shapes, "intersects")
    meets = np.zeros((len(shapes),) * 2, bool)
    meets[one, other] = True
    apart = np.zeros(len(shapes), bool)
    for i, row in enumerate(meets):
        apart[i] = any(shapes[i].distance(shapes[j]) > OUTPUT for j in np.flatnonzero(~row))
    return apart


def _regions_to_enter(scene: Scene, regions: Regions) -> Mask:
    """Which regions the route has a point outside of, so that it must cross their border."""
    # A region counts as apart only beyond the tolerance, as a plan may see from that near it.
    if scene.start is None:
        # Without a start, a route could lie inside a region; but not if another is apart from it.
        entered = _has_one_apart(regions.shapes)
    else:
        entered = shapely.distance(regions.shapes, shapely.points(scene.start)) > OUTPUT
    # A region that is all tolerance has windows that cannot be told from walls.
    return entered & (regions.areas > OUTPUT * shapely.length(regions.shapes))


def _affordable_windows(regions: Regions, entered: Mask, count: int) -> Borders:
    """Each window needs a gate at least, so the regions with most windows may have to go."""
    window_counts = np.bincount(regions.windows.owner, minlength=len(entered)) * entered
    order = np.argsort(window_counts, kind="stable")
    kept = entered.copy()
    kept[order[np.cumsum(window_counts[order]) > _WINDOWS_PER_GATE * count]] = False
    return regions.windows[kept[regions.windows.owner]]


def _distance_to_route(tour: Tour, points: Points) -> Floats:
    route = shapely.STRtree(segments(*tour.straight_pieces()))
    spots = shapely.points(points)
    away = np.zeros(len(points))
    for rows in np.array_split(np.arange(len(points)), len(points) // _POINTS_AT_ONCE + 1):
        tour.scene.monitor.check()
        away[rows] = route.query_nearest(spots[rows], return_distance=True, all_matches=False)[1]
    return away


def _cut_into_gates(tour: Tour, walls: Indices, windows: Borders, count: int) -> Gates:
    """Gates lengthen with their distance from the route, where a short walk is unlikely to go."""
    length = norm(windows.q - windows.p)
    parent, p, q = divide(
        windows.p, windows.q, np.ceil(length * count * _PIECES_PER_GATE / length.sum()).astype(int)
    )
    away = _distance_to_route(tour, (p + q) / 2)
    density = norm(q - p) / (away + _NEAR_ROUTE_LEGS * tour.length / len(tour.stops))
    density *= max(count - len(windows) / 2, count / 2) / density.sum()
    before = np.cumsum(density) - density
    before -= before[np.searchsorted(parent, parent)]
    first = np.flatnonzero(
        (np.diff(parent, prepend=-1) > 0) | (np.diff(before // 1, prepend=0) > 0)
    )
    owners, group = np.unique(windows.owner[parent[first]], return_inverse=True)
    return Gates(group, p[first], q[np.r_[first[1:], len(q)] - 1], walls[owners])


def gates_for(tour: Tour, walls: Indices, count: int) -> Gates | None:
    """About ``count`` gates into the regions of those walls that the route must enter."""
    if not len(walls):
        return None
    scene = tour.scene
    regions = scene.generous_regions(walls)
    count = int(count * scene.router.table_scale)
    windows = _affordable_windows(regions, _regions_to_enter(scene, regions), count)
    if not len(windows):
        return None
    gates = _cut_into_gates(tour, walls, windows, count)
    if scene.start is None:
        return gates
    start = scene.start[None]
    return Gates(
        np.r_[0, gates.group + 1],
        np.r_[start, gates.p],
        np.r_[start, gates.q],
        np.r_[-1, gates.walls],
    )


def gate_distances(scene: Scene, gates: Gates) -> Floats:
    """Among the gates' ends, ``q`` and then ``p`` of each. The shortest walk through some gates is
    at least that through one end of each."""
    return end_distances(scene.generous_router, gates.middles, gates.halves)


def region_distances(scene: Scene, gates: Gates) -> Floats:
    """For each two groups of gates, a length that no walk from one to the other can beat."""
    return group_distances(scene.generous_router, gates.middles, gates.group, gates.halves)
