"""What leaves a job: its sheets and other files, and the command that plans it without a window."""

from __future__ import annotations

import os
import re
import shlex
from pathlib import Path

from ..base.parameters import id_of
from ..base.progress import Monitor
from ..files.replacing import writable_paths
from ..files.saving import PLAN_SUFFIXES, Savable, write_files
from ..files.sources import Kind
from ..geometry.point_text import points_text
from ..geometry.vectors import parts_of
from ..outputs.report.floors import floor_report
from .edits import TICKS
from .job import STOP_FIELDS, Step, SurveyJob, device_parameters

_EXPORT_SUFFIXES = [suffix for suffix in PLAN_SUFFIXES if suffix != ".gpkg"]


def export(job: SurveyJob, path: Path, monitor: Monitor) -> list[str]:
    """Write a file in the format of its extension, and return what the user should know."""
    plan = Savable(
        stops=job.stops,
        stop_fields=list(STOP_FIELDS),
        routes=[line for survey in job.result.surveys for line in parts_of(survey.route, 1)],
        report=lambda: floor_report(job.result.outcomes, job.info, monitor),
        package=lambda: ({}, {}),
        space=lambda: job.place.space,
    )
    write_files(plan, writable_paths([path], _EXPORT_SUFFIXES))
    return list(dict.fromkeys(plan.remarks))


def _reading_parameters(job: SurveyJob, saved: Path) -> dict[str, object]:
    """From the file that was opened, or else from the building in the job's own file."""
    values = {name: value for name, value in job.values.items() if name not in device_parameters()}
    if job.kind is Kind.SAVED:
        return {"file": saved, **values}
    if not job.file.is_file():
        return {"file": saved}
    given: dict[str, object] = {"file": job.file, **values}
    if job.fixes:
        given["fixes"] = f"{saved}|layername=fixes"
    if job.inside is not None:
        given["inside"] = points_text(job.inside)
    if job.keepout is not None:
        given["keepout"] = job.keepout
    for table in TICKS:
        if job.layout.rows(table):
            given[table] = f"{saved}|layername={table}"
    if job.has_own_stairs:
        given["stairs"] = f"{saved}|layername=stairs"
    return given


def command_words(job: SurveyJob, saved: Path) -> list[str]:
    """The call of ``qgis_process`` that gives the job's plan, once the job is ``saved`` there."""
    given = _reading_parameters(job, saved)
    given.update({name: job.values[name] for name in device_parameters() if name in job.values})
    if job.start is not None:
        given["start_point"] = points_text(job.start)
    if job.end is not None:
        given["end_point"] = points_text(job.end)
    given.update({name: level for name, level in vars(job.end_levels).items() if level is not None})
    if job.keep:
        given["keep"] = f"{saved}|layername=keep"
    if job.step is Step.JUDGE:
        given["add_stops"] = False
    if job.step is Step.MEND:
        given["mend"] = True
    given["title"] = job.title
    given["report"] = f"{saved.stem}-sheets.pdf"
    given["route"] = f"{saved.stem}-plan.gpkg"
    given["viewpoints"] = given["route"]
    words = [
        f"{id_of(name)}={str(value).lower() if isinstance(value, bool) else value}"
        for name, value in given.items()
    ]
    return ["qgis_process", "run", "gwrp:planfromfile", "--", *words]


def _quoted_for_windows(word: str) -> str:
    return word if re.fullmatch(r"[\w:=.\\/-]+", word) else '"' + word.replace('"', '""') + '"'


def command_line(job: SurveyJob, saved: Path) -> str:
    """The same, to paste into this system's shell."""
    quoted = _quoted_for_windows if os.name == "nt" else shlex.quote
    return " ".join(map(quoted, command_words(job, saved)))
