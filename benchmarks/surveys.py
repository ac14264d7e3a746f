"""The benchmark's tables for ``plansurvey``."""

from __future__ import annotations

import csv
import statistics

import numpy as np

from gwrp.base.progress import Monitor
from gwrp.base.settings import Settings
from gwrp.base.survey_settings import survey_settings
from gwrp.batch.jobs import make_jobs
from gwrp.batch.planning import run_job
from gwrp.inputs.floors import Feature, read_floors
from gwrp.inputs.units import Space

from . import generated
from .baselines import greedy_linked
from .measure import Bench, Case, Lines, Stopwatch, written_case
from .registration import TOLERANCE_M, alignment_errors
from .survey_check import WallPoints, area_percent

#: Floor area alone, with no limit but the range.
_AREA = {"SEE": 1, "COVERAGE": 99.9, "MAX_INCIDENCE": 90} | dict.fromkeys(
    ("TRAVEL_COST", "MIN_RANGE", "CLEARANCE", "WALK_CLEARANCE", "OVERLAP", "MAX_GAP"), 0
)
_TAPE_ERROR = 0.1
_TAPE_TRIALS = 3


def references(cases: list[Case], table: str) -> list[tuple[Case, dict[str, str]]]:
    """The rows of a table that lies beside the folder of plans, each with its plan."""
    path = cases[0].path.parent.parent / table
    named = {case.name: case for case in cases}
    rows = csv.DictReader(path.read_text().splitlines()) if path.is_file() else ()
    return [(named[row["plan"]], row) for row in rows if row["plan"] in named]


def surveys(bench: Bench, cases: list[Case]) -> Lines:
    """Surveys with the laser scanner"""
    head = "Plan,Stops,Best known,Greedy,Cost,Seen %,Gap %,Seconds,Allowed,MB"
    head += ",Taped: seen %,Taped: breaks"
    yield head.split(",")
    ratios = []
    known = references(cases, "surveys.csv")
    for case, row in known or [(case, {}) for case in cases if case.walls < 500]:
        found, stops = bench.survey(case)
        points = WallPoints(case.floor)
        seen = points.seen(stops)
        # The points are 5 cm apart, which is what the check can be wrong by at each end.
        if (
            points.percent(seen) < 97.9
            or points.longest_gap(seen) > 1
            or points.groups(seen, 0.3, 2, 0.15) > 1
        ):
            raise RuntimeError(f"The survey of {case.name} is wrong")
        angles = np.random.default_rng(0).uniform(0, 2 * np.pi, (_TAPE_TRIALS, len(stops)))
        taped = [points.seen(stops + _TAPE_ERROR * np.c_[np.cos(a), np.sin(a)]) for a in angles]
        ratios += [len(stops) / int(row["best_stops"])] if row else []
        yield [
            case.name,
            str(len(stops)),
            row.get("best_stops", ""),
            str(greedy_linked(case.floor, case.start)),
            f"{found.cost:.0f}",
            f"{found.results['SEEN_PCT']:.1f}",
            f"{found.gap:.0f}",
            found.time(),
            f"{5 + case.walls / 25:.1f}",
            f"{found.megabytes:.0f}",
            f"{min(map(points.percent, taped)):.1f}",
            str(max(points.groups(each, 0.15, 1) for each in taped) - 1),
        ]
    if ratios:
        yield f"Stops ÷ best known: mean {statistics.mean(ratios):.3f}, worst {max(ratios):.3f}."


def scans(bench: Bench, cases: list[Case]) -> Lines:
    """The order of scans"""
    head = "Plan,Device,Stops,Cost,÷ release,Out of order,Failed,Worst mm"
    head += ",One to one: failed,Of those unmarked"
    ratios: dict[str, list[float]] = {}
    yield head.split(",")
    known = [case for case, _ in references(cases, "surveys.csv")]
    for device, name in enumerate(("scanner", "camera")):
        for case in known or [case for case in cases if case.walls < 500]:
            found, stops = bench.survey(case, DEVICE=device, LINKS=bench.folder / "LINKS.gpkg")
            align_to = bench.written("VIEWPOINTS").align_to.fillna(0).astype(int).tolist()
            links = bench.written("LINKS")
            out_of_order = len(stops) - 1 - links.to_seq.nunique()
            ratio = ""
            if found.release:
                ratios.setdefault(name, []).append(found.cost / found.release.cost)
                ratio = f"{ratios[name][-1]:.3f}"
            row = [case.name, name, str(len(stops)), f"{found.cost:.0f}", ratio, str(out_of_order)]
            if name == "camera":
                yield [*row, "", "", "", ""]
                continue
            errors = alignment_errors(case.floor, stops)
            alone = np.flatnonzero(alignment_errors(case.floor, stops, align_to) > TOLERANCE_M) + 2
            marked = set(zip(links.from_seq[links.targets == 1], links.to_seq[links.targets == 1]))
            unmarked = sum((align_to[seq - 1], seq) not in marked for seq in alone)
            failed = np.count_nonzero(errors > TOLERANCE_M)
            yield [*row, str(failed), f"{1000 * errors.max():.1f}", str(len(alone)), str(unmarked)]
    for name, each in ratios.items():
        yield f"Cost ÷ release with the {name}: mean {statistics.mean(each):.3f}."


def areas(bench: Bench, cases: list[Case]) -> Lines:
    """Surveys of 99.9 % of the floor area"""
    yield ["Plan", "Range", "Stops", "Published", "Seen %", "Gap %", "Seconds", "MB"]
    ratios = []
    for case, row in references(cases, "areas.csv"):
        found, stops = bench.survey(case, MAX_RANGE=row["max_range"], **_AREA)
        # Three standard deviations of the sample.
        if area_percent(case.floor, stops, float(row["max_range"])) < 99.9 - 0.014:
            raise RuntimeError(f"The survey of {case.name} is wrong")
        ratios.append(len(stops) / int(row["published_stops"]))
        counts = [row["max_range"], str(len(stops)), row["published_stops"]]
        usage = [f"{found.gap:.0f}", found.time(0), f"{found.megabytes:.0f}"]
        yield [case.name, *counts, f"{found.results['SEEN_PCT']:.3f}", *usage]
    if ratios:
        yield f"Stops ÷ published: mean {statistics.mean(ratios):.3f}, worst {max(ratios):.3f}."


def sizes(bench: Bench, _cases: list[Case]) -> Lines:
    """Surveys of larger and of rounder floors"""
    yield ["Generated floor", "Walls", "Stops", "Cost", "Seconds", "MB"]
    floors = {
        "offices-400": generated.offices(400),
        "offices-4000": generated.offices(4100),
        "16-columns-of-16-edges": generated.round_columns(4, 16),
        "16-columns-of-360-edges": generated.round_columns(4, 360),
    }
    for name, floor in floors.items():
        case = written_case(name, floor, bench.folder)
        found, stops = bench.survey(case)
        usage = [f"{found.cost:.0f}", found.time(), f"{found.megabytes:.0f}"]
        yield [name, str(case.walls), str(len(stops)), *usage]


def pauses(bench: Bench, cases: list[Case]) -> Lines:
    """The longest wait for Cancel"""
    yield ["Plan", "Walls", "Planner", "Seconds"]
    usual = min(cases, key=lambda case: abs(case.walls - 1100))
    huge = written_case("offices-45000", generated.offices(45_000), bench.folder)
    for case, name, settings in (
        (usual, "survey, laser scanner", survey_settings({"device": 0})),
        (usual, "survey, 360° camera", survey_settings({"device": 1})),
        (huge, "route, with a limit of 150 s", Settings(time_limit=150)),
    ):
        watch = Stopwatch()
        floors = read_floors([Feature("1", case.floor)], Space(), Monitor(watch))
        run_job(make_jobs(floors, [settings], print)[0], Monitor(watch))
        watch.cancelled()
        yield [case.name, str(case.walls), name, f"{watch.longest:.2f}"]
