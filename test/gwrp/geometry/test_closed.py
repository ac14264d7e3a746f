import math
import re

import oracle
import pytest
import shapely
from shapely import box
from shapes import NARROW_DOOR, ROOM

import gwrp


def test_a_room_behind_a_narrow_door_is_reported_and_the_rest_is_planned():
    plan = gwrp.plan_route(NARROW_DOOR, (1, 1), clearance=0.4)
    oracle.assert_feasible(NARROW_DOOR, plan, clearance=0.4)
    unseen = [wall for wall in plan.walls if not wall.seen]
    assert plan.status == "partial"
    assert all(wall.line.bounds[0] >= 6 and "clearance of 0.4 m" in wall.reason for wall in unseen)
    assert 2 * (3.8 + 4) - 0.6 <= plan.unseen_m <= 2 * (3.8 + 4) - 0.6 + 2 * 0.2
    assert len(plan.viewpoints) == 1
    assert "not seen" in plan.warnings[-1]
    assert gwrp.plan_route(NARROW_DOOR, (1, 1), clearance=0.29).status == "complete"


SCANNER = {"min_range": 0.6, "max_range": 15, "max_incidence": 70, "clearance": 0.4}


def behind(width, space):
    """A room of 4 by 3 m, with a space behind an opening in its east wall, 0.1 m thick."""
    opening = box(4, 1.5 - width / 2, 4.1, 1.5 + width / 2)
    return shapely.union_all([box(0, 0, 4, 3), opening, space]).simplify(0)


def test_an_ordinary_door_is_walked_through_and_not_stopped_in():
    floor = behind(0.8, box(4.1, 0, 8.1, 3))
    limits = {**SCANNER, "walk_clearance": 0.25}
    plan = gwrp.plan_route(floor, (1, 1), 180, 1.5, **limits)
    oracle.assert_feasible(floor, plan, **limits)
    assert (len(plan.viewpoints), plan.status, plan.warnings) == (2, "complete", ())


@pytest.mark.parametrize(
    ("floor", "place"),
    [
        (behind(0.8, box(4.1, 0, 8.1, 3)), (6.1, 1.5)),
        (behind(0.12, box(4.1, 0.7, 4.5, 2.3)), (4.3, 1.5)),
        (behind(0.12, box(4.1, 1.3, 4.3, 1.7)), (4.2, 1.5)),
    ],
)
def test_no_stop_is_spent_on_a_closed_room_and_the_advice_opens_it(floor, place):
    plan = gwrp.plan_route(floor, (1, 1), 180, 1.5, **SCANNER)
    oracle.assert_feasible(floor, plan, **SCANNER)
    assert (len(plan.viewpoints), plan.status) == (1, "partial")
    pattern = r"Closed rooms: 1, at \((\S+) (\S+)\).*WALK_CLEARANCE of (\S+) m"
    x, y, advice = map(float, re.match(pattern, plan.warnings[0]).groups())
    assert math.dist((x, y), place) < 0.2
    for clearance, closed in ((advice, False), (advice + 0.03, True)):
        warnings = gwrp.plan_route(floor, (1, 1), walk_clearance=clearance).warnings
        assert any("Closed rooms" in warning for warning in warnings) == closed


def test_a_wall_of_a_closed_room_counts_if_a_stop_happens_to_see_it():
    plan = gwrp.plan_route(behind(0.6, box(4.1, 0, 8.1, 3)), (1, 1.5), clearance=0.4)
    jambs = [wall for wall in plan.walls if wall.length_m < 0.2]
    assert [wall.seq for wall in jambs] == [1, 1]
    assert plan.stops[0].n_walls == 5 + 2


@pytest.mark.parametrize(
    "floor",
    [
        ROOM.union(box(8, 2, 8.4, 2.5)),
        shapely.Polygon([(0, 0), (12, 0), (0, 2)]),
        ROOM.difference(box(0.3, 2, 0.7, 2.4)),
    ],
)
def test_a_recess_a_sharp_corner_and_the_gap_behind_a_pillar_are_no_closed_rooms(floor):
    assert "closed room" not in str(
        [wall.reason for wall in gwrp.plan_route(floor, clearance=0.4).walls]
    )


def test_a_wall_that_runs_on_into_a_closed_room_is_cut_there():
    floor = box(0, 0, 12, 3).difference(box(6, 0.5, 6.2, 3))
    plan = gwrp.plan_route(floor, (1, 1), clearance=0.4)
    south = [wall for wall in plan.walls if wall.line.bounds[3] == 0]
    assert [wall.length_m for wall in south] == pytest.approx([6, 6], abs=0.5)
    assert south[0].seen
