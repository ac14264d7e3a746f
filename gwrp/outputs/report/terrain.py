"""The report on a plan on terrain."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.messages import number, tr
from ...base.progress import Monitor
from ...base.terrain_settings import TerrainSettings
from ...geometry.frame import DESCRIBED_M, Frame
from ...graphics import palette
from ...graphics.shading import COLOURS, outline, shaded
from ...plan import TerrainPlan
from ..paper.document import (
    TICK_BOX,
    Block,
    Cell,
    Document,
    Figures,
    Heading,
    Paragraph,
    Section,
    Table,
    TitleBlock,
    Tone,
)
from ..paper.figure import WHITE, Pen
from ..summary import duration
from ..terrain_tables import terrain_summary
from .canvas import Canvas
from .job import JobInfo, printing_advice, settings_table, sheet_index, unit_name, warnings
from .profile import height_profile
from .sheets import Sheet, detail_sheets, whole_sheet

_PATH_PEN = Pen(palette.PATH, 0.2, (1, 0.4))
_BARRIER_PEN = Pen(palette.BARRIER, 0.3)
#: The route lies on a white band, so that it shows on dark ground.
_HALO_PEN = Pen(WHITE, 0.9)


class _TerrainSheets:
    def __init__(self, plan: TerrainPlan, frame: Frame, job: JobInfo, monitor: Monitor) -> None:
        self._plan = plan
        self._frame = frame
        self._job = job
        self._monitor = monitor
        self._stops = [*plan.stops, *plan.done]
        self._picture = shaded(plan.heights, plan.seen, plan.transform)
        self._xy = shapely.get_coordinates([stop.point for stop in self._stops])
        self._sheets = detail_sheets(
            outline(plan.heights, plan.transform), self._xy, plan.route, np.inf
        )
        legs = np.cumsum([stop.leg_cost for stop in plan.stops])
        self._arrivals = legs + plan.view_cost * np.arange(len(legs))

    def _ground(self, sheet: Sheet, is_detailed: bool) -> Canvas:
        self._monitor.check()
        canvas = Canvas(sheet)
        x, a, b, y, d, e = self._plan.transform
        canvas.picture(self._picture, COLOURS, np.array([(x, y), (x + a, y + d), (x + b, y + e)]))
        canvas.draw(self._plan.paths, _PATH_PEN)
        canvas.draw(self._plan.no_walk, _BARRIER_PEN)
        canvas.draw([self._plan.route], _HALO_PEN)
        canvas.route(self._plan.route, is_detailed)
        start, end = shapely.get_coordinates(self._plan.route)[[0, -1]]
        if (start != end).any():
            canvas.end(end)
        canvas.start(start)
        return canvas

    def _map(self, sheet: Sheet) -> Figures:
        canvas = self._ground(sheet, True)
        count = len(self._plan.stops)
        shown = [i for i, xy in enumerate(self._xy) if canvas.shows(xy)]
        colours = {i: palette.colour_of(i + 1) if i < count else palette.DONE for i in shown}
        for i in shown:
            canvas.dot(self._xy[i], colours[i])
        for i in shown:
            canvas.badge(self._xy[i], str(i + 1), colours[i], self._xy.mean(axis=0))
        return Figures([canvas.figure()])

    def _owned(self, sheet: Sheet) -> list[int]:
        return list(np.flatnonzero(sheet.owns(self._xy)).tolist())

    def _stop_table(self, indices: list[int]) -> list[Block]:
        head = [
            "",
            tr("Stop"),
            tr("Arrive after"),
            tr("Leg (m)"),
            tr("Climb (m)"),
            tr("Height (m)"),
        ]
        head += [tr("Face (degrees)"), tr("Newly seen (%)")]
        head += [f"{axis} ({unit_name(self._frame, self._job.crs)})" for axis in "XY"]
        rows = []
        decimals = f".{self._frame.decimals(DESCRIBED_M)}f"
        for i in indices:
            stop = self._stops[i]
            point = self._frame.to_world(self._stops[i].point)
            row: list[Cell | str] = [tr("done"), str(i + 1), "", "", ""]
            if i < len(self._plan.stops):
                leg = [number(value, ".0f") for value in (stop.leg_m, stop.leg_climb_m)]
                row = [
                    TICK_BOX,
                    str(i + 1),
                    Cell(duration(self._arrivals[i]), is_unbroken=True),
                    *leg,
                ]
            row += [number(stop.z, ".0f"), number(stop.heading, ".0f"), number(stop.new_pct, ".1f")]
            rows.append([*row, number(point.x, decimals), number(point.y, decimals)])
        return [Table(head, rows)] if rows else []

    def _title(self, sheet: Sheet, name: str) -> list[Block]:
        plan = self._plan
        job = self._job
        first = [(tr("File"), job.file or "\N{EN DASH}"), (tr("Date"), str(job.day))]
        second = [
            (tr("Scale"), tr("1 : {scale}", scale=sheet.scale)),
            (tr("Stops"), str(len(plan.stops))),
            (tr("Time on site"), duration(plan.total_cost)),
            (tr("Sheet"), name),
        ]
        partial = tr("This plan is partial. The last page says what is missing.")
        return [
            TitleBlock(job.title, [first, second]),
            *warnings([partial] if plan.shortfalls else []),
        ]

    def _key(self) -> Paragraph:
        key = tr(
            "The square is the start, and each dot a stop. Green ground is seen, and red unseen. "
            "Paths are dashed brown, and barriers blue. Times take the costs as seconds."
        )
        if self._job.crs:
            key += " " + tr("Coordinates: {crs}.", crs=self._job.crs)
        return Paragraph(key, Tone.SMALL)

    def pages(self) -> list[list[Block]]:
        """As for a floor, with the profile under the first map."""
        plan = self._plan
        profile = [Figures([height_profile(plan)])] if plan.length_m else []
        count = len(self._sheets)
        owned = [self._owned(sheet) for sheet in self._sheets]
        pages = []
        if count == 1:
            owned = [list(range(len(self._stops)))]
        else:
            whole = whole_sheet(outline(plan.heights, plan.transform))
            overview = self._ground(whole, False)
            overview.index(self._sheets, [tr("Sheet {number}", number=i + 1) for i in range(count)])
            title = self._title(whole, tr("Overview"))
            index = sheet_index([[i + 1 for i in own] for own in owned])
            pages.append([*title, Figures([overview.figure()]), index, *profile])
        for rank, (sheet, own) in enumerate(zip(self._sheets, owned), 1):
            blocks = self._title(sheet, tr("{number} of {count}", number=rank, count=count))
            blocks += [self._map(sheet), self._key(), *(profile if count == 1 else ())]
            pages.append([*blocks, *self._stop_table(own)])
        return pages


def terrain_report(plan: TerrainPlan, frame: Frame, job: JobInfo, monitor: Monitor) -> Document:
    """For a plan in the frame's metres."""
    last: list[Block] = [
        Heading(tr("Costs, proofs and remarks")),
        Paragraph(" ".join(terrain_summary(plan))),
        *warnings(plan.warnings),
        *map(Paragraph, plan.notes),
        *settings_table(TerrainSettings, dict(plan.settings), [] if plan.paths else ["off_path"]),
        printing_advice(),
    ]
    pages = [*_TerrainSheets(plan, frame, job, monitor).pages(), last]
    return Document(job.title, [Section(job.title, blocks) for blocks in pages])
