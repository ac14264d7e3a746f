"""Find the gaps through which the outside reaches into a building.

The ground round the walls is triangulated. Each triangle is reached from far away by the widest
way, which makes a tree. A leak is a narrow place in it with a room behind.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from shapely import Geometry, Point

from ...base.arrays import Indices
from ...base.progress import Monitor
from ...geometry.cleaning import tidy
from ...geometry.mesh import Mesh, following
from ...geometry.vectors import cross, norm, parts_of, segments
from .shapes import filled, grown, strokes_of

#: The widest gap, in metres, that is taken for an entrance or a window without being told.
WIDEST_ENTRANCE = 3.2
#: A room is at least so many times as wide as its entrance, and has at least this area.
_ROOM_WIDENING = 1.25
_SMALLEST_ROOM_M2 = 2.0
#: The least area of a room, and of a corridor with so many doors, in squares of its entrance.
_ROOM_SQUARES = 1.5
_CORRIDOR_SQUARES = 3
_CORRIDOR_DOORS = 2
#: A door this near the ground opens onto it.
_DOOR_REACH_M = 0.4
#: A gap gives way to one that is narrower by this factor, and has this share of its area behind it.
_NARROWER_FACTOR = 0.99
_NEARLY_ALL_SHARE = 0.8
#: Walls are simplified by this much. Then they get vertices this far apart, but about so many at
#: most.
_WALL_TOLERANCE_M = 0.002
_VERTEX_SPACING_M = 0.4
_MOST_VERTICES = 15_000
#: What lies behind a gap holds a room if its area is this many times the gap's width squared.
_LEAST_POCKET_DEPTH = 0.3


@dataclass(frozen=True)
class Leak:
    """A gap, the area behind it, whether that has a door, and the lines that close it off."""

    mouth: Geometry
    area: float
    has_door: bool
    seals: list[Geometry]


class Outside:
    """The ground round solid walls."""

    def __init__(self, walls: Geometry, doors: Sequence[Point], monitor: Monitor) -> None:
        body = filled(walls).simplify(_WALL_TOLERANCE_M)
        self._hull = body.convex_hull
        x0, y0, x1, y1 = body.bounds
        sheet = grown(shapely.box(x0, y0, x1, y1), max(x1 - x0, y1 - y0, 2 * WIDEST_ENTRANCE))
        spacing = max(_VERTEX_SPACING_M, body.length / _MOST_VERTICES)
        ground = sheet.difference(shapely.segmentize(filled(body.buffer(0)), spacing))
        pieces = [piece for part in parts_of(ground, 2) for piece in tidy(part)]
        mesh = Mesh(max(pieces, key=lambda piece: piece.area), monitor)
        self._mesh = mesh
        self._a = mesh.triangles.reshape(-1, 2)
        self._b = self._a[following(np.arange(len(self._a)))]
        self._grow_tree(np.flatnonzero(mesh.twin > np.arange(len(mesh.twin))))
        corners = mesh.triangles
        self._area = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        self._peak = self._width.copy()
        self._doors = np.zeros(len(corners))
        index = shapely.STRtree(shapely.polygons(corners))
        for door in doors:
            self._doors[index.query_nearest(door, max_distance=_DOOR_REACH_M)[:1]] += 1
        self._main = np.full(len(corners), -1)
        #: Whether the ground behind a triangle reaches one of the four corners of the sheet.
        self._is_open = (mesh.corner.reshape(-1, 3) < 4).any(axis=1)
        for child in self._order[:0:-1].tolist():
            parent = self._parent[child]
            self._area[parent] += self._area[child]
            self._is_open[parent] |= self._is_open[child]
            self._doors[parent] += self._doors[child]
            self._peak[parent] = max(self._peak[parent], self._peak[child])
            if self._main[parent] < 0 or self._area[child] > self._area[self._main[parent]]:
                self._main[parent] = child

    def _grow_tree(self, halves: Indices) -> None:
        mesh = self._mesh
        width = norm(self._b - self._a)
        count = len(mesh.triangles)
        pairs = halves // 3, mesh.twin[halves] // 3
        graph = sparse.coo_matrix((1 / width[halves], pairs), (count, count))
        root = int(width.argmax()) // 3
        tree = csgraph.minimum_spanning_tree(graph)
        self._order, self._parent = csgraph.breadth_first_order(tree, root, directed=False)
        towards_parent = mesh.twin.reshape(-1, 3) // 3 == self._parent[:, None]
        #: Per triangle, the half-edge through which it is entered, and that one's length.
        self._entry = np.arange(count) * 3 + towards_parent.argmax(axis=1)
        self._width = width[self._entry]

    def _is_narrowest(self, triangle: int) -> bool:
        """Whether nearly all that lies behind is not behind a narrower place too."""
        width = self._width[triangle]
        least = _NEARLY_ALL_SHARE * self._area[triangle]
        onward = self._main[triangle]
        while onward >= 0 and self._area[onward] >= least:
            if self._width[onward] < _NARROWER_FACTOR * width:
                return False
            onward = self._main[onward]
        return True

    def _leak(self, triangle: int) -> Leak:
        behind = np.zeros(len(self._area), bool)
        behind[triangle] = True
        for child in self._order[1:].tolist():
            behind[child] |= behind[self._parent[child]]
        twin = self._mesh.twin
        border = np.flatnonzero(np.repeat(behind, 3) & (twin >= 0) & ~behind[twin // 3])
        entry = self._entry[triangle]
        mouth = shapely.linestrings([self._a[entry], self._b[entry]])
        seals = list(segments(self._a[border], self._b[border]))
        return Leak(mouth, float(self._area[triangle]), bool(self._doors[triangle]), seals)

    def rooms(self, narrowest: float, widest: float, smallest: float) -> list[Leak]:
        """The gaps of such a width behind which there is a room, or a corridor with doors."""
        width = self._width
        area = self._area
        is_room = (self._peak >= _ROOM_WIDENING * width) & (area >= _ROOM_SQUARES * width**2)
        is_corridor = (self._doors >= _CORRIDOR_DOORS) & (area >= _CORRIDOR_SQUARES * width**2)
        likely = (is_room | is_corridor) & (width > narrowest) & (width <= widest)
        likely &= (area >= _SMALLEST_ROOM_M2 * smallest) & ~self._is_open
        settled = np.zeros(len(area), bool)
        found = []
        for triangle in self._order[1:].tolist():
            if settled[self._parent[triangle]]:
                settled[triangle] = True
            elif likely[triangle] and self._is_narrowest(triangle):
                settled[triangle] = True
                found.append(self._leak(triangle))
        return found

    def deepest(self, point: Point | None = None) -> Leak | None:
        """The gap that has most behind it for its width, of those on the way to ``point``."""
        triangles = self._order[1:].tolist()
        if point is not None:
            triangles = self._mesh.locate(shapely.get_coordinates(point))[1][:1].tolist()
            while triangles and self._parent[triangles[-1]] >= 0:
                triangles.append(self._parent[triangles[-1]])
            triangles = triangles[:-1]
        depth = self._area[triangles] / self._width[triangles] ** (1 if point is None else 2)
        depth[self._is_open[triangles]] = 0
        return self._leak(triangles[int(depth.argmax())]) if depth.any() else None

    def round_point(self, point: Point) -> Leak | None:
        """How to close the walls round a point that the user says is indoors. If no gap has a room
        behind it there, a line is drawn round all the walls."""
        leak = self.deepest(point)
        if leak is not None and leak.area >= _LEAST_POCKET_DEPTH * leak.mouth.length**2:
            return leak
        if not self._hull.contains(point):
            return None
        seals = segments(*strokes_of([self._hull]))
        return Leak(seals[shapely.length(seals).argmax()], self._hull.area, False, list(seals))
