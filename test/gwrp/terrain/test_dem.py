import numpy as np
import pytest
from shapely import Point, box

import gwrp
from gwrp.base.terrain_settings import TerrainSettings
from gwrp.terrain.arrays import dem_from_array
from gwrp.terrain.dem import MAX_CELLS, Dem, surface_of
from gwrp.terrain.site import TerrainLayers

NORTH_UP = 100, 10, 0, 900, 0, -10


def huge(asked):
    """A slope, 100 km square in cells of 1 m."""

    def read(rows, columns):
        asked.append(len(rows) * len(columns))
        return 0.01 * columns + 0.02 * rows[:, None]

    return Dem(np.array([100_000] * 2), np.zeros(2), np.eye(2), read)


def test_only_the_window_round_the_area_is_read():
    asked = []
    layers = TerrainLayers(area=(box(5000, 7000, 5100, 7100),))
    surface, warnings, _ = surface_of(huge(asked), layers, TerrainSettings(max_range=50))
    assert (asked, warnings, surface.origin.tolist()) == ([205**2], [], [4948, 6948])


@pytest.mark.parametrize("size", [0, 250.5])
def test_a_coarser_grid_has_the_heights_at_its_centres(size):
    surface, warnings, _ = surface_of(huge([]), TerrainLayers(), TerrainSettings(cell_size=size))
    assert surface.heights.size <= MAX_CELLS
    assert surface.cell_size == size or "coarsened" in warnings[0]
    assert surface.heights[7, 9] == pytest.approx(surface.on_map(np.array([9, 7])) @ [0.01, 0.02])
    assert (
        surface.cells(
            np.array([[-0.5] * 2, [99_999.4] * 2]) / surface.cell_size
            - surface.origin / surface.cell_size
            + 1e-9
        )
        >= 0
    ).all()


def test_too_much_work_is_refused():
    with pytest.raises(gwrp.InputError, match="too large for so short a MAX_RANGE"):
        surface_of(huge([]), TerrainLayers(), TerrainSettings(max_range=100))
    with pytest.raises(gwrp.InputError, match="over 2000 stops"):
        gwrp.plan_terrain(np.zeros((500, 500)), NORTH_UP, max_range=20)


@pytest.mark.parametrize("void", [-9999, -32768, -3.4e38, 65535])
def test_an_undeclared_void_is_found_and_the_input_left_alone(void):
    z = np.full((5, 5), 300.0)
    z[2, 2] = void
    plan = gwrp.plan_terrain(z, NORTH_UP)
    assert (plan.seen[2, 2], plan.seen_pct, z[2, 2]) == (-1, 100, void)
    assert f"{void:g}" in plan.warnings[0]


@pytest.mark.parametrize(
    ("transform", "centre"),
    [
        (NORTH_UP, (125, 885)),
        ((10, 0, 100, 0, -10, 900), (125, 885)),
        ((8, 6, 100, 6, -8, 900, 0, 0, 1), (129, 903)),
        ((100, 8, 6, 900, 6, -8), (129, 903)),
    ],
)
def test_transforms(transform, centre):
    z = np.ma.masked_equal(np.arange(12).reshape(3, 4), 0)
    plan = gwrp.plan_terrain(z, transform, keep=centre, z_factor=0.5)
    assert (plan.viewpoints, plan.stops[0].z, plan.seen[0, 0]) == ((Point(centre),), 3, -1)


@pytest.mark.parametrize(
    ("heights", "transform", "cause"),
    [
        (np.zeros((3, 9, 9)), NORTH_UP, "a picture"),
        ([1, 2], NORTH_UP, "no grid"),
        (np.zeros((9, 9)), None, "transform is not valid"),
    ],
)
def test_what_is_no_terrain(heights, transform, cause):
    with pytest.raises(gwrp.InputError, match=cause):
        dem_from_array(heights, transform)
