"""Travel on one floor: a place is a point, a way is a shortest path, and its cost is its length."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import XY, Floats, Points
from .distances import nearby_distances
from .paths import Path, Router


class FloorTravel:
    """Among points of the router's ground."""

    def __init__(self, router: Router) -> None:
        self._router = router

    def costs(self, places: Sequence[XY] | Points) -> Floats:
        """In metres."""
        return nearby_distances(self._router, np.asarray(places, float))

    def way(self, origin: XY | Points, destination: XY | Points) -> Path:
        """The shortest path."""
        self._router.monitor.check()
        return self._router.path(*self._router.places(np.array([origin, destination])))
