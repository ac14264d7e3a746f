import csv
import dataclasses
import math
import os
import pickle
import re

import numpy as np
import oracle
import pytest
import shapely
import survey_oracle
import survey_soak
from scipy.sparse import csgraph
from shapely import LineString, box
from shapes import ROOM, real_plan

import gwrp
from benchmarks.generated import offices, round_columns

#: A hall with a closet, and two rooms in a row.
CLOSET = shapely.union_all([box(0, 0, 30, 20), box(30, 9, 30.1, 9.8), box(30.1, 8, 31.6, 9.9)])
ROOMS = shapely.union_all([box(0, 0, 6, 5), box(6, 2, 6.2, 3), box(6.2, 0, 12, 5)])


@pytest.fixture(scope="module")
def office():
    floor = offices(100)
    return floor, gwrp.plan_survey(floor, floor.point_on_surface())


@pytest.mark.parametrize("first", range(4))
def test_a_slice_of_the_soak(first):
    count = 2 * int(os.environ.get("GWRP_EXAMPLES", 25))
    assert sum(survey_soak.check(seed) for seed in range(first, count, 4)) > count / 5


@pytest.mark.parametrize("seed", [165, 229, 281])
def test_crumbs_between_cells_count_when_next_to_nothing_may_be_missed(seed):
    assert survey_soak.check(seed, is_plain=True)


def test_a_scan_is_complete_linked_and_repeatable(office):
    floor, survey = office
    survey_oracle.assert_sound(floor, survey)
    assert (survey.status, survey.n_groups) == ("complete", 1)
    assert 0.3 * survey.total_cost < survey.lower_bound
    assert (
        gwrp.plan_survey(floor, floor.point_on_surface())
        == survey
        == pickle.loads(pickle.dumps(survey))
    )
    with pytest.raises(dataclasses.FrozenInstanceError):
        survey.links = ()


def test_a_scan_survives_being_set_out_by_tape(office):
    floor, survey = office
    samples = survey_oracle.Samples(floor, 0.05)
    stops = shapely.get_coordinates(survey.viewpoints)
    for angles in np.random.default_rng(0).uniform(0, 2 * np.pi, (3, len(stops))):
        seen = samples.seen(stops + 0.1 * np.c_[np.cos(angles), np.sin(angles)], 0.6, 15, 70)
        shared = (seen * samples.sizes) @ seen.T
        needed = np.maximum(0.15 * np.minimum.outer(shared.diagonal(), shared.diagonal()), 1)
        assert seen.any(axis=0) @ samples.sizes >= 0.955 * floor.length
        assert csgraph.connected_components(shared >= needed)[0] == 1


def test_an_empty_hall_needs_three_stops():
    survey = gwrp.plan_survey(box(0, 0, 56, 20), overlap=0)
    survey_oracle.assert_sound(box(0, 0, 56, 20), survey, overlap=0)
    assert (len(survey.stops), survey.status, survey.links) == (3, "complete", ())


def test_a_small_room_is_never_skipped_to_save_a_stop():
    closet = box(30, 8, 32, 10)
    survey = gwrp.plan_survey(CLOSET, coverage=85)
    assert any(closet.contains(point) for point in survey.viewpoints)
    assert not any(
        closet.contains(at) for at in gwrp.plan_survey(CLOSET, coverage=85, max_gap=0).viewpoints
    )


@pytest.mark.parametrize("desk", [box(3, 0, 4, 4), LineString([(3.5, 0), (3.5, 4)])])
def test_the_route_goes_round_a_desk_and_the_view_goes_over_it(desk):
    survey = gwrp.plan_survey(ROOM, (1, 1), no_walk=desk, keep=[(6, 1)], add_stops=False)
    assert survey.route.distance(desk) >= 0.25 - 1e-5
    assert survey.length_m > 2 * 2 * math.hypot(2, 3)
    assert any(wall.seen and wall.line.bounds[2] == 0 for wall in survey.walls)
    assert all(
        desk.distance(at) >= 0.4 - 1e-5 for at in gwrp.plan_survey(ROOM, no_walk=desk).viewpoints
    )


def test_a_room_behind_glass_is_seen_through_it():
    survey = gwrp.plan_survey(ROOM, (1, 1), no_walk=LineString([(5, 0), (5, 5)]))
    assert (survey.status, survey.warnings) == ("complete", ())
    assert survey.route.bounds[2] < 5
    assert survey.unseen_m <= 0.02 * 26


def test_no_stop_stands_in_a_doorway_that_is_ruled_out():
    doorway = box(5, 1.5, 7.2, 3.5)
    assert any(doorway.contains(at) for at in gwrp.plan_survey(ROOMS).viewpoints)
    survey = gwrp.plan_survey(ROOMS, no_stop=doorway)
    assert not any(doorway.intersects(at) for at in survey.viewpoints)
    assert survey.route.intersects(doorway)


def test_each_object_is_seen_or_named_with_a_reason():
    floor = shapely.union_all([ROOMS, box(12, 2, 12.1, 2.2), box(12.1, 0, 15, 5)])
    objects = [(0.5, 4.5), (9, 5.25), (12.2, 4.8), (40, 40)]
    survey = gwrp.plan_survey(floor, (1, 1), 2, see=3, objects=objects, max_range=3)
    area = oracle.grown(floor)
    eyes = shapely.get_coordinates(survey.viewpoints)
    assert any(math.dist(eye, objects[0]) <= 3 for eye in eyes)
    assert any(oracle.sees_point(area, eye, (9, 5), (-1, 0), 3, 0, 80) for eye in eyes)
    assert (len(eyes), survey.status) == (2, "partial")
    assert re.fullmatch(
        r"Objects that are not seen \(in a closed room.*\): 3\.", *survey.shortfalls
    )
    assert "lie on no floor, and were left out: 4." in survey.warnings[0]


def test_a_survey_resumed_halfway_needs_about_the_other_half(office):
    floor, whole = office
    half = len(whole.stops) // 2
    rest = gwrp.plan_survey(floor, floor.point_on_surface(), done=whole.viewpoints[:half])
    survey_oracle.assert_sound(floor, rest)
    assert (rest.status, len(rest.done)) == ("complete", half)
    assert len(rest.stops) == pytest.approx(len(whole.stops) - half, abs=1)
    finished = gwrp.plan_survey(floor, done=whole.viewpoints)
    assert (finished.total_cost, finished.status) == (0, "complete")


@pytest.mark.parametrize("share", [0.2, 0.6])
def test_the_greatest_cost_is_kept(office, share):
    floor, whole = office
    survey = gwrp.plan_survey(floor, floor.point_on_surface(), max_cost=share * whole.total_cost)
    survey_oracle.assert_sound(floor, survey)
    assert share * whole.total_cost - 220 <= survey.total_cost <= share * whole.total_cost
    assert (survey.status, survey.n_groups, survey.lower_bound) == ("partial", 1, None)
    assert survey.seen_pct > 100 * share
    assert "MAX_COST" in survey.shortfalls[0]


def test_a_budget_that_reaches_no_stop_gives_an_empty_plan():
    survey = gwrp.plan_survey(box(0, 0, 60, 4), (1, 2), see=3, objects=[(59, 2)], max_cost=200)
    assert (survey.stops, survey.total_cost, survey.status) == ((), 0, "partial")
    assert "no stop of this plan sees it" in survey.shortfalls[1]


def test_a_floor_of_which_nothing_can_be_seen_says_so():
    survey = gwrp.plan_survey(box(0, 0, 1, 1), min_range=2)
    assert (survey.stops, survey.seen_pct, survey.status) == ((), 0, "partial")


def test_kept_stops_stay_even_near_a_wall():
    keep = [(0.1, 2.5), (11, 4)]
    survey = gwrp.plan_survey(ROOMS, (3, 1), keep=keep)
    assert set(keep) <= {at.coords[0] for at in survey.viewpoints}
    assert all(survey.route.distance(at) < 1e-6 for at in survey.viewpoints)
    assert "too near a wall, and stay there: 1." in " ".join(survey.warnings)


def test_buildings_beyond_each_others_range_are_two_groups():
    buildings = [box(40, 40, 48, 46), box(110, 40, 118, 46)]
    site = box(0, 0, 160, 90).difference(shapely.union_all(buildings))
    survey = gwrp.plan_survey(site, targets=buildings)
    assert (survey.status, survey.n_groups) == ("partial", 2)
    assert survey.seen_pct >= 98
    x = float(re.search(r"breaks between stops \d+ and \d+ near \((\S+) ", survey.shortfalls[0])[1])
    assert 65 < x < 95


def test_a_stop_is_added_only_to_link_two_others():
    survey = gwrp.plan_survey(box(0, 0, 30, 3), None, 1, see=3, objects=[(1, 1), (29, 1)])
    survey_oracle.assert_sound(box(0, 0, 30, 3), survey, 1, see=3)
    assert (len(survey.stops), survey.n_groups) == (4, 1)


def test_finely_drawn_columns_cost_what_coarse_ones_do():
    coarse, fine = (gwrp.plan_survey(round_columns(2, edges)) for edges in (16, 360))
    survey_oracle.assert_sound(round_columns(2, 360), fine)
    assert fine.status == "complete"
    assert len(fine.stops) <= len(coarse.stops) + 1
    assert 180 < fine.lower_bound <= coarse.total_cost + 180


@pytest.mark.parametrize("seconds", [1e-6, 0.5])
def test_any_time_limit_gives_a_sound_survey(office, seconds):
    survey = gwrp.plan_survey(office[0], time_limit=seconds)
    survey_oracle.assert_sound(office[0], survey, step=0.05)
    assert survey.seen_pct >= 98


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"device": 4}, "DEVICE is 4"),
        ({"see": 4}, "SEE is 4"),
        ({"coverage": 0}, "COVERAGE is 0"),
        ({"coverage": 101}, "COVERAGE is 101"),
        ({"overlap": 120}, "OVERLAP is 120"),
        ({"max_gap": -1}, "MAX_GAP is -1"),
        ({"max_range": 0.5}, "MIN_RANGE .* not below MAX_RANGE"),
        ({"max_cost": 100}, "MAX_COST .* below VIEW_COST"),
        ({"see": 3}, "OBJECTS has none"),
        ({"add_stops": False}, "KEEP has no stops"),
        ({"keep": [(50, 50)]}, "No point of KEEP"),
        ({"keep": [(7, 2)], "start": (1, 1), "no_walk": box(4, 0, 5, 5)}, "stop 1 of KEEP"),
        ({"no_stop": ROOM}, "nowhere to stop"),
        ({"no_walk": ROOM}, "NO_WALK covers"),
    ],
)
def test_contradictions_are_refused_by_name(arguments, cause):
    with pytest.raises(gwrp.InputError, match=cause):
        gwrp.plan_survey(ROOM, **arguments)


@pytest.mark.parametrize("name", ["office-ground", "mall-first"])
def test_real_plans_meet_their_reference_counts(shared, name):
    rows = csv.DictReader((shared / "surveys.csv").read_text().splitlines())
    floor, start = real_plan(shared, name)
    survey = gwrp.plan_survey(floor, start)
    survey_oracle.assert_sound(floor, survey, step=0.05)
    assert survey.status == "complete"
    assert len(survey.stops) <= 1.1 * next(
        int(row["best_stops"]) for row in rows if row["plan"] == name
    )
