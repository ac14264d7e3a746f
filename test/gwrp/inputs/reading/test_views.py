"""Which views of a sheet are plans."""

import pytest
from cad import FLOOR, WALLS, Sheet, building_of, doubts_of, drawing_of, has_floors
from shapely import Point, affinity, box

from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import CadRules
from gwrp.inputs.reading.read import Reader


def two_doors(sheet, east=0):
    return sheet.cottage(east=east).door("Doors", (east + 2, 0), 0, 90)


def test_the_elevation_of_a_room_is_no_plan_though_it_has_its_name(tmp_path):
    sheet = two_doors(Sheet()).lines("Walls", box(16, 0, 22, 2.7)).text("Kitchen", (19, 2))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR)


def three_doors(sheet, east=0):
    return two_doors(sheet, east).door("Doors", (east + 8, 6), 0, 270)


@pytest.mark.parametrize(
    ("titles", "has_stairs", "levels"),
    [
        (["Floor plan", ""], False, [0]),
        (["Floor plan", "Floor plan"], False, [0]),
        (["", ""], False, [0, 1]),
        (["Floor plan", ""], True, [0, 1]),
        (["Ground floor", "First floor"], False, [0, 1]),
        (["Ground floor plan", "Ground floor dimensions"], True, [0]),
    ],
)
def test_a_copy_of_a_plan_is_no_storey(tmp_path, titles, has_stairs, levels):
    sheet = Sheet()
    for east, title in zip((0, 16), titles):
        three_doors(sheet, east).text(title, (east + 5, -1.5), 0.4)
        sheet.treads("Stairs", east + 1.5, 5, count=10 * has_stairs)
    building = building_of(sheet.saved(tmp_path))
    assert [storey.level for storey in building.storeys] == levels
    assert ("not taken for a floor plan" in doubts_of(building)) == (len(levels) == 1)


def test_the_bubble_of_a_title_does_not_take_it_from_its_plan(tmp_path):
    sheet = two_doors(Sheet()).lines("Walls", affinity.translate(WALLS, 20))
    sheet.lines("0", Point(19, -4.5).buffer(1.1)).line("0", (20.1, -4.5), (31, -4.5))
    building = building_of(sheet.text("Basement plan", (25, -4), 0.4).saved(tmp_path))
    assert [storey.name for storey in building.storeys] == ["Basement plan", ""]


def test_an_upper_floor_is_highest_wherever_it_is_drawn(tmp_path):
    sheet = Sheet()
    for east, title in ((0, "Upper floor plan"), (16, "Floor plan")):
        sheet.cottage(east=east).text(title, (east + 5, -1.5), 0.4)
    storeys = building_of(sheet.saved(tmp_path)).storeys
    assert [(e.level, e.name) for e in storeys] == [(0, "Floor plan"), (1, "Upper floor plan")]


def test_a_mere_box_beside_a_plan_is_no_doubt(tmp_path):
    building = building_of(Sheet().cottage().lines("0", box(16, 0, 25, 7)).saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure


@pytest.mark.parametrize(("height", "is_doubted"), [(3, False), (6, True)])
def test_a_view_with_no_doors_is_doubted_only_if_it_has_the_plans_size(
    tmp_path, height, is_doubted
):
    view = box(16, 0, 26.6, height + 0.6) - box(16.3, 0.3, 26.3, height + 0.3)
    path = three_doors(Sheet()).lines("Walls", view).saved(tmp_path)
    reading = Reader(drawing_of(path), CadRules(), SILENT).read([], None, SILENT)
    assert reading.building.sure != is_doubted
    assert any("views were left out: (21.3" in note for note in reading.notes)


def test_two_unlike_plans_of_one_storey_are_doubted_and_no_stair_joins_them(tmp_path):
    sheet = two_doors(Sheet()).cottage(east=16)
    for east, title in ((0, "Existing ground floor"), (16, "Proposed ground floor")):
        sheet.text(title, (east + 5, -1.5), 0.4).treads("Stairs", east + 1.5, 5)
    path = sheet.saved(tmp_path)
    building = building_of(path)
    assert "'Proposed ground floor' names the same storey" in doubts_of(building)
    assert len(building.storeys) == 2 and not building.stairs
    fixed = building_of(path, ("solid", box(-1, -1, 11, 7)))
    assert [each.level for each in fixed.storeys] == [0] and fixed.sure


@pytest.mark.parametrize("has_stair", [False, True])
def test_a_small_plan_with_no_title_is_a_storey_if_a_stair_leads_to_it(tmp_path, has_stair):
    loft = box(16.7, 1.7, 21.8, 5.3) - box(17, 2, 21.5, 5)
    sheet = two_doors(Sheet()).treads("Stairs", 1.5, 3.9).lines("Walls", loft)
    sheet.door("Doors", (20, 2), 0, 90).treads("Stairs", 17.5, 3.9, count=10 * has_stair)
    building = building_of(sheet.saved(tmp_path))
    assert (len(building.storeys), len(building.stairs)) == (1 + has_stair, has_stair)


def test_an_elevation_is_no_plan_for_an_arc_like_a_door(tmp_path):
    sheet = two_doors(Sheet()).text("Kitchen", (3, 3)).cottage(east=16)
    for course in range(1, 70):
        sheet.line("7", (16, course / 12), (22, course / 12))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and "not taken for a floor plan" in doubts_of(building)


def test_a_title_block_is_no_plan_for_the_title_in_it(tmp_path):
    sheet = two_doors(Sheet()).lines("0", box(16, 0, 30, 4), box(16, 0, 23, 2))
    fields = "Client", "Site", "Drawn", "Checked", "Date", "Scale", "Sheet", "Issue"
    for i, words in enumerate(fields):
        sheet.text(words, (17 + 1.6 * i, 3))
    building = building_of(sheet.text("Floor plan", (26, 0.5), 0.5).saved(tmp_path))
    assert has_floors(building, FLOOR)


@pytest.mark.parametrize("has_strip", [False, True])
def test_a_square_frame_is_doubted_unless_it_has_a_strip_for_the_title(tmp_path, has_strip):
    sheet = Sheet().cottage("0", "0").lines("0", box(-4, -8, 14, 10))
    if has_strip:
        sheet.line("0", (-4, -5), (14, -5)).line("0", (5, -5), (5, -8))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure == has_strip
