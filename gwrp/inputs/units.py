"""From a layer's coordinates to metres on the ground, and back.

One affine map per floor keeps straight walls straight and inverts exactly, which a true
reprojection does not.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Points
from ..base.errors import InputError
from ..base.messages import tr
from ..base.settings import MAX_EXTENT, PLAN_UNITS, UNITS
from ..geometry.frame import Frame, determinant, principal_scales
from ..geometry.vectors import norm

#: A projected CRS whose scale at the floor is this near 1 is taken as it stands.
_TRUE_SCALE_SLACK = 0.005
#: So far outside its area of use, a projected CRS cannot be meant. A floor that is outside at all,
#: and this near the coordinates' origin, is a drawing too.
_FAR_OUTSIDE_DEGREES = 15.0
_NEAR_ORIGIN_M = 10_000.0
#: No floor that is drawn in a length is less across.
_SMALLEST_DRAWING_M = 0.1
#: Of WGS 84.
_EQUATORIAL_RADIUS_M = 6378137.0
_ECCENTRICITY_SQUARED = 6.69437999014e-3
#: The scale is measured over such a step, and not nearer a pole than this latitude.
_STEP_DEGREES = 1e-4
_STEP_M = 10
_HIGHEST_LATITUDE = 89.9
#: It keeps so many digits after its first, which hides the differences between projection
#: libraries.
_SCALE_DIGITS = 6


def is_placeholder(wkt: str) -> bool:
    """Whether this CRS is what a GeoPackage holds in place of none. One of them claims degrees."""
    return re.search(r"undefined[ _](\w+[ _])?srs", wkt, re.IGNORECASE) is not None


def unit_in(wkt: str) -> float | None:
    """Metres per unit of the axes of a projected or local CRS, from its WKT 2."""
    found = re.search(r'CS\[Cartesian.*?UNIT\["[^"]*",\s*([-+.\deE]+)', wkt, re.DOTALL)
    return float(found[1]) if found else None


@dataclass(frozen=True)
class Space:
    """What a layer's coordinates mean.

    ``unit`` is metres per unit, or None for angles. ``to_degrees`` gives longitude and latitude
    for a point, or None where it cannot; a drawing with no place on Earth has no such function.
    ``area_of_use`` is the CRS's west, south, east and north, in degrees.
    """

    unit: float | None = 1.0
    to_degrees: Callable[[float, float], tuple[float, float] | None] | None = None
    area_of_use: tuple[float, float, float, float] | None = None
    #: Whether the user stated the unit, which then overrules any that a feature carries.
    is_stated: bool = False

    def overridden(self, plan_units: int) -> Space:
        """This space, or a plain drawing if ``PLAN_UNITS`` names a unit."""
        UNITS.check(plan_units)
        return Space(PLAN_UNITS[plan_units], is_stated=True) if plan_units else self

    def carrying(self, unit_m: object, geometry: Geometry) -> Space:
        """The space of a feature whose field ``unit_m`` has this value, which may be None."""
        if self.is_stated or unit_m is None or unit_m == "":
            return self
        try:
            unit = float(str(unit_m))
        except ValueError:
            unit = math.nan
        if not 0 < unit < math.inf:
            raise InputError(
                tr(
                    "Its field unit_m is '{value}'. Give the metres per drawing unit, or set "
                    "PLAN_UNITS.",
                    value=unit_m,
                )
            )
        x0, y0, x1, y1 = geometry.bounds
        if self.unit is None and max(x1 - x0, y1 - y0) * unit < _SMALLEST_DRAWING_M:
            return self  # It was reprojected to degrees after it was built.
        return Space(unit)

    def frame_for(self, geometry: Geometry) -> Frame:
        """The frame for a floor or a drawing. Refuses one that is implausibly wide."""
        low, high = np.reshape(geometry.bounds, (2, 2))
        centre = (low + high) / 2
        matrix = self._ground(centre)
        warnings = []
        if self.unit is not None:
            true = (
                matrix is None
                or np.abs(self.unit / principal_scales(matrix) - 1).max() <= _TRUE_SCALE_SLACK
            )
            if self._is_misplaced(centre, self.unit, bool(true)):
                warnings.append(
                    tr(
                        "The floor lies outside the area of use of its CRS, so it was taken as a "
                        "drawing whose unit is {unit:.6g} m. If that is wrong, set PLAN_UNITS or "
                        "correct the CRS.",
                        unit=self.unit,
                    )
                )
            if true or warnings:
                matrix = np.eye(2) * self.unit
        if matrix is None or (self.unit is None and max(np.abs([low[1], high[1]])) > 100):
            raise InputError(
                tr(
                    "The CRS is in degrees, but the coordinates are not. If the plan is drawn in "
                    "metres or another length, set PLAN_UNITS."
                )
            )
        width = float(((high - low) * norm(matrix)).max())
        if width > MAX_EXTENT and self.straddles_antimeridian(geometry):
            raise InputError(
                tr(
                    "The floor crosses the meridian of 180°, where this CRS jumps. Reproject the "
                    "layer to a local CRS, such as its UTM zone."
                )
            )
        if width > MAX_EXTENT:
            raise InputError(
                tr(
                    "The floor is {width:,.0f} km wide; the limit is {limit:,.0f} km. Metres may "
                    "have been read as degrees, or millimetres as metres: set PLAN_UNITS.",
                    width=width / 1000,
                    limit=MAX_EXTENT / 1000,
                )
            )
        return Frame(low, matrix, tuple(warnings))

    def straddles_antimeridian(self, geometry: Geometry) -> bool:
        """Whether the ends of the x range are within a degree of 180°, on opposite sides."""
        xy = shapely.get_coordinates(geometry)
        if self.to_degrees is None or not len(xy):
            return False
        west, east = (self.to_degrees(*xy[i]) for i in (xy[:, 0].argmin(), xy[:, 0].argmax()))
        return bool(west and east and -181 < west[0] < -179 and 179 < east[0] < 181)

    def _is_misplaced(self, centre: Points, unit: float, true_scale: bool) -> bool:
        """Whether this is a drawing that was merely given a projected CRS."""
        if self.to_degrees is None or self.area_of_use is None:
            return False
        spot = self.to_degrees(*centre)
        if spot is None or not np.isfinite(spot).all():
            return True
        west, south, east, north = self.area_of_use
        longitude, latitude = spot
        span = east - west if east >= west else east - west + 360
        aside = abs((longitude - west - span / 2 + 180) % 360 - 180) - span / 2
        outside = max(aside * math.cos(math.radians(latitude)), south - latitude, latitude - north)
        near_origin = float(norm(centre)) * unit < _NEAR_ORIGIN_M
        return outside > _FAR_OUTSIDE_DEGREES or (outside > 0 and near_origin and not true_scale)

    def _ground(self, centre: Points) -> Floats | None:
        """Metres east and north per step in x (first row) and y, or None if that is unknown."""
        if self.to_degrees is None:
            return None
        step = _STEP_DEGREES if self.unit is None else _STEP_M / self.unit
        spots = centre + step * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
        found = [self.to_degrees(x, y) for x, y in spots.tolist()]
        if any(spot is None or not np.isfinite(spot).all() or abs(spot[1]) > 90 for spot in found):
            return None
        degrees = np.array(found)
        change = (degrees[:2] - degrees[2:] + 180) % 360 - 180
        latitude = math.radians(degrees[:, 1].mean())
        bulge = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
        radii = _EQUATORIAL_RADIUS_M * np.array(
            [math.cos(latitude) / bulge**0.5, (1 - _ECCENTRICITY_SQUARED) / bulge**1.5]
        )
        matrix = np.radians(change) * radii / (2 * step)
        if abs(determinant(matrix)) < 1e-12 or abs(latitude) > math.radians(_HIGHEST_LATITUDE):
            return None
        return np.round(matrix, _SCALE_DIGITS - math.floor(math.log10(np.abs(matrix).max())))
