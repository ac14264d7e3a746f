"""The floor's area as cells, row by row, and the runs of them that each point sees."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Indices, Points
from ..geometry.stretches import Fans
from ..geometry.vectors import edges_of, unit
from ..solvers.intervals import ranges
from ..solvers.partial.runs import Runs

#: The origin lies so many cells outside. Odd shares keep the centres off walls drawn on a grid.
_ORIGIN_OFFSET_CELLS = 1.4142, 1.5773
_SPARE_COLUMNS = 5


class Raster:
    """The square cells whose centres lie in an area, numbered along the rows."""

    def __init__(self, area: Geometry, step: float) -> None:
        self.step = step
        x0, y0, x1, _ = area.bounds
        self._origin = np.array([x0, y0]) - step * np.array(_ORIGIN_OFFSET_CELLS)
        self._stride = int((x1 - x0) / step) + _SPARE_COLUMNS
        _, a, b = edges_of(shapely.get_rings(shapely.get_parts(area)))
        _, row, x = self._crossings(a, b, np.full(len(a), -np.inf), np.full(len(a), np.inf))
        ends = np.sort(row * self._stride + np.ceil(x).astype(np.int64))
        self._low = ends[::2]
        self._high = ends[1::2]
        self._before = np.r_[0, np.cumsum(self._high - self._low)]
        self.count = int(self._before[-1])

    def _crossings(
        self, a: Points, b: Points, bottom: Floats, top: Floats
    ) -> tuple[Indices, Indices, Floats]:
        """Where edges cross the rows of centres between two heights: edge, row and column."""
        a, b = (a - self._origin) / self.step, (b - self._origin) / self.step
        bottom, top = ((y - self._origin[1]) / self.step for y in (bottom, top))
        first = np.ceil(np.maximum(np.minimum(a[:, 1], b[:, 1]), bottom)).astype(np.int64)
        last = np.ceil(np.minimum(np.maximum(a[:, 1], b[:, 1]), top)).astype(np.int64)
        edge, row = ranges(first, np.maximum(last - first, 0))
        rise = b[:, 1] - a[:, 1]
        slope = (b[:, 0] - a[:, 0]) / np.where(rise == 0, 1, rise)
        return edge, row, a[edge, 0] + (row - a[edge, 1]) * slope[edge]

    def centres(self, cells: Indices) -> Points:
        """Where some cells are."""
        run = np.searchsorted(self._before, cells, "right") - 1
        row, column = np.divmod(self._low[run] + cells - self._before[run], self._stride)
        return self._origin + self.step * np.c_[column, row]

    def _cells_before(self, places: Indices) -> Indices:
        run = np.maximum(np.searchsorted(self._low, places, "right") - 1, 0)
        return self._before[run] + np.clip(
            places - self._low[run], 0, (self._high - self._low)[run]
        )

    def seen(self, points: Points, fans: Fans, reach: float) -> Runs:
        """The cells in each point's fan, and within ``reach`` if that is given."""
        point, a, b = _outline(points, fans)
        radius = reach or np.inf
        edge, row, x = self._crossings(a, b, points[point, 1] - radius, points[point, 1] + radius)
        point = point[edge]
        centres = (points - self._origin) / self.step
        if reach:
            half = np.sqrt(np.maximum((reach / self.step) ** 2 - (row - centres[point, 1]) ** 2, 0))
            x = np.clip(x, centres[point, 0] - half, centres[point, 0] + half)
        size = int(row.max(initial=0) + 1) * self._stride
        columns = np.clip(np.ceil(x).astype(np.int64), 0, self._stride - 1)
        point, ends = np.divmod(np.sort(point * size + row * self._stride + columns), size)
        keep = ends[1::2] > ends[::2]
        low, high = self._cells_before(ends[::2][keep]), self._cells_before(ends[1::2][keep])
        return Runs.of(point[::2][keep], low, high, (len(points), self.count))


def _outline(points: Points, fans: Fans) -> tuple[Indices, Points, Points]:
    """The edges round each point's fan: their point, start and end."""
    eyes = points[fans.point]
    middle = unit(fans.left - eyes) + unit(fans.right - eyes)
    order = np.lexsort((np.arctan2(middle[:, 1], middle[:, 0]), fans.point))
    point = fans.point[order].astype(np.int64)
    right = fans.right[order]
    left = fans.left[order]
    following = np.arange(1, len(point) + 1)
    following[np.diff(point, append=-1) != 0] = np.flatnonzero(np.diff(point, prepend=-1))
    return np.r_[point, point], np.r_[right, left], np.r_[left, right[following]]
