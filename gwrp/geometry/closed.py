"""Closed rooms: the parts of a floor behind an opening too narrow to walk through."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from ..base.messages import listed, tr
from ..base.progress import Monitor, in_background
from ..base.settings import Limits
from .frame import Frame
from .tolerances import OUTPUT, SNAP
from .vectors import dot, parts_of, segments, unit
from .walls import Walls

#: Cavities are looked for with discs that shrink by this factor, down to this radius.
_SHRINK_FACTOR = 0.8
_SMALLEST_DISC_M = 0.005
#: A cavity must be wider than its opening by this share; a recess of even width is none.
_WIDER_SHARE = 0.1
#: The polygons that stand for a clearance exceed it by less than this factor.
_OVERSHOOT = 1.04
_CHORDS_PER_QUARTER = 16
#: How far round a piece the floor is looked at: for an inner corner, and for a way out.
_CORNER_MARGIN_M = 100 * OUTPUT
_WAY_OUT_CLEARANCES = 2.5
#: A piece is grown by this, so that it joins the floor beside it.
_SEAM_M = SNAP / 10
#: With more corners, GEOS is busy for longer than Cancel should wait.
_MANY_CORNERS = 2000
#: A closed stretch of wall counts if it is at least a crumb over this.
_CRUMB_PER_STRETCH = 4


@dataclass(frozen=True)
class ClosedRoom:
    """A point in it, the greatest walking clearance that opens it, and whether one fits inside."""

    point: shapely.Point
    opens_at: float
    is_cavity: bool


class Closed(NamedTuple):
    """The closed parts of a floor, and the rooms in them: one part may hold several."""

    areas: list[shapely.Polygon]
    rooms: list[ClosedRoom]


def find_closed_rooms(
    floor: shapely.Polygon, walkable: Geometry, clearance: float, monitor: Monitor
) -> Closed:
    """The areas that are closed to a body whose centre keeps to ``walkable``, and their rooms.

    What the body cannot touch is corners, recesses and closed rooms. Only the last widen again
    behind their opening, so that some smaller disc fits inside and cannot get out.
    """

    def untouched() -> tuple[Geometry, list[shapely.Polygon]]:
        reach = walkable.buffer(clearance + 2 * OUTPUT, quad_segs=_CHORDS_PER_QUARTER)
        touched = floor.intersection(reach)
        return shapely.union_all(parts_of(touched, 2)), parts_of(floor.difference(touched), 2)

    touched, pieces = in_background(untouched, monitor)
    shapely.prepare(walkable)
    areas = []
    rooms = []
    for piece in pieces:
        monitor.check()
        if piece.area > (2 * _SMALLEST_DISC_M) ** 2 and _has_inner_corner(piece, floor):
            found = _Pockets(piece, touched, walkable, clearance, monitor).rooms()
            if found:
                areas.append(piece)
                rooms += found
    return Closed(areas, rooms)


def _has_inner_corner(piece: shapely.Polygon, floor: shapely.Polygon) -> bool:
    """A quick test: round a plain corner the floor is convex, and so has no narrow opening."""
    x0, y0, x1, y1 = piece.bounds
    margin = _CORNER_MARGIN_M
    near = shapely.clip_by_rect(floor, x0 - margin, y0 - margin, x1 + margin, y1 + margin)
    return bool(near.convex_hull.area > near.area + SNAP)


class _Pockets:
    """Tries discs of several sizes in one untouched piece and the floor just outside it."""

    def __init__(
        self,
        piece: Geometry,
        touched: Geometry,
        walkable: Geometry,
        clearance: float,
        monitor: Monitor,
    ) -> None:
        self._piece = piece
        self._walkable = walkable
        self._clearance = clearance
        self._monitor = monitor
        around = piece.envelope.buffer(_WAY_OUT_CLEARANCES * clearance, join_style="mitre")
        outside = shapely.make_valid(shapely.clip_by_rect(touched, *around.bounds))
        self._zone = shapely.union_all([piece.buffer(_SEAM_M), *parts_of(outside, 2)])
        self._found: dict[float, list[Geometry]] = {}

    def _cut_off(self, radius: float) -> list[Geometry]:
        """Where the centre of such a disc can be in the piece, with no way out."""
        if radius not in self._found:
            self._monitor.check()
            if shapely.get_num_coordinates(self._zone) < _MANY_CORNERS:
                free = self._zone.buffer(-radius)
            else:
                free = in_background(lambda: self._zone.buffer(-radius), self._monitor)
            self._found[radius] = [
                part
                for part in parts_of(free, 2)
                if not self._walkable.intersects(part)
                and self._piece.contains(part.point_on_surface())
            ]
        return self._found[radius]

    def _opens_at(self, point: shapely.Point, radius: float) -> float:
        """By bisection over whole centimetres, below the radius that is cut off at the point."""
        opens = 0
        shut = math.ceil(100 * radius / _OVERSHOOT - 1e-9)
        while shut - opens > 1:
            middle = (opens + shut) // 2
            if any(part.contains(point) for part in self._cut_off(middle / 100 * _OVERSHOOT)):
                shut = middle
            else:
                opens = middle
        return opens / 100

    def rooms(self) -> list[ClosedRoom]:
        """The pockets of the largest disc that has any."""
        radius = self._clearance * _OVERSHOOT
        while radius >= _SMALLEST_DISC_M:
            cores = [part.buffer(-_WIDER_SHARE * radius) for part in self._cut_off(radius)]
            points = [core.point_on_surface() for core in cores if not core.is_empty]
            if points:
                small = radius < self._clearance
                return [ClosedRoom(at, self._opens_at(at, radius), small) for at in points]
            radius *= _SHRINK_FACTOR
        return []


def split_at_closed_rooms(
    walls: Walls, areas: list[Geometry], clearance: float, margin: float = SNAP / 2
) -> tuple[Walls, Walls]:
    """The stretches of wall outside the areas, and those inside. Crumbs stay with their wall."""
    grown = shapely.buffer(np.array(areas, dtype=object), margin, quad_segs=1)
    lines = segments(walls.a, walls.b)
    along = unit(walls.b - walls.a)
    area, wall = shapely.STRtree(lines).query(grown, predicate="intersects")
    inside: dict[int, list[tuple[float, float]]] = {}
    for i, shared in zip(wall.tolist(), shapely.intersection(lines[wall], grown[area])):
        for part in parts_of(shared, 1):
            reach = dot(shapely.get_coordinates(part) - walls.a[i], along[i])
            inside.setdefault(i, []).append((reach.min(), reach.max()))
    outside_rows = [(i, 0.0, 1.0) for i in range(len(walls)) if i not in inside]
    inside_rows = []
    for i, spans in inside.items():
        marks = [0.0, *_closed_marks(sorted(spans), walls.lengths[i], clearance), 1.0]
        outside_rows += [(i, *span) for span in zip(marks[::2], marks[1::2]) if span[0] < span[1]]
        inside_rows += [(i, *span) for span in zip(marks[1::2], marks[2::2])]
    return _stretches(walls, outside_rows), _stretches(walls, inside_rows)


def _closed_marks(spans: list[tuple[float, float]], length: float, crumb: float) -> list[float]:
    """Where closed stretches begin and end, as shares of the wall's length."""
    marks: list[float] = []
    for low, high in spans:
        if high - low >= min(crumb, length) / _CRUMB_PER_STRETCH:
            if marks and low - marks[-1] < crumb:
                marks[-1] = high
            else:
                marks += [0.0 if low < crumb else low, high]
    if marks and length - marks[-1] < crumb:
        marks[-1] = length
    return [mark / length for mark in marks]


def _stretches(walls: Walls, rows: list[tuple[int, float, float]]) -> Walls:
    table = np.array(sorted(rows)).reshape(-1, 3)
    return walls[table[:, 0].astype(int)].stretches(table[:, 1], table[:, 2])


def closed_warning(rooms: list[ClosedRoom], limits: Limits, frame: Frame) -> list[str]:
    """A warning that says how many rooms are closed, where, and what would open them."""
    if not rooms:
        return []
    rooms = sorted(rooms, key=lambda room: room.is_cavity)
    proper = [room for room in rooms if not room.is_cavity] or rooms
    text = tr(
        "Closed rooms: {count}, at {places}. Their openings are too narrow for a walking clearance "
        "of {clearance:g} m, so no stop is spent on them.",
        count=len(rooms),
        places=listed([frame.describe(room.point) for room in rooms]),
        clearance=limits.route_clearance,
    )
    clearances = sorted((room.opens_at for room in proper), reverse=True)
    # One slot must not hide the value that opens the doors.
    for clearance in dict.fromkeys([clearances[len(clearances) // 2], clearances[-1]]):
        text += " " + tr(
            "A WALK_CLEARANCE of {clearance:g} m would open {count} of them.",
            clearance=clearance,
            count=sum(room.opens_at >= clearance for room in rooms),
        )
    return [text]


def closed_reason(limits: Limits) -> str:
    """Why a wall of a closed room is unseen."""
    return tr(
        "in a closed room, whose opening is too narrow for a walking clearance of {clearance:g} m",
        clearance=limits.route_clearance,
    )
