import math

import numpy as np
import pytest
import shapely
from scenes import scene_of
from shapely import Polygon, box

from benchmarks.generated import offices
from gwrp.walls.sampling.cells import TooMany
from gwrp.walls.sampling.domains import Domains, proven_ratio


def test_the_ratio_is_least_near_34_degrees():
    angles = np.arange(1, 89, 0.01)
    ratios = [proven_ratio(angle) for angle in angles]
    assert min(ratios) == pytest.approx(11.657, abs=1e-3)
    assert angles[np.argmin(ratios)] == pytest.approx(34, abs=0.1)


def test_samples_counted_on_paper():
    # A square has no windows: its samples are four corners and the inner tip of four diamonds.
    rise = 2 * math.tan(math.radians(34))
    tips = [(2, rise), (2, 4 - rise), (rise, 2), (4 - rise, 2)]
    samples = Domains(scene_of(box(0, 0, 4, 4)), 34).samples()
    assert (
        shapely.MultiPoint(samples).hausdorff_distance(
            shapely.MultiPoint([*tips, *box(0, 0, 4, 4).exterior.coords])
        )
        < 1e-9
    )
    assert len(samples) == 8
    # A fifth vertex at (1, 0) makes a fifth tip, and its line meets the top wall and that
    # wall's diamond. It is at the end of every other edge: 5 + 5 + 2.
    floor = Polygon([(0, 0), (1, 0), (4, 0), (4, 4), (0, 4)])
    assert len(Domains(scene_of(floor), 34).samples()) == 12


def test_too_many_samples_are_refused_with_an_estimate():
    with pytest.raises(TooMany, match=r"about [\d,]+ samples; the limit is 500,000"):
        Domains(scene_of(offices(400)), 34)
