"""An occupancy map as ROS defines it: its description, and which cells are free or occupied."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from scipy import ndimage
from shapely import Geometry

from ...base.arrays import Floats, Mask
from ...base.errors import InputError
from ...base.messages import Warn, tr
from .images import WHITE

#: The greys in which programs save unknown cells.
_UNKNOWN_GREYS = 205, 204, 222, 230
_MODES = "trinary", "scale", "raw"
#: A cell that is darker than this, though not occupied, may be a faint wall.
_FAINT_WALL = 0.25
#: A map has white if some grey is above this.
_NEARLY_WHITE = 240


@dataclass(frozen=True)
class Reading:
    """How greys become occupancy."""

    occupied_thresh: float = 0.65
    free_thresh: float = 0.196
    negate: bool = False
    mode: str = "trinary"

    def __post_init__(self) -> None:
        if not 0 <= self.free_thresh <= self.occupied_thresh <= 1:
            raise InputError(
                tr(
                    "The free threshold is {free:g} and the occupied one {occupied:g}. Both must "
                    "lie from 0 to 1, and the first must not be the greater.",
                    free=self.free_thresh,
                    occupied=self.occupied_thresh,
                )
            )


@dataclass(frozen=True)
class Description:
    """What a map's YAML file says."""

    image: str
    resolution: float
    origin: tuple[float, float, float]
    reading: Reading

    @property
    def yaw_degrees(self) -> float:
        """From -180 to 180."""
        return math.degrees(math.remainder(self.origin[2], math.tau))

    def transform(self, rows: int) -> tuple[float, ...]:
        """From column and row to x and y, in GDAL's order. The origin is the lower left corner."""
        x, y, yaw = self.origin
        cos, sin = self.resolution * math.cos(yaw), self.resolution * math.sin(yaw)
        return x - rows * sin, cos, sin, y + rows * cos, sin, -cos


def described(values: Any, file: str) -> Description:
    """Check the content of a map's YAML file."""

    def entry(key: str, read: Callable[[Any], Any], example: str, default: Any = None) -> Any:
        value = values.get(key, default) if isinstance(values, Mapping) else None
        try:
            if value is not None:
                return read(value)
        except (TypeError, ValueError, KeyError, AttributeError):
            pass
        raise InputError(
            tr(
                "{file} has no valid entry '{key}'. A ROS map has a line such as {key}: {example}",
                file=file,
                key=key,
                example=example,
            )
        )

    def number(value: Any, above: float = -math.inf) -> float:
        if not above < float(value) < math.inf:
            raise ValueError
        return float(value)

    def pose(value: Any) -> tuple[float, float, float]:
        x, y, yaw = map(number, [*value, 0] if len(value) == 2 else value)
        return x, y, yaw

    def switch(value: Any) -> bool:
        return bool(int({"false": 0, "true": 1}.get(str(value).lower(), value)))

    return Description(
        entry("image", str, "map.pgm"),
        entry("resolution", lambda value: number(value, 0), "0.05"),
        entry("origin", pose, "[0.0, 0.0, 0.0]"),
        Reading(
            entry("occupied_thresh", number, "0.65", Reading.occupied_thresh),
            entry("free_thresh", number, "0.196", Reading.free_thresh),
            entry("negate", switch, "0", 0),
            entry("mode", lambda value: _MODES[_MODES.index(value.lower())], "trinary", "trinary"),
        ),
    )


@dataclass(frozen=True)
class Grid:
    """A cell that is neither ``free`` nor ``occupied`` is unknown. One that is ``struck`` was hit
    by the sensor at times, as a faint wall is. ``transform`` is in GDAL's order."""

    free: Mask
    occupied: Mask
    struck: Mask
    transform: tuple[float, ...]

    def placed(self, geometry: Geometry) -> Geometry:
        """From columns and rows to the map's frame."""
        x, a, b, y, c, d = self.transform
        return shapely.transform(
            geometry, lambda xy: xy[:, :1] * [a, c] + xy[:, 1:] * [b, d] + [x, y]
        )


def _unknown_grey(grey: Floats) -> Mask:
    """The cells of a grey that stands for unknown, if the map has areas of it beside white."""
    found = np.zeros(grey.shape, bool)
    for value in _UNKNOWN_GREYS if (grey > _NEARLY_WHITE).any() else ():
        cells = np.abs(grey - value) < 0.5
        if ndimage.binary_erosion(cells, np.ones((3, 3))).any():
            found |= cells
    return found


def _free_and_occupied(occupancy: Floats, reading: Reading) -> tuple[Mask, Mask]:
    """As Nav2's map server decides: in single precision, with the thresholds included."""
    occupancy = occupancy.astype(np.float32)
    free_thresh = np.float32(reading.free_thresh)
    occupied_thresh = np.float32(reading.occupied_thresh)
    if reading.mode == "scale" and free_thresh < occupied_thresh:
        # What lies between the thresholds is spread from 0 to 100, and rounded.
        percent = 100 * (occupancy - free_thresh) / (occupied_thresh - free_thresh)
        return percent < 0.5, percent >= 99.5
    free = occupancy <= free_thresh
    return free, (occupancy >= occupied_thresh) & ~free


def classified(
    grey: Floats,
    opaque: Mask,
    transform: tuple[float, ...],
    reading: Reading,
    warn: Warn,
) -> Grid:
    """The grid for greys from 0 to 255."""
    grey = grey.astype(np.float32)
    if reading.mode == "raw":  # These are occupancies, which ``negate`` leaves as they are.
        occupancy = grey / 100
        known = opaque & (grey <= 100)
        unknown_grey = np.zeros(grey.shape, bool)
    else:
        occupancy = grey / WHITE if reading.negate else 1 - grey / WHITE
        known = opaque
        unknown_grey = _unknown_grey(WHITE - grey if reading.negate else grey) & opaque
    free, occupied = _free_and_occupied(occupancy, reading)
    if (unknown_grey & free).any():
        warn(_grey_is_free_warning(reading, float(occupancy[unknown_grey].min())))
    is_measured = known & ~unknown_grey
    occupied &= known
    struck = occupied | (is_measured & (occupancy > max(reading.free_thresh, _FAINT_WALL)))
    return Grid(is_measured & free, occupied, struck, transform)


def classified_raster(
    grey: Floats, opaque: Mask, transform: tuple[float, ...], reading: Reading, warn: Warn
) -> Grid:
    """The grid for a raster that may hold greys or occupancy, and does not say which."""
    if opaque.any() and grey[opaque].max() <= 100:  # Occupancy itself, as a share or in per cent.
        in_percent = grey * 100 if grey[opaque].max() <= 1 else grey
        warn(tr("The raster's values were read as occupancy, with 0 for free, and not as greys."))
        opaque = opaque & (grey >= 0)
        grey = in_percent
        reading = replace(reading, mode="raw")
    return classified(grey, opaque, transform, reading, warn)


def _grey_is_free_warning(reading: Reading, grey_occupancy: float) -> str:
    if reading.mode == "scale":
        return tr(
            "In the mode scale, ROS loads this map's grey areas as free. They are unknown, and "
            "were kept out of the floor. Save the map in the mode trinary for the robot too."
        )
    return tr(
        "With a free threshold of {free:g}, ROS loads this map's grey areas as free. "
        "They are unknown, and were kept out of the floor. Set it to {safe:.3f} for "
        "the robot too.",
        free=reading.free_thresh,
        safe=math.ceil(1000 * grey_occupancy - 1.001) / 1000,
    )
