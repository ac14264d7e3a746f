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
#: The width of a digit in the widest usual font, as a share of the font's size.
_DIGIT = 0.66
_DOT = 0.7
_FOOT = 11.0


def _offsets() -> tuple[Points, Floats]:
    """Where a label may go, as directions and distances in millimetres, the nearest first."""
    gaps = np.repeat([0, 1, 2, 3.5, 5, 7, 9, 12, 15, 19, 24, 30, 37, 45, 55, 70], 24)
    angles = np.arange(len(gaps)) * np.pi / 12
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
        paper = shapely.simplify(paper[~shapely.is_empty(paper)], 0.03)
        lines = [shapely.get_coordinates(line) for shape in paper for line in linework(shape)]
        data = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in xy.tolist()) for xy in lines)
        if data:
            self.add(
                f'<path d="{data}" fill="{fill}" stroke="{colour}" stroke-width="{width}" {more}/>'
            )

    def route(self, route: Geometry, has_arrows: bool = True) -> None:
        """The walk, its direction, and a square at its start."""
        self.draw([route], palette.ROUTE, 0.3 if has_arrows else 0.15)
        metres = self.sheet.scale / 1000
        marks = np.arange(8, route.length / metres, 22) * metres if has_arrows else np.zeros(0)
        at, ahead = (
            self.sheet.on_paper(
                shapely.get_coordinates(shapely.line_interpolate_point(route, each))
            )
            for each in (marks, marks + 0.3 * metres)
        )
        shown = ((at > 0) & (at < self.sheet.size)).all(axis=1)
        for (x, y), (dx, dy) in zip(at[shown], (ahead - at)[shown]):
            place = f"translate({x:.1f} {y:.1f}) rotate({np.degrees(np.arctan2(dy, dx)):.0f})"
            self.add(f'<path d="M1,0 -1,.8 -1,-.8Z" fill="{palette.ROUTE}" transform="{place}"/>')
        x, y = self.sheet.on_paper(shapely.get_coordinates(route)[0])
        pen = f'fill="white" stroke="{palette.ROUTE}" stroke-width=".4"'
        self.add(f'<path d="M{x - 1.5:.2f},{y - 1.5:.2f}h3v3h-3Z" {pen}/>')
        self._take(np.array([x, y]), np.array([1.5, 1.5]))

    def _take(self, centre: Points, half: Points) -> None:
        self._taken = np.r_[self._taken, [np.r_[centre - half, centre + half]]]

    def dot(self, xy: Points, colour: str) -> None:
        """A stop's exact place, which no label covers."""
        x, y = at = self.sheet.on_paper(xy)
        pen = f'fill="{colour}" stroke="black" stroke-width=".15"'
        self.add(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{_DOT}" {pen}/>')
        self._take(at, np.array([_DOT, _DOT]))

    def _place(self, at: Points, half: Points, towards: Points, beside: float) -> Points | None:
        directions, gaps = _offsets()
        reach = (half + beside) / np.maximum(np.abs(directions), 1e-9)
        centres = at + directions * (reach.min(axis=1) * (beside > 0) + gaps)[:, None]
        low, high = centres - half, centres + half
        free = ((low > 0.3) & (high < self.sheet.size - 0.3)).all(axis=1)
        clashes = (low[:, None] < self._taken[:, 2:] + 0.2) & (
            high[:, None] > self._taken[:, :2] - 0.2
        )
        free &= ~clashes.all(axis=2).any(axis=1)
        cost = np.where(free, gaps - 1.2 * directions @ towards, np.inf)
        return centres[cost.argmin()] if free.any() else None

    def label(self, xy: Points, text: str, colour: str, away_from: Points | None = None) -> None:
        """Small text on a point or, with ``away_from``, a bold badge beside it.

        One that has to give way is tied to its point by a line.
        """
        at = self.sheet.on_paper(xy)
        is_badge = away_from is not None
        size = LARGE if is_badge else SMALL
        half = np.array([len(text) * size * _DIGIT / 2 + 0.2 + 0.7 * is_badge, 0.62 * size])
        towards = np.zeros(2) if away_from is None else unit(at - self.sheet.on_paper(away_from))
        centre = self._place(at, half, towards, (_DOT + 0.25) * is_badge)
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
        self._labels.append(
            tag("text", text, f' x="{x:.2f}" y="{y + 0.36 * size:.2f}" font-size="{size}" {font}')
        )

    def _footer(self) -> str:
        """The scale, its bar and the north arrow, below the map."""
        scale = self.sheet.scale
        y = self.sheet.size[1] + 6
        power = 10 ** math.floor(math.log10(scale / 19.9))
        metres = max(step * power for step in (1, 2, 5) if step * power <= scale / 19.9)
        bar = metres * 1000 / scale
        words = tr("{length} m at 1:{scale}", length=number(metres, "g"), scale=scale)
        arrow = f"translate({WIDTH - 5} {y:.1f}) rotate({-90 * self.sheet.turned})"
        pen = 'fill="none" stroke="black" stroke-width=".3"'
        return (
            f'<path class="bar" d="M1,{y - 1:.1f}v1h{bar:.2f}v-1" {pen}/>'
            + tag("text", words, f' x="{bar + 3:.1f}" y="{y + 0.5:.1f}" font-size="{LARGE}"')
            + f'<path d="M0,-3.5 1.6,3 0,1.8 -1.6,3Z" transform="{arrow}"/>'
            + tag("text", tr("N"), f' x="{WIDTH - 12}" y="{y + 1:.1f}" font-size="{LARGE}"')
        )

    def svg(self) -> str:
        """The finished sheet, at its true size."""
        width, height = self.sheet.size
        whole = self.sheet.size[1] + _FOOT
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
            [sheet.area for sheet in sheets], "#23313f", 0.25, more='stroke-dasharray="1.5 .8"'
        )
        for rank, sheet in enumerate(sheets, 1):
            self.label((sheet.low + sheet.high) / 2, tr("Sheet {number}", number=rank), "black")
