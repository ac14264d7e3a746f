"""How finely a terrain is searched: its roadmap, candidates, samples and work."""

from __future__ import annotations

import math

import numpy as np

from ..base import work_of
from ..base.terrain_settings import TerrainSettings
from .roadmap import USUAL_TILES

#: Under a time limit, the most tiles of the roadmap: in all, and per second.
_HURRIED_TILES = 20
_TILES_PER_SECOND = 30
#: One batch of viewsheds takes this share of a time limit at most, but has at least so many.
_VIEWSHED_TIME_SHARE = 0.1
_LEAST_VIEWSHEDS = 50

#: For a guess at the number of stops: the most places tried, and the nominal seconds for them.
_MOST_PROBES = 300
_PROBING_SECONDS = 1
#: Nominal seconds for screening places for a wide view: in all, per stop, and at most.
_BASE_SCREENING_SECONDS = 4
_SCREENING_SECONDS_PER_STOP = 0.1
_MOST_SCREENING_SECONDS = 40
#: The most places that are screened, and that are kept as lookouts: in all, and per stop.
_BASE_SCREENED = 4000
_SCREENED_PER_STOP = 600
_BASE_LOOKOUTS = 1000
_LOOKOUTS_PER_STOP = 40
#: Nominal seconds for finding places that see what no candidate does.
_SEEKING_SECONDS = 10

#: Fresh candidates before a round: their share of the search's work, and their limits per stop.
_FRESH_WORK_SHARE = 0.05
_FRESH_PER_STOP = 20, 200
#: Those of the last problem: at most, per stop; and the most runs of cells that they may see.
_MOST_FINAL_PER_STOP = 60
_MOST_RUNS = 8_000_000
#: Stops are taken to be no closer than the side of their range's area over this.
_SPACINGS_PER_RANGE = 6

#: Nominal seconds of search: per stop, which is less for a plan of fewer stops than this.
_SECONDS_PER_STOP = 1.6
_FEW_STOPS = 8
#: At most: up to so many stops, growing with this power of their number beyond; and in any case.
_USUAL_SECONDS = 42.0
_USUAL_STOPS = 100
_WORK_POWER = 1.4
_MOST_SECONDS = 200.0


def tile_count(settings: TerrainSettings) -> int:
    """For the roadmap."""
    in_time = _HURRIED_TILES + _TILES_PER_SECOND * (settings.time_limit or np.inf)
    return int(min(USUAL_TILES, in_time))


def search_work(stops: int) -> float:
    """In nominal seconds."""
    return float(
        min(
            _SECONDS_PER_STOP * stops * min(stops / _FEW_STOPS, 1),
            _USUAL_SECONDS * max(stops / _USUAL_STOPS, 1) ** _WORK_POWER,
            _MOST_SECONDS,
        )
    )


def lookout_count(stops: int) -> int:
    """For a plan of about so many stops."""
    return _BASE_LOOKOUTS + _LOOKOUTS_PER_STOP * stops


def final_per_stop(runs: int) -> int:
    """Candidates round each stop, where the stops between them see so many runs of cells."""
    return int(min(_MOST_FINAL_PER_STOP, _MOST_RUNS / (runs + 1) + 2))


class ViewshedCounts:
    """How many viewsheds each step can afford, where a stop has so many cells in range."""

    def __init__(self, settings: TerrainSettings, cells_in_range: int) -> None:
        self._most_seconds = _VIEWSHED_TIME_SHARE * settings.time_limit or np.inf
        self._seconds_each = work_of.viewshed(cells_in_range)
        #: In cells, between stops.
        self.least_spacing = math.sqrt(cells_in_range) / _SPACINGS_PER_RANGE
        #: For a guess at the number of stops; and for seeking the places that see missed cells.
        self.probes = min(_MOST_PROBES, self._within(_PROBING_SECONDS))
        self.seekers = self._within(_SEEKING_SECONDS)

    def _within(self, seconds: float) -> int:
        return int(min(seconds, self._most_seconds) / self._seconds_each) + _LEAST_VIEWSHEDS

    def screened(self, stops: int) -> int:
        """Places that are looked at for a wide view."""
        seconds = _BASE_SCREENING_SECONDS + _SCREENING_SECONDS_PER_STOP * stops
        affordable = self._within(min(seconds, _MOST_SCREENING_SECONDS))
        return min(affordable, _BASE_SCREENED + _SCREENED_PER_STOP * stops)

    def fresh_per_stop(self, work: float, stops: int) -> int:
        """Candidates that are drawn round each stop before a round of a search with that work."""
        each = self._within(_FRESH_WORK_SHARE * work) / max(stops, 1)
        return int(np.clip(each, *_FRESH_PER_STOP))
