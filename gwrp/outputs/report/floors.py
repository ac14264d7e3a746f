"""The report on plans and surveys of floors: sheets to work from, and then costs and proofs."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...base.messages import number, tr
from ...base.progress import Monitor
from ...base.settings import Settings
from ...base.survey_settings import SurveySettings
from ...batch.jobs import Outcome
from ...building import share_a_level
from ...inputs.floors import Floor
from ...plan import Plan, Survey
from ..paper.document import (
    Block,
    Document,
    Heading,
    Paragraph,
    Section,
    Table,
)
from ..summary import Totals, duration
from .building import Directions, at_a_glance, storey_titles
from .floor_sheets import SURROUNDINGS_M, FloorSheets
from .job import JobInfo, printing_advice, settings_table, unit_name, warnings

#: A survey's unseen stretches are listed from this many metres up.
_CRUMB_M = 0.5


def _plan_name(outcome: Outcome) -> str:
    floor = outcome.floor
    if outcome.floors:
        return tr("Plan {id}, of {count} floors", id=floor.plan_id, count=len(outcome.floors))
    return tr("Plan {id}, feature {name}", id=floor.plan_id, name=floor.name)


def _costs(plan: Plan) -> Table:
    head = [tr("Cost of stops"), tr("Cost of walking"), tr("Total cost")]
    figures = [plan.view_cost * plan.views, plan.travel_cost * plan.length_m, plan.total_cost]
    if plan.lower_bound is not None:
        head.append(tr("Proven lower bound"))
        figures.append(plan.lower_bound)
    time = tr("Time") if isinstance(plan, Survey) else tr("Time, if costs are seconds")
    rows = [[tr("Cost"), *(number(each, ".1f") for each in figures)]]
    return Table(["", *head], [*rows, [time, *map(duration, figures)]])


def _unseen(outcome: Outcome, job: JobInfo) -> list[Block]:
    # A survey leaves crumbs by design, which the sheets show well enough.
    shortest = _CRUMB_M if isinstance(outcome.plan, Survey) else 0
    frame = outcome.storeys[0][0].frame
    storeys = zip(storey_titles(outcome), outcome.storeys)
    walls = [(title, wall) for title, (_, plan) in storeys for wall in plan.walls]
    rows = [
        [
            *([title] if outcome.floors else []),
            str(i),
            *(number(value, f".{frame.decimals()}f") for value in wall.line.centroid.coords[0]),
            number(wall.length_m, ".2f"),
            wall.reason or "",
        ]
        for i, (title, wall) in enumerate(walls, 1)
        if not wall.seen and wall.length_m >= shortest
    ]
    unit = unit_name(frame, job.crs)
    head = [tr("Level")] if outcome.floors else []
    head += [tr("Wall"), f"X ({unit})", f"Y ({unit})", tr("Length (m)"), tr("Why it is unseen")]
    return [Heading(tr("Unseen walls")), Table(head, rows)] if rows else []


def _settings(plans: Sequence[Plan]) -> list[Block]:
    """Once for all plans that had the same."""
    blocks = list[Block]()
    for is_survey, values in dict.fromkeys((isinstance(p, Survey), p.settings) for p in plans):
        if is_survey:
            blocks += settings_table(SurveySettings, dict(values), ["max_wall_length"])
        else:
            blocks += settings_table(Settings, dict(values))
    return blocks


class _Neighbours:
    """Finds the floors that lie beside one, on its level."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        storeys = [storey for outcome in outcomes for storey in outcome.storeys]
        self.floors = [floor for floor, _ in storeys]
        self._outlines = np.array([plan.floor for _, plan in storeys], object)
        self._tree = shapely.STRtree(self._outlines)

    def of(self, floor: Floor, outline: Polygon) -> list[Polygon]:
        near = np.sort(self._tree.query(floor.frame.world_box(floor.polygon, SURROUNDINGS_M)))
        beside = [i for i in near if share_a_level(self.floors[i].level, floor.level)]
        return [e for e in self._outlines[beside] if not e.relate_pattern(outline, "2********")]


def _sheets(
    outcome: Outcome, neighbours: _Neighbours, job: JobInfo, monitor: Monitor
) -> list[Section]:
    directions = Directions(outcome)
    sections = []
    for storey in directions.storeys:
        floor, plan = outcome.storeys[storey]
        others = [each for each in neighbours.floors if each.plan_id != floor.plan_id]
        is_alone = all(each.level != floor.level for each in others)
        is_named = floor.level is not None or floor.level_name or outcome.floors
        names = [directions.titles[storey] if is_named else ""]
        names.append("" if is_alone else tr("plan {id}", id=floor.plan_id))
        name = ", ".join(filter(None, names))
        beside = neighbours.of(floor, plan.floor)
        sections += FloorSheets(outcome, storey, directions, name, beside, job, monitor).sections()
    return sections


def floor_report(outcomes: Sequence[Outcome], job: JobInfo, monitor: Monitor) -> Document:
    """A building at a glance, the sheets of each floor that has a plan, and the last page."""
    neighbours = _Neighbours(outcomes)
    sections = at_a_glance(outcomes, job)
    facts = list[Block]()
    for outcome in outcomes:
        facts += [Heading(_plan_name(outcome)), *warnings(outcome.messages)]
        if outcome.plan is not None:
            sections += _sheets(outcome, neighbours, job, monitor)
            facts += [_costs(outcome.plan), *_unseen(outcome, job)]
    summary = Paragraph(" ".join(Totals.of(outcome.plan for outcome in outcomes).sentences()))
    doubts = [Heading(tr("Doubts about the drawing")), *warnings(job.doubts)] if job.doubts else []
    last = [Heading(tr("Costs, proofs and remarks")), summary, *doubts, *facts]
    last += [*_settings([each.plan for each in outcomes if each.plan]), printing_advice()]
    return Document(job.title, [*sections, Section(job.title, last)])
