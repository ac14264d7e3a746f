"""The blocks that a report is made of. All their texts are plain."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple, Union

from .figure import Figure

#: In millimetres. With its margins it is no wider than A4.
PAGE_WIDTH = 182.0


class Tone(Enum):
    """How a paragraph is set. Each value is its class in HTML."""

    PLAIN = "plain"
    SMALL = "key"
    WARNING = "warning"


class Heading(NamedTuple):
    """It stays with what follows."""

    text: str


class Paragraph(NamedTuple):
    """Running text."""

    text: str
    tone: Tone = Tone.PLAIN


class Steps(NamedTuple):
    """Things to do, each with a box to tick."""

    texts: Sequence[str]


class Cell(NamedTuple):
    """A cell of a table that is more than a text."""

    text: str = ""
    is_bold: bool = False
    is_unbroken: bool = False
    is_tick_box: bool = False


TICK_BOX = Cell(is_tick_box=True)


class Table(NamedTuple):
    """Its ``head``, if it has one, is repeated on each page."""

    head: Sequence[str]
    rows: Sequence[Sequence[Cell | str]]


class TitleBlock(NamedTuple):
    """A title over rows of boxes, each with a label and a value."""

    title: str
    rows: Sequence[Sequence[tuple[str, str]]]


class Figures(NamedTuple):
    """Side by side."""

    figures: Sequence[Figure]


Block = Union[Heading, Paragraph, Steps, Table, TitleBlock, Figures]


class Section(NamedTuple):
    """It begins a page, and its pages have this ``footer``."""

    footer: str
    blocks: Sequence[Block]


class Document(NamedTuple):
    """A whole report."""

    title: str
    sections: Sequence[Section]


def cell_of(value: Cell | str) -> Cell:
    """A plain text as a cell."""
    return value if isinstance(value, Cell) else Cell(value)
