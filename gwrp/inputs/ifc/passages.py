"""The ways through a level's walls, and how their doors swing."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, Polygon

from ...base.arrays import Points
from ...building import Door
from ...geometry.vectors import cross, norm, parts_of, turned_left, unit
from .model import Hanging

#: A passage reaches this far out of its wall, so that the floors on its two sides join.
_OVERHANG_M = 0.04
#: Further layers of its wall are opened up to this far from it, if they bar this share of it.
_LAYERS_M = 0.35
_BARRED_SHARE = 0.9
_SIDE_MARGIN_M = 0.02
#: A door's own x axis is believed if the way is at least this share of the door's width along it.
_WIDTH_SHARE = 0.7
#: A fix that is a point opens a way this wide, through a wall up to twice the second.
_FIX_WIDTH_M = 0.9
_FIX_REACH_M = 0.6


class Passage(NamedTuple):
    """A rectangle from ``low`` to ``high``, along ``across`` and at right angles to its left.

    One with no ``hanging`` has no door. One over a parapet can be seen through, but not walked.
    """

    across: Points
    low: Points
    high: Points
    hanging: Hanging | None = None
    has_parapet: bool = False

    @classmethod
    def of(cls, area: Geometry, hanging: Hanging | None, has_parapet: bool = False) -> Passage:
        """Round an area, which is the part of a wall that is open."""
        xy = shapely.get_coordinates(area)
        sides = np.diff(shapely.get_coordinates(area.minimum_rotated_rectangle), axis=0)
        across = unit(sides[norm(sides).argmax()])
        if hanging and norm(hanging.across) > 0:
            own = unit(hanging.across)
            width = hanging.width or float(norm(sides).max())
            if np.ptp(xy @ own) >= _WIDTH_SHARE * width:
                across = own
            else:
                hanging = Hanging(across, turned_left(across), "", width)
        along = np.c_[xy @ across, xy @ turned_left(across)]
        return cls(across, along.min(axis=0), along.max(axis=0), hanging, has_parapet)

    @classmethod
    def of_fix(cls, fix: Geometry, solid: Geometry) -> Passage | None:
        """Along a line, or through the wall nearest a point. None if no wall is there."""
        if not solid.distance(fix) <= _FIX_REACH_M:
            return None
        if isinstance(fix, Point):
            face = np.array(shapely.shortest_line(solid.boundary, fix).coords[0])
            near = solid.boundary & Point(face).buffer(_SIDE_MARGIN_M)
            ends = shapely.get_coordinates(max(parts_of(near, 1), key=shapely.length))[[0, -1]]
            half = _FIX_WIDTH_M / 2 * unit(ends[1] - ends[0])
            fix = LineString([face - half, face + half])
        first, last = shapely.get_coordinates(fix)[[0, -1]]
        across = unit(last - first)
        walls = parts_of(solid & fix.buffer(_FIX_REACH_M, cap_style="flat"), 2)
        if not walls:
            return None
        depths = shapely.get_coordinates(min(walls, key=fix.centroid.distance)) @ turned_left(
            across
        )
        return cls(across, np.r_[first @ across, depths.min()], np.r_[last @ across, depths.max()])

    @property
    def width(self) -> float:
        """From jamb to jamb."""
        return float(self.high[0] - self.low[0])

    def _at(self, along: float, depth: float) -> Points:
        return along * self.across + depth * turned_left(self.across)

    def area(self, overhang: float = _OVERHANG_M, margin: float = 0) -> Polygon:
        """Reaching so far out of its wall, and keeping that margin from its jambs."""
        left, back = self.low - (-margin, overhang)
        right, front = self.high + np.array([-margin, overhang])
        corners = (left, back), (right, back), (right, front), (left, front)
        return Polygon([self._at(*corner) for corner in corners])

    def aprons(self, depth: float) -> list[Polygon]:
        """What lies before it on either side."""
        back = self._replace(low=self.low - (0, depth), high=np.r_[self.high[0], self.low[1]])
        front = self._replace(
            low=np.r_[self.low[0], self.high[1]], high=self.high + np.array([0, depth])
        )
        return [back.area(0), front.area(0)]

    @property
    def is_hinged(self) -> bool:
        """Whether it has a leaf that swings."""
        return self.hanging is not None and "SWING" in self.hanging.operation

    def through_layers(self, solid: Geometry) -> Passage:
        """Also through a lining that has no opening of its own. ``solid`` has this one cut out."""
        passage = self
        for layer in parts_of(solid & self.area(_LAYERS_M, _SIDE_MARGIN_M), 2):
            xy = shapely.get_coordinates(layer)
            depths = xy @ turned_left(self.across)
            is_through = np.ptp(xy @ self.across) >= _BARRED_SHARE * self.width
            if is_through and layer.distance(self.area()) <= 2 * _OVERHANG_M:
                low = np.r_[self.low[0], min(passage.low[1], depths.min())]
                high = np.r_[self.high[0], max(passage.high[1], depths.max())]
                passage = passage._replace(low=low, high=high)
        return passage

    def doors(self, is_shut: bool) -> list[Door]:
        """Hung on the face of the wall to which they open. IFC's left is as seen when pushing."""
        operation = self.hanging.operation if self.hanging else ""
        side = 1 if not self.hanging or cross(self.across, self.hanging.outward) >= 0 else -1
        has_leaf = self.is_hinged and not is_shut
        face = self.high[1] if side > 0 else self.low[1]
        depth = face if has_leaf else (self.low[1] + self.high[1]) / 2
        first = self._at(self.low[0], depth)
        last = self._at(self.high[0], depth)
        if not has_leaf:
            return [Door(LineString([first, last]), 0, is_shut)]
        if operation.startswith("DOUBLE_DOOR"):
            middle = (first + last) / 2
            hung = [(first, middle, side), (last, middle, -side)]
        else:
            hung = [(last, first, -side) if operation.endswith("RIGHT") else (first, last, side)]
        return [Door(LineString([hinge, latch]), swing, is_shut) for hinge, latch, swing in hung]
