"""The benchmark's table for whole buildings."""

from __future__ import annotations

import math
import time
import warnings
from typing import Any

import geopandas
import numpy as np
import pandas
import shapely
from geopandas import GeoDataFrame

import gwrp

from .measure import Bench, Case, Lines
from .registration import TOLERANCE_M, alignment_errors

_SHIFT_S = 4 * 3600
_VIEW_COST = 180
_TRAVEL_COST = 1.5
#: A chain has a scan at each end of its stair, besides those on the way.
_END_SCANS = 2
_TALL_STOREYS = 10
_STOREY_M = 3.0


def _timed(floors: GeoDataFrame, **arguments: Any) -> tuple[gwrp.Surveys, float]:
    began = time.process_time()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        plan = gwrp.plan_surveys(floors, **arguments)
    seconds = time.process_time() - began
    stops = plan.viewpoints[plan.viewpoints.seq > 1]
    is_sound = (plan.route.status == "complete").all() and (plan.route.n_groups == 1).all()
    if not (is_sound and (stops.align_to.fillna(math.inf) < stops.seq).all()):
        raise RuntimeError("A building's survey is partial, or out of order")
    return plan, seconds


def _failed_scans(floors: GeoDataFrame, plan: gwrp.Surveys) -> int:
    """The first scan on each floor is aligned by its stair, which is not simulated."""
    stops = plan.viewpoints[plan.viewpoints.stair_id.isna()]
    failed = 0
    for floor in floors.itertuples():
        own = stops[(stops.level == floor.level) & stops.within(floor.geometry)]
        errors = alignment_errors(floor.geometry, shapely.get_coordinates(own.geometry))
        failed += int(np.count_nonzero(errors > TOLERANCE_M))
    return failed


def _row(name: str, floors: GeoDataFrame, stairs: GeoDataFrame, rooms: GeoDataFrame) -> list[str]:
    alone, alone_seconds = _timed(floors, rooms=rooms)
    whole, seconds = _timed(floors, rooms=rooms, stairs=stairs)
    cost = whole.route.total_cost.sum()
    chains = whole.viewpoints.stair_id.nunique()
    on_the_way = _VIEW_COST * whole.viewpoints.stair_id.count()
    least = alone.route.total_cost.sum() + _TRAVEL_COST * whole.route.stair_m.sum() + on_the_way
    route = _timed(floors, rooms=rooms, stairs=stairs, shift=_SHIFT_S)[0].route
    shifts = route[route.plan_id == 1].groupby("shift").total_cost.sum()
    return [
        name,
        str(len(floors)),
        str(whole.route.plan_id.nunique()),
        str(len(whole.viewpoints)),
        f"{cost:.0f}",
        f"{cost / (least + _END_SCANS * _VIEW_COST * chains):.3f}",
        f"{cost / least:.3f}",
        str(_failed_scans(floors, whole)),
        f"{seconds:.1f}",
        f"{seconds / alone_seconds:.2f}",
        f"{len(shifts)} ({math.ceil(shifts.sum() / _SHIFT_S)})",
        f"{shifts.max() / 3600:.2f}",
    ]


def _tall(floors: GeoDataFrame, stairs: GeoDataFrame) -> str:
    """Copies of the last storey that has a stair up and a stair down."""
    stair = stairs.iloc[[-1]]
    floor = floors[floors.level == stair.from_level.iloc[0]]
    levels = range(_TALL_STOREYS)
    stack = pandas.concat([floor.assign(level=i, z=_STOREY_M * i) for i in levels])
    flights = pandas.concat([stair.assign(from_level=i, to_level=i + 1) for i in levels[:-1]])
    one = _timed(floor)[1]
    plan, seconds = _timed(stack.reset_index(drop=True), stairs=flights)
    return (
        f"Ten such storeys have {len(plan.viewpoints)} stops and take {seconds:.1f} s, which is "
        f"{seconds / one:.1f} times as long as one."
    )


def storeys(bench: Bench, _cases: list[Case]) -> Lines:
    """Whole buildings"""
    head = "Building,Floors,Plans,Stops,Cost,÷ alone and chains,÷ alone and stairs,Failed,Seconds"
    yield [*head.split(","), "÷ alone", "Shifts (least)", "Longest, hours"]
    tables = []
    for path in sorted((bench.data / "buildings").glob("*.gpkg")):
        tables.append([geopandas.read_file(path, layer=e) for e in ("floors", "stairs", "rooms")])
        yield _row(path.stem, *tables[-1])
    if tables:
        yield _tall(*max(tables, key=lambda each: len(each[0]))[:2])
