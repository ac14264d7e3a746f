"""Through the real qgis_process."""

import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import threading

import pytest
import shapely
from layers import placed, read
from manual import code_blocks
from shapes import L

from benchmarks.generated import offices
from scripts.headless import ROOT, qgis_process

EXAMPLES = ROOT / "examples"


def test_the_main_job(profile, layer, tmp_path):
    outputs = {name: tmp_path / f"{name} é.shp" for name in ("ROUTE", "VIEWPOINTS")}
    done = profile.run(
        "gwrp:planroute",
        INPUT=layer(placed(L), stop=[30]),
        START_POINT="500009,5200002",
        VIEW_COST="field:stop",
        **outputs,
    )
    assert (done["TOTAL_COST"], done["LOWER_BOUND"], done["VIEWPOINT_COUNT"]) == (40, 40, 1)
    assert done["log"].splitlines()[-1] == "No plan can cost less."
    assert read(outputs["VIEWPOINTS"])[0].geometry == placed(shapely.Point(4, 2))


def run_model(profile, folder, name, others=(), **inputs):
    """The route, the viewpoints and the walls."""
    names = ["plan:Route", "plan:Viewpoints", "plan:Walls", *others]
    outputs = {name: folder / f"{i}.gpkg" for i, name in enumerate(names)}
    profile.run(
        EXAMPLES / f"{name}.model3",
        **{key: EXAMPLES / f"{file}.geojson" for key, file in inputs.items()},
        **outputs,
    )
    return [read(path) for path in outputs.values()]


def test_the_model_from_drawing_to_plan(profile, tmp_path):
    inputs = {
        "OUTLINE": "outline",
        "WALLS": "walls",
        "DOORS": "doors",
        "OBSTACLES": "pillars",
        "START": "entrance",
    }
    (route,), stops, _, (floor,) = run_model(
        profile, tmp_path, "drawing-to-plan", ["build:Floor"], **inputs
    )
    assert (route.status, route.n_views) == ("complete", len(stops))
    assert floor.geometry.buffer(1e-5).covers(route.geometry)
    assert route.geometry.coords[0] == pytest.approx((500_026, 5_200_000.8), abs=1e-6)


def test_the_model_from_cad_file_to_survey(profile, tmp_path):
    names = "floor:Floors", "survey:Route", "survey:Viewpoints", "survey:Walls"
    outputs = {name: tmp_path / f"{i}.gpkg" for i, name in enumerate(names)}
    inputs = {
        "drawing": EXAMPLES / "practice.dxf",
        "device": 0,
        "survey:Report": tmp_path / "a.html",
    }
    profile.run(EXAMPLES / "cad-to-survey.model3", **inputs, **outputs)
    (floor,), (route,), stops, _ = map(read, outputs.values())
    assert (route.status, route.n_groups) == ("complete", 1)
    assert 9 <= len(stops) <= 20  # There are nine rooms.
    assert floor.geometry.buffer(-249).covers(route.geometry)


def test_the_model_for_a_facade_survey(profile, tmp_path):
    (route,), _, walls = run_model(
        profile, tmp_path, "facade-survey", SITE="site", BUILDINGS="buildings"
    )
    facades = sum(row.geometry.length for row in read(EXAMPLES / "buildings.geojson"))
    assert route.status == "complete"
    assert sum(wall.geometry.length for wall in walls) == pytest.approx(facades)


def test_an_example_model_runs_by_its_id(profile, tmp_path):
    outputs = {
        f"plan:{name}": tmp_path / f"{name}.gpkg" for name in ("Route", "Viewpoints", "Walls")
    }
    inputs = {name.upper(): EXAMPLES / f"{name}.geojson" for name in ("site", "buildings")}
    profile.run("gwrp:examplefacadesurvey", **inputs, **outputs)
    assert read(outputs["plan:Route"])[0].status == "complete"


def test_the_model_of_the_published_method(profile, tmp_path):
    others = ["cells:Cells", "samples:Samples"]
    (route,), stops, _, cells, samples = run_model(
        profile, tmp_path, "published-method", others, FLOOR="pillar-room"
    )
    assert route.status == "complete"
    assert 28 - 1e-6 <= route.total_cost <= 11.657 * 28
    assert sum(cell.area_m2 for cell in cells) == pytest.approx(76)
    assert all(
        shapely.MultiPoint([s.geometry for s in samples]).distance(stop.geometry) < 1e-6
        for stop in stops
    )


def test_the_commands_in_the_manual(profile, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "qgis_process").symlink_to(shutil.which(qgis_process()))
    environment = profile.environment
    environment["PATH"] = f"{tmp_path / 'bin'}{os.pathsep}{environment['PATH']}"
    script = "\n".join(code_blocks("headless.md", "sh"))
    done = subprocess.run(
        ["bash", "-euc", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert '"ROUTE_INSIDE": true' in done.stdout
    routes = sorted(tmp_path.glob("*route.gpkg"))
    assert len(routes) == 5
    assert all(read(path)[0].status == "complete" for path in routes)


@pytest.mark.parametrize(
    ("algorithm", "floor", "crs", "parameters", "cause"),
    [
        ("planroute", L, 4326, {"MAX_WALL_LENGTH": 1}, "PLAN_UNITS"),
        ("planroute", L, 32632, {"MAX_WALL_LENGTH": 1e-12}, "limit is 50000"),
        ("planroute", L, 32632, {"MAX_RANGE": 1e-9}, "limit is 50000"),
        ("planroute", L.segmentize(1e-4), 32632, {}, "limit is 50000"),
        ("planroute", L, 32632, {"VIEW_COST": "nan"}, "VIEW_COST is nan"),
        ("sampleviewpoints", offices(1000), 32632, {}, "samples; the limit"),
        ("visibilitycells", offices(5000), 32632, {}, "cells; the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_come_before_memory_or_time_runs_out(
    profile, layer, algorithm, floor, crs, parameters, cause
):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (1500 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))

    outputs = {"planroute": ["ROUTE", "VIEWPOINTS"], "sampleviewpoints": ["SAMPLES"]}.get(
        algorithm, ["CELLS"]
    )
    command = profile.command(
        f"gwrp:{algorithm}",
        INPUT=layer(floor, crs=crs),
        **parameters,
        **dict.fromkeys(outputs, "memory:"),
    )
    environment = {**profile.environment, "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, env=environment, preexec_fn=cap, capture_output=True, text=True)
    assert done.returncode == 1
    assert cause in done.stderr
    assert "Traceback" not in done.stderr + done.stdout


def test_an_interrupt_ends_a_long_run(profile, layer, tmp_path):
    command = profile.command(
        "gwrp:planroute",
        INPUT=layer(placed(offices(400))),
        TIME_LIMIT=10**7,  # The bar then stands still.
        ROUTE=tmp_path / "route.gpkg",
        VIEWPOINTS="memory:",
    )
    command.remove("--json")
    with subprocess.Popen(
        command, env=profile.environment, stdout=subprocess.PIPE, text=True
    ) as process:
        watchdog = threading.Timer(300, process.kill)
        watchdog.start()
        # Only the bar is flushed into a pipe, and the name of a step may come between its marks.
        printed = ""
        tenth = re.compile(r"[.\n]10\.")
        while not tenth.search(printed) and process.poll() is None:
            printed += process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        printed += process.stdout.read()
        watchdog.cancel()
    assert tenth.search(printed)
    assert "Cancelled. Nothing was written." in printed
    assert not (tmp_path / "route.gpkg").exists()


def test_the_demo(tmp_path):
    subprocess.run([sys.executable, "-m", "scripts.demo", tmp_path], cwd=ROOT, check=True)
    listed = subprocess.check_output(["ogrinfo", tmp_path / "plan.gpkg"], text=True)
    assert all(name in listed for name in ("floor", "route", "viewpoints", "walls"))
    assert (tmp_path / "plan.png").stat().st_size > 20_000
    assert (tmp_path / "survey.png").stat().st_size > 20_000
    assert read(tmp_path / "survey.gpkg", "route")[0].status == "complete"
