"""The parameters of a plan on terrain. Imports nothing heavy."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .messages import tr_later
from .parameters import Checked, declare, like
from .settings import AUTOMATIC, DEGREES, METRES, NO_LIMIT, Common, require_a_cost
from .survey_settings import PERCENT, SurveySettings, require_one_stop

_IN_SECONDS = tr_later("e.g. seconds")


def _advanced(settings: type, name: str, default: Any, **traits: Any) -> Any:
    return like(settings, name, default, advanced=True, per_feature=False, **traits)


@dataclass(frozen=True)
class TerrainSettings(Checked):
    """Everything about a plan on terrain but the heights and the geometry."""

    observer_height: float = declare(
        1.6,
        tr_later("Eye height"),
        tr_later("Of the eye or the camera, above the ground."),
        unit=METRES,
    )
    target_height: float = declare(
        1,
        tr_later("Target height"),
        tr_later("Of what you look for, above the ground: a person, an animal, smoke."),
        unit=METRES,
    )
    max_range: float = declare(
        2000,
        tr_later("Maximum range"),
        tr_later("The farthest, on the map, that you can make out a target."),
        unit=METRES,
        zero=NO_LIMIT,
    )
    coverage: float = declare(
        90,
        tr_later("Coverage"),
        tr_later("The least share to see of the area's cells that have data."),
        unit=PERCENT,
        most=100,
        excludes_zero=True,
    )
    max_slope: float = declare(
        90,
        tr_later("Steepest slope to walk"),
        tr_later("Along the route, off paths. On a city's surface, 30 keeps it off the roofs."),
        unit=DEGREES,
        most=90,
        excludes_zero=True,
    )
    off_path: float = declare(
        1.67,
        tr_later("Cost factor off paths"),
        tr_later("If you give paths, a metre off them costs this many times as much."),
        zero=tr_later("keep to the paths"),
    )
    view_cost: float = _advanced(Common, "view_cost", 600)
    travel_cost: float = _advanced(Common, "travel_cost", 0.72)
    climb_cost: float = declare(
        6,
        tr_later("Cost per metre climbed"),
        tr_later("The defaults are Naismith's rule: 5 km an hour, and an hour for 600 m up."),
        unit=_IN_SECONDS,
        advanced=True,
    )
    add_stops: bool = _advanced(SurveySettings, "add_stops", True)
    return_: bool = _advanced(SurveySettings, "return_", True)
    max_cost: float = declare(
        0,
        tr_later("Greatest cost"),
        tr_later("If the coverage costs more, you get the stops that see most for this."),
        zero=NO_LIMIT,
        advanced=True,
    )
    curvature: bool = declare(
        True,
        tr_later("Allow for the Earth's curvature"),
        tr_later("With refraction, it lowers the ground by 7 cm at 1 km, and by 7 m at 10 km."),
        kind=bool,
        advanced=True,
    )
    cell_size: float = declare(
        0,
        tr_later("Cell size"),
        tr_later(
            "Plan on a coarser grid. Automatic is the raster's own, unless that is too much work."
        ),
        unit=METRES,
        zero=AUTOMATIC,
        advanced=True,
    )
    z_factor: float = declare(
        1,
        tr_later("Metres per unit of height"),
        tr_later("0.3048 for heights in feet."),
        when_empty=tr_later(
            "If it is not set, it is the unit that the raster declares, or else 1."
        ),
        starts_empty=True,
        optional=True,
        excludes_zero=True,
        advanced=True,
    )
    time_limit: float = _advanced(Common, "time_limit", 0, title=tr_later("Time limit"))
    seed: int = _advanced(Common, "seed", 0)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_a_cost(self.view_cost, self.travel_cost + self.climb_cost)
        require_one_stop(self.max_cost, self.view_cost)
