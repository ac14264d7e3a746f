"""The command, as a process of its own."""

import fcntl
import json
import os
import pty
import shutil
import signal
import struct
import subprocess
import sys
import termios

import pytest
from cad import Sheet

import gwrp
from scripts.headless import ROOT

COMMAND = [sys.executable, "-m", "gwrp"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}


@pytest.fixture
def call(tmp_path):
    def call(*words):
        command = [*COMMAND, *map(str, words)]
        return subprocess.run(
            command, cwd=tmp_path, env=ENVIRONMENT, capture_output=True, text=True
        )

    return call


def test_help_and_version(call):
    assert call("--version").stdout == f"gwrp {gwrp.__version__}\n"
    assert "gwrp plan examples/practice.dxf" in call("--help").stdout
    text = call("plan", "--help").stdout
    assert all(o in text for o in ("--max-range", "--field-of-view", "--fixes", "exit status"))


def test_it_gives_the_plan_that_python_does(call, tmp_path):
    path = Sheet().cottage(east=-20).saved(tmp_path)
    options = ["--device", "camera", "--start", "-19,3", "--max-range", "6", "--no-every-room"]
    assert call("read", path, "-o", "building.gpkg").returncode == 0
    done = call("plan", "building.gpkg", *options, "-o", "plan.gpkg", "-o", "a.pdf", "--json")
    summary = json.loads(done.stdout)
    plan = gwrp.plan_building(path, (-19, 3), "camera", max_range=6, every_room=False)
    plan.save(tmp_path / "b.pdf")
    assert (done.returncode, done.stderr, summary["status"]) == (0, "", "complete")
    assert (summary["total_cost"], summary["sure"]) == (plan.route.total_cost[0], True)
    assert list(gwrp.read_plan(tmp_path / "plan.gpkg").viewpoints.x) == list(plan.viewpoints.x)
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_several_files_and_the_worst_status(call, cottage, tmp_path):
    shutil.copy(cottage, tmp_path / "twin.dxf")
    (tmp_path / "bad.dxf").write_text("nonsense")
    done = call("plan", "*.dxf", "-o", "out/{name}.csv", "-o", "sheets.html", "-j", "2", "--json")
    statuses = [(each["file"], each["status"]) for each in json.loads(done.stdout)]
    assert statuses == [
        ("bad.dxf", "refused"),
        ("cottage.dxf", "complete"),
        ("twin.dxf", "complete"),
    ]
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert (tmp_path / "out" / "twin.csv").read_text() == (
        tmp_path / "out" / "cottage.csv"
    ).read_text()
    assert (tmp_path / "twin-sheets.html").is_file()
    partial = call("plan", cottage, "--max-cost", "200")
    assert (partial.returncode, partial.stdout.split("\n")[0]) == (3, f"{cottage}: partial")
    assert "--max-cost does not buy" in partial.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["gone.dxf"], "gone.dxf cannot be read"),
        (["cottage.dxf", "--device", "drone"], "--device is 'drone'. Choose one of scanner"),
        (["cottage.dxf", "--start", "3"], "'3' is no point"),
        (["cottage.dxf", "--start", "300,4"], "No start point lies in a floor"),
        (["cottage.dxf", "--max-range", "-1"], "--max-range is -1"),
        (["cottage.dxf", "--max-rang", "1"], "Unrecognized arguments"),
        (["cottage.dxf", "--clearance", "9"], "Lower --clearance"),
        (["cottage.dxf", "--keep", "gone.csv"], "gone.csv cannot be read"),
        (["cottage.dxf", "-o", "a.docx"], "no extension that can be written"),
        (["cottage.dxf", "-o", "cottage.dxf"], "would overwrite an input"),
    ],
)
def test_an_error_is_one_clear_line(call, cottage, words, cause):
    done = call("plan", *words)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


@pytest.mark.parametrize("count", [1, 2])
def test_a_terminal_shows_a_bar_and_ctrl_c_leaves_files_as_they_were(tmp_path, count):
    files = [shutil.copy(gwrp.example("practice.dxf"), tmp_path / f"{i}.dxf") for i in range(count)]
    (tmp_path / "0.pdf").write_text("earlier")
    before = sorted(tmp_path.iterdir())
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    command = [*COMMAND, "plan", *files, "-o", "{name}.pdf", "-j", "2", "--time-limit", "300"]
    process = subprocess.Popen(
        command, cwd=tmp_path, env=ENVIRONMENT, stderr=terminal, start_new_session=True
    )
    os.close(terminal)
    shown = b""
    while b"%|" not in shown:
        shown += os.read(screen, 1000)
    os.killpg(process.pid, signal.SIGINT)
    assert process.wait(60) == 130
    shown += os.read(screen, 100_000)
    assert b"Interrupted" in shown and b"Traceback" not in shown
    assert (sorted(tmp_path.iterdir()), (tmp_path / "0.pdf").read_text()) == (before, "earlier")
