"""A floor made ready for a survey: what is to be seen, and where one may stand and walk."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Mask, Points
from ..base.errors import FloorError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.settings import START_REACH, Limits, require_wall_count
from ..base.survey_settings import DOORWAY_CLEARANCE_M, SurveySettings
from ..building import Door, Room
from ..geometry.access import Access, moved_end, moved_start
from ..geometry.cleaning import tidy
from ..geometry.closed import Closed, split_at_closed_rooms
from ..geometry.floor_travel import FloorTravel
from ..geometry.mesh import Mesh
from ..geometry.outlines import areal
from ..geometry.paths import Router
from ..geometry.targets import along_targets
from ..geometry.tolerances import OUTPUT, PRINTED, SNAP
from ..geometry.vectors import edges_of, foot, norm, parts_of, turned_left, unit
from ..geometry.walls import Walls
from ..inputs.marks import Mark
from ..inputs.survey_layers import SurveyLayers
from .doors import leaf_of
from .folding import Folding, Visit
from .premises import Premises
from .verify import SurveyVerifier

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
#: Shorter stretches of wall go with their neighbours, into a skipped room or out of it.
_CRUMB_M = 0.02
#: Chords per quarter circle round a doorway's ends.
_DOORWAY_CHORDS = 4
#: What is worked out once for a site and its copies.
_SHARED = (
    "travel",
    "open_area",
    "rooms_to_stop_in",
    "verifier",
    "walls_behind_leaves",
    "floor_behind_leaves",
)


def coordinates(marks: Sequence[Mark]) -> Points:
    """Where the marks are."""
    return np.array([mark.point.coords[0] for mark in marks]).reshape(-1, 2)


def _draft_of(floor: Polygon) -> Polygon | None:
    """The floor with its curves made coarser, if that saves enough."""
    coarse = floor.simplify(CURVE_TOLERANCE)
    corners = shapely.get_num_coordinates(floor)
    if shapely.get_num_coordinates(coarse) > _MOST_DRAFT_SHARE * corners:
        return None
    parts = tidy(coarse)
    if len(parts) != 1 or not parts[0].boundary.buffer(_DRAFT_MARGIN_M).covers(floor.boundary):
        return None
    return parts[0]


class SurveySite:
    """A tidy ``floor`` in local metres, with its shut doors and its open leaves cut out of it.

    ``draft`` is its mesh with curves made coarser, if it has any. Stops may be chosen in ``room``,
    and the route keeps to ``ground``.
    """

    def __init__(
        self,
        floor: Polygon,
        settings: SurveySettings,
        layers: SurveyLayers,
        start: Points | None,
        targets: Geometry | None,
        monitor: Monitor,
        end: Points | None = None,
    ) -> None:
        require_wall_count(shapely.get_num_coordinates(floor) - 1 - len(floor.interiors))
        self.premises = Premises(floor, layers, start)
        self.floor = self.premises.floor
        self.limits = settings.sensor_limits
        self.targets = targets
        self.monitor = monitor
        self.mesh = Mesh(self.floor, monitor)
        draft = None if len(self.mesh.pinches) else _draft_of(self.floor)
        self.draft = self.mesh if draft is None else Mesh(draft, monitor)
        #: The walls that are searched, leaves aside.
        self.wall_count = len(self.draft.xy)
        #: By how much the draft may differ from the floor.
        self.margin = 0.0 if draft is None else _DRAFT_MARGIN_M
        self._body = Limits(
            clearance=self.limits.stop_clearance + self.margin,
            walk_clearance=self.limits.route_clearance + self.margin,
        )
        self.keep = self.premises.keep
        self.objects = self.premises.objects
        #: What blocks walking but not the view.
        self.furniture = shapely.union_all([_solid(each.shape) for each in layers.no_walk])
        self.obstacles = self.furniture
        if not self.premises.skipped.is_empty:
            self.obstacles = shapely.union_all([self.furniture, self.premises.skipped])
        waiting = coordinates([mark for mark in self.keep if not mark.done])
        access = self._access(start if start is not None or not len(waiting) else waiting[0])
        self.closed = self._closed_rooms(access)
        #: The leaves that stand open, and the doors whose leaves are folded flat.
        self.leaves = dict[Door, Polygon]()
        self.folded = list[Door]()
        self.stair_ends = layers.landings
        passed = [start, end, *shapely.get_coordinates(layers.landings)]
        access = self._open_leaves(access, [at for at in passed if at is not None])
        self.ground = access.ground
        self.warnings = list[str]()
        self.start = None
        if start is not None:
            self.start, self.warnings = moved_start(self.ground, start)
        self.end = None
        if end is not None:
            self.end, warnings = moved_end(self.ground, end)
            self.warnings += warnings
        self.is_open = end is not None or not settings.return_
        #: The open doorways that stops must mind.
        self.doorways = [
            each
            for each in self.premises.doorways
            if settings.minds_doorways and each.is_on_floor and not each.is_shut
        ]
        self.room = self._room(access, [each.shape for each in layers.no_stop])
        self._walls: dict[int, tuple[Walls, Walls]] = {}
        self._field_of_view = settings.field_of_view
        self._require_reachable_stops()

    def with_stops(self, keep: Sequence[Mark]) -> SurveySite | None:
        """The same site with these stops to keep; None if they call for other leaves or ground."""
        if self.keep:
            return None
        for shared in _SHARED:
            getattr(self, shared)
        site = copy.copy(self)
        vars(site).pop("keep_places", None)
        site.premises = copy.copy(self.premises)
        site.premises.take_stops(keep)
        site.keep = site.premises.keep
        stops = shapely.multipoints(coordinates(site.keep))
        if (shapely.distance(list(self.leaves.values()), stops) <= PRINTED).any():
            return None
        return None if site._unreachable_stops() else site

    def _access(self, home: Points | None) -> Access:
        return Access(self._walkable_part(home), self._body, self.monitor, home)

    def _closed_rooms(self, access: Access) -> Closed:
        """Furniture closes no room, as one looks over it. Nor does a leaf or a skipped room."""
        if not self.limits.route_clearance:
            return Closed([], [])
        if not self.obstacles.is_empty:
            inside = shapely.get_coordinates(access.ground.polygon.point_on_surface())[0]
            access = Access(self.draft, self._body, self.monitor, inside)
        skipped = self.premises.skipped
        areas, rooms = access.closed
        return Closed(
            [area for area in areas if not skipped.contains(area.point_on_surface())],
            [room for room in rooms if not skipped.contains(room.point)],
        )

    @property
    def termini(self) -> list[Points | None]:
        """The places of a route that take no view. Those of an open one may be None: anywhere."""
        if self.is_open:
            return [self.start, self.end]
        return [] if self.start is None else [self.start]

    def _visits(self, passed: list[Points]) -> list[Visit]:
        starts = [Visit(place, START_REACH) for place in passed]
        waiting = coordinates([mark for mark in self.keep if not mark.done])
        return starts + [Visit(place, self._longest_step) for place in waiting]

    def _open_leaves(self, access: Access, passed: list[Points]) -> Access:
        """Cut out of the floor the leaves that bar no way, and return what is then in reach."""
        doorways = self.premises.doorways
        leaves = {
            door: leaf
            for doorway in doorways
            for door in doorway.doors
            if (leaf := leaf_of(door)) is not None and self.floor.intersects(leaf.buffer(-OUTPUT))
        }
        if not leaves:
            return access
        lines = shapely.union_all([each.line.buffer(_HAIR_M) for each in doorways])
        rooms = parts_of(self.floor.difference(lines), 2)
        rooms += [room.polygon for room in self.premises.rooms]
        walkable = access.ground.polygon if access.walkable is None else access.walkable
        standing = walkable if access.room is None else access.room
        folding = Folding(walkable, standing, rooms, self._visits(passed), self._body, self.monitor)
        stops = shapely.multipoints(coordinates(self.keep))
        free = [door for door, leaf in leaves.items() if not leaf.distance(stops) <= PRINTED]
        stands = folding.stand([leaves[door] for door in free])
        self.leaves = {door: leaves[door] for door, does in zip(free, stands) if does}
        self.folded = [door for door in leaves if door not in self.leaves]
        if not self.leaves:
            return access
        is_drafted = self.draft is not self.mesh
        self.mesh = self._without_leaves(self.mesh, folding.inside)
        self.draft = self._without_leaves(self.draft, folding.inside) if is_drafted else self.mesh
        self.floor = self.mesh.polygon
        return self._access(folding.inside)

    def _without_leaves(self, mesh: Mesh, inside: Points) -> Mesh:
        rest = parts_of(mesh.polygon.difference(shapely.union_all(list(self.leaves.values()))), 2)
        parts = [floor for part in rest for floor in tidy(part)]
        return Mesh(min(parts, key=shapely.Point(inside).distance), self.monitor)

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
        if self.doorways:
            lines = [each.line for each in self.doorways]
            margin = DOORWAY_CLEARANCE_M / math.cos(math.pi / 4 / _DOORWAY_CHORDS) + PRINTED
            room = room.difference(
                shapely.union_all(shapely.buffer(lines, margin, quad_segs=_DOORWAY_CHORDS))
            )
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
        """The walls that are to be seen: those outside closed rooms, and those inside."""
        if id(mesh) not in self._walls:
            self._walls[id(mesh)] = self._split_walls(mesh)
        return self._walls[id(mesh)]

    def _split_walls(self, mesh: Mesh) -> tuple[Walls, Walls]:
        walls = Walls.of(mesh)
        if self.leaves:
            leaves = shapely.STRtree(list(self.leaves.values()))
            middles = shapely.points((walls.a + walls.b) / 2)
            on_leaf = leaves.query_nearest(middles, 2 * SNAP)[0]
            walls = walls[np.setdiff1d(np.arange(len(walls)), on_leaf)]
        walls = self._asked_for(walls, 0 if mesh is self.mesh else self.margin)
        if not self.closed.areas:
            return walls, walls[:0]
        margin = SNAP / 2 if mesh is self.draft else self.margin
        return split_at_closed_rooms(walls, self.closed.areas, self.limits.route_clearance, margin)

    def _asked_for(self, walls: Walls, margin: float) -> Walls:
        """Their stretches along the targets, and outside what is skipped."""
        if self.targets is not None:
            walls = along_targets(walls, self.targets)
        if skipped := parts_of(self.premises.skipped, 2):
            walls = split_at_closed_rooms(walls, skipped, _CRUMB_M, margin + SNAP)[0]
        return walls

    @cached_property
    def walls_behind_leaves(self) -> Walls:
        """The stretches that were to be seen, but that a leaf covers or shuts in."""
        walls = Walls(*edges_of(shapely.get_rings(self.premises.floor)))
        if not self.leaves:
            return walls[:0]
        rest = self.floor.buffer(2 * SNAP, quad_segs=1)
        edge, a, b = edges_of(np.array(parts_of(self.premises.floor.boundary - rest, 1), object))
        hidden = Walls(edge, a, b)
        return self._asked_for(hidden[np.flatnonzero(hidden.lengths > 2 * OUTPUT)], 0)

    @cached_property
    def floor_behind_leaves(self) -> list[Polygon]:
        """The corners that leaves shut in."""
        if not self.leaves:
            return []
        known = shapely.union_all([self.floor, self.premises.skipped, *self.leaves.values()])
        return parts_of(self.premises.floor - known, 2)

    @cached_property
    def asked_area(self) -> Geometry:
        """The floor less what is skipped."""
        skipped = self.premises.skipped
        return self.floor if skipped.is_empty else areal(self.floor.difference(skipped))

    @cached_property
    def open_area(self) -> Geometry:
        """That, less its closed rooms."""
        closed = shapely.union_all(
            shapely.buffer(self.closed.areas, self.margin + SNAP, quad_segs=1)
        )
        return areal(self.asked_area.difference(closed)) if self.closed.areas else self.asked_area

    @cached_property
    def rooms_to_stop_in(self) -> list[Room]:
        """Those that are not skipped, and have a place for a stop."""
        rooms = [room for room in self.premises.rooms if not room.is_skipped]
        return [room for room in rooms if self.room.intersects(core_of(room))]

    @property
    def _longest_step(self) -> float:
        return 2 * self.limits.route_clearance + _FURTHER_STEP_M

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
        anchors = eyes.copy()
        for i in np.flatnonzero(~self.ground.holds(eyes)):
            anchors[i] = self.ground.nearest(eyes[i])
        return eyes, anchors

    def _unreachable_stops(self) -> list[Mark]:
        eyes, anchors = self.keep_places
        steps = [
            (mark, shapely.linestrings([eye, anchor]))
            for mark, eye, anchor in zip(self.keep, eyes, anchors)
            if not mark.done and (eye != anchor).any()
        ]
        found = []
        for mark, step in steps:
            near = shapely.clip_by_rect(self.floor, *step.buffer(_FURTHER_STEP_M).bounds).buffer(0)
            free = near.difference(self.obstacles.buffer(-_GRAZING_M)).buffer(PRINTED)
            if step.length > self._longest_step or not free.covers(step):
                found.append(mark)
        return found

    def _require_reachable_stops(self) -> None:
        for mark in self._unreachable_stops():
            raise FloorError(
                tr(
                    "The stop {name} of KEEP cannot be walked to. Move it, mark it as done, or "
                    "check NO_WALK and WALK_CLEARANCE.",
                    name=mark.name,
                )
            )

    @cached_property
    def verifier(self) -> SurveyVerifier:
        """It remembers what each stop sees."""
        return SurveyVerifier(self.floor, self.limits, self.monitor, self._field_of_view)


def core_of(room: Room) -> Geometry:
    """The part of a room in which a stop is beyond doubt in it, even with rounded coordinates."""
    return room.polygon.buffer(-2 * PRINTED, join_style="mitre")


def _solid(geometry: Geometry) -> Geometry:
    if shapely.get_dimensions(geometry) == 2:
        return geometry
    return geometry.buffer(_HAIR_M, cap_style="square", join_style="mitre")
