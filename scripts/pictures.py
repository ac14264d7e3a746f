"""Draw the manual's maps, and take its screenshots."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from .demo import plan_example
from .headless import ROOT, Profile
from .printing import page_picture
from .render import render

_IMAGES = ROOT / "docs" / "images"


def _stages(profile: Profile, folder: Path) -> None:
    room = ROOT / "examples" / "pillar-room.geojson"
    names = ("WINDOWS", "CELLS", "SAMPLES", "DOMAINS", "OUTPUT", "ROUTE", "VIEWPOINTS", "WALLS")
    out = {name: folder / f"{name}.gpkg" for name in names}

    def run(algorithm: str, *outputs: str, **parameters: object) -> None:
        profile.run(
            f"gwrp:{algorithm}", INPUT=room, **parameters, **{name: out[name] for name in outputs}
        )

    run("visibilitycells", "WINDOWS", "CELLS")
    run("sampleviewpoints", "SAMPLES", "DOMAINS")
    run(
        "solvetravelingvpp",
        *names[-3:],
        CANDIDATES=out["SAMPLES"],
        METHOD=1,
        START_POINT="500001,5200001",
    )
    few = f"{out['SAMPLES']}|subset=point_id % 28 = 0"
    run("travelgraph", "OUTPUT", CANDIDATES=few)
    pictures: dict[str, list[tuple[object, str]]] = {
        "windows": [(out["WINDOWS"], "lines")],
        "cells": [(out["CELLS"], "cells")],
        "domains": [(out["DOMAINS"], "areas")],
        "samples": [(out["SAMPLES"], "samples")],
        "graph": [(out["OUTPUT"], "lines"), (few, "samples")],
        "solution": [(out[name], name.lower()) for name in ("WALLS", "ROUTE", "VIEWPOINTS")],
    }
    for name, layers in pictures.items():
        render([(room, "floor"), *layers], _IMAGES / f"stage-{name}.png", 360)


def _survey(profile: Profile, folder: Path) -> None:
    floor = ROOT / "examples" / "floor.geojson"
    names = ("LINKS", "WALLS", "ROUTE", "VIEWPOINTS")
    outputs = dict.fromkeys(names, folder / "survey.gpkg")
    start = ROOT / "examples" / "entrance.geojson"
    results = profile.run("gwrp:plansurvey", INPUT=floor, START=start, **outputs)
    render(
        [(floor, "floor"), *((results[name], name.lower()) for name in names)],
        _IMAGES / "survey.png",
    )


def _reading(profile: Profile, folder: Path) -> None:
    styles = {"PARTS": "parts", "OUTPUT": "floor", "OUTPUT_ROOMS": "rooms", "OUTPUT_DOORS": "doors"}
    outputs = {name: folder / f"reading-{style}.gpkg" for name, style in styles.items()}
    profile.run("gwrp:floorfromcad", FILE=ROOT / "examples" / "practice.dxf", **outputs)
    render([(outputs[name], style) for name, style in styles.items()], _IMAGES / "reading.png")


def _terrain(profile: Profile, folder: Path) -> None:
    profile.run(
        "gwrp:planterrain",
        DEM=ROOT / "examples" / "hills.tif",
        START_POINT="500300,5200300",
        MAX_RANGE=1500,
        COVERAGE=80,
        ROUTE="memory:",
        VIEWPOINTS="memory:",
        REPORT=folder / "terrain.pdf",
    )
    page_picture(folder / "terrain.pdf", 1, _IMAGES / "terrain.png")


def _sheets(folder: Path) -> None:
    drawing = ROOT / "examples" / "practice.dxf"
    words = ["-m", "gwrp", "plan", str(drawing), "--start", "500,6050", "-o", "sheet.pdf"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    subprocess.run([sys.executable, *words], cwd=folder, env=environment, check=True)
    page_picture(folder / "sheet.pdf", 1, _IMAGES / "sheet.png")


def _screenshots(profile: Profile, folder: Path) -> None:
    folder.mkdir()
    profile.in_window(ROOT / "scripts" / "screenshot_steps.py", folder, "1180x780")
    paths = sorted(folder.glob("frame-*.png"))
    frames = [Image.open(path).convert("RGB") for path in paths]
    first, *rest = (each.quantize(method=Image.Quantize.FASTOCTREE) for each in frames)
    lengths = [int(path.stem.rpartition("-")[2]) for path in paths]
    first.save(_IMAGES / "panel.gif", save_all=True, append_images=rest, duration=lengths, loop=0)
    for path in set(folder.glob("*.png")) - set(paths):
        shutil.copy(path, _IMAGES)


def main() -> None:
    _IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        profile = Profile(Path(scratch) / "profile")
        _screenshots(profile, Path(scratch) / "screenshots")
        with profile.running():
            render(plan_example(profile, Path(scratch)), _IMAGES / "plan.png")
            _sheets(Path(scratch))
            _stages(profile, Path(scratch))
            _survey(profile, Path(scratch))
            _reading(profile, Path(scratch))
            _terrain(profile, Path(scratch))


if __name__ == "__main__":
    main()
