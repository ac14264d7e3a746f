"""Write a grid to a raster file."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ...gwrp.base.arrays import Indices
from ..gdal_calls import made, succeeded, writing_file


def write_grid(path: Path, grid: Indices, transform: tuple[float, ...], wkt: str) -> None:
    """Whole numbers, of which -1 is no data, in the format of the file's extension."""
    name = QgsRasterFileWriter.driverForExtension(path.suffix[1:].lower()) or "GTiff"
    if name == "VRT":
        raise OSError(name)
    with writing_file():
        memory = made(gdal.GetDriverByName("MEM").Create("", *grid.shape[::-1], 1, gdal.GDT_Int16))
        succeeded(memory.SetGeoTransform(transform))
        succeeded(memory.SetProjection(wkt))
        band = memory.GetRasterBand(1)
        succeeded(band.SetNoDataValue(-1))
        succeeded(band.WriteRaster(0, 0, *grid.shape[::-1], grid.astype(np.int16).tobytes()))
        options = ["COMPRESS=DEFLATE"] if name == "GTiff" else []
        made(gdal.GetDriverByName(name).CreateCopy(str(path), memory, 1, options))
