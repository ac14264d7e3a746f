"""Constrained Delaunay triangulation with an exact orientation test.

GEOS's version rejects some valid floors, and Qhull may drop close points or return flat
triangles on the collinear and cocircular input that drawings are full of.
"""

from __future__ import annotations

from collections import deque
from fractions import Fraction

import numpy as np

from ..base.arrays import XY, Points
from ..base.progress import Monitor

Edge = tuple[int, int]
#: Between two looks at Cancel.
_INSERTIONS_PER_CHECK = 256
_TRIANGLES_PER_CHECK = 4096


def orientation(a: XY, b: XY, c: XY) -> float:
    """Positive if a, b, c turn left, negative if right. The sign is exact."""
    left, right = (b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])
    if abs(left - right) > 1e-15 * (abs(left) + abs(right)) or left == right == 0:
        return left - right
    ax, ay, bx, by, cx, cy = map(Fraction, (*a, *b, *c))
    exact = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (exact > 0) - (exact < 0)


def _clearly_in_circle(a: XY, b: XY, c: XY, d: XY) -> bool:
    """Near ties say no, so that flipping ends."""
    ax = a[0] - d[0]
    ay = a[1] - d[1]
    bx = b[0] - d[0]
    by = b[1] - d[1]
    cx = c[0] - d[0]
    cy = c[1] - d[1]
    aa = ax * ax + ay * ay
    bb = bx * bx + by * by
    cc = cx * cx + cy * cy
    value = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx)
    return value > 0 and value * value > 1e-26 * aa * bb * cc * (aa + bb + cc)


class _Triangles:
    """A triangulated frame; ``apex`` maps a directed edge to the vertex on its left."""

    def __init__(self, points: Points) -> None:
        low, high = points.min(axis=0), points.max(axis=0)
        margin = float((high - low).max())
        x0, y0 = (low - margin).tolist()
        x1, y1 = (high + margin).tolist()
        self.xy: list[XY] = [(x, y) for x, y in points.tolist()]
        self.xy += [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
        self.apex: dict[Edge, int] = {}
        self.neighbour: dict[int, int] = {}
        self.fixed: set[Edge] = set()
        n = len(points)
        self._add(n, n + 1, n + 2)
        self._add(n, n + 2, n + 3)
        self._last = n

    def _add(self, a: int, b: int, c: int) -> None:
        self.apex[a, b] = c
        self.apex[b, c] = a
        self.apex[c, a] = b
        self.neighbour[a] = b
        self.neighbour[b] = c
        self.neighbour[c] = a

    def _flip(self, a: int, b: int) -> Edge:
        c = self.apex.pop((a, b))
        d = self.apex.pop((b, a))
        self._add(a, d, c)
        self._add(b, c, d)
        return c, d

    def _straddles(self, a: int, b: int, c: int, d: int) -> bool:
        xy = self.xy
        return orientation(xy[a], xy[b], xy[c]) * orientation(xy[a], xy[b], xy[d]) < 0

    def _relax(self, edges: list[Edge]) -> None:
        xy = self.xy
        apex = self.apex
        while edges:
            a, b = edges.pop()
            c = apex.get((a, b))
            d = apex.get((b, a))
            if c is None or d is None or (a, b) in self.fixed:
                continue
            if _clearly_in_circle(xy[a], xy[b], xy[c], xy[d]) and self._straddles(c, d, a, b):
                self._flip(a, b)
                edges += [(a, d), (d, b), (b, c), (c, a)]

    def insert(self, p: int) -> None:
        """Add a vertex, walking to it from the last one."""
        xy = self.xy
        a = self._last
        b = self.neighbour[a]
        while True:
            c = self.apex[a, b]
            sides = [(b, c), (c, a), (a, b)]
            turns = [orientation(xy[u], xy[v], xy[p]) for u, v in sides]
            if min(turns) >= 0:
                break
            b, a = sides[turns.index(min(turns))]
        if 0 in turns:
            u, v = sides.pop(turns.index(0))
            del self.apex[u, v]
            w = self.apex.pop((v, u))
            sides += [(u, w), (w, v)]
        for u, v in sides:
            self._add(u, v, p)
        self._relax(sides)
        self._last = p

    def _crossed(self, a: int, b: int) -> deque[Edge]:
        xy = self.xy
        right = self.neighbour[a]
        for _ in xy:
            left = self.apex[a, right]
            if orientation(xy[a], xy[b], xy[right]) < 0 < orientation(xy[a], xy[b], xy[left]):
                break
            right = left
        else:
            raise ArithmeticError("a vertex lies on a wall")
        crossed: deque[Edge] = deque()
        while True:
            crossed.append((right, left))
            beyond = self.apex[left, right]
            if beyond == b:
                return crossed
            turn = orientation(xy[a], xy[b], xy[beyond])
            if turn == 0 or (right, left) in self.fixed:
                raise ArithmeticError("two walls cross")
            left, right = (beyond, right) if turn > 0 else (left, beyond)

    def constrain(self, a: int, b: int) -> None:
        """Make a-b an edge by flipping away those that cross it."""
        made: list[Edge] = []
        crossed = deque() if (a, b) in self.apex else self._crossed(a, b)
        while crossed:
            u, v = crossed.popleft()
            if self._straddles(self.apex[u, v], self.apex[v, u], u, v):
                u, v = self._flip(u, v)
                if not self._straddles(a, b, u, v):
                    made.append((u, v))
                    continue
            crossed.append((u, v))
        self.fixed.update([(a, b), (b, a)])
        self._relax(made)


def triangulate(points: Points, edges: list[Edge], monitor: Monitor) -> list[tuple[int, int, int]]:
    """Anticlockwise triangles that fill the area to the left of closed chains of ``edges``.

    The points must be distinct, and none may lie inside an edge.
    """
    mesh = _Triangles(points)
    # Coarse to fine along the rings: walks stay short, and so do the cascades of flips.
    rank = np.arange(len(points))
    for count, p in enumerate(np.argsort(-(rank & -rank), kind="stable").tolist()):
        mesh.insert(p)
        if count % _INSERTIONS_PER_CHECK == 0:
            monitor.check()
    for count, (a, b) in enumerate(edges):
        mesh.constrain(a, b)
        if count % _INSERTIONS_PER_CHECK == 0:
            monitor.check()
    triangles = []
    done = set()
    todo = list(edges)
    while todo:
        a, b = todo.pop()
        if (a, b) not in done:
            c = mesh.apex[a, b]
            triangles.append((a, b, c))
            done.update([(a, b), (b, c), (c, a)])
            todo += [edge for edge in ((b, a), (c, b), (a, c)) if edge not in mesh.fixed]
            if len(triangles) % _TRIANGLES_PER_CHECK == 0:
                monitor.check()
    return triangles
