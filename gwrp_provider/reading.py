"""From QGIS layers to the engine's features."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsUnitTypes,
    QgsWkbTypes,
)

from ..gwrp.errors import InputError
from ..gwrp.floors import Feature, about
from ..gwrp.messages import tr
from ..gwrp.progress import Monitor
from ..gwrp.units import Space, is_placeholder


@dataclass(frozen=True)
class Layer:
    """A source as it was read: QGIS's ``records``, and the engine's ``features`` in step."""

    source: Any
    records: list[Any]
    features: list[Feature]

    @property
    def geometries(self) -> list[Any]:
        """Each feature's geometry, or None."""
        return [feature.geometry for feature in self.features]

    def column(self, name: str, missing: Any = None) -> list[Any]:
        """A field's values, with None for NULL; all ``missing`` if there is no such field."""
        index = self.source.fields().lookupField(name) if name else -1
        return [missing if index < 0 else plain(record[index]) for record in self.records]


def plain(value: Any) -> Any:
    """None for NULL, which is a QVariant on Qt 5."""
    return None if hasattr(value, "isNull") and value.isNull() else value


def crs_of(source: Any) -> Any:
    """A source's CRS, which is invalid if it has none."""
    crs = source.sourceCrs()
    return QgsCoordinateReferenceSystem() if is_placeholder(crs.toWkt()) else crs


def space_of(crs: Any, context: Any) -> Space:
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

    unit = QgsUnitTypes.fromUnitToUnitFactor(
        crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters
    )
    if "+units=us-ft" in crs.toProj():  # QGIS before 3.40 calls the survey foot a foot.
        unit = 1200 / 3937
    return Space(None if crs.isGeographic() else unit, to_degrees if transform.isValid() else None)


def _ring_by_ring(geometry: Any) -> Any:
    """What can be saved of a geometry that GEOS will not even read."""
    parts: list[Any] = []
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


def _feature(name: str, geometry: Any, transform: Any) -> Feature:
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


def read_layer(source: Any, crs: Any, context: Any, monitor: Monitor, prefix: str = "") -> Layer:
    """All features in two dimensions and in ``crs``. A layer with no CRS is taken to be in it."""
    transform, own = None, crs_of(source)
    if own.isValid() and crs.isValid() and own != crs:
        transform = QgsCoordinateTransform(own, crs, context.transformContext())
    # Repair is ours to do; QGIS's own check would stop at an invalid feature or drop it.
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    label = source.fields().lookupField("name")
    records, features = [], []
    for record in source.getFeatures(QgsFeatureRequest(), unchecked):
        monitor.check()
        title = plain(record[label]) if label >= 0 else None
        name = f"{prefix}{record.id()}" + (f" ({title})" if title else "")
        records.append(record)
        features.append(_feature(name, record.geometry(), transform))
    return Layer(source, records, features)
