"""The user's layers, laid on the grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Point

from ..base.arrays import Indices, Mask, Points
from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.terrain_settings import TerrainSettings
from ..geometry.vectors import edges_of, linework, parts_of, segments
from ..inputs.marks import Mark
from .surface import Surface, crossings

#: A smaller polygon may hold no centre of a cell.
_SMALL_AREA_CELLS = 100
_CENTRES_AT_ONCE = 50_000
_SEGMENTS_AT_ONCE = 10_000


@dataclass(frozen=True)
class TerrainLayers:
    """In metres. None is a layer that was not given."""

    start: Point | None = None
    area: tuple[Geometry, ...] | None = None
    paths: tuple[Geometry, ...] | None = None
    no_walk: tuple[Geometry, ...] = ()
    no_stop: tuple[Geometry, ...] = ()
    keep: tuple[Mark, ...] = ()
    end: Point | None = None


class TerrainSite:
    """What is to be seen, and what bars walking and stopping. Its geometry is in places."""

    def __init__(
        self, surface: Surface, layers: TerrainLayers, settings: TerrainSettings, monitor: Monitor
    ) -> None:
        self.surface = surface
        self.layers = layers
        self.settings = settings
        self.monitor = monitor
        self.warnings: list[str] = []
        self.has_data = np.isfinite(surface.heights).ravel()
        self.barriers = self._shapes(layers.no_walk, "NO_WALK")
        self._barriers = shapely.STRtree(self.barriers)
        #: By cell: whether one may walk there, and stop there.
        self.is_open = self.has_data & ~self._centres_in(self.barriers)
        self.may_stop = self.is_open & ~self._centres_in(self._shapes(layers.no_stop, "NO_STOP"))
        #: The cells to be seen, in order.
        self.targets = np.flatnonzero(self.has_data) if layers.area is None else self._area()
        self.start = self._terminus(layers.start, tr("The start"))
        self.end = self._terminus(layers.end, tr("The end"))
        self.kept, self.done = self._kept_cells()

    @property
    def keeps_to_paths(self) -> bool:
        """Whether walking off them is forbidden."""
        return self.layers.paths is not None and self.settings.off_path == 0

    def _shapes(self, shapes: Sequence[Geometry], name: str) -> list[Geometry]:
        """The valid single parts that meet the grid, cut off a little beyond it."""
        parts = shapely.make_valid(self.surface.on_grid(np.array(shapes, dtype=object)))
        parts = shapely.intersection(parts, shapely.box(-1, -1, *(self.surface.last + 1)))
        found = [part for shape in parts for d in (0, 1, 2) for part in parts_of(shape, d)]
        if len(shapes) and not found:
            self.warnings.append(
                tr("Nothing in {name} lies on the terrain. Check the layer and its CRS.", name=name)
            )
        return found

    def _centres_in(self, shapes: Sequence[Geometry]) -> Mask:
        inside = np.zeros(self.surface.heights.shape, bool)
        for shape in shapes:
            shapely.prepare(shape)
            low, high = np.clip(np.reshape(shape.bounds, (2, 2)), 0, self.surface.last)
            x, y = (np.arange(int(a), int(b) + 1) for a, b in zip(low, high))
            for rows in np.array_split(y, len(x) * len(y) // _CENTRES_AT_ONCE + 1):
                self.monitor.check()
                inside[np.ix_(rows, x)] |= shapely.intersects_xy(shape, x, rows[:, None])
        return inside.ravel()

    def cells_along(self, shapes: Sequence[Geometry]) -> Indices:
        """The cells that lines and the borders of polygons pass through."""
        _, a, b = edges_of(np.array([line for each in shapes for line in linework(each)], object))
        segment, borders = crossings(a + 0.5, b + 0.5)
        middles = (borders[1:] + borders[:-1])[np.diff(segment) == 0] / 2 - 0.5
        cells = np.unique(self.surface.cells(middles))
        return cells[cells >= 0]

    def _area(self) -> Indices:
        shapes = self._shapes(self.layers.area or (), "AREA")
        whole = shapely.box(-1, -1, *(self.surface.last + 1))
        if (
            shapes
            and not shapely.covers(
                whole, self.surface.on_grid(np.array(self.layers.area, object))
            ).all()
        ):
            self.warnings.append(tr("Some of AREA lies off DEM, and does not count."))
        polygons, lines, points = (
            [shape for shape in shapes if shapely.get_dimensions(shape) == d] for d in (2, 1, 0)
        )
        wanted = self._centres_in(polygons)
        wanted[self.cells_along(lines)] = True
        # A polygon that holds no centre is seen at one of its points.
        points += [
            each.point_on_surface()
            for each in polygons
            if each.area < _SMALL_AREA_CELLS and not self._centres_in([each]).any()
        ]
        cells = self.surface.cells(shapely.get_coordinates(points))
        wanted[cells[cells >= 0]] = True
        if not (wanted & self.has_data).any():
            raise InputError(
                tr("AREA holds no cell of DEM that has data. Check both layers and their CRS.")
            )
        return np.flatnonzero(wanted & self.has_data)

    def _place_of(self, point: Point, what: str) -> Points:
        place = shapely.get_coordinates(self.surface.on_grid(point))[0]
        if self.surface.cells(place) < 0:
            raise InputError(tr("{what} lies off DEM. Move it, or check its CRS.", what=what))
        if not self.has_data[self.surface.cells(place)]:
            raise InputError(tr("{what} lies on a cell with no data. Move it.", what=what))
        return place

    def _terminus(self, point: Point | None, what: str) -> Points | None:
        if point is None:
            return None
        place = self._place_of(point, what)
        if len(self._barriers.query(shapely.points(place), "intersects")):
            raise InputError(tr("{what} lies in NO_WALK. Move it out.", what=what))
        return place

    def _kept_cells(self) -> tuple[dict[int, Mark], dict[int, Mark]]:
        """By cell, the stops to be visited, and those that are done."""
        found: dict[int, Mark] = {}
        for stop in sorted(self.layers.keep, key=lambda s: (not s.done, s.seq is None, s.seq)):
            place = self._place_of(stop.point, tr("The stop {name} of KEEP", name=stop.name))
            first = found.setdefault(int(self.surface.cells(place)), stop)
            if first is not stop:
                self.warnings.append(
                    tr(
                        "The stops {first} and {second} of KEEP are in one cell, and count as one.",
                        first=first.name,
                        second=stop.name,
                    )
                )
        waiting = {cell: stop for cell, stop in found.items() if not stop.done}
        return waiting, {cell: stop for cell, stop in found.items() if stop.done}

    def meets_barrier(self, a: Points, b: Points) -> Mask:
        """Which segments meet a barrier."""
        is_met = np.zeros(len(a), bool)
        for first in range(0, len(a) * bool(self.barriers), _SEGMENTS_AT_ONCE):
            self.monitor.check()
            some = slice(first, first + _SEGMENTS_AT_ONCE)
            lines = segments(a[some], b[some])
            line, barrier = self._barriers.query(lines)
            meets = shapely.intersects(self._barriers.geometries[barrier], lines[line])
            is_met[first + line[meets]] = True
        return is_met
