"""Keep the ways open among the things that are drawn on a floor. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.arrays import Geometries, Mask
from ...geometry.vectors import parts_of
from ..free_space.shapes import as_array

#: One walks this far from things, and a place to be reached has this much room to stand.
_CLEARANCE_M = 0.26
_STANDING_M2 = 0.5
#: Nobody need go into a corner of a room with less room to stand, as it is seen across the things.
_LARGEST_CORNER_M2 = 4.0
_TOUCH_M = 0.01


class _Ways:
    """One connected area in which one could walk if nothing stood there."""

    def __init__(
        self, walkable: Polygon, margins: Geometries, rooms: Sequence[Polygon], trodden: Geometry
    ) -> None:
        self._walkable = walkable
        self._margins = margins
        self._rooms = shapely.STRtree(rooms)
        self._trodden = trodden

    def _places(self, is_kept: Mask) -> Geometries:
        rest = self._walkable.difference(shapely.union_all([Polygon(), *self._margins[is_kept]]))
        return as_array(each for each in parts_of(rest, 2) if each.area > _STANDING_M2)

    def _cut_off(self, places: Geometries) -> Geometries:
        """Those that must be reached, but for the largest: the large ones, those where one must
        walk, and the best of each room."""
        if len(places) < 2:
            return places[:0]
        areas = shapely.area(places)
        is_needed = areas > _LARGEST_CORNER_M2
        is_needed |= shapely.distance(places, self._trodden) < _CLEARANCE_M
        place, room = self._rooms.query(places, "intersects")
        shared = shapely.area(shapely.intersection(places[place], self._rooms.geometries[room]))
        order = np.argsort(-shared)
        is_needed[place[order][np.unique(room[order], return_index=True)[1]]] = True
        is_needed[areas.argmax()] = False
        return places[is_needed]

    def _next_to_go(self, is_kept: Mask) -> int | None:
        """The smallest thing beside a place that is cut off; one with another place behind it
        goes first."""
        places = self._places(is_kept)
        cut_off = self._cut_off(places)
        if not len(cut_off):
            return None
        kept = np.flatnonzero(is_kept)
        reaches = shapely.buffer(self._margins[kept], _TOUCH_M, quad_segs=1)
        is_beside = shapely.intersects(shapely.multipolygons(cut_off), reaches)
        touching = shapely.STRtree(places).query(reaches, "intersects")[0]
        is_between = np.bincount(touching, minlength=len(kept)) > 1
        order = np.lexsort((shapely.area(reaches), ~is_between, ~is_beside))
        return int(kept[order[0]])

    def barring(self) -> Mask:
        """Which things must give way. None that could stay once the others are gone does."""
        is_kept = np.ones(len(self._margins), bool)
        gone = []
        while (thing := self._next_to_go(is_kept)) is not None:
            is_kept[thing] = False
            gone.append(thing)
        for thing in reversed(gone[:-1]):
            is_kept[thing] = True
            is_kept[thing] = not len(self._cut_off(self._places(is_kept)))
        return ~is_kept


def barring(
    things: Sequence[Polygon], floor: Polygon, rooms: Sequence[Polygon], trodden: Geometry
) -> Mask:
    """Which things would close the way into a room, or to points where one must walk."""
    margins = shapely.buffer(as_array(things), _CLEARANCE_M, quad_segs=2)
    is_barring = np.zeros(len(things), bool)
    for part in parts_of(floor.buffer(-_CLEARANCE_M, quad_segs=2), 2) if things else []:
        near = np.flatnonzero(~is_barring & shapely.intersects(part, margins))
        if len(near):
            is_barring[near] = _Ways(part, margins[near], rooms, trodden).barring()
    return is_barring
