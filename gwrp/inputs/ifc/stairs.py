"""Find the stairs, ramps and lifts between a model's levels."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, LineString, Point

from ...base.arrays import Floats
from ...base.messages import tr
from ...building import LIFT, RAMP, STAIRS, Doubt, Stair
from ...geometry.vectors import norm, parts_of
from ..free_space.shapes import grown
from .model import Body, Model, Purpose
from .slicing import area_of, flat_faces
from .storeys import DeckReading

_TREAD_NORMAL = 0.99
_RAMP_NORMAL = 0.5
#: Smaller faces are nosings and the tops of posts.
_LEAST_TREAD_M2 = 0.04
#: A stair may end so far short of a floor, or overshoot it. Flights join within the second.
_RISERS_M = 0.45
_JOINING_M = 2.5
#: Its end keeps the first from whatever bars the way, and is within the second of its last tread.
_CLEARANCE_M = 0.3
_FARTHEST_END_M = 2.5
#: A tread is above or below a floor if it is this far from it.
_OFF_FLOOR_M = 0.06
#: Models leave walls across the ends of stairs. To pass one counts as so many metres.
_WALL_M = 1.5
#: Of the points round a stair's end that are tried.
_TRIED_SPACING_M = 0.1
#: Shafts on two levels are one if their middles are this near.
_SAME_SHAFT_M = 1.0
#: A stair that rises less and joins no two floors is a doorstep.
_DOORSTEP_M = 1.5


@dataclass
class _Flight:
    """The middle of each tread, from the lowest."""

    kind: str
    name: str
    treads: Floats

    def leads_to(self, other: _Flight) -> bool:
        step = other.treads[0] - self.treads[-1]
        is_next = -_OFF_FLOOR_M <= step[2] <= _RISERS_M
        return other is not self and is_next and bool(norm(step[:2]) <= _JOINING_M)


def _treads(bodies: Sequence[Body]) -> Floats:
    faces = np.concatenate([flat_faces(body, _TREAD_NORMAL, only_upward=True) for body in bodies])
    heights = faces[..., 2].mean(axis=1).round(2)
    areas = [(area_of(faces[heights == z]), z) for z in np.unique(heights)]
    found = [(*area.centroid.coords[0], z) for area, z in areas if area.area >= _LEAST_TREAD_M2]
    treads = np.array(found).reshape(-1, 3)
    return treads[np.diff(treads[:, 2], append=np.inf) > _OFF_FLOOR_M]  # A finish covers its step.


def _slope(bodies: Sequence[Body]) -> Floats:
    """Of a ramp, or of a stair that is modelled as one."""
    faces = np.concatenate([flat_faces(body, _RAMP_NORMAL, only_upward=True) for body in bodies])
    corners = np.unique(faces.reshape(-1, 3).round(2), axis=0)
    found = [corners[corners[:, 2] == z].mean(axis=0) for z in np.unique(corners[:, 2])]
    return np.array(found).reshape(-1, 3)


def _flights(model: Model) -> list[_Flight]:
    """Those that follow each other are one."""
    wholes = defaultdict(list)
    for body in model.of(Purpose.STAIR, Purpose.RAMP):
        wholes[body.whole].append(body)
    flights = []
    for bodies in wholes.values():
        is_ramp = bodies[0].purpose is Purpose.RAMP
        treads = _treads(bodies)
        is_flat = max(body.top for body in bodies) - min(body.bottom for body in bodies) < _RISERS_M
        if is_ramp or (len(treads) < 2 and not is_flat):
            treads = _slope(bodies)
        if len(treads):
            flights.append(_Flight(RAMP if is_ramp else STAIRS, bodies[0].name, treads))
    joined = list[_Flight]()
    for flight in sorted(flights, key=lambda each: each.treads[0, 2]):
        before = [each for each in joined if each.leads_to(flight)]
        lower = min(
            before, key=lambda e: norm(e.treads[-1, :2] - flight.treads[0, :2]), default=None
        )
        if lower is None or (lower.kind != flight.kind and len(flight.treads) > 1):
            joined.append(flight)
        else:
            lower.treads = np.r_[lower.treads, flight.treads]
    return joined


class _Landings:
    """Finds where one stands on a level, next to some point."""

    def __init__(self, reading: DeckReading) -> None:
        self.z = reading.storey.z or 0.0
        self.level = reading.storey.level
        self._solid = reading.solid
        self._room = grown(reading.walkable, -_CLEARANCE_M)
        shapely.prepare(self._solid)

    def near(self, point: Point, ahead: Floats) -> Point | None:
        """The nearest to a step ``ahead`` of it; rather one with no wall between."""
        around = self._room & point.buffer(_FARTHEST_END_M)
        aim = Point(np.array(point.coords[0]) + ahead)
        rims = shapely.segmentize(shapely.boundary(parts_of(around, 2)), _TRIED_SPACING_M)
        tried = [
            *([aim] if around.contains(aim) else []),
            *shapely.points(shapely.get_coordinates(rims)),
        ]

        def rank(end: Point) -> float:
            is_walled_off = self._solid.intersects(LineString([point, end]))
            return float(aim.distance(end) + _WALL_M * is_walled_off)

        best = min(tried, key=rank, default=None)
        return best if best and rank(best) <= _FARTHEST_END_M else None

    def at_end_of(self, treads: Floats) -> Point | None:
        """Beyond the last of these."""
        stride = treads[-1, :2] - treads[-2:, :2][0]
        ahead = 2 * _CLEARANCE_M * stride / max(float(norm(stride)), 1e-9)
        return self.near(Point(treads[-1, :2]), ahead)


def _between(flight: _Flight, lower: _Landings, upper: _Landings) -> Stair | None:
    heights = flight.treads[:, 2]
    margin = _OFF_FLOOR_M if flight.kind == STAIRS else -_RISERS_M
    treads = flight.treads[(heights > lower.z + margin) & (heights < upper.z + abs(margin))]
    if not len(treads):
        return None
    foot = lower.at_end_of(treads[::-1])
    head = upper.at_end_of(treads)
    if foot is None or head is None:
        return None
    way = np.vstack([(foot.x, foot.y, lower.z), treads, (head.x, head.y, upper.z)])
    length = round(float(np.linalg.norm(np.diff(way, axis=0), axis=1).sum()), 2)
    return Stair(LineString([foot, head]), lower.level, upper.level, flight.kind, length)


def _along(flight: _Flight, levels: Sequence[_Landings]) -> list[Stair]:
    """From each level that it passes to the next at which one can leave it."""
    low, high = flight.treads[[0, -1], 2]
    passed = [level for level in levels if low - _RISERS_M <= level.z <= high + _RISERS_M]
    stairs = list[Stair]()
    for rank, lower in enumerate(passed):
        onward = (_between(flight, lower, upper) for upper in passed[rank + 1 :])
        is_passed = bool(stairs) and stairs[-1].to_level in [e.level for e in passed[rank + 1 :]]
        if not is_passed and (stair := next(filter(None, onward), None)):
            stairs.append(stair)
    return stairs


def _lifts(readings: Sequence[DeckReading], levels: Sequence[_Landings]) -> list[Stair]:
    shafts = list[Geometry]()
    for shaft in (shaft for reading in readings for shaft in reading.lifts):
        if all(shaft.centroid.distance(other.centroid) > _SAME_SHAFT_M for other in shafts):
            shafts.append(shaft)
    lifts = []
    for shaft in shafts:
        ends = [(level, level.near(shaft.centroid, np.zeros(2))) for level in levels]
        served = [
            (level, end)
            for (level, end), reading in zip(ends, readings)
            if end and any(shaft.intersects(other.centroid) for other in reading.lifts)
        ]
        for (lower, foot), (upper, head) in zip(served, served[1:]):
            lifts.append(Stair(LineString([foot, head]), lower.level, upper.level, LIFT))
    return lifts


def stairs_of(model: Model, readings: Sequence[DeckReading]) -> tuple[list[Stair], list[Doubt]]:
    """Between these levels, which are in order; and a doubt for each that leads nowhere."""
    levels = [_Landings(reading) for reading in readings]
    stairs = []
    doubts = []
    for flight in _flights(model):
        found = _along(flight, levels)
        stairs += found
        if not found and np.ptp(flight.treads[:, 2]) > _DOORSTEP_M:
            text = tr(
                "The stair or ramp '{name}' joins no two floors that were found. If it should, "
                "add it to the stairs.",
                name=flight.name,
            )
            doubts.append(Doubt(Point(flight.treads[0, :2]), text))
    return stairs + _lifts(readings, levels), doubts
