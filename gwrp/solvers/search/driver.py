"""The search: anneal one neighbourhood of viewpoints after another, and polish each result."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Array, distinct, norm
from ...geometry.distances import Distances, nearby_distances
from ...geometry.scene import Scene
from ...progress import Budget, Monitor
from ...sampling.dominance import binding_columns
from ...settings import Settings
from ..ordering import KICK_WORK, nearest_neighbour, shorten
from ..tour import Stop, Tour
from .anneal import Annealer
from .candidates import border_points, choose, some
from .neighbourhood import Neighbourhood, inside
from .polish import Polisher

#: Viewpoints set free at a time, on average; and for each, the candidates and the annealing work.
_FREE, _CANDIDATES, _WORK = 26, 35, 0.015
#: A round may worsen the tour by this share of an average stop and leg, less and less with time.
_LENIENCE = 0.5


class Search:
    """Improves a tour. ``best`` is always complete, so the search may be interrupted."""

    def __init__(
        self, scene: Scene, settings: Settings, pool: Array, first: Array, confined: bool = False
    ) -> None:
        """Begin from the cover ``first``. If ``confined``, use no point that is not in ``pool``."""
        self._scene, self._pool, self._confined = scene, pool, confined
        self._rng = np.random.default_rng(int(settings.seed))
        # A cost of 0 becomes a tie-breaker: nobody wants a needless stop or a needless walk.
        size = scene.mesh.diameter
        self._view = settings.view_cost or 1e-7 * settings.travel_cost * size
        self._travel = settings.travel_cost or 1e-2 * settings.view_cost / size / len(first)
        self._polished = np.zeros((0, 2))
        self._budget = Budget(np.inf)
        self._polisher = Polisher()
        start = np.zeros((0, 2)) if scene.start is None else scene.start[None]
        order = self._order(np.concatenate([start, first]), len(first), afresh=True)
        self.best = Tour.through(scene, first[np.array(order[len(start) :]) - len(start)])

    def _cost(self, tour: Tour) -> float:
        return self._view * tour.views + self._travel * tour.length

    def _order(self, points: Array, kicks: int, afresh: bool = False) -> list[int]:
        if len(points) < 4:
            return list(range(len(points)))
        router = self._scene.router
        distance = nearby_distances(router, points)
        order = nearest_neighbour(distance) if afresh else list(range(len(points)))
        self._budget.charge(KICK_WORK * kicks + len(order) * (2e-4 + 3e-7 * len(router.hubs)))
        return shorten(distance, order, kicks, self._rng, router.monitor)

    def polish(self, sweeps: int) -> None:
        """Slide the best tour's viewpoints to where they cost least."""
        self._polish(self.best, self.best.stops, sweeps, 1e-5)

    def _polish(self, tour: Tour, stops: list[Stop], sweeps: int, least: float) -> None:
        if not self._confined:
            least *= tour.length / len(tour.stops)
            self._budget.charge(self._polisher.polish(tour, stops, sweeps, least))

    def run(self, budget: Budget, monitor: Monitor) -> None:
        """Search until the budget is spent, or until a small tour stops improving."""
        self._budget, tour, rng = budget, self.best, self._rng
        age: dict[Stop, float] = {}
        freed = idle = 0
        patience = (3 + tour.views // 2) * (1 if budget.deadline is None else 10)
        while budget.used < 1 and idle < patience:
            monitor.report(budget.used)
            views = [stop for stop in tour.stops if stop.view]
            size = int(_FREE * rng.uniform(0.6, 1.4)) if len(views) > 1.2 * _FREE else len(views)
            ages = np.array([age.get(stop, 0.0) for stop in views])
            offsets = tour.viewpoints - tour.viewpoints[(ages + rng.random(len(ages))).argmin()]
            near = np.argsort(norm(offsets @ (np.eye(2) + rng.normal(0, 0.3, (2, 2)))))[:size]
            held = set(views) - {views[i] for i in near}
            tour = self._improve(tour, [views[i] for i in near], monitor)
            # Viewpoints at the rim had little freedom, so their turn comes again sooner.
            centre, reach = views[near[0]].place.xy, norm(offsets[near]).max() + 1e-9
            for stop in set(tour.stops) - held:
                rim = norm(np.subtract(stop.place.xy, centre)) / reach
                age[stop] = ages[near].mean() + 1 - 0.8 * min(rim, 1.0)
            freed += size
            if held and freed > 1.5 * len(views):
                freed, order = 0, self._order(tour.points, 4 * len(views))
                reordered = Tour(self._scene, [tour.stops[i] for i in order], tour)
                tour = min(tour, reordered, key=self._cost)
            gain = self._cost(self.best) - self._cost(tour)
            idle = 0 if held or gain > 1e-4 * self._cost(tour) else idle + 1
            if gain > 0:
                self.best = tour

    def _candidates(self, around: Neighbourhood, count: int) -> tuple[Array, Array]:
        """The nodes of a round, the present ones first, and the binding walls that each sees."""
        scene, rng = self._scene, self._rng
        drawn = some(around.near(self._pool), (8 if self._confined else 2) * count, rng)
        if not self._confined:
            borders = border_points(scene, around.walls, around.legs, count, rng)
            drawn = np.concatenate([drawn, around.near(borders)])
            drawn = drawn[distinct(drawn)]
            drawn = drawn[scene.access.may_stand(drawn)]
        kept = np.concatenate([around.points, around.near(self._polished)[-count // 4 :]])
        sees = scene.sight.table(np.concatenate([kept, drawn]), around.walls)
        sees[: around.fixed] = False
        sample = np.concatenate([sees[: len(kept)], some(sees, 600, rng)])
        binding = binding_columns(sample)
        chosen = choose(drawn, sees[len(kept) :, binding], around.legs, count, rng)
        sees = np.concatenate([sees[: len(kept)], sees[len(kept) + chosen]])
        self._budget.charge(0.005 + 1.6e-5 * len(drawn) + 5e-8 * sees.size)
        points = np.concatenate([kept, drawn[chosen]])
        return points, sees[:, binding_columns(sees)]

    def _improve(self, tour: Tour, free: list[Stop], monitor: Monitor) -> Tour:
        budget, router = self._budget, self._scene.router
        around = Neighbourhood(tour, free)
        if not len(around.walls):
            return Tour(self._scene, [stop for stop in tour.stops if stop not in free], tour)
        count = int(_CANDIDATES * (len(free) + 1) * router.thrift)
        points, sees = self._candidates(around, count)
        hubs = inside(router.hubs, points.min(axis=0), points.max(axis=0))
        hubs[[hub for leg in around.legs for hub in leg.hubs]] = True
        distances = Distances(router, points, np.flatnonzero(hubs))
        budget.charge(distances.work)
        costs = self._view, self._travel
        scale = self._view + self._travel * float(np.mean([leg.length for leg in around.legs]))
        annealer = Annealer(sees, distances, around.fixed, around.locked, costs, self._rng)
        work = min(_WORK * len(free) * min(1, len(free) / 8), max(0.7 * budget.left, 0.002))
        known = {frozenset(pair) for pair in tour.pairs()}
        chosen, bar = tour, self._cost(tour) + _LENIENCE * scale * max(0, 1 - budget.used / 0.7)
        for order in annealer.run(around.order, work, scale, budget, monitor):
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
                    chosen, bar = trial, self._cost(trial)
        return chosen
