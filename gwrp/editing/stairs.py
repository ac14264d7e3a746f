"""Draw and remove the stairs of a job."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from shapely import LineString, Point

from ..base.errors import InputError
from ..base.messages import tr
from ..base.settings import START_REACH
from ..building import Level
from ..inputs.marks import finite_number
from ..inputs.records import Record
from .edits import changed, floor_under, nearest_row
from .job import Rows, SurveyJob


class FirstEnd(NamedTuple):
    """Where a stair that is being drawn begins."""

    point: Point
    level: Level


def first_end(job: SurveyJob, point: Point) -> FirstEnd:
    """Refuses a click that is on no floor."""
    return FirstEnd(point, floor_under(job, point, START_REACH).level)


def _with_stairs(job: SurveyJob, stairs: Rows) -> SurveyJob:
    rows = tuple(replace(row, label=str(number)) for number, row in enumerate(stairs, 1))
    layout = replace(job.layout, tables={**job.layout.tables, "stairs": rows})
    return changed(job, layout=layout, has_own_stairs=True)


def with_stair(job: SurveyJob, first: FirstEnd, point: Point, kind: str) -> SurveyJob:
    """From there to a point on the level that is shown."""
    floor = floor_under(job, point, START_REACH)
    if floor is job.layout.floor_at(first.point, START_REACH, first.level):
        raise InputError(tr("Both ends are on one floor. Show another level, and click there."))
    fields = {"from_level": first.level, "to_level": floor.level, "kind": kind}
    stair = Record("", LineString([first.point, point]), fields)
    return _with_stairs(job, (*job.layout.rows("stairs"), stair))


def without_stair_at(job: SurveyJob, point: Point, reach: float) -> SurveyJob:
    """The stops on it go too, and those on later stairs keep to theirs."""
    stairs = job.layout.rows("stairs")
    index = nearest_row(stairs, point, reach, job.level)
    if index is None:
        raise InputError(tr("There is no stair here. Click on one."))
    stops = []
    for stop in job.stops:
        stair_id = finite_number(stop.get("stair_id")) or 0
        if stair_id <= index:
            stops.append(stop)
        elif stair_id > index + 1:
            stops.append(replace(stop, fields={**stop.fields, "stair_id": int(stair_id) - 1}))
    return _with_stairs(replace(job, stops=tuple(stops)), stairs[:index] + stairs[index + 1 :])
