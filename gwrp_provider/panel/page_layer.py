"""A job's page as a raster layer. Its file is a temporary one, which no project may refer to."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsRasterLayer,
)
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...gwrp.base.messages import tr
from ...gwrp.inputs.picture.underlay import Underlay
from ..styles.applying import apply_style
from ..writing.grids import page_grid, write_grid
from .marks import JOB_ID

#: A raster that GDAL can always open, and that shows nothing.
_BLANK = (
    '<VRTDataset rasterXSize="1" rasterYSize="1"><VRTRasterBand dataType="Byte" band="1">'
    "<NoDataValue>0</NoDataValue></VRTRasterBand></VRTDataset>"
)


def new_page_layer() -> QgsRasterLayer:
    """An empty one."""
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return QgsRasterLayer(_BLANK, tr("Page"), "gdal", options)


def show_page(
    layer: QgsRasterLayer, page: Underlay | None, crs: QgsCoordinateReferenceSystem
) -> None:
    """In the place of what it showed."""
    source = _BLANK
    if page is not None:
        source = QgsProcessingUtils.generateTempFilename("page.tif")
        write_grid(Path(source), *page_grid(page), "")
    layer.setDataSource(source, layer.name(), "gdal", QgsDataProvider.ProviderOptions())
    layer.setCrs(crs)
    apply_style(layer, "page")


def forget_page_file(layer: QgsMapLayer, element: QDomElement, _: QDomDocument) -> None:
    """While a project is written. The page comes back from the job's own file."""
    if isinstance(layer, QgsRasterLayer) and layer.customProperty(JOB_ID):
        element.firstChildElement("datasource").firstChild().setNodeValue(_BLANK)
