"""Doors on a floor: their leaves, their doorways, and the walls that shut ones make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree
from shapely import Geometry, LineString, Polygon

from ..base.arrays import Points
from ..building import Door
from ..geometry.vectors import dot, norm, turned_left, unit

LEAF_THICKNESS_M = 0.04
#: A door this far from a floor may lie in its wall.
THICKEST_WALL_M = 0.8
#: A door's line may end this far short of its jamb, and is taken this far into it.
_JAMB_REACH_M = 0.3
_INTO_JAMB_M = 0.002
#: Two lines are one double door if they meet this closely, this far from a wall, and this straight.
_MEETING_M = 0.15
_FREE_MEETING_M = 0.1
_STRAIGHT_COSINE = 0.95
#: A shorter line is no door.
_NARROWEST_M = 0.1
#: A line lies across the floor if its middle is so many times its length from every wall.
_ACROSS_SHARE = 0.1


def _ends(door: Door) -> Points:
    return np.asarray(shapely.get_coordinates(door.line)[[0, -1]])


def leaf_of(door: Door) -> Polygon | None:
    """Where it stands when it is open; None if it has no leaf, or is shut."""
    if door.is_shut or not door.swing or door.line.length < _NARROWEST_M:
        return None
    hinge, latch = _ends(door)
    reach = door.swing * turned_left(latch - hinge)
    thickness = LEAF_THICKNESS_M * unit(latch - hinge)
    return Polygon([hinge, hinge + thickness, hinge + thickness + reach, hinge + reach])


@dataclass(frozen=True)
class Doorway:
    """One door or several side by side. ``corners`` has a jamb, two ends a door, and a jamb.

    One that ``is_stray`` does not reach from wall to wall across the floor.
    """

    doors: tuple[Door, ...]
    corners: Points
    is_stray: bool
    is_on_floor: bool

    @property
    def line(self) -> LineString:
        """From jamb to jamb."""
        return LineString(self.corners)

    @property
    def is_shut(self) -> bool:
        """Whether all its doors are."""
        return all(door.is_shut for door in self.doors)

    @property
    def label(self) -> str:
        """What the user calls it."""
        return "/".join(dict.fromkeys(door.label for door in self.doors))

    def walls(self) -> list[Polygon]:
        """Its shut doors, each reaching to the jamb or the shut door beside it."""
        is_shut = [True, *(door.is_shut for door in self.doors), True]
        lines = [
            self.corners[2 * i - 1 - is_shut[i - 1] : 2 * i + 1 + is_shut[i + 1]]
            for i in range(1, len(self.doors) + 1)
            if is_shut[i] and self.is_on_floor
        ]
        half = LEAF_THICKNESS_M / 2
        return [LineString(xy).buffer(half, cap_style="flat", join_style="bevel") for xy in lines]


def _side_by_side(doors: Sequence[Door], walls: Geometry) -> list[list[Door]]:
    ends = np.concatenate([_ends(door) for door in doors])
    inward = unit(ends[np.arange(len(ends)) ^ 1] - ends)
    one, other = cKDTree(ends).query_pairs(_MEETING_M, output_type="ndarray").T
    meets = dot(inward[one], inward[other]) < -_STRAIGHT_COSINE
    meets &= shapely.distance(walls, shapely.points(ends[one])) > _FREE_MEETING_M
    meets &= one // 2 != other // 2
    pairs = one[meets] // 2, other[meets] // 2
    graph = sparse.csr_matrix((np.ones(meets.sum()), pairs), shape=(len(doors),) * 2)
    count, group = csgraph.connected_components(graph, False)
    return [[doors[i] for i in np.flatnonzero(group == each)] for each in range(count)]


def _jamb(floor: Polygon, walls: Geometry, end: Points, outward: Points) -> Points | None:
    """A point just inside the wall: straight on from the end of a door, or else the nearest."""
    if not shapely.contains_xy(floor, *end):
        return end + _INTO_JAMB_M * outward
    spot = shapely.Point(end)
    met = walls.intersection(LineString([end, end + _JAMB_REACH_M * outward]))
    step = shapely.shortest_line(spot, walls if met.is_empty else met)
    if step.length > _JAMB_REACH_M:
        return None
    jamb = shapely.get_coordinates(step)[1]
    return np.asarray(jamb + _INTO_JAMB_M * (unit(jamb - end) if met.is_empty else outward))


def _doorway(floor: Polygon, walls: Geometry, doors: list[Door]) -> Doorway:
    along = unit(np.diff(_ends(doors[0]), axis=0)[0])
    doors = sorted(doors, key=lambda door: float(dot(_ends(door).mean(axis=0), along)))
    ends = np.concatenate([_ends(door)[np.argsort(_ends(door) @ along)] for door in doors])
    first = _jamb(floor, walls, ends[0], -along)
    last = _jamb(floor, walls, ends[-1], along)
    width = float(norm(ends[-1] - ends[0]))
    middle = shapely.Point((ends[0] + ends[-1]) / 2)
    is_on_floor = floor.contains(middle) and walls.distance(middle) > _ACROSS_SHARE * width
    is_on_floor &= width >= _NARROWEST_M
    is_stray = first is None or last is None
    if not is_on_floor:  # A shut door in a wall is just that wall.
        is_stray = not all(door.is_shut for door in doors)
    first = ends[0] if first is None else first
    last = ends[-1] if last is None else last
    return Doorway(tuple(doors), np.vstack([first, ends, last]), is_stray, is_on_floor)


def doorways_of(floor: Polygon, doors: Sequence[Door]) -> list[Doorway]:
    """Each door is in one."""
    if not doors:
        return []
    walls = floor.boundary
    shapely.prepare([floor, walls])
    return [_doorway(floor, walls, each) for each in _side_by_side(doors, walls)]
