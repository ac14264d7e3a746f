"""Check a plan against doors and rooms as the user gave them, with none of the planner's code."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon, affinity

from ..base.arrays import Points
from ..base.messages import listed, tr
from ..base.survey_settings import DOORWAY_CLEARANCE_M, DOORWAY_REACH_M
from ..building import Door, Room
from ..geometry.tolerances import OUTPUT
from ..geometry.verify import to_complex

_LEAF_M = 0.04


def _open_leaf(door: Door) -> Geometry:
    """Drawn at the origin, along the x axis, and then moved into place."""
    hinge, latch = to_complex(shapely.get_coordinates(door.line))
    drawn = shapely.box(0, 0, _LEAF_M, door.swing * abs(latch - hinge))
    turned = affinity.rotate(drawn, np.angle(latch - hinge), (0, 0), use_radians=True)
    return affinity.translate(turned, hinge.real, hinge.imag)


def door_faults(
    in_sight: Polygon, standing: Sequence[Door], shut: Sequence[Door], route: Geometry
) -> list[str]:
    """``in_sight`` is the floor on which sight and clearances were checked. It must have no part
    of a leaf that is ``standing`` or of a door that is ``shut``, and the route must cross none."""
    doors = [*standing, *shut]
    solids = [_open_leaf(door).buffer(-OUTPUT) for door in standing]
    solids += [affinity.scale(door.line, 1 - OUTPUT, 1 - OUTPUT) for door in shut]
    shapely.prepare([in_sight, route])
    names = [
        door.label
        for door, solid in zip(doors, solids)
        if in_sight.intersects(solid) or route.intersects(solid)
    ]
    if not names:
        return []
    return [tr("It sees or walks through these doors: {names}.", names=listed(names))]


def skip_faults(rooms: Sequence[Room], route: Geometry) -> list[str]:
    """The route must keep out of the rooms that are skipped."""
    names = [r.label for r in rooms if r.is_skipped and r.polygon.buffer(-OUTPUT).intersects(route)]
    return [tr("It enters these skipped rooms: {names}.", names=listed(names))] if names else []


def rooms_without_stop(rooms: Sequence[Room], stops: Points) -> list[Room]:
    """Those that hold none of the points. One on the border of two rooms is in neither."""
    spots = shapely.multipoints(stops)
    return [room for room in rooms if not room.polygon.buffer(-OUTPUT).intersects(spots)]


def are_in_doorways(doors: Sequence[Door], stops: Points) -> list[bool]:
    """Which stops stand too near a door's line."""
    lines = shapely.MultiLineString([door.line for door in doors])
    apart = shapely.distance(lines, shapely.points(stops))
    return list((apart < DOORWAY_CLEARANCE_M - OUTPUT).tolist())


def has_stop_beside(doors: Sequence[Door], ends: Points, hand: int, stops: Points) -> bool:
    """Whether a stop is near a doorway's doors, on one ``hand`` of the line between its ends."""
    first, last = to_complex(ends)
    is_on_side = hand * ((to_complex(stops) - first) / (last - first)).imag > 0
    lines = shapely.MultiLineString([door.line for door in doors])
    is_near = shapely.distance(lines, shapely.points(stops)) <= DOORWAY_REACH_M + OUTPUT
    return bool((is_on_side & is_near).any())
