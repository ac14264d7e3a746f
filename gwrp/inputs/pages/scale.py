"""The scale of a page: the user's, that of its place on the map, or else a guess."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...base.arrays import Floats
from ...base.errors import InputError
from ...base.messages import listed, number, tr
from ...base.progress import Monitor
from ...base.reader_rules import PictureRules
from ...geometry.frame import determinant
from ..files import is_pdf
from ..pdf.scale import (
    DOOR_SLACK_SHARE,
    INCH_M,
    POINT_M,
    guess_page_scale,
    measured_units,
    stated_units,
)
from ..pdf.shapes import drawing_of
from ..picture.scale import Guess, guess_scale
from ..reading.scale import is_same
from ..units import Space
from .page import Page, points_in

#: No page with a plan is narrower or wider.
_PAGE_SIDES_M = 1.5, 2000


class Scale(NamedTuple):
    """The matrix from the file's coordinates to metres, and a ``doubt`` of it if there is one."""

    to_metres: Floats
    doubt: str = ""
    is_guessed: bool = False

    @property
    def unit(self) -> float:
        """Metres per unit, on average."""
        return math.sqrt(abs(determinant(self.to_metres)))


def _known_unit(rules: PictureRules) -> float:
    if not (rules.known_from and rules.known_to and rules.known_length):
        raise InputError(tr("Give all of KNOWN_FROM, KNOWN_TO and KNOWN_LENGTH, or none."))
    one = points_in(rules.known_from, 1, "KNOWN_FROM")[0]
    other = points_in(rules.known_to, 1, "KNOWN_TO")[0]
    if (one == other).all():
        raise InputError(
            tr("KNOWN_FROM and KNOWN_TO are one point. Give the two ends of a length.")
        )
    return rules.known_length / math.dist(one, other)


def _printed_unit(page: Page, scale: float) -> float:
    if page.shown:
        return scale * POINT_M
    if not page.scan.units_per_inch:
        raise InputError(
            tr(
                "The picture does not say how large it is on paper, so SCALE means nothing. Give "
                "PIXEL_SIZE, or KNOWN_FROM, KNOWN_TO and KNOWN_LENGTH."
            )
        )
    return scale * INCH_M / page.scan.units_per_inch


def _given_unit(page: Page, rules: PictureRules) -> float | None:
    ways = {
        "SCALE": rules.scale not in (None, 0, 1),
        "PIXEL_SIZE": rules.pixel_size,
        "KNOWN_LENGTH": rules.known_from or rules.known_to or rules.known_length,
    }
    given = [name for name, value in ways.items() if value]
    if len(given) > 1:
        raise InputError(tr("These each give the scale: {names}. Keep one.", names=listed(given)))
    if not given:
        return None
    if rules.pixel_size:
        unit = rules.pixel_size / page.pixel
    else:
        unit = _printed_unit(page, rules.scale or 1) if ways["SCALE"] else _known_unit(rules)
    if not _PAGE_SIDES_M[0] < page.side * unit < _PAGE_SIDES_M[1]:
        raise InputError(
            tr(
                "By {name}, the page is {width:.3g} m across, which no floor plan is. Lengths are "
                "in metres.",
                name=given[0],
                width=page.side * unit,
            )
        )
    return unit


def scale_name(page: Page, unit: float) -> str:
    """For a message."""
    if is_pdf(page.path):
        return f"1:{number(unit / POINT_M, '.3g' if unit < 100 * POINT_M else '.0f')}"
    return tr("{size:.3g} mm to a pixel", size=1000 * unit * page.pixel)


def _guess(page: Page, monitor: Monitor) -> Guess:
    if page.shown:
        return guess_page_scale(drawing_of(page.shown, page.texts, None), page.texts, page.side)
    guess = guess_scale(page.scan, monitor)
    for unit in stated_units(page.texts):
        if not guess.is_by_doors:
            return Guess(unit, tr("the scale on the page"))
        if is_same(unit, guess.unit, DOOR_SLACK_SHARE):
            return Guess(unit, listed([tr("the scale on the page"), guess.grounds]))
    return guess


def _contradiction(page: Page, unit: float) -> str:
    """If the page's own dimensions give another scale."""
    measured = measured_units(drawing_of(page.shown, [], None), page.texts) if page.shown else []
    if not measured or any(is_same(each.unit, unit) for each in measured):
        return ""
    nearest = min(measured, key=lambda each: abs(math.log(each.unit / unit)))
    return tr(
        "{count} dimensions on the page fit {found}, and not the scale that was given. The sheet "
        "may have been shrunk. Check one length.",
        count=nearest.dimensions,
        found=scale_name(page, nearest.unit),
    )


def settle_scale(page: Page, rules: PictureRules, space: Space | None, monitor: Monitor) -> Scale:
    """``space`` is that of a georeferenced page."""
    if unit := _given_unit(page, rules):
        return Scale(np.eye(2) * unit, _contradiction(page, unit))
    if space is not None:
        scale = Scale(space.frame_for(page.outline).matrix)
        if _PAGE_SIDES_M[0] < page.side * scale.unit < _PAGE_SIDES_M[1]:
            return scale
    guess = _guess(page, monitor)
    unit = min(max(guess.unit, _PAGE_SIDES_M[0] / page.side), _PAGE_SIDES_M[1] / page.side)
    doubt = tr(
        "The scale was guessed as {scale}, from {grounds}. Give two points and the length between "
        "them.",
        scale=scale_name(page, unit),
        grounds=guess.grounds,
    )
    return Scale(np.eye(2) * unit, doubt, True)
