"""From QGIS layers to the engine's features."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any, TypeVar, Union

import shapely
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from shapely import Geometry

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import about
from ...gwrp.inputs.files import unreadable
from ...gwrp.inputs.floors import Feature
from ...gwrp.inputs.free_space.tags import packed_tags
from ...gwrp.inputs.records import Record
from ...gwrp.inputs.tables import PointColumns, number_in, point_columns
from ...gwrp.inputs.units import Space, is_placeholder, unit_in
from ...gwrp.outputs.dxf import NUMBERS_LAYER
from ..gdal_calls import last_failure

T = TypeVar("T")
#: An input that has a place: features, a raster, or None if it is a plain file.
Input = Union[QgsProcessingFeatureSource, QgsRasterLayer, None]


@dataclass(frozen=True)
class Layer:
    """A source as it was read: QGIS's ``records``, and the engine's ``features`` in step."""

    source: QgsProcessingFeatureSource
    records: list[QgsFeature]
    features: list[Feature]

    @property
    def geometries(self) -> list[Geometry | None]:
        """Each feature's geometry, or None."""
        return [feature.geometry for feature in self.features]

    @property
    def labels(self) -> list[str]:
        """What the user calls each feature: its name, its number as a stop, or else its id."""
        ids = [record.id() for record in self.records]
        known = zip(self.column("name"), self.column("seq"), ids)
        return [next(str(each) for each in row if each not in (None, "")) for row in known]

    @property
    def rows(self) -> list[Record]:
        """Each feature with all its fields."""
        names = [name.lower() for name in self.source.fields().names()]
        return [
            Record(label, feature.geometry, dict(zip(names, map(plain, record.attributes()))))
            for label, feature, record in zip(self.labels, self.features, self.records)
        ]

    @property
    def is_garbled(self) -> bool:
        """Whether some text could not be decoded."""
        values = (value for record in self.records for value in record.attributes())
        texts = chain(self.source.fields().names(), values)
        return any(isinstance(text, str) and "\N{REPLACEMENT CHARACTER}" in text for text in texts)

    def tags(self, keys: Sequence[str]) -> list[dict[str, Any]]:
        """Each feature's OpenStreetMap tags, of those that the layer has."""
        known = [key for key in keys if self.source.fields().lookupField(key) >= 0]
        rows = zip(self.column("other_tags"), *map(self.column, known))
        return [{**packed_tags(packed), **dict(zip(known, values))} for packed, *values in rows]

    def column(self, name: str, missing: object = None) -> list[Any]:
        """A field's values, with None for NULL; all ``missing`` if there is no such field."""
        index = self.source.fields().lookupField(name) if name else -1
        return [missing if index < 0 else plain(record[index]) for record in self.records]


def plain(value: T) -> T | None:
    """None for NULL, which is a QVariant on Qt 5."""
    return None if hasattr(value, "isNull") and value.isNull() else value


def crs_of(source: Input) -> QgsCoordinateReferenceSystem:
    """The CRS of a source or a raster, which is invalid if it has none or is None."""
    if source is None:
        return QgsCoordinateReferenceSystem()
    crs = source.crs() if isinstance(source, QgsRasterLayer) else source.sourceCrs()
    return QgsCoordinateReferenceSystem() if is_placeholder(crs.toWkt()) else crs


def extent_of(source: Input) -> QgsRectangle:
    """The rectangle round a source or a raster."""
    if source is None:
        return QgsRectangle()
    return source.extent() if isinstance(source, QgsRasterLayer) else source.sourceExtent()


def space_of(crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext) -> Space:
    """What coordinates in this CRS mean."""
    if not crs.isValid():
        return Space()
    transform = QgsCoordinateTransform(
        crs, QgsCoordinateReferenceSystem("EPSG:4326"), context.transformContext()
    )

    def to_degrees(x: float, y: float) -> tuple[float, float] | None:
        try:
            point = transform.transform(QgsPointXY(x, y))
        except QgsCsException:
            return None
        return point.x(), point.y()

    # QGIS knows only a few units by name, and before 3.40 calls the survey foot a foot.
    wkt = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
    unit = None if crs.isGeographic() else unit_in(wkt) or 1.0
    if not transform.isValid() or wkt.startswith("ENGCRS"):
        return Space(unit)
    area = crs.bounds()
    edges = area.xMinimum(), area.yMinimum(), area.xMaximum(), area.yMaximum()
    return Space(unit, to_degrees, edges if edges[1] < edges[3] else None)


def _ring_by_ring(geometry: QgsGeometry) -> Geometry:
    """What can be saved of a geometry that GEOS will not even read."""
    parts: list[Geometry] = []
    for part in geometry.constParts():
        if part.dimension() == 2:
            rings = [part.exteriorRing(), *map(part.interiorRing, range(part.numInteriorRings()))]
            points = [[(v.x(), v.y()) for v in ring.vertices()] if ring else [] for ring in rings]
            if len(set(points[0])) >= 3:
                parts.append(
                    shapely.Polygon(points[0], [p for p in points[1:] if len(set(p)) >= 3])
                )
        elif part.nCoordinates() > 1:
            parts.append(shapely.LineString([(v.x(), v.y()) for v in part.vertices()]))
    return shapely.GeometryCollection(parts)


def _feature(name: str, geometry: QgsGeometry, transform: QgsCoordinateTransform | None) -> Feature:
    if geometry.isNull():
        return Feature(name, None)
    flat = geometry.constGet()
    flat = (
        flat.segmentize()
        if QgsWkbTypes.isCurvedType(flat.wkbType()) or flat.hasCurvedSegments()
        else flat.clone()
    )
    flat.dropZValue()
    flat.dropMValue()
    geometry = QgsGeometry(flat)
    try:
        if transform is not None:
            geometry.transform(transform)
    except QgsCsException as error:
        message = tr("It cannot be brought into the floors' CRS. Check the CRS of both layers.")
        raise InputError(about(name, message)) from error
    try:
        return Feature(name, shapely.from_wkb(bytes(geometry.asWkb())))
    except (shapely.errors.ShapelyError, NotImplementedError):
        damage = (
            tr("a ring is not closed or has too few points")
            if geometry.constGet().dimension() == 2
            else ""
        )
        try:
            return Feature(name, _ring_by_ring(geometry), damage)
        except shapely.errors.ShapelyError:
            return Feature(name, None)


def _point_in(record: QgsFeature, columns: PointColumns, name: str) -> QgsGeometry:
    """A row's point; an empty row has none."""
    values = [plain(record[i]) for i in columns[:2]]
    if all(value is None or not str(value).strip() for value in values):
        return QgsGeometry()
    x, y = map(number_in, values)
    if not math.isfinite(x + y):
        message = tr(
            "Its coordinates '{x}' and '{y}' are not two numbers. Correct that row.",
            x=values[0] or "",
            y=values[1] or "",
        )
        raise InputError(about(name, message))
    return QgsGeometry.fromPointXY(QgsPointXY(x, y))


def _records(source: QgsProcessingFeatureSource, monitor: Monitor) -> list[QgsFeature]:
    """All of them. QGIS passes over what GDAL cannot read, or takes it for the layer's end."""
    # Repair is ours to do; QGIS's own check would stop at an invalid feature or drop it.
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    records = []
    rows = source.getFeatures(QgsFeatureRequest(), unchecked)
    gdal.ErrorReset()
    for record in rows:
        monitor.check()
        records.append(record)
        gdal.ErrorReset()
    if last_failure():
        raise unreadable(source.sourceName(), last_failure())
    return records


def read_layer(
    source: QgsProcessingFeatureSource,
    crs: QgsCoordinateReferenceSystem,
    context: QgsProcessingContext,
    monitor: Monitor,
    prefix: str = "",
) -> Layer:
    """All features in two dimensions and in ``crs``. A layer with no CRS is taken to be in it.

    A table with no geometry gives points, if it has columns for them.
    """
    transform = None
    own = crs_of(source)
    columns = None
    if source.wkbType() == QgsWkbTypes.Type.NoGeometry:
        columns = point_columns(source.fields().names())
        if columns and columns.in_degrees:
            own = QgsCoordinateReferenceSystem("EPSG:4326")
    if own.isValid() and crs.isValid() and own != crs:
        transform = QgsCoordinateTransform(own, crs, context.transformContext())
    label, unit, cad_layer = map(source.fields().lookupField, ("name", "unit_m", "Layer"))
    records = []
    features = []
    for record in _records(source, monitor):
        if cad_layer >= 0 and record[cad_layer] == NUMBERS_LAYER:
            continue  # The text beside a stop is no second stop.
        title = plain(record[label]) if label >= 0 else None
        name = f"{prefix}{record.id()}" + (f" ({title})" if title else "")
        geometry = _point_in(record, columns, name) if columns else record.geometry()
        records.append(record)
        unit_m = plain(record[unit]) if unit >= 0 else None
        features.append(replace(_feature(name, geometry, transform), unit_m=unit_m))
    return Layer(source, records, features)


def whole_table_behind(value: object, context: QgsProcessingContext) -> Path | None:
    """The text file of a loaded layer, if the layer is all of that file as GDAL reads it."""
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context, False)
    if not isinstance(value, QgsVectorLayer) or value.providerType() != "ogr":
        return None
    found = None if value.subsetString() or value.isModified() else file_behind(value, context)
    return found[0] if found else None


def layer_behind(value: object, context: QgsProcessingContext) -> QgsMapLayer | None:
    """The layer that an input parameter's value comes from, or None."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context)
    return value if isinstance(value, QgsMapLayer) else None


def file_behind(value: object, context: QgsProcessingContext) -> tuple[Path, str] | None:
    """The file that it comes from, and the name of its table."""
    value = layer_behind(value, context)
    if value is None:
        return None
    parts = QgsProviderRegistry.instance().decodeUri(value.providerType(), value.source())
    if not plain(parts.get("path")):
        return None
    return Path(parts["path"]).resolve(), plain(parts.get("layerName")) or ""
