"""Check stops and routes with GEOS predicates, and none of the geometry that plans them."""

from __future__ import annotations

from functools import cached_property, partial

import numpy as np
import shapely
from shapely import LineString, Polygon

from ..base.arrays import Complex, Floats, Geometries, Mask, Points
from ..base.messages import tr
from ..base.progress import Monitor, in_background
from ..base.settings import Limits
from .tolerances import OUTPUT

#: A floor with more corners keeps GEOS busy for longer than Cancel should wait.
_MANY_CORNERS = 5000
_SHAPES_AT_ONCE = 200
#: The circle round a pinch, and in multiples of it the outside of the band that has the floor's
#: sides.
_PINCH_RADIUS_M = 10 * OUTPUT
_BAND_RADII = 1.5


def to_complex(xy: Points) -> Complex:
    """Points as complex numbers."""
    return xy[..., 0] + 1j * xy[..., 1]


def _steps(route: LineString) -> Geometries:
    """Its segments; a point for one of no length."""
    xy = shapely.get_coordinates(route)
    return shapely.convex_hull(shapely.multipoints(np.stack([xy[:-1], xy[1:]], axis=1)))


class FloorVerifier:
    """Answers for one floor, whose free space lies left of every ring."""

    def __init__(self, floor: Polygon, limits: Limits, monitor: Monitor) -> None:
        self._floor = floor
        self._limits = limits
        self._monitor = monitor
        grow = partial(floor.buffer, OUTPUT, quad_segs=2)
        is_large = shapely.get_num_coordinates(floor) > _MANY_CORNERS
        self._allowed = in_background(grow, monitor) if is_large else grow()
        shapely.prepare(self._allowed)
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(floor)]
        self._edges = np.concatenate([np.stack([xy[:-1], xy[1:]], axis=1) for xy in rings])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(self._edges))

    def distance_to_walls(self, geometries: Geometries) -> Floats:
        """From each geometry to the nearest wall."""
        if not len(geometries):
            return np.zeros(0)
        return self._tree.query_nearest(geometries, return_distance=True, all_matches=False)[1]

    def _keep(self, geometries: Geometries, clearance: float) -> Mask:
        good = np.zeros(len(geometries), bool)
        for rows in np.array_split(np.arange(len(good)), len(good) // _SHAPES_AT_ONCE + 1):
            self._monitor.check()
            good[rows] = shapely.covers(self._allowed, geometries[rows])
            if clearance:
                good[rows] &= self.distance_to_walls(geometries[rows]) >= clearance - OUTPUT
        return good

    def may_stand(self, points: Points) -> Mask:
        """Whether each point is on the floor and keeps the stops' clearance."""
        return self._keep(shapely.points(points), self._limits.stop_clearance)

    def may_walk(self, route: LineString) -> bool:
        """Whether the line stays on the floor, keeps the walking clearance and crosses no pinch."""
        xy = shapely.get_coordinates(route)
        steps = _steps(route)
        corners, uses = np.unique(to_complex(self._edges[:, 0]), return_counts=True)
        return bool(self._keep(steps, self._limits.route_clearance).all()) and not any(
            self._squeezes(to_complex(xy), pinch) for pinch in corners[uses > 1]
        )

    def _squeezes(self, route: Complex, pinch: complex) -> bool:
        """Does the route enter a small circle round the pinch on one side and leave on another?"""
        radius = _PINCH_RADIUS_M
        start = route[:-1] - pinch
        step = np.diff(route)
        start = start[step != 0]
        step = step[step != 0]
        along = -start / step
        half = np.sqrt(np.maximum(radius**2 / np.abs(step) ** 2 - along.imag**2, 0))
        shares = np.c_[along.real - half, along.real + half]
        meets = (half[:, None] > 0) & (shares >= 0) & (shares < 1)
        meetings = (start[:, None] + shares * step[:, None])[meets]
        if not len(meetings):
            return False
        if abs(route[0] - pinch) < radius:
            meetings = np.roll(meetings, -1) if route[0] == route[-1] else meetings[1:]
        centre = shapely.Point(pinch.real, pinch.imag)
        band = centre.buffer(_BAND_RADII * radius).difference(centre.buffer(radius / 2))
        sides = shapely.get_parts(self._floor.intersection(band))
        spots = shapely.points(meetings.real + pinch.real, meetings.imag + pinch.imag)
        side = shapely.distance(spots[:, None], sides).argmin(axis=1)
        return any(one != other for one, other in zip(side[::2], side[1::2]))

    def route_faults(self, route: LineString, is_closed: bool = True) -> list[str]:
        """What is wrong with a route that should keep to the floor."""
        faults = []
        if not self.may_walk(route):
            faults.append(tr("The route leaves the floor, or comes too near a wall."))
        xy = shapely.get_coordinates(route)
        if is_closed and np.abs(xy[0] - xy[-1]).max() > OUTPUT:
            faults.append(tr("The route does not end where it began."))
        return faults

    def plan_faults(
        self, route: LineString, visited: Points, stops: Points, is_closed: bool = True
    ) -> list[str]:
        """As :meth:`route_faults`, for a route that should pass ``visited``, and for its stops."""
        faults = self.route_faults(route, is_closed)
        steps = shapely.STRtree(_steps(route))
        spots = shapely.points(visited)
        missed = len(spots) and len(spots) - len(
            steps.query_nearest(spots, OUTPUT, all_matches=False)[0]
        )
        if missed:
            faults.append(tr("The route misses {count} of its stops.", count=missed))
        if not self.may_stand(stops).all():
            faults.append(tr("A stop is off the floor, or too near a wall."))
        return faults


def beside_wall(points: Points, a: Points, b: Points) -> tuple[Complex, Floats]:
    """Points as along + i * in front, measured from a; and the walls' lengths."""
    wall = to_complex(b - a)
    return to_complex(points - a) * np.conj(wall) / np.abs(wall), np.abs(wall)


def measure(points: Points, a: Points, b: Points) -> tuple[Floats, Floats]:
    """From each point to its wall: the longest sight line, and the largest incidence in degrees."""
    at, length = beside_wall(points, a, b)
    aside = np.maximum(at.real, length - at.real)
    return np.hypot(aside, at.imag), np.degrees(np.arctan2(aside, np.maximum(at.imag, 0)))
