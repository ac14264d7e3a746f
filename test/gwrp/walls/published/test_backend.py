import importlib.util
import sys

import numpy as np
import pytest
from scenes import as_floor
from shapes import L, comb, random_points

import gwrp
from gwrp.base.progress import Monitor
from gwrp.base.settings import Settings
from gwrp.geometry.cleaning import tidy
from gwrp.walls.planner import plan_floor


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
    known = "HiGHS" if importlib.util.find_spec("highspy") else "CBC"
    with pytest.raises(gwrp.DependencyError, match=rf"no solver 'abacus'.*{known}"):
        gwrp.plan_route(L, method=1, solver="abacus")


def test_without_pulp_the_search_works_and_the_others_give_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pulp", None)
    assert gwrp.plan_route(L, (9, 2)).total_cost == 20
    for method in (1, 2, 3):
        with pytest.raises(gwrp.DependencyError, match=r" install .*pulp highspy"):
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
