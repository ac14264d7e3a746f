"""Turn any polygon into valid floors whose rings meet only at shared vertices."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry, Polygon
from shapely.geometry.polygon import orient

from ..base.arrays import Points
from .tolerances import DECIMALS, SNAP
from .vectors import boxes, dot, edges_of, foot, norm, parts_of, segments

#: Joining near misses can make new ones, so it is done up to so many times.
_MOST_PASSES = 8


def _enclosed(ring: Geometry) -> Geometry:
    if len(ring.coords) < 4:
        return Polygon()
    return shapely.union_all(parts_of(shapely.make_valid(Polygon(ring)), 2))


def _shells_with_holes(shell: Geometry, rings: list[Geometry]) -> list[Geometry]:
    """The shell less its holes. A "hole" that lies outside it, or round it, is a further part.

    That is how GDAL reads one hatch over separate pillars.
    """
    areas = []
    while True:
        around = [ring for ring in rings if shapely.contains_properly(ring, shell)]
        if around:
            outer = max(around, key=lambda ring: ring.area)
            rings = [shell, *(ring for ring in rings if ring is not outer)]
            shell = outer
        inside = shapely.relate_pattern(shell, rings, "2********") if rings else []
        holes = shapely.union_all([ring for ring, held in zip(rings, inside) if held])
        areas += parts_of(shell.difference(holes), 2)
        rings = sorted(
            (ring for ring, held in zip(rings, inside) if not held),
            key=lambda ring: ring.area,
        )
        if not rings:
            return areas
        shell = rings.pop()


def repair(geometry: Geometry) -> list[Polygon]:
    """Valid polygons for what the outer rings enclose and no hole of theirs does.

    Ring by ring, because GEOS's own repair makes free space of the overlap of two holes.
    """
    areas = []
    for part in parts_of(geometry, 2):
        holes = [area for area in map(_enclosed, part.interiors) if area.area]
        areas += _shells_with_holes(_enclosed(part.exterior), holes)
    return areas if len(areas) < 2 else parts_of(shapely.union_all(areas), 2)


def _joined(polygon: Polygon) -> Polygon | None:
    """The polygon with near misses made into shared vertices, or None if it has none."""
    ring, a, b = edges_of(shapely.get_rings(polygon))
    vertex, edge = shapely.STRtree(segments(a, b)).query(boxes(a, a, SNAP))
    to_start = norm(a[vertex] - a[edge])
    to_end = norm(a[vertex] - b[edge])
    twins = (to_start > 0) & (to_start <= SNAP)
    inside = norm(a[vertex] - foot(a[vertex], a[edge], b[edge])) <= SNAP
    inside &= (to_start > SNAP) & (to_end > SNAP)
    if twins.any():
        leader = np.arange(len(a))
        np.minimum.at(leader, vertex[to_start <= SNAP], edge[to_start <= SNAP])
        xy = a[leader]
    elif inside.any():
        vertex = vertex[inside]
        edge = edge[inside]
        along = np.r_[np.zeros(len(a)), dot(a[vertex] - a[edge], (b - a)[edge])]
        owner = np.r_[np.arange(len(a)), edge]
        order = np.lexsort((along, owner))
        xy = np.r_[a, a[vertex]][order]
        ring = ring[owner[order]]
    else:
        return None
    rings = np.split(xy, np.flatnonzero(np.diff(ring)) + 1)
    if len(rings[0]) < 3:
        return Polygon()
    return Polygon(rings[0], [hole for hole in rings[1:] if len(hole) >= 3])


def _round(xy: Points) -> Points:
    return np.round(xy, DECIMALS) + 0.0


def tidy(polygon: Polygon, passes: int = _MOST_PASSES) -> list[Polygon]:
    """Floors ready for meshing, in one canonical form with free space left of every ring.

    A wall that another ring touches gains a vertex there, since no point could see it whole.
    Closing a hairline gap can divide the polygon, and a sliver vanishes.
    """
    polygon = shapely.transform(polygon, _round)
    for _ in range(passes):
        joined = _joined(polygon) if polygon.area > 0 else None
        if joined is None:
            break
        polygon = joined
    if polygon.is_empty or not polygon.is_valid:
        parts = repair(polygon) if passes else []
        return [floor for part in parts for floor in tidy(part, passes - 1)]
    ring, a, _ = edges_of(shapely.get_rings(polygon))
    shell, *holes = np.split(a, np.flatnonzero(np.diff(ring)) + 1)
    return [orient(shapely.normalize(Polygon(shell, holes)))]
