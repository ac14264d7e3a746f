"""Plan seeded random floors with random settings, and try to refute each plan and each step of
its proof. ``make soak`` runs this for a given time, and the tests run a slice of it."""

import argparse
import importlib
import itertools
import sys
import time
import traceback
import warnings
from contextlib import contextmanager
from unittest import mock

import numpy as np
import oracle
import shapely
import shapes
from shapely import affinity

import gwrp
from gwrp.walls import length_bound, planner, pool, solve

COSTS = [(10, 1), (1, 1), (0, 1), (1, 0), (180, 1.5)]
LIMITS = {
    "max_range": [3, 8, 15],
    "min_range": [0.3, 0.4, 0.6],
    "max_incidence": [45, 70, 80],
    "clearance": [0.15, 0.3, 0.4],
    "walk_clearance": [0, 0.25, 0.3],
    "max_wall_length": [1, 3],
}
#: What a random start or clearance may rightly be refused for.
REFUSALS = ("from every wall", "nearest place to stand", "separate parts")


def pick(rng, options):
    return options[int(rng.integers(len(options)))]


def random_case(seed):
    """A floor, a start or None, the two costs, and limits."""
    rng = np.random.default_rng(seed)
    kinds = [shapes.rooms, shapes.pixels, shapes.spiky] * 3 + [lambda rng: shapes.tiled(rng, 3)]
    floor = pick(rng, kinds)(rng)
    if rng.random() < 0.3:
        floor = affinity.rotate(floor, rng.uniform(0, 90))
    if rng.random() < 0.2:
        floor = affinity.translate(floor, 5e5, 6e6)
    ring = floor.exterior
    starts = [
        None,
        pick(rng, ring.coords),
        ring.interpolate(rng.random(), normalized=True).coords[0],
    ]
    starts += map(tuple, shapes.random_points(floor, 2, rng))
    share = pick(rng, [0, 0.2, 0.2, 0.5])
    limits = {name: pick(rng, values) for name, values in LIMITS.items() if rng.random() < share}
    return floor, pick(rng, starts), pick(rng, COSTS), limits


@contextmanager
def recorded(owner, name):
    """Yields a list that fills with the arguments and the result of each call."""
    calls = []
    real = getattr(owner, name)

    def spy(*arguments, **options):
        calls.append((arguments, real(*arguments, **options)))
        return calls[-1][1]

    with mock.patch.object(owner, name, spy):
        yield calls


def gate_lines(gates):
    return shapely.convex_hull(shapely.multipoints(np.stack([gates.p, gates.q], axis=1)))


def assert_gates_are_met(gates, route):
    misses = np.minimum.reduceat(shapely.distance(gate_lines(gates), route), gates.first[:-1])
    assert misses.max() <= oracle.SLACK, "the route meets no gate of a region that it must enter"


def assert_distances_are_low(scene, gates, table, by_group, route, rng):
    """Between random points of gates, and the points where the route meets them."""
    lines = gate_lines(gates)
    met = rng.permutation(np.flatnonzero(shapely.distance(lines, route) <= oracle.SLACK))[:8]
    rows = np.r_[met, rng.integers(len(lines), size=8)]
    p, span = gates.p[rows], (gates.q - gates.p)[rows]
    meetings = shapely.get_coordinates(shapely.shortest_line(lines[met], route))[::2]
    along = np.linalg.norm(meetings - p[:-8], axis=1) / (np.linalg.norm(span[:-8], axis=1) + 1e-300)
    shares = np.r_[np.minimum(along, 1), rng.choice([0, 1, rng.random()], 8)]
    truth = oracle.walking_distances(
        scene.access.generous_ground.polygon, p + shares[:, None] * span
    )
    if by_group:
        tabled = table[np.ix_(gates.group[rows], gates.group[rows])]
    else:
        blend = np.zeros((len(rows), len(table)))
        blend[range(len(rows)), 2 * rows] = shares
        blend[range(len(rows)), 2 * rows + 1] = 1 - shares
        tabled = blend @ table @ blend.T
    assert (tabled <= truth + oracle.SLACK).all(), "a tabled distance is too long"


def assert_generous(scene, route, rng):
    """The ground of the bound holds the route, and every nearby point that keeps the clearance."""
    ground = oracle.grown(scene.access.generous_ground.polygon, 1e-6)
    assert ground.covers(route), "the route leaves the ground of the bound"
    clearance = scene.limits.route_clearance
    if clearance:
        points = shapely.points(shapes.random_points(scene.floor, 100, rng))
        links = shapely.shortest_line(points, scene.ground.polygon)
        allowed = shapely.distance(links, scene.floor.boundary) >= clearance
        assert shapely.covers(ground, points[allowed]).all(), "an allowed point is off that ground"


def assert_cells_hold_every_view(scene, walls, matrix, stops, rng):
    """Whatever an allowed point sees, one of the cells behind K sees too."""
    points = shapes.random_points(scene.floor, 20, rng)
    points = np.r_[stops, points[scene.access.may_stand(points)]]
    lacking = scene.sight.table(points, walls).astype(int) @ ~matrix.toarray().T
    assert (lacking.min(axis=1) == 0).all(), "a point sees more than any cell"


def check(seed):
    """Raises if anything is wrong. Returns whether the floor was planned rather than refused."""
    floor, start, costs, limits = random_case(seed)
    with (
        recorded(planner, "solve") as solved,
        recorded(solve._WallSolver, "search") as runs,
        recorded(length_bound, "gate_distances") as gate_tables,
        recorded(length_bound, "region_distances") as region_tables,
        recorded(pool, "maximal_cells") as cells,
        # Small tours get the bounds that are meant for long ones too.
        mock.patch.object(length_bound, "_HELD_KARP_VIEWS", 2 if seed % 4 == 0 else 12),
        mock.patch.object(length_bound, "_are_subtours_worthwhile", lambda *_: seed % 8 == 0),
    ):
        try:
            plan = gwrp.plan_route(floor, start, *costs, seed=seed, **limits)
        except gwrp.InputError as error:
            if any(cause in str(error) for cause in REFUSALS):
                return False
            raise
    assert plan.lower_bound is not None, "the bound is above the cost"
    oracle.assert_feasible(floor, plan, start, **limits)
    assert limits.keys() - {"max_wall_length"} or plan.status == "complete"
    if not runs:
        return True
    rng = np.random.default_rng(seed)
    run = runs[0][0][0]
    tour = solved[0][1].tour
    scene = tour.scene
    route = shapely.LineString(np.stack(tour.straight_pieces(), axis=1).reshape(-1, 2))
    route = route if route.length else shapely.Point(route.coords[0])
    assert run.proof.views <= tour.views, "K is above the number of stops"
    assert run.proof.length <= tour.length + oracle.SLACK, "L is above the length of the route"
    assert_generous(scene, route, rng)
    for by_group, tables in enumerate((gate_tables, region_tables)):
        for (_, gates), table in tables:
            assert_gates_are_met(gates, route)
            assert_distances_are_low(scene, gates, table * (1 - 1e-5), by_group, route, rng)
    for (_, walls, _, generous), (_, matrix) in cells:
        if generous or not scene.limits.active:
            assert_cells_hold_every_view(scene, walls, matrix, tour.viewpoints, rng)
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--floors", type=int, help="stop after this many")
    parser.add_argument("--surveys", action="store_true", help="of plansurvey, not planroute")
    arguments = parser.parse_args()
    checker = importlib.import_module("survey_soak").check if arguments.surveys else check
    warnings.simplefilter("ignore")
    end = time.monotonic() + 60 * arguments.minutes
    planned = 0
    refused = 0
    faults = 0
    for seed in itertools.count(arguments.first):
        try:
            done = checker(seed)
            planned = planned + done
            refused = refused + (not done)
        except Exception:
            faults += 1
            print(f"Seed {seed}: {random_case(seed)}\n{traceback.format_exc(-2)}", flush=True)
        last = time.monotonic() > end or planned == arguments.floors
        if last or (seed + 1) % 1000 == 0:
            print(
                f"To seed {seed}: {planned} planned, {refused} refused, {faults} faults", flush=True
            )
        if last:
            return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
