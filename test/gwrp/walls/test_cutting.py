import math

import oracle
import pytest
from shapely import box
from shapes import ROOM

import gwrp


def test_long_walls_are_cut_into_equal_pieces():
    lengths = [wall.length_m for wall in gwrp.plan_route(ROOM, max_wall_length=3).walls]
    assert sorted(lengths) == pytest.approx([2.5] * 4 + [8 / 3] * 6)


def test_a_wall_too_long_to_see_is_cut_until_it_can_be():
    corridor = box(0, 0, 60, 2)
    limits = {"max_range": 15, "max_incidence": 70, "clearance": 0.4}
    plan = gwrp.plan_route(corridor, **limits)
    oracle.assert_feasible(corridor, plan, **limits)
    assert plan.status == "complete"
    assert max(wall.length_m for wall in plan.walls) <= 2 * 1.6 * math.tan(math.radians(70))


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
