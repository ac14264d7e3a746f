"""A picture and its place, and what is done to masks of its pixels."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from scipy import ndimage

from ...base.arrays import Array, Floats, Indices, Mask, Points
from ...geometry.frame import determinant

#: A larger picture is made smaller at once.
MOST_KEPT_PIXELS = 20_000_000
ALL_ROUND = np.ones((3, 3), bool)


@dataclass(frozen=True)
class Placement:
    """``matrix`` has the steps of a column and of a row, and then the first pixel's corner."""

    matrix: Floats

    def placed(self, places: Points) -> Points:
        """From columns and rows."""
        return np.asarray(
            places[..., :1] * self.matrix[0] + places[..., 1:] * self.matrix[1] + self.matrix[2]
        )

    def then(self, other: Placement) -> Placement:
        """First this, and then that."""
        steps = other.placed(self.matrix[:2]) - other.matrix[2]
        return Placement(np.vstack([steps, other.placed(self.matrix[2])]))

    @property
    def inverse(self) -> Placement:
        """To columns and rows."""
        (a, b), (c, d) = self.matrix[:2].tolist()
        steps = Placement(np.array([[d, -b], [-c, a], [0, 0]]) / determinant(self.matrix))
        return Placement(np.vstack([steps.matrix[:2], -steps.placed(self.matrix[2])]))

    @property
    def step(self) -> float:
        """The side of a pixel, on average."""
        return float(abs(determinant(self.matrix)) ** 0.5)

    def shape(self, geometry: Any) -> Any:
        """The same for a geometry, or an array of them."""
        return shapely.transform(geometry, self.placed)

    @classmethod
    def scaling(cls, across: float, down: float, corner: tuple[float, float] = (0, 0)) -> Placement:
        """With no turn."""
        return cls(np.array([[across, 0], [0, down], corner], float))


@dataclass(frozen=True, eq=False)
class Scan:
    """Rows of red, green and blue bytes, placed in a file's coordinates."""

    colours: Array
    placement: Placement
    #: What the file says of the size of its pixels on paper, in the file's units.
    units_per_inch: float | None = None

    @property
    def outline(self) -> shapely.Polygon:
        """In the file's coordinates."""
        rows, columns = self.colours.shape[:2]
        return self.placement.shape(shapely.box(0, 0, columns, rows))


def _mirrored(size: int | tuple[int, int]) -> list[int]:
    """The origin at which a second filter of an even size undoes the shift of the first."""
    return [side % 2 - 1 for side in np.broadcast_to(size, 2).tolist()]


def opened(values: Array, size: int | tuple[int, int]) -> Array:
    """Without what a rectangle of that size does not fit in."""
    eroded = ndimage.minimum_filter(values, size, mode="nearest")
    return np.asarray(ndimage.maximum_filter(eroded, size, mode="nearest", origin=_mirrored(size)))


def closed(values: Array, size: int | tuple[int, int]) -> Array:
    """With the gaps filled that it does not fit in."""
    dilated = ndimage.maximum_filter(values, size, mode="nearest")
    return np.asarray(ndimage.minimum_filter(dilated, size, mode="nearest", origin=_mirrored(size)))


def grown(mask: Mask, reach: int) -> Mask:
    """By so many pixels each way."""
    return np.asarray(ndimage.maximum_filter(mask, 2 * reach + 1)) if reach > 0 else mask


def blocks(values: Array, side: int) -> Array:
    """The greatest value in each square of so many pixels."""
    padded = np.pad(values, [(0, -size % side) for size in values.shape], "edge")
    rows = np.maximum.reduce([padded[i::side] for i in range(side)])
    return np.asarray(np.maximum.reduce([rows[:, i::side] for i in range(side)]))


def values_at(values: Array, places: Points) -> Array:
    """At columns and rows; beyond the edge, those of the edge."""
    columns = places[..., 0].astype(np.intp).clip(0, values.shape[1] - 1)
    rows = places[..., 1].astype(np.intp).clip(0, values.shape[0] - 1)
    return np.asarray(values[rows, columns])


class Patches:
    """The connected parts of a mask, numbered from 1. Each measure has an entry for the rest."""

    def __init__(self, mask: Mask, joins_corners: bool = True) -> None:
        self.numbers, count = ndimage.label(mask, ALL_ROUND if joins_corners else None)
        self.boxes = ndimage.find_objects(self.numbers)
        sides = [
            (rows.stop - rows.start, columns.stop - columns.start) for rows, columns in self.boxes
        ]
        self.sides: Indices = np.array([(0, 0), *sides])
        self.areas: Indices = np.bincount(self.numbers[mask], minlength=count + 1)

    def counts(self, mask: Mask) -> Indices:
        """How many pixels of each are in another mask."""
        return np.bincount(self.numbers[mask], minlength=len(self.areas))

    def mask_of(self, chosen: Mask) -> Mask:
        """The pixels of those."""
        return np.asarray(np.r_[False, chosen[1:]][self.numbers])
