"""The bound is never false: floors on which it could be, and a slice of ``make soak``."""

import os

import pytest
import shapely
import soak
from shapely import box
from shapes import L

import gwrp
from gwrp.outputs.summary import Totals
from gwrp.walls import length_bound, pool
from gwrp.walls.regions import Regions

FLOORS = 8 * int(os.environ.get("GWRP_EXAMPLES", 25))


@pytest.mark.parametrize("first", range(4))
def test_a_slice_of_the_soak(first):
    assert sum(soak.check(seed) for seed in range(first, FLOORS, 4)) > 0.2 * FLOORS


@pytest.mark.parametrize("seed", [6674, 9046])
def test_a_region_keeps_its_tip_where_corners_are_in_line(seed):
    assert soak.check(seed)


def test_no_stop_lies_on_both_sides_of_a_sliver_that_touches_a_wall():
    assert soak.check(2893)


@pytest.mark.parametrize(
    ("owner", "name", "spoil", "fault"),
    [
        (length_bound, "gate_distances", lambda table: table + 0.05, "tabled distance|above"),
        (length_bound, "region_distances", lambda table: table * 1.05, "tabled distance|above"),
        (pool, "maximal_cells", lambda cells: (cells[0][:-1], cells[1][:-1]), "any cell"),
    ],
)
def test_the_soak_notices_a_false_step(monkeypatch, owner, name, spoil, fault):
    real = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: spoil(real(*arguments)))
    with pytest.raises(AssertionError, match=fault):
        for seed in range(0, 800, 4):
            soak.check(seed)


def test_the_soak_notices_a_lost_window(monkeypatch):
    real = Regions.windows.func
    monkeypatch.setattr(Regions, "windows", property(lambda regions: real(regions)[1:]))
    with pytest.raises(AssertionError, match=r"no gate|above|any cell"):
        for seed in range(200):
            soak.check(seed)


@pytest.mark.parametrize(
    ("ring", "start", "options", "known"),
    [
        (  # The start is moved onto the edge of the clearance, and so of a wall's region.
            "2 4,2.967 4,2.387 4.774,1.154 2.308,1.154 3.308,2.251 4.955,2.151 5.089,-0.933 4.575,"
            "0.067 9.575,3.182 7.083,7.497 9.96,4.497 1.96,4 2.623,4 2,2 2,2 4",
            (2.967, 4),
            {"view_cost": 0, "clearance": 0.4, "max_wall_length": 1},
            2.56156,
        ),
        (  # In these two, a region's border runs along a wall and on across a doorway.
            "9 -1.6,0 -1.6,0 2.1,3.4 2.1,3.4 0.3,0.6 0.3,0.6 0,3.7 0,3.7 3.6,8.7 3.6,8.7 0.3,"
            "4.9 0.3,4.9 0,9 0,9 -1.6",
            (6.2, 1.2),
            {"view_cost": 180, "travel_cost": 1.5, "max_wall_length": 1},
            558.942,
        ),
        (
            "5 0,5 -0.93,0 -0.93,0 0,2 0,2 0.3,0 0.3,0 4.03,4.7 4.03,4.7 0.3,2.7 0.3,2.7 0,5 0",
            (2.35, 2.17),
            {},
            24.34001,
        ),
    ],
)
def test_the_bound_is_below_a_known_plan_and_near_it(ring, start, options, known):
    floor = shapely.from_wkt(f"POLYGON(({ring}))")
    plan = gwrp.plan_route(floor, start, min_range=0.3, max_range=15, **options)
    assert 0.97 * known <= plan.lower_bound <= min(known, plan.total_cost)


def test_a_bound_above_the_cost_is_left_out(monkeypatch):
    monkeypatch.setattr("gwrp.walls.proof.length_bounds", lambda *_: [10.001])
    plan = gwrp.plan_route(L, (9, 2))
    assert (plan.total_cost, plan.lower_bound, plan.gap_pct) == (20, None, None)
    assert "above the cost" in plan.warnings[0]
    totals = Totals.of([plan, gwrp.plan_route(L)])
    assert totals.bound is None
    assert "No plan" not in " ".join(totals.sentences())


def test_the_bound_says_that_it_is_for_walls_as_they_were_cut():
    scanner = {"min_range": 0.6, "max_range": 15, "max_incidence": 70, "clearance": 0.4}
    coarse, fine = (
        gwrp.plan_route(box(0, 0, 56, 20), None, 180, 1.5, **scanner, max_wall_length=longest)
        for longest in (0, 1)
    )
    assert fine.total_cost < coarse.lower_bound
    said = " ".join(Totals.of([coarse]).sentences())
    assert "No plan can cost less" not in said
    assert "each of these pieces" in said
    assert "MAX_WALL_LENGTH" in said
