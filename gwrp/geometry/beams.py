"""Visibility by spreading beams through the mesh, for many sources at once.

A source is a wall a-b (a on the left, facing in) or a point (a = b). Its beam is what lies
between a ray from a and a ray from b, and each vertex that it meets tightens one of them. The
part of a triangle inside the beam sees the whole source. One step takes every beam one triangle
further, so the work is in numpy.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Complex, Floats, Indices, Mask, Points
from .mesh import Mesh, following
from .tolerances import BORDER, NARROW
from .vectors import cross, foot, norm, unit


def as_complex(points: Points) -> Complex:
    """Points as complex numbers, which gather and subtract twice as fast as pairs."""
    return np.ascontiguousarray(points, dtype=float).view(complex)[..., 0]


def as_points(values: Complex) -> Points:
    """The inverse of :func:`as_complex`."""
    return np.stack([values.real, values.imag], axis=-1)


def side(ray: Complex, offset: Complex) -> Floats:
    """How far each complex offset lies to the left of its unit ray."""
    return ray.real * offset.imag - ray.imag * offset.real


@dataclass
class Front:
    """Beams that are about to enter a triangle through ``half``. Geometry is complex."""

    source: Indices
    half: Indices
    a: Complex
    b: Complex
    left: Complex
    right: Complex

    def take(self, index: Indices) -> Front:
        """Some of the beams."""
        return Front(*(column[index] for column in vars(self).values()))


@dataclass
class Step:
    """A front inside its triangles u, v, w (w ahead), and the ways out.

    ``exits`` holds the beams that reach a far side, left exits first; ``parent`` is each one's
    beam, ``onward`` says which continue, and ``start`` to ``end`` is the lit stretch.
    """

    front: Front
    corners: tuple[Complex, Complex, Complex]
    exits: Front
    parent: Indices
    left_exits: int
    onward: Mask
    start: Complex
    end: Complex


def advance(
    mesh: Mesh, front: Front, reach: float = 0.0, allowed: Mask | None = None
) -> Iterator[Step]:
    """Spread until every beam has met a wall, closed, passed ``reach`` or left ``allowed``."""
    tail = as_complex(mesh.xy)[mesh.corner]
    after = following(np.arange(len(tail)))
    passable = mesh.twin >= 0
    if allowed is not None:
        passable = passable & allowed[mesh.twin // 3]
    while len(front.half):
        right_half = after[front.half]
        left_half = after[right_half]
        u = tail[front.half]
        v = tail[right_half]
        w = tail[left_half]
        from_a = w - front.a
        from_b = w - front.b
        in_left = -side(front.left, from_a)
        in_right = side(front.right, from_b)
        lefts = np.flatnonzero(in_left > NARROW)
        rights = np.flatnonzero(in_right > NARROW)
        parent = np.concatenate([lefts, rights])
        exits = front.take(parent)
        n = len(lefts)
        exits.half = mesh.twin[np.concatenate([left_half[lefts], right_half[rights]])]
        open_side = passable[np.concatenate([left_half[lefts], right_half[rights]])]
        for ray, offset, inside in (
            (exits.right[:n], from_b[lefts], in_right[lefts] > 0),
            (exits.left[n:], from_a[rights], in_left[rights] > 0),
        ):
            ray[inside] = offset[inside] / np.abs(offset[inside])
        first = np.concatenate([u[lefts], w[rights]])
        last = np.concatenate([w[lefts], v[rights]])
        span = last - first
        start = first + span * _share(side(exits.left, first - exits.a), -side(exits.left, span))
        end = last - span * _share(-side(exits.right, last - exits.b), -side(exits.right, span))
        wide = np.flatnonzero(side(exits.right, start - exits.b) > NARROW)
        exits = exits.take(wide)
        start = start[wide]
        end = end[wide]
        onward = open_side[wide]
        if reach:
            a = as_points(exits.a)
            onward &= norm(foot(a, as_points(start), as_points(end)) - a) <= reach
        n = int(np.searchsorted(wide, n))
        yield Step(front, (u, v, w), exits, parent[wide], n, onward, start, end)
        front = exits.take(np.flatnonzero(onward))


def _share(part: Floats, whole: Floats) -> Floats:
    return np.minimum(np.maximum(part, 0.0) / np.maximum(whole, 1e-300), 1.0)


def wall_front(mesh: Mesh, edge: Indices, a: Complex, b: Complex) -> Front:
    """The beams of walls a-b, each a stretch of the mesh's ``edge``."""
    along = as_complex(unit(mesh.ends[edge] - mesh.xy[edge]))
    return Front(
        np.arange(len(edge)), mesh.edge_half[edge], as_complex(a), as_complex(b), -along, along
    )


def point_front(mesh: Mesh, points: Points, source: Indices, triangle: Indices) -> Front:
    """The beams that leave each source's triangles. ``half`` is -1 where one meets a wall."""
    half = (3 * triangle[:, None] + np.arange(3)).ravel()
    source = np.repeat(source, 3)
    at = points[source]
    v = mesh.xy[mesh.corner[half]]
    u = mesh.xy[mesh.corner[following(half)]]
    apart = cross(unit(u - v), at - v) > BORDER
    rays = (as_complex(column) for column in (at, at, unit(u - at), unit(v - at)))
    return Front(source, mesh.twin[half], *rays).take(apart)
