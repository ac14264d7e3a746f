"""Call GDAL on a user's file without changing its settings for the rest of QGIS.

Its exceptions are off in most of QGIS, and any plugin may turn them on. So each result is checked,
and a failure of either kind is a ``RuntimeError``.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

import numpy as np
from osgeo import gdal

from ..gwrp.base.arrays import Floats
from ..gwrp.base.messages import tr
from ..gwrp.inputs.files import unreadable

T = TypeVar("T")


def last_message() -> str:
    """What GDAL last said in this thread. It quotes names in whatever encoding a file has."""
    message = gdal.GetLastErrorMsg()
    raw = message if isinstance(message, bytes) else message.encode("utf-8", "replace")
    return raw.decode("utf-8", "replace")


def last_failure() -> str:
    """That message, if it was of a failure."""
    return last_message() if gdal.GetLastErrorType() >= gdal.CE_Failure else ""


def made(result: T | None) -> T:
    """What a call returned, unless that is None."""
    if result is None:
        raise RuntimeError(last_message())
    return result


def succeeded(status: int | None) -> None:
    """Check the status that a call returned. One that returns none leaves only its message."""
    if status or (status is None and last_failure()):
        raise RuntimeError(last_message())


@contextmanager
def quietly(options: Mapping[str, str] | None = None) -> Iterator[None]:
    """A block with options for this thread, in which GDAL prints nothing."""
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options or {}}
    for name, value in (options or {}).items():
        gdal.SetThreadLocalConfigOption(name, value)
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.ErrorReset()
    try:
        yield
    finally:
        gdal.PopErrorHandler()
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


@contextmanager
def reading_file(path: object, options: Mapping[str, str] | None = None) -> Iterator[None]:
    """A quiet block in which GDAL's failures become clear errors."""
    try:
        with quietly(options):
            yield
    except RuntimeError as error:
        raise unreadable(path, error) from error


@contextmanager
def writing_file() -> Iterator[None]:
    """A quiet block in which they become an ``OSError``, as do those of closing a file in it."""
    try:
        with quietly():
            yield
            succeeded(None)
    except RuntimeError as error:
        raise OSError(" ".join(str(error).split())) from error


def opened_raster(source: object) -> gdal.Dataset:
    """A raster data set, within :func:`reading_file`."""
    raster = gdal.OpenEx(str(source), gdal.OF_RASTER)
    if raster is None or not raster.RasterCount:
        raise RuntimeError(last_message() or tr("it is no image"))
    return raster


def band_values(band: gdal.Band) -> Floats:
    """A band's cells, within :func:`reading_file`. GDAL's own bridge to numpy may be missing."""
    gdal.ErrorReset()
    data = band.ReadRaster(buf_type=gdal.GDT_Float32)
    if data is None or last_failure():
        raise RuntimeError(tr("it is cut off or damaged"))
    return np.frombuffer(data, np.float32).reshape(band.YSize, band.XSize)
