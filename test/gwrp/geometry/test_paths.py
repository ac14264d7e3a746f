import math

import numpy as np
import pytest
from scenes import scene_of
from shapes import PINCH


def test_no_path_squeezes_between_holes_that_touch():
    router = scene_of(PINCH).router
    path = router.path(*router.places(np.array([(4.0, 6.0), (6.0, 4.0)])))
    assert path.length == pytest.approx(2 * math.sqrt(5) + 6)
