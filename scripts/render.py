"""Draw layers to a PNG with QGIS, in the plugin's own styles. QGIS must have been started."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

#: Sources with their styles, from the bottom up. With no style, a layer looks as QGIS opens it.
Layers = Sequence[tuple[object, str]]


def _loaded(source: object, style: str) -> Any:
    from qgis.core import QgsRasterLayer, QgsVectorLayer

    kind = QgsRasterLayer if str(source).endswith(".tif") else QgsVectorLayer
    layer = kind(str(source), style)
    if style:
        import_module("wec_gwrp.gwrp_provider.styles.applying").apply_style(layer, style)
    return layer


def _image(layers: Layers, extent_of: object, width: int, margin: float) -> Any:
    from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings
    from qgis.PyQt.QtCore import QSize

    loaded = [_loaded(*each) for each in layers]
    extent = _loaded(extent_of, "").extent()
    extent = extent.buffered(margin * extent.width())
    settings = QgsMapSettings()
    settings.setLayers(loaded[::-1])
    settings.setDestinationCrs(loaded[0].crs())
    settings.setOutputSize(QSize(width, round(width * extent.height() / extent.width())))
    settings.setOutputDpi(110)
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def render(layers: Layers, picture: Path, width: int = 1100) -> None:
    """The first layer sets the extent."""
    _image(layers, layers[0][0], width, 0.03).save(str(picture))


def side_by_side(
    maps: Sequence[Layers], extent_of: object, picture: Path, width: int = 700
) -> None:
    """Several maps of the extent of one source."""
    from qgis.PyQt.QtGui import QImage, QPainter

    images = [_image(layers, extent_of, width, 0.05) for layers in maps]
    whole = QImage(width * len(images), images[0].height(), images[0].format())
    painter = QPainter(whole)
    for rank, image in enumerate(images):
        painter.drawImage(rank * width, 0, image)
    painter.end()
    whole.save(str(picture))
