"""The map tool that draws a stair with two clicks."""

from __future__ import annotations

from collections.abc import Callable

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QColor
from shapely import LineString

from ...gwrp.base.errors import InputError
from ...gwrp.editing.stairs import FirstEnd, first_end, with_stair
from ...gwrp.inputs.levels import level_titles
from .desk import Desk
from .pointer import Pointer, Spot

_LINE = QColor(208, 0, 208)
#: In pixels.
_WIDTH = 3


class StairTool(Pointer):
    """After the first click the map turns to the next level up, or else down."""

    def __init__(self, desk: Desk, canvas: QgsMapCanvas, kind: Callable[[], str]) -> None:
        super().__init__(desk, canvas)
        self._kind = kind
        self._first: FirstEnd | None = None
        self._band = self.new_band(_LINE, _LINE, _WIDTH)

    def click(self, spot: Spot) -> None:
        current = self.desk.current
        first = self._first
        if current is None:
            return
        if first is not None:
            if current.edit(lambda job: with_stair(job, first, spot.point, self._kind())):
                self.forget()
            return
        try:
            self._first = first_end(current.job, spot.point)
        except InputError as error:
            current.refused.emit(str(error))
            return
        current.refused.emit("")
        self.draw(self._band, spot.point)
        if (shown := current.job.level) is not None:
            levels = level_titles(current.job.layout.rows("floors"))
            current.show_level(
                min(levels, key=lambda level: (level <= shown, level == shown, abs(level - shown)))
            )

    def hover(self, spot: Spot) -> None:
        if self._first is not None:
            self.draw(self._band, LineString([self._first.point, spot.point]))

    def forget(self) -> bool:
        was_begun = self._first is not None
        self._first = None
        return super().forget() or was_begun
