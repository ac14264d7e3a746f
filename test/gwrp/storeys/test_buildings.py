"""Floors that stairs join, worked out on paper."""

import warnings

import building_oracle
import geopandas
import numpy as np
import pandas
import pytest
from shapely import LineString, Point, box
from shapely.affinity import translate

import gwrp
from benchmarks.generated import offices
from gwrp.outputs.summary import Totals

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
ROOM = box(0, 0, 6, 4)
START = (1, 2)
FOOT = (5, 2)
HEAD = (5, 3)


def table(*rows):
    return geopandas.GeoDataFrame(list(rows))


def storeys(*polygons, **columns):
    return geopandas.GeoDataFrame(
        {"level": range(len(polygons)), **columns}, geometry=list(polygons)
    )


def stair(foot=FOOT, head=HEAD, lower=0, **fields):
    line = LineString([foot, head])
    return {"geometry": line, "from_level": lower, "to_level": lower + 1, **fields}


def stop(at, level, **fields):
    return {"geometry": Point(at), "level": level, **fields}


TWO_ROOMS = storeys(ROOM, ROOM, z=[0.0, 3.0])
KEEP = table(stop((4, 2), 0), stop((4, 3), 1))


def messages(plan):
    return " ".join(plan.route.message)


def test_two_rooms_and_a_stair():
    # From the start 3 m to a stop and 1 m to the stair, which is 9 m. Upstairs 1 m, and all back.
    stairs = table(stair())
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=stairs, keep=KEEP, coverage=50, max_gap=0)
    stops = plan.viewpoints
    assert list(stops.plan_id) == [1, 1, 1]
    assert list(stops.level) == [0, 0, 1]
    assert list(stops.stair_id.fillna(0)) == [0, 1, 0]
    assert list(stops.align_to.fillna(0)) == [0, 1, 2]
    assert list(stops.dist_m) == pytest.approx([3, 8.5, 14])
    assert list(plan.route.level) == [0, 1, 0]
    assert list(plan.route.n_views) == [1, 2, 0]
    assert list(plan.route.length_m) == pytest.approx([4, 9 + 2, 9 + 4])
    assert plan.route.total_cost.sum() == pytest.approx(3 * 180 + 1.5 * 28)
    assert set(plan.route.status) == {"complete"}
    assert set(plan.route.n_groups) == {1}
    assert list(plan.links.level) == [0, 0]
    assert sorted(set(plan.walls.level)) == [0, 1]
    assert set(plan.walls.seq[plan.walls.level == 1].dropna()) == {3}
    building_oracle.assert_one_walk(plan, TWO_ROOMS, stairs, 180, 1.5)


@pytest.mark.parametrize(
    ("floors", "fields", "metres"),
    [(TWO_ROOMS, {"length_m": 4.5}, 4.5), (TWO_ROOMS, {}, 9), (storeys(ROOM, ROOM), {}, 10)],
)
def test_a_stair_is_as_long_as_stated_or_three_times_its_rise_or_ten(floors, fields, metres):
    plan = gwrp.plan_surveys(floors, START, stairs=table(stair(**fields)))
    assert list(plan.route.stair_m) == pytest.approx([0, metres, metres])


@pytest.mark.parametrize("count", [0, 1, 3])
def test_the_chain_has_its_stops_on_the_way(count):
    stairs = table(stair(stops=count))
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=stairs)
    assert plan.viewpoints.stair_id.count() == count
    building_oracle.assert_chains(plan, stairs)
    building_oracle.assert_in_order(plan)


def test_storeys_side_by_side_cost_the_same_as_one_over_the_other():
    floors = storeys(ROOM, translate(ROOM, 100), z=[0.0, 3.0])
    keep = table(stop((4, 2), 0), stop((104, 3), 1))
    stairs = table(stair(head=(105, 3)))
    plan = gwrp.plan_surveys(floors, START, stairs=stairs, keep=keep, coverage=50, max_gap=0)
    assert plan.route.total_cost.sum() == pytest.approx(3 * 180 + 1.5 * 28)
    assert plan.viewpoints.geometry[1].distance(Point(FOOT)) <= 3 + 1e-9


def test_a_plot_shows_one_of_the_levels_that_lie_over_each_other():
    def numbers(plan, **options):
        return [text.get_text() for text in plan.plot(**options).texts]

    given = {"keep": KEEP, "add_stops": False}
    stacked = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair(stops=0)), **given)
    assert (numbers(stacked), numbers(stacked, level=1)) == (["1"], ["2"])
    beside = gwrp.plan_surveys(storeys(ROOM, translate(ROOM, 20)))
    assert len(numbers(beside)) == len(beside.viewpoints)


def test_a_stair_may_be_drawn_downward():
    down = {**stair(HEAD, FOOT), "from_level": 1, "to_level": 0}
    up = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair()))
    assert gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(down)).viewpoints.equals(up.viewpoints)


def test_without_stairs_each_floor_is_planned_alone():
    plan = gwrp.plan_surveys(TWO_ROOMS, START)
    assert list(plan.route.plan_id) == [1, 2]
    assert list(plan.route.level) == [0, 1]
    assert plan.route.bound.notna().all()
    assert "stair" not in messages(plan)


def test_a_robot_with_only_stairs_gets_a_plan_for_each_floor_and_is_told():
    plan = gwrp.plan_surveys(TWO_ROOMS, START, "robot", stairs=table(stair()))
    assert list(plan.route.plan_id) == [1, 2]
    assert "A robot takes only ramps and lifts" in plan.route.message[1]


@pytest.mark.parametrize("kind", ["ramp", "lift"])
def test_a_robot_takes_the_long_ramp_or_lift_and_not_the_short_stair(kind):
    stairs = table(stair(length_m=1), stair((1, 1), (1, 3), kind=kind, length_m=30))
    plan = gwrp.plan_surveys(TWO_ROOMS, START, "robot", stairs=stairs)
    assert list(plan.route.via_stair.dropna()) == [2, 2]
    assert plan.viewpoints.stair_id.count() == 0
    assert set(plan.route.status) == {"complete"}


def test_no_link_passes_through_a_lift():
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair(kind="lift")))
    assert set(plan.route.plan_id) == {1}
    assert set(plan.route.n_groups) == {2}
    assert set(plan.route.status) == {"partial"}
    assert "No link passes through a lift" in messages(plan)


def test_scans_go_up_the_cheapest_stair_and_the_walk_comes_down_by_the_lift():
    stairs = table(
        stair(stops=3), stair((5, 1), (5, 1), length_m=20), stair(kind="lift", length_m=2)
    )
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=stairs)
    assert list(plan.viewpoints.stair_id.dropna()) == [2]
    assert list(plan.route.via_stair.dropna()) == [2, 3]


def test_an_open_route_does_the_cellar_first_and_ends_at_the_top():
    floors = storeys(*[ROOM] * 4)
    stairs = table(*(stair(lower=level) for level in range(3)))
    plan = gwrp.plan_surveys(floors, START, stairs=stairs, start_level=1, return_=False)
    assert list(plan.route.level) == [1, 0, 1, 2, 3]
    building_oracle.assert_in_order(plan)
    building_oracle.assert_one_walk(plan, floors, stairs, 180, 1.5)


@pytest.mark.parametrize(("end_level", "last"), [(None, 0), (1, 1)])
def test_the_end_is_on_its_level_or_else_the_lowest(end_level, last):
    ends = {"end_point": (2, 1), "end_level": end_level}
    route = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair()), **ends).route
    assert route.level.iloc[-1] == last
    assert route.geometry.iloc[-1].coords[-1] == pytest.approx((2, 1))


def test_a_stair_whose_end_is_on_no_floor_is_named():
    with pytest.warns(UserWarning, match=r"stair back of STAIRS .* \(50.0 3.0\) .* level 1"):
        plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair(head=(50, 3), name="back")))
    assert list(plan.route.plan_id) == [1, 2]
    assert "a plan of its own" in plan.route.message[1]


@pytest.mark.parametrize(
    "fields", [{"kind": "rope"}, {"length_m": -1}, {"length_m": "long"}, {"stops": 1.5}]
)
def test_a_wrong_field_of_a_stair_is_named(fields):
    with pytest.raises(gwrp.InputError, match=f"Feature 1 of STAIRS .* field {next(iter(fields))}"):
        gwrp.plan_surveys(TWO_ROOMS, stairs=table(stair(**fields)))


@pytest.mark.parametrize(("given", "used"), [(7, 7), (None, 1), ("west", 1), (1e30, 1)])
def test_results_call_a_stair_by_its_id_or_else_its_number(given, used):
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=table(stair(stair_id=given)))
    assert set(plan.route.via_stair.dropna()) == set(plan.viewpoints.stair_id.dropna()) == {used}


TWO_HALVES = box(0, 0, 12, 4) - box(5.9, 1, 6.1, 4)
SHUT = {"geometry": LineString([(6, 0), (6, 1)]), "shut": 1, "level": 0}


def test_a_stair_behind_a_shut_door_leads_nowhere():
    floors = storeys(TWO_HALVES, box(0, 0, 12, 4))
    far = table(stair((11, 2), (11, 2)))
    plan = gwrp.plan_surveys(floors, START, stairs=far, doors=[SHUT])
    assert plan.route.plan_id.nunique() == 2
    assert plan.route.geometry[0].bounds[2] < 6


def test_what_lies_behind_a_shut_door_is_reached_by_the_other_stair():
    floors = storeys(TWO_HALVES, box(0, 0, 12, 4))
    stairs = table(stair(), stair((11, 2), (11, 2)))
    plan = gwrp.plan_surveys(floors, START, stairs=stairs, doors=[SHUT])
    assert plan.route.plan_id.nunique() == 1
    assert list(plan.route.level) == [0, 1, 0, 1, 0]
    assert set(plan.route.status) == {"complete"}
    building_oracle.assert_in_order(plan)


def test_a_stair_in_a_skipped_room_is_not_taken():
    rooms = [{"geometry": box(4, 0, 6, 4), "skip": 1, "level": 1}]
    stairs = table(stair(name="near"), stair((2, 1), (2, 1), length_m=50))
    plan = gwrp.plan_surveys(TWO_ROOMS, START, stairs=stairs, rooms=rooms)
    assert set(plan.route.via_stair.dropna()) == {2}
    assert "cannot be walked to: near" in messages(plan)


@pytest.fixture(scope="module")
def block():
    floor = offices(60)
    start = floor.buffer(-0.6).representative_point()
    at = start.coords[0]
    floors = storeys(floor, floor, floor, z=[0.0, 3.0, 6.0])
    stairs = table(stair(at, at), stair(at, at, 1, stops=2))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return floors, start, stairs, gwrp.plan_surveys(floors, start, stairs=stairs)


def assert_sound(plan, floors, stairs, view_cost=180, travel_cost=1.5):
    assert set(plan.route.status) == {"complete"}
    building_oracle.assert_chains(plan, stairs)
    building_oracle.assert_in_order(plan)
    building_oracle.assert_one_walk(plan, floors, stairs, view_cost, travel_cost)


def test_each_floor_of_a_building_is_complete_when_judged_alone(block):
    floors, _, stairs, plan = block
    assert_sound(plan, floors, stairs)
    stops = plan.viewpoints[plan.viewpoints.stair_id.isna()]
    for level, floor in enumerate(floors.geometry):
        alone = gwrp.plan_survey(
            floor, keep=list(stops.geometry[stops.level == level]), add_stops=False
        )
        assert alone.status == "complete"


def test_judging_a_plan_gives_it_back(block):
    floors, start, stairs, plan = block
    again = gwrp.plan_surveys(floors, start, stairs=stairs, keep=plan.viewpoints, add_stops=False)
    columns = ["seq", "level", "stair_id", "align_to", "x", "y", "dist_m"]
    pandas.testing.assert_frame_equal(
        again.viewpoints[columns], plan.viewpoints[columns], atol=1e-4
    )


def test_a_missing_stop_on_a_stair_breaks_the_network_and_is_mended(block):
    floors, start, stairs, plan = block
    given = {"stairs": stairs, "keep": plan.viewpoints[plan.viewpoints.stair_id.fillna(0) != 1]}
    judged = gwrp.plan_surveys(floors, start, add_stops=False, **given)
    assert "No chain of scans joins these to the rest: Level 0" in messages(judged)
    mended = gwrp.plan_surveys(floors, start, mend=True, **given)
    assert len(mended.viewpoints) == len(plan.viewpoints)
    assert_sound(mended, floors, stairs)


def test_a_building_is_resumed_from_what_is_done(block):
    floors, start, stairs, plan = block
    half = len(plan.viewpoints) // 2
    keep = plan.viewpoints.assign(done=(plan.viewpoints.seq <= half).astype(int))
    rest = gwrp.plan_surveys(floors, start, stairs=stairs, keep=keep)
    assert (rest.viewpoints.done == 0).sum() == len(keep) - half
    assert_sound(rest, floors, stairs)


def test_shifts_are_few_and_none_is_too_long(block):
    floors, start, stairs, whole = block
    plan = gwrp.plan_surveys(floors, start, stairs=stairs, shift=1500)
    costs = plan.route.groupby("shift").total_cost.sum()
    assert costs.max() <= 1500
    assert len(costs) <= np.ceil(plan.route.total_cost.sum() / 1500) + 1
    assert len(plan.viewpoints) == len(whole.viewpoints)
    for _, rows in plan.route.groupby("shift"):
        assert rows.level.iloc[0] == rows.level.iloc[-1] == 0
        assert rows.geometry.iloc[0].coords[0] == rows.geometry.iloc[-1].coords[-1]
    assert_sound(plan, floors, stairs)


def test_a_cupboard_that_is_planned_apart_does_not_count_as_another_shift():
    floors = storeys(box(0, 0, 60, 3), box(0, 10, 3, 13))
    plan = gwrp.plan_surveys(floors, shift=600)
    lines = Totals.of(outcome.plan for outcome in plan._origin.outcomes).sentences()
    assert f"Shifts of the longest plan: {plan.route['shift'].max()}." in lines


def test_the_greatest_cost_is_that_of_the_whole_building(block):
    floors, start, stairs, whole = block
    most = 0.6 * whole.route.total_cost.sum()
    plan = gwrp.plan_surveys(floors, start, stairs=stairs, max_cost=most, shift=1500)
    assert most - 400 < plan.route.total_cost.sum() <= most
    assert "MAX_COST does not buy" in messages(plan)
    building_oracle.assert_in_order(plan)


def test_plans_on_the_way_are_whole_and_do_not_change_the_last(block):
    floors, start, stairs, plan = block
    shown = []
    last = gwrp.plan_surveys(floors, start, stairs=stairs, on_plan=shown.append)
    assert last.viewpoints.equals(plan.viewpoints)
    assert shown
    assert all(len(each.storeys) == 3 and each.status == "complete" for each in shown)


@pytest.mark.parametrize(
    "rules", [{"device": "camera"}, {"device": "guided"}, {"field_of_view": 120}]
)
def test_other_devices_keep_their_rules_on_each_floor(rules):
    door = {"geometry": LineString([(6, 0), (6, 1)]), "swing": 0}
    floors = storeys(TWO_HALVES, TWO_HALVES)
    stairs = table(stair((11, 2), (11, 3)))
    plan = gwrp.plan_surveys(floors, START, stairs=stairs, doors=[door], **rules)
    assert set(plan.route.status) == {"complete"}
    building_oracle.assert_chains(plan, stairs)
    building_oracle.assert_in_order(plan)
    assert plan.route.view_cost.sum() == pytest.approx(plan.viewpoints.view_cost.sum())


def test_shifts_on_one_floor_worked_out_on_paper():
    # Stops 10, 20 and 30 m from the start cost 5 each, and a metre 2. The last two cost 130.
    given = {"keep": [(11, 1), (21, 1), (31, 1)], "add_stops": False, "device": "robot"}
    hall = box(0, 0, 40, 2)
    plan = gwrp.plan_survey(hall, (1, 1), shift=130, **given)
    assert sorted(each.n_stops for each in plan.stretches) == [1, 2]
    assert plan.total_cost == pytest.approx(45 + 130)
    assert plan.route.length == pytest.approx(80)
    assert len(gwrp.plan_survey(hall, (1, 1), shift=135, **given).stretches) == 1
    with pytest.raises(gwrp.InputError, match=r"SHIFT \(124\) .* \(31.0 1.0\).* costs 125"):
        gwrp.plan_survey(hall, (1, 1), shift=124, **given)


@pytest.mark.parametrize("seed", range(12))
def test_random_buildings_are_sound_and_cost_no_less_than_their_bound(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 5))
    floors = storeys(*(box(0, 0, 12, 6) - box(x, 2, x + 1, 6) for x in rng.uniform(3, 8, count)))

    def spot():
        return float(rng.uniform(0.1, 11.9)), float(rng.uniform(0.1, 1.9))

    lower = [*range(count - 1), *rng.integers(count - 1, size=2)]
    stairs = table(*(stair(spot(), spot(), int(i), stops=int(rng.integers(3))) for i in lower))
    rules = {
        "start": spot() if seed % 3 else None,
        "start_level": int(rng.integers(count)),
        "end_point": spot() if seed % 4 == 1 else None,
        "return_": seed % 4 != 2,
        "shift": 900 * (seed % 2),
    }
    plan = gwrp.plan_surveys(floors, stairs=stairs, **rules)
    assert_sound(plan, floors, stairs)
    assert plan.route.groupby("shift").total_cost.sum().max() <= (rules["shift"] or np.inf)
    bound = plan._origin.outcomes[0].plan.lower_bound
    assert 180 * count <= bound <= 180 * plan.viewpoints.stair_id.isna().sum()
