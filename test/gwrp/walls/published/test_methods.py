import math
import sys

import numpy as np
import oracle
import pytest
import shapely
from hypothesis import given, settings
from shapely import Polygon, box
from shapes import PILLAR, L, comb, jagged, random_floor, random_points, random_start, seeds, tiled
from test_geometry import scene_of

import gwrp
from benchmarks.generated import offices
from gwrp.floors import Floor
from gwrp.geometry.cleaning import tidy
from gwrp.planner import plan_floor
from gwrp.progress import Monitor
from gwrp.sampling.cells import TooMany, build_cells, extended_windows
from gwrp.sampling.domains import Domains, proven_ratio
from gwrp.settings import Settings
from gwrp.solvers.published.group_steiner import embed
from gwrp.units import Frame


def as_floor(polygon):
    return Floor(1, 0, "1", polygon, Frame(np.zeros(2), np.eye(2)))


def test_the_windows_of_the_l():
    begins, ends = extended_windows(scene_of(L))
    assert (begins == (4, 4)).all()
    expected = np.array([(0, 4), (0, 20 / 3), (4, 0), (20 / 3, 0)])
    assert np.array(sorted(ends.round(9).tolist())) == pytest.approx(expected)


def test_a_window_runs_on_to_its_last_meeting_with_the_boundary():
    floor = box(0, 0, 20, 8).difference(box(4, 3, 6, 5)).difference(box(12, 2, 14, 6))
    lines = shapely.linestrings(np.stack(extended_windows(scene_of(floor)), axis=1))
    assert shapely.LineString([(6, 5), (20, 5)]) in list(lines)


@settings(max_examples=10)
@given(seeds)
def test_cells_tile_the_floor_and_points_in_one_see_the_same_walls(seed):
    scene, rng = scene_of(random_floor(seed)), np.random.default_rng(seed)
    cells, area = build_cells(scene), oracle.grown(scene.floor, 1e-9)
    assert shapely.area(cells.shapes).sum() == pytest.approx(scene.floor.area, abs=1e-4)
    points = random_points(scene.floor, 25, rng)
    point, cell = shapely.STRtree(cells.shapes).query(shapely.points(points), "within")
    assert sorted(point) == list(range(25))
    for pair in zip(points[point], cells.inner_points[cell]):
        one, other = (
            [oracle.sees(area, p, *wall) for wall in oracle.walls_of(scene.floor)] for p in pair
        )
        assert one == other


def test_the_ratio_is_least_near_34_degrees():
    angles = np.arange(1, 89, 0.01)
    ratios = [proven_ratio(angle) for angle in angles]
    assert min(ratios) == pytest.approx(11.657, abs=1e-3)
    assert angles[np.argmin(ratios)] == pytest.approx(34, abs=0.1)


def test_samples_counted_on_paper():
    # A square has no windows: its samples are four corners and the inner tip of four diamonds.
    rise = 2 * math.tan(math.radians(34))
    tips = [(2, rise), (2, 4 - rise), (rise, 2), (4 - rise, 2)]
    samples = Domains(scene_of(box(0, 0, 4, 4)), 34).samples()
    assert (
        shapely.MultiPoint(samples).hausdorff_distance(
            shapely.MultiPoint([*tips, *box(0, 0, 4, 4).exterior.coords])
        )
        < 1e-9
    )
    assert len(samples) == 8
    # A fifth vertex at (1, 0) makes a fifth tip, and its line meets the top wall and that
    # wall's diamond. It is at the end of every other edge: 5 + 5 + 2.
    floor = Polygon([(0, 0), (1, 0), (4, 0), (4, 4), (0, 4)])
    assert len(Domains(scene_of(floor), 34).samples()) == 12


def test_too_many_samples_are_refused_with_an_estimate():
    with pytest.raises(TooMany, match=r"about [\d,]+ samples; the limit is 500,000"):
        Domains(scene_of(offices(400)), 34)


@given(seeds)
def test_a_random_tree_never_shortens_a_distance(seed):
    from scipy.sparse.csgraph import dijkstra

    rng = np.random.default_rng(seed)
    points = rng.integers(0, 6, (20, 2))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    tree = embed(distance, rng)
    assert tree.nnz == tree.shape[0] - 1
    assert (dijkstra(tree, directed=False)[:20, :20] >= distance - 1e-9).all()


@settings(max_examples=15)
@given(seeds)
def test_exact_equals_brute_force_between_the_lp_and_the_approximations(seed):
    rng = np.random.default_rng(seed)
    floor = tidy(jagged(rng, corners=9))[0]
    first, *others = random_points(floor, 9, rng)
    start, points = (first if seed % 2 else None), np.array(others)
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
    assert "optimality is not proven" in plan.warnings[-1]


def test_method_2_is_seeded():
    routes = [
        gwrp.plan_route(PILLAR, (1, 1), method=2, seed=seed).route for seed in (0, 0, 1, 2, 3)
    ]
    assert routes[0] == routes[1]
    assert len(set(routes)) > 1


def test_every_installed_solver_agrees_and_stays_silent(capfd):
    import pulp

    points = random_points(comb(3), 25, np.random.default_rng(1))
    names = pulp.listSolvers(onlyAvailable=True)
    capfd.readouterr()
    for method, value in ((1, "lp_value"), (3, "total_cost")):
        choices = [Settings(method=method, solver=name.lower()) for name in names]
        plans = [
            plan_floor(as_floor(tidy(comb(3))[0]), each, Monitor(), np.ones(2), None, points)
            for each in choices
        ]
        assert [getattr(plan, value) for plan in plans] == pytest.approx(
            [getattr(plans[0], value)] * len(names), rel=1e-3
        )
    assert capfd.readouterr().out == ""


def test_an_unknown_solver_lists_the_known():
    with pytest.raises(gwrp.DependencyError, match=r"no solver 'abacus'.*HiGHS"):
        gwrp.plan_route(L, method=1, solver="abacus")


def test_without_pulp_the_search_works_and_the_others_give_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pulp", None)
    assert gwrp.plan_route(L, (9, 2)).total_cost == 20
    for method in (1, 2, 3):
        with pytest.raises(gwrp.DependencyError, match=r"-m pip install pulp highspy"):
            gwrp.plan_route(L, method=method)


def test_cbc_works_when_the_temporary_folder_has_a_space(tmp_path, monkeypatch):
    import pulp

    if "PULP_CBC_CMD" not in pulp.listSolvers(onlyAvailable=True):
        pytest.skip("this PuLP has no CBC")
    (tmp_path / "Local Settings").mkdir()
    for name in ("TMPDIR", "TMP", "TEMP"):
        monkeypatch.setenv(name, str(tmp_path / "Local Settings"))
    plan = gwrp.plan_route(L, (9, 2), method=1, solver="PULP_CBC_CMD")
    assert plan.lp_value == pytest.approx(gwrp.plan_route(L, (9, 2), method=1).lp_value)
