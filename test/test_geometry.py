import math

import numpy as np
import oracle
import pytest
import shapely
from hypothesis import given
from shapely import Polygon, box
from shapes import PINCH, L, jagged, random_floor, random_points, seeds

from gwrp.geometry.cleaning import repair, tidy
from gwrp.geometry.distances import Distances, point_distances
from gwrp.geometry.mesh import Mesh
from gwrp.geometry.outlines import visibility_polygon
from gwrp.geometry.scene import Scene
from gwrp.geometry.sensor import standing_room
from gwrp.geometry.stretches import edge_offsets, seen_stretches
from gwrp.geometry.triangulation import orientation
from gwrp.progress import SILENT
from gwrp.settings import Limits


def scene_of(floor, **limits):
    origin = np.floor(floor.bounds[:2])
    return Scene(tidy(shapely.transform(floor, lambda xy: xy - origin))[0], Limits(**limits))


def seen_from(scene, *point):
    walls = scene.sight.matrix(np.array([point], float)).indices
    return {frozenset([tuple(scene.walls.a[i]), tuple(scene.walls.b[i])]) for i in walls}


@given(seeds)
def test_stretches_agree_with_sight_lines_to_points_of_the_walls(seed):
    rng = np.random.default_rng(seed)
    limits = {"max_range": 7, "min_range": 1.5, "max_incidence": 70} if seed % 2 else {}
    scene = scene_of(random_floor(seed))
    mesh, points = scene.mesh, random_points(scene.floor, 5, rng)
    seen, offsets = seen_stretches(mesh, points, Limits(**limits)), edge_offsets(mesh)
    area = oracle.grown(scene.floor, 1e-8)
    for edge, share in zip(rng.integers(len(mesh.xy), size=60), rng.random(60)):
        a, b = mesh.xy[edge], mesh.ends[edge]
        at = offsets[edge] + share * math.dist(a, b)
        found = set(seen.point[(seen.low <= at) & (at <= seen.high)])
        truth = [oracle.sees_point(area, p, a + share * (b - a), b - a, **limits) for p in points]
        assert found == set(np.flatnonzero(truth))


def test_holes_outside_their_shell_are_further_parts():
    rings = [box(0, 0, 1, 1), box(3, 0, 5, 2), box(3.5, 0.5, 4, 1), box(7, 0, 8, 3)]
    for first in range(4):
        shell, *holes = [ring.exterior for ring in rings[first:] + rings[:first]]
        assert sorted(part.area for part in repair(Polygon(shell, holes))) == [1, 3, 3.75]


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


@given(seeds)
def test_sight_and_regions_agree_with_triangle_tests(seed):
    scene = scene_of(random_floor(seed))
    points = random_points(scene.floor, 12, np.random.default_rng(seed))
    area, walls = oracle.grown(scene.floor, 1e-8), scene.walls
    truth = [[oracle.sees(area, p, a, b) for a, b in zip(walls.a, walls.b)] for p in points]
    assert (scene.sight.matrix(points).toarray() == truth).all()
    assert (shapely.contains_xy(scene.regions.shapes, points[:, :1], points[:, 1:]) == truth).all()


@given(seeds)
def test_safe_and_generous_regions_bracket_the_limits(seed):
    limits = {"max_range": 7, "min_range": 0.8, "max_incidence": 65}
    scene = scene_of(random_floor(seed), **limits)
    points = random_points(scene.floor, 10, np.random.default_rng(seed))
    area, walls = oracle.grown(scene.floor, 1e-8), scene.walls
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


def test_a_pillar_inside_the_triangle_hides_a_wall_whose_ends_are_in_sight():
    scene = scene_of(box(0, 0, 10, 8).difference(box(4.8, 4, 5.2, 4.4)))
    assert all(scene.floor.covers(shapely.LineString([(5, 1), end])) for end in [(0, 8), (10, 8)])
    assert frozenset([(0, 8), (10, 8)]) not in seen_from(scene, 5, 1)


def test_the_border_of_a_region_counts():
    assert len(seen_from(scene_of(L), 4, 2)) == 6
    assert len(seen_from(scene_of(L), 4.0001, 2)) == 4


def test_a_sight_line_of_no_width_does_not_count():
    assert frozenset([(5, 5), (8, 5)]) not in seen_from(scene_of(PINCH), 1, 5)


def test_a_touch_starts_a_new_wall():
    floor = Polygon(box(0, 0, 8, 8).exterior, [[(4, 1e-9), (5, 2), (3, 2)]])
    assert len(scene_of(floor).walls) == 8


@given(seeds)
def test_visibility_polygons_hold_what_lines_reach(seed):
    scene, rng = scene_of(random_floor(seed)), np.random.default_rng(seed)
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


def test_no_path_squeezes_between_holes_that_touch():
    router = scene_of(PINCH).router
    path = router.path(*router.places(np.array([(4.0, 6.0), (6.0, 4.0)])))
    assert path.length == pytest.approx(2 * math.sqrt(5) + 6)


def test_overlapping_holes_stay_solid():
    floor = Polygon(
        box(0, 0, 10, 10).exterior, [box(2, 2, 6, 6).exterior, box(4, 4, 8, 8).exterior]
    )
    assert [part.area for part in repair(floor)] == [100 - 28]
