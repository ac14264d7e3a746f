import math

import numpy as np
import pytest
import terrain_oracle as oracle
from hypothesis import given
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.base.terrain_settings import TerrainSettings
from gwrp.terrain.sight import Viewsheds, numbered
from gwrp.terrain.surface import Surface
from gwrp.terrain.verify import TerrainVerifier
from scripts.hills import mountains


def exact(z, cell, place, **values):
    verifier = TerrainVerifier(z, np.diag(cell), TerrainSettings(**values), SILENT)
    seen = verifier.seen(place[1] * z.shape[1] + place[0], np.flatnonzero(np.isfinite(z)))
    return numbered(z.shape, seen) >= 0


def swept(z, cell, place, reverse=False, **values):
    sight = Viewsheds(Surface(z, np.zeros(2), np.diag(cell)), TerrainSettings(**values), SILENT)
    cells = np.flatnonzero(np.isfinite(z))
    stop = np.array([place[1] * z.shape[1] + place[0]])
    table = sight.table(stop, numbered(z.shape, cells), reverse)
    return numbered(z.shape, cells[table.elements(0)]) >= 0


@given(seeds)
def test_the_verifier_is_brute_force(seed):
    z, cell = oracle.random_terrain(seed)
    eye = np.random.default_rng(seed).choice([0, 1, 2])
    target = seed % 5 / 2
    reach = 40 + seed % 3000
    found = exact(z, cell, (1, 1), observer_height=eye, target_height=target, max_range=reach)
    assert (found == oracle.viewshed(z, cell, (1, 1), eye=eye, target=target, reach=reach)).all()


@pytest.mark.parametrize("seen", [exact, swept])
class TestOnPaper:
    def test_a_tilted_plane_is_seen_up_to_the_range(self, seen):
        y, x = np.mgrid[:41, :31]
        found = seen(
            3.0 * x - y, (10, 5), (12, 20), max_range=100, target_height=0, curvature=False
        )
        assert (found == (np.hypot(10 * (x - 12), 5 * (y - 20)) <= 100)).all()

    def test_a_ridge_casts_its_shadow(self, seen):
        # From 10 m up, over a ridge 6 m high and 4 cells off, a line is 1 m up after 9 cells.
        z = np.zeros((9, 20))
        z[:, 4] = 6
        found = seen(z, (10, 10), (0, 4), observer_height=10, curvature=False)
        assert found.tolist() == [[not 4 < x < 9 for x in range(20)]] * 9

    def test_a_void_hides_nothing(self, seen):
        z = np.zeros((9, 20))
        z[:, 4] = np.nan
        assert (seen(z, (10, 10), (0, 4)) == np.isfinite(z)).all()

    def test_the_horizon_of_a_curved_earth(self, seen):
        horizon = sum(math.sqrt(2 * 6_371_000 / 0.87 * height) for height in (1.6, 1))
        found = seen(np.zeros((3, 120)), (100, 100), (0, 1), max_range=0)[1]
        assert found.tolist() == [100 * x < horizon for x in range(120)]


@pytest.mark.parametrize("seed", range(4))
def test_the_sweep_is_nearly_exact_both_ways(seed):
    z = mountains(90, 500, seed)
    place = (30 + 9 * seed, 45)
    values = {"observer_height": 1.6, "target_height": 8, "max_range": 1400}
    for reverse, eye, target in ((False, 1.6, 8), (True, 8, 1.6)):
        truth = exact(z, (30, 40), place, observer_height=eye, target_height=target, max_range=1400)
        assert (swept(z, (30, 40), place, reverse, **values) != truth).sum() < 0.02 * truth.sum()
