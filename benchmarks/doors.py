"""The benchmark's table for floors with doors and rooms."""

from __future__ import annotations

import re
from pathlib import Path

import geopandas
import numpy as np
import shapely

from .measure import Bench, Case, Lines
from .registration import TOLERANCE_M, alignment_errors
from .survey_check import WallPoints

_LEAF_M = 0.04
#: The stops that the scanner needs if the leaves are cut out of the floor as walls.
_STOPS_WITH_LEAVES_AS_WALLS = {
    "flats-small": 16,
    "flats-two": 32,
    "flats-three": 36,
    "flats-four": 46,
}


def _with_leaves(floor: shapely.Polygon, path: Path, message: str) -> tuple[shapely.Polygon, int]:
    """Without those that the message names as folded, and how many that is."""
    named = re.search(r"folded flat against the wall: (.*?\))\.( |$)", message)
    folded = re.findall(r"(\d+) \(", named[1]) if named else []
    leaves = []
    for number, door in enumerate(geopandas.read_file(path, layer="doors").itertuples(), 1):
        hinge, latch = shapely.get_coordinates(door.geometry)
        x, y = latch - hinge
        open_leaf = shapely.LineString([hinge, hinge + door.swing * np.array([-y, x])])
        if door.swing and str(number) not in folded:
            leaves.append(open_leaf.buffer(-door.swing * _LEAF_M, single_sided=True))
    parts = shapely.get_parts(floor.difference(shapely.union_all(leaves)))
    return max(parts, key=lambda part: part.area), len(folded)


def doors(bench: Bench, _cases: list[Case]) -> Lines:
    """Surveys with doors and rooms"""
    head = "Floor,Doors,Folded,Rooms,Stops,Leaves as walls,Failed,Worst mm,Seconds,With no doors"
    yield [*head.split(","), "Guided: stops", "Guided: seconds"]
    for path in sorted((bench.data / "doors").glob("*.gpkg")):
        row = geopandas.read_file(path, layer="floors").iloc[0]
        floors = Path(f"{path}|layername=floors")
        case = Case(path.stem, floors, row.geometry, (row.start_x, row.start_y))
        layers = {name.upper(): f"{path}|layername={name}" for name in ("doors", "rooms")}
        rooms = geopandas.read_file(path, layer="rooms")
        bare, _ = bench.survey(case)
        guided, guided_stops = bench.survey(case, DEVICE=3, **layers)
        found, stops = bench.survey(case, **layers)
        floor, folded = _with_leaves(case.floor, path, bench.written("ROUTE").message[0])
        points = WallPoints(floor)
        has_stop = rooms.intersects(shapely.multipoints(stops))
        is_in_order = bench.written("VIEWPOINTS").align_to[1:].notna().all()
        if (
            not (has_stop.all() and is_in_order)
            or points.groups(points.seen(stops), 0.3, 2, 0.15) > 1
        ):
            raise RuntimeError(f"The survey of {case.name} is wrong")
        errors = alignment_errors(floor, stops)
        counts = len(geopandas.read_file(path, layer="doors")), folded, len(rooms), len(stops)
        yield [
            case.name,
            *map(str, counts),
            str(_STOPS_WITH_LEAVES_AS_WALLS.get(case.name, "")),
            str(np.count_nonzero(errors > TOLERANCE_M)),
            f"{1000 * errors.max():.1f}",
            found.time(),
            bare.time(),
            str(len(guided_stops)),
            guided.time(),
        ]
