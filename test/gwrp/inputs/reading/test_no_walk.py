"""Counters, ovens and pools, and the ways among them."""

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
