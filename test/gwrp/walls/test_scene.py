import math
import re

import oracle
import pytest
import shapely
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
    assert all(wall.line.bounds[0] >= 6 and "clearance of 0.4 m" in wall.reason for wall in unseen)
    assert 2 * (3.8 + 4) - 0.6 <= plan.unseen_m <= 2 * (3.8 + 4) - 0.6 + 2 * 0.2
    assert len(plan.viewpoints) == 1
    assert "not seen" in plan.warnings[-1]
    assert gwrp.plan_route(NARROW_DOOR, (1, 1), clearance=0.29).status == "complete"


SCANNER = {"min_range": 0.6, "max_range": 15, "max_incidence": 70, "clearance": 0.4}


def behind(width, space):
    """A room of 4 by 3 m, with a space behind an opening in its east wall, 0.1 m thick."""
    opening = box(4, 1.5 - width / 2, 4.1, 1.5 + width / 2)
    return shapely.union_all([box(0, 0, 4, 3), opening, space]).simplify(0)


def test_an_ordinary_door_is_walked_through_and_not_stopped_in():
    floor, limits = behind(0.8, box(4.1, 0, 8.1, 3)), {**SCANNER, "walk_clearance": 0.25}
    plan = gwrp.plan_route(floor, (1, 1), 180, 1.5, **limits)
    oracle.assert_feasible(floor, plan, **limits)
    assert (len(plan.viewpoints), plan.status, plan.warnings) == (2, "complete", ())


@pytest.mark.parametrize(
    ("floor", "place"),
    [
        (behind(0.8, box(4.1, 0, 8.1, 3)), (6.1, 1.5)),
        (behind(0.12, box(4.1, 0.7, 4.5, 2.3)), (4.3, 1.5)),
        (behind(0.12, box(4.1, 1.3, 4.3, 1.7)), (4.2, 1.5)),
    ],
)
def test_no_stop_is_spent_on_a_closed_room_and_the_advice_opens_it(floor, place):
    plan = gwrp.plan_route(floor, (1, 1), 180, 1.5, **SCANNER)
    oracle.assert_feasible(floor, plan, **SCANNER)
    assert (len(plan.viewpoints), plan.status) == (1, "partial")
    pattern = r"Closed rooms: 1, at \((\S+) (\S+)\).*WALK_CLEARANCE of (\S+) m"
    x, y, advice = map(float, re.match(pattern, plan.warnings[0]).groups())
    assert math.dist((x, y), place) < 0.2
    for clearance, closed in ((advice, False), (advice + 0.03, True)):
        warnings = gwrp.plan_route(floor, (1, 1), walk_clearance=clearance).warnings
        assert any("Closed rooms" in warning for warning in warnings) == closed


def test_a_wall_of_a_closed_room_counts_if_a_stop_happens_to_see_it():
    plan = gwrp.plan_route(behind(0.6, box(4.1, 0, 8.1, 3)), (1, 1.5), clearance=0.4)
    jambs = [wall for wall in plan.walls if wall.length_m < 0.2]
    assert [wall.seq for wall in jambs] == [1, 1]
    assert plan.stops[0].n_walls == 5 + 2


@pytest.mark.parametrize(
    "floor",
    [
        ROOM.union(box(8, 2, 8.4, 2.5)),
        shapely.Polygon([(0, 0), (12, 0), (0, 2)]),
        ROOM.difference(box(0.3, 2, 0.7, 2.4)),
    ],
)
def test_a_recess_a_sharp_corner_and_the_gap_behind_a_pillar_are_no_closed_rooms(floor):
    assert "closed room" not in str(
        [wall.reason for wall in gwrp.plan_route(floor, clearance=0.4).walls]
    )


def test_a_wall_that_runs_on_into_a_closed_room_is_cut_there():
    floor = box(0, 0, 12, 3).difference(box(6, 0.5, 6.2, 3))
    plan = gwrp.plan_route(floor, (1, 1), clearance=0.4)
    south = [wall for wall in plan.walls if wall.line.bounds[3] == 0]
    assert [wall.length_m for wall in south] == pytest.approx([6, 6], abs=0.5)
    assert south[0].seen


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
        ({"walk_clearance": -1}, "WALK_CLEARANCE"),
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
