import pytest
from cad import FLOOR, INTERIOR, WALLS, Sheet, building_of, doubts_of, floors_of, has_floors
from shapely import LineString, Point, affinity, box

from gwrp import InputError
from gwrp.inputs.reading.fixes import fixes_of

NO_DOORWAY = WALLS | box(6, 0, 6.2, 6)


def test_wall_and_ignore_concern_all_that_is_drawn_alike(tmp_path):
    shelves = box(1, 1, 3, 1.3), box(7, 4, 9, 4.3)
    path = (
        Sheet()
        .cottage()
        .lines("Furniture", *shelves)
        .lines("Walls old", box(2, 4, 4, 4.2))
        .saved(tmp_path)
    )
    building = building_of(path, ("wall", Point(2, 0.95)), ("ignore", Point(3, 4.1)))
    assert has_floors(building, FLOOR - shelves[0] - shelves[1]) and building.sure


def test_of_two_lines_on_top_of_each_other_a_fix_takes_the_one_that_it_changes(tmp_path):
    path = (
        Sheet()
        .cottage()
        .lines("Furniture", box(2, 4, 4, 4.2))
        .lines("Walls old", box(2, 4, 4, 4.2))
        .saved(tmp_path)
    )
    assert has_floors(building_of(path, ("ignore", Point(3, 4))), FLOOR)


@pytest.mark.parametrize(
    "mark",
    [
        Point(6.1, 2.95),
        Point(6.4, 2.95),
        LineString([(6.1, 2.5), (6.1, 3.4)]),
        LineString([(5.5, 2.95), (6.7, 2.95)]),
    ],
    ids=["in the wall", "beside it", "along it", "across it"],
)
def test_a_door(tmp_path, mark):
    path = Sheet().lines("Walls", NO_DOORWAY).saved(tmp_path)
    assert "cut off" in doubts_of(building_of(path))
    building = building_of(path, ("door", mark))
    assert has_floors(building, FLOOR) and building.sure
    assert (len(building.storeys[0].rooms), len(building.storeys[0].doors)) == (2, 1)


def test_a_door_opens_a_space_that_was_taken_as_solid(tmp_path):
    path = (
        Sheet()
        .cottage()
        .lines("Walls", box(1, 1, 4.2, 4.2) - box(1.1, 1.1, 4.1, 4.1))
        .saved(tmp_path)
    )
    assert "add a door fix" in doubts_of(building_of(path))
    building = building_of(path, ("door", Point(2.5, 1)))
    assert floors_of(building)[0].contains(Point(2.5, 3)) and building.sure


def test_a_wall_line_within_and_across_a_wide_gap(tmp_path):
    path = Sheet().cottage().saved(tmp_path)
    assert has_floors(
        building_of(path, ("wall", LineString([(3, 0), (3, 4)]))), FLOOR - box(2.95, 0, 3.05, 4.05)
    )
    path = (
        Sheet()
        .lines("Walls", WALLS - box(0.5, -1, 5.5, 0))
        .door("Doors", (6.2, 2.5), 90, 0)
        .saved(tmp_path)
    )
    assert "gap of 5.0 m" in doubts_of(building_of(path))
    building = building_of(path, ("wall", LineString([(0.5, -0.05), (5.5, -0.05)])))
    assert has_floors(building, FLOOR) and building.sure


@pytest.mark.parametrize("gap", [box(10, 2, 11, 2.9), box(20, 0, 21, 1)], ids=["gap", "no gap"])
def test_a_floor_behind_an_outer_door_opens_it(tmp_path, gap):
    sheet = Sheet().lines("Walls", WALLS - gap).door("Doors", (10, 2), 90, 180)
    path = sheet.door("Doors", (2, 0), 0, 90).saved(tmp_path)
    annex = box(10.3, 0, 14, 4)
    building = building_of(path, ("floor", annex))
    assert has_floors(building, FLOOR | annex | box(10, 2, 10.3, 2.9))
    doors = [door for door in building.storeys[0].doors if door.swing]
    assert {round(door.line.centroid.x): door.is_shut for door in doors} == {10: False, 2: True}


@pytest.mark.parametrize("gap", [box(10, 2, 11, 2.9), box(20, 0, 21, 1)], ids=["gap", "no gap"])
def test_a_floor_before_an_outer_door_leaves_it_shut(tmp_path, gap):
    path = Sheet().lines("Walls", WALLS - gap).door("Doors", (10, 2), 90, 180).saved(tmp_path)
    building = building_of(path, ("floor", box(8, 1, 10, 4)))
    assert [door.is_shut for door in building.storeys[0].doors if door.swing] == [True]


def test_the_smaller_polygon_overrules_the_larger(tmp_path):
    fixes = (
        ("floor", box(1.5, 1.5, 2.5, 2.5)),
        ("solid", box(1, 1, 3, 2)),
        ("floor", box(5, 4, 12, 5)),
    )
    truth = (FLOOR - box(1, 1, 3, 2)) | box(1.5, 1.5, 2.5, 2.5) | box(5, 4, 12, 5)
    assert has_floors(building_of(Sheet().cottage().saved(tmp_path), *fixes), truth)


def test_each_way_out_of_a_refusal_works(tmp_path):
    path = Sheet().lines("Furniture", WALLS, linetype="DASHED").saved(tmp_path)
    with pytest.raises(InputError, match=r"WALL_LAYERS.*FIXES.*Furniture"):
        building_of(path)
    assert has_floors(building_of(path, wall_layers="Furniture"), FLOOR)
    assert has_floors(building_of(path, ("wall", Point(0, 3))), FLOOR)
    traced = (
        ("floor", INTERIOR),
        ("wall", LineString([(6.1, 0), (6.1, 6)])),
        ("door", Point(6.1, 2.95)),
    )
    assert has_floors(
        building_of(path, *traced), INTERIOR - box(6.05, 0, 6.15, 2.5) - box(6.05, 3.4, 6.15, 6)
    )


def test_inside_closes_any_walls_round_it(tmp_path):
    path = Sheet().line("Walls", (0, 3), (0, 0), (30, 0), (30, 3)).saved(tmp_path)
    (floor,) = floors_of(building_of(path, inside=Point(15, 1), plan_units=1))
    assert floor.area == pytest.approx(90, abs=1)
    with pytest.raises(InputError, match="not within the walls"):
        building_of(path, inside=Point(15, 30), plan_units=1)


def test_a_fix_with_a_level_keeps_to_it(tmp_path):
    sheet = (
        Sheet()
        .cottage()
        .cottage(east=20)
        .lines("Furniture", box(1, 1, 3, 1.3), box(21, 1, 23, 1.3))
    )
    path = sheet.saved(tmp_path)
    upper = affinity.translate(FLOOR - box(1, 1, 3, 1.3), 20)
    assert has_floors(building_of(path, ("wall", Point(2, 1), 1)), FLOOR, upper)
    assert "no plan of its level" in doubts_of(building_of(path, ("solid", box(1, 1, 2, 2), 1)))


def test_a_fix_that_does_nothing_is_a_doubt(tmp_path):
    path = Sheet().cottage().saved(tmp_path)
    assert "Nothing is drawn at this fix" in doubts_of(building_of(path, ("ignore", Point(3, 3))))
    assert "opens nothing" in doubts_of(building_of(path, ("door", Point(3, -0.15))))


def test_fixes_as_people_type_them():
    assert fixes_of(Point(1, 2, 3), " Door ", "2.0", "7") == [(Point(1, 2), "door", "7", 2)]
    with pytest.raises(InputError, match=r"7: Its kind is 'floor'.*a point the kind"):
        fixes_of(Point(1, 2), "floor", None, "7")
    with pytest.raises(InputError, match="Its level is 'EG'"):
        fixes_of(Point(1, 2), "door", "EG", "7")
    with pytest.raises(InputError, match="no usable geometry"):
        fixes_of(None, "door", None, "7")
