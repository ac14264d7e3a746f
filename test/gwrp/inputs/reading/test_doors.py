"""What is a door, and what only looks like one."""

import numpy as np
import pytest
import shapely
from cad import FLOOR, WALLS, Sheet, building_of, doubts_of, floors_of, has_floors
from shapely import box

from gwrp.inputs.free_space.doors import Doorway, WallIndex, opening


def test_a_flat_curve_on_the_layer_of_doors_is_no_door(tmp_path):
    sheet = Sheet().cottage()
    sheet.space.add_arc((2, 3), 0.9, 10, 35, dxfattribs={"layer": "Doors"})
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure
    assert len(building.storeys[0].doors) == 1


@pytest.mark.parametrize("bulge", [0.27, 0.6])
@pytest.mark.parametrize("layer", ["0", "Doors"])
def test_an_arc_that_is_drawn_by_eye_has_the_hinge_of_its_leaf(tmp_path, layer, bulge):
    sheet = Sheet().lines("0", WALLS).line(layer, (6.2, 2.5), (7.1, 2.5))
    sheet.space.add_lwpolyline(
        [(7.1, 2.5, bulge), (6.2, 3.4, 0)], "xyb", dxfattribs={"layer": layer}
    )
    building = building_of(sheet.saved(tmp_path))
    (door,) = building.storeys[0].doors
    assert has_floors(building, FLOOR) and door.swing == -1
    assert np.allclose(door.line.coords, [(6.2, 2.5), (6.2, 3.4)], atol=0.03)


@pytest.mark.parametrize("thickness", [0.2, 0.45, 0.6])
def test_a_threshold_at_the_far_face_of_a_thick_wall_is_no_wall(tmp_path, thickness):
    west = 6.2 - thickness
    thicker = box(west, 0, 6.2, 6) - box(0, 2.5, 10, 3.4)
    sheet = Sheet().lines("Walls", WALLS | thicker).door("Doors", (6.2, 2.5), 90, 0)
    sheet.line("Walls", (west, 2.5), (west, 3.4))
    assert has_floors(building_of(sheet.saved(tmp_path)), FLOOR - thicker)


def test_a_leaf_that_begins_within_the_wall_shuts_along_it(tmp_path):
    sheet = Sheet().lines("Walls", WALLS).line("Doors", (6.1, 2.5), (7, 2.5))
    sheet.space.add_lwpolyline([(7, 2.5, 0.6), (6.2, 3.4, 0)], "xyb", dxfattribs={"layer": "Doors"})
    (door,) = building_of(sheet.saved(tmp_path)).storeys[0].doors
    assert np.ptp(door.line.xy[0]) < 1e-6


def test_a_glazed_front_on_the_layer_of_doors_and_windows_is_a_wall(tmp_path):
    glass = box(2, 2, 6, 2.05) | box(2, 2, 2.05, 6) | box(6.2, 2, 9, 2.05)
    sheet = Sheet().cottage(doors="Doors and windows")
    sheet.line("Doors and windows", (2, 6), (2, 2), (9, 2))
    sheet.line("Doors and windows", (2.05, 6), (2.05, 2.05), (9, 2.05))
    floors = floors_of(building_of(sheet.saved(tmp_path)))
    assert not shapely.intersects(floors, glass.buffer(-0.01)).any()


def test_the_joint_of_a_tile_closes_no_gap(tmp_path):
    sheet = Sheet().lines("Walls", WALLS - box(2, -1, 4.5, 0)).door("Doors", (6.2, 2.5), 90, 0)
    sheet.line("Paving", (-3, -0.15), (13, -0.15))
    assert "gap of 2.5 m" in doubts_of(building_of(sheet.saved(tmp_path)))


@pytest.mark.parametrize("has_annex", [False, True])
def test_a_gap_of_a_door_is_an_entrance_unless_a_room_may_lie_before_it(tmp_path, has_annex):
    sheet = Sheet().lines("Walls", WALLS - box(2, -1, 3, 0)).door("Doors", (6.2, 2.5), 90, 0)
    if has_annex:
        for y in range(-8, 0):
            sheet.line("7", (0, y), (4, y + 0.7))
    building = building_of(sheet.saved(tmp_path))
    shut = [door.line for door in building.storeys[0].doors if door.is_shut]
    assert ("gap of 1.0 m" in doubts_of(building)) == has_annex
    assert [round(line.length, 1) for line in shut] == ([] if has_annex else [1])


def test_a_door_with_no_leaf_confirms_its_walls(tmp_path):
    sheet = Sheet().lines("0", WALLS).lines("Doors", box(6.07, 2.5, 6.13, 3.4))
    assert building_of(sheet.saved(tmp_path)).sure


@pytest.mark.parametrize(("depth", "slack"), [(0.5, 0.03), (0.7, 0.1), (1.3, 0.03)])
def test_a_door_that_is_stretched_in_one_direction(tmp_path, depth, slack):
    """A slight stretch passes for a circle, whose centre is a little off."""
    turns = np.radians(np.linspace(0, 90, 17))
    arc = np.c_[6.2 + depth * np.cos(turns), 2.5 + 0.9 * np.sin(turns)]
    sheet = Sheet().lines("0", WALLS).line("0", *arc).line("0", (6.2, 2.5), arc[0])
    building = building_of(sheet.saved(tmp_path))
    (door,) = building.storeys[0].doors
    assert has_floors(building, FLOOR) and door.swing == -1
    assert np.allclose(door.line.coords, [(6.2, 2.5), (6.2, 3.4)], atol=slack)


@pytest.mark.parametrize(("leaf", "swing"), [("CONTINUOUS", -1), ("DASHED", 0)])
def test_a_dashed_swing_is_a_door_if_its_leaf_is_whole(tmp_path, leaf, swing):
    sheet = Sheet().lines("Walls", WALLS).line("7", (6.2, 2.5), (7.1, 2.5), linetype=leaf)
    sheet.space.add_arc((6.2, 2.5), 0.9, 0, 90, dxfattribs={"layer": "7", "linetype": "DASHED"})
    (door,) = building_of(sheet.saved(tmp_path)).storeys[0].doors
    assert door.swing == swing


def test_a_door_opens_a_wall_that_is_hollow():
    faces = shapely.MultiLineString([[(0, 0), (2, 0)], [(3, 0), (5, 0)], [(0, 0.15), (5, 0.15)]])
    doorway = Doorway(np.array([2.0, 0]), np.array([3.0, 0]))
    cut = opening(doorway, WallIndex(faces.buffer(0.005)), box(0, -3, 5, 3), 0.05)
    assert cut.contains(shapely.LineString([(2.1, 0.15), (2.9, 0.15)]))


def test_a_door_is_opened_though_a_slit_joins_its_rooms(tmp_path):
    outer = box(-0.3, -0.3, 10.3, 6.3) - box(0, 0, 10, 6) - box(2, -1, 2.9, 1)
    sheet = Sheet().lines("0", outer | box(6, 0, 6.2, 5.88)).door("0", (6.2, 2.5), 90, 0)
    floors = floors_of(building_of(sheet.door("0", (2, 0), 0, 90).saved(tmp_path)))
    assert len(floors) == 1 and floors[0].contains(box(5.9, 2.6, 6.3, 3.3))


def test_a_gate_in_the_facade_on_a_layer_of_its_own_is_no_doubt(tmp_path):
    sheet = Sheet().lines("7", WALLS - box(1, -1, 4.3, 1)).door("Doors", (6.2, 2.5), 90, 0)
    building = building_of(sheet.lines("8", box(1, -0.3, 4.3, 0)).saved(tmp_path))
    assert has_floors(building, FLOOR) and building.sure
