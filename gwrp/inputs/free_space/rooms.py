"""Divide a floor into rooms, at its doorways."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...building import Door
from ...geometry.vectors import parts_of, turned_left
from .doors import Doorway, WallIndex
from .gaps import find_gaps
from .shapes import as_array, grown, union, width_of, without

#: A threshold is looked for this far to either side of a doorway, in such steps.
_SEARCH_M = 0.3
_STEP_M = 0.02
#: It is at most this much longer than the doorway, and overshoots its jambs by that.
_FRAME_M = 0.6
_OVERSHOOT_M = 0.002
#: Places that are no wider than the narrowest by this are as good.
_AS_NARROW_M = 0.01
#: A gap with no door parts two rooms if it has such a width, and each has this area.
_NARROWEST_OPENING_M = 0.55
_WIDEST_OPENING_M = 1.3
_SMALLEST_ROOM_M2 = 1.0
#: Between two wall ends that face each other, an opening may be this wide.
_WIDEST_ARCH_M = 1.9
#: What stands free, and is no larger than this, parts no rooms.
_LARGEST_COLUMN_M = 1.5
#: A gap this near a door is that door's.
_DOOR_REACH_M = 0.3


def _threshold(doorway: Doorway, floor: Geometry, index: WallIndex) -> Geometry | None:
    """The shortest line across the floor at a doorway, if it has one."""
    shifts = np.arange(-_SEARCH_M, _SEARCH_M + _STEP_M / 2, _STEP_M)
    spots = doorway.middle + np.outer(shifts, turned_left(doorway.along))
    spots = spots[shapely.contains_xy(floor, *spots.T)]
    along = np.broadcast_to(doorway.along, spots.shape)
    longest = doorway.line().length + _FRAME_M
    back = index.clear_run(spots, -along, longest)
    ahead = index.clear_run(spots, along, longest)
    widths = back + ahead
    if widths.min(initial=np.inf) > longest:
        return None
    narrowest = np.flatnonzero(widths <= widths.min() + _AS_NARROW_M)
    best = narrowest[len(narrowest) // 2]
    ends = spots[best] + np.outer([-back[best], ahead[best]], doorway.along)
    return Doorway(*ends).line(_OVERSHOOT_M)


def _divided(floor: Polygon, lines: Sequence[Geometry]) -> list[Polygon]:
    net = shapely.union_all([floor.boundary, *lines])
    faces = shapely.get_parts(shapely.polygonize([net]))
    return list(faces[shapely.contains(floor, shapely.point_on_surface(faces))])


def _doorless(floor: Polygon, doors: Sequence[Geometry]) -> list[Doorway]:
    """The gaps of a door's width that have none."""
    walls = without(grown(floor.envelope, _WIDEST_ARCH_M), floor)
    long = [part for part in parts_of(walls, 2) if width_of(part) > _LARGEST_COLUMN_M]
    walls = shapely.MultiPolygon(long)
    near_doors = union(grown(as_array(doors), _DOOR_REACH_M))
    gaps = [
        gap
        for gap in find_gaps(walls, WallIndex(walls), _WIDEST_ARCH_M)
        if gap.width >= _NARROWEST_OPENING_M
        and (gap.is_mutual or gap.width <= _WIDEST_OPENING_M)
        and not near_doors.intersects(gap.doorway().line().centroid)
    ]
    return [gap.doorway() for gap in gaps]


def rooms_of(floor: Polygon, doorways: Sequence[Doorway]) -> tuple[list[Polygon], list[Doorway]]:
    """Rooms that fill the floor, and the further doorways between them that have no door."""
    index = WallIndex(floor)
    near = [each for each in doorways if floor.distance(each.line()) < _SEARCH_M]
    doors = list(filter(None, (_threshold(each, floor, index) for each in near)))
    openings = _doorless(floor, doors)
    lines = [*doors, *(each.line(_OVERSHOOT_M) for each in openings)]
    rooms = _divided(floor, lines)
    middles = shapely.centroid(as_array(lines))
    line, room = shapely.STRtree(rooms).query(shapely.buffer(middles, _OVERSHOOT_M), "intersects")
    is_opening = line >= len(doors)
    least = np.where(is_opening, _SMALLEST_ROOM_M2, _SMALLEST_ROOM_M2 / 4)
    sides = np.bincount(line[shapely.area(rooms)[room] >= least], minlength=len(lines))
    # Two doors one behind the other have a sliver between them, and one of them must stay.
    is_kept = sides >= 2
    for sliver in np.unique(room[~is_opening & (shapely.area(rooms)[room] < least)]):
        beside = line[(room == sliver) & ~is_opening]
        is_kept[beside[1:]] |= not is_kept[beside].any()
    kept = [each for each, keep in zip(lines, is_kept) if keep]
    rooms = [part for each in _divided(floor, kept) for part in parts_of(each, 2)]
    rooms.sort(key=lambda each: -each.area)
    return rooms, [each for each, keep in zip(openings, is_kept[len(doors) :]) if keep]


def doors_of(doorway: Doorway, is_shut: bool) -> list[Door]:
    """One for each leaf, or one with no leaf."""
    leaves = [
        Door(shapely.linestrings([each.hinge, each.latch]), each.swing, is_shut)
        for each in doorway.leaves
    ]
    return leaves or [Door(doorway.line(), 0, is_shut)]
