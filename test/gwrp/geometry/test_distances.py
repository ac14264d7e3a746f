import numpy as np
import oracle
import pytest
import shapely
from hypothesis import given
from scenes import scene_of
from shapes import jagged, random_points, seeds

from gwrp.geometry.distances import (
    Distances,
    distances_from,
    end_distances,
    group_distances,
    point_distances,
)


@given(seeds)
def test_all_kinds_of_distance_agree_with_the_full_visibility_graph(seed):
    rng = np.random.default_rng(seed)
    scene = scene_of(jagged(rng))
    points = np.r_[random_points(scene.floor, 5, rng), scene.mesh.xy[:2]]
    truth = oracle.walking_distances(scene.floor, points)
    router = scene.router
    places = router.places(points)
    assert Distances(router, points).full() == pytest.approx(truth, abs=1e-4)
    assert point_distances(router, points) == pytest.approx(truth, abs=1e-4)
    assert distances_from(router, points[4:6], points) == pytest.approx(truth[4:6], abs=1e-4)
    assert np.array([[router.path(p, q).length for q in places] for p in places]) == pytest.approx(
        truth, abs=1e-6
    )


@given(seeds)
def test_no_walk_between_two_segments_beats_the_blend_of_their_ends(seed):
    rng = np.random.default_rng(seed)
    scene = scene_of(jagged(rng))
    ends = np.r_[random_points(scene.floor, 30, rng), scene.mesh.xy]
    pairs = ends[rng.integers(len(ends), size=(60, 2))]
    pairs = pairs[shapely.covers(scene.floor, shapely.convex_hull(shapely.multipoints(pairs)))][:6]
    middles = pairs.mean(axis=1)
    halves = (pairs[:, 0] - pairs[:, 1]) / 2
    table = end_distances(scene.router, middles, halves)
    least = group_distances(scene.router, middles, np.arange(len(pairs)), halves)
    for shares in (rng.random(len(pairs)), rng.integers(2, size=len(pairs))):
        truth = oracle.walking_distances(scene.floor, middles + (2 * shares[:, None] - 1) * halves)
        blend = np.kron(np.eye(len(pairs)), [1, 1]) * np.c_[shares, 1 - shares].ravel()
        assert (blend @ table @ blend.T <= truth + 1e-4).all()
        assert (least <= truth + 1e-4).all()


def test_segments_that_face_each_other_lose_nothing_for_their_width():
    router = scene_of(shapely.box(0, 0, 10, 10)).router
    table = end_distances(router, np.array([(2.0, 5), (8, 5)]), np.array([(0.0, 2), (0, 2)]))
    assert table[:2, 2:] == pytest.approx(6)
