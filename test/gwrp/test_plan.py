import dataclasses
import pickle

import pytest
from shapes import (
    PILLAR,
    L,
)

import gwrp
from scripts.headless import ROOT


def test_a_plan_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        gwrp.plan_route(PILLAR).route = None


@pytest.mark.parametrize("name", ["plan-1", "plans-1"])
def test_what_an_earlier_release_pickled_still_loads(name):
    """The L from (9, 2), as format version 1 stored it."""
    stored = pickle.loads((ROOT / "test" / "stored" / f"{name}.pickle").read_bytes())
    if name == "plans-1":
        assert isinstance(stored, gwrp.Plans)
        assert (stored.route.name[0], stored.route.total_cost[0], len(stored.walls)) == (
            "hall",
            20,
            6,
        )
    else:
        assert stored.floor.equals(L)
        assert list(stored.route.coords) == [(9, 2), (4, 2), (9, 2)]
        assert [(wall.length_m, wall.seq, wall.is_piece) for wall in stored.walls] == [
            (length, 1, False) for length in (10, 4, 6, 6, 4, 10)
        ]
        assert repr(stored) == "<Plan complete: 1 viewpoints, 10.00 m, cost 20.00, bound 20.00>"
        assert dataclasses.replace(stored.walls[0], seq=None).seen is False


def stored(name):
    return pickle.loads((ROOT / "test" / "stored" / f"{name}.pickle").read_bytes())


def test_a_survey_of_format_2():
    """Two stops and a done one, 3 m apart along a corridor."""
    survey = stored("survey-2")
    assert repr(survey).startswith("<Survey partial: 2 viewpoints, 6.00 m, cost 369.00")
    assert [stop.point.x for stop in (*survey.stops, *survey.done)] == [18, 21, 24]
    assert [stop.align_to for stop in survey.stops] == [None, None]
    assert [link.needs_targets for link in survey.links] == [True, True]
    assert dataclasses.replace(survey.links[0], weak=False).needs_targets is False
    assert survey.plot().get_aspect() == 1
    frames = stored("surveys-2")
    assert isinstance(frames, gwrp.Surveys)
    assert (frames.route.name[0], len(frames.viewpoints), len(frames.links)) == ("hall", 2, 1)


def test_a_terrain_plan_of_format_2():
    plan = stored("terrain-2")
    assert (plan.length_m, plan.total_cost, plan.seen_pct) == pytest.approx((80, 657.6, 100))
    assert (plan.viewpoints[0].x, plan.seen.shape) == (45, (5, 8))
    assert plan.plot().images
