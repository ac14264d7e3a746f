"""Doors, rooms, no-go areas, levels and stairs."""

import numpy as np
import pytest
import shapely
from cad import FLOOR, INTERIOR, WALLS, Sheet, building_of, doubts_of, floors_of, has_floors
from shapely import Point, affinity, box


def ends(line):
    return np.round(line.coords, 2).tolist()


@pytest.mark.parametrize(
    ("hinge", "shut", "opened", "latch", "swing"),
    [
        ((6.2, 2.5), 90, 0, (6.2, 3.4), -1),
        ((6.2, 3.4), 270, 0, (6.2, 2.5), 1),
        ((6, 2.5), 90, 180, (6, 3.4), 1),
    ],
)
def test_a_door_runs_from_hinge_to_latch(tmp_path, hinge, shut, opened, latch, swing):
    sheet = Sheet().lines("Walls", WALLS).door("Doors", hinge, shut, opened)
    (door,) = building_of(sheet.saved(tmp_path)).storeys[0].doors
    assert (ends(door.line), door.swing, door.is_shut) == ([list(hinge), list(latch)], swing, False)


def test_a_double_door_is_two_and_an_outer_door_is_shut(tmp_path):
    sheet = Sheet().lines("Walls", WALLS - box(2, -1, 3.8, 0))
    sheet.door("Doors", (2, 0), 0, 90).door("Doors", (3.8, 0), 180, 90)
    building = building_of(sheet.saved(tmp_path))
    doors = sorted(
        (ends(each.line), each.swing, each.is_shut) for each in building.storeys[0].doors
    )
    assert doors[:2] == [([[2, 0], [2.9, 0]], 1, True), ([[3.8, 0], [2.9, 0]], -1, True)]
    assert doors[2][1:] == (0, False)
    assert has_floors(building, FLOOR) and building.sure


def test_a_leaf_that_is_drawn_as_a_box_is_no_jamb(tmp_path):
    sheet = Sheet().lines("0", INTERIOR).line("0", (0, 3), (3, 3), (3, 0))
    sheet.lines("0", box(2.735, 2.2, 2.77, 2.97))
    sheet.space.add_arc((2.73, 2.97), 0.77, 180, 270)
    building = building_of(sheet.door("0", (8, 0), 0, 90).saved(tmp_path))
    assert len(floors_of(building)) == 1


def test_a_door_with_a_threshold_shuts_in_its_wall_and_not_across_the_corridor(tmp_path):
    rooms = box(0, 0, 10, 3) | box(0, 3.1, 10, 3.95) | box(0, 4.05, 10, 7)
    sheet = Sheet().lines("Walls", box(-0.3, -0.3, 10.3, 7.3) - rooms)
    sheet.door("Doors", (2, 3.05), 0, 90).line("Doors", (2, 3.05), (2.9, 3.05))
    sheet.door("Doors", (7, 4), 180, 270).line("Doors", (7, 4), (6.1, 4))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, rooms | box(2, 3, 2.9, 3.1) | box(6.1, 3.95, 7, 4.05))


def test_a_door_in_a_corner_shuts_where_its_threshold_is_drawn(tmp_path):
    rooms = box(0, 0, 10, 3), box(0, 3.1, 5, 7), box(5.1, 3.1, 10, 7)
    sheet = Sheet().lines("0", box(-0.3, -0.3, 10.3, 7.3), box(0, 0, 10, 7), box(5, 3, 5.1, 7))
    sheet.lines("0", box(0, 3, 4.1, 3.1), box(4.1, 3, 5, 3.1), box(5.1, 3, 10, 3.1))
    sheet.door("0", (5, 3.05), 180, 90).line("0", (5, 3.05), (4.1, 3.05))
    building = building_of(sheet.door("0", (8, 0), 0, 90).saved(tmp_path))
    assert has_floors(building, rooms[0] | rooms[1] | box(4.1, 3, 5, 3.1), rooms[2])


def test_a_leaf_with_no_arc_has_a_hinge_too(tmp_path):
    sheet = Sheet().lines("Walls", WALLS).line("Doors", (6.2, 2.5), (6.84, 3.14))
    (door,) = building_of(sheet.saved(tmp_path)).storeys[0].doors
    assert door.swing == -1 and door.line.coords[0][1] == pytest.approx(2.5, abs=0.02)


def test_rooms_fill_the_floor_and_have_the_names_written_in_them(tmp_path):
    sheet = (
        Sheet().cottage().text("LIVING", (3, 3.15)).text("ROOM", (3, 2.85)).text("36 m²", (3, 2))
    )
    sheet.text("Atelier", (8, 5)).text("W3", (9.5, 1), 0.3)
    storey = building_of(sheet.saved(tmp_path)).storeys[0]
    assert [room.name for room in storey.rooms] == ["LIVING ROOM", "Atelier"]
    assert [room.polygon.area for room in storey.rooms] == pytest.approx([36.09, 22.89], abs=0.2)
    assert sum(room.polygon.area for room in storey.rooms) == pytest.approx(storey.floors[0].area)


def test_counters_and_baths_bar_the_way_but_close_no_door(tmp_path):
    sheet = (
        Sheet()
        .cottage()
        .line("Casework", (0, 0.6), (3, 0.6), (3, 0))
        .lines("Casework", box(5, 2, 6, 4))
    )
    sheet.lines("0", box(0, 0, 1.7, 0.75), space=sheet.document.blocks.new("Bathtub"))
    sheet.space.add_blockref("Bathtub", (8.3, 5.25))
    building = building_of(sheet.saved(tmp_path))
    found = {each.kind: each.polygon for each in building.storeys[0].no_walk}
    assert len(building.storeys[0].no_walk) == 2 and has_floors(building, FLOOR)
    assert found["counter"].hausdorff_distance(box(0, 0, 3, 0.6)) < 0.06
    assert found["bath"].hausdorff_distance(box(8.3, 5.25, 10, 6)) < 0.06


def test_a_doormat_a_landing_and_mats_are_walked_on(tmp_path):
    sheet = Sheet().cottage().door("Doors", (2, 0), 0, 270).treads("Stairs", 1, 5)
    sheet.line("Casework", (1.5, 0), (1.5, 1), (3.4, 1), (3.4, 0))
    sheet.line("Casework", (0, 5), (1, 5), (1, 6))
    for y in (4, 5):
        sheet.line("Casework", (6.2, y), (10, y))
    assert not building_of(sheet.saved(tmp_path)).storeys[0].no_walk


def test_the_outline_of_a_stair_is_no_furniture(tmp_path):
    sheet = Sheet().cottage().treads("Stairs", 1, 3).lines("Casework", box(1, 3, 3.43, 4))
    assert not building_of(sheet.saved(tmp_path)).storeys[0].no_walk


def test_a_hole_that_is_crossed_out_twice_is_one(tmp_path):
    sheet = Sheet().cottage().lines("Walls", box(8, 0, 8.1, 6))
    for _ in range(2):
        sheet.line("7", (2, 2), (4, 4)).line("7", (2, 4), (4, 2))
    (hole,) = building_of(sheet.saved(tmp_path)).storeys[0].no_walk
    assert hole.kind == "void" and hole.polygon.hausdorff_distance(box(2, 2, 4, 4)) < 0.02


def three_storeys(titles):
    sheet = Sheet()
    for i, title in enumerate(titles):
        sheet.cottage(east=16 * i).treads("Stairs", 16 * i + 1.5, 5)
        sheet.text(title, (16 * i + 5, -1.5), 0.4)
    return sheet


def test_each_plan_is_a_level_and_a_section_is_none(tmp_path):
    sheet = three_storeys(["FIRST FLOOR", "BASEMENT", "GROUND FLOOR"])
    sheet.lines("Walls", box(0, 14, 10, 20) - box(0.3, 14.2, 9.7, 16.9) - box(0.3, 17.1, 9.7, 19.8))
    sheet.text("SECTION A-A", (5, 12.5), 0.4).text("Kitchen", (3, 15))
    building = building_of(sheet.saved(tmp_path))
    assert [(each.level, each.name) for each in building.storeys] == [
        (-1, "BASEMENT"),
        (0, "GROUND FLOOR"),
        (1, "FIRST FLOOR"),
    ]
    assert has_floors(building, *(affinity.translate(FLOOR, east) for east in (16, 32, 0)))
    assert building.sure
    floors = {each.level: each.floors[0] for each in building.storeys}
    assert [(each.from_level, each.to_level) for each in building.stairs] == [(-1, 0), (0, 1)]
    for stair in building.stairs:
        for level, end in zip(
            (stair.from_level, stair.to_level), shapely.points(stair.line.coords)
        ):
            assert floors[level].buffer(-0.25).contains(end)
            assert 0 < Point(end.x % 16, end.y).distance(box(1.5, 5, 3.93, 6)) < 1


def test_a_stair_ends_on_its_own_floor_and_not_behind_a_wall(tmp_path):
    sheet = Sheet().cottage().treads("Stairs", 6.6, 5).text("GROUND FLOOR", (5, -1.5), 0.4)
    sheet.lines("Walls", affinity.translate(WALLS | box(6, 0, 6.2, 6), 16))
    sheet.treads("Stairs", 22.6, 5).text("FIRST FLOOR", (21, -1.5), 0.4)
    (stair,) = building_of(sheet.saved(tmp_path)).stairs
    assert box(22.2, 0, 26, 6).contains(Point(stair.line.coords[1]))


def test_plans_with_no_title_are_levels_but_a_shed_is_not(tmp_path):
    sheet = (
        Sheet()
        .cottage()
        .cottage(east=13)
        .lines("Walls", box(30, 0, 33.4, 3.4) - box(30.2, 0.2, 33.2, 3.2))
    )
    building = building_of(sheet.door("Doors", (31, 0.2), 0, 90).saved(tmp_path))
    assert [(each.level, len(each.floors)) for each in building.storeys] == [(0, 1), (1, 2)]


def test_a_copy_with_no_title_that_shows_the_wiring_is_no_storey(tmp_path):
    sheet = Sheet().cottage().cottage(east=16)
    sheet.lines("E-LITE", *(box(x, 2, x + 1.2, 4) for x in (17, 19, 23, 24.5)))
    path = sheet.saved(tmp_path)
    building = building_of(path)
    assert has_floors(building, FLOOR) and "not taken for a floor plan" in doubts_of(building)
    assert len(building_of(path, ("wall", Point(16, 3))).storeys) == 2


def test_a_view_with_no_title_and_no_door_is_doubted_until_it_is_fixed(tmp_path):
    path = Sheet().cottage().lines("Walls", affinity.translate(WALLS, 20)).saved(tmp_path)
    assert "not taken for a floor plan" in doubts_of(building_of(path))
    assert len(building_of(path, ("wall", Point(20, 3))).storeys) == 2
    assert building_of(path, ("solid", affinity.translate(INTERIOR, 20))).sure


def test_a_number_at_a_door_names_no_room(tmp_path):
    sheet = Sheet().cottage().text("2868", (6.6, 2.95)).text("104", (3, 3))
    storey = building_of(sheet.saved(tmp_path)).storeys[0]
    assert [room.name for room in storey.rooms] == ["104", ""]
