"""Sort what may be a view's walls by style, and measure each style. Lengths are in metres."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ...base.arrays import Indices, Mask, Points
from ..drawing import Style
from ..free_space.shapes import is_narrower
from .contents import Contents
from .names import Role
from .sifting import columns, two_faced
from .strokes import Strokes

#: Only so many styles without a telling name are tried, and each has this length at least.
_MOST_UNNAMED = 14
SHORTEST_STYLE_M = 2.0
#: A colour with this share of its layer's length is a style of its own.
_COLOUR_SHARE = 0.05
#: A filled area with no name may be a wall if it is narrower than this, and no speck.
_WIDEST_FILL_M = 1.3
_SMALLEST_FILL_M2 = 0.02
LONG_STROKE_M = 0.9
_NARROWEST_WINDOW_M = 0.4


@dataclass(frozen=True)
class Measured:
    """A style's strokes, which of them are two-faced walls, and how thick those are."""

    style: Style
    is_named: bool
    strokes: Strokes
    is_faced: Mask
    thickness: float
    fills: Indices = field(default_factory=lambda: np.zeros(0, int))
    is_window: bool = False

    @cached_property
    def is_column(self) -> Mask:
        """Which strokes stand free in a plain outline of a column's size."""
        return columns(self.strokes)

    @property
    def faced_length(self) -> float:
        """That of its two-faced walls."""
        return float(self.strokes.length[self.is_faced].sum())

    @property
    def long_length(self) -> float:
        """That of its long strokes."""
        return float(self.strokes.length[self.strokes.length > LONG_STROKE_M].sum())


def by_style(contents: Contents, which: Mask, by_colour: bool) -> list[tuple[Style, Mask]]:
    """The entities of each style. A layer of many things may tell them apart by colour."""
    sheet = contents.sheet
    lengths = shapely.length(sheet.shapes)
    colours: dict[Style, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for i in np.flatnonzero(which).tolist():
        colours[sheet.entities[i].style][sheet.entities[i].colour * by_colour].append(i)
    found = []
    for style, groups in colours.items():
        ranked = sorted(groups.values(), key=lambda group: -lengths[group].sum())
        least = _COLOUR_SHARE * sum(lengths[group].sum() for group in ranked)
        minor = [i for group in ranked[1:] if lengths[group].sum() < least for i in group]
        for group in [ranked[0] + minor, *(g for g in ranked[1:] if lengths[g].sum() >= least)]:
            found.append((style, np.isin(np.arange(len(which)), group)))
    return sorted(found, key=lambda each: -lengths[each[1]].sum())


def _jambs(contents: Contents, role: Role) -> Points:
    """Where doors and windows touch walls that have this role. The loose lines of a layer of
    windows may be anything, and so vouch only for other layers."""
    is_window = contents.is_window_symbol
    if role is not Role.WINDOW:
        is_window = contents.sheet.having(Role.WINDOW)
    windows = contents.loose[is_window[contents.loose.owner]]
    return np.r_[contents.posts, windows[windows.length > _NARROWEST_WINDOW_M].ends]


def _measured_lines(contents: Contents, role: Role) -> list[Measured]:
    sheet = contents.sheet
    is_named = role is not Role.UNKNOWN
    measured = []
    jambs = _jambs(contents, role)
    styles = by_style(
        contents, sheet.having(role) & ~sheet.is_filled & ~contents.is_window_symbol, not is_named
    )
    for style, own in styles if is_named else styles[:_MOST_UNNAMED]:
        strokes = contents.loose[own[contents.loose.owner]]
        if strokes.length.sum() > (0 if is_named else SHORTEST_STYLE_M):
            measured.append(Measured(style, is_named, strokes, *two_faced(strokes, jambs)))
    return measured


def _measured_fills(contents: Contents, role: Role) -> list[Measured]:
    sheet = contents.sheet
    is_named = role is Role.WALL
    measured = []
    for style, own in by_style(contents, sheet.having(role) & sheet.is_filled, False):
        if not is_named:
            own &= shapely.area(sheet.shapes) > _SMALLEST_FILL_M2
            own[own] = [is_narrower(area, _WIDEST_FILL_M) for area in sheet.shapes[own]]
        if own.any():
            strokes = sheet.strokes(own)
            areas = sheet.shapes[own]
            thickness = float(2 * shapely.area(areas).sum() / shapely.length(areas).sum())
            is_long = strokes.length > LONG_STROKE_M
            measured.append(
                Measured(style, is_named, strokes, is_long, thickness, np.flatnonzero(own))
            )
    return measured


def measured_styles(contents: Contents, guess: bool) -> list[Measured]:
    """The styles that are named as walls, and those with no telling name if we may ``guess``."""
    windows = [replace(each, is_window=True) for each in _measured_lines(contents, Role.WINDOW)]
    return windows + [
        each
        for role in ([Role.WALL, Role.UNKNOWN] if guess else [Role.WALL])
        for measure in (_measured_lines, _measured_fills)
        for each in measure(contents, role)
    ]


def certain_strokes(contents: Contents) -> Strokes:
    """Those of the columns and of the symbols of windows, which every reading has."""
    sheet = contents.sheet
    is_certain = sheet.having(Role.COLUMN) | contents.is_window_symbol
    is_certain |= sheet.having(Role.WINDOW) & sheet.is_filled
    loose = contents.loose[is_certain[contents.loose.owner]]
    return Strokes.joined([loose, sheet.strokes(is_certain & sheet.is_filled)])
