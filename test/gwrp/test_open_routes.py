"""Routes that end elsewhere than they begin."""

import itertools
import math

import numpy as np
import pytest
import survey_oracle
from shapely import LineString, Point, box

import gwrp
from benchmarks.generated import offices

HALL = box(0, 0, 30, 10)
ROBOT = {"device": "robot", "add_stops": False}
PLAIN = np.zeros((20, 60))
GRID = (0, 10, 0, 200, 0, -10)


def places(plan):
    return [(round(at.x, 6), round(at.y, 6)) for at in plan.viewpoints]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("start", [None, (1, 1)])
@pytest.mark.parametrize("end", [None, (20, 9)])
def test_few_stops_take_the_best_of_all_orders(seed, start, end):
    stops = np.random.default_rng(seed).uniform((1, 1), (29, 9), (6, 2)).round(2).tolist()
    plan = gwrp.plan_survey(HALL, start, keep=stops, end_point=end, return_=False, **ROBOT)
    walks = ([at for at in (start, *order, end) if at] for order in itertools.permutations(stops))
    best = min(sum(map(math.dist, walk, walk[1:])) for walk in walks)
    assert plan.length_m == pytest.approx(best)
    assert plan.route.coords[0] == pytest.approx(start or places(plan)[0])
    assert plan.route.coords[-1] == pytest.approx(end or places(plan)[-1])


def test_the_keyword_may_also_be_spelt_as_in_the_toolbox():
    plan = gwrp.plan_survey(HALL, (1, 5), keep=[(11, 5)], **ROBOT, **{"return": False})
    assert plan.length_m == pytest.approx(10)


@pytest.mark.parametrize("device", ["scanner", "camera", "robot", "guided"])
def test_a_search_for_an_open_route_keeps_the_rules_and_walks_less(device):
    floor = offices(60) if device != "guided" else box(0, 0, 20, 3)
    start = floor.representative_point()
    closed = gwrp.plan_survey(floor, start, device)
    plan = gwrp.plan_survey(floor, start, device, return_=False)
    assert plan.status == "complete"
    assert plan.lower_bound <= plan.total_cost
    assert plan.length_m < closed.length_m
    assert Point(plan.route.coords[-1]).distance(plan.viewpoints[-1]) < 1e-6
    if device != "robot":
        survey_oracle.assert_order(plan)


def test_the_greatest_cost_counts_the_way_to_the_end():
    plan = gwrp.plan_survey(box(0, 0, 60, 3), (1, 1.5), end_point=(59, 1.5), max_cost=640)
    assert len(plan.stops) == 3
    assert plan.total_cost <= 640
    assert plan.route.coords[-1] == pytest.approx((59, 1.5))


def test_an_end_that_is_on_no_floor_or_behind_a_shut_door_is_named():
    with pytest.raises(gwrp.InputError, match="END_POINT lies in no floor"):
        gwrp.plan_survey(HALL, end_point=(50, 50))
    door = {"geometry": LineString([(10, 0), (10, 1)]), "shut": 1}
    with pytest.raises(gwrp.InputError, match=r"END_POINT is .* m from"):
        gwrp.plan_survey(box(0, 0, 20, 1), (1, 0.5), doors=[door], end_point=(19, 0.5))


def test_on_terrain_an_open_route_climbs_only_what_it_goes_up():
    slope = PLAIN + np.arange(60)
    values = {"keep": [(305, 105)], "add_stops": False}
    plan = gwrp.plan_terrain(slope, GRID, (5, 105), end_point=(505, 105), **values)
    assert (plan.length_m, plan.climb_m) == pytest.approx((500, 50))
    assert plan.total_cost == pytest.approx(600 + 0.72 * 500 + 6 * 50)
    plan = gwrp.plan_terrain(slope, GRID, (505, 105), return_=False, **values)
    assert (plan.length_m, plan.climb_m) == pytest.approx((200, 0))


@pytest.mark.parametrize("start", [None, (5, 105)])
@pytest.mark.parametrize("end", [None, (593, 101)])
def test_a_long_strip_of_terrain_is_walked_once(start, end):
    plan = gwrp.plan_terrain(PLAIN, GRID, start, end_point=end, return_=False, max_range=130)
    assert plan.status == "complete"
    assert plan.lower_bound <= plan.total_cost
    assert plan.length_m < 620
    assert plan.route.coords[-1] == pytest.approx(end or places(plan)[-1])
