"""Write a grid to a raster file."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ...gwrp.base.arrays import Indices
from ...gwrp.inputs.picture.underlay import Underlay
from ..gdal_calls import made, succeeded, writing_file


def write_grid(path: Path, grid: Indices, transform: tuple[float, ...], wkt: str) -> None:
    """Bytes, or whole numbers of which -1 is no data, in the format of the file's extension."""
    name = QgsRasterFileWriter.driverForExtension(path.suffix[1:].lower()) or "GTiff"
    if name == "VRT":
        raise OSError(name)
    is_bytes = grid.dtype == np.uint8
    kind = gdal.GDT_Byte if is_bytes else gdal.GDT_Int16
    cells = grid if is_bytes else grid.astype(np.int16)
    with writing_file():
        memory = made(gdal.GetDriverByName("MEM").Create("", *grid.shape[::-1], 1, kind))
        succeeded(memory.SetGeoTransform(transform))
        succeeded(memory.SetProjection(wkt))
        band = memory.GetRasterBand(1)
        if not is_bytes:
            succeeded(band.SetNoDataValue(-1))
        succeeded(band.WriteRaster(0, 0, *grid.shape[::-1], cells.tobytes()))
        options = ["COMPRESS=DEFLATE"] if name == "GTiff" else []
        made(gdal.GetDriverByName(name).CreateCopy(str(path), memory, 1, options))


def page_grid(page: Underlay) -> tuple[Indices, tuple[float, ...]]:
    """The greys of a page, and their place as GDAL writes it."""
    return page.greys(0)[page.shades], tuple(np.roll(page.matrix, 1, axis=0).T.ravel().tolist())
