"""What the user chooses, checked at the door. Imports nothing heavy."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from numbers import Real

from .errors import InputError
from .messages import tr

#: Most walls on one floor, counted after cutting.
MAX_WALLS = 50_000
#: Widest floor in metres. Anything wider is nearly always metres read as degrees.
MAX_EXTENT = 100_000.0
#: How far, in metres, a start is moved to reach a place where one can stand.
START_REACH = 1.0
#: Metres per drawing unit, by ``PLAN_UNITS`` index. Index 0 takes the unit from the CRS.
PLAN_UNITS = (None, 1.0, 0.01, 0.001, 0.3048, 0.0254)
#: The base angle of the diamond domains, in degrees, at which the proven ratio is least: 34.06.
BEST_ALPHA = math.degrees(math.acos(2 * math.sqrt(2) - 2))


class Method(IntEnum):
    """How viewpoints and route are chosen."""

    SEARCH = 0
    ROUND_AND_CONNECT = 1
    GROUP_STEINER = 2
    EXACT = 3


def require_amount(name: str, value: object) -> None:
    """Refuse anything but a finite number of 0 or more."""
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise InputError(
            tr("{name} is {value}. Give a finite number of 0 or more.", name=name, value=value)
        )


def require_incidence(degrees: float) -> None:
    """Refuse an angle that no sensor has."""
    if not 0 < degrees <= 90:
        raise InputError(
            tr(
                "MAX_INCIDENCE is {value}. Give an angle above 0 and up to 90 degrees.",
                value=degrees,
            )
        )


def require_choice(name: str, value: object, count: int) -> None:
    """Refuse anything but an index below ``count``."""
    if value not in range(count):
        raise InputError(
            tr(
                "{name} is {value}. Choose from 0 to {last}.",
                name=name,
                value=value,
                last=count - 1,
            )
        )


@dataclass(frozen=True)
class Limits:
    """The sensor and the body that carries it. Metres and degrees; the defaults set no limit."""

    max_range: float = 0.0
    min_range: float = 0.0
    max_incidence: float = 90.0
    clearance: float = 0.0
    max_wall_length: float = 0.0
    walk_clearance: float | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None or name != "walk_clearance":
                require_amount(name.upper(), value)
        require_incidence(self.max_incidence)
        for name, value in (
            ("MIN_RANGE", self.min_range),
            ("CLEARANCE", self.clearance),
            ("WALK_CLEARANCE", self.route_clearance),
        ):
            if 0 < self.max_range <= value:
                raise InputError(
                    tr(
                        "{name} ({value} m) is not below MAX_RANGE ({reach} m), so no wall could "
                        "be seen. Lower the first or raise the second.",
                        name=name,
                        value=value,
                        reach=self.max_range,
                    )
                )

    @property
    def route_clearance(self) -> float:
        """The distance that the route keeps from walls."""
        return self.clearance if self.walk_clearance is None else self.walk_clearance

    @property
    def stop_clearance(self) -> float:
        """The distance that stops keep from walls."""
        return max(self.clearance, self.route_clearance)

    @property
    def limits_sight(self) -> bool:
        """Whether a clear line of sight may fail to be enough."""
        return self.max_range > 0 or self.min_range > 0 or self.max_incidence < 90

    @property
    def active(self) -> bool:
        """Whether some wall may be impossible to see whole."""
        return self.limits_sight or self.stop_clearance > 0


@dataclass(frozen=True)
class Settings:
    """Everything about a run but the geometry."""

    view_cost: float = 10.0
    travel_cost: float = 1.0
    limits: Limits = Limits()
    method: int = Method.SEARCH
    time_limit: float = 0.0
    seed: int = 0
    solver: str = ""

    def __post_init__(self) -> None:
        for name in ("view_cost", "travel_cost", "time_limit", "seed"):
            require_amount(name.upper(), getattr(self, name))
        require_choice("METHOD", self.method, len(Method))
        if self.view_cost == 0 and self.travel_cost == 0:
            raise InputError(
                tr("VIEW_COST and TRAVEL_COST are both 0, so all plans tie. Raise one of them.")
            )

    def cost(self, views: float, length: float) -> float:
        """The cost of a plan with so many viewpoints and so long a route."""
        return float(self.view_cost * views + self.travel_cost * length)


def require_wall_count(count: int) -> None:
    """Refuse a floor with more than :data:`MAX_WALLS` walls."""
    if count > MAX_WALLS:
        raise InputError(
            tr(
                "The floor has {count} walls, counted after cutting; the limit is {limit}. "
                "Simplify or divide the floor, or raise MAX_WALL_LENGTH, MAX_RANGE or "
                "MAX_INCIDENCE.",
                count=count,
                limit=MAX_WALLS,
            )
        )
