"""From a site to stops in walking order: a greedy cover, then rounds of simulated annealing.

Early rounds see the area by few samples, and may stop anywhere. Later ones have more samples, and
candidates nearer the stops. The last has every cell, and the verifier's word on what is seen.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.arrays import Indices, Points
from ..base.budget import Budget
from ..base.errors import InputError
from ..base.messages import tr
from ..routing.route import Route
from ..solvers.partial.annealing import CoverAnnealing
from ..solvers.partial.driver import Driver
from ..solvers.partial.greedy import Greedy
from ..solvers.partial.problem import Network, Selection
from . import sizing
from .candidates import Stands
from .problem import TerrainProblem, sampled
from .roadmap import HubRoadmap
from .sight import Viewsheds
from .travel import TerrainTravel
from .verify import TerrainVerifier, Walked
from .walking import Walking

#: The most stops in a plan. A guess at them is refused only if it is so many times higher.
MAX_STOPS = 2000
_GUESSING_LEEWAY = 3
#: For that guess: the samples of the area, the quantile of the views that a stop is taken to have,
#: and a factor for their overlap.
_GUESSING_SAMPLES = 40_000
_WIDE_VIEW_QUANTILE = 0.9
_OVERLAP_FACTOR = 1.2
#: The fewest samples of the area in a round; and those where stops are only judged.
_LEAST_SAMPLES = 4000
_JUDGING_SAMPLES = 1000
_TARGETS_AT_ONCE = 400
#: As shares of the cost of a stop with its leg.
_FIRST_TEMPERATURE = 0.1
_LAST_TEMPERATURE = 0.002

#: Tries at improving a plan with the verifier's figures, the share of the work for each, and how
#: far from the stops their candidates lie, in spacings of the stops.
_SETTLINGS = 6
_SETTLING_WORK_SHARE = 0.01
_SETTLING_RADIUS = 0.1
#: If the coverage is out of reach, a stop must add this share of what the average one does, once
#: the coverage, or at most so much, is seen of what can be.
_WORTHWHILE_SHARE = 0.1
_ENOUGH_PERCENT = 95
#: Before the first round a plan may cost so many times MAX_COST, as the search will save some.
_FIRST_COST_LEEWAY = 1.4

#: The share of a time limit for the solver; and of the time left, for its rounds and for settling.
_SOLVING_TIME_SHARE = 0.9
_ROUNDS_TIME_SHARE = 0.9
_SETTLING_TIME_SHARE = 0.7
#: Kicks per stop in ordering: after adding stops, at the end, and in only judging.
_QUICK_KICKS = 3
_FINAL_KICKS = 10
_JUDGING_KICKS = 30
#: The progress bar: over the roadmap, after the first candidates, and over the search.
_ROADMAP_PROGRESS = 0.02, 0.15
_CANDIDATES_PROGRESS = 0.2
_SEARCH_BEGIN = 0.25
_SEARCH_SPAN = 0.7
#: In place of the node of a terminus that is free.
_ANYWHERE = -1


class _Round(NamedTuple):
    #: Its share of the work.
    share: float
    samples_per_stop: int
    #: How far from the stops fresh candidates are drawn, in spacings of the stops.
    radius: float


_ROUNDS = (
    _Round(0.4, 200, 0.5),
    _Round(0.22, 300, 0.5),
    _Round(0.2, 500, 0.4),
    _Round(0.12, 1200, 0.2),
)


def too_many_stops() -> InputError:
    """The refusal."""
    return InputError(
        tr(
            "This would take over {count} stops. Give a smaller AREA, a longer MAX_RANGE, a lower "
            "COVERAGE, or a MAX_COST.",
            count=MAX_STOPS,
        )
    )


class TerrainSolver(Driver):
    """Leaves the ``stops``, as cells in walking order, and what each has ``seen``."""

    problem: TerrainProblem

    def __init__(self, walking: Walking, verifier: TerrainVerifier, began: float) -> None:
        """``began`` is the monotonic time from which a time limit counts."""
        self._walking = walking
        self._verifier = verifier
        site = walking.site
        self._site = site
        self._settings = site.settings
        seconds = _SOLVING_TIME_SHARE * site.settings.time_limit
        super().__init__(site.settings.seed, began, seconds, site.settings.max_cost, site.monitor)
        tiles = sizing.tile_count(site.settings)
        roadmap = HubRoadmap(walking, self._monitor.part(*_ROADMAP_PROGRESS), tiles)
        self._sight = Viewsheds(site.surface, site.settings, self._monitor)
        self._affordable = sizing.ViewshedCounts(site.settings, self._sight.cells_in_range)
        self._stands = Stands(walking, self._sight, self._rng)
        self._travel = TerrainTravel(walking, roadmap)
        self.stops = list(site.kept)
        self.seen = dict[int, Indices]()
        #: The cells to be seen; fewer are aimed at if so many are out of reach.
        self.needed = math.ceil(len(site.targets) * site.settings.coverage / 100 - 1e-6)
        self._aim = float(self.needed)
        #: The share of the area that some place to stop sees, if that falls short.
        self.seeable: float | None = None
        #: The estimated cost to keep to, once MAX_COST has cut the plan short.
        self.cap: float | None = None
        self._multiplier: float | None = None

    @property
    def selection(self) -> Selection:
        """The stops, as nodes of the present problem."""
        return self.problem.selection(self.stops)

    @selection.setter
    def selection(self, selection: Selection) -> None:
        self._adopt(selection.visited)

    def walk(self) -> tuple[Points, Indices, Walked]:
        """The route's vertices, which of them are the stops, and the verifier's figures."""
        walking = self._walking
        route = Route(
            tuple(self.stops), *(_ANYWHERE if at is None else at for at in walking.termini)
        )
        route = route.pinned([_ANYWHERE])
        if set(route.places) <= {_ANYWHERE}:  # With nothing left to do, it stays at a done stop.
            route = Route((), next(iter(self._site.done)))
        line, stops = self._travel.line(route)
        walked = self._verifier.walk(line, walking.paths, self._site.barriers, route.is_closed)
        return line, stops, walked

    def _true_cost(self) -> float:
        walk = self.walk()[2].cost[-1] if self.stops else 0
        return float(walk + self._settings.view_cost * len(self.stops))

    def _pose(self, samples: float, candidates: Indices) -> None:
        """Go on with a new problem, and the same stops."""
        self.problem = TerrainProblem(
            self._walking, self._travel, self._sight, sampled(self._walking, samples, self._rng)
        )
        self.problem.add(np.r_[np.array(self.stops, int), candidates])
        self.problem.correct({cell: self.seen[cell] for cell in self.stops if cell in self.seen})
        self.problem.allow(len(self._site.targets) - self._aim)

    def _first_candidates(self) -> tuple[int, Indices]:
        """A guess at the number of stops; and lookouts, and other places, all over."""
        stands = self._stands
        samples = sampled(self._walking, _GUESSING_SAMPLES, self._rng)
        probes = stands.spread(self._affordable.probes)
        wide = np.quantile(stands.views(probes, samples), _WIDE_VIEW_QUANTILE)
        stops = _OVERLAP_FACTOR * self._aim / max(float(wide), 1)
        if stops > _GUESSING_LEEWAY * MAX_STOPS and wide and not self._settings.max_cost:
            raise too_many_stops()
        stops = int(min(stops, MAX_STOPS)) + 1
        screened = stands.spread(self._affordable.screened(stops))
        count = min(sizing.lookout_count(stops), len(screened))
        lookouts = stands.lookouts(screened, stands.views(screened, samples), count)
        return stops, np.r_[lookouts, stands.spread(count // 2 + 1)]

    def _near_stops(self, radius: float, each: int) -> Indices:
        spacing = math.sqrt(self._aim / max(len(self.stops), 1))
        spacing = max(spacing, self._affordable.least_spacing)
        return self._stands.near(self._walking.places[self.stops], radius * spacing, each)

    def _adopt(self, nodes: list[int]) -> None:
        self.stops = self.problem.nodes[nodes].tolist()

    def _put_in_order(self, kicks_per_stop: int) -> None:
        """Shorten the tour, but keep the order that the user gave if that costs little more."""
        self._shorten(kicks_per_stop)
        if self._walking.termini == [None, None]:  # Either way round it is as long, so go downhill.
            heights = self._site.surface.heights.flat[self.stops]
            self.stops = self.stops[:: 1 if not self.stops or heights[0] >= heights[-1] else -1]
        if len(self._site.kept) > 1:
            route = self.selection.route
            costs = self._costs(route.places)
            precedence = Network(route.stops).precedence(route, ())
            numbers = [stop.seq for stop in self._site.kept.values()]
            order = list(range(len(costs)))
            self._follow_given_order(costs, order, precedence, numbers, self._true_cost())

    def _find_seers(self) -> float:
        """Add candidates until they could meet the aim between them. Return what they see."""
        problem = self.problem
        tries = self._affordable.seekers
        while True:
            missed = problem.sees.counts() == 0
            seeable = float(problem.sizes[~missed].sum())
            untried = problem.elements[missed & self._stands.is_untried[problem.elements]]
            if seeable >= self._aim or not len(untried) or tries <= 0:
                return seeable
            targets = self._rng.permutation(untried)[: min(_TARGETS_AT_ONCE, tries)]
            tries -= len(targets)
            problem.add(self._stands.seers(targets))

    def _worthwhile(self, stops: list[int], first: int, seeable: float) -> list[int]:
        """Those up to the first that adds next to nothing; and lower the aim to what they see."""
        problem = self.problem
        totals = [0.0]
        unseen = problem.sizes.copy()
        for rank, stop in enumerate(stops):
            elements = problem.sees.elements(stop)
            gain = unseen[elements].sum()
            unseen[elements] = 0
            is_enough = totals[-1] >= seeable * min(self._settings.coverage, _ENOUGH_PERCENT) / 100
            if rank >= first and is_enough and gain * rank < _WORTHWHILE_SHARE * totals[-1]:
                break
            totals.append(totals[-1] + gain)
        self._aim = totals[-1]
        self.seeable = seeable / len(self._site.targets)
        problem.allow(len(self._site.targets) - self._aim)
        return stops[: len(totals) - 1]

    def _complete(self) -> None:
        """Add stops until the aim is met, or lower it."""
        seeable = self._find_seers()
        selection = self.selection
        given = len(selection.stops)
        most = self._settings.max_cost
        affordable = (
            2 * most / self._settings.view_cost if most and self._settings.view_cost else np.inf
        )
        greedy = Greedy(self.problem, selection.stops, Budget(0), self._monitor)
        greedy.cover(min(MAX_STOPS + 1, given + affordable))
        stops = greedy.stops
        if seeable < self._aim:
            stops = self._worthwhile(stops, given, seeable)
        if len(stops) > MAX_STOPS and not most:
            raise too_many_stops()
        self._adopt(selection.visited + stops[given:])
        if len(stops) > given:
            self._shorten(_QUICK_KICKS)

    def _estimate(self) -> float:
        route = self.selection.route
        table = self._costs(route.places)
        walk = table.diagonal(1).sum() + table[-1:, :1].sum() * route.is_closed
        return float(self.problem.travel_cost * walk + self.problem.view_cost * len(self.stops))

    def _keep_within(self, most: float) -> None:
        """If the plan costs more, cut it down to MAX_COST."""
        cost = self._true_cost() if most else 0
        if cost <= most and self.cap is None:
            return
        # Estimates are a little high, so the cap on them is too.
        self.cap = self._settings.max_cost * max(self._estimate() / (cost or 1), 1)
        self._trim(self.cap)
        if not self.stops:
            problem = self.problem
            nodes = np.arange(len(self.problem.nodes))
            walks = problem.walks(nodes, Budget(0))
            termini = len(self._walking.termini)
            by_way_of = walks(0) + walks(termini - 1) if termini else 0
            is_near = problem.allowed & (
                problem.view_cost + problem.travel_cost * by_way_of <= self.cap
            )
            views = problem.sees.differences() @ np.r_[0, np.cumsum(problem.sizes)] * is_near
            self._adopt([int(views.argmax())] if views.any() else [])

    def _search(self, budget: Budget, stage: tuple[float, float]) -> None:
        """``stage`` is its stretch of the whole search."""
        selection = self.selection
        if selection.movable:
            monitor = self._monitor.part(*(_SEARCH_BEGIN + _SEARCH_SPAN * each for each in stage))
            search = CoverAnnealing(
                self.problem,
                selection,
                self._rng,
                budget,
                monitor,
                self._multiplier,
                self.cap or np.inf,
            )
            cooling = _LAST_TEMPERATURE / _FIRST_TEMPERATURE
            search.run(*(_FIRST_TEMPERATURE * cooling**each for each in stage))
            self._multiplier = search.multiplier
            self._adopt(search.best.visited)

    def verified(self) -> int:
        """How many targets the stops truly see."""
        cells = [*self.stops, *self._site.done]
        targets = self._site.targets
        for cell in cells:
            if cell not in self.seen:
                self.seen[cell] = self._verifier.seen(cell, targets).astype(np.int32)
        is_seen = np.zeros(self._site.has_data.size, bool)
        for cell in cells:
            is_seen[self.seen[cell]] = True
        return int(is_seen.sum())

    def _corrected(self) -> int:
        count = self.verified()
        self.problem.correct({cell: self.seen[cell] for cell in (*self.stops, *self._site.done)})
        return count

    def _settle(self, work: float, done: float) -> None:
        """Search on with every cell, and end with the best plan that the verifier accepts."""
        self.verified()
        runs = sum(np.count_nonzero(np.diff(self.seen[cell]) > 1) + 1 for cell in self.stops)
        self._pose(np.inf, self._near_stops(_SETTLING_RADIUS, sizing.final_per_stop(runs)))
        best = np.inf, self.stops
        for left in range(_SETTLINGS, -1, -1):
            while (
                self._corrected() < self._aim
                and self.cap is None
                and (not left or best[0] == np.inf)
            ):
                before = self.stops
                aim = self._aim
                self._complete()
                if (self.stops, self._aim) == (before, aim):
                    break
            if self.cap is not None or self._corrected() >= self._aim:
                value = -self._corrected() if self.cap else self._estimate()
                best = min(best, (value, self.stops))
            if self._is_overdue and best[0] < np.inf:
                break
            if left:
                stage = (
                    1 - (1 - done) * left / _SETTLINGS,
                    1 - (1 - done) * (left - 1) / _SETTLINGS,
                )
                budget = self._budget(_SETTLING_WORK_SHARE * work, _SETTLING_TIME_SHARE / left)
                self._search(budget, stage)
        self.stops = best[1] if best[0] < np.inf else self.stops

    def _choose(self) -> None:
        self._monitor.say(tr("Looking for places with a wide view…"))
        guess, candidates = self._first_candidates()
        self._monitor.report(_CANDIDATES_PROGRESS)
        self._pose(max(_ROUNDS[0].samples_per_stop * guess, _LEAST_SAMPLES), candidates)
        self._complete()
        done = 0.0
        most = self._settings.max_cost
        work = sizing.search_work(len(self.stops))
        self._monitor.say(tr("Searching for fewer stops and a shorter walk…"))
        for rank, (share, samples, radius) in enumerate(_ROUNDS):
            self._keep_within(most * (1 if rank else _FIRST_COST_LEEWAY))
            if rank:
                each = self._affordable.fresh_per_stop(work, len(self.stops))
                others = self._rng.permutation(candidates)[: len(candidates) // rank**2]
                self._pose(
                    max(samples * len(self.stops), _LEAST_SAMPLES),
                    np.r_[self._near_stops(radius, each), others],
                )
            budget = self._budget(share * work, _ROUNDS_TIME_SHARE * share / (1 - done))
            self._search(budget, (done, done + share))
            done += share
        self._monitor.say(tr("Checking what each stop sees…"))
        self._settle(work, done)
        self._put_in_order(_FINAL_KICKS)
        while most and (excess := self._true_cost() - most) > 0:
            self.cap = self._estimate() - excess
            if not self._trim(self.cap):
                break

    def run(self) -> None:
        """Choose the stops, if that is wanted, and order them."""
        if self._settings.add_stops and len(self._stands.cells):
            self._choose()
        else:
            self.seeable = 0.0 if self._settings.add_stops else None
            self._pose(_JUDGING_SAMPLES, np.zeros(0, int))
            self._put_in_order(_JUDGING_KICKS)
