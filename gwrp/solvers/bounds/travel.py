"""A lower bound on route length that holds for viewpoints anywhere.

A route must enter each wall's region, so it meets one of that region's windows. Windows are cut
into short gates, and the distance between two gates is at least that between their middles less
their half lengths. A known tour only suggests which walls to use and where to cut finely.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ...geometry.arrays import Array, divide, foot, norm, segments
from ...geometry.distances import Distances, group_distances
from ...geometry.scene import Scene
from ...geometry.tolerances import OUTPUT
from ...progress import Budget
from ..ordering import shorten
from ..tour import Tour
from .branching import branch_on_order
from .held_karp import held_karp

#: Branching takes this many regions at most, and gates in proportion to the viewpoints.
_MOST_REGIONS, _GATES_PER_VIEW, _MOST_GATES = 60, 70, 1400
#: Held-Karp is the better bound on long tours, and of no use below this many viewpoints.
_HELD_KARP_VIEWS = 12
#: Distances are tabled in single precision; bounds give up this share to be sure.
_ROUNDING = 1e-5


@dataclass(frozen=True)
class _Gates:
    """Gates p-q, sorted by ``group``. With a start, group 0 is that point alone."""

    group: Array
    p: Array
    q: Array

    @property
    def middles(self) -> Array:
        return (self.p + self.q) / 2

    @property
    def radii(self) -> Array:
        return norm(self.q - self.p) / 2

    @property
    def first(self) -> Array:
        return np.searchsorted(self.group, np.arange(self.group[-1] + 2))


def _along(tour: Tour, count: int) -> Array:
    """About ``count`` evenly spaced points of the route."""
    a, b = tour.strides()
    pieces = np.ceil(norm(b - a) * count / tour.length).astype(int)
    return divide(a, b, pieces)[1]


def _telling_walls(tour: Tour) -> list[list[int]]:
    """For each viewpoint, the walls that most force the route to go there, best first."""
    scene = tour.scene
    trail = _along(tour, 4 * len(scene.walls))
    exposure = np.bincount(scene.sight.matrix(trail).indices, minlength=len(scene.walls))
    windows = scene.regions.windows
    width = np.bincount(windows.owner, norm(windows.q - windows.p), len(scene.walls))
    exposure = exposure * tour.length / len(trail)
    watchers, ranked = tour.watchers(), []
    for stop in tour.stops:
        walls = stop.walls[watchers[stop.walls] <= 2]
        by_exposure = walls[np.argsort(exposure[walls] + 0.02 * width[walls], kind="stable")]
        by_width = walls[np.argsort(width[walls] + exposure[walls], kind="stable")]
        ranked.append(list(dict.fromkeys(np.c_[by_exposure, by_width].ravel().tolist())))
    return ranked


def _has_one_apart(shapes: Array) -> Array:
    """For each shape, whether another is clearly apart from it."""
    tree = shapely.STRtree(shapes)
    one, other = tree.query(shapes, "intersects")
    meets = np.zeros((len(shapes),) * 2, bool)
    meets[one, other] = True
    apart = np.zeros(len(shapes), bool)
    for i, row in enumerate(meets):
        apart[i] = any(shapes[i].distance(shapes[j]) > OUTPUT for j in np.flatnonzero(~row))
    return apart


def _gates(tour: Tour, walls: Array, count: int) -> _Gates | None:
    """About ``count`` gates into the regions of those walls that the route must enter."""
    if not len(walls):
        return None
    scene = tour.scene
    regions = scene.generous_regions(walls)
    # A region counts as apart only beyond the tolerance, as a plan may see from that near it.
    if scene.start is None:
        # Without a start, a route could lie inside a region; but not if another is apart from it.
        entered = _has_one_apart(regions.shapes)
    else:
        entered = shapely.distance(regions.shapes, shapely.points(scene.start)) > OUTPUT
    # A region that is all tolerance has windows that cannot be told from walls.
    entered &= regions.areas > OUTPUT * shapely.length(regions.shapes)
    # Each window needs a gate at least, so the most ragged regions may have to go.
    count = int(count * scene.router.thrift)
    ragged = np.bincount(regions.windows.owner, minlength=len(walls)) * entered
    order = np.argsort(ragged, kind="stable")
    entered[order[np.cumsum(ragged[order]) > 1.2 * count]] = False
    windows = regions.windows[entered[regions.windows.owner]]
    if not len(windows):
        return None
    length = norm(windows.q - windows.p)
    parent, p, q = divide(
        windows.p, windows.q, np.ceil(length * count * 4 / length.sum()).astype(int)
    )
    # Gates lengthen with their distance from the route, where a short walk is unlikely to go.
    route = shapely.STRtree(segments(*tour.strides()))
    middles, away = shapely.points((p + q) / 2), np.zeros(len(p))
    for rows in np.array_split(np.arange(len(p)), len(p) // 5000 + 1):
        scene.monitor.check()
        away[rows] = route.query_nearest(middles[rows], return_distance=True, all_matches=False)[1]
    density = norm(q - p) / (away + 0.3 * tour.length / len(tour.stops))
    density *= max(count - len(windows) / 2, count / 2) / density.sum()
    before = np.cumsum(density) - density
    before -= before[np.searchsorted(parent, parent)]
    first = np.flatnonzero(
        (np.diff(parent, prepend=-1) > 0) | (np.diff(before // 1, prepend=0) > 0)
    )
    group = np.unique(windows.owner[parent[first]], return_inverse=True)[1]
    p, q = p[first], q[np.r_[first[1:], len(q)] - 1]
    if scene.start is None:
        return _Gates(group, p, q)
    return _Gates(np.r_[0, group + 1], np.r_[scene.start[None], p], np.r_[scene.start[None], q])


def _gate_distances(scene: Scene, gates: _Gates) -> Array:
    """For each two gates, a length that no walk from one to the other can beat."""
    radii = gates.radii
    distances = Distances(scene.generous_router, gates.middles)
    table = np.maximum(distances.full() * (1 - _ROUNDING) - radii - radii[:, None], 0)
    if scene.start is not None:
        straight = norm(foot(scene.start, gates.p, gates.q) - scene.start)
        table[0] = table[:, 0] = np.maximum(table[0], straight)
    return table


def _region_distances(scene: Scene, gates: _Gates) -> Array:
    """The same for each two groups of gates."""
    return group_distances(scene.generous_router, gates.middles, gates.group, gates.radii)


def _by_branching(tour: Tour, gates: _Gates, budget: Budget) -> Iterator[float]:
    scene, table = tour.scene, _gate_distances(tour.scene, gates)
    if scene.start is not None:
        yield 2 * float(np.minimum.reduceat(table[0], gates.first[:-1]).max())
    found = branch_on_order(
        table.astype(np.float32), gates.first, tour.length, budget, scene.monitor
    )
    yield found * (1 - _ROUNDING)


def _spread_out(distance: Array) -> Array:
    """The groups, kept in their order, with the longest closed walk from group 0."""
    total, before = np.zeros(len(distance)), np.zeros(len(distance), int)
    for j in range(1, len(distance)):
        options = total[:j] + distance[j, :j]
        before[j] = options.argmax()
        total[j] = options[before[j]]
    chosen = [int((total + distance[0]).argmax())]
    while chosen[-1]:
        chosen.append(int(before[chosen[-1]]))
    return np.array(chosen[::-1])


def _by_held_karp(tour: Tour, gates: _Gates, budget: Budget) -> Iterator[float]:
    scene = tour.scene
    distance = _region_distances(scene, gates)
    # A wide region is a free ride from one side of it to the other. Short tours show which
    # regions serve as such, and the bound rises when they are left out.
    chosen, rng = np.arange(len(distance)), np.random.default_rng(0)
    for _ in range(3):
        chosen = chosen[_spread_out(distance[np.ix_(chosen, chosen)])]
        table = distance[np.ix_(chosen, chosen)].astype(float)
        yield held_karp(table, tour.length, 100, budget, scene.monitor) * (1 - _ROUNDING)
        chosen = chosen[shorten(table, list(range(len(table))), len(table), rng, scene.monitor)]


def length_bounds(tour: Tour, budget: Budget) -> Iterator[float]:
    """Lower bounds, each valid alone, so that the caller may stop at any time."""
    if tour.length <= 0:
        return
    ranked = _telling_walls(tour)

    def pick(each: int) -> Array:
        return np.array(list(dict.fromkeys(wall for walls in ranked for wall in walls[:each])), int)

    if tour.views >= _HELD_KARP_VIEWS:
        # Against the clock, a rough bound comes first, in case the full one is cut short.
        rough = [] if budget.deadline is None else [pick(1)[:: tour.views // 30 + 1]]
        for walls in (*rough, pick(3)):
            gates = _gates(tour, walls, 15 * len(walls))
            if gates is not None:
                yield from _by_held_karp(tour, gates, budget)
    if tour.views <= 3 * _MOST_REGIONS:
        walls = pick(min(max(1, _MOST_REGIONS // tour.views), 4))
        gates = _gates(tour, walls, min(_GATES_PER_VIEW * tour.views, _MOST_GATES))
        if gates is not None:
            yield from _by_branching(tour, gates, budget)
