"""Make a floor ready for the solver, and remember it, so that trying other stops is quick.

What is remembered never depends on the stops to keep. They are put in afterwards, also the first
time, so a plan is the same whether or not its floor was remembered.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from shapely import Geometry, Polygon

from ..base.arrays import XY
from ..base.errors import FloorError
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..inputs.survey_layers import SurveyLayers
from . import sizing
from .candidates import spread
from .problem import SurveyProblem
from .site import SurveySite

#: Enough for the storeys of most buildings.
_REMEMBERED_FLOORS = 10
#: Beside the seed, it sets the candidates' random numbers apart from the search's.
_CANDIDATE_STREAM = 1


class Brief(NamedTuple):
    """All that the survey of one floor depends on, in local metres."""

    floor: Polygon
    settings: SurveySettings
    layers: SurveyLayers
    start: XY | None
    targets: Geometry | None
    end: XY | None = None

    def site(self, monitor: Monitor) -> SurveySite:
        """The floor made ready."""
        start, end = (None if at is None else np.array(at) for at in (self.start, self.end))
        return SurveySite(self.floor, self.settings, self.layers, start, self.targets, monitor, end)


def _first_problem(site: SurveySite, settings: SurveySettings, on_draft: bool) -> SurveyProblem:
    rng = np.random.default_rng([int(settings.seed), _CANDIDATE_STREAM])
    raster = sizing.area_raster(site, settings) if settings.sees_area else None
    points = spread(site, sizing.candidate_count(site, settings), rng)
    return SurveyProblem(site, settings, site.draft if on_draft else site.mesh, points, raster, rng)


@dataclass
class _Floor:
    """A site with no stops to keep; and its problems, by whether they are on its draft."""

    brief: Brief
    site: SurveySite
    problems: dict[bool, SurveyProblem]

    def problem_for(self, brief: Brief) -> SurveyProblem | None:
        site = self.site.with_stops(brief.layers.keep)
        if site is None:
            return None
        on_draft = brief.settings.add_stops and site.draft is not site.mesh
        if on_draft not in self.problems:
            self.problems[on_draft] = _first_problem(self.site, self.brief.settings, on_draft)
        return self.problems[on_draft].on(site)


_lock = threading.Lock()
_floors = list[_Floor]()


def forget() -> None:
    """Free the memory."""
    with _lock:
        _floors.clear()


def _taken_out(brief: Brief, monitor: Monitor) -> _Floor | None:
    """No other thread finds it while it is in use. None if it cannot be had without its stops."""
    settings = replace(brief.settings, add_stops=True, mend=False)
    bare = brief._replace(settings=settings, layers=replace(brief.layers, keep=()))
    with _lock:
        for i, floor in enumerate(_floors):
            if floor.brief == bare:
                floor.site.monitor.follow(monitor)
                return _floors.pop(i)
    with suppress(FloorError):
        return _Floor(bare, bare.site(monitor.part(0, 1)), {})
    return None


@contextmanager
def prepared(brief: Brief, monitor: Monitor, is_watched: bool) -> Iterator[SurveyProblem]:
    """The problem. Its floor is remembered if it has stops to keep or ``is_watched``, as someone
    is then likely to try others."""
    settings = brief.settings
    if not (brief.layers.keep or is_watched):
        yield _first_problem(brief.site(monitor), settings, settings.add_stops)
        return
    floor = _taken_out(brief, monitor)
    try:
        problem = None if floor is None else floor.problem_for(brief)
        yield problem or _first_problem(brief.site(monitor), settings, settings.add_stops)
    finally:
        if floor is not None:
            floor.site.monitor.follow(Monitor())
            with _lock:
                _floors.append(floor)
                del _floors[:-_REMEMBERED_FLOORS]
