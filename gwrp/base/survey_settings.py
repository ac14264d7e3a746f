"""The survey's parameters, and the devices that fill in those left empty. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Any, Literal, get_args

from .errors import InputError
from .messages import tr, tr_later
from .parameters import Checked, Parameter, declare, parameters_of, settings_from, values_of
from .settings import DEGREES, METRES, NO_LIMIT, Common, Limits

PERCENT = tr_later("%")
MILLIMETRES = tr_later("mm")
#: What the choices are called, in the order of their indices.
DeviceName = Literal["scanner", "camera", "robot", "guided"]
SeeName = Literal["walls", "area", "both", "objects"]


class Device(IntEnum):
    """What takes the views."""

    SCANNER = 0
    CAMERA = 1
    ROBOT = 2
    GUIDED = 3


class See(IntEnum):
    """What a survey is to see, besides any objects."""

    WALLS = 0
    AREA = 1
    BOTH = 2
    OBJECTS = 3


#: By parameter, each :class:`Device`'s value: rules of thumb.
DEVICE_VALUES: dict[str, tuple[float, float, float, float]] = {
    "view_cost": (180, 15, 5, 40),
    "travel_cost": (1.5, 1, 2, 1),
    "min_range": (0.6, 0.5, 0, 0.5),
    "max_range": (15, 8, 10, 5),
    "max_incidence": (70, 75, 80, 75),
    "clearance": (0.4, 0.3, 0.3, 0.4),
    "walk_clearance": (0.25, 0.25, 0.3, 0.25),
    "see": (0, 2, 0, 2),
    "coverage": (98, 98, 95, 98),
    "max_gap": (1, 1, 0, 1),
    "overlap": (30, 0, 0, 0),
    "max_spacing": (0, 5, 0, 2.5),
}
#: A scanner's resolution is stated at this range.
RESOLUTION_RANGE_M = 10
ALL_ROUND = 360
#: The guided camera keeps the first distance from a doorway, and stands within the second of it.
DOORWAY_CLEARANCE_M = 0.3
DOORWAY_REACH_M = 1.0
#: Headings are chosen to a tenth of a degree.
_NARROWEST_VIEW_DEGREES = 1


def require_one_stop(max_cost: float, view_cost: float) -> None:
    """Refuse a greatest cost that buys nothing."""
    if 0 < max_cost < view_cost:
        raise InputError(
            tr(
                "MAX_COST ({most:g}) is below VIEW_COST ({cost:g}), so it buys no stop. Raise "
                "it, or set it to 0 for no limit.",
                most=max_cost,
                cost=view_cost,
            )
        )


@dataclass(frozen=True)
class SurveySettings(Common):
    """Everything about a survey but the geometry."""

    device: int = declare(
        0,
        tr_later("Device"),
        tr_later("It supplies every value that you leave empty. The log states the values used."),
        kind=int,
        options=(
            tr_later("Laser scanner"),
            tr_later("360° camera"),
            tr_later("Robot"),
            tr_later("Guided 3D camera"),
        ),
        option_names=get_args(DeviceName),
    )
    see: int = declare(
        0,
        tr_later("What to see"),
        tr_later("Objects, if you give any, are always to be seen."),
        kind=int,
        options=(
            tr_later("Walls"),
            tr_later("Floor area"),
            tr_later("Walls and floor area"),
            tr_later("Only the objects"),
        ),
        option_names=get_args(SeeName),
    )
    coverage: float = declare(
        100,
        tr_later("Coverage"),
        tr_later("The least share to see of the wall length, and of the area, that can be seen."),
        unit=PERCENT,
        most=100,
        excludes_zero=True,
    )
    max_gap: float = declare(
        0,
        tr_later("Longest unseen stretch"),
        tr_later("Of wall that can be seen, measured round corners. It keeps small rooms in."),
        unit=METRES,
        zero=NO_LIMIT,
    )
    overlap: float = declare(
        0,
        tr_later("Overlap between scans"),
        tr_later(
            "Two stops are linked if both see the same 2 m of wall, and this share of what the "
            "poorer one sees. Links must join all stops."
        ),
        unit=PERCENT,
        zero=NO_LIMIT,
        most=100,
    )
    max_spacing: float = declare(
        0,
        tr_later("Greatest spacing"),
        tr_later("Linked stops must see each other, and be no farther apart than this."),
        unit=METRES,
        zero=NO_LIMIT,
    )
    resolution: float = declare(
        0,
        tr_later("Scanner's resolution"),
        tr_later("Its setting: the distance between points at 10 m. Give the point spacing too."),
        unit=MILLIMETRES,
        zero=tr_later("none"),
        optional=True,
    )
    point_spacing: float = declare(
        0,
        tr_later("Point spacing on the walls"),
        tr_later(
            "What the job asks for. A wall counts as seen only where its points are no farther "
            "apart, at that range and slant."
        ),
        unit=MILLIMETRES,
        zero=tr_later("none"),
        optional=True,
    )
    field_of_view: float = declare(
        ALL_ROUND,
        tr_later("Field of view"),
        tr_later(
            "Below 360, each stop gets the fewest headings that hold what it is there to see, and "
            "each of them costs as much as a stop."
        ),
        unit=DEGREES,
        most=ALL_ROUND,
        excludes_zero=True,
        optional=True,
    )
    every_room: bool = declare(
        True,
        tr_later("A stop in every room"),
        tr_later("In each of the rooms that has a place to stand, and is not skipped."),
        kind=bool,
        optional=True,
    )
    add_stops: bool = declare(
        True,
        tr_later("Add stops"),
        tr_later("Untick it to only order, join and judge the stops to keep."),
        kind=bool,
    )
    mend: bool = declare(
        False,
        tr_later("Mend the stops to keep"),
        tr_later(
            "Where they break a rule, the nearest of them may move, if that saves adding a stop. "
            "One whose field pinned is true never moves."
        ),
        kind=bool,
        optional=True,
    )
    max_cost: float = declare(
        0,
        tr_later("Greatest cost per plan"),
        tr_later(
            "If the whole survey costs more, you get the linked stops that see most for this."
        ),
        zero=NO_LIMIT,
    )
    shift: float = declare(
        0,
        tr_later("Longest shift"),
        tr_later(
            "The greatest cost of one outing: a working day, or a battery. The plan is cut into "
            "shifts, each from the start and back. Four hours are 14400 seconds."
        ),
        unit=tr_later("e.g. seconds"),
        zero=NO_LIMIT,
        optional=True,
    )
    return_: bool = declare(
        True,
        tr_later("Return to the start"),
        tr_later("Untick it to end at the last stop. An end on the map overrules it."),
        kind=bool,
        optional=True,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        require_one_stop(self.max_cost, self.view_cost)
        self._require_a_possible_spacing()
        if self.mend and not self.add_stops:
            raise InputError(tr("MEND may have to add stops. Turn ADD_STOPS on, or MEND off."))
        if self.field_of_view < _NARROWEST_VIEW_DEGREES:
            raise InputError(
                tr(
                    "FIELD_OF_VIEW is {value:g}. Give it in degrees, from 1 to 360.",
                    value=self.field_of_view,
                )
            )

    def _require_a_possible_spacing(self) -> None:
        if bool(self.resolution) != bool(self.point_spacing):
            raise InputError(
                tr(
                    "RESOLUTION and POINT_SPACING go together: the scanner's setting, and what the "
                    "job asks for. Give both or neither."
                )
            )
        reach = self.sensor_limits.head_on_range
        nearest = max(self.limits.min_range, self.limits.stop_clearance)
        if 0 < reach <= nearest:
            raise InputError(
                tr(
                    "At this RESOLUTION, POINT_SPACING is only met within {reach:g} m of a wall, "
                    "but stops keep {nearest:g} m from it. Choose a finer resolution. Both are "
                    "in millimetres.",
                    reach=reach,
                    nearest=nearest,
                )
            )

    @property
    def sensor_limits(self) -> Limits:
        """The ``limits``, with the one that the point spacing sets."""
        if not self.resolution:
            return self.limits
        reach = RESOLUTION_RANGE_M * self.point_spacing / self.resolution
        return replace(self.limits, head_on_range=reach)

    @property
    def has_headings(self) -> bool:
        """Whether a stop sees only where it faces."""
        return self.field_of_view < ALL_ROUND

    @property
    def minds_doorways(self) -> bool:
        """Whether stops keep out of doorways, and stand on both sides of those that are used."""
        return self.device == Device.GUIDED

    @property
    def takes_stairs(self) -> bool:
        """A robot takes only ramps and lifts."""
        return self.device != Device.ROBOT

    @property
    def sees_walls(self) -> bool:
        """Whether walls are to be covered."""
        return self.see in (See.WALLS, See.BOTH)

    @property
    def sees_area(self) -> bool:
        """Whether the floor's area is to be covered."""
        return self.see in (See.AREA, See.BOTH)

    @property
    def has_links(self) -> bool:
        """Whether the stops must form a network."""
        return self.overlap > 0 or self.max_spacing > 0

    def describe(self) -> str:
        """The device and all the values that it could have supplied."""
        known = parameters_of(self)
        values = values_of(self)
        shown = "; ".join(
            f"{known[name].label}: {known[name].shown(values[name])}" for name in DEVICE_VALUES
        )
        return f"{known['device'].shown(self.device)}. {shown}."


@dataclass(frozen=True)
class EndLevels(Checked):
    """The levels on which a route begins and ends."""

    start_level: int | None = declare(
        None,
        tr_later("Level of the start"),
        tr_later("Where floors lie over each other."),
        when_empty=tr_later("If empty, it is the lowest at that point."),
        kind=int,
        may_be_negative=True,
        advanced=True,
    )
    end_level: int | None = declare(
        None,
        tr_later("Level of the end"),
        tr_later("Where floors lie over each other."),
        when_empty=tr_later("If empty, it is the lowest at that point."),
        kind=int,
        may_be_negative=True,
        advanced=True,
    )


def survey_parameters() -> dict[str, Parameter]:
    """As the user meets them: those that a device supplies may be left empty."""
    known = parameters_of(SurveySettings)
    del known["max_wall_length"]
    for name in DEVICE_VALUES:
        text = partial(_help_with_device_values, known[name])
        known[name] = replace(known[name], default=None, help=text, when_empty=None)
    return known


def _help_with_device_values(parameter: Parameter) -> str:
    scanner, camera, robot, guided = map(parameter.shown, DEVICE_VALUES[parameter.name])
    return tr(
        "{help} If empty: scanner {scanner}, camera {camera}, robot {robot}, guided {guided}.",
        help=parameter.help(),
        scanner=scanner,
        camera=camera,
        robot=robot,
        guided=guided,
    )


def survey_settings(values: Mapping[str, Any]) -> SurveySettings:
    """From values by name; one that is None or missing is the device's."""
    device = values.get("device", 0)
    parameters_of(SurveySettings)["device"].check(device)
    given = {name: value for name, value in values.items() if value is not None}
    supplied = {name: column[int(device)] for name, column in DEVICE_VALUES.items()}
    return settings_from(SurveySettings, {**supplied, **given})
