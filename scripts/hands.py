"""Use the QGIS window with the X server's own mouse and keyboard, from a script that runs in it.

A script is a generator. It yields seconds to wait, or a condition to wait for, and so leaves the
window free to answer.
"""

from __future__ import annotations

import os
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Union

from qgis import utils
from qgis.core import QgsPointXY, QgsSettings
from qgis.PyQt.QtCore import QObject, QPoint, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QDockWidget,
    QFileDialog,
    QScrollArea,
    QWidget,
)

Steps = Iterator[Union[float, Callable[[], object]]]
_TICK_MS = 10
_PATIENCE_SECONDS = 150
#: For an event to arrive, and between two clicks that are no double click.
_EVENT_SECONDS = 0.15
_DRAG_STEPS = 6
#: What a window manager would take of the screen's height, in pixels.
_TITLE_AND_TASK_BAR = 70


class Viewer(QObject):
    """In the place of the programs that open files."""

    def __init__(self) -> None:
        super().__init__()
        self.files = list[Path]()
        QDesktopServices.setUrlHandler("file", self, "take")

    @pyqtSlot(QUrl)
    def take(self, url: QUrl) -> None:
        self.files.append(Path(url.toLocalFile()))


def _fail(text: str) -> None:
    screen = QApplication.primaryScreen().grabWindow(0)
    screen.save(str(Path(os.environ["GWRP_OUT"]) / "failure.png"))
    os.write(2, text.encode())
    os._exit(1)


class Hands:
    """``clicks`` counts them, a double click as one. ``longest_stall`` is in seconds."""

    def __init__(self) -> None:
        self.out = Path(os.environ["GWRP_OUT"])
        self.window = utils.iface.mainWindow()
        self.canvas = utils.iface.mapCanvas()
        self.viewer = Viewer()
        self.clicks = 0
        self.longest_stall = 0.0
        self.pointer = QPoint()

    @property
    def panel(self) -> Any:
        return utils.plugins["wec_gwrp"].panel

    @property
    def dock(self) -> Any:
        return self.panel.dock

    @property
    def job(self) -> Any:
        return self.panel.desk.current.job

    def play(self, steps: Steps) -> None:
        """Then end QGIS; with a traceback and a picture, if they or the plugin raise anything."""
        sys.excepthook = lambda *error: _fail("".join(traceback.format_exception(*error)))
        script = self._all_of(steps)

        def go_on(is_ready: Callable[[], object], began: float, last: float) -> None:
            now = time.monotonic()
            self.longest_stall = max(self.longest_stall, now - last)
            if is_ready():
                wish = next(script)
                began = time.monotonic()
                is_ready = wish if callable(wish) else lambda: time.monotonic() > began + wish
            elif now > began + _PATIENCE_SECONDS:
                script.throw(TimeoutError())
            last = time.monotonic()
            QTimer.singleShot(_TICK_MS, lambda: go_on(is_ready, began, last))

        QTimer.singleShot(0, lambda: go_on(lambda: True, time.monotonic(), time.monotonic()))

    def _all_of(self, steps: Steps) -> Any:
        yield 1
        screen = QApplication.primaryScreen().geometry()
        self.window.setGeometry(0, 0, screen.width(), screen.height() - _TITLE_AND_TASK_BAR)
        self.window.findChild(QDockWidget, "Browser").hide()
        self.window.activateWindow()
        yield 0.5
        self.longest_stall = 0.0
        yield from steps
        os._exit(0)

    def _send(self, *words: object) -> Steps:
        process = subprocess.Popen(["xdotool", *map(str, words)])
        yield lambda: process.poll() is not None
        yield _EVENT_SECONDS

    def point_at(self, place: QPoint) -> Steps:
        """On the screen."""
        self.pointer = place
        yield from self._send("mousemove", place.x(), place.y())

    def click_at(self, place: QPoint, button: int = 1, times: int = 1) -> Steps:
        self.clicks += 1
        yield from self.point_at(place)
        yield from self._send("click", "--repeat", times, "--delay", 40, button)

    def click(self, widget: QWidget, place: QPoint | None = None, times: int = 1) -> Steps:
        """In its middle, or at a place in it, once it is scrolled into view."""
        yield lambda: widget.isVisible() and widget.isEnabled()
        for area in self.window.findChildren(QScrollArea):
            if area.isAncestorOf(widget):
                area.ensureWidgetVisible(widget)
        yield _EVENT_SECONDS
        place = widget.rect().center() if place is None else place
        yield from self.click_at(widget.mapToGlobal(place), times=times)

    def press(self, text: str) -> Steps:
        """The dock's button with that text."""
        buttons = self.dock.findChildren(QAbstractButton)
        yield lambda: any(each.text() == text and each.isVisible() for each in buttons)
        yield from self.click(next(e for e in buttons if e.text() == text and e.isVisible()))

    def turn_to(self, step: int) -> Steps:
        """One of the dock's tabs, from 1."""
        bar = self.dock.tabs.tabBar()
        yield from self.click(bar, bar.tabRect(step - 1).center())

    def click_row(self, view: QAbstractItemView, row: int, on_box: bool = False) -> Steps:
        index = view.model().index(row, 0)
        view.scrollTo(index)
        box = view.visualRect(index)
        place = QPoint(box.left() + 10, box.center().y()) if on_box else box.center()
        yield from self.click(view.viewport(), place)

    def on_map(self, x: float, y: float) -> QPoint:
        """Where map coordinates are on the screen."""
        pixel = self.canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
        place = QPoint(round(pixel.x()), round(pixel.y()))
        if not self.canvas.viewport().rect().contains(place):
            raise ValueError(f"{x}, {y} is off the map")
        return self.canvas.viewport().mapToGlobal(place)

    def click_map(self, x: float, y: float, button: int = 1) -> Steps:
        yield from self.click_at(self.on_map(x, y), button)

    def drag(
        self, begin: QPoint, end: QPoint, each: Callable[[], Steps] = lambda: iter(())
    ) -> Steps:
        """``each`` is done at every place on the way."""
        yield from self.point_at(begin)
        yield from self._send("mousedown", 1)
        for step in range(1, _DRAG_STEPS + 1):
            yield from self.point_at(begin + (end - begin) * (step / _DRAG_STEPS))
            yield from each()
        yield from self._send("mouseup", 1)

    def keys(self, *names: str) -> Steps:
        """By their names in X, such as ``ctrl+z``."""
        yield from self._send("key", *names)

    def write(self, text: str) -> Steps:
        yield from self._send("type", text)

    def dialog(self) -> Any:
        """The one that is open, if any."""
        return QApplication.activeModalWidget()

    def answer(self, text: str) -> Steps:
        """Type into the dialog that comes up, and press Enter."""
        yield self.dialog
        self.dialog().activateWindow()
        yield 0.5
        yield from self.write(text)
        yield from self.keys("Return")
        yield lambda: self.dialog() is None
        self.window.activateWindow()
        yield _EVENT_SECONDS

    def open_file(self, path: Path) -> Steps:
        """With two clicks, in a dialog that begins in its folder."""
        QgsSettings().setValue("wec_gwrp/last_folder", str(path.parent))
        yield from self.click(self.dock.drawing_page.open_button)
        yield lambda: isinstance(self.dialog(), QFileDialog)
        views = self.dialog().findChildren(QAbstractItemView)
        view = next(
            e for e in views if e.objectName() in ("listView", "treeView") and e.isVisible()
        )

        def rows() -> list[Any]:
            model = view.model()
            found = (
                model.index(i, 0, view.rootIndex()) for i in range(model.rowCount(view.rootIndex()))
            )
            return [index for index in found if index.data() == path.name]

        yield rows
        yield 0.5
        view.scrollTo(rows()[0])
        yield from self.click(view.viewport(), view.visualRect(rows()[0]).center(), times=2)
        yield lambda: self.dialog() is None
        self.window.activateWindow()

    def rest(self) -> Steps:
        """Until the panel has done its work, and the map is drawn."""
        desk = self.panel.desk
        yield lambda: not desk.is_working and all(each.keeper.is_idle for each in desk.jobs)
        yield 0.4
        yield lambda: not self.canvas.isDrawing()

    def shoot(self, name: str) -> None:
        """The whole screen."""
        QApplication.primaryScreen().grabWindow(0).save(str(self.out / f"{name}.png"))
