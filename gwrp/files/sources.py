"""Any file that shows a building, as the rows of its layers. QGIS and Python both read it here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, Point

from ..base.errors import InputError
from ..base.install import require_package
from ..base.messages import Warn, listed, tr
from ..base.parameters import parameters_of, settings_from, values_of
from ..base.progress import Monitor, in_background
from ..base.reader_rules import CadRules, MapRules, ModelRules, PictureRules
from ..base.rows import Fields, Row
from ..building import Building, NoWalk, Storey
from ..geometry.vectors import linework
from ..inputs.cad import read_cad
from ..inputs.drawing import Drawing
from ..inputs.files import file_head, is_pdf
from ..inputs.floors import Feature
from ..inputs.ifc.read import place_of_model, read_ifc
from ..inputs.marks import finite_number
from ..inputs.picture.georeference import Georeference, Georeferenced, georeference_of
from ..inputs.picture.underlay import PAGE_FIELDS
from ..inputs.reading.fixes import Fix
from ..inputs.reading.parts import part_rows
from ..inputs.reading.read import Reading
from ..inputs.records import Record
from ..inputs.units import Space
from ..outputs.buildings import TABLES

#: By name, the fields and the geometry type of each table of a building.
BUILDING_TABLES: dict[str, tuple[Fields, str]] = {
    **{name: (table.fields, table.shape) for name, table in TABLES.items()},
    "fixes": ({"kind": str, "level": int}, "Unknown"),
    "drawing": ({"layer": str}, "MultiLineString"),
    "page": (PAGE_FIELDS, "Polygon"),
}
#: Of the user's drawing, what is this near a floor is kept to lie under the sheets.
_SURROUNDINGS_M = 3.0


class Kind(Enum):
    """What a file is. Each value has its extensions."""

    DRAWING = ".dxf", ".dwg"
    PAGE = ".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff"
    MAP = ".yaml", ".yml"
    MODEL = ".ifc", ".ifczip"
    SAVED = (".gpkg",)


@dataclass(frozen=True)
class ReadingOptions:
    """The parameters of all readers. Geometries are in the file's coordinates."""

    cad: CadRules = field(default_factory=CadRules)
    map: MapRules = field(default_factory=MapRules)
    picture: PictureRules = field(default_factory=PictureRules)
    model: ModelRules = field(default_factory=ModelRules)
    fixes: Sequence[Fix] = ()
    inside: Point | None = None
    keepout: Path | None = None
    #: For a georeferenced picture, what the coordinates of its CRS mean.
    space: Space = field(default_factory=Space)

    @classmethod
    def of(cls, values: Mapping[str, Any], **others: Any) -> ReadingOptions:
        """With the rules from values by name."""
        stated = {name: value for name, value in values.items() if value is not None}
        return cls(
            settings_from(CadRules, stated),
            settings_from(MapRules, stated),
            settings_from(PictureRules, stated),
            settings_from(ModelRules, stated),
            **others,
        )


@dataclass(frozen=True)
class Source:
    """``tables`` has the rows of each of :data:`BUILDING_TABLES`. ``parts`` makes those that say
    what each line of a drawing was taken as."""

    tables: dict[str, list[Row]]
    unit_m: float
    is_unit_guessed: bool = False
    parts: Callable[[], Iterable[Row]] = field(default=list)


def kind_of(path: Path) -> Kind:
    """By its extension. A file that cannot be opened is refused as such."""
    file_head(path, 1)
    for kind in Kind:
        if path.suffix.lower() in kind.value:
            return kind
    raise InputError(
        tr(
            "{file} is of no kind that can be read. Give a DXF or DWG drawing, a PDF file, a PNG, "
            "JPEG or TIFF picture, an IFC model, the YAML file of a robot's map, or a building "
            "that was saved as a GeoPackage.",
            file=path.name,
        )
    )


def warn_of_idle_options(kind: Kind, options: ReadingOptions, warn: Warn) -> None:
    """Name those that were given, but mean nothing for this kind of file."""
    given = {
        "FIXES": bool(options.fixes),
        "INSIDE": bool(options.inside),
        "KEEPOUT": bool(options.keepout),
    }
    for rules in (options.picture, options.cad, options.map, options.model):
        values = values_of(rules)
        given |= {p.id: values[name] != p.default for name, p in parameters_of(rules).items()}
    used = {
        Kind.DRAWING: ["FIXES", "INSIDE", *(p.id for p in parameters_of(CadRules).values())],
        Kind.PAGE: ["FIXES", "INSIDE", *(p.id for p in parameters_of(PictureRules).values())],
        Kind.MAP: ["KEEPOUT", "INSIDE", *(p.id for p in parameters_of(MapRules).values())],
        Kind.MODEL: ["FIXES", *(p.id for p in parameters_of(ModelRules).values())],
        Kind.SAVED: ["PLAN_UNITS"],
    }
    if idle := [name for name, is_given in given.items() if is_given and name not in used[kind]]:
        warn(tr("These have no effect on this kind of file: {names}.", names=listed(idle)))


def floor_features(floors: Sequence[Record], level_field: str = "") -> list[Feature]:
    """The rows of the table ``floors``, each called by its number."""
    return [
        Feature(
            name=str(number),
            geometry=row.geometry,
            unit_m=row.get("unit_m"),
            level=row.level(level_field),
            level_name=str(row.get("level_name") or ""),
            z=finite_number(row.get("z")),
        )
        for number, row in enumerate(floors, 1)
    ]


def _tables(building: Building) -> dict[str, list[Row]]:
    return {name: list(table.rows(building)) for name, table in TABLES.items()}


def _drawing_rows(building: Building, shapes: Mapping[str, list[Geometry]]) -> list[Row]:
    """One for each layer, with its lines that are near a floor."""
    floors = [floor for storey in building.storeys for floor in storey.floors]
    margin = _SURROUNDINGS_M / building.unit_m
    near = shapely.union_all(shapely.buffer(shapely.envelope(floors), margin, join_style="mitre"))
    shapely.prepare(near)
    rows: list[Row] = []
    for layer, own in shapes.items():
        shown = np.array(own, object)[shapely.intersects(near, own)]
        lines = [shapely.get_coordinates(line) for shape in shown for line in linework(shape)]
        rows += [(shapely.MultiLineString(lines), [layer])] if lines else []
    return rows


def _source(
    drawing: Drawing,
    reading: Reading,
    page: list[Row],
    fixes: Sequence[Fix],
    inform: Warn,
    warn: Warn,
) -> Source:
    for note in reading.notes:
        inform(note)
    for warning in reading.warnings:
        warn(warning)
    building = reading.building
    shapes = dict[str, list[Geometry]]()
    for entity in () if page else drawing.entities:
        if not entity.is_hidden:
            shapes.setdefault(entity.style.layer, []).append(entity.geometry)
    tables = _tables(building)
    tables["fixes"] = [(fix.geometry, [fix.kind, fix.level]) for fix in fixes]
    tables["drawing"] = _drawing_rows(building, shapes)
    tables["page"] = page
    parts = partial(part_rows, drawing.entities, reading.roles, building)
    return Source(tables, building.unit_m, reading.is_unit_guessed, parts)


def place_of(path: Path) -> Georeference | None:
    """That of a georeferenced picture."""
    if kind_of(path) is not Kind.PAGE:
        return None
    require_package("PIL", "pillow")  # Nothing but pages needs it, so they are imported late.
    return None if is_pdf(path) else georeference_of(path)


def crs_of_model(path: Path, monitor: Monitor) -> str:
    """That of a georeferenced IFC model, and else empty."""
    if kind_of(path) is not Kind.MODEL:
        return ""
    place = in_background(lambda: place_of_model(path), monitor)
    return place.crs if place else ""


def _where(path: Path, options: ReadingOptions) -> Georeferenced | None:
    place = place_of(path)
    return place and Georeferenced(place, options.space)


def page_rows(path: Path, options: ReadingOptions, monitor: Monitor) -> list[Row]:
    """The table ``page`` alone, for a page that gives no floor yet."""
    where = _where(path, options)
    from ..inputs.pages.read import open_page

    return open_page(path, options.picture, where, monitor).rows


def _from_page(
    path: Path, options: ReadingOptions, monitor: Monitor, inform: Warn, warn: Warn
) -> Source:
    where = _where(path, options)
    from ..inputs.pages.read import read_page

    page, drawing, reading = read_page(
        path, options.picture, where, options.fixes, options.inside, monitor
    )
    rows = in_background(lambda: page.rows, monitor)
    source = _source(drawing, reading, rows, options.fixes, inform, warn)
    if options.space.unit is None:  # A degree has no one length, so the CRS must speak.
        column = list(BUILDING_TABLES["floors"][0]).index("unit_m")
        source.tables["floors"] = [
            (floor, [None if i == column else value for i, value in enumerate(values)])
            for floor, values in source.tables["floors"]
        ]
    return source


def _from_map(path: Path, options: ReadingOptions, monitor: Monitor, warn: Warn) -> Source:
    from ..inputs.maps.cells import traced
    from ..inputs.maps.floor import floor_from_map
    from ..inputs.maps.ros import read_keepout, read_ros_map

    stated = {name: value for name, value in values_of(options.map).items() if value is not None}
    grid = read_ros_map(path, warn, stated)
    keepout = read_keepout(options.keepout, warn) if options.keepout else None
    found = floor_from_map(grid, keepout, options.inside, Space(), True, monitor, warn)
    no_walk = [NoWalk(area, kind) for area, kind in found.no_walk]
    storey = Storey([part.polygon for part in found.parts], no_walk=no_walk)
    building = Building([storey], [], [], 1.0)
    occupied = [grid.placed(traced(grid.occupied))] if grid.occupied.any() else []
    drawing = _drawing_rows(building, {"occupied": occupied} if occupied else {})
    return Source(
        {**_tables(building), "fixes": [], "drawing": drawing, "page": []}, building.unit_m
    )


def _from_model(path: Path, options: ReadingOptions, monitor: Monitor, inform: Warn) -> Source:
    building, notes = read_ifc(path, options.model, options.fixes, monitor)
    for note in notes:
        inform(note)
    fixes: list[Row] = [(fix.geometry, [fix.kind, fix.level]) for fix in options.fixes]
    return Source({**_tables(building), "fixes": fixes, "drawing": [], "page": []}, building.unit_m)


def read_source(
    path: Path, options: ReadingOptions, monitor: Monitor, inform: Warn, warn: Warn
) -> Source:
    """A saved building is opened by the caller, with its own library."""
    kind = kind_of(path)
    if kind is Kind.MAP:
        return _from_map(path, options, monitor, warn)
    if kind is Kind.MODEL:
        return _from_model(path, options, monitor, inform)
    if kind is Kind.PAGE:
        return _from_page(path, options, monitor, inform, warn)
    drawing, reading = read_cad(path, options.cad, options.fixes, options.inside, monitor)
    return _source(drawing, reading, [], options.fixes, inform, warn)
