import numpy as np
import pytest
from layers import placed
from shapely import LineString, Point, affinity, box
from shapes import NARROW_DOOR, PILLAR, L

from benchmarks.generated import offices


def test_checking_a_plan_drawn_by_hand(run, layer):
    floor = layer(placed(L))
    stop = layer(placed(Point(9, 2)))
    done = run(
        "checkplan",
        INPUT=floor,
        VIEWPOINTS=stop,
        ROUTE=layer(placed(LineString([(9, 2), (2, 9), (9, 2)]))),
    )
    assert done["UNSEEN_LENGTH"] == pytest.approx(6 + 4 + 10)
    assert done["TOTAL_COST"] == pytest.approx(10 + 14 * 2**0.5)
    assert (done["ROUTE_INSIDE"], done["LOWER_BOUND"]) == (False, 10)
    done = run(
        "checkplan", INPUT=floor, VIEWPOINTS=layer(placed(Point(4.000005, 2)), placed(Point(8, 8)))
    )
    assert (done["UNSEEN_LENGTH"], done["TOTAL_COST"], done["ROUTE_INSIDE"]) == (0, 20, None)
    assert "One viewpoint is off the floor" in done["log"]


def test_a_check_agrees_with_the_planner_on_stacked_floors_under_limits(run, layer):
    floors = layer(
        *(placed(each, 4326) for each in (NARROW_DOOR, PILLAR, box(0, 0, 40, 2))), crs=4326
    )
    limits = {"MAX_RANGE": 8, "MIN_RANGE": 0.5, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
    planned = run("planroute", INPUT=floors, **limits)
    files = {name: planned["files"][name] for name in ("VIEWPOINTS", "ROUTE")}
    checked = run("checkplan", INPUT=floors, **files, **limits)
    assert checked["ROUTE_INSIDE"] is True
    for name in ("TOTAL_COST", "VIEWPOINT_COUNT", "UNSEEN_LENGTH"):
        assert checked[name] == pytest.approx(planned[name])
    assert (
        run("checkplan", INPUT=floors, **files, **{**limits, "MAX_RANGE": 4})["UNSEEN_LENGTH"] > 20
    )


SCANNER = {"MIN_RANGE": 0.6, "MAX_RANGE": 15, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}


@pytest.mark.parametrize("limits", [{}, {**SCANNER, "WALK_CLEARANCE": 0.25}])
def test_a_plan_passes_its_check_with_stops_rounded_as_printed(run, layer, limits):
    floor = layer(placed(affinity.rotate(offices(100), 17)))
    planned = run("planroute", INPUT=floor, **limits)
    stops = layer(*(Point(np.round(stop.geometry.coords[0], 3)) for stop in planned["VIEWPOINTS"]))
    done = run(
        "checkplan", INPUT=floor, VIEWPOINTS=stops, ROUTE=planned["files"]["ROUTE"], **limits
    )
    assert (done["UNSEEN_LENGTH"], done["SEEN_PCT"]) == (0, pytest.approx(100))
    assert "misses" not in done["log"]


def test_a_check_gives_both_figures_and_names_stops(run, layer):
    stops = layer(placed(Point(8, 0.39)), placed(Point(9, 2)), seq=[7, 8])
    route = layer(placed(LineString([(9, 2), (7, 2), (9, 2)])))
    done = run("checkplan", INPUT=layer(placed(L)), VIEWPOINTS=stops, ROUTE=route, CLEARANCE=0.4)
    # The first stop sees the west wall up to its sight line past the corner (4, 4).
    assert done["SEEN_PCT"] == pytest.approx(100 * (20 + 4 + 3.61) / 40)
    assert done["UNSEEN_LENGTH"] == pytest.approx(20)
    assert "too near a wall, by 10.0 mm: 7." in done["log"]
    assert "misses 1 of its stops: 7." in done["log"]
    assert "50.0 % is in walls that one stop sees whole, and 69.0 % is seen point" in done["log"]
