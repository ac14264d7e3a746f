"""From a view's free space to its floors: obey the fixes, and sort rooms from solids.

Lengths are in metres.
"""

from __future__ import annotations

from collections.abc import Sequence

import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import tr
from ...base.remarks import about
from ...building import Doubt
from ...geometry.vectors import parts_of, turned_left
from ..drawing import Label
from ..free_space.doors import THICKEST, Doorway, WallIndex, opening, plain_doorway
from ..free_space.parts import tidy_parts
from ..free_space.shapes import as_array, grown, is_narrower, mean_width, union, without
from .enclosure import ADDED_WALL_M
from .fixes import LINE, POLYGON, Fix, shapes_of
from .interior import STANDING_WIDTH_M, Interior, Way
from .names import Role
from .strokes import Strokes
from .texts import Place
from .walls import TOLERANCE_M

_DOOR_WIDTH_M = 0.9
#: A part that is cut off is a floor of its own from this mean width.
_WIDEST_PIER_M = 0.75
#: One with no door and no name is a shaft up to this area or this width. The log names it from
#: that area.
_LARGEST_SHAFT_M2 = 4.5
_WIDEST_SHAFT_M = 1.2
_SMALLEST_NOTED_M2 = 1.0
#: A part is the inside of a column if that share of its border is one.
_OUTLINED_SHARE = 0.9
#: A door belongs to a part that is this near its middle.
_DOOR_REACH_M = 0.45
#: A way through a wall must be this wide for a person.
_PASSAGE_M = 0.45
#: What lies behind a narrower one is doubted from this area.
_SMALLEST_ROOM_M2 = 2.5
_LONG_STRIP_M = 4.0


def _holds(part: Polygon, labels: Sequence[Label]) -> bool:
    return any(part.intersects(label.point) for label in labels)


class Floors:
    """``parts`` are the floors, the main one first; and ``shafts`` lie in the small spaces that
    have no door."""

    def __init__(self, interior: Interior, fixes: Sequence[Fix], inside: Point | None) -> None:
        self._structure = interior.structure
        self._area = interior.area
        self._fixes = fixes
        self._inside = inside
        sheet = self._structure.contents.sheet
        self._columns = sheet.strokes(sheet.having(Role.COLUMN) & self._structure.is_used)
        self.ways = list(interior.ways)
        self.doubts = list(interior.doubts)
        self.failed_fixes: list[Doubt] = []
        self.shafts: list[Point] = []
        self.parts: list[Polygon] = []
        for part in self._fixed(interior.parts):
            self.parts += [part] * self._is_floor(part, self.parts)
        self._doubt_narrow_ways()

    def _fixed(self, parts: list[Polygon]) -> list[Polygon]:
        if not self._fixes:
            return parts
        free = self._with_doors_fixed(self._with_areas_fixed(shapely.MultiPolygon(parts)))
        return tidy_parts(free, TOLERANCE_M, TOLERANCE_M)

    def _with_areas_fixed(self, free: Geometry) -> Geometry:
        """A smaller polygon overrules a larger one, and the user's walls overrule both."""
        areas = [
            fix for fix in self._fixes if fix.is_a("floor", POLYGON) or fix.is_a("solid", POLYGON)
        ]
        for fix in sorted(areas, key=lambda fix: -fix.geometry.area):
            free = (
                union([free, fix.geometry]) if fix.kind == "floor" else without(free, fix.geometry)
            )
        added = grown(as_array(shapes_of(self._fixes, "wall", LINE)), ADDED_WALL_M / 2)
        walled = union(added)
        self.ways = [
            way
            for way in self.ways
            if not walled.intersects(Point(way.doorway.middle).buffer(ADDED_WALL_M))
        ]
        return without(free, walled) if len(added) else free

    def _way_through(self, mark: Geometry, free: Geometry) -> tuple[Doorway, Geometry] | None:
        """A point or a line along a wall is a doorway. A line across one is the way itself."""
        rooms = union(part for part in parts_of(free, 2) if mean_width(part) > STANDING_WIDTH_M)
        near = mark.buffer(2 * THICKEST)
        index = WallIndex(without(near.envelope, rooms))
        ends = shapely.get_coordinates(mark)[[0, -1]]
        wall = index.direction(ends.mean(axis=0), _DOOR_WIDTH_M)
        way = Doorway(*ends)
        if (
            mark.length
            and not rooms.covers(mark)
            and wall is not None
            and abs(wall @ way.along) < 0.5
        ):
            aside = turned_left(way.along) * _DOOR_WIDTH_M / 2
            doorway = Doorway(way.middle - aside, way.middle + aside)
            if shapely.intersects_xy(rooms, *ends.T).all():
                return doorway, mark.buffer(_DOOR_WIDTH_M / 2, cap_style="flat")
        else:
            doorway = plain_doorway(mark, index, _DOOR_WIDTH_M) or way
        cut = opening(doorway, index, rooms, TOLERANCE_M) if doorway.line().length else None
        if cut is not None and not cut.is_empty:
            return doorway, cut
        sides = sorted(parts_of(rooms.intersection(mark.buffer(THICKEST)), 2), key=mark.distance)
        if len(sides) < 2:
            return None if cut is None else (doorway, cut)
        way = Doorway(
            *(shapely.get_coordinates(shapely.shortest_line(side, mark))[0] for side in sides[:2])
        )
        aside = turned_left(way.along) * _DOOR_WIDTH_M / 2
        cut = way.line(_PASSAGE_M / 2).buffer(_DOOR_WIDTH_M / 2, cap_style="flat")
        return Doorway(way.middle - aside, way.middle + aside), cut.intersection(self._area | free)

    def _with_doors_fixed(self, free: Geometry) -> Geometry:
        for fix in [fix for fix in self._fixes if fix.kind == "door"]:
            way = self._way_through(fix.geometry, free)
            if way is None:
                text = tr(
                    "This door fix has no floor on one side, and opens nothing. Move it, or delete "
                    "it."
                )
                self.failed_fixes.append(
                    Doubt(fix.geometry.point_on_surface(), about(fix.name, text))
                )
            else:
                self.ways.append(Way(way[0]))
                free = union([free, way[1]])
        return free

    def _is_floor(self, part: Polygon, floors: list[Polygon]) -> bool:
        """A part that is cut off is a floor of its own if it looks like a room. Otherwise it is
        solid, with a doubt if it could have been one."""
        contents = self._structure.contents
        wanted = [each.point_on_surface() for each in shapes_of(self._fixes, "floor", POLYGON)]
        if shapely.intersects(part, [*wanted, self._inside]).any():
            return True
        width = mean_width(part)
        has_name = _holds(part, contents.named(Place.ROOM))
        is_void = _holds(part, [*contents.named(Place.VOID), *contents.named(Place.OUTDOORS)])
        if width < STANDING_WIDTH_M or (
            floors and ((is_void and not has_name) or self._is_pier(part))
        ):
            return False
        doors = shapely.MultiPoint([way.doorway.middle for way in self.ways])
        is_room = has_name or part.distance(doors) < _DOOR_REACH_M
        is_island = any(Polygon(floor.exterior).contains(part) for floor in floors)
        is_large = part.area > _LARGEST_SHAFT_M2 and not is_narrower(part, _WIDEST_SHAFT_M)
        if (is_room or (is_large and not is_island) or not floors) and (
            width > _WIDEST_PIER_M or not floors
        ):
            return True
        if is_room or is_large:
            text = tr(
                "These {area:.1f} m² have no door to the rest, and were taken as solid. If they "
                "are a room, add a door fix at its entrance.",
                area=part.area,
            )
            self.doubts.append(Doubt(part.point_on_surface(), text))
        elif part.area > _SMALLEST_NOTED_M2:
            self.shafts.append(part.point_on_surface())
        return False

    def _is_pier(self, part: Polygon) -> bool:
        """Whether it is the inside of something that is named a column or an obstacle."""
        border = Strokes.of([part])
        is_on = self._columns.reaches(border.middle, TOLERANCE_M)
        return bool(border.length[is_on].sum() > _OUTLINED_SHARE * border.length.sum())

    def _doubt_narrow_ways(self) -> None:
        cut_off = tr(
            "This room is reached only through a gap that is too narrow to pass. Add a door fix at "
            "its entrance, or a solid fix if it is no room."
        )
        hollow = tr(
            "This long, narrow strip may be the inside of a wall. If so, add a solid fix over it."
        )
        for floor in self.parts:
            wide = grown(floor, -_PASSAGE_M / 2)
            rooms = sorted(parts_of(wide, 2), key=lambda part: -part.area)[1:]
            strips = parts_of(floor.difference(grown(wide, _PASSAGE_M)), 2)
            self.doubts += [
                Doubt(e.point_on_surface(), cut_off) for e in rooms if e.area > _SMALLEST_ROOM_M2
            ]
            self.doubts += [
                Doubt(e.point_on_surface(), hollow) for e in strips if e.length > 2 * _LONG_STRIP_M
            ]
