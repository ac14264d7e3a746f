"""What a figure is drawn with, in millimetres from its top left corner."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, Union

from ...base.arrays import Floats, Indices, Points

BLACK = "#000000"
WHITE = "#ffffff"
#: As shares of the font's size: the width of a digit in the widest usual font, and of an ideograph.
_LETTER_WIDTH = 0.66
_IDEOGRAPH_WIDTH = 1.0


class Pen(NamedTuple):
    """``dashes`` are the lengths drawn and skipped, in turn."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()


class Lines(NamedTuple):
    """Polylines or, with a ``fill``, rings by the even-odd rule. ``name`` is their class in SVG."""

    lines: Sequence[Points]
    pen: Pen | None
    fill: str | None = None
    name: str = ""


class Dot(NamedTuple):
    """A disc."""

    x: float
    y: float
    radius: float
    fill: str


class Text(NamedTuple):
    """``y`` is its baseline. ``share`` of its width lies left of ``x``: 0, 0.5 or 1."""

    x: float
    y: float
    text: str
    size: float
    colour: str = BLACK
    share: float = 0.5
    is_bold: bool = False
    name: str = ""


class Picture(NamedTuple):
    """Rows of places in ``colours``, which are red, green and blue bytes. ``matrix`` has the steps
    of a column and a row on paper, and then where the first cell's corner is."""

    cells: Indices
    colours: Indices
    matrix: Floats


class Window(NamedTuple):
    """Marks that are cut off at the rectangle from the origin to this size."""

    width: float
    height: float
    marks: Sequence[Mark]


Mark = Union[Lines, Dot, Text, Picture, Window]


class Figure(NamedTuple):
    """Marks in the order in which they are drawn. ``name`` is its class in SVG."""

    width: float
    height: float
    marks: Sequence[Mark]
    name: str = ""


def room_for(text: str, size: float) -> float:
    """The width to leave for a text, whatever font it gets."""
    widths = (
        _IDEOGRAPH_WIDTH if unicodedata.east_asian_width(letter) in "WF" else _LETTER_WIDTH
        for letter in text
        if not unicodedata.combining(letter)
    )
    return size * sum(widths)
