"""Read a robot's map: a ROS YAML file with its image, or any raster."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from osgeo import gdal

from ..gwrp.base.arrays import Floats, Mask
from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import Warn, tr
from ..gwrp.inputs.maps.grid import Description, Grid, Reading, classified, described
from .gdal_calls import band_values, file_head, opened_raster, reading_file

#: The most cells in a map, and the most bytes in its YAML file.
MAX_CELLS = 25_000_000
_MAX_YAML = 100_000

#: How much red and blue count for in a grey, as in Nav2. The rest is green.
_RED_SHARE = 0.299
_BLUE_SHARE = 0.114
#: A yaw of fewer degrees moves nothing by a cell.
_LEAST_YAW = 1e-3


def _require_size(path: Path, columns: int, rows: int) -> None:
    if columns * rows > MAX_CELLS:
        raise InputError(
            tr(
                "{file} has {columns} by {rows} cells; the limit is {limit} million. Crop it, or "
                "save it at a coarser resolution.",
                file=path.name,
                columns=columns,
                rows=rows,
                limit=MAX_CELLS // 1_000_000,
            )
        )


def _grey_of(colours: list[Floats]) -> Floats:
    """From one band, or from red, green and blue."""
    if len(colours) == 1:
        return colours[0]
    red, green, blue = colours
    return np.asarray(green + _RED_SHARE * (red - green) + _BLUE_SHARE * (blue - green))


def _pgm_words(path: Path, size: int) -> list[bytes]:
    """The kind, columns, rows and white of a PGM file, and then its cells within so many bytes."""
    return re.sub(rb"#[^\n]*", b" ", file_head(path, size)).split(None, 4)


def _plain_pgm(path: Path) -> Floats:
    """The greys of a PGM file that is written as text, which GDAL does not read."""
    with reading_file(path):
        words = _pgm_words(path, 5 * MAX_CELLS)
        try:
            columns, rows, white = map(int, words[1:4])
            _require_size(path, columns, rows)
            return np.array(words[4].split(), np.float32).reshape(rows, columns) * 255 / white
        except InputError:
            raise
        except (ValueError, IndexError) as error:
            raise RuntimeError(tr("it is cut off or damaged")) from error


def _greys(path: Path) -> tuple[Floats, Mask, Any]:
    """Greys from 0 to 255, which cells are opaque, and the raster's own transform."""
    if path.is_file() and file_head(path, 2) == b"P2":
        grey = _plain_pgm(path)
        return grey, np.ones(grey.shape, bool), None
    # Left to itself, GDAL fills what is missing of a JPEG file with grey.
    with reading_file(path, {"GDAL_ERROR_ON_LIBJPEG_WARNING": "TRUE"}):
        raster = opened_raster(path)
        _require_size(path, raster.RasterXSize, raster.RasterYSize)
        bands = [raster.GetRasterBand(i + 1) for i in range(min(raster.RasterCount, 4))]
        colours = bands[: 3 if len(bands) >= 3 else 1]
        grey = _grey_of([band_values(band) for band in colours])
        if len(bands) in (2, 4):
            alpha = band_values(bands[-1])
            opaque = alpha >= (65535 if bands[-1].DataType == gdal.GDT_UInt16 else 255)
        else:
            opaque = np.isfinite(grey) & (band_values(bands[0].GetMaskBand()) > 0)
        palette = bands[0].GetColorTable()
        bits = bands[0].GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
        if palette:
            entries = np.array([palette.GetColorEntry(i) for i in range(palette.GetCount())])
            index = np.clip(grey, 0, len(entries) - 1).astype(int)
            grey = _grey_of(list(entries[:, :3].T))[index]
            opaque = entries[index, 3] == 255
        elif raster.GetDriver().ShortName == "PNM":
            grey = grey * 255 / int(_pgm_words(path, _MAX_YAML)[3])
        elif bits or (bands[0].DataType == gdal.GDT_UInt16 and grey.max() > 255):
            grey = grey * 255 / (2 ** int(bits or 16) - 1)
        return grey, opaque, raster.GetGeoTransform(can_return_null=True)


def _ros_image(path: Path, warn: Warn) -> tuple[Description, Floats, Mask]:
    """What a YAML file says, and the whole greys and the opaque cells of its image."""
    head = file_head(path, _MAX_YAML)
    try:
        # OpenCV begins its files with a directive that is no YAML.
        values = yaml.safe_load(head.replace(b"%YAML:1.0", b"").replace(b"\t", b" "))
    except yaml.YAMLError as error:
        raise InputError(
            tr(
                "{file} is no YAML file, or is cut off. Choose the .yaml file that was saved "
                "beside the map's image.",
                file=path.name,
            )
        ) from error
    description = described(values, path.name)
    named = description.image.replace("\\", "/")
    # A map that was saved on the robot may name its image by the path that it had there.
    places = [path.parent / named, path.parent / Path(named).name]
    image = next((place for place in places if place.is_file()), None)
    if image is None:
        raise InputError(
            tr(
                "{file} names the image {image}, which is missing. Put it in the same folder.",
                file=path.name,
                image=description.image,
            )
        )
    grey, opaque, _ = _greys(image)
    if abs(description.yaw_degrees) > _LEAST_YAW:
        warn(
            tr(
                "The origin of {file} has a yaw of {yaw:.3g} degrees, and the map was turned by "
                "it. Nav2's costmaps ignore a yaw, so there the stops would be in the wrong place. "
                "For Nav2, set the third number of origin to 0 and build the floor again.",
                file=path.name,
                yaw=description.yaw_degrees,
            )
        )
    return description, grey.round(), opaque | (description.reading.mode == "raw")


def read_ros_map(path: Path, warn: Warn, thresholds: Mapping[str, Any]) -> Grid:
    """The map that a YAML file describes, with the user's thresholds in place of its own."""
    description, grey, opaque = _ros_image(path, warn)
    reading = replace(description.reading, **thresholds)
    return classified(grey, opaque, description.transform(len(grey)), reading, warn)


def read_keepout(path: Path, warn: Warn) -> Grid:
    """A mask, of which only the occupied cells count."""
    description, grey, opaque = _ros_image(path, warn)
    transform = description.transform(len(grey))
    mask = classified(grey, opaque, transform, description.reading, lambda _: None)
    if (mask.struck & ~mask.occupied).any():
        warn(
            tr(
                "{file} has grey cells that fall short of its occupied threshold. Nav2 may drive "
                "over those, and so may the route. Paint them black to keep out of them.",
                file=path.name,
            )
        )
    return mask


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
    if opaque.any() and grey[opaque].max() <= 100:  # Occupancy itself, as a share or in per cent.
        in_percent = grey * 100 if grey[opaque].max() <= 1 else grey
        warn(tr("The raster's values were read as occupancy, with 0 for free, and not as greys."))
        opaque = opaque & (grey >= 0)
        grey = in_percent
        reading = replace(reading, mode="raw")
    return classified(grey, opaque, transform, reading, warn)
