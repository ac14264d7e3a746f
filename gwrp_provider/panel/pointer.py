"""The base of the panel's map tools. They take the mouse, or the arrow keys and Enter."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QKeySequence
from shapely import Geometry, Point

from .desk import Desk
from .group import crs_of_job, qgis_geometry

#: In pixels: how near a click must be, and how far the mouse moves before it drags.
_REACH = 10
_DRAG_THRESHOLD = 4
#: In pixels: an arrow key's step, that with Shift, and the size of the crosshair.
_STEP = 16
_FINE_STEP = 2
_CROSSHAIR = 26
_ARROWS = {
    Qt.Key.Key_Left: QPoint(-1, 0),
    Qt.Key.Key_Right: QPoint(1, 0),
    Qt.Key.Key_Up: QPoint(0, -1),
    Qt.Key.Key_Down: QPoint(0, 1),
}


class Spot(NamedTuple):
    """Where the pointer is, and how far a click reaches, in the job's coordinates."""

    point: Point
    reach: float


class Pointer(QgsMapTool):
    """Dragging what a tool does not :meth:`grab` moves the map."""

    #: The user has had enough of it.
    left = pyqtSignal()

    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.desk = desk
        self._canvas = canvas
        self._bands = list[QgsRubberBand]()
        self._pressed_at: QPoint | None = None
        self._is_dragging = False
        self._is_holding = False
        self._pixel: QPoint | None = None
        self._crosshair = QgsVertexMarker(canvas)
        self._crosshair.setIconType(QgsVertexMarker.IconType.ICON_CROSS)
        self._crosshair.setIconSize(_CROSSHAIR)
        self._crosshair.setColor(QColor("black"))
        self._crosshair.hide()

    def click(self, spot: Spot) -> None:
        """For a tool to fill in, as are the next six."""

    def hover(self, spot: Spot) -> None:
        pass

    def grab(self, spot: Spot) -> bool:
        """Whether there is something to drag."""
        return False

    def drag(self, spot: Spot) -> None:
        pass

    def drop(self, spot: Spot) -> None:
        pass

    def finish(self) -> None:
        """On a right click, or the space bar."""

    def delete(self) -> None:
        """On Delete or Backspace."""

    def forget(self) -> bool:
        """Give up what is begun, and say whether anything was."""
        was_holding = self._is_holding
        self._is_holding = False
        self._pressed_at = None
        for band in self._bands:
            band.reset()
        return was_holding

    def new_band(self, line: QColor, fill: QColor, width: int) -> QgsRubberBand:
        """Something to draw on the map with."""
        band = QgsRubberBand(self._canvas)
        band.setStrokeColor(line)
        band.setFillColor(fill)
        band.setWidth(width)
        self._bands.append(band)
        return band

    def _crs(self) -> QgsCoordinateReferenceSystem:
        current = self.desk.current
        return crs_of_job(current.job) if current else QgsCoordinateReferenceSystem()

    def _transform(self, is_to_map: bool) -> QgsCoordinateTransform:
        systems = [self._crs(), self._canvas.mapSettings().destinationCrs()]
        return QgsCoordinateTransform(
            *(systems if is_to_map else reversed(systems)), QgsProject.instance()
        )

    def draw(self, band: QgsRubberBand, shape: Geometry | None) -> None:
        """A shape in the job's coordinates."""
        if shape is None or shape.is_empty:
            band.reset()
        else:
            band.setToGeometry(qgis_geometry(shape), self._crs())

    def bring_into_view(self, point: Point, width: float = 0) -> None:
        """With a ``width``, no more is shown round it. The arrow keys go on from there."""
        places = QgsPointXY(point.x, point.y), QgsPointXY(point.x + width, point.y)
        on_map, beside = map(self._transform(is_to_map=True).transform, places)
        if width:
            self._canvas.zoomByFactor(
                min(on_map.distance(beside) / self._canvas.extent().width(), 1)
            )
        if width or not self._canvas.extent().contains(on_map):
            self._canvas.setCenter(on_map)
            self._canvas.refresh()
        self._pixel = self.toCanvasCoordinates(on_map)

    def _at(self, on_map: QgsPointXY, act: Callable[[Spot], object]) -> bool:
        beside = QgsPointXY(on_map.x() + _REACH * self._canvas.mapUnitsPerPixel(), on_map.y())
        try:
            here, there = map(self._transform(is_to_map=False).transform, (on_map, beside))
        except QgsCsException:
            return False
        spot = Spot(Point(here.x(), here.y()), here.distance(there))
        return self.desk.current is not None and bool(act(spot))

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        self._crosshair.hide()
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at = event.originalPixelPoint()
            self._is_dragging = False
            self._is_holding = self._at(event.originalMapPoint(), self.grab)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        pixel = event.originalPixelPoint()
        if self._pressed_at is None:
            self._at(event.originalMapPoint(), self.drag if self._is_holding else self.hover)
            return
        self._is_dragging |= (pixel - self._pressed_at).manhattanLength() > _DRAG_THRESHOLD
        if self._is_dragging and self._is_holding:
            self._at(event.originalMapPoint(), self.drag)
        elif self._is_dragging:
            self._canvas.panAction(event)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        was_pressed = self._pressed_at is not None
        was_holding = self._is_holding
        self._pressed_at = None
        self._is_holding = False
        if event.button() == Qt.MouseButton.RightButton:
            self.finish()
        elif was_pressed and not self._is_dragging:
            self._at(event.snapPoint(), self.click)
        elif was_pressed and was_holding:
            self._at(event.snapPoint(), self.drop)
        elif was_pressed:
            self._canvas.panActionEnd(event.originalPixelPoint())

    def _crosshair_place(self, step: QPoint) -> QgsPointXY:
        frame = self._canvas.viewport().rect()
        self._pixel = (frame.center() if self._pixel is None else self._pixel) + step
        on_map = self.toMapCoordinates(self._pixel)
        if not frame.contains(self._pixel):
            self._canvas.setCenter(on_map)
            self._canvas.refresh()
            self._pixel = frame.center()
        self._crosshair.setCenter(on_map)
        self._crosshair.show()
        return on_map

    def _enter(self) -> None:
        on_map = self._crosshair_place(QPoint())
        if self._is_holding:
            self._is_holding = False
            self._at(on_map, self.drop)
        else:
            self._is_holding = self._at(on_map, self.grab)
            self._at(on_map, self.drag if self._is_holding else self.click)

    def _arrow(self, step: QPoint) -> None:
        self._at(self._crosshair_place(step), self.drag if self._is_holding else self.hover)

    def _escape(self) -> None:
        if not self.forget():
            self.left.emit()

    def _action_for(self, event: QKeyEvent) -> Callable[[], None] | None:
        current = self.desk.current
        if current is not None and event.matches(QKeySequence.StandardKey.Undo):
            return current.undo
        if current is not None and event.matches(QKeySequence.StandardKey.Redo):
            return current.redo
        if event.key() in _ARROWS:
            is_fine = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            step = _ARROWS[event.key()] * (_FINE_STEP if is_fine else _STEP)
            return lambda: self._arrow(step)
        return {
            Qt.Key.Key_Return: self._enter,
            Qt.Key.Key_Enter: self._enter,
            Qt.Key.Key_Space: self.finish,
            Qt.Key.Key_Delete: self.delete,
            Qt.Key.Key_Backspace: self.delete,
            Qt.Key.Key_Escape: self._escape,
        }.get(event.key())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The map, and QGIS's shortcuts, would take these keys first."""
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        action = self._action_for(event)
        if action is None:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            action()
        return True

    def activate(self) -> None:
        self._canvas.installEventFilter(self)
        super().activate()

    def deactivate(self) -> None:
        self._canvas.removeEventFilter(self)
        self._crosshair.hide()
        self.forget()
        super().deactivate()

    def dispose(self) -> None:
        """Take all that it has drawn off the map, for good."""
        self._canvas.unsetMapTool(self)
        for item in (*self._bands, self._crosshair):
            self._canvas.scene().removeItem(item)
        self.deleteLater()
