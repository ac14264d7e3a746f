"""IFC models, drawn here out of boxes; and real ones where they are at hand."""

import json
import re
import sys
import zipfile

import pytest
import shapely
from shapely import LineString, Point, box

import gwrp

pytest.importorskip("ifcopenshell")
import bim

from benchmarks.models import judged
from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import ModelRules
from gwrp.inputs.ifc import loading
from gwrp.inputs.ifc.read import read_ifc

#: Two rooms and the doorway between them; and one room less its void.
AREAS = [24 + 34.8 + 0.2, 60 - 7.5]


@pytest.fixture
def read(tmp_path):
    return lambda draft, **options: gwrp.read_building(draft.save(tmp_path / "a.ifc"), **options)


def fix(geometry, kind, level=None):
    return {"geometry": geometry, "kind": kind, "level": level}


@pytest.mark.parametrize(
    "options", [{}, {"spaces": False}, {"schema": "IFC2X3"}, {"millimetres": True}]
)
def test_a_house_has_its_true_floors_and_neither_roof_nor_foundation_nor_terrace(read, options):
    building = read(bim.house(**options))
    floors = building.floors
    assert list(floors.level) == [0, 1]
    assert list(floors.level_name) == ["Ground", "Upper"]
    assert list(floors.z) == pytest.approx([0, 3])
    assert list(floors.area_m2) == pytest.approx(AREAS, abs=0.02)
    assert set(floors.unit_m) == {1}
    assert building.sure


def test_with_no_slabs_the_spaces_give_the_floors(read):
    floors = read(bim.house(slabs=False)).floors
    assert list(floors.z) == pytest.approx([0, 3])
    assert list(floors.area_m2) == pytest.approx([AREAS[0], 60], abs=0.02)


def test_an_upper_storey_with_no_stair_is_doubted_even_if_it_is_the_largest(read):
    draft = bim.house()
    draft.file.remove(*draft.file.by_type("IfcStair"))
    draft.add("IfcColumn", (0, 3.2, 0, 3.2, 6, 2.8))
    building = read(draft)
    assert building.floors.area_m2.idxmax() == 1
    assert list(building.doubts.level) == [1]
    assert "No door or stair leads" in building.doubts.message[0]


def test_rooms_voids_and_railings(read):
    building = read(bim.house())
    assert sorted(building.rooms.name) == ["Hall", "Kitchen", "Studio"]
    no_walk = building.no_walk.dissolve(["level", "kind"]).geometry
    assert no_walk[1, "void"].symmetric_difference(box(5, 4, 8.75, 6)).area < 0.02
    assert no_walk[1, "railing"].contains(Point(7, 3.97))
    assert no_walk[0, "stairs"].contains(Point(7, 5.5))


def test_a_stair_runs_from_before_its_first_step_to_beyond_its_last(read):
    (stair,) = read(bim.house()).stairs.itertuples()
    assert (stair.from_level, stair.to_level, stair.kind) == (0, 1, "stairs")
    foot, head = stair.geometry.coords
    assert foot == pytest.approx((4.55, 5.5), abs=0.15)
    assert head == pytest.approx((9.2, 5.5), abs=0.15)
    assert stair.length_m == pytest.approx(5.7, abs=0.2)


@pytest.mark.parametrize(
    ("operation", "across", "expected"),
    [
        # With its x axis to the north it opens westward, and its left is the south.
        ("SINGLE_SWING_LEFT", (0, 1), [((4, 2), (4, 3), 1)]),
        ("SINGLE_SWING_RIGHT", (0, 1), [((4, 3), (4, 2), -1)]),
        ("SINGLE_SWING_LEFT", (0, -1), [((4.2, 3), (4.2, 2), 1)]),
        ("DOUBLE_DOOR_SINGLE_SWING", (0, 1), [((4, 2), (4, 2.5), 1), ((4, 3), (4, 2.5), -1)]),
        ("SLIDING_TO_LEFT", (0, 1), [((4.1, 2), (4.1, 3), 0)]),
    ],
)
def test_a_door_hangs_as_its_type_says(read, operation, across, expected):
    doors = read(bim.house(door=operation, across=across)).doors
    assert list(doors.shut).count(1) == 1
    inner = doors[doors.shut == 0]
    ends = shapely.get_coordinates(inner.geometry).round(3).reshape(-1, 2, 2).tolist()
    assert [(tuple(a), tuple(b), swing) for (a, b), swing in zip(ends, inner.swing)] == expected


def test_a_door_with_no_opening_opens_its_wall(read):
    draft = bim.house()
    draft.add("IfcWall", (4, 0, 3, 4.2, 6, 5.8))
    draft.add("IfcDoor", (4.08, 1, 3, 4.12, 2, 5.1))
    floors = read(draft).floors
    assert list(floors.level) == [0, 1]
    assert floors.geometry[1].covers(LineString([(3, 1.5), (5, 1.5)]))
    assert not floors.geometry[1].covers(LineString([(3, 3), (5, 3)]))


def test_a_parapet_bars_the_way_and_becomes_a_wall_for_a_lower_sensor(read):
    draft = bim.house()
    draft.add("IfcWall", (2, 0, 3, 2.2, 3, 4))
    spot = Point(2.1, 1)
    high = read(draft)
    assert high.floors.geometry[1].contains(spot)
    assert list(high.no_walk.kind[high.no_walk.contains(spot)]) == ["parapet"]
    assert not read(draft, height=0.5).floors.geometry[1].contains(spot)


def test_a_low_ceiling_cannot_be_walked_under(read):
    draft = bim.house()
    draft.add("IfcRoof", (0, 0, 4.5, 10, 1, 4.7))
    no_walk = read(draft).no_walk
    assert list(no_walk.kind[no_walk.contains(Point(2, 0.5))]) == ["low ceiling"]


def test_a_lift_joins_the_floors_and_its_shaft_is_none(read):
    draft = bim.house()
    for z in (0, 3):
        draft.add("IfcWall", (7.8, 0, z, 8, 2.2, z + 2.8))
        front = draft.add("IfcWall", (8, 2, z, 10, 2.2, z + 2.8))
        draft.hang(front, (8.5, 1.9, z, 9.5, 2.3, z + 2.1), "SLIDING_TO_LEFT")
        draft.add("IfcSpace", (8, 0, z, 10, 2, z + 2.8), Name="Lift")
    building = read(draft)
    assert not building.floors.contains(Point(9, 1)).any()
    (lift,) = building.stairs[building.stairs.kind == "lift"].geometry
    assert shapely.get_coordinates(lift) == pytest.approx(
        shapely.get_coordinates([Point(9, 2.5)] * 2), abs=0.15
    )


def test_a_ramp_leads_to_a_second_floor_level_in_one_storey(read):
    draft = bim.house()
    draft.add("IfcSlab", (0, 0, 3, 3, 6, 3.5))
    draft.add("IfcRamp", *[(3 + i / 5, 0, 3, 3.2 + i / 5, 1.5, 3.5 - i / 20) for i in range(10)])
    building = read(draft)
    assert list(building.floors.z) == pytest.approx([0, 3, 3.5])
    assert list(building.floors.level_name[1:]) == ["Upper (+3.00)", "Upper (+3.50)"]
    ramps = building.stairs[building.stairs.kind == "ramp"]
    assert list(zip(ramps.from_level, ramps.to_level)) == [(1, 2)]


def test_levels_are_chosen_by_name_and_keep_their_numbers(read):
    building = read(bim.house(), levels="up*")
    assert list(building.floors.level) == [1]
    assert building.stairs.empty
    with pytest.raises(gwrp.InputError, match=r"No storey is called 'Attic'.*Ground, Upper"):
        read(bim.house(), levels="Attic")


def test_an_element_that_cannot_be_read_is_counted_and_doubted(read):
    draft = bim.house()
    draft.add("IfcWall", Name="Ghost")
    building = read(draft)
    assert not building.sure
    assert "IfcWall Ghost" in building.doubts.message[0]
    assert "Elements that cannot be read: 1." in building.notes


def test_a_name_that_is_written_as_a_star_loses_no_element(tmp_path):
    path = bim.house().save(tmp_path / "a.ifc")
    path.write_text(re.sub(r"(IFCSLAB\('.{22}',\$),\$", r"\1,*", path.read_text()))
    assert list(gwrp.read_building(path).floors.area_m2) == pytest.approx(AREAS, abs=0.02)


def test_fixes_count_on_their_level(read):
    draft = bim.house()
    draft.add("IfcBuildingElementProxy", (1, 1, 3, 2, 2, 5))
    fixes = [
        fix(box(0, 5, 1, 6), "solid", 0),
        fix(Point(4.1, 0.8), "door", 0),
        fix(LineString([(3, 0), (3, 6)]), "wall", 1),
        fix(Point(1, 1.5), "wall"),
    ]
    floors = read(draft, fixes=fixes).floors
    assert list(floors.level) == [0, 1, 1]
    assert list(floors.area_m2) == pytest.approx([AREAS[0] - 1 + 0.18, 34.2, 16.7], abs=0.05)


def test_all_columns_of_a_type_can_be_ignored(read):
    draft = bim.house()
    for x in (1, 3):
        draft.add("IfcColumn", (x, 1, 3, x + 0.5, 1.5, 5.8))
    assert read(draft).floors.area_m2[1] == pytest.approx(AREAS[1] - 0.5, abs=0.02)
    floors = read(draft, fixes=[fix(Point(1.2, 1.2), "ignore", 1)]).floors
    assert floors.area_m2[1] == pytest.approx(AREAS[1], abs=0.02)


@pytest.mark.parametrize("millimetres", [False, True])
def test_a_georeferenced_model_lies_on_the_map(read, millimetres):
    draft = bim.house(millimetres=millimetres)
    crs = draft.new("IfcProjectedCRS", Name="EPSG:25832")
    draft.new("IfcMapConversion", draft.context, crs, 500_000.0, 5_400_000.0, 0.0, 0.0, 1.0)
    building = read(draft, fixes=[fix(box(499_994, 5_400_000, 499_995, 5_400_001), "solid", 0)])
    assert building.floors.crs.to_epsg() == 25832
    assert building.floors.total_bounds == pytest.approx(
        [499_994, 5_400_000, 500_000, 5_400_010], abs=0.01
    )
    assert building.floors.area_m2[0] == pytest.approx(AREAS[0] - 1, abs=0.02)


def test_a_plan_looks_across_the_void_and_tapes_nothing_to_its_edge(tmp_path):
    plan = gwrp.plan_building(bim.house().save(tmp_path / "house.ifc"), (1.5, 1))
    assert set(plan.route.status) == {"complete"}
    assert list(plan.route.level) == [0, 1, 0]
    upstairs = plan.walls[plan.walls.level == 1]
    assert upstairs.length.sum() == pytest.approx(32, abs=0.05)
    assert not plan.route.geometry[1].intersects(box(5, 4, 8.75, 6))


def test_the_limit_of_a_packed_model_is_on_its_unpacked_size(tmp_path, monkeypatch):
    text = bim.house().save(tmp_path / "a.ifc")
    packed = tmp_path / "a.ifczip"
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(text, "inner/house.IFC")
    monkeypatch.setattr(loading, "MAX_MODEL_MB", 2e-6 * packed.stat().st_size)
    with pytest.raises(gwrp.InputError, match="the limit is"):
        gwrp.read_building(packed)
    monkeypatch.undo()
    assert len(gwrp.read_building(packed).floors) == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[: len(data) // 2], "cut off or damaged"),
        (lambda data: b"", "no IFC model"),
        (lambda data: b"<ifcXML/>", "not as IFCXML"),
        (lambda data: b"PK" + data, "cut off or damaged"),
        (lambda data: data.replace(b"'IFC4'", b"'IFC9'"), "cannot be read"),
        (lambda data: re.sub(rb"#\d+=IFC(SLAB|SPACE)\(.*\n", b"", data), "no floor"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, change, message):
    path = bim.house().save(tmp_path / "a.ifc")
    path.write_bytes(change(path.read_bytes()))
    with pytest.raises(gwrp.InputError, match=message):
        gwrp.read_building(path)


def test_without_the_package_it_says_how_to_install_it(tmp_path, monkeypatch):
    path = bim.house().save(tmp_path / "a.ifc")
    monkeypatch.setitem(sys.modules, "ifcopenshell.geom", None)
    with pytest.raises(gwrp.DependencyError, match=r"install .*ifcopenshell"):
        gwrp.read_building(path)


def test_it_can_be_cancelled_and_read_again(tmp_path):
    path = bim.house().save(tmp_path / "a.ifc")
    looks = iter(range(10**6))
    with pytest.raises(gwrp.Cancelled):
        gwrp.read_building(path, cancel=lambda: next(looks) > 40)
    assert len(gwrp.read_building(path).floors) == 2


@pytest.mark.parametrize(
    "name", ["fzk-haus.ifc", "duplex-geo.ifc", "lantern.ifc", "renga-house.ifc"]
)
def test_real_models_are_right(shared, name):
    path = shared / "models" / name
    truth = json.loads(path.with_name("truth.json").read_text())[name]
    building = read_ifc(path, ModelRules(), [], SILENT).building
    assert judged(path, building, truth) == ([], 0, len(truth["stairs"]))
