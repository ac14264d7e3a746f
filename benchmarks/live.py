"""How soon a survey answers someone who waits for it."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from scripts.headless import ROOT

from .measure import Bench, Case, Lines
from .surveys import references

_SCRIPT = Path(__file__).with_name("timed_survey.py")


def _figures(root: Path, floors: Path, given: dict[str, Any]) -> dict[str, float]:
    command = [sys.executable, "-c", _SCRIPT.read_text(), str(floors), json.dumps(given)]
    environment = {**os.environ, "PYTHONPATH": str(root)}
    return dict(json.loads(subprocess.check_output(command, cwd=root, env=environment)))


def _surveys(bench: Bench, cases: list[Case]) -> Iterator[tuple[str, Path, dict[str, Any]]]:
    for case, _ in references(cases, "surveys.csv"):
        yield case.name, case.path, {"start": case.start}
    floors = bench.folder / "floors.gpkg"
    no_walk = bench.folder / "no_walk.gpkg"
    for path in sorted(bench.data.glob("maps/*/*.yaml")):
        if "keepout" not in path.name:
            keep_out = next(path.parent.glob("*keepout.yaml"), None)
            mask = {"KEEPOUT": keep_out} if keep_out else {}
            bench.timed("floorfrommap", FILE=path, OUTPUT=floors, NO_WALK=no_walk, **mask)
            yield path.parent.name, floors, {"device": 2, "no_walk": str(no_walk)}


def live(bench: Bench, cases: list[Case]) -> Lines:
    """Planning by hand"""
    yield ["Plan", "Stops", "Seconds", "First: stops", "First: seconds", "Judging: seconds"]
    ratios = dict[str, list[float]]()
    for name, floors, given in _surveys(bench, cases):
        ours = _figures(ROOT, floors, given)
        before = _figures(bench.release_root, floors, given) if bench.release_root else {}
        cells = [name]
        for key, spec in (
            ("stops", ".0f"),
            ("seconds", ".1f"),
            ("first_stops", ".0f"),
            ("first_seconds", ".1f"),
            ("judging_seconds", ".2f"),
        ):
            cells.append(f"{ours[key]:{spec}}")
            if key in before:
                cells[-1] += f" ({before[key]:{spec}})"
                ratios.setdefault(key, []).append(ours[key] / before[key])
        if before:
            ratios.setdefault("first", []).append(ours["first_seconds"] / before["seconds"])
        yield cells
    if ratios:
        means = {key: statistics.mean(each) for key, each in ratios.items()}
        yield (
            "Means ÷ release: stops {stops:.3f}, time {seconds:.2f}, "
            "judging {judging_seconds:.2f}. The first plan takes {first:.2f} of its whole time."
        ).format(**means)
