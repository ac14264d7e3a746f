"""Draw a floor as a plan of it would look, with furniture and text. It uses only Matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from shapely import Geometry, LineString, Polygon, affinity

SCALE = 100
DPI = 150
_INCH_M = 0.0254
#: Metres to a pixel of a picture, and to a point of a PDF file.
PIXEL_M = SCALE * _INCH_M / DPI
POINT_M = SCALE * _INCH_M / 72
_WALL_M = 0.25
_MARGIN_M = 2.5
#: Things stand on a grid of this spacing, if they keep that far from the walls.
_SPACING_M = 2.7
_CLEARANCE_M = 0.3
_DESK = shapely.box(-0.7, -0.35, 0.7, 0.35) | shapely.Point(0, -0.7).buffer(0.23)
_WORDS = "Office", "Store", "12.4 m²", "Meeting"
_FINE_POINTS = 0.3
_WALL_POINTS = 0.7
_TEXT_POINTS = 7
_WALL_LOOKS: dict[str, dict[str, Any]] = {
    "solid": {"facecolor": "black", "linewidth": 0},
    "hollow": {"fill": False, "linewidth": _WALL_POINTS},
    "hatched": {"fill": False, "linewidth": _WALL_POINTS, "hatch": "//////"},
}


def _patch(ax: Axes, area: Geometry, **looks: Any) -> None:
    for part in map(shapely.geometry.polygon.orient, shapely.get_parts(area)):
        rings = (Outline(ring.coords, closed=True) for ring in shapely.get_rings(part))
        ax.add_patch(PathPatch(Outline.make_compound_path(*rings), joinstyle="miter", **looks))


def _furnish(ax: Axes, floor: Polygon, swept: Geometry) -> None:
    x0, y0, x1, y1 = floor.bounds
    free = floor.difference(swept).buffer(-_CLEARANCE_M)
    spots = [(x, y) for x in np.arange(x0, x1, _SPACING_M) for y in np.arange(y0, y1, _SPACING_M)]
    desks = [affinity.translate(_DESK, x + _SPACING_M / 2, y + _SPACING_M / 2) for x, y in spots]
    for number, desk in enumerate(filter(free.contains, desks)):
        if number % 3:
            _patch(ax, desk, fill=False, linewidth=_FINE_POINTS)
        else:
            word = _WORDS[number % len(_WORDS)]
            ax.text(*desk.centroid.coords[0], word, size=_TEXT_POINTS, ha="center")


def _door(ax: Axes, line: LineString, swing: int) -> Geometry:
    """Draw its leaf and its arc, and return what it sweeps."""
    hinge, latch = (complex(*xy) for xy in line.coords)
    arc = hinge + (latch - hinge) * np.exp(1j * swing * np.linspace(0, np.pi / 2, 17))
    for stroke in (arc, np.array([hinge, arc[-1]])):
        ax.plot(stroke.real, stroke.imag, color="black", linewidth=_FINE_POINTS)
    return shapely.MultiPoint([(at.real, at.imag) for at in (hinge, *arc)]).convex_hull


class Drawn:
    """A plan of a floor in metres, at 1:100. Each door is a line from its hinge, and a swing."""

    def __init__(
        self, floor: Polygon, doors: Sequence[tuple[LineString, int]] = (), walls: str = "solid"
    ) -> None:
        self.floor = floor
        self._low = np.array(floor.bounds[:2]) - _MARGIN_M
        self._size = np.ceil((floor.bounds[2:] - self._low + _MARGIN_M) / PIXEL_M) * PIXEL_M
        self.figure = Figure(tuple(self._size / SCALE / _INCH_M), DPI)
        self.ax = self.figure.add_axes((0, 0, 1, 1))
        self.ax.set_axis_off()
        _patch(self.ax, floor.buffer(_WALL_M, join_style="mitre") - floor, **_WALL_LOOKS[walls])
        swept = shapely.union_all([Polygon(), *(_door(self.ax, *door) for door in doors)])
        _furnish(self.ax, floor, swept)
        (left, bottom), (right, top) = self._low, self._low + self._size
        self.ax.set(xlim=(left, right), ylim=(bottom, top))

    def save(self, path: Path) -> Path:
        """In the format of its extension."""
        self.figure.savefig(path, dpi=DPI)
        return path

    def on_page(self, shape: Geometry, suffix: str = ".png") -> Geometry:
        """In the coordinates of such a file."""
        if suffix == ".pdf":
            return shapely.transform(shape, lambda xy: (xy - self._low) / POINT_M)
        return shapely.transform(shape, lambda xy: (xy - self._low - [0, self._size[1]]) / PIXEL_M)
