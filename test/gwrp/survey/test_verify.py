"""Overlap and grip of two given stops, worked out on paper."""

import math

import pytest
from shapely import box
from shapes import PILLAR

import gwrp

BARE = {
    "min_range": 0,
    "max_incidence": 90,
    "clearance": 0,
    "walk_clearance": 0,
    "add_stops": False,
}


def test_two_stops_in_a_corridor_overlap_but_can_slide():
    # Each sees 4 m to either side on both walls, as 3, 4 and 5 are a right triangle.
    survey = gwrp.plan_survey(box(0, 0, 40, 6), keep=[(18, 3), (21, 3)], max_range=5, **BARE)
    (link,) = survey.links
    assert (link.shared_m, link.overlap, link.grip_m) == pytest.approx((10, 62.5, 0), abs=1e-6)
    assert link.weak
    assert "targets between these stops: 1/2." in " ".join(survey.warnings)
    assert survey.seen_pct == pytest.approx(100 * 22 / 92)


def test_two_stops_in_a_corner_have_grip():
    # The first sees 7 m of each wall. The second sees y = 0 from 1 to 7, and x = 0 from 0 to 8.
    survey = gwrp.plan_survey(box(0, 0, 30, 30), keep=[(3, 3), (3, 4)], max_range=5, **BARE)
    (link,) = survey.links
    assert (link.shared_m, link.overlap, link.grip_m) == pytest.approx((13, 100 * 13 / 14, 6))
    assert not link.weak


@pytest.mark.parametrize(
    ("apart", "rules", "groups"),
    [
        (5.5, {}, 1),
        (5.7, {}, 2),
        (6.9, {"overlap": 1}, 1),
        (7.1, {"overlap": 1}, 2),
        (7.1, {"overlap": 0}, 1),
        (3, {"max_spacing": 2.9}, 2),
    ],
)
def test_a_link_needs_the_percentage_and_two_metres_and_the_spacing(apart, rules, groups):
    keep = [(15, 3), (15 + apart, 3)]
    assert (
        gwrp.plan_survey(box(0, 0, 40, 6), keep=keep, max_range=5, **BARE, **rules).n_groups
        == groups
    )


def test_spaced_stops_must_see_each_other():
    for y, groups in ((4, 2), (6, 1)):
        assert (
            gwrp.plan_survey(PILLAR, None, 1, keep=[(3, y), (7, y)], add_stops=False).n_groups
            == groups
        )


def test_a_gap_is_measured_round_corners_and_past_the_start_of_the_ring():
    # The stop sees all but the 1 m of each wall that is next to the far corner, (0, 0).
    rules = {**BARE, "max_range": math.hypot(4, 3), "coverage": 50}
    short, long = (
        gwrp.plan_survey(box(0, 0, 5, 5), keep=[(4, 4)], max_gap=gap, **rules)
        for gap in (2.01, 1.99)
    )
    assert short.status == "complete"
    assert long.shortfalls == ("An unseen stretch of 2.00 m is longer than MAX_GAP.",)


def test_a_stop_on_a_wall_sees_half_a_disc():
    survey = gwrp.plan_survey(box(0, 0, 20, 20), keep=[(10, 0)], see=1, max_range=5, **BARE)
    assert survey.seen_pct == pytest.approx(100 * math.pi * 25 / 2 / 400, rel=1e-3)
