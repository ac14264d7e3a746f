"""Which way to face at a stop."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Floats, Points
from .vectors import divide, norm

#: What a sensor that looks forwards takes in, about.
_FIELD_OF_VIEW_DEGREES = 90
_STEP_DEGREES = 5
#: A wall is weighed in pieces.
_PIECES_PER_METRE = 4
_MOST_PIECES = 16


def heading_towards(stop: Points, spots: Points, weights: Floats) -> float | None:
    """The middle of the field of view that holds most weight, in degrees clockwise from north."""
    away = norm(spots - stop) > 1e-6
    if not away.any():
        return None
    bearings = np.arctan2(*(spots - stop)[away].T)
    weights = weights[away]
    tried = np.radians(np.arange(0, 360, _STEP_DEGREES))
    offsets = (bearings - tried[:, None] + np.pi) % (2 * np.pi) - np.pi
    held = (np.abs(offsets) <= np.radians(_FIELD_OF_VIEW_DEGREES / 2)) * weights
    best = held[held.sum(axis=1).argmax()]
    return (
        round(float(np.degrees(np.arctan2(best @ np.sin(bearings), best @ np.cos(bearings)))), 1)
        % 360
    )


def heading_to_walls(stop: Points, a: Points, b: Points) -> float | None:
    """Towards most of the length of the walls a-b."""
    pieces = np.clip(np.ceil(norm(b - a) * _PIECES_PER_METRE), 1, _MOST_PIECES)
    _, a, b = divide(a, b, pieces.astype(int))
    return heading_towards(stop, (a + b) / 2, norm(b - a))
