"""Sift walls from the furniture and the outlines that share their layer. Lengths are in metres."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.arrays import Floats, Indices, Mask, Points
from ..free_space.shapes import as_array, grown, is_narrower
from .contents import is_plain, is_slim
from .strokes import Strokes, members, weighted_quantile

#: How far apart the faces of any wall are, and in what pieces that is measured.
_FACES_M = 0.025, 0.9
_PIECE_M = 1.0
#: Those of a layer are at most this factor on its usual wall apart, or this far if that is more.
_THICKER_FACTOR = 2.2
_ANY_WALL_M = 0.42
#: The core of a wall is a stroke of this length, or a curve of that.
_LONG_STROKE_M = 0.9
_LONG_CURVE_M = 2.0
_TOUCH_M = 0.02
#: A door hangs on what is this near its posts.
_POST_REACH_M = 0.12
#: What stands free is furniture up to this size, unless it is as thin as a partition.
_LARGEST_FURNITURE_M = 2.6
_THIN_M = 0.3
_LARGEST_CHAIR_M = 1.2
_COLUMN_WIDTHS_M = 0.15, 1.0
#: A layer is one of columns if they make this share of it, and so many and that share of them stand
#: in walls, which are thicker than this.
_COLUMN_SHARE = 0.7
_LEAST_COLUMNS = 2
_IN_WALLS_SHARE = 0.4
_THINNEST_WALL_M = 0.06
_PRUNINGS = 3
#: Of more strokes than this, the shortest are not looked at.
_MOST_STROKES = 10_000


def _is_long(strokes: Strokes) -> Mask:
    owner = np.unique(strokes.owner, return_inverse=True)[1]
    is_curve = np.bincount(owner) > 2 * strokes.widths_of(owner) / _LONG_STROKE_M + 4
    is_wide = strokes.widths_of(owner) > _LONG_CURVE_M
    return (strokes.length >= _LONG_STROKE_M) | (is_curve & is_wide)[owner]


def _without_loose_ends(strokes: Strokes, kept: Mask, firm: Mask) -> Mask:
    """A stroke that is not ``firm`` stays only if both its ends meet others that stay."""
    end, other = strokes.near(strokes.ends, _TOUCH_M)
    is_other = end % len(strokes) != other
    for _ in range(_PRUNINGS):
        is_met = np.bincount(end[is_other & kept[other]], minlength=2 * len(strokes)) > 0
        kept = kept & (firm | is_met.reshape(2, -1).all(axis=0))
    return kept


def _standing(strokes: Strokes, is_core: Mask, gaps: Floats, posts: Points) -> Mask:
    """Which are in a group that has a core, and is large, thin, or at a door."""
    group = strokes.groups(_TOUCH_M)
    count = group.max(initial=-1) + 1
    core = np.bincount(group, strokes.length * is_core, count)
    is_thin = np.bincount(
        group, strokes.length * (is_core & (gaps < _THIN_M)), count
    ) > 0.7 * np.bincount(group, strokes.length, count)
    is_wall = (core > 0) & (is_thin | (strokes.widths_of(group) > _LARGEST_FURNITURE_M))
    is_wall[group[strokes.near(posts, _POST_REACH_M)[1]]] = True
    return is_wall[group]


def columns(strokes: Strokes) -> Mask:
    """Which stand free in a plain outline of a column's size."""
    group = strokes.clumps(_TOUCH_M)
    widths = strokes.widths_of(group)
    is_column = np.zeros(len(strokes), bool)
    for each, width in zip(members(group), widths):
        is_column[each] = _COLUMN_WIDTHS_M[0] < width < _COLUMN_WIDTHS_M[1] and is_plain(
            strokes[each]
        )
    return is_column


def are_columns_in(strokes: Strokes, is_column: Mask, walls: Strokes) -> bool:
    """Whether they are plain outlines, on most of which both faces of a wall end. Of furniture that
    stands in a corner, the walls end at one point."""
    own = strokes[is_column]
    if own.length.sum() < _COLUMN_SHARE * strokes.length.sum():
        return False
    outlines = as_array(own[each].hull() for each in members(own.clumps(_TOUCH_M)))
    ends = walls[walls.length > _ANY_WALL_M].ends
    outline, end = shapely.STRtree(shapely.points(ends)).query(
        grown(outlines, _TOUCH_M), "intersects"
    )
    spreads = [np.ptp(ends[end[each]], axis=0).max() for each in members(outline)]
    in_walls = sum(spread > _THINNEST_WALL_M for spread in spreads)
    return bool(in_walls >= max(_LEAST_COLUMNS, _IN_WALLS_SHARE * len(outlines)))


def furniture(strokes: Strokes, posts: Points) -> Mask:
    """Which stand free in a small group that is neither slim nor a plain column, nor at a door."""
    return _free_standing(strokes, strokes.clumps(_TOUCH_M), posts, _LARGEST_FURNITURE_M)


def _free_standing(strokes: Strokes, group: Indices, posts: Points, largest: float) -> Mask:
    widths = strokes.widths_of(group)
    at_doors = set(group[strokes.near(posts, _POST_REACH_M)[1]].tolist())
    largest = min(largest, widths.max(initial=0) / 2)
    is_furniture = np.zeros(len(strokes), bool)
    for number, (each, width) in enumerate(zip(members(group), widths)):
        if width < largest and number not in at_doors:
            own = strokes[each]
            is_column = width < _COLUMN_WIDTHS_M[1] and is_plain(own)
            is_furniture[each] = not is_column and not is_slim(own.hull()) and not _is_hollow(own)
    return is_furniture


def _is_hollow(strokes: Strokes) -> bool:
    """Whether they outline something thin that is bent, as a corner of two walls is."""
    areas = shapely.get_parts(shapely.polygonize(strokes.lines))
    return len(areas) == 1 and is_narrower(areas[0], _ANY_WALL_M)


def _chairs(strokes: Strokes, posts: Points) -> Mask:
    """What lies within a small group counts as that does: a hollow pier's faces stay together."""
    group = strokes.clumps(_TOUCH_M)
    is_chair = _free_standing(strokes, group, posts, _LARGEST_CHAIR_M)
    if not is_chair.any():
        return is_chair
    widths = strokes.widths_of(group)
    groups = members(group)
    for number in np.argsort(widths):
        if widths[number] < _LARGEST_FURNITURE_M:
            own = groups[number]
            within = strokes.tree.query(strokes[own].hull(), "contains")
            is_chair[within] = is_chair[own[0]]
    return is_chair


def _face_gaps(strokes: Strokes, posts: Points) -> Floats:
    """The chairs along a table are not the other face of its edge."""
    gaps = np.zeros(len(strokes))
    is_chair = _chairs(strokes, posts)
    for among in (is_chair, ~is_chair):
        gaps[among] = strokes[among].face_gaps(*_FACES_M, _PIECE_M)
    return gaps


def two_faced(strokes: Strokes, posts: Points) -> tuple[Mask, float]:
    """Which strokes draw walls with two faces, and how thick those usually are.

    ``posts`` are where doors and windows touch their walls.
    """
    if len(strokes) > _MOST_STROKES:
        longest = np.argsort(-strokes.length)[:_MOST_STROKES]
        is_faced = np.zeros(len(strokes), bool)
        is_faced[longest], usual = two_faced(strokes[longest], posts)
        return is_faced, usual
    gaps = _face_gaps(strokes, posts)
    is_long = _is_long(strokes) & np.isfinite(gaps)
    if not is_long.any():
        return is_long, 0.0
    usual = weighted_quantile(gaps[is_long], strokes.length[is_long])
    thickest = max(_ANY_WALL_M, _THICKER_FACTOR * usual)
    is_core = is_long & (gaps <= thickest)
    by_core = strokes[is_core].reaches(strokes.ends, thickest)
    by_core[strokes.near(posts, thickest)[1]] = True
    is_end = (gaps <= thickest) | (strokes.length <= thickest)
    kept = is_core | (is_end & by_core.reshape(2, -1).any(axis=0))
    kept = _without_loose_ends(strokes, kept, is_core)
    kept[kept] = _standing(strokes[kept], is_core[kept], gaps[kept], posts)
    return kept, usual


def bearing_doors(strokes: Strokes, kept: Mask, posts: Points) -> Mask:
    """The single lines on which a door hangs that has no other wall, and the lines that run on
    from their ends."""
    bare = posts[~strokes[kept].reaches(posts, _POST_REACH_M)]
    rest = np.flatnonzero(~kept & (strokes.length > _ANY_WALL_M / 4))
    group = strokes[rest].groups(_TOUCH_M)
    is_bearing = np.zeros(len(strokes), bool)
    is_bearing[rest] = np.isin(group, group[strokes[rest].near(bare, _POST_REACH_M)[1]])
    return is_bearing
