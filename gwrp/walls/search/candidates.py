"""Candidates for one round of the search, drawn afresh round the route as it stands."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array, Indices, Mask, Points
from ...geometry.paths import Path
from ...geometry.vectors import foot, norm
from ..regions import crossings
from ..scene import Scene
from ..tour import straight_pieces

#: For each candidate that is asked for: the windows drawn, and the most points of each kind.
_WINDOWS_PER_CANDIDATE = 6
_CROSSINGS_PER_CANDIDATE = 2
_ENDS_PER_CANDIDATE = 0.5
#: Crossings are sought between two sets of windows, each of so many times the root of that count.
_CROSSED_WINDOWS_FACTOR = 9
#: The most points of the route that windows are measured from.
_MOST_MARKS = 60
#: The ratio of the candidates that are chosen for being near the route, and near a leg's middle.
_CHOSEN_NEAR_ROUTE = 3
_CHOSEN_NEAR_MIDDLES = 2
_CHOSEN = _CHOSEN_NEAR_ROUTE + _CHOSEN_NEAR_MIDDLES
_ROWS_AT_ONCE = 200
#: Distances that agree to so many decimals are equal.
_TIE_DECIMALS = 6


def random_subset(items: Array, most: int, rng: np.random.Generator) -> Array:
    """A random choice of at most ``most``."""
    return items if len(items) <= most else items[rng.choice(len(items), most, replace=False)]


def border_points(
    scene: Scene, walls: Indices, legs: list[Path], count: int, rng: np.random.Generator
) -> Points:
    """Points on the borders of the walls' regions, where a best viewpoint always can be.

    They are where the route crosses a border, where a border is nearest to the route, and where
    borders end and cross.
    """
    windows = scene.regions.windows
    wanted = np.zeros(len(scene.walls), bool)
    wanted[walls] = True
    # A wall with few windows is hard to see, and each of them may be another way to it.
    windows = windows[wanted[windows.owner]]
    ranks = rng.exponential(size=len(windows)) * np.bincount(windows.owner)[windows.owner] ** 2
    windows = windows[np.argsort(ranks, kind="stable")[: _WINDOWS_PER_CANDIDATE * count]]
    starts, ends = straight_pieces(legs)
    if not len(windows):
        return starts
    on_route = crossings(starts, ends, windows.p, windows.q)[2]
    marks = random_subset(np.concatenate([starts, (starts + ends) / 2]), _MOST_MARKS, rng)
    feet = foot(marks[None], windows.p[:, None], windows.q[:, None])
    gaps = norm(feet - marks[None]) * (1 + rng.random((len(windows), len(marks))))
    feet = feet[np.arange(len(windows)), gaps.argmin(axis=1)]
    crossed = int(_CROSSED_WINDOWS_FACTOR * count**0.5)
    one = windows[random_subset(np.arange(len(windows)), crossed, rng)]
    other = windows[random_subset(np.arange(len(windows)), crossed, rng)]
    corners = crossings(one.p, one.q, other.p, other.q)[2]
    groups = (
        (on_route, 1),
        (feet[:count], 1),
        (corners, _CROSSINGS_PER_CANDIDATE),
        (windows.p[: count // 2], _ENDS_PER_CANDIDATE),
    )
    return np.concatenate(
        [starts, *(random_subset(group, int(count * share), rng) for group, share in groups)]
    )


def _undominated(words: Array, order: Indices) -> Indices:
    """The rows that no row earlier in ``order`` contains. ``words`` holds the rows' bits."""
    kept = order[:0]
    for block in np.array_split(order, len(order) // _ROWS_AT_ONCE + 1):
        rivals = np.concatenate([kept, block])
        inside = np.ones((len(block), len(rivals)), bool)
        for word in words:
            inside &= (word[block, None] & ~word[rivals]) == 0
        inside[:, len(kept) :] &= np.tri(len(block), k=-1, dtype=bool)
        kept = np.concatenate([kept, block[~inside.any(axis=1)]])
    return kept


def most_promising(
    points: Points, sees: Mask, legs: list[Path], count: int, rng: np.random.Generator
) -> Indices:
    """About ``count`` of the points: those that see most for their distance from the route."""
    useful = np.flatnonzero(sees.any(axis=1))
    if len(useful) <= count:
        return useful
    points = points[useful]
    sees = sees[useful]
    packed = np.packbits(sees, axis=1)
    packed = np.ascontiguousarray(np.pad(packed, ((0, 0), (0, -packed.shape[1] % 8))))
    words = np.ascontiguousarray(packed.view(np.uint64).T)
    starts, ends = straight_pieces(legs)
    gaps = norm(points[:, None] - foot(points[:, None], starts, ends))
    size = sees.sum(axis=1)
    near_route = _undominated(words, np.lexsort((-size, gaps.min(axis=1).round(_TIE_DECIMALS))))
    # Distance from the route itself would never propose drawing a dead end in.
    middles = np.array([np.mean(leg.points[len(leg.hubs) // 2 :][:2], axis=0) for leg in legs])
    near_middle = _undominated(
        words, np.argsort(norm(points[:, None] - middles).min(axis=1), kind="stable")
    )
    chosen = np.union1d(
        random_subset(near_route, count * _CHOSEN_NEAR_ROUTE // _CHOSEN, rng),
        random_subset(near_middle, count * _CHOSEN_NEAR_MIDDLES // _CHOSEN, rng),
    )
    rest = np.setdiff1d(np.arange(len(points)), chosen)
    return useful[np.concatenate([chosen, random_subset(rest, count - len(chosen), rng)])]
