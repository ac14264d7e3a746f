"""What each algorithm writes, in a real QGIS."""

import math
from html.parser import HTMLParser

import numpy as np
import oracle
import pytest
from layers import placed
from shapely import MultiPolygon, Point, affinity
from shapes import NARROW_DOOR, ROOM, L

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
    (route,) = done["ROUTE"]
    stops = done["VIEWPOINTS"]
    walls = done["WALLS"]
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

    class Canceller(QgsProcessingFeedback):
        """Every method begins at 15 % of the planning. With years to spare, no clock ends it."""

        def setProgress(self, value):
            seen.append(value)
            if value > 15 * 0.97 + 1e-9:
                self.cancel()

    feedback = Canceller()
    seen = []
    done = run(
        "planroute",
        feedback,
        INPUT=layer(placed(offices(200))),
        METHOD=method,
        TIME_LIMIT=10**8 * bool(method),
    )
    assert seen == sorted(seen)
    assert 14 < seen[-1] < 90
    assert done["files"] == {}
    assert "Cancelled. Nothing was written." in done["log"]


def test_a_long_run_says_what_it_is_doing(run, layer, monkeypatch):
    from qgis.core import QgsProcessingFeedback

    monkeypatch.setattr("wec_gwrp.gwrp_provider.runs.log._QUIET_SECONDS", 0)  # Every run is long.

    class Listener(QgsProcessingFeedback):
        def setProgressText(self, text):
            steps.append(text)

    steps = []
    run("planroute", Listener(), INPUT=layer(placed(offices(50))))
    assert steps
    assert all(step.endswith("…") for step in steps)


def test_the_report_stands_alone_and_keeps_text_as_text(run, layer, tmp_path):
    name = '<script>alert("x")</script> & Ü'
    floors = layer(placed(NARROW_DOOR), None, crs=32632, NAME=[name, name])
    done = run("planroute", INPUT=floors, CLEARANCE=0.4, REPORT=tmp_path / "report.html")
    tags = []
    texts = []
    parser = HTMLParser()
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


def test_messages_name_the_label_as_well_as_the_id(run, layer):
    with pytest.raises(Refused, match=r"^MIN_RANGE [^_]* MAX_RANGE [^_]*“Minimum range”, “Max"):
        run("planroute", INPUT=layer(placed(L)), MIN_RANGE=5, MAX_RANGE=2)
    log = run("planroute", INPUT=layer(placed(NARROW_DOOR)), CLEARANCE=0.4)["log"]
    assert "In the dialog: “Clearance while walking”." in log
