import oracle
import pytest
import shapely
from hypothesis import given
from scenes import scene_of
from shapely import box
from shapes import random_floor, seeds

from gwrp.geometry.cleaning import tidy
from gwrp.geometry.mesh import Mesh
from gwrp.geometry.triangulation import orientation


def test_orientation_is_exact_where_floats_give_zero():
    assert orientation((0.5, 0.5 + 2**-53), (12.0, 12.0), (24.0, 24.0)) > 0


@given(seeds)
def test_triangles_tile_the_floor(seed):
    scene = scene_of(random_floor(seed))
    triangles = shapely.polygons(scene.mesh.triangles)
    assert shapely.area(triangles).sum() == pytest.approx(scene.floor.area)
    assert shapely.covers(oracle.grown(scene.floor, 1e-7), triangles).all()


def test_cocircular_and_collinear_vertices_are_all_kept():
    floor = tidy(shapely.Point(0, 0).buffer(9, 64).difference(box(-2, -2, 2, 2).segmentize(0.1)))[0]
    mesh = Mesh(floor)
    assert len(mesh.triangles) == len(mesh.xy) == 256 + 160
