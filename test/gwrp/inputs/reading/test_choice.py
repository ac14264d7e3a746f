"""The unit and the walls, on drawings whose floor is known."""

import numpy as np
import pytest
import shapely
from cad import (
    FLOOR,
    INTERIOR,
    PARTITION,
    WALLS,
    Sheet,
    building_of,
    doubts_of,
    drawing_of,
    floors_of,
    has_floors,
    is_like,
)
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from shapely import Point, affinity, box

from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import CadRules
from gwrp.inputs.reading.plans import Arrangement
from gwrp.inputs.reading.sheet import Sheet as NamedSheet


@pytest.mark.parametrize(
    ("unit", "header"), [(1, 4), (0.001, 1), (0.0254, 4), (0.3048, 0), (0.01, 6)]
)
def test_doors_overrule_a_header_that_lies(tmp_path, unit, header):
    building = building_of(Sheet().cottage().saved(tmp_path, unit, header))
    assert has_floors(building, FLOOR) and building.sure


@pytest.mark.parametrize("unit", [10, 0.05])
def test_a_rare_unit_is_found_and_doubted(tmp_path, unit):
    sheet = (
        Sheet()
        .cottage()
        .door("Doors", (2, 0), 0, 90)
        .text("Hall 36 m²", (3, 3))
        .text("Office 22.8 m²", (8, 5))
    )
    building = building_of(sheet.saved(tmp_path, unit, 0))
    assert building.unit_m == pytest.approx(unit, rel=0.03)
    assert "set PLAN_UNITS" in doubts_of(building)


def test_thick_masonry_with_no_doors_is_in_metres_and_not_in_feet(tmp_path):
    sheet = Sheet().lines("Walls", box(-0.6, -0.6, 6.6, 5.6) - box(0, 0, 6, 5))
    assert has_floors(building_of(sheet.saved(tmp_path, header=4)), box(0, 0, 6, 5))


def test_doors_are_measured_on_a_wide_sheet(tmp_path):
    sheet = Sheet().cottage().cottage(east=900)
    assert has_floors(
        building_of(sheet.saved(tmp_path, header=4)), FLOOR, affinity.translate(FLOOR, 900)
    )


def test_a_minor_layer_named_wall_does_not_hide_the_real_one(tmp_path):
    sheet = Sheet().cottage("Ukuta", "Milango").lines("A-WALL", box(2, 0, 2.1, 1))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - box(2, 0, 2.1, 1))


def test_an_outline_of_single_lines_among_other_single_lines(tmp_path):
    sheet = (
        Sheet()
        .lines("1", FLOOR)
        .lines("2", box(1, 1, 8, 2), box(2, 4, 9, 5))
        .line("3", (1, 1), (9, 5))
    )
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and not building.sure


@pytest.mark.parametrize("degrees", [23, 45, 118])
def test_a_reading_is_scored_alike_however_the_building_is_turned(tmp_path, degrees):
    def sketched(turn):
        rooms = [box(3 * i, 0, 3 * i + 2.8, 30) for i in range(12)]
        floor = shapely.union_all([*rooms, box(0, 14, 35.8, 14.7)])
        sheet = Sheet().lines("Walls", box(-0.3, -0.3, 36.1, 30.3) - floor)
        drawing = drawing_of(sheet.saved(tmp_path, degrees=turn))
        (view,) = Arrangement(NamedSheet.named(drawing, CadRules()), 1, CadRules()).views
        return view.choice(SILENT).sketched

    assert sketched(degrees).connected == sketched(0).connected == 1


def test_an_edge_of_railings(tmp_path):
    sheet = Sheet().lines("Walls", WALLS & box(-1, -1, 6.2, 7)).door("Doors", (6.2, 2.5), 90, 0)
    sheet.line("Railing", (6.2, 0), (10, 0), (10, 6), (6.2, 6))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and "Only railings" in doubts_of(building)


def test_chairs_treads_and_boards_on_the_walls_own_layer(tmp_path):
    sheet = Sheet().cottage("0", "0").treads("0", 0.5, 5).lines("0", box(2, 2, 3.6, 2.9))
    for x in (2.1, 3):
        sheet.lines("0", box(x, 1.7, x + 0.45, 2.15)).line("0", (x, 1.78), (x + 0.45, 1.78))
    for y in np.arange(3.6, 5.9, 0.15):
        sheet.line("0", (6.2, y), (10, y))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR)
    assert any(each.polygon.contains(Point(2.8, 2.5)) for each in building.storeys[0].no_walk)


def test_a_pier_between_two_windows_is_no_furniture(tmp_path):
    partition = box(6, 0, 6.4, 6) - box(6, 4.9, 6.4, 5.8)
    windows = box(6, 0.5, 6.4, 1.5), box(6, 2.7, 6.4, 3.7)
    walls = box(-0.4, -0.4, 10.4, 6.4) - (INTERIOR - partition) - windows[0] - windows[1]
    sheet = Sheet().lines("1", walls).lines("Windows", *windows).door("Doors", (6.4, 4.9), 90, 0)
    for x, y in [(0.5, 0.5), (3.5, 0.5), (0.5, 3.5), (3.5, 3.5), (7.7, 0.8)]:
        sheet.lines("1", box(x, y, x + 1.6, y + 1), box(x + 0.5, y + 0.9, x + 1, y + 1.4))
    assert has_floors(building_of(sheet.saved(tmp_path)), INTERIOR - partition)


def test_what_is_above_or_on_the_floor_or_far_off_is_no_wall(tmp_path):
    sheet = (
        Sheet()
        .cottage()
        .lines("Walls", box(2, 2, 4, 4), linetype="DASHED")
        .line("Walls", (9e5, 0), (9e5, 3))
    )
    for i in range(1, 10):
        sheet.line("1", (0.6 * i, 0), (0.6 * i, 6)).line("1", (0, 0.6 * i), (6, 0.6 * i))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure


@pytest.mark.parametrize("layer", ["Walls", "Windows", "0"])
@pytest.mark.parametrize("tile", [0.3, 1])
def test_tiles_and_treads_on_the_layer_that_has_the_walls(tmp_path, layer, tile):
    sheet = Sheet().cottage(layer).treads(layer, 7, 4.5)
    for step in np.arange(0.75, 5.6, tile):
        sheet.line(layer, (step, 0), (step, 6)).line(layer, (0, step), (6, step))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR)


def test_a_wall_that_lies_on_a_joint_of_another_layer_is_no_joint(tmp_path):
    sheet = Sheet()
    for step in np.arange(-0.6, 10.9, 0.6):
        sheet.line("7", (step, -0.6), (step, 6.6))
    for step in np.arange(-0.6, 6.7, 0.6):
        sheet.line("7", (-0.6, step), (10.8, step))
    assert has_floors(building_of(sheet.cottage().saved(tmp_path)), FLOOR)


def test_single_lines_that_cross_a_spine_are_no_tiles(tmp_path):
    sheet = Sheet().cottage().line("Walls", (0, 3), (4.5, 3))
    for x in (1, 2, 3, 4):
        sheet.line("Walls", (x, 1.5), (x, 4.5))
    (floor,) = floors_of(building_of(sheet.saved(tmp_path)))
    assert not floor.intersects(shapely.MultiPoint([(2.5, 3), (1, 2), (2, 4), (4, 2)]))


def test_a_line_from_wall_to_wall_is_doubted(tmp_path):
    building = building_of(Sheet().cottage().line("7", (3, 0), (3, 6)).saved(tmp_path))
    assert has_floors(building, FLOOR) and "'7' may be walls" in doubts_of(building)


def test_lines_that_bear_a_door_and_were_not_used_are_doubted(tmp_path):
    hall = box(0, 0, 30, 12)
    sheet = Sheet().lines("Walls", hall.buffer(0.3, join_style="mitre") - hall)
    for x in (2, 5, 8):
        sheet.door("Doors", (x, 0), 0, 90)
    sheet.lines("7", box(20, 3, 20.1, 9)).door("Doors", (20.1, 9), 90, 0)
    path = sheet.saved(tmp_path)
    (doubt,) = [each for each in building_of(path).doubts if "'7' may be walls" in each.message]
    assert has_floors(building_of(path, ("wall", doubt.point)), hall - box(20, 3, 20.1, 9))


def test_a_column_in_a_screen_on_the_layer_of_doors_is_no_doorway(tmp_path):
    column = box(2.8, 2.8, 3.3, 3.3).buffer(0.08, join_style="bevel")
    screens = box(3, 0, 3.1, 2.72) | box(3, 3.38, 3.1, 5.1)
    sheet = Sheet().cottage().lines("Doors", screens).door("Doors", (3, 5.1), 90, 180)
    for start, end in zip(column.exterior.coords, column.exterior.coords[1:]):
        sheet.line("Doors", start, end)
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - column - screens)


@pytest.mark.parametrize("walls", ["Walls", "1"])
def test_columns_with_no_name_are_known_by_the_walls_that_end_on_them(tmp_path, walls):
    columns = [box(x, y, x + 0.7, y + 0.7) for x, y in [(5.75, 1), (5.75, 4.3), (2.5, 2.5)]]
    cabinets = [box(0, 0, 0.5, 0.5), box(9.5, 0, 10, 0.5), box(9.5, 5.5, 10, 6)]
    sheet = Sheet().lines(walls, WALLS.boundary - shapely.union_all(columns))
    sheet.door("Doors", (6.2, 2.5), 90, 0).lines("2", *columns).lines("3", *cabinets)
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR - shapely.union_all(columns))


def test_piers_and_pools_are_no_floors(tmp_path):
    solids = box(0, 0, 1.4, 1.4), box(2, 2, 5, 5)
    building = building_of(
        Sheet().cottage().lines("Walls", *solids).text("Pool", (3.5, 3.5)).saved(tmp_path)
    )
    assert has_floors(building, FLOOR - solids[0] - solids[1]) and building.sure


def test_a_courtyard_is_no_floor_though_it_is_larger_than_the_building(tmp_path):
    partitions = box(9, 0, 9.2, 0.8) | box(9, 1.7, 9.2, 2.5)
    floor = box(0, 0, 25, 25) - box(2.5, 2.5, 22.5, 22.5) - partitions
    walls = box(-0.3, -0.3, 25.3, 25.3) - floor - box(2.8, 2.8, 22.2, 22.2)
    sheet = Sheet().lines("Walls", walls).door("Doors", (9.2, 0.8), 90, 0)
    assert has_floors(building_of(sheet.text("Courtyard", (12, 12)).saved(tmp_path)), floor)


@pytest.mark.parametrize("name", ["Void", "Courtyard"])
def test_a_void_behind_a_window_is_no_floor_though_it_is_the_largest_space(tmp_path, name):
    sheet = Sheet().lines("Walls", WALLS).text(name, (3, 3))
    for x in (6, 6.1, 6.2):
        sheet.line("Walls 2" if name == "Void" else "7", (x, 2.5), (x, 3.4))
    building = building_of(sheet.door("Doors", (8, 0), 0, 90).saved(tmp_path))
    assert has_floors(building, box(6.2, 0, 10, 6))


def test_a_folding_door_opens_no_wall_beside_it(tmp_path):
    closet = box(4, 0, 4.1, 0.9) | box(4, 2.1, 4.1, 2.3) | box(4, 2.2, 6, 2.3)
    sheet = Sheet().cottage().lines("Walls", closet)
    sheet.line("Doors", (4, 0.9), (3.8, 1.2), (4, 1.5), (3.8, 1.8), (4, 2.1))
    sheet.line("Doors", (5.9, 3.6), (5.6, 4.1), (5.9, 4.6))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - closet)


def test_a_door_makes_no_tunnel_through_a_closet_that_was_taken_as_solid(tmp_path):
    closet = box(6, 0, 7, 1.6)
    sheet = Sheet().cottage().lines("Walls", closet, box(6.2, 0.1, 6.55, 1.5))
    path = sheet.door("Doors", (6, 0.3), 90, 180).saved(tmp_path)
    building = building_of(path)
    assert has_floors(building, FLOOR - closet) and "behind this door" in doubts_of(building)
    inner = box(6.2, 0.1, 6.9, 1.5)
    mended = building_of(path, ("floor", inner))
    assert has_floors(mended, (FLOOR - closet) | inner | box(6, 0.3, 6.2, 1.2)) and mended.sure
    assert floors_of(building_of(path, ("door", Point(6.5, 0.75))))[0].contains(Point(6.5, 0.75))


def test_a_shower_in_a_corner_is_no_door(tmp_path):
    sheet = Sheet().cottage("0", "0").door("0", (6, 6), 180, 270).line("0", (6, 6), (5.1, 6))
    sheet.lines("0", box(-3.3, -0.3, -0.3, 6.3) - box(-3, 0, -0.3, 6)).door("0", (2, -0.3), 0, 270)
    (floor, *_) = floors_of(building_of(sheet.saved(tmp_path)))
    assert not floor.intersects(box(6.05, 3.5, 6.15, 6))


def test_a_small_room_with_a_gap_to_the_outside_is_not_lost(tmp_path):
    hall = box(0, 0, 20, 12)
    annex = box(20.3, 0, 23.3, 3)
    walls = (hall | annex).buffer(0.3, join_style="mitre") - hall - annex - box(23, 1, 24, 1.9)
    building = building_of(
        Sheet().lines("Walls", walls).door("Doors", (2, 0), 0, 90).saved(tmp_path)
    )
    assert [round(floor.area) for floor in floors_of(building)] == [240, 9]
    assert "cut off" in doubts_of(building)


def test_a_room_behind_glazing_is_a_floor_and_a_doubt(tmp_path):
    sheet = Sheet().lines("Walls", WALLS)
    for x in (6, 6.1, 6.2):
        sheet.line("Glazing", (x, 2.5), (x, 3.4))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, box(0, 0, 6, 6), box(6.2, 0, 10, 6))
    (doubt,) = building.doubts
    assert "cut off" in doubt.message and doubt.point.within(box(6.2, 0, 10, 6))


@pytest.mark.parametrize("layer", ["0", "Frame"])
def test_a_frame_round_single_lines_and_no_doors(tmp_path, layer):
    sheet = Sheet().lines(layer, box(-6, -5, 17, 10)).lines("0", INTERIOR).line("0", (6, 0), (6, 4))
    (floor,) = floors_of(building_of(sheet.saved(tmp_path)))
    assert floor.area == pytest.approx(60, abs=0.3)


def test_outer_and_inner_walls_on_layers_of_their_own(tmp_path):
    sheet = Sheet().lines("1", box(-0.3, -0.3, 10.3, 6.3) - INTERIOR).lines("2", PARTITION)
    assert has_floors(building_of(sheet.door("3", (6.2, 2.5), 90, 0).saved(tmp_path)), FLOOR)


@st.composite
def offices(draw):
    """Rooms along a corridor: the floor, the walls, and the doors' hinges."""
    widths = draw(st.lists(st.floats(2.4, 6), min_size=2, max_size=5))
    inner = draw(st.floats(0.08, 0.25))
    outer = draw(st.floats(0.2, 0.6))
    depth = draw(st.floats(3, 6))
    starts = np.cumsum([0, *(width + inner for width in widths)])
    length = starts[-1] - inner
    hinges = [(x + draw(st.floats(0.15, 1.2)), inner) for x in starts[:-1]]
    rooms = [box(x, inner, x + width, depth) for x, width in zip(starts, widths)]
    floor = shapely.union_all(
        [box(0, -1.6, length, 0), *rooms, *(box(x, 0, x + 0.9, inner) for x, _ in hinges)]
    )
    return floor, box(-outer, -1.6 - outer, length + outer, depth + outer) - floor, hinges


@settings(max_examples=25, phases=[Phase.generate])
@given(
    offices(),
    st.sampled_from([1, 0.01, 0.001, 0.0254, 0.3048]),
    st.sampled_from([0, 1, 4, 6]),
    st.floats(0, 360),
    st.sampled_from([("Walls", "Doors", "Furniture"), ("1", "2", "3"), ("0", "0", "0")]),
)
def test_any_office_in_any_unit_by_any_names(
    tmp_path_factory, office, unit, header, degrees, layers
):
    floor, walls, hinges = office
    sheet = Sheet().lines(layers[0], walls)
    for x, y in hinges:
        sheet.door(layers[1], (x, y), 0, 90)
        sheet.lines(layers[2], box(x, 1.6, x + 1.1, 2.3), box(x + 0.3, 2.2, x + 0.75, 2.65))
    building = building_of(sheet.saved(tmp_path_factory.mktemp("office"), unit, header, degrees))
    (found,) = floors_of(building)
    assert is_like(found, affinity.rotate(floor, degrees, (0, 0)))
    assert len(building.storeys[0].rooms) == len(hinges) + 1


def test_the_two_faces_of_a_wall_on_layers_of_their_own(tmp_path):
    sheet = Sheet().lines("1", box(-0.35, -0.35, 5.35, 3.35)).lines("2", box(0, 0, 5, 3))
    assert has_floors(building_of(sheet.saved(tmp_path)), box(0, 0, 5, 3))


def test_a_terrace_is_left_out_but_a_bridge_is_not(tmp_path):
    walls = WALLS - box(10, 2.5, 11, 3.4)
    sheet = Sheet().lines("Walls", walls).door("Doors", (10, 2.5), 90, 180)
    sheet.line("Walls", (10.3, 2), (13.7, 2), (13.7, 4), (10.3, 4))
    assert not floors_of(building_of(sheet.saved(tmp_path)))[0].intersects(Point(12, 3))
    sheet.lines("Walls", affinity.scale(walls, -1, origin=(12, 0))).door("Doors", (14, 2.5), 90, 0)
    (floor,) = floors_of(building_of(sheet.saved(tmp_path)))
    assert floor.contains(shapely.LineString([(9, 3), (15, 3)]))


@pytest.mark.parametrize("layer", ["Dimensions", "Furniture"])
def test_walls_on_a_layer_with_a_misleading_name_are_read_with_a_doubt(tmp_path, layer):
    building = building_of(Sheet().cottage(layer).saved(tmp_path))
    assert has_floors(building, FLOOR) and "all were tried" in doubts_of(building)


def test_the_users_door_layers_hold_where_no_name_is_trusted(tmp_path):
    path = Sheet().cottage("Dimensions", doors="7").saved(tmp_path)
    building = building_of(path, door_layers="7")
    assert has_floors(building, FLOOR)
    assert [door.swing for door in building.storeys[0].doors] == [-1]


def test_the_detail_of_furniture_does_not_set_the_unit(tmp_path):
    sheet = Sheet().lines("0", WALLS)
    keys = [box(x, y, x + 0.3, y + 0.01) for x in (0, 0.31) for y in np.arange(0, 0.3, 0.012)]
    sheet.lines("0", *keys, space=sheet.document.blocks.new("K"))
    for x in (0.5, 1.5, 2.5, 3.5, 4.5, 7, 8, 9):
        sheet.space.add_blockref("K", (x, 5))
    assert building_of(sheet.saved(tmp_path, unit=0.01, header=4)).unit_m == 0.01


def test_doors_in_no_wall_show_that_the_walls_have_a_misleading_name(tmp_path):
    sheet = Sheet().cottage("Dim").door("Doors", (2, 0), 0, 90).door("Doors", (8, 6), 0, 270)
    sheet.door("Doors", (4, 6), 0, 270).lines("7", box(1, 2, 4, 4.5))
    (floor,) = floors_of(building_of(sheet.saved(tmp_path)))
    assert floor.contains(shapely.MultiPoint([(0.5, 0.5), (9.5, 5.5)]))


def test_written_areas_tell_the_unit_of_cells_with_no_doors(tmp_path):
    cells = [box(2.5 * i, 0, 2.5 * i + 2.4, 2.4) for i in range(5)]
    doorways = [box(2.5 * i + 1, 2, 2.5 * i + 1.8, 3) for i in range(5)]
    floor = shapely.union_all([*cells, *doorways, box(0, 2.5, 12.4, 3.6)])
    sheet = Sheet().lines("0", box(-0.1, -0.1, 12.5, 3.7) - floor)
    for cell in cells:
        sheet.text("5.8 m²", cell.centroid.coords[0])
    assert building_of(sheet.saved(tmp_path, unit=0.01, header=1)).unit_m == 0.01
