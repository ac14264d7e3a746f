"""Scans that nothing holds along their corridor."""

import numpy as np
import pytest
import shapely
import survey_oracle
from shapely import box
from shapes import real_plan

import gwrp
from gwrp.base.progress import SILENT
from gwrp.base.survey_settings import survey_settings
from gwrp.geometry.cleaning import tidy
from gwrp.inputs.survey_layers import SurveyLayers
from gwrp.solvers.partial.problem import Selection
from gwrp.survey.candidates import spread
from gwrp.survey.problem import SurveyProblem
from gwrp.survey.site import SurveySite
from gwrp.survey.steadying import Steadying

#: A side passage meets a corridor 8 m from its dead end. The other end is out of range.
JUNCTION = tidy(box(0, 0, 2, 8) | box(0, 8, 3, 80) | box(3, 8, 14, 11))[0]
#: From the passage one sees only the corridor's west wall, and that is all that the two share.
STOPS = np.array([(3.4, 9.5), (1.5, 4.0)])
SETTINGS = survey_settings({"coverage": 1, "max_gap": 0, "overlap": 5})


def steadying(**selection):
    rng = np.random.default_rng(0)
    site = SurveySite(JUNCTION, SETTINGS, SurveyLayers(), None, None, SILENT)
    points = np.r_[STOPS, spread(site, 4000, rng)]
    problem = SurveyProblem(site, SETTINGS, site.mesh, points, None, rng)
    return problem, Steadying(problem, SETTINGS, Selection([0, 1], **selection))


def test_a_scan_that_would_slide_is_held_after_a_small_step():
    problem, steps = steadying()
    assert steps.adrift() == [1]
    assert not survey_oracle.scans_align(JUNCTION, STOPS)
    steps.run()
    moved = problem.places[steps.selection.visited]
    assert steps.adrift() == []
    shorter, longer = sorted(np.hypot(*(moved - STOPS).T))
    assert shorter == 0 < longer <= 4
    assert survey_oracle.scans_align(JUNCTION, moved)


def test_stops_to_keep_are_neither_moved_nor_put_off():
    _, steps = steadying(kept=frozenset([0, 1]))
    steps.run()
    assert steps.selection.visited == [0, 1]


def test_grip_is_the_length_of_the_wall_that_runs_across():
    site = SurveySite(tidy(box(0, 0, 4, 4))[0], SETTINGS, SurveyLayers(), None, None, SILENT)
    assert site.verifier.grip_on(np.array([0.0]), np.array([4.0])) == pytest.approx(0)
    assert site.verifier.grip_on(np.array([0.0]), np.array([4.3])) == pytest.approx(0.3)


def test_no_scan_fails_in_plain_corridors(shared):
    floor, start = real_plan(shared, "mall-first")
    stops = shapely.get_coordinates(gwrp.plan_survey(floor, start).viewpoints)
    assert survey_oracle.scans_align(floor, stops)
