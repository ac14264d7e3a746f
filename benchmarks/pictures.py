"""The benchmark's tables for PDF files and pictures."""

from __future__ import annotations

import json
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import geopandas
import shapely
from shapely import Polygon, affinity

from gwrp import plan_building, plan_survey, read_building
from scripts.examples import practice_floor
from scripts.headless import ROOT

from .drawn import PIXEL_M, POINT_M, Drawn
from .measure import Bench, Case, Lines, Measure
from .truth import faults

#: Corrections for some files, by name. Each is a kind and a geometry.
_FIXES = json.loads(Path(__file__).with_name("picture_fixes.json").read_text())


def _read(bench: Bench, path: Path, **parameters: Any) -> tuple[Measure | None, Any]:
    try:
        output = bench.folder / "OUTPUT.gpkg"
        page = bench.folder / "page.tif"
        found = bench.timed(
            "floorfrompicture", FILE=path, OUTPUT=output, OUTPUT_PAGE=page, **parameters
        )
    except json.JSONDecodeError:  # It refused, and printed no results.
        return None, None
    return found, bench.written("OUTPUT")


def _faults(floors: Any, truth: dict[str, Any]) -> list[str]:
    return ["refused"] if floors is None else faults(floors.geometry, floors.unit_m[0], truth)


def _row(bench: Bench, path: Path, truth: dict[str, Any], tally: Counter[str]) -> list[str]:
    given = {"PIXEL_SIZE": truth["unit_m"], "INSIDE": "{},{}".format(*truth["inside"][0])}
    found, floors = _read(bench, path, **given)
    wrong = _faults(floors, truth)
    is_misleading = bool(wrong and found and found.results["SURE"])
    tally.update(files=1, right=not wrong, misled=is_misleading)
    mended = "not mended" if wrong else ""
    if wrong and (fixes := _FIXES.get(path.name)):
        kinds, shapes = zip(*fixes)
        file = bench.folder / "fixes.gpkg"
        layer = geopandas.GeoDataFrame({"kind": kinds}, geometry=shapely.from_wkt(shapes))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of its having no CRS.
            layer.to_file(file)
        if not _faults(_read(bench, path, FIXES=file, **given)[1], truth):
            mended = str(len(fixes))
    guessed = _read(bench, path)[1]
    ratio = "" if guessed is None else f"{guessed.unit_m[0] / truth['unit_m']:.2f}"
    usage = [f"{found.seconds:.1f}", f"{found.megabytes:.0f}"] if found else ["", ""]
    return [path.name, ", ".join(wrong) or "right", mended, *usage, ratio]


def pictures(bench: Bench, _cases: list[Case]) -> Lines:
    """Reading PDF files and pictures"""
    yield ["File", "With the scale and a point", "Fixes", "Seconds", "MB", "Guessed ÷ true scale"]
    for folder in bench.drawings or [bench.data / "pictures"]:
        listing = folder / "truth.json"
        tally: Counter[str] = Counter()
        for name, truth in (json.loads(listing.read_text()) if listing.is_file() else {}).items():
            yield _row(bench, folder / name, truth, tally)
        yield f"{tally['right']} of {tally['files']} right; {tally['misled']} sure but wrong."


def _true_floors(cases: list[Case]) -> dict[str, Polygon]:
    floors = {"practice": affinity.scale(practice_floor(), 0.001, 0.001, origin=(0, 0))}
    for name in ("floor", "pillar-room"):
        floors[name] = geopandas.read_file(ROOT / "examples" / f"{name}.geojson").geometry[0]
    return floors | {case.name: case.floor for case in cases if case.name == "office-second"}


def redrawn(bench: Bench, cases: list[Case]) -> Lines:
    """Stops on floors that are drawn and read again"""
    kinds = [(walls, suffix) for suffix in (".png", ".pdf") for walls in ("solid", "hollow")]
    yield ["Floor", "True floor", *(f"{suffix[1:].upper()}, {walls}" for walls, suffix in kinds)]
    for name, floor in _true_floors(cases).items():
        counts = [len(plan_survey(floor).stops)]
        for walls, suffix in kinds:
            drawn = Drawn(floor, walls=walls)
            building = read_building(
                drawn.save(bench.folder / f"plan{suffix}"),
                pixel_size=POINT_M if suffix == ".pdf" else PIXEL_M,
                inside=drawn.on_page(floor.buffer(-1).point_on_surface(), suffix),
            )
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                counts.append(len(plan_building(building).viewpoints))
        yield [name, *map(str, counts)]
