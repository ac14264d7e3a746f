import numpy as np
import oracle
import pytest
from hypothesis import given, settings
from scenes import as_floor
from shapes import PILLAR, L, comb, jagged, random_points, random_start, seeds, tiled

import gwrp
from benchmarks.generated import offices
from gwrp.base.progress import Monitor
from gwrp.base.settings import Settings
from gwrp.geometry.cleaning import tidy
from gwrp.walls.planner import plan_floor


@settings(max_examples=15)
@given(seeds)
def test_exact_equals_brute_force_between_the_lp_and_the_approximations(seed):
    rng = np.random.default_rng(seed)
    floor = tidy(jagged(rng, corners=9))[0]
    first, *others = random_points(floor, 9, rng)
    start = first if seed % 2 else None
    points = np.array(others)
    view_cost = (0.5, 10)[seed // 2 % 2]
    plans = [
        plan_floor(as_floor(floor), Settings(view_cost, method=m), Monitor(), start, None, points)
        for m in range(4)
    ]
    best = oracle.best_over(floor, points, None if start is None else tuple(start), view_cost, 1)
    assert plans[3].total_cost == pytest.approx(best, abs=1e-4)
    assert "optimal over the candidates" in plans[3].notes[0]
    assert max(plans[1].lp_value, plans[3].lp_value) <= best + 1e-4
    for plan in plans:
        oracle.assert_feasible(floor, plan, start)
        assert plan.lower_bound <= best + 1e-6
        assert best <= plan.total_cost + 1e-4
        assert {point.coords[0] for point in plan.viewpoints} <= set(map(tuple, points))


@settings(max_examples=3)
@given(seeds)
def test_the_bound_holds_against_every_method(seed):
    floor = tiled(np.random.default_rng(seed), 3)
    start = random_start(floor, seed)
    plans = [gwrp.plan_route(floor, start, method=method, time_limit=2) for method in range(4)]
    for plan in plans:
        oracle.assert_feasible(floor, plan, start)
    assert max(plan.lower_bound for plan in plans) <= min(plan.total_cost for plan in plans) + 1e-6


@pytest.mark.parametrize(
    ("floor", "start", "optimum"), [(L, (9, 2), 20), (PILLAR, None, 28), (comb(2), None, 26)]
)
def test_the_optimum_over_the_samples_is_within_the_proven_ratio(floor, start, optimum):
    plan = gwrp.plan_route(floor, start, method=3)
    assert "Using all" in plan.notes[0]
    assert "optimal over the candidates" in plan.notes[1]
    assert optimum - 1e-6 <= plan.total_cost <= 11.657 * optimum


def test_a_larger_floor_gets_a_reduced_set_and_no_guarantee():
    plan = gwrp.plan_route(offices(50), method=2)
    assert "11.657 guarantee no longer applies" in plan.warnings[0]


def test_exact_out_of_time_gives_its_best_and_says_so():
    floor = offices(100)
    plan = gwrp.plan_route(floor, method=3, time_limit=1e-6)
    oracle.assert_feasible(floor, plan)
    assert "optimality is not proven" in " ".join(plan.warnings)
