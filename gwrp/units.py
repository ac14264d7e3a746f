"""From a layer's coordinates to metres on the ground, and back.

One affine map per floor keeps straight walls straight and inverts exactly, which a true
reprojection does not.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from .errors import InputError
from .geometry.arrays import Array
from .messages import tr
from .settings import MAX_EXTENT, PLAN_UNITS, require_choice

#: A projected CRS whose scale at the floor is this near 1 is taken as it stands.
_TRUE_SCALE = 0.005
#: WGS 84: the equatorial radius, and the eccentricity squared.
_RADIUS, _E2 = 6378137.0, 6.69437999014e-3


def is_placeholder(wkt: str) -> bool:
    """Whether this CRS is what a GeoPackage holds in place of none. One of them claims degrees."""
    return re.search(r"undefined[ _](geographic|cartesian)[ _]srs", wkt, re.IGNORECASE) is not None


@dataclass(frozen=True)
class Frame:
    """``local = (world - origin) @ matrix``."""

    origin: Array
    matrix: Array

    def to_local(self, geometry: Any) -> Any:
        """Geometry, or an array of them, in local metres."""
        return shapely.transform(geometry, lambda xy: (xy - self.origin) @ self.matrix)

    def to_world(self, geometry: Any) -> Any:
        """Geometry, or an array of them, in the layer's coordinates."""
        return shapely.transform(geometry, lambda xy: xy @ self._inverse + self.origin)

    @cached_property
    def _inverse(self) -> Array:
        return np.linalg.inv(self.matrix)

    def world_box(self, local: Any, margin: float) -> Any:
        """A polygon in the layer's coordinates that holds all within ``margin`` of ``local``."""
        x0, y0, x1, y1 = local.bounds
        return self.to_world(shapely.box(x0 - margin, y0 - margin, x1 + margin, y1 + margin))


@dataclass(frozen=True)
class Space:
    """What a layer's coordinates mean.

    ``unit`` is metres per unit, or None for angles. ``to_degrees`` gives longitude and latitude
    for a point, or None where it cannot; a drawing with no place on Earth has no such function.
    """

    unit: float | None = 1.0
    to_degrees: Callable[[float, float], tuple[float, float] | None] | None = None

    def overridden(self, plan_units: int) -> Space:
        """This space, or a plain drawing if ``PLAN_UNITS`` names a unit."""
        require_choice("PLAN_UNITS", plan_units, len(PLAN_UNITS))
        return Space(PLAN_UNITS[plan_units]) if plan_units else self

    def frame_for(self, geometry: Any) -> Frame:
        """The frame for a floor or a drawing. Refuses one that is implausibly wide."""
        low, high = np.reshape(geometry.bounds, (2, 2))
        centre = (low + high) / 2
        matrix = self._ground(centre)
        if self.unit is not None:
            scales = None if matrix is None else np.linalg.svd(matrix, compute_uv=False)
            if scales is None or np.abs(self.unit / scales - 1).max() <= _TRUE_SCALE:
                matrix = np.eye(2) * self.unit
        if matrix is None or (self.unit is None and max(np.abs([low[1], high[1]])) > 100):
            raise InputError(
                tr(
                    "The CRS is in degrees, but the coordinates are not. If the plan is drawn in "
                    "metres or another length, set PLAN_UNITS."
                )
            )
        width = float(np.linalg.norm(np.diag(high - low) @ matrix, axis=1).max())
        if width > MAX_EXTENT:
            raise InputError(
                tr(
                    "The floor is {width:,.0f} km wide; the limit is {limit:,.0f} km. Metres may "
                    "have been read as degrees, or millimetres as metres: set PLAN_UNITS.",
                    width=width / 1000,
                    limit=MAX_EXTENT / 1000,
                )
            )
        return Frame(low, matrix)

    def _ground(self, centre: Array) -> Array | None:
        """Metres east and north per step in x (first row) and y, or None if that is unknown."""
        if self.to_degrees is None:
            return None
        step = 1e-4 if self.unit is None else 10 / self.unit
        spots = centre + step * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
        found = [self.to_degrees(x, y) for x, y in spots.tolist()]
        if any(spot is None or not np.isfinite(spot).all() or abs(spot[1]) > 90 for spot in found):
            return None
        degrees = np.array(found)
        change = (degrees[:2] - degrees[2:] + 180) % 360 - 180
        latitude = math.radians(degrees[:, 1].mean())
        bulge = 1 - _E2 * math.sin(latitude) ** 2
        radii = _RADIUS * np.array([math.cos(latitude) / bulge**0.5, (1 - _E2) / bulge**1.5])
        matrix = np.radians(change) * radii / (2 * step)
        if abs(np.linalg.det(matrix)) < 1e-12 or abs(latitude) > math.radians(89.9):
            return None
        # Seven digits hide the last-digit differences between projection libraries.
        return np.round(matrix, 6 - math.floor(math.log10(np.abs(matrix).max())))
