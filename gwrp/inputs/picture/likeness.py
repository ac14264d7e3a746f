"""What is drawn like the line under a point: in the same colour, and about as thick."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array, Mask
from .ink import FULL, Ink
from .pixels import Patches, grown, opened

_CLICK_REACH_M = 0.5
#: What is alike differs by so much in ink and in hue, of 255, and by these factors in thickness.
_INK_SLACK = 0.3
_HUE_SLACK = 45
_THINNER_FACTOR = 0.55
_THICKER_FACTOR = 2.2
_THICKEST_M = 1.0
_SHORTEST_M = 0.6


def _hues(colours: Array) -> Array:
    """Each colour less its own grey."""
    values = colours.astype(np.int16)
    return np.asarray(values - values.sum(axis=-1, keepdims=True) // 3)


def drawn_like(ink: Ink, amount: Array, place: complex) -> Mask | None:
    """None if nothing is drawn near that column and row. ``amount`` is the ink to look at."""
    reach = ink.pixels(_THICKEST_M)
    low = [max(int(each) - reach, 0) for each in (place.imag, place.real)]
    box = tuple(slice(each, each + 2 * reach) for each in low)
    near = amount[box]
    rows, columns = np.nonzero(ink.is_drawn[box] & (near > 0))
    apart = np.abs(columns + low[1] + 0.5 + 1j * (rows + low[0] + 0.5) - place)
    if not len(apart) or apart.min() > ink.pixels(_CLICK_REACH_M):
        return None
    beside = np.flatnonzero(apart <= apart.min() + 1 + ink.blur_m / ink.pixel_m)
    core = beside[near[rows[beside], columns[beside]].argmax()]
    spot = rows[core], columns[core]
    level = int(near[spot])
    is_inked = amount > (1 - _INK_SLACK) * level - FULL * _INK_SLACK / 5
    is_inked &= np.abs(_hues(ink.colours) - _hues(ink.colours[box][spot])).max(axis=2) < _HUE_SLACK
    is_inked &= ~grown(amount > level + _INK_SLACK * FULL, 1)
    is_inked[box][spot] = True
    size = next((n for n in range(2, reach) if not opened(is_inked[box], n)[spot]), reach) - 1
    alike = opened(is_inked, max(round(_THINNER_FACTOR * size), 1))
    alike &= ~opened(is_inked, round(_THICKER_FACTOR * size) + 2)
    patches = Patches(alike)
    return patches.mask_of(patches.sides.max(axis=1) >= ink.pixels(_SHORTEST_M))
