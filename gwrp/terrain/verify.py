"""Judge stops and a route by the definitions, with none of the planner's geometry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Indices, Mask, Points
from ..base.progress import Monitor
from ..base.terrain_settings import TerrainSettings

_EARTH_RADIUS_M = 6_371_000.0
#: The share of the curvature that refraction leaves.
_AFTER_REFRACTION = 0.87
#: The slack: for a line that touches the ground, a cell at the very range, and a rise or a run.
_TOUCH_M = 1e-9
_AT_RANGE_M = 1e-6
_SLOPE_SLACK_M = 1e-5
#: The slack for lying on a row, a column or a path.
_ON_LINE_CELLS = 1e-6


@dataclass(frozen=True)
class Walked:
    """For each vertex of a route, the totals so far; and the route's profile, in metres."""

    length: Floats
    climb: Floats
    cost: Floats
    profile: Points
    faults: list[str]


class TerrainVerifier:
    """Places are (column, row), and ``axes`` holds the metres of one step in each."""

    def __init__(
        self, heights: Floats, axes: Floats, settings: TerrainSettings, monitor: Monitor
    ) -> None:
        self._heights = heights
        self._axes = axes
        self._settings = settings
        self._monitor = monitor

    def _distance(self, columns: Floats, rows: Floats) -> Floats:
        (a, b), (c, d) = self._axes
        return np.hypot(columns * a + rows * c, columns * b + rows * d)

    def seen(self, stop: int, cells: Indices) -> Indices:
        """Those of the cells, which have data, that a stop sees. All index the flattened grid."""
        settings = self._settings
        ground = self._heights.ravel()
        width = self._heights.shape[1]
        columns, rows = cells % width - stop % width, cells // width - stop // width
        distance = self._distance(columns, rows)
        near = distance <= (settings.max_range or np.inf) + _AT_RANGE_M
        cells = cells[near]
        columns = columns[near]
        rows = rows[near]
        distance = distance[near]
        sunk = settings.curvature * _AFTER_REFRACTION * distance**2 / (2 * _EARTH_RADIUS_M)
        eye = ground[stop] + settings.observer_height
        rise = ground[cells] + settings.target_height - sunk - eye
        is_seen = np.ones(len(cells), bool)
        for ahead, aside, stride, side in ((columns, rows, 1, width), (rows, columns, width, 1)):
            line = 1
            open_ = np.flatnonzero(is_seen & (np.abs(ahead) > 1))
            while len(open_):
                self._monitor.check()
                lines = np.abs(ahead[open_])
                whole, part = np.divmod(aside[open_] * line, lines)
                first = stop + np.sign(ahead[open_]) * line * stride + whole * side
                low, high = ground[first], ground[first + side * (part > 0)]
                share = line / lines
                surface = low + (high - low) * (part / lines) - sunk[open_] * share**2
                is_hidden = surface > eye + rise[open_] * share + _TOUCH_M
                is_seen[open_[is_hidden]] = False
                line += 1
                open_ = open_[~is_hidden & (lines > line)]
        return cells[is_seen]

    def _height(self, column: float, row: float) -> float | None:
        """None unless it is on a row or a column of centres."""
        grid = self._heights
        if abs(row - round(row)) > _ON_LINE_CELLS:
            grid = grid.T
            column, row = row, column
        if (
            abs(row - round(row)) > _ON_LINE_CELLS
            or not -_ON_LINE_CELLS <= column <= grid.shape[1] - 1 + _ON_LINE_CELLS
        ):
            return None
        line = grid[round(row)]
        low = int(column + _ON_LINE_CELLS)
        part = column - low
        return float(
            line[low] if part < _ON_LINE_CELLS else line[low] * (1 - part) + line[low + 1] * part
        )

    def _marks(self, route: Points) -> tuple[Points, Indices]:
        """The vertices and the crossings between them, and which marks are the vertices."""
        marks = [route[:1]]
        vertices = [0]
        for a, b in zip(route, route[1:]):
            shares = [np.ones(1)]
            for start, end in zip(a, b):
                lines = np.arange(
                    np.ceil(min(start, end) + _ON_LINE_CELLS), max(start, end) - _ON_LINE_CELLS
                )
                shares.append((lines - start) / (end - start or 1))
            marks.append(a + np.unique(np.concatenate(shares))[:, None] * (b - a))
            vertices.append(vertices[-1] + len(marks[-1]))
        return np.concatenate(marks), np.array(vertices)

    @staticmethod
    def _on_paths(marks: Points, paths: Sequence[Geometry]) -> Mask:
        """For each piece between marks."""
        probes = shapely.points(np.r_[marks, (marks[1:] + marks[:-1]) / 2])
        is_on = np.zeros(len(probes), bool)
        is_on[shapely.STRtree(paths).query_nearest(probes, max_distance=_ON_LINE_CELLS)[0]] = True
        return is_on[: len(marks) - 1] & is_on[1 : len(marks)] & is_on[len(marks) :]

    def walk(
        self,
        route: Points,
        paths: Sequence[Geometry] | None,
        barriers: Sequence[Geometry],
        is_closed: bool = True,
    ) -> Walked:
        """``paths`` is None if there is no such layer."""
        settings = self._settings
        marks, vertices = self._marks(route)
        pieces = self._distance(*np.diff(marks, axis=0).T)
        is_off = np.ones(len(pieces), bool) if paths is None else ~self._on_paths(marks, paths)
        factor = 1 if paths is None else settings.off_path or 1
        along, weighted, off = (
            np.r_[0, np.cumsum(pieces * each)] for each in (1, np.where(is_off, factor, 1), is_off)
        )
        self._monitor.check()
        found = [self._height(column, row) for column, row in marks.tolist()]
        at = np.flatnonzero([height is not None for height in found])
        heights = np.array([found[i] for i in at])
        rises = np.diff(heights, prepend=heights[-1:])
        climbed = np.zeros(len(marks))
        # What lies between the last crossing and the first belongs to the way home.
        climbed[at[1:]] = np.maximum(rises[1:], 0)
        wrap = np.maximum(rises[:1], 0).sum()
        climbed[-1] += wrap * is_closed
        steepest = np.tan(np.radians(settings.max_slope)) * np.diff(along[at]) + _SLOPE_SLACK_M
        line = shapely.multipoints(route[:1]) if not along[-1] else shapely.linestrings(route)
        checks = {
            "closed": not is_closed or (route[0] == route[-1]).all(),
            "voids": np.isfinite(heights).all(),
            "slope": not (
                (np.abs(rises[1:]) > steepest) & (np.diff(off[at]) > _SLOPE_SLACK_M)
            ).any(),
            "barriers": not len(shapely.STRtree(barriers).query(line, "intersects")),
        }
        climb = np.cumsum(climbed)[vertices]
        cost = settings.travel_cost * weighted[vertices] + settings.climb_cost * climb
        faults = [name for name, holds in checks.items() if not holds]
        return Walked(along[vertices], climb, cost, np.c_[along[at], heights], faults)
