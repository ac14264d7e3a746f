"""From a site to stops in walking order, within the work or time allowed.

Early rounds see the area by few samples, and may stop anywhere. Later ones have more samples, and
candidates nearer the stops. The last has every cell, and the verifier's word on what is seen.
"""

from __future__ import annotations

import math
import time
from dataclasses import replace

import numpy as np

from ..base import work_of
from ..base.arrays import Indices
from ..base.budget import Budget
from ..base.errors import InputError
from ..base.messages import tr
from ..routing.given_order import GivenOrder
from ..routing.local_search import nearest_neighbour, shorten
from ..routing.precedence import Precedence
from ..solvers.partial.annealing import CoverAnnealing
from ..solvers.partial.greedy import Greedy
from ..solvers.partial.trim import trimmed
from .candidates import Stands
from .problem import TerrainProblem, sampled
from .roadmap import HubRoadmap
from .route import Routes
from .sight import Viewsheds
from .verify import TerrainVerifier
from .walking import Walking

#: The most stops in a plan.
MAX_STOPS = 2000
#: Nominal seconds of search: for each stop, at most, and at most for a plan of up to 100 stops.
_STOP_WORK = 1.6
_MOST_WORK = 200.0
_USUAL_WORK = 42.0
#: The rounds: the share of the work, the samples for each stop, and how far from the stops fresh
#: candidates are drawn, as a share of the stops' spacing.
_ROUNDS = ((0.4, 200, 0.5), (0.22, 300, 0.5), (0.2, 500, 0.4), (0.12, 1200, 0.2))
#: The first and the last heat of the annealing.
_HOT = 0.1
_COLD = 0.002
#: Tries at improving a plan with the verifier's figures, and the share of the work for each.
_SETTLINGS = 6
_SETTLING_SHARE = 0.01
#: If the coverage is out of reach, a stop must add this share of what the average one does.
_WORTHWHILE = 0.1
#: The most runs of cells in the table of candidates.
_MOST_RUNS = 8_000_000


def too_many_stops() -> InputError:
    """The refusal."""
    return InputError(
        tr(
            "This would take over {count} stops. Give a smaller AREA, a longer MAX_RANGE, a lower "
            "COVERAGE, or a MAX_COST.",
            count=MAX_STOPS,
        )
    )


class TerrainSolver:
    """Leaves the ``stops``, as cells in walking order, and what each has ``seen``."""

    def __init__(self, walking: Walking, verifier: TerrainVerifier, began: float) -> None:
        """``began`` is the monotonic time from which a time limit counts."""
        self._walking = walking
        self._verifier = verifier
        site = walking.site
        self._site = site
        self._settings = site.settings
        self._monitor = site.monitor
        self._rng = np.random.default_rng(int(site.settings.seed))
        limit = site.settings.time_limit
        self._end = began + 0.9 * limit if limit else None
        tiles = min(600, 20 + 30 * (limit or np.inf))
        self._roadmap = HubRoadmap(walking, self._monitor.part(0.02, 0.15), int(tiles))
        self._sight = Viewsheds(site.surface, site.settings, self._monitor)
        self._stands = Stands(walking, self._sight, self._rng)
        self.routes = Routes(walking, self._roadmap, verifier)
        self.stops = list(site.kept)
        self.seen = dict[int, Indices]()
        #: The cells to be seen; fewer are aimed at if so many are out of reach.
        self.needed = math.ceil(len(site.targets) * site.settings.coverage / 100 - 1e-6)
        self._aim = float(self.needed)
        #: The share of the area that some place to stop sees, if that falls short.
        self.seeable: float | None = None
        #: The estimated cost to keep to, once MAX_COST has cut the plan short.
        self.cap: float | None = None
        #: Whether stops to keep have lost the order of their numbers.
        self.is_renumbered = False
        self._price: float | None = None

    def _budget(self, work: float, share: float) -> Budget:
        """So much work or, under a time limit, that share of the time left."""
        now = time.monotonic()
        return Budget(work, None if self._end is None else now + share * (self._end - now))

    def _viewsheds(self, work: float) -> int:
        """How many so much work buys, or a tenth of a time limit."""
        work = min(work, 0.1 * self._settings.time_limit or np.inf)
        return int(work / work_of.viewshed(self._sight.cells_in_range)) + 50

    def _pose(self, samples: float, candidates: Indices) -> None:
        """Go on with a new problem, and the same stops."""
        self._problem = TerrainProblem(
            self._walking, self._roadmap, self._sight, sampled(self._walking, samples, self._rng)
        )
        self._problem.add(np.r_[np.array(self.stops, int), candidates])
        self._problem.correct({cell: self.seen[cell] for cell in self.stops if cell in self.seen})
        self._problem.allow(len(self._site.targets) - self._aim)

    def _first_candidates(self) -> tuple[int, Indices]:
        """A guess at the number of stops; and lookouts, and other places, all over."""
        stands = self._stands
        samples = sampled(self._walking, 40_000, self._rng)
        wide = np.quantile(stands.views(stands.spread(min(300, self._viewsheds(1))), samples), 0.9)
        stops = 1.2 * self._aim / max(float(wide), 1)
        if stops > 3 * MAX_STOPS and wide and not self._settings.max_cost:
            raise too_many_stops()
        stops = int(min(stops, MAX_STOPS)) + 1
        screened = stands.spread(min(self._viewsheds(min(4 + 0.1 * stops, 40)), 4000 + 600 * stops))
        count = min(1000 + 40 * stops, len(screened))
        lookouts = stands.lookouts(screened, stands.views(screened, samples), count)
        return stops, np.r_[lookouts, stands.spread(count // 2 + 1)]

    def _near_stops(self, radius: float, each: int) -> Indices:
        spacing = math.sqrt(self._aim / len(self.stops or [0]))
        spacing = max(spacing, math.sqrt(self._sight.cells_in_range) / 6)
        return self._stands.near(self._walking.places[self.stops], radius * spacing, each)

    def _adopt(self, nodes: list[int]) -> None:
        self.stops = self._problem.nodes[nodes].tolist()

    def _order(self, kicks: int) -> None:
        """Shorten the tour; afresh if that is better."""
        selection = self._problem.selection(self.stops)
        tour = np.array(selection.tour, int)
        if len(tour) > 3:
            table = self._problem.walk_table(tour, Budget(0))
            firsts = list(range(len(tour))), nearest_neighbour(table)
            order = min(firsts, key=lambda order: table[order, np.roll(order, 1)].sum())
            order = shorten(table, order, kicks * len(tour), self._rng, self._monitor)
            self._adopt(replace(selection, tour=tour[order].tolist()).visited)

    def _follow_given_order(self) -> None:
        """Visit the stops to keep in the order of their numbers, if that costs little more."""
        if len(self._site.kept) < 2:
            return
        selection = self._problem.selection(self.stops)
        tour = np.array(selection.tour, int)
        table = self._problem.walk_table(tour, Budget(0))
        has_start = selection.start is not None
        kept = [has_start + self.stops.index(cell) for cell in self._site.kept]
        numbers = [stop.seq for stop in self._site.kept.values()]
        most_cost = 0 if selection.movable else self._settings.max_cost
        cost = self.routes.cost(self.stops)
        given = GivenOrder.of(kept, numbers, cost, self._problem.travel_cost, most_cost)
        best = list(range(len(tour)))
        free = Precedence.of(len(tour))
        order = given.tour(table, best, has_start, free, self._rng, self._monitor)
        self.is_renumbered = given.is_broken_by(order)
        self._adopt(replace(selection, tour=tour[order].tolist()).visited)

    def _find_seers(self) -> float:
        """Add candidates until they could meet the aim between them. Return what they see."""
        problem = self._problem
        tries = self._viewsheds(10)
        while True:
            missed = problem.sees.counts() == 0
            seeable = float(problem.sizes[~missed].sum())
            untried = problem.elements[missed & self._stands.is_untried[problem.elements]]
            if seeable >= self._aim or not len(untried) or tries <= 0:
                return seeable
            targets = self._rng.permutation(untried)[: min(400, tries)]
            tries -= len(targets)
            problem.add(self._stands.seers(targets))

    def _worthwhile(self, stops: list[int], first: int, seeable: float) -> list[int]:
        """Those up to the first that adds next to nothing; and lower the aim to what they see."""
        problem = self._problem
        totals = [0.0]
        unseen = problem.sizes.copy()
        for rank, stop in enumerate(stops):
            elements = problem.sees.elements(stop)
            gain = unseen[elements].sum()
            unseen[elements] = 0
            is_enough = totals[-1] >= seeable * min(self._settings.coverage, 95) / 100
            if rank >= first and is_enough and gain * rank < _WORTHWHILE * totals[-1]:
                break
            totals.append(totals[-1] + gain)
        self._aim = totals[-1]
        self.seeable = seeable / len(self._site.targets)
        problem.allow(len(self._site.targets) - self._aim)
        return stops[: len(totals) - 1]

    def _complete(self) -> None:
        """Add stops until the aim is met, or lower it."""
        seeable = self._find_seers()
        selection = self._problem.selection(self.stops)
        given = len(selection.stops)
        most = self._settings.max_cost
        affordable = (
            2 * most / self._settings.view_cost if most and self._settings.view_cost else np.inf
        )
        greedy = Greedy(self._problem, selection.stops, Budget(0), self._monitor)
        greedy.cover(min(MAX_STOPS + 1, given + affordable))
        stops = greedy.stops
        if seeable < self._aim:
            stops = self._worthwhile(stops, given, seeable)
        if len(stops) > MAX_STOPS and not most:
            raise too_many_stops()
        self._adopt(selection.visited + stops[given:])
        if len(stops) > given:
            self._order(3)

    def _estimate(self) -> float:
        tour = np.array(self._problem.selection(self.stops).tour, int)
        table = self._problem.walk_table(tour, Budget(0))
        walk = table.diagonal(1).sum() + table[-1:, :1].sum()
        return float(self._problem.travel_cost * walk + self._problem.view_cost * len(self.stops))

    def _keep_within(self, most: float) -> None:
        """If the plan costs more, cut it down to MAX_COST."""
        cost = self.routes.cost(self.stops) if most else 0
        if cost <= most and self.cap is None:
            return
        # Estimates are a little high, so the cap on them is too.
        self.cap = self._settings.max_cost * max(self._estimate() / (cost or 1), 1)
        self._trim(self.cap)
        if not self.stops:
            problem = self._problem
            nodes = np.arange(len(self._problem.nodes))
            away = problem.walks(nodes, Budget(0))(0) * (self._walking.start is not None)
            is_near = problem.allowed & (
                problem.view_cost + 2 * problem.travel_cost * away <= self.cap
            )
            views = problem.sees.differences() @ np.r_[0, np.cumsum(problem.sizes)] * is_near
            self._adopt([int(views.argmax())] if views.any() else [])

    def _trim(self, most: float) -> None:
        if self.stops:
            selection = self._problem.selection(self.stops)
            self._adopt(trimmed(self._problem, selection, most, Budget(0), self._monitor).visited)

    def _search(self, budget: Budget, stage: tuple[float, float]) -> None:
        """``stage`` is its stretch of the whole search."""
        selection = self._problem.selection(self.stops)
        if selection.movable:
            monitor = self._monitor.part(*(0.25 + 0.7 * each for each in stage))
            search = CoverAnnealing(
                self._problem,
                selection,
                self._rng,
                budget,
                monitor,
                self._price,
                self.cap or np.inf,
            )
            search.run(*(_HOT * (_COLD / _HOT) ** each for each in stage))
            self._price = search.price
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
        self._problem.correct({cell: self.seen[cell] for cell in (*self.stops, *self._site.done)})
        return count

    def _settle(self, work: float, done: float) -> None:
        """Search on with every cell, and end with the best plan that the verifier accepts."""
        self.verified()
        runs = sum(np.count_nonzero(np.diff(self.seen[cell]) > 1) + 1 for cell in self.stops)
        self._pose(np.inf, self._near_stops(0.1, int(min(60, _MOST_RUNS / (runs + 1) + 2))))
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
            if self._end is not None and time.monotonic() > self._end and best[0] < np.inf:
                break
            if left:
                stage = (
                    1 - (1 - done) * left / _SETTLINGS,
                    1 - (1 - done) * (left - 1) / _SETTLINGS,
                )
                self._search(self._budget(_SETTLING_SHARE * work, 0.7 / left), stage)
        self.stops = best[1] if best[0] < np.inf else self.stops

    def _choose(self) -> None:
        self._monitor.say(tr("Looking for places with a wide view…"))
        guess, candidates = self._first_candidates()
        self._monitor.report(0.2)
        self._pose(max(_ROUNDS[0][1] * guess, 4000), candidates)
        self._complete()
        count = len(self.stops)
        done = 0.0
        most = self._settings.max_cost
        work = min(
            _STOP_WORK * count * min(count / 8, 1),
            _USUAL_WORK * max(count / 100, 1) ** 1.4,
            _MOST_WORK,
        )
        self._monitor.say(tr("Searching for fewer stops and a shorter walk…"))
        for rank, (share, samples, radius) in enumerate(_ROUNDS):
            self._keep_within(most * (1 if rank else 1.4))
            if rank:
                each = int(np.clip(self._viewsheds(0.05 * work) / len(self.stops or [0]), 20, 200))
                others = self._rng.permutation(candidates)[: len(candidates) // rank**2]
                self._pose(
                    max(samples * len(self.stops), 4000),
                    np.r_[self._near_stops(radius, each), others],
                )
            self._search(self._budget(share * work, 0.9 * share / (1 - done)), (done, done + share))
            done += share
        self._monitor.say(tr("Checking what each stop sees…"))
        self._settle(work, done)
        self._order(10)
        self._follow_given_order()
        while most and (excess := self.routes.cost(self.stops) - most) > 0:
            before = self.stops
            self.cap = self._estimate() - excess
            self._trim(self.cap)
            if len(self.stops) == len(before):
                break

    def run(self) -> None:
        """Choose the stops, if that is wanted, and order them."""
        if self._settings.add_stops and len(self._stands.cells):
            self._choose()
        else:
            self.seeable = 0.0 if self._settings.add_stops else None
            self._pose(1000, np.zeros(0, int))
            self._order(30)
            self._follow_given_order()
