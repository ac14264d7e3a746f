"""From a layer of stops to waypoint files."""

from __future__ import annotations

from pathlib import Path

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.files.replacing import replacing, unwritable
from ...gwrp.inputs.records import Record
from ...gwrp.outputs.waypoints import (
    beside,
    further_files_remark,
    gpx,
    nav2_files,
    unit_of,
    waypoints_of,
)
from .run import Run


def _stops(run: Run) -> list[Record]:
    stops = run.layer("VIEWPOINTS").rows
    level = run.values["level"]
    if level is None:
        return stops
    if chosen := [stop for stop in stops if stop.level() == level]:
        return chosen
    raise InputError(tr("VIEWPOINTS has no stop on level {level}. Check LEVEL.", level=level))


def _for_nav2(run: Run) -> dict[str, str]:
    stops = _stops(run)
    plans = waypoints_of(stops, run.inform, run.warn)
    return nav2_files(plans, unit_of(stops) or run.space.unit, run.warn)


def _for_gpx(run: Run) -> dict[str, str]:
    plans = waypoints_of(_stops(run), run.inform, run.warn)
    return {"": gpx(plans, run.optional_shapes("ROUTE", (1,)) or [], run.space)}


def _write_further(run: Run, files: dict[str, str]) -> None:
    first = Path(run.results["OUTPUT"])
    paths = [beside(first, tag) for tag in files]
    with replacing(paths) as drafts:
        for draft, path, text in zip(drafts, paths, files.values()):
            try:
                draft.write_bytes(text.encode())
            except OSError as error:
                raise unwritable(path, error.strerror) from error
    run.conclude(further_files_remark([first, *paths]))


def export_waypoints(run: Run) -> None:
    """Write ``OUTPUT`` in the format of its extension."""
    write = {".yaml": _for_nav2, ".yml": _for_nav2, ".gpx": _for_gpx, "": _for_nav2}
    suffix = run.outputs.suffix("OUTPUT")
    if suffix not in write:
        raise InputError(tr("OUTPUT must end in .yaml for Nav2, or in .gpx."))
    files = write[suffix](run)
    run.outputs.file("OUTPUT", files.pop("").encode())
    run.save(units=())
    if files:
        _write_further(run, files)
