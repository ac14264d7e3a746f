"""Slide each viewpoint, within the region that sees the walls left to it, to shorten the route.

This is coordinate descent, or the rubber-band method for touring polygons. One step solves::

    minimise |u - p| + |p - v|   over p in the region,   where the route turns at u and v
"""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from ...base import work_of
from ...base.arrays import XY, Indices, Points
from ...geometry.paths import Path
from ...geometry.vectors import cross, dot, edges_of, norm
from ...routing.cycle import neighbours
from ..overlap import common_region
from ..scene import Scene
from ..tour import Tour, TourStop, stops_at

#: Other points are tried this often when an obstacle is in the way of the best one.
_TRIALS = 3
_REMEMBERED_REGIONS = 20_000


def _best_on_border(region: Geometry, u: XY, v: XY) -> tuple[Points, float]:
    """The border point with the least straight distance to u plus that to v, and that sum."""
    if region.geom_type == "Polygon" and not shapely.get_num_interior_rings(region):
        xy = shapely.get_coordinates(region)
        p, q = xy[:-1], xy[1:]
    else:
        parts = shapely.get_parts(region)
        lines = np.concatenate([shapely.get_rings(parts), parts[shapely.get_dimensions(parts) < 2]])
        _, p, q = edges_of(lines)
        if not len(p):
            p = shapely.get_coordinates(region)
            q = p
    span = q - p
    to_u = np.array(u) - p
    to_v = np.array(v) - p
    # Mirror one end in the segment's line; the straight line between them crosses at the best.
    off_u = np.abs(cross(span, to_u)) + 1e-30
    off_v = np.abs(cross(span, to_v)) + 1e-30
    along = (dot(span, to_u) * off_v + dot(span, to_v) * off_u) / (off_u + off_v)
    step = span * np.clip(along / np.maximum(dot(span, span), 1e-300), 0, 1)[:, None]
    total = norm(step - to_u) + norm(step - to_v)
    best = total.argmin()
    return p[best] + step[best], float(total[best])


def _turns_beside(legs: tuple[Path, Path]) -> tuple[XY, XY]:
    """The last turn before a stop, and the first after it."""
    return legs[0].points[-2], legs[1].points[1]


class Polisher:
    """Improves tours of one scene in place, and remembers the regions that it has worked out."""

    def __init__(self) -> None:
        self._work = 0.0
        self._regions: dict[bytes, Geometry] = {}

    def _region(self, scene: Scene, walls: Indices) -> Geometry:
        key = walls.tobytes()
        if key not in self._regions:
            if len(self._regions) > _REMEMBERED_REGIONS:
                self._regions.clear()
            self._regions[key], work = common_region(scene, walls)
            self._work += work
        return self._regions[key]

    def polish(self, tour: Tour, stops: list[TourStop], sweeps: int, least_gain: float) -> float:
        """Move these stops, and the neighbours of any that gains enough. Returns the work done."""
        view_counts = tour.view_counts()
        waiting = set(stops)
        self._work = 0.0
        for _ in range(sweeps):
            for i in [i for i, stop in enumerate(tour.stops) if stop in waiting]:
                stop = tour.stops[i]
                waiting.discard(stop)
                if (
                    stop.view
                    and len(tour.stops) > 1
                    and self._move(tour, i, view_counts) > least_gain
                ):
                    waiting.update(neighbours(tour.stops, i))
                    waiting.add(tour.stops[i])
            if not waiting:
                break
        return self._work

    def _move(self, tour: Tour, i: int, view_counts: Indices) -> float:
        scene = tour.scene
        stop = tour.stops[i]
        scene.monitor.check()
        before, after = (each.place for each in neighbours(tour.stops, i))
        legs = tour.legs[i - 1], tour.legs[i]
        length = legs[0].length + legs[1].length
        direct = scene.router.path(before, after)
        own = stop.walls[view_counts[stop.walls] == 1]
        self._work += work_of.POLISH_LOOK
        if length - direct.length < 1e-7 or not len(own):
            return 0.0
        region = self._region(scene, own)
        if region.is_empty:
            return 0.0
        free = self._on_the_way(region, direct, stop)
        for _ in range(_TRIALS):
            if free is not None:
                point = free
                free = None
            else:
                point, _ = _best_on_border(region, *_turns_beside(legs))
            if norm(point - stop.place.xy) < 1e-9 or not scene.access.may_stand(point[None])[0]:
                break
            self._work += work_of.POLISH_TRIAL
            moved = stops_at(scene, point[None])[0]
            tried = _turns_beside(legs)
            legs = scene.router.path(before, moved.place), scene.router.path(moved.place, after)
            gain = length - legs[0].length - legs[1].length
            if gain > 1e-9 and np.isin(own, moved.walls, assume_unique=True).all():
                view_counts[stop.walls] -= 1
                view_counts[moved.walls] += 1
                tour.stops[i] = moved
                (tour.legs[i - 1], tour.legs[i]) = legs
                return gain
            if _turns_beside(legs) == tried:
                break
        return 0.0

    @staticmethod
    def _on_the_way(region: Geometry, direct: Path, stop: TourStop) -> Points | None:
        """A point of the region that costs no detour, if there is one."""
        way = (
            shapely.linestrings(direct.points)
            if direct.length
            else shapely.points(direct.points[0])
        )
        if not shapely.intersects(way, region):
            return None
        shared = shapely.intersection(way, shapely.get_parts(region))
        shared = shared[~shapely.is_empty(shared)]
        if not len(shared):
            return None
        longest = shapely.get_parts(shared)[np.argmax(shapely.length(shapely.get_parts(shared)))]
        middle = longest.interpolate(0.5, normalized=True) if longest.length else longest
        return np.asarray(shapely.get_coordinates(middle)[0])
