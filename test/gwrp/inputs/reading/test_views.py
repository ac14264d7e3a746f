"""Which views of a sheet are plans."""

from cad import FLOOR, Sheet, building_of, has_floors
from shapely import box


def two_doors(sheet, east=0):
    return sheet.cottage(east=east).door("Doors", (east + 2, 0), 0, 90)


def test_the_elevation_of_a_room_is_no_plan_though_it_has_its_name(tmp_path):
    sheet = two_doors(Sheet()).lines("Walls", box(16, 0, 22, 2.7)).text("Kitchen", (19, 2))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR)
