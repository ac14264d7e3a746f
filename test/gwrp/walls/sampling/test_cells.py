import numpy as np
import oracle
import pytest
import shapely
from hypothesis import given, settings
from scenes import scene_of
from shapely import box
from shapes import L, random_floor, random_points, seeds

from gwrp.walls.sampling.cells import build_cells, extended_windows


def test_the_windows_of_the_l():
    begins, ends = extended_windows(scene_of(L))
    assert (begins == (4, 4)).all()
    expected = np.array([(0, 4), (0, 20 / 3), (4, 0), (20 / 3, 0)])
    assert np.array(sorted(ends.round(9).tolist())) == pytest.approx(expected)


def test_a_window_runs_on_to_its_last_meeting_with_the_boundary():
    floor = box(0, 0, 20, 8).difference(box(4, 3, 6, 5)).difference(box(12, 2, 14, 6))
    lines = shapely.linestrings(np.stack(extended_windows(scene_of(floor)), axis=1))
    assert shapely.LineString([(6, 5), (20, 5)]) in list(lines)


@settings(max_examples=10)
@given(seeds)
def test_cells_tile_the_floor_and_points_in_one_see_the_same_walls(seed):
    scene = scene_of(random_floor(seed))
    rng = np.random.default_rng(seed)
    cells = build_cells(scene)
    area = oracle.grown(scene.floor, 1e-9)
    assert shapely.area(cells.shapes).sum() == pytest.approx(scene.floor.area, abs=1e-4)
    points = random_points(scene.floor, 25, rng)
    point, cell = shapely.STRtree(cells.shapes).query(shapely.points(points), "within")
    assert sorted(point) == list(range(25))
    for pair in zip(points[point], cells.inner_points[cell]):
        one, other = (
            [oracle.sees(area, p, *wall) for wall in oracle.walls_of(scene.floor)] for p in pair
        )
        assert one == other
