"""The report on plans and surveys of floors: sheets to work from, and then costs and proofs."""

from __future__ import annotations

import string
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...base.messages import number, tr
from ...base.parameters import parameters_of
from ...base.progress import Monitor
from ...base.settings import Settings
from ...base.survey_settings import SurveySettings
from ...batch.jobs import Outcome
from ...building import share_a_level
from ...inputs.floors import Floor
from ...plan import Plan, Survey, moved
from ..paper.document import (
    TICK_BOX,
    Block,
    Cell,
    Document,
    Figures,
    Heading,
    Paragraph,
    Section,
    Steps,
    Table,
    TitleBlock,
    Tone,
)
from ..summary import Totals, duration
from .floor_map import FloorMap
from .job import JobInfo, printing_advice, settings_table, sheet_index, unit_name, warnings
from .preparations import preparations
from .sheets import Sheet, detail_sheets, insets, whole_sheet

#: A survey's unseen stretches are listed from this many metres up.
_CRUMB_M = 0.5
#: The usual tape is at least so many millimetres long on paper.
_USUAL_TAPE_MM = 4.0
#: What lies this near a floor is drawn with it.
_SURROUNDINGS_M = 3.0
_INSETS_PER_ROW = 2


def _plan_name(outcome: Outcome) -> str:
    floor = outcome.floor
    return tr("Plan {id}, feature {name}", id=floor.plan_id, name=floor.name)


class _FloorSheets:
    """The part of the report on one floor. ``part`` names it, if its level has several."""

    def __init__(
        self,
        plan: Plan,
        floor: Floor,
        part: str,
        others: Sequence[Polygon],
        job: JobInfo,
        monitor: Monitor,
    ) -> None:
        frame = floor.frame
        self._plan = moved(plan, frame.to_local)
        self._survey = self._plan if isinstance(self._plan, Survey) else None
        self._frame = frame
        self._job = job
        level = "" if floor.level is None else str(floor.level)
        self._level = ", ".join(filter(None, [floor.level_name or level, part]))
        is_bare = level and not floor.level_name
        where = tr("Level {level}", level=self._level) if is_bare else self._level
        self._footer = " · ".join(filter(None, [job.title, where]))
        around = frame.world_box(self._plan.floor, _SURROUNDINGS_M)
        drawing, others = (
            frame.to_local(np.array(each, object)[shapely.intersects(around, each)])
            for each in (job.drawing, others)
        )
        self._map = FloorMap(
            self._plan, drawing, job.page and job.page.local(frame), others, monitor
        )
        longer = [max(tape.length for tape in pair) for pair in self._map.tapes if pair]
        coarsest = 1000 * max(float(np.median(longer or [1])), 1) / _USUAL_TAPE_MM
        self._sheets = detail_sheets(self._plan.floor, self._map.xy, self._plan.route, coarsest)
        self._unit = unit_name(frame, job.crs)

    def _place(self, local: shapely.Point) -> list[str]:
        point = self._frame.to_world(local)
        return [number(value, f".{self._frame.decimals()}f") for value in (point.x, point.y)]

    def _owned(self, sheet: Sheet) -> list[int]:
        owned = np.flatnonzero(sheet.owns(self._map.xy) | (len(self._sheets) == 1))
        return list(owned.tolist())

    def _title(self, sheet: Sheet, name: str) -> list[Block]:
        plan = self._plan
        job = self._job
        device = tr("Each wall whole from one stop")
        if self._survey:
            known = dict(plan.settings).get("device")
            device = "" if known is None else parameters_of(SurveySettings)["device"].shown(known)
        first = [(tr("File"), job.file), (tr("Level"), self._level), (tr("Device"), device)]
        second = [
            (tr("Date"), str(job.day)),
            (tr("Scale"), tr("1 : {scale}", scale=sheet.scale)),
            (tr("Stops"), str(len(plan.stops))),
            (
                tr("Time on site") if self._survey else tr("Time, if costs are seconds"),
                duration(plan.total_cost),
            ),
            (tr("Sheet"), name),
        ]
        if self._survey and self._survey.spacing_mm:
            spacing = tr("{length} mm", length=number(self._survey.spacing_mm, ".1f"))
            first.append((tr("Worst point spacing"), spacing))
        cautions = list(job.cautions)
        if plan.status == "partial":
            cautions.append(tr("This plan is partial. The last page says what is missing."))
        rows = [
            [(label, value or "\N{EN DASH}") for label, value in row] for row in (first, second)
        ]
        return [TitleBlock(job.title, rows), *warnings([" ".join(cautions)] if cautions else [])]

    def _preparations(self) -> list[Block]:
        x, y = self._place(shapely.get_point(self._plan.route, 0))
        start = tr("Start at the square: X {x}, Y {y} ({unit}).", x=x, y=y, unit=self._unit)
        return [Heading(tr("Before you start")), Steps(preparations(self._plan, start))]

    def _alignment(self, index: int) -> Cell:
        earlier = self._map.stops[index].align_to
        if earlier is None:
            return Cell(tr("first scan") if index < len(self._plan.stops) else "", is_bold=True)
        links = self._survey.links if self._survey else ()
        pair = {index + 1, earlier}
        if any(link.needs_targets for link in links if {link.from_seq, link.to_seq} == pair):
            return Cell(f"{earlier} ({tr('needs targets')})", is_bold=True)
        return Cell(str(earlier), is_bold=True)

    def _next_sheet(self, sheet: Sheet, index: int) -> str:
        onward = self._map.xy[index + 1 : len(self._plan.stops)][:1]
        numbers = (
            n for n, s in enumerate(self._sheets, 1) if s is not sheet and s.owns(onward).any()
        )
        return str(next(numbers, ""))

    def _stop_table(self, sheet: Sheet) -> list[Block]:
        """With only the columns that this plan has any use for."""
        indices = self._owned(sheet)
        stops = [self._map.stops[i] for i in indices]
        count = len(self._plan.stops)
        tapes = [[tape.words() for tape in self._map.tapes[i]] or ["", ""] for i in indices]
        places = [self._place(stop.point) for stop in stops]
        columns: dict[str, Sequence[Cell | str]] = {
            "": [TICK_BOX if i < count else tr("done") for i in indices],
            tr("Stop"): [Cell(str(i + 1), is_bold=True) for i in indices],
        }
        if self._survey and any(room.name for room in self._survey.rooms):
            columns[tr("Room")] = [stop.room or "" for stop in stops]
        columns[tr("First tape")] = [pair[0] for pair in tapes]
        columns[tr("Second tape")] = [pair[1] for pair in tapes]
        if self._survey and self._survey.links:
            columns[tr("Align to")] = [self._alignment(i) for i in indices]
        if any(stop.headings for stop in stops):
            turns = ([number(heading, ".0f") for heading in stop.headings] for stop in stops)
            columns[tr("Face (degrees)")] = [", ".join(each) for each in turns]
        if len(self._sheets) > 1:
            columns[tr("Then sheet")] = [self._next_sheet(sheet, i) for i in indices]
        for axis, name in enumerate("XY"):
            columns[f"{name} ({self._unit})"] = [Cell(xy[axis], is_unbroken=True) for xy in places]
        return [Table(list(columns), list(zip(*columns.values())))] if indices else []

    def _key(self) -> Paragraph:
        crs = self._job.crs
        sentences = [tr("A tape is square to a wall, or straight to a corner.")]
        if not self._survey:
            sentences.append(tr("A wall has the colour of its stop."))
        elif self._survey.done:
            sentences.append(tr("Grey stops are already done."))
        if crs:
            sentences.append(tr("Coordinates: {crs}.", crs=crs))
        else:
            sentences.append(tr("Coordinates and north are the drawing's."))
        return Paragraph(" ".join(sentences), Tone.SMALL)

    def _maps(self, sheet: Sheet) -> tuple[Figures, list[Block]]:
        """The sheet's map, and its insets. A stop's tapes are drawn in only one of them."""
        xy = self._map.xy
        waiting = [i for i in self._owned(sheet) if i < len(self._plan.stops)]
        enlarged = insets(sheet, xy[self._owned(sheet)])
        letters = string.ascii_uppercase
        names = [letters[i % len(letters)] * (i // len(letters) + 1) for i in range(len(enlarged))]
        names = [tr("Inset {letter}", letter=letter) for letter in names]
        figures = []
        for name, inset in zip(names, enlarged):
            taped = [i for i in waiting if inset.owns(xy[[i]])[0]]
            waiting = [i for i in waiting if i not in taped]
            figures.append(self._map.detail(inset, taped, {}, name))
        rows = range(0, len(figures), _INSETS_PER_ROW)
        main = Figures([self._map.detail(sheet, waiting, dict(zip(names, enlarged)))])
        return main, [Figures(figures[first : first + _INSETS_PER_ROW]) for first in rows]

    def sections(self) -> list[Section]:
        """One sheet; or an overview, and then the sheets."""
        count = len(self._sheets)
        sections = []
        if count > 1:
            whole = whole_sheet(self._plan.floor)
            blocks = self._title(whole, tr("Overview"))
            blocks += [Figures([self._map.overview(whole, self._sheets)]), *self._preparations()]
            blocks.append(sheet_index([self._owned(sheet) for sheet in self._sheets]))
            sections.append(Section(self._footer, blocks))
        for rank, sheet in enumerate(self._sheets, 1):
            main, enlarged = self._maps(sheet)
            blocks = self._title(sheet, tr("{number} of {count}", number=rank, count=count))
            blocks += [main, *(self._preparations() if count == 1 else ())]
            blocks += [*self._stop_table(sheet), self._key(), *enlarged]
            sections.append(Section(self._footer, blocks))
        return sections

    def _costs(self) -> Table:
        plan = self._plan
        head = [tr("Cost of stops"), tr("Cost of walking"), tr("Total cost")]
        figures = [plan.view_cost * plan.views, plan.travel_cost * plan.length_m, plan.total_cost]
        if plan.lower_bound is not None:
            head.append(tr("Proven lower bound"))
            figures.append(plan.lower_bound)
        time = tr("Time") if self._survey else tr("Time, if costs are seconds")
        rows = [[tr("Cost"), *(number(each, ".1f") for each in figures)]]
        return Table(["", *head], [*rows, [time, *map(duration, figures)]])

    def _unseen(self) -> list[Block]:
        # A survey leaves crumbs by design, which the sheets show well enough.
        shortest = _CRUMB_M if self._survey else 0
        rows = [
            [
                str(i),
                *self._place(wall.line.centroid),
                number(wall.length_m, ".2f"),
                wall.reason or "",
            ]
            for i, wall in enumerate(self._plan.walls, 1)
            if not wall.seen and wall.length_m >= shortest
        ]
        places = f"X ({self._unit})", f"Y ({self._unit})"
        head = [tr("Wall"), *places, tr("Length (m)"), tr("Why it is unseen")]
        return [Heading(tr("Unseen walls")), Table(head, rows)] if rows else []

    def facts(self) -> list[Block]:
        """For the last page."""
        return [*warnings(self._plan.warnings), self._costs(), *self._unseen()]


def _settings(plans: Sequence[Plan]) -> list[Block]:
    """Once for all plans that had the same."""
    blocks = list[Block]()
    for is_survey, values in dict.fromkeys((isinstance(p, Survey), p.settings) for p in plans):
        if is_survey:
            blocks += settings_table(SurveySettings, dict(values), ["max_wall_length"])
        else:
            blocks += settings_table(Settings, dict(values))
    return blocks


def floor_report(outcomes: Sequence[Outcome], job: JobInfo, monitor: Monitor) -> Document:
    """The sheets of each floor that has a plan, and the last page."""
    planned = [(each.floor, each.plan) for each in outcomes if each.plan]
    floors = [floor for floor, _ in planned if isinstance(floor, Floor)]
    outlines = np.array([plan.floor for _, plan in planned], object)
    tree = shapely.STRtree(outlines)
    sections = []
    facts = list[Block]()
    for outcome in outcomes:
        floor = outcome.floor
        facts.append(Heading(_plan_name(outcome)))
        if outcome.plan is None or not isinstance(floor, Floor):
            facts += warnings(outcome.messages)
            continue
        near = np.sort(tree.query(floor.frame.world_box(floor.polygon, _SURROUNDINGS_M)))
        beside = [
            i
            for i in near
            if floors[i] is not floor and share_a_level(floors[i].level, floor.level)
        ]
        others = [
            e for e in outlines[beside] if not e.relate_pattern(outcome.plan.floor, "2********")
        ]
        is_alone = sum(each.level == floor.level for each in floors) == 1
        part = "" if is_alone else tr("plan {id}", id=floor.plan_id)
        sheets = _FloorSheets(outcome.plan, floor, part, others, job, monitor)
        sections += sheets.sections()
        facts += sheets.facts()
    summary = Paragraph(" ".join(Totals.of(outcome.plan for outcome in outcomes).sentences()))
    doubts = [Heading(tr("Doubts about the drawing")), *warnings(job.doubts)] if job.doubts else []
    last = [Heading(tr("Costs, proofs and remarks")), summary, *doubts, *facts]
    last += [*_settings([plan for _, plan in planned]), printing_advice()]
    return Document(job.title, [*sections, Section(job.title, last)])
