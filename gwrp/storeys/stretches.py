"""The walk through a building, as one stretch on one floor after another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..base.arrays import XY
from ..routing.route import Route
from ..survey.walk import FloorWalk, walk_of
from .model import OnFloor, OnStair
from .stops import BuildingStops
from .travel import BuildingTravel, Climb


@dataclass
class Approach:
    """The metres on stairs before a stretch, the last of those stairs, and how far along each of
    the stops on them is."""

    metres: float = 0.0
    stair: int | None = None
    stops: dict[int, float] = field(default_factory=dict)


@dataclass
class Stay:
    """A stay on a floor, from one point of its ground to another."""

    floor: int
    shift: int
    approach: Approach
    start: XY
    end: XY
    stops: list[int] = field(default_factory=list)

    def walk(self, stops: BuildingStops) -> FloorWalk:
        """In the floor's local metres."""
        places = [stops.places[stop] for stop in self.stops]
        points = tuple(at.xy for at in places if isinstance(at, OnFloor))
        problem = stops.solvers[self.floor].problem
        return walk_of(problem, stops.nodes(self.stops), Route(points, self.start, self.end))


def _stays_of(
    shift: int,
    route: Route[int],
    stops: BuildingStops,
    travel: BuildingTravel,
    gates: Sequence[OnFloor],
) -> list[Stay]:
    stays = list[Stay]()
    approach = Approach()
    for leg, (origin, destination) in enumerate(route.legs):
        for move in travel.way(origin, destination):
            if isinstance(move, Climb):
                approach.metres += move.metres
                approach.stair = move.stair
                continue
            if approach.stair is not None or not stays:
                stays.append(Stay(move.floor, shift, approach, move.origin, move.origin))
                approach = Approach()
            stays[-1].end = move.destination
        if leg < len(route.stops) and isinstance(stops.places[destination], OnStair):
            approach.stops[destination] = approach.metres
        elif leg < len(route.stops):
            stays[-1].stops.append(destination)
    if approach.stair is not None:  # It ends on a stair, which counts to the lower floor.
        foot = gates[2 * approach.stair]
        stays.append(Stay(foot.floor, shift, approach, foot.xy, foot.xy))
    return stays


def stays_of(
    shifts: Sequence[Route[int]],
    stops: BuildingStops,
    travel: BuildingTravel,
    gates: Sequence[OnFloor],
) -> list[Stay]:
    """In order. Each route has a start and an end."""
    return [
        stay
        for shift, route in enumerate(shifts, 1)
        for stay in _stays_of(shift, route, stops, travel, gates)
    ]
