"""What a report says of a building: all of it at a glance, and the way from floor to floor."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

import shapely
from shapely import Point, Polygon

from ...base.messages import number, tr
from ...batch.jobs import Outcome
from ...building import LIFT, RAMP
from ...inputs.floors import Floor
from ...plan import Plan, PlannedStair, Stretch, Survey
from ..paper.document import Block, Cell, Heading, Paragraph, Section, Table, TitleBlock
from ..summary import Totals, duration
from .job import JobInfo, number_ranges, warnings


class StairSign(NamedTuple):
    """What a map says at an end of a stair."""

    point: Point
    is_up: bool
    words: str


def stop_numbers(plan: Plan) -> list[int]:
    """Those of its stops, and then of its done ones."""
    count = len(plan.stops) + len(getattr(plan, "done", ()))
    return list(getattr(plan, "numbers", ()) or range(1, count + 1))


def _stair_name(stair: PlannedStair) -> str:
    if stair.kind == LIFT:
        return tr("lift {name}", name=stair.label)
    return (
        tr("ramp {name}", name=stair.label)
        if stair.kind == RAMP
        else tr("stair {name}", name=stair.label)
    )


def storey_titles(outcome: Outcome) -> list[str]:
    """Floors that would have the same get a number."""
    titles = [floor.title for floor, _ in outcome.storeys]
    return [
        f"{title} ({titles[: i + 1].count(title)})" if titles.count(title) > 1 else title
        for i, title in enumerate(titles)
    ]


class Directions:
    """Where to go between the stops of one plan. Its storeys go by their index."""

    def __init__(self, outcome: Outcome) -> None:
        plan = outcome.plan
        self._stretches: Sequence[Stretch] = getattr(plan, "stretches", ())
        self._stairs = {stair.stair_id: stair for stair in getattr(plan, "stairs", ())}
        self.titles = storey_titles(outcome)
        ends = shapely.points(shapely.get_coordinates(plan and plan.route)[[0, -1]])
        #: The points at which the walk begins and ends, and their storeys.
        self.start, self.end = ends
        self.first_storey = self._stretches[0].storey if self._stretches else 0
        self.last_storey = self._stretches[-1].storey if self._stretches else 0
        self.is_open = self.first_storey != self.last_storey or self.start != self.end
        self.shifts = self._stretches[-1].shift if self._stretches else 1

    @property
    def storeys(self) -> list[int]:
        """In the order in which work on them begins."""
        worked = (stretch.storey for stretch in self._stretches if stretch.n_stops)
        return list(dict.fromkeys([*worked, *range(len(self.titles))]))

    def _to(self, storey: int, is_up: bool) -> str:
        title = self.titles[storey]
        return tr("up to {floor}", floor=title) if is_up else tr("down to {floor}", floor=title)

    def signs(self, storey: int) -> list[StairSign]:
        """At the stairs that are taken, each with its name if there are several."""
        taken = {stretch.stair_id for stretch in self._stretches}
        signs = []
        for stair in (self._stairs[key] for key in self._stairs if key in taken):
            foot, head = shapely.points(stair.line.coords)
            name = f"{_stair_name(stair)}: " if len(self._stairs) > 1 else ""
            if stair.lower == storey:
                signs.append(StairSign(foot, True, name + self._to(stair.upper, True)))
            if stair.upper == storey:
                signs.append(StairSign(head, False, name + self._to(stair.lower, False)))
        return signs

    def on_stair(self, stair_id: int) -> list[str]:
        """In the place of the two tapes of a stop on it."""
        stair = self._stairs[stair_id]
        return [tr("On {stair}", stair=_stair_name(stair)), tr("between its ends")]

    def _by_stairs(self, storey: int, onward: Sequence[Stretch]) -> str:
        """To the last of these stretches."""
        stair = self._stairs.get(onward[0].stair_id or 0) if onward else None
        if stair is None:
            return ""
        last = onward[-1].storey
        way = self._to(last, last > storey if last != storey else stair.lower == storey)
        return f"{way} ({_stair_name(stair)})" if len(self._stairs) > 1 else way

    def after_stops(self) -> dict[int, str]:
        """By its number, what follows a stop that is the last of its stretch."""
        found = {}
        stretches = self._stretches
        for rank, seq in enumerate(accumulate(stretch.n_stops for stretch in stretches)):
            here = stretches[rank]
            onward = [later for later in stretches[rank + 1 :] if later.shift == here.shift]
            worked = next((i for i, later in enumerate(onward) if later.n_stops), None)
            words = [self._by_stairs(here.storey, onward[: None if worked is None else worked + 1])]
            if worked is None and here.shift < self.shifts:
                words.append(tr("back to the start: end of shift {number}", number=here.shift))
            elif worked is None:
                words.append(tr("to the end") if self.is_open else tr("back to the start"))
            if here.n_stops:
                found[seq] = ", ".join(filter(None, words))
        return found


def _hours(cost: float) -> list[str]:
    return [duration(cost), number(cost / 3600, ".1f")]


def _area(floor: Floor, plan: Plan) -> float:
    voids = shapely.union_all([Polygon(), *getattr(plan, "voids", ())])
    return float(floor.polygon.difference(floor.frame.to_local(voids)).area)


def _storey_table(outcomes: Sequence[Outcome]) -> Table:
    rows: list[Sequence[Cell | str]] = []
    for outcome in outcomes:
        for title, (floor, plan) in zip(storey_titles(outcome), outcome.storeys):
            name = title if len(outcomes) == 1 else f"{title}, " + tr("plan {id}", id=floor.plan_id)
            seen = number(getattr(plan, "seen_pct", 100), ".1f")
            numbers = number_ranges(stop_numbers(plan)[: len(plan.stops)])
            sizes = [number(_area(floor, plan), ".0f"), str(len(plan.stops)), numbers]
            rows.append(
                [name, *sizes, number(plan.length_m, ".0f"), seen, *_hours(plan.total_cost)]
            )
    totals = Totals.of(outcome.plan for outcome in outcomes)
    area = sum(_area(*storey) for outcome in outcomes for storey in outcome.storeys)
    sums = [tr("In all"), number(area, ".0f"), str(totals.views), "", number(totals.length, ".0f")]
    sums += [number(totals.seen_pct, ".1f"), *_hours(totals.cost)]
    head = [tr("Level"), tr("Area (m²)"), tr("Stops"), tr("Numbers"), tr("Walk (m)")]
    head += [tr("Seen (%)"), tr("Time"), tr("Hours")]
    return Table(head, [*rows, [Cell(text, is_bold=True) for text in sums]])


def _shift_table(outcome: Outcome, plan: Survey) -> Table:
    titles = storey_titles(outcome)
    rows = []
    for shift, group in groupby(plan.stretches, lambda stretch: stretch.shift):
        stretches = list(group)
        made = [seq for seq, stop in enumerate(plan.stops, 1) if stop.shift == shift]
        levels = ", ".join(dict.fromkeys(titles[each.storey] for each in stretches if each.n_stops))
        length = sum(each.length_m for each in stretches)
        cost = plan.view_cost * sum(each.views for each in stretches) + plan.travel_cost * length
        sizes = [str(len(made)), number_ranges(made), number(length, ".0f")]
        rows.append([str(shift), levels, *sizes, *_hours(cost)])
    head = [tr("Shift"), tr("Levels"), tr("Stops"), tr("Numbers"), tr("Walk (m)")]
    return Table([*head, tr("Time"), tr("Hours")], rows)


def _stair_table(outcome: Outcome, plan: Survey) -> list[Block]:
    titles = storey_titles(outcome)
    rows = []
    for stair in plan.stairs:
        times = sum(stretch.stair_id == stair.stair_id for stretch in plan.stretches)
        made = [seq for seq, stop in enumerate(plan.stops, 1) if stop.stair_id == stair.stair_id]
        ends = [titles[stair.lower], titles[stair.upper], number(stair.length_m, ".1f")]
        if times:
            rows.append([_stair_name(stair), *ends, str(times), number_ranges(made)])
    head = ["", tr("From"), tr("Up to"), tr("Length (m)"), tr("Times walked"), tr("Stops on it")]
    return [Heading(tr("Stairs")), Table(head, rows)] if rows else []


def at_a_glance(outcomes: Sequence[Outcome], job: JobInfo) -> list[Section]:
    """The first page, if any plan has several floors or shifts."""
    planned = [outcome for outcome in outcomes if outcome.plan]
    surveys = [(each, each.plan) for each in planned if isinstance(each.plan, Survey)]
    surveys = [(outcome, plan) for outcome, plan in surveys if plan.stretches[1:] or plan.storeys]
    if not surveys:
        return []
    totals = Totals.of(outcome.plan for outcome in outcomes)
    figures = [
        (tr("Date"), str(job.day)),
        (tr("Floors"), str(sum(len(outcome.storeys) for outcome in planned))),
        (tr("Stops"), str(totals.views)),
        (tr("Time on site"), duration(totals.cost)),
        (tr("Sheet"), tr("At a glance")),
    ]
    cautions = list(job.cautions)
    if totals.failed or any(plan.status == "partial" for plan in totals.surveys):
        cautions.append(tr("This plan is partial. The last page says what is missing."))
    blocks: list[Block] = [TitleBlock(job.title, [figures])]
    blocks += warnings([" ".join(cautions)] if cautions else [])
    blocks += [Heading(tr("By storey")), _storey_table(planned)]
    for outcome, plan in surveys:
        if len(surveys) > 1:
            blocks.append(Paragraph(tr("Plan {id}", id=outcome.floor.plan_id)))
        if plan.stretches:
            blocks += [Heading(tr("By shift")), _shift_table(outcome, plan)]
        blocks += _stair_table(outcome, plan)
    return [Section(job.title, blocks)]
