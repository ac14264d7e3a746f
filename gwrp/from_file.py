"""From a file to a building, and from that to a plan. Never imported inside QGIS."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from .arguments import OnPlan, Shapes, as_geometries, as_records, survey_settings_of, takes_return
from .base.console import Cancel, console_monitor
from .base.errors import InputError
from .base.messages import Warn, tr
from .base.parameters import with_indices
from .base.reader_rules import reader_parameters
from .base.settings import PLAN_UNITS, UnitName
from .base.survey_settings import DeviceName, SeeName
from .files.encoding import decoded
from .files.geopackages import Layer as PackageLayer
from .files.geopackages import read_facts, read_table, table_names, write_package
from .files.job import job_info, unit_of_floors
from .files.layers import layer_from
from .files.package import require_floors, table_called
from .files.planned_layers import Origin
from .files.replacing import PathLike, replacing
from .files.saving import checked_paths
from .files.sources import (
    BUILDING_TABLES,
    Kind,
    ReadingOptions,
    crs_of_model,
    kind_of,
    place_of,
    read_source,
    warn_of_idle_options,
)
from .frames import DaskClient, Plans, Surveys, plan_frame
from .geometry.point_text import points_text
from .graphics.plot import draw_building, draw_page
from .inputs.files import unreadable
from .inputs.geodataframes import crs_name, records_in, space_of
from .inputs.levels import are_stacked, is_on, level_titles
from .inputs.picture.georeference import without_crs
from .inputs.picture.underlay import PAGE_FIELDS, underlay_in
from .inputs.reading.fixes import Fix, fixes_of
from .outputs.geodataframes import geodataframe
from .outputs.report.job import JobInfo
from .outputs.tables import SURVEY_LAYERS
from .plan import Plan, Survey, TerrainPlan

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes
    from pyproj import CRS

#: Geometries or a GeoDataFrame, or the path of a file that holds them.
Layer = Union[Shapes, PathLike]
_FURTHER_LAYERS = (
    "doors",
    "rooms",
    "stairs",
    "targets",
    "objects",
    "no_walk",
    "no_stop",
    "keep",
    "done",
)


@dataclass(eq=False, repr=False)
class Building:
    """The layers of a building, in its file's coordinates. Edit them before you plan.

    ``drawing`` has the file's own lines, and ``page`` the picture of a PDF file or a scan.
    ``notes`` say what was taken as what.
    """

    floors: GeoDataFrame
    doors: GeoDataFrame
    rooms: GeoDataFrame
    stairs: GeoDataFrame
    no_walk: GeoDataFrame
    doubts: GeoDataFrame
    fixes: GeoDataFrame
    drawing: GeoDataFrame
    file: str = ""
    is_unit_guessed: bool = False
    notes: list[str] = field(default_factory=list)
    page: GeoDataFrame = field(default_factory=lambda: geodataframe(PAGE_FIELDS, [], None))

    @property
    def sure(self) -> bool:
        """Whether there is no doubt."""
        return not len(self.doubts)

    def plot(self, ax: Axes | None = None, level: int | None = None) -> Axes:
        """Draw it over its drawing with Matplotlib, and return the axes.

        Of levels that lie over each other it draws one: that ``level``, or else the lowest.
        """
        tables = {name: records_in(getattr(self, name)) for name in BUILDING_TABLES}
        if level is None and are_stacked(tables["floors"]):
            level = min(level_titles(tables["floors"]))
        tables = {name: [e for e in rows if is_on(e, level)] for name, rows in tables.items()}
        shapes = {name: [row.geometry for row in rows] for name, rows in tables.items()}
        names = [(row.geometry, str(row.get("name"))) for row in tables["rooms"] if row.get("name")]
        ax = draw_building(shapes, names, ax)
        if page := underlay_in(tables["page"]):
            draw_page(page.greys(0)[page.shades], page.matrix, ax)
        return ax

    def _layers(self) -> dict[str, PackageLayer]:
        tables = BUILDING_TABLES.items()
        return {
            name: PackageLayer(getattr(self, name).copy(), shape) for name, (_, shape) in tables
        }

    def _facts(self) -> dict[str, str]:
        guessed = str(int(self.is_unit_guessed))
        return {"file": self.file, "unit_guessed": guessed, "notes": "\n".join(self.notes)}

    def _job(self, title: str) -> JobInfo:
        return job_info(
            title or Path(self.file).stem,
            self.file,
            crs_name(self.floors.crs),
            unit_of_floors(records_in(self.floors)),
            self.is_unit_guessed,
            records_in(self.doubts),
            records_in(self.drawing),
            records_in(self.page),
        )

    def save(self, path: PathLike) -> None:
        """As a GeoPackage, which :func:`read_building` and the toolbox open."""
        paths = checked_paths([path], [".gpkg"])
        with replacing(paths) as (draft,):
            write_package(draft, paths[0], self._layers(), self._facts())

    def __repr__(self) -> str:
        counts = (f"{len(getattr(self, n))} {n}" for n in ("floors", "doors", "rooms", "doubts"))
        return f"<Building {self.file}: {', '.join(counts)}>"


def _saved_building(path: Path) -> Building:
    tables = table_names(path)
    facts = read_facts(path, tables)
    require_floors(tables, path)
    frames = dict[str, Any]()
    for name, (fields, _) in BUILDING_TABLES.items():
        if table := table_called(name, tables):
            frames[name] = read_table(path, table, fields)
        else:
            frames[name] = geodataframe(fields, [], frames["floors"].crs)
        if not hasattr(frames[name], "crs"):
            raise unreadable(path, tr("its table {name} has no geometry", name=name))
    return Building(
        **frames,
        file=facts.get("file") or path.name,
        is_unit_guessed=facts.get("unit_guessed") == "1",
        notes=str(facts.get("notes") or "").splitlines(),
    )


def _fixes(value: Any, warn: Warn) -> list[Fix]:
    """From one layer, or from a list of GeoDataFrames and paths."""
    is_several = isinstance(value, (list, tuple)) and not any(isinstance(e, Mapping) for e in value)
    layers = [layer_from(each, "fixes", warn) for each in (value if is_several else [value])]
    rows = [row for layer in layers for row in as_records(layer)]
    return [
        fix
        for row in rows
        for fix in fixes_of(row.geometry, row.get("kind"), row.get("level"), row.label)
    ]


def _as_text(points: Shapes | str) -> str:
    return points if isinstance(points, str) else points_text(as_geometries(points))


def _crs_of_file(path: Path, cancel: Cancel | None, warn: Warn) -> CRS | None:
    import pyproj

    with console_monitor(False, cancel) as monitor:
        of_model = crs_of_model(path, monitor)
    place = place_of(path)
    if place is None and not of_model:
        return None
    try:
        return pyproj.CRS.from_user_input(place.crs if place else of_model)
    except pyproj.exceptions.CRSError:
        warn(without_crs())
        return None


def read_building(
    file: PathLike,
    *,
    wall_layers: str = "",
    door_layers: str = "",
    plan_units: UnitName | int = 0,
    scale: float = 1,
    inside: Shapes = None,
    fixes: Layer = None,
    keepout: PathLike | None = None,
    occupied_thresh: float | None = None,
    free_thresh: float | None = None,
    page: int = 1,
    pixel_size: float | None = None,
    known_from: Shapes | str = "",
    known_to: Shapes | str = "",
    known_length: float | None = None,
    corners: Shapes | str = "",
    aspect: float | None = None,
    levels: str = "",
    height: float = 1.2,
    progress: bool = False,
    cancel: Cancel | None = None,
) -> Building:
    """Read a drawing, a PDF file, a picture, an IFC model, a robot's map or a saved building.

    The arguments are the readers' parameters in lower case. ``fixes`` has the field ``kind``.
    """
    values = with_indices(reader_parameters().values(), locals())
    values |= {name: _as_text(values[name]) for name in ("known_from", "known_to", "corners")}
    path = Path(file).expanduser()
    kind = kind_of(path)
    remarks = list[str]()
    points = as_geometries(inside) or []
    if len(points) > 1 or any(point.geom_type != "Point" for point in points):
        raise InputError(tr("{name} is no point. Write it as x,y.", name="INSIDE"))
    crs = _crs_of_file(path, cancel, remarks.append)
    options = ReadingOptions.of(
        values,
        space=space_of(crs),
        fixes=_fixes(fixes, remarks.append),
        inside=next(iter(points), None),
        keepout=None if keepout is None else Path(keepout),
    )
    warn_of_idle_options(kind, options, remarks.append)
    if kind is Kind.SAVED:
        building = _saved_building(path)
        if options.cad.plan_units:
            building.floors["unit_m"] = PLAN_UNITS[options.cad.plan_units]
            building.is_unit_guessed = False
    else:
        notes = list[str]()
        with console_monitor(progress, cancel) as monitor:
            source = read_source(path, options, monitor, notes.append, remarks.append)
        frames = {
            name: geodataframe(fields, source.tables[name], crs)
            for name, (fields, _) in BUILDING_TABLES.items()
        }
        building = Building(
            **frames, file=path.name, is_unit_guessed=source.is_unit_guessed, notes=notes
        )
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return building


@takes_return
def plan_building(
    building: Building | PathLike,
    start: Layer = None,
    device: DeviceName | int = 0,
    *,
    title: str = "",
    doors: Layer = None,
    rooms: Layer = None,
    stairs: Layer = None,
    targets: Layer = None,
    objects: Layer = None,
    no_walk: Layer = None,
    no_stop: Layer = None,
    keep: Layer = None,
    done: Layer = None,
    view_cost: float | str | None = None,
    travel_cost: float | str | None = None,
    max_range: float | None = None,
    min_range: float | None = None,
    max_incidence: float | None = None,
    clearance: float | None = None,
    walk_clearance: float | None = None,
    see: SeeName | int | None = None,
    coverage: float | None = None,
    max_gap: float | None = None,
    overlap: float | None = None,
    max_spacing: float | None = None,
    resolution: float = 0,
    point_spacing: float = 0,
    field_of_view: float = 360,
    every_room: bool = True,
    level_field: str | None = None,
    add_stops: bool = True,
    mend: bool = False,
    max_cost: float = 0,
    shift: float = 0,
    start_level: int | None = None,
    end_point: Shapes = None,
    end_level: int | None = None,
    return_: bool = True,
    time_limit: float = 0,
    seed: int = 0,
    progress: bool = False,
    cancel: Cancel | None = None,
    on_plan: OnPlan | None = None,
    executor: Executor | DaskClient | None = None,
) -> Surveys:
    """Survey every floor of a building, or of the file that :func:`read_building` makes one of.

    The arguments are those of :func:`plan_surveys`, and a layer may also be the path of a file.
    ``doors``, ``rooms`` and ``stairs`` replace the building's, and ``no_walk`` adds to its own.
    """
    arguments = dict(locals())
    if not isinstance(building, Building):
        if not isinstance(building, (str, Path)):
            raise InputError(tr("This takes a building. Get one from read_building."))
        building = read_building(building, progress=progress, cancel=cancel)
    remarks = list[str]()
    for name in ("start", *_FURTHER_LAYERS):
        arguments[name] = layer_from(arguments[name], name, remarks.append)
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    arguments.update(
        frame=building.floors.set_axis(range(1, len(building.floors) + 1), axis=0),
        doors=building.doors if doors is None else arguments["doors"],
        rooms=building.rooms if rooms is None else arguments["rooms"],
        stairs=building.stairs if stairs is None else arguments["stairs"],
        no_walk=building.no_walk,
        more_no_walk=arguments["no_walk"],
        plan_units=0,
    )
    frames, origin = plan_frame(arguments, survey_settings_of, SURVEY_LAYERS)
    origin = Origin(origin.outcomes, building._job(title), building._layers(), building._facts())
    return Surveys(*frames).made_from(origin)


def read_plan(file: PathLike) -> Plan | Survey | TerrainPlan | Plans | Surveys:
    """Read a plan that was saved as a GeoPackage. It is of the kind that was saved."""
    path = Path(file).expanduser()
    tables = table_names(path)
    facts = read_facts(path, tables)
    try:
        stored = {key: decoded(facts[key]) for key in ("plan", "plans") if key in facts}
    except ValueError as error:
        raise unreadable(path, tr("it is cut off or damaged")) from error
    if "plan" in stored:
        return stored["plan"]
    kind = Surveys if table_called("links", tables) else Plans
    names = [table_called(name, tables) for name in kind._fields]
    if None in names:
        raise InputError(
            tr(
                "{file} is no saved plan. It needs the tables {tables}.",
                file=path.name,
                tables=", ".join(kind._fields),
            )
        )
    carried = BUILDING_TABLES["floors"][0] if table_called("floors", tables) else {}
    frames = [
        read_table(path, str(name), {**carried, **SURVEY_LAYERS[str(name).upper()].fields})
        for name in names
    ]
    if "plans" not in stored:
        return kind(*frames)
    origin = Origin(*stored["plans"])
    if table_called("floors", tables):
        building = _saved_building(path)
        shown = building._job("")
        job = replace(origin.job, drawing=shown.drawing, page=shown.page)
        origin = Origin(origin.outcomes, job, building._layers(), building._facts())
    return kind(*frames).made_from(origin)
