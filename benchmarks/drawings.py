"""The benchmark's table for drawings whose floors are known."""

from __future__ import annotations

import json
import time
from collections import Counter
from pathlib import Path
from typing import Any

import shapely

from gwrp.base.errors import InputError
from gwrp.base.progress import SILENT
from gwrp.base.reader_rules import CadRules
from gwrp.building import Building
from gwrp.inputs.cad import read_cad
from gwrp.inputs.reading.fixes import Fix

from .measure import Bench, Case, Lines
from .truth import faults

#: Where a drawing needs no fix, the second reading has a solid of this half width in metres.
_TRIAL_SOLID_M = 0.1
#: Where the further drawings come from, and what is true of them.
_OWN_TRUTH = Path(__file__).with_name("drawing_truth.json")


def _timed(path: Path, fixes: list[Fix]) -> tuple[Building | None, float]:
    start = time.process_time()
    try:
        building = read_cad(path, CadRules(), fixes, None, SILENT)[1].building
    except InputError:
        building = None
    return building, time.process_time() - start


def _faults(building: Building | None, truth: dict[str, Any]) -> list[str]:
    if building is None:
        return ["refused"]
    floors = [floor for storey in building.storeys for floor in storey.floors]
    return faults(floors, building.unit_m, truth)


def _row(path: Path, truth: dict[str, Any], tally: Counter[str]) -> list[str]:
    fixes = [Fix(shapely.from_wkt(text), kind) for kind, text in truth.get("fixes", [])]
    building, first = _timed(path, [])
    wrong = _faults(building, truth)
    trial = shapely.Point(truth["inside"][0]).buffer(_TRIAL_SOLID_M / truth["unit_m"], quad_segs=1)
    fixed, second = _timed(path, fixes or [Fix(trial, "solid")])
    is_sure = building is not None and building.sure
    tally.update(
        files=1, right=not wrong, sure=is_sure and not wrong, misled=is_sure and bool(wrong)
    )
    mended = f"{len(fixes)}" if fixes and not _faults(fixed, truth) else "not mended"
    return [
        path.name,
        ", ".join(wrong) or "right",
        str(len(building.doubts)) if building else "",
        mended if wrong else "",
        f"{first:.1f}",
        f"{second / first:.2f}",
    ]


def drawings(bench: Bench, _cases: list[Case]) -> Lines:
    """Reading drawings"""
    yield ["File", "Unaided", "Doubts", "Fixes", "Seconds", "Again ÷ first"]
    summaries = []
    for folder in bench.drawings or [bench.data / "drawings"]:
        listing = folder / "truth.json"
        truths = json.loads((listing if listing.is_file() else _OWN_TRUTH).read_text("utf-8"))
        tally: Counter[str] = Counter()
        for name, truth in truths.items():
            if (folder / name).is_file():
                yield _row(folder / name, truth, tally)
        summaries.append(
            f"{folder.name}: {tally['right']} of {tally['files']} right, {tally['sure']} of those "
            f"sure; {tally['misled']} sure but wrong."
        )
    yield from summaries
