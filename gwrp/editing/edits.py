"""All that a user can do to a job. Each gives a new one at once, which says what work is due."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import shapely
from shapely import Geometry, Point

from ..base.errors import InputError
from ..base.messages import tr
from ..base.parameters import Parameter
from ..base.settings import START_REACH
from ..base.survey_settings import Device
from ..files.sources import Kind, kind_of
from ..geometry.frame import principal_scales
from ..geometry.point_text import points_text
from ..inputs.floors import Floor
from ..inputs.levels import is_on
from ..inputs.reading.fixes import fixes_of
from ..inputs.records import Record
from .job import (
    SAME_STOP_M,
    Place,
    Result,
    Rows,
    Step,
    SurveyJob,
    Tick,
    device_parameters,
    is_held,
    is_ticked,
    reading_parameters,
)

#: By table, the field that a click on one of its features turns on and off.
TICKS = {"doors": "shut", "rooms": "skip"}


def new_job(file: Path, place: Place | None = None) -> SurveyJob:
    """For any file but a saved one. Only one that is georeferenced has a ``place``."""
    kind = kind_of(file)
    device = Device.ROBOT if kind is Kind.MAP else Device.SCANNER
    return SurveyJob(
        file, kind, file.stem, place or Place(), {"device": int(device)}, must_read=True
    )


def _asking(job: SurveyJob, step: Step, keep: Rows) -> SurveyJob:
    return replace(job, step=step, keep=keep, must_plan=True)


def planned_anew(job: SurveyJob) -> SurveyJob:
    """Round the stops that are pinned or done."""
    return _asking(job, Step.PLAN, tuple(filter(is_held, job.stops)))


def mended(job: SurveyJob) -> SurveyJob:
    """This also resumes a job of which some stops are done."""
    return _asking(job, Step.MEND, job.stops)


def changed(job: SurveyJob, **changes: Any) -> SurveyJob:
    """With these fields. If there is a plan, it is made anew."""
    job = replace(job, **changes)
    return job if job.step is None else planned_anew(job)


def _values_with(
    job: SurveyJob, known: Mapping[str, Parameter], values: Mapping[str, Any]
) -> dict[str, Any]:
    """These in the place of all that it has of the ``known``."""
    for name, value in values.items():
        known[name].check(value)
    return {**{name: value for name, value in job.values.items() if name not in known}, **values}


def with_reading_values(job: SurveyJob, values: Mapping[str, Any]) -> SurveyJob:
    """These in the place of all values of reading."""
    values = _values_with(job, reading_parameters(job.kind), values)
    return changed(job, values=values, must_read=True)


def with_known_length(job: SurveyJob, line: Geometry, metres: float) -> SurveyJob:
    """With the scale at which a line on the page is that long, in the place of any other."""
    if not metres > 0:
        raise InputError(tr("Type the length as a number of metres, such as 4.25."))
    kept = {name: job.values[name] for name in ("page", "corners", "aspect") if name in job.values}
    ends = dict(zip(("known_from", "known_to"), points_text(line).split()))
    return with_reading_values(job, {**kept, **ends, "known_length": metres})


def squared(job: SurveyJob, corners: Geometry) -> SurveyJob:
    """By four corners. Nothing that was placed on the photo fits the squared page."""
    if job.values.get("corners"):
        raise InputError(tr("The photo is squared already. Undo that first."))
    values = {
        "page": job.values.get("page", 1),
        "corners": " ".join(points_text(corners).split()[:4]),
    }
    others = {k: v for k, v in job.values.items() if k not in reading_parameters(job.kind)}
    return replace(new_job(job.file, job.place), title=job.title, values={**others, **values})


def with_device_values(job: SurveyJob, values: Mapping[str, Any]) -> SurveyJob:
    """These in the place of the device and all its values."""
    return changed(job, values=_values_with(job, device_parameters(), values))


def with_inside(job: SurveyJob, point: Point | None) -> SurveyJob:
    """With a point in the building that is meant."""
    return changed(job, inside=point, must_read=True)


def with_keepout(job: SurveyJob, file: Path | None) -> SurveyJob:
    """With a map's keep-out mask."""
    return changed(job, keepout=file, must_read=True)


def with_fix(job: SurveyJob, kind: str, geometry: Geometry) -> SurveyJob:
    """With one more correction of the reading."""
    label = str(len(job.fixes) + 1)
    fixes = fixes_of(geometry, kind, None, tr("The fix"))
    level = job.level if job.kind is Kind.MODEL else None
    rows = (Record(label, fix.geometry, {"kind": kind, "level": level}) for fix in fixes)
    return changed(job, fixes=(*job.fixes, *rows), must_read=True)


def nearest_row(rows: Rows, point: Point, reach: float, level: int | None) -> int | None:
    """The index of the nearest on that level within reach; of several, the smallest."""
    shapes = [row.geometry for row in rows]
    ranks = zip(shapely.distance(shapes, point), shapely.area(shapes), range(len(rows)))
    near = (rank for rank in ranks if rank[0] <= reach and is_on(rows[rank[-1]], level))
    return min(near, default=[None])[-1]


def _without(rows: Rows, index: int) -> Rows:
    return rows[:index] + rows[index + 1 :]


def with_fields(rows: Rows, index: int, **fields: object) -> Rows:
    """With these values in one row."""
    row = replace(rows[index], fields={**rows[index].fields, **fields})
    return *rows[:index], row, *rows[index + 1 :]


def without_fix_at(job: SurveyJob, point: Point, reach: float) -> SurveyJob:
    """Without the correction under a click."""
    index = nearest_row(job.fixes, point, reach, job.level)
    if index is not None:
        return changed(job, fixes=_without(job.fixes, index), must_read=True)
    if job.inside is not None and job.inside.distance(point) <= reach:
        return with_inside(job, None)
    raise InputError(tr("There is no fix here. Click on one."))


def floor_under(job: SurveyJob, point: Point, reach_m: float) -> Floor:
    """That of a click."""
    floor = job.layout.floor_at(point, reach_m, job.level)
    if floor is None:
        raise InputError(tr("That is not on a floor. Click inside a room."))
    return floor


def _level_of_terminus(job: SurveyJob, point: Point | None) -> int | None:
    if point is not None:
        floor_under(job, point, START_REACH)
    return None if point is None else job.level


def with_start(job: SurveyJob, point: Point | None) -> SurveyJob:
    """None leaves it to the planner."""
    levels = replace(job.end_levels, start_level=_level_of_terminus(job, point))
    return changed(job, start=point, end_levels=levels)


def with_end(job: SurveyJob, point: Point | None) -> SurveyJob:
    """None ends the route at its start, or at its last stop."""
    levels = replace(job.end_levels, end_level=_level_of_terminus(job, point))
    return changed(job, end=point, end_levels=levels)


def with_tick(job: SurveyJob, table: str, index: int, is_on: bool) -> SurveyJob:
    """With a door shut or open, or a room skipped or not."""
    rows = with_fields(job.layout.rows(table), index, **{TICKS[table]: int(is_on)})
    layout = replace(job.layout, tables={**job.layout.tables, table: rows})
    tick = Tick(table, rows[index].geometry, rows[index].label, is_on, rows[index].level())
    earlier = (each for each in job.ticks if (each.shape, each.level) != (tick.shape, tick.level))
    return changed(job, layout=layout, ticks=(*earlier, tick))


def toggled_at(job: SurveyJob, point: Point, reach: float) -> SurveyJob:
    """The same for the door under a click, or else for the room."""
    for table, within in (("doors", reach), ("rooms", 0.0)):
        rows = job.layout.rows(table)
        if (index := nearest_row(rows, point, within, job.level)) is not None:
            return with_tick(job, table, index, not is_ticked(rows[index], TICKS[table]))
    raise InputError(tr("There is no door and no room here. Click on one."))


def same_stop(job: SurveyJob, point: Point) -> Point | None:
    """The place of the stop that was put at a point, which planning rounds."""
    floor = job.layout.floor_at(point, SAME_STOP_M, job.level)
    reach = 0 if floor is None else SAME_STOP_M / principal_scales(floor.frame.matrix)[0]
    index = nearest_row(job.stops, point, reach, job.level)
    return None if index is None else job.stops[index].geometry


def _judging(job: SurveyJob, stops: Rows) -> SurveyJob:
    if not stops:
        return replace(job, stops=(), keep=(), step=None, must_plan=False, result=Result())
    return _asking(replace(job, stops=stops), Step.JUDGE, stops)


def _placed(job: SurveyJob, stop: Record, point: Point) -> Record:
    """Pinned there. On another floor it has no number yet."""
    if stop.get("stair_id") is not None:
        raise InputError(tr("A stop on a stair has no exact place, and cannot be moved."))
    floor = floor_under(job, point, 0)
    fields = {**stop.fields, "x": point.x, "y": point.y, "pinned": 1}
    if stop.geometry is None or floor is not job.layout.floor_at(stop.geometry, 0, stop.level()):
        level = floor.level if isinstance(floor.level, int) else None
        fields.update(plan_id=floor.plan_id, seq=None, level=level)
    return Record(stop.label, point, fields)


def with_stop_moved(job: SurveyJob, index: int, point: Point) -> SurveyJob:
    """It is pinned where it is put."""
    stop = _placed(job, job.stops[index], point)
    return _judging(job, (*job.stops[:index], stop, *job.stops[index + 1 :]))


def with_stop_added(job: SurveyJob, point: Point) -> SurveyJob:
    """It is pinned, and gets its number from its place on the route."""
    return _judging(job, (*job.stops, _placed(job, Record(tr("(new)"), None, {"done": 0}), point)))


def without_stop(job: SurveyJob, index: int) -> SurveyJob:
    """The others stay where they are."""
    return _judging(job, _without(job.stops, index))


def with_stop_flag(job: SurveyJob, index: int, name: str, is_on: bool) -> SurveyJob:
    """With ``pinned`` or ``done`` set. No stop gets another number by that."""
    job = replace(job, stops=with_fields(job.stops, index, **{name: int(is_on)}))
    if not job.must_plan:
        return job
    return planned_anew(job) if job.step is Step.PLAN else replace(job, keep=job.stops)
