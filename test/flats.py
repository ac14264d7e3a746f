"""Random flats with doors and rooms, and a check of their surveys that shares no code with the
engine. A door or a room is a dict, as ``plan_survey`` takes it."""

import numpy as np
import shapely
import survey_oracle
from shapely import LineString, affinity, box

WALL = 0.12


def door(hinge, latch, swing=0, **fields):
    return {"geometry": LineString([hinge, latch]), "swing": swing, **fields}


def room(polygon, name, **fields):
    return {"geometry": polygon, "name": name, **fields}


def _cells(rng, x0, y0, x1, y1):
    sides = np.array([x1 - x0, y1 - y0])
    if sides.max() < 3.2 or (sides.max() < 5 and rng.random() < 0.5):
        return [box(x0, y0, x1, y1)]
    cut = rng.uniform(1.3, sides.max() - 1.3)
    if sides.argmax():
        return _cells(rng, x0, y0, x1, y0 + cut) + _cells(rng, x0, y0 + cut, x1, y1)
    return _cells(rng, x0, y0, x0 + cut, y1) + _cells(rng, x0 + cut, y0, x1, y1)


def _doors_in(rng, wall):
    """One door or a double one, if the wall is long enough."""
    width = rng.choice([0.7, 0.8, 0.9, 1.4])
    if wall.length < width + 2 * WALL:
        return []
    first = rng.choice([WALL, rng.uniform(WALL, wall.length - width - WALL)])
    a, middle, b = (wall.interpolate(first + width * share) for share in (0, 0.5, 1))
    swing = int(rng.choice([1, -1, 1, -1, 0]))
    shut = bool(rng.random() < 0.12)
    if width > 1:
        return [door(a, middle, swing, shut=shut), door(b, middle, -swing, shut=shut)]
    return [door(*((a, b) if rng.random() < 0.5 else (b, a)), swing, shut=shut)]


def random_flat(rng):
    """A floor, its doors, its rooms, and a start in a room that is not skipped."""
    cells = _cells(rng, 0, 0, rng.uniform(5, 10), rng.uniform(4, 7))
    shared = [a & b for i, a in enumerate(cells) for b in cells[:i]]
    doors = [each for wall in shared if rng.random() < 0.8 for each in _doors_in(rng, wall)]
    insides = [cell.buffer(-WALL / 2, join_style="mitre") for cell in cells]
    doorways = [each["geometry"].buffer(WALL, cap_style="flat") for each in doors]
    whole = shapely.union_all([*insides, *doorways], grid_size=1e-6)
    home = max(insides, key=lambda each: each.area)
    floor = next(part for part in shapely.get_parts(whole) if part.contains(home.centroid))
    doors = [each for each in doors if floor.contains(each["geometry"].centroid)]
    rooms = [
        room(inside, f"Room {i}", skip=inside is not home and rng.random() < 0.15)
        for i, inside in enumerate(insides)
        if floor.contains(inside.centroid)
    ]
    angle = rng.choice([0, rng.uniform(0, 90)])
    for each in (*doors, *rooms):
        each["geometry"] = affinity.rotate(each["geometry"], angle, (0, 0))
    floor, start = (affinity.rotate(each, angle, (0, 0)) for each in (floor, home.centroid))
    return floor, doors, rooms, start


def leaf(given):
    hinge, latch = np.array(given["geometry"].coords)
    x, y = latch - hinge
    middle = hinge + 0.02 * (latch - hinge) / np.hypot(x, y)
    tip = middle + given["swing"] * np.array([-y, x])
    return LineString([middle, tip]).buffer(0.02, cap_style="flat")


def floor_in_sight(floor, doors, survey):
    """With the shut doors and the leaves cut out, but for those that the survey folds."""
    folded = [each.line for each in survey.doors if each.is_folded]
    solids = []
    for each in doors:
        line = each["geometry"]
        if each.get("shut"):
            solids.append(affinity.scale(line, 1.004, 1.004).buffer(0.02, cap_style="flat"))
        elif each["swing"] and not any(line.equals_exact(other, 1e-6) for other in folded):
            solids.append(leaf(each))
    parts = shapely.get_parts(floor.difference(shapely.union_all(solids).buffer(1e-8, 1)))
    return min(parts, key=shapely.Point(survey.route.coords[0]).distance), solids


def in_reach(floor, survey, clearance, walk_clearance):
    """Where one can beyond doubt walk to, and stand."""
    walks = shapely.get_parts(floor.buffer(-1.05 * walk_clearance - 0.01))
    walk = min(walks, key=survey.route.distance)
    return walk & floor.buffer(-1.05 * max(clearance, walk_clearance) - 0.01)


def assert_doorways(doors, survey, standing):
    stops = np.array([stop.point for stop in (*survey.stops, *survey.done)], object)
    for line in (each["geometry"] for each in doors if not each.get("shut")):
        assert shapely.distance(line, stops).min(initial=1) >= 0.3 - 1e-5
        for side in (1, -1) if survey.route.intersects(line) else ():
            near = line.buffer(side * 0.9, single_sided=True) - line.buffer(0.32)
            half = affinity.scale(line, 9, 9).buffer(side * 2, single_sided=True)
            if survey.status == "complete" and near.intersection(standing).area > 0.01:
                assert (shapely.intersects(half, stops) & (line.distance(stops) <= 1)).any()


def assert_sound(floor, doors, rooms, survey, device=0, **changes):
    """Every claim of a survey with doors and rooms."""
    rules = {**survey_oracle.DEVICES[device], **changes}
    in_sight, solids = floor_in_sight(floor, doors, survey)
    skipped = shapely.union_all([each["geometry"] for each in rooms if each.get("skip")])
    assert not survey.route.intersects(skipped.buffer(-1e-5))
    shut = [each["geometry"].buffer(0.03) for each in doors if each.get("shut")]
    no_leaves = floor.difference(shapely.union_all([skipped.buffer(1e-4), *shut]))
    home = min(shapely.get_parts(no_leaves), key=survey.route.distance)
    left_out = shapely.union_all(survey.left_out)
    assert (home & left_out).area < 0.01, "what can be reached is left out"
    not_asked = shapely.union_all([*solids, left_out]).buffer(1e-3)
    survey_oracle.assert_sound(in_sight, survey, device, not_asked=not_asked, **changes)
    clearances = rules["clearance"], rules["walk_clearance"]
    stops = [stop.point for stop in (*survey.stops, *survey.done)]
    # Judged with no leaves, as a leaf never closes a room.
    standing = in_reach(home, survey, *clearances)
    for each in rooms if survey.status == "complete" and rules.get("every_room", True) else ():
        if each["geometry"].intersection(standing).area > 0.01:
            assert shapely.contains(each["geometry"], stops).any(), f"{each['name']} has no stop"
    for stop in survey.stops:
        names = [each["name"] for each in rooms if each["geometry"].intersects(stop.point)]
        assert stop.room in (names or [None])
    if device == 3:
        assert_doorways(doors, survey, in_reach(in_sight - skipped, survey, *clearances))
