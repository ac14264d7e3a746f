"""From a view's free space to its floors: sort rooms from solids. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence

import shapely
from shapely import Point, Polygon

from ...base.messages import tr
from ...building import Doubt
from ...geometry.vectors import parts_of
from ..free_space.shapes import grown, is_narrower, mean_width
from .fixed_space import FixedSpace
from .fixes import POLYGON, Fix, shapes_of
from .interior import PASSAGE_M, STANDING_WIDTH_M, Interior
from .names import Role
from .strokes import Strokes
from .texts import Place
from .walls import TOLERANCE_M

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
#: What lies behind a gap that is too narrow to pass is doubted from this area.
_SMALLEST_ROOM_M2 = 2.5


class Floors:
    """``parts`` are the floors, the main one first; and ``shafts`` lie in the small spaces that
    have no door."""

    def __init__(self, interior: Interior, fixes: Sequence[Fix], inside: Point | None) -> None:
        self._structure = interior.structure
        self._fixes = fixes
        self._inside = inside
        sheet = self._structure.contents.sheet
        self._columns = sheet.strokes(sheet.having(Role.COLUMN) & self._structure.is_used)
        fixed = FixedSpace(interior, fixes)
        self.ways = fixed.ways
        self.doubts = list(interior.doubts)
        self.failed_fixes = fixed.failures
        self.shafts: list[Point] = []
        self.parts: list[Polygon] = []
        self._doors = shapely.MultiPoint([way.doorway.middle for way in self.ways])
        for part in self._voids_last(fixed.parts):
            if self._is_floor(part):
                self.parts.append(part)
        self.parts.sort(key=lambda part: -part.area)
        self._doubt_narrow_ways()

    def _has_door(self, part: Polygon) -> bool:
        return bool(part.distance(self._doors) < _DOOR_REACH_M)

    def _voids_last(self, parts: list[Polygon]) -> list[Polygon]:
        """A space with no door may be larger than the rooms: one that they surround, or one that
        is named a void."""
        outlines = [
            Polygon(part.exterior) for part in parts if part.interiors and self._has_door(part)
        ]

        def is_void(part: Polygon) -> bool:
            is_named = self._structure.contents.is_open_air(part)
            return (is_named or shapely.contains(outlines, part).any()) and not self._has_door(part)

        return sorted(parts, key=is_void)

    def _is_floor(self, part: Polygon) -> bool:
        """A part that is cut off is a floor of its own if it looks like a room. Otherwise it is
        solid, with a doubt if it could have been one."""
        contents = self._structure.contents
        wanted = [each.point_on_surface() for each in shapes_of(self._fixes, "floor", POLYGON)]
        if shapely.intersects(part, [*wanted, self._inside]).any():
            return True
        width = mean_width(part)
        if width < STANDING_WIDTH_M:
            return False
        if not self.parts:
            return True  # A best reading, with its doubts, is better than none.
        if contents.is_open_air(part) or self._is_pier(part):
            return False
        is_room = contents.names(part, Place.ROOM) or self._has_door(part)
        is_island = any(Polygon(floor.exterior).contains(part) for floor in self.parts)
        is_large = part.area > _LARGEST_SHAFT_M2 and not is_narrower(part, _WIDEST_SHAFT_M)
        if width > _WIDEST_PIER_M and (is_room or (is_large and not is_island)):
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
        for floor in self.parts:
            wide = grown(floor, -PASSAGE_M / 2)
            rooms = sorted(parts_of(wide, 2), key=lambda part: -part.area)[1:]
            for room in rooms:
                if room.area > _SMALLEST_ROOM_M2:
                    self.doubts.append(Doubt(room.point_on_surface(), cut_off))
