"""The one group of layers that shows a job. Its layers are in memory, and are filled in place."""

from __future__ import annotations

import operator

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsLayerTreeGroup,
    QgsProject,
    QgsVectorLayer,
)

from ...gwrp.editing.job import Rows, SurveyJob
from ...gwrp.editing.storage import JOB_TABLES, tables_of
from ...gwrp.geometry.vectors import parts_of
from ...gwrp.inputs.picture.underlay import underlay_in
from ..styles.applying import let_page_show
from ..styles.levels import show_level
from ..window.closing import Window
from .looks import LOOKS, Look
from .marks import JOB_ID, job_groups
from .page_layer import new_page_layer, show_page
from .work import tasks_paused

_LOOK = "wec_gwrp/look"
_PAGE_KEY = "page/"
_GATHERED = shapely.MultiPoint, shapely.MultiLineString, shapely.MultiPolygon


def qgis_geometry(shape: shapely.Geometry) -> QgsGeometry:
    """The same shape."""
    geometry = QgsGeometry()
    geometry.fromWkb(shape.wkb)
    return geometry


def crs_of_job(job: SurveyJob) -> QgsCoordinateReferenceSystem:
    """It is invalid for a drawing."""
    return QgsCoordinateReferenceSystem.fromWkt(job.place.wkt)


def _features(look: Look, rows: Rows) -> list[QgsFeature]:
    fields = JOB_TABLES[look.table][0]
    features = []
    for row in rows:
        shape = row.geometry
        if shape is None or shapely.get_dimensions(shape) != look.dimension:
            continue
        if shape.geom_type == "GeometryCollection":
            shape = _GATHERED[look.dimension](parts_of(shape, look.dimension))
        geometry = qgis_geometry(shape)
        geometry.convertToMultiType()
        values = map(row.fields.get, fields)
        feature = QgsFeature()
        feature.setGeometry(geometry)
        feature.setAttributes(
            [None if v is None else t(v) for t, v in zip(fields.values(), values)]
        )
        features.append(feature)
    return features


def _are_same(one: Rows, other: Rows) -> bool:
    return len(one) == len(other) and all(map(operator.is_, one, other))


class JobGroup:
    """It looks its layers up each time, as the user may move or remove them."""

    def __init__(self, job_id: str) -> None:
        self._id = job_id
        #: By a layer's id, the rows that it has.
        self._shown = dict[str, Rows]()

    @property
    def node(self) -> QgsLayerTreeGroup | None:
        """None once it is removed from the project."""
        return job_groups().get(self._id)

    def create(self, job: SurveyJob) -> None:
        """At the top of the project's layers. An empty project takes the job's CRS, or none."""
        project = QgsProject.instance()
        if not project.count():
            project.setCrs(crs_of_job(job))
        node = project.layerTreeRoot().insertGroup(0, job.title)
        node.setCustomProperty(JOB_ID, self._id)

    def _layers(self) -> dict[str, QgsVectorLayer]:
        layers = QgsProject.instance().mapLayers().values()
        ours = [layer for layer in layers if layer.customProperty(JOB_ID) == self._id]
        ours.sort(key=lambda layer: layer.id() in self._shown)  # Before a duplicate of it.
        return {layer.customProperty(_LOOK): layer for layer in ours}

    def layer(self, table: str) -> QgsVectorLayer | None:
        """The one that shows a table, if it has any features."""
        layers = (layer for key, layer in self._layers().items() if key.startswith(f"{table}/"))
        return next((layer for layer in layers if table == "page" or layer.featureCount()), None)

    def _added(self, node: QgsLayerTreeGroup, look: Look, job: SurveyJob) -> QgsVectorLayer:
        layer = look.new_layer()
        layer.setCrs(crs_of_job(job))
        layer.setCustomProperty(JOB_ID, self._id)
        layer.setCustomProperty(_LOOK, look.key)
        layer.setCustomProperty("skipMemoryLayersCheck", 1)
        layer.setReadOnly(True)
        if look.table == "floors" and job.layout.rows("page"):
            let_page_show(layer)
        keys = {other.key for other in LOOKS[: LOOKS.index(look)]}
        above = {each.id() for key, each in self._layers().items() if key in keys}
        ids = (getattr(child, "layerId", str)() for child in node.children())
        position = max((i for i, each in enumerate(ids, 1) if each in above), default=0)
        QgsProject.instance().addMapLayer(layer, False)
        node.insertLayer(position, layer).setExpanded(False)
        return layer

    def _show_page(self, node: QgsLayerTreeGroup, job: SurveyJob) -> None:
        """Under all else."""
        rows = job.layout.rows("page")
        layer = self._layers().get(_PAGE_KEY)
        if layer is None and rows:
            layer = new_page_layer()
            layer.setCustomProperty(JOB_ID, self._id)
            layer.setCustomProperty(_LOOK, _PAGE_KEY)
            QgsProject.instance().addMapLayer(layer, False)
            node.addLayer(layer).setExpanded(False)
        if layer is not None and self._shown.get(layer.id()) != rows:
            show_page(layer, underlay_in(rows), crs_of_job(job))
            self._shown[layer.id()] = rows
            if Window.current is not None:
                Window.current.repaint(layer, is_new=True)

    def show(self, job: SurveyJob) -> None:
        """Change what differs. A layer is added when it first has something to show."""
        with tasks_paused():
            node = self.node
            layers = self._layers()
            tables = tables_of(job)
            if node is None:
                return
            self._show_page(node, job)
            for look in reversed(LOOKS):
                rows = tables[look.table]
                layer = layers.get(look.key)
                known = None if layer is None else self._shown.get(layer.id())
                if known is not None and _are_same(rows, known):
                    continue
                features = _features(look, rows)
                if layer is None and not features:
                    continue
                layer = self._added(node, look, job) if layer is None else layer
                if known is None:  # One in memory claims degrees if it has no CRS.
                    layer.setCrs(crs_of_job(job))
                layer.dataProvider().truncate()
                layer.dataProvider().addFeatures(features)
                layer.updateExtents()
                layer.reload()
                if Window.current is not None:
                    Window.current.repaint(layer, is_new=known is None)
                self._shown[layer.id()] = rows
            for layer in self._layers().values():
                show_level(layer, job.level)
