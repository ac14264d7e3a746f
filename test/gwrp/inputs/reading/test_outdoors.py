"""Plots, gardens and verandas round a building."""

import pytest
import shapely
from cad import Sheet, building_of, doubts_of, floors_of, has_floors
from shapely import Point, box

#: Three rooms off a corridor, with a front door at its east end.
INTERIOR = box(0, 0, 12, 6)
DOORWAYS = [box(x, 1.5, x + 0.9, 1.7) for x in (1, 5, 9)]
PARTITIONS = shapely.union_all(
    [box(0, 1.5, 12, 1.7), box(4, 1.5, 4.2, 6), box(8, 1.5, 8.2, 6)]
) - shapely.union_all(DOORWAYS)
FLOOR = INTERIOR - PARTITIONS
WALLS = box(-0.3, -0.3, 12.3, 6.3) - FLOOR - box(12, 0.3, 13, 1.2)
PLOT = shapely.Polygon([(-2, -3), (17, -3), (19, 3), (16, 8), (-2, 8)])


def house():
    sheet = Sheet().lines("Walls", WALLS).door("Doors", (12, 0.3), 90, 180)
    for x in (1, 5, 9):
        sheet.door("Doors", (x, 1.7), 0, 90)
    return sheet


@pytest.mark.parametrize("degrees", [0, 25])
def test_the_plot_is_no_floor_unless_the_user_says_so(tmp_path, degrees):
    path = house().lines("Walls", PLOT).saved(tmp_path, degrees=degrees)
    building = building_of(path)
    assert has_floors(building, shapely.affinity.rotate(FLOOR, degrees, (0, 0)))
    (doubt,) = building.doubts
    assert "the plot" in doubt.message and "INSIDE" in doubt.message
    assert building_of(path, inside=doubt.point).storeys[0].floors[0].contains(doubt.point)


def test_a_hall_of_single_lines_round_offices_is_no_plot(tmp_path):
    offices = box(0, 1.5, 12, 6.2) - (FLOOR & box(0.2, 1, 11.8, 6))
    sheet = Sheet().lines("Walls", offices, PLOT)
    for x in (1, 5, 9):
        sheet.door("Doors", (x, 1.7), 0, 90)
    (floor,) = floors_of(building_of(sheet.saved(tmp_path)))
    assert floor.contains(shapely.MultiPoint([(15, 0), (2, 4)]))


@pytest.mark.parametrize("name", ["Garden", "VARANDA", "Terrasse"])
def test_a_walled_place_outdoors_is_left_out_until_a_door_fix_takes_it_in(tmp_path, name):
    garden = box(12.3, -0.3, 30, 6.3) - box(12.3, 0, 29.7, 6)
    path = (
        house().lines("Walls", garden).text(name, (20, 3)).text("Bedroom", (2, 4)).saved(tmp_path)
    )
    building = building_of(path)
    assert has_floors(building, FLOOR) and not doubts_of(building)
    (floor,) = floors_of(building_of(path, ("door", Point(12.15, 0.75))))
    assert floor.contains(Point(20, 3))


@pytest.mark.parametrize(("treads", "is_floor"), [(5, False), (14, True)])
def test_a_porch_with_the_stair_to_another_storey_is_floor(tmp_path, treads, is_floor):
    sheet = house().line("Walls", (12.3, 0), (18, 0), (18, 2.5), (12.3, 2.5))
    building = building_of(sheet.treads("Stairs", 13.5, 1.4, treads).saved(tmp_path))
    assert floors_of(building)[0].contains(Point(13, 0.7)) == is_floor
