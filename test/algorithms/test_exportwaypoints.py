"""Waypoint files, read back by PyYAML and by GDAL."""

import math

import pytest
import yaml
from layers import placed, read
from shapely import Point, affinity, box
from shapes import L

from scripts.headless import Refused


def poses(path):
    """x, y and yaw of each."""
    waypoints = yaml.safe_load(path.read_text())["waypoints"]
    assert list(waypoints) == [f"waypoint{i}" for i in range(len(waypoints))]
    for each in waypoints.values():
        (x, y, z) = each["pose"]
        (w, *axis) = each["orientation"]
        assert (z, axis[:2], math.hypot(w, axis[2])) == (0, [0, 0], pytest.approx(1))
        yield x, y, 2 * math.atan2(axis[2], w)


def test_each_pose_is_in_metres_and_faces_its_object(run, layer, tmp_path):
    gauges = [(1, 1), (39, 9), (20, 9.5)]
    floor = layer(affinity.scale(box(0, 0, 40, 10), 100, 100, origin=(0, 0)), crs=None)
    objects = layer(*(Point(100 * x, 100 * y) for x, y in gauges), crs=None)
    values = {"DEVICE": 2, "SEE": 3, "MIN_RANGE": 1, "MAX_RANGE": 3, "PLAN_UNITS": 2}
    stops = run("plansurvey", INPUT=floor, OBJECTS=objects, **values)["files"]["VIEWPOINTS"]
    run("exportwaypoints", VIEWPOINTS=stops, OUTPUT=tmp_path / "stops.yaml")
    found = list(poses(tmp_path / "stops.yaml"))
    assert len(found) == 3
    for x, y, yaw in found:
        gauge = min(gauges, key=lambda at: math.dist(at, (x, y)))
        far = math.dist(gauge, (x, y))
        assert far <= 3.001
        assert (x + far * math.cos(yaw), y + far * math.sin(yaw)) == pytest.approx(gauge, abs=0.01)


def test_a_pose_faces_its_wall(run, layer, tmp_path):
    west = layer(box(-1, 1, 0.01, 2))
    done = run("planroute", INPUT=layer(box(0, 0, 9, 3)), TARGETS=west, START_POINT="8,1.5")
    run("exportwaypoints", VIEWPOINTS=done["files"]["VIEWPOINTS"], OUTPUT=tmp_path / "a.yml")
    ((_, _, yaw),) = poses(tmp_path / "a.yml")
    assert math.cos(yaw) < -0.99


def test_points_by_hand_go_by_seq_face_the_next_and_skip_what_is_done(run, layer, tmp_path):
    stops = layer(Point(0, 5), Point(0, 0), Point(9, 9), seq=[2, 1, 3], done=[0, 0, 1])
    log = run("exportwaypoints", VIEWPOINTS=stops, OUTPUT=tmp_path / "a.yaml")["log"]
    found = [value for pose in poses(tmp_path / "a.yaml") for value in pose]
    assert found == pytest.approx([0, 0, math.pi / 2, 0, 5, -math.pi / 2])
    assert "face the next stop" in log


def test_gpx_has_the_stops_and_the_route_in_degrees(profile, run, layer, tmp_path):
    done = run("planroute", INPUT=layer(placed(L)), START_POINT="500009,5200002")["files"]
    path = tmp_path / "plan.gpx"
    profile.run(
        "gwrp:exportwaypoints", VIEWPOINTS=done["VIEWPOINTS"], ROUTE=done["ROUTE"], OUTPUT=path
    )
    (stop,) = read(path, "waypoints")
    (track,) = read(path, "tracks")
    assert stop.name == "1"
    assert stop.geometry.distance(placed(Point(4, 2), 4326)) < 1e-7
    assert track.geometry.distance(placed(Point(9, 2), 4326)) < 1e-7


@pytest.mark.parametrize(
    ("name", "crs", "plans", "cause"),
    [
        ("a.txt", 32632, [1, 1], "must end in .yaml"),
        ("a.yaml", 4326, [1, 1], "Nav2 needs metres"),
        ("a.yaml", 32632, [1, 2], "holds one floor"),
        ("a.gpx", None, [1, 1], "needs a place on Earth"),
    ],
)
def test_refusals(run, layer, tmp_path, name, crs, plans, cause):
    stops = layer(Point(1, 1), Point(2, 2), crs=crs, plan_id=plans)
    with pytest.raises(Refused, match=cause):
        run("exportwaypoints", VIEWPOINTS=stops, OUTPUT=tmp_path / name)
    assert not (tmp_path / name).exists()
