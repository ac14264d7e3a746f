"""Draw one sheet as SVG, in millimetres, with no label on top of another."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Floats, Points
from ...base.messages import number, tr
from ...geometry.vectors import linework, unit
from ...graphics import palette
from .markup import tag
from .sheets import WIDTH, Sheet

#: Font sizes in millimetres; 7 pt is 2.47 mm.
SMALL = 2.6
LARGE = 3.0
#: As shares of the font's size: a digit's width in the widest usual font, half a label's height,
#: and from the middle of a digit down to its baseline.
_DIGIT_WIDTH = 0.66
_HALF_LABEL_HEIGHT = 0.62
_BASELINE = 0.36
_DOT_RADIUS_MM = 0.7
_HALF_START_MM = 1.5
#: Lines are simplified by this much.
_FINEST_DETAIL_MM = 0.03
#: The pens: of the route, the same on an overview, and the outline of a sheet.
_ROUTE_PEN_MM = 0.3
_OVERVIEW_PEN_MM = 0.15
_INDEX_PEN_MM = 0.25
#: Arrows along the route. Each points to the place so far ahead.
_FIRST_ARROW_MM = 8
_ARROW_SPACING_MM = 22
_ARROW_AHEAD_MM = 0.3

#: Where a label may go: so far from its place, in so many directions.
_LABEL_GAPS_MM = [0, 1, 2, 3.5, 5, 7, 9, 12, 15, 19, 24, 30, 37, 45, 55, 70]
_LABEL_DIRECTIONS = 24
#: The side that is wanted is worth going this much farther for.
_SIDE_WORTH_MM = 1.2
#: The room round a label's text, the more for a badge's, and between a badge and its dot.
_LABEL_PADDING_MM = 0.2
_BADGE_PADDING_MM = 0.7
_BADGE_GAP_MM = 0.25
#: A label keeps so far from others, and from the sheet's edge.
_LABEL_SPACING_MM = 0.2
_EDGE_SPACING_MM = 0.3

#: The footer's height, and its middle below the map; the arrow and its letter, from the right.
_FOOTER_MM = 11.0
_FOOTER_LINE_MM = 6
_NORTH_ARROW_MM = 5
_NORTH_LETTER_MM = 12
#: The scale bar is no longer than a metre of paper over this.
_BARS_PER_METRE = 19.9


def _offsets() -> tuple[Points, Floats]:
    """Where a label may go, as directions and distances in millimetres, the nearest first."""
    gaps = np.repeat(_LABEL_GAPS_MM, _LABEL_DIRECTIONS)
    angles = np.arange(len(gaps)) * np.pi / (_LABEL_DIRECTIONS / 2)
    return np.stack([np.cos(angles), np.sin(angles)], axis=1), gaps


class Canvas:
    """Shapes are given in local metres, and drawn in the order in which they come."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self._taken = np.zeros((0, 4))

    def shows(self, xy: Points) -> bool:
        """Whether a point is on the paper."""
        at = self.sheet.on_paper(xy)
        return bool(((at > 1) & (at < self.sheet.size - 1)).all())

    def add(self, element: str) -> None:
        """SVG, in millimetres."""
        self._shapes.append(element)

    def draw(
        self,
        shapes: Iterable[Geometry],
        colour: str,
        width: float,
        fill: str = "none",
        more: str = "",
    ) -> None:
        """Lines and polygons, all in one pen."""
        paper = shapely.transform(np.array(list(shapes), dtype=object), self.sheet.on_paper)
        paper = shapely.clip_by_rect(paper, -2, -2, *(self.sheet.size + 2))
        paper = shapely.simplify(paper[~shapely.is_empty(paper)], _FINEST_DETAIL_MM)
        lines = [shapely.get_coordinates(line) for shape in paper for line in linework(shape)]
        data = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in xy.tolist()) for xy in lines)
        if data:
            self.add(
                f'<path d="{data}" fill="{fill}" stroke="{colour}" stroke-width="{width}" {more}/>'
            )

    def route(self, route: Geometry, has_arrows: bool = True) -> None:
        """The walk, its direction, and a square at its start."""
        self.draw([route], palette.ROUTE, _ROUTE_PEN_MM if has_arrows else _OVERVIEW_PEN_MM)
        metres = self.sheet.scale / 1000
        marks = np.arange(_FIRST_ARROW_MM, route.length / metres, _ARROW_SPACING_MM) * metres
        marks = marks if has_arrows else marks[:0]
        at, ahead = (
            self.sheet.on_paper(
                shapely.get_coordinates(shapely.line_interpolate_point(route, each))
            )
            for each in (marks, marks + _ARROW_AHEAD_MM * metres)
        )
        shown = ((at > 0) & (at < self.sheet.size)).all(axis=1)
        for (x, y), (dx, dy) in zip(at[shown], (ahead - at)[shown]):
            place = f"translate({x:.1f} {y:.1f}) rotate({np.degrees(np.arctan2(dy, dx)):.0f})"
            self.add(f'<path d="M1,0 -1,.8 -1,-.8Z" fill="{palette.ROUTE}" transform="{place}"/>')
        x, y = self.sheet.on_paper(shapely.get_coordinates(route)[0])
        pen = f'fill="white" stroke="{palette.ROUTE}" stroke-width=".4"'
        half = _HALF_START_MM
        square = f"h{2 * half:g}v{2 * half:g}h-{2 * half:g}Z"
        self.add(f'<path d="M{x - half:.2f},{y - half:.2f}{square}" {pen}/>')
        self._take(np.array([x, y]), np.array([half, half]))

    def _take(self, centre: Points, half: Points) -> None:
        self._taken = np.r_[self._taken, [np.r_[centre - half, centre + half]]]

    def dot(self, xy: Points, colour: str) -> None:
        """A stop's exact place, which no label covers."""
        x, y = at = self.sheet.on_paper(xy)
        pen = f'fill="{colour}" stroke="black" stroke-width=".15"'
        self.add(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{_DOT_RADIUS_MM}" {pen}/>')
        self._take(at, np.array([_DOT_RADIUS_MM, _DOT_RADIUS_MM]))

    def _place(self, at: Points, half: Points, towards: Points, beside: float) -> Points | None:
        directions, gaps = _offsets()
        reach = (half + beside) / np.maximum(np.abs(directions), 1e-9)
        centres = at + directions * (reach.min(axis=1) * (beside > 0) + gaps)[:, None]
        low, high = centres - half, centres + half
        free = ((low > _EDGE_SPACING_MM) & (high < self.sheet.size - _EDGE_SPACING_MM)).all(axis=1)
        clashes = low[:, None] < self._taken[:, 2:] + _LABEL_SPACING_MM
        clashes &= high[:, None] > self._taken[:, :2] - _LABEL_SPACING_MM
        free &= ~clashes.all(axis=2).any(axis=1)
        cost = np.where(free, gaps - _SIDE_WORTH_MM * directions @ towards, np.inf)
        return centres[cost.argmin()] if free.any() else None

    def label(self, xy: Points, text: str, colour: str, away_from: Points | None = None) -> None:
        """Small text on a point or, with ``away_from``, a bold badge beside it.

        One that has to give way is tied to its point by a line.
        """
        at = self.sheet.on_paper(xy)
        is_badge = away_from is not None
        size = LARGE if is_badge else SMALL
        half_width = len(text) * size * _DIGIT_WIDTH / 2 + _LABEL_PADDING_MM
        half = np.array([half_width + _BADGE_PADDING_MM * is_badge, _HALF_LABEL_HEIGHT * size])
        towards = np.zeros(2) if away_from is None else unit(at - self.sheet.on_paper(away_from))
        centre = self._place(at, half, towards, (_DOT_RADIUS_MM + _BADGE_GAP_MM) * is_badge)
        if centre is None:
            return
        self._take(centre, half)
        x, y = centre
        w, h = half
        if is_badge or (np.abs(centre - at) > half).any():
            tie = f"M{at[0]:.2f},{at[1]:.2f} {x:.2f},{y:.2f}"
            self.add(f'<path d="{tie}" stroke="{colour}" stroke-width=".2"/>')
        plate = f'stroke="{colour}" stroke-width=".45" rx="{h:.1f}"' if is_badge else 'opacity=".8"'
        box = f'x="{x - w:.2f}" y="{y - h:.2f}" width="{2 * w:.2f}" height="{2 * h:.2f}"'
        font = 'font-weight="bold" fill="black" class="stop"' if is_badge else f'fill="{colour}"'
        self._labels.append(f'<rect {box} fill="white" {plate}/>')
        place = f'x="{x:.2f}" y="{y + _BASELINE * size:.2f}"'
        self._labels.append(tag("text", text, f' {place} font-size="{size}" {font}'))

    def _footer(self) -> str:
        """The scale, its bar and the north arrow, below the map."""
        scale = self.sheet.scale
        y = self.sheet.size[1] + _FOOTER_LINE_MM
        power = 10 ** math.floor(math.log10(scale / _BARS_PER_METRE))
        metres = max(step * power for step in (1, 2, 5) if step * power <= scale / _BARS_PER_METRE)
        bar = metres * 1000 / scale
        words = tr("{length} m at 1:{scale}", length=number(metres, "g"), scale=scale)
        arrow = f"translate({WIDTH - _NORTH_ARROW_MM} {y:.1f}) rotate({-90 * self.sheet.turned})"
        letter = WIDTH - _NORTH_LETTER_MM
        pen = 'fill="none" stroke="black" stroke-width=".3"'
        return (
            f'<path class="bar" d="M1,{y - 1:.1f}v1h{bar:.2f}v-1" {pen}/>'
            + tag("text", words, f' x="{bar + 3:.1f}" y="{y + 0.5:.1f}" font-size="{LARGE}"')
            + f'<path d="M0,-3.5 1.6,3 0,1.8 -1.6,3Z" transform="{arrow}"/>'
            + tag("text", tr("N"), f' x="{letter}" y="{y + 1:.1f}" font-size="{LARGE}"')
        )

    def svg(self) -> str:
        """The finished sheet, at its true size."""
        width, height = self.sheet.size
        whole = self.sheet.size[1] + _FOOTER_MM
        frame = f"M0,0h{width:.2f}v{height:.2f}H0Z"
        return (
            f'<svg width="{WIDTH}mm" height="{whole:.2f}mm" viewBox="0 0 {WIDTH} {whole:.2f}" '
            f'role="img" stroke-linejoin="round" fill-rule="evenodd">{"".join(self._shapes)}'
            f'<path d="M-5,-5h{WIDTH + 10}v{whole + 10:.0f}H-5Z{frame}" fill="white"/>'
            f'<path d="{frame}" fill="none" stroke="#999" stroke-width=".2"/>'
            f'<g text-anchor="middle">{"".join(self._labels)}</g>{self._footer()}</svg>'
        )

    def index(self, sheets: list[Sheet]) -> None:
        """The outlines and numbers of the detail sheets."""
        self.draw(
            [sheet.area for sheet in sheets],
            "#23313f",
            _INDEX_PEN_MM,
            more='stroke-dasharray="1.5 .8"',
        )
        for rank, sheet in enumerate(sheets, 1):
            self.label((sheet.low + sheet.high) / 2, tr("Sheet {number}", number=rank), "black")
