"""The affine map between a layer's coordinates and a floor's local metres."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Points
from ..base.messages import number

# These are written out because LAPACK overflows the small stack of a worker thread on macOS.
#: The precision of coordinates in a table, and of a place in a message.
_PRINTED_M = 0.001
DESCRIBED_M = 0.1
#: Keeps a unit that is a power of ten from rounding up to one more decimal.
_JUST_BELOW = 0.999


def determinant(matrix: Floats) -> float:
    return float(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0])


def principal_scales(matrix: Floats) -> Floats:
    """The greatest and the least stretch."""
    (a, b), (c, d) = matrix.tolist()
    turning = math.hypot(a + d, b - c)
    mirroring = math.hypot(a - d, b + c)
    return np.array([turning + mirroring, abs(turning - mirroring)]) / 2


def _times(xy: Points, matrix: Floats) -> Points:
    return xy[:, :1] * matrix[0] + xy[:, 1:] * matrix[1]


@dataclass(frozen=True)
class Frame:
    """``local = (world - origin) @ matrix``, and what the user should know of it."""

    origin: Points
    matrix: Floats
    warnings: tuple[str, ...] = ()

    @classmethod
    def of_unit(cls, unit_m: float) -> Frame:
        """That of a drawing with so many metres to its unit."""
        return cls(np.zeros(2), np.eye(2) * unit_m)

    def to_local(self, geometry: Geometry) -> Geometry:
        """Geometry, or an array of them, in local metres."""
        return shapely.transform(geometry, lambda xy: _times(xy - self.origin, self.matrix))

    def to_world(self, geometry: Geometry) -> Geometry:
        """Geometry, or an array of them, in the layer's coordinates."""
        return shapely.transform(geometry, lambda xy: _times(xy, self._inverse) + self.origin)

    @cached_property
    def _inverse(self) -> Floats:
        (a, b), (c, d) = self.matrix.tolist()
        if b == c == 0:
            return np.diag([1 / a, 1 / d])
        return np.array([[d, -b], [-c, a]]) / determinant(self.matrix)

    @property
    def unit_m(self) -> float | None:
        """Metres per unit of the layer, or None if that differs by direction or place."""
        (a, b), (c, d) = self.matrix.tolist()
        return float(a) if a == d and b == c == 0 else None

    def decimals(self, metres: float = _PRINTED_M) -> int:
        """How many decimals of the layer's coordinates give that precision."""
        return max(0, math.ceil(math.log10(np.abs(self.matrix).max() * _JUST_BELOW / metres)))

    def describe(self, local: shapely.Point) -> str:
        """A place, for a message: in the layer's coordinates, to a decimetre."""
        point = self.to_world(local)
        decimals = self.decimals(DESCRIBED_M)
        return f"({number(point.x, f'.{decimals}f')} {number(point.y, f'.{decimals}f')})"

    def world_box(self, local: Geometry, margin: float) -> Geometry:
        """A polygon in the layer's coordinates that holds all within ``margin`` of ``local``."""
        x0, y0, x1, y1 = local.bounds
        return self.to_world(shapely.box(x0 - margin, y0 - margin, x1 + margin, y1 + margin))
