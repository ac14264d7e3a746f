import numpy as np
import oracle
import pytest
from hypothesis import given
from scenes import scene_of
from shapes import jagged, random_points, seeds

from gwrp.geometry.distances import Distances, point_distances


@given(seeds)
def test_all_three_kinds_of_distance_agree_with_the_full_visibility_graph(seed):
    rng = np.random.default_rng(seed)
    scene = scene_of(jagged(rng))
    points = np.r_[random_points(scene.floor, 5, rng), scene.mesh.xy[:2]]
    truth, router = oracle.walking_distances(scene.floor, points), scene.router
    places = router.places(points)
    assert Distances(router, points).full() == pytest.approx(truth, abs=1e-4)
    assert point_distances(router, points) == pytest.approx(truth, abs=1e-4)
    assert np.array([[router.path(p, q).length for q in places] for p in places]) == pytest.approx(
        truth, abs=1e-6
    )
