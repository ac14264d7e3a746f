"""The order in which the search visits the parts of a tour."""

from __future__ import annotations

import numpy as np

from ...geometry.vectors import norm
from ...solvers.turns import next_neighbourhood
from ..tour import Tour, TourStop

#: Viewpoints that are set free at a time, times a random factor between these.
_FREE_VIEWS = 20
_SIZE_FACTORS = 0.6, 1.4
#: A tour of up to so many is set free as a whole.
_MOST_VIEWS_OF_A_WHOLE = 31
#: A turn counts this share less at the rim of a neighbourhood, which was less free.
_RIM_DISCOUNT = 0.8


class Turns:
    """Chooses which viewpoints are set free next: those round the one that has had fewest turns."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._turns: dict[TourStop, float] = {}

    def next_neighbourhood(self, tour: Tour) -> list[TourStop]:
        """The viewpoints in a random ellipse, nearest its centre first."""
        rng = self._rng
        views = [stop for stop in tour.stops if stop.view]
        size = len(views)
        if size > _MOST_VIEWS_OF_A_WHOLE:
            size = int(_FREE_VIEWS * rng.uniform(*_SIZE_FACTORS))
        turns = np.array([self._turns.get(stop, 0.0) for stop in views])
        points = tour.viewpoints
        near = next_neighbourhood(points, turns, size, rng)
        self._held = set(views) - {views[i] for i in near}
        self._centre = views[near[0]].place.xy
        self._radius = norm(points[near] - points[near[0]]).max() + 1e-9
        self._mean_turns = turns[near].mean()
        return [views[i] for i in near]

    def record(self, tour: Tour) -> None:
        """Count a turn for what replaced them."""
        for stop in set(tour.stops) - self._held:
            rim = norm(np.subtract(stop.place.xy, self._centre)) / self._radius
            self._turns[stop] = self._mean_turns + 1 - _RIM_DISCOUNT * min(rim, 1.0)
