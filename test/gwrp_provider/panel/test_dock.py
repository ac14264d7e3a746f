"""In the real QGIS window, on a small screen, with the X server's mouse and keyboard."""

import json
import shlex
import subprocess

import paper
import pytest
from cad import Sheet
from layers import read
from pages import flat
from shapely import LineString, box

from scripts.headless import ROOT, Profile, qgis_process

EXAMPLE = ROOT / "examples" / "practice.dxf"


def walk(name, folder, file=EXAMPLE, locale="", **variables):
    """What in_panel.py saw. Each command that it copied must give the stops that it showed."""
    profile = Profile(folder / "profile", locale=locale)
    variables |= {"GWRP_WALK": name, "GWRP_FILE": str(file)}
    profile.in_window(ROOT / "test" / "in_panel.py", folder, "1366x768", **variables)
    seen = json.loads((folder / "seen.json").read_text())
    for command, stops in seen.get("commands", {}).values():
        words = [qgis_process(), "--json", *shlex.split(command)[1:]]
        printed = subprocess.check_output(words, cwd=folder, env=profile.environment)
        file, table = json.loads(printed)["results"]["VIEWPOINTS"].split("|layername=")
        rows = read(folder / file, table)
        assert [[e.seq, [round(e.x, 4), round(e.y, 4)]] for e in rows] == stops, command
    return seen


@pytest.mark.parametrize("name", ["example", "house.dxf"])
def test_from_a_file_to_paper_in_five_clicks(name, tmp_path, request):
    file = EXAMPLE if name == "example" else request.getfixturevalue("shared") / "drawings" / name
    seen = walk("five_clicks", tmp_path, file)
    assert seen["clicks"] == 5
    assert "Before you start" in paper.text_of(seen["pdf"], 1)
    assert seen["size"].startswith("The floor is ")
    assert list(seen["groups"]) == [file.stem]
    assert seen["first"] >= seen["stops"] > 5


def test_each_kind_of_fix_is_made_on_the_map(tmp_path):
    """Two rooms of 6 m by 6 m, with no door between them. One has a chimney of 1 m²."""
    sheet = Sheet().lines(
        "A-WALL", box(-0.3, -0.3, 12.5, 6.3), box(0, 0, 6, 6), box(6.2, 0, 12.2, 6)
    )
    sheet.lines("Furniture", box(2, 3, 3, 4))
    sheet.text("Kitchen", (3, 2)).text("Studio", (10, 5))
    assert list(walk("fixes", tmp_path, sheet.saved(tmp_path))["commands"]) == ["fixed"]


def test_a_picture_is_scaled_planned_reopened_and_squared(tmp_path):
    drawn = flat()
    corners = json.dumps(list(drawn.on_page(LineString([(0, 0), (12, 7)])).coords))
    seen = walk("picture", tmp_path, drawn.save(tmp_path / "flat.png"), GWRP_CORNERS=corners)
    assert list(seen["commands"]) == ["picture"]


def test_a_job_is_planned_by_hand_and_comes_back_with_its_project(tmp_path):
    assert list(walk("by_hand", tmp_path)["commands"]) == ["planned", "judged", "mended"]


def test_a_building_is_shown_by_level_and_gets_a_stair_in_two_clicks(tmp_path):
    model = pytest.importorskip("bim").house().save(tmp_path / "house.ifc")
    assert list(walk("storeys", tmp_path, model)["commands"]) == ["storeys"]


def test_no_interruption_loses_the_plan(tmp_path):
    assert list(walk("interruptions", tmp_path)["commands"]) == ["stopped"]


def test_by_keyboard_in_german(tmp_path):
    seen = walk("keyboard", tmp_path, locale="de")
    assert (seen["clicks"], seen["next"]) == (0, "Blätter drucken")
    assert "Halt" in paper.text_of(seen["pdf"], 1)
