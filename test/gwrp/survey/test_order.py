"""The order of scans, and the order that a user gave."""

import geopandas
import numpy as np
import pytest
import shapely
import survey_oracle
from shapely import Point, box
from shapes import real_plan

import gwrp
from benchmarks.generated import offices

HALL = box(0, 0, 30, 10)
#: Stops are linked if they are within 5 m, and are only judged.
CAMERA = {"device": 1, "add_stops": False}
RENUMBERED = "have a new order"


def numbered(points, numbers=None):
    numbers = range(1, len(points) + 1) if numbers is None else numbers
    return geopandas.GeoDataFrame({"seq": numbers}, geometry=[Point(at) for at in points])


def places(survey):
    return [(round(at.x, 6), round(at.y, 6)) for at in survey.viewpoints]


@pytest.fixture(scope="module")
def office():
    floor = offices(100)
    return floor, gwrp.plan_survey(floor, floor.point_on_surface())


def test_a_zigzag_is_made_in_one_direction_though_out_and_back_is_shorter():
    chain = [(4, 4), (8, 6), (12, 4), (16, 6), (20, 4), (24, 6)]
    survey = gwrp.plan_survey(HALL, (1, 5), keep=chain[::2] + chain[::-2], **CAMERA)
    assert places(survey) == [chain[i] for i in (4, 5, 3, 2, 1, 0)]
    assert [stop.align_to for stop in survey.stops] == [None, 1, 1, 3, 4, 5]
    assert survey.length_m == pytest.approx(362**0.5 + 8 + 4 * 20**0.5 + 10**0.5)


def test_a_resumed_survey_goes_on_from_what_is_done_however_far_that_is():
    chain = [(4, 5), (8, 5), (12, 5)]
    survey = gwrp.plan_survey(HALL, (1, 5), keep=numbered(chain), done=[(16, 5)], **CAMERA)
    assert places(survey) == chain[::-1]
    assert [stop.align_to for stop in survey.stops] == [4, 1, 2]
    assert RENUMBERED in " ".join(survey.warnings)


def test_each_group_has_its_own_first_stop():
    survey = gwrp.plan_survey(HALL, keep=numbered([(3, 5), (6, 5), (20, 5), (23, 5)]), **CAMERA)
    assert [stop.align_to for stop in survey.stops] == [None, 1, None, 3]


def test_a_device_without_links_aligns_nothing():
    survey = gwrp.plan_survey(HALL, device=2)
    assert {stop.align_to for stop in survey.stops} == {None}


def test_only_the_stop_that_comes_too_early_is_put_off():
    given = [(4, 5), (12, 5), (8, 5), (16, 5), (20, 5)]
    assert places(gwrp.plan_survey(HALL, keep=numbered(given), **CAMERA)) == sorted(given)


@pytest.mark.parametrize(("view_cost", "is_kept"), [(25, True), (23, False)])
def test_numbers_keep_their_order_up_to_three_percent(view_cost, is_kept):
    # Round a square of 4 m is 16 m, and across it 19.31 m. That is 3 % more at a view cost of 23.6.
    crossed = [(4, 3), (8, 7), (8, 3), (4, 7)]
    values = {"view_cost": view_cost, "max_spacing": 6, **CAMERA}
    survey = gwrp.plan_survey(HALL, keep=numbered(crossed[::-1], [40, 30, 20, 10]), **values)
    assert (places(survey) == crossed) == is_kept != (RENUMBERED in " ".join(survey.warnings))
    assert survey.length_m == pytest.approx(8 + 8 * 2**0.5 if is_kept else 16)


def test_a_given_order_never_breaks_the_greatest_cost():
    crossed = numbered([(4, 3), (8, 7), (8, 3), (4, 7)])
    survey = gwrp.plan_survey(
        HALL, keep=crossed, view_cost=100, max_spacing=6, max_cost=417, **CAMERA
    )
    assert survey.total_cost == pytest.approx(416)


@pytest.mark.parametrize("has_start", [True, False])
@pytest.mark.parametrize("add_stops", [True, False])
def test_moving_one_stop_renumbers_none(office, has_start, add_stops):
    floor, first = office
    points = shapely.get_coordinates(first.viewpoints)
    points[-1] += 0.05
    start = floor.point_on_surface() if has_start else None
    shuffled = numbered(points).sample(frac=1, random_state=0)
    again = gwrp.plan_survey(floor, start, keep=shuffled, add_stops=add_stops)
    survey_oracle.assert_order(again)
    given = [tuple(at) for at in points.round(6).tolist()]
    assert [at for at in places(again) if at in given] == given


def test_a_stop_with_no_number_goes_where_it_costs_least():
    keep = numbered([(8, 3), (4, 3), (8, 7), (4, 7)], [1, 2, 3, None])
    assert places(gwrp.plan_survey(HALL, keep=keep, **CAMERA)) == [(8, 3), (4, 3), (4, 7), (8, 7)]


def test_a_kept_stop_that_sees_no_wall_is_a_group_of_its_own():
    keep = [(5, 5), (7, 5), (50, 50)]
    assert gwrp.plan_survey(box(0, 0, 100, 100), keep=keep, see=3, objects=keep[:2]).n_groups == 2


def test_simulated_scans_align_in_the_order_given(office):
    floor, survey = office
    stops = shapely.get_coordinates(survey.viewpoints)
    assert survey_oracle.scans_align(floor, stops)
    shuffled = np.random.default_rng(0).permutation(stops)
    assert not survey_oracle.scans_align(floor, shuffled)


@pytest.mark.parametrize("device", [0, 1])
def test_a_real_plan_is_in_order(shared, device):
    floor, start = real_plan(shared, "office-ground")
    survey = gwrp.plan_survey(floor, start, device)
    survey_oracle.assert_sound(floor, survey, device, step=0.05)
    assert survey.status == "complete"
    if device == 0:
        assert survey_oracle.scans_align(floor, shapely.get_coordinates(survey.viewpoints))
