import pytest
from shapely import LineString, box
from shapes import PILLAR, L

import gwrp


def test_targets_choose_the_walls():
    plan = gwrp.plan_route(PILLAR, targets=box(4, 3, 6, 5))
    assert [wall.length_m for wall in plan.walls] == [2] * 4
    assert plan.total_cost == pytest.approx(20 + 8)
    plan = gwrp.plan_route(L, (9, 2), targets=LineString([(2, 0.02), (7, 0.02)]))
    assert [wall.line.bounds for wall in plan.walls] == [pytest.approx((2, 0, 7, 0))]
    assert plan.total_cost == 10
