"""Files as people have them give the result of clean ones; broken ones are mended or refused."""

import json
import math

import geopandas
import pytest
import shapely
from layers import placed, read
from shapely import LineString, MultiPoint, MultiPolygon, Point, Polygon, affinity, box
from shapes import PILLAR, ROOM, L

import gwrp
from benchmarks.generated import offices
from scripts.headless import Refused

START = Point(9, 2)


def scaled(geometry, by):
    return affinity.scale(geometry, by, by, origin=(0, 0))


@pytest.mark.parametrize("start_crs", [32632, 4326])
@pytest.mark.parametrize("crs", [32632, 4326, 3857, 4807, 3035, 3413])
def test_lengths_are_ground_metres_in_any_crs(run, layer, crs, start_crs):
    floor = placed(L, crs)
    done = run(
        "planroute",
        INPUT=layer(floor, crs=crs),
        START=layer(placed(START, start_crs), crs=start_crs),
    )
    assert done["TOTAL_COST"] == pytest.approx(20, abs=0.05 if crs == 3035 else 0.005)
    assert done["VIEWPOINTS"][0].geometry.distance(placed(Point(4, 2), crs)) < floor.length * 1e-3


def test_a_crs_in_feet(run, layer):
    floor, start = (placed(scaled(each, 3937 / 1200), origin=(1e6, 2e5)) for each in (L, START))
    done = run("planroute", INPUT=layer(floor, crs=2263), START_POINT=f"{start.x},{start.y}")
    assert done["TOTAL_COST"] == pytest.approx(20, abs=1e-6)


@pytest.mark.parametrize(
    ("units", "metres"), [(0, 1), (1, 1), (2, 0.01), (3, 0.001), (4, 0.3048), (5, 0.0254)]
)
@pytest.mark.parametrize("name", ["plan.shp", "plan.dxf", "plan.csv", "plan.gpkg"])
def test_drawings_with_no_crs(run, layer, name, units, metres):
    floor = layer(scaled(L, 1 / metres), name=name, crs=None)
    done = run(
        "planroute",
        INPUT=floor,
        START_POINT=f"{9 / metres},{2 / metres}",
        PLAN_UNITS=units,
        CLEARANCE=0.5,
    )
    assert done["TOTAL_COST"] == pytest.approx(20)
    assert done["VIEWPOINTS"][0].geometry.coords[0] == pytest.approx((4 / metres, 2 / metres))


@pytest.mark.parametrize(
    "shape",
    [
        "POLYGON Z ((0 0 1, 10 0 2, 10 4 3, 4 4 4, 4 10 5, 0 10 6, 0 0 1))",
        "POLYGON M ((0 0 1, 10 0 2, 10 4 3, 4 4 4, 4 10 5, 0 10 6, 0 0 1))",
        "POLYGON ((0 0, 0 10, 4 10, 4 4, 10 4, 10 0, 0 0))",
        "POLYGON ((0 0, 0 0, 10 0, 10 4, 10 4, 4 4, 3.99999999 4, 4 10, 0 10, 0 0))",
        "POLYGON ((0 0, 5 0.000000001, 10 0, 10 4, 7 3.9999999, 4 4, 4 10, 0 10, 0 0))",
        "MULTIPOLYGON (((0 0, 10 0, 10 4, 4 4, 4 10, 0 10, 0 0)))",
        "CURVEPOLYGON (COMPOUNDCURVE ((0 10, 0 0, 10 0), "
        "CIRCULARSTRING (10 0, 11 2, 10 4), (10 4, 4 4, 4 10, 0 10)))",
    ],
)
def test_forms_of_one_polygon(run, layer, shape):
    done = run("planroute", INPUT=layer(shape), START=layer(MultiPoint([START])))
    assert (done["TOTAL_COST"], done["ROUTE"][0].message or "") == (pytest.approx(20), "")


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_awkward_names_survive(run, layer, tmp_path, suffix):
    floors = placed(MultiPolygon([L, affinity.translate(ROOM, 20)]))
    source = layer(
        floors,
        name=f"Büro 東/plan é.{suffix}",
        fid=[7],
        STATUS=["old"],
        total_cost=[1.5],
        raum=["Küche"],
    )
    before = source.read_bytes()
    rows = run("planroute", INPUT=source, ROUTE=tmp_path / "Büro 東" / f"out é.{suffix}")["ROUTE"]
    assert [
        (r.in_fid, r.in_STATUS, r.in_total_c, r.raum, r.status, r.total_cost) for r in rows
    ] == [(7, "old", 1.5, "Küche", "complete", 10)] * 2
    assert source.read_bytes() == before


@pytest.mark.parametrize("crs", [2154, 31467, 3035, 2056])
def test_a_drawing_that_was_only_given_a_national_crs_keeps_its_size(run, layer, crs):
    source = layer(L, crs=crs)
    done = run("planroute", INPUT=source, START_POINT="9,2")
    assert done["TOTAL_COST"] == 20
    assert "outside the area of use" in done["log"]
    with pytest.warns(UserWarning, match="outside the area of use"):
        assert gwrp.plan_routes(geopandas.read_file(source), START).route.total_cost[0] == 20


def test_a_local_crs_has_a_unit(run, layer):
    source = layer(scaled(L, 1 / 0.0254), name="inches.shp", crs=None)
    source.with_suffix(".prj").write_text('LOCAL_CS["drawing",UNIT["Inch",0.0254]]')
    start = scaled(START, 1 / 0.0254)
    done = run("planroute", INPUT=source, START_POINT=f"{start.x},{start.y}")
    assert done["TOTAL_COST"] == pytest.approx(20)
    assert gwrp.plan_routes(geopandas.read_file(source), start).route.length_m[0] == pytest.approx(
        10
    )


@pytest.mark.parametrize(("crs", "edge", "size"), [(4326, 180, 1e-4), (3857, 20037508.34, 10)])
def test_a_floor_across_the_antimeridian_gets_the_right_advice(run, layer, crs, edge, size):
    with pytest.raises(Refused, match=r"180°.*Reproject"):
        run("planroute", INPUT=layer(box(size - edge, 0, edge - size, size), crs=crs))
    halves = MultiPolygon([box(-edge, 0, size - edge, size), box(edge - size, 0, edge, size)])
    assert "both sides of the meridian" in run("planroute", INPUT=layer(halves, crs=crs))["log"]


def test_one_hatch_over_separate_pillars_keeps_them_all(run, layer):
    shell, *others = [placed(box(x, 2, x + 1, 3)).exterior for x in (1, 3, 5)]
    done = run("buildfloor", INPUT=layer(placed(ROOM)), OBSTACLES=layer(Polygon(shell, others)))
    assert [row.area_m2 for row in done["OUTPUT"]] == pytest.approx([37])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,x,y\nTür,500008.5,5200002\n", "utf-8"),
        ("NAME,Y,X\r\nTür,5200002,500008.5\r\n", "utf-8-sig"),
        ("Name;X;Y\nTür;500008,5;5200002,0\n;;\n", "cp1252"),
        ("name;Easting (m);Northing (m)\nTür;500.008,50;5.200.002\n", "utf-8"),
        ('name,x,y\nTür,"500008,5", 5200002\n', "utf-8"),
        ("name\tx\ty\nTür\t500008.5\t5200002\n", "utf-16"),
        ("name\tx\ty\nTür\t500008.5\t5200002\n", "utf-16-le"),
        ("Stops, level 2\n\nname,x,y\nTür,500008.5,5200002\n", "utf-8"),
        ("Job 7;;\r\n;;\r\nName;X;Y\r\n;[m];[m]\r\nTür;500008,5;5200002\r\n", "cp1252"),
        ("sep=;\nname;x;y\nTür;500008,5;5200002\n", "utf-8-sig"),
        ("name,x,y\n-,-,-\nTür,\uff1500008.5,5200002\n", "utf-8"),
        ("name,x,y\n-,m,m\nTür,500008.5,5200002\n", "utf-8"),
        ("name,x,y\nTür\0\0,500008.5,5200002\n", "utf-8"),
    ],
)
def test_points_in_a_csv(run, layer, tmp_path, text, encoding):
    table = tmp_path / "points.csv"
    floor = layer(placed(L))
    table.write_bytes(text.encode(encoding))
    assert run("planroute", INPUT=floor, START=table)["TOTAL_COST"] == 19
    log = run("checkplan", INPUT=floor, VIEWPOINTS=table, CLEARANCE=1.6)["log"]
    assert "100.0 mm: Tür." in log
    assert ("Windows-1252" in log) == (encoding == "cp1252")
    assert table.read_bytes() == text.encode(encoding)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,x,y\ndoor,12 m,3\n", r"START 1 \(door\).*'12 m'"),
        ("name,a,b\ndoor,12,3\n", "columns x and y"),
    ],
)
def test_a_csv_that_cannot_be_read_says_why(run, layer, tmp_path, text, cause):
    (tmp_path / "points.csv").write_text(text)
    with pytest.raises(Refused, match=cause):
        run("planroute", INPUT=layer(placed(L)), START=tmp_path / "points.csv")


def test_what_is_skipped_of_a_csv_is_named_and_no_row_is_lost(run, layer, tmp_path):
    from qgis.core import QgsVectorLayer

    table = tmp_path / "stops.csv"
    table.write_text("Job 7\nseq,name,x,y\n,,m,m\n2,b\0,500002,5200002\n1,a,500008,5200002\n")
    for given in (table, QgsVectorLayer(str(table))):
        done = run("plansurvey", INPUT=layer(placed(L)), KEEP=given, ADD_STOPS=False)
        assert [stop.x for stop in done["VIEWPOINTS"]] == pytest.approx([500_008, 500_002])
        assert "Above the header of KEEP, 'Job 7' was skipped" in done["log"]
        assert "the unit 'm' was skipped" in done["log"]


def test_floors_in_a_cp1252_csv_keep_their_names(run, tmp_path):
    from qgis.core import QgsVectorLayer

    table = tmp_path / "floors.csv"
    table.write_bytes(f'WKT,name\n"{L.wkt}",Küche\n'.encode("cp1252"))
    assert run("planroute", INPUT=table)["ROUTE"][0].name == "Küche"
    assert "garbled" in run("planroute", INPUT=QgsVectorLayer(str(table)))["log"]


def test_selected_features_only(run, layer):
    from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

    floors = QgsProject.instance().addMapLayer(
        QgsVectorLayer(str(layer(placed(PILLAR), placed(ROOM))))
    )
    floors.selectByIds([2])
    done = run("planroute", INPUT=QgsProcessingFeatureSourceDefinition(floors.id(), True))
    QgsProject.instance().clear()
    assert done["TOTAL_COST"] == 10


@pytest.mark.parametrize(
    "name",
    [
        "wallregions",
        "visibilitycells",
        "sampleviewpoints",
        "visibilitypolygons",
        "travelgraph",
        "checkplan",
        "viewpointsonroute",
    ],
)
def test_every_algorithm_reads_degrees_and_other_crss(run, layer, name):
    def results(crs, other):
        points = layer(*(placed(Point(p), other) for p in [(9, 2), (1, 8)]), crs=other)
        route = layer(placed(LineString([(9, 2), (1, 2), (1, 8)]), other), crs=other)
        extra = {
            "visibilitypolygons": {"VIEWPOINTS": points},
            "travelgraph": {"CANDIDATES": points},
            "checkplan": {"VIEWPOINTS": points, "ROUTE": route},
            "viewpointsonroute": {"ROUTE": route},
        }
        done = run(name, INPUT=layer(placed(L, crs), crs=crs), **extra.get(name, {}))
        rows = done.get("OUTPUT") or done.get("CELLS") or done.get("DOMAINS") or []
        return [
            len(rows),
            sum(getattr(row, "area_m2", 0) + getattr(row, "length_m", 0) for row in rows),
            done.get("TOTAL_COST", 0),
        ]

    assert results(4326, 3857) == pytest.approx(results(32632, 32632), rel=2e-3)


def test_invalid_polygons_are_repaired_and_hopeless_ones_fail_alone(run, tmp_path):
    square = list(box(0, 0, 10, 10).exterior.coords)
    rings = {
        "bow tie": [[(0, 0), (4, 4), (4, 0), (0, 4), (0, 0)]],
        "overlap": [
            square,
            list(box(2, 2, 6, 6).exterior.coords),
            list(box(4, 4, 8, 8).exterior.coords),
        ],
        "split": [square, list(box(4, 0, 6, 10).exterior.coords)],
        "short hole": [square, [(1, 1), (2, 2)]],
        "open": [square[:-1]],
        "line": [[(0, 0), (5, 5), (0, 0)]],
        "flat": [[(0, 0), (5, 0), (9, 0), (0, 0)]],
        "null": None,
    }
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": each and {"type": "Polygon", "coordinates": each},
        }
        for name, each in rings.items()
    ]
    (tmp_path / "broken.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    done = run("planroute", INPUT=tmp_path / "broken.geojson", PLAN_UNITS=1)
    planned = [row for row in done["ROUTE"] if row.status == "complete"]
    assert [row.name for row in planned] == ["bow tie"] * 2 + ["overlap"] + ["split"] * 2 + [
        "short hole",
        "open",
    ]
    # QGIS closes an open ring as it reads it, so that one needs no repair.
    assert all(f"({row.name}): The polygon is invalid" in done["log"] for row in planned[:-1])
    failed = [row for row in done["ROUTE"] if row.status == "failed"]
    assert [(row.name, row.geometry, bool(row.message)) for row in failed] == [
        (name, None, True) for name in ("line", "flat", "null")
    ]
    assert done["FAILED_COUNT"] == 3


@pytest.mark.parametrize(
    ("shape", "crs", "parameters", "cause"),
    [
        (LineString([(0, 0), (1, 1)]), 32632, {}, "no polygons"),
        (None, 32632, {}, "no polygons"),
        (L, 32632, {"VIEW_COST": -1}, "VIEW_COST is -1.0. Give"),
        (L, 32632, {"CLEARANCE": math.nan}, "CLEARANCE is nan"),
        (L, 32632, {"MAX_INCIDENCE": 120}, "up to 90"),
        (L, 32632, {"MIN_RANGE": 5, "MAX_RANGE": 2}, "not below MAX_RANGE"),
        (L, 32632, {"START_POINT": "50,50"}, "No start point"),
        (L, 32632, {"REPORT": "/no/such/folder/r.html"}, "report cannot be written"),
        (L, 4326, {}, "Feature 1: .* km wide.*PLAN_UNITS"),
        (placed(L), 4326, {}, "Feature 1: .*PLAN_UNITS"),
        (L, 32632, {"MAX_WALL_LENGTH": 1e-4}, "Feature 1: The floor has 400000 walls"),
    ],
)
def test_refusals_name_their_cause(run, layer, shape, crs, parameters, cause):
    with pytest.raises(Refused, match=cause):
        run("planroute", INPUT=layer(shape, crs=crs), **parameters)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("crs", [32632, 4326, 3857])
def test_the_toolbox_and_plan_routes_give_the_same_plans(run, layer, crs):
    bow_tie = Polygon([(0, 0), (4, 4), (4, 0), (0, 4)])
    floors = [placed(each, crs) for each in (offices(50), bow_tie, PILLAR)]
    source = layer(*floors, None, crs=crs, status=["a", "b", "c", "d"])
    start = layer(placed(Point(0.5, 0.2)))
    done = run("planroute", INPUT=source, START=start, MAX_RANGE=9)
    frames = gwrp.plan_routes(geopandas.read_file(source), geopandas.read_file(start), max_range=9)
    for frame, rows in zip(frames, (done["ROUTE"], done["VIEWPOINTS"], done["WALLS"])):
        assert list(frame.columns) == [name for name in vars(rows[0]) if name != "row"]
        assert list(frame.plan_id) == [row.plan_id for row in rows]
        assert shapely.get_coordinates(frame.geometry) == pytest.approx(
            shapely.get_coordinates([row.geometry for row in rows]), rel=1e-12
        )
    assert frames.route.total_cost.sum() == pytest.approx(done["TOTAL_COST"])


def test_real_footprints_are_repaired_or_fail_alone(run, shared):
    source = shared / "raw" / "helsinki-footprints.geojson"
    done = run("planroute", INPUT=source)
    troubled = {
        line.split(":")[0] for line in done["log"].splitlines() if line.startswith("Feature")
    }
    assert len(troubled) >= 23
    assert all("no area" in row.message for row in done["ROUTE"] if row.status != "complete")
    assert len(done["ROUTE"]) >= 494 > 20 * done["FAILED_COUNT"]


def test_real_hallways_plan_as_they_are(run, shared):
    source = shared / "raw" / "hallways.shp"
    (route,) = run("planroute", INPUT=source, TIME_LIMIT=5)["ROUTE"]
    assert route.status == "complete"
    assert read(source)[0].geometry.buffer(2e-5).covers(route.geometry)
    assert route.length_m / route.geometry.length == pytest.approx(
        math.cos(math.radians(46.6)), abs=0.005
    )
