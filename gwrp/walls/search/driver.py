"""The search: anneal one neighbourhood of viewpoints after another, and polish each result."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...base import work_of
from ...base.arrays import Mask, Points
from ...base.budget import Budget
from ...base.progress import Monitor
from ...base.settings import Settings
from ...geometry.distances import Distances
from ...geometry.vectors import distinct
from ...routing.cycle import FEWEST_TO_ORDER
from ...routing.local_search import nearest_neighbour, shorten
from ...solvers.set_cover.dominance import binding_columns
from ..scene import Scene
from ..tour import Tour, TourStop
from .candidates import border_points, most_promising, random_subset
from .neighbourhood import Neighbourhood, inside
from .polish import Polisher
from .ruin_recreate import RuinAndRecreate
from .turns import Turns

#: For each viewpoint that is set free: the candidates, and the nominal seconds of annealing in a
#: whole tour and in a part of one.
_CANDIDATES = 35
_WHOLE_WORK = 0.015
_PART_WORK = 0.01
#: A round may worsen the tour by this share of an average stop and leg, less and less with time.
_ALLOWED_WORSENING = 0.5


def _thorough_kicks(views: int) -> int:
    """Stops soon settle into the first order, so a long tour gets a thorough one."""
    return views + min(views**2 // 20, 2000)


class NeighbourhoodSearch:
    """Improves a tour. ``best`` is always complete, so the search may be interrupted."""

    def __init__(
        self,
        scene: Scene,
        settings: Settings,
        pool: Points,
        first: Points,
        confined: bool = False,
        hurried: bool = False,
    ) -> None:
        """Begin from the cover ``first``. If ``confined``, use no point that is not in ``pool``.

        If ``hurried``, the first order is a quick one: see :meth:`order_thoroughly`.
        """
        self._scene = scene
        self._pool = pool
        self._confined = confined
        self._rng = np.random.default_rng(int(settings.seed))
        # A cost of 0 becomes a tie-breaker: nobody wants a needless stop or a needless walk.
        size = scene.mesh.diameter
        self._view = settings.view_cost or 1e-7 * settings.travel_cost * size
        self._travel = settings.travel_cost or 1e-2 * settings.view_cost / size / len(first)
        self._polished = np.zeros((0, 2))
        self._budget = Budget(np.inf)
        self._polisher = Polisher()
        self._turns = Turns(self._rng)
        start = np.zeros((0, 2)) if scene.start is None else scene.start[None]
        kicks = len(first) if hurried else _thorough_kicks(len(first))
        order = self._order(np.concatenate([start, first]), kicks, afresh=True)
        self.best = Tour.through(scene, first[np.array(order[len(start) :]) - len(start)])

    def _cost(self, tour: Tour) -> float:
        return self._view * tour.views + self._travel * tour.length

    def _order(self, points: Points, kicks: int, afresh: bool = False) -> list[int]:
        if len(points) < FEWEST_TO_ORDER:
            return list(range(len(points)))
        router = self._scene.router
        distance = self._scene.travel.costs(points)
        order = nearest_neighbour(distance) if afresh else list(range(len(points)))
        self._budget.charge(work_of.reordering(len(order), kicks, len(router.hubs)))
        return shorten(distance, order, kicks, self._rng, router.monitor)

    def order_thoroughly(self) -> None:
        """Make up for a hurried first order."""
        self.offer(self._reordered(self.best, _thorough_kicks(self.best.views)))

    def polish(self, sweeps: int) -> None:
        """Slide the best tour's viewpoints to where they cost least."""
        self._polish(self.best, self.best.stops, sweeps, 1e-5)

    def _polish(self, tour: Tour, stops: list[TourStop], sweeps: int, least: float) -> None:
        if not self._confined:
            least *= tour.length / len(tour.stops)
            # Where one sees far, regions are intricate and a sweep is slow.
            sweeps = math.ceil(sweeps * self._scene.router.table_scale)
            self._budget.charge(self._polisher.polish(tour, stops, sweeps, least))

    def run(self, budget: Budget, monitor: Monitor) -> None:
        """All the :meth:`rounds`."""
        for _ in self.rounds(budget, monitor):
            pass

    def rounds(self, budget: Budget, monitor: Monitor, afresh: bool = False) -> Iterator[float]:
        """Search until the budget is spent, or until a small tour stops improving.

        It goes on from the best tour or, ``afresh``, from its stops in another order. After each
        round it yields the least cost so far, as a share of the best before.
        """
        tour = self.best
        before = self._cost(self.best)
        self._budget = budget
        if afresh:
            shuffled = np.r_[0, 1 + self._rng.permutation(len(tour.stops) - 1)]
            order = shuffled[self._order(tour.points[shuffled], 0)]
            tour = Tour(self._scene, [tour.stops[i] for i in order], tour)
            self._polished = self._polished[:0]
        freed = idle = 0
        least = self._cost(tour)
        patience = 3 + tour.views // 2
        while budget.used < 1 and idle < patience:
            monitor.report(budget.used)
            views = tour.views
            free = self._turns.next_neighbourhood(tour)
            tour = self._improve(tour, free, monitor)
            self._turns.record(tour)
            self.offer(tour)
            freed = freed + len(free)
            is_whole_tour = len(free) == views
            if not is_whole_tour and freed > 1.5 * views:
                freed = 0
                tour = self._reordered(tour, 4 * views)
                self.offer(tour)
            cost = self._cost(tour)
            idle = idle + 1 if is_whole_tour and least - cost <= 1e-4 * cost else 0
            least = min(least, cost)
            yield least / before

    def offer(self, tour: Tour, pool: Points | None = None) -> None:
        """Take a tour if it is the best, and from now on draw from that pool."""
        self.best = min(self.best, tour, key=self._cost)
        self._pool = self._pool if pool is None else pool

    def _reordered(self, tour: Tour, kicks: int) -> Tour:
        """The same stops in a better order, if one is found."""
        order = self._order(tour.points, kicks)
        return min(tour, Tour(self._scene, [tour.stops[i] for i in order], tour), key=self._cost)

    def _candidates(self, around: Neighbourhood, count: int) -> tuple[Points, Mask]:
        """The nodes of a round, the present ones first, and the binding walls that each sees."""
        scene = self._scene
        rng = self._rng
        drawn = random_subset(around.near(self._pool), (8 if self._confined else 2) * count, rng)
        if not self._confined:
            borders = border_points(scene, around.walls, around.legs, count, rng)
            drawn = np.concatenate([drawn, around.near(borders)])
            drawn = drawn[distinct(drawn)]
            drawn = drawn[scene.access.may_stand(drawn)]
        kept = np.concatenate([around.points, around.near(self._polished)[-count // 4 :]])
        sees = scene.sight.table(np.concatenate([kept, drawn]), around.walls)
        sees[: around.fixed] = False
        sample = np.concatenate([sees[: len(kept)], random_subset(sees, 600, rng)])
        binding = binding_columns(sample)
        chosen = most_promising(drawn, sees[len(kept) :, binding], around.legs, count, rng)
        sees = np.concatenate([sees[: len(kept)], sees[len(kept) + chosen]])
        self._budget.charge(work_of.candidate_draw(len(drawn), sees.size))
        points = np.concatenate([kept, drawn[chosen]])
        return points, sees[:, binding_columns(sees)]

    def _improve(self, tour: Tour, free: list[TourStop], monitor: Monitor) -> Tour:
        budget = self._budget
        router = self._scene.router
        around = Neighbourhood(tour, free)
        if not len(around.walls):
            return Tour(self._scene, [stop for stop in tour.stops if stop not in free], tour)
        count = int(_CANDIDATES * (len(free) + 1) * router.table_scale)
        points, sees = self._candidates(around, count)
        hubs = inside(router.hubs, points.min(axis=0), points.max(axis=0))
        hubs[[hub for leg in around.legs for hub in leg.hubs]] = True
        distances = Distances(router, points, np.flatnonzero(hubs))
        budget.charge(distances.work)
        costs = self._view, self._travel
        scale = self._view + self._travel * float(np.mean([leg.length for leg in around.legs]))
        annealer = RuinAndRecreate(sees, distances, around.fixed, around.locked, costs, self._rng)
        work = _WHOLE_WORK if len(free) == tour.views else _PART_WORK
        work = min(work * len(free) * min(1, len(free) / 8), max(0.7 * budget.left, 0.002))
        known = {frozenset(pair) for pair in tour.pairs()}
        chosen = tour
        bar = self._cost(tour) + _ALLOWED_WORSENING * scale * max(0, 1 - budget.used / 0.7)
        orders = annealer.run(around.order, work, scale, budget, monitor)
        for order in orders[: math.ceil(len(orders) * router.table_scale)]:
            trial = around.unfold(order, points)
            moved = [
                stop for pair in trial.pairs() if frozenset(pair) not in known for stop in pair
            ]
            if moved or len(trial.stops) < len(tour.stops):
                self._polish(trial, moved, 4, 2e-3)
                if not self._confined:
                    fresh = [stop.place.xy for stop in set(trial.stops) - set(tour.stops)]
                    self._polished = np.concatenate(
                        [self._polished, np.reshape(sorted(fresh), (-1, 2))]
                    )
                if self._cost(trial) < bar:
                    chosen = trial
                    bar = self._cost(trial)
        return chosen
