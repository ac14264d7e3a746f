"""Where the guided camera must stand, on either side of a doorway that it is carried through."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from ..base.survey_settings import DOORWAY_REACH_M
from ..geometry.outlines import areal, visibility_polygon
from ..geometry.tolerances import PRINTED
from ..geometry.vectors import parts_of, turned_left, unit
from .doors import Doorway
from .site import SurveySite

#: A zone with less room to stand than this is passed over.
_LEAST_ROOM_M2 = 1e-4


class Side(NamedTuple):
    """The ``zone`` before the site's doorway with that index: ``hand`` is 1 on its line's left."""

    doorway: int
    hand: int
    zone: Geometry


def _zones(site: SurveySite, doorway: Doorway, hand: int) -> list[Geometry]:
    """The best first: in sight of the doorway and near each of its doors, and so on."""
    first = doorway.corners[1]
    last = doorway.corners[-2]
    along = 2 * DOORWAY_REACH_M * unit(last - first)
    ahead = hand * turned_left(along)
    half = shapely.Polygon(
        [first - along, last + along, last + ahead + along, first + ahead - along]
    )
    reaches = [door.line.buffer(DOORWAY_REACH_M - 2 * PRINTED) for door in doorway.doors]
    middle = site.mesh.nearest((first + last) / 2)
    parts = parts_of(site.floor & (shapely.union_all(reaches) & half), 2)
    if not parts:
        return []
    before = min(parts, key=shapely.Point(middle).distance)
    in_sight = areal(before & visibility_polygon(site.mesh, middle, site.monitor))
    return [areal(shapely.intersection_all([in_sight, *reaches])), in_sight, before]


def doorway_sides(site: SurveySite) -> list[Side]:
    """Those that have a place for a stop."""
    sides = []
    for index, doorway in enumerate(site.doorways):
        site.monitor.check()
        for hand in (1, -1):
            zones = np.array(_zones(site, doorway, hand), object)
            usable = zones[shapely.area(shapely.intersection(zones, site.room)) > _LEAST_ROOM_M2]
            sides += [Side(index, hand, zone) for zone in usable[:1]]
    return sides


def walked_doorways(site: SurveySite, route: Geometry) -> set[int]:
    """The indices of those that a route passes."""
    lines = np.array([doorway.line for doorway in site.doorways], object)
    return set(np.flatnonzero(shapely.intersects(route, lines)).tolist())
