"""The order in which the search visits the parts of a tour."""

from __future__ import annotations

import numpy as np

from ...geometry.vectors import norm
from ...solvers.turns import next_neighbourhood
from ..tour import Tour, TourStop

#: Viewpoints set free at a time, on average; and the most in a tour that is set free as a whole.
_FREE = 20
_WHOLE = 31


class Turns:
    """Chooses which viewpoints are set free next: those round the one that has had fewest turns."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._turns: dict[TourStop, float] = {}

    def next_neighbourhood(self, tour: Tour) -> list[TourStop]:
        """The viewpoints in a random ellipse, nearest its centre first."""
        rng = self._rng
        views = [stop for stop in tour.stops if stop.view]
        size = int(_FREE * rng.uniform(0.6, 1.4)) if len(views) > _WHOLE else len(views)
        turns = np.array([self._turns.get(stop, 0.0) for stop in views])
        points = tour.viewpoints
        near = next_neighbourhood(points, turns, size, rng)
        self._held = set(views) - {views[i] for i in near}
        self._centre = views[near[0]].place.xy
        self._radius = norm(points[near] - points[near[0]]).max() + 1e-9
        self._mean_turns = turns[near].mean()
        return [views[i] for i in near]

    def record(self, tour: Tour) -> None:
        """Count a turn for what replaced them. It counts less at the rim, which was less free."""
        for stop in set(tour.stops) - self._held:
            rim = norm(np.subtract(stop.place.xy, self._centre)) / self._radius
            self._turns[stop] = self._mean_turns + 1 - 0.8 * min(rim, 1.0)
