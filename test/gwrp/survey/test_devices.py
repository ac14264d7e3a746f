"""Point spacing and field of view, worked out on paper."""

import itertools
import math

import numpy as np
import pytest
import survey_oracle
from hypothesis import given
from hypothesis import strategies as st
from shapely import box

import gwrp
from gwrp.geometry import wedges

SQUARE = box(0, 0, 6, 6)
BARE = {"min_range": 0, "max_incidence": 90, "max_range": 0, "add_stops": False}


def test_the_spacing_at_the_far_end_of_a_wall():
    # 2 m from a wall and 6 m along it, the range is √40 and the cosine 2 / √40: 6 mm grows to 12.
    corridor = box(0, 0, 30, 4)
    survey = gwrp.plan_survey(corridor, keep=(15, 2), resolution=6, point_spacing=12, **BARE)
    seen = sorted(wall.line.bounds for wall in survey.walls if wall.seen and wall.length_m > 5)
    assert seen == pytest.approx(np.array([(9, 0, 21, 0), (9, 4, 21, 4)]))
    assert survey.spacing_mm == pytest.approx(12, abs=1e-3)


def test_the_worst_spacing_is_that_of_the_best_stop():
    # One stop has the corners at √18 m and 45°. With four, the worst is 1.5 m along from each.
    rules = {"resolution": 10, "point_spacing": 50, **BARE}
    assert gwrp.plan_survey(SQUARE, keep=(3, 3), **rules).spacing_mm == pytest.approx(6, abs=1e-3)
    four = list(itertools.product((1.5, 4.5), repeat=2))
    assert gwrp.plan_survey(SQUARE, keep=four, **rules).spacing_mm == pytest.approx(3, abs=1e-2)
    assert gwrp.plan_survey(SQUARE, keep=four, **BARE).spacing_mm is None


def test_a_finer_spacing_needs_more_stops_and_raises_the_bound():
    rules = {"resolution": 12, "point_spacing": 4}
    hall = box(0, 0, 12, 8)
    coarse = gwrp.plan_survey(hall)
    fine = gwrp.plan_survey(hall, objects=(0, 4), **rules)
    survey_oracle.assert_sound(hall, fine, **rules)
    assert (fine.status, len(coarse.stops)) == ("complete", 1)
    # No stop sees more than 3.33 m of each of two walls.
    assert fine.lower_bound >= 180 * math.ceil(0.98 * 40 / (2 * 10 / 3))
    assert fine.spacing_mm <= 4


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"resolution": 6}, "Give both or neither"),
        ({"point_spacing": 6}, "Give both or neither"),
        ({"resolution": 12, "point_spacing": 0.006}, "only met within 0.005 m.*millimetres"),
        ({"field_of_view": 0}, "FIELD_OF_VIEW is 0"),
        ({"field_of_view": 0.5}, "in degrees, from 1 to 360"),
        ({"field_of_view": 361}, "up to 360"),
    ],
)
def test_impossible_values_are_refused(rules, message):
    with pytest.raises(gwrp.InputError, match=message):
        gwrp.plan_survey(SQUARE, **rules)


@pytest.mark.parametrize(("degrees", "count"), [(90, 4), (120, 3), (100, 4), (60, 6), (359, 1)])
def test_four_headings_for_a_90_degree_camera_in_a_square_room(degrees, count):
    survey = gwrp.plan_survey(SQUARE, None, "robot", field_of_view=degrees)
    survey_oracle.assert_sound(SQUARE, survey, 2, field_of_view=degrees)
    (stop,) = survey.stops
    assert (survey.total_cost, stop.heading) == (5 * len(stop.headings), stop.headings[0])
    middle = gwrp.plan_survey(SQUARE, None, "robot", keep=(3, 3), field_of_view=degrees)
    assert (survey.status, middle.status, middle.total_cost) == ("complete", "complete", 5 * count)
    assert len(stop.headings) <= count  # Near a wall, fewer may do.


def test_headings_hold_only_what_a_stop_is_there_to_see():
    rules = {"keep": (3, 3), "add_stops": False, "field_of_view": 90}
    objects = [(3, 5), (4, 4.5), (3, 0)]
    (stop,) = gwrp.plan_survey(SQUARE, None, "robot", see="objects", objects=objects, **rules).stops
    assert stop.headings == pytest.approx((math.degrees(math.atan2(1, 1.5)) / 2, 180), abs=0.1)
    # Each heading holds a quarter of the wall.
    most = gwrp.plan_survey(SQUARE, None, "robot", coverage=70, **rules)
    assert (len(most.stops[0].headings), most.seen_pct) == (3, pytest.approx(75))


def test_a_done_stop_saw_only_where_it_faced():
    done = {"geometry": (3, 3), "headings": "0, 90"}
    rules = {"device": "camera", "field_of_view": 90, "done": done}
    assert gwrp.plan_survey(SQUARE, add_stops=False, **rules).seen_pct == pytest.approx(50, abs=0.1)
    resumed = gwrp.plan_survey(SQUARE, **rules)
    survey_oracle.assert_sound(SQUARE, resumed, 1, field_of_view=90)
    assert (resumed.status, resumed.done[0].headings) == ("complete", (0, 90))
    assert any(wall.seq == 1 and wall.line.bounds[2] == 0 for wall in resumed.walls)
    with pytest.raises(gwrp.InputError, match="stop 1 has 'north' in its field headings"):
        gwrp.plan_survey(SQUARE, done={"geometry": (3, 3), "headings": "north"})


def test_the_greatest_cost_counts_each_heading():
    survey = gwrp.plan_survey(box(0, 0, 30, 4), (1, 2), "robot", field_of_view=60, max_cost=50)
    assert 30 < survey.total_cost <= 50
    assert survey.shortfalls[0] == "MAX_COST does not buy the whole survey."


@given(st.sets(st.integers(0, wedges.BINS - 1), min_size=1, max_size=7), st.integers(20, 200))
def test_no_fewer_headings_hold_the_same(bins, degrees):
    bins = np.array(sorted(bins))
    headings = wedges.fewest_headings(np.isin(np.arange(wedges.BINS), bins), degrees)
    for edge in (bins + 1e-6, bins + 1 - 1e-6):
        angles = np.radians(edge / 10)
        spots = np.c_[np.sin(angles), np.cos(angles)]
        assert survey_oracle.faced(np.zeros(2), spots, headings, degrees).all()
    holds = (bins - bins[:, None]) % wedges.BINS < 10 * degrees
    fewer = itertools.combinations(holds, len(headings) - 1)
    assert not any(len(views) and np.any(views, axis=0).all() for views in fewer)
