"""Which floors can be walked to, and along which stairs their scans are chained.

Floors are entered as in Prim's algorithm, as it depends on its entrance which of a floor's other
stairs are in reach. The chains are the first stairs that join two groups, in the same order.
"""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress

import shapely
from scipy.cluster.hierarchy import DisjointSet

from ..base.errors import InputError
from ..base.messages import listed, tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..survey.landings import LANDING_REACH_M, Landing
from ..survey.memory import Brief, prepared
from ..survey.problem import SurveyProblem
from .model import FloorBrief, JoinedStair, StairEnd

#: Of the progress bar. The rest is for the walk through all of them.
_FLOORS_SHARE = 0.92


class Reach(ExitStack):
    """While it is open, it has the ``problems`` of the floors that can be reached from the first.

    Those are in the order in which they were entered. ``stairs`` are the ones that can be used,
    the best first.
    """

    def __init__(
        self,
        floors: Mapping[int, FloorBrief],
        settings: SurveySettings,
        monitor: Monitor,
        is_watched: bool,
    ) -> None:
        super().__init__()
        self._floors = floors
        self._settings = settings
        self._monitor = monitor
        self._is_watched = is_watched
        self.briefs = dict[int, Brief]()
        self.problems = dict[int, SurveyProblem]()
        #: By floor, the seconds that it took to make ready.
        self.seconds = dict[int, float]()
        self.stairs = list[JoinedStair]()
        self.warnings = list[str]()

    def landing(self, end: StairEnd) -> Landing:
        """Of a floor that has been entered."""
        return self.problems[end.floor].landings[end.landing]

    def _enter(self, floor: int, brief: Brief) -> None:
        began = time.monotonic()
        self._monitor.say(tr("Finding what can be seen from where…"))
        brief = brief._replace(settings=self._settings)
        quiet = self._monitor.part(0, 0)
        self.problems[floor] = self.enter_context(prepared(brief, quiet, self._is_watched))
        self.briefs[floor] = brief
        self.seconds[floor] = time.monotonic() - began

    def _enter_by(self, end: StairEnd) -> None:
        """Where that fails, another stair may do. Else the floor is planned alone, and says why."""
        brief = self._floors[end.floor].brief
        way_in = shapely.shortest_line(brief.floor, brief.layers.landings[end.landing])
        with suppress(InputError):
            self._enter(end.floor, brief._replace(start=way_in.coords[0]))
            self.problems[end.floor].site.warnings = []
            if self.landing(end).anchor is None:
                del self.problems[end.floor]

    def _weight(self, stair: JoinedStair) -> tuple[bool, bool, float]:
        """Those come first that have stops to keep, and then the cheapest that carry links."""
        settings = self._settings
        entered = [end for end in stair.ends if end.floor in self.problems]
        carries_links = stair.carries_links and all(self.landing(e).has_room for e in entered)
        metres = 2 * stair.length_m
        for end in entered:
            brief = self.briefs[end.floor]
            point = brief.layers.landings[end.landing].coords[0]
            metres += math.dist(brief.start or point, point)
        cost = settings.cost(stair.stops * settings.has_links, metres)
        return not stair.keep, settings.has_links and not carries_links, cost

    def explore(self, first: int, stairs: Sequence[JoinedStair]) -> None:
        """Enter the first floor at its start, and all others that these stairs lead to."""
        self._enter(first, self._floors[first].brief)
        waiting = [
            stair for stair in stairs if all(end.floor in self._floors for end in stair.ends)
        ]
        barred = list[JoinedStair]()
        while near := [s for s in waiting if any(end.floor in self.problems for end in s.ends)]:
            stair = min(near, key=self._weight)
            waiting.remove(stair)
            entered = [end for end in stair.ends if end.floor in self.problems]
            if all(self.landing(end).anchor for end in entered):
                for end in set(stair.ends) - set(entered):
                    self._enter_by(end)
            is_open = all(e.floor in self.problems and self.landing(e).anchor for e in stair.ends)
            (self.stairs if is_open else barred).append(stair)
        self._warn_of([stair.stair.label for stair in barred])
        self._share_out_the_bar()

    def _warn_of(self, barred: list[str]) -> None:
        if barred:
            self.warnings.append(
                tr(
                    "Stairs that are not used, as an end of theirs cannot be walked to: {names}. "
                    "Move that end onto open floor, or open the way to it.",
                    names=listed(barred),
                )
            )

    def _share_out_the_bar(self) -> None:
        total = sum(problem.site.wall_count for problem in self.problems.values())
        low = 0.0
        for problem in self.problems.values():
            high = low + _FLOORS_SHARE * problem.site.wall_count / total
            problem.site.monitor.follow(self._monitor.part(low, high))
            low = high

    def chains(self) -> list[int]:
        """The indices of the ``stairs`` that links cross."""
        settings = self._settings
        if not settings.has_links:
            return []
        able = [i for i, stair in enumerate(self.stairs) if stair.carries_links]
        if not settings.add_stops:
            return [i for i in able if len(self.stairs[i].keep) >= self.stairs[i].stops]
        groups = DisjointSet(self.problems)
        chained = []
        cramped = []
        for i in able:
            stair = self.stairs[i]
            floors = [end.floor for end in stair.ends]
            if stair.keep or not groups.connected(*floors):
                if all(self.landing(end).has_room for end in stair.ends):
                    groups.merge(*floors)
                    chained.append(i)
                else:
                    cramped.append(stair.stair.label)
        if cramped and groups.n_subsets > 1:
            self.warnings.append(
                tr(
                    "Stairs that carry no links, as there is no place to stop within {reach:g} m "
                    "of an end: {names}. Move that end, or lower CLEARANCE.",
                    reach=LANDING_REACH_M,
                    names=listed(cramped),
                )
            )
        return chained
