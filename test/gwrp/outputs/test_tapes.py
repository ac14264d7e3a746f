import numpy as np
import pytest
import shapely
from hypothesis import given
from shapely import affinity, box
from shapes import random_floor, random_points, seeds

from gwrp.outputs.report.tapes import Tapes


@given(seeds)
def test_each_stop_gets_two_tapes_that_are_in_sight_and_true(seed):
    floor = random_floor(seed)
    floor = shapely.transform(floor, lambda xy: xy - floor.bounds[:2])
    tapes = Tapes(floor, [floor.boundary])
    corners = shapely.get_coordinates(floor)
    for stop in random_points(floor, 5, np.random.default_rng(seed)):
        first, second = tapes.of(stop)
        assert abs(first.direction @ second.direction) < 0.95
        for tape in (first, second):
            assert tape.end == pytest.approx(stop + tape.length * tape.direction, abs=1e-6)
            assert floor.buffer(0.002).covers(shapely.LineString([stop, tape.end]))
            assert floor.boundary.distance(shapely.Point(tape.end)) < 1e-3
            assert not tape.is_corner or np.hypot(*(corners - tape.end).T).min() < 1e-6


def words(floor, stop):
    return sorted(tape.words() for tape in Tapes(floor, [floor.boundary]).of(np.array(stop)))


def with_closet(door):
    """A room of 12 by 8 m, with a closet 1 m deep behind a door in the middle of its north wall."""
    doorway = box(6 - door / 2, 8, 6 + door / 2, 8.1)
    return shapely.union_all([box(0, 0, 12, 8), doorway, box(4, 8.1, 8, 9.1)])


@pytest.mark.parametrize("turn", [0, 90, 37])
@pytest.mark.parametrize("door", [0.7, 1.5, 2.6])
@pytest.mark.parametrize("depth", [0.1, 0.94, 2])
def test_no_tape_leaves_the_room_through_a_doorway(door, depth, turn):
    floor, room, stop = (
        affinity.rotate(shape, turn, (0, 0))
        for shape in (with_closet(door), box(0, 0, 12, 8), shapely.Point(6.1, 8 - depth))
    )
    tapes = Tapes(floor, [floor.boundary]).of(np.array(stop.coords[0]))
    assert len(tapes) == 2
    assert all(room.distance(shapely.Point(tape.end)) < 1e-6 and not tape.is_far for tape in tapes)


def test_a_plain_room_is_taped_to_its_two_nearest_walls():
    assert words(with_closet(0.9), (2, 7)) == ["1.00 m to wall N", "2.00 m to wall W"]


def test_from_within_a_doorway_either_room_will_do():
    floor = with_closet(0.9)
    tapes = Tapes(floor, [floor.boundary]).of(np.array([6.1, 8.05]))
    assert not any(tape.is_far for tape in tapes)
    assert any(tape.end[1] == pytest.approx(9.1) for tape in tapes)


def test_a_wall_behind_the_end_of_a_nearer_one_is_avoided():
    # The north wall steps back by 0.5 m, just beside the stop.
    floor = box(0, 0, 6, 4) | box(2.8, 0, 6, 4.5)
    assert "1.50 m to wall N" not in words(floor, (3, 3))
