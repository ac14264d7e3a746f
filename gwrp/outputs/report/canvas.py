"""Draw one sheet: shapes in local metres become a figure in millimetres."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Complex, Geometries, Indices, Points
from ...base.messages import number, tr
from ...geometry.frame import Frame
from ...geometry.vectors import linework, parts_of, segments, turned_left, unit
from ..paper.figure import (
    BLACK,
    WHITE,
    Dot,
    Figure,
    Lines,
    Mark,
    Pen,
    Picture,
    Text,
    Window,
    room_for,
)
from .labels import BASELINE, LARGE, SMALL, Labels
from .sheets import WIDTH, Sheet

#: All in millimetres.
_DOT_RADIUS = 0.8
_BADGE_GAP = 0.25
_HALF_START = 1.5
#: Lines are simplified by this much, and cut off this far outside the frame.
_FINEST_DETAIL = 0.03
_BLEED = 2
ROUTE_PEN = Pen(BLACK, 0.3)
_OVERVIEW_PEN = Pen(BLACK, 0.15)
_INDEX_PEN = Pen(BLACK, 0.3, (2.4, 0.8, 0.4, 0.8))
_FRAME_PEN = Pen("#777777", 0.2)
_SYMBOL_PEN = Pen(BLACK, 0.35)
#: Arrows along the route. Each points to the place so far ahead.
_FIRST_ARROW = 8
_ARROW_SPACING = 22
_ARROW_AHEAD = 0.3
_ARROW = np.array([1, -1 + 0.8j, -1 - 0.8j])
_DIAMOND = 1.3 * np.array([1, 1j, -1, -1j])
_TRIANGLE = np.array([-1.3j, 1.2 + 0.9j, -1.2 + 0.9j])
_STAIR_FILL = "#bbbbbb"
_NORTH_ARROW = np.array([-3j, 1.4 + 2.6j, 1.5j, -1.4 + 2.6j])
#: The footer's height, and its middle below the map; the arrow and its letter, from the right.
_FOOTER = 9.0
_FOOTER_LINE = 4.8
_NORTH_ARROW_INSET = 4
_NORTH_LETTER_INSET = 9
#: The scale bar is no longer than this share of the figure's width.
_BAR_SHARE = 0.28
#: A symbol of the legend has this box, and its entry so much room after it.
SYMBOL_SIZE = np.array([7.0, 3.0])
_LEGEND_GAP = 3.0
_LEGEND_LINE = 4.4
#: Words take this share of the room that as many digits would.
_PROSE_SHARE = 0.88


def _points(numbers: Complex) -> Points:
    return np.c_[numbers.real, numbers.imag]


def lines_of(shapes: Iterable[Geometry]) -> list[Points]:
    """The coordinates of their lines and rings."""
    return [shapely.get_coordinates(line) for shape in shapes for line in linework(shape)]


def hatching(area: Geometry, spacing: float, is_crossed: bool) -> list[Points]:
    """Diagonal lines in an area on paper."""
    if area.is_empty:
        return []
    x0, y0, x1, y1 = area.bounds
    rise = y1 - y0
    x = np.arange(x0 - rise, x1, spacing * math.sqrt(2))
    low, high = np.full(len(x), y0), np.full(len(x), y1)
    lines = list(segments(np.c_[x, high], np.c_[x + rise, low]))
    if is_crossed:
        lines += list(segments(np.c_[x, low], np.c_[x + rise, high]))
    shapely.prepare(area)
    return lines_of(shapely.intersection(lines, area))


def start_square(centre: Points) -> Lines:
    """Where the route begins."""
    square = shapely.box(*(centre - _HALF_START), *(centre + _HALF_START))
    return Lines(lines_of([square]), _SYMBOL_PEN, WHITE)


class Canvas:
    """Shapes are drawn in the order in which they come, and labels over them all."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.labels = Labels(sheet.size)
        self._marks = list[Mark]()
        self._dots = list[Mark]()
        #: By its words, each symbol that is explained under the map.
        self.legend = dict[str, list[Lines]]()

    @property
    def metres_per_mm(self) -> float:
        """On the ground, and on paper."""
        return self.sheet.scale / 1000

    def shows(self, xy: Points) -> bool:
        """Whether a point is on the paper."""
        at = self.sheet.on_paper(xy)
        return bool(((at > 1) & (at < self.sheet.size - 1)).all())

    def add(self, mark: Mark) -> None:
        """In millimetres."""
        self._marks.append(mark)

    def picture(self, cells: Indices, colours: Indices, corners: Points) -> None:
        """What shows of one. ``corners`` are its first, and those a column and a row from it."""
        corner, across, down = self.sheet.on_paper(corners)
        to_paper = Frame(np.zeros(2), np.array([across - corner, down - corner]))
        shown = to_paper.to_world(shapely.box(*-corner, *(self.sheet.size - corner)))
        bounds = np.reshape(shown.bounds, (2, 2)) + np.array([[0], [1]])
        (left, top), (right, bottom) = bounds.clip(0, cells.shape[::-1]).astype(int)
        first = corner + np.array([left, top]) @ to_paper.matrix
        if right > left and bottom > top:
            part = cells[top:bottom, left:right]
            self.add(Picture(part, colours, np.vstack([to_paper.matrix, first])))

    def on_paper(self, shapes: Iterable[Geometry]) -> Geometries:
        """What shows of some shapes, in millimetres."""
        given = np.array([shape for shape in shapes if shape is not None], dtype=object)
        paper = shapely.transform(given, self.sheet.on_paper)
        paper = shapely.clip_by_rect(paper, -_BLEED, -_BLEED, *(self.sheet.size + _BLEED))
        return np.asarray(shapely.simplify(paper[~shapely.is_empty(paper)], _FINEST_DETAIL))

    def draw(
        self, shapes: Iterable[Geometry], pen: Pen | None, fill: str | None = None, name: str = ""
    ) -> bool:
        """Lines or polygons, all alike. Say whether any shows."""
        lines = lines_of(self.on_paper(shapes))
        if lines:
            self.add(Lines(lines, pen, fill, name))
        return bool(lines)

    def hatch(self, areas: Sequence[Geometry], pen: Pen, spacing: float, is_crossed: bool) -> bool:
        """With their outlines. Say whether any shows."""
        shown = [p for each in shapely.make_valid(self.on_paper(areas)) for p in parts_of(each, 2)]
        self.add(Lines([xy for area in shown for xy in hatching(area, spacing, is_crossed)], pen))
        return self.draw(areas, pen)

    def ticks(self, lines: Sequence[Geometry], pen: Pen, spacing: float, length: float) -> bool:
        """Short strokes on the left of lines of two points, as on a comb. Say whether any shows."""
        ends = self.sheet.on_paper(shapely.get_coordinates(lines)).reshape(-1, 2, 2)
        strokes = []
        for a, b in ends[((ends > 0) & (ends < self.sheet.size)).all(axis=2).any(axis=1)]:
            count = max(round(math.dist(a, b) / spacing), 1)
            feet = a + np.outer((np.arange(count) + 0.5) / count, b - a)
            strokes += [np.array([a, b])]
            strokes += list(np.stack([feet, feet - length * turned_left(unit(b - a))], axis=1))
        self.add(Lines(strokes, pen))
        return bool(strokes)

    def route(self, route: Geometry, has_arrows: bool = True) -> None:
        """The walk, and its direction."""
        self.draw([route], ROUTE_PEN if has_arrows else _OVERVIEW_PEN)
        metres = self.metres_per_mm
        marks = np.arange(_FIRST_ARROW, route.length / metres, _ARROW_SPACING) * metres
        marks = marks if has_arrows else marks[:0]
        at, ahead = (
            self.sheet.on_paper(
                shapely.get_coordinates(shapely.line_interpolate_point(route, each))
            )
            for each in (marks, marks + _ARROW_AHEAD * metres)
        )
        shown = ((at > 0) & (at < self.sheet.size)).all(axis=1)
        ways = zip(at[shown], unit(ahead - at)[shown])
        self.add(Lines([xy + _points(_ARROW * complex(*way)) for xy, way in ways], None, BLACK))

    def start(self, xy: Points) -> None:
        """A square."""
        start = self.sheet.on_paper(xy)
        self.add(start_square(start))
        self.labels.keep_free(start, _HALF_START)
        self.legend[tr("Start")] = [start_square(SYMBOL_SIZE / 2)]

    def _symbol(self, xy: Points, corners: Complex, fill: str, words: str) -> None:
        at = self.sheet.on_paper(xy)
        ring = _HALF_START * _points(np.r_[corners, corners[:1]])
        if self.shows(xy):
            self.add(Lines([at + ring], _SYMBOL_PEN, fill))
            self.labels.keep_free(at, _HALF_START)
            self.legend[words] = [Lines([SYMBOL_SIZE / 2 + ring], _SYMBOL_PEN, fill)]

    def end(self, xy: Points) -> None:
        """A diamond, where an open route ends."""
        self._symbol(xy, _DIAMOND, WHITE, tr("End"))

    def stair(self, xy: Points, is_up: bool) -> None:
        """A triangle that points the way it leads."""
        words = tr("Way up") if is_up else tr("Way down")
        self._symbol(xy, _TRIANGLE if is_up else -_TRIANGLE, _STAIR_FILL, words)

    def dot(self, xy: Points, colour: str) -> None:
        """A stop's exact place, which no label covers."""
        at = self.sheet.on_paper(xy)
        self._dots.append(Dot(float(at[0]), float(at[1]), _DOT_RADIUS, colour))
        self.labels.keep_free(at, _DOT_RADIUS)

    def badge(self, xy: Points, text: str, colour: str, away_from: Points) -> None:
        """A stop's number, beside its dot."""
        at = self.sheet.on_paper(xy)
        towards = unit(at - self.sheet.on_paper(away_from))
        self.labels.badge(at, text, colour, towards, _DOT_RADIUS + _BADGE_GAP)

    def index(self, sheets: Sequence[Sheet], names: Sequence[str]) -> None:
        """The outlines and names of other sheets."""
        self.draw([sheet.area for sheet in sheets], _INDEX_PEN)
        for sheet, name in zip(sheets, names):
            corners = self.sheet.on_paper(np.array([sheet.low, sheet.high]))
            inset = np.array([room_for(name, SMALL) / 2 + 1, SMALL])
            self.labels.label(np.maximum(corners.min(axis=0), 0) + inset, [name], BLACK)

    def _footer(self, width: float, caption: str) -> list[Mark]:
        """The scale, its bar and the north arrow, below the map."""
        scale = self.sheet.scale
        y = self.sheet.size[1] + _FOOTER_LINE
        longest = _BAR_SHARE * width * self.metres_per_mm
        power = 10 ** math.floor(math.log10(longest))
        metres = max(step * power for step in (1, 2, 5) if step * power <= longest)
        bar = metres / self.metres_per_mm
        words = tr("{length} m at 1:{scale}", length=number(metres, "g"), scale=scale)
        corners = np.array([(1, y - 1), (1, y), (1 + bar, y), (1 + bar, y - 1)])
        marks: list[Mark] = [Lines([corners], ROUTE_PEN, name="bar")]
        marks.append(Text(bar + 3, y + 0.5, words, SMALL, share=0))
        if caption:
            return [*marks, Text(width, y + 0.5, caption, LARGE, share=1, is_bold=True)]
        arrow = _points(_NORTH_ARROW * (-1j if self.sheet.turned else 1))
        marks.append(Lines([arrow + np.array([width - _NORTH_ARROW_INSET, y])], None, BLACK))
        return [*marks, Text(width - _NORTH_LETTER_INSET, y + 1, tr("N"), LARGE)]

    def _legend(self, top: float) -> tuple[list[Mark], float]:
        """Its marks, and where it ends."""
        marks = list[Mark]()
        x = 1.0
        y = top
        for words, symbol in self.legend.items():
            width = SYMBOL_SIZE[0] + 1 + room_for(words, SMALL) * _PROSE_SHARE
            if x + width > WIDTH:
                x = 1.0
                y += _LEGEND_LINE
            corner = np.array([x, y])
            marks += [each._replace(lines=[xy + corner for xy in each.lines]) for each in symbol]
            baseline = y + SYMBOL_SIZE[1] / 2 + BASELINE * SMALL
            marks.append(Text(x + SYMBOL_SIZE[0] + 1, baseline, words, SMALL, share=0))
            x += width + _LEGEND_GAP
        return marks, y + _LEGEND_LINE if marks else top

    def figure(self, caption: str = "") -> Figure:
        """The finished sheet, at its true size. An inset has a ``caption``, and no legend."""
        width, height = self.sheet.size.tolist()
        drawn = [*self._marks, *self.labels.ties, *self._dots, *self.labels.marks]
        frame = Lines(lines_of([shapely.box(0.1, 0.1, width - 0.1, height)]), _FRAME_PEN)
        whole = width if caption else WIDTH
        legend, bottom = ([], height + _FOOTER) if caption else self._legend(height + _FOOTER)
        marks = [Window(width, height, drawn), frame, *self._footer(whole, caption), *legend]
        return Figure(whole, bottom, marks)
