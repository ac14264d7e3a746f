import numpy as np
import oracle
import shapely
from hypothesis import given
from scenes import scene_of, seen_from
from shapely import box
from shapes import PINCH, L, random_floor, random_points, seeds


@given(seeds)
def test_sight_and_regions_agree_with_triangle_tests(seed):
    scene = scene_of(random_floor(seed))
    points = random_points(scene.floor, 12, np.random.default_rng(seed))
    area = oracle.grown(scene.floor, 1e-8)
    walls = scene.walls
    truth = [[oracle.sees(area, p, a, b) for a, b in zip(walls.a, walls.b)] for p in points]
    assert (scene.sight.matrix(points).toarray() == truth).all()
    assert (shapely.contains_xy(scene.regions.shapes, points[:, :1], points[:, 1:]) == truth).all()


@given(seeds)
def test_safe_and_generous_regions_bracket_the_limits(seed):
    limits = {"max_range": 7, "min_range": 0.8, "max_incidence": 65}
    scene = scene_of(random_floor(seed), **limits)
    points = random_points(scene.floor, 10, np.random.default_rng(seed))
    area = oracle.grown(scene.floor, 1e-8)
    walls = scene.walls
    truth = np.array(
        [
            [
                oracle.sees(area, p, a, b) and oracle.within_limits(p, a, b, **limits)
                for a, b in zip(walls.a, walls.b)
            ]
            for p in points
        ]
    )
    generous = scene.generous_regions(np.arange(len(walls))).shapes
    assert (scene.sight.matrix(points).toarray() == truth).all()
    assert (shapely.contains_xy(scene.regions.shapes, points[:, :1], points[:, 1:]) <= truth).all()
    assert (shapely.contains_xy(generous, points[:, :1], points[:, 1:]) >= truth).all()


def test_a_pillar_inside_the_triangle_hides_a_wall_whose_ends_are_in_sight():
    scene = scene_of(box(0, 0, 10, 8).difference(box(4.8, 4, 5.2, 4.4)))
    assert all(scene.floor.covers(shapely.LineString([(5, 1), end])) for end in [(0, 8), (10, 8)])
    assert frozenset([(0, 8), (10, 8)]) not in seen_from(scene, 5, 1)


def test_the_border_of_a_region_counts():
    assert len(seen_from(scene_of(L), 4, 2)) == 6
    assert len(seen_from(scene_of(L), 4.0001, 2)) == 4


def test_a_sight_line_of_no_width_does_not_count():
    assert frozenset([(5, 5), (8, 5)]) not in seen_from(scene_of(PINCH), 1, 5)
