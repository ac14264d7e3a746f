import pytest
from layers import placed
from shapely import LineString
from shapes import comb


def test_the_fewest_viewpoints_on_a_route(run, layer):
    route = layer(placed(LineString([(0.5, 1), (9.5, 1)])))
    done = run("viewpointsonroute", INPUT=layer(placed(comb(4))), ROUTE=route)
    assert [int(stop.geometry.x - 500_000) for stop in done["VIEWPOINTS"]] == pytest.approx(
        [0, 4, 8], abs=1
    )
    assert all(
        stop.dist_m == pytest.approx(stop.geometry.x - 500_000.5) for stop in done["VIEWPOINTS"]
    )
    assert done["UNSEEN_LENGTH"] == pytest.approx(6 + 1 + 8)
    assert {wall.reason for wall in done["WALLS"] if not wall.seen} == {
        "no point of the route sees all of it"
    }
