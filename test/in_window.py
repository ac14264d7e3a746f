"""Run inside QGIS by test_plugin.py: use the dialogs, and write down what came of it."""

import json
import os
import traceback
from pathlib import Path

import processing
from osgeo import gdal
from processing.core.ProcessingResults import resultsList
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis import utils
from qgis.core import NULL, QgsApplication, QgsProject, QgsRenderContext, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QTextEdit

EXAMPLES = Path(os.environ["GWRP_ROOT"]) / "examples"
OUT = Path(os.environ["GWRP_OUT"])


def described(layer):
    symbols = layer.renderer().symbols(QgsRenderContext())
    field = {"Route": "total_cost", "Links": "grip_m"}.get(layer.name(), "seq")
    return {
        "parts": [part.layerType() for symbol in symbols for part in symbol.symbolLayers()],
        "labels": layer.labelsEnabled(),
        "alias": layer.fields().field(field).alias(),
    }


def press_run(dialog):
    """Return the log."""
    finished = []
    dialog.algorithmFinished.connect(lambda *_: finished.append(True))
    dialog.show()
    dialog.runButton().click()
    while not finished:
        QgsApplication.processEvents()
    idle = QEventLoop()  # Timers fire in order, so this ends after the plugin's last words.
    QTimer.singleShot(300, idle.quit)
    idle.exec()
    dialog.grab().save(str(OUT / f"{dialog.algorithm().name()}.png"))
    log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()
    return log


def groups():
    nodes = QgsProject.instance().layerTreeRoot().findGroups()
    return {node.name(): [child.name() for child in node.children()] for node in nodes}


def plan_on_terrain():
    QgsProject.instance().clear()
    gdal.Translate(str(OUT / "hills.tif"), str(EXAMPLES / "hills.tif"), outputSRS="EPSG:32632+8228")
    values = {"DEM": str(OUT / "hills.tif"), "TIME_LIMIT": 1, "COVERAGE": 50}
    log = press_run(processing.createAlgorithmDialog("gwrp:planterrain", values))
    (seen,) = QgsProject.instance().mapLayersByName("Seen ground")
    legend = [label for label, _ in seen.legendSymbologyItems()]
    return {"legend": legend, "groups": groups(), "feet": "each is 0.3048 m" in log}


def last_words(algorithm, values):
    """What is left to see after a run with the dialog's defaults."""
    bar = utils.iface.messageBar()
    bar.clearWidgets()
    log = press_run(processing.createAlgorithmDialog(algorithm, values))
    utils.iface.mainWindow().grab().save(str(OUT / "window.png"))
    report = resultsList.getResults()[-1]
    return {
        "log": log,
        "bar": [
            f"{item.title()}: {item.text()}" for item in bar.items() if "Task" not in item.title()
        ],
        "report": [report.name, Path(report.filename).name, Path(report.filename).is_file()],
    }


def from_a_drawing():
    """In two dialogs, and by the model."""
    QgsProject.instance().clear()
    drawing = str(EXAMPLES / "practice.dxf")
    press_run(processing.createAlgorithmDialog("gwrp:floorfromcad", {"FILE": drawing}))
    (floor,) = QgsProject.instance().mapLayersByName("Floors")
    shown = utils.iface.mapCanvas().extent()
    return {
        "zoomed": shown.contains(floor.extent()) and shown.height() < 1.5 * floor.extent().width(),
        "layers": next(iter(groups().values())),
        "failed": last_words("gwrp:planroute", {"INPUT": floor, "CLEARANCE": 50}),
        "model": last_words("gwrp:examplecadtosurvey", {"drawing": drawing}),
        "partial": last_words("gwrp:plansurvey", {"INPUT": floor, "MAX_COST": 600}),
    }


def run_twice():
    QgsProject.instance().clear()
    values = {"INPUT": str(EXAMPLES / "pillar-room.geojson")}
    logs = [press_run(processing.createAlgorithmDialog("gwrp:planroute", values)) for _ in range(2)]
    return {"announces": "HTML output" in logs[0], "groups": groups()}


def use_dialog(algorithm):
    QgsProject.instance().clear()
    values = {"INPUT": str(EXAMPLES / "pillar-room.geojson")}
    press_run(processing.createAlgorithmDialog(algorithm, values))
    return {layer.name(): described(layer) for layer in QgsProject.instance().mapLayers().values()}


def left_empty():
    """The survey's parameters that the dialog passes on as not set."""
    values = {"INPUT": str(EXAMPLES / "pillar-room.geojson")}
    dialog = processing.createAlgorithmDialog("gwrp:plansurvey", values)
    return [
        name for name, value in dialog.createProcessingParameters().items() if value in (None, NULL)
    ]


def use_batch():
    QgsProject.instance().clear()
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("gwrp:planroute")
    dialog = BatchAlgorithmDialog(algorithm, parent=utils.iface.mainWindow())
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    for row, name in enumerate(("site", "pillar-room")):
        wrappers = {each.parameterDefinition().name(): each for each in panel.wrappers[row] if each}
        wrappers["INPUT"].setParameterValue(
            str(EXAMPLES / f"{name}.geojson"), processing.createContext()
        )
        for output in ("ROUTE", "VIEWPOINTS", "WALLS"):
            cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[output])
            cell.setValue(str(OUT / f"{output}{row}.gpkg"))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runButton().click()
    while not dialog.runButton().isEnabled():
        QgsApplication.processEvents()
    QgsApplication.processEvents()
    dialog.close()
    routes = [QgsVectorLayer(str(OUT / f"ROUTE{row}.gpkg")) for row in range(2)]
    return [round(next(route.getFeatures())["total_cost"], 3) for route in routes]


def reload_plugin():
    states = []
    for step in (
        str,
        utils.unloadPlugin,
        lambda name: utils.loadPlugin(name) and utils.startPlugin(name),
    ):
        step("wec_gwrp")
        states.append(
            QgsApplication.processingRegistry().algorithmById("gwrp:planroute") is not None
        )
    return states


def main():
    try:
        seen = {
            "dialog": use_dialog("gwrp:planroute"),
            "survey": use_dialog("gwrp:plansurvey"),
            "terrain": plan_on_terrain(),
            "drawing": from_a_drawing(),
            "twice": run_twice(),
            "empty": left_empty(),
            "batch": use_batch(),
            "batch groups": sorted(groups()),
            "provider": reload_plugin(),
        }
        (OUT / "seen.json").write_text(json.dumps(seen))
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(500, main)
