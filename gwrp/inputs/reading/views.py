"""Split a sheet into its views: plans, sections, elevations and tables. Lengths are in metres."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry, Point

from ...base.arrays import Indices, Mask, Points
from ..free_space.frames import is_like_paper
from ..free_space.leaks import WIDEST_ENTRANCE
from ..free_space.shapes import as_array, sides_of
from .names import SOLID, Role
from .sheet import Sheet
from .strokes import Strokes, components, members

#: What is drawn in neighbouring cells of this size is one view.
_CELL_M = 0.8
_NEIGHBOUR_CELLS = 1.5
#: What is narrower than this is a piece of wall, and no plan of its own.
_WIDEST_PIER_M = 2.5
#: A longer stroke belongs to no building.
_LONGEST_STROKE_M = 2000
#: A view reaches this far beyond its lines. One is part of another that holds this share of it.
_MARGIN_M = 0.6
_HELD_SHARE = 0.4
_NARROWEST_VIEW_M = 1.5
#: A frame's side is at least this long, and level or upright to this sine.
_SHORTEST_FRAME_M = 4.0
_LEVEL_SINE = 0.002
_TOUCH_M = 0.02
_SHORTEST_STROKE_M = 0.2
#: A title block reaches this share of the way across a sheet, and has so many strokes.
_TITLE_BLOCK_SHARE = 0.3
_LEAST_TITLE_STROKES = 5
#: A frame is looked at in so many places, and most of those are this far from what it holds.
_BORDER_SPOTS = 100
_CLEAR_M = 0.9
#: The strokes of a building may be this far apart.
_STUD_M = 0.15
#: A frame's lines cover this share of its rectangle. What it holds has this many strokes, and
#: this share of its width.
_FRAMED_SHARE = 0.97
_LEAST_HELD_STROKES = 4
_HELD_WIDTH_SHARE = 0.15
_WIDEST_FURNITURE_M = 4.0
#: Walls have a second face within this range.
_FACES_M = 0.08, 0.6
_PIECE_M = 2.0
#: What stands in a frame has this many times as much two-faced wall as the frame has.
_MORE_WALL_FACTOR = 0.5


def _border_spots(strokes: Strokes) -> Points:
    border = strokes.hull().envelope.boundary
    return shapely.get_coordinates(shapely.segmentize(border, border.length / _BORDER_SPOTS))


def _is_rectangle(strokes: Strokes) -> bool:
    return bool(strokes.reaches(_border_spots(strokes), _TOUCH_M).mean() >= _FRAMED_SHARE)


def _keeps_to_the_edges(strokes: Strokes) -> bool:
    """A title block does, and partitions do not."""
    low, high = np.reshape(strokes.hull().bounds, (2, 2))
    shares = (strokes.ends - low) / (high - low)
    return bool((np.minimum(shares, 1 - shares).min(axis=1) < _TITLE_BLOCK_SHARE).all())


def _faced_length(strokes: Strokes) -> float:
    long = strokes[strokes.length > _PIECE_M / 2]
    return float(long.length[np.isfinite(long.face_gaps(*_FACES_M, _PIECE_M))].sum())


def _in_large_groups(strokes: Strokes, least_width: float) -> Mask:
    group = strokes.groups(_STUD_M)
    return ((strokes.widths_of(group) > least_width) & (np.bincount(group) >= _LEAST_HELD_STROKES))[
        group
    ]


def _stands_clear(own: Strokes, held: Strokes, others: Strokes) -> bool:
    """Whether a rectangle is no face of a wall. A frame may be double if it is shaped like
    paper."""
    spots = _border_spots(own)
    is_near = held.reaches(spots, _CLEAR_M).mean() > 0.5
    is_double = others.reaches(spots, _FACES_M[1]).mean() > _FRAMED_SHARE
    return not is_near and (not is_double or is_like_paper(own.hull()))


def _frames(sheet: Sheet, strokes: Strokes) -> tuple[Mask, list[Point]]:
    """The entities of each rectangle that stands clear round a building, with its title block; and
    a point on each that could as well be the wall of a hall."""
    is_frame = np.zeros(len(sheet.roles), bool)
    doubtful: list[Point] = []
    is_unnamed = sheet.having(Role.UNKNOWN)
    strokes = strokes[strokes.length > _SHORTEST_STROKE_M]
    is_side = (np.abs(strokes.along).min(axis=1) < _LEVEL_SINE) & is_unnamed[strokes.owner]
    is_side &= strokes.length > _SHORTEST_FRAME_M
    if is_side.sum() < 4:
        return is_frame, doubtful
    group = strokes.groups(_TOUCH_M)
    widths = strokes.widths_of(group)
    boxed = np.flatnonzero(np.bincount(group[is_side], minlength=len(widths)) >= 4)
    for number in boxed[np.argsort(widths[boxed])]:
        own = strokes[group == number]
        if (
            not is_unnamed[own.owner].all()
            or not _is_rectangle(own)
            or not _keeps_to_the_edges(own)
        ):
            continue
        others = strokes[(group != number) & ~is_frame[strokes.owner]]
        held = others[shapely.contains_xy(own.hull(), *others.middle.T)]
        has_named_walls = sheet.having(Role.WALL)[held.owner].any()
        least_width = max(_WIDEST_FURNITURE_M, _HELD_WIDTH_SHARE * widths[number])
        building = held if has_named_walls else held[_in_large_groups(held, least_width)]
        sides = own[own.length > widths[number] / 2]
        if not len(building) or not _stands_clear(own, held, others):
            continue
        faced = _faced_length(building)
        if faced >= _MORE_WALL_FACTOR * _faced_length(sides):
            is_frame[own.owner] = True
            # Few lines show a title block, if they are single and the building's are double.
            is_thinner = not _faced_length(sides) and faced > building.hull().length
            has_title_block = len(own) >= len(sides) + (1 if is_thinner else _LEAST_TITLE_STROKES)
            if not (has_named_walls or has_title_block or is_like_paper(own.hull())):
                doubtful.append(Point(sides.middle[0]))
    return is_frame, doubtful


def _clusters(strokes: Strokes, is_wall: Mask) -> Indices:
    """For each stroke, the number of the cluster in which it lies. A piece of wall reaches across
    a window to the next."""
    pieces, parent = strokes.cut(_CELL_M / 2)
    cells, cell = np.unique(np.floor(pieces.middle / _CELL_M) @ [1, 1j], return_inverse=True)
    places = np.c_[cells.real, cells.imag]
    walled = np.unique(cell[is_wall[parent]])
    near = cKDTree(places).query_pairs(_NEIGHBOUR_CELLS, output_type="ndarray")
    far = cKDTree(places[walled]).query_pairs(WIDEST_ENTRANCE / _CELL_M, output_type="ndarray")
    patch = components(len(cells), *near.T)
    is_pier = np.array(
        [np.ptp(places[each], axis=0).min() * _CELL_M < _WIDEST_PIER_M for each in members(patch)]
    )
    across = walled[far][is_pier[patch[walled[far]]].any(axis=1)]
    cluster = np.zeros(len(strokes), int)
    cluster[parent] = components(len(cells), *np.r_[near, across].T)[cell]
    return cluster


def _merged(clusters: list[Indices], strokes: Strokes) -> list[tuple[Indices, Geometry]]:
    """What stands free within a building is part of it. Each view comes with its ground."""
    hulls = shapely.buffer(
        as_array(strokes[each].hull() for each in clusters), _MARGIN_M, quad_segs=2
    )
    areas = shapely.area(hulls)
    small, large = shapely.STRtree(hulls).query(hulls, "intersects")
    is_smaller = areas[small] < areas[large]
    small = small[is_smaller]
    large = large[is_smaller]
    is_held = (
        shapely.area(shapely.intersection(hulls[small], hulls[large])) > _HELD_SHARE * areas[small]
    )
    views = members(components(len(clusters), small[is_held], large[is_held]))
    return [
        (
            np.concatenate([clusters[i] for i in view]),
            shapely.multipolygons(hulls[view]).convex_hull,
        )
        for view in views
    ]


def split(sheet: Sheet) -> tuple[list[tuple[Sheet, Geometry]], list[Point]]:
    """Each view that is large enough for a room with the ground that it takes, the largest first;
    and a point on each doubtful frame."""
    strokes = sheet.strokes(~sheet.having(Role.OTHER))
    strokes = strokes[strokes.length < _LONGEST_STROKE_M]
    is_frame, doubtful = _frames(sheet, strokes)
    sheet = replace(sheet, roles=np.where(is_frame, Role.OTHER, sheet.roles))
    strokes = strokes[~is_frame[strokes.owner]]
    if not len(strokes):
        return [], doubtful
    unused = np.flatnonzero(sheet.having(Role.OTHER))
    index = shapely.STRtree(sheet.shapes[unused])
    places = shapely.STRtree([label.point for label in sheet.labels])
    views = []
    for own, ground in _merged(
        members(_clusters(strokes, sheet.having(*SOLID)[strokes.owner])), strokes
    ):
        if sides_of(ground).min() > _NARROWEST_VIEW_M + 2 * _MARGIN_M:
            entities = np.union1d(strokes.owner[own], unused[index.query(ground, "intersects")])
            labels = [sheet.labels[i] for i in np.sort(places.query(ground, "intersects"))]
            views.append((sheet.part(entities, labels), ground))
    return sorted(views, key=lambda view: -view[1].area), doubtful
