"""A floor made ready for a survey: what is to be seen, and where one may stand and walk."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Mask, Points
from ..base.errors import FloorError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.settings import Limits, require_wall_count
from ..geometry.access import Access, moved_start
from ..geometry.cleaning import tidy
from ..geometry.closed import Closed, split_at_closed_rooms
from ..geometry.floor_travel import FloorTravel
from ..geometry.mesh import Mesh
from ..geometry.outlines import areal
from ..geometry.paths import Router
from ..geometry.targets import along_targets
from ..geometry.tolerances import OUTPUT, PRINTED, SNAP
from ..geometry.vectors import foot, norm, parts_of, turned_left, unit
from ..geometry.walls import Walls
from ..inputs.marks import Mark

#: An object this many metres inside a wall is taken as on it.
OBJECT_REACH = 0.3
#: Finely drawn curves are searched as chords that stray by this many metres at most.
CURVE_TOLERANCE = 0.005
#: With no clearance, stops still keep this far from walls; and a line to keep off is this wide.
_HAIR_M = 0.005
#: How far the draft may be from the floor, with room for rounding.
_DRAFT_MARGIN_M = 1.01 * CURVE_TOLERANCE
#: A draft is used only if it has at most this share of the floor's corners.
_MOST_DRAFT_SHARE = 0.7
#: A step off the ground to a stop to keep may graze NO_WALK by this much. It may be as long as
#: twice the clearance while walking, and this much more.
_GRAZING_M = _HAIR_M / 4
_FURTHER_STEP_M = 0.1


@dataclass(frozen=True)
class SurveyLayers:
    """The further inputs."""

    objects: tuple[Mark, ...] = ()
    no_walk: tuple[Geometry, ...] = ()
    no_stop: tuple[Geometry, ...] = ()
    keep: tuple[Mark, ...] = ()


def coordinates(marks: Sequence[Mark]) -> Points:
    """Where the marks are."""
    return np.array([mark.point.coords[0] for mark in marks]).reshape(-1, 2)


class SurveySite:
    """A tidy floor in local metres. ``draft`` is its mesh with curves made coarser, if it has any.

    Stops may be chosen in ``room``, and the route keeps to ``ground``.
    """

    def __init__(
        self,
        floor: Polygon,
        limits: Limits,
        layers: SurveyLayers,
        start: Points | None,
        targets: Geometry | None,
        monitor: Monitor,
    ) -> None:
        require_wall_count(shapely.get_num_coordinates(floor) - 1 - len(floor.interiors))
        self.floor = floor
        self.limits = limits
        self.targets = targets
        self.monitor = monitor
        self.mesh = Mesh(floor, monitor)
        self.draft = self._draft()
        #: By how much the draft may differ from the floor.
        self.margin = 0.0 if self.draft is self.mesh else _DRAFT_MARGIN_M
        body = Limits(
            clearance=limits.stop_clearance + self.margin,
            walk_clearance=limits.route_clearance + self.margin,
        )
        self.keep = sorted(layers.keep, key=lambda mark: (mark.done, mark.seq is None, mark.seq))
        waiting = coordinates([mark for mark in self.keep if not mark.done])
        home = start if start is not None or not len(waiting) else waiting[0]
        self.obstacles = shapely.union_all([_solid(each) for each in layers.no_walk])
        access = Access(self._walkable_part(home), body, monitor, home)
        self.ground = access.ground
        self.warnings = list[str]()
        self.start = None
        if start is not None:
            self.start, self.warnings = moved_start(self.ground, start)
        self.room = self._room(access, layers.no_stop)
        if layers.no_walk:  # Furniture closes no room: one looks over it.
            inside = shapely.get_coordinates(self.ground.polygon.point_on_surface())[0]
            access = Access(self.draft, body, monitor, inside)
        self.closed = access.closed if limits.route_clearance else Closed([], [])
        self.objects = list(layers.objects)
        self._walls: dict[int, tuple[Walls, Walls]] = {}

    def _draft(self) -> Mesh:
        coarse = self.floor.simplify(CURVE_TOLERANCE)
        if shapely.get_num_coordinates(coarse) > _MOST_DRAFT_SHARE * shapely.get_num_coordinates(
            self.floor
        ):
            return self.mesh
        parts = tidy(coarse)
        strays = len(parts) != 1 or len(self.mesh.pinches)
        strays = strays or not shapely.covers(
            parts[0].boundary.buffer(_DRAFT_MARGIN_M), self.floor.boundary
        )
        return self.mesh if strays else Mesh(parts[0], self.monitor)

    def _walkable_part(self, home: Points | None) -> Mesh:
        """The floor less what may not be walked on: the part nearest ``home``, or the largest."""
        if self.obstacles.is_empty:
            return self.draft
        rest = parts_of(self.draft.polygon.difference(self.obstacles), 2)
        parts = [floor for part in rest for floor in tidy(part)]
        if not parts:
            raise FloorError(tr("NO_WALK covers the whole floor. Check that layer."))
        if home is None:
            return Mesh(max(parts, key=lambda part: part.area), self.monitor)
        return Mesh(
            parts[int(shapely.distance(parts, shapely.points(home)).argmin())], self.monitor
        )

    def _room(self, access: Access, no_stop: Sequence[Geometry]) -> Geometry:
        room = access.room
        if room is None:
            room = self.ground.polygon.buffer(-_HAIR_M, join_style="mitre")
        if no_stop:
            room = room.difference(shapely.union_all(shapely.buffer(no_stop, _HAIR_M, quad_segs=2)))
        room = areal(room)
        if room.is_empty:
            raise FloorError(tr("There is nowhere to stop. Check NO_STOP, NO_WALK and CLEARANCE."))
        shapely.prepare(room)
        return room

    def may_stop(self, points: Points) -> Mask:
        """Which points may be chosen."""
        return shapely.intersects_xy(self.room, *points.T) & self.ground.holds(points)

    @cached_property
    def router(self) -> Router:
        """Shortest paths on the ground."""
        return Router(self.ground, self.monitor)

    @cached_property
    def travel(self) -> FloorTravel:
        """Among points of the ground."""
        return FloorTravel(self.router)

    def walls(self, mesh: Mesh) -> tuple[Walls, Walls]:
        """The mesh's walls along the targets: those outside closed rooms, and those inside."""
        if id(mesh) not in self._walls:
            self._walls[id(mesh)] = self._split_walls(mesh)
        return self._walls[id(mesh)]

    def _split_walls(self, mesh: Mesh) -> tuple[Walls, Walls]:
        walls = Walls.of(mesh)
        walls = walls if self.targets is None else along_targets(walls, self.targets)
        if not self.closed.areas:
            return walls, walls[:0]
        margin = SNAP / 2 if mesh is self.draft else self.margin
        return split_at_closed_rooms(walls, self.closed.areas, self.limits.route_clearance, margin)

    @cached_property
    def open_area(self) -> Geometry:
        """The floor less its closed rooms."""
        closed = shapely.union_all(
            shapely.buffer(self.closed.areas, self.margin + SNAP, quad_segs=1)
        )
        return areal(self.floor.difference(closed)) if self.closed.areas else self.floor

    @cached_property
    def object_places(self) -> tuple[Points, Points]:
        """Where each object is taken to be; and its wall's normal, or zero if it is on none."""
        points = coordinates(self.objects)
        normals = np.zeros_like(points)
        mesh = self.mesh
        for i, point in enumerate(points):
            feet = foot(point, mesh.xy, mesh.ends)
            apart = norm(feet - point)
            if apart.min() <= OUTPUT or not mesh.holds(point[None])[0]:
                edge = int(apart.argmin())
                points[i] = mesh.nearest(feet[edge])
                if np.count_nonzero(norm(feet - feet[edge]) <= OUTPUT) == 1:
                    normals[i] = turned_left(unit(mesh.ends[edge] - mesh.xy[edge]))
        return points, normals

    @cached_property
    def keep_places(self) -> tuple[Points, Points]:
        """Where the stops to keep see from, and where the route leaves the ground to reach them."""
        eyes = self.mesh.drawn_in(coordinates(self.keep), PRINTED)[0]
        anchors = np.array([self.ground.nearest(eye) for eye in eyes]).reshape(-1, 2)
        free = self.floor.difference(self.obstacles.buffer(-_GRAZING_M)).buffer(PRINTED)
        for mark, eye, anchor in zip(self.keep, eyes, anchors):
            step = shapely.multipoints([eye, anchor]).convex_hull
            reach = 2 * self.limits.route_clearance + _FURTHER_STEP_M
            if not mark.done and (step.length > reach or not free.covers(step)):
                raise FloorError(
                    tr(
                        "The stop {name} of KEEP cannot be walked to. Move it, mark it as done, or "
                        "check NO_WALK and WALK_CLEARANCE.",
                        name=mark.name,
                    )
                )
        return eyes, anchors


def _solid(geometry: Geometry) -> Geometry:
    if shapely.get_dimensions(geometry) == 2:
        return geometry
    return geometry.buffer(_HAIR_M, cap_style="square", join_style="mitre")
