"""A triangulated floor: adjacency and point location."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from ..base.arrays import Indices, Mask, Points
from ..base.progress import SILENT, Monitor
from .tolerances import BORDER, NARROW, OUTPUT, SNAP
from .triangulation import triangulate
from .vectors import boxes, dot, edges_of, foot, norm, turned_left, unit

_BESIDE_PINCH_M = 1e-3


def following(half: Indices) -> Indices:
    """The next half-edge, anticlockwise, in the same triangle."""
    return half + np.where(half % 3 == 2, -2, 1)


class Mesh:
    """The triangles of a tidy polygon.

    Corner ``i`` is the wedge of free space where edge ``i`` begins. Where rings touch, each
    wedge is a corner of its own, so nothing passes between them. Half-edge ``3t + k`` leaves
    the ``k``-th corner of triangle ``t``, with the triangle on its left.
    """

    def __init__(self, polygon: Polygon, monitor: Monitor = SILENT) -> None:
        self.polygon = polygon
        _, self.xy, self.ends = edges_of(shapely.get_rings(polygon))
        ids: dict[tuple[float, float], int] = {}
        tails = [ids.setdefault((x, y), len(ids)) for x, y in self.xy.tolist()]
        edges = [(a, ids[x, y]) for a, (x, y) in zip(tails, self.ends.tolist())]
        points = np.array(list(ids))
        triangles = triangulate(points, edges, monitor)
        halves = [edge for a, b, c in triangles for edge in ((a, b), (b, c), (c, a))]
        index = {edge: half for half, edge in enumerate(halves)}
        twin = [index.get((b, a), -1) for a, b in halves]
        corner = [0] * len(halves)
        before = []
        for wedge, edge in enumerate(edges):
            half = index[edge]
            while half >= 0:
                corner[half] = wedge
                arriving = half + (2 if half % 3 == 0 else -1)
                half = twin[arriving]
            before.append(arriving)
        #: Per half-edge, the one across it, or -1 on a wall.
        self.twin = np.array(twin)
        #: Per half-edge, the corner that it leaves.
        self.corner = np.array(corner)
        #: Per edge, its half-edge; per corner, the corner before it.
        self.edge_half = np.array([index[edge] for edge in edges])
        self.previous = self.corner[before]
        #: Points where rings touch.
        self.pinches = points[np.bincount(tails) > 1]
        self.triangles = self.xy[self.corner].reshape(-1, 3, 2)
        self.diameter = float(norm(np.ptp(self.xy, axis=0)))
        self.low, self.high = self.triangles.min(axis=1), self.triangles.max(axis=1)
        self._inward = turned_left(unit(np.roll(self.triangles, -1, axis=1) - self.triangles))
        self._offset = dot(self._inward, self.triangles)
        self._tree = shapely.STRtree(boxes(self.low, self.high, BORDER))

    def locate(self, points: Points) -> tuple[Indices, Indices]:
        """All pairs of a point and a triangle that holds it, borders included."""
        point, triangle = self._tree.query(shapely.points(points.reshape(-1, 2)))
        depth = dot(self._inward[triangle], points[point, None]) - self._offset[triangle]
        inside = (depth >= -BORDER).all(axis=1)
        return point[inside], triangle[inside]

    def holds(self, points: Points) -> Mask:
        """Which points are on the floor, and on one definite side of every pinch."""
        held = np.zeros(len(points), bool)
        held[self.locate(points)[0]] = True
        if len(self.pinches):
            # Beside a pinch, two walls may be so close that a point on one is on the other too.
            near = np.flatnonzero(self.at_pinch(points, _BESIDE_PINCH_M))
            point, edge = self._wall_tree.query(shapely.points(points[near]))
            spots = points[near[point]]
            on = norm(spots - foot(spots, self.xy[edge], self.ends[edge])) <= NARROW
            held[near[np.bincount(point[on], minlength=len(near)) > 1]] = False
        return held & ~self.at_pinch(points)

    def at_pinch(self, points: Points, margin: float = SNAP) -> Mask:
        """Which points are where rings touch."""
        at = np.zeros(len(points), bool)
        if len(self.pinches):
            near = shapely.STRtree(boxes(self.pinches, self.pinches, margin))
            at[near.query(shapely.points(points))[0]] = True
        return at

    def nearest(self, point: Points) -> Points:
        """The nearest point that the mesh :meth:`holds`."""
        if not self.holds(point[None])[0]:
            link = shapely.shortest_line(self.polygon, shapely.points(point))
            point = shapely.get_coordinates(link)[0]
        if not self.holds(point[None])[0]:
            centre = self.triangles[self.locate(point[None])[1][0]].mean(axis=0)
            point = point + unit(centre - point) * OUTPUT / 2
        return point

    def drawn_in(self, points: Points, hair: float = OUTPUT) -> tuple[Points, Mask]:
        """The points, moved onto the floor if they miss it by a hair; and which are on it."""
        held = self.holds(points)
        points = points.copy()
        off = np.flatnonzero(~held)
        for i in off[shapely.distance(self.polygon, shapely.points(points[off])) <= hair]:
            points[i] = self.nearest(points[i])
            held[i] = True
        return points, held

    def within(self, points: Points) -> Mask:
        """Which triangles a straight line between two of the points could meet."""
        low, high = points.min(axis=0) - BORDER, points.max(axis=0) + BORDER
        return np.asarray(((self.high >= low) & (self.low <= high)).all(axis=1))

    @cached_property
    def _wall_tree(self) -> shapely.STRtree:
        low, high = np.minimum(self.xy, self.ends), np.maximum(self.xy, self.ends)
        return shapely.STRtree(boxes(low, high, NARROW))

    def along_one_wall(self, p: Points, q: Points) -> Mask:
        """Which segments p-q have both ends on the same edge."""
        segment, edge = self._wall_tree.query(shapely.points((p + q) / 2))
        a, b = self.xy[edge], self.ends[edge]
        off = np.maximum(*(norm(end[segment] - foot(end[segment], a, b)) for end in (p, q)))
        along = np.zeros(len(p), bool)
        along[segment[off <= NARROW]] = True
        return along
