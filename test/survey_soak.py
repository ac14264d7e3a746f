"""The soak test's surveys: random floors, doors, rooms, devices and rules."""

import flats
import geopandas
import numpy as np
import survey_oracle
from soak import REFUSALS, pick, random_case, recorded

import gwrp
from gwrp.geometry.stretches import seen_stretches
from gwrp.solvers.intervals import length_within
from gwrp.survey import bound

RULES = {
    "min_range": [0, 0.3],
    "max_range": [0, 4],
    "max_incidence": [60, 90],
    "clearance": [0, 0.5],
    "walk_clearance": [0, 0.3],
    "see": [0, 1, 2],
    "coverage": [80, 99.9, 100],
    "max_gap": [0, 0.3, 2],
    "overlap": [0, 50],
    "max_spacing": [0, 3],
}
FURTHER_RULES = [
    {"field_of_view": 62.5},
    {"field_of_view": 90},
    {"field_of_view": 200},
    {"resolution": 12, "point_spacing": 3},
    {"resolution": 6, "point_spacing": 6},
    {"every_room": False},
]


def assert_glimpses_hold_all_that_is_seen(mesh, cells, limits, views, rng):
    """The step of the bound on which all else rests."""
    rows = rng.integers(len(cells), size=40)
    points = (cells.corners[rows] * rng.dirichlet([0.3] * 3, 40)[..., None]).sum(axis=1)
    seen = seen_stretches(mesh, points, limits)
    for i, row in enumerate(rows):
        low, high = seen.low[seen.point == i], seen.high[seen.point == i]
        lost = (high - low - length_within(low, high, *views.of(row))).sum()
        assert lost <= 1e-4, "a point sees more than its cell is credited with"


def assert_sound(floor, layers, survey, device, rules):
    if layers:
        flats.assert_sound(floor, layers["doors"], layers["rooms"], survey, device, **rules)
    else:
        survey_oracle.assert_sound(floor, survey, device, **rules)


def check_resumed(floor, layers, start, first, device, rules, rng):
    """With some stops done, some kept in any order, the rest deleted, and perhaps a cap."""
    fates = rng.integers(3, size=len(first.stops))
    done, keep = ([stop for stop, fate in zip(first.stops, fates) if fate == n] for n in (0, 1))
    done = [{"geometry": s.point, "headings": ",".join(map(str, s.headings))} for s in done]
    keep = [stop.point for stop in keep]
    numbered = geopandas.GeoDataFrame({"seq": rng.permutation(len(keep))}, geometry=keep)
    most = pick(rng, [0, max(0.6 * first.total_cost, first.view_cost)])
    adds_stops = not keep or rng.random() < 0.7
    resumed = {"keep": numbered, "done": done, "max_cost": most, "add_stops": adds_stops}
    survey = gwrp.plan_survey(floor, start, device, **resumed, **layers, **rules)
    assert_sound(floor, layers, survey, device, rules)
    assert not most or survey.total_cost <= most + 1e-3 or len(survey.stops) == len(keep)
    if survey.lower_bound is not None and first.status == "complete" and not done and not keep:
        assert survey.lower_bound <= first.total_cost + 1e-3


def check(seed, is_plain=False):
    """Raises if anything is wrong. Returns whether the floor was planned rather than refused.

    A plain case has no doors, rooms or further rules.
    """
    floor, start, costs, _ = random_case(seed)
    rng = np.random.default_rng([seed, 1])
    device = pick(rng, [0, 0, 1, 2])
    rules = {name: pick(rng, values) for name, values in RULES.items() if rng.random() < 0.2}
    costs = dict(zip(("view_cost", "travel_cost"), costs)) if rng.random() < 0.3 else {}
    layers = {}
    if not is_plain:
        device = pick(rng, [device, device, 3])
        for rule in FURTHER_RULES:
            rules |= rule if rng.random() < 0.12 else {}
        if rng.random() < 0.5:
            floor, doors, rooms, start = flats.random_flat(rng)
            layers = {"doors": doors, "rooms": rooms}
    with recorded(bound, "weak_views") as weak_views:
        try:
            survey = gwrp.plan_survey(floor, start, device, seed=seed, **layers, **rules, **costs)
        except gwrp.InputError as error:
            if any(cause in str(error) for cause in (*REFUSALS, "nowhere to stop")):
                return False
            raise
    assert_sound(floor, layers, survey, device, rules)
    assert all("groups" in cause or "can be seen" in cause for cause in survey.shortfalls), (
        survey.shortfalls
    )
    if len(survey.stops) > 3 and seed % 3 == 0:
        check_resumed(floor, layers, start, survey, device, {**rules, **costs}, rng)
    for (mesh, cells, limits, *_), views in weak_views[:: max(len(weak_views) - 1, 1)]:
        if len(cells):
            assert_glimpses_hold_all_that_is_seen(mesh, cells, limits, views, rng)
    return True
