"""Adam's steps, for raising the prices of a bound."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Floats, Mask


class Steps:
    """Along a running mean of the gradient, over its running size."""

    def __init__(self, count: int, floor: float) -> None:
        self._mean, self._square, self._weight = np.zeros((3, count))
        self._floor = floor

    def along(self, gradient: Floats) -> Floats:
        """The next step, which is about 1 long where the gradient is steady."""
        self._mean += 0.1 * (gradient - self._mean)
        self._square += 0.02 * (gradient**2 - self._square)
        self._weight += 0.02 * (1 - self._weight)
        return np.asarray(self._mean / (np.sqrt(self._square / self._weight) + self._floor))

    def renew(self, kept: Mask, added: int) -> None:
        """Go on with some of the prices, and so many new ones after them."""
        known = np.array([self._mean, self._square, self._weight])[:, kept]
        self._mean, self._square, self._weight = np.pad(known, ((0, 0), (0, added)))
