"""Plans that are handed out early, and floors that are remembered."""

import flats
import geopandas
import numpy as np
import pytest
import shapely
import survey_oracle

import gwrp
from benchmarks.generated import offices, round_columns
from gwrp.survey import memory, site


@pytest.mark.parametrize(
    ("floor", "rules"),
    [
        (offices(100), {}),
        (round_columns(2, 90), {"device": 1}),
        (offices(50), {"device": 2, "field_of_view": 120}),
    ],
)
def test_each_plan_on_the_way_is_sound_and_better_and_the_last_is_as_ever(floor, rules):
    shown = []
    last = gwrp.plan_survey(floor, on_plan=shown.append, **rules)
    assert last == gwrp.plan_survey(floor, **rules)
    costs = [plan.total_cost for plan in shown]
    assert costs and costs == sorted(set(costs), reverse=True)
    for plan in (shown[0], shown[-1]):
        assert plan.status == "complete"
        survey_oracle.assert_sound(floor, plan, step=0.05, **rules)


def test_stopping_early_keeps_the_plan_that_was_shown():
    shown = []
    plan = gwrp.plan_survey(offices(100), on_plan=lambda each: shown.append(each) or True)
    assert shown == [plan]


def numbered(points):
    return geopandas.GeoDataFrame({"seq": range(len(points))}, geometry=list(points))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("add_stops", [False, True])
def test_a_remembered_floor_gives_the_same_plan_and_is_not_prepared_again(
    seed, add_stops, monkeypatch
):
    floor, doors, rooms, start = flats.random_flat(np.random.default_rng(seed))
    given = {"floor": floor, "start": start, "doors": doors, "rooms": rooms, "device": seed}
    stops = gwrp.plan_survey(**given).viewpoints
    memory.forget()
    cold = gwrp.plan_survey(keep=numbered(stops[1:] or stops), add_stops=add_stops, **given)
    gwrp.plan_survey(keep=numbered(stops), add_stops=not add_stops, **given)
    monkeypatch.setattr(site, "Mesh", None)
    assert gwrp.plan_survey(keep=numbered(stops[1:] or stops), add_stops=add_stops, **given) == cold


def test_a_cancelled_run_does_not_cancel_the_next():
    given = {"floor": shapely.box(0, 0, 9, 9), "keep": (2, 2)}
    first = gwrp.plan_survey(**given)
    with pytest.raises(gwrp.Cancelled):
        looks = iter(range(10**6))
        gwrp.plan_survey(cancel=lambda: next(looks) > 5, **given)
    assert gwrp.plan_survey(**given) == first
