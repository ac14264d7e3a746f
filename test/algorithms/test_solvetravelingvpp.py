import pytest
from layers import placed
from shapely import Point
from shapes import L


@pytest.mark.parametrize("method", [0, 1, 2, 3])
def test_planning_from_given_points(run, layer, method):
    inputs = {"INPUT": layer(placed(L)), "START": layer(placed(Point(9, 2))), "METHOD": method}
    done = run(
        "solvetravelingvpp", CANDIDATES=layer(*(placed(Point(x, 2)) for x in (3, 8))), **inputs
    )
    assert done["VIEWPOINTS"][-1].geometry == placed(Point(3, 2))
    assert (done["TOTAL_COST"], done["VIEW_FREQUENCY"], done["LOWER_BOUND"]) == (22, 2, 20)
    assert done["LP_VALUE"] == (pytest.approx(22) if method in (1, 3) else None)
    done = run("solvetravelingvpp", CANDIDATES=layer(placed(Point(8, 2))), **inputs)
    assert (done["ROUTE"][0].status, done["UNSEEN_LENGTH"]) == ("partial", 20)
