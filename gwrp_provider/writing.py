"""From the engine's rows to QGIS layers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import shapely
from qgis.core import (
    Qgis,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

from ..gwrp.errors import GwrpError
from ..gwrp.messages import tr
from ..gwrp.progress import Monitor
from ..gwrp.tables import Fields, Row, carried_names
from ..gwrp.units import Frame

POINT, LINE, POLYGON = QgsWkbTypes.Type.Point, QgsWkbTypes.Type.LineString, QgsWkbTypes.Type.Polygon


def make_fields(ours: Fields, carried: Iterable[Any] = ()) -> QgsFields:
    """The ``carried`` input fields, renamed where they clash, and then ours."""
    if Qgis.versionInt() >= 33800:
        meta = QtCore.QMetaType.Type
        types = {int: meta.Int, float: meta.Double, str: meta.QString}
    else:
        old = QtCore.QVariant.Type
        types = {int: old.Int, float: old.Double, str: old.String}
    fields, carried = QgsFields(), list(carried)
    for field, name in zip(carried, carried_names((field.name() for field in carried), ours)):
        copy = QgsField(field)
        copy.setName(name)
        copy.setConstraints(QgsField().constraints())  # A multipolygon's parts repeat its values.
        fields.append(copy)
    for name, kind in ours.items():
        fields.append(QgsField(name, types[kind]))
    return fields


class Output:
    """One output layer. If the user asked for none, rows are not even made."""

    def __init__(self, name: str, sink: Any, ours: Fields, shape: Any, monitor: Monitor) -> None:
        self._name, self._sink, self._monitor = name, sink, monitor
        self._kinds, self._multi = list(ours.values()), QgsWkbTypes.isMultiType(shape)
        self.count = 0

    @property
    def wanted(self) -> bool:
        """Whether the user asked for this layer."""
        return self._sink is not None

    def write(
        self, rows: Iterable[Row], carried: Iterable[Any] = (), frame: Frame | None = None
    ) -> None:
        """Add rows, each after the same ``carried`` values; with a ``frame``, they are local."""
        for geometry, values in rows if self.wanted else ():
            self._monitor.check()
            self.count += 1
            feature = QgsFeature()
            if geometry is not None:
                shape = QgsGeometry()
                shape.fromWkb(shapely.to_wkb(frame.to_world(geometry) if frame else geometry))
                if self._multi:
                    shape.convertToMultiType()
                feature.setGeometry(shape)
            # A numpy scalar would make QGIS drop the feature.
            own = [
                None if value is None else kind(value) for kind, value in zip(self._kinds, values)
            ]
            feature.setAttributes([*carried, *own])
            if not self._sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise GwrpError(
                    tr(
                        "A feature could not be written to {name} ({error}). Try a GeoPackage.",
                        name=self._name,
                        error=self._sink.lastError(),
                    )
                )

    def close(self) -> None:
        """Finish the file, so that the next layer can be written to the same one."""
        if self.wanted:
            self._sink.flushBuffer()
            self._sink = None
