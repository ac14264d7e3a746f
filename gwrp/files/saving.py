"""Save any kind of plan, in the format of each file's extension."""

from __future__ import annotations

import csv
import io
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.rows import Fields, Row
from ..batch.jobs import Outcome
from ..geometry.frame import Frame
from ..geometry.vectors import parts_of
from ..inputs.floors import Floor
from ..inputs.geodataframes import crs_name, space_of
from ..inputs.records import Record, is_empty, records_of
from ..inputs.tables import as_text
from ..inputs.units import Space
from ..outputs.dxf import write_dxf
from ..outputs.geodataframes import geodataframe
from ..outputs.paper.document import Document
from ..outputs.report.floors import floor_report
from ..outputs.report.job import REPORT_SUFFIXES, JobInfo, report_file
from ..outputs.report.terrain import terrain_report
from ..outputs.tables import PLAN_LAYERS, SURVEY_LAYERS
from ..outputs.terrain_tables import (
    LOOKOUT_FIELDS,
    TERRAIN_ROUTE_FIELDS,
    lookout_rows,
    terrain_route_row,
)
from ..outputs.waypoints import beside, further_files_remark, gpx, nav2_files, unit_of, waypoints_of
from ..plan import Plan, Survey, TerrainPlan
from .encoding import encoded
from .geopackages import Layer, require_no_other_tables, write_package
from .replacing import PathLike, replacing, unwritable, writable_paths
from .sources import BUILDING_TABLES

if TYPE_CHECKING:
    from pyproj import CRS

PLAN_SUFFIXES = (*REPORT_SUFFIXES, ".gpkg", ".csv", ".dxf", ".yaml", ".yml", ".gpx")
#: The tables that a saved file may have, and may lose when it is saved again.
OWN_TABLES = (*BUILDING_TABLES, *(name.lower() for name in SURVEY_LAYERS))
#: A unit that is worked out from a plan's lengths is rounded to so many digits.
_UNIT_DIGITS = 9
#: From where a warning is given up to the caller of ``save``.
_CALLER_LEVEL = 4


@dataclass(frozen=True)
class Savable:
    """What is saved of a plan. ``package`` gives a GeoPackage's layers and its further facts, and
    ``space`` says what the coordinates mean."""

    stops: Sequence[Record]
    stop_fields: Sequence[str]
    routes: Sequence[shapely.Geometry]
    report: Callable[[], Document]
    package: Callable[[], tuple[Mapping[str, Layer], Mapping[str, str]]]
    space: Callable[[], Space] = field(default=Space)
    remarks: list[str] = field(default_factory=list)


def space_in(crs: CRS | None) -> Space:
    """What coordinates in a CRS, or in none, mean."""
    return Space() if crs is None else space_of(crs)


def _csv(plan: Savable) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(as_text, plan.stop_fields))
    for row in plan.stops:
        points = parts_of(row.geometry, 0)
        values = {**row.fields, **({"x": points[0].x, "y": points[0].y} if points else {})}
        cells = (values[name.lower()] for name in plan.stop_fields)
        writer.writerow("" if not isinstance(e, str) and is_empty(e) else as_text(e) for e in cells)
    return text.getvalue()


def _texts(plan: Savable, path: Path) -> dict[Path, str]:
    """By file, the content of those that are text. Waypoints may take several."""
    suffix = path.suffix.lower()
    if suffix not in (".gpx", ".yaml", ".yml"):
        return {path: _csv(plan)} if suffix == ".csv" else {}
    stops = waypoints_of(plan.stops, lambda _: None, plan.remarks.append)
    if suffix == ".gpx":
        return {path: gpx(stops, plan.routes, plan.space())}
    files = nav2_files(stops, unit_of(plan.stops) or plan.space().unit, plan.remarks.append)
    texts = {beside(path, tag): text for tag, text in files.items()}
    if len(texts) > 1:
        plan.remarks.append(further_files_remark(list(texts)))
    return texts


def _write(plan: Savable, draft: Path, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix == ".gpkg":
        write_package(draft, path, *plan.package())
    elif suffix == ".dxf":
        stops = [row for row in plan.stops if row.geometry is not None]
        shapes = [*(row.geometry for row in stops), *plan.routes]
        numbers = [int(str(row.get("seq") or rank)) for rank, row in enumerate(stops, 1)]
        write_dxf(draft, shapes, numbers, unit_of(stops) or plan.space().unit)
    else:
        draft.write_bytes(report_file(plan.report(), suffix, Monitor(), plan.remarks.append))


def checked_paths(given: Sequence[PathLike], suffixes: Sequence[str]) -> list[Path]:
    """Refuse now what could not be saved."""
    paths = writable_paths(given, suffixes)
    for path in paths:
        if path.suffix.lower() == ".gpkg":
            require_no_other_tables(path, OWN_TABLES)
    return paths


def write_files(plan: Savable, paths: Sequence[Path]) -> None:
    """All of them, or none. What the user should know goes to the plan's ``remarks``."""
    texts = {file: text for path in paths for file, text in _texts(plan, path).items()}
    paths = list(dict.fromkeys([*paths, *texts]))
    with replacing(paths) as drafts, np.errstate(invalid="ignore", divide="ignore"):
        for draft, path in zip(drafts, paths):
            try:
                if path in texts:
                    draft.write_bytes(texts[path].encode())
                else:
                    _write(plan, draft, path)
            except OSError as error:
                raise unwritable(path, error.strerror) from error


def save(plan: Savable, given: Sequence[PathLike]) -> None:
    """The same, with checks before and warnings after."""
    write_files(plan, checked_paths(given, PLAN_SUFFIXES))
    for remark in dict.fromkeys(plan.remarks):
        warnings.warn(remark, stacklevel=_CALLER_LEVEL)


def _outcome_of(plan: Plan) -> Outcome:
    """A plan of one polygon does not state its unit, but has its walls both drawn and in metres."""
    on_stairs = sum(stretch.stair_m for stretch in getattr(plan, "stretches", ()))
    drawn = sum(wall.line.length for wall in plan.walls) + plan.route.length
    metres = sum(wall.length_m for wall in plan.walls) + plan.length_m - on_stairs
    frame = Frame.of_unit(float(f"{metres / drawn:.{_UNIT_DIGITS}g}") if drawn else 1.0)
    storeys = tuple(
        Floor(1, 0, str(level + 1), frame.to_local(storey.floor), frame, level=level)
        for level, storey in enumerate(getattr(plan, "storeys", ()))
    )
    return Outcome(Floor(1, 0, "1", frame.to_local(plan.floor), frame), plan, floors=storeys)


def _crs_of(crs: Any) -> CRS | None:
    if crs is None:
        return None
    import pyproj

    try:
        return pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError as error:
        raise InputError(tr("'{crs}' is no CRS. Write it as EPSG:25832.", crs=crs)) from error


def save_one(
    plan: Plan | TerrainPlan, given: Sequence[PathLike], title: str, crs: Any = None
) -> None:
    """A plan of one polygon or one grid, whose coordinates may be given a CRS."""
    crs = _crs_of(crs)
    job = JobInfo(title or Path(given[0]).stem, crs=crs_name(crs))
    tables: dict[str, tuple[Fields, str, list[Row]]]
    if isinstance(plan, TerrainPlan):
        frame = Frame.of_unit(1.0)
        report = partial(terrain_report, plan, frame, job, Monitor())
        tables = {
            "route": (TERRAIN_ROUTE_FIELDS, "LineString", [terrain_route_row(plan, frame)]),
            "viewpoints": (LOOKOUT_FIELDS, "Point", list(lookout_rows(plan, frame))),
        }
    else:
        outcomes = [_outcome_of(plan)]
        report = partial(floor_report, outcomes, job, Monitor())
        layers = SURVEY_LAYERS if isinstance(plan, Survey) else PLAN_LAYERS
        tables = {n.lower(): (e.fields, e.shape, e.rows_of(outcomes)) for n, e in layers.items()}

    def package() -> tuple[dict[str, Layer], dict[str, str]]:
        layers = {
            name: Layer(geodataframe(fields, rows, crs), shape)
            for name, (fields, shape, rows) in tables.items()
        }
        return layers, {"plan": encoded(plan)}

    fields, _, stops = tables["viewpoints"]
    records = records_of(fields, stops)
    space = partial(space_in, crs)
    save(Savable(records, list(fields), parts_of(plan.route, 1), report, package, space), given)
