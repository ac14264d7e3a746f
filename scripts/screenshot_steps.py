"""Run inside the QGIS window by ``pictures.py``: plan the example as a user would."""

from __future__ import annotations

import os
import traceback
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget
from qgis.utils import iface


def _wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def _steps(root: Path) -> None:
    def shoot(widget: Any, name: str) -> None:
        _wait(1.5)
        widget.grab().save(str(Path(os.environ["GWRP_OUT"]) / name))

    from wec_gwrp.gwrp_provider.styling import apply_style

    window = iface.mainWindow()
    window.resize(1400, 800)
    floor = QgsVectorLayer(str(root / "examples" / "floor.geojson"), "floor")
    apply_style(floor, "floor")
    QgsProject.instance().addMapLayer(floor)
    window.findChild(QDockWidget, "Browser").hide()
    toolbox: Any = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.searchBox.setText("gwrp")
    dialog = processing.createAlgorithmDialog("gwrp:plansurvey", {"INPUT": floor})
    dialog.resize(1000, 860)
    dialog.show()
    shoot(dialog, "survey-dialog.png")
    dialog.close()
    values = {"MAX_RANGE": 15, "MIN_RANGE": 0.6, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
    values["WALK_CLEARANCE"] = 0.25
    values |= {"VIEW_COST": 180, "TRAVEL_COST": 1.5}
    start = "500026,5200000.8 [EPSG:32632]"
    dialog = processing.createAlgorithmDialog(
        "gwrp:planroute", {"INPUT": floor, "START_POINT": start, **values}
    )
    dialog.resize(1000, 860)
    dialog.show()
    shoot(dialog, "dialog.png")
    dialog.runButton().click()
    while len(QgsProject.instance().mapLayers()) < 4:
        _wait(0.2)
    dialog.close()
    iface.mapCanvas().zoomToFullExtent()
    iface.messageBar().clearWidgets()
    shoot(window, "window.png")


def _run() -> None:
    try:
        _steps(Path(os.environ["GWRP_ROOT"]))
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(2000, _run)
