"""What the user chooses: each parameter's one declaration. Imports nothing heavy."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, get_args

from .errors import InputError
from .messages import tr, tr_later
from .parameters import Checked, Parameter, declare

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


#: What the choices are called, in the order of their indices.
MethodName = Literal["search", "round", "steiner", "exact"]
UnitName = Literal["auto", "m", "cm", "mm", "ft", "in"]

METRES = tr_later("m")
DEGREES = tr_later("degrees")
SECONDS = tr_later("s")
NO_LIMIT = tr_later("no limit")
AUTOMATIC = tr_later("automatic")

UNITS = Parameter(
    0,
    tr_later("Units of the drawing"),
    tr_later(
        "For drawings whose CRS is missing or wrong. With no CRS, metres are assumed. All lengths "
        "that you give or get are metres, whatever you choose here."
    ),
    kind=int,
    options=(
        tr_later("From the CRS"),
        tr_later("Metres"),
        tr_later("Centimetres"),
        tr_later("Millimetres"),
        tr_later("Feet"),
        tr_later("Inches"),
    ),
    option_names=get_args(UnitName),
    advanced=True,
    name="plan_units",
)
ALPHA = Parameter(
    34,
    tr_later("Base angle"),
    tr_later("The angle of the diamond on each cell edge. The proven ratio is best near 34."),
    unit=DEGREES,
    most=90,
    excludes_zero=True,
    excludes_most=True,
    name="alpha",
)


@dataclass(frozen=True)
class Limits(Checked):
    """The sensor and the body that carries it. The defaults set no limit."""

    max_range: float = declare(
        0,
        tr_later("Maximum range"),
        tr_later("No point of a wall may be farther than this from the viewpoint that sees it."),
        unit=METRES,
        zero=NO_LIMIT,
    )
    min_range: float = declare(
        0,
        tr_later("Minimum range"),
        tr_later("The sensor's blind zone: no point of a wall may be nearer than this."),
        unit=METRES,
    )
    max_incidence: float = declare(
        90,
        tr_later("Maximum incidence angle"),
        tr_later("How slanting a view may be: 0 is head-on, and 90 allows looking along the wall."),
        unit=DEGREES,
        most=90,
        excludes_zero=True,
    )
    clearance: float = declare(
        0,
        tr_later("Clearance from walls"),
        tr_later("Stops keep this far from walls: room for a tripod, say."),
        unit=METRES,
    )
    walk_clearance: float | None = declare(
        None,
        tr_later("Clearance while walking"),
        tr_later(
            "The route keeps this far from walls, so a door must be over twice as wide. Stops keep "
            "the larger of the two clearances."
        ),
        when_empty=tr_later("If empty, it is the clearance from walls."),
        unit=METRES,
    )
    max_wall_length: float = declare(
        0,
        tr_later("Maximum wall length"),
        tr_later("Longer walls are first cut into equal pieces, which different stops may see."),
        unit=METRES,
        zero=NO_LIMIT,
        advanced=True,
    )
    #: What a survey's point spacing allows: range / cos(incidence) is at most this. 0 is no limit.
    head_on_range: float = 0

    def __post_init__(self) -> None:
        super().__post_init__()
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
    def wall_range(self) -> float:
        """The farthest from which any wall is seen; 0 is no limit."""
        return min(filter(None, (self.max_range, self.head_on_range)), default=0)

    @property
    def limits_sight(self) -> bool:
        """Whether a clear line of sight may fail to be enough."""
        return self.max_range > 0 or self.min_range > 0 or self.max_incidence < 90

    @property
    def active(self) -> bool:
        """Whether some wall may be impossible to see whole."""
        return self.limits_sight or self.stop_clearance > 0


def require_a_cost(view_cost: float, travel_cost: float) -> None:
    """Refuse costs at which all plans are free."""
    if view_cost == 0 and travel_cost == 0:
        raise InputError(
            tr("VIEW_COST and TRAVEL_COST are both 0, so all plans tie. Raise one of them.")
        )


@dataclass(frozen=True)
class Common(Checked):
    """What every planner is told: the costs, the limits, and how long to search."""

    view_cost: float = declare(
        10,
        tr_later("Cost per stop"),
        tr_later("What one stop costs: for example the seconds to set up, scan and pack."),
        unit=tr_later("e.g. seconds"),
        per_feature=True,
    )
    travel_cost: float = declare(
        1,
        tr_later("Cost per metre walked"),
        tr_later("What one metre costs, in the same unit: about 1 second at a walk."),
        unit=tr_later("e.g. seconds"),
        per_feature=True,
    )
    limits: Limits = Limits()
    time_limit: float = declare(
        0,
        tr_later("Time limit per floor"),
        tr_later(
            "More time buys a better plan. With 0 the work is fixed, and runs are repeatable."
        ),
        unit=SECONDS,
        zero=AUTOMATIC,
        advanced=True,
    )
    seed: int = declare(
        0,
        tr_later("Random seed"),
        tr_later(
            "On one machine, the same input and seed give the same plan. "
            "Another seed may give another."
        ),
        kind=int,
        advanced=True,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        require_a_cost(self.view_cost, self.travel_cost)

    def cost(self, views: float, length: float) -> float:
        """The cost of a plan with so many viewpoints and so long a route."""
        return float(self.view_cost * views + self.travel_cost * length)


@dataclass(frozen=True)
class Settings(Common):
    """Everything about a whole-wall plan but the geometry."""

    method: int = declare(
        0,
        tr_later("Method"),
        tr_later("The search gives the best plans. The others are for study, and need PuLP."),
        kind=int,
        options=(
            tr_later("Search (recommended)"),
            tr_later("Round and Connect"),
            tr_later("Group Steiner tree"),
            tr_later("Exact over the candidates"),
        ),
        option_names=get_args(MethodName),
        advanced=True,
    )
    solver: str = declare(
        "",
        tr_later("PuLP solver"),
        tr_later(
            "For methods 1 to 3: any installed solver, such as HiGHS or GUROBI. "
            "Leave it empty to have one picked."
        ),
        kind=str,
        advanced=True,
        optional=True,
    )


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
