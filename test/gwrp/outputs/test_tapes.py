import numpy as np
import pytest
import shapely
from hypothesis import given
from shapes import random_floor, random_points, seeds

from gwrp.outputs.report.tapes import Tapes


@given(seeds)
def test_each_stop_gets_two_tapes_that_are_in_sight_and_true(seed):
    floor = random_floor(seed)
    floor = shapely.transform(floor, lambda xy: xy - floor.bounds[:2])
    tapes, corners = Tapes(floor, [floor.boundary]), shapely.get_coordinates(floor)
    for stop in random_points(floor, 5, np.random.default_rng(seed)):
        first, second = tapes.of(stop)
        assert abs(first.direction @ second.direction) < 0.95
        for tape in (first, second):
            assert tape.end == pytest.approx(stop + tape.length * tape.direction, abs=1e-6)
            assert floor.buffer(0.002).covers(shapely.LineString([stop, tape.end]))
            assert floor.boundary.distance(shapely.Point(tape.end)) < 1e-3
            assert not tape.is_corner or np.hypot(*(corners - tape.end).T).min() < 1e-6
