"""The heights along a route, as a figure in millimetres."""

from __future__ import annotations

import math

import numpy as np

from ...base.arrays import Floats
from ...base.messages import number, tr
from ...graphics import palette
from ...plan import TerrainPlan
from ..paper.figure import Dot, Figure, Lines, Mark, Pen, Text
from .labels import SMALL
from .sheets import WIDTH

_LEFT_MM = 14.0
_RIGHT_MM = WIDTH - 8.0
_TOP_MM = 9.0
_BOTTOM_MM = 46.0
_HEIGHT_MM = 52.0
_MOST_LEVELS = 5
_MOST_DISTANCES = 9
#: From each level, and from the bottom, down to the baseline of its text.
_LEVEL_TEXT_MM = 0.9
_DISTANCE_TEXT_MM = 4
#: The stops' numbers stand in two rows. Half a digit is this share of the font's size.
_ROW_SPACING_MM = 3.4
_HALF_DIGIT_WIDTH = 0.36
_DOT_RADIUS_MM = 0.7
_GROUND_PEN = Pen(palette.ROUTE, 0.25)
_LEVEL_PEN = Pen("#bbbbbb", 0.1)
_TIE_PEN_MM = 0.15


def _ticks(low: float, high: float, most: int) -> Floats:
    """Round numbers from ``low`` or below to ``high`` or above."""
    least = max(high - low, 1) / most
    power = 10 ** math.floor(math.log10(least))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= least)
    first = math.floor(low / step)
    return step * np.arange(first, max(math.ceil(high / step), first + 1) + 1)


def height_profile(plan: TerrainPlan) -> Figure:
    """With the stops, numbered where there is room."""
    along, heights = plan.profile.T
    levels = _ticks(heights.min(), heights.max(), _MOST_LEVELS)
    length = max(plan.length_m, 1)

    def x(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, [0, length], [_LEFT_MM, _RIGHT_MM]))

    def y(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, levels[[0, -1]], [_BOTTOM_MM, _TOP_MM]))

    ground = np.r_[[(_LEFT_MM, _BOTTOM_MM)], np.c_[x(along), y(heights)], [(_RIGHT_MM, _BOTTOM_MM)]]
    marks: list[Mark] = [Lines([ground], _GROUND_PEN, palette.FLOOR)]
    for level, at in zip(levels, y(levels).tolist()):
        text = tr("{length} m", length=number(level, "g"))
        marks.append(Lines([np.array([(_LEFT_MM, at), (_RIGHT_MM, at)])], _LEVEL_PEN))
        marks.append(Text(_LEFT_MM - 1, at + _LEVEL_TEXT_MM, text, SMALL, share=1))
    for mark in _ticks(0, length, _MOST_DISTANCES):
        if mark <= length:
            text = tr("{length} km", length=number(mark / 1000, "g"))
            marks.append(Text(float(x(mark)), _BOTTOM_MM + _DISTANCE_TEXT_MM, text, SMALL))
    taken = [-np.inf, -np.inf]
    for seq, stop in enumerate(plan.stops, 1):
        at = float(x(stop.dist_m))
        height = float(y(stop.z))
        colour = palette.colour_of(seq)
        half = _HALF_DIGIT_WIDTH * SMALL * len(str(seq))
        marks.append(Dot(at, height, _DOT_RADIUS_MM, colour))
        row = next((row for row in (0, 1) if at - half > taken[row] + 0.5), None)
        if row is not None:
            taken[row] = at + half
            top = _TOP_MM - 2 - _ROW_SPACING_MM * row
            marks.append(
                Lines([np.array([(at, height), (at, top + 0.5)])], Pen(colour, _TIE_PEN_MM))
            )
            marks.append(Text(at, top, str(seq), SMALL))
    return Figure(WIDTH, _HEIGHT_MM, marks, "profile")
