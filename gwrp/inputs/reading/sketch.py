"""Build a reading coarsely, in pixels, and measure how much it is like a building."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Floats, Indices, Mask, Points
from ...geometry.vectors import turned_left, unit
from ..free_space.leaks import WIDEST_ENTRANCE
from .contents import Contents
from .names import Role
from .strokes import Strokes
from .texts import Place

_FINEST_PIXEL_M = 0.06
_MOST_PIXELS = 90_000
#: One can walk where it is this wide.
_WALKABLE_M = 0.45
#: A wall bounds a room that is this near, and a door stands in one that is this near its posts.
_BESIDE_M = 0.9
_POST_REACH_M = 0.2
#: A door opens its wall over these shares of its width, this far to either side.
_OPEN_SHARES = 0.15, 0.85
_OPEN_DEPTH_M = 0.4
#: How much each counts in the score.
_BOUNDING_WEIGHT = 1.0
_SEALED_WEIGHT = 1.2
_COVERED_WEIGHT = 0.6
_BEYOND_WEIGHT = 1.5
_HELD_WEIGHT = 1.0
_HUNG_WEIGHT = 1.5
_CONNECTED_WEIGHT = 1.5
#: A square is this many times as wide as its points are from its border, on average.
_WIDTH_PER_CLEARANCE = 6
#: A gap in the outline counts as this much closed if an unused line spans it.
_UNUSED_LINE_SHARE = 0.6
#: So many doors or names make their evidence whole.
_CONVINCING_COUNT = 3


class Sketched(NamedTuple):
    """A reading's numbered rooms, its floor and area, and shares from 0 to 1 of what is true of
    buildings."""

    rooms: Indices
    floor: Mask
    area: float
    #: Of the walls, those that bound a room; and of the outline, what is drawn and no gap.
    bounding: float
    sealed: float
    #: Of the ground between the firm walls, what is indoors; and of the indoors, what is beyond it.
    covered: float
    beyond: float
    #: Of the doors and the names of rooms, those indoors; and of the doors, those in a wall.
    held: float
    hung: float
    #: Of the rooms' area, the largest part that doors join.
    connected: float
    hung_count: int

    @property
    def score(self) -> float:
        """Higher is likelier."""
        return (
            _BOUNDING_WEIGHT * self.bounding
            + _SEALED_WEIGHT * self.sealed
            + _COVERED_WEIGHT * math.sqrt(self.covered)
            - _BEYOND_WEIGHT * self.beyond
            + _HELD_WEIGHT * self.held
            + _HUNG_WEIGHT * self.hung
            + _CONNECTED_WEIGHT * self.connected
        )


def _share(are_so: Mask) -> float:
    return float(are_so.sum() / max(len(are_so), _CONVINCING_COUNT))


class Sketch:
    """The pixels of one view, with its doors and names. They are turned to lie along its walls,
    which would else be thicker and close narrow doorways."""

    def __init__(self, contents: Contents, ground: Geometry, firm: Strokes) -> None:
        """``firm`` are the walls that are likely in any reading."""
        along = (firm if len(firm) else contents.loose).main_direction()
        self._axes = np.array([along, turned_left(along)])
        corners = shapely.get_coordinates(ground) @ self._axes.T
        low = corners.min(axis=0) - WIDEST_ENTRANCE
        high = corners.max(axis=0) + WIDEST_ENTRANCE
        self.pixel = max(_FINEST_PIXEL_M, math.sqrt(np.prod(high - low) / _MOST_PIXELS))
        self._low = low
        self._shape = tuple(np.ceil((high - low) / self.pixel).astype(int))
        site = firm.hull().buffer(_BESIDE_M) if len(firm) else ground
        centres = low + (np.indices(self._shape).transpose(1, 2, 0) + 0.5) * self.pixel
        centres = centres @ self._axes
        self._site = shapely.contains_xy(site, centres[..., 0], centres[..., 1])
        doors = contents.likely_doors
        sheet = contents.sheet
        symbols = sheet.strokes(sheet.having(Role.DOOR, Role.OPENING))
        shut = [[door.swing.hinge, latch] for door in doors for latch in door.latches]
        lines = Strokes.of(shapely.linestrings(shut) if shut else [])
        self._shut = self.drawn(Strokes.joined([symbols, lines, contents.door_strokes]))
        self._opened = self._doorways(lines)
        if not doors:
            self._opened |= self._grown(self.drawn(symbols), _OPEN_DEPTH_M)
        self._near_any = self._grown(self.drawn(contents.loose), 2 * self.pixel)
        self._hinges = self.cells([door.swing.hinge for door in doors])
        self._latches = [self.cells([door.latches[i] for door in doors]) for i in (0, -1)]
        latches = np.reshape([door.latches[0] for door in doors], (-1, 2))
        self._is_double = cKDTree(latches).query(latches, [2])[0][:, 0] < _POST_REACH_M
        names = shapely.get_coordinates([label.point for label in contents.named(Place.ROOM)])
        self._indoor_spots = self.cells([*names, *(door.swing.hinge for door in doors)])

    def cells(self, points: Points | list[Points]) -> tuple[Indices, Indices]:
        """The pixels in which points lie."""
        cells = ((np.reshape(points, (-1, 2)) @ self._axes.T - self._low) / self.pixel).astype(int)
        return np.clip(cells[:, 0], 0, self._shape[0] - 1), np.clip(
            cells[:, 1], 0, self._shape[1] - 1
        )

    def drawn(self, strokes: Strokes) -> Mask:
        """The pixels that strokes pass through."""
        picture = np.zeros(self._shape, bool)
        picture[self.cells(strokes.samples(self.pixel / 2))] = True
        return picture

    def _doorways(self, shut: Strokes) -> Mask:
        span = shut.b - shut.a
        across = turned_left(unit(span))
        shifts = np.arange(-_OPEN_DEPTH_M - self.pixel, _OPEN_DEPTH_M + self.pixel, self.pixel / 2)
        a, b = (shut.a + span * share for share in _OPEN_SHARES)
        bands = [Strokes(a + across * shift, b + across * shift, shut.owner) for shift in shifts]
        return self.drawn(Strokes.joined(bands))

    def _grown(self, picture: Mask, width: float) -> Mask:
        size = 2 * round(width / self.pixel / 2) + 1
        return np.asarray(ndimage.maximum_filter(picture, size)) if size > 1 else picture

    def _indoors(self, shut: Mask) -> Mask:
        """What cannot be reached from far away by something wider than an entrance."""
        regions = ndimage.label(~self._grown(shut, WIDEST_ENTRANCE))[0]
        return ~self._grown(regions == regions[0, 0], WIDEST_ENTRANCE) | shut

    def of(self, walls: Mask) -> Sketched:
        """Build a reading of those walls."""
        shut = walls | self._shut
        indoors = self._indoors(shut)
        blocked = (walls & ~self._opened) | ~indoors
        walkable = ~self._grown(blocked, _WALKABLE_M - self.pixel)
        sizes = np.bincount(ndimage.label(walkable)[0].ravel())[1:]
        near_walls = self._grown(walls, 2 * _POST_REACH_M + self.pixel)
        is_hung = near_walls[self._hinges] & (
            near_walls[self._latches[0]] | near_walls[self._latches[1]] | self._is_double
        )
        near_rooms = self._grown(walkable, 2 * _BESIDE_M)
        building = indoors & near_rooms
        border = building & self._grown(~indoors, 2 * self.pixel)
        closed = np.maximum(self._grown(shut, 2 * self.pixel), _UNUSED_LINE_SHARE * self._near_any)
        return Sketched(
            ndimage.label(indoors & ~shut)[0],
            indoors & ~blocked,
            float(walkable.sum() * self.pixel**2),
            float((walls & near_rooms).sum() / max(walls.sum(), 1)),
            float(closed[border].sum() / max(border.sum(), 1)),
            float((building & self._site).sum() / max(self._site.sum(), 1)),
            float((building & ~self._site).sum() / max(building.sum(), 1)),
            _share(near_rooms[self._indoor_spots]),
            _share(is_hung),
            float(sizes.max(initial=0) / max(sizes.sum(), 1)),
            int(is_hung.sum()),
        )

    def room_width(self, sketched: Sketched) -> float:
        """How wide the rooms are, judged by how far most of the floor is from a wall."""
        clearances = ndimage.distance_transform_edt(sketched.floor)[sketched.floor]
        return (
            float(_WIDTH_PER_CLEARANCE * clearances.mean() * self.pixel) if len(clearances) else 0.0
        )

    def area_at(self, sketched: Sketched, points: Points) -> Floats:
        """The area of the room in which each point lies, or 0 if it shares that with another."""
        areas = np.bincount(sketched.rooms.ravel()) * self.pixel**2
        areas[0] = 0
        rooms = sketched.rooms[self.cells(points)]
        return areas[rooms] * (np.bincount(rooms, minlength=1)[rooms] == 1)
