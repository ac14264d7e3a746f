"""Mending disturbs only what is near a change, and a broken plan says where it is broken."""

import numpy as np
import pytest
import shapely
import survey_oracle
from shapely import LineString, Point, box

import gwrp
from benchmarks.generated import offices

FLOOR = offices(300)
START = FLOOR.point_on_surface()


@pytest.fixture(scope="module")
def stops():
    return gwrp.plan_survey(FLOOR, START).viewpoints


def rows(points, pinned=()):
    return [{"geometry": at, "seq": i, "pinned": at in pinned} for i, at in enumerate(points)]


def test_a_whole_plan_is_left_alone(stops):
    assert gwrp.plan_survey(FLOOR, START, keep=rows(stops), mend=True).viewpoints == stops


@pytest.mark.parametrize("seed", range(6))
def test_distant_stops_keep_their_places_and_their_order(stops, seed):
    rng = np.random.default_rng(seed)
    index = rng.integers(len(stops))
    moved = Point(shapely.get_coordinates(stops[index])[0].round(3) + rng.choice([-0.3, 0.3], 2))
    changed = [*stops[:index], *[moved] * (seed % 2), *stops[index + 1 :]]
    mended = gwrp.plan_survey(FLOOR, START, keep=rows(changed, [moved]), mend=True)
    assert mended.status == "complete" and len(mended.stops) <= len(stops) + 1
    if seed % 2:
        assert min(map(moved.distance, mended.viewpoints)) < 1e-6
    else:
        survey_oracle.assert_sound(FLOOR, mended, step=0.05)
    distant = [stop for stop in stops if stop.distance(stops[index]) > 12]
    assert len(distant) > len(stops) / 3
    assert [stop for stop in mended.viewpoints if stop in distant] == distant


@pytest.mark.parametrize(("pinned", "count"), [(False, 1), (True, 2)])
def test_a_stop_moves_to_save_another_unless_it_is_pinned(pinned, count):
    """From the corner of an L all is seen; from the end of an arm it is not."""
    floor = box(0, 0, 6, 3) | box(0, 0, 3, 6)
    keep = {"geometry": (5, 1.5), "pinned": pinned}
    assert len(gwrp.plan_survey(floor, keep=keep, mend=True, max_incidence=89).stops) == count


def test_mending_must_be_free_to_add_stops():
    with pytest.raises(gwrp.InputError, match="MEND may have to add stops"):
        gwrp.plan_survey(FLOOR, keep=START, mend=True, add_stops=False)


def test_faults_lie_where_the_rules_fail():
    hall = box(0, 0, 60, 4)
    rules = {"add_stops": False, "max_range": 6}
    broken = gwrp.plan_survey(hall, keep=[(3, 2), (6, 2), (57, 2)], **rules)
    red = shapely.union_all(broken.faults)
    assert red.contains(LineString([(15, 0), (50, 0)])) and red.contains(Point(57, 2))
    assert not red.intersects(box(0, 0, 8, 4))
    assert shapely.union_all(broken.most_missed).contains(Point(30, 4))
    whole = gwrp.plan_survey(hall)
    assert whole.faults == whole.most_missed == ()
