"""Invented terrain, for the example, the tests and the benchmark."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from gwrp.base.arrays import Floats


def mountains(side: int, relief: float, seed: int = 0) -> Floats:
    """Heights on a square grid: ridges and valleys some 60 cells apart, and finer roughness."""
    rng = np.random.default_rng(seed)
    frequency = np.hypot(*np.meshgrid(np.fft.rfftfreq(side, 1), np.fft.fftfreq(side, 1)))
    spectrum = np.fft.rfft2(rng.normal(size=(side, side))) / np.hypot(frequency, 1 / 90) ** 2.4
    heights = np.fft.irfft2(spectrum, (side, side))
    return np.asarray(400 + relief * (heights - heights.min()) / np.ptp(heights))


def write_dem(path: Path, heights: Floats, cell: float) -> Path:
    """As a GeoTIFF in UTM zone 32, to a decimetre."""
    from osgeo import gdal

    rows, columns = heights.shape
    options = ["COMPRESS=DEFLATE", "PREDICTOR=3"]
    file = gdal.GetDriverByName("GTiff").Create(
        str(path), columns, rows, 1, gdal.GDT_Float32, options
    )
    file.SetGeoTransform((500_000, cell, 0, 5_200_000 + rows * cell, 0, -cell))
    file.SetProjection("EPSG:32632")
    file.WriteRaster(0, 0, columns, rows, heights.round(1).astype(np.float32).tobytes())
    return path
