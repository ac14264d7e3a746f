"""The map tools for stops. Both show what a stop sees, or would see."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QColor
from shapely import Point

from ...gwrp.editing.edits import nearest_row, with_stop_added, with_stop_moved
from ...gwrp.editing.job import SurveyJob
from ...gwrp.editing.views import view_from
from ...gwrp.inputs.marks import headings_in
from .desk import Desk
from .pointer import Pointer, Spot
from .work import tasks_paused

_VIEW_FILL = QColor(255, 214, 0, 80)
_SEEN_WALL = QColor(255, 170, 0)
_STOP = QColor(35, 49, 63)
_CLEAR = QColor(0, 0, 0, 0)
#: In pixels.
_WALL_WIDTH = 5
_RING_SIZE = 26


class _ViewingTool(Pointer):
    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        self._area = self.new_band(_CLEAR, _VIEW_FILL, 0)
        self._walls = self.new_band(_SEEN_WALL, _SEEN_WALL, _WALL_WIDTH)
        self._ring = self.new_band(_STOP, _CLEAR, 2)
        self._ring.setIconSize(_RING_SIZE)
        #: Where it shows the view from.
        self.eye: Point | None = None

    def show_view(self, point: Point | None, headings: tuple[float, ...] = ()) -> None:
        """None shows none."""
        current = self.desk.current
        with tasks_paused():
            view = view_from(current.job, point, headings) if point and current else None
            self.draw(self._area, view and view.area)
            self.draw(self._walls, view and view.walls)
            self.draw(self._ring, point)
        self.eye = point

    def forget(self) -> bool:
        self.eye = None
        return super().forget()


class AddTool(_ViewingTool):
    """Each click adds a stop."""

    def hover(self, spot: Spot) -> None:
        self.show_view(spot.point)

    def click(self, spot: Spot) -> None:
        if self.desk.current is not None:
            self.desk.current.edit(lambda job: with_stop_added(job, spot.point))


class MoveTool(_ViewingTool):
    """Selects a stop, and drags it."""

    #: The place of the stop that was clicked, or None.
    picked = pyqtSignal(object)
    deleting = pyqtSignal()

    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        self._selected: Point | None = None
        #: The job as it was when a stop was taken hold of, and that stop's index.
        self._held: tuple[SurveyJob, int] | None = None

    def select(self, point: Point | None) -> None:
        """Its view is shown whenever the pointer is on no stop."""
        self._selected = point
        if self._held is None:
            self._show_stop(point)

    def _show_stop(self, point: Point | None) -> None:
        stops = self.desk.current.job.stops if self.desk.current else ()
        stop = next((stop for stop in stops if stop.geometry == point), None)
        if stop is None:
            self.show_view(None)
        else:
            self.show_view(point, headings_in(stop.get("headings"), stop.label))

    def _stop_at(self, spot: Spot) -> tuple[SurveyJob, int] | None:
        current = self.desk.current
        index = nearest_row(current.job.stops, *spot, current.job.level) if current else None
        return None if current is None or index is None else (current.job, index)

    def _place_at(self, spot: Spot) -> Point | None:
        found = self._stop_at(spot)
        return found and found[0].stops[found[1]].geometry

    def hover(self, spot: Spot) -> None:
        point = self._place_at(spot) or self._selected
        if point != self.eye:
            self._show_stop(point)

    def click(self, spot: Spot) -> None:
        self._held = None
        self.picked.emit(self._place_at(spot))

    def grab(self, spot: Spot) -> bool:
        self._held = self._stop_at(spot)
        return self._held is not None

    def drag(self, spot: Spot) -> None:
        if self.desk.current is not None and self.desk.current.is_working:
            self.desk.current.hold()
        self.show_view(spot.point)

    def drop(self, spot: Spot) -> None:
        held = self._held
        self._held = None
        current = self.desk.current
        if held is not None and current is not None:
            base, index = held
            is_moved = current.edit(lambda job: with_stop_moved(job, index, spot.point), base)
            self.picked.emit(spot.point if is_moved else base.stops[index].geometry)

    def delete(self) -> None:
        self.deleting.emit()

    def forget(self) -> bool:
        self._held = None
        return super().forget()
