"""The immutable result of planning one floor, or one terrain."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from importlib import import_module
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
from shapely import Geometry, LineString, Point, Polygon

from .base.arrays import Floats, Indices
from .geometry.vectors import parts_of
from .graphics.plot import draw, draw_ground

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _gap_pct(cost: float, bound: float | None) -> float | None:
    if bound is None:
        return None
    return 100 * (cost - bound) / cost if cost else 0.0


class _Saved:
    """What every kind of plan can do."""

    def save(
        self,
        path: str | PathLike[str],
        *more: str | PathLike[str],
        title: str = "",
        crs: Any = None,
    ) -> None:
        """As sheets (.pdf, .html), layers (.gpkg), stops (.csv, .dxf) or waypoints (.yaml, .gpx).

        Several files are written all or none. ``title`` heads the sheets, and is else the file's
        name. ``crs`` says what the coordinates are, which GPX needs.
        """
        # The one call that runs up the layers, so that a plan need not know of any format.
        import_module(".files.saving", __package__).save_one(self, [path, *more], title, crs)


@dataclass(frozen=True)
class Wall:
    """A wall, or a piece of one, and the viewpoint (``seq``, from 1) that sees it most squarely.

    ``range_m`` and ``angle_deg`` are the worst over the wall. An unseen wall has a ``reason``.
    """

    line: LineString
    length_m: float
    seq: int | None = None
    range_m: float | None = None
    angle_deg: float | None = None
    reason: str | None = None
    is_piece: bool = False

    @property
    def seen(self) -> bool:
        """Whether a viewpoint sees all of it."""
        return self.seq is not None


@dataclass(frozen=True)
class Stop:
    """A viewpoint, the number of walls that it sees, and the walk to it: last leg, and in all.

    ``heading`` is the way to face, in degrees clockwise from north. In a survey with links,
    ``align_to`` is the number of the earlier or done stop with the firmest link to this one.
    ``room`` names the room that it is in. With a field of view, it takes a view at each of its
    ``headings``. It is made in that ``shift``, and one on the way up a stair has its ``stair_id``.
    """

    point: Point
    n_walls: int
    leg_m: float
    dist_m: float
    heading: float | None = None
    align_to: int | None = None
    room: str | None = None
    headings: tuple[float, ...] = ()
    shift: int = 1
    stair_id: int | None = None

    @property
    def views(self) -> int:
        """How many times it costs the view cost."""
        return len(self.headings) or 1


@dataclass(frozen=True, repr=False)
class Coverage:
    """Viewpoints, what they see and what they cost: the common part of a plan and an audit."""

    stops: tuple[Stop, ...]
    walls: tuple[Wall, ...]
    length_m: float
    view_cost: float
    travel_cost: float
    lower_bound: float | None
    warnings: tuple[str, ...]

    @property
    def viewpoints(self) -> tuple[Point, ...]:
        """Where to stop and look."""
        return tuple(stop.point for stop in self.stops)

    @property
    def views(self) -> int:
        """One for each viewpoint or, with a field of view, for each of its headings."""
        return sum(stop.views for stop in self.stops)

    @property
    def total_cost(self) -> float:
        """View cost times views, plus travel cost times length."""
        return float(self.view_cost * self.views + self.travel_cost * self.length_m)

    @property
    def gap_pct(self) -> float | None:
        """No plan for the same walls is cheaper than this one by more than this percentage."""
        return _gap_pct(self.total_cost, self.lower_bound)

    @property
    def unseen_m(self) -> float:
        """The length of the walls that no viewpoint sees."""
        return float(sum(wall.length_m for wall in self.walls if not wall.seen))

    @property
    def status(self) -> str:
        """``complete``, or ``partial`` if some wall cannot be seen."""
        return "complete" if all(wall.seen for wall in self.walls) else "partial"


@dataclass(frozen=True, repr=False)
class Plan(Coverage, _Saved):
    """Viewpoints in walking order, and the closed route through them."""

    floor: Polygon
    route: LineString
    notes: tuple[str, ...] = ()
    lp_value: float | None = None
    view_frequency: int | None = None
    closed_rooms: tuple[Polygon, ...] = ()
    #: The name and value of each parameter that it was planned with.
    settings: tuple[tuple[str, Any], ...] = field(default=(), compare=False)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the plan with Matplotlib, and return the axes."""
        walls = [(wall.line, wall.seq) for wall in self.walls]
        stops = [(point, seq) for seq, point in enumerate(self.viewpoints, 1)]
        floors = [each.floor for each in getattr(self, "storeys", ())] or [self.floor]
        return draw(floors, walls, parts_of(self.route, 1), stops, ax)

    def __repr__(self) -> str:
        bound = "unknown" if self.lower_bound is None else f"{self.lower_bound:.2f}"
        return (
            f"<{type(self).__name__} {self.status}: {len(self.stops)} viewpoints, "
            f"{self.length_m:.2f} m, cost {self.total_cost:.2f}, bound {bound}>"
        )


@dataclass(frozen=True)
class Link:
    """Two linked stops. ``overlap`` is the percentage of the poorer one's wall that both see.

    A ``weak`` link has too little grip, and the network depends on it. ``targets`` are needed for
    those, and for any other with as little grip by which a stop is aligned. A link along a stair
    has no measures.
    """

    line: LineString
    from_seq: int
    to_seq: int
    overlap: float | None
    shared_m: float | None
    grip_m: float | None
    weak: bool
    targets: bool = False

    @property
    def needs_targets(self) -> bool:
        """Also right for a link that was stored without ``targets``."""
        return self.targets or self.weak


@dataclass(frozen=True)
class PlannedDoor:
    """A door's line, and its ``leaf`` if that stands open. A leaf that would bar the way
    ``is_folded`` flat instead."""

    line: LineString
    label: str
    leaf: Polygon | None = None
    is_folded: bool = False
    is_shut: bool = False


@dataclass(frozen=True)
class PlannedRoom:
    """A room as it was given."""

    polygon: Polygon
    name: str = ""
    is_skipped: bool = False


@dataclass(frozen=True)
class PlannedStair:
    """Its ``line`` runs from the ``lower`` of a survey's storeys to the ``upper``."""

    stair_id: int
    label: str
    kind: str
    line: LineString
    lower: int
    upper: int
    length_m: float


@dataclass(frozen=True)
class Stretch:
    """What is walked on one of a survey's storeys without leaving it, and in one shift.

    Its stops, views and length include those of the stair that led to it, which is ``stair_m``.
    """

    line: LineString
    storey: int
    shift: int
    n_stops: int
    views: int
    length_m: float
    stair_id: int | None = None
    stair_m: float = 0.0


@dataclass(frozen=True, repr=False)
class Survey(Plan):
    """A plan whose stops may share walls. Its ``walls`` are stretches, each seen or not.

    The ``done`` stops are not visited, and are numbered after the others. ``shortfalls`` says
    which rules do not hold. What is ``left_out`` is skipped, or lies behind shut doors.

    One of a building, or in shifts, has its walk as ``stretches``. One of several floors has each
    as a survey of its own among its ``storeys``, and its ``route`` has a line for each stretch.
    """

    seen_pct: float = 100.0
    n_groups: int = 1
    links: tuple[Link, ...] = ()
    done: tuple[Stop, ...] = ()
    unseen: tuple[Polygon, ...] = ()
    shortfalls: tuple[str, ...] = ()
    #: The length or area of which ``seen_pct`` is a share, to weigh floors by.
    seeable: float = 0.0
    doors: tuple[PlannedDoor, ...] = ()
    rooms: tuple[PlannedRoom, ...] = ()
    left_out: tuple[Polygon, ...] = ()
    no_walk: tuple[Geometry, ...] = ()
    #: With a resolution, the widest spacing of points on any wall that counts as seen.
    spacing_mm: float | None = None
    #: Areas round the places where a rule fails; and round what the coverage most lacks.
    faults: tuple[Polygon, ...] = ()
    most_missed: tuple[Polygon, ...] = ()
    #: Those of ``no_walk`` that have no floor.
    voids: tuple[Geometry, ...] = ()
    stretches: tuple[Stretch, ...] = ()
    stairs: tuple[PlannedStair, ...] = ()
    storeys: tuple[Survey, ...] = ()
    #: Of a storey: what its stops, and then its done ones, are numbered in the whole building.
    numbers: tuple[int, ...] = ()

    @property
    def status(self) -> str:
        """``complete`` if every rule holds, or else ``partial``."""
        return "partial" if self.shortfalls else "complete"


@dataclass(frozen=True)
class Lookout:
    """A stop on terrain, at height ``z``. It is the first to see ``new_pct`` of the area.

    The leg to it has a length, a climb and a cost; ``dist_m`` is the walk from the start.
    """

    point: Point
    z: float
    new_pct: float
    heading: float
    leg_m: float
    dist_m: float
    leg_climb_m: float
    leg_cost: float


@dataclass(frozen=True, repr=False, eq=False)
class TerrainPlan(_Saved):
    """Stops in walking order on a grid of heights, and the route through them.

    ``heights`` is the grid that was planned on, and ``transform`` places it, as GDAL's does.
    ``seen`` has for each cell the number of the first stop that sees it, 0 if none does, and -1
    outside the area. ``profile`` has rows of distance and height.
    """

    stops: tuple[Lookout, ...]
    done: tuple[Lookout, ...]
    route: LineString
    length_m: float
    climb_m: float
    view_cost: float
    path_cost: float
    lower_bound: float | None
    seen_pct: float
    seen: Indices
    heights: Floats
    transform: tuple[float, ...]
    profile: Floats
    shortfalls: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    #: The name and value of each parameter that it was planned with; and two of its layers.
    settings: tuple[tuple[str, Any], ...] = ()
    paths: tuple[Geometry, ...] = ()
    no_walk: tuple[Geometry, ...] = ()

    def __post_init__(self) -> None:
        for grid in (self.seen, self.heights, self.profile):
            grid.setflags(write=False)

    @property
    def viewpoints(self) -> tuple[Point, ...]:
        """Where to stop and look."""
        return tuple(stop.point for stop in self.stops)

    @property
    def total_cost(self) -> float:
        """Of the stops, the walk and the climb."""
        return float(self.view_cost * len(self.stops) + self.path_cost)

    @property
    def gap_pct(self) -> float | None:
        """No plan on this grid is cheaper than this one by more than this percentage."""
        return _gap_pct(self.total_cost, self.lower_bound)

    @property
    def status(self) -> str:
        """``complete`` if the coverage is met, or else ``partial``."""
        return "partial" if self.shortfalls else "complete"

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the plan over the shaded terrain with Matplotlib, and return the axes."""
        stops = [(point, seq) for seq, point in enumerate(self.viewpoints, 1)]
        ax = draw([], [], [self.route], stops, ax)
        return draw_ground(ax, self.heights, self.seen, self.transform)

    def __repr__(self) -> str:
        return (
            f"<TerrainPlan {self.status}: {len(self.stops)} viewpoints, {self.length_m:.0f} m, "
            f"{self.climb_m:.0f} m up, cost {self.total_cost:.0f}, {self.seen_pct:.1f} % seen>"
        )


def _all_moved(items: tuple[Any, ...], name: str, move: Callable[[Geometry], Geometry]) -> Any:
    shapes = move(np.array([getattr(item, name) for item in items], dtype=object))
    return tuple(replace(item, **{name: shape}) for item, shape in zip(items, shapes))


def moved(plan: Plan, move: Callable[[Geometry], Geometry]) -> Plan:
    """The plan in other coordinates; ``move`` maps geometries, or arrays of them."""
    if isinstance(plan, Survey):
        plan = replace(
            plan,
            stretches=_all_moved(plan.stretches, "line", move),
            links=_all_moved(plan.links, "line", move),
            done=_all_moved(plan.done, "point", move),
            unseen=tuple(move(np.array(plan.unseen, dtype=object))),
            doors=_all_moved(_all_moved(plan.doors, "line", move), "leaf", move),
            rooms=_all_moved(plan.rooms, "polygon", move),
            faults=tuple(move(np.array(plan.faults, dtype=object))),
            most_missed=tuple(move(np.array(plan.most_missed, dtype=object))),
            left_out=tuple(move(np.array(plan.left_out, dtype=object))),
            voids=tuple(move(np.array(plan.voids, dtype=object))),
            no_walk=tuple(move(np.array(plan.no_walk, dtype=object))),
        )
    return replace(
        plan,
        floor=move(plan.floor),
        route=move(plan.route),
        closed_rooms=tuple(move(np.array(plan.closed_rooms, dtype=object))),
        stops=_all_moved(plan.stops, "point", move),
        walls=_all_moved(plan.walls, "line", move),
    )
