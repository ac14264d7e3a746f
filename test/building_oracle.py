"""Check the layers of a building's plan by the definitions, with none of the planner's code."""

import math

import pandas
import pytest
import shapely
from shapely import Point

LANDING_M = 1.5


def _ends(stair):
    first, last = stair.geometry.coords[0], stair.geometry.coords[-1]
    return {stair.from_level: Point(first), stair.to_level: Point(last)}


def assert_chains(plan, stairs):
    """A link between floors, or to a stop on a stair, is a part of that stair's chain."""
    stops = plan.viewpoints.set_index("seq")
    for link in plan.links.itertuples():
        one, other = stops.loc[link.from_seq], stops.loc[link.to_seq]
        ids = {each.stair_id for each in (one, other) if not pandas.isna(each.stair_id)}
        if not ids and one.level == other.level:
            continue
        on_floors = [each for each in (one, other) if pandas.isna(each.stair_id)]
        rows = [stairs.iloc[int(i) - 1] for i in ids] or [row for _, row in stairs.iterrows()]
        assert len(ids) <= 1
        assert any(
            row.get("kind") != "lift"
            and all(
                each.level in _ends(row)
                and _ends(row)[each.level].distance(each.geometry) <= LANDING_M
                for each in on_floors
            )
            for row in rows
        )


def assert_in_order(plan):
    """One group, each stop linked to an earlier or a done one."""
    stops = plan.viewpoints
    assert list(stops.seq) == list(range(1, len(stops) + 1))
    done = set(stops.seq[stops.done == 1])
    pairs = {frozenset(pair) for pair in zip(plan.links.from_seq, plan.links.to_seq)}
    for stop in stops[stops.done == 0].itertuples():
        if stop.seq > 1 or done:
            assert stop.align_to < stop.seq or stop.align_to in done
            assert frozenset([stop.seq, stop.align_to]) in pairs


def assert_one_walk(plan, floors, stairs, view_cost, travel_cost):
    """Each stretch keeps to its floor, passes its stops in order, and joins the one before."""
    waiting = list(plan.viewpoints[plan.viewpoints.done == 0].itertuples())
    before = None
    for row in plan.route.itertuples():
        line = row.geometry
        floor = shapely.union_all(floors.geometry[floors.level == row.level]).buffer(1e-6)
        assert floor.covers(line if line.length else Point(line.coords[0]))
        assert row.length_m == pytest.approx(line.length + row.stair_m, abs=1e-5)
        assert row.total_cost == pytest.approx(view_cost * row.n_views + travel_cost * row.length_m)
        if not pandas.isna(row.via_stair):
            ends = _ends(stairs.iloc[int(row.via_stair) - 1])
            assert ends[row.level].distance(Point(line.coords[0])) <= LANDING_M
            if before is not None and before.shift == row.shift:
                assert ends[before.level].distance(Point(before.geometry.coords[-1])) <= LANDING_M
        elif before is not None:
            assert before.shift == row.shift - 1
        made, waiting = waiting[: row.n_views], waiting[row.n_views :]
        corners = iter(line.coords)
        for stop in made:
            assert stop.shift == row.shift
            if pandas.isna(stop.stair_id):
                assert stop.level == row.level
                assert any(math.dist(at, (stop.x, stop.y)) < 1e-6 for at in corners)
        before = row
    assert not waiting
