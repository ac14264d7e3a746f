"""Replace the staircase of an outline that was traced from pixels by few straight walls."""

from __future__ import annotations

import math

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Mask, Points
from .vectors import cross, dot, norm, parts_of, unit

#: A ring with so many equal steps was traced from pixels.
_LEAST_STEPS = 8
#: A straight wall stands for at most this many vertices, which bounds the work.
_MOST_VERTICES_PER_WALL = 600
#: The sine of the least turn that makes a corner.
_LEAST_TURN = 1e-4
#: At the two ends of a step, the sines of the turns multiply to less than this.
_OPPOSITE_TURNS = -0.99
#: By these factors a step may exceed the largest pixel, and the pixel that was found.
_LARGEST_PIXEL_SLACK = 1.02
_PIXEL_SLACK = 1.05


def fewest_edges(ring: Points, left: float, right: float) -> Points:
    """The fewest vertices of an open ring such that the others lie at most ``left`` to the left
    of the new edges, and ``right`` to their right. Ties go to the ring that changes least."""
    first = int(norm(ring - ring.mean(axis=0)).argmax())
    xy = np.roll(ring, -first, axis=0)
    xy = np.r_[xy, xy[:1]]
    swept = np.r_[0, np.cumsum(cross(xy[:-1] - xy[0], xy[1:] - xy[0]))]
    weight_of_area = 1 / (1 + 2 * (left + right) * norm(np.diff(xy, axis=0)).sum())
    cost = np.full(len(xy), np.inf)
    before = np.zeros(len(xy), int)
    cost[0] = 0
    for i in range(len(xy) - 1):
        # No edge spans half of the ring, so that a pillar keeps its body.
        ahead = xy[i + 1 : i + 1 + min(_MOST_VERTICES_PER_WALL, max((len(xy) - 2) // 2, 1))] - xy[i]
        reach = np.maximum(norm(ahead), 1e-12)
        angle = np.arctan2(cross(ahead[0], ahead), dot(ahead[0], ahead))
        low = np.maximum.accumulate(angle - np.arcsin(np.minimum(left / reach, 1)))
        high = np.minimum.accumulate(angle + np.arcsin(np.minimum(right / reach, 1)))
        onward = reach >= np.maximum.accumulate(reach) - min(left, right) - 1e-9
        ends = i + 1 + np.flatnonzero((low <= angle + 1e-9) & (angle <= high + 1e-9) & onward)
        change = np.abs(swept[ends] - swept[i] - cross(xy[i] - xy[0], xy[ends] - xy[0]))
        offer = cost[i] + 1 + weight_of_area * change
        better = offer < cost[ends]
        cost[ends[better]] = offer[better]
        before[ends[better]] = i
    kept = [before[-1]]
    while kept[-1]:
        kept.append(before[kept[-1]])
    return np.asarray(xy[kept[::-1]])


def _corners(ring: Geometry) -> Points:
    xy = shapely.get_coordinates(shapely.remove_repeated_points(ring))[:-1]
    along = unit(np.roll(xy, -1, axis=0) - xy)
    return np.asarray(xy[np.abs(cross(np.roll(along, 1, axis=0), along)) > _LEAST_TURN])


def _valid(ring: Points) -> Geometry:
    return shapely.union_all([Polygon(), *parts_of(shapely.make_valid(Polygon(ring)), 2)])


def _without_chamfers(ring: Points, tolerance: float) -> Points:
    """Where an edge cuts a little off a corner on the right, let its two neighbours meet.

    They meet within ``tolerance`` of both its ends, so all that is lost lies as near one of them.
    """
    edge = np.roll(ring, -1, axis=0) - ring
    before = np.roll(edge, 1, axis=0)
    after = np.roll(edge, -1, axis=0)
    turns = np.c_[cross(before, edge), cross(edge, after), cross(before, after)]
    found = np.flatnonzero((turns < -1e-9).all(axis=1))
    out = before[found] * (turns[found, 1] / turns[found, 2])[:, None]
    height = cross(unit(edge[found]), out)
    near = (np.maximum(norm(out), norm(out - edge[found])) <= tolerance) & (height <= tolerance / 2)
    sharp = ring.copy()
    kept = np.ones(len(ring), bool)
    free = np.ones(len(ring), bool)
    for rank in sorted(np.flatnonzero(near), key=lambda rank: -norm(edge[found[rank]])):
        ends = [found[rank], (found[rank] + 1) % len(ring)]
        if free[ends].all() and kept.sum() > 4:
            sharp[ends[0]] += out[rank]
            kept[ends[1]] = free[ends] = False
    return np.asarray(sharp[kept])


def straightened_inwards(polygon: Polygon, tolerance: float) -> Geometry:
    """The polygon with straight walls, none of which lies outside it."""
    rings = shapely.get_rings(shapely.geometry.polygon.orient(polygon))
    fewest = (fewest_edges(_corners(ring), 0, tolerance) for ring in rings)
    shell, *holes = (_valid(_without_chamfers(ring, tolerance)) for ring in fewest)
    straight = shell.difference(shapely.union_all([Polygon(), *holes]))
    # A new edge can jump over a part of its own ring.
    stray = [part for part in parts_of(straight.difference(polygon), 2) if part.area > 1e-9]
    return straight.difference(shapely.union_all([Polygon(), *stray]))


def _risers(xy: Points, largest: float) -> tuple[Mask, float]:
    """Which edges are the short sides of steps, and the pixel's size."""
    edge = np.roll(xy, -1, axis=0) - xy
    turn = cross(np.roll(unit(edge), 1, axis=0), unit(edge))
    length = norm(edge)
    steps = turn * np.roll(turn, -1) < _OPPOSITE_TURNS
    steps &= length <= largest * _LARGEST_PIXEL_SLACK
    pixel = float(length[steps].min(initial=math.inf))
    return steps & (length <= pixel * _PIXEL_SLACK), pixel


def _smoothed(ring: Geometry, largest: float, known: bool) -> Points | None:
    xy = _corners(ring)
    risers, pixel = _risers(xy, largest)
    if risers.sum() < (1 if known else _LEAST_STEPS):
        return None
    # The true wall passes through the middle of each step.
    points = np.where(risers[:, None], (xy + np.roll(xy, -1, axis=0)) / 2, xy)
    points = points[risers | ~np.roll(risers, 1)]
    return fewest_edges(points, pixel, pixel) if len(points) > 3 else None


def without_staircase(geometry: Geometry, largest_pixel: float) -> Geometry:
    """A polygon or closed line, straightened to within a pixel if it was traced from pixels."""
    if shapely.get_dimensions(geometry) == 1:
        xy = _smoothed(geometry, largest_pixel, False) if geometry.is_closed else None
        return geometry if xy is None else shapely.LineString(np.r_[xy, xy[:1]])
    rings = shapely.get_rings(geometry)
    if all(_risers(_corners(ring), largest_pixel)[0].sum() < _LEAST_STEPS for ring in rings):
        return geometry
    smoothed = [_smoothed(ring, largest_pixel, True) for ring in rings]
    shell, *holes = (Polygon(r) if xy is None else _valid(xy) for r, xy in zip(rings, smoothed))
    return shell.difference(shapely.union_all([Polygon(), *holes]))
