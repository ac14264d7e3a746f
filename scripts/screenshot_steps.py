"""Run inside the QGIS window by ``pictures.py``: plan the example as a user would."""

from __future__ import annotations

import os
import traceback
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget
from qgis.utils import iface


def _wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def _steps() -> None:
    def shoot(widget: Any, name: str) -> None:
        _wait(1.5)
        widget.grab().save(str(Path(os.environ["GWRP_OUT"]) / name))

    window = iface.mainWindow()
    window.resize(1400, 800)
    window.findChild(QDockWidget, "Browser").hide()
    toolbox: Any = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.searchBox.setText("gwrp")
    os.chdir(Path(os.environ["GWRP_ROOT"]) / "examples")
    values: dict[str, Any] = {"FILE": "practice.dxf", "START_POINT": "500,6050"}
    dialog: Any = processing.createAlgorithmDialog("gwrp:planfromfile", values)
    dialog.resize(1000, 560)
    dialog.show()
    shoot(dialog, "file-dialog.png")
    dialog.runButton().click()
    while not QgsProject.instance().mapLayersByName("Viewpoints"):
        _wait(0.2)
    _wait(1)
    dialog.close()
    iface.messageBar().clearWidgets()
    window.findChild(QDockWidget, "ResultsDock").hide()
    shoot(window, "window.png")
    next(
        each for each in window.findChildren(QAction) if each.text() == "Try an example…"
    ).trigger()
    dialog = next(
        each
        for each in QApplication.topLevelWidgets()
        if hasattr(each, "runButton") and each.isVisible()
    )
    dialog.resize(1000, 860)
    shoot(dialog, "survey-dialog.png")
    dialog.close()
    values = {"MAX_RANGE": 15, "MIN_RANGE": 0.6, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
    values |= {"WALK_CLEARANCE": 0.25, "VIEW_COST": 180, "TRAVEL_COST": 1.5}
    floor = QgsProject.instance().mapLayersByName("Example clinic")[0]
    dialog = processing.createAlgorithmDialog("gwrp:planroute", {"INPUT": floor, **values})
    dialog.resize(1000, 860)
    dialog.show()
    shoot(dialog, "dialog.png")


def _run() -> None:
    try:
        _steps()
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(2000, _run)
