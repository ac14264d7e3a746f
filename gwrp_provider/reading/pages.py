"""What GDAL does for pages: it draws those of PDF files, and knows a picture's CRS."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem

from ...gwrp.base.arrays import Array
from ...gwrp.inputs.pdf.rendering import set_renderer
from ...gwrp.inputs.picture.georeference import georeference_of
from ..gdal_calls import made, opened_raster, quietly

_COLOUR_BANDS = [1, 2, 3]


def _rendered(path: Path, page: int, dpi: float) -> Array | None:
    """None if this GDAL was built without the means."""
    options = {"GDAL_PDF_DPI": str(dpi), "GDAL_PDF_BANDS": "3", "GDAL_PAM_ENABLED": "NO"}
    try:
        with quietly(options):
            raster = made(gdal.OpenEx(f"PDF:{page}:{path}", gdal.OF_RASTER, ["PDF"]))
            cells = made(raster.ReadRaster(band_list=_COLOUR_BANDS))
    except RuntimeError:
        return None
    bands = np.frombuffer(cells, np.uint8).reshape(-1, raster.RasterYSize, raster.RasterXSize)
    return np.ascontiguousarray(bands.transpose(1, 2, 0))


set_renderer(_rendered)


def crs_of_picture(path: Path) -> QgsCoordinateReferenceSystem:
    """It is invalid for one with no place. GDAL also knows those that have no EPSG number."""
    place = georeference_of(path)
    try:
        with quietly():
            wkt = opened_raster(path).GetProjection()
    except RuntimeError:
        wkt = ""
    crs = QgsCoordinateReferenceSystem()
    if place is not None and (wkt or place.crs):
        crs.createFromUserInput(wkt or place.crs)
    return crs
