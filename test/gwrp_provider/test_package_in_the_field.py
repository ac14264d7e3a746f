"""One GeoPackage, opened whole with no plugin and no project, as QField opens it."""

import pytest
from layers import read
from shapely import Point

from scripts.headless import ROOT

TABLES = ("ROUTE", "VIEWPOINTS", "WALLS", "LINKS", "UNSEEN")


@pytest.fixture
def package(run, tmp_path):
    path = tmp_path / "site.gpkg"
    drawing = ROOT / "examples" / "practice.dxf"
    floor = run("floorfromcad", FILE=drawing, OUTPUT=f"{path}|layername=floor")["files"]["OUTPUT"]
    run("plansurvey", INPUT=floor, SEE=1, COVERAGE=60, MAX_GAP=0, **dict.fromkeys(TABLES, path))
    return path


def opened(package):
    """From the top down: points, lines and polygons, and otherwise in the order of the file."""
    from qgis.core import QgsProject, QgsProviderRegistry, QgsProviderSublayerDetails

    options = QgsProviderSublayerDetails.LayerOptions(QgsProject.instance().transformContext())
    options.loadDefaultStyle = True
    tables = QgsProviderRegistry.instance().querySublayers(str(package))
    layers = sorted((table.toLayer(options) for table in tables), key=lambda t: t.geometryType())
    return {layer.name(): layer for layer in layers}


def colour_at(layers, spot):
    from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle
    from qgis.PyQt.QtCore import QSize

    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setOutputSize(QSize(41, 41))
    settings.setExtent(QgsRectangle(*spot.buffer(1).bounds))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage().pixelColor(20, 20)


def test_the_floor_does_not_hide_what_is_unseen(package):
    layers = opened(package)
    assert list(layers)[-2:] == ["floor", "unseen"]
    unseen = max((row.geometry for row in read(package, "unseen")), key=lambda area: area.area)
    red = colour_at(list(layers.values()), unseen.point_on_surface())
    assert red.red() > red.green() + 40
    beige = colour_at([layers["floor"]], unseen.point_on_surface())
    assert beige.getRgb()[:3] == pytest.approx((244, 241, 234), abs=1)


def test_a_drawing_is_not_declared_to_be_in_degrees(package):
    assert [name for name, layer in opened(package).items() if layer.crs().isGeographic()] == []


def test_a_stop_goes_by_its_number_and_is_ticked_off(package, run):
    from qgis.core import QgsExpression, QgsExpressionContext, edit
    from qgis.gui import QgsAttributeForm, QgsGui
    from qgis.PyQt.QtWidgets import QCheckBox

    QgsGui.editorWidgetRegistry().initEditors()
    stops = opened(package)["viewpoints"]
    context = QgsExpressionContext()
    count = stops.featureCount()
    second = next(stops.getFeatures('"seq" = 2'))
    context.setFeature(second)
    assert QgsExpression(stops.displayExpression()).evaluate(context) == "Stop 2"
    with edit(stops):
        form = QgsAttributeForm(stops, second)
        form.findChild(QCheckBox, "done").click()
        assert form.save()
    resumed = run(
        "plansurvey",
        INPUT=f"{package}|layername=floor",
        KEEP=f"{package}|layername=viewpoints",
        ADD_STOPS=False,
    )
    assert resumed["VIEWPOINT_COUNT"] == count - 1
    (done,) = [stop.geometry for stop in resumed["VIEWPOINTS"] if stop.done]
    assert done.distance(Point(*second.geometry().asPoint())) < 1e-3
