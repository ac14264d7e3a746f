"""What a point sees of each wall, point by point: a few stretches, with exact lengths."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ..base.arrays import Floats, Indices, Points
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits
from ..solvers.intervals import clipped, ranges
from .beams import advance, as_points, point_front
from .mesh import Mesh, following
from .tolerances import BORDER
from .vectors import cross, dot, norm, unit
from .walls import Walls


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


@dataclass(frozen=True)
class Fans:
    """The triangles in each ``point``'s line of sight, each from ``right`` to ``left`` on a wall's
    ``edge``. That is -1 for one that ends beyond the range."""

    point: Indices
    edge: Indices
    right: Points
    left: Points


def fans_of(mesh: Mesh, points: Points, reach: float, monitor: Monitor = SILENT) -> Fans:
    """What is in line of sight of the points; complete up to ``reach``, if that is given."""
    source, triangle = mesh.locate(points)
    front = point_front(mesh, points, source, triangle)
    own, half = ranges(3 * triangle, np.full(len(triangle), 3))
    edge = mesh.corner[half[mesh.twin[half] < 0]]
    own = source[own[mesh.twin[half] < 0]]
    found = [(own, edge, mesh.xy[edge], mesh.ends[edge])]
    for step in advance(mesh, front.take(front.half >= 0), reach):
        monitor.check()
        last = np.flatnonzero(~step.onward)
        half = following(step.front.half[step.parent[last]])
        half = np.where(last < step.left_exits, following(half), half)
        edge = np.where(step.exits.half[last] < 0, mesh.corner[half], -1)
        ends = as_points(step.end[last]), as_points(step.start[last])
        found.append((step.exits.source[last], edge, *ends))
    return Fans(*(np.concatenate(column) for column in zip(*found)))


def stretches_in(mesh: Mesh, points: Points, fans: Fans, limits: Limits) -> Stretches:
    """The parts of the fans' walls for which the limits hold."""
    offsets = edge_offsets(mesh)
    along = unit(mesh.ends - mesh.xy)
    lit = fans.edge >= 0
    point = fans.point[lit]
    edge = fans.edge[lit]
    p = fans.right[lit]
    q = fans.left[lit]
    way = along[edge]
    corner = mesh.xy[edge]
    depth = cross(way, points[point] - corner)
    foot = dot(way, points[point] - corner)
    low, high = dot(way, p - corner), dot(way, q - corner)
    # From a wall's own line one sees all of it or, with any limit on incidence, none.
    far = np.where(depth > -BORDER, np.inf, 0.0)
    if limits.max_incidence < 90:
        far = np.maximum(depth, 0) * math.tan(math.radians(limits.max_incidence))
    if limits.max_range:
        far = np.minimum(far, np.sqrt(np.maximum(limits.max_range**2 - depth**2, 0)))
    if limits.head_on_range:  # range / cos(incidence) is (depth² + aside²) / depth.
        far = np.minimum(far, np.sqrt(np.maximum(depth * (limits.head_on_range - depth), 0)))
    blind = np.sqrt(np.maximum(limits.min_range**2 - depth**2, 0))
    low, high = np.maximum(low, foot - far), np.minimum(high, foot + far)
    split = np.flatnonzero(blind > 0)
    before = np.minimum(high[split], (foot - blind)[split])
    rows = np.r_[np.arange(len(low)), split]
    low, high = low[rows], np.r_[high, before]
    low[split] = np.maximum(low[split], (foot + blind)[split])
    keep = high - low > BORDER
    point = point[rows][keep]
    edge = edge[rows][keep]
    low, high = low[keep] + offsets[edge], high[keep] + offsets[edge]
    return Stretches(point, edge, low, high)


def seen_stretches(
    mesh: Mesh, points: Points, limits: Limits, monitor: Monitor = SILENT
) -> Stretches:
    """All that a few thousand points see of the mesh's edges, within the limits."""
    return stretches_in(mesh, points, fans_of(mesh, points, limits.max_range, monitor), limits)


def walls_between(mesh: Mesh, low: Floats, high: Floats) -> Walls:
    """The inverse of :func:`laid_out`; an interval is cut wherever an edge ends."""
    offsets = edge_offsets(mesh)
    _, low, high = clipped(low, high, offsets[:-1], offsets[1:])
    low, high = low[high - low > BORDER], high[high - low > BORDER]
    edge = np.searchsorted(offsets, (low + high) / 2) - 1
    lengths = np.diff(offsets)[edge]
    return Walls.of(mesh)[edge].stretches(
        (low - offsets[edge]) / lengths, (high - offsets[edge]) / lengths
    )


def ring_offsets(mesh: Mesh) -> Floats:
    """Where each ring begins, and the last one ends."""
    sizes = shapely.get_num_coordinates(shapely.get_rings(mesh.polygon)) - 1
    return edge_offsets(mesh)[np.r_[0, np.cumsum(sizes)]]
