"""From a file to paper in Python, and saved files read back."""

import csv
import pickle
import shutil
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import ezdxf
import geopandas
import numpy as np
import paper
import pytest
import yaml
from cad import FLOOR, Sheet
from geopandas.testing import assert_geodataframe_equal
from shapely import LineString, Point, box

import gwrp

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
STORED = Path(__file__).parents[1] / "stored"
TABLES = "floors", "doors", "rooms", "stairs", "no_walk", "doubts", "fixes", "drawing"
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")


def assert_same(one, other, names):
    for name in names:
        assert_geodataframe_equal(getattr(one, name), getattr(other, name), check_index_type=False)


def test_a_building_reads_back_whole(cottage, tmp_path):
    fixes = [
        {"geometry": box(8, 0, 10, 1), "kind": "solid"},
        {"geometry": (1.5, 4.5), "kind": "ignore"},
    ]
    building = gwrp.read_building(cottage, fixes=fixes)
    assert building.floors.area[0] == pytest.approx(FLOOR.area - 2, abs=0.3)
    assert (list(building.rooms.name), building.sure) == (["Küche", "Atelier"], True)
    building.rooms.insert(1, "client", ["A", "B"])
    building.save(tmp_path / "building.gpkg")
    again = gwrp.read_building(tmp_path / "building.gpkg")
    assert_same(again, building, TABLES)
    assert (again.file, again.notes, again.floors.crs) == ("cottage.dxf", building.notes, None)
    assert_same(gwrp.read_building(cottage, fixes=tmp_path / "building.gpkg"), building, TABLES[:2])
    assert again.plot().patches


def test_the_plan_minds_what_is_read_and_what_is_changed(cottage):
    building = gwrp.read_building(cottage)
    plan = gwrp.plan_building(building, start=(1, 3), no_walk=box(4, 2, 5, 4))
    assert set(plan.viewpoints.room.dropna()) == {"Küche", "Atelier"}
    barred = box(0, 0, 3, 0.6), box(4, 2, 5, 4), LineString([(6.2, 2.5), (7.1, 2.5)])
    assert min(map(plan.route.geometry[0].distance, barred)) >= 0.24
    building.doors["shut"] = 1
    assert list(gwrp.plan_building(building, start=(8, 3)).viewpoints.room) == ["Atelier"]


@needs_poppler
def test_every_format(cottage, tmp_path):
    building = gwrp.read_building(cottage)
    plan = gwrp.plan_building(
        building, device="robot", start=(1, 3), field_of_view=120, title="東京 <b>"
    )
    files = [tmp_path / f"a.{suffix}" for suffix in ("pdf", "html", "gpkg", "csv", "dxf", "yaml")]
    plan.save(*files)
    stops = plan.viewpoints
    assert "東京 <b>" in paper.text_of(files[0], 1)
    assert "東京 &lt;b&gt;" in files[1].read_text(encoding="utf-8")
    rows = list(csv.DictReader(files[3].read_text(encoding="utf-8").splitlines()))
    assert [(float(r["x"]), r["room"], r["align_to"]) for r in rows] == [
        (x, room, "") for x, room in zip(stops.x, stops.room)
    ]
    drawn = ezdxf.readfile(files[4])
    assert (drawn.units, len(drawn.modelspace().query("POINT"))) == (6, len(stops))
    poses = yaml.safe_load(files[5].read_text())["waypoints"]
    assert len(poses) == plan.route.view_cost[0] / 5
    for kept in (files[2], files[3], files[4]):
        judged = gwrp.plan_building(files[2], (1, 3), "robot", keep=kept, add_stops=False)
        assert sorted(judged.viewpoints.x) == pytest.approx(sorted(stops.x))
    for again in (gwrp.read_plan(files[2]), pickle.loads(pickle.dumps(plan))):
        assert_same(again, plan, plan._fields)
        again.save(tmp_path / "again.pdf")
        assert (tmp_path / "again.pdf").read_bytes() == files[0].read_bytes()
    with pytest.raises(gwrp.InputError, match="GPX needs a place on Earth"):
        plan.save(tmp_path / "a.gpx")


@needs_poppler
def test_the_sheet_is_a_surveyors_document(tmp_path):
    sheet = Sheet().cottage().text("Hall", (3, 3)).text("Garage", (8, 5))
    building = gwrp.read_building(sheet.saved(tmp_path, unit=0.01, header=0))
    gwrp.plan_building(building, title="Job 7").save(tmp_path / "a.pdf")
    first = paper.text_of(tmp_path / "a.pdf", 1)
    for words in (
        *("Job 7", "plan.dxf", "Laser scanner", str(date.today()), "Time on site", "1 : 75"),
        *("The unit was guessed: centimetres.", "Wedge the door open", "Garage", "Align to"),
        "X (cm)",
    ):
        assert words in first
    pages = paper.pages(tmp_path / "a.pdf")
    assert "bound" not in first and "Proven lower bound" in paper.text_of(
        tmp_path / "a.pdf", len(pages)
    )
    assert paper.smallest_font(tmp_path / "a.pdf") >= 7
    drawn, wanted = paper.scale_bar(tmp_path / "a.pdf", 1, pages[0])
    assert drawn == pytest.approx(wanted, abs=0.5)
    building.rooms.loc[building.rooms.name == "Garage", "skip"] = 1
    gwrp.plan_building(building).save(tmp_path / "a.pdf")
    assert "Leave out: Garage." in paper.text_of(tmp_path / "a.pdf", 1)


def test_a_robots_map():
    building = gwrp.read_building(gwrp.example("practice.yaml"))
    assert building.floors.area[0] == pytest.approx(252, abs=12)
    assert (len(building.drawing), building.sure) == (1, True)
    with pytest.warns(UserWarning, match="no effect on this kind of file: WALL_LAYERS"):
        gwrp.read_building(gwrp.example("practice.yaml"), wall_layers="A")


@needs_poppler
def test_every_kind_of_plan_is_saved_and_reads_back(tmp_path):
    room = box(500_000, 5_200_000, 500_008, 5_200_005)
    hill = 30 * np.sin(np.arange(30) / 5) + np.zeros((20, 1))
    plans = [
        gwrp.plan_route(room),
        gwrp.plan_survey(box(0, 0, 800, 500), (100, 100), plan_units="cm"),
        gwrp.plan_terrain(hill, (500_000, 25, 0, 5_200_000, 0, -25), max_range=400),
    ]
    for plan in plans:
        plan.save(*(tmp_path / f"a.{each}" for each in ("gpkg", "pdf", "gpx", "yaml")), crs=32632)
        again = gwrp.read_plan(tmp_path / "a.gpkg")
        assert type(again) is type(plan)
        for name, value in vars(plan).items():
            np.testing.assert_equal(getattr(again, name), value)
        assert (tmp_path / "a.gpx").read_text().count("<wpt") == len(plan.stops)
        assert ("X (cm)" in paper.text_of(tmp_path / "a.pdf")) == (plan is plans[1])
    frame = geopandas.GeoDataFrame({"floor": ["a", "b"]}, geometry=[room, None], crs=32632)
    routes = gwrp.plan_routes(frame.to_crs(4326))
    routes.save(tmp_path / "a.gpkg", tmp_path / "a.pdf", tmp_path / "a.gpx")
    again = gwrp.read_plan(tmp_path / "a.gpkg")
    assert type(again) is gwrp.Plans
    assert_same(again, routes, ["viewpoints", "walls"])
    assert list(again.route.floor) == ["a", "b"]
    assert all(words in paper.text_of(tmp_path / "a.pdf") for words in ("X (°)", "has no polygon"))


@needs_poppler
def test_files_of_format_3_and_earlier_pickles(tmp_path):
    path = shutil.copy(STORED / "plan-3.gpkg", tmp_path)
    building = gwrp.read_building(path)
    plan = gwrp.read_plan(path)
    assert (list(building.rooms.name), list(building.doors.swing)) == (["Küche", "Atelier"], [-1])
    assert (list(plan.route.status), plan.viewpoints.headings.isna().sum()) == (["complete"], 0)
    plan.save(tmp_path / "a.pdf", tmp_path / "b.gpkg")
    assert all(
        each in paper.text_of(tmp_path / "a.pdf") for each in ("2026-12-24", "Robot", "Küche")
    )
    with (
        closing(sqlite3.connect(path)) as old,
        closing(sqlite3.connect(tmp_path / "b.gpkg")) as new,
    ):
        query = "select m.name, p.name from sqlite_master m, pragma_table_info(m.name) p"
        assert {e for e in old.execute(query) if "rtree" not in e[0] and "gpkg" not in e[0]} <= set(
            new.execute(query)
        )
        assert new.execute("select value from gwrp where key = 'format'").fetchone() == ("3",)
    pickle.loads((STORED / "survey-2.pickle").read_bytes()).save(tmp_path / "a.pdf")
    assert "Stops: 2." in paper.text_of(tmp_path / "a.pdf")


def test_files_that_cannot_be_read_are_refused_with_the_reason(cottage, tmp_path):
    later = shutil.copy(STORED / "plan-3.gpkg", tmp_path / "later.gpkg")
    with closing(sqlite3.connect(later)) as file, file:
        file.execute("update gwrp set value = '4' where key = 'format'")
    geopandas.GeoSeries([Point(0, 0)], crs=4326).to_file(tmp_path / "trees.gpkg")
    (tmp_path / "cut.gpkg").write_bytes((STORED / "plan-3.gpkg").read_bytes()[:9000])
    (tmp_path / "notes.txt").write_text("Hello")
    for name, cause in {
        "later.gpkg": "has the format 4.*Install a newer",
        "trees.gpkg": "no table floors. It has: trees",
        "cut.gpkg": "cannot be read",
        "notes.txt": "of no kind that can be read",
        "gone.dxf": "No such file",
    }.items():
        with pytest.raises(gwrp.InputError, match=cause):
            gwrp.read_building(tmp_path / name)
    with pytest.raises(gwrp.InputError, match="no saved plan"):
        gwrp.read_plan(tmp_path / "trees.gpkg")


def test_a_save_that_fails_changes_no_file(tmp_path):
    plan = gwrp.plan_route(box(0, 0, 8, 5))
    geopandas.GeoSeries([Point(0, 0)], crs=4326).to_file(tmp_path / "trees.gpkg")
    (tmp_path / "a.csv").write_text("earlier")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for name, cause in {
        "a.gpx": "GPX needs a place",
        "a.docx": "no extension that can be written",
        "gone/a.pdf": "cannot be written",
        "trees.gpkg": "other tables, which would be lost: trees",
    }.items():
        with pytest.raises(gwrp.InputError, match=cause):
            plan.save(tmp_path / "a.csv", tmp_path / name)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
