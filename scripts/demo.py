"""Through ``qgis_process``: a drawing in and a site plan out, and the published problem."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from .headless import ROOT, Profile
from .render import Layers, render, side_by_side

EXAMPLES = ROOT / "examples"


def _fresh(package: Path) -> Path:
    package.parent.mkdir(parents=True, exist_ok=True)
    package.unlink(missing_ok=True)
    return package


def survey_example(profile: Profile, folder: Path) -> Layers:
    """Write ``survey.gpkg`` and ``survey.pdf``, and return the layers with their styles."""
    package = _fresh(folder / "survey.gpkg")
    tables = ("walls", "route", "viewpoints")
    read = {name: f"{package}|layername={name}" for name in ("floor", "no_walk", "rooms", "doors")}
    reading = profile.run(
        "gwrp:floorfromcad",
        FILE=EXAMPLES / "practice.dxf",
        OUTPUT=read["floor"],
        OUTPUT_DOORS=read["doors"],
        OUTPUT_ROOMS=read["rooms"],
        NO_WALK=read["no_walk"],
    )
    print(reading["log"])
    results = profile.run(
        "gwrp:plansurvey",
        INPUT=read["floor"],
        DOORS=read["doors"],
        ROOMS=read["rooms"],
        NO_WALK=read["no_walk"],
        START_POINT="500,6050",
        REPORT=folder / "survey.pdf",
        **{name.upper(): package for name in tables},
    )
    print(results["log"])
    return [(f"{package}|layername={name}", name) for name in (*read, *tables)]


def draw_survey_example(layers: Layers, picture: Path) -> None:
    """The drawing, and beside it the plan."""
    drawing = [(f"{EXAMPLES / 'practice.dxf'}|geometrytype=LineString", "")]
    side_by_side([drawing, layers], layers[0][0], picture)


def plan_example(profile: Profile, folder: Path) -> Layers:
    """Write ``plan.gpkg`` and ``report.html``, and return the layers with their styles."""
    package = _fresh(folder / "plan.gpkg")
    floor = EXAMPLES / "floor.geojson"
    subprocess.run(["ogr2ogr", "-nln", "floor", package, floor], check=True)
    tables = ("walls", "route", "viewpoints")
    results = profile.run(
        "gwrp:planroute",
        INPUT=floor,
        START=EXAMPLES / "entrance.geojson",
        MIN_RANGE=0.6,
        MAX_RANGE=15,
        MAX_INCIDENCE=80,
        CLEARANCE=0.3,
        REPORT=folder / "report.html",
        **{name.upper(): package for name in tables},
    )
    print(results["log"])
    return [(f"{package}|layername={name}", name) for name in ("floor", *tables)]


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        profile = Profile(Path(scratch))
        survey = survey_example(profile, folder)
        plan = plan_example(profile, folder)
        with profile.running():
            draw_survey_example(survey, folder / "survey.png")
            render(plan, folder / "plan.png")
    print(f"In {folder}:")
    print("  from a DXF file to laser scans: survey.png, survey.pdf, survey.gpkg")
    print("  every wall whole from one stop: plan.png, report.html, plan.gpkg")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
