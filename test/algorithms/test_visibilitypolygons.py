import pytest
from layers import placed
from shapely import Point
from shapes import L


def test_visibility_polygons_and_wall_regions(run, layer):
    floor = layer(placed(L))
    done = run(
        "visibilitypolygons",
        INPUT=floor,
        VIEWPOINTS=layer(*(placed(Point(x, 0)) for x in (2, 8, 30))),
    )
    assert [(row.geometry.area, row.n_walls) for row in done["OUTPUT"]] == [(64, 6), (48, 3)]
    assert "One point lies on no floor" in done["log"]
    regions = run("wallregions", INPUT=floor)["OUTPUT"]
    assert [row.area_m2 for row in regions] == pytest.approx(
        [40 + 16 / 3, 40, 40, 40, 40, 40 + 16 / 3]
    )
    walls = run("planroute", INPUT=floor)["WALLS"]
    assert all(
        a.wall_id == b.wall_id and a.geometry.covers(b.geometry) for a, b in zip(regions, walls)
    )
