"""Weigh a page's stated scales, its dimensions and the sizes of its doors against each other."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...base.arrays import Complex, Floats
from ...base.messages import listed, tr
from ...base.reader_rules import CadRules
from ..drawing import Drawing
from ..picture.scale import Guess
from ..reading.scale import Sizes, Usual, is_same
from ..reading.sheet import Sheet
from .painting import Words
from .rendering import POINTS_PER_INCH

INCH_M = 0.0254
POINT_M = INCH_M / POINTS_PER_INCH
_INCHES_PER_FOOT = 12
_LIKELY_SCALES = 10, 2500
_USUAL_SCALES = 20, 25, 48, 50, 64, 96, 100, 125, 192, 200, 250, 500
_RATIO = re.compile(r"(?<![\d.,:])1 ?: ?(\d{2,4})(?![\d:])")
_INCH = '["\N{DOUBLE PRIME}\N{RIGHT DOUBLE QUOTATION MARK}]'
_FOOT = "['\N{PRIME}\N{RIGHT SINGLE QUOTATION MARK}]"
_INCHES_TO_FEET = re.compile(rf"(\d+)(?:/([1-9]\d?))? ?{_INCH} ?= ?(\d+) ?{_FOOT}")
_FEET = re.compile(rf"(\d+) ?{_FOOT}[ -]*(?:(\d+)(?: (\d+)/([1-9]\d?))? ?{_INCH})?")
_NUMBER = re.compile(r"(\d{1,5}(?:[.,]\d{1,3})?) ?(?:m|cm|mm)?")
#: The units in which a plain number may be written.
_METRIC_UNITS = 1.0, 0.01, 0.001
#: A dimension's text is within so many of its heights of the middle of its line, which is longer
#: than the text, and parallel to within this sine.
_TEXT_REACH_HEIGHTS = 2.0
_PARALLEL_SINE = 0.03
#: Dimensions agree to within this share. So many must, and that share of all.
_AGREEING_SHARE = 0.015
_FEWEST_AGREEING = 4
_LEAST_AGREEING_SHARE = 0.3
_MOST_DIMENSIONS = 500
#: Log-odds for a scale that the dimensions give, that is stated, and that only makes doors fit.
_MEASURED_ODDS = 7.0
_STATED_ODDS = 3.0
_FITTED_ODDS = -1.5
_DOOR_M = 0.85
#: The side of a square of the size of a page.
_PAGE = Usual(35, 0.6, 12)
#: Doors bear a scale out if they are then of the usual width to within this share.
DOOR_SLACK_SHARE = 0.25


class Measured(NamedTuple):
    """The metres to a point for which so many dimensions agree."""

    unit: float
    dimensions: int


def stated_units(texts: Sequence[Words]) -> list[float]:
    """Metres to a point, for each scale such as 1:100 or 1/4" = 1'-0"."""
    scales = list[float]()
    for words in texts:
        scales += map(float, _RATIO.findall(words.text))
        for inches, parts, feet in _INCHES_TO_FEET.findall(words.text):
            scales.append(_INCHES_PER_FOOT * int(feet) * int(parts or 1) / max(int(inches), 1))
    likely = [each for each in scales if _LIKELY_SCALES[0] <= each <= _LIKELY_SCALES[1]]
    return [scale * POINT_M for scale in dict.fromkeys(likely)]


def _lengths_m(text: str) -> list[float]:
    """What a text may mean, if it is a length."""
    if found := _FEET.fullmatch(text):
        feet, inches, above, below = (int(each or 0) for each in found.groups())
        return [(feet * _INCHES_PER_FOOT + inches + above / max(below, 1)) * INCH_M]
    if found := _NUMBER.fullmatch(text):
        return [float(found[1].replace(",", ".")) * unit for unit in _METRIC_UNITS]
    return []


def _segments(drawing: Drawing) -> tuple[Complex, Complex]:
    """The middle of each, and the way from one end to the other."""
    lines = [each.geometry for each in drawing.entities if not each.geometry.area]
    xy, owners = shapely.get_coordinates(lines, return_index=True)
    places = xy[:, 0] + 1j * xy[:, 1]
    is_segment = np.diff(owners) == 0
    return ((places[1:] + places[:-1]) / 2)[is_segment], np.diff(places)[is_segment]


def _units_by_text(drawing: Drawing, texts: Sequence[Words]) -> list[Floats]:
    """For each length that is written along a line, the metres to a point that it may give."""
    middles, runs = _segments(drawing)
    tree = shapely.STRtree(shapely.points(middles.real, middles.imag))
    found = []
    for words in [each for each in texts if any(_lengths_m(each.text))][:_MOST_DIMENSIONS]:
        along = words.end - words.begin
        middle = (words.begin + words.end) / 2
        reach = shapely.Point(middle.real, middle.imag).buffer(_TEXT_REACH_HEIGHTS * words.height)
        near = runs[tree.query(reach)]
        near = near[np.abs(near) > abs(along)]
        lengths = np.abs(near[np.abs(np.sin(np.angle(near * np.conj(along)))) < _PARALLEL_SINE])
        if len(lengths):
            found.append(np.divide.outer(_lengths_m(words.text), np.unique(lengths)).ravel())
    return found


def measured_units(drawing: Drawing, texts: Sequence[Words]) -> list[Measured]:
    """There are several if the dimensions may be in metres, centimetres or millimetres."""
    by_text = _units_by_text(drawing, texts)
    units = np.concatenate([np.zeros(0), *by_text])
    owners = np.arange(len(by_text)).repeat([len(each) for each in by_text])
    is_likely = (units > _LIKELY_SCALES[0] * POINT_M) & (units < _LIKELY_SCALES[1] * POINT_M)
    units = units[is_likely]
    owners = owners[is_likely]
    found = list[Measured]()
    while len(units):
        tried = units[:: len(units) // _MOST_DIMENSIONS + 1]
        agreeing = np.abs(units / tried[:, None] - 1) < _AGREEING_SHARE
        counts = [len(set(owners[row].tolist())) for row in agreeing]
        best = agreeing[int(np.argmax(counts))]
        if max(counts) < max(_FEWEST_AGREEING, _LEAST_AGREEING_SHARE * len(by_text)):
            break
        found.append(Measured(float(np.median(units[best])), max(counts)))
        units = units[~best]
        owners = owners[~best]
    return found


def _grounds(unit: float, stated: list[float], measured: list[Measured], door: float) -> list[str]:
    """What bears it out."""
    counts = [each.dimensions for each in measured if is_same(each.unit, unit)]
    grounds = [tr("the scale on the page")] * (unit in stated)
    grounds += [tr("{count} dimensions", count=count) for count in counts]
    if door and is_same(door * unit, _DOOR_M, DOOR_SLACK_SHARE):
        grounds.append(tr("the widths of the doors"))
    return grounds or [tr("the sizes of the walls")]


def guess_page_scale(drawing: Drawing, texts: Sequence[Words], side: float) -> Guess:
    """A stated scale alone is not trusted, as the sheet may have been shrunk."""
    sizes = Sizes.of(Sheet.named(drawing, CadRules()), drawing, True)
    stated = stated_units(texts)
    measured = measured_units(drawing, texts)
    odds = {scale * POINT_M: 0.0 for scale in _USUAL_SCALES}
    odds |= dict.fromkeys(stated, _STATED_ODDS)
    if sizes.door:
        odds.setdefault(_DOOR_M / sizes.door, _FITTED_ODDS)
    for each in measured:
        known = [unit for unit in (*stated, *odds) if is_same(unit, each.unit, _AGREEING_SHARE)]
        unit = next(iter(known), each.unit)
        odds[unit] = odds.get(unit, 0) + _MEASURED_ODDS * each.dimensions / measured[0].dimensions
    unit = max(
        odds, key=lambda each: odds[each] + sizes.odds(each) - float(_PAGE.against(side * each))
    )
    return Guess(unit, listed(_grounds(unit, stated, measured, sizes.door or 0)))
