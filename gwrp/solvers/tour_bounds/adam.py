"""Adam (Kingma and Ba): gradient ascent, for raising the Lagrange multipliers of a bound."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Floats, Mask

#: The weight of the latest gradient in the running mean of gradients, and in that of their squares.
_MEAN_RATE = 0.1
_SQUARE_RATE = 0.02


class Adam:
    """Steps along a running mean of the gradient, over its running size plus ``epsilon``."""

    def __init__(self, count: int, epsilon: float) -> None:
        self._mean, self._square, self._weight = np.zeros((3, count))
        self._epsilon = epsilon

    def step(self, gradient: Floats) -> Floats:
        """The next step, which is about 1 long where the gradient is steady."""
        self._mean += _MEAN_RATE * (gradient - self._mean)
        self._square += _SQUARE_RATE * (gradient**2 - self._square)
        self._weight += _SQUARE_RATE * (1 - self._weight)
        return np.asarray(self._mean / (np.sqrt(self._square / self._weight) + self._epsilon))

    def renew(self, kept: Mask, added: int) -> None:
        """Go on with some of the multipliers, and so many new ones after them."""
        known = np.array([self._mean, self._square, self._weight])[:, kept]
        self._mean, self._square, self._weight = np.pad(known, ((0, 0), (0, added)))
