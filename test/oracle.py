"""Slow and plain answers that share no code with the engine."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from shapely import LineString, MultiPoint, Point

SLACK = 1e-5


def walls_of(floor):
    rings = [list(ring.coords) for ring in shapely.get_rings(floor)]
    return [pair for ring in rings for pair in zip(ring, ring[1:])]


def grown(floor, by=SLACK):
    area = floor.buffer(by)
    shapely.prepare(area)
    return area


def sees(area, point, a, b):
    return area.covers(MultiPoint([point, a, b]).convex_hull)


def sees_point(area, eye, spot, along, max_range=0, min_range=0, max_incidence=90, **_):
    """Whether the eye sees one point of a wall that has the floor on its left."""
    ray = np.subtract(eye, spot)
    length = math.dist(eye, spot)
    depth = (along[0] * ray[1] - along[1] * ray[0]) / math.hypot(*along)
    return (
        min_range <= length <= (max_range or math.inf)
        and depth >= length * math.cos(math.radians(max_incidence))
        and area.covers(LineString([eye, spot]))
    )


def within_limits(point, a, b, max_range=0, min_range=0, max_incidence=90, **_):
    """Tried at many points of the wall, rather than by formula."""
    along = np.subtract(b, a) / math.dist(a, b)
    rays = np.linspace(a, b, 41) - point
    lengths = np.hypot(*rays.T)
    depth = np.abs(rays @ [-along[1], along[0]])
    return (
        lengths.max() <= (max_range or math.inf) + SLACK
        and LineString([a, b]).distance(Point(point)) >= min_range - SLACK
        and (depth >= lengths * math.cos(math.radians(max_incidence)) - SLACK).all()
    )


def assert_feasible(floor, plan, start=None, **limits):
    """Every promise of a plan, checked on the floor as it was given."""
    area = grown(floor)
    boundary = grown(floor.boundary)
    points = [point.coords[0] for point in plan.viewpoints]
    for wall in plan.walls:
        assert boundary.covers(wall.line)
        if wall.seen:
            assert sees(area, points[wall.seq - 1], *wall.line.coords)
            assert within_limits(points[wall.seq - 1], *wall.line.coords, **limits)
        else:
            assert wall.reason
    if "targets" not in limits:
        assert sum(wall.line.length for wall in plan.walls) == pytest.approx(floor.length, abs=1e-4)
    route = plan.route if plan.route.length else Point(plan.route.coords[0])
    assert area.covers(route)
    assert plan.route.coords[0] == plan.route.coords[-1]
    walking = limits.get("walk_clearance", limits.get("clearance", 0))
    standing = max(walking, limits.get("clearance", 0))
    assert route.distance(floor.boundary) >= walking - SLACK
    assert all(point.distance(floor.boundary) >= standing - SLACK for point in plan.viewpoints)
    assert all(route.distance(point) <= SLACK for point in plan.viewpoints)
    if start is not None and not walking:
        assert math.dist(plan.route.coords[0], start) <= SLACK
    cost = plan.view_cost * len(points) + plan.travel_cost * plan.route.length
    assert plan.total_cost == pytest.approx(cost, abs=1e-5)
    assert 0 <= plan.lower_bound <= plan.total_cost


def walking_distances(floor, points):
    """Dijkstra on the full visibility graph. A tiny block stops each place where rings touch."""
    corners = Counter(a for a, _ in walls_of(floor))
    for pinch in [corner for corner, uses in corners.items() if uses > 1]:
        floor = floor.difference(Point(pinch).buffer(5e-3, 1))
    nodes = np.r_[np.reshape(points, (-1, 2)), shapely.get_coordinates(floor)]
    i, j = np.triu_indices(len(nodes), 1)
    lines = shapely.linestrings(np.stack([nodes[i], nodes[j] + 1e-12], axis=1))
    clear = shapely.covers(grown(floor, 1e-7), lines)
    graph = sparse.csr_matrix(
        (shapely.length(lines[clear]), (i[clear], j[clear])), (len(nodes),) * 2
    )
    return csgraph.dijkstra(graph, False, range(len(points)))[:, : len(points)]


def best_over(floor, points, start, view_cost, travel_cost):
    """The cheapest plan from these points that sees all they see, by trying every one."""
    area = grown(floor, 1e-8)
    walls = walls_of(floor)
    seen = [{wall for wall in walls if sees(area, point, *wall)} for point in points]
    distance = walking_distances(floor, [*points, *([start] if start else [])])
    everything = set().union(*seen)
    best = math.inf
    for size in range(1, len(points) + 1):
        for chosen in itertools.combinations(range(len(points)), size):
            if view_cost * size < best and set().union(*(seen[i] for i in chosen)) == everything:
                first, *others = (len(points), *chosen) if start else chosen
                for order in itertools.permutations(others):
                    length = distance[[first, *order], [*order, first]].sum()
                    best = min(best, view_cost * size + travel_cost * length)
    return best
