"""The map of a floor's plan. Each thing has a line or a pattern of its own, and needs no colour."""

from __future__ import annotations

import textwrap
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Polygon
from shapely.ops import polylabel

from ...base.arrays import Points
from ...base.messages import number, tr
from ...base.progress import Monitor
from ...geometry.vectors import linework, parts_of, segments
from ...graphics import palette
from ...inputs.picture.underlay import Underlay
from ...plan import Plan, PlannedDoor, Survey
from ..paper.figure import BLACK, Figure, Lines, Pen
from .building import StairSign, stop_numbers
from .canvas import SYMBOL_SIZE, Canvas, hatching, lines_of
from .sheets import Sheet
from .tapes import Tapes

_WALL = "#3a3a3a"
_CLOSED = "#d9d9d9"
_ROOM_NAME = "#333333"
#: Pens and patterns, in millimetres.
#: Of 255.
_DARKEST_PAGE_GREY = 165
_DRAWING_PEN = Pen("#bbbbbb", 0.12)
_OUTLINE_PEN = Pen(_WALL, 0.2)
_SEEN_PEN_WIDTH = 0.5
_UNSEEN_PEN = Pen(palette.UNSEEN, 0.25)
_UNSEEN_TICKS = 0.8, 1.2
_LEAF_PEN = Pen(BLACK, 0.6)
_SWING_PEN = Pen("#777777", 0.12)
_FOLDED_PEN = Pen(BLACK, 0.5, (0.5, 0.5))
_SHUT_PEN = Pen(BLACK, 1.0)
_TARGETS_PEN = Pen("#c85a00", 0.6, (1.8, 1.0))
_TAPE_PEN = Pen(palette.TAPE, 0.2, (0.3, 0.5))
_HEADING_PEN = Pen(BLACK, 0.35)
_HEADING_MM = 3.5
_NO_GO_PEN = Pen("#666666", 0.15)
_NO_GO_SPACING_MM = 1.0
_LEFT_OUT_PEN = Pen("#999999", 0.12)
_LEFT_OUT_SPACING_MM = 2.5
#: Walls are drawn this thick behind their faces. A hole that is nowhere twice as wide is solid.
_WALL_M = 0.22
_SOLID_HOLE_M = 0.6
#: A survey's unseen crumbs are drawn from this length up.
_CRUMB_M = 0.2
#: A tape's length stands this share along it, but no farther than this from its stop.
_TAPE_LABEL_SHARE = 0.6
_FARTHEST_TAPE_LABEL_MM = 12
#: If it would have to move farther than this, it is left to the table.
_TAPE_LABEL_SHIFT_MM = 2
#: A room's name has lines of so many letters, and so many of them. It moves no farther than this.
_NAME_LETTERS = 14
_NAME_LINES = 3
_FARTHEST_NAME_MM = 5
#: A room is named if it has this area on paper.
_NAMED_ROOM_MM2 = 25
_VOID_RIM_M = 0.02
_SIGN_LETTERS = 20
_SWING_POINTS = 9


def _solid_walls(faces: Sequence[Geometry], floors: Geometry) -> Geometry:
    """A band behind the faces, and the pillars and walls that the floors enclose."""
    lines = shapely.line_merge(shapely.MultiLineString([e for f in faces for e in linework(f)]))
    bands = shapely.buffer(shapely.get_parts(lines), _WALL_M, join_style="mitre", mitre_limit=2)
    holes = [Polygon(ring) for part in parts_of(floors, 2) for ring in part.interiors]
    holes = [hole for hole in holes if hole.buffer(-_SOLID_HOLE_M).is_empty]
    return shapely.union_all([Polygon(), *bands, *holes]).difference(floors)


def _swing(door: PlannedDoor) -> Geometry:
    """The quarter circle from the latch to the open leaf."""
    hinge, latch = (complex(*xy) for xy in shapely.get_coordinates(door.line))
    middle = complex(*shapely.get_coordinates(shapely.centroid(door.leaf))[0])
    turn = np.sign(((middle - hinge) / (latch - hinge)).imag) * np.pi / 2
    arc = hinge + (latch - hinge) * np.exp(1j * np.linspace(0, turn, _SWING_POINTS))
    return shapely.linestrings(arc.real, arc.imag)


def _stroke(pen: Pen) -> list[Lines]:
    """A line for the legend."""
    return [Lines([np.array([(0, 0.5), (1, 0.5)]) * SYMBOL_SIZE], pen)]


def _swatch(pen: Pen, spacing: float, is_crossed: bool) -> list[Lines]:
    area = shapely.box(0, 0, *SYMBOL_SIZE)
    return [Lines([*hatching(area, spacing, is_crossed), *lines_of([area])], pen)]


def _comb() -> list[Lines]:
    spacing, length = _UNSEEN_TICKS
    x = np.arange(spacing / 2, SYMBOL_SIZE[0], spacing)
    base = np.full(len(x), SYMBOL_SIZE[1] / 2)
    teeth = np.stack([np.c_[x, base], np.c_[x, base - length]], axis=1)
    return [*_stroke(_UNSEEN_PEN), Lines(list(teeth), _UNSEEN_PEN)]


class Waymarks(NamedTuple):
    """What a floor has of the walk's start and end, and of its stairs; in local metres."""

    start: Points | None
    end: Points | None
    signs: Sequence[StairSign]


class FloorMap:
    """For a plan, the user's ``drawing`` or ``page`` and the floors beside it, in local metres."""

    def __init__(
        self,
        plan: Plan,
        drawing: Sequence[Geometry],
        page: Underlay | None,
        others: Sequence[Polygon],
        waymarks: Waymarks,
        monitor: Monitor,
    ) -> None:
        self._waymarks = waymarks
        self.numbers = stop_numbers(plan)
        self._page = page
        self._plan = plan
        self._survey = plan if isinstance(plan, Survey) else None
        self._monitor = monitor
        self._drawing = shapely.STRtree(drawing)
        self._others = others
        survey = self._survey
        self.stops = [*plan.stops, *(survey.done if survey else ())]
        self.xy = shapely.get_coordinates([stop.point for stop in self.stops])
        self._doors = survey.doors if survey else ()
        self._left_out = survey.left_out if survey else ()
        faces = [wall.line for wall in plan.walls]
        floors = shapely.union_all([plan.floor, *others])
        self._walls = _solid_walls([*faces, *self._left_out], floors)
        tapes = Tapes(self._tape_floor(), faces)
        self.tapes = []
        for xy, stop in zip(self.xy, self.stops):
            monitor.check()
            self.tapes.append(tapes.of(xy) if stop.stair_id is None else [])

    def _tape_floor(self) -> Polygon:
        """Where a tape can be pulled: not through a leaf, over a void, or into what is left out."""
        barred = [*(door.leaf for door in self._doors if door.leaf), *self._left_out]
        voids = self._survey.voids if self._survey else ()
        barred += [void.buffer(_VOID_RIM_M, join_style="mitre") for void in voids]
        if not barred:
            return self._plan.floor
        parts = parts_of(self._plan.floor.difference(shapely.union_all(barred)), 2)
        return min(parts, key=shapely.Point(shapely.get_coordinates(self._plan.route)[0]).distance)

    def _colour(self, index: int) -> str:
        if index >= len(self._plan.stops):
            return palette.DONE
        return BLACK if self._survey else palette.colour_of(index + 1)

    def _draw_areas(self, canvas: Canvas) -> None:
        plan = self._plan
        legend = canvas.legend
        if self._page is not None:
            colours = self._page.greys(_DARKEST_PAGE_GREY)[:, None].repeat(3, axis=1)
            canvas.picture(self._page.shades, colours, self._page.corners)
        if canvas.draw(plan.closed_rooms, None, _CLOSED, "closed"):
            box = lines_of([shapely.box(0, 0, *SYMBOL_SIZE)])
            legend[tr("Too narrow to enter")] = [Lines(box, _NO_GO_PEN, _CLOSED)]
        area = canvas.sheet.area.buffer(canvas.sheet.scale / 100)
        canvas.draw(self._drawing.geometries[np.sort(self._drawing.query(area))], _DRAWING_PEN)
        pattern = _LEFT_OUT_PEN, _LEFT_OUT_SPACING_MM, True
        if canvas.hatch(self._left_out, *pattern):
            legend[tr("Skipped or locked")] = _swatch(*pattern)
        pattern = _NO_GO_PEN, _NO_GO_SPACING_MM, False
        if self._survey and canvas.hatch(self._survey.no_walk, *pattern):
            legend[tr("No-go area")] = _swatch(*pattern)
        canvas.draw([self._walls], None, _WALL)
        canvas.draw([plan.floor, *self._others], _OUTLINE_PEN)

    def _draw_doors(self, canvas: Canvas) -> None:
        standing = [door for door in self._doors if door.leaf]
        swings = [_swing(door) for door in standing]
        canvas.draw(swings, _SWING_PEN)
        leaves = [
            shapely.linestrings([door.line.coords[0], swing.coords[-1]])
            for door, swing in zip(standing, swings)
        ]
        for lines, pen, words in (
            (leaves, _LEAF_PEN, tr("Open door")),
            ([d.line for d in self._doors if d.is_folded], _FOLDED_PEN, tr("Door folded flat")),
            ([d.line for d in self._doors if d.is_shut], _SHUT_PEN, tr("Shut door")),
        ):
            if canvas.draw(lines, pen):
                canvas.legend[words] = _stroke(pen)

    def _ground(self, sheet: Sheet, is_detailed: bool) -> Canvas:
        self._monitor.check()
        canvas = Canvas(sheet)
        plan = self._plan
        self._draw_areas(canvas)
        for colour in palette.VIEWS if is_detailed and not self._survey else ():
            seen = [wall.line for wall in plan.walls if palette.colour_of(wall.seq) == colour]
            canvas.draw(seen, Pen(colour, _SEEN_PEN_WIDTH))
        shortest = _CRUMB_M if self._survey else 0
        unseen = [wall.line for wall in plan.walls if not wall.seen and wall.length_m >= shortest]
        if is_detailed:
            self._draw_doors(canvas)
        if is_detailed and canvas.ticks(unseen, _UNSEEN_PEN, *_UNSEEN_TICKS):
            canvas.legend[tr("Unseen wall")] = _comb()
        links = self._survey.links if self._survey else ()
        if canvas.draw([link.line for link in links if link.needs_targets], _TARGETS_PEN):
            canvas.legend[tr("Set targets")] = _stroke(_TARGETS_PEN)
        canvas.route(plan.route, is_detailed)
        start, end, signs = self._waymarks
        for sign in signs:
            canvas.stair(shapely.get_coordinates(sign.point)[0], sign.is_up)
        if end is not None:
            canvas.end(end)
        if start is not None:
            canvas.start(start)
        return canvas

    def _draw_headings(self, canvas: Canvas, shown: list[int]) -> None:
        rays = [(i, heading) for i in shown for heading in self.stops[i].headings]
        if rays:
            stops, degrees = (np.array(column) for column in zip(*rays))
            ways = np.c_[np.sin(np.radians(degrees)), np.cos(np.radians(degrees))]
            ends = self.xy[stops] + _HEADING_MM * canvas.metres_per_mm * ways
            canvas.draw(segments(self.xy[stops], ends), _HEADING_PEN)
            star = np.array([[(0.5, 0.5), (0.9, 0.1)], [(0.5, 0.5), (0.1, 0.1)]]) * SYMBOL_SIZE
            canvas.legend[tr("Headings")] = [Lines(list(star), _HEADING_PEN)]

    def _name_stairs(self, canvas: Canvas) -> None:
        for sign in self._waymarks.signs:
            xy = shapely.get_coordinates(sign.point)[0]
            if canvas.shows(xy):
                lines = textwrap.wrap(sign.words, _SIGN_LETTERS)
                canvas.labels.label(canvas.sheet.on_paper(xy), lines, BLACK)

    def _name_areas(self, canvas: Canvas) -> None:
        rooms = self._survey.rooms if self._survey else ()
        named = [(r.polygon, r.name, tr("skip") if r.is_skipped else "") for r in rooms]
        named += [(area, "", tr("closed")) for area in self._plan.closed_rooms]
        for area, name, state in sorted(named, key=lambda each: each[0].area):
            shown = shapely.make_valid(canvas.on_paper([area] if name or state else []))
            parts = [part for each in shown for part in parts_of(each, 2)]
            part = max(parts, key=lambda part: part.area, default=Polygon())
            if part.area >= _NAMED_ROOM_MM2:
                lines = textwrap.wrap(name, _NAME_LETTERS, max_lines=_NAME_LINES, placeholder="…")
                at = shapely.get_coordinates(polylabel(part, 1))[0]
                lines = [*lines, state] if state else lines
                canvas.labels.label(at, lines, _ROOM_NAME, _FARTHEST_NAME_MM)

    def detail(
        self, sheet: Sheet, taped: Collection[int], insets: dict[str, Sheet], caption: str = ""
    ) -> Figure:
        """With the tapes of some stops, and the outlines of its ``insets`` by their names."""
        canvas = self._ground(sheet, True)
        shown = [i for i, xy in enumerate(self.xy) if canvas.shows(xy)]
        tapes = [(self.xy[i], tape) for i in taped for tape in self.tapes[i]]
        if canvas.draw([shapely.linestrings([xy, tape.end]) for xy, tape in tapes], _TAPE_PEN):
            canvas.legend[tr("Tape (m)")] = _stroke(_TAPE_PEN)
        self._draw_headings(canvas, shown)
        for i in shown:
            canvas.dot(self.xy[i], self._colour(i))
        for i in shown:
            behind = self.xy[i] + sum(tape.direction for tape in self.tapes[i])
            canvas.badge(self.xy[i], str(self.numbers[i]), self._colour(i), behind)
        canvas.index(list(insets.values()), list(insets))
        self._name_stairs(canvas)
        self._name_areas(canvas)
        for xy, tape in tapes:
            # A long tape may leave the sheet, so its length stays near its stop.
            along = min(
                _TAPE_LABEL_SHARE * tape.length, _FARTHEST_TAPE_LABEL_MM * canvas.metres_per_mm
            )
            at = sheet.on_paper(xy + tape.direction * along)
            canvas.labels.label(
                at, [number(tape.length, ".2f")], palette.TAPE, _TAPE_LABEL_SHIFT_MM
            )
        return canvas.figure(caption)

    def overview(self, whole: Sheet, sheets: Sequence[Sheet]) -> Figure:
        """With the outlines of the detail sheets."""
        canvas = self._ground(whole, False)
        canvas.index(sheets, [tr("Sheet {number}", number=i + 1) for i in range(len(sheets))])
        self._name_stairs(canvas)
        return canvas.figure()
