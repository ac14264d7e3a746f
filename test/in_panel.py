"""Run inside QGIS by test_dock.py: use the panel as a person would. $GWRP_WALK says how."""

import json
import os
import shutil
import sys
from pathlib import Path

from osgeo import ogr
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsProject,
    QgsSymbolLayer,
)
from qgis.PyQt.QtCore import QMimeData, QPoint, Qt, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QAction, QApplication, QScrollArea, QToolButton
from shapely import Point

sys.path.append(os.environ["GWRP_ROOT"])
from gwrp.graphics import palette
from scripts.hands import Hands

FILE = Path(os.environ["GWRP_FILE"])
hands = Hands()
project = QgsProject.instance()
seen = {}


def groups():
    nodes = project.layerTreeRoot().findGroups()
    return {node.name(): [child.name() for child in node.children()] for node in nodes}


def features(name):
    layers = project.mapLayersByName(name)
    assert len(layers) <= 1, name
    return [feature for layer in layers for feature in layer.getFeatures()]


def stops():
    """On the map, by number."""
    found = {each["seq"]: each.geometry().vertexAt(0) for each in features("Stops")}
    assert len(found) == len(features("Stops")), "two stops have one number"
    return {seq: (round(at.x(), 4), round(at.y(), 4)) for seq, at in found.items()}


def plan():
    (survey,) = hands.job.result.surveys
    return survey


def area():
    return sum(each["area_m2"] for each in features("Floors"))


def step(name):
    """Rest, take a picture, and see that the dock fits."""
    yield from hands.rest()
    hands.shoot(name)
    screen = QApplication.primaryScreen().geometry()
    assert screen.contains(hands.window.frameGeometry()), hands.window.frameGeometry()
    assert hands.dock.width() < screen.width() / 3
    for page in hands.dock.findChildren(QScrollArea):
        assert not page.horizontalScrollBar().isVisible(), name


def open_panel():
    buttons = hands.window.findChildren(QToolButton)
    yield from hands.click(next(e for e in buttons if e.defaultAction() is hands.panel.action))
    yield lambda: hands.dock is not None


def copied_command(name):
    """With a copy of the job's file as it is now, and the stops that it should give."""
    yield from hands.turn_to(4)
    yield from hands.click(hands.dock.export_page.copy_button)
    path = hands.panel.desk.current.keeper.path
    shutil.copy(path, hands.out / f"{name}.gpkg")
    command = QApplication.clipboard().text().replace(str(path), str(hands.out / f"{name}.gpkg"))
    seen.setdefault("commands", {})[name] = command, sorted(stops().items())


def five_clicks():
    yield from open_panel()
    yield from step("1-empty")
    hands.longest_stall = 0
    yield from hands.open_file(FILE)
    yield from step("2-drawing")
    (floors,) = project.mapLayersByName("Floors")
    shown = hands.canvas.extent()
    assert shown.contains(floors.extent())
    assert (
        min(shown.width() / floors.extent().width(), shown.height() / floors.extent().height())
        < 1.3
    )
    seen["size"] = hands.dock.drawing_page.size_label.text()
    counts = []
    hands.panel.desk.changed.connect(lambda: counts.append(len(stops())))
    yield from hands.click(hands.dock.next_button)
    yield lambda: any(counts)
    hands.shoot("3-first-plan")
    yield from hands.click(hands.dock.next_button)
    yield lambda: hands.viewer.files
    yield from step("4-printed")
    assert plan().status == "complete"
    seen.update(clicks=hands.clicks, pdf=str(hands.viewer.files[0]), stops=len(stops()))
    seen.update(groups=groups(), first=next(filter(None, counts)))


def with_tool(text, *places, ends=False):
    yield from hands.press(text)
    for place in places:
        yield from hands.click_map(*place)
    if ends:
        yield from hands.click_map(*places[-1], button=3)
    yield from step("fix-" + text.lower().replace(" ", "-"))


def drop(path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    how = QPoint(50, 50), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(hands.dock, kind(*how, Qt.KeyboardModifier.NoModifier))


def near(value, wanted):
    assert abs(value - wanted) < 0.45, (value, wanted)


def fixes():
    """On the drawing that test_dock.py describes."""
    yield from open_panel()
    (hands.out / "notes.txt").write_text("no drawing")
    drop(hands.out / "notes.txt")
    assert "notes.txt is of no kind that can be read" in hands.dock.refusal.text()
    drop(FILE)
    yield from step("read")
    assert not hands.dock.refusal.isVisible()
    doubts = hands.dock.drawing_page.doubts
    assert doubts.count() == len(features("Doubts")) > 0
    whole = hands.canvas.extent()
    yield from hands.click_row(doubts, 0)
    yield from step("doubt")
    assert hands.canvas.center().distance(features("Doubts")[0].geometry().asMultiPoint()[0]) < 0.01
    whole.grow(3)
    hands.canvas.setExtent(whole)
    hands.canvas.refresh()
    ids = {layer.name(): layer.id() for layer in project.mapLayers().values()}
    assert len(features("Floors")) == 2
    yield from with_tool("Open a door", (6.1, 5.0))
    assert len(features("Floors")) == 1
    before = area()
    yield from with_tool("This is wall", (2.5, 4.0))
    near(area(), before - 1)
    yield from with_tool("Ignore this", (2.5, 4.0))
    near(area(), before)
    yield from with_tool("Solid", (8, 1), (9, 1), (9, 3), (8, 3), ends=True)
    near(area(), before - 2)
    yield from with_tool("Floor", (1, 0.5), (1, -2), (3, -2), (3, 0.5), (1, 0.5))
    near(area(), before + 2)
    yield from with_tool("Add a wall", (4, 6.1), (4, 4))
    floor = hands.job.layout.rows("floors")[0].geometry
    assert floor.boundary.distance(Point(4, 5)) < 0.1
    yield from with_tool("Remove a fix", (8.5, 2))
    near(area(), before + 4)
    yield from hands.keys("ctrl+z")
    yield from hands.rest()
    near(area(), before + 2)
    assert all(project.mapLayer(each) for each in ids.values())
    yield from hands.turn_to(3)
    yield from step("planned")
    yield from copied_command("fixed")


def picture():
    """On the flat of pages.py, in pixels. Its corners in metres are given by test_dock.py."""
    corner, far = json.loads(os.environ["GWRP_CORNERS"])
    yield from open_panel()
    drop(FILE)
    yield from step("picture")
    assert groups()["flat"][-2:] == ["Drawing", "Page"]
    assert "The scale was guessed" in hands.dock.drawing_page.doubts.item(0).text()
    yield from hands.press("Set the scale")
    yield from hands.click_map(*corner)
    yield from hands.click_map(far[0], corner[1])
    yield from hands.answer("12")
    yield from step("scaled")
    assert hands.dock.drawing_page.doubts.count() == 1
    assert abs(hands.job.layout.rows("floors")[0].get("area_m2") - 80) < 2
    yield from hands.click(hands.dock.next_button)
    yield from step("planned")
    yield from copied_command("picture")
    assert project.write(str(hands.out / "job.qgs"))
    assert "page.tif</datasource>" not in (hands.out / "job.qgs").read_text()
    project.clear()
    utils.iface.addProject(str(hands.out / "job.qgs"))
    yield lambda: hands.panel.desk.current
    yield from step("reopened")
    yield lambda: colour_on_map(corner[0] - 8, corner[1] + 60) not in ("#ffffff", "#000000")
    yield from hands.turn_to(1)
    page = project.mapLayersByName("Page")[0]
    width = page.extent().width()
    square = corner, (far[0], corner[1]), far, (corner[0], far[1])
    yield from with_tool("Square a photo", *square)
    assert page.extent().width() < 0.8 * width
    assert not hands.job.stops


def room(name):
    return next(row.geometry for row in hands.job.layout.rows("rooms") if row.get("name") == name)


def set_up_the_job():
    page = hands.dock.job_page
    yield from hands.turn_to(2)
    yield from hands.click(page.values.header)
    yield from hands.click(page.form.fields["max_range"])
    yield from hands.keys("ctrl+a")
    yield from hands.write("far\t")
    assert "Give a finite number" in hands.dock.refusal.text()
    yield from hands.click(page.form.fields["max_range"])
    yield from hands.keys("ctrl+a")
    yield from hands.write("12,5\t")
    assert (page.device.currentText(), hands.dock.refusal.text()) == ("Laser scanner, changed", "")
    yield from hands.click(page.save_button)
    yield from hands.answer("Ours")
    assert (page.device.currentText(), hands.job.values["max_range"]) == ("Ours", 12.5)
    yield from step("job-values")
    yield from hands.click(page.values.header)
    yield from hands.press("Set the start")
    yield from hands.click_map(500, 6050)
    assert hands.job.start.distance(Point(500, 6050)) < 50
    yield from hands.press("Lock a door, or skip a room")
    shut = sum(each["shut"] for each in features("Doors"))
    skipped, locked = room("Store"), room("Lab")
    yield from hands.click_map(*skipped.point_on_surface().coords[0])
    door = min(
        (row.geometry.centroid for row in hands.job.layout.rows("doors")),
        key=locked.centroid.distance,
    )
    yield from hands.click_map(door.x, door.y)
    yield from step("job")
    assert sum(each["skip"] for each in features("Rooms")) == 1
    assert sum(each["shut"] for each in features("Doors")) == shut + 1
    yield from hands.click(hands.dock.next_button)
    yield from step("plan")
    assert plan().status == "complete"
    assert not any(
        each.contains(Point(at)) for each in (skipped, locked) for at in stops().values()
    )
    yield from copied_command("planned")
    yield from hands.turn_to(3)


def lone_stop():
    """The place of one that is alone in its room."""
    rooms = [each["room"] for each in features("Stops")]
    return stops()[
        max(e["seq"] for e in features("Stops") if e["room"] and rooms.count(e["room"]) == 1)
    ]


def change_the_stops():
    page = hands.dock.plan_page
    before = stops()
    lone = lone_stop()
    yield from hands.point_at(hands.on_map(*lone))
    yield from step("hover")
    assert page.mover.eye.distance(Point(lone)) < 1e-3
    yield from hands.drag(hands.on_map(*lone), hands.on_map(2000, 6050))
    yield from step("dragged")
    assert lone not in stops().values() and len(stops()) == len(before)
    assert "Rooms that have no stop" in page.broken.text()
    assert any(each.geometry().boundingBox().contains(*lone) for each in features("What is broken"))
    yield from copied_command("judged")
    yield from hands.turn_to(3)
    yield from hands.press("Mend")
    yield from step("mended")
    assert (plan().status, page.broken.text(), features("What is broken")) == ("complete", "", [])
    assert sum(each["pinned"] for each in features("Stops")) == 1
    yield from copied_command("mended")
    yield from hands.turn_to(3)
    count = len(stops())
    yield from hands.press("Add stops")
    yield from hands.click_map(-500, 6050)
    assert "not on a floor" in hands.dock.refusal.text()
    yield from hands.click_map(4000, 6050)
    yield from step("added")
    assert len(stops()) == count + 1
    yield from hands.press("Move stops")
    yield from hands.click_map(4000, 6050)
    assert page.pin_button.isChecked()
    yield from hands.press("Pin")
    assert sum(each["pinned"] for each in features("Stops")) == 1
    yield from hands.press("Delete")
    yield from hands.rest()
    assert len(stops()) == count
    for _ in range(5):
        yield from hands.keys("ctrl+z")
    yield from hands.rest()
    assert stops() == before


def colour_on_map(x, y):
    screen = QApplication.primaryScreen().grabWindow(0).toImage()
    return screen.pixelColor(hands.on_map(x, y)).name()


def tick_and_come_back():
    before = stops()
    for row in (0, 1):
        yield from hands.click_row(hands.dock.plan_page.stops, row, on_box=True)
    yield from step("ticked")
    assert stops() == before
    (hands.out / "office").mkdir()
    assert project.write(str(hands.out / "office" / "job.qgz"))
    names = groups()
    counts = {name: len(features(name)) for name in names["practice"]}
    project.clear()
    (hands.out / "office").rename(hands.out / "site")
    assert sorted(path.name for path in (hands.out / "site").iterdir()) == [
        "job.qgz",
        "practice.gpkg",
    ]
    file = ogr.Open(str(hands.out / "site" / "practice.gpkg"), 1)
    file.ExecuteSQL("UPDATE viewpoints SET done = 1 WHERE seq = 3")  # As on a tablet.
    del file
    utils.iface.addProject(str(hands.out / "site" / "job.qgz"))
    yield lambda: hands.panel.desk.current
    yield from hands.rest()
    assert (groups(), stops()) == (names, before)
    assert {name: len(features(name)) for name in counts} == counts
    yield lambda: colour_on_map(21000, 1000) == palette.FLOOR
    yield from hands.turn_to(3)
    yield from hands.press("Resume")
    yield from step("resumed")
    assert (len(plan().done), plan().status) == (3, "complete")
    assert sorted(stops().values()) == sorted(before.values())
    yield from hands.turn_to(4)
    yield from hands.press("Stops as CSV…")
    yield from hands.answer(f"{hands.out}/stops")
    yield from step("exported")
    assert len((hands.out / "stops.csv").read_text().splitlines()) == len(before) + 1


def by_hand():
    actions = hands.window.findChildren(QAction)
    next(each for each in actions if each.text() == "Try an example").trigger()
    yield from step("example")
    yield from set_up_the_job()
    yield from change_the_stops()
    yield from tick_and_come_back()
    assert list(groups()) == ["practice"]


def slow_run():
    """Until a plan is shown, and a better one is being looked for."""
    from wec_gwrp.gwrp.editing.edits import planned_anew, with_device_values

    hands.panel.show(FILE)
    yield from hands.rest()
    current = hands.panel.desk.current
    current.edit(lambda job: planned_anew(with_device_values(job, {"time_limit": 600})))
    yield lambda: hands.job.result.surveys and current.keeper.path
    assert current.is_working
    return current


def stops_in(path):
    file = ogr.Open(str(path))
    return file.GetLayerByName("viewpoints").GetFeatureCount()


def interruptions():
    yield from slow_run()
    yield from hands.press("Stop now")
    yield from step("stopped")
    assert plan().status == "complete" and hands.job.is_settled
    yield from copied_command("stopped")
    project.clear()

    current = yield from slow_run()
    hands.dock.close()
    project.removeMapLayers([each.id() for each in project.mapLayersByName("Stops")])
    yield 0.5
    assert current.is_working
    current.stop()
    current.go_on()
    yield from hands.rest()
    assert len(stops()) == len(hands.job.stops) == stops_in(current.keeper.path) > 0
    project.clear()

    for interrupt in (project.clear, project.layerTreeRoot().removeAllChildren):
        current = yield from slow_run()
        interrupt()
        yield lambda: not hands.panel.desk.jobs
        assert stops_in(current.keeper.path) == len(current.job.stops) > 0

    current = yield from slow_run()
    utils.unloadPlugin("wec_gwrp")
    shown = stops()
    yield lambda: not QgsApplication.taskManager().countActiveTasks()
    assert stops_in(current.keeper.path) == len(shown) > 0
    assert utils.loadPlugin("wec_gwrp") and utils.startPlugin("wec_gwrp")
    yield lambda: hands.panel.desk.current
    assert (len(hands.job.stops), stops(), len(groups())) == (len(shown), shown, 1)


def tab_to(widget, key="Tab"):
    for _ in range(40):
        if widget.hasFocus():
            return
        yield from hands.keys(key)
    raise AssertionError(f"Tab does not reach {widget}")


def keyboard():
    """In German, and in a dark theme."""
    QgsApplication.setUITheme("Night Mapping")
    yield 1
    yield from hands.keys("ctrl+alt+w")
    yield lambda: hands.dock is not None
    yield from hands.keys("Return")
    yield from hands.answer(str(FILE))
    yield from step("de-1")
    dock = hands.dock
    yield from tab_to(dock.next_button)
    yield from hands.keys("Return")
    yield from step("de-3")
    yield from tab_to(dock.plan_page.stops, "shift+Tab")
    yield from hands.keys("Down")
    row = dock.plan_page.stops.currentRow()
    before = hands.job.stops[row].geometry
    count = len(hands.job.stops)
    yield from tab_to(dock.plan_page.tools[dock.plan_page.mover], "shift+Tab")
    yield from hands.keys("space", "space")
    assert hands.canvas.hasFocus()
    yield from hands.keys("Return", "shift+Right", "shift+Right", "Return")
    yield from hands.rest()
    (moved,) = [stop.geometry for stop in hands.job.stops if stop.get("pinned")]
    near((moved.x - before.x) / hands.canvas.mapUnitsPerPixel() / 4, 1)
    yield from hands.keys("Delete", "Escape")
    yield from step("de-broken")
    assert len(hands.job.stops) == count - 1
    assert dock.isAncestorOf(QApplication.focusWidget())
    yield from hands.keys("ctrl+shift+Tab")
    yield from tab_to(dock.job_page.lists["rooms"])
    yield from hands.keys("Down", "space")
    yield from step("de-2")
    assert sum(row.get("skip") for row in hands.job.layout.rows("rooms")) == 1
    yield from hands.keys("ctrl+z", "ctrl+z", "ctrl+Tab", "ctrl+Tab")
    yield from tab_to(dock.next_button)
    yield from hands.keys("Return")
    yield lambda: hands.viewer.files
    yield from step("de-4")
    seen.update(clicks=hands.clicks, pdf=str(hands.viewer.files[0]), next=dock.next_button.text())


def drawn(name):
    """How many of a layer's features the map shows."""
    (layer,) = project.mapLayersByName(name)
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    part = layer.renderer().symbol().symbolLayers()[-1]
    rule = part.dataDefinedProperties().property(QgsSymbolLayer.Property.PropertyLayerEnabled)
    count = 0
    for feature in layer.getFeatures():
        context.setFeature(feature)
        count += bool(QgsExpression(rule.asExpression()).evaluate(context))
    return count


def choose(box, text):
    yield from hands.click(box)
    view = box.view()
    yield view.isVisible
    yield from hands.keys("Home", *["Down"] * box.findText(text), "Return")


def storeys():
    """On the house of bim.py."""
    yield from open_panel()
    yield from hands.open_file(FILE)
    yield lambda: hands.panel.desk.current is not None
    yield from step("1-ground")
    assert (hands.dock.levels.currentText(), drawn("Floors"), drawn("Rooms")) == ("Ground", 1, 2)
    yield from with_tool("Remove a stair", (7, 5.5))
    assert not features("Stairs")
    yield from hands.press("Draw a stair")
    yield from hands.click_map(4.6, 5.5)
    yield from hands.rest()
    assert (hands.dock.levels.currentText(), drawn("Rooms")) == ("Upper", 1)
    yield from hands.click_map(9.4, 5.5)
    yield from step("2-stair")
    assert [(each["from_level"], each["to_level"]) for each in features("Stairs")] == [(0, 1)]
    yield from with_tool("Add a wall", (2, 3), (2, 6))
    assert [each["level"] for each in features("Fixes: lines")] == [1]
    assert hands.job.layout.rows("stairs")[0].get("length_m") is None
    yield from hands.turn_to(2)
    yield from with_tool("Set the end", (1, 1))
    yield from choose(hands.dock.levels, "Ground")
    yield from with_tool("Set the start", (1, 1))
    yield from hands.turn_to(3)
    yield from step("3-plan-ground")
    assert [(each.storey, each.shift) for each in plan().stretches] == [(0, 1), (1, 1)]
    levels = {each["seq"]: each["level"] for each in features("Stops")}
    assert drawn("Stops") == list(levels.values()).count(0)
    yield from hands.click_row(hands.dock.plan_page.stops, len(levels) - 1)
    yield from step("4-plan-upper")
    assert drawn("Stops") == list(levels.values()).count(1)
    x, y = stops()[len(levels)]
    yield from hands.drag(hands.on_map(x, y), hands.on_map(x, y - 0.3))
    yield from step("5-moved")
    assert {each["seq"]: each["level"] for each in features("Stops")} == levels
    yield from copied_command("storeys")
    yield from results_by_level()


def results_by_level():
    import processing

    hands.panel.desk.current.group.node.setItemVisibilityChecked(False)
    outputs = dict.fromkeys(["OUTPUT", "ROUTE", "VIEWPOINTS", "WALLS"], "TEMPORARY_OUTPUT")
    processing.runAndLoadResults("gwrp:planfromfile", {"FILE": str(FILE), **outputs})
    box = utils.plugins["wec_gwrp"].level_box.box
    yield box.isVisible
    yield from step("6-results-ground")
    downstairs = drawn("Viewpoints")
    yield from choose(box, "Upper")
    yield from step("7-results-upper")
    assert 0 < drawn("Viewpoints") == len(features("Viewpoints")) - downstairs
    yield from choose(box, "All levels")
    assert drawn("Viewpoints") == len(features("Viewpoints"))


def walk():
    yield from globals()[os.environ["GWRP_WALK"]]()
    seen["longest stall"] = hands.longest_stall
    (hands.out / "seen.json").write_text(json.dumps(seen))


hands.play(walk())
