"""Large neighbourhood search for whole walls, with threshold accepting.

    minimise  view_cost * viewpoints + travel_cost * length,   with one in each wall's region

One neighbourhood of viewpoints after another is annealed over fresh candidates, and polished.
"""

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

_CANDIDATES_PER_VIEW = 35
#: They are chosen from so many times as many points of the pool, or more if there is no other.
_DRAWN_PER_CANDIDATE = 2
_CONFINED_DRAWN_PER_CANDIDATE = 8
#: One polished point of earlier rounds is offered for every so many candidates.
_CANDIDATES_PER_POLISHED = 4
#: The points from which it is guessed which walls bind.
_BINDING_SAMPLE = 600

#: Nominal seconds of annealing for each free viewpoint, which is less for fewer than this.
_WHOLE_TOUR_SECONDS_PER_VIEW = 0.015
_PART_SECONDS_PER_VIEW = 0.01
_FEW_VIEWS = 8
#: A round takes at most this share of what is left, but at least so many nominal seconds.
_MOST_ROUND_SHARE = 0.7
_LEAST_ROUND_SECONDS = 0.002
#: A round may worsen the tour by this share of an average stop and leg. That falls to none by the
#: time that this share of the budget is spent.
_FIRST_THRESHOLD = 0.5
_THRESHOLD_UNTIL = 0.7
#: A small tour is left after so many rounds, and one for every two viewpoints, that each gain no
#: more than this share of its cost.
_LEAST_IDLE_ROUNDS = 3
_IDLE_GAIN_SHARE = 1e-4

#: The whole tour is shortened when each viewpoint has been free about so often.
_SWEEPS_PER_REORDERING = 1.5
_KICKS_PER_VIEW = 4
#: A thorough order has one more kick for every so many pairs of viewpoints, up to this many.
_PAIRS_PER_KICK = 20
_MOST_FURTHER_KICKS = 2000
#: Polishing goes on round a viewpoint that gains so many average legs: at last, and in a round.
_FINAL_GAIN_LEGS = 1e-5
_ROUND_GAIN_LEGS = 2e-3
_ROUND_POLISH_SWEEPS = 4
#: A cost of 0 becomes a tie-breaker, as nobody wants a needless stop or a needless walk: a stop is
#: this share of crossing the floor, or crossing it once for each stop is this share of one.
_STOP_TIE_SHARE = 1e-7
_WALK_TIE_SHARE = 1e-2


def _thorough_kicks(views: int) -> int:
    """Stops soon settle into the first order, so a long tour gets a thorough one."""
    return views + min(views**2 // _PAIRS_PER_KICK, _MOST_FURTHER_KICKS)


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
        size = scene.mesh.diameter
        self._view = settings.view_cost or _STOP_TIE_SHARE * settings.travel_cost * size
        self._travel = settings.travel_cost or _WALK_TIE_SHARE * settings.view_cost / size / len(
            first
        )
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
        self._polish(self.best, self.best.stops, sweeps, _FINAL_GAIN_LEGS)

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
        freed = 0
        idle = 0
        least = self._cost(tour)
        patience = _LEAST_IDLE_ROUNDS + tour.views // 2
        while budget.used < 1 and idle < patience:
            monitor.report(budget.used)
            views = tour.views
            free = self._turns.next_neighbourhood(tour)
            tour = self._improve(tour, free, monitor)
            self._turns.record(tour)
            self.offer(tour)
            freed = freed + len(free)
            is_whole_tour = len(free) == views
            if not is_whole_tour and freed > _SWEEPS_PER_REORDERING * views:
                freed = 0
                tour = self._reordered(tour, _KICKS_PER_VIEW * views)
                self.offer(tour)
            cost = self._cost(tour)
            idle = idle + 1 if is_whole_tour and least - cost <= _IDLE_GAIN_SHARE * cost else 0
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
        each = _CONFINED_DRAWN_PER_CANDIDATE if self._confined else _DRAWN_PER_CANDIDATE
        drawn = random_subset(around.near(self._pool), each * count, rng)
        if not self._confined:
            borders = border_points(scene, around.walls, around.legs, count, rng)
            drawn = np.concatenate([drawn, around.near(borders)])
            drawn = drawn[distinct(drawn)]
            drawn = drawn[scene.access.may_stand(drawn)]
        polished = around.near(self._polished)[-count // _CANDIDATES_PER_POLISHED :]
        kept = np.concatenate([around.points, polished])
        sees = scene.sight.table(np.concatenate([kept, drawn]), around.walls)
        sees[: around.fixed] = False
        sample = np.concatenate([sees[: len(kept)], random_subset(sees, _BINDING_SAMPLE, rng)])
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
        count = int(_CANDIDATES_PER_VIEW * (len(free) + 1) * router.table_scale)
        points, sees = self._candidates(around, count)
        hubs = inside(router.hubs, points.min(axis=0), points.max(axis=0))
        hubs[[hub for leg in around.legs for hub in leg.hubs]] = True
        distances = Distances(router, points, np.flatnonzero(hubs))
        budget.charge(distances.work)
        costs = self._view, self._travel
        scale = self._view + self._travel * float(np.mean([leg.length for leg in around.legs]))
        annealer = RuinAndRecreate(sees, distances, around.fixed, around.locked, costs, self._rng)
        work = _WHOLE_TOUR_SECONDS_PER_VIEW if len(free) == tour.views else _PART_SECONDS_PER_VIEW
        work = work * len(free) * min(1, len(free) / _FEW_VIEWS)
        work = min(work, max(_MOST_ROUND_SHARE * budget.left, _LEAST_ROUND_SECONDS))
        known = {frozenset(pair) for pair in tour.pairs()}
        chosen = tour
        fading = max(0, 1 - budget.used / _THRESHOLD_UNTIL)
        threshold = self._cost(tour) + _FIRST_THRESHOLD * scale * fading
        orders = annealer.run(around.order, work, scale, budget, monitor)
        for order in orders[: math.ceil(len(orders) * router.table_scale)]:
            trial = around.unfold(order, points)
            moved = [
                stop for pair in trial.pairs() if frozenset(pair) not in known for stop in pair
            ]
            if moved or len(trial.stops) < len(tour.stops):
                self._polish(trial, moved, _ROUND_POLISH_SWEEPS, _ROUND_GAIN_LEGS)
                if not self._confined:
                    fresh = [stop.place.xy for stop in set(trial.stops) - set(tour.stops)]
                    self._polished = np.concatenate(
                        [self._polished, np.reshape(sorted(fresh), (-1, 2))]
                    )
                if self._cost(trial) < threshold:
                    chosen = trial
                    threshold = self._cost(trial)
        return chosen
