"""What a point sees of each wall, point by point: a few stretches, with exact lengths."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array, Floats, Indices, Points
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits
from .beams import advance, as_points, point_front
from .mesh import Mesh, following
from .tolerances import BORDER
from .vectors import cross, dot, norm, ranges, unit
from .walls import Walls

_POINTS_AT_ONCE = 2000


def edge_offsets(mesh: Mesh) -> Floats:
    """Where each edge begins, and the last one ends, when all are laid end to end."""
    return np.r_[0.0, np.cumsum(norm(mesh.ends - mesh.xy))]


def laid_out(mesh: Mesh, walls: Walls) -> tuple[Floats, Floats]:
    """Where walls begin and end, when the edges are laid end to end."""
    low = edge_offsets(mesh)[walls.edge] + norm(walls.a - mesh.xy[walls.edge])
    return low, low + walls.lengths


@dataclass(frozen=True)
class Stretches:
    """Each ``point`` sees its ``edge`` from ``low`` to ``high``, with the edges laid end to end."""

    point: Indices
    edge: Indices
    low: Floats
    high: Floats


def _lit(mesh: Mesh, points: Points, reach: float, monitor: Monitor) -> list[Array]:
    """Point, edge, and the two ends of each stretch in line of sight."""
    source, triangle = mesh.locate(points)
    front = point_front(mesh, points, source, triangle)
    own, half = ranges(3 * triangle, np.full(len(triangle), 3))
    edge, own = mesh.corner[half[mesh.twin[half] < 0]], source[own[mesh.twin[half] < 0]]
    found = [(own, edge, mesh.xy[edge], mesh.ends[edge])]
    for step in advance(mesh, front.take(front.half >= 0), reach):
        monitor.check()
        walls = np.flatnonzero(step.exits.half < 0)
        half = following(step.front.half[step.parent[walls]])
        half = np.where(walls < step.left_exits, following(half), half)
        ends = as_points(step.end[walls]), as_points(step.start[walls])
        found.append((step.exits.source[walls], mesh.corner[half], *ends))
    return [np.concatenate(column) for column in zip(*found)]


def seen_stretches(
    mesh: Mesh, points: Points, limits: Limits, monitor: Monitor = SILENT
) -> Stretches:
    """All that the points see of the mesh's edges within the limits, by point and then in order."""
    offsets, along = edge_offsets(mesh), unit(mesh.ends - mesh.xy)
    columns = []
    for first in range(0, max(len(points), 1), _POINTS_AT_ONCE):
        batch = points[first : first + _POINTS_AT_ONCE]
        point, edge, p, q = _lit(mesh, batch, limits.max_range, monitor)
        way, corner = along[edge], mesh.xy[edge]
        depth, foot = cross(way, batch[point] - corner), dot(way, batch[point] - corner)
        low, high = dot(way, p - corner), dot(way, q - corner)
        # From a wall's own line one sees all of it or, with any limit on incidence, none.
        far = np.where(depth > -BORDER, np.inf, 0.0)
        if limits.max_incidence < 90:
            far = np.maximum(depth, 0) * math.tan(math.radians(limits.max_incidence))
        if limits.max_range:
            far = np.minimum(far, np.sqrt(np.maximum(limits.max_range**2 - depth**2, 0)))
        blind = np.sqrt(np.maximum(limits.min_range**2 - depth**2, 0))
        low, high = np.maximum(low, foot - far), np.minimum(high, foot + far)
        split = np.flatnonzero(blind > 0)
        before = np.minimum(high[split], (foot - blind)[split])
        rows = np.r_[np.arange(len(low)), split]
        low, high = low[rows], np.r_[high, before]
        low[split] = np.maximum(low[split], (foot + blind)[split])
        keep = high - low > BORDER
        point, edge = point[rows][keep] + first, edge[rows][keep]
        low, high = low[keep] + offsets[edge], high[keep] + offsets[edge]
        order = np.lexsort((low, point))
        columns.append((point[order], edge[order], low[order], high[order]))
    return Stretches(*(np.concatenate(column) for column in zip(*columns)))


def united(low: Floats, high: Floats, gap: float = 0.0) -> tuple[Floats, Floats]:
    """The union of intervals, in order. Those no more than ``gap`` apart are joined."""
    order = np.argsort(low, kind="stable")
    low, high = low[order], np.maximum.accumulate(high[order])
    first = np.flatnonzero(low > np.r_[-np.inf, high[:-1]] + gap)
    return low[first], high[np.r_[first[1:], len(low)][: len(first)] - 1]


def length_within(low: Floats, high: Floats, starts: Floats, ends: Floats) -> Floats:
    """How much of each interval lies in the ordered, separate intervals ``starts`` to ``ends``."""
    if not len(starts):
        return np.zeros(len(low))
    marks = np.c_[starts, ends].ravel()
    totals = np.cumsum(np.c_[np.zeros(len(starts)), ends - starts].ravel())
    return np.asarray(np.interp(high, marks, totals) - np.interp(low, marks, totals))
