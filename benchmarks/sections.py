"""The benchmark's tables. Each section yields its heading row, then its rows and remarks."""

from __future__ import annotations

import statistics
import time
import warnings
from concurrent.futures import ProcessPoolExecutor

import geopandas
import shapely

from gwrp import plan_route, plan_routes
from gwrp.base.budget import Budget
from gwrp.base.settings import Limits, Settings
from gwrp.walls.search.driver import NeighbourhoodSearch

from . import generated
from .baselines import fewest_views, greedy_grid, scene_of, then_tour
from .doors import doors
from .drawings import drawings
from .floors import files
from .live import live
from .measure import Bench, Case, Lines, Measure, written_case
from .models import models
from .pictures import pictures, redrawn
from .storeys import storeys
from .surveys import areas, pauses, scans, sizes, surveys
from .terrain import rasters, terrain, viewsheds

SCANNER = {"MIN_RANGE": 0.6, "MAX_RANGE": 15, "MAX_INCIDENCE": 70, "CLEARANCE": 0.4}
SCANNER["WALK_CLEARANCE"] = 0.25
#: The slower sections take only floors of up to this many walls.
SMALL = 500


def _baselines(case: Case, limits: Limits) -> list[str]:
    settings = Settings(case.view_cost, 1, limits)
    plans = (
        then_tour(choose, case.floor, case.start, settings)
        for choose in (greedy_grid, fewest_views)
    )
    return [f"{plan.total_cost:.1f}" for plan in plans]


def _usage(measure: Measure) -> list[str]:
    return [f"{measure.gap:.1f}", measure.time(), f"{measure.megabytes:.0f}"]


def _once(cases: list[Case]) -> list[Case]:
    """The first case of each plan."""
    return [case for i, case in enumerate(cases) if case.name not in [c.name for c in cases[:i]]]


def plans(bench: Bench, cases: list[Case]) -> Lines:
    """Cost, gap, time and memory"""
    yield [
        "Plan",
        "Walls",
        "View cost",
        "Stops",
        "Cost",
        "÷ best known",
        "Gap %",
        "Seconds",
        "MB",
        "Greedy",
        "Fewest",
    ]
    ratios = []
    gaps = []
    for case in cases:
        found = bench.plan(case)
        gaps.append(found.gap)
        if case.best_known:
            ratios.append(found.cost / case.best_known)
            if found.results["LOWER_BOUND"] > case.best_known + 0.005:
                raise RuntimeError(f"The bound on {case.name} is above a known plan's cost")
        sizes = [str(case.walls), f"{case.view_cost:g}", str(found.results["VIEWPOINT_COUNT"])]
        ratio = f"{ratios[-1]:.4f}" if case.best_known else ""
        yield [
            case.name,
            *sizes,
            f"{found.cost:.2f}",
            ratio,
            *_usage(found),
            *_baselines(case, Limits()),
        ]
    if ratios:
        yield f"Cost ÷ best known: mean {statistics.mean(ratios):.4f}, worst {max(ratios):.4f}."
    yield f"Median proven gap: {statistics.median(gaps):.1f} %."


def seeds(bench: Bench, cases: list[Case]) -> Lines:
    """Other seeds: cost ÷ best known"""
    tried = range(1, 5)
    yield ["Plan", *(f"Seed {seed}" for seed in tried)]
    for case in _once(cases):
        if case.best_known and SMALL < case.walls < 3000:
            costs = (bench.plan(case, SEED=seed).cost for seed in tried)
            yield [case.name, *(f"{cost / case.best_known:.4f}" for cost in costs)]


def methods(bench: Bench, cases: list[Case]) -> Lines:
    """The published methods: cost (seconds)"""
    yield ["Plan", "1 Round and Connect", "2 group Steiner", "3 exact"]
    for case in _once(cases):
        if case.walls <= SMALL:
            runs = (bench.plan(case, METHOD=method) for method in (1, 2, 3))
            yield [
                case.name,
                *(f"{run.cost:.1f} ({run.seconds:.0f})" if run.cost else "failed" for run in runs),
            ]


def fewest(bench: Bench, cases: list[Case]) -> Lines:
    """Travel cost 0"""
    yield ["Plan", "Stops", "Proven least", "Fewest known"]
    for case in _once(cases):
        if case.walls <= SMALL:
            results = bench.plan(case, VIEW_COST=1, TRAVEL_COST=0).results
            yield [
                case.name,
                str(results["VIEWPOINT_COUNT"]),
                f"{results['LOWER_BOUND']:.0f}",
                str(case.fewest_known or ""),
            ]


def scanner(bench: Bench, cases: list[Case]) -> Lines:
    """A scanner: range 0.6 to 15 m, incidence 70°, clearance 0.4 m, 0.25 m while walking"""
    yield [
        "Plan",
        "Stops",
        "Cost",
        "Unseen m",
        "Gap %",
        "Seconds",
        "MB",
        "÷ pure time",
        "Greedy",
        "Fewest",
    ]
    limits = Limits(**{name.lower(): value for name, value in SCANNER.items()})
    for case in _once(cases):
        if case.name.startswith(("office", "mall", "university")):
            pure = bench.plan(case)
            found = bench.plan(case, **SCANNER)
            stops = found.results["VIEWPOINT_COUNT"]
            unseen = found.results["UNSEEN_LENGTH"]
            slower = f"{found.seconds / pure.seconds:.2f}"
            yield [
                case.name,
                str(stops),
                f"{found.cost:.1f}",
                f"{unseen:.1f}",
                *_usage(found),
                slower,
                *_baselines(case, limits),
            ]


def growth(bench: Bench, _cases: list[Case]) -> Lines:
    """Growth, an open hall, and streets"""
    yield ["Generated floor", "Walls", "Stops", "Cost", "Gap %", "Seconds", "MB"]
    floors = {
        "offices-1000": generated.offices(1100),
        "offices-10000": generated.offices(10_000),
        "hall-400-columns": generated.hall(20),
        "streets-25-blocks": generated.streets(5),
    }
    runs = []
    for name, floor in floors.items():
        case = written_case(name, floor, bench.folder)
        runs.append(bench.plan(case))
        yield [
            name,
            str(case.walls),
            str(runs[-1].results["VIEWPOINT_COUNT"]),
            f"{runs[-1].cost:.1f}",
            *_usage(runs[-1]),
        ]
    slower = runs[1].seconds / runs[0].seconds
    larger = runs[1].megabytes / runs[0].megabytes
    yield f"The larger offices take {slower:.1f} times the time and {larger:.1f} times the memory."


def limit(bench: Bench, cases: list[Case]) -> Lines:
    """Time limits"""
    yield ["Plan", "TIME_LIMIT", "Seconds", "Less loading", "Allowed", "Cost", "Gap %"]
    case = min(cases, key=lambda case: abs(case.walls - 2500))
    room = written_case("room", shapely.box(0, 0, 5, 4), bench.folder)
    loading = min(bench.plan(room).elapsed for _ in range(3))
    for seconds in (3, 10, 30, 90):
        found = bench.plan(case, TIME_LIMIT=seconds)
        figures = found.elapsed, found.elapsed - loading, 1.1 * seconds + 1, found.cost, found.gap
        yield [case.name, str(seconds), *(f"{figure:.1f}" for figure in figures)]
    yield f"Loading takes {loading:.1f} s."


def footprints(bench: Bench, cases: list[Case]) -> Lines:
    """Footprints"""
    yield ["Input", "How", "Seconds"]
    real = cases[0].path.parent.parent / "raw" / "helsinki-footprints.geojson"
    if real.is_file():
        yield [real.name, "qgis_process", bench.call(real).time()]
    buildings = generated.footprints(5000)
    times = []
    for building in [each for each in buildings if 10 < len(each.exterior.coords) <= 31][:200]:
        began = time.perf_counter()
        plan_route(building)
        times.append(time.perf_counter() - began)
    yield ["one generated, 10 to 30 walls", "plan_route, median", f"{statistics.median(times):.3f}"]
    frame = geopandas.GeoDataFrame(geometry=buildings)
    times = []
    with ProcessPoolExecutor(2) as pool, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for how, executor in (("one core", None), ("two processes", pool)):
            began = time.perf_counter()
            plan_routes(frame, executor=executor)
            times.append(time.perf_counter() - began)
            yield ["5,000 generated", f"plan_routes, {how}", f"{times[-1]:.1f}"]
    yield f"Two cores are {times[0] / times[1]:.2f} times as fast as one."


def work(_bench: Bench, cases: list[Case]) -> Lines:
    """Nominal seconds against real ones"""
    yield ["Plan", "Charged to the search", "Seconds", "Ratio"]
    for case in _once(cases):
        if 300 < case.walls < 1500:
            scene = scene_of(case.floor, case.start, Limits())
            budget = Budget(5.0)
            first = fewest_views(scene)
            search = NeighbourhoodSearch(scene, Settings(), first, first)
            began = time.perf_counter()
            search.run(budget, scene.monitor)
            seconds = time.perf_counter() - began
            yield [
                case.name,
                f"{budget.spent:.1f}",
                f"{seconds:.1f}",
                f"{seconds / budget.spent:.2f}",
            ]


SECTIONS = {
    section.__name__: section
    for section in (
        plans,
        seeds,
        methods,
        fewest,
        scanner,
        growth,
        limit,
        footprints,
        work,
        surveys,
        live,
        scans,
        doors,
        storeys,
        areas,
        sizes,
        pauses,
        drawings,
        pictures,
        redrawn,
        models,
        files,
        terrain,
        rasters,
        viewsheds,
    )
}
