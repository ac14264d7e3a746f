"""From an occupancy grid to floors, what blocks walking on them, and their true walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import ndimage
from shapely import Geometry, Point, Polygon

from ...base.arrays import Mask
from ...base.errors import InputError
from ...base.messages import Warn, tr
from ...base.progress import Monitor, in_background
from ...base.settings import START_REACH
from ...geometry.frame import Frame
from ...geometry.straighten import straightened_inwards
from ...geometry.vectors import divide, linework, norm, parts_of, segments
from ..free_space.levels import FloorPart
from ..free_space.shapes import strokes_of
from ..units import Space
from .cells import near_walls, see_through, traced, without_spray
from .grid import Grid

#: The values of the field ``kind`` of what blocks walking.
KEEPOUT = "keepout"
SPECKLE = "speckle"
UNKNOWN = "unknown"
#: A straight wall lies at most so many cells from the corners of the cells that it stands for.
_STRAIGHTENING_CELLS = 1.5
#: Separate free space is a floor if it has this share of the largest, and so many square metres.
_LEAST_SHARE = 0.1
_SMALLEST_FLOOR_M2 = 4.0
#: A border with no wall is the edge of the unknown if it is this many metres long.
_SHORTEST_EDGE_M = 0.4
#: It is marked by a strip of this much on either side.
_UNKNOWN_STRIP_CELLS = 0.1
#: Less free space that is left out is not worth a warning.
_LEAST_LOST_M2 = 0.1
#: Ends of lines that agree to so many decimals are joined.
_JOINING_DECIMALS = 9
_TRACED_PROGRESS = 0.7


@dataclass(frozen=True)
class MapFloor:
    """In the map's frame: the floors, the areas that block walking by kind, and the walls."""

    parts: list[FloorPart]
    no_walk: list[tuple[Polygon, str]]
    walls: list[Geometry]


class _Tracer:
    """Works in columns and rows."""

    def __init__(self, grid: Grid, frame: Frame, monitor: Monitor, warn: Warn) -> None:
        self._grid = grid
        self._frame = frame
        self._monitor = monitor
        self._warn = warn
        pixel = frame.to_local(grid.placed(shapely.box(0, 0, 1, 1)))
        self.cell = float(np.sqrt(pixel.area))
        self._walled = grid.struck

    def _place(self, row: float, column: float) -> str:
        return self._frame.describe(self._frame.to_local(self._grid.placed(Point(column, row))))

    def _chosen(self, label: Mask, inside: Point | None) -> list[int]:
        """The numbers of the connected areas that become floors, the main one first."""
        areas = np.bincount(label.ravel())[1:] * self.cell**2
        order = (np.argsort(-areas, kind="stable") + 1).tolist()
        if inside is None:
            least = max(_SMALLEST_FLOOR_M2, _LEAST_SHARE * areas.max())
            return order[: max(int((areas >= least).sum()), 1)]
        x, a, b, y, c, d = self._grid.transform
        column, row = np.array(
            [d * (inside.x - x) - b * (inside.y - y), a * (inside.y - y) - c * (inside.x - x)]
        ) / (a * d - b * c)
        rows, columns = np.nonzero(label)
        gaps = np.hypot(rows + 0.5 - row, columns + 0.5 - column) * self.cell
        if gaps.min() > START_REACH:
            raise InputError(
                tr(
                    "INSIDE, at {place}, is not in the map's free space. Pick a point on a white "
                    "area.",
                    place=self._place(row, column),
                )
            )
        return [int(label[rows[gaps.argmin()], columns[gaps.argmin()]])]

    def floors(self, passable: Mask, inside: Point | None) -> list[Polygon]:
        """The cleaned and straightened free space, none of which lies outside ``passable``."""
        self._walled = near_walls(self._grid.struck & ~passable, self.cell)
        clean = without_spray(passable, self._walled, self.cell, self._monitor)
        if not clean.any():
            raise InputError(
                tr(
                    "The map has no free space wide enough to drive in. Check its thresholds, its "
                    "resolution, and whether it is negated."
                )
            )
        label, _ = ndimage.label(clean)
        chosen = self._chosen(label, inside)
        floors = []
        for number in chosen:
            self._monitor.check()
            outline = max(parts_of(traced(label == number), 2), key=lambda part: part.area)
            parts = parts_of(straightened_inwards(outline, _STRAIGHTENING_CELLS), 2)
            floors += sorted(parts, key=lambda part: -part.area)[:1]
        lost = (self._grid.free & ~np.isin(label, chosen)).sum() * self.cell**2
        if lost >= _LEAST_LOST_M2:
            self._warn(
                tr(
                    "{area:.1f} m² of free cells were left out: rays through windows, slots, and "
                    "areas that are cut off. To build one of those areas, set INSIDE to it.",
                    area=lost,
                )
            )
        return floors

    def border(self, floor: Polygon) -> tuple[list[Geometry], list[Geometry]]:
        """The floor's border as lines: its walls, and the edge of the unknown."""
        walls = []
        edges = []
        for ring in shapely.get_rings(floor):
            a, b = strokes_of([ring])
            parent, a, b = divide(a, b, np.ceil(norm(b - a)).astype(int))
            column, row = (
                np.clip((a + b) / 2, 0, np.array(self._walled.shape[::-1]) - 1).astype(int).T
            )
            span = np.ones(max(round(_SHORTEST_EDGE_M / self.cell), 1), bool)
            is_edge = ndimage.binary_opening(~self._walled[row, column], span)
            starts = np.flatnonzero(np.r_[True, np.diff(is_edge) | (np.diff(parent) > 0)])
            pieces = segments(a[starts], b[np.r_[starts[1:], len(a)] - 1])
            walls += list(pieces[~is_edge[starts]])
            edges += list(pieces[is_edge[starts]])
        return _merged(walls), _merged(edges)


def _merged(lines: list[Geometry]) -> list[Geometry]:
    snapped = (
        shapely.transform(
            shapely.multilinestrings(lines), lambda xy: np.round(xy, _JOINING_DECIMALS)
        )
        if lines
        else None
    )
    return parts_of(shapely.line_merge(snapped), 1)


def _keepout_areas(keepout: Grid, floors: list[Polygon], warn: Warn) -> list[Polygon]:
    areas = [keepout.placed(part) for part in parts_of(traced(keepout.occupied), 2)]
    areas = [area for area in areas if shapely.intersects(floors, area).any()]
    if not areas:
        warn(tr("Nothing in {name} lies on a floor. Check the layer and its CRS.", name="KEEPOUT"))
    return areas


def floor_from_map(
    grid: Grid,
    keepout: Grid | None,
    inside: Point | None,
    space: Space,
    has_no_walk: bool,
    monitor: Monitor,
    warn: Warn,
) -> MapFloor:
    """Build the floors.

    What blocks walking but not sight leaves the floor only if the caller ``has_no_walk`` to put it
    in, so that no route can cross it either way.
    """
    rows, columns = grid.free.shape
    frame = space.frame_for(grid.placed(shapely.box(0, 0, columns, rows)))
    tracer = _Tracer(grid, frame, monitor, warn)

    def build() -> MapFloor:
        specks, patches = see_through(grid.free, grid.struck, tracer.cell)
        passable = grid.free | specks | patches if has_no_walk else grid.free
        floors = tracer.floors(passable, inside)
        monitor.report(_TRACED_PROGRESS)
        no_walk: list[tuple[Polygon, str]] = []
        walls: list[Geometry] = []
        for floor in floors:
            own, edges = tracer.border(floor)
            walls += map(grid.placed, own)
            strips = (
                shapely.buffer(edges, _UNKNOWN_STRIP_CELLS, cap_style="flat", join_style="mitre")
                if edges
                else []
            )
            no_walk += [(part, UNKNOWN) for strip in strips for part in parts_of(strip, 2)]
        for cells, kind in ((specks, SPECKLE), (patches, UNKNOWN)):
            areas = parts_of(traced(cells & passable), 2)
            no_walk += [(area, kind) for area in areas if shapely.intersects(floors, area).any()]
        no_walk = [(grid.placed(area), kind) for area, kind in no_walk]
        floors = [grid.placed(floor) for floor in floors]
        barred = _keepout_areas(keepout, floors, warn) if keepout else []
        if has_no_walk:
            no_walk += [(area, KEEPOUT) for area in barred]
        elif barred:
            floors = _less(floors, barred, frame)
        parts = [
            FloorPart(None, number, floor, frame.to_local(floor).area, frame.unit_m)
            for number, floor in enumerate(floors, 1)
        ]
        return MapFloor(parts, no_walk, walls)

    monitor.say(tr("Building the floor…"))
    return in_background(build, monitor)


def _less(floors: list[Polygon], barred: list[Polygon], frame: Frame) -> list[Polygon]:
    parts = sorted(
        parts_of(shapely.union_all(floors).difference(shapely.union_all(barred)), 2),
        key=lambda part: -part.area,
    )
    if not parts:
        raise InputError(tr("KEEPOUT covers all of the free space. Check that mask."))
    return [
        part
        for part in parts
        if part is parts[0] or frame.to_local(part).area >= _SMALLEST_FLOOR_M2
    ]


def known_walls(floors: list[Geometry], unknown: list[Geometry]) -> list[Geometry]:
    """The borders of the floors, but for the stretches that lie in ``unknown`` areas."""
    borders = shapely.multilinestrings(
        [shapely.LineString(line.coords) for floor in floors for line in linework(floor)]
    )
    return parts_of(borders.difference(shapely.union_all(unknown)), 1)
