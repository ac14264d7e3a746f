"""Bring a job's layout up to date with its file and its fixes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.messages import listed, tr
from ..base.progress import Monitor
from ..base.rows import Fields, Row
from ..building import Building
from ..files.job import unit_of_floors
from ..files.sources import (
    BUILDING_TABLES,
    Kind,
    ReadingOptions,
    floor_features,
    page_rows,
    read_source,
)
from ..inputs.cad import read_drawing
from ..inputs.floors import read_floors
from ..inputs.levels import are_stacked, is_on
from ..inputs.picture.underlay import PAGE_FIELDS
from ..inputs.reading.fixes import fixes_of
from ..inputs.reading.names import Role
from ..inputs.reading.parts import part_rows
from ..inputs.records import records_of
from .edits import TICKS, nearest_row, with_fields
from .job import Layout, Rows, SurveyJob, Tick

#: The table ``parts`` has one row for each layer and for what it was taken as.
GROUPED_PART_FIELDS: Fields = {"kind": str, "layer": str}
#: A door of a new reading is the same as one of the old, if their middles are this near.
_SAME_DOOR_M = 0.3


def _grouped(parts: Iterable[Row]) -> Rows:
    lines = dict[tuple[object, object], list[shapely.Geometry]]()
    for line, (kind, _, layer, _) in parts:
        if layer is not None:
            lines.setdefault((kind, layer), []).append(line)
    rows = ((shapely.multilinestrings(own), list(key)) for key, own in lines.items())
    return tuple(records_of(GROUPED_PART_FIELDS, rows))


def _rows_meant_by(tick: Tick, tables: Mapping[str, Rows]) -> list[int]:
    """The door that is where it was, or the rooms that are in it."""
    rows = tables[tick.table]
    level = tick.level if isinstance(tick.level, int) and are_stacked(tables["floors"]) else None
    if tick.table == "rooms":
        insides = shapely.point_on_surface([row.geometry for row in rows])
        inside = np.flatnonzero(shapely.intersects(tick.shape, insides)).tolist()
        return [i for i in inside if is_on(rows[i], level)]
    middles = tuple(replace(row, geometry=shapely.centroid(row.geometry)) for row in rows)
    reach = _SAME_DOOR_M / unit_of_floors(tables["floors"])
    nearest = nearest_row(middles, tick.shape.centroid, reach, level)
    return [] if nearest is None else [nearest]


def _with_ticks(
    ticks: Iterable[Tick], tables: dict[str, Rows], warnings: list[str]
) -> dict[str, Rows]:
    tables = dict(tables)
    lost = []
    for tick in ticks:
        meant = _rows_meant_by(tick, tables)
        if tick.is_on and not meant:
            lost.append(tick.label)
        for index in meant:
            value = {TICKS[tick.table]: int(tick.is_on)}
            tables[tick.table] = with_fields(tables[tick.table], index, **value)
    if lost:
        warnings.append(
            tr(
                "Locked doors and skipped rooms that this reading no longer has: {names}.",
                names=listed(lost),
            )
        )
    return tables


def _options(job: SurveyJob) -> ReadingOptions:
    return ReadingOptions.of(
        job.values,
        space=job.place.space,
        fixes=[
            fix
            for row in job.fixes
            for fix in fixes_of(row.geometry, row.get("kind"), row.get("level"), row.label)
        ],
        inside=job.inside,
        keepout=job.keepout,
    )


def _bare_drawing(job: SurveyJob, monitor: Monitor) -> Mapping[str, Rows]:
    """Its lines or its page, on which to make the fixes that give it a floor."""
    if job.kind is Kind.PAGE:
        return {"page": tuple(records_of(PAGE_FIELDS, page_rows(job.file, _options(job), monitor)))}
    entities = read_drawing(job.file, monitor).entities
    roles = np.full(len(entities), int(Role.OTHER))
    return {"parts": _grouped(part_rows(entities, roles, Building([], [], [], 1.0)))}


def _read_layout(job: SurveyJob, monitor: Monitor) -> Layout:
    notes = list[str]()
    warnings = list[str]()
    try:
        source = read_source(job.file, _options(job), monitor, notes.append, warnings.append)
    except InputError as error:
        if job.kind in (Kind.MAP, Kind.MODEL):
            raise
        return Layout(_bare_drawing(job, monitor), file_name=job.file.name, failure=str(error))
    tables = {
        name: tuple(records_of(fields, source.tables[name]))
        for name, (fields, _) in BUILDING_TABLES.items()
        if name != "fixes"
    }
    occupied = ((row.geometry, ["wall", row.get("layer")]) for row in tables["drawing"])
    tables["parts"] = _grouped(source.parts()) or tuple(records_of(GROUPED_PART_FIELDS, occupied))
    if job.has_own_stairs:
        tables["stairs"] = job.layout.rows("stairs")
    tables = _with_ticks(job.ticks, tables, warnings)
    return Layout(tables, (), job.file.name, source.is_unit_guessed, tuple(notes), tuple(warnings))


def with_floors(job: SurveyJob, monitor: Monitor) -> SurveyJob:
    """With the floors of its layout's table made ready to plan."""
    space = job.place.space
    if job.kind is Kind.SAVED:
        space = space.overridden(job.values.get("plan_units", 0))
    features = floor_features(job.layout.rows("floors"))
    floors = tuple(read_floors(features, space, monitor)) if features else ()
    return replace(job, layout=replace(job.layout, floors=floors))


def read(job: SurveyJob, monitor: Monitor) -> SurveyJob:
    """Raises :class:`InputError` if there is not even a drawing to show."""
    if job.kind is not Kind.SAVED:
        job = replace(job, layout=_read_layout(job, monitor))
    return replace(with_floors(job, monitor), must_read=False)
