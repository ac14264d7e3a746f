"""The map tools that take a click, or a few."""

from __future__ import annotations

from collections.abc import Callable

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QColor
from shapely import Geometry, LineString, Point, Polygon

from ...gwrp.editing.job import SurveyJob
from .desk import Desk
from .pointer import Pointer, Spot

_SKETCH_LINE = QColor(208, 0, 208)
_SKETCH_FILL = QColor(208, 0, 208, 50)
#: In pixels.
_SKETCH_WIDTH = 2
_POINTING_WIDTH = 4
_FEWEST_CORNERS = 3


class ClickTool(Pointer):
    """Each click is an edit."""

    def __init__(
        self,
        desk: Desk,
        canvas: QgsMapCanvas,
        edit: Callable[[SurveyJob, Spot], SurveyJob],
        is_once: bool = False,
    ) -> None:
        super().__init__(desk, canvas)
        self._edit = edit
        self._is_once = is_once
        self._band = self.new_band(_SKETCH_LINE, _SKETCH_FILL, _POINTING_WIDTH)

    def point_out(self, shape: Geometry | None) -> None:
        """Mark a shape on the map, until the tool is put away."""
        self.draw(self._band, shape)
        if shape is not None and not shape.is_empty:
            self.bring_into_view(shape.centroid)

    def click(self, spot: Spot) -> None:
        current = self.desk.current
        if current and current.edit(lambda job: self._edit(job, spot)) and self._is_once:
            self.left.emit()


class SketchTool(Pointer):
    """Draws a line or an area for ``then``, of so many points, or of any number if that is 0."""

    def __init__(
        self, desk: Desk, canvas: QgsMapCanvas, then: Callable[[Geometry], object], count: int = 0
    ) -> None:
        super().__init__(desk, canvas)
        self._then = then
        self._count = count
        self._points = list[Point]()
        self._band = self.new_band(_SKETCH_LINE, _SKETCH_FILL, _SKETCH_WIDTH)

    def _shape(self, points: list[Point]) -> Geometry | None:
        if len(points) >= _FEWEST_CORNERS:
            return Polygon(points)
        return LineString(points) if len(points) > 1 else next(iter(points), None)

    def _add(self, shape: Geometry) -> None:
        self.forget()
        self._then(shape)

    def click(self, spot: Spot) -> None:
        ends = self._points[:1] + self._points[-1:]
        if any(end.distance(spot.point) <= spot.reach / 2 for end in ends):
            self.finish()
            return
        self._points.append(spot.point)
        self.draw(self._band, self._shape(self._points))
        if len(self._points) == self._count:
            self._add(self._shape(self._points))

    def hover(self, spot: Spot) -> None:
        if self._points:
            self.draw(self._band, self._shape([*self._points, spot.point]))

    def finish(self) -> None:
        if len(self._points) >= _FEWEST_CORNERS and not self._count:
            self._add(Polygon(self._points))

    def delete(self) -> None:
        del self._points[-1:]
        self.draw(self._band, self._shape(self._points))

    def forget(self) -> bool:
        was_begun = bool(self._points)
        self._points = []
        return super().forget() or was_begun
