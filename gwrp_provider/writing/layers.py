"""From the engine's rows to QGIS layers."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import shapely
from qgis.core import (
    Qgis,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore
from shapely import Geometry

from ...gwrp.base.errors import GwrpError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.base.rows import Fields, Row
from ...gwrp.geometry.frame import Frame
from ...gwrp.inputs.tables import SUFFIXES, as_text
from ...gwrp.outputs.tables import carried_names
from .destinations import Destination

POINT = QgsWkbTypes.Type.Point
LINE = QgsWkbTypes.Type.LineString
POLYGON = QgsWkbTypes.Type.Polygon
#: From QGIS 3.38, a field's type is a QMetaType.
_META_TYPE_VERSION = 33800
#: The side of the feature that tries a format out, in any unit.
_SAMPLE_SIZE = 1e-4


def make_fields(
    ours: Fields, carried: Iterable[QgsField], spelled: Callable[[str], str], has_aliases: bool
) -> QgsFields:
    """The ``carried`` input fields, renamed where they clash, and then ours.

    QGIS warns of each alias and comment unless the destination ``has_aliases``.
    """
    if Qgis.versionInt() >= _META_TYPE_VERSION:
        meta = QtCore.QMetaType.Type
        types = {int: meta.Int, float: meta.Double, str: meta.QString}
    else:
        old = QtCore.QVariant.Type
        types = {int: old.Int, float: old.Double, str: old.String}
    fields = QgsFields()
    carried = list(carried)
    for field, name in zip(carried, carried_names((field.name() for field in carried), ours)):
        copy = QgsField(field)
        copy.setName(spelled(name))
        copy.setConstraints(QgsField().constraints())  # A multipolygon's parts repeat its values.
        if not has_aliases:
            copy.setAlias("")
            copy.setComment("")
        fields.append(copy)
    for name, kind in ours.items():
        fields.append(QgsField(name, types[kind]))
    return fields


class Output:
    """One output layer. Rows wait here until all is ready, and are only made if it is wanted."""

    def __init__(
        self,
        destination: Destination,
        ours: Fields,
        shape: QgsWkbTypes.Type,
        carried: Iterable[QgsField],
    ) -> None:
        self.destination = destination
        self.shape = shape
        self._names = list(ours)
        self._kinds = list(ours.values())
        # DXF has a fixed set of attributes, and takes no others.
        self._bare = destination.suffix == ".dxf"
        self._as_text = as_text if destination.suffix in SUFFIXES else lambda value: value
        self.fields = QgsFields()
        if not self._bare:
            self.fields = make_fields(ours, carried, self._as_text, destination.suffix == ".gpkg")
        self._batches: list[tuple[Iterable[Row], list[object], Frame | None]] = []
        #: The rows that were written, or None if the layer was not asked for.
        self.count: int | None = None
        #: For a DXF file, which QGIS only opens: its shapes, and their numbers if they are stops.
        self.shapes: list[Geometry] = []
        self.numbers: list[int] = []

    def add(
        self, rows: Iterable[Row], carried: Iterable[object] = (), frame: Frame | None = None
    ) -> None:
        """Queue rows, each after the same ``carried`` values; with a ``frame``, they are local."""
        self._batches.append((rows, list(carried), frame))

    def _feature(self, geometry: Geometry | None, values: list[object]) -> QgsFeature:
        feature = QgsFeature()
        if geometry is not None:
            shape = QgsGeometry()
            shape.fromWkb(shapely.to_wkb(geometry))
            if QgsWkbTypes.isMultiType(self.shape):
                shape.convertToMultiType()
            feature.setGeometry(shape)
        feature.setAttributes([] if self._bare else [self._as_text(value) for value in values])
        return feature

    def _put(self, sink: QgsFeatureSink, feature: QgsFeature) -> None:
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise self.refusal(sink.lastError())

    def refusal(self, cause: object) -> GwrpError:
        """The error for a layer that its format or its disk would not take."""
        remedy = tr("Try a GeoPackage, in a folder with free space.")
        return self.destination.refusal(" ".join(str(cause).split()), remedy)

    def rehearse(self, sink: QgsFeatureSink, x: float, y: float) -> None:
        """Write one made-up feature at a place, to learn whether the format takes the layer."""
        box = shapely.box(x, y, x + _SAMPLE_SIZE, y + _SAMPLE_SIZE)
        dimension = (POINT, LINE, POLYGON).index(QgsWkbTypes.singleType(self.shape))
        sample = (box.centroid, box.boundary, box)[dimension]
        self._put(sink, self._feature(sample, [None] * len(self.fields)))

    def write(self, sink: QgsFeatureSink, monitor: Monitor) -> None:
        """Write all the rows."""
        self.count = 0
        for rows, carried, frame in self._batches:
            for geometry, values in rows:
                monitor.check()
                if geometry is None and self._bare:
                    continue
                # A numpy scalar would make QGIS drop the feature.
                own = [None if v is None else kind(v) for kind, v in zip(self._kinds, values)]
                placed = frame.to_world(geometry) if frame and geometry is not None else geometry
                self.count += 1
                if not self._bare:
                    self._put(sink, self._feature(placed, [*carried, *own]))
                    continue
                self.shapes.append(placed)
                if self.shape == POINT and "seq" in self._names:
                    self.numbers.append(values[self._names.index("seq")])
        if not sink.flushBuffer():
            raise self.refusal(sink.lastError())

    def confirm(self, source: str) -> None:
        """Read a finished file back: QGIS does not report what goes wrong as it closes one."""
        if self.destination.path and self.count:
            written = QgsVectorLayer(source, "", "ogr")
            request = QgsFeatureRequest().setNoAttributes()
            found = sum(1 for _ in written.getFeatures(request)) if written.isValid() else 0
            if found < self.count:
                cause = tr("{found} of {count} features arrived", found=found, count=self.count)
                raise self.refusal(cause)
