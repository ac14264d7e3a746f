"""From QGIS's layers and rasters to the engine's features."""
