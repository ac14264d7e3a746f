"""Run inside the QGIS window by ``pictures.py``: use the panel and the dialogs as a user would.

Each frame of the animation is saved with its length in milliseconds in its name.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtGui import QColor, QPainter, QPolygon
from qgis.PyQt.QtWidgets import QDockWidget

sys.path.append(os.environ["GWRP_ROOT"])
from scripts.hands import Hands, Steps

_EXAMPLES = Path(os.environ["GWRP_ROOT"]) / "examples"
_ENTRANCE = 500, 6050
_CORRIDOR = 2000, 6050
_ARROW = [(0, 0), (0, 19), (5, 15), (8, 22), (11, 21), (8, 14), (14, 14)]
_LOOK_MS = 1600
_GLANCE_MS = 700
_MOTION_MS = 150
hands = Hands()
_frames = list[Path]()


def _picture() -> Any:
    """The map and the dock, with the pointer."""
    area = hands.window.centralWidget().geometry() | hands.dock.geometry()
    picture = hands.window.grab()
    painter = QPainter(picture)
    painter.setBrush(QColor("white"))
    tip = hands.window.mapFromGlobal(hands.pointer)
    painter.drawPolygon(QPolygon([tip + QPoint(*corner) for corner in _ARROW]))
    painter.end()
    return picture.copy(area)


def _frame(milliseconds: int) -> Steps:
    yield lambda: not hands.canvas.isDrawing()
    _frames.append(hands.out / f"frame-{len(_frames):02}-{milliseconds}.png")
    _picture().save(str(_frames[-1]))


def _result(name: str = "") -> Steps:
    yield from hands.rest()
    yield from _frame(_LOOK_MS)
    if name:
        _picture().save(str(hands.out / name))


def _panel() -> Steps:
    hands.window.findChild(QDockWidget, "Layers").hide()
    hands.panel.show()
    yield 0.5
    yield from hands.open_file(_EXAMPLES / "practice.dxf")
    yield from _result("panel-drawing.png")
    yield from hands.turn_to(2)
    yield from hands.press("Set the start")
    yield from _frame(_GLANCE_MS)
    yield from hands.click_map(*_ENTRANCE)
    yield from _frame(_GLANCE_MS)
    yield from hands.press("Lock a door, or skip a room")
    rooms = {row.get("name"): row.geometry for row in hands.job.layout.rows("rooms")}
    yield from hands.click_map(*rooms["Store"].centroid.coords[0])
    yield from _result()
    yield from hands.click(hands.dock.next_button)
    yield lambda: hands.job.stops
    yield 0.1
    yield from _frame(_GLANCE_MS)
    yield from _result()
    stops = [stop.geometry for stop in hands.job.stops]
    stop = hands.on_map(*min(stops, key=rooms["Surgery 1"].centroid.distance).coords[0])
    yield from hands.point_at(stop)
    yield from _result()
    yield from hands.drag(stop, hands.on_map(*_CORRIDOR), lambda: _frame(_MOTION_MS))
    yield from _result("panel-plan.png")
    yield from hands.press("Mend")
    yield from _frame(_GLANCE_MS)
    yield from _result()
    hands.dock.close()


def _dialog(algorithm: str, values: dict[str, Any], name: str) -> Steps:
    dialog: Any = processing.createAlgorithmDialog(algorithm, values)
    dialog.resize(1000, 860)
    dialog.show()
    yield 1.5
    dialog.grab().save(str(hands.out / name))
    dialog.close()


def _steps() -> Steps:
    yield from _panel()
    QgsProject.instance().clear()
    floor = QgsVectorLayer(str(_EXAMPLES / "floor.geojson"), "Example clinic")
    QgsProject.instance().addMapLayer(floor)
    values: dict[str, Any] = {"INPUT": floor, "START_POINT": "500026,5200000.8 [EPSG:32632]"}
    yield from _dialog("gwrp:plansurvey", values, "survey-dialog.png")
    values = {"MAX_RANGE": 15, "MIN_RANGE": 0.6, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
    values |= {"WALK_CLEARANCE": 0.25, "VIEW_COST": 180, "TRAVEL_COST": 1.5}
    yield from _dialog("gwrp:planroute", {"INPUT": floor, **values}, "dialog.png")


hands.play(_steps())
