"""No run loses work: outputs are tried before the wait, and written whole or not at all."""

import csv
import resource
import signal
import subprocess

import pytest
from layers import placed, read
from osgeo import ogr
from shapes import PILLAR, L

from benchmarks.generated import offices
from scripts.headless import Refused

LAYERS = ("ROUTE", "VIEWPOINTS", "WALLS")


def tables(path):
    file = ogr.Open(str(path))
    return {each.GetName(): len(each) for each in file if each.GetName() != "layer_styles"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(run, layer, tmp_path):
    """The outputs of an earlier run, in a folder of their own."""
    folder = tmp_path / "out"
    folder.mkdir()
    names = ("route.shp", "stops.geojson", "walls.gpkg", "report.html")
    outputs = {key: folder / name for key, name in zip((*LAYERS, "REPORT"), names)}
    run("planroute", INPUT=layer(placed(L)), **outputs)
    return folder, outputs


@pytest.mark.parametrize("when", ["planning", "writing"])
def test_cancel_leaves_earlier_files_as_they_were(run, layer, earlier, when):
    from qgis.core import QgsProcessingFeedback

    folder, outputs = earlier
    before = contents(folder)

    class Impatient(QgsProcessingFeedback):
        def isCanceled(self):
            return when == "planning" or contents(folder) != before

    assert run("planroute", Impatient(), INPUT=layer(placed(PILLAR)), **outputs)["files"] == {}
    assert contents(folder) == before


def test_a_refusal_leaves_earlier_files_as_they_were(run, layer, earlier):
    folder, outputs = earlier
    before = contents(folder)
    with pytest.raises(Refused, match="limit is 50000"):
        run("planroute", INPUT=layer(placed(L)), MAX_RANGE=1e-4, **outputs)
    assert contents(folder) == before


@pytest.mark.parametrize("name", ["walls.gpkg", "walls.geojson", "walls.shp", "walls.csv"])
def test_a_full_disk_is_an_error_and_damages_nothing(profile, layer, earlier, name):
    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))

    folder, outputs = earlier
    floor = layer(placed(L))
    before = contents(folder)
    profile.run("gwrp:planroute", INPUT=floor, ROUTE="memory:", VIEWPOINTS="memory:")
    outputs = {**outputs, "WALLS": folder / name}
    command = profile.command("gwrp:planroute", INPUT=floor, MAX_WALL_LENGTH=0.008, **outputs)
    done = subprocess.run(
        command, env=profile.environment, preexec_fn=small_disk, capture_output=True, text=True
    )
    assert done.returncode == 1
    assert "WALLS cannot be written" in done.stderr
    assert contents(folder) == before


def test_one_geopackage_for_all_outputs_gets_three_tables(profile, layer, tmp_path):
    package = tmp_path / "my plan's.gpkg"
    for floor, stops, walls in ((PILLAR, 2, 8), (L, 1, 6)):
        done = profile.run(
            "gwrp:planroute", INPUT=layer(placed(floor)), **dict.fromkeys(LAYERS, package)
        )
        assert tables(package) == {"route": 1, "viewpoints": stops, "walls": walls}
    assert done["WALLS"] == f"{package}|layername=walls"


def test_an_input_is_never_overwritten(run, layer):
    package = layer(placed(L))
    shapefile = layer(placed(L), name="floor.shp")
    run("planroute", INPUT=package, **dict.fromkeys(LAYERS, package))
    assert tables(package) == {"layer": 1, "route": 1, "viewpoints": 1, "walls": 6}
    for source, target in ((shapefile, shapefile), (package, f"{package}|layername=layer")):
        with pytest.raises(Refused, match=r"ROUTE cannot be written.*overwrite an input"):
            run("planroute", INPUT=source, ROUTE=target)
        assert read(source)[0].geometry.area == 64


def test_tables_added_to_an_open_input_load_with_their_styles(plugin, layer):
    import processing
    from qgis.core import QgsProject, QgsVectorLayer

    package = layer(placed(L))
    project = QgsProject.instance()
    floor = project.addMapLayer(QgsVectorLayer(str(package)))
    for _ in range(2):
        values = {"INPUT": floor, **dict.fromkeys(LAYERS, str(package))}
        processing.runAndLoadResults("gwrp:planroute", values)
    loaded = [(each.featureCount(), each.labelsEnabled()) for each in project.mapLayers().values()]
    project.clear()
    assert sorted(loaded) == [(1, False), (1, False), (1, True), (6, False)]


def test_a_failure_restores_the_tables_of_a_shared_geopackage(run, layer, tmp_path):
    outputs = dict.fromkeys(LAYERS, tmp_path / "plan.gpkg")
    run("planroute", INPUT=layer(placed(L)), **outputs)
    with pytest.raises(Refused, match="report cannot be written"):
        run("planroute", INPUT=layer(placed(PILLAR)), REPORT="/dev/full", **outputs)
    assert tables(tmp_path / "plan.gpkg") == {"route": 1, "viewpoints": 1, "walls": 6}


def test_dxf_gets_the_geometry(profile, layer, tmp_path):
    outputs = {name: tmp_path / f"{name}.dxf" for name in LAYERS}
    done = profile.run("gwrp:planroute", INPUT=layer(placed(PILLAR), None), **outputs)
    (route,), stops, walls = map(read, outputs.values())
    assert route.geometry.length == pytest.approx(done["ROUTE_LENGTH"])
    stops = [entity for entity in stops if not entity.Text]
    assert (len(stops), sum(wall.geometry.length for wall in walls)) == (2, 44)
    profile.run("gwrp:buildfloor", INPUT=layer(placed(L)), OUTPUT=tmp_path / "floor.dxf")
    assert read(tmp_path / "floor.dxf")[0].geometry.area == 64


@pytest.mark.parametrize(
    ("outputs", "cause"),
    [
        ({"WALLS": "missing/walls.gpkg"}, "WALLS cannot be written.*another file or folder"),
        ({"ROUTE": "route.gpx"}, "ROUTE cannot be written.*Try a GeoPackage"),
        ({"ROUTE": "plan.shp", "WALLS": "plan.shp"}, "WALLS cannot be written.*overwrite ROUTE"),
        ({"REPORT": "."}, "report cannot be written"),
    ],
)
def test_what_cannot_be_written_is_refused_before_the_wait(run, layer, tmp_path, outputs, cause):
    from qgis.core import QgsProcessingFeedback

    feedback = QgsProcessingFeedback()
    paths = {k: tmp_path / v for k, v in outputs.items()}
    with pytest.raises(Refused, match=cause):
        run("planroute", feedback, INPUT=layer(placed(offices(50))), **paths)
    assert feedback.progress() == 0


def test_a_database_that_is_not_there_is_refused_before_the_wait(run, layer, tmp_path):
    uri = f"postgres:dbname='plans' host='{tmp_path}' table=\"route\" (geom)"
    with pytest.raises(Refused, match=r"ROUTE cannot be written.*does not answer"):
        run("planroute", INPUT=layer(placed(L)), ROUTE=uri)


def test_text_stays_text_in_a_csv(run, layer, tmp_path):
    names = ["=1+1", "+49 30", "-1", "@hall", "a=b"]
    floors = layer(*[placed(L)] * 5, label=names, level=[-1] * 5)
    done = run("planroute", INPUT=floors, ROUTE=tmp_path / "route.csv")
    rows = list(csv.DictReader((tmp_path / "route.csv").read_text().splitlines()))
    assert [row["label"] for row in rows] == ["'=1+1", "'+49 30", "'-1", "'@hall", "a=b"]
    assert {row["level"] for row in rows} == {"-1"}
    assert [row.label for row in run("planroute", INPUT=floors)["ROUTE"]] == names
    assert done["FAILED_COUNT"] == 0
