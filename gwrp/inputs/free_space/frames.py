"""Tell the frame of a sheet from the outer wall of a hall."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import tr
from ...base.progress import Monitor
from ...geometry.vectors import parts_of
from .doors import DOOR_REACH
from .leaks import WIDEST_ENTRANCE, Outside
from .shapes import as_array, enclosed_faces, filled, grown, is_narrower, opened, sides_of, union

#: The long side of a sheet over its short one: ISO, and the American sizes. And the slack on that.
_PAPER_RATIOS = math.sqrt(2), 11 / 8.5, 17 / 11
_PAPER_SLACK = 0.01
#: A frame is among so many of the largest parts, and fills this share of its rectangle.
_MOST_FRAMES = 12
_RECTANGLE_SHARE = 0.99
#: The building in one that is not shaped like paper fills at least this share of it.
_BUILDING_SHARE = 0.04
#: A wall has a body if it is so many hairlines thick.
_BODY_HAIRLINES = 4
#: A plain outline that stands alone in a rectangle is a building from this area, and else a pier.
_SMALLEST_BUILDING_M2 = 20


def frame_remark(place: str) -> str:
    """What the user is told of a frame."""
    return tr(
        "The rectangle at {place} was taken for the frame of the sheet. If it is a wall, set "
        "INSIDE to a point just within it.",
        place=place,
    )


def is_like_paper(rectangle: Geometry) -> bool:
    """Whether it has the proportions of a usual sheet."""
    sides = sides_of(rectangle)
    return any(abs(sides.max() / sides.min() / ratio - 1) < _PAPER_SLACK for ratio in _PAPER_RATIOS)


@dataclass
class Frames:
    """``doors`` are the doors' middles. ``scale`` is below 1 for a drawing smaller than life."""

    doors: Sequence[Point]
    inside: Point | None
    hairline: float
    scale: float
    monitor: Monitor

    def _has_body(self, solid: Geometry) -> bool:
        """Whether its outer wall is mostly more than a line."""
        border = filled(solid).boundary
        body = grown(opened(solid, _BODY_HAIRLINES * self.hairline), self.hairline)
        return bool(border.intersection(body).length > 0.5 * border.length)

    def _has_door(self, solid: Geometry) -> bool:
        return bool(shapely.intersects(grown(solid, DOOR_REACH), self.doors).any())

    def _is_frame(self, outer: Polygon, rest: Geometry) -> bool:
        """A rectangle with no door, that stands clear of a building."""
        sheet = Polygon(outer.exterior)
        box = shapely.oriented_envelope(sheet)
        if sheet.area < _RECTANGLE_SHARE * box.area or self._has_door(outer):
            return False
        is_paper = is_like_paper(box)
        if self._has_body(outer) and not is_paper:
            return False
        leaks = Outside(rest, self.doors, self.monitor).rooms(0, WIDEST_ENTRANCE, 1)
        seals = [seal for leak in leaks for seal in leak.seals]
        building = union([rest, *grown(as_array(seals), self.hairline)])
        rooms = [face for face in enclosed_faces(building) if not is_narrower(face, 2 * self.scale)]
        if self.inside is not None:
            return bool(shapely.intersects(rooms, self.inside).any())
        bodies = parts_of(filled(building), 2)
        largest = max(bodies, key=lambda part: part.area)
        rooms = [room for room in rooms if room.intersects(largest)]
        is_building = (
            len(rooms) > 1
            or (len(bodies) == 1 and largest.area > _SMALLEST_BUILDING_M2 * self.scale**2)
            or len(parts_of(building.intersection(largest), 2)) > 1
            or self._has_door(largest)
            or seals
            or self._has_body(building)
        )
        is_large = largest.area > _BUILDING_SHARE * sheet.area
        return bool(rooms and (is_paper or (is_large and is_building)))

    def removed_from(self, barrier: Geometry) -> tuple[Geometry, list[Point]]:
        """The walls without frames, and a corner of each frame."""
        parts = sorted(parts_of(barrier, 2), key=lambda part: -part.envelope.area)
        corners = []
        for i, outer in reversed(list(enumerate(parts[:_MOST_FRAMES]))):
            sheet = Polygon(outer.exterior)
            held = [part for part in parts[i + 1 :] if sheet.contains(part)]
            if held and self._is_frame(outer, shapely.multipolygons(held)):
                corners.append(Point(outer.exterior.coords[0]))
                parts[i] = Polygon()
        return union(parts) if corners else barrier, corners
