"""What is proven so far about the cost of any plan."""

from __future__ import annotations

import numpy as np

from ..base.budget import Budget
from ..base.messages import tr
from ..base.settings import Settings
from .length_bound import length_bounds
from .pool import Pool, least_views
from .tour import Tour

#: A bound on length that is within this share of the route is not worth raising.
_CLOSE_SHARE = 1e-4


class Proof:
    """Every plan has at least ``views`` viewpoints, and is at least ``length`` long."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._views_are_final = not settings.view_cost
        self.views = 1
        self.length = 0.0

    @property
    def bound(self) -> float:
        """On the cost."""
        return self._settings.cost(self.views, self.length)

    def gap(self, tour: Tour) -> float:
        """The share of its cost that lies above the bound."""
        cost = self._settings.cost(tour.views, tour.length)
        return 1 - self.bound / cost if cost else 0.0

    def learn_from(self, pool: Pool) -> None:
        """Take what it shows."""
        self.views = max(self.views, pool.least_views)
        self._views_are_final |= pool.is_proven

    def raise_views(self, tour: Tour, seconds: float = np.inf) -> None:
        """By the cells that can be listed in so many nominal seconds."""
        if not self._views_are_final and tour.views > self.views:
            tour.scene.monitor.say(tr("Proving how little any plan could cost…"))
            self.views = max(self.views, least_views(tour.scene, seconds))
            self._views_are_final = seconds == np.inf

    def raise_length(self, tour: Tour, effort: float, work: float) -> None:
        """``work`` is for branching. Each gain counts at once, so this may be interrupted."""
        if self._settings.travel_cost and self.gap(tour) > 1e-9:
            tour.scene.monitor.say(tr("Proving how little any plan could cost…"))
            for length in length_bounds(tour, effort, Budget(work)):
                self.length = max(self.length, length)
                if self.length >= tour.length * (1 - _CLOSE_SHARE):
                    return
