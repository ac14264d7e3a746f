"""Lay a document out on A4 pages, each of which is one figure."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...base.messages import tr
from .document import (
    PAGE_WIDTH,
    Block,
    Cell,
    Document,
    Figures,
    Heading,
    Paragraph,
    Steps,
    Table,
    TitleBlock,
    Tone,
    cell_of,
)
from .figure import BLACK, Figure, Lines, Mark, Pen, Text

#: The width of a text, given its size and whether it is bold.
Measure = Callable[[str, float, bool], float]

#: All in millimetres. What is printed also fits on Letter, in the middle of the sheet.
A4 = 210.0, 297.0
_LEFT = (A4[0] - PAGE_WIDTH) / 2
_TOP = 15.0
_BOTTOM = 278.0
_FOOTER_BASELINE = 282.5
_TITLE_SIZE = 4.9
_HEADING_SIZE = 3.7
_TEXT_SIZE = 3.1
_TABLE_SIZE = 2.8
_LABEL_SIZE = 2.5
#: As shares of the font's size: from line to line, and from a line's top down to its baseline.
_LEADING = 1.3
_BASELINE = 0.95
_GAP = 1.5
_FIGURE_GAP = 4.0
_PADDING = 1.3
_ROW_PADDING = 0.9
_TICK_BOX = 3.2
_STEP_INDENT = 5.5
_WARNING_INDENT = 3.0
#: A column is not squeezed below this, to leave the others unbroken.
_NARROWEST_COLUMN = 14.0
_FRAME_PEN = Pen(BLACK, 0.4)
_FINE_PEN = Pen(BLACK, 0.15)
_RULE_PEN = Pen("#999999", 0.15)
_WARNING_PEN = Pen(BLACK, 1.0)


class Placed(NamedTuple):
    """A figure, and where its top left corner is on the page."""

    x: float
    y: float
    figure: Figure


class _Strip(NamedTuple):
    """What is never parted. On a new page it comes after its ``head``, if it has one."""

    figures: Sequence[Figure]
    gap_before: float = 0.0
    stays_with_next: bool = False
    head: Figure | None = None

    @property
    def height(self) -> float:
        return max(figure.height for figure in self.figures)


def _box(x: float, y: float, width: float, height: float, pen: Pen) -> Lines:
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height), (0, 0), (width, 0)])
    return Lines([corners + np.array([x, y])], pen)


def _rule(x0: float, y0: float, x1: float, y1: float, pen: Pen) -> Lines:
    return Lines([np.array([(x0, y0), (x1, y1)])], pen)


def _texts(lines: list[str], x: float, y: float, size: float, is_bold: bool = False) -> list[Mark]:
    return [
        Text(x, y + size * (_BASELINE + _LEADING * i), line, size, share=0, is_bold=is_bold)
        for i, line in enumerate(lines)
    ]


def _shared_out(wanted: list[float], least: list[float]) -> list[float]:
    """Widths that fit the page. Those that can give way most do so."""
    if sum(least) >= PAGE_WIDTH:
        return [width * PAGE_WIDTH / sum(least) for width in least]
    if sum(wanted) <= PAGE_WIDTH:
        return wanted
    share = (PAGE_WIDTH - sum(least)) / (sum(wanted) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, wanted)]


class _Setter:
    """Turns blocks into strips."""

    def __init__(self, measure: Measure) -> None:
        self._measure = measure

    def wrapped(self, text: str, width: float, size: float, is_bold: bool = False) -> list[str]:
        """Broken at spaces, or anywhere in a word that is too long."""

        def fits(line: str) -> bool:
            return self._measure(line, size, is_bold) <= width + 1e-6

        lines = [""]
        for word in re.split(r"[ \t\r\n]+", text.strip()):
            longer = f"{lines[-1]} {word}" if lines[-1] else word
            if fits(longer):
                lines[-1] = longer
                continue
            if lines[-1]:
                lines.append("")
            for letter in word:
                if lines[-1] and not fits(lines[-1] + letter):
                    lines.append("")
                lines[-1] += letter
        return lines

    def _lines(self, text: str, size: float, indent: float, is_bold: bool = False) -> list[Figure]:
        return [
            Figure(PAGE_WIDTH, size * _LEADING, _texts([line], indent, 0, size, is_bold))
            for line in self.wrapped(text, PAGE_WIDTH - indent, size, is_bold)
        ]

    def _paragraph(self, block: Paragraph) -> list[_Strip]:
        size = _TEXT_SIZE if block.tone is Tone.PLAIN else _TABLE_SIZE
        is_warning = block.tone is Tone.WARNING
        lines = self._lines(block.text, size, _WARNING_INDENT if is_warning else 0)
        if is_warning:
            x = _WARNING_PEN.width / 2
            bar = _rule(x, 0, x, size * _LEADING, _WARNING_PEN)
            lines = [line._replace(marks=[*line.marks, bar]) for line in lines]
        return [_Strip([line], 0 if i else _GAP) for i, line in enumerate(lines)]

    def _step(self, text: str) -> list[_Strip]:
        first, *others = self._lines(text, _TEXT_SIZE, _STEP_INDENT)
        box = _box(0.1, (first.height - _TICK_BOX) / 2, _TICK_BOX, _TICK_BOX, _FINE_PEN)
        first = first._replace(marks=[*first.marks, box])
        return [_Strip([first], _GAP / 2), *(_Strip([line]) for line in others)]

    def _row(self, cells: Sequence[Cell], widths: list[float], pen: Pen) -> Figure:
        marks = list[Mark]()
        most_lines = 1
        for cell, width, end in zip(cells, widths, np.cumsum(widths).tolist()):
            x = end - width + _PADDING
            if cell.is_tick_box:
                marks.append(_box(x, _ROW_PADDING, _TICK_BOX, _TICK_BOX, _FINE_PEN))
            lines = self.wrapped(cell.text, width - 2 * _PADDING, _TABLE_SIZE, cell.is_bold)
            marks += _texts(lines, x, _ROW_PADDING, _TABLE_SIZE, cell.is_bold)
            most_lines = max(most_lines, len(lines))
        height = most_lines * _TABLE_SIZE * _LEADING + 2 * _ROW_PADDING
        return Figure(PAGE_WIDTH, height, [*marks, _rule(0, height, sum(widths), height, pen)])

    def _cell_widths(self, cell: Cell) -> tuple[float, float]:
        """Whole, and broken as far as it may be."""
        if cell.is_tick_box:
            return _TICK_BOX, _TICK_BOX
        whole = self._measure(cell.text, _TABLE_SIZE, cell.is_bold)
        if cell.is_unbroken:
            return whole, whole
        words = (self._measure(word, _TABLE_SIZE, cell.is_bold) for word in cell.text.split())
        return whole, min(max(words, default=0), 2 * _NARROWEST_COLUMN)

    def _table(self, block: Table) -> list[_Strip]:
        head = [Cell(text, is_bold=True) for text in block.head]
        rows = [[cell_of(value) for value in row] for row in block.rows]
        sizes = np.array(
            [[self._cell_widths(cell) for cell in row] for row in (head, *rows) if row]
        )
        widths = _shared_out(*(sizes.max(axis=0).T + 2 * _PADDING).tolist())
        heading = self._row(head, widths, _FRAME_PEN) if head else None
        strips = [_Strip([self._row(row, widths, _RULE_PEN)], head=heading) for row in rows]
        return [_Strip([heading], _GAP, True), *strips] if heading else strips

    def _title_block(self, block: TitleBlock) -> Figure:
        lines = self.wrapped(block.title, PAGE_WIDTH - 2 * _PADDING, _TITLE_SIZE, True)
        marks = _texts(lines, _PADDING, _ROW_PADDING, _TITLE_SIZE, True)
        y = len(lines) * _TITLE_SIZE * _LEADING + 2 * _ROW_PADDING
        for row in block.rows:
            labels = [self._measure(label, _LABEL_SIZE, False) + 2 * _PADDING for label, _ in row]
            values = [self._measure(value, _TEXT_SIZE, True) + 2 * _PADDING for _, value in row]
            wanted = np.maximum(labels, values)
            least = np.maximum(labels, np.minimum(wanted, PAGE_WIDTH / len(row)))
            widths = np.array(_shared_out(wanted.tolist(), least.tolist()))
            widths += (PAGE_WIDTH - widths.sum()) / len(row)
            lefts = (np.cumsum(widths) - widths).tolist()
            below_label = y + _LABEL_SIZE * _LEADING + _ROW_PADDING / 2
            bottom = below_label
            for (label, value), x, width in zip(row, lefts, widths.tolist()):
                lines = self.wrapped(value, width - 2 * _PADDING, _TEXT_SIZE, True)
                marks += _texts([label], x + _PADDING, y + _ROW_PADDING / 2, _LABEL_SIZE)
                marks += _texts(lines, x + _PADDING, below_label, _TEXT_SIZE, True)
                bottom = max(bottom, below_label + len(lines) * _TEXT_SIZE * _LEADING)
            bottom += _ROW_PADDING / 2
            marks += [_rule(x, y, x, bottom, _FINE_PEN) for x in lefts]
            marks.append(_rule(0, y, PAGE_WIDTH, y, _FINE_PEN))
            y = bottom
        return Figure(PAGE_WIDTH, y, [*marks, _box(0, 0, PAGE_WIDTH, y, _FRAME_PEN)])

    def strips(self, block: Block) -> list[_Strip]:
        if isinstance(block, Heading):
            lines = self._lines(block.text, _HEADING_SIZE, 0, True)
            return [_Strip([line], 0 if i else 2 * _GAP, True) for i, line in enumerate(lines)]
        if isinstance(block, Paragraph):
            return self._paragraph(block)
        if isinstance(block, Steps):
            return [strip for text in block.texts for strip in self._step(text)]
        if isinstance(block, Table):
            return self._table(block)
        if isinstance(block, Figures):
            return [_Strip(block.figures, _GAP)]
        return [_Strip([self._title_block(block)])]


def _paged(strips: list[_Strip]) -> list[list[Placed]]:
    pages: list[list[Placed]] = [[]]
    y = _TOP
    for i, strip in enumerate(strips):
        needed = strip.gap_before + strip.height
        while strips[i].stays_with_next and i + 1 < len(strips):
            i += 1
            needed += strips[i].gap_before + strips[i].height
        if pages[-1] and y + needed > _BOTTOM:
            pages.append([Placed(_LEFT, _TOP, strip.head)] if strip.head else [])
            y = _TOP + (strip.head.height if strip.head else 0)
        y += strip.gap_before if pages[-1] else 0
        x = _LEFT
        for figure in strip.figures:
            pages[-1].append(Placed(x, y, figure))
            x += figure.width + _FIGURE_GAP
        y += strip.height
    return pages


def laid_out(document: Document, measure: Measure) -> list[list[Placed]]:
    """What is on each page, with its footer."""
    setter = _Setter(measure)
    pages = []
    footers = []
    for section in document.sections:
        own = _paged([strip for block in section.blocks for strip in setter.strips(block)])
        pages += own
        footers += [section.footer] * len(own)
    for number, (page, footer) in enumerate(zip(pages, footers), 1):
        count = tr("Page {number} of {count}", number=number, count=len(pages))
        room = PAGE_WIDTH - measure(count, _LABEL_SIZE, False) - _FIGURE_GAP
        texts = [
            Text(0, 0, setter.wrapped(footer, room, _LABEL_SIZE)[0], _LABEL_SIZE, share=0),
            Text(PAGE_WIDTH, 0, count, _LABEL_SIZE, share=1),
        ]
        page.append(Placed(_LEFT, _FOOTER_BASELINE, Figure(PAGE_WIDTH, 0, texts)))
    return pages
