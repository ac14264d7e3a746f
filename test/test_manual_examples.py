"""The manual's examples for Python and the command, each page in an empty folder."""

import os
import subprocess
import sys

import paper
import pytest
from layers import read
from manual import code_blocks

from scripts.headless import ROOT

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT), "MPLBACKEND": "Agg"}
WITH_PYTHON = "python.md", "first-plan.md", "buildings.md"
WITH_COMMANDS = "../README.md", "first-plan.md", "command.md"


def is_setup(block):
    return block.startswith(("make ", "sudo "))


def run_python(page, folder):
    (folder / "manual.py").write_text("\n".join(code_blocks(page, "python")))
    command = [sys.executable, "manual.py"]
    return subprocess.check_output(command, cwd=folder, env=ENVIRONMENT, text=True)


def test_no_page_has_an_example_that_is_not_run():
    for page in (ROOT / "docs").glob("*.md"):
        assert page.name in WITH_PYTHON or not code_blocks(page.name, "python")
        commands = [block for block in code_blocks(page.name, "sh") if not is_setup(block)]
        assert page.name in (*WITH_COMMANDS, "headless.md") or not commands


def test_python(tmp_path):
    assert run_python("python.md", tmp_path).startswith("20.0 20.0 POINT (4 2)")
    assert read(tmp_path / "routes.gpkg")[0].status == "complete"


def test_a_building(tmp_path):
    run_python("buildings.md", tmp_path)
    text = paper.text_of(tmp_path / "building.pdf")
    assert "By storey" in text and "up to Level 1" in text and "down to Level 0" in text


def test_locking_skipping_and_moving(tmp_path):
    run_python("first-plan.md", tmp_path)
    for name in ("changed", "moved"):
        text = paper.text_of(tmp_path / f"{name}.pdf")
        assert "Leave out: Store." in text and "skipped rooms: Lab (" in text
        assert "partial" not in text


@pytest.mark.parametrize("page", WITH_COMMANDS)
def test_commands(tmp_path, page):
    blocks = [block for block in code_blocks(page, "sh") if not is_setup(block)]
    script = "\n".join([f'gwrp() {{ "{sys.executable}" -m gwrp "$@"; }}', *blocks])
    subprocess.run(["bash", "-euc", script], cwd=tmp_path, env=ENVIRONMENT, check=True)
    assert "Surgery 1" in paper.text_of(tmp_path / "sheets.pdf", 1)
