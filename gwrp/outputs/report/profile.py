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

_LEFT = 14.0
_RIGHT = WIDTH - 8.0
_TOP = 9.0
_BOTTOM = 46.0
_HEIGHT = 52.0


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
    levels = _ticks(heights.min(), heights.max(), 5)
    length = max(plan.length_m, 1)

    def x(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, [0, length], [_LEFT, _RIGHT]))

    def y(metres: Floats | float) -> Floats:
        return np.asarray(np.interp(metres, levels[[0, -1]], [_BOTTOM, _TOP]))

    line = " ".join(f"{a:.2f},{b:.2f}" for a, b in zip(x(along), y(heights)))
    pen = f'fill="{palette.FLOOR}" stroke="{palette.ROUTE}" stroke-width=".25"'
    parts = [f'<path d="M{_LEFT},{_BOTTOM} {line} {_RIGHT},{_BOTTOM}Z" {pen}/>']
    for level, at in zip(levels, y(levels)):
        parts.append(f'<path d="M{_LEFT},{at:.1f}H{_RIGHT}" stroke="#bbb" stroke-width=".1"/>')
        parts.append(_text(_LEFT - 1, at + 0.9, tr("{length} m", length=number(level, "g")), "end"))
    for mark in _ticks(0, length, 9):
        if mark <= length:
            text = tr("{length} km", length=number(mark / 1000, "g"))
            parts.append(_text(float(x(mark)), _BOTTOM + 4, text))
    taken = [-np.inf, -np.inf]
    for seq, stop in enumerate(plan.stops, 1):
        at = float(x(stop.dist_m))
        colour = palette.colour_of(seq)
        half = 0.36 * SMALL * len(str(seq))
        parts.append(f'<circle cx="{at:.2f}" cy="{y(stop.z):.2f}" r=".7" fill="{colour}"/>')
        row = next((row for row in (0, 1) if at - half > taken[row] + 0.5), None)
        if row is not None:
            taken[row] = at + half
            top = _TOP - 2 - 3.4 * row
            tie = f"M{at:.2f},{y(stop.z):.2f}V{top + 0.5}"
            parts.append(f'<path d="{tie}" stroke="{colour}" stroke-width=".15"/>')
            parts.append(_text(at, top, str(seq)))
    size = f'width="{WIDTH}mm" height="{_HEIGHT}mm" viewBox="0 0 {WIDTH} {_HEIGHT}"'
    return f'<svg class="profile" {size} role="img" font-size="{SMALL}">{"".join(parts)}</svg>'
