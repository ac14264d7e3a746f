"""A user's script under mypy."""

import re
import subprocess
import sys

from scripts.headless import ROOT

SCRIPT = """
import gwrp
from shapely import box

floor = box(0, 0, 9, 9)
cost: float = gwrp.plan_route(floor, (1, 1), max_range=5, method="search").total_cost
seen: float = gwrp.plan_survey(floor, device="camera", cancel=lambda: False).seen_pct
gwrp.plan_routes(floor, view_cost="cost", plan_units=3).walls
gwrp.plan_route(floor, max_rnage=5)  # wrong
gwrp.plan_routes(floor, max_rnage=5)  # wrong
gwrp.plan_survey(floor, overlpa=5)  # wrong
gwrp.plan_surveys(floor, overlpa=5)  # wrong
gwrp.plan_terrain([[1.0]], (0, 1, 0, 0, 0, 1), max_slop=5)  # wrong
gwrp.plan_survey(floor, device="scaner")  # wrong
gwrp.plan_route(floor, max_range="5")  # wrong
gwrp.plan_route(floor).total_cots  # wrong
gwrp.plan_rout(floor)  # wrong
gwrp.plan_building(gwrp.read_building("a.dxf"), device="guided", start=(3, 4)).save("a.pdf")
gwrp.plan_building("a.dxf", devise="guided")  # wrong
gwrp.read_building("a.dxf").dors  # wrong
"""


def test_each_mistake_fails_and_nothing_else(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(SCRIPT)
    (tmp_path / "gwrp").symlink_to(ROOT / "gwrp")
    options = ["--config-file", ROOT / "pyproject.toml", "--follow-imports", "silent"]
    command = [sys.executable, "-m", "mypy", *options, script.name]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    failed = {int(line) for line in re.findall(r"script.py:(\d+): error", printed)}
    assert failed == {i for i, line in enumerate(SCRIPT.splitlines(), 1) if "# wrong" in line}
