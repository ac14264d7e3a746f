import pytest
from shapely import LineString
from shapes import PINCH, L

from gwrp.base.progress import SILENT
from gwrp.base.settings import Limits
from gwrp.geometry.cleaning import tidy
from gwrp.geometry.verify import FloorVerifier


@pytest.mark.parametrize(
    ("floor", "line", "clearance", "allowed"),
    [
        (L, [(9, 2), (4, 4), (2, 9)], 0, True),
        (L, [(9, 2), (2, 9)], 0, False),
        (L, [(9, 2), (2, 2)], 1, True),
        (L, [(9, 2), (2, 2)], 1.001, False),
        (PINCH, [(4, 6), (6, 4)], 0, False),
        (PINCH, [(4, 6), (5, 5), (6, 4)], 0, False),
        (PINCH, [(5, 5), (4, 6), (2, 5), (2, 2), (5, 2), (6, 4), (5, 5)], 0, False),
        (PINCH, [(3, 5), (5, 5), (5, 7)], 0, True),
    ],
)
def test_walking_follows_the_definition(floor, line, clearance, allowed):
    verifier = FloorVerifier(tidy(floor)[0], Limits(clearance=clearance), SILENT)
    assert verifier.may_walk(LineString(line)) == allowed
