"""What is a door, and what only looks like one."""

from cad import FLOOR, Sheet, building_of, has_floors


def test_a_flat_curve_on_the_layer_of_doors_is_no_door(tmp_path):
    sheet = Sheet().cottage()
    sheet.space.add_arc((2, 3), 0.9, 10, 35, dxfattribs={"layer": "Doors"})
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure
    assert len(building.storeys[0].doors) == 1
