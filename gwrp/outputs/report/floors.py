"""The report on plans and surveys of floors."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ...base.messages import listed, number, tr
from ...base.progress import Monitor
from ...base.settings import Common
from ...batch.jobs import Outcome
from ...geometry.frame import Frame
from ...graphics import palette
from ...inputs.floors import Floor
from ...plan import Plan, Survey, moved
from ..summary import Totals, duration
from .canvas import Canvas
from .markup import (
    TICK_BOX,
    block,
    document,
    settings_table,
    sheet_index,
    strong,
    table,
    tag,
    unbroken,
    warnings,
)
from .sheets import Sheet, detail_sheets, whole_sheet
from .tapes import Tapes

#: A survey's unseen stretches are listed from this many metres up.
_CRUMB_M = 0.5
#: The usual tape is at least so many millimetres long on paper.
_USUAL_TAPE_MM = 4.0
#: The most links that the table lists for a stop.
_MOST_LINKS = 6
_OUTLINE_PEN_MM = 0.15
_SEEN_PEN_MM = 0.4
_UNSEEN_PEN_MM = 0.9
_LINK_PEN_MM = 0.8
_TAPE_PEN_MM = 0.2
#: A tape's length stands this share along it, but no farther than this from its stop.
_TAPE_LABEL_SHARE = 0.6
_FARTHEST_TAPE_LABEL_MM = 12
#: A closed room is named if it has this area on paper.
_NAMED_ROOM_MM2 = 60


class _FloorPages:
    """The part of the report on one floor."""

    def __init__(self, plan: Plan, frame: Frame, monitor: Monitor) -> None:
        self._plan = moved(plan, frame.to_local)
        self._frame = frame
        self._monitor = monitor
        plan = self._plan
        self._is_survey = isinstance(plan, Survey)
        self._links = plan.links if isinstance(plan, Survey) else ()
        self._stops = [*plan.stops, *(plan.done if isinstance(plan, Survey) else ())]
        self._xy = shapely.get_coordinates([stop.point for stop in self._stops])
        tapes = Tapes(plan.floor, [wall.line for wall in plan.walls])
        self._tapes = []
        for xy in self._xy:
            monitor.check()
            self._tapes.append(tapes.of(xy))
        longer = [max(tape.length for tape in pair) for pair in self._tapes if pair]
        coarsest = 1000 * max(float(np.median(longer or [1])), 1) / _USUAL_TAPE_MM
        self._sheets = detail_sheets(plan.floor, self._xy, plan.route, coarsest)

    def _colour(self, index: int) -> str:
        return palette.colour_of(index + 1) if index < len(self._plan.stops) else palette.DONE

    def _place(self, local: shapely.Point) -> list[str]:
        point = self._frame.to_world(local)
        return [number(value, f".{self._frame.decimals()}f") for value in (point.x, point.y)]

    def _floor(self, sheet: Sheet, is_detailed: bool) -> Canvas:
        self._monitor.check()
        canvas = Canvas(sheet)
        plan = self._plan
        canvas.draw([plan.floor], "#555", _OUTLINE_PEN_MM, palette.FLOOR)
        canvas.draw(plan.closed_rooms, "none", 0, palette.CLOSED, 'class="closed"')
        for colour in palette.VIEWS if is_detailed else ():
            canvas.draw(
                [w.line for w in plan.walls if palette.colour_of(w.seq) == colour],
                colour,
                _SEEN_PEN_MM,
            )
        canvas.draw(
            [wall.line for wall in plan.walls if not wall.seen], palette.UNSEEN, _UNSEEN_PEN_MM
        )
        weak = [link.line for link in self._links if link.needs_targets]
        canvas.draw(weak, palette.WEAK, _LINK_PEN_MM, more='stroke-dasharray="1.6 .8"')
        canvas.route(plan.route, is_detailed)
        return canvas

    def _map(self, sheet: Sheet) -> str:
        canvas = self._floor(sheet, True)
        shown = [i for i, xy in enumerate(self._xy) if canvas.shows(xy)]
        own = [i for i in self._owned(sheet) if i < len(self._plan.stops)]
        tapes = [(self._xy[i], tape) for i in own for tape in self._tapes[i]]
        lines = [shapely.linestrings([xy, tape.end]) for xy, tape in tapes]
        canvas.draw(lines, palette.TAPE, _TAPE_PEN_MM, more='stroke-dasharray=".7 .4"')
        for i in shown:
            canvas.dot(self._xy[i], self._colour(i))
        for i in shown:
            taped = self._xy[i] + sum(tape.direction for tape in self._tapes[i])
            canvas.label(self._xy[i], str(i + 1), self._colour(i), taped)
        for xy, tape in tapes:
            # A long tape may leave the sheet, so its length stays near its stop.
            along = min(
                _TAPE_LABEL_SHARE * tape.length, _FARTHEST_TAPE_LABEL_MM * sheet.scale / 1000
            )
            canvas.label(xy + tape.direction * along, number(tape.length, ".2f"), palette.TAPE)
        for room in self._plan.closed_rooms:
            middle = shapely.get_coordinates(room.point_on_surface())[0]
            if canvas.shows(middle) and room.area > _NAMED_ROOM_MM2 * (sheet.scale / 1000) ** 2:
                canvas.label(middle, tr("closed"), "black")
        return canvas.svg()

    def _owned(self, sheet: Sheet) -> list[int]:
        owned = np.flatnonzero(sheet.owns(self._xy) | (len(self._sheets) == 1))
        return list(owned.tolist())

    def _link_cells(self, seq: int) -> list[str]:
        """The scan to align a stop to; and its other links, those with targets first."""
        links = [link for link in self._links if seq in (link.from_seq, link.to_seq)]
        links.sort(key=lambda link: (not link.needs_targets, -link.overlap))
        names = {}
        for link in links:
            other = link.from_seq + link.to_seq - seq
            names[other] = f"{other} ({tr('needs targets')})" if link.needs_targets else str(other)
        earlier = self._stops[seq - 1].align_to
        if earlier is None:
            align_to = tr("first scan") if seq <= len(self._plan.stops) else ""
        else:
            align_to = names.pop(earlier)
        return [strong(align_to), listed(list(names.values()), _MOST_LINKS)]

    def _stop_table(self, sheet: Sheet) -> list[str]:
        has_links = bool(self._links)
        has_sheets = len(self._sheets) > 1
        count = len(self._plan.stops)
        head = ["", tr("Stop"), tr("First tape"), tr("Second tape")]
        head += [tr("Align to"), tr("Also linked to")] * has_links
        head += [tr("Leg (m)"), *[tr("Then sheet")] * has_sheets, "X", "Y"]
        rows = []
        for i in self._owned(sheet):
            stop = self._stops[i]
            tapes = [unbroken(tape.words()) for tape in self._tapes[i]] or [unbroken("")] * 2
            onward = self._xy[i + 1 : i + 2] if i + 1 < count else self._xy[:0]
            then = [
                str(n)
                for n, s in enumerate(self._sheets, 1)
                if s is not sheet and s.owns(onward).any()
            ]
            row = [TICK_BOX if i < count else tr("done"), i + 1, *tapes]
            row += [*self._link_cells(i + 1) * has_links, number(stop.leg_m, ".1f") * (i < count)]
            rows.append([*row, *(then or [""]) * has_sheets, *self._place(stop.point)])
        return [table(head, rows)] if rows else []

    def _overview(self) -> list[str]:
        canvas = self._floor(whole_sheet(self._plan.floor), False)
        canvas.index(self._sheets)
        owned = [self._owned(sheet) for sheet in self._sheets]
        return [canvas.svg(), sheet_index(owned)]

    def _costs(self) -> str:
        plan = self._plan
        costs = plan.view_cost * plan.views, plan.travel_cost * plan.length_m, plan.total_cost
        head = [
            "",
            tr("Cost of stops"),
            tr("Cost of walking"),
            tr("Total cost"),
            tr("Proven lower bound"),
        ]
        figures = [*costs, plan.lower_bound]
        rows = [
            [tr("Cost"), *("" if each is None else number(each, ".1f") for each in figures)],
            [
                tr("Time") if self._is_survey else tr("Time, if costs are seconds"),
                *("" if each is None else duration(each) for each in figures),
            ],
        ]
        home = plan.length_m - (plan.stops[-1].dist_m if plan.stops else 0)
        x, y = self._place(shapely.get_point(plan.route, 0))
        start = tr(
            "The start is at X {x}, Y {y}. The way back to it is {length:.1f} m.",
            x=x,
            y=y,
            length=abs(home),
        )
        return block([tag("p", start), table(head, rows)], "whole")

    def _unseen(self) -> list[str]:
        # A survey leaves crumbs by design, which the sheets show well enough.
        rows = [
            [wall_id, *self._place(wall.line.centroid), number(wall.length_m, ".2f"), wall.reason]
            for wall_id, wall in enumerate(self._plan.walls, 1)
            if not wall.seen and wall.length_m >= _CRUMB_M * self._is_survey
        ]
        head = [tr("Wall"), "X", "Y", tr("Length (m)"), tr("Why it is unseen")]
        return [tag("h3", tr("Unseen walls")), table(head, rows)] if rows else []

    def parts(self, settings: Common, key: str) -> list[str]:
        """One sheet and then the facts; or an overview, the facts, and then the sheets."""
        skipped = ("max_wall_length",) * self._is_survey
        facts = [*warnings(self._plan.warnings), self._costs(), settings_table(settings, skipped)]
        if len(self._sheets) == 1:
            (sheet,) = self._sheets
            return [self._map(sheet), key, *self._stop_table(sheet), *facts, *self._unseen()]
        parts = [*self._overview(), *facts, *self._unseen()]
        for rank, sheet in enumerate(self._sheets, 1):
            title = tr("Sheet {number} of {count}", number=rank, count=len(self._sheets))
            parts.append(
                block([tag("h3", title), self._map(sheet), key, *self._stop_table(sheet)], "sheet")
            )
        return parts


def _key(is_survey: bool, crs: str) -> str:
    sentences = [
        tr(
            "The square is the start, and each dot a stop. Dotted lines are tapes, in metres: "
            "square to a wall, or to a corner. A wall has the colour of its stop, or red if it is "
            "unseen. Grey areas are closed rooms."
        ),
    ]
    if is_survey:
        sentences.append(tr("Dashed orange links need targets. Grey stops are already done."))
    if crs:
        sentences.append(tr("Coordinates: {crs}.", crs=crs))
    else:
        sentences.append(tr("Coordinates and north are the drawing's."))
    return tag("p", " ".join(sentences), ' class="key"')


def floor_report(
    outcomes: Sequence[Outcome], settings: Sequence[Common], title: str, crs: str, monitor: Monitor
) -> str:
    """The file for a run. ``title`` and ``crs`` name the input layer and its coordinates."""
    sections = []
    for outcome, own in zip(outcomes, settings):
        floor = outcome.floor
        plan = outcome.plan
        parts = [tag("h2", tr("Plan {id}, feature {name}", id=floor.plan_id, name=floor.name))]
        if plan is not None and isinstance(floor, Floor):
            parts += _FloorPages(plan, floor.frame, monitor).parts(
                own, _key(isinstance(plan, Survey), crs)
            )
        else:
            parts += warnings(outcome.messages)
        sections.append(parts)
    summary = Totals.of(outcome.plan for outcome in outcomes).sentences()
    return document(tr("Inspection plan: {title}", title=title), summary, sections)
