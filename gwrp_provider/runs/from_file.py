"""Read a file as a building, plan its survey, and write the outputs of both."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from osgeo import ogr
from qgis.core import QgsVectorLayer
from shapely import Geometry

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.rows import Fields, Row
from ...gwrp.base.survey_settings import survey_settings
from ...gwrp.batch.run import Request, survey_request
from ...gwrp.files.job import job_info, unit_of_floors
from ...gwrp.files.package import FACTS_TABLE, require_floors, require_known_format, table_called
from ...gwrp.files.sources import (
    BUILDING_TABLES,
    Kind,
    floor_features,
    kind_of,
    read_source,
    warn_of_idle_options,
)
from ...gwrp.geometry.vectors import parts_of
from ...gwrp.inputs.files import file_head, unreadable
from ...gwrp.inputs.floors import read_floors
from ...gwrp.inputs.reading.parts import PART_FIELDS
from ...gwrp.inputs.records import Record, records_of, typed
from ...gwrp.inputs.units import Space
from ..gdal_calls import made, quietly
from ..reading.layers import crs_of
from ..writing.layers import LINE, make_fields
from .buildings import BuildingOutputs, reading_options
from .plans import Inputs, given_tables, request_for, survey
from .run import Run

#: Of the progress bar.
_READING_SHARE = 0.2
_DIMENSIONS = {"Point": 0, "LineString": 1, "Polygon": 2}


class _Building(NamedTuple):
    """The rows of each of its tables, and what is known of the file."""

    tables: dict[str, list[Record]]
    file: str
    is_unit_guessed: bool
    space: Space


def _table_names(path: Path) -> list[str]:
    try:
        with quietly():
            file = made(ogr.Open(str(path)))
            return [file.GetLayer(i).GetName() for i in range(file.GetLayerCount())]
    except RuntimeError as error:
        raise unreadable(path, tr("it is damaged, or of another kind")) from error


def _saved_building(run: Run, path: Path) -> _Building:
    """The run takes its CRS."""
    names = _table_names(path)
    sources = {
        name: f"{path}|layername={table}"
        for name in (*BUILDING_TABLES, FACTS_TABLE)
        if (table := table_called(name, names))
    }
    rows = run.opened(sources[FACTS_TABLE]).rows if FACTS_TABLE in sources else []
    facts = {str(row.get("key")): str(row.get("value") or "") for row in rows}
    require_known_format(facts, path)
    require_floors(names, path)
    run.crs = crs_of(QgsVectorLayer(sources["floors"], "", "ogr"))
    tables = {
        name: run.opened(sources[name]).rows if name in sources else [] for name in BUILDING_TABLES
    }
    units = run.values["plan_units"]
    is_guessed = facts.get("unit_guessed") == "1" and not units
    space = run.space_in(run.crs).overridden(units)
    return _Building(tables, facts.get("file") or path.name, is_guessed, space)


def _values(record: Record, fields: Fields) -> list[object]:
    return [typed(record.get(name), kind) for name, kind in fields.items()]


def _rows(name: str, records: list[Record]) -> list[Row]:
    """A table as its output has it: with its own fields, and in single parts."""
    fields, shape = BUILDING_TABLES[name]
    parts: list[tuple[Geometry, Record]] = [
        (part, row) for row in records for part in parts_of(row.geometry, _DIMENSIONS.get(shape, 0))
    ]
    return [(part, _values(row, fields)) for part, row in parts]


def _request(run: Run, building: _Building) -> Request:
    floors = building.tables["floors"]
    level_field = run.level_field
    if floors and level_field and level_field.lower() not in floors[0].fields:
        raise InputError(tr("There is no field '{name}'. Check its spelling.", name=level_field))
    features = floor_features(floors, level_field)
    entries = read_floors(features, building.space, run.monitor)
    settings = [survey_settings(run.values)] * len(features)
    request = request_for(run, entries, settings)
    given = given_tables(
        run, ("DOORS", "ROOMS", "STAIRS", "MORE_NO_WALK", "NO_STOP", "OBJECTS", "KEEP")
    )
    read = {name.upper(): building.tables[name] for name in ("doors", "rooms", "stairs", "no_walk")}
    read["NO_WALK"] = [*read["NO_WALK"], *given.pop("MORE_NO_WALK", ())]
    tables = {**read, **given}
    building.tables.update(doors=tables["DOORS"], rooms=tables["ROOMS"], stairs=tables["STAIRS"])
    return survey_request(request, tables, run.warn, level_field)


def plan_from_file(run: Run) -> None:
    """Plan ``FILE``."""
    path = Path(run.value("FILE", "File"))
    kind = kind_of(path)
    survey_settings(run.values)  # Refused before any time is spent.
    building = _saved_building(run, path) if kind is Kind.SAVED else None
    options = reading_options(run)
    warn_of_idle_options(kind, options, run.warn)
    outputs = BuildingOutputs(run)
    parts = run.outputs.layer("PARTS", PART_FIELDS, LINE, "parts")
    if building is None:
        reading = run.monitor.part(0, _READING_SHARE)
        source = read_source(path, options, reading, run.inform, run.warn)
        tables = {n: records_of(BUILDING_TABLES[n][0], rows) for n, rows in source.tables.items()}
        building = _Building(tables, path.name, source.is_unit_guessed, options.space)
        parts.add(source.parts())
    request = _request(run, building)
    tables = building.tables
    outputs.add({name: _rows(name, records) for name, records in tables.items()})
    outputs.add_page(tables["page"])
    unit_m = unit_of_floors(tables["floors"])
    outputs.tell_of_doubts(tables["doubts"], unit_m)
    title = run.title if run.given("TITLE") else Path(building.file).stem
    job = job_info(
        title,
        building.file,
        run.crs_name,
        unit_m,
        building.is_unit_guessed,
        tables["doubts"],
        tables["drawing"],
        tables["page"],
    )
    fields = BUILDING_TABLES["floors"][0]
    carried = [_values(row, fields) for row in tables["floors"]]
    inputs = Inputs(make_fields(fields, (), str, False), carried, job)
    survey(run, request, inputs, run.monitor.part(_READING_SHARE, 1))


def floor_from_page(run: Run) -> None:
    """Only read ``FILE``, which is a PDF file or a picture."""
    path = Path(run.value("FILE", "File"))
    file_head(path, 1)
    if path.suffix.lower() not in Kind.PAGE.value:
        raise InputError(
            tr("{file} is no PDF, PNG, JPEG or TIFF file. Choose one.", file=path.name)
        )
    options = reading_options(run)
    outputs = BuildingOutputs(run)
    parts = run.outputs.layer("PARTS", PART_FIELDS, LINE, "parts")
    source = read_source(path, options, run.monitor, run.inform, run.warn)
    parts.add(source.parts())
    outputs.add_page(records_of(BUILDING_TABLES["page"][0], source.tables["page"]))
    outputs.save(source.tables, source.unit_m)


def floors_from_model(run: Run) -> None:
    """Only read ``FILE``, which is an IFC model."""
    path = Path(run.value("FILE", "File"))
    file_head(path, 1)
    if path.suffix.lower() not in Kind.MODEL.value:
        raise InputError(tr("{file} is no IFC or IFCZIP file. Choose one.", file=path.name))
    options = reading_options(run)
    outputs = BuildingOutputs(run)
    source = read_source(path, options, run.monitor, run.inform, run.warn)
    outputs.save(source.tables, source.unit_m)
