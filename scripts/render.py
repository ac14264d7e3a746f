"""Draw layers to a PNG with QGIS, in the plugin's own styles. QGIS must have been started."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path


def render(layers: Sequence[tuple[object, str]], picture: Path, width: int = 1100) -> None:
    """``layers`` are sources with their styles, from the bottom up; the first sets the extent."""
    from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsVectorLayer
    from qgis.PyQt.QtCore import QSize

    styling = import_module("wec_gwrp.gwrp_provider.styling")
    loaded = [QgsVectorLayer(str(source), style) for source, style in layers]
    for layer, (_, style) in zip(loaded, layers):
        styling.apply_style(layer, style)
    extent = loaded[0].extent().buffered(0.03 * loaded[0].extent().width())
    settings = QgsMapSettings()
    settings.setLayers(loaded[::-1])
    settings.setDestinationCrs(loaded[0].crs())
    settings.setOutputSize(QSize(width, round(width * extent.height() / extent.width())))
    settings.setOutputDpi(110)
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(str(picture))
