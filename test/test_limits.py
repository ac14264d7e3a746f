import math

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import LineString, box
from shapes import NARROW_DOOR, PILLAR, ROOM, L, random_floor, seeds

import gwrp

limit_sets = st.fixed_dictionaries(
    {},
    optional={
        "max_range": st.sampled_from([5, 9]),
        "min_range": st.sampled_from([0.3, 0.8]),
        "max_incidence": st.sampled_from([55, 75]),
        "clearance": st.sampled_from([0.15, 0.4]),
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


def test_long_walls_are_cut_into_equal_pieces():
    lengths = [wall.length_m for wall in gwrp.plan_route(ROOM, max_wall_length=3).walls]
    assert sorted(lengths) == pytest.approx([2.5] * 4 + [8 / 3] * 6)


def test_a_wall_too_long_to_see_is_cut_until_it_can_be():
    corridor, limits = box(0, 0, 60, 2), {"max_range": 15, "max_incidence": 70, "clearance": 0.4}
    plan = gwrp.plan_route(corridor, **limits)
    oracle.assert_feasible(corridor, plan, **limits)
    assert plan.status == "complete"
    assert max(wall.length_m for wall in plan.walls) <= 2 * 1.6 * math.tan(math.radians(70))


def test_a_room_behind_a_narrow_door_is_reported_and_the_rest_is_planned():
    plan = gwrp.plan_route(NARROW_DOOR, (1, 1), clearance=0.4)
    oracle.assert_feasible(NARROW_DOOR, plan, clearance=0.4)
    unseen = [wall for wall in plan.walls if not wall.seen]
    assert plan.status == "partial"
    assert all(wall.line.bounds[0] >= 6.2 and "line of sight" in wall.reason for wall in unseen)
    assert 2 * 1.7 <= plan.unseen_m <= 2 * 1.7 + 2 * 3.8
    assert "not seen" in plan.warnings[-1]
    assert gwrp.plan_route(NARROW_DOOR, (1, 1), clearance=0.29).status == "complete"


@pytest.mark.parametrize(
    ("floor", "limits", "reason"),
    [
        (box(0, 0, 1, 1), {"min_range": 2}, "minimum range"),
        (ROOM, {"clearance": 1, "max_range": 1.2}, "maximum range"),
        (ROOM, {"clearance": 2, "max_incidence": 20}, "angle"),
    ],
)
def test_each_limit_gives_its_own_reason(floor, limits, reason):
    plan = gwrp.plan_route(floor, **limits)
    oracle.assert_feasible(floor, plan, **limits)
    assert all(reason in wall.reason for wall in plan.walls if not wall.seen)
    assert plan.unseen_m > 0


def test_targets_choose_the_walls():
    plan = gwrp.plan_route(PILLAR, targets=box(4, 3, 6, 5))
    assert [wall.length_m for wall in plan.walls] == [2] * 4
    assert plan.total_cost == pytest.approx(20 + 8)
    plan = gwrp.plan_route(L, (9, 2), targets=LineString([(2, 0.02), (7, 0.02)]))
    assert [wall.line.bounds for wall in plan.walls] == [pytest.approx((2, 0, 7, 0))]
    assert plan.total_cost == 10


def test_a_start_near_standing_room_is_moved_with_a_warning():
    plan = gwrp.plan_route(ROOM, (-0.4, 2), clearance=0.5)
    assert plan.route.coords[0] == pytest.approx((0.5, 2))
    assert "moved 0.900 m" in plan.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"view_cost": -1}, "VIEW_COST"),
        ({"travel_cost": math.nan}, "TRAVEL_COST"),
        ({"max_range": math.inf}, "MAX_RANGE"),
        ({"view_cost": 0, "travel_cost": 0}, "both 0"),
        ({"min_range": 5, "max_range": 5}, "MIN_RANGE"),
        ({"clearance": 3, "max_range": 2}, "CLEARANCE"),
        ({"clearance": 3}, "Lower CLEARANCE"),
        ({"max_incidence": 0}, "MAX_INCIDENCE"),
        ({"method": 4}, "METHOD"),
        ({"plan_units": 9}, "PLAN_UNITS"),
        ({"start": (20, 20)}, "No start point"),
        ({"start": (-0.9, 2), "clearance": 0.5}, "1.40 m"),
        ({"start": "door"}, "no geometry"),
        ({"max_wall_length": 1e-9}, "limit is 50000"),
        ({"max_range": 1e-4}, "limit is 50000"),
        ({"targets": box(50, 50, 60, 60)}, "TARGETS"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(gwrp.InputError, match=cause):
        gwrp.plan_route(ROOM, **arguments)
