"""The heights along a route, as SVG in millimetres."""

from __future__ import annotations

import math

import numpy as np

from ...base.arrays import Floats
from ...base.messages import number, tr
from ...graphics import palette
from ...plan import TerrainPlan
from .canvas import SMALL
from .markup import tag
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


def _ticks(low: float, high: float, most: int) -> Floats:
    """Round numbers from ``low`` or below to ``high`` or above."""
    least = max(high - low, 1) / most
    power = 10 ** math.floor(math.log10(least))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= least)
    first = math.floor(low / step)
    return step * np.arange(first, max(math.ceil(high / step), first + 1) + 1)


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return tag("text", text, f' x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"')


def height_profile(plan: TerrainPlan) -> str:
    """With the stops, numbered where there is room."""
    along, heights = plan.profile.T
    levels = _ticks(heights.min(), heights.max(), _MOST_LEVELS)
    length = max(plan.length_m, 1)

    def x(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, [0, length], [_LEFT_MM, _RIGHT_MM]))

    def y(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, levels[[0, -1]], [_BOTTOM_MM, _TOP_MM]))

    line = " ".join(f"{a:.2f},{b:.2f}" for a, b in zip(x(along), y(heights)))
    pen = f'fill="{palette.FLOOR}" stroke="{palette.ROUTE}" stroke-width=".25"'
    parts = [f'<path d="M{_LEFT_MM},{_BOTTOM_MM} {line} {_RIGHT_MM},{_BOTTOM_MM}Z" {pen}/>']
    for level, at in zip(levels, y(levels)):
        parts.append(
            f'<path d="M{_LEFT_MM},{at:.1f}H{_RIGHT_MM}" stroke="#bbb" stroke-width=".1"/>'
        )
        parts.append(
            _text(
                _LEFT_MM - 1,
                at + _LEVEL_TEXT_MM,
                tr("{length} m", length=number(level, "g")),
                "end",
            )
        )
    for mark in _ticks(0, length, _MOST_DISTANCES):
        if mark <= length:
            text = tr("{length} km", length=number(mark / 1000, "g"))
            parts.append(_text(float(x(mark)), _BOTTOM_MM + _DISTANCE_TEXT_MM, text))
    taken = [-np.inf, -np.inf]
    for seq, stop in enumerate(plan.stops, 1):
        at = float(x(stop.dist_m))
        colour = palette.colour_of(seq)
        half = _HALF_DIGIT_WIDTH * SMALL * len(str(seq))
        parts.append(f'<circle cx="{at:.2f}" cy="{y(stop.z):.2f}" r=".7" fill="{colour}"/>')
        row = next((row for row in (0, 1) if at - half > taken[row] + 0.5), None)
        if row is not None:
            taken[row] = at + half
            top = _TOP_MM - 2 - _ROW_SPACING_MM * row
            tie = f"M{at:.2f},{y(stop.z):.2f}V{top + 0.5}"
            parts.append(f'<path d="{tie}" stroke="{colour}" stroke-width=".15"/>')
            parts.append(_text(at, top, str(seq)))
    size = f'width="{WIDTH}mm" height="{_HEIGHT_MM}mm" viewBox="0 0 {WIDTH} {_HEIGHT_MM}"'
    return f'<svg class="profile" {size} role="img" font-size="{SMALL}">{"".join(parts)}</svg>'
