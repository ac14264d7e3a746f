"""In the real QGIS application, on a virtual screen."""

import json

from scripts.headless import ROOT, Profile


def test_dialogs_styles_and_unloading(tmp_path):
    Profile(tmp_path).in_window(ROOT / "test" / "in_window.py", tmp_path)
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert seen["dialog"] == {
        "Route": {
            "parts": ["SimpleLine", "MarkerLine", "MarkerLine"],
            "labels": False,
            "alias": "Total cost",
        },
        "Viewpoints": {"parts": ["SimpleMarker"], "labels": True, "alias": "Stop"},
        "Walls": {"parts": ["SimpleLine", "SimpleLine"], "labels": False, "alias": "Stop"},
    }
    assert seen["batch"] == [10, 28]
    assert seen["provider"] == [True, False, True]
