"""Plan the example floor through ``qgis_process``; leave a GeoPackage, a PNG and a report."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from .headless import ROOT, Profile
from .render import render


def plan_example(profile: Profile, folder: Path) -> list[tuple[object, str]]:
    """Write ``plan.gpkg`` and ``report.html``, and return the layers with their styles."""
    folder.mkdir(parents=True, exist_ok=True)
    package = folder / "plan.gpkg"
    package.unlink(missing_ok=True)
    floor = ROOT / "examples" / "floor.geojson"
    subprocess.run(["ogr2ogr", "-nln", "floor", package, floor], check=True)
    tables = ("walls", "route", "viewpoints")
    results = profile.run(
        "gwrp:planroute",
        INPUT=floor,
        START=ROOT / "examples" / "entrance.geojson",
        MIN_RANGE=0.6,
        MAX_RANGE=15,
        MAX_INCIDENCE=80,
        CLEARANCE=0.3,
        REPORT=folder / "report.html",
        **{name.upper(): f"ogr:dbname='{package}' table=\"{name}\" (geom)" for name in tables},
    )
    print(results["log"])
    return [(f"{package}|layername={name}", name) for name in ("floor", *tables)]


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        profile = Profile(Path(scratch))
        layers = plan_example(profile, folder)
        with profile.running():
            render(layers, folder / "plan.png")
    print(f"Wrote plan.gpkg, plan.png and report.html in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
