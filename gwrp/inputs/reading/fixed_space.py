"""Change a view's free space as the user's polygons, walls and doors say. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence

import shapely
from shapely import Geometry, Point

from ...base.messages import tr
from ...base.remarks import about
from ...building import Doubt
from ...geometry.vectors import parts_of, turned_left
from ..free_space.doors import DOOR_REACH, THICKEST, Doorway, WallIndex, opening, plain_doorway
from ..free_space.parts import tidy_parts
from ..free_space.shapes import as_array, grown, mean_width, union, without
from .enclosure import ADDED_WALL_M
from .fixes import LINE, POLYGON, Fix, shapes_of
from .interior import PASSAGE_M, STANDING_WIDTH_M, Interior, Way
from .walls import TOLERANCE_M

_DOOR_WIDTH_M = 0.9
#: A line runs across a wall, not along it, below this cosine.
_ACROSS_COSINE = 0.5


def _doorway_across(walk: Doorway) -> Doorway:
    """The doorway that one passes on a short, straight walk."""
    aside = turned_left(walk.along) * _DOOR_WIDTH_M / 2
    return Doorway(walk.middle - aside, walk.middle + aside)


def _swath(line: Geometry) -> Geometry:
    return line.buffer(_DOOR_WIDTH_M / 2, cap_style="flat")


def _walk_between(rooms: Geometry, mark: Geometry) -> Doorway | None:
    """From the room that is nearest to the mark to the next nearest."""
    sides = sorted(parts_of(rooms.intersection(mark.buffer(THICKEST)), 2), key=mark.distance)
    if len(sides) < 2:
        return None
    ends = [shapely.get_coordinates(shapely.shortest_line(side, mark))[0] for side in sides[:2]]
    return Doorway(*ends)


def _cut_to(added: Geometry, doorway: Doorway, free: Geometry) -> Geometry | None:
    """What to cut from the wall, if the doorway leads from the free space to the added floor."""
    middle = Point(doorway.middle)
    if not added.distance(middle) < THICKEST:
        return None
    walls = without(doorway.line().buffer(2 * THICKEST).envelope, free)
    cut = opening(doorway, WallIndex(walls), free, TOLERANCE_M)
    if cut is None:
        return None
    has_floors = not cut.is_empty or shapely.intersects_xy(free, *doorway.sides(DOOR_REACH).T).all()
    return cut if has_floors and added.distance(cut | middle) < DOOR_REACH else None


class FixedSpace:
    """The free space's ``parts``, the largest first, and its ``ways``. ``failures`` are the door
    fixes that open nothing."""

    def __init__(self, interior: Interior, fixes: Sequence[Fix]) -> None:
        self._area = interior.area
        self._fixes = fixes
        self.parts = interior.parts
        self.ways = list(interior.ways)
        self.failures: list[Doubt] = []
        if fixes:
            free = self._with_polygons(shapely.MultiPolygon(self.parts))
            free = self._with_doors_to_new_floors(free, interior.blind_doors)
            free = self._with_walls(free)
            free = self._with_doors(free)
            self.parts = tidy_parts(free, TOLERANCE_M, TOLERANCE_M)

    def _with_polygons(self, free: Geometry) -> Geometry:
        """A smaller polygon overrules a larger one."""
        areas = [
            fix for fix in self._fixes if fix.is_a("floor", POLYGON) or fix.is_a("solid", POLYGON)
        ]
        for fix in sorted(areas, key=lambda fix: -fix.geometry.area):
            if fix.kind == "floor":
                free = union([free, fix.geometry])
            else:
                free = without(free, fix.geometry)
        return free

    def _with_doors_to_new_floors(self, free: Geometry, blind: list[Doorway]) -> Geometry:
        """A door that led nowhere opens if the user has put a floor behind it."""
        added = union(shapes_of(self._fixes, "floor", POLYGON))
        cuts = []
        for doorway in [*blind, *(way.doorway for way in self.ways if way.leads_out)]:
            cut = _cut_to(added, doorway, free)
            if cut is not None:
                others = [way for way in self.ways if way.doorway is not doorway]
                self.ways = [*others, Way(doorway)]
                cuts.append(cut)
        return union([free, *cuts]) if cuts else free

    def _with_walls(self, free: Geometry) -> Geometry:
        """A wall across a doorway takes its door away."""
        added = grown(as_array(shapes_of(self._fixes, "wall", LINE)), ADDED_WALL_M / 2)
        walled = union(added)
        self.ways = [
            way
            for way in self.ways
            if not walled.intersects(Point(way.doorway.middle).buffer(ADDED_WALL_M))
        ]
        return without(free, walled) if len(added) else free

    def _with_doors(self, free: Geometry) -> Geometry:
        for fix in [fix for fix in self._fixes if fix.kind == "door"]:
            found = self._way_through(fix.geometry, free)
            if found is None:
                text = tr(
                    "This door fix has no floor on one side, and opens nothing. Move it, or delete "
                    "it."
                )
                self.failures.append(Doubt(fix.geometry.point_on_surface(), about(fix.name, text)))
            else:
                doorway, cut = found
                self.ways.append(Way(doorway))
                free = union([free, cut])
        return free

    def _way_through(self, mark: Geometry, free: Geometry) -> tuple[Doorway, Geometry] | None:
        """The doorway and what it cuts from the wall.

        A point or a line along a wall is a doorway. A line across one is the way itself.
        """
        rooms = union(part for part in parts_of(free, 2) if mean_width(part) > STANDING_WIDTH_M)
        near = mark.buffer(2 * THICKEST)
        index = WallIndex(without(near.envelope, rooms))
        ends = shapely.get_coordinates(mark)[[0, -1]]
        wall = index.direction(ends.mean(axis=0), _DOOR_WIDTH_M)
        drawn = Doorway(*ends)
        leaves_floor = mark.length > 0 and not rooms.covers(mark)
        if leaves_floor and wall is not None and abs(wall @ drawn.along) < _ACROSS_COSINE:
            doorway = _doorway_across(drawn)
            if shapely.intersects_xy(rooms, *ends.T).all():
                return doorway, _swath(mark)
        else:
            doorway = plain_doorway(mark, index, _DOOR_WIDTH_M) or drawn
        cut = opening(doorway, index, rooms, TOLERANCE_M) if doorway.line().length else None
        if cut is not None and not cut.is_empty:
            return doorway, cut
        walk = _walk_between(rooms, mark)
        if walk is None:
            return None if cut is None else (doorway, cut)
        cut = _swath(walk.line(PASSAGE_M / 2)).intersection(self._area | free)
        return _doorway_across(walk), cut
