import json

import pytest
import shapely
from cad import FLOOR, WALLS, Sheet, is_like
from osgeo import ogr
from shapely import LineString, Point, Polygon, affinity, box

from benchmarks.truth import faults
from scripts.dxf_text import polyline, write_dxf
from scripts.examples import practice_entities, practice_floor
from scripts.headless import ROOT, Refused

EXAMPLE = ROOT / "examples" / "practice.dxf"
AIA = "A-WALL", "A-GLAZ", "A-COLS", "A-DOOR", "A-FURN"


def redrawn(path, names=AIA, factor=1, **options):
    """The example with other layer names, or in another unit."""

    def changed(entity):
        layers = dict(zip(AIA, names))
        return [
            (code, value * factor if code in (10, 20, 40) else layers.get(value, value))
            for code, value in entity
        ]

    entities, blocks = practice_entities()
    blocks = {name: list(map(changed, members)) for name, members in blocks.items()}
    return write_dxf(path / "plan.dxf", map(changed, entities), blocks, **options)


def assert_is_the_practice(done, unit=0.001):
    (floor,) = done["OUTPUT"]
    assert floor.unit_m == pytest.approx(unit)
    metres = affinity.scale(floor.geometry, unit, unit, origin=(0, 0))
    truth = affinity.scale(practice_floor(), 0.001, 0.001, origin=(0, 0))
    assert metres.difference(truth.buffer(0.02)).area < 0.05
    assert truth.buffer(-0.02).difference(metres).area < 0.05


def test_the_example_and_what_was_taken_as_what(run):
    done = run("floorfromcad", FILE=EXAMPLE)
    assert_is_the_practice(done)
    kinds = {row.layer: row.kind for row in done["PARTS"]}
    assert [kinds[name] for name in AIA] == ["wall", "wall", "wall", "door", "neither"]
    assert sum(row.detail == "doorway" for row in done["PARTS"]) == len(done["OUTPUT_DOORS"])
    leaves = [(row.swing != 0, row.shut) for row in done["OUTPUT_DOORS"]]
    assert (leaves.count((True, 0)), leaves.count((True, 1))) == (7, 3)
    assert "Waiting room" in [row.name for row in done["OUTPUT_ROOMS"]]
    assert done["SURE"] is True and not done["DOUBTS"]
    assert "Taken as doors: A-DOOR" in done["log"]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
@pytest.mark.parametrize(
    "names",
    [
        "EG_Wände EG_Fenster EG_Stützen EG_Türen EG_Möbel",
        "plan$0$Murs plan$0$Fenêtres plan$0$Poteaux plan$0$Portes plan$0$Mobilier",
        "10 11 10 12 13",
        "0 0 0 0 0",
    ],
)
def test_layers_are_guessed_by_name_or_by_shape(run, tmp_path, names, encoding):
    assert_is_the_practice(
        run("floorfromcad", FILE=redrawn(tmp_path, names.split(), encoding=encoding))
    )


@pytest.mark.parametrize("unit", [1, 0.01, 0.001, 0.0254, 0.3048])
@pytest.mark.parametrize("stated", [0, 4])
def test_the_unit_is_checked_against_the_doors(run, tmp_path, unit, stated):
    done = run("floorfromcad", FILE=redrawn(tmp_path, factor=0.001 / unit, units=stated))
    assert_is_the_practice(done, unit)
    assert ("set PLAN_UNITS" in done["log"]) == ((unit, stated) != (0.001, 4))


def test_the_user_overrules(run, tmp_path):
    assert_is_the_practice(run("floorfromcad", FILE=redrawn(tmp_path, factor=0.02), SCALE=50), 0.05)
    file = redrawn(tmp_path, ["Text 1", "Text 2", "Text 3", "Furniture", "Walls"])
    assert_is_the_practice(
        run("floorfromcad", FILE=file, WALL_LAYERS="text*", DOOR_LAYERS="Furniture")
    )
    with pytest.raises(Refused, match=r"fits 'Mauer' in WALL_LAYERS.*Text 1"):
        run("floorfromcad", FILE=file, WALL_LAYERS="text*, Mauer")


def test_inside_picks_a_storey(run, tmp_path):
    rooms = [
        polyline("Walls", box(x, 0, x + w, 6000).exterior.coords)
        for x, w in ((0, 9000), (12000, 5000))
    ]
    done = run("floorfromcad", FILE=write_dxf(tmp_path / "two.dxf", rooms), INSIDE="14000,3000")
    assert [round(row.area_m2) for row in done["OUTPUT"]] == [30]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("plan.dwg", b"AC1032\0\0", "(is a DWG file|could not convert).*Save it as DXF"),
        ("plan.pdf", b"%PDF-1.7", "is a PDF.*convert"),
        ("plan.dxf", b"AutoCAD Binary DXF\r\n", "is damaged.*save it again"),
        ("plan.dxf", b"", "no DXF file"),
        ("plan.dxf", EXAMPLE.read_bytes()[:4000], "cut off"),
    ],
    ids=range(5),
)
def test_other_files_get_advice(run, tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(Refused, match=message):
        run("floorfromcad", FILE=tmp_path / name)


def test_refusals(run, tmp_path):
    chair = polyline("Chairs", box(0, 0, 500, 500).exterior.coords)
    with pytest.raises(Refused, match=r"Nothing in the drawing looks like walls.*Chairs \(1\)"):
        run("floorfromcad", FILE=write_dxf(tmp_path / "chair.dxf", [chair]))
    with (tmp_path / "huge.dxf").open("wb") as file:
        file.truncate(101_000_000)
    with pytest.raises(Refused, match="the limit is 100 MB"):
        run("floorfromcad", FILE=tmp_path / "huge.dxf")
    with pytest.raises(Refused, match="would overwrite an input"):
        run("floorfromcad", FILE=tmp_path / "chair.dxf", OUTPUT=tmp_path / "chair.dxf")
    with pytest.raises(Refused, match="cannot be read"):
        run("floorfromcad", FILE=tmp_path / "none.dxf")


def test_a_real_flat_holds_its_rooms_and_not_its_walls(run, shared):
    file = shared / "drawings" / "flat.dxf"
    (floor,) = run("floorfromcad", FILE=file)["OUTPUT"]
    drawing = ogr.Open(str(file))
    rooms = []
    hatches = []
    for row in drawing.GetLayer(0):
        if row["Layer"] == "Z22_NGF-POLYGONE":
            rooms.append(Polygon(row.geometry().GetPoints()))
        elif row["Layer"].startswith("0_SCHRAFFUR"):
            hatches += [Polygon(r.GetPoints()) for r in row.geometry() if r.GetPointCount() > 3]
    rooms, hatches = (shapely.union_all(shapely.make_valid(each)) for each in (rooms, hatches))
    assert floor.geometry.intersection(rooms).area > 0.95 * rooms.area
    assert floor.geometry.intersection(hatches).area < 0.01 * hatches.area


@pytest.mark.parametrize(("name", "unit", "area"), [("house", 0.0254, 179), ("office", 0.001, 972)])
def test_real_buildings_are_one_floor(run, shared, name, unit, area):
    (floor,) = run("floorfromcad", FILE=shared / "drawings" / f"{name}.dxf", PARTS=None)["OUTPUT"]
    assert (floor.unit_m, floor.area_m2) == pytest.approx((unit, area), rel=0.02)


def shut_rooms(folder):
    return Sheet().lines("Walls", WALLS | box(6, 0, 6.2, 6)).saved(folder)


def test_a_doubt_is_a_point_and_a_warning_and_its_advice_works(run, layer, tmp_path):
    done = run("floorfromcad", FILE=shut_rooms(tmp_path))
    (doubt,) = done["DOUBTS"]
    assert done["SURE"] is False and doubt.geometry.within(box(6.2, 0, 10, 6))
    assert "Add a door fix" in doubt.message and doubt.message in done["log"]
    door = layer(Point(6.1, 2.95), crs=None, kind=["door"])
    done = run("floorfromcad", FILE=tmp_path / "plan.dxf", FIXES=door)
    assert done["SURE"] is True and is_like(done["OUTPUT"][0].geometry, FLOOR)


def test_fixes_in_several_layers_and_formats(run, layer, tmp_path):
    mixed = tmp_path / "mixed.geojson"
    shapes = {"door": Point(6.1, 2.95), "solid": box(1, 1, 2, 2)}
    features = [
        {"type": "Feature", "properties": {"Kind": kind}, "geometry": shape.__geo_interface__}
        for kind, shape in shapes.items()
    ]
    mixed.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    wall = layer(LineString([(8, 0), (8, 2)]), name="wall.shp", kind=["wall"], level=[0])
    (floor,) = run("floorfromcad", FILE=shut_rooms(tmp_path), FIXES=[str(mixed), str(wall)])[
        "OUTPUT"
    ]
    assert is_like(floor.geometry, FLOOR - box(1, 1, 2, 2) - box(7.95, 0, 8.05, 2.05))


def test_bad_fixes_are_named(run, layer, tmp_path):
    file = shut_rooms(tmp_path)
    with pytest.raises(Refused, match="has no field kind"):
        run("floorfromcad", FILE=file, FIXES=layer(Point(1, 1), type=["door"]))
    with pytest.raises(Refused, match=r"mine 2: Its kind is 'window'"):
        run(
            "floorfromcad",
            FILE=file,
            FIXES=layer(Point(1, 1), Point(2, 2), name="mine.gpkg", kind=["door", "window"]),
        )
    fixes = layer(Point(6.1, 3), kind=["door"])
    with pytest.raises(Refused, match="would overwrite an input"):
        run("floorfromcad", FILE=file, FIXES=fixes, DOUBTS=f"{fixes}|layername=layer")


def test_a_file_that_has_changed_is_read_again(run, tmp_path):
    assert len(run("floorfromcad", FILE=shut_rooms(tmp_path))["OUTPUT"]) == 2
    assert len(run("floorfromcad", FILE=Sheet().cottage().saved(tmp_path))["OUTPUT"]) == 1


def test_levels_and_stairs_have_their_fields(run, tmp_path):
    sheet = Sheet()
    for east, title in ((0, "Ground floor"), (16, "First floor")):
        sheet.cottage(east=east).treads("Stairs", east + 1.5, 5).text(title, (east + 5, -1.5), 0.4)
    done = run("floorfromcad", FILE=sheet.saved(tmp_path))
    floors = [(row.level, row.level_name, row.part, row.z) for row in done["OUTPUT"]]
    assert floors == [(0, "Ground floor", 1, None), (1, "First floor", 1, None)]
    assert [(row.from_level, row.to_level, row.kind) for row in done["OUTPUT_STAIRS"]] == [
        (0, 1, "stairs")
    ]
    assert [row.level for row in done["OUTPUT_ROOMS"]] == [0, 0, 1, 1]


@pytest.mark.parametrize("folder", ["drawings/small", "drawings"])
def test_real_drawings_are_right(run, shared, folder):
    for name, truth in json.loads((shared / folder / "truth.json").read_text()).items():
        if (shared / folder / name).is_file():
            done = run("floorfromcad", FILE=shared / folder / name, PARTS=None)
            floors = [row.geometry for row in done["OUTPUT"]]
            assert not faults(floors, done["OUTPUT"][0].unit_m, truth), name
            assert not (done["SURE"] and truth.get("must_warn")), name
