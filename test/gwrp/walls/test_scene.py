import math

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import box
from shapes import ROOM, random_floor, seeds

import gwrp

limit_sets = st.fixed_dictionaries(
    {},
    optional={
        "max_range": st.sampled_from([5, 9]),
        "min_range": st.sampled_from([0.3, 0.8]),
        "max_incidence": st.sampled_from([55, 75]),
        "clearance": st.sampled_from([0.15, 0.4]),
        "walk_clearance": st.sampled_from([0, 0.25]),
        "max_wall_length": st.just(3),
    },
)


@given(seeds, limit_sets)
def test_limits_hold_for_every_point_of_every_wall(seed, limits):
    floor = random_floor(seed)
    plans = [gwrp.plan_route(floor, **limits, seed=seed) for seed in (0, 1)]
    oracle.assert_feasible(floor, plans[0], **limits)
    assert plans[0].lower_bound <= plans[1].total_cost + 1e-6
    assert all(
        wall.length_m <= limits.get("max_wall_length", math.inf) + 1e-6 for wall in plans[0].walls
    )


def test_range_decides_whether_one_view_is_enough():
    half_diagonal = math.hypot(4, 2.5)
    assert gwrp.plan_route(ROOM, max_range=half_diagonal * 1.01).total_cost == 10
    plan = gwrp.plan_route(ROOM, max_range=half_diagonal * 0.98)
    # No point is then in range of both ends of two walls: those ends include a diagonal's.
    assert len(plan.viewpoints) == 4
    assert plan.lower_bound >= 40


def test_the_bound_allows_for_points_that_the_safe_polygons_miss():
    assert gwrp.plan_route(ROOM, max_range=math.hypot(4, 2.5)).lower_bound == 10


def test_incidence_draws_the_viewpoint_in():
    # From (x, y) the west wall of a 4 m square needs x >= max(y, 4 - y): only the centre will do.
    plan = gwrp.plan_route(box(0, 0, 4, 4), (0, 2), 100, max_incidence=45.001)
    assert plan.total_cost == pytest.approx(104, abs=1e-3)
