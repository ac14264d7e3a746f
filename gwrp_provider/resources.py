"""Where the plugin's own files are."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE_DRAWING = ROOT / "examples" / "practice.dxf"


def icon_path(name: str) -> str:
    """The file of one of the plugin's icons."""
    return str(ROOT / "icons" / f"{name}.svg")
