import itertools
import math
import pickle

import geopandas
import numpy as np
import pytest
import shapely
import terrain_oracle as oracle
from hypothesis import given, settings
from shapely import LineString, Point, box
from shapes import seeds

import gwrp
from scripts.hills import mountains

FLAT = np.zeros((30, 40))


def plan(z, start=None, cell=(10, 10), **values):
    return gwrp.plan_terrain(z, (0, cell[0], 0, 0, 0, -cell[1]), start, **values)


def at(column, row):
    return Point(10 * column + 5, -10 * row - 5)


def visit(z, start, stop, **values):
    return plan(z, start, keep=stop, add_stops=False, **values)


@given(seeds)
@settings(max_examples=15)
def test_any_plan_is_what_it_says(seed):
    (z, cell) = oracle.random_terrain(seed)
    rng = np.random.default_rng(seed)
    reach = 4 * max(cell)
    slope = rng.choice([90, 25])
    start = (np.array([1.5, -1.5]) + rng.choice([0, 0.25, -0.125], 2)) * cell
    start = start if seed % 4 else None
    coverage = rng.choice([60, 100])
    found = plan(
        z,
        start,
        cell,
        max_range=reach,
        max_slope=slope,
        coverage=coverage,
        view_cost=50,
        time_limit=1,
    )
    first = np.where(np.isnan(z), -1, 0)
    for seq, point in enumerate(found.viewpoints, 1):
        (place,) = oracle.places(point, cell)
        assert place == tuple(map(int, place))
        first[oracle.viewshed(z, cell, tuple(map(int, place)), reach=reach) & (first == 0)] = seq
        assert found.route.distance(point) < 1e-9
        assert found.stops[seq - 1].new_pct == pytest.approx(
            100 * (first == seq).sum() / (first >= 0).sum()
        )
    assert (found.seen == first).all()
    assert (found.status == "complete") == (
        (first > 0).sum() >= coverage / 100 * (first >= 0).sum() - 1e-9
    )
    length, climb, steepest = oracle.walk(z, cell, found.route)
    assert (found.length_m, found.climb_m) == pytest.approx((length, climb), abs=1e-6)
    assert found.total_cost == pytest.approx(50 * len(found.stops) + 0.72 * length + 6 * climb)
    assert steepest <= slope + 1e-6
    assert found.route.coords[0] == found.route.coords[-1]
    assert (
        start is None
        or found.route.coords[0] == pytest.approx(start)
        or "moved" in found.warnings[0]
    )


@given(seeds)
@settings(max_examples=10)
def test_no_stops_found_by_brute_force_beat_the_bound(seed):
    z = oracle.random_terrain(seed)[0][:4, :5]
    found = plan(z, at(1, 1), max_range=21, coverage=70, view_cost=3, time_limit=0.5)
    cells = [(x, y) for y, x in np.argwhere(np.isfinite(z)).tolist()]
    views = {cell: oracle.viewshed(z, (10, 10), cell, reach=21) for cell in cells}
    for count in (1, 2, 3):
        for stops in itertools.combinations(cells, count):
            if found.status == "complete" and np.any(
                [views[s] for s in stops], 0
            ).sum() >= 0.7 * len(cells):
                farthest = 10 * max(math.dist(stop, (1, 1)) for stop in stops)
                assert found.lower_bound <= 3 * count + 0.72 * 2 * farthest + 1e-9
    assert found.lower_bound is None or found.lower_bound <= found.total_cost + 1e-9


def test_a_far_point_is_seen_from_the_edge_of_its_range():
    found = plan(FLAT, at(2, 5), area=at(32, 5), max_range=100)
    assert found.viewpoints == (at(22, 5),)
    assert found.total_cost == pytest.approx(600 + 0.72 * 400) == pytest.approx(found.lower_bound)


def test_a_walk_is_straight_and_pays_for_its_climb_once():
    z = 0.5 * np.mgrid[:30, :40][1]
    found = visit(z, at(1, 2), at(38, 13))
    assert len(found.route.coords) == 3
    assert found.total_cost == pytest.approx(600 + 0.72 * 20 * math.hypot(37, 11) + 6 * 18.5)


def test_a_slope_limit_makes_hairpins():
    z = 3.0 * np.mgrid[:30, :40][1]
    found = visit(z, at(1, 15), at(20, 15), max_slope=10)
    assert oracle.walk(z, (10, 10), found.route)[2] <= 10
    assert 1 <= found.length_m / (2 * 57 / math.tan(math.radians(10))) < 1.1


@pytest.mark.parametrize("kind", ["line", "polygon", "void", "house"])
def test_a_diagonal_barrier_is_walked_round(kind):
    z = FLAT.copy()
    line = LineString([(0, 0), at(20, 20)])
    z[range(21), range(21)] = {"void": np.nan, "house": 30}.get(kind, 0)
    barrier = {"line": line, "polygon": line.buffer(1)}.get(kind)
    found = visit(z, at(8, 3), at(3, 8), no_walk=barrier, max_slope=30)
    assert not found.route.intersects(line)
    assert found.length_m < 4.4 * at(8, 3).distance(at(20, 20))


class TestPaths:
    #: They cross without a vertex, and the third stops 0.4 m short of the second.
    PATHS = (
        LineString([(0, -25), (400, -25)]),
        LineString([(203, 0), (203, -300)]),
        LineString([(203.4, -255), (400, -255)]),
    )

    def test_they_join_where_they_meet(self):
        found = visit(FLAT, at(1, 2), at(38, 25), paths=self.PATHS, off_path=0)
        assert found.length_m == pytest.approx(2 * (370 + 230), abs=0.01)
        assert found.path_cost == pytest.approx(0.72 * found.length_m)

    @pytest.mark.parametrize(("factor", "metres"), [(1.1, 1.1 * math.hypot(370, 230)), (3, 600)])
    def test_they_are_left_if_that_pays(self, factor, metres):
        found = visit(FLAT, at(1, 2), at(38, 25), paths=self.PATHS, off_path=factor)
        assert 0.95 < found.path_cost / (0.72 * 2 * metres) < 1.0001

    def test_they_may_be_steep(self):
        z = 9.0 * np.mgrid[:30, :40][1]
        found = visit(z, at(1, 2), at(11, 2), paths=self.PATHS, max_slope=5)
        assert (found.length_m, found.climb_m) == pytest.approx((200, 90))

    def test_keeping_to_them_may_leave_the_coverage_short(self):
        found = plan(FLAT, at(5, 9), paths=self.PATHS, off_path=0, max_range=60, time_limit=2)
        assert found.status == "partial"
        assert "moved 70 m" in found.warnings[0]
        assert "Ease OFF_PATH" in found.shortfalls[0]
        assert shapely.union_all(self.PATHS).buffer(5.01).covers(found.route)
        y, x = np.mgrid[:30, :40]
        in_range = (
            shapely.distance(shapely.union_all(self.PATHS), shapely.points(10 * x + 5, -10 * y - 5))
            <= 60
        )
        assert found.seen_pct > 90 * in_range.mean()


def test_no_stop_kept_stops_and_stops_that_are_done():
    forest = box(0, -300, 200, 0)
    values = {"max_range": 120, "coverage": 70, "time_limit": 2}
    found = plan(FLAT, at(0, 0), no_stop=forest, keep=at(3, 3), done=at(8, 22), **values)
    assert [point for point in found.viewpoints if forest.intersects(point)] == [at(3, 3)]
    assert (found.status, found.done[0].point) == ("complete", at(8, 22))
    assert found.seen[22, 8] == len(found.stops) + 1
    rest = plan(FLAT, at(0, 0), done=[*found.viewpoints, at(8, 22)], **values)
    assert (rest.total_cost, rest.seen_pct) == (0, found.seen_pct)


def test_a_greatest_cost_is_kept_and_used():
    z = mountains(60, 100)
    values = {"max_range": 150, "view_cost": 60, "time_limit": 2}
    little, more = (plan(z, at(5, 5), max_cost=most, **values) for most in (300, 1200))
    assert little.total_cost <= 300
    assert 1000 < more.total_cost <= 1200
    assert 0 < 2 * little.seen_pct < more.seen_pct < 90
    assert "MAX_COST buys no more" in more.shortfalls[0]


def test_every_cell_can_be_asked_for_and_a_run_repeats():
    z = mountains(16, 60)
    first, second = (plan(z, coverage=100, max_range=150, observer_height=15) for _ in range(2))
    assert (first.seen_pct, first.route) == (100, second.route)
    assert pickle.loads(pickle.dumps(first)).total_cost == first.total_cost
    assert first.plot().get_images()


def test_level_ground_among_hills_may_be_water():
    z = mountains(60, 30)
    z[:, 20:35] = 400
    assert "If that is water" in visit(z, at(2, 9), at(50, 9)).warnings[0]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"start": (-20, 5)}, "The start lies off DEM"),
        ({"start": at(3, 3)}, "The start lies on a cell with no data"),
        ({"start": at(9, 9), "no_walk": at(9, 9).buffer(30)}, "The start lies in NO_WALK"),
        ({"area": box(900, 900, 999, 999)}, "AREA lies off DEM"),
        ({"area": at(3, 3)}, "AREA holds no cell"),
        ({"paths": LineString([(-9, 9), (9, 9)])}, "No line of PATHS"),
        ({"add_stops": False}, "KEEP has no stops"),
        (
            {"start": at(0, 0), "keep": at(9, 9), "no_walk": at(9, 9).buffer(30).boundary},
            "cannot be reached: 1",
        ),
        ({"no_stop": box(-9, -999, 999, 9)}, "No place to stop"),
        ({"max_slope": 0}, "MAX_SLOPE is 0"),
        ({"cell_size": 9999}, "one cell wide"),
    ],
)
def test_refusals(values, cause):
    z = FLAT.copy()
    z[3, 3] = np.nan
    with pytest.raises(gwrp.InputError, match=cause):
        plan(z, **values)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(("view_cost", "is_kept"), [(600, True), (100, False)])
def test_numbered_stops_keep_their_order_if_that_costs_little(step, view_cost, is_kept):
    # Across the square is 83 m more than round it, which costs 60.
    crossed = [at(5, 5), at(15, 15), at(15, 5), at(5, 15)][::step]
    keep = geopandas.GeoDataFrame({"seq": [4, 3, 2, 1]}, geometry=crossed[::-1])
    found = visit(FLAT, None, keep, view_cost=view_cost)
    assert found.viewpoints[0] == crossed[0]
    assert (list(found.viewpoints) == crossed) == is_kept
    assert ("have a new order" in " ".join(found.warnings)) != is_kept
