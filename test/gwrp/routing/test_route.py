"""Routes, worked out on paper and against trying every order."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from shapely import box
from shapely.geometry.polygon import orient
from shapes import seeds

from gwrp.base.progress import SILENT
from gwrp.geometry.floor_travel import FloorTravel
from gwrp.geometry.mesh import Mesh
from gwrp.geometry.paths import Router
from gwrp.routing.cycle import cycle_cost
from gwrp.routing.local_search import nearest_neighbour, shorten
from gwrp.routing.precedence import Precedence
from gwrp.routing.precedence_search import linked_tour
from gwrp.routing.route import Route


@pytest.mark.parametrize(
    ("cycle", "start", "end", "legs", "stops"),
    [
        ("abc", None, None, "ab bc ca", "abc"),
        ("aSb", "S", None, "Sb ba aS", "ba"),
        ("bESa", "S", "E", "Sa ab bE", "ab"),
        ("aSEb", "S", "E", "Sa ab bE", "ab"),
        ("ES", "S", "E", "SE", ""),
        ("S", "S", None, "SS", ""),
        ("", None, None, "", ""),
    ],
)
def test_legs_and_stops(cycle, start, end, legs, stops):
    route = Route.of_cycle(list(cycle), start, end)
    assert ["".join(leg) for leg in route.legs] == legs.split()
    assert "".join(route.places[i] for i in route.stop_positions) == stops
    assert route.mapped(str.upper).places == [place.upper() for place in route.places]


def test_ways_round_a_corner():
    floor = orient(box(0, 0, 8, 8) - box(4, 4, 8, 8))
    travel = FloorTravel(Router(Mesh(floor, SILENT), SILENT))
    route = Route(((0, 1),), start=(7, 4), end=(4, 7))
    assert travel.costs(route.places)[0, 2] == pytest.approx(6)
    lengths = [way.length for way in route.ways(travel)]
    assert lengths == pytest.approx([np.hypot(7, 3), np.hypot(4, 6)])


@given(seeds)
def test_an_open_route_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    points = rng.random((7, 2))
    costs = np.linalg.norm(points[:, None] - points, axis=2)
    closing_leg = 6, 0

    def walked(places):
        return costs[places[:-1], places[1:]].sum()

    best = min(walked([0, *stops, 6]) for stops in itertools.permutations(range(1, 6)))
    cycle = shorten(costs, nearest_neighbour(costs), 100, rng, SILENT, closing_leg)
    assert walked(Route.of_cycle(cycle, 0, 6).places) == pytest.approx(best, abs=1e-5)
    assert cycle_cost(costs, cycle, closing_leg) == pytest.approx(best, abs=1e-5)
    precedence = Precedence.of(7).with_last(6)
    order = linked_tour(costs, nearest_neighbour(costs), True, precedence, 200, rng, SILENT)
    assert (order[0], order[-1]) == (0, 6)
    assert walked(order) == pytest.approx(best, abs=1e-5)
