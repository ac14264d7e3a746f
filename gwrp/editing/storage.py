"""A job as the tables and facts of one GeoPackage. It is a saved plan, with a few more of each."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from shapely import Point, from_wkb
from shapely.errors import ShapelyError

from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.rows import Fields
from ..base.survey_settings import EndLevels
from ..files.encoding import decoded, encoded
from ..files.package import FORMAT, require_floors, require_known_format, table_called
from ..files.sources import BUILDING_TABLES, Kind
from ..inputs.files import unreadable
from ..inputs.marks import is_done
from ..inputs.records import Record, typed
from ..outputs.tables import SURVEY_LAYERS
from .edits import mended
from .job import STOP_FIELDS, Layout, Place, Rows, Step, SurveyJob, Tick
from .planning import result_of
from .reading import GROUPED_PART_FIELDS, with_floors

#: By name, the fields and the geometry type of each table of a job.
JOB_TABLES: dict[str, tuple[Fields, str]] = {
    **BUILDING_TABLES,
    **{name.lower(): (layer.fields, layer.shape) for name, layer in SURVEY_LAYERS.items()},
    "viewpoints": (STOP_FIELDS, "Point"),
    "keep": (STOP_FIELDS, "Point"),
    "faults": ({"plan_id": int, "level": int}, "Polygon"),
    "parts": (GROUPED_PART_FIELDS, "MultiLineString"),
    "start": ({"level": int}, "Point"),
    "end": ({"level": int}, "Point"),
}
_JOB_FACT = "job"
_LAYOUT_TABLES = [name for name in (*BUILDING_TABLES, "parts") if name != "fixes"]


def _terminus(point: Point | None, level: int | None) -> Rows:
    return () if point is None else (Record("", point, {"level": level}),)


def tables_of(job: SurveyJob) -> dict[str, Rows]:
    """The rows of each of :data:`JOB_TABLES`. Unchanged rows are the same object as before."""
    return {
        **dict.fromkeys(JOB_TABLES, ()),
        **job.layout.tables,
        **job.result.tables,
        "fixes": job.fixes,
        "viewpoints": job.stops,
        "keep": job.keep,
        "start": _terminus(job.start, job.end_levels.start_level),
        "end": _terminus(job.end, job.end_levels.end_level),
    }


def _ways_to(file: Path | None, folder: Path) -> list[str]:
    """From the job's folder, in case that both are moved; and from the root."""
    if file is None:
        return []
    with suppress(ValueError):  # It is on another drive.
        return [Path(os.path.relpath(file, folder)).as_posix(), str(file)]
    return [str(file)]


def _found(ways: list[str], folder: Path) -> Path:
    paths = [Path(os.path.normpath(folder / way)) for way in ways]
    return next((path for path in paths if path.is_file()), paths[-1])


def facts_of(job: SurveyJob, folder: Path) -> dict[str, str]:
    """For a file in that folder."""
    layout = job.layout
    state = {
        "file": _ways_to(job.file, folder),
        "keepout": _ways_to(job.keepout, folder),
        "kind": job.kind.name.lower(),
        "title": job.title,
        "values": dict(job.values),
        "inside": job.inside and job.inside.coords[0],
        "ticks": [tick._replace(shape=tick.shape.wkb_hex) for tick in job.ticks],
        "own_stairs": job.has_own_stairs,
        "step": job.step and job.step.value,
        "must_read": job.must_read,
        "must_plan": job.must_plan,
        "reading": {"warnings": layout.warnings, "failure": layout.failure},
        "planning": {"warnings": job.result.warnings, "failure": job.result.failure},
    }
    facts = {
        "format": str(FORMAT),
        "file": layout.file_name,
        "unit_guessed": str(int(layout.is_unit_guessed)),
        "notes": "\n".join(layout.notes),
        _JOB_FACT: json.dumps(state),
    }
    if job.result.outcomes:
        facts["plans"] = encoded([job.result.outcomes, job.info.bare])
    return facts


def _own_row(row: Record, table: str) -> Record:
    """With the table's own fields, each of its type."""
    fields = {}
    for name, kind in JOB_TABLES[table][0].items():
        value = row.get(name)
        fields[name] = int(is_done(value, row.label)) if name == "done" else typed(value, kind)
        if value is not None and fields[name] is None:
            raise InputError(
                tr(
                    "Feature {name} of the table {table} has '{value}' in its field {field}. "
                    "Write a number.",
                    name=row.label,
                    table=table,
                    value=value,
                    field=name,
                )
            )
    return replace(row, fields=fields)


def _own_tables(tables: Mapping[str, Rows], names: list[str]) -> dict[str, Rows]:
    found = {name: tables.get(table_called(name, tables) or "", ()) for name in names}
    return {name: tuple(_own_row(row, name) for row in rows) for name, rows in found.items()}


def _places(stops: Rows) -> set[Point]:
    return {stop.geometry for stop in stops}


def _restored(job: SurveyJob, state: dict[str, Any], tables: dict[str, Rows]) -> SurveyJob:
    folder = job.file.parent
    reading = state["reading"]
    points = {
        name: tuple(row for row in tables[name] if isinstance(row.geometry, Point))
        for name in ("viewpoints", "keep", "start", "end")
    }
    start, end = (next(iter(points[name]), Record("", None)) for name in ("start", "end"))
    levels: list[Any] = [start.get("level"), end.get("level")]
    return replace(
        job,
        file=_found(state["file"], folder),
        keepout=_found(state["keepout"], folder) if state["keepout"] else None,
        kind=Kind[state["kind"].upper()],
        title=state["title"],
        values=state["values"],
        fixes=tables["fixes"],
        ticks=tuple(Tick(table, from_wkb(shape), *rest) for table, shape, *rest in state["ticks"]),
        inside=state["inside"] and Point(state["inside"]),
        start=start.geometry,
        end=end.geometry,
        end_levels=EndLevels(*levels),
        has_own_stairs=state.get("own_stairs", False),
        layout=replace(job.layout, warnings=tuple(reading["warnings"]), failure=reading["failure"]),
        stops=points["viewpoints"],
        step=state["step"] and Step(state["step"]),
        keep=points["keep"],
        must_read=state["must_read"],
        must_plan=state["must_plan"],
    )


def _with_plans(job: SurveyJob, facts: Mapping[str, str], planning: dict[str, Any]) -> SurveyJob:
    """Stops that another program has moved, added or deleted are judged again."""
    outcomes = decoded(facts["plans"])[0] if "plans" in facts else ()
    result = replace(result_of(outcomes, planning["warnings"]), failure=planning["failure"])
    job = replace(job, result=result)
    planned = {stop.point for each in result.surveys for stop in (*each.stops, *each.done)}
    if job.is_settled and planned != _places(job.stops) and result.surveys:
        return replace(mended(job), step=Step.JUDGE)
    return job


def is_job(facts: Mapping[str, str]) -> bool:
    """Whether a GeoPackage with these facts is a job, and not only a building or a plan."""
    return _JOB_FACT in facts


def job_from(
    path: Path, tables: Mapping[str, Rows], facts: Mapping[str, str], place: Place, monitor: Monitor
) -> SurveyJob:
    """The job that a GeoPackage holds, or a new one for its building."""
    require_known_format(facts, path)
    require_floors(tables, path)
    own = _own_tables(tables, list(JOB_TABLES) if is_job(facts) else _LAYOUT_TABLES)
    lines = (replace(row, fields={**row.fields, "kind": "neither"}) for row in own["drawing"])
    own["parts"] = own["parts"] or tuple(lines)
    layout = Layout(
        tables={name: own[name] for name in _LAYOUT_TABLES},
        file_name=facts.get("file") or path.name,
        is_unit_guessed=facts.get("unit_guessed") == "1",
        notes=tuple(facts.get("notes", "").splitlines()),
    )
    job = SurveyJob(path, Kind.SAVED, Path(layout.file_name).stem, place, layout=layout)
    if is_job(facts):
        try:
            state = json.loads(facts[_JOB_FACT])
            job = _with_plans(_restored(job, state, own), facts, state["planning"])
        except (LookupError, ShapelyError, TypeError, ValueError) as error:
            raise unreadable(path, tr("it is cut off or damaged")) from error
    elif table_called("viewpoints", tables):
        remark = tr("Only the building was taken from this file, and not its plan.")
        job = replace(job, layout=replace(layout, warnings=(remark,)))
    return with_floors(job, monitor)
