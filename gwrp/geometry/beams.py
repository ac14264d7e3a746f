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

from ..progress import SILENT, Monitor
from .arrays import Array, cross, foot, norm, unit
from .mesh import Mesh, following
from .tolerances import BORDER, NARROW

#: How much is done together: these bound the memory in use.
_BEAMS_AT_ONCE, _TESTS_AT_ONCE = 4096, 2_000_000


def as_complex(points: Array) -> Array:
    """Points as complex numbers, which gather and subtract twice as fast as pairs."""
    return np.ascontiguousarray(points, dtype=float).view(complex)[..., 0]


def as_points(values: Array) -> Array:
    """The inverse of :func:`as_complex`."""
    return np.stack([values.real, values.imag], axis=-1)


def side(ray: Array, offset: Array) -> Array:
    """How far each complex offset lies to the left of its unit ray."""
    return ray.real * offset.imag - ray.imag * offset.real


@dataclass
class Front:
    """Beams that are about to enter a triangle through ``half``. Geometry is complex."""

    source: Array
    half: Array
    a: Array
    b: Array
    left: Array
    right: Array

    def take(self, index: Array) -> Front:
        """Some of the beams."""
        return Front(*(column[index] for column in vars(self).values()))


@dataclass
class Step:
    """A front inside its triangles u, v, w (w ahead), and the ways out.

    ``exits`` holds the beams that reach a far side, left exits first; ``parent`` is each one's
    beam, ``onward`` says which continue, and ``start`` to ``end`` is the lit stretch.
    """

    front: Front
    corners: tuple[Array, Array, Array]
    exits: Front
    parent: Array
    left_exits: int
    onward: Array
    start: Array
    end: Array


def advance(
    mesh: Mesh, front: Front, reach: float = 0.0, allowed: Array | None = None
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
        u, v, w = tail[front.half], tail[right_half], tail[left_half]
        from_a, from_b = w - front.a, w - front.b
        in_left, in_right = -side(front.left, from_a), side(front.right, from_b)
        lefts, rights = np.flatnonzero(in_left > NARROW), np.flatnonzero(in_right > NARROW)
        parent = np.concatenate([lefts, rights])
        exits, n = front.take(parent), len(lefts)
        exits.half = mesh.twin[np.concatenate([left_half[lefts], right_half[rights]])]
        open_side = passable[np.concatenate([left_half[lefts], right_half[rights]])]
        for ray, offset, inside in (
            (exits.right[:n], from_b[lefts], in_right[lefts] > 0),
            (exits.left[n:], from_a[rights], in_left[rights] > 0),
        ):
            ray[inside] = offset[inside] / np.abs(offset[inside])
        first, last = np.concatenate([u[lefts], w[rights]]), np.concatenate([w[lefts], v[rights]])
        span = last - first
        start = first + span * _share(side(exits.left, first - exits.a), -side(exits.left, span))
        end = last - span * _share(-side(exits.right, last - exits.b), -side(exits.right, span))
        wide = np.flatnonzero(side(exits.right, start - exits.b) > NARROW)
        exits, start, end, onward = exits.take(wide), start[wide], end[wide], open_side[wide]
        if reach:
            a = as_points(exits.a)
            onward &= norm(foot(a, as_points(start), as_points(end)) - a) <= reach
        n = int(np.searchsorted(wide, n))
        yield Step(front, (u, v, w), exits, parent[wide], n, onward, start, end)
        front = exits.take(np.flatnonzero(onward))


def _share(part: Array, whole: Array) -> Array:
    return np.minimum(np.maximum(part, 0.0) / np.maximum(whole, 1e-300), 1.0)


def wall_front(mesh: Mesh, edge: Array, a: Array, b: Array) -> Front:
    """The beams of walls a-b, each a stretch of the mesh's ``edge``."""
    along = as_complex(unit(mesh.ends[edge] - mesh.xy[edge]))
    return Front(
        np.arange(len(edge)), mesh.edge_half[edge], as_complex(a), as_complex(b), -along, along
    )


def point_front(mesh: Mesh, points: Array, source: Array, triangle: Array) -> Front:
    """The beams that leave each source's triangles. ``half`` is -1 where one meets a wall."""
    half = (3 * triangle[:, None] + np.arange(3)).ravel()
    source = np.repeat(source, 3)
    at, v, u = points[source], mesh.xy[mesh.corner[half]], mesh.xy[mesh.corner[following(half)]]
    apart = cross(unit(u - v), at - v) > BORDER
    rays = (as_complex(column) for column in (at, at, unit(u - at), unit(v - at)))
    return Front(source, mesh.twin[half], *rays).take(apart)


class Pieces:
    """For each triangle, the convex pieces of it from which some source is seen."""

    def __init__(
        self,
        mesh: Mesh,
        front: Front,
        homes: tuple[Array, Array] | None = None,
        reach: float = 0.0,
        allowed: Array | None = None,
        monitor: Monitor = SILENT,
    ) -> None:
        """Spread ``front``. ``homes`` pairs sources with triangles that see them throughout."""
        self.mesh = mesh
        #: Nominal seconds spent so far.
        self.work = 0.0
        none = np.zeros(0, np.int32)
        source, triangle = homes or (none, none)
        sources, triangles, count = [source], [triangle], len(source)
        # Half-planes are most of the memory, so they grow in place and are never sorted.
        self._planes = np.zeros((count, 2, 3))
        front = front.take(front.half >= 0)
        for rows in np.array_split(
            np.arange(len(front.half)), len(front.half) // _BEAMS_AT_ONCE + 1
        ):
            for step in advance(mesh, front.take(rows), reach, allowed):
                monitor.check()
                sources.append(step.front.source.astype(np.int32))
                triangles.append((step.front.half // 3).astype(np.int32))
                first, count = count, count + len(step.front.half)
                if count > len(self._planes):
                    self._planes.resize((count + count // 8, 2, 3), refcheck=False)
                _fill_half_planes(self._planes[first:count], step.front)
                self.work += 1.2e-4 + 3e-7 * len(step.front.half)
        triangle = np.concatenate(triangles, dtype=np.int32)
        self._rows = np.argsort(triangle, kind="stable").astype(np.int32)
        self.source = np.concatenate(sources, dtype=np.int32)[self._rows]
        self._first = np.searchsorted(triangle[self._rows], np.arange(len(mesh.triangles) + 1))

    def seen_from(self, x: float, y: float, triangles: list[int]) -> Array:
        """The sources that one located point sees; some may repeat."""
        found = []
        for t in triangles:
            rows = slice(self._first[t], self._first[t + 1])
            depth = self._planes[self._rows[rows]].reshape(-1, 3) @ np.array([x, y, 1.0])
            found.append(self.source[rows][np.minimum(depth[::2], depth[1::2]) >= -BORDER])
        return np.concatenate(found)

    def pairs(
        self,
        points: Array,
        located: tuple[Array, Array] | None = None,
        wanted: Array | None = None,
        monitor: Monitor = SILENT,
    ) -> tuple[Array, Array]:
        """All pairs of a point and a source that it sees; some may repeat.

        ``wanted`` is a mask that confines the answer to some sources.
        """
        point, triangle = located or self.mesh.locate(points)
        order = np.argsort(triangle, kind="stable")
        point, triangle = point[order].astype(np.int32), triangle[order]
        lifted = np.ones((len(point), 3))
        lifted[:, :2] = points[point]
        breaks = np.flatnonzero(np.diff(triangle, prepend=-1, append=-1)).tolist()
        found_points, found_sources = [point[:0]], [self.source[:0]]
        for low, high in zip(breaks, breaks[1:]):
            rows = slice(*self._first[triangle[low] : triangle[low] + 2])
            source, stored = self.source[rows], self._rows[rows]
            if wanted is not None:
                keep = wanted[source]
                source, stored = source[keep], stored[keep]
            planes = self._planes.take(stored, axis=0)
            self.work += 2e-5 + 1.2e-8 * len(source) * (high - low)
            stride = _TESTS_AT_ONCE // (len(source) + 1) + 1
            for first in range(low, high if len(source) else low, stride):
                monitor.check()
                depth = lifted[first : min(first + stride, high)] @ planes.reshape(-1, 3).T
                inside = depth >= -BORDER
                row, column = np.nonzero(inside[:, ::2] & inside[:, 1::2])
                found_points.append(point[first + row])
                found_sources.append(source[column])
        return np.concatenate(found_points), np.concatenate(found_sources)


def _fill_half_planes(planes: Array, front: Front) -> None:
    """Each beam as two rows (p, q, r), with px + qy + r >= 0 inside."""
    for row, ray, origin in ((0, -front.left, front.a), (1, front.right, front.b)):
        planes[:, row, 0], planes[:, row, 1] = -ray.imag, ray.real
        planes[:, row, 2] = -side(ray, origin)
