"""Turn a door, however it is drawn, into an opening right through its wall."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Points
from ...geometry.vectors import (
    dot,
    edges_of,
    foot,
    linework,
    norm,
    parts_of,
    segments,
    turned_left,
    unit,
)

#: A door may be this many metres from its wall, and the wall this thick.
DOOR_REACH, _THICKEST = 0.3, 1.5


class DoorCutter:
    """Finds the openings for doors in one set of walls."""

    def __init__(self, walls: Geometry, area: Geometry, width: float, tolerance: float) -> None:
        """``walls`` is solid; a door counts only if it has ``area`` on both sides."""
        self._walls, self._area, self._width, self._tolerance = walls, area, width, tolerance
        _, self._a, self._b = edges_of(np.array(linework(walls), dtype=object))
        self._tree = shapely.STRtree(segments(self._a, self._b))
        shapely.prepare(area)

    def _wall_direction(self, point: Points) -> Points | None:
        near = self._tree.query(shapely.points(point).buffer(_THICKEST / 2))
        if not len(near):
            return None
        a, b = self._a[near], self._b[near]
        # A short edge is the end of a wall, and runs across it.
        gap = norm(foot(point, a, b) - point) + np.maximum(self._width / 2 - norm(b - a), 0)
        return unit((b - a)[gap.argmin()])

    def _span(self, door: Geometry) -> tuple[Points, Points, float] | None:
        """The door's middle, its direction along the wall, and its width."""
        xy = shapely.get_coordinates(door)
        if door.length <= self._tolerance:
            along = self._wall_direction(xy[0])
            return None if along is None else (xy[0], along, self._width)
        box = shapely.get_coordinates(shapely.oriented_envelope(door))
        sides = np.diff(box[:3], axis=0)
        along = unit(sides[norm(sides).argmax()])
        middle = box[:4].mean(axis=0)
        if norm(sides).min() > 0.7 * norm(sides).max():  # Too square to tell by its own shape.
            wall = self._wall_direction(middle)
            along = along if wall is None else unit(sides[np.abs(unit(sides) @ wall).argmax()])
        return middle, along, float(np.ptp(xy @ along))

    def opening(self, door: Geometry) -> shapely.Geometry | None:
        """What to take out of the walls: empty if the way is open, None if it leads nowhere."""
        span = self._span(door)
        if span is None:
            return None
        middle, along, width = span
        across, depths = turned_left(along), []
        for share in (0.0, -0.3, 0.3):
            at = middle + along * width * share
            probe = shapely.linestrings([at - across * _THICKEST, at + across * _THICKEST])
            hits = [
                shapely.get_coordinates(hit) for hit in parts_of(probe.intersection(self._walls), 1)
            ]
            reaches = [dot(hit - at, across) for hit in hits]
            gaps = [max(reach.min(), -reach.max(), 0) for reach in reaches]
            if gaps and min(gaps) <= DOOR_REACH:
                depths.append(reaches[int(np.argmin(gaps))])
        # A probe that runs down an abutting wall says nothing about this one's thickness.
        thinnest = min((np.ptp(depth) for depth in depths), default=0.0)
        depths = [depth for depth in depths if np.ptp(depth) <= 2 * thinnest + self._tolerance]
        if not depths:
            return shapely.Polygon() if self._area.intersects(door) else None
        low, high = np.concatenate(depths).min(), np.concatenate(depths).max()
        low, high = low - self._tolerance, high + self._tolerance
        if not shapely.intersects_xy(self._area, *(middle + np.outer([low, high], across)).T).all():
            return None
        half = along * width / 2
        near, far = middle + across * low, middle + across * high
        return shapely.Polygon([near - half, near + half, far + half, far - half])
