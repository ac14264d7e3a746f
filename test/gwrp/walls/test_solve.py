import csv
import time
from types import SimpleNamespace

import numpy as np
import oracle
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import affinity
from shapes import (
    PINCH,
    ROOM,
    L,
    comb,
    jagged,
    random_floor,
    random_points,
    random_start,
    real_plan,
    seeds,
)

import gwrp
from benchmarks.generated import offices, streets
from gwrp.base.progress import Monitor
from gwrp.base.settings import Limits, Method, Settings
from gwrp.walls.scene import Scene
from gwrp.walls.solve import solve

costs = st.sampled_from([(10, 1), (1, 1), (0, 1), (1, 0), (180, 1.5)])


@pytest.mark.parametrize(
    ("floor", "start", "cost"),
    [
        (ROOM, None, 10),
        (ROOM, (1, 1), 10),
        (L, None, 10),
        (L, (9, 2), 20),
        (L, (10, 4), 22),
        (L, (4, 7), 16),
    ],
)
def test_answers_known_on_paper_are_found_and_proven(floor, start, cost):
    plan = gwrp.plan_route(floor, start)
    assert plan.total_cost == pytest.approx(cost)
    assert (len(plan.viewpoints), plan.gap_pct, plan.status) == (1, 0, "complete")
    oracle.assert_feasible(floor, plan, start)


def test_the_l_is_seen_from_the_border_of_its_kernel_in_any_coordinates():
    assert gwrp.plan_route(L, (9, 2)).viewpoints[0].coords[0] == pytest.approx((4, 2))
    far = affinity.translate(
        affinity.rotate(shapely.GeometryCollection([L, shapely.Point(9, 2)]), 17), 5e5, 6e6
    )
    plan = gwrp.plan_route(*far.geoms)
    assert (plan.total_cost, plan.gap_pct) == pytest.approx((20, 0), abs=1e-5)


def test_a_comb_needs_a_view_per_passage_and_a_walk_between_the_outer_two():
    plan = gwrp.plan_route(comb(4))
    assert plan.total_cost == pytest.approx(4 * 10 + 2 * 11)
    assert plan.lower_bound > 58


def test_a_route_of_no_length_is_two_equal_points():
    assert list(gwrp.plan_route(ROOM, (1, 1)).route.coords) == [(1, 1), (1, 1)]


@pytest.mark.parametrize("start", [(5, 5), (2, 2), (0, 5), (4, 6)])
def test_holes_that_touch_are_ordinary_input(start):
    oracle.assert_feasible(PINCH, gwrp.plan_route(PINCH, start), start)


@pytest.mark.parametrize("width", [1e-3, 2e-5, 1.1e-6])
def test_hairline_spikes_gaps_and_walls_are_ordinary_input(width):
    room = shapely.box(0, 0, 10, 10)
    floors = [
        room.union(shapely.Polygon([(10, 5), (20, 5 + width / 2), (10, 5 + width)])),
        room.difference(shapely.Polygon([(4, width), (5, 2), (3, 2)])),
        room.difference(shapely.box(2, width, 5, 3)),
        room.difference(shapely.box(2, 2, 8, 2 + width)),
    ]
    for floor in floors:
        oracle.assert_feasible(floor, gwrp.plan_route(floor, (1, 1)), (1, 1))


@given(seeds, costs)
def test_plans_are_feasible_and_bounded_on_random_floors(seed, pair):
    floor = random_floor(seed)
    start = random_start(floor, seed)
    plans = [gwrp.plan_route(floor, start, *pair, seed=seed) for seed in (0, 1)]
    for plan in plans:
        oracle.assert_feasible(floor, plan, start)
        assert plan.status == "complete"
        assert plan.lower_bound <= min(other.total_cost for other in plans) + 1e-6


@given(seeds)
def test_no_plan_found_by_brute_force_beats_the_bound(seed):
    rng = np.random.default_rng(seed)
    floor = jagged(rng, corners=7, holes=1)
    start = tuple(random_points(floor, 1, rng)[0]) if seed % 2 else None
    # Among the points are the best stops for each extreme, so that some subset sees everything.
    extremes = [gwrp.plan_route(floor, start, *pair) for pair in ((1, 0), (0, 1))]
    points = [point.coords[0] for plan in extremes for point in plan.viewpoints][:7]
    best = oracle.best_over(
        floor, [*points, *map(tuple, random_points(floor, 2, rng))], start, 3, 1
    )
    plan = gwrp.plan_route(floor, start, 3, 1)
    assert plan.lower_bound <= best + 1e-6
    assert plan.total_cost <= 1.03 * best


def test_dearer_views_trade_viewpoints_for_walking():
    floor = offices(100)
    cheap, dear = (gwrp.plan_route(floor, view_cost=cost) for cost in (0.1, 100))
    assert len(dear.viewpoints) < len(cheap.viewpoints)
    assert dear.length_m > cheap.length_m


def test_a_large_floor_is_searched_a_neighbourhood_at_a_time():
    floor = offices(700)
    plan = gwrp.plan_route(floor)
    oracle.assert_feasible(floor, plan)
    assert len(plan.viewpoints) > 40
    assert plan.gap_pct < 20


def test_a_seed_repeats_its_plan_whichever_way_the_rings_run():
    floor = offices(50)
    plans = [gwrp.plan_route(each, seed=3) for each in (floor, floor, floor.reverse())]
    assert plans[0].route == plans[1].route == plans[2].route


@pytest.mark.parametrize("seconds", [1e-6, 0.3])
def test_any_time_limit_gives_a_feasible_plan(seconds):
    floor = offices(200)
    oracle.assert_feasible(floor, gwrp.plan_route(floor, time_limit=seconds))


def test_the_devices_for_huge_floors_give_a_sound_plan(monkeypatch):
    floor = offices(450)
    usual = gwrp.plan_route(floor)
    monkeypatch.setattr("gwrp.geometry.paths._TABLE_HUBS", 0)
    monkeypatch.setattr("gwrp.geometry.distances._MANY_POINTS", 0)
    monkeypatch.setattr("gwrp.geometry.distances._HORIZON_SPACINGS", 3)
    monkeypatch.setattr("gwrp.solvers.set_cover.dominance._DENSE_ENTRIES", 0)
    monkeypatch.setattr("gwrp.walls.sampling.maximal._LEAST_PAIRS", 1)
    monkeypatch.setattr("gwrp.walls.sampling.maximal._PAIRS_PER_WALL", 20)
    plan = gwrp.plan_route(floor)
    oracle.assert_feasible(floor, plan)
    assert plan.lower_bound <= usual.total_cost
    assert plan.total_cost <= 1.05 * usual.total_cost


@pytest.mark.parametrize("row", range(15))
def test_real_plans_meet_their_reference_costs(shared, row):
    reference = list(csv.DictReader((shared / "reference.csv").read_text().splitlines()))[row]
    if int(reference["walls"]) > 500:
        pytest.skip("left to the benchmark")
    floor, start = real_plan(shared, reference["plan"])
    plan = gwrp.plan_route(floor, start, float(reference["view_cost"]))
    oracle.assert_feasible(floor, plan, start)
    assert plan.lower_bound <= float(reference["best_known"])
    assert plan.total_cost <= 1.03 * float(reference["best_known"])
    assert plan.total_cost < float(reference["greedy_then_tour"])
    fewest = gwrp.plan_route(floor, start, 1, 0)
    assert len(fewest.viewpoints) <= int(reference["fewest_viewpoints"])


class Steps:
    """A host that counts its looks at Cancel. As a clock, it ticks at each."""

    def __init__(self):
        self.looks = 0

    def progress(self, fraction):
        pass

    def cancelled(self):
        self.looks += 1
        return False


def solved(floor, host, **settings):
    scene = Scene(floor, settings.get("limits", Limits()), None, None, Monitor(host))
    solution = solve(scene, Settings(**settings), 0.0)
    return 10 * solution.tour.views + solution.tour.length, solution.bound


def solved_within(limit, floor, monkeypatch, tick=1e-3, **settings):
    """By a clock that ticks at each look at Cancel: cost, bound and time taken."""
    host = Steps()
    clock = SimpleNamespace(monotonic=lambda: host.looks * tick)
    for module in ("walls.solve", "base.progress"):
        monkeypatch.setattr(f"gwrp.{module}.time", clock)
    return *solved(floor, host, time_limit=limit, **settings), clock.monotonic()


def test_a_limit_that_the_first_plan_uses_up_still_gives_a_bound_on_the_walk(monkeypatch):
    floor = shapely.geometry.polygon.orient(offices(250))
    cost, bound, taken = solved_within(0.01, floor, monkeypatch, tick=1e-4)
    assert solved(floor, None, travel_cost=0)[1] < bound <= cost
    assert 0.01 < taken <= 1.011


@pytest.mark.parametrize("settings", [{"limits": Limits(max_range=15)}, {"method": Method(2)}])
def test_a_rough_bound_counts_both_stops_and_walk(monkeypatch, settings):
    floor = shapely.geometry.polygon.orient(comb(6))
    bound = solved_within(1e-6, floor, monkeypatch, tick=1e-5, **settings)[1]
    # A stop for each of the six passages, and most of the way between the outer two and back.
    assert bound > 6 * 10 + 30


def test_a_limit_that_leaves_no_time_for_a_bound_says_so(monkeypatch):
    floor = offices(200)
    for grace, is_warned in ((3600, False), (0, True)):
        monkeypatch.setattr("gwrp.walls.solve._GRACE_SECONDS", grace)
        plan = gwrp.plan_route(floor, time_limit=1e-6)
        assert ("Time ran out before a lower bound" in " ".join(plan.warnings)) == is_warned
        assert (plan.gap_pct > 30) == is_warned
        assert plan.status == "complete"


def test_a_longer_limit_never_gives_a_dearer_plan_or_a_lower_bound(monkeypatch):
    floor = shapely.geometry.polygon.orient(offices(250))
    found = [solved_within(limit, floor, monkeypatch)[:2] for limit in (0.1, 1, 2, 4, 8, 16)]
    costs, bounds = np.transpose(found)
    assert (np.diff(costs) <= 0).all() and costs[-1] < costs[0]
    assert (np.diff(bounds) >= 0).all() and bounds[-1] > bounds[0]


def test_a_proven_plan_does_not_use_up_its_work_or_its_time(monkeypatch):
    floor = shapely.geometry.polygon.orient(comb(12))
    hosts = [Steps(), Steps(), Steps()]
    began = time.monotonic()
    early = solved(floor, hosts[0])
    limited = solved(floor, hosts[1], time_limit=began + 3600)
    for name in ("_PROVEN_GAP", "_SMALL_GAP"):
        monkeypatch.setattr(f"gwrp.walls.solve.{name}", -1)
    full = solved(floor, hosts[2])
    assert early[0] == pytest.approx(full[0]) == limited[0]
    assert hosts[0].looks < hosts[2].looks


@pytest.mark.parametrize("seed", range(2))
def test_among_blocks_every_seed_finds_the_same_way_round(seed):
    floor = streets(4, seed)
    costs = [gwrp.plan_route(floor, seed=each).total_cost for each in range(3)]
    assert max(costs) <= 1.005 * min(costs)
