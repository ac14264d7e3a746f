"""Find the lifts of a view, which are solid. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Iterator

from shapely import Geometry, Polygon

from ...geometry.vectors import parts_of
from ..free_space.shapes import filled, grown, is_narrower, without
from .contents import Contents
from .lines_on_floor import JOINT_M, bands_on
from .strokes import Strokes
from .texts import Place, is_lift_name

#: A lift that is only crossed out is this wide, and has this share of its outline this near walls.
_NARROWEST_CROSSED_M = 1.1
_WALLED_SHARE = 0.6
_SHAFT_M = 0.35
#: One that has its name in it is so wide and so large, and ends this near the name.
_NARROWEST_NAMED_M = 0.8
_LARGEST_NAMED_M2 = 12.0
_NAME_REACH_M = 4.0


def is_room(outline: Polygon, contents: Contents) -> bool:
    """Whether a room's name is written in it, or a door swings there."""
    return contents.names(outline, Place.ROOM) or outline.intersects(contents.sweep_middles)


def is_in_shaft(rectangle: Polygon, walls: Geometry) -> bool:
    """Whether it is as wide as a lift, and walls stand round most of it."""
    shaft = walls.intersection(rectangle.buffer(_SHAFT_M)).buffer(_SHAFT_M)
    is_walled = rectangle.exterior.intersection(shaft).length > _WALLED_SHARE * rectangle.length
    return bool(is_walled) and not is_narrower(rectangle, _NARROWEST_CROSSED_M)


def _is_like_a_car(face: Polygon) -> bool:
    return bool(face.area < _LARGEST_NAMED_M2) and not is_narrower(face, _NARROWEST_NAMED_M)


def written_lifts(contents: Contents, walls: Geometry, others: Strokes) -> Iterator[Polygon]:
    """The small spaces that walls and other lines close round the name of a lift."""
    for label in [each for each in contents.sheet.labels if is_lift_name(each.text)]:
        near = label.point.buffer(_NAME_REACH_M, cap_style="square")
        for face in parts_of(without(near, walls, bands_on(near, others)), 2):
            is_closed = face.contains(label.point) and not face.intersects(near.exterior)
            if is_closed and _is_like_a_car(face) and not is_room(face, contents):
                yield filled(grown(face, JOINT_M))
