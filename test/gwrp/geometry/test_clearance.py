import numpy as np
import shapely
from hypothesis import given
from scenes import scene_of
from shapes import random_floor, random_points, seeds

from gwrp.base.progress import SILENT
from gwrp.geometry.clearance import standing_room


@given(seeds)
def test_standing_room_brackets_the_clearance(seed):
    scene = scene_of(random_floor(seed))
    points = shapely.points(random_points(scene.floor, 400, np.random.default_rng(seed)))
    clear = shapely.distance(points, scene.floor.boundary) >= 0.3
    safe, generous = (
        shapely.MultiPolygon(standing_room(scene.mesh, 0.3, side, SILENT)) for side in (True, False)
    )
    assert safe.distance(scene.floor.boundary) >= 0.3 - 1e-6
    assert (shapely.contains(generous, points) >= clear).all()
