"""From a site to stops in walking order, within the work or time allowed."""

from __future__ import annotations

import math
import time
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import LineString

from ..base.arrays import Floats, Points
from ..base.budget import Budget
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..routing.local_search import nearest_neighbour, shorten
from ..solvers.partial.greedy import Greedy
from ..solvers.partial.ordered_search import OrderedSwapSearch
from ..solvers.partial.problem import Network, Selection
from ..solvers.partial.search import SwapSearch
from ..solvers.partial.trim import trimmed
from .candidates import around, spread
from .judge import Verdict
from .order import walking_order
from .problem import SurveyProblem
from .raster import Raster
from .roadmap import WaypointRoadmap
from .site import SurveySite

#: Nominal seconds of search: in all, per wall of the draft, and per stop at least and at most.
_BASE_WORK = 1.5
_WALL_WORK = 0.019
_LEAST_STOP_WORK = 0.025
_MOST_STOP_WORK = 0.3
#: Candidates: in all, per wall of the draft, and per square of the range's side.
_BASE_POINTS = 4000
_WALL_POINTS = 80
_OPEN_POINTS = 80
_MOST_POINTS = 400_000
#: The rounds of the search: each one's share of the work, and how far from the stops fresh
#: candidates are drawn before it, as a share of the first candidates' spacing.
_ROUNDS = ((0.5, 0.0), (0.3, 1.0), (0.2, 0.4))
#: Earlier rounds only keep the stops in one network, which leaves more ways to save one.
_FIRST_ORDERED_ROUND = 2
_FRESH = 40
_REPAIRS = 8
_MOST_BREAKS = 40


class SurveySolver:
    """Leaves a ``problem`` on the floor's own mesh, and a ``selection`` of its nodes."""

    def __init__(self, site: SurveySite, settings: SurveySettings, began: float) -> None:
        """``began`` is the monotonic time from which a time limit counts."""
        self._site = site
        self._settings = settings
        self._monitor = site.monitor
        self._rng = np.random.default_rng(int(settings.seed))
        self._end = began + 0.8 * settings.time_limit if settings.time_limit else None
        self._prices: Floats | None = None
        #: Whether MAX_COST cut the plan short.
        self.is_capped = False
        #: Whether stops to keep have lost the order of their numbers.
        self.is_renumbered = False
        self._searches_in_order = False
        walls = len(site.draft.xy)
        reach = site.limits.max_range or site.mesh.diameter
        reach = min(reach, 1.5 * settings.max_spacing or reach)
        squares = site.room.area / reach**2
        self._raster = self._cells(walls / 12 + squares / 2 + 1) if settings.sees_area else None
        # What a point sees of the area takes many times longer to table than its walls.
        count = (
            _BASE_POINTS
            + _WALL_POINTS * walls / (9 if self._raster else 1)
            + _OPEN_POINTS * squares
        )
        count = min(count, _MOST_POINTS, 400 + 3000 * (settings.time_limit or np.inf))
        points = spread(site, int(count), self._rng)
        self._spacing = math.sqrt(site.room.area / max(len(points), 1))
        mesh = site.draft if settings.add_stops else site.mesh
        self.problem = SurveyProblem(site, settings, mesh, points, self._raster, self._rng)
        first = int(site.start is not None)
        waiting = sum(not mark.done for mark in site.keep)
        self.selection = Selection(
            tour=list(range(first + waiting)),
            start=0 if first else None,
            kept=frozenset(range(first, first + waiting)),
            done=tuple(range(first + waiting, self.problem.given)),
        )
        self._monitor.report(0.15)

    def _cells(self, stops: float) -> Raster:
        """So fine that what one stop may leave unseen is several cells."""
        each = np.clip(400 / max(100 - self._settings.coverage, 1e-3), 600, 4000)
        area = self._site.open_area
        return Raster(area, math.sqrt(area.area / np.clip(stops * each, 20_000, 2_500_000)))

    def _budget(self, work: float, share: float) -> Budget:
        """So much work or, under a time limit, that share of the time left."""
        now = time.monotonic()
        return Budget(work, None if self._end is None else now + share * (self._end - now))

    def _order(self, kicks: int) -> None:
        """Shorten the tour by true distances; afresh if that is better."""
        tour = np.array(self.selection.tour, int)
        if len(tour) > 3:
            table = self.problem.walk_table(tour, Budget(0))
            firsts = list(range(len(tour))), nearest_neighbour(table)
            order = min(firsts, key=lambda order: table[order, np.roll(order, 1)].sum())
            order = shorten(table, order, kicks * len(tour), self._rng, self._monitor)
            self.selection = replace(self.selection, tour=tour[order].tolist())

    def _across_breaks(self, groups: list[list[int]]) -> Points:
        """Close candidates along the walk from each smaller group to the nearest other stop."""
        problem = self.problem
        router = self._site.router
        found = []
        for group in sorted(groups, key=len)[:-1][:_MOST_BREAKS]:
            others = np.array([stop for each in groups if each is not group for stop in each])
            ours = problem.anchors(np.array(group))
            theirs = problem.anchors(others)
            apart, nearest = cKDTree(theirs).query(ours)
            ends = np.array([ours[apart.argmin()], theirs[nearest[apart.argmin()]]])
            walk = LineString(router.path(*router.places(ends)).points)
            found.append(shapely.line_interpolate_point(walk, np.linspace(0, walk.length, 60)))
        marks = shapely.get_coordinates(np.concatenate(found))
        return np.concatenate([around(self._site, marks, r, 3, self._rng) for r in (0.1, 0.5)])

    def _complete(self) -> None:
        """Add stops until the demands are met, and the groups joined."""
        greedy = Greedy(self.problem, self.selection.stops, Budget(0), self._monitor)
        greedy.cover()
        if len(groups := greedy.join()) > 1:
            self.problem.add(self._across_breaks(groups))
            greedy = Greedy(self.problem, greedy.stops, Budget(0), self._monitor)
            greedy.join()
        added = greedy.stops[len(self.selection.stops) :]
        if added:
            self.selection = replace(self.selection, tour=self.selection.tour + added)
            self._order(2)

    def _searcher(self, budget: Budget, monitor: Monitor) -> SwapSearch:
        most = self._settings.max_cost if self.is_capped else np.inf
        kind = OrderedSwapSearch if self._searches_in_order else SwapSearch
        return kind(self.problem, self.selection, self._rng, budget, monitor, self._prices, most)

    def _search(
        self, budget: Budget, progress: tuple[float, float], adds_stops: bool = True
    ) -> None:
        if self.selection.movable:
            search = self._searcher(budget, self._monitor.part(*progress))
            search.run(progress, adds_stops)
            self.selection = search.best
            self._prices = search.unseen_prices

    def _near_stops(self, radius: float) -> Points:
        stops = self.problem.places[self.selection.movable]
        return around(self._site, stops, radius * self._spacing, _FRESH, self._rng)

    def _leave_the_draft(self) -> None:
        """Go on with the true floor, the stops found, and fewer other candidates."""
        old = self.problem
        movable = self.selection.movable
        others = self._rng.permutation(old.places[old.given :])[: 10 * len(movable) + 100]
        points = np.r_[old.places[movable], self._near_stops(0.4)[::2], others]
        self.problem = SurveyProblem(
            self._site, self._settings, self._site.mesh, points, self._raster, self._rng
        )
        self.problem.roadmap = old.roadmap
        place = {node: old.given + i for i, node in enumerate(movable)}
        self.selection = replace(
            self.selection, tour=[place.get(n, n) for n in self.selection.tour]
        )

    def _calibrate(self, safety: float) -> Verdict:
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
        for attempt in range(_REPAIRS):
            verdict = self._calibrate(0.01 * 1.5**attempt)
            short = [kind for kind in verdict.sizes if verdict.spare(kind) < 0]
            if not short and verdict.gap_holds and (is_joined or verdict.group_count == 1):
                return
            spent = [kind for kind in short if not self.problem.demand(kind).allowance]
            if "walls" in spent:
                self.problem.require_walls(*verdict.missed)
            if "area" in spent:
                self.problem.require_area(verdict.unseen_area)
            if short and not spent and attempt < 2:  # Moving stops is cheaper than adding any.
                self._search(self._budget(work, 0.3), (0.88, 0.88), adds_stops=False)
                continue
            self._complete()
            is_joined = True

    def _cap(self, work: float, network: Network) -> None:
        """If the plan costs too much, see what MAX_COST buys."""
        self._trim(network)
        if self.is_capped:
            self._search(self._budget(work, 0.7), (0.88, 0.9))
            self._trim(self._put_in_order(10))
            if not self.selection.movable:
                self._put_in_order(10)

    def _trim(self, network: Network) -> None:
        most = self._settings.max_cost
        cut = trimmed(self.problem, self.selection, most, Budget(0), self._monitor, network)
        self.is_capped |= len(cut.tour) < len(self.selection.tour)
        self.selection = cut

    def _put_in_order(self, kicks: int) -> Network:
        """Give the stops their final order, and return their true links."""
        if not self._searches_in_order:
            self._order(kicks)
        if self._end is not None and time.monotonic() > self._end:
            kicks = 0
        found = walking_order(self.problem, self._settings, self.selection, kicks, self._rng)
        self.selection = found.selection
        self.is_renumbered = found.is_renumbered
        return found.network

    def _work(self, stops: int) -> float:
        """In proportion to the walls, within what so many stops can use."""
        work = max(_BASE_WORK + _WALL_WORK * len(self._site.draft.xy), _LEAST_STOP_WORK * stops)
        return min(work, _MOST_STOP_WORK * stops * min(stops / 6, 1))

    def _lay_roadmap(self, stops: int) -> None:
        """Waypoints are closer where walking counts for more."""
        problem = self.problem
        leg = math.sqrt(self._site.room.area / stops)
        spacing = leg * (0.3 if problem.view_cost > 5 * leg * problem.travel_cost else 0.15)
        points = problem.places[problem.given :]
        problem.roadmap = WaypointRoadmap(self._site.router, points, spacing, 7 * leg)

    def _search_in_rounds(self, work: float) -> None:
        done = 0.0
        mesh = self._site.mesh
        for rank, (share, radius) in enumerate(_ROUNDS):
            if rank == len(_ROUNDS) - 1 and self.problem.mesh is not mesh:
                self._leave_the_draft()
                self._complete()
            elif radius:
                self.problem.add(self._near_stops(radius))
            if radius and self.problem.mesh is mesh:
                self._calibrate(0.01)
            self._searches_in_order = self._settings.has_links and rank >= _FIRST_ORDERED_ROUND
            budget = self._budget(share * work, 0.8 * share / (1 - 0.8 * done))
            self._search(budget, (0.2 + 0.65 * done, 0.2 + 0.65 * (done + share)))
            done += share

    def _firm_up(self) -> None:
        if self.selection.movable:
            self._calibrate(0.01)
            search = self._searcher(self._budget(np.inf, 0.5), self._monitor)
            search.firm_up()
            self.selection = search.best

    def run(self) -> None:
        """Choose the stops, if that is wanted, and order them."""
        if not self._settings.add_stops:
            self._put_in_order(30)
            return
        self._monitor.say(tr("Making a first plan…"))
        self._complete()
        stops = max(len(self.selection.movable), 1)
        work = self._work(stops)
        if self._settings.travel_cost and self.selection.movable:
            self._lay_roadmap(stops)
        self._monitor.say(tr("Searching for fewer stops and a shorter walk…"))
        self._search_in_rounds(work)
        self._firm_up()
        self._mend(0.05 * work)
        network = self._put_in_order(6)
        if self._settings.max_cost:
            self._cap(0.4 * work, network)
