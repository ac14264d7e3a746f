"""A job in a few words."""

from __future__ import annotations

import math

import shapely

from ..base.messages import tr
from ..base.remarks import about
from ..batch.jobs import Outcome
from ..building import Level, share_a_level
from ..inputs.floors import Floor
from ..inputs.levels import level_titles
from ..outputs.summary import Totals, duration
from .job import Rows, SurveyJob, is_ticked

#: A door joins the rooms that are within so many of its widths from its middle.
_DOORWAY_REACH = 0.4


def _sides_m(floor: Floor) -> list[float]:
    a, b, c, *_ = floor.polygon.minimum_rotated_rectangle.exterior.coords
    return sorted([math.dist(a, b), math.dist(b, c)], reverse=True)


def floor_sentence(job: SurveyJob) -> str:
    """How large its floors are, in metres. Empty if it has none."""
    floors = job.layout.usable_floors
    if not floors:
        return ""
    length, width = _sides_m(max(floors, key=lambda floor: floor.polygon.area))
    return tr(
        "{count} floors with {area:.0f} m² in all. The largest is {length:.1f} m by {width:.1f} m.",
        singular="The floor is {length:.1f} m by {width:.1f} m, and has {area:.0f} m².",
        count=len(floors),
        area=sum(floor.polygon.area for floor in floors),
        length=length,
        width=width,
    )


def plan_figures(job: SurveyJob) -> list[tuple[str, str]]:
    """Each with its name. None if there is no plan."""
    surveys = job.result.surveys
    if not surveys:
        return []
    totals = Totals.of(surveys)
    links = tr("{count} groups", singular="all joined", count=1 + totals.groups - len(surveys))
    figures = [
        (tr("Stops"), str(totals.views)),
        (tr("Time"), duration(totals.cost)),
        (tr("Seen"), tr("{seen:.1f} %", seen=math.floor(10 * totals.seen_pct) / 10)),
    ]
    if totals.groups > len(surveys) or any(survey.links for survey in surveys):
        figures.append((tr("Links"), links))
    if (shifts := max((stop.shift for each in surveys for stop in each.stops), default=1)) > 1:
        figures.append((tr("Shifts"), str(shifts)))
    return figures


def _about_floor(job: SurveyJob, outcome: Outcome, message: str) -> str:
    return about(outcome.floor.name, message) if len(job.result.outcomes) > 1 else message


def broken_rules(job: SurveyJob) -> list[str]:
    """Why the plan is partial, or why a floor has none."""
    found = [job.result.failure] if job.result.failure else []
    for each in job.result.outcomes:
        messages = getattr(each.plan, "shortfalls", [each.failure])
        found += [_about_floor(job, each, message) for message in messages]
    return found


def plan_remarks(job: SurveyJob) -> list[str]:
    """Its other warnings."""
    broken = broken_rules(job)
    found = list(job.result.warnings)
    for each in job.result.outcomes:
        found += [_about_floor(job, each, message) for message in each.messages]
    return [message for message in found if message not in broken]


def _with_levels(job: SurveyJob, rows: Rows, names: list[str]) -> list[str]:
    titles: dict[Level, str] = dict(level_titles(job.layout.rows("floors")).items())
    return [
        f"{name}, {titles[row.level()]}" if len(titles) > 1 and row.level() in titles else name
        for row, name in zip(rows, names)
    ]


def _bare_room_names(job: SurveyJob) -> list[str]:
    rooms = enumerate(job.layout.rows("rooms"), 1)
    return [str(room.get("name") or tr("Room {number}", number=number)) for number, room in rooms]


def room_names(job: SurveyJob) -> list[str]:
    """Its name, or else its number, for each room."""
    return _with_levels(job, job.layout.rows("rooms"), _bare_room_names(job))


def door_names(job: SurveyJob) -> list[str]:
    """Its number, and the rooms that it joins, for each door."""
    names = _bare_room_names(job)
    levels = [room.level() for room in job.layout.rows("rooms")]
    rooms = shapely.STRtree([room.geometry for room in job.layout.rows("rooms")])
    found = []
    for number, door in enumerate(job.layout.rows("doors"), 1):
        reach = _DOORWAY_REACH * shapely.length(door.geometry)
        beside = rooms.query(shapely.buffer(shapely.centroid(door.geometry), reach), "intersects")
        joined = " / ".join(
            names[room] for room in sorted(beside) if share_a_level(levels[room], door.level())
        )
        found.append(tr("Door {number}", number=number) + (f": {joined}" if joined else ""))
    return _with_levels(job, job.layout.rows("doors"), found)


def stop_names(job: SurveyJob) -> list[str]:
    """Its number, its room and its pin, for each stop."""
    has_floors = len({stop.get("plan_id") for stop in job.stops}) > 1
    found = []
    for stop in job.stops:
        words = [tr("Stop {number}", number=stop.get("seq") or "?")]
        if has_floors:
            words.append(tr("floor {number}", number=stop.get("plan_id") or "?"))
        if room := stop.get("room"):
            words.append(str(room))
        if stop.get("stair_id") is not None:
            words.append(tr("stair {name}", name=stop.get("stair_id")))
        if is_ticked(stop, "pinned"):
            words.append(tr("pinned"))
        found.append(", ".join(words))
    return _with_levels(job, job.stops, found)
