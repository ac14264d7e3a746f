"""A plan in the making: stops in walking order, what each sees, and the paths between them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Indices, Points
from ..geometry.paths import Path, Place
from ..routing.route import Route
from .scene import Scene


@dataclass(eq=False)
class TourStop:
    """A viewpoint, or the start, where no view is taken."""

    place: Place
    walls: Indices
    view: bool = True


def stops_at(scene: Scene, points: Points) -> list[TourStop]:
    """Viewpoints at these points."""
    point, wall = scene.sight.pairs(points)
    places = scene.router.places(points)
    order = np.argsort(point, kind="stable")
    walls = np.split(wall[order], np.searchsorted(point[order], np.arange(1, len(points))))
    return [TourStop(place, np.unique(seen)) for place, seen in zip(places, walls)]


def straight_pieces(legs: list[Path]) -> tuple[Points, Points]:
    """The starts and ends of the straight pieces of some legs."""
    starts = np.array([point for leg in legs for point in leg.points[:-1]])
    return starts, np.array([point for leg in legs for point in leg.points[1:]])


class Tour:
    """A closed walk. Leg ``i`` leads from stop ``i`` to the next; a start is stop 0."""

    def __init__(self, scene: Scene, stops: list[TourStop], known: Tour | None = None) -> None:
        """Join the stops by shortest paths, reusing those of a ``known`` tour."""
        self.scene = scene
        self.stops = stops
        paths = {} if known is None else dict(zip(known.pairs(), known.legs))
        self.legs: list[Path] = []
        for a, b in self.pairs():
            leg = paths.get((a, b))
            if leg is None:
                scene.monitor.check()
                leg = scene.router.path(a.place, b.place)
            self.legs.append(leg)

    @classmethod
    def through(cls, scene: Scene, viewpoints: Points) -> Tour:
        """The tour from the scene's start, if it has one, through points in their given order."""
        stops = stops_at(scene, viewpoints)
        if scene.start is not None:
            stops.insert(
                0, TourStop(scene.router.places(scene.start[None])[0], np.zeros(0, int), False)
            )
        return cls(scene, stops)

    @property
    def route(self) -> Route[TourStop]:
        """Its stops as they are walked."""
        has_start = bool(self.stops) and not self.stops[0].view
        return Route.of_cycle(self.stops, self.stops[0] if has_start else None)

    def pairs(self) -> list[tuple[TourStop, TourStop]]:
        """The two ends of each leg."""
        return self.route.legs

    @property
    def points(self) -> Points:
        """Where the stops are."""
        return np.array([stop.place.xy for stop in self.stops]).reshape(-1, 2)

    @property
    def viewpoints(self) -> Points:
        """Where views are taken."""
        return self.points[np.array([stop.view for stop in self.stops], bool)]

    @property
    def views(self) -> int:
        """How many views are taken."""
        return sum(stop.view for stop in self.stops)

    @property
    def length(self) -> float:
        """In metres."""
        return sum(leg.length for leg in self.legs)

    def straight_pieces(self) -> tuple[Points, Points]:
        """The starts and ends of the route's straight pieces."""
        return straight_pieces(self.legs)

    def view_counts(self, stops: list[TourStop] | None = None) -> Indices:
        """For each wall, how many of the stops see it."""
        seen = [stop.walls for stop in (self.stops if stops is None else stops)]
        return np.bincount(
            np.concatenate([np.zeros(0, int), *seen]), minlength=len(self.scene.walls)
        )
