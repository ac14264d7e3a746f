"""Call GDAL on a user's file without changing its settings for the rest of QGIS."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ..gwrp.base.arrays import Floats
from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import tr


def _unreadable(path: Path, cause: object) -> InputError:
    return InputError(
        tr(
            "{file} cannot be read ({cause}). Check its path, or copy or export it again.",
            file=path,
            cause=" ".join(str(cause).split()),
        )
    )


def file_head(path: Path, size: int) -> bytes:
    """The first bytes of a file."""
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise _unreadable(path, error.strerror) from error


@contextmanager
def configured(path: Path, options: Mapping[str, str] | None = None) -> Iterator[None]:
    """A block with options for this thread, in which GDAL's failures become clear errors."""
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options or {}}
    for name, value in (options or {}).items():
        gdal.SetThreadLocalConfigOption(name, value)
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    except RuntimeError as error:
        raise _unreadable(path, error) from error
    finally:
        gdal.PopErrorHandler()
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


def opened_raster(source: object) -> Any:
    """A raster data set, within :func:`configured`."""
    raster = gdal.OpenEx(str(source), gdal.OF_RASTER)
    if raster is None or not raster.RasterCount:
        raise RuntimeError(gdal.GetLastErrorMsg() or tr("it is no image"))
    return raster


def band_values(band: Any) -> Floats:
    """A band's cells, within :func:`configured`. GDAL's own bridge to numpy may be missing."""
    data = band.ReadRaster(buf_type=gdal.GDT_Float32)
    if data is None:
        raise RuntimeError(tr("it is cut off or damaged"))
    return np.frombuffer(data, np.float32).reshape(band.YSize, band.XSize)
