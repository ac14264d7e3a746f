"""A building: floors on levels, with their doors, rooms, stairs and what cannot be walked on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Union

from shapely import Geometry, LineString, Point, Polygon

#: A storey's number, or whatever else a user's layer calls it. None stands for every level.
Level = Union[float, str, None]


def share_a_level(one: Level, other: Level) -> bool:
    """Whether things with these levels can meet."""
    return one is None or other is None or one == other


class Doubt(NamedTuple):
    """A place that a person should look at, and why."""

    point: Point
    message: str


class Door(NamedTuple):
    """A line from the hinge to the latch. ``swing`` is 1 if it opens to the left, -1 if to the
    right, and 0 if it has no leaf. Messages call it by its ``label``."""

    line: LineString
    swing: int = 0
    is_shut: bool = False
    label: str = ""
    level: Level = None


class Room(NamedTuple):
    """A part of a floor between doorways. Messages call it by its ``label``."""

    polygon: Polygon
    name: str = ""
    is_skipped: bool = False
    label: str = ""
    level: Level = None


#: A no-go area of this kind need not lie on a floor: one looks across it from any beside it.
VOID = "void"
#: A pool, or another hollow in a floor.
PIT = "pit"


class NoWalk(NamedTuple):
    """Something that bars the way but not the view."""

    polygon: Polygon
    kind: str


STAIRS = "stairs"
RAMP = "ramp"
LIFT = "lift"


class Stair(NamedTuple):
    """A line from a point on one level to a point on another. A chain of links has so many
    ``stops`` on the way. Messages call it by its ``label``, and stops by its ``stair_id``."""

    line: LineString
    from_level: Level
    to_level: Level
    kind: str = STAIRS
    length_m: float | None = None
    stops: int | None = None
    label: str = ""
    stair_id: int = 0


@dataclass(frozen=True)
class Storey:
    """What is on one level. The first floor is the main one. ``shafts`` lie in the small spaces
    with no door, which were taken as solid; ``walked_over`` in the things that would bar the way,
    which were taken as drawn on the floor; and ``outdoors`` in the terraces that were left out."""

    floors: list[Polygon]
    doors: list[Door] = field(default_factory=list)
    rooms: list[Room] = field(default_factory=list)
    no_walk: list[NoWalk] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    shafts: list[Point] = field(default_factory=list)
    level: int = 0
    name: str = ""
    #: The height of its floor in metres.
    z: float | None = None
    walked_over: list[Point] = field(default_factory=list)
    outdoors: list[Point] = field(default_factory=list)

    def joined(self, other: Storey) -> Storey:
        """With what another has."""
        return replace(
            self,
            floors=self.floors + other.floors,
            doors=self.doors + other.doors,
            rooms=self.rooms + other.rooms,
            no_walk=self.no_walk + other.no_walk,
            doubts=self.doubts + other.doubts,
            shafts=self.shafts + other.shafts,
            walked_over=self.walked_over + other.walked_over,
            outdoors=self.outdoors + other.outdoors,
        )

    def moved(self, move: Callable[[Geometry], Geometry]) -> Storey:
        """In other coordinates."""
        return replace(
            self,
            floors=[move(floor) for floor in self.floors],
            doors=[door._replace(line=move(door.line)) for door in self.doors],
            rooms=[room._replace(polygon=move(room.polygon)) for room in self.rooms],
            no_walk=[each._replace(polygon=move(each.polygon)) for each in self.no_walk],
            doubts=[doubt._replace(point=move(doubt.point)) for doubt in self.doubts],
            shafts=[move(point) for point in self.shafts],
            walked_over=[move(point) for point in self.walked_over],
            outdoors=[move(point) for point in self.outdoors],
        )


@dataclass(frozen=True)
class Building:
    """In a file's coordinates, whose unit is ``unit_m``. ``file_doubts`` concern all storeys."""

    storeys: list[Storey]
    stairs: list[Stair]
    file_doubts: list[Doubt]
    unit_m: float

    @property
    def doubts(self) -> list[Doubt]:
        """All of them."""
        return [*self.file_doubts, *(doubt for each in self.storeys for doubt in each.doubts)]

    @property
    def sure(self) -> bool:
        """Whether there is no doubt."""
        return not self.doubts
