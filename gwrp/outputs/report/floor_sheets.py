"""The sheets of one floor, to work from."""

from __future__ import annotations

import string
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...base.messages import number, tr
from ...base.parameters import parameters_of
from ...base.progress import Monitor
from ...base.survey_settings import SurveySettings
from ...batch.jobs import Outcome
from ...plan import Survey, moved
from ..paper.document import (
    TICK_BOX,
    Block,
    Cell,
    Figures,
    Heading,
    Paragraph,
    Section,
    Steps,
    Table,
    TitleBlock,
    Tone,
)
from ..summary import duration
from .building import Directions
from .floor_map import FloorMap, Waymarks
from .job import JobInfo, sheet_index, unit_name, warnings
from .preparations import preparations
from .sheets import Sheet, detail_sheets, insets, whole_sheet

#: The usual tape is at least so many millimetres long on paper.
_USUAL_TAPE_MM = 4.0
#: What lies this near a floor is drawn with it.
SURROUNDINGS_M = 3.0
#: A stop on a stair has so much room round it on the sheet.
_STOP_ROOM_M = 0.2
_INSETS_PER_ROW = 2


class FloorSheets:
    """For one storey of a plan, which has this ``name`` and lies beside these ``others``."""

    def __init__(
        self,
        outcome: Outcome,
        storey: int,
        directions: Directions,
        name: str,
        others: Sequence[Polygon],
        job: JobInfo,
        monitor: Monitor,
    ) -> None:
        floor, plan = outcome.storeys[storey]
        frame = floor.frame
        self._is_partial = outcome.plan is not None and outcome.plan.status == "partial"
        self._directions = directions
        self._onward = directions.after_stops()
        self._plan = moved(plan, frame.to_local)
        self._survey = self._plan if isinstance(self._plan, Survey) else None
        self._frame = frame
        self._job = job
        self._level = name
        self._footer = " · ".join(filter(None, [job.title, name]))
        start, end = shapely.get_coordinates(frame.to_local([directions.start, directions.end]))
        self._waymarks = Waymarks(
            start=start if storey == directions.first_storey else None,
            end=end if directions.is_open and storey == directions.last_storey else None,
            signs=[e._replace(point=frame.to_local(e.point)) for e in directions.signs(storey)],
        )
        around = frame.world_box(self._plan.floor, SURROUNDINGS_M)
        drawing, others = (
            frame.to_local(np.array(each, object)[shapely.intersects(around, each)])
            for each in (job.drawing, others)
        )
        self._map = FloorMap(
            self._plan, drawing, job.page and job.page.local(frame), others, self._waymarks, monitor
        )
        longer = [max(tape.length for tape in pair) for pair in self._map.tapes if pair]
        coarsest = 1000 * max(float(np.median(longer or [1])), 1) / _USUAL_TAPE_MM
        on_stairs = [stop.point for stop in self._map.stops if stop.stair_id is not None]
        self._site = shapely.union_all([self._plan.floor, *shapely.buffer(on_stairs, _STOP_ROOM_M)])
        self._sheets = detail_sheets(self._site, self._map.xy, self._plan.route, coarsest)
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
        if self._is_partial:
            cautions.append(tr("This plan is partial. The last page says what is missing."))
        rows = [
            [(label, value or "\N{EN DASH}") for label, value in row] for row in (first, second)
        ]
        return [TitleBlock(job.title, rows), *warnings([" ".join(cautions)] if cautions else [])]

    def _preparations(self) -> list[Block]:
        start, end, _ = self._waymarks
        ends = []
        if start is not None:
            x, y = self._place(shapely.Point(start))
            ends.append(
                tr("Start at the square: X {x}, Y {y} ({unit}).", x=x, y=y, unit=self._unit)
            )
        if end is not None:
            x, y = self._place(shapely.Point(end))
            ends.append(tr("End at the diamond: X {x}, Y {y} ({unit}).", x=x, y=y, unit=self._unit))
        steps = preparations(self._plan, ends)
        return [Heading(tr("Before you start")), Steps(steps)] if steps else []

    def _alignment(self, index: int) -> Cell:
        earlier = self._map.stops[index].align_to
        if earlier is None:
            return Cell(tr("first scan") if index < len(self._plan.stops) else "", is_bold=True)
        links = self._survey.links if self._survey else ()
        pair = {self._map.numbers[index], earlier}
        if any(link.needs_targets for link in links if {link.from_seq, link.to_seq} == pair):
            return Cell(f"{earlier} ({tr('needs targets')})", is_bold=True)
        return Cell(str(earlier), is_bold=True)

    def _next_sheet(self, sheet: Sheet, index: int) -> str:
        onward = self._map.xy[index + 1 : len(self._plan.stops)][:1]
        numbers = (
            n for n, s in enumerate(self._sheets, 1) if s is not sheet and s.owns(onward).any()
        )
        return str(next(numbers, ""))

    def _tape_words(self, index: int) -> list[str]:
        stair_id = self._map.stops[index].stair_id
        if stair_id is not None:
            return self._directions.on_stair(stair_id)
        return [tape.words() for tape in self._map.tapes[index]] or ["", ""]

    def _stop_table(self, sheet: Sheet) -> list[Block]:
        """With only the columns that this plan has any use for."""
        indices = self._owned(sheet)
        stops = [self._map.stops[i] for i in indices]
        count = len(self._plan.stops)
        numbers = [self._map.numbers[i] for i in indices]
        tapes = [self._tape_words(i) for i in indices]
        places = [self._place(stop.point) for stop in stops]
        columns: dict[str, Sequence[Cell | str]] = {
            "": [TICK_BOX if i < count else tr("done") for i in indices],
            tr("Stop"): [Cell(str(seq), is_bold=True) for seq in numbers],
        }
        if self._directions.shifts > 1:
            columns[tr("Shift")] = [str(s.shift) * (i < count) for i, s in zip(indices, stops)]
        if self._survey and any(room.name for room in self._survey.rooms):
            columns[tr("Room")] = [stop.room or "" for stop in stops]
        columns[tr("First tape")] = [pair[0] for pair in tapes]
        columns[tr("Second tape")] = [pair[1] for pair in tapes]
        if any(stop.align_to for stop in self._map.stops):
            columns[tr("Align to")] = [self._alignment(i) for i in indices]
        if any(stop.headings for stop in stops):
            turns = ([number(heading, ".0f") for heading in stop.headings] for stop in stops)
            columns[tr("Face (degrees)")] = [", ".join(each) for each in turns]
        sheets = [self._next_sheet(sheet, i) for i in indices]
        if any(self._onward.get(seq) for seq in numbers):
            ways = [e and tr("Sheet {number}", number=e) for e in sheets]
            ways = [self._onward.get(seq) or way for seq, way in zip(numbers, ways)]
            columns[tr("Then")] = [Cell(way, is_bold=True) for way in ways]
        elif len(self._sheets) > 1:
            columns[tr("Then sheet")] = sheets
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
            whole = whole_sheet(self._site)
            blocks = self._title(whole, tr("Overview"))
            blocks += [Figures([self._map.overview(whole, self._sheets)]), *self._preparations()]
            numbers = self._map.numbers
            blocks.append(sheet_index([[numbers[i] for i in self._owned(e)] for e in self._sheets]))
            sections.append(Section(self._footer, blocks))
        for rank, sheet in enumerate(self._sheets, 1):
            main, enlarged = self._maps(sheet)
            blocks = self._title(sheet, tr("{number} of {count}", number=rank, count=count))
            blocks += [main, *(self._preparations() if count == 1 else ())]
            blocks += [self._key(), *self._stop_table(sheet), *enlarged]
            sections.append(Section(self._footer, blocks))
        return sections
