"""The benchmark's table for IFC models, judged by a ``truth.json`` with no code of the plugin's."""

from __future__ import annotations

import json
import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import shapely
from shapely import Geometry, Point

from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import ModelRules
from gwrp.building import Building, Storey
from gwrp.inputs.ifc.read import place_of_model, read_ifc

from .measure import Bench, Case, Lines

_HEIGHT_M = 0.2
_INSIDE_SHARE = 0.9
_STAIR_END_M = 1.5
Move = Callable[[Geometry], Geometry]


def _storey_faults(storey: Storey | None, truth: dict[str, Any], move: Move) -> list[str]:
    if storey is None or abs((storey.z or 0) - truth["z"]) > _HEIGHT_M:
        return ["missing"]
    floor = move(shapely.union_all(storey.floors))
    inside = floor.intersects([Point(xy) for xy in truth["inside"]])
    least, most = truth["area_m2"]
    found = {
        "a room is missing": inside.mean() < _INSIDE_SHARE,
        f"area {floor.area:.0f}": not least <= floor.area <= most,
        "too much floor": floor.intersects([Point(xy) for xy in truth["outside"]]).any(),
    }
    return [fault for fault, is_so in found.items() if is_so]


def judged(path: Path, building: Building, truth: dict[str, Any]) -> tuple[list[str], int, int]:
    """What is wrong with its true storeys, how many others it has, and the stairs found."""
    place = place_of_model(path)
    move: Move = place.frame.to_local if place else lambda shape: shape
    waiting = list(building.storeys)
    faults = []
    levels = {}
    for each in truth["storeys"]:
        storey = min(waiting, key=lambda s: abs((s.z or 0) - each["z"]), default=None)
        own = _storey_faults(storey, each, move)
        faults += [f"{each['name']}: {fault}" for fault in own]
        if storey and own != ["missing"]:
            waiting.remove(storey)
            levels[each["name"]] = storey.level
    found = sum(
        any(
            (stair.from_level, stair.to_level) == (levels.get(each["from"]), levels.get(each["to"]))
            and max(map(math.dist, move(stair.line).coords, (each["foot"], each["head"])))
            <= _STAIR_END_M
            for stair in building.stairs
        )
        for each in truth["stairs"]
    )
    return faults, len(waiting), found


def models(bench: Bench, _cases: list[Case]) -> Lines:
    """Reading IFC models"""
    yield [
        "File",
        "Storeys",
        "Reading",
        "False storeys",
        "Stairs found",
        "Doors",
        "Doubts",
        "Seconds",
    ]
    listing = bench.data / "models" / "truth.json"
    for name, truth in json.loads(listing.read_text()).items() if listing.is_file() else ():
        path = listing.with_name(name)
        began = time.process_time()
        building = read_ifc(path, ModelRules(), [], SILENT).building
        seconds = time.process_time() - began
        faults, false, found = judged(path, building, truth)
        yield [
            name,
            str(len(truth["storeys"])),
            ", ".join(faults) or "right",
            str(false),
            f"{found} of {len(truth['stairs'])}",
            str(sum(len(storey.doors) for storey in building.storeys)),
            str(len(building.doubts)),
            f"{seconds:.1f}",
        ]
