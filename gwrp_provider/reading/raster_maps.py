"""Read a robot's map from any raster that GDAL can place."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal

from ...gwrp.base.arrays import Floats, Mask
from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import Warn, tr
from ...gwrp.inputs.maps.grid import Grid, Reading, classified_raster
from ...gwrp.inputs.maps.images import WHITE, WHITE_IN_16_BITS, grey_of, pgm_header, require_size
from ..gdal_calls import band_values, opened_raster, reading_file


def _greys(path: Path) -> tuple[Floats, Mask, tuple[float, ...] | None]:
    """Greys from 0 to 255, which cells are opaque, and the raster's own transform."""
    # Left to itself, GDAL fills what is missing of a JPEG file with grey.
    with reading_file(path, {"GDAL_ERROR_ON_LIBJPEG_WARNING": "TRUE"}):
        raster = opened_raster(path)
        require_size(path, raster.RasterXSize, raster.RasterYSize)
        bands = [raster.GetRasterBand(i + 1) for i in range(min(raster.RasterCount, 4))]
        colours = bands[: 3 if len(bands) >= 3 else 1]
        grey = grey_of([band_values(band) for band in colours])
        if len(bands) in (2, 4):
            alpha = band_values(bands[-1])
            opaque = alpha >= (WHITE_IN_16_BITS if bands[-1].DataType == gdal.GDT_UInt16 else WHITE)
        else:
            opaque = np.isfinite(grey) & (band_values(bands[0].GetMaskBand()) > 0)
        palette = bands[0].GetColorTable()
        bits = bands[0].GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
        if palette:
            entries = np.array([palette.GetColorEntry(i) for i in range(palette.GetCount())])
            index = np.clip(grey, 0, len(entries) - 1).astype(int)
            grey = grey_of(list(entries[:, :3].T))[index]
            opaque = entries[index, 3] == WHITE
        elif raster.GetDriver().ShortName == "PNM":
            grey = grey * WHITE / pgm_header(path).white
        elif bits or (bands[0].DataType == gdal.GDT_UInt16 and grey.max() > WHITE):
            grey = grey * WHITE / (2 ** int(bits or 16) - 1)
        return grey, opaque, raster.GetGeoTransform(can_return_null=True)


def read_raster_map(source: str, reading: Reading, warn: Warn) -> Grid:
    """The map in a raster that knows its own place and cell size."""
    grey, opaque, transform = _greys(Path(source))
    if transform is None:
        raise InputError(
            tr(
                "{file} has no cell size. Give the map's YAML file as FILE, or georeference the "
                "image.",
                file=Path(source).name,
            )
        )
    return classified_raster(grey, opaque, transform, reading, warn)
