import math

import pytest
from shapely import box
from shapes import ROOM

import gwrp


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"view_cost": -1}, "VIEW_COST"),
        ({"travel_cost": math.nan}, "TRAVEL_COST"),
        ({"max_range": math.inf}, "MAX_RANGE"),
        ({"view_cost": 0, "travel_cost": 0}, "both 0"),
        ({"min_range": 5, "max_range": 5}, "MIN_RANGE"),
        ({"clearance": 3, "max_range": 2}, "CLEARANCE"),
        ({"clearance": 3}, "Lower CLEARANCE"),
        ({"walk_clearance": -1}, "WALK_CLEARANCE"),
        ({"max_incidence": 0}, "MAX_INCIDENCE"),
        ({"method": 4}, "METHOD"),
        ({"plan_units": 9}, "PLAN_UNITS"),
        ({"start": (20, 20)}, "No start point"),
        ({"start": (-0.9, 2), "clearance": 0.5}, "1.40 m"),
        ({"start": "door"}, "no geometry"),
        ({"max_wall_length": 1e-9}, "limit is 50000"),
        ({"max_range": 1e-4}, "limit is 50000"),
        ({"targets": box(50, 50, 60, 60)}, "TARGETS"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(gwrp.InputError, match=cause):
        gwrp.plan_route(ROOM, **arguments)


def test_keywords_are_real():
    assert gwrp.plan_route(ROOM, None, 3, 1).total_cost == 3
    with pytest.raises(TypeError, match=r"plan_route\(\) got an unexpected keyword.*max_rnage"):
        gwrp.plan_route(ROOM, max_rnage=5)
    with pytest.raises(TypeError, match="4 positional arguments but 5"):
        gwrp.plan_route(ROOM, None, 3, 1, 5)
