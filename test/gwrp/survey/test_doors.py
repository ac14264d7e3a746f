"""Leaves, shut doors and rooms, worked out on paper."""

import flats
import geopandas
import pytest
import shapely
import survey_oracle
from flats import door, room
from shapely import Point, box

import gwrp

WEST = box(0, 0, 4, 4)
EAST = box(4.2, 0, 7.2, 4)
#: Two rooms, and a doorway from y = 1 to y = 2 in the wall between them.
PAIR = shapely.union_all([WEST, EAST, box(4, 1, 4.2, 2)])
ROOMS = [room(WEST, "Hall"), room(EAST, "Garage")]
JUDGED = {"add_stops": False, "clearance": 0, "walk_clearance": 0.1}


def between(swing=0, **fields):
    """With swing 1 its leaf runs west, from (4.1, 1) to (3.1, 1)."""
    return door((4.1, 1), (4.1, 2), swing, **fields)


def said(survey):
    return " ".join(survey.warnings)


def test_a_leaf_stands_on_the_doorways_side_of_its_hinge():
    for swing, leaf in ((1, box(3.1, 1, 4.1, 1.04)), (-1, box(4.1, 1, 5.1, 1.04))):
        (planned,) = gwrp.plan_survey(PAIR, doors=between(swing), keep=(2, 2), **JUDGED).doors
        assert planned.leaf.symmetric_difference(leaf).area < 1e-9


def test_a_stop_behind_a_leaf_is_not_linked_through_it():
    # The line between the stops passes y = 1 at x = 3.6, and the doorway at y = 1.4 to 1.6.
    rules = {"keep": [(3.1, 0.5), (5.1, 2.5)], "device": "camera", **JUDGED}
    groups = [gwrp.plan_survey(PAIR, doors=between(s), **rules).n_groups for s in (0, 1, -1)]
    assert groups == [1, 2, 1]


def test_a_leaf_need_not_be_seen_but_counts_for_overlap():
    # Both stops see the leaf's north face: 1 m, and nothing else within their range.
    rules = {"keep": [(2.6, 1.6), (2.6, 1.7)], "max_range": 30, "min_range": 0, **JUDGED}
    bare, hung = (gwrp.plan_survey(PAIR, doors=between(s), **rules) for s in (0, 1))
    assert sum(wall.length_m for wall in hung.walls) == pytest.approx(PAIR.length, abs=1e-3)
    assert all(PAIR.boundary.buffer(1e-6).covers(wall.line) for wall in hung.walls)
    behind = [wall.length_m for wall in hung.walls if wall.reason == "behind a door's leaf"]
    assert behind == pytest.approx([0.1], abs=1e-4)
    seen = sum(wall.length_m for wall in hung.walls if wall.seen)
    assert hung.links[0].shared_m > seen - 0.2
    assert bare.links[0].shared_m < sum(wall.length_m for wall in bare.walls if wall.seen)


def test_stops_and_route_keep_clear_of_a_leaf():
    survey = gwrp.plan_survey(PAIR, (3.5, 0.4), doors=between(1), rooms=ROOMS)
    flats.assert_sound(PAIR, [between(1)], ROOMS, survey)
    assert survey.route.distance(box(3.1, 1, 4.1, 1.04)) == pytest.approx(0.25, abs=0.01)
    assert {stop.room for stop in survey.stops} >= {"Hall", "Garage"}


@pytest.mark.parametrize(("width", "is_folded"), [(1.0, True), (1.3, True), (1.4, False)])
def test_a_leaf_across_a_narrow_corridor_closes_no_room(width, is_folded):
    # The leaf reaches 0.85 m into the corridor, and one needs 0.5 m to pass.
    rooms = [
        room(box(-3, -1, 0, 2), "Near"),
        room(box(6, -1, 9, 2), "Far"),
        room(box(1, -3, 5, -0.1), "Side"),
    ]
    ways = box(0, 0, 6, width), box(2.5, -0.1, 3.4, 0)
    floor = shapely.union_all([*ways, *(each["geometry"] for each in rooms)])
    doors = [door((2.5, -0.05), (3.4, -0.05), 1, name="D7")]
    survey = gwrp.plan_survey(floor, (-2, 0), doors=doors, rooms=rooms)
    flats.assert_sound(floor, doors, rooms, survey)
    assert (survey.status, survey.closed_rooms) == ("complete", ())
    assert {stop.room for stop in survey.stops} >= {"Near", "Far", "Side"}
    assert survey.doors[0].is_folded == is_folded
    assert ("folded flat against the wall: D7 (" in said(survey)) == is_folded


def test_a_leaf_that_takes_the_only_place_to_stand_is_folded():
    closet = box(4.2, 0.95, 5.2, 2.05)
    floor = shapely.union_all([WEST, closet, box(4, 1.1, 4.2, 2)])
    doors = door((4.2, 1.35), (4.2, 2), -1)
    survey = gwrp.plan_survey(floor, (1, 1), doors=doors, rooms=room(closet, "WC"))
    assert survey.doors[0].is_folded
    assert "WC" in {stop.room for stop in survey.stops}


@pytest.mark.parametrize("shut", [1, True, "yes", "X", " true ", 1.0])
def test_a_shut_door_is_a_wall_and_is_not_seen_through(shut):
    survey = gwrp.plan_survey(PAIR, (1, 1), doors=between(1, shut=shut), rooms=ROOMS)
    assert (survey.status, len(survey.stops)) == ("complete", 1)
    assert max(wall.line.bounds[2] for wall in survey.walls) == pytest.approx(4.08)
    assert sum(wall.length_m for wall in survey.walls) == pytest.approx(16 + 2 * 0.08)
    assert "behind shut doors or skipped rooms: Garage (5.7 2.0)." in said(survey)


def test_the_start_says_which_side_of_a_shut_door_is_planned():
    for start, name in (((6, 3), "Garage"), (None, "Hall")):
        survey = gwrp.plan_survey(PAIR, start, doors=between(shut=1), rooms=ROOMS)
        assert [stop.room for stop in survey.stops] == [name]


def test_doors_that_fall_short_of_their_jambs_and_of_each_other_still_shut():
    doors = [door((4.1, 1.1), (4.1, 1.48), 1, shut=1), door((4.1, 1.9), (4.1, 1.52), -1, shut=1)]
    survey = gwrp.plan_survey(PAIR, (1, 1), doors=doors, clearance=0, walk_clearance=0)
    assert "12.1 m² (" in said(survey)
    assert "no doorway" not in said(survey)


def test_one_leaf_of_a_double_door_may_stay_shut():
    floor = PAIR | box(4, 1, 4.2, 3)
    doors = [between(shut=1), door((4.1, 3), (4.1, 2), -1)]
    survey = gwrp.plan_survey(floor, (1, 1), doors=doors, rooms=ROOMS)
    assert (survey.left_out, survey.status) == ((), "complete")
    assert survey.route.distance(doors[0]["geometry"]) >= 0.25


@pytest.mark.parametrize("inset", [0, 0.03])
@pytest.mark.parametrize("device", ["scanner", "camera"])
def test_a_skipped_room_costs_no_stop(inset, device):
    rooms = [ROOMS[0], room(EAST.buffer(-inset), "Garage", skip="x")]
    survey = gwrp.plan_survey(PAIR, (1, 1), device, doors=between(), rooms=rooms, objects=(6, 3))
    assert (survey.status, [stop.room for stop in survey.stops]) == ("complete", ["Hall"])
    assert not survey.route.intersects(EAST)
    assert max(wall.line.bounds[2] for wall in survey.walls) <= 4.2 + inset + 1e-4
    assert not any(part.intersects(EAST.buffer(-0.1)) for part in survey.unseen)
    assert "that part of the floor is left out: 1." in said(survey)


def test_what_lies_only_behind_a_skipped_room_is_left_out_too():
    store = box(7.4, 0, 10, 4)
    floor = shapely.union_all([PAIR, store, box(7.2, 1, 7.4, 2)])
    rooms = [room(EAST, "Garage", skip=1), room(store, "Store")]
    survey = gwrp.plan_survey(floor, (1, 1), rooms=rooms)
    assert (survey.status, len(survey.stops)) == ("complete", 1)
    assert "skipped rooms: Store (" in said(survey)


def test_each_room_gets_a_stop_and_the_bound_knows_it():
    rooms = [room(box(x, 0, x + 2, 4), f"Bay {x}") for x in (0, 2, 4)]
    rooms.append(room(box(0, 0, 6, 0.3), "Shelf"))
    hall = box(0, 0, 6, 4)
    survey = gwrp.plan_survey(hall, rooms=rooms)
    assert sorted(stop.room for stop in survey.stops) == ["Bay 0", "Bay 2", "Bay 4"]
    assert survey.lower_bound == 3 * 180
    assert "no place to stand in them that can be reached: Shelf" in said(survey)
    assert len(gwrp.plan_survey(hall, rooms=rooms, every_room=False).stops) == 1
    judged = gwrp.plan_survey(hall, rooms=rooms, keep=(3, 2), add_stops=False)
    assert judged.shortfalls == ("Rooms that have no stop: Bay 0 (1.0 2.0), Bay 4 (5.0 2.0).",)


def test_the_guided_camera_stands_on_both_sides_of_a_doorway_and_not_in_it():
    survey = gwrp.plan_survey(PAIR, (1, 1), "guided", doors=between(1), rooms=ROOMS)
    flats.assert_sound(PAIR, [between(1)], ROOMS, survey, 3)
    near = [at.x for at in survey.viewpoints if at.distance(between()["geometry"]) <= 1]
    assert survey.status == "complete"
    assert min(near) < 3.8 < 4.4 < max(near)
    rules = {"doors": between(name="D1"), "add_stops": False, "coverage": 1, "max_gap": 0}
    judged = gwrp.plan_survey(PAIR, (1, 1), "guided", keep=[(3, 1.5), (4.3, 1.5)], **rules)
    assert judged.shortfalls[0].endswith("within 1 m on each side: D1 (4.1 1.5).")
    assert "stand in a doorway, and stay there: 2." in said(judged)


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ({"doors": between(2, name="D3")}, "Feature D3 of DOORS has '2' in its field swing"),
        ({"doors": [between(), between("left")]}, "Feature 2 of DOORS has 'left'"),
        ({"doors": between(shut="maybe")}, "'maybe' in its field shut. Write 1 or 0"),
        ({"rooms": room(EAST, "Garage", skip="?")}, "Feature Garage of ROOMS has '\\?'"),
        ({"rooms": room(WEST, "Hall", skip=1)}, "start is in the room Hall.*Move the start"),
        ({"rooms": room(PAIR, "All", skip=1)}, "Every room is skipped"),
        (
            {"rooms": room(EAST, "Garage", skip=1), "keep": [(2, 2), (6, 2)]},
            "stop 2 of KEEP is in the room Garage.*Delete the stop",
        ),
        ({"doors": between(shut=1), "keep": (6, 2)}, "stop 1 of KEEP lies behind a shut door"),
    ],
)
def test_a_refusal_names_the_feature_and_the_remedy(layers, message):
    with pytest.raises(gwrp.InputError, match=message):
        gwrp.plan_survey(PAIR, (1, 1), **layers)


def test_doors_and_rooms_that_are_out_of_place_are_named():
    doors = [
        between(1, name="Right"),
        door((1, 3), (2, 3), name="Adrift"),
        door((4.1, 3), (4.1, 3.8), name="Walled up"),
        door((50, 0), (51, 0), name="Far"),
        door((-0.1, 1), (-0.1, 2), 1, name="Front", shut=1),
    ]
    rooms = [*ROOMS, room(box(20, 0, 24, 4), "Shed")]
    text = said(gwrp.plan_survey(PAIR, doors=doors, rooms=rooms, keep=(2, 2), **JUDGED))
    assert "lie in no doorway: Adrift (1.5 3.0), Walled up (4.1 3.4)." in text
    assert "DOORS that lie on no floor, and were left out: Far." in text
    assert "ROOMS that lie on no floor, and were left out: Shed." in text
    assert "Front" not in text


def test_a_door_counts_only_on_its_level_and_a_skipped_floor_gets_no_plan():
    floors = geopandas.GeoDataFrame({"Storey": ["0", "1", "2"]}, geometry=[PAIR] * 3)
    doors = [between(shut=1, level=1.0)]
    rooms = [*ROOMS, room(PAIR, "Loft", skip=1, storey=2)]
    with pytest.warns(UserWarning) as caught:
        plans = gwrp.plan_surveys(floors, (1, 1), doors=doors, rooms=rooms, level_field="Storey")
    assert "wholly skipped, and get no plan: 2." in str(caught[0].message)
    names = plans.viewpoints.groupby("plan_id").room.agg(lambda each: set(each.dropna()))
    assert names.to_dict() == {1: {"Hall", "Garage"}, 2: {"Hall"}}


@pytest.mark.parametrize("device", [0, 3])
def test_real_flats(shared, device):
    path = shared / "doors" / "flats-small.gpkg"
    floors, doors, rooms = (
        geopandas.read_file(path, layer=n) for n in ("floors", "doors", "rooms")
    )
    floor = floors.geometry[0]
    start = Point(floors.start_x[0], floors.start_y[0])
    survey = gwrp.plan_survey(floor, start, device, doors=doors, rooms=rooms)
    doors = doors.to_dict("records")
    flats.assert_sound(floor, doors, rooms.to_dict("records"), survey, device)
    assert survey.status == "complete"
    assert {stop.room for stop in survey.stops} >= set(rooms.name)
    if device == 0:
        in_sight = flats.floor_in_sight(floor, doors, survey)[0]
        stops = shapely.get_coordinates(survey.viewpoints)
        assert len(stops) <= 16
        assert survey_oracle.scans_align(in_sight, stops)
