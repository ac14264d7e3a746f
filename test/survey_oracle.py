"""A survey judged by sight lines to points along the walls. It shares no code with the engine."""

import itertools
import math

import numpy as np
import oracle
import pytest
import shapely
from scipy.sparse import csgraph
from shapes import random_points

#: The devices' values, as the interface defines them.
NAMES = "min_range max_range max_incidence clearance walk_clearance "
NAMES += "see coverage max_gap overlap max_spacing"
DEVICES = [
    dict(zip(NAMES.split(), values))
    for values in (
        (0.6, 15, 70, 0.4, 0.25, 0, 98, 1, 30, 0),
        (0.5, 8, 75, 0.3, 0.25, 2, 98, 1, 0, 5),
        (0, 10, 80, 0.3, 0.3, 0, 95, 0, 0, 0),
        (0.5, 5, 75, 0.4, 0.25, 2, 98, 1, 0, 2.5),
    )
]


def in_sight(area, eye, spots, among):
    among = among.copy()
    ends = np.stack([np.broadcast_to(eye, spots[among].shape), spots[among] + 1e-12], axis=1)
    among[among] = shapely.covers(area, shapely.linestrings(ends))
    return among


def faced(eye, spots, headings, field_of_view):
    """With no headings, one looks all round."""
    bearings = np.degrees(np.arctan2(*(spots - eye).T))
    held = np.full(len(spots), not headings)
    for heading in headings:
        held |= (bearings - heading + field_of_view / 2) % 360 <= field_of_view
    return held


class Samples:
    """The middles of short pieces of all walls."""

    def __init__(self, floor, step=0.02):
        floor = shapely.geometry.polygon.orient(floor)
        self.area = oracle.grown(floor, 1e-7)
        rows = []
        for ring, line in enumerate(shapely.get_rings(floor)):
            for a, b in zip(np.array(line.coords), np.array(line.coords)[1:]):
                length = math.dist(a, b)
                count = math.ceil(length / step)
                (x, y) = (b - a) / max(length, 1e-12)
                rows += [
                    (*a + (b - a) * (k + 0.5) / count, -y, x, length / count, ring)
                    for k in range(count)
                ]
        table = np.array(rows)
        self.spots, self.normals, self.sizes, self.ring = (
            table[:, :2],
            table[:, 2:4],
            *table[:, 4:].T,
        )

    def seen(self, eyes, min_range, max_range, max_incidence, headings=None, **rules):
        """Eyes by samples."""
        rows = np.zeros((len(eyes), len(self.spots)), bool)
        for i, (row, eye) in enumerate(zip(rows, eyes)):
            rays = eye - self.spots
            apart = np.hypot(*rays.T)
            good = (rays * self.normals).sum(axis=1) >= apart * math.cos(
                math.radians(max_incidence)
            )
            good &= (apart >= min_range) & (apart <= (max_range or np.inf))
            if rules.get("resolution"):
                cosine = (rays * self.normals).sum(axis=1) / apart
                good &= rules["resolution"] * apart / 10 <= rules["point_spacing"] * cosine
            if headings:
                good &= faced(eye, self.spots, headings[i], rules.get("field_of_view", 360))
            row[:] = in_sight(self.area, eye, self.spots, good)
        return rows

    def longest(self, wanted):
        """The longest run of wanted samples along a ring, less the two at its ends."""
        runs = [0]
        for ring in np.unique(self.ring):
            mine = wanted[self.ring == ring]
            sizes = self.sizes[self.ring == ring]
            shift = -int(mine.argmin())
            pairs = zip(np.roll(mine, shift), np.roll(sizes, shift))
            runs += [
                sum([size for _, size in run][1:-1])
                for on, run in itertools.groupby(pairs, lambda pair: pair[0])
                if on
            ]
        return max(runs)

    def on(self, lines):
        """Which samples lie on the lines."""
        found = np.zeros(len(self.spots), bool)
        if lines:
            boxes = shapely.box(*(self.spots - 1e-6).T, *(self.spots + 1e-6).T)
            found[shapely.STRtree(lines).query(boxes, "intersects")[0]] = True
        return found


def groups_of(count, pairs):
    graph = np.zeros((max(count, 1),) * 2)
    for i, j in pairs:
        graph[i, j] = 1
    return csgraph.connected_components(graph, False)[0]


def assert_route(floor, survey, rules):
    route = survey.route if survey.route.length else shapely.Point(survey.route.coords[0])
    assert oracle.grown(floor).covers(route)
    assert survey.route.coords[0] == survey.route.coords[-1]
    assert route.distance(floor.boundary) >= rules["walk_clearance"] - oracle.SLACK
    for stop in survey.stops:
        standing = max(rules["clearance"], rules["walk_clearance"])
        assert stop.point.distance(floor.boundary) >= standing - oracle.SLACK
        assert (
            survey.route.interpolate(stop.dist_m).distance(stop.point) <= oracle.SLACK
            or not route.length
        )
    views = sum(len(stop.headings) for stop in survey.stops) or len(survey.stops)
    assert all(bool(s.headings) == (rules.get("field_of_view", 360) < 360) for s in survey.stops)
    cost = survey.view_cost * views + survey.travel_cost * survey.route.length
    assert survey.total_cost == pytest.approx(cost, abs=1e-4)


def assert_links(survey, samples, eyes, seen, rules):
    lengths = seen @ samples.sizes
    links = {(k.from_seq - 1, k.to_seq - 1): k for k in survey.links}
    # Each end of a seen stretch is off by half a sample at most.
    errors = (
        (np.diff(seen, axis=1).sum(axis=1) + 2 * samples.ring.max() + 2) * samples.sizes.max() / 2
    )
    for i, j in itertools.combinations(range(len(eyes)), 2):
        both = seen[i] & seen[j]
        error = errors[i] + errors[j] + 0.05
        shared = both @ samples.sizes
        spare = (
            shared - max(2, rules["overlap"] / 100 * min(lengths[i], lengths[j]))
            if rules["overlap"]
            else np.inf
        )
        if rules["max_spacing"]:
            near = math.dist(eyes[i], eyes[j]) <= rules["max_spacing"] + oracle.SLACK
            if not (
                near
                and oracle.grown(samples.area).covers(shapely.MultiPoint(eyes[[i, j]]).convex_hull)
            ):
                spare = -np.inf
        assert spare >= -error if (i, j) in links else spare <= error
        if (i, j) in links:
            tensor = (samples.normals[both].T * samples.sizes[both]) @ samples.normals[both]
            assert links[i, j].shared_m == pytest.approx(shared, abs=error)
            assert links[i, j].grip_m == pytest.approx(np.linalg.eigvalsh(tensor)[0], abs=error)
    assert survey.n_groups == groups_of(len(eyes), links)
    assert_order(survey)


def assert_order(survey):
    """Each stop names its firmest link to an earlier one. Only a group's first has none."""
    visited = len(survey.stops)
    total = len(survey.stops) + len(survey.done)
    grips = np.full((total, total), -1.0)
    for link in survey.links:
        grips[link.from_seq - 1, link.to_seq - 1] = link.grip_m
    grips = np.maximum(grips, grips.T)
    groups = csgraph.connected_components(grips >= 0, False)[1] if total else []
    for i, stop in enumerate(survey.stops):
        earlier = [*range(i), *range(visited, total)]
        if stop.align_to is None:
            assert groups[i] not in groups[earlier], f"stop {i + 1} aligns to no earlier one"
        else:
            assert stop.align_to - 1 in earlier
            assert grips[i, stop.align_to - 1] >= max(grips[i, earlier].max() - 2e-3, 0)
    assert all(stop.align_to is None for stop in survey.done)


def assert_sound(floor, survey, device=0, step=0.02, not_asked=None, **changes):
    """Every claim of a survey, checked on the floor as it was given.

    Nothing in the area ``not_asked`` need be seen.
    """
    rules = {**DEVICES[device], **changes}
    samples = Samples(floor, step)
    assert_route(floor, survey, rules)
    eyes = np.array([stop.point.coords[0] for stop in (*survey.stops, *survey.done)]).reshape(-1, 2)
    headings = [stop.headings for stop in (*survey.stops, *survey.done)]
    seen = samples.seen(eyes, headings=headings, **rules)
    if not_asked is None:
        assert sum(wall.length_m for wall in survey.walls) == pytest.approx(floor.length, abs=2e-3)
    else:
        is_free = shapely.contains_xy(not_asked, *samples.spots.T)
        is_listed = samples.on([wall.line for wall in survey.walls])
        assert (~is_listed & ~is_free) @ samples.sizes <= 0.1, "a wall is missing"
    for seq in range(1, len(eyes) + 1):
        claimed = samples.on([wall.line for wall in survey.walls if wall.seq == seq])
        assert (claimed & ~seen[seq - 1]) @ samples.sizes <= step, "a stop does not see its stretch"
    unseen = [wall for wall in survey.walls if not wall.seen]
    assert (samples.on([wall.line for wall in unseen]) & seen.any(axis=0)) @ samples.sizes <= step
    spared = [wall for wall in unseen if "save cost" in wall.reason]
    if rules["overlap"] or rules["max_spacing"]:
        assert_links(survey, samples, eyes, seen, rules)
    if survey.status == "complete":
        assert survey.n_groups == 1
        assert survey.seen_pct >= rules["coverage"] - 1e-3
        if rules["see"] in (0, 2):
            counted = sum(w.length_m for w in survey.walls if w.seen or w in spared)
            assert sum(w.length_m for w in spared) <= (1 - rules["coverage"] / 100) * counted + 1e-3
            assert samples.longest(samples.on([w.line for w in spared])) <= (
                rules["max_gap"] or np.inf
            )
    spots = random_points(floor, 300, np.random.default_rng(0))
    lit = np.zeros(len(spots), bool)
    for eye, own in zip(eyes, headings):
        near = np.hypot(*(spots - eye).T) <= (rules["max_range"] or np.inf)
        near &= faced(eye, spots, own, rules.get("field_of_view", 360))
        lit |= in_sight(samples.area, eye, spots, near)
    is_wrong = lit == shapely.contains_xy(shapely.MultiPolygon(survey.unseen), *spots.T)
    assert np.count_nonzero(is_wrong & ~shapely.contains_xy(not_asked, *spots.T)) <= 1
    assert survey.lower_bound is None or 0 <= survey.lower_bound <= survey.total_cost
    assert "above the cost" not in " ".join(survey.warnings)


def scans_align(floor, stops):
    """When simulated, in this order. Python 3.9 has no build of the simulation's small_gicp."""
    pytest.importorskip("small_gicp")
    from benchmarks.registration import TOLERANCE_M, alignment_errors

    return alignment_errors(floor, stops).max() <= TOLERANCE_M
