import numpy as np
import shapely
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import ndimage

from gwrp.geometry.straighten import straightened_inwards


def blob(seed):
    cells = ndimage.gaussian_filter(np.random.default_rng(seed).random((40, 40)), 1.5) > 0.48
    y, x = np.nonzero(cells)
    parts = shapely.get_parts(shapely.union_all(shapely.box(x, y, x + 1, y + 1)))
    return max(parts, key=shapely.area).simplify(0)


def test_a_pillar_that_lost_its_corner_cells_is_square_again():
    room = shapely.box(0, 0, 20, 20)
    pillar = shapely.box(8, 8, 13, 13)
    worn = shapely.box(8, 9, 13, 12).union(shapely.box(9, 8, 12, 13))
    assert straightened_inwards(room.difference(worn), 1.5).equals(room.difference(pillar))


def test_ragged_outlines_lose_about_half_of_their_corners():
    areas = [blob(seed) for seed in range(30)]
    kept = shapely.get_num_coordinates([straightened_inwards(area, 1.5) for area in areas])
    assert kept.sum() < 0.55 * shapely.get_num_coordinates(areas).sum()


@given(st.integers(0, 10**6))
@example(847810)  # Many small obstacles, each of which keeps four corners at least.
def test_straight_walls_never_enter_a_blocked_cell_and_stay_near(seed):
    area = blob(seed)
    straight = straightened_inwards(area, 1.5)
    assert straight.is_valid
    assert straight.difference(area).area < 1e-6
    assert area.buffer(-1.55).difference(straight).area < 1e-6
    assert shapely.get_num_coordinates(straight) < 0.6 * shapely.get_num_coordinates(area)
