"""What each algorithm writes, in a real QGIS."""

import math
from html.parser import HTMLParser

import networkx as nx
import numpy as np
import oracle
import pytest
from layers import placed
from shapely import LineString, MultiPolygon, Point, affinity, box
from shapes import NARROW_DOOR, PILLAR, ROOM, L, comb

from benchmarks.generated import offices
from scripts.headless import Refused


def test_the_fields_add_up(run, layer):
    floor = placed(offices(50))
    done = run(
        "planroute",
        INPUT=layer(floor, name_=["x"]),
        START=layer(floor.point_on_surface()),
        VIEW_COST=7,
        TRAVEL_COST=2,
    )
    (route,), stops, walls = done["ROUTE"], done["VIEWPOINTS"], done["WALLS"]
    assert (route.status, route.n_views, route.name_) == ("complete", len(stops), "x")
    assert route.length_m == pytest.approx(route.geometry.length) == done["ROUTE_LENGTH"]
    assert (route.view_cost, route.path_cost) == (7 * len(stops), 2 * route.length_m)
    assert route.total_cost == route.view_cost + route.path_cost == done["TOTAL_COST"]
    assert route.gap_pct == pytest.approx(100 * (1 - route.bound / route.total_cost))
    assert (done["LOWER_BOUND"], done["UNSEEN_LENGTH"], done["FAILED_COUNT"]) == (route.bound, 0, 0)
    assert [stop.seq for stop in stops] == list(range(1, len(stops) + 1))
    assert [stop.dist_m for stop in stops] == pytest.approx(
        np.cumsum([stop.leg_m for stop in stops])
    )
    assert [s.cum_cost for s in stops] == pytest.approx(
        np.cumsum([s.view_cost + s.path_cost for s in stops])
    )
    assert all(
        route.geometry.interpolate(stop.dist_m).distance(stop.geometry) < 1e-5 for stop in stops
    )
    area = oracle.grown(floor)
    for wall in walls:
        eye = stops[wall.seq - 1].geometry.coords[0]
        assert oracle.sees(area, eye, *wall.geometry.coords)
        assert wall.range_m == pytest.approx(
            max(math.dist(eye, end) for end in wall.geometry.coords)
        )
    assert f"Stops: {len(stops)}. Walking: {route.length_m:.1f} m." in done["log"]


def test_each_floor_starts_at_its_own_point(run, layer):
    floors = [placed(affinity.translate(L, 20 * i)) for i in range(3)]
    done = run(
        "planroute",
        INPUT=layer(MultiPolygon(floors[:2]), floors[2]),
        START=layer(placed(Point(9, 2)), placed(Point(50.5, 2))),
    )
    assert [(row.plan_id, round(row.total_cost, 6)) for row in done["ROUTE"]] == [
        (1, 20),
        (2, 10),
        (3, 22),
    ]
    assert "left free" in done["ROUTE"][1].message
    assert "moved 0.500 m" in done["log"]


def test_costs_can_be_data_defined(run, layer):
    from qgis.core import QgsProperty

    floors = layer(placed(ROOM), placed(L), placed(ROOM), stop=[3.0, 50.0, None])
    for cost in (QgsProperty.fromField("stop"), "field:stop", 'expression:"stop" + 0'):
        assert [
            row.total_cost for row in run("planroute", INPUT=floors, VIEW_COST=cost)["ROUTE"]
        ] == [3, 50, 10]
    with pytest.raises(Refused, match=r"Feature 1: VIEW_COST is -3"):
        run("planroute", INPUT=floors, VIEW_COST='expression:-"stop"')
    with pytest.raises(Refused, match="VIEW_COST is not valid"):
        run("planroute", INPUT=floors, VIEW_COST="field:missing")


@pytest.mark.parametrize("method", [0, 1, 2, 3])
def test_progress_rises_and_cancel_leaves_no_plan(run, layer, method):
    from qgis.core import QgsProcessingFeedback

    feedback, seen = QgsProcessingFeedback(), []
    feedback.progressChanged.connect(
        lambda value: (seen.append(value), value > 20 and feedback.cancel())
    )
    done = run(
        "planroute",
        feedback,
        INPUT=layer(placed(offices(200))),
        METHOD=method,
        TIME_LIMIT=5 * bool(method),
    )
    assert seen == sorted(seen)
    assert 20 < seen[-1] < 90
    assert done["files"] == {}


def test_the_report_stands_alone_and_keeps_text_as_text(run, layer, tmp_path):
    name = '<script>alert("x")</script> & Ü'
    floors = layer(placed(NARROW_DOOR), None, crs=32632, NAME=[name, name])
    done = run("planroute", INPUT=floors, CLEARANCE=0.4, REPORT=tmp_path / "report.html")
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.extend([tag, *dict(attributes)])
    parser.handle_data = texts.append
    parser.feed((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert not {"script", "src", "href", "link"} & set(tags)
    assert (tags.count("svg"), tags.count("circle")) == (1, done["VIEWPOINT_COUNT"])
    assert f"Plan 1, feature 1 ({name})" in texts
    assert {
        "Unseen walls",
        f"{done['VIEWPOINTS'][0].geometry.x:.3f}",
        f"{done['TOTAL_COST']:.1f}",
    } <= set(texts)
    assert any("It has no polygon" in text for text in texts)


def test_checking_a_plan_drawn_by_hand(run, layer):
    floor, stop = layer(placed(L)), layer(placed(Point(9, 2)))
    done = run(
        "checkplan",
        INPUT=floor,
        VIEWPOINTS=stop,
        ROUTE=layer(placed(LineString([(9, 2), (2, 9), (9, 2)]))),
    )
    assert done["UNSEEN_LENGTH"] == pytest.approx(6 + 4 + 10)
    assert done["TOTAL_COST"] == pytest.approx(10 + 14 * 2**0.5)
    assert (done["ROUTE_INSIDE"], done["LOWER_BOUND"]) == (False, 10)
    done = run(
        "checkplan", INPUT=floor, VIEWPOINTS=layer(placed(Point(4.000005, 2)), placed(Point(8, 8)))
    )
    assert (done["UNSEEN_LENGTH"], done["TOTAL_COST"], done["ROUTE_INSIDE"]) == (0, 20, None)
    assert "1 viewpoints are off the floor" in done["log"]


def test_a_check_agrees_with_the_planner_on_stacked_floors_under_limits(run, layer):
    floors = layer(
        *(placed(each, 4326) for each in (NARROW_DOOR, PILLAR, box(0, 0, 40, 2))), crs=4326
    )
    limits = {"MAX_RANGE": 8, "MIN_RANGE": 0.5, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
    planned = run("planroute", INPUT=floors, **limits)
    files = {name: planned["files"][name] for name in ("VIEWPOINTS", "ROUTE")}
    checked = run("checkplan", INPUT=floors, **files, **limits)
    assert checked["ROUTE_INSIDE"] is True
    for name in ("TOTAL_COST", "VIEWPOINT_COUNT", "UNSEEN_LENGTH"):
        assert checked[name] == pytest.approx(planned[name])
    assert (
        run("checkplan", INPUT=floors, **files, **{**limits, "MAX_RANGE": 4})["UNSEEN_LENGTH"] > 20
    )


SCANNER = {"MIN_RANGE": 0.6, "MAX_RANGE": 15, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}


@pytest.mark.parametrize("limits", [{}, {**SCANNER, "WALK_CLEARANCE": 0.25}])
def test_a_plan_passes_its_check_with_stops_rounded_as_printed(run, layer, limits):
    floor = layer(placed(affinity.rotate(offices(100), 17)))
    planned = run("planroute", INPUT=floor, **limits)
    stops = layer(*(Point(np.round(stop.geometry.coords[0], 3)) for stop in planned["VIEWPOINTS"]))
    done = run(
        "checkplan", INPUT=floor, VIEWPOINTS=stops, ROUTE=planned["files"]["ROUTE"], **limits
    )
    assert (done["UNSEEN_LENGTH"], done["SEEN_PCT"]) == (0, pytest.approx(100))
    assert "misses" not in done["log"]


def test_a_check_gives_both_figures_and_names_stops(run, layer):
    stops = layer(placed(Point(8, 0.39)), placed(Point(9, 2)), seq=[7, 8])
    route = layer(placed(LineString([(9, 2), (7, 2), (9, 2)])))
    done = run("checkplan", INPUT=layer(placed(L)), VIEWPOINTS=stops, ROUTE=route, CLEARANCE=0.4)
    # The first stop sees the west wall up to its sight line past the corner (4, 4).
    assert done["SEEN_PCT"] == pytest.approx(100 * (20 + 4 + 3.61) / 40)
    assert done["UNSEEN_LENGTH"] == pytest.approx(20)
    assert "too near a wall, by up to 10.0 mm: 7." in done["log"]
    assert "misses 1 of its stops: 7." in done["log"]
    assert "50.0 % is in walls that one stop sees whole, and 69.0 % is seen point" in done["log"]


def test_the_fewest_viewpoints_on_a_route(run, layer):
    route = layer(placed(LineString([(0.5, 1), (9.5, 1)])))
    done = run("viewpointsonroute", INPUT=layer(placed(comb(4))), ROUTE=route)
    assert [int(stop.geometry.x - 500_000) for stop in done["VIEWPOINTS"]] == pytest.approx(
        [0, 4, 8], abs=1
    )
    assert all(
        stop.dist_m == pytest.approx(stop.geometry.x - 500_000.5) for stop in done["VIEWPOINTS"]
    )
    assert done["UNSEEN_LENGTH"] == pytest.approx(6 + 1 + 8)
    assert {wall.reason for wall in done["WALLS"] if not wall.seen} == {
        "no point of the route sees all of it"
    }


def test_visibility_polygons_and_wall_regions(run, layer):
    floor = layer(placed(L))
    done = run(
        "visibilitypolygons",
        INPUT=floor,
        VIEWPOINTS=layer(*(placed(Point(x, 0)) for x in (2, 8, 30))),
    )
    assert [(row.geometry.area, row.n_walls) for row in done["OUTPUT"]] == [(64, 6), (48, 3)]
    assert "1 points lie on no floor" in done["log"]
    regions = run("wallregions", INPUT=floor)["OUTPUT"]
    assert [row.area_m2 for row in regions] == pytest.approx(
        [40 + 16 / 3, 40, 40, 40, 40, 40 + 16 / 3]
    )
    walls = run("planroute", INPUT=floor)["WALLS"]
    assert all(
        a.wall_id == b.wall_id and a.geometry.covers(b.geometry) for a, b in zip(regions, walls)
    )


def test_cells_and_samples(run, layer):
    floor = layer(placed(L))
    done = run("visibilitycells", INPUT=floor)
    assert (len(done["WINDOWS"]), len(done["CELLS"]), len(done["CELL_EDGES"])) == (4, 5, 14)
    assert [row.geometry.area for row in done["CELLS"] if row.walls == "1,2,3,4,5,6"] == [16]
    done = run("sampleviewpoints", INPUT=floor, ALPHA=60)
    assert (done["SAMPLE_COUNT"], len(done["DOMAINS"])) == (len(done["SAMPLES"]), 14)
    assert "the proven ratio is 18.000" in done["log"]
    with pytest.raises(Refused, match="ALPHA is 90"):
        run("sampleviewpoints", INPUT=floor, ALPHA=90)


def test_the_travel_graph_carries_the_shortest_paths(run, layer):
    points = [(1, 4), (9, 4), (5, 7), (4, 3)]
    done = run(
        "travelgraph",
        INPUT=layer(placed(PILLAR)),
        CANDIDATES=layer(*(placed(Point(p)) for p in points)),
    )
    graph = nx.Graph((row.from_id, row.to_id, {"weight": row.length_m}) for row in done["OUTPUT"])
    found = [[nx.dijkstra_path_length(graph, i, j) for j in range(1, 5)] for i in range(1, 5)]
    assert np.array(found) == pytest.approx(oracle.walking_distances(PILLAR, points))


@pytest.mark.parametrize("method", [0, 1, 2, 3])
def test_planning_from_given_points(run, layer, method):
    inputs = {"INPUT": layer(placed(L)), "START": layer(placed(Point(9, 2))), "METHOD": method}
    done = run(
        "solvetravelingvpp", CANDIDATES=layer(*(placed(Point(x, 2)) for x in (3, 8))), **inputs
    )
    assert done["VIEWPOINTS"][-1].geometry == placed(Point(3, 2))
    assert (done["TOTAL_COST"], done["VIEW_FREQUENCY"], done["LOWER_BOUND"]) == (22, 2, 20)
    assert done["LP_VALUE"] == (pytest.approx(22) if method in (1, 3) else None)
    done = run("solvetravelingvpp", CANDIDATES=layer(placed(Point(8, 2))), **inputs)
    assert (done["ROUTE"][0].status, done["UNSEEN_LENGTH"]) == ("partial", 20)
