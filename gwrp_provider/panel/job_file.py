"""Read and write a job's GeoPackage, in any thread."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import shapely
from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.base.rows import Fields
from ...gwrp.editing.job import Place, Rows, SurveyJob
from ...gwrp.editing.storage import JOB_TABLES, facts_of, is_job, job_from, tables_of
from ...gwrp.files.package import FACTS_TABLE
from ...gwrp.files.replacing import replacing, unwritable, writable_paths
from ...gwrp.files.sources import crs_of_model, place_of
from ...gwrp.inputs.files import file_head, unreadable
from ...gwrp.inputs.records import Record, records_of
from ...gwrp.inputs.units import is_placeholder
from ..gdal_calls import last_failure, made, quietly, succeeded, writing_file
from ..reading.layers import space_of
from ..reading.pages import crs_of_picture
from ..styles.saving import STYLES_TABLE, store_style

_FIELD_TYPES = {int: ogr.OFTInteger, float: ogr.OFTReal, str: ogr.OFTString}
_FACT_FIELDS: Fields = {"key": str, "value": str}
#: Of the GeoPackage standard. The GDAL of an older QGIS warns of a later one.
_VERSION = "VERSION=1.2"


class Opened(NamedTuple):
    """A job. Its file ``is_ours`` if saving the job into it would lose nothing."""

    job: SurveyJob
    is_ours: bool


def _shape(geometry: ogr.Geometry | None) -> shapely.Geometry | None:
    if geometry is None:
        return None
    plain = geometry.GetLinearGeometry()
    plain.FlattenTo2D()
    return shapely.from_wkb(bytes(plain.ExportToWkb()), on_invalid="ignore")


def _field_names(layer: ogr.Layer) -> list[str]:
    return [field.GetName().lower() for field in layer.schema]


def _rows(layer: ogr.Layer, monitor: Monitor) -> Rows:
    names = _field_names(layer)
    rows = []
    for feature in layer:
        monitor.check()
        rows.append((_shape(feature.GetGeometryRef()), [*map(feature.GetField, range(len(names)))]))
    return tuple(records_of(names, rows))


def _place(layer: ogr.Layer | None) -> Place:
    reference = None if layer is None else layer.GetSpatialRef()
    if reference is None or is_placeholder(wkt := reference.ExportToWkt(["FORMAT=WKT2"])):
        return Place()
    return _place_in(wkt)


def _place_in(wkt: str) -> Place:
    crs = QgsCoordinateReferenceSystem.fromWkt(wkt)
    return Place(wkt, crs.authid() or crs.description(), space_of(crs, QgsProcessingContext()))


def place_of_file(path: Path, monitor: Monitor) -> Place:
    """That of a georeferenced picture or model, and else none."""
    crs = (
        crs_of_picture(path)
        if place_of(path)
        else QgsCoordinateReferenceSystem(crs_of_model(path, monitor))
    )
    if not crs.isValid():
        return Place()
    return _place_in(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019))


def _has_only_our_fields(name: str, layer: ogr.Layer) -> bool:
    fields = JOB_TABLES[name][0] if name in JOB_TABLES else None
    return name == FACTS_TABLE or (fields is not None and set(_field_names(layer)) <= set(fields))


def read_job(path: Path, monitor: Monitor) -> Opened:
    """A job, or a new one for a saved building."""
    file_head(path, 1)
    try:
        with quietly():
            file = made(gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=["GPKG"]))
            layers = {
                each.GetName(): each for each in map(file.GetLayer, range(file.GetLayerCount()))
            }
            layers.pop(STYLES_TABLE, None)
            tables = {name: _rows(layer, monitor) for name, layer in layers.items()}
            if last_failure():
                raise RuntimeError(last_failure())
            place = _place(file.GetLayerByName("floors") or file.GetLayerByName("output"))
            is_plain = all(_has_only_our_fields(*each) for each in layers.items())
    except RuntimeError as error:
        raise unreadable(path, tr("it is damaged, or of another kind")) from error
    facts = {
        str(row.get("key")): str(row.get("value") or "") for row in tables.get(FACTS_TABLE, ())
    }
    return Opened(job_from(path, tables, facts, place, monitor), is_plain and is_job(facts))


def holds_a_job(path: Path) -> bool:
    """Whether a file holds one, and nothing else."""
    try:
        return read_job(path, Monitor()).is_ours
    except InputError:
        return False


def _write_table(
    file: gdal.Dataset, name: str, fields: Fields, shape: int, rows: Rows, wkt: str
) -> ogr.Layer:
    reference = osr.SpatialReference(wkt) if wkt else None
    layer = made(file.CreateLayer(name, reference, shape))
    for field, kind in fields.items():
        succeeded(layer.CreateField(ogr.FieldDefn(field, _FIELD_TYPES[kind])))
    definition = layer.GetLayerDefn()
    for row in rows:
        feature = ogr.Feature(definition)
        if row.geometry is not None:
            feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(row.geometry.wkb))
        for index, (field, kind) in enumerate(fields.items()):
            if (value := row.fields.get(field)) is not None:
                feature.SetField(index, kind(value))
        succeeded(layer.CreateFeature(feature))
    return layer


def _declared_shape(shape: str, rows: Rows) -> int:
    is_mixed = any(row.geometry is not None and row.geometry.geom_type != shape for row in rows)
    return int(ogr.wkbUnknown if is_mixed else getattr(ogr, f"wkb{shape}"))


def _write(draft: Path, job: SurveyJob, styles: Mapping[str, str]) -> None:
    driver = gdal.GetDriverByName("GPKG")
    file = made(driver.Create(str(draft), 0, 0, 0, gdal.GDT_Unknown, [_VERSION]))
    succeeded(file.StartTransaction())
    for name, rows in tables_of(job).items():
        fields, shape = JOB_TABLES[name]
        layer = _write_table(file, name, fields, _declared_shape(shape, rows), rows, job.place.wkt)
        if name in styles:
            store_style(file, layer, styles[name])
    facts = facts_of(job, draft.parent).items()
    rows = tuple(Record("", None, dict(zip(_FACT_FIELDS, fact))) for fact in facts)
    _write_table(file, FACTS_TABLE, _FACT_FIELDS, ogr.wkbNone, rows, "")
    succeeded(file.CommitTransaction())
    gdal.ErrorReset()


def write_job(path: Path, job: SurveyJob, styles: Mapping[str, str]) -> None:
    """In the place of the whole file, with the QML text of each table in ``styles``."""
    with replacing(writable_paths([path], [".gpkg"])) as (draft,):
        try:
            with writing_file():
                _write(draft, job, styles)
        except OSError as error:
            raise unwritable(path, error) from error
