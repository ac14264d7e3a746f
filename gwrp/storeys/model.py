"""What the plan of a building is made from. Its floors go by their index."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Union

from shapely import LineString, Point

from ..base.arrays import XY
from ..building import LIFT, Stair
from ..inputs.floors import Floor
from ..inputs.marks import Mark
from ..plan import Survey
from ..survey.memory import Brief


class FloorBrief(NamedTuple):
    """A floor, and all that bears on it in its own local metres."""

    floor: Floor
    brief: Brief


class StairEnd(NamedTuple):
    """A floor, and one of the ``landings`` in its layers."""

    floor: int
    landing: int


@dataclass(frozen=True)
class JoinedStair:
    """A stair with both ends on floors. Its ``line`` runs upward, in the layer's coordinates.

    ``keep`` has the stops on it that the user gave.
    """

    stair: Stair
    line: LineString
    lower: StairEnd
    upper: StairEnd
    length_m: float
    keep: tuple[Mark, ...] = ()

    @property
    def ends(self) -> tuple[StairEnd, StairEnd]:
        """The lower first."""
        return self.lower, self.upper

    @property
    def stops(self) -> int:
        """How many a chain of links has on the way."""
        return 1 if self.stair.stops is None else self.stair.stops

    @property
    def carries_links(self) -> bool:
        """Whether scans can be chained along it."""
        return self.stair.kind != LIFT


class OnFloor(NamedTuple):
    """A point of a floor's ground; and the ``node`` of its problem, if it is a stop."""

    floor: int
    xy: XY
    node: int | None = None


class OnStair(NamedTuple):
    """A stop that ``share`` of the way up a stair. It is drawn at ``point``."""

    stair: int
    share: float
    point: Point
    mark: Mark | None = None


#: None is a start or an end that may be anywhere.
Place = Union[OnFloor, OnStair, None]
#: It takes the survey of the floor with that index into the layer's coordinates.
Finish = Callable[[int, Survey], Survey]
