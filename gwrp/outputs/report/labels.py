"""Place labels on a sheet, none on top of another. All is in millimetres."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.arrays import Points
from ..paper.figure import BLACK, WHITE, Lines, Mark, Pen, Text, room_for

#: Font sizes; 7 pt is 2.47 mm.
SMALL = 2.6
LARGE = 3.0
#: As shares of the font's size: half a label's height, and from its middle down to its baseline.
_HALF_HEIGHT = 0.62
BASELINE = 0.36
#: Where a label may go: so far from its place, in so many directions.
_GAPS = [0, 1, 2, 3.5, 5, 7, 9, 12, 15, 19, 24, 30, 37, 45, 55, 70]
_DIRECTIONS = 24
#: The side that is wanted is worth going this much farther for.
_SIDE_WORTH = 1.2
#: The room round a label's text, and the more for a badge's.
_PADDING = 0.2
_BADGE_PADDING = 0.7
#: A label keeps so far from others, and from the sheet's edge.
_SPACING = 0.2
_EDGE_SPACING = 0.3
_TIE_PEN = 0.2
_BADGE_PEN = 0.4

_ALL_GAPS = np.repeat(_GAPS, _DIRECTIONS)
_ANGLES = np.arange(len(_ALL_GAPS)) * 2 * np.pi / _DIRECTIONS
_ALL_DIRECTIONS = np.c_[np.cos(_ANGLES), np.sin(_ANGLES)]


class Labels:
    """``ties`` join labels to their places, and are to be drawn under the ``marks``."""

    def __init__(self, size: Points) -> None:
        self._size = size
        self._taken = np.zeros((0, 4))
        self.ties = list[Mark]()
        self.marks = list[Mark]()

    def keep_free(self, centre: Points, half: Points | float) -> None:
        """No label is to cover this rectangle."""
        self._taken = np.r_[self._taken, [np.r_[centre - half, centre + half]]]

    def _place(
        self, at: Points, half: Points, towards: Points, beside: float, farthest: float
    ) -> Points | None:
        reach = (half + beside) / np.maximum(np.abs(_ALL_DIRECTIONS), 1e-9)
        gaps = _ALL_GAPS + (reach.min(axis=1) if beside else 0)
        centres = at + _ALL_DIRECTIONS * gaps[:, None]
        low, high = centres - half, centres + half
        free = ((low > _EDGE_SPACING) & (high < self._size - _EDGE_SPACING)).all(axis=1)
        clashes = low[:, None] < self._taken[:, 2:] + _SPACING
        clashes &= high[:, None] > self._taken[:, :2] - _SPACING
        free &= ~clashes.all(axis=2).any(axis=1) & (farthest >= _ALL_GAPS)
        if not free.any():
            return None
        cost = np.where(free, _ALL_GAPS - _SIDE_WORTH * _ALL_DIRECTIONS @ towards, np.inf)
        self.keep_free(centres[cost.argmin()], half)
        return np.asarray(centres[cost.argmin()])

    def badge(self, at: Points, text: str, colour: str, towards: Points, beside: float) -> None:
        """A bold number in a ring, beside a dot of that radius, and that way from it if it can."""
        half = np.array(
            [room_for(text, LARGE) / 2 + _PADDING + _BADGE_PADDING, _HALF_HEIGHT * LARGE]
        )
        centre = self._place(at, half, towards, beside, np.inf)
        if centre is None:
            return
        straight = np.array([max(half[0] - half[1], 0.01), 0])
        ring = shapely.LineString([centre - straight, centre + straight]).buffer(
            half[1], quad_segs=6
        )
        x, y = centre
        self.ties.append(Lines([np.array([at, centre])], Pen(colour, _TIE_PEN)))
        self.marks.append(Lines([shapely.get_coordinates(ring)], Pen(colour, _BADGE_PEN), WHITE))
        self.marks.append(Text(x, y + BASELINE * LARGE, text, LARGE, BLACK, 0.5, True, "stop"))

    def label(self, at: Points, lines: list[str], colour: str, farthest: float = np.inf) -> bool:
        """Small text on a place, or tied to it. Say whether it found room."""
        line_height = 2 * _HALF_HEIGHT * SMALL
        width = max(room_for(line, SMALL) for line in lines)
        half = np.array([width / 2 + _PADDING, len(lines) * line_height / 2])
        centre = self._place(at, half, np.zeros(2), 0, farthest)
        if centre is None:
            return False
        if (np.abs(centre - at) > half).any():
            self.ties.append(Lines([np.array([at, centre])], Pen(colour, _TIE_PEN)))
        plate = shapely.get_coordinates(shapely.box(*(centre - half), *(centre + half)))
        self.marks.append(Lines([plate], None, WHITE))
        x, top = centre - (0, half[1])
        for i, line in enumerate(lines):
            y = top + (i + 0.5) * line_height + BASELINE * SMALL
            self.marks.append(Text(x, y, line, SMALL, colour))
        return True
