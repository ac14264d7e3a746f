"""From a scene to a tour and a lower bound, by any method, within the work or time allowed."""

from __future__ import annotations

import time
from dataclasses import dataclass, field

from ..base.arrays import Points
from ..base.budget import Budget
from ..base.messages import tr
from ..base.settings import Method, Settings
from ..geometry.tolerances import OUTPUT
from ..solvers.refutation import checked_bound
from .length_bound import length_bounds
from .pool import Pool, free_pool, given_pool, least_views
from .scene import Scene
from .search.driver import Search
from .tour import Tour

#: Nominal seconds per wall for the first cover, the search and the bound on length.
_COVER_WORK, _SEARCH_WORK, _BOUND_WORK = 4e-4, 9e-3, 1.5e-3
#: Seconds per wall kept back from a time limit, to verify and write the plan.
_RESERVE = 1.5e-4
#: Up to this many viewpoints the bound comes first, since it may show that no search is needed.
_FEW = 3


@dataclass
class Solution:
    """A tour, a proven bound on the cost of any plan, and what the method has to say."""

    tour: Tour
    bound: float | None = 0.0
    lp_value: float | None = None
    view_frequency: int | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _Solver:
    def __init__(self, scene: Scene, settings: Settings, began: float) -> None:
        self.scene, self.settings, self.monitor = scene, settings, scene.monitor
        self.size = min(len(scene.walls), 1.5 * len(scene.mesh.xy) + 30)
        self.holes = len(scene.floor.interiors)
        self.end = None
        if settings.time_limit:
            self.end = began + settings.time_limit - _RESERVE * len(scene.walls)
        self.views, self.length = 1, 0.0

    def budget(self, work: float, share: float) -> Budget:
        """So much work or, under a time limit, that share of the time left."""
        now = time.monotonic()
        return Budget(work, None if self.end is None else now + share * (self.end - now))

    def work(self, per_wall: float, views: int) -> float:
        """In proportion to the walls; but few stops round few holes leave few ways to go."""
        ways = 0.3 * views**2.5 * max(1, self.size / views / 20) + 4 * self.holes
        size = min(self.size, ways)
        return float(per_wall * size * self.scene.router.table_scale**0.5)

    @property
    def bound(self) -> float:
        return self.settings.cost(self.views, self.length)

    def settled(self, tour: Tour) -> bool:
        return self.settings.cost(tour.views, tour.length) <= self.bound * (1 + 1e-9)

    def raise_bound(self, tour: Tour, views_known: bool, share: float) -> None:
        self.monitor.say(tr("Proving how little any plan could cost…"))
        with self.monitor.until(self.budget(0, share).deadline):
            if not views_known and self.settings.view_cost and tour.views > 1:
                self.views = least_views(self.scene, self.budget(0, share * 0.7), self.monitor)
            if self.settings.travel_cost and not self.settled(tour):
                budget = self.budget(self.work(_BOUND_WORK, tour.views), share * 0.95)
                for length in length_bounds(tour, budget):
                    self.length = max(self.length, length)
                    if self.settled(tour):
                        break

    def search(self, pool: Pool, confined: bool, views_known: bool) -> Solution:
        search = Search(self.scene, self.settings, pool.points, pool.points[pool.cover], confined)
        views = len(pool.cover)
        with self.monitor.until(self.budget(0, 0.5).deadline):
            search.polish(2 if views > _FEW else 8)
        if views <= _FEW:
            self.raise_bound(search.best, views_known, 0.2)
        if not self.settled(search.best):
            self.monitor.say(tr("Searching for fewer stops and a shorter walk…"))
            share = 0.75 if views_known else 0.5  # The bound needs the rest.
            # Even where one viewpoint would do, several and a shorter walk may cost less.
            budget = self.budget(self.work(_SEARCH_WORK, max(views, 2)), share)
            with self.monitor.until(self.budget(0, share + 0.1).deadline):
                search.run(budget, self.monitor.part(0.15, 0.85))
                search.polish(10)
        if views > _FEW:
            self.raise_bound(search.best, views_known, 1.0)
        return Solution(search.best)

    def published(self, pool: Pool, confined: bool, views_known: bool) -> Solution:
        from .published import methods  # Only these methods pay for importing it.

        choose = methods.given_candidates if confined else methods.published_candidates
        points, notes, warnings = choose(self.scene, pool)
        deadline, monitor = self.budget(0, 0.9).deadline, self.monitor.part(0.15, 0.9)
        monitor.say(tr("Running the published method…"))
        result = methods.run_method(self.scene, self.settings, points, deadline, monitor)
        tour = Tour.through(self.scene, result.viewpoints)
        self.raise_bound(tour, views_known, 1.0)
        notes, warnings = notes + result.notes, warnings + result.warnings
        return Solution(tour, 0.0, result.lp_value, result.view_frequency, notes, warnings)


def solve(
    scene: Scene, settings: Settings, began: float, candidates: Points | None = None
) -> Solution:
    """Plan for every wall of the scene; with ``candidates``, from those points alone.

    ``began`` is the monotonic time from which a time limit counts.
    """
    if not len(scene.walls):
        return Solution(Tour.through(scene, scene.mesh.xy[:0]))
    run, monitor = _Solver(scene, settings, began), scene.monitor
    scene.prepare()
    monitor.report(0.05)
    monitor.say(tr("Making a first plan…"))
    budget = run.budget(_COVER_WORK * run.size * (1 if settings.travel_cost else 10), 0.35)
    if candidates is None:
        pool = free_pool(scene, budget, monitor)
        run.views = pool.least_views
    else:
        pool = given_pool(scene, candidates, budget, monitor)
    monitor.report(0.15)
    confined = candidates is not None
    method = run.search if settings.method == Method.SEARCH else run.published
    solution = method(pool, confined, not confined and not scene.limits.active)
    tour = solution.tour
    if solution.view_frequency is None:
        solution.view_frequency = pool.view_frequency
    solution.bound, warnings = checked_bound(
        run.bound, settings.cost(tour.views, tour.length), settings.travel_cost * OUTPUT
    )
    solution.warnings += warnings
    return solution
