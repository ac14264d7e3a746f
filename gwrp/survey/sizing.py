"""How finely a floor is searched: its candidates, cells of area, roadmap and work."""

from __future__ import annotations

import math

import numpy as np

from ..base.survey_settings import SurveySettings
from ..geometry.wedges import most_headings
from .raster import Raster
from .site import SurveySite

#: With a greatest spacing, a stop serves the floor up to so many spacings away.
_REACH_IN_SPACINGS = 1.5

#: Candidates: in all, per wall of the draft, per square of the reach's side, and at most.
_BASE_CANDIDATES = 4000
_CANDIDATES_PER_WALL = 40
_CANDIDATES_PER_SQUARE = 80
_MOST_CANDIDATES = 400_000
#: A jagged outline has many walls, but needs no more than so many a square metre for them.
_MOST_CANDIDATES_PER_M2 = 20
#: What a point sees of the area takes so many times longer to table than its walls.
_AREA_SLOWDOWN = 4.5
#: Under a time limit, the most candidates: in all, and per second.
_HURRIED_CANDIDATES = 400
_CANDIDATES_PER_SECOND = 3000

#: For a guess at the number of stops: the walls and the squares that one serves.
_WALLS_PER_STOP = 12
_SQUARES_PER_STOP = 2
#: Cells of area: per stop if 1 % may stay unseen; per stop at least and at most; in all.
_CELLS_AT_ONE_PERCENT = 400
_CELLS_PER_STOP = 600, 4000
_CELLS_IN_ALL = 20_000, 2_500_000
_LEAST_UNSEEN_PERCENT = 1e-3

#: Nominal seconds of search: in all, per wall of the draft, and per stop at least and at most.
_BASE_SECONDS = 0.6
_SECONDS_PER_WALL = 0.0076
_LEAST_SECONDS_PER_STOP = 0.012
_MOST_SECONDS_PER_STOP = 0.12
#: Fewer stops than this leave so few choices that each needs less work.
_FEW_STOPS = 6

#: In usual legs: the spacing of waypoints, the same where walking counts for much, and how far
#: paths are followed.
_WAYPOINT_SPACING_LEGS = 0.3
_FINE_WAYPOINT_SPACING_LEGS = 0.15
_HORIZON_LEGS = 7
#: Walking counts for much unless a stop costs more than so many legs.
_DEAR_STOP_LEGS = 5

#: A stop that only sees walls usually faces this share of a whole turn.
_FACED_SHARE = 0.75


def usual_headings(settings: SurveySettings) -> float:
    """How many a stop is taken to cost, while stops are chosen."""
    most = most_headings(settings.field_of_view)
    return most if settings.overlap or settings.sees_area else max(_FACED_SHARE * most, 1)


def _squares(site: SurveySite, settings: SurveySettings) -> float:
    """The room's area, in squares with the side that a stop reaches."""
    reach = site.limits.wall_range or site.mesh.diameter
    reach = min(reach, _REACH_IN_SPACINGS * settings.max_spacing or reach)
    return float(site.room.area / reach**2)


def candidate_count(site: SurveySite, settings: SurveySettings) -> int:
    """How many places to stop are tabled at first."""
    for_walls = min(
        _CANDIDATES_PER_WALL * site.wall_count, _MOST_CANDIDATES_PER_M2 * site.room.area
    )
    for_walls_and_area = for_walls / (_AREA_SLOWDOWN if settings.sees_area else 1)
    count = (
        _BASE_CANDIDATES + for_walls_and_area + _CANDIDATES_PER_SQUARE * _squares(site, settings)
    )
    in_time = _HURRIED_CANDIDATES + _CANDIDATES_PER_SECOND * (settings.time_limit or np.inf)
    return int(min(count, _MOST_CANDIDATES, in_time))


def area_raster(site: SurveySite, settings: SurveySettings) -> Raster:
    """So fine that what one stop may leave unseen is several cells."""
    stops = site.wall_count / _WALLS_PER_STOP + _squares(site, settings) / _SQUARES_PER_STOP + 1
    unseen_percent = max(100 - settings.coverage, _LEAST_UNSEEN_PERCENT)
    each = np.clip(_CELLS_AT_ONE_PERCENT / unseen_percent, *_CELLS_PER_STOP)
    area = site.open_area
    return Raster(area, math.sqrt(area.area / np.clip(stops * each, *_CELLS_IN_ALL)))


def search_work(site: SurveySite, stops: int) -> float:
    """Nominal seconds: in proportion to the walls, within what so many stops can use."""
    work = _BASE_SECONDS + _SECONDS_PER_WALL * site.wall_count
    work = max(work, _LEAST_SECONDS_PER_STOP * stops)
    return min(work, _MOST_SECONDS_PER_STOP * stops * min(stops / _FEW_STOPS, 1))


def roadmap_lengths(site: SurveySite, settings: SurveySettings, stops: int) -> tuple[float, float]:
    """In metres: the spacing of waypoints, and how far paths are followed."""
    leg = math.sqrt(site.room.area / stops)
    are_stops_dear = settings.view_cost > _DEAR_STOP_LEGS * leg * settings.travel_cost
    spacing = _WAYPOINT_SPACING_LEGS if are_stops_dear else _FINE_WAYPOINT_SPACING_LEGS
    return leg * spacing, _HORIZON_LEGS * leg
