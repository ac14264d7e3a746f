import itertools
import math

import numpy as np
import survey_oracle
from hypothesis import given
from shapely import box
from shapes import comb, random_points, rooms, seeds

import gwrp


@given(seeds)
def test_no_stops_found_by_brute_force_beat_the_bound(seed):
    rng = np.random.default_rng(seed)
    floor = rooms(rng)
    rules = {"min_range": 0, "max_range": 4, "max_incidence": 75}
    rules |= {"resolution": 10, "point_spacing": 5} if seed % 2 else {}
    free = {"clearance": 0, "walk_clearance": 0, "overlap": 0, "max_gap": 0, "coverage": 80}
    survey = gwrp.plan_survey(floor, view_cost=1, travel_cost=0, **rules, **free)
    samples = survey_oracle.Samples(floor, 0.05)
    seen = samples.seen(random_points(floor, 30, rng), **rules)
    for rows in itertools.combinations(seen, int(survey.lower_bound) - 1):
        assert (
            np.any([np.zeros_like(seen[0]), *rows], axis=0) @ samples.sizes
            < 0.8 * floor.length + 0.5
        )
    assert 1 <= survey.lower_bound <= len(survey.stops)


def test_passages_that_each_need_a_stop_are_counted_and_walked_to():
    survey = gwrp.plan_survey(comb(4, 3), (0.5, 1), overlap=0)
    assert survey.lower_bound >= 4 * 180 + 1.5 * 2 * 10


def test_an_area_needs_as_many_stops_as_discs():
    survey = gwrp.plan_survey(box(0, 0, 30, 30), see=1, max_range=5, overlap=0, travel_cost=0)
    assert survey.lower_bound == 180 * math.ceil(
        0.98 * survey.seen_pct / 100 * 900 / (25 * math.pi)
    )
