import json
import subprocess

import geopandas
import numpy as np
import paper
import pytest
import shapely
from layers import read, write
from osgeo import gdal, osr
from pages import FLAT, INSIDE, assert_fits, flat
from PIL import Image
from shapely import Point, box

import gwrp
from benchmarks.drawn import DPI, PIXEL_M, POINT_M
from benchmarks.truth import faults
from scripts.headless import ROOT, Refused


@pytest.fixture(scope="module")
def drawn():
    return flat()


def text(point):
    return f"{point.x},{point.y}"


def grey_at(path, point):
    raster = gdal.Open(str(path))
    inverse = gdal.InvGeoTransform(raster.GetGeoTransform())
    return raster.ReadRaster(*map(int, gdal.ApplyGeoTransform(inverse, point.x, point.y)), 1, 1)[0]


@pytest.mark.parametrize("name", ["flat.png", "flat.pdf", "scan.pdf"])
def test_the_floor_lies_over_its_page_through_qgis_process(profile, tmp_path, drawn, name):
    path = tmp_path / name
    if name == "scan.pdf":
        Image.open(drawn.save(tmp_path / "a.png")).convert("RGB").save(path, resolution=DPI)
    else:
        drawn.save(path)
    outputs = {"OUTPUT": tmp_path / "floor.gpkg", "OUTPUT_PAGE": tmp_path / "page.tif"}
    ends = [text(drawn.on_page(Point(xy), path.suffix)) for xy in [(0, 0), (12, 0)]]
    known = {"KNOWN_FROM": ends[0], "KNOWN_TO": ends[1], "KNOWN_LENGTH": 12}
    command = profile.command("gwrp:floorfrompicture", FILE=path, **known, **outputs)
    results = json.loads(subprocess.check_output(command, env=profile.environment))["results"]
    (floor,) = read(outputs["OUTPUT"])
    unit = POINT_M if path.suffix == ".pdf" else PIXEL_M
    assert (floor.unit_m, results["SURE"]) == (pytest.approx(unit), False)
    assert_fits(floor.geometry, drawn.on_page(FLAT, path.suffix), unit)
    places = (drawn.on_page(each, path.suffix) for each in (Point(-0.12, 3), Point(0.1, 0.2)))
    assert [grey_at(outputs["OUTPUT_PAGE"], each) for each in places] == [0, 255]


def test_gdal_draws_a_page_as_pdfium_does(plugin, tmp_path, drawn):
    from wec_gwrp.gwrp_provider.reading import pages

    path = drawn.save(tmp_path / "a:b ü.pdf")
    true = np.asarray(Image.open(drawn.save(tmp_path / "flat.png")).convert("RGB"))
    found = pages._rendered(path, 1, DPI)
    assert found.shape == true.shape
    assert np.abs(found.astype(int) - true).mean() < 3


def test_fixes_come_from_a_layer(run, tmp_path, drawn):
    path = drawn.save(tmp_path / "flat.png")
    solid = drawn.on_page(box(1, 0.5, 2, 1.5))
    layer = write(tmp_path / "fixes.gpkg", [solid], None, kind=["solid"])
    inside = text(drawn.on_page(INSIDE))
    done = run("floorfrompicture", FILE=path, PIXEL_SIZE=PIXEL_M, INSIDE=inside, FIXES=[str(layer)])
    assert_fits(done["OUTPUT"][0].geometry, drawn.on_page(FLAT) - solid, PIXEL_M)
    assert (len(done["OUTPUT_DOORS"]), len(done["OUTPUT_ROOMS"])) == (3, 4)
    assert "Taken as walls: solid lines" in done["log"]


@pytest.mark.parametrize("code", [32632, 3857, 4326])
def test_a_georeferenced_picture_keeps_its_crs_and_its_size(run, tmp_path, drawn, code):
    import pyproj

    placed = gdal.Translate("", str(drawn.save(tmp_path / "flat.png")), format="MEM")
    carry = pyproj.Transformer.from_crs(32632, code, always_xy=True).transform
    steps = [(0, 0), (100 * PIXEL_M, 0), (0, -100 * PIXEL_M)]
    corner, across, down = np.array([carry(500_000 + x, 5_200_000 + y) for x, y in steps])
    placed.SetGeoTransform(np.c_[corner, (across - corner) / 100, (down - corner) / 100].ravel())
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(code)
    placed.SetProjection(reference.ExportToWkt())
    path = tmp_path / "placed.tif"
    gdal.Translate(str(path), placed)
    done = run("planfromfile", FILE=path)
    assert done["ROUTE"][0].status == "complete"
    here = gwrp.read_building(path).floors
    there = geopandas.read_file(done["files"]["OUTPUT"].split("|")[0])
    true = shapely.transform(drawn.on_page(FLAT), lambda xy: xy * PIXEL_M + [500_000, 5_200_000])
    for floors in (here, there):
        assert floors.crs.to_epsg() == code
        assert floors.area_m2[0] == pytest.approx(FLAT.area, rel=0.02)
        assert_fits(floors.to_crs(32632).geometry[0], true, 1)


def test_the_sheets_have_the_page_and_say_that_its_scale_was_guessed(run, tmp_path, drawn):
    path = drawn.save(tmp_path / "flat.png")
    run("planfromfile", FILE=path, REPORT=tmp_path / "toolbox.pdf")
    plans = gwrp.plan_building(path)
    plans.save(tmp_path / "plan.gpkg")
    gwrp.read_plan(tmp_path / "plan.gpkg").save(tmp_path / "saved.pdf")
    run("planfromfile", FILE=tmp_path / "plan.gpkg", REPORT=tmp_path / "again.pdf")
    for name in ("toolbox.pdf", "saved.pdf", "again.pdf"):
        assert "The scale of the plan was guessed" in paper.text_of(tmp_path / name, 1)
        assert b"/Subtype /Image" in (tmp_path / name).read_bytes()


def test_another_kind_of_file_is_refused(run):
    with pytest.raises(Refused, match=r"practice\.dxf is no PDF, PNG, JPEG or TIFF file"):
        run("floorfrompicture", FILE=ROOT / "examples" / "practice.dxf")


FIXES = json.loads((ROOT / "benchmarks" / "picture_fixes.json").read_text())


@pytest.mark.parametrize(
    "name",
    ["agent.png", "hatched.jpg", "creased.png", "pale.jpg", "clinic.pdf", "workshop.pdf"],
)
def test_real_pictures(shared, name):
    truth = json.loads((shared / "pictures" / "truth.json").read_text())[name]
    fixes = [{"kind": kind, "geometry": shapely.from_wkt(e)} for kind, e in FIXES.get(name, [])]
    given = {"pixel_size": truth["unit_m"], "inside": tuple(truth["inside"][0]), "fixes": fixes}
    floors = gwrp.read_building(shared / "pictures" / name, **given).floors
    assert faults(floors.geometry, floors.unit_m[0], truth) == []
