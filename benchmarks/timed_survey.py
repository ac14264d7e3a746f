"""Time one survey in Python, with whichever ``gwrp`` is on the path, and print the figures as JSON.

It runs in earlier releases too, so it uses only the public interface.
"""

from __future__ import annotations

import inspect
import json
import statistics
import sys
import time
import warnings
from typing import Any

import geopandas
from shapely.affinity import translate

import gwrp

#: So many stops are moved, each by itself and by so many metres.
_MOVED_STOPS = 5
_MOVE_M = 0.2


def _judging_seconds(floors: Any, stops: Any, given: dict[str, Any]) -> float:
    seconds = []
    for row in range(0, len(stops), -(-len(stops) // _MOVED_STOPS)):
        moved = stops.copy()
        moved.loc[row, "geometry"] = translate(stops.geometry[row], _MOVE_M)
        began = time.process_time()
        gwrp.plan_surveys(floors, keep=moved, add_stops=False, **given)
        seconds.append(time.process_time() - began)
    return statistics.median(seconds)


def main(file: str, settings: str) -> None:
    warnings.simplefilter("ignore")
    given = json.loads(settings)
    floors = geopandas.read_file(file, layer=0)
    if "no_walk" in given:
        given["no_walk"] = geopandas.read_file(given["no_walk"], layer=0)
    plan_surveys = gwrp.plan_surveys
    began = time.process_time()
    plans = plan_surveys(floors, **given)
    figures = {"seconds": time.process_time() - began, "stops": len(plans.viewpoints)}

    def is_enough(plan: Any) -> bool:
        figures.update(first_seconds=time.process_time() - began, first_stops=len(plan.stops))
        return bool(plan.status == "complete")

    if "on_plan" in inspect.signature(plan_surveys).parameters:
        began = time.process_time()
        plan_surveys(floors, on_plan=is_enough, **given)
    figures["judging_seconds"] = _judging_seconds(floors, plans.viewpoints, given)
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
