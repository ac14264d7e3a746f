import pytest
from shapes import ROOM

import gwrp


def test_a_start_near_standing_room_is_moved_with_a_warning():
    plan = gwrp.plan_route(ROOM, (-0.4, 2), clearance=0.5)
    assert plan.route.coords[0] == pytest.approx((0.5, 2))
    assert "moved 0.900 m" in plan.warnings[0]
