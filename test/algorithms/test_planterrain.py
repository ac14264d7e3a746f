"""Rasters as people have them, in a real QGIS."""

import re

import numpy as np
import paper
import pytest
import shapely
import terrain_oracle as oracle
from layers import placed, read
from osgeo import gdal
from shapely import LineString, Point, affinity, box

from scripts.headless import ROOT, Refused
from scripts.hills import mountains, write_dem
from scripts.printing import print_to_pdf

HILLS = mountains(30, 150).round()
QUICK = {"MAX_RANGE": 400, "COVERAGE": 70, "TIME_LIMIT": 1}


@pytest.fixture
def dem(tmp_path):
    return write_dem(tmp_path / "dem.tif", HILLS, 30)


def cells(path):
    file = gdal.Open(str(path))
    data = file.ReadRaster(buf_type=gdal.GDT_Float64)
    return np.frombuffer(data).reshape(file.RasterYSize, -1), file.GetGeoTransform()


def local(geometry):
    return affinity.translate(geometry, -500_000, -5_200_900)


def test_the_main_job(profile, dem, tmp_path):
    files = {"SEEN": tmp_path / "seen.tif", "REPORT": tmp_path / "report.html"}
    files |= {name: tmp_path / f"{name}.gpkg" for name in ("ROUTE", "VIEWPOINTS")}
    done = profile.run("gwrp:planterrain", DEM=dem, START_POINT="500020,5200020", **QUICK, **files)
    (route,) = read(files["ROUTE"])
    stops = read(files["VIEWPOINTS"])
    (seen, transform) = cells(files["SEEN"])
    first = np.zeros(HILLS.shape)
    for stop in stops:
        x, y = map(int, oracle.places(local(stop.geometry), (30, 30))[0])
        first[oracle.viewshed(HILLS, (30, 30), (x, y), reach=400) & (first == 0)] = stop.seq
        assert (stop.z, stop.new_pct) == (
            HILLS[y, x],
            pytest.approx(100 * (first == stop.seq).mean()),
        )
    assert (seen == first).all()
    assert transform == pytest.approx(cells(dem)[1])
    assert 70 <= done["SEEN_PCT"] == pytest.approx(route.seen_pct) == 100 * (first > 0).mean()
    length, climb, _ = oracle.walk(HILLS, (30, 30), local(route.geometry))
    assert (done["ROUTE_LENGTH"], done["CLIMB"], route.climb_m) == pytest.approx(
        (length, climb, climb)
    )
    assert done["TOTAL_COST"] == pytest.approx(600 * len(stops) + 0.72 * length + 6 * climb)
    assert route.geometry.coords[0] == pytest.approx((500_020, 5_200_020), abs=1e-6)
    text = files["REPORT"].read_text(encoding="utf-8")
    assert all(part in text for part in ("<image", 'class="profile"', "Arrive after"))
    assert f">{round((stops[-1].cum_cost - 600) / 60)} min<" in text
    pdf = print_to_pdf(files["REPORT"])
    assert paper.smallest_font(pdf) >= 7
    assert not [pair for page in paper.pages(pdf) for pair in paper.overlapping_numbers(page)]


FEET = 1200 / 3937


@pytest.mark.parametrize(
    ("name", "options", "values"),
    [
        ("scaled.tif", "-ot Int16 -scale 400 500 0 1000 -a_scale 0.1 -a_offset 400", {}),
        ("dem.vrt", "-of VRT", {}),
        ("dem.asc", "-of AAIGrid", {}),
        ("bands.tif", "-b 1 -b 1 -scale_1 0 1 0 0 -scale_2 0 1 0 1", {"BAND": 2}),
        (
            "feet.tif",
            f"-a_srs EPSG:2263 -a_ullr 1e6 2e5 {1e6 + 900 / FEET} {2e5 - 900 / FEET} "
            f"-scale 0 {FEET} 0 1",
            {"Z_FACTOR": FEET},
        ),
        ("degrees.tif", "-a_srs EPSG:4326 -a_ullr 9 47.0040478 9.0118334 46.9959522", {}),
    ],
)
def test_the_same_hills_saved_otherwise(run, layer, dem, tmp_path, name, options, values):
    gdal.Translate(str(tmp_path / name), str(dem), options=options)
    x, wide, _, y, _, high = transform = cells(tmp_path / name)[1]
    stops = layer(*(Point(x + wide * at, y + high * at) for at in (4.5, 20.5)), crs=None)
    done = run(
        "planterrain",
        DEM=tmp_path / name,
        KEEP=stops,
        ADD_STOPS=False,
        SEEN=tmp_path / "seen.tif",
        **QUICK,
        **values,
    )
    truth = np.any([oracle.viewshed(HILLS, (30, 30), (at, at), reach=400) for at in (4, 20)], 0)
    seen, placed_at = cells(tmp_path / "seen.tif")
    assert ((seen > 0) != truth).sum() <= 2
    assert placed_at == pytest.approx(transform)
    assert [stop.z for stop in done["VIEWPOINTS"]] == pytest.approx(
        HILLS[[4, 20], [4, 20]], abs=0.01
    )
    assert 1 - 1e-3 < done["ROUTE_LENGTH"] / (2 * 16 * 30 * 2**0.5) < 1.2
    assert "cells of 30 by 30 m" in done["log"]


def test_voids_declared_or_not(run, tmp_path):
    z = HILLS.copy()
    z[:5] = -9999
    z[:, :3] = -32768
    gdal.Translate(
        str(tmp_path / "b.tif"), str(write_dem(tmp_path / "a.tif", z, 30)), noData=-32768
    )
    done = run("planterrain", DEM=tmp_path / "b.tif", SEEN=tmp_path / "seen.tif", **QUICK)
    assert ((cells(tmp_path / "seen.tif")[0] < 0) == (z < 0)).all()
    assert re.findall(r"holds the value (\S+),", done["log"]) == ["-9999"]


def test_other_layers_in_other_crss(run, layer, dem):
    path = LineString([(0, 100), (900, 130)])
    area = box(300, 150, 600, 300)
    done = run(
        "planterrain",
        DEM=dem,
        AREA=layer(placed(area, 4326), crs=4326),
        PATHS=layer(placed(path, 3857), crs=3857),
        START=layer(placed(Point(90, 103), 4326), crs=4326),
        OFF_PATH=0,
        OBSERVER_HEIGHT=60,
        **QUICK,
    )
    assert placed(path).buffer(15.1).covers(done["ROUTE"][0].geometry)
    assert done["SEEN_PCT"] >= 70
    assert done["SEEN_PCT"] / 2 == pytest.approx(round(done["SEEN_PCT"] / 2))  # It has 50 cells.


def test_what_is_refused(run, layer, dem, tmp_path):
    gdal.DEMProcessing(str(tmp_path / "shade.tif"), str(dem), "hillshade")
    gdal.Translate(str(tmp_path / "rgb.tif"), str(dem), options="-ot Byte -b 1 -b 1 -b 1 -scale")
    cut = write_dem(tmp_path / "cut.tif", mountains(300, 500), 30)
    cut.write_bytes(cut.read_bytes()[:50_000])
    for values, cause in [
        ({"DEM": tmp_path / "shade.tif"}, "looks like a hillshade"),
        ({"DEM": tmp_path / "rgb.tif"}, "is a picture"),
        ({"DEM": cut}, "cut off or damaged"),
        ({"BAND": 2}, "BAND is 2"),
        ({"START_POINT": "1,1"}, "The start lies off DEM"),
        ({"AREA": layer(box(0, 0, 9, 9))}, "AREA lies off DEM"),
        ({"SEEN": dem}, "would overwrite an input"),
        ({"SEEN": tmp_path / "seen.jpg"}, "SEEN cannot be written"),
    ]:
        with pytest.raises(Refused, match=cause):
            run("planterrain", **{"DEM": dem, **QUICK, **values})


def test_progress_rises_and_cancel_leaves_no_plan(run):
    from qgis.core import QgsProcessingFeedback

    feedback = QgsProcessingFeedback()
    seen = []
    feedback.progressChanged.connect(
        lambda value: (seen.append(value), value > 30 and feedback.cancel())
    )
    assert run("planterrain", feedback, DEM=ROOT / "examples" / "hills.tif")["files"] == {}
    assert seen == sorted(seen)
    assert 30 < seen[-1] < 60


def test_a_slope_limit_keeps_off_real_roofs(run, shared):
    path = shared / "raw" / "bilbao-surface.tif"
    done = run("planterrain", DEM=path, MAX_SLOPE=30, MAX_RANGE=100, COVERAGE=40, TIME_LIMIT=8)
    z, (x, wide, _, y, _, high) = cells(path)
    route = affinity.translate(done["ROUTE"][0].geometry, -x, -y)
    assert oracle.walk(z, (wide, -high), route)[2] <= 30.001
    assert done["SEEN_PCT"] >= 40


def test_a_route_keeps_to_real_paths(run, shared):
    ways = shared / "raw" / "andorra-ways.gpkg"
    values = {"OFF_PATH": 0, "COVERAGE": 20, "START_POINT": "1.521,42.507", "TIME_LIMIT": 8}
    done = run("planterrain", DEM=shared / "raw" / "andorra-degrees.tif", PATHS=ways, **values)
    paths = shapely.STRtree([row.geometry for row in read(ways)])
    probes = shapely.points(done["ROUTE"][0].geometry.segmentize(2e-4).coords)
    assert paths.query_nearest(probes, return_distance=True)[1].max() <= 0.5 / 1200 + 1e-7
    assert done["ROUTE"][0].status == "complete"


def edited(path, change):
    file = gdal.Open(str(path), gdal.GA_Update)
    change(file)
    return path


@pytest.mark.parametrize("placing", ["transform", "control points"])
def test_a_rotated_dem_has_no_ground_but_its_own(run, tmp_path, placing):
    # Cells of 25 m, turned by the angle of a triangle with sides of 3, 4 and 5.
    transform = (500_000, 20, 15, 5_200_000, 15, -20)
    path = write_dem(tmp_path / "flat.tif", np.full((40, 40), 800.0), 25)
    corners = [(0, 0), (40, 0), (40, 40), (0, 40)]
    outline = [gdal.ApplyGeoTransform(transform, *corner) for corner in corners]
    if placing == "transform":
        edited(path, lambda file: file.SetGeoTransform(transform))
    else:
        points = [gdal.GCP(*xy, 0, *corner) for xy, corner in zip(outline, corners)]
        gdal.Translate(str(tmp_path / "tied.tif"), str(path), GCPs=points, outputSRS="EPSG:32632")
        path = tmp_path / "tied.tif"
    done = run("planterrain", DEM=path, SEEN=tmp_path / "seen.tif", **QUICK)
    seen, placed_at = cells(tmp_path / "seen.tif")
    assert done["CLIMB"] == 0
    assert {stop.z for stop in done["VIEWPOINTS"]} == {800}
    assert shapely.Polygon(outline).contains(done["ROUTE"][0].geometry)
    assert (seen >= 0).sum() == pytest.approx(1600, rel=0.03)
    assert placing != "transform" or placed_at == pytest.approx(transform)


def test_a_rotated_dem_keeps_each_height_in_its_place(run, layer, dem):
    transform = (500_000, 24, 18, 5_200_000, 18, -24)
    edited(dem, lambda file: file.SetGeoTransform(transform))
    at = [(4, 20), (25, 7)]
    stops = layer(*(Point(gdal.ApplyGeoTransform(transform, x + 0.5, y + 0.5)) for x, y in at))
    done = run("planterrain", DEM=dem, KEEP=stops, ADD_STOPS=False, **QUICK)
    assert [stop.z for stop in done["VIEWPOINTS"]] == [HILLS[y, x] for x, y in at]


@pytest.mark.parametrize(
    ("crs", "unit", "values", "metres", "logged"),
    [
        ("EPSG:26915+6360", "", {}, FEET, "heights in 'US survey foot', so each is 0.3048006 m"),
        ("EPSG:26915+8228", "", {}, 0.3048, "so each is 0.3048 m"),
        ("EPSG:26915", "ft", {}, 0.3048, "heights in 'ft', so each is 0.3048 m"),
        ("EPSG:26915", "Foot_US", {}, FEET, "so each is 0.3048006 m"),
        ("EPSG:26915", "cm", {}, 0.01, "so each is 0.01 m"),
        ("EPSG:26915", "ft", {"Z_FACTOR": None}, 0.3048, "so each is 0.3048 m"),
        ("EPSG:26915+6360", "", {"Z_FACTOR": 1}, 1, "but Z_FACTOR is 1, and that is used"),
        ("EPSG:26915+6360", "metre", {}, 1, "names 'US survey foot' as a unit"),
        ("EPSG:26915", "fathom", {}, 1, "names 'fathom' as a unit"),
        ("EPSG:26915+5703", "", {}, 1, ""),
    ],
)
def test_heights_are_in_the_unit_that_is_declared(
    run, layer, dem, crs, unit, values, metres, logged
):
    path = dem.with_name("declared.tif")
    gdal.Translate(str(path), str(dem), outputSRS=crs)
    if unit:
        edited(path, lambda file: file.GetRasterBand(1).SetUnitType(unit))
    stop = layer(Point(500_015, 5_200_885), crs=None)
    done = run("planterrain", DEM=path, KEEP=stop, ADD_STOPS=False, **QUICK, **values)
    assert done["VIEWPOINTS"][0].z == pytest.approx(HILLS[0, 0] * metres, rel=1e-7)
    assert logged in done["log"] if logged else "its heights" not in done["log"]


def test_declared_feet_through_qgis_process(profile, dem):
    edited(dem, lambda file: file.GetRasterBand(1).SetUnitType("feet"))
    done = profile.run("gwrp:planterrain", DEM=dem, ROUTE="memory:", VIEWPOINTS="memory:", **QUICK)
    assert "so each is 0.3048 m" in done["log"]
