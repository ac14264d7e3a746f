import numpy as np
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from gwrp.geometry.straighten import straightened_inwards


@given(st.integers(0, 10**6))
def test_straight_walls_never_enter_a_blocked_cell_and_stay_near(seed):
    cells = ndimage.gaussian_filter(np.random.default_rng(seed).random((40, 40)), 1.5) > 0.48
    y, x = np.nonzero(cells)
    area = max(
        shapely.get_parts(shapely.union_all(shapely.box(x, y, x + 1, y + 1))), key=shapely.area
    )
    straight = straightened_inwards(area, 1.5)
    assert straight.is_valid
    assert straight.difference(area).area < 1e-6
    assert area.buffer(-1.55).difference(straight).area < 1e-6
    assert shapely.get_num_coordinates(straight) < 0.6 * shapely.get_num_coordinates(
        area.simplify(0)
    )
