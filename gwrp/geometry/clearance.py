"""The part of a floor that keeps a clearance from its walls.

A ``safe`` polygon admits only allowed points, and is for plans. The other admits every allowed
point, and is for lower bounds.
"""

from __future__ import annotations

import math

import numpy as np
import shapely

from ..base.progress import Monitor, in_background
from .cleaning import tidy
from .mesh import Mesh
from .tolerances import OUTPUT, SNAP
from .vectors import cross, dot, parts_of, turned_left, unit

#: Chords per quarter circle. Each is one more bend for routes to consider, and three overshoot
#: the clearance by 3.5 % at most.
CLEARANCE_CHORDS = 3
#: A corner that needs no more than this share of a further chord does without it.
_CHORD_SLACK = 0.1
#: By this angle a fan reaches into the strips beside it.
_OVERLAP_RADIANS = 0.3
#: Vertices this near a straight line are dropped.
_COLLINEAR_M = SNAP / 10


def standing_room(
    mesh: Mesh, clearance: float, safe: bool, monitor: Monitor
) -> list[shapely.Polygon]:
    """The connected parts of the floor that keep ``clearance`` from every wall.

    Built from a strip per wall and a fan per projecting corner. A negative buffer will not do:
    GEOS simplifies its input first, which cuts into the clearance.
    """
    if not safe:
        clearance = max(clearance - OUTPUT, clearance / 2)
    along = unit(mesh.ends - mesh.xy)
    out = turned_left(along) * clearance
    blocked = list(
        shapely.polygons(
            np.stack([mesh.xy - out, mesh.ends - out, mesh.ends + out, mesh.xy + out], axis=1)
        )
    )
    arriving = mesh.xy - mesh.xy[mesh.previous]
    turn = np.arctan2(cross(arriving, along), dot(arriving, along))
    for i in np.flatnonzero(turn < 0):
        monitor.check()
        chords = math.ceil(-turn[i] / (math.pi / 2) * CLEARANCE_CHORDS - _CHORD_SLACK) or 1
        step = turn[i] / chords
        first = math.atan2(arriving[i, 0], -arriving[i, 1])
        angle = first + step * (np.arange(chords) + 0.5 if safe else np.arange(chords + 1))
        radius = clearance / math.cos(step / 2) if safe else clearance
        # Points inside both strips make the fan overlap them, which leaves no crack between.
        in_strips = first + _OVERLAP_RADIANS, first + turn[i] - _OVERLAP_RADIANS
        angle = np.r_[angle, in_strips, first + turn[i] / 2 + math.pi]
        radii = np.r_[np.full(len(angle) - 3, radius), np.full(3, clearance / 2)]
        fan = radii[:, None] * np.c_[np.cos(angle), np.sin(angle)]
        lap = min(clearance, math.hypot(*arriving[i]), math.dist(mesh.ends[i], mesh.xy[i])) / 2
        back = unit(arriving[i])
        sides = [turned_left(back) * clearance - back * lap, out[i] + along[i] * lap]
        blocked.append(shapely.multipoints(mesh.xy[i] + np.r_[fan, sides]).convex_hull)

    def rooms() -> list[shapely.Polygon]:
        parts = parts_of(mesh.polygon.difference(shapely.union_all(blocked)), 2)
        return [room for part in parts for room in tidy(part.normalize().simplify(_COLLINEAR_M))]

    return in_background(rooms, monitor)
