"""Pick the stretches of wall that the user's targets ask for."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from .vectors import cross, dot, edges_of, linework, parts_of, segments, unit
from .walls import Walls

#: A wall lies along a target when within this many metres and degrees of it. The distance
#: allows for closed drafting gaps, and for half the thickness given to a wall line.
TARGET_DISTANCE = 0.11
_TARGET_ANGLE = 20.0


def along_targets(walls: Walls, targets: Geometry) -> Walls:
    """The stretches of wall that run along a target line, or along or in a target polygon."""
    _, p, q = edges_of(np.array(linework(targets), dtype=object))
    lines = segments(walls.a, walls.b)
    length = walls.lengths
    along = unit(walls.b - walls.a)
    zones = shapely.buffer(lines, TARGET_DISTANCE, cap_style="flat")
    wall, target = shapely.STRtree(segments(p, q)).query(zones, predicate="intersects")
    parallel = np.abs(cross(along[wall], unit(q - p)[target])) <= np.sin(np.radians(_TARGET_ANGLE))
    wall = wall[parallel]
    target = target[parallel]
    shared = list(shapely.intersection(zones[wall], segments(p[target], q[target])))
    owners = wall.tolist()
    areas = np.array(parts_of(targets, 2), dtype=object)
    area, wall = shapely.STRtree(lines).query(areas, predicate="intersects")
    for i, inside in zip(wall.tolist(), shapely.intersection(lines[wall], areas[area])):
        owners += [i] * int(shapely.get_num_geometries(inside))
        shared += list(shapely.get_parts(inside))
    spans: dict[int, list[tuple[float, float]]] = {}
    for i, piece in zip(owners, shared):
        if not piece.is_empty:
            reach = dot(shapely.get_coordinates(piece) - walls.a[i], along[i])
            spans.setdefault(i, []).append((reach.min(), reach.max()))
    rows = [(i, *span) for i in sorted(spans) for span in _merged(spans[i], length[i])]
    index, low, high = np.array(rows).reshape(-1, 3).T
    return walls[index.astype(int)].stretches(low, high)


def _merged(spans: list[tuple[float, float]], length: float) -> list[tuple[float, float]]:
    """Join spans of one wall that nearly meet, and return them as shares of its length."""
    joined: list[list[float]] = []
    for low, high in sorted(spans):
        if joined and low <= joined[-1][1] + TARGET_DISTANCE:
            joined[-1][1] = max(joined[-1][1], high)
        else:
            joined.append([low, high])
    return [
        (
            0.0 if low <= TARGET_DISTANCE else low / length,
            1.0 if high >= length - TARGET_DISTANCE else high / length,
        )
        for low, high in joined
        if high - low >= min(length / 2, 2 * TARGET_DISTANCE)
    ]
