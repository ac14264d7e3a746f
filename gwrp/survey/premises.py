"""What shut doors and skipped rooms leave of a floor."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ..base.arrays import Points
from ..base.errors import InputError
from ..base.messages import tr
from ..building import Room
from ..geometry.cleaning import tidy
from ..geometry.outlines import areal
from ..geometry.tolerances import OUTPUT, PRINTED
from ..geometry.vectors import parts_of
from ..inputs.marks import Mark
from ..inputs.survey_layers import SurveyLayers
from .doors import doorways_of

#: Floor between a skipped room's outline and its walls belongs to it, if it is narrower than this.
_WIDEST_RIM_M = 0.2
#: A part of the floor is worth naming if a disc of this radius fits in it.
_ROOMY_RADIUS_M = 0.2
#: A start that is as near to two parts, to within this, belongs to the larger.
_AS_NEAR_M = 0.05


def _is_roomy(part: Polygon) -> bool:
    return not part.buffer(-_ROOMY_RADIUS_M).is_empty


def _skipped_area(floor: Geometry, rooms: Sequence[Room]) -> Geometry:
    """The skipped rooms, each out to its walls."""
    outlines = [room.polygon for room in rooms if room.is_skipped]
    if not outlines:
        return Polygon()
    skipped = shapely.union_all(outlines).buffer(OUTPUT, join_style="mitre")
    rest = areal(floor.difference(skipped))
    core = rest.buffer(-_WIDEST_RIM_M / 2, join_style="mitre")
    narrow = rest.difference(core.buffer(_WIDEST_RIM_M / 2 + OUTPUT, join_style="mitre"))
    rims = [part for part in parts_of(narrow, 2) if part.distance(skipped) <= OUTPUT]
    return shapely.union_all([skipped, *shapely.buffer(rims, 2 * OUTPUT, join_style="mitre")])


def is_wholly_skipped(floor: Polygon, rooms: Sequence[Room]) -> bool:
    """Whether its skipped rooms leave nothing of a floor but doorways and crumbs."""
    skipped = _skipped_area(floor, rooms)
    return not skipped.is_empty and not any(map(_is_roomy, parts_of(floor.difference(skipped), 2)))


def _home_part(parts: list[Polygon], start: Points | None) -> Polygon:
    """The one at the start, or else the largest."""
    parts = list(filter(_is_roomy, parts)) or parts
    if start is not None:
        apart = shapely.distance(parts, shapely.points(start))
        parts = [part for part, far in zip(parts, apart) if far <= apart.min() + _AS_NEAR_M]
    return max(parts, key=lambda part: part.area)


class Premises:
    """``floor`` is what is on this side of the shut doors, and ``skipped`` is not entered.

    ``left_out`` is all that need not be seen; ``cut_off`` has those parts that nobody skipped.
    """

    def __init__(self, floor: Polygon, layers: SurveyLayers, start: Points | None) -> None:
        self.given_floor = floor
        self.floor = floor
        self.doorways = doorways_of(floor, layers.doors)
        self.rooms = layers.rooms
        self.skipped: Geometry = Polygon()
        self.left_out = list[Polygon]()
        self.cut_off = list[Polygon]()
        self._require_start_outside_skipped_rooms(start)
        shut = [wall for doorway in self.doorways for wall in doorway.walls()]
        if shut or any(room.is_skipped for room in self.rooms):
            self._divide(shapely.union_all(shut), start)
        self.objects = [mark for mark in layers.objects if not self._is_left_out(mark.point)]
        #: Objects and done stops that count for nothing.
        self.dropped_objects = [mark for mark in layers.objects if mark not in self.objects]
        self.take_stops(layers.keep)

    def take_stops(self, keep: Sequence[Mark]) -> None:
        """Set ``keep``: those to be made by their numbers, and then the done ones that count."""
        if self.left_out:
            self._require_stops_in_reach(keep)
        is_dropped = [bool(self.left_out) and self._is_behind_shut_doors(m.point) for m in keep]
        self.dropped_stops = [mark for mark, dropped in zip(keep, is_dropped) if dropped]
        self.keep = [mark for mark, dropped in zip(keep, is_dropped) if not dropped]
        self.keep.sort(key=lambda mark: (mark.done, mark.seq is None, mark.seq))

    def _divide(self, shut: Geometry, start: Points | None) -> None:
        sides = parts_of(self.floor if shut.is_empty else self.floor.difference(shut), 2)
        skipped = _skipped_area(self.floor, self.rooms)
        parts = [part for side in sides for part in parts_of(side.difference(skipped), 2)]
        home = _home_part(parts or sides, start)
        inside = home.point_on_surface()
        if not shut.is_empty:
            side = min(sides, key=inside.distance)
            self.floor = min(tidy(side), key=inside.distance)
        others = [part for part in parts if part is not home]
        self.cut_off = list(filter(_is_roomy, others))
        self.left_out = parts_of(shapely.union_all([*others, self.given_floor & skipped]), 2)
        in_sight = [part for part in others if self.floor.contains(part.point_on_surface())]
        grown = shapely.buffer(in_sight, OUTPUT, join_style="mitre")
        self.skipped = shapely.union_all([skipped, *grown])

    def skipped_room_at(self, point: Point) -> Room | None:
        """The skipped room that holds a point, if any does."""
        return next((r for r in self.rooms if r.is_skipped and r.polygon.contains(point)), None)

    def _is_behind_shut_doors(self, point: Point) -> bool:
        return bool(self.floor.distance(point) > self.given_floor.distance(point) + PRINTED)

    def _is_left_out(self, point: Point) -> bool:
        """For a point inside a wall, whether the floor that is nearest to it is."""
        if not self.left_out:
            return False
        nearest = np.min(shapely.distance(self.left_out, point))
        return bool(nearest <= self.given_floor.distance(point) + OUTPUT)

    def leaves_out(self, point: Point) -> bool:
        """Whether a point is in a skipped room, or lies behind one or behind a shut door."""
        return self._is_left_out(point) or self._is_behind_shut_doors(point)

    def _require_start_outside_skipped_rooms(self, start: Points | None) -> None:
        room = None if start is None else self.skipped_room_at(Point(start))
        if room is not None:
            raise InputError(
                tr(
                    "The start is in the room {room}, which is skipped. Move the start, or clear "
                    "that room's field skip.",
                    room=room.label,
                )
            )

    def _require_stops_in_reach(self, keep: Sequence[Mark]) -> None:
        for mark in (mark for mark in keep if not mark.done):
            if (room := self.skipped_room_at(mark.point)) is not None:
                raise InputError(
                    tr(
                        "The stop {name} of KEEP is in the room {room}, which is skipped. Delete "
                        "the stop, or clear that room's field skip.",
                        name=mark.name,
                        room=room.label,
                    )
                )
            if self.leaves_out(mark.point):
                raise InputError(
                    tr(
                        "The stop {name} of KEEP lies behind a shut door or a skipped room, where "
                        "the floor is left out. Delete the stop, open the way, or start there.",
                        name=mark.name,
                    )
                )
