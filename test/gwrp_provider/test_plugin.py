"""In the real QGIS application, on a virtual screen."""

import json

from scripts.headless import ROOT, Profile


def test_dialogs_styles_and_unloading(tmp_path):
    Profile(tmp_path).in_window(ROOT / "test" / "in_window.py", tmp_path)
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert seen["dialog"] == {
        "Route": {
            "parts": ["SimpleLine", "SimpleLine", "MarkerLine", "MarkerLine"],
            "labels": False,
            "alias": "Total cost",
        },
        "Viewpoints": {"parts": ["SimpleMarker"], "labels": True, "alias": "Stop"},
        "Walls": {"parts": ["SimpleLine"] * 4, "labels": False, "alias": "Stop"},
    }
    links = {"parts": ["SimpleLine", "SimpleLine"], "labels": False, "alias": "Grip (m)"}
    assert seen["survey"] == {**seen["dialog"], "Links": links}
    assert {"SEE", "VIEW_COST", "MAX_RANGE", "WALK_CLEARANCE", "OVERLAP"} <= set(seen["empty"])
    assert seen["batch"] == [10, 28]
    assert seen["provider"] == [True, False, True]
    assert seen["batch groups"] == ["pillar-room", "site"]
    stack = ["Viewpoints", "Route", "Walls"]
    assert seen["twice"] == {
        "announces": True,
        "groups": {"pillar-room": stack, "pillar-room (2)": stack},
    }
    assert seen["terrain"] == {
        "legend": ["Unseen", "Seen"],
        "groups": {"hills": ["Viewpoints", "Route", "Seen ground"]},
        "feet": True,
    }
    assert seen["drawing"]["zoomed"]
    stack = ["Doubts", "Stairs", "Doors", "No-go areas", "Rooms", "Floors", "Parts of the drawing"]
    assert seen["drawing"]["layers"] == stack
    failed, model, partial = (seen["drawing"][name] for name in ("failed", "model", "partial"))
    for run in (failed, model, partial):
        assert run["report"] == ["Report: practice", "practice.html", True]
        assert "scratch layers" not in run["log"]
    assert model["bar"] == []
    assert model["log"].strip().splitlines()[-1].startswith("No survey can cost less")
    assert model["log"].count("Stops: ") == 1
    (alert,) = partial["bar"]
    assert alert.startswith("practice: The plan is partial. MAX_COST does not buy")
    assert partial["log"].index("finished") < partial["log"].index("MAX_COST does not buy")
    assert partial["log"].strip().splitlines()[-1].startswith("Links: ")
    (alert,) = failed["bar"]
    assert alert.startswith("practice: A floor has no plan. Feature 1: ")
    assert failed["log"].strip().splitlines()[-2] == alert.partition("no plan. ")[2]
