"""The line that is walked on one floor, and what is wrong with it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from shapely import Geometry, LineString

from ..base.arrays import XY, Points
from ..base.messages import tr
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import norm
from ..routing.cycle import closed
from ..routing.route import Route
from ..solvers.partial.runs import running_sum
from .problem import SurveyProblem
from .site import SurveySite
from .verify_rooms import are_in_doorways, door_faults, skip_faults


class FloorWalk(NamedTuple):
    """A ``route`` in one line or several, and how far along it each visited stop is."""

    route: Geometry
    walked: list[float]
    faults: list[str]


def _door_and_room_faults(site: SurveySite, route: LineString, chosen: Points) -> list[str]:
    across = [each for each in site.premises.doorways if each.is_on_floor]
    shut = [door for each in across for door in each.doors if door.is_shut]
    faults = door_faults(site.floor, list(site.leaves), shut, route)
    faults += skip_faults(site.premises.rooms, route)
    if any(are_in_doorways([door for each in site.doorways for door in each.doors], chosen)):
        faults.append(tr("A stop stands in a doorway."))
    return faults


def walk_of(problem: SurveyProblem, stops: Sequence[int], on_ground: Route[XY]) -> FloorWalk:
    """For these nodes, and a route through the points where it meets them.

    A stop to keep that is too near a wall is reached by a short step off the ground and back.
    """
    site = problem.site
    if not on_ground.places:
        on_ground = Route((), start=site.room.point_on_surface().coords[0])
    eyes = dict(zip(on_ground.stop_positions, problem.places[list(stops)].tolist()))
    line = list[XY]()
    ground_line = list[XY]()
    ends = []
    for i, way in enumerate(on_ground.ways(site.travel)):
        if i in eyes:
            if i > 0:
                line += way.points[:1]
            line.append(tuple(eyes[i]))
            ends.append(len(line) - 1)
        line += way.points
        ground_line += way.points
    xy = np.array(closed(line) if on_ground.is_closed else line)
    steps = norm(np.diff(xy, axis=0))
    distinct_xy = xy[np.r_[True, steps > 0]]
    route = LineString(distinct_xy if len(distinct_xy) > 1 else xy[:2])
    chosen = problem.places[[stop for stop in stops if stop >= problem.given]]
    faults = site.verifier.plan_faults(
        LineString(ground_line), np.array(on_ground.places), chosen, on_ground.is_closed
    )
    if site.furniture.buffer(-OUTPUT).intersects(route):
        faults.append(tr("The route crosses NO_WALK."))
    faults += _door_and_room_faults(site, route, chosen)
    return FloorWalk(route, running_sum(steps)[ends].tolist(), faults)
