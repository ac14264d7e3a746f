"""Which stops a large neighbourhood search sets free next, so that all parts get their turn."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Floats, Indices, Points

#: How far the neighbourhood's ellipse strays from a circle: the deviation of its matrix's entries.
_SKEW = 0.3


def next_neighbourhood(
    places: Points, turns: Floats, count: int, rng: np.random.Generator
) -> Indices:
    """So many places in a random ellipse round one that has had fewest turns; that one first."""
    offsets = places - places[(turns + rng.random(len(turns))).argmin()]
    apart = np.hypot(*(offsets @ (np.eye(2) + rng.normal(0, _SKEW, (2, 2)))).T)
    return np.argsort(apart, kind="stable")[:count]
