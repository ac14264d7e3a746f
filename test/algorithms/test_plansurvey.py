import math

import geopandas
import pytest
import shapely
import yaml
from layers import placed, read
from shapely import LineString, Point, box

import gwrp
from benchmarks.generated import offices
from scripts.headless import Refused

FLOOR = shapely.union_all(
    [box(0, 0, 6, 5), box(6, 2, 6.2, 3), box(6.2, 0, 12, 5), box(12, 2, 45, 3.6)]
)


def test_a_floor_and_a_device_are_enough(profile, layer, tmp_path):
    package = tmp_path / "survey.gpkg"
    report = tmp_path / "report.html"
    outputs = dict.fromkeys(["ROUTE", "VIEWPOINTS", "WALLS", "LINKS", "UNSEEN"], package)
    done = profile.run("gwrp:plansurvey", INPUT=layer(placed(FLOOR)), REPORT=report, **outputs)
    (route,), stops, walls, links = (
        read(package, name) for name in ("route", "viewpoints", "walls", "links")
    )
    assert (route.status, route.n_groups, done["GROUP_COUNT"]) == ("complete", 1, 1)
    assert done["SEEN_PCT"] == pytest.approx(route.seen_pct)
    assert route.seen_pct == pytest.approx(100 * (1 - route.unseen_m / FLOOR.length), abs=0.01)
    assert done["TOTAL_COST"] == pytest.approx(180 * len(stops) + 1.5 * route.geometry.length)
    assert sum(wall.geometry.length for wall in walls) == pytest.approx(FLOOR.length, abs=1e-3)
    for link in links:
        ends = [stops[seq - 1].geometry.coords[0] for seq in (link.from_seq, link.to_seq)]
        assert list(link.geometry.coords) == ends
        assert link.overlap >= 30 - 1e-3
        assert not link.weak or f"{link.from_seq}/{link.to_seq}" in done["log"]
    assert any(link.weak for link in links)
    assert "Laser scanner. Cost per stop (e.g. seconds): 180; " in done["log"]
    assert "needs targets" in report.read_text(encoding="utf-8")


def test_stops_moved_by_hand_become_a_new_route_links_and_report(run, layer, tmp_path):
    points = [(15, 2.8), (3, 2.5), (9, 2.5), (6.1, 2.5)]
    keep = layer(*(placed(Point(at), 4326) for at in points), crs=4326, done=[0, 0, 0, 1])
    inputs = {"INPUT": layer(placed(FLOOR)), "START": layer(placed(Point(1, 2.5))), "KEEP": keep}
    done = run("plansurvey", **inputs, ADD_STOPS=False, REPORT=tmp_path / "report.html")
    rows = [(round(stop.geometry.x - 500_000, 3), stop.done) for stop in done["VIEWPOINTS"]]
    assert (sorted(rows[:3]), rows[3]) == ([(3, 0), (9, 0), (15, 0)], (6.1, 1))
    assert done["VIEWPOINT_COUNT"] == 3
    assert done["ROUTE_LENGTH"] == pytest.approx(28, abs=0.02)
    assert {4} < {seq for link in done["LINKS"] for seq in (link.from_seq, link.to_seq)}
    assert done["ROUTE"][0].status == "partial"
    assert "short of COVERAGE" in done["ROUTE"][0].message
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count('"checkbox"') == 3
    again = run("plansurvey", INPUT=inputs["INPUT"], KEEP=done["files"]["VIEWPOINTS"])
    assert (again["ROUTE"][0].status, sum(stop.done for stop in again["VIEWPOINTS"])) == (
        "complete",
        1,
    )


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("crs", [32632, 4326])
def test_the_toolbox_and_plan_surveys_agree_in_any_crs(run, layer, crs):
    source = layer(placed(FLOOR, crs), None, crs=crs, cost=[20.0, None])
    further = {
        "NO_WALK": layer(placed(box(2, 2, 4, 3), 3857), crs=3857),
        "NO_STOP": layer(placed(box(5.5, 2, 6.7, 3))),
        "OBJECTS": layer(placed(Point(9, 5.1)), name_=["gauge"]),
    }
    done = run("plansurvey", INPUT=source, DEVICE=1, VIEW_COST="field:cost", **further)
    layers = {name.lower(): geopandas.read_file(path) for name, path in further.items()}
    frames = gwrp.plan_surveys(geopandas.read_file(source), device=1, view_cost="cost", **layers)
    for name, frame in frames._asdict().items():
        rows = done[name.upper()]
        assert not rows or list(frame.columns) == [key for key in vars(rows[0]) if key != "row"]
    assert (
        [row.status for row in done["ROUTE"]] == list(frames.route.status) == ["complete", "failed"]
    )
    assert frames.route.total_cost[0] == pytest.approx(done["TOTAL_COST"], rel=0.1)
    assert done["ROUTE"][0].view_cost == 20 * done["VIEWPOINT_COUNT"]
    assert not done["ROUTE"][0].geometry.intersects(placed(box(2, 2, 4, 3), crs))


def test_progress_rises_and_cancel_leaves_no_plan(run, layer):
    from qgis.core import QgsProcessingFeedback

    feedback = QgsProcessingFeedback()
    seen = []
    feedback.progressChanged.connect(
        lambda value: (seen.append(value), value > 55 and feedback.cancel())
    )
    assert run("plansurvey", feedback, INPUT=layer(placed(offices(50))))["files"] == {}
    assert seen == sorted(seen)
    assert 55 < seen[-1] < 90


def test_refusals_name_the_parameter_and_its_label(run, layer):
    with pytest.raises(Refused, match=r"OVERLAP is 150.*from 0 to 100.*Overlap between scans"):
        run("plansurvey", INPUT=layer(placed(FLOOR)), OVERLAP=150)
    with pytest.raises(Refused, match="stop 1 of KEEP has 'perhaps'"):
        run(
            "plansurvey",
            INPUT=layer(placed(FLOOR)),
            KEEP=layer(placed(Point(1, 1)), done=["perhaps"]),
        )


def test_doors_rooms_and_headings_reach_the_layers_the_report_and_the_robot(
    profile, layer, tmp_path
):
    lines = LineString([(6.1, 2), (6.1, 3)]), LineString([(13, 2), (13, 3.6)])
    rooms = box(0, 0, 6, 5), box(6.2, 0, 12, 5)
    package = tmp_path / "survey.gpkg"
    done = profile.run(
        "gwrp:plansurvey",
        INPUT=layer(placed(FLOOR)),
        START_POINT="500001,5200001",
        DOORS=layer(
            *(placed(e, 4326) for e in lines), crs=4326, swing=["-1", ""], SHUT=["no", "Yes"]
        ),
        ROOMS=layer(*map(placed, rooms), Name=["Küche", "Hall"], skip=["", "0"]),
        DEVICE="robot",
        FIELD_OF_VIEW=90,
        RESOLUTION=6,
        POINT_SPACING=6,
        REPORT=tmp_path / "report.html",
        **dict.fromkeys(["ROUTE", "VIEWPOINTS"], package),
    )
    (route,), stops = (read(package, name) for name in ("route", "viewpoints"))
    headings = [float(each) for stop in stops for each in stop.headings.split(",")]
    assert (route.status, route.n_views) == ("complete", len(stops))
    assert {stop.room for stop in stops} >= {"Küche", "Hall"}
    assert route.geometry.distance(placed(box(6.1, 2, 7.1, 2.04))) >= 0.3 - 1e-3
    assert route.view_cost == sum(stop.view_cost for stop in stops) == 5 * len(headings)
    assert stops[-1].cum_cost == pytest.approx(route.view_cost + 2 * stops[-1].dist_m)
    assert "Left out, as it lies only behind shut doors" in done["log"]
    assert 0 < route.spacing_mm <= 6
    assert "The worst point spacing is" in (tmp_path / "report.html").read_text(encoding="utf-8")
    poses = tmp_path / "poses.yaml"
    profile.run("gwrp:exportwaypoints", VIEWPOINTS=f"{package}|layername=viewpoints", OUTPUT=poses)
    turns = [
        each["orientation"] for each in yaml.safe_load(poses.read_text())["waypoints"].values()
    ]
    yaws = [2 * math.degrees(math.atan2(z, w)) for w, _, _, z in turns]
    assert [(90 - yaw) % 360 for yaw in yaws] == pytest.approx(headings, abs=1e-3)


def test_a_bad_swing_is_refused_with_its_feature(run, layer):
    doors = layer(placed(LineString([(6.1, 2), (6.1, 3)])), swing=[90], Name=["D12"])
    with pytest.raises(Refused, match="Feature D12 of DOORS has '90' in its field swing"):
        run("plansurvey", INPUT=layer(placed(FLOOR)), DOORS=doors)
