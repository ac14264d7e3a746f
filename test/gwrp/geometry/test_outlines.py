import numpy as np
import pytest
import shapely
from hypothesis import given
from scenes import scene_of
from shapes import L, random_floor, random_points, seeds

from gwrp.geometry.outlines import visibility_polygon


@given(seeds)
def test_visibility_polygons_hold_what_lines_reach(seed):
    scene = scene_of(random_floor(seed))
    rng = np.random.default_rng(seed)
    eye, *targets = random_points(scene.floor, 40, rng)
    view = visibility_polygon(scene.mesh, eye)
    assert view.is_valid
    for target in targets:
        assert view.contains(shapely.Point(target)) == scene.floor.covers(
            shapely.LineString([eye, target])
        )


@pytest.mark.parametrize(
    ("eye", "area"), [((4, 4), 64), ((0, 0), 64), ((10, 4), 40), ((7, 4), 40), ((8, 0), 48)]
)
def test_visibility_from_a_vertex_or_a_wall(eye, area):
    assert visibility_polygon(scene_of(L).mesh, np.array(eye, float)).area == pytest.approx(area)
