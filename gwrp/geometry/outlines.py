"""The outline of what a beam lights: where a wall is seen from, and what a point sees."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.arrays import Complex, Floats, Geometries, Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from ..solvers.intervals import ranges
from .beams import Front, Step, advance, as_points, point_front, side, wall_front
from .mesh import Mesh, following
from .tolerances import BORDER, NARROW
from .vectors import cross, parts_of, unit

_WALLS_AT_ONCE = 200
#: Directions that differ by less are the same.
_SAME_RADIANS = 1e-4


def _middle(step: Step) -> tuple[Mask, Complex]:
    """The vertex that each beam adds between its exits: the one ahead, or its own tip."""
    front = step.front
    u, v, w = step.corners
    outside_left = [side(front.left, corner - front.a) for corner in (u, v, w)]
    adds = (outside_left[2] <= NARROW) & (side(front.right, w - front.b) >= -NARROW)
    closed = ~adds
    closed[step.parent] = False
    if not closed.any():
        return adds, w

    def zero(p: Complex, q: Complex, at_p: Floats, at_q: Floats) -> Complex:
        return p + (q - p) * np.clip(at_p / np.maximum(at_p - at_q, 1e-200), 0.0, 1.0)

    at_u, at_v, at_w = outside_left
    enters = zero(u, v, at_u, at_v)
    leaves = np.where(at_w < -NARROW, zero(u, w, at_u, at_w), zero(w, v, at_w, at_v))
    width = [side(front.right, end - front.b) for end in (enters, leaves)]
    return adds | closed, np.where(closed, zero(enters, leaves, *width), w)


def _trace(mesh: Mesh, front: Front, reach: float, monitor: Monitor) -> tuple[Indices, Points]:
    """Each beam's outline from left to right: the vertex counts, and all the vertices.

    A beam's outline is its left exit's, its middle vertex, then its right exit's. So sizes are
    summed from the last step back, and places are handed out from the first step on.
    """
    steps = []
    for step in advance(mesh, front, reach):
        monitor.check()
        steps.append((step, *_middle(step)))
    size = np.zeros(0, int)
    exit_sizes = []
    for step, adds, _ in reversed(steps):
        exit_size = np.full(len(step.parent), 2)
        exit_size[step.onward] = size
        exit_sizes.append(exit_size)
        size = adds + np.bincount(step.parent, exit_size, len(adds)).astype(int)
    vertices = np.empty(size.sum(), complex)
    place = np.cumsum(size) - size
    for (step, adds, middle), exit_size in zip(steps, reversed(exit_sizes)):
        lefts = step.parent[: step.left_exits]
        rights = step.parent[step.left_exits :]
        centre = place.copy()
        centre[lefts] += exit_size[: step.left_exits]
        vertices[centre[adds]] = middle[adds]
        place = np.concatenate([place[lefts], (centre + adds)[rights]])
        stops = ~step.onward
        vertices[place[stops]] = step.start[stops]
        vertices[place[stops] + 1] = step.end[stops]
        place = place[step.onward]
    return size, as_points(vertices)


def _polygons(xy: Points, ring: Indices) -> Geometries:
    """Valid polygons from rings that may repeat a vertex or have a hairline spike."""
    keep = np.ones(len(xy), bool)
    keep[1:] = (np.abs(np.diff(xy, axis=0)).max(axis=1) > 1e-10) | (np.diff(ring) != 0)
    keep |= (np.bincount(ring, keep) < 4)[ring]
    polygons = shapely.polygons(shapely.linearrings(xy[keep], indices=ring[keep]))
    for i in np.flatnonzero(~shapely.is_valid(polygons)):
        polygons[i] = areal(shapely.make_valid(polygons[i]))
    return np.asarray(polygons)


def areal(geometry: shapely.Geometry) -> shapely.Geometry:
    """The polygons of an overlay's result, without its stray lines and points."""
    parts = parts_of(geometry, 2)
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def wall_outlines(
    mesh: Mesh, edge: Indices, a: Points, b: Points, reach: float = 0.0, monitor: Monitor = SILENT
) -> Geometries:
    """For each wall, the polygon that sees all of it; right only up to ``reach``, if given."""
    outlines = [np.zeros(0, object)]
    for first in range(0, len(edge), _WALLS_AT_ONCE):
        rows = slice(first, first + _WALLS_AT_ONCE)
        size, xy = _trace(mesh, wall_front(mesh, edge[rows], a[rows], b[rows]), reach, monitor)
        walls = np.arange(len(size))
        ring = np.concatenate([walls, np.repeat(walls, size), walls])
        order = np.argsort(ring, kind="stable")
        outlines.append(_polygons(np.concatenate([a[rows], xy, b[rows]])[order], ring[order]))
    return np.concatenate(outlines)


def visibility_polygon(mesh: Mesh, point: Points, monitor: Monitor = SILENT) -> shapely.Geometry:
    """All that one point of the floor sees."""
    source, triangle = mesh.locate(point[None])
    front = point_front(mesh, point[None], source, triangle)
    half = ranges(3 * triangle, np.full(len(triangle), 3))[1]
    v = mesh.xy[mesh.corner[half]]
    u = mesh.xy[mesh.corner[following(half)]]
    near = (mesh.twin[half] < 0) & (cross(unit(u - v), point - v) > BORDER)
    starts = [u[near]]
    ends = [v[near]]
    for step in advance(mesh, front.take(front.half >= 0)):
        monitor.check()
        starts.append(as_points(step.start[~step.onward]))
        ends.append(as_points(step.end[~step.onward]))
    left, right = np.concatenate(starts), np.concatenate(ends)
    middle = unit(left - point) + unit(right - point)
    order = np.argsort(np.arctan2(middle[:, 1], middle[:, 0]))
    left, right = left[order], right[order]
    # Where the lit stretches leave an angle unfilled, the point stands on a wall: go through it.
    onward = np.roll(right, -1, axis=0)
    apart = np.abs(unit(left - point) - unit(onward - point)).max(axis=1) > _SAME_RADIANS
    xy = np.stack([right, left, np.where(apart[:, None], point, left)], axis=1).reshape(-1, 2)
    return _polygons(xy, np.zeros(len(xy), int))[0]
