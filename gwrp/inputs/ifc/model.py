"""What is kept of an IFC model: triangles in metres, and what each thing is."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from ...base.arrays import Floats, Points


class Purpose(Enum):
    """What an element is taken for."""

    WALL = auto()
    #: A window, or a door, that fills no opening.
    PANE = auto()
    DOOR = auto()
    SLAB = auto()
    ROOF = auto()
    CEILING = auto()
    RAILING = auto()
    STAIR = auto()
    RAMP = auto()
    LIFT = auto()
    SPACE = auto()
    OUTDOORS = auto()
    #: An opening in a wall: with a window in it, or with nothing.
    WINDOW_OPENING = auto()
    GAP = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Hanging:
    """How a door is hung. It opens towards ``outward``, and ``across`` is its own x axis."""

    across: Points
    outward: Points
    operation: str
    width: float | None


@dataclass(frozen=True, eq=False)
class Body:
    """``whole`` is the id of what it is a part of or an opening in, or else its own. Those with one
    ``style`` are of one class and type. A door that fills an opening has the opening's shape."""

    purpose: Purpose
    triangles: Floats
    whole: int
    name: str = ""
    style: str = ""
    storey: str = ""
    hanging: Hanging | None = None
    is_opening: bool = False

    @cached_property
    def bottom(self) -> float:
        """Its least height."""
        return float(self.triangles[..., 2].min())

    @cached_property
    def top(self) -> float:
        """Its greatest height."""
        return float(self.triangles[..., 2].max())

    def spans(self, height: float) -> bool:
        """Whether some of it is below that height, and some above."""
        return self.bottom < height < self.top


@dataclass(frozen=True)
class Lost:
    """An element whose shape cannot be read; and where it is placed, if that is known."""

    label: str
    place: Points | None


@dataclass(frozen=True)
class Model:
    """Its coordinates count from ``origin``. ``storeys`` has the name and height of each."""

    bodies: list[Body]
    origin: Points
    storeys: list[tuple[str, float]] = field(default_factory=list)
    lost: list[Lost] = field(default_factory=list)

    def of(self, *purposes: Purpose) -> list[Body]:
        """The bodies that are taken for these."""
        return [body for body in self.bodies if body.purpose in purposes]
