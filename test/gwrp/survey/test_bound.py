import itertools
import math

import numpy as np
import pytest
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


@pytest.mark.parametrize("seed", range(6))
def test_no_walk_along_a_corridor_beats_the_bound_of_an_open_route(seed):
    rng = np.random.default_rng(seed)
    length, reach = rng.uniform((12, 2), (30, 5))
    floor = box(0, 0, length, 2)
    rules = {"min_range": 0, "max_range": reach, "max_incidence": 90}
    free = {"clearance": 0, "walk_clearance": 0, "overlap": 0, "max_gap": 0, "coverage": 80}
    survey = gwrp.plan_survey(
        floor, (0.5, 1), view_cost=0.01, travel_cost=1, return_=False, **rules, **free
    )
    samples = survey_oracle.Samples(floor, 0.05)
    along = np.arange(0.5, length, 0.5)
    seen = np.logical_or.accumulate(samples.seen(np.c_[along, np.ones(len(along))], **rules))
    stops = 1 + np.argmax(seen @ samples.sizes > 0.8 * floor.length + 0.1)
    walk = along[stops - 1] - 0.5
    assert walk / 2 < survey.lower_bound <= 0.01 * stops + walk


def test_passages_that_each_need_a_stop_are_counted_and_walked_to():
    survey = gwrp.plan_survey(comb(4, 3), (0.5, 1), overlap=0)
    assert survey.lower_bound >= 4 * 180 + 1.5 * 2 * 10


def test_an_area_needs_as_many_stops_as_discs():
    survey = gwrp.plan_survey(box(0, 0, 30, 30), see=1, max_range=5, overlap=0, travel_cost=0)
    assert survey.lower_bound == 180 * math.ceil(
        0.98 * survey.seen_pct / 100 * 900 / (25 * math.pi)
    )
