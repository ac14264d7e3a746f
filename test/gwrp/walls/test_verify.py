import numpy as np
import pytest
from shapes import PILLAR, PINCH, L

import gwrp
from gwrp.base.progress import SILENT
from gwrp.base.settings import Limits
from gwrp.geometry.cleaning import tidy
from gwrp.walls import solve
from gwrp.walls.tour import Tour
from gwrp.walls.verify import WallVerifier


def verifier(floor, **limits):
    return WallVerifier(tidy(floor)[0], Limits(**limits), SILENT)


@pytest.mark.parametrize(
    ("floor", "point", "wall", "limits", "seen"),
    [
        (L, (4, 2), [(4, 4), (4, 10)], {}, True),
        (L, (4.001, 2), [(4, 4), (4, 10)], {}, False),
        (PILLAR, (5, 0), [(10, 8), (0, 8)], {}, False),
        (PILLAR, (5, 6), [(6, 3), (4, 3)], {}, False),
        (PINCH, (1, 5), [(8, 5), (5, 5)], {}, False),
        (PINCH, (9, 5), [(8, 5), (5, 5)], {}, True),
        (
            L,
            (7, 3),
            [(10, 0), (10, 4)],
            {"max_range": 18**0.5, "min_range": 3, "max_incidence": 45},
            True,
        ),
        (L, (7, 3), [(10, 0), (10, 4)], {"max_range": 4.24}, False),
        (L, (7, 3), [(10, 0), (10, 4)], {"min_range": 3.001}, False),
        (L, (7, 3), [(10, 0), (10, 4)], {"max_incidence": 44.9}, False),
    ],
)
def test_seeing_follows_the_definition(floor, point, wall, limits, seen):
    arrays = (np.array([xy], float) for xy in (point, *wall))
    assert verifier(floor, **limits).sees(*arrays)[0] == seen


def test_a_plan_that_misses_a_wall_is_never_let_out(monkeypatch):
    def careless(scene, *_):
        return solve.Solution(Tour.through(scene, np.array([[9.0, 2.0]])))

    monkeypatch.setattr("gwrp.walls.planner.solve", careless)
    with pytest.raises(gwrp.InputError, match="failed its check"):
        gwrp.plan_route(L)
