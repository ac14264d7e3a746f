"""What is solid, and what only looks so."""

import numpy as np
import pytest
import shapely
from cad import FLOOR, Sheet, building_of, floors_of, has_floors
from shapely import box


def crossed(sheet, x0, y0, x1, y1):
    return sheet.line("7", (x0, y0), (x1, y1)).line("7", (x0, y1), (x1, y0))


@pytest.mark.parametrize(("name", "is_lift"), [("Store", False), ("", True)])
def test_a_cross_in_a_named_room_makes_no_lift(tmp_path, name, is_lift):
    screen = box(2, 0, 2.1, 2.1) | box(0.9, 2, 2.1, 2.1)
    sheet = crossed(Sheet().cottage().lines("Walls", screen), 0, 0, 2, 2).text(name, (1, 1))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR - screen - box(0, 0, 2 * is_lift, 2 * is_lift))
    assert not building.storeys[0].no_walk


def test_a_wall_whose_end_is_missing_is_solid(tmp_path):
    sheet = (
        Sheet().cottage().line("Walls", (0, 2), (4, 2), (4, 0)).line("Walls", (4.3, 0), (4.3, 2.3))
    )
    sheet.line("Walls", (4.3, 2.3), (2, 2.3), (2, 6))
    floor = shapely.union_all(floors_of(building_of(sheet.saved(tmp_path))))
    assert not floor.intersects(shapely.MultiPoint([(4.15, 1), (3, 2.15)]))
    assert floor.contains(shapely.MultiPoint([(1, 4), (5, 1)]))


@pytest.mark.parametrize("step", [0.17, 0.27, 0.5])
@pytest.mark.parametrize("is_broken", [False, True])
def test_steep_long_and_broken_treads_are_no_walls(tmp_path, step, is_broken):
    sheet = Sheet().cottage("0", "0")
    for x in 1 + step * np.arange(8):
        pieces = [(4.8, 5.25), (5.55, 6)] if is_broken and 1 < x < 1 + 6 * step else [(4.8, 6)]
        for low, high in pieces:
            sheet.line("0", (x, low), (x, high))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and not building.storeys[0].no_walk


@pytest.mark.parametrize("layer", ["Walls", "0"])
@pytest.mark.parametrize(
    "tag",
    [box(2.5, 2.8, 3.5, 3.2), shapely.Point(3, 3).buffer(0.4), shapely.Point(3, 3).buffer(0.3, 2)],
)
def test_the_frame_round_a_text_is_no_column(tmp_path, layer, tag):
    sheet = Sheet().cottage(layer).lines(layer, tag).text("+2.85", (3, 3))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR)


@pytest.mark.parametrize(
    ("solid", "words"),
    [(box(2.75, 2.75, 3.25, 3.25), "C1"), (box(2.5, 2.75, 3.5, 3.25), "Duct")],
)
def test_a_column_or_a_duct_with_a_text_in_it_stays(tmp_path, solid, words):
    sheet = Sheet().cottage().lines("Walls", solid).text(words, (3, 3))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - solid)


def test_a_table_is_no_wall_for_the_chairs_along_it(tmp_path):
    sheet = Sheet().cottage("0", "0").lines("0", box(1, 2.3, 4.8, 3.7))
    for x in np.arange(1.1, 4.5, 0.75):
        for y in (1.55, 3.9):
            sheet.lines("0", box(x, y, x + 0.6, y + 0.55))
            sheet.line("0", (x + 0.1, y), (x + 0.1, y + 0.55))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR)


@pytest.mark.parametrize("layer", ["Lift", "7"])
@pytest.mark.parametrize(
    ("name", "is_lift"), [("Lift 1", True), ("Lift lobby", False), ("Lift motor", False)]
)
def test_a_lift_with_its_name_in_it_is_solid(tmp_path, layer, name, is_lift):
    shaft = box(2, 0, 2.2, 2)
    sheet = Sheet().cottage().lines("Walls", shaft).line(layer, (0, 2), (2, 2)).text(name, (1, 1))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR - shaft - box(0, 0, 2 * is_lift, 2 * is_lift))


def test_the_diagonals_of_a_room_raise_no_doubt_but_a_line_across_it_does(tmp_path):
    marked = Sheet().cottage().line("7", (0, 0), (6, 6)).line("7", (0, 6), (6, 2.5))
    assert building_of(marked.saved(tmp_path)).sure
    screened = Sheet().cottage().line("7", (0, 2), (6, 2))
    assert not building_of(screened.saved(tmp_path)).sure


@pytest.mark.parametrize("is_crossed", [False, True])
@pytest.mark.parametrize(("inner", "wall"), [(0.8, 0.1), (0.8, 0.25), (1.1, 0.1), (1.1, 0.25)])
def test_no_face_of_a_hollow_pier_is_a_chair(tmp_path, inner, wall, is_crossed):
    core = box(2, 2, 2 + inner, 2 + inner)
    pier = core.buffer(wall, join_style="mitre")
    sheet = Sheet().cottage("0", "0").lines("0", pier - core)
    if is_crossed:
        sheet.line("0", (2, 2), (2 + inner, 2 + inner)).line("0", (2, 2 + inner), (2 + inner, 2))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - pier)


@pytest.mark.parametrize("length", [1.4, 2])
def test_the_even_faces_of_a_chimney_are_no_treads(tmp_path, length):
    chimney = box(1.5, 1.5, 1.5 + length, 2.4)
    flue = chimney.buffer(-0.3, join_style="mitre")
    building = building_of(Sheet().cottage("0", "0").lines("0", chimney - flue).saved(tmp_path))
    floor = shapely.union_all(floors_of(building))
    walked = floor - shapely.union_all([each.polygon for each in building.storeys[0].no_walk])
    assert not walked.intersects(chimney.buffer(-0.02))
    assert walked.contains((FLOOR - chimney).buffer(-0.05))
    assert not building.sure
