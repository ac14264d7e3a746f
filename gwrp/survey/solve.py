"""From a site to stops in walking order, within the work or time allowed.

A greedy cover is improved by rounds of swap search, each with candidates nearer the stops. The
search only comes close to the true rules, so the verifier is asked, and any shortfall is mended.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ..base.arrays import Floats, Points
from ..base.budget import Budget
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..geometry.vectors import norm
from ..routing.cycle import cycle_cost
from ..solvers.partial.driver import Driver
from ..solvers.partial.greedy import Greedy, without_spare_stops
from ..solvers.partial.ordered_search import OrderedSwapSearch
from ..solvers.partial.problem import Network, Selection
from ..solvers.partial.search import SwapSearch
from . import sizing
from .candidates import across_breaks, around
from .doorway_sides import walked_doorways
from .headings import HeadingChoice
from .judge import Verdict
from .order import ScanOrder
from .problem import SurveyProblem
from .roadmap import WaypointRoadmap
from .steadying import Steadying


class _Round(NamedTuple):
    #: Its share of the work.
    share: float
    #: How far from the stops fresh candidates are drawn, in spacings of the first candidates.
    radius: float
    #: Whether it keeps the order of scans. Without that there are more ways to save a stop.
    is_ordered: bool


_ROUNDS = (_Round(0.5, 0.0, False), _Round(0.3, 1.0, False), _Round(0.2, 0.4, True))
#: Fresh candidates drawn round each stop before a round.
_FRESH_PER_STOP = 40
#: Other candidates that are taken from the draft to the true floor: in all, and per stop.
_CARRIED_POINTS = 100
_CARRIED_POINTS_PER_STOP = 10

#: Shares of a time limit: for the solver; and of that, for its rounds.
_SOLVING_TIME_SHARE = 0.8
_ROUNDS_TIME_SHARE = 0.8
#: Shares of the time left: for firming up, for a search that mends, and for one under MAX_COST.
_FIRMING_TIME_SHARE = 0.5
_MENDING_TIME_SHARE = 0.3
_CAPPED_TIME_SHARE = 0.7
#: Shares of the search's work: for each search that mends, and for the one under MAX_COST.
_MENDING_WORK_SHARE = 0.05
_CAPPED_WORK_SHARE = 0.4

#: The share of what may stay unseen that is held back, and its growth with each try at mending.
_SAFETY_SHARE = 0.01
_SAFETY_GROWTH = 1.5
#: Tries at mending: in all, and of those the first that only move stops.
_MENDING_TRIES = 8
_MOVING_TRIES = 2

#: Kicks in ordering: per stop that is added; and per stop at the end, under MAX_COST, and in only
#: judging.
_QUICK_KICKS = 1
_FINAL_KICKS = 3
_CAPPED_KICKS = 10
_JUDGING_KICKS = 30
#: Stops with numbers mostly keep their order, so the best one need only be known roughly.
_NUMBERED_KICKS = 1

#: The progress bar: after tabling the candidates, over the rounds, in mending, and under MAX_COST.
_TABLED_PROGRESS = 0.15
_ROUNDS_BEGIN = 0.2
_ROUNDS_SPAN = 0.65
_MENDING_PROGRESS = 0.88, 0.88
_CAPPED_PROGRESS = 0.88, 0.9


class SurveySolver(Driver):
    """Leaves a ``problem`` on the floor's own mesh, and a ``selection`` of its nodes."""

    problem: SurveyProblem

    def __init__(
        self,
        problem: SurveyProblem,
        settings: SurveySettings,
        began: float,
        landings: Collection[int] = (),
    ) -> None:
        """``began`` is the monotonic time from which a time limit counts. Each of the problem's
        ``landings`` with these indices gets a stop."""
        site = problem.site
        seconds = _SOLVING_TIME_SHARE * settings.time_limit
        super().__init__(settings.seed, began, seconds, settings.max_cost, site.monitor)
        self._site = site
        self._settings = settings
        self._penalties: Floats | None = None
        self._searches_in_order = False
        #: The site's doorways that must have a stop on either side.
        self._doorways = set[int]()
        #: Whether MAX_COST cut the plan short.
        self.is_capped = False
        #: It is shown the best selection so far, again and again.
        self.watch: Callable[[Selection], None] = lambda _: None
        self._spacing = math.sqrt(site.room.area / max(len(problem.places) - problem.given, 1))
        self.problem = problem
        self._landings = landings
        problem.require_landings(landings)
        first = len(site.termini)
        waiting = sum(not mark.done for mark in site.keep)
        kept = range(first, first + waiting)
        self.selection = Selection.of(first, kept, waiting, len(site.keep) - waiting)
        self._monitor.report(_TABLED_PROGRESS)

    def _complete(self) -> None:
        """Add stops until the demands are met, and the groups joined."""
        greedy = Greedy(self.problem, self.selection.stops, Budget(0), self._monitor)
        greedy.cover()
        if len(groups := greedy.join()) > 1:
            anchors = [self.problem.anchors(np.array(group)) for group in groups]
            self.problem.add(across_breaks(self._site, anchors, self._rng))
            greedy = Greedy(self.problem, greedy.stops, Budget(0), self._monitor)
            greedy.join()
        added = greedy.stops[len(self.selection.stops) :]
        if added:
            self.selection = self.selection.with_stops(added)
            self._shorten(_QUICK_KICKS * len(added) / len(self.selection.tour))

    def _searcher(self, budget: Budget, monitor: Monitor) -> SwapSearch:
        most = self._most_cost if self.is_capped else np.inf
        kind = OrderedSwapSearch if self._searches_in_order else SwapSearch
        return kind(self.problem, self.selection, self._rng, budget, monitor, self._penalties, most)

    def _search(
        self, budget: Budget, progress: tuple[float, float], adds_stops: bool = True
    ) -> None:
        if self.selection.movable and budget.work:
            search = self._searcher(budget, self._monitor.part(*progress))
            search.run(progress, adds_stops, self.watch)
            self.selection = search.best
            self._penalties = search.penalties

    def _near_stops(self, radius: float) -> Points:
        stops = self.problem.places[self.selection.movable]
        return around(self._site, stops, radius * self._spacing, _FRESH_PER_STOP, self._rng)

    def _leave_the_draft(self, radius: float) -> None:
        """Go on with the true floor, the stops found, and fewer other candidates."""
        old = self.problem
        movable = self.selection.movable
        carried = _CARRIED_POINTS_PER_STOP * len(movable) + _CARRIED_POINTS
        others = self._rng.permutation(old.places[old.given :])[:carried]
        points = np.r_[old.places[movable], self._near_stops(radius)[::2], others]
        self.problem = SurveyProblem(
            self._site, self._settings, self._site.mesh, points, old.raster, self._rng
        )
        self.problem.roadmap = old.roadmap
        self.problem.require_doorways(self._doorways)
        self.problem.require_landings(self._landings)
        renamed = {node: old.given + i for i, node in enumerate(movable)}
        tour = [renamed.get(node, node) for node in self.selection.tour]
        self.selection = replace(self.selection, tour=tour)

    def _calibrate(self, safety: float = _SAFETY_SHARE) -> Verdict:
        """Set each allowance so that the solver has as much to spare as there truly is."""
        problem = self.problem
        verdict = Verdict(problem, self._settings, self.selection.stops)
        unseen = problem.unseen(problem.sees.take(self.selection.stops).counts())
        for kind, (total, _) in verdict.sizes.items():
            margin = safety * total * (1 - self._settings.coverage / 100)
            problem.allow(kind, unseen[problem.kinds.index(kind)] + verdict.spare(kind) - margin)
        return verdict

    def _mend(self, work: float) -> None:
        """Make the verifier agree: the solver's cells and links only come close to the truth."""
        is_joined = False
        for attempt in range(_MENDING_TRIES):
            verdict = self._calibrate(_SAFETY_SHARE * _SAFETY_GROWTH**attempt)
            short = [kind for kind in verdict.sizes if verdict.spare(kind) < 0]
            if not short and verdict.gap_holds and (is_joined or verdict.group_count == 1):
                return
            spent = [kind for kind in short if not self.problem.demand(kind).allowance]
            if "walls" in spent:
                self.problem.require_walls(*verdict.missed)
            if "area" in spent:
                self.problem.require_area(verdict.unseen_area)
            if work and short and not spent and attempt < _MOVING_TRIES:
                budget = self._budget(work, _MENDING_TIME_SHARE)
                self._search(budget, _MENDING_PROGRESS, adds_stops=False)
                continue
            self._complete()
            is_joined = True

    def _walked_doorways(self) -> set[int]:
        """Those on the route as it is now."""
        ways = self.problem.on_ground(self.selection.route).ways(self._site.travel)
        route = shapely.MultiLineString([way.points for way in ways if len(way.points) > 1])
        return walked_doorways(self._site, route)

    def _serve_doorways(self, besides: Collection[int] = ()) -> None:
        """Have a stop on either side of the doorways on the route, and of those ``besides``."""
        if self._site.doorways:
            self._doorways = {*besides, *self._walked_doorways()}
            self.problem.require_doorways(self._doorways)
            self._complete()

    def _finish(self, work: float, kicks_per_stop: int = _FINAL_KICKS) -> Network:
        """Mend and order. Each order may lead through another doorway, which then needs stops."""
        while True:
            self._mend(work)
            network = self._put_in_order(kicks_per_stop)
            if not self._site.doorways or self._walked_doorways() <= self._doorways:
                return network
            self._serve_doorways(self._doorways)
            self._search(self._budget(work, _MENDING_TIME_SHARE), _MENDING_PROGRESS)

    def serve_doorways_on(self, route: shapely.Geometry) -> bool:
        """Add stops for a route that another has laid. Say whether that passes a new doorway."""
        walked = walked_doorways(self._site, route)
        if not self._settings.add_stops or walked <= self._doorways:
            return False
        self._serve_doorways(self._doorways | walked)
        self._finish(0)
        return True

    def heading_choice(self) -> HeadingChoice:
        """For the stops as they are."""
        selection = self.selection
        return HeadingChoice(self.problem, self._settings, selection.stops, len(selection.visited))

    def _begin_at_the_start(self) -> None:
        """If no stop is left, give the search one to move: the last may have been far away."""
        if self._site.start is not None and not self.selection.stops:
            apart = norm(self.problem.places[self.problem.given :] - self._site.start)
            self.selection = self.selection.with_stops([self.problem.given + int(apart.argmin())])
            self._trim(self._most_cost)

    def _cap(self, work: float, network: Network) -> None:
        """If the plan costs too much, see what MAX_COST buys."""
        settings = self._settings
        if settings.has_headings and not settings.overlap and self.selection.visited:
            choice = self.heading_choice()
            choice.choose()
            usual_cost = settings.view_cost * choice.count / len(self.selection.visited)
            # Where that buys next to no stop, one will do with fewer headings.
            self.problem.view_cost = max(min(usual_cost, self._most_cost / 2), settings.view_cost)
        self.is_capped = self._trim(self._most_cost, network)
        if self.is_capped:
            self._begin_at_the_start()
            self._search(self._budget(work, _CAPPED_TIME_SHARE), _CAPPED_PROGRESS)
            self._trim(self._most_cost, self._put_in_order(_CAPPED_KICKS))
            if not self.selection.movable:
                self._put_in_order(_CAPPED_KICKS)

    def _put_in_order(self, kicks_per_stop: int) -> Network:
        """Give the stops their final order, and return their true links."""
        if not self._searches_in_order:
            self._shorten(kicks_per_stop)
        selection = self.selection
        places = selection.route.places
        scans = ScanOrder(self.problem, self._settings, selection)
        if len(places) > 1 and (self._settings.has_links or selection.kept):
            costs = self._costs(places)
            order = scans.shortest(costs, 0 if self._is_overdue else kicks_per_stop, self._rng)
            length = cycle_cost(costs, order, selection.from_start().closing_leg)
            views = len(selection.visited) * sizing.usual_headings(self._settings)
            cost = self._settings.cost(views, length)
            numbers = [mark.seq for mark in self._site.keep if not mark.done]
            self._follow_given_order(costs, order, scans.precedence, numbers, cost)
        return scans.network

    def _lay_roadmap(self, stops: int) -> None:
        points = self.problem.places[self.problem.given :]
        spacing, horizon = sizing.roadmap_lengths(self._site, self._settings, stops)
        self.problem.roadmap = WaypointRoadmap(self._site.router, points, spacing, horizon)

    def _search_in_rounds(self, work: float) -> None:
        done = 0.0
        mesh = self._site.mesh
        for each in _ROUNDS:
            if each is _ROUNDS[-1] and self.problem.mesh is not mesh:
                self._leave_the_draft(each.radius)
                self._complete()
            elif each.radius:
                self.problem.add(self._near_stops(each.radius))
            self._serve_doorways()
            if each.radius and self.problem.mesh is mesh:
                self._calibrate()
                self._complete()
            self._searches_in_order = self._settings.has_links and each.is_ordered
            time_share = _ROUNDS_TIME_SHARE * each.share / (1 - _ROUNDS_TIME_SHARE * done)
            begin = _ROUNDS_BEGIN + _ROUNDS_SPAN * done
            done += each.share
            progress = begin, _ROUNDS_BEGIN + _ROUNDS_SPAN * done
            self._search(self._budget(each.share * work, time_share), progress)

    def _firm_up(self) -> None:
        if self.selection.movable:
            self._calibrate()
            search = self._searcher(self._budget(np.inf, _FIRMING_TIME_SHARE), self._monitor)
            search.firm_up()
            self.selection = search.best

    def _steady(self) -> None:
        """A step may lengthen the route, or take it through another doorway."""
        is_free = not (self._most_cost or self._site.doorways or self._is_overdue)
        if self._settings.overlap and is_free:
            steadying = Steadying(self.problem, self._settings, self.selection)
            steadying.run()
            self.selection = steadying.selection

    def twin(self) -> SurveySolver:
        """One that can go on from here, and leaves this one undisturbed."""
        twin = copy.copy(self)
        twin.problem = self.problem.copy()
        twin.watch = lambda _: None
        twin._rng = np.random.default_rng(0)
        twin._deadline = None
        return twin

    def finished_early(self, selection: Selection) -> SurveySolver:
        """A twin that has made a plan of a selection at once."""
        twin = self.twin()
        twin.selection = replace(selection, tour=list(selection.tour))
        if twin.problem.mesh is not self._site.mesh:
            twin._leave_the_draft(_ROUNDS[-1].radius)
            twin._complete()
        twin._searches_in_order = self._settings.has_links  # Its tour is short already.
        network = twin._finish(0, 0)
        if self._most_cost:
            twin.is_capped = twin._trim(self._most_cost, network)
        return twin

    def begin(self) -> None:
        """Choose stops quickly."""
        self._monitor.say(tr("Making a first plan…"))
        self._complete()
        self.selection = without_spare_stops(self.problem, self.selection, self._monitor)

    def run(self) -> None:
        """Choose the stops, if that is wanted, and order them."""
        if not self._settings.add_stops:
            is_numbered = all(mark.done or mark.seq is not None for mark in self._site.keep)
            self._put_in_order(_NUMBERED_KICKS if is_numbered else _JUDGING_KICKS)
            return
        self.begin()
        self.watch(self.selection)
        stops = max(len(self.selection.movable), 1)
        work = sizing.search_work(self._site, stops)
        if self._settings.travel_cost and self.selection.movable:
            self._lay_roadmap(stops)
        self._monitor.say(tr("Searching for fewer stops and a shorter walk…"))
        self._search_in_rounds(work)
        self._firm_up()
        network = self._finish(_MENDING_WORK_SHARE * work)
        if self._most_cost:
            self._cap(_CAPPED_WORK_SHARE * work, network)
        self._steady()
