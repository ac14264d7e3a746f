"""Counters, ovens and pools, and the ways among them."""

import numpy as np
import pytest
import shapely
from cad import FLOOR, Sheet, building_of, drawing_of, has_floors
from hypothesis import given
from hypothesis import strategies as st
from shapely import Point, box

from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import CadRules
from gwrp.inputs.reading.barring import barring
from gwrp.inputs.reading.read import Reader


def no_walk_of(building):
    return shapely.union_all([each.polygon for each in building.storeys[0].no_walk])


def notes_of(path):
    return " ".join(Reader(drawing_of(path), CadRules(), SILENT).read([], None, SILENT).notes)


def test_an_oven_stays_though_it_closes_a_corner(tmp_path):
    oven = Point(0.9, 2.5).buffer(0.6)
    sheet = Sheet().cottage().lines("Casework", oven, box(1.9, 0, 2.5, 2.6))
    building = building_of(sheet.saved(tmp_path))
    assert has_floors(building, FLOOR) and no_walk_of(building).contains(oven.buffer(-0.02))


def test_what_bars_a_door_is_walked_over_and_named(tmp_path):
    path = Sheet().cottage().lines("Casework", box(5, 2, 6, 4)).saved(tmp_path)
    assert not building_of(path).storeys[0].no_walk
    assert "are walked over: (5.5 3.0)" in notes_of(path)


@given(st.lists(st.tuples(st.floats(0, 9), st.floats(0, 5), st.floats(0.4, 3)), max_size=12))
def test_the_rooms_stay_joined_and_nothing_gives_way_needlessly(boxes):
    things = [box(x, y, x + 0.8, y + depth) for x, y, depth in boxes]
    rooms = [FLOOR & box(0, 0, 6.1, 6), FLOOR & box(6.1, 0, 10, 6)]
    bars = barring(things, FLOOR, rooms, shapely.MultiPoint())
    kept = [thing for thing, is_barring in zip(things, bars) if not is_barring]
    free = FLOOR.buffer(-0.24) - shapely.union_all([Point(0, 0), *kept]).buffer(0.24)
    main = max(shapely.get_parts(free), key=shapely.area)
    assert all(main.intersects(room) for room in rooms)
    for thing in [thing for thing, is_barring in zip(things, bars) if is_barring]:
        assert barring([*kept, thing], FLOOR, rooms, shapely.MultiPoint()).any()


def pits_of(building):
    return [each.polygon for each in building.storeys[0].no_walk if each.kind == "pit"]


def has_pit(building, truth):
    pits = pits_of(building)
    return len(pits) == 1 and pits[0].hausdorff_distance(truth) < 0.08


@pytest.mark.parametrize("layer", ["Pool", "A-PISCINA", "Schwimmbecken"])
@pytest.mark.parametrize(
    "pool",
    [box(1, 1, 4, 4), box(0.5, 0.5, 5.2, 5.5), box(0, 0, 3, 6)],
    ids=["free", "large", "end"],
)
def test_a_pool_on_a_layer_of_its_own(tmp_path, layer, pool):
    building = building_of(Sheet().cottage().lines(layer, pool).saved(tmp_path))
    assert has_floors(building, FLOOR) and has_pit(building, pool) and building.sure


def test_a_pool_with_its_name_in_it_may_be_larger_than_the_ground_round_it(tmp_path):
    hall = box(0, 0, 16, 10)
    pool = box(1.5, 1.5, 14.5, 8.5)
    sheet = Sheet().lines("Walls", hall.buffer(0.3, join_style="mitre") - hall).lines("7", pool)
    sheet.door("Doors", (2, 0), 0, 90).text("SWIMMING POOL", (8, 5))
    assert has_pit(building_of(sheet.saved(tmp_path)), pool)


def paved_cottage(layer, west):
    sheet = Sheet().cottage()
    for x in np.arange(west, 10, 0.5):
        sheet.line(layer, (x, 0), (x, 6))
    for y in np.arange(0.5, 6, 0.5):
        sheet.line(layer, (west, y), (10, y))
    return sheet


@pytest.mark.parametrize("layer", ["Flooring", "7"])
def test_a_pool_that_is_shown_only_by_the_end_of_the_paving(tmp_path, layer):
    path = paved_cottage(layer, 2.5).saved(tmp_path)
    assert has_floors(building_of(path), FLOOR) and has_pit(building_of(path), box(0, 0, 2.5, 6))
    assert "Pools or pits are taken to be at (1.2 3.0)" in notes_of(path)
    assert not pits_of(building_of(path, ("floor", box(0, 0, 2.6, 6))))


@pytest.mark.parametrize(
    "sheet",
    [
        lambda: paved_cottage("Flooring", 2.5).text("Lounge", (1, 3)),
        lambda: paved_cottage("Flooring", 2.5).door("Doors", (0.5, 0), 0, 90),
        lambda: paved_cottage("Flooring", 2.5).lines("Furniture", box(0.2, 1, 1.1, 3.5)),
        lambda: paved_cottage("Flooring", 5),
    ],
    ids=["named", "with a door", "furnished", "half of the floor"],
)
def test_a_part_with_another_finish_is_no_pool(tmp_path, sheet):
    assert not pits_of(building_of(sheet().saved(tmp_path)))


def test_an_oven_is_known_by_the_name_of_its_block(tmp_path):
    sheet = Sheet().cottage()
    sheet.lines("0", box(0, 0, 1.8, 1.6), space=sheet.document.blocks.new("Pizza Oven"))
    sheet.space.add_blockref("Pizza Oven", (1, 1), dxfattribs={"layer": "Equipment"})
    assert no_walk_of(building_of(sheet.saved(tmp_path))).contains(box(1.05, 1.05, 2.75, 2.55))


@pytest.mark.parametrize(("name", "is_void"), [("Hall below", True), ("Hall", False)])
def test_a_large_dashed_cross_is_a_void_if_it_is_named_one(tmp_path, name, is_void):
    sheet = Sheet().cottage().text(name, (2, 1))
    for ends in ([(0, 0), (4.5, 4.5)], [(0, 4.5), (4.5, 0)]):
        sheet.line("Details", *ends, linetype="DASHED")
    building = building_of(sheet.saved(tmp_path))
    found = [(each.kind, round(each.polygon.area)) for each in building.storeys[0].no_walk]
    assert found == [("void", 20)] * is_void and building.sure
