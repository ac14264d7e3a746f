"""From a scene to a tour and a lower bound, by any method, within the work or time allowed."""

from __future__ import annotations

import itertools
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..base.arrays import Points
from ..base.budget import Budget
from ..base.messages import tr
from ..base.settings import Method, Settings
from ..geometry.tolerances import OUTPUT
from ..solvers.refutation import checked_bound
from .pool import Pool, free_pool, given_pool
from .proof import Proof
from .scene import Scene
from .search.driver import NeighbourhoodSearch
from .tour import Tour

#: Nominal seconds per wall for the first cover, the search, and branching for the bound.
_COVER_WORK = 4e-4
_SEARCH_WORK = 9e-3
_BOUND_WORK = 1.5e-3
#: Seconds per wall kept back from a time limit, to verify and write the plan.
_RESERVE = 1.5e-4
#: How far one sweep of polish and a first bound may overrun a time limit.
_GRACE_SECONDS = 0.7
_GRACE_SHARE = 0.1
#: Under a time limit, the efforts of the first two bounds on length.
_FIRST_EFFORT = 0.015
_SECOND_EFFORT = 0.05
#: Up to this many viewpoints the bound comes first, since it may show that no search is needed.
_FEW = 3
#: Gaps: one that ends any search, one at which a stall does, and one that is worth more proof.
_PROVEN = 0.005
_SMALL_GAP = 0.02
_WIDE_GAP = 0.05
#: The shares of the search's work after which the bound is worked out, and a stall may end it.
_PROOF_AFTER = 0.15
_STALL_AFTER = 0.3
#: A gain under this share of the cost is none.
_STALL = 3e-4
#: A tour of up to so many viewpoints is also searched afresh, until the search has had so many
#: nominal seconds for each block that it could go round.
_RESTART_VIEWS = 60
_BLOCK_WORK = 0.14
#: Under a time limit, the nominal seconds for the first cells, and per wall for listing them all.
_FIRST_CELLS = 0.4
_CELL_WORK = 2.5e-3


@dataclass
class Solution:
    """A tour, a proven bound on the cost of any plan, and what the method has to say."""

    tour: Tour
    bound: float | None = 0.0
    lp_value: float | None = None
    view_frequency: int | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _WallSolver:
    def __init__(self, scene: Scene, settings: Settings, began: float) -> None:
        self.scene = scene
        self.settings = settings
        self.monitor = scene.monitor
        self.size = min(len(scene.walls), 1.5 * len(scene.mesh.xy) + 30)
        self.holes = len(scene.floor.interiors)
        self.proof = Proof(settings)
        self._began = began
        self._shown = 0.15
        self.warnings: list[str] = []
        self.end = self._end_of_grace = None
        if settings.time_limit:
            self.end = began + settings.time_limit - _RESERVE * len(scene.walls)
            self._end_of_grace = self.end + _GRACE_SECONDS + _GRACE_SHARE * settings.time_limit

    def work(self, per_wall: float, views: int) -> float:
        """In proportion to the walls; but few stops round few holes leave few ways to go."""
        # Even where one viewpoint would do, several and a shorter walk may cost less.
        ways = 0.3 * max(views, 2) ** 2.5 * max(1, self.size / views / 20) + 4 * self.holes
        size = min(self.size, ways)
        return float(per_wall * size * self.scene.router.table_scale**0.5)

    def pool(self, candidates: Points | None, is_hurried: bool) -> Pool:
        work = _COVER_WORK * self.size * (1 if self.settings.travel_cost else 10)
        work = min(work, _FIRST_CELLS / 2) if is_hurried else work
        if candidates is not None:
            return given_pool(self.scene, candidates, work)
        pool = free_pool(self.scene, work, _FIRST_CELLS if is_hurried else np.inf)
        self.proof.learn_from(pool)
        return pool

    def _prove(self, tour: Tour, effort: float) -> None:
        work = self.work(_BOUND_WORK, tour.views) / self.scene.router.table_scale
        self.proof.raise_length(tour, effort, effort * work)

    def _prove_roughly(self, tour: Tour) -> None:
        """Both parts of the bound, quickly, or a warning that there was no time even for that."""
        with self.monitor.until(self._end_of_grace):
            self._prove(tour, _FIRST_EFFORT)
            if self.proof.views == 1:  # Given points, and cells under limits, have shown nothing.
                self.proof.raise_views(tour, _FIRST_CELLS)
            return
        if self.proof.gap(tour) > _WIDE_GAP:
            self.warnings.append(
                tr(
                    "Time ran out before a lower bound was worked out, so the gap says little "
                    "about the plan. Raise TIME_LIMIT."
                )
            )

    def _anneal(
        self,
        search: NeighbourhoodSearch,
        budget: Budget,
        progress: float,
        afresh: bool = False,
        may_end: Callable[[float], bool] = lambda _: False,
    ) -> float:
        """One cooling and a polish, while the bar moves on to ``progress``.

        Returns the least cost found, as a share of the best before. After each round ``may_end``
        is told that share, and may end the cooling.
        """
        self.monitor.say(tr("Searching for fewer stops and a shorter walk…"))
        stretch = self._shown, max(self._shown, min(progress, 0.95))
        self._shown = stretch[1]
        found = 1.0
        for found in search.rounds(budget, self.monitor.part(*stretch), afresh):
            if may_end(found):
                break
        search.polish(10)
        return found

    def _restart(self, search: NeighbourhoodSearch, work: float, spent: float) -> None:
        """Among many blocks a tour may well go the wrong way round. Try until two runs agree."""
        tour = search.best
        agreed = 0
        girths = np.array([ring.length for ring in self.scene.floor.interiors])
        blocks = np.count_nonzero(girths > tour.length / (tour.views + 1))
        for _ in range(int((_BLOCK_WORK * min(blocks, tour.views) - spent) / work)):
            if self.proof.gap(search.best) <= _PROVEN or agreed == 2:
                return
            found = self._anneal(search, Budget(work), self._shown + 0.01, afresh=True)
            agreed = 0 if found < 1 - _STALL else agreed + (found < 1 + _STALL)

    def _anneal_and_prove(self, search: NeighbourhoodSearch, budget: Budget) -> None:
        """The bound is worked out on the way, so that the search ends if little is left to gain."""
        gained_at = 0.0
        level = 1.0
        is_bounded = search.best.views <= _FEW

        def may_end(found: float) -> bool:
            nonlocal gained_at, level, is_bounded
            if found < level - _STALL:
                gained_at = budget.used
                level = found
            if not is_bounded and _PROOF_AFTER <= budget.used < 1:
                is_bounded = True
                self._prove(search.best, 0.4 if budget.work > 1 else 1)
                self.monitor.say(tr("Searching for fewer stops and a shorter walk…"))
            is_stalled = budget.used >= max(_STALL_AFTER, 2 * gained_at)
            return self.proof.gap(search.best) <= (_SMALL_GAP if is_stalled else _PROVEN)

        self._anneal(search, budget, 0.85, may_end=may_end)
        if not is_bounded:
            self._prove(search.best, 1)

    def _until_stalled(self, search: NeighbourhoodSearch) -> None:
        """The work is counted, so the plan does not depend on the machine's speed."""
        proof = self.proof
        budget = Budget(self.work(_SEARCH_WORK, search.best.views))
        proof.raise_views(search.best)
        if search.best.views <= _FEW:
            self._prove(search.best, 1)
        if proof.gap(search.best) > 1e-9:
            self._anneal_and_prove(search, budget)
            if self.settings.travel_cost and search.best.views <= _RESTART_VIEWS:
                self._restart(search, max(0.4 * budget.work, 0.3), budget.spent)
        if proof.gap(search.best) > _WIDE_GAP and search.best.views <= _RESTART_VIEWS:
            self._prove(search.best, max(2 * self.scene.router.table_scale, 0.6))

    def _until_stopped(self, search: NeighbourhoodSearch, pool: Pool, is_confined: bool) -> None:
        """Ever longer spells of search and proof, none of which depends on the time limit.

        So a longer limit only goes farther along the same way, and is never worse.
        """
        proof = self.proof
        usual = self.work(_SEARCH_WORK, search.best.views)
        self._prove(search.best, _SECOND_EFFORT)
        work = min(1.0, usual)
        spent = 0.0
        has_all_cells = pool.is_proven
        for rank in itertools.count():
            if proof.gap(search.best) <= (_PROVEN if rank else 1e-9):
                return
            elapsed = (time.monotonic() + work - self._began) / self.settings.time_limit
            afresh = bool(rank % 2) and search.best.views <= _RESTART_VIEWS
            self._anneal(search, Budget(work), 0.15 + 0.8 * elapsed, afresh)
            spent += work
            if not has_all_cells and spent >= _CELL_WORK * self.size:
                has_all_cells = True
                if not is_confined:
                    pool = self.pool(None, False)
                    fresh = NeighbourhoodSearch(
                        self.scene, self.settings, pool.points, pool.points[pool.cover]
                    )
                    fresh.polish(2)
                    search.offer(fresh.best, pool.points)
                proof.raise_views(search.best)
            if rank % 2:
                self._prove(search.best, min(max(spent / usual, 0.2), 20 + rank))
            work *= 1.6 if search.best.views > _RESTART_VIEWS or work < usual else 1

    def search(self, pool: Pool, is_confined: bool) -> Solution:
        first = pool.points[pool.cover]
        is_hurried = self.end is not None
        search = NeighbourhoodSearch(
            self.scene, self.settings, pool.points, first, is_confined, is_hurried
        )
        sweeps = 2 if len(first) > _FEW else 8
        if not is_hurried:
            search.polish(sweeps)
            self._until_stalled(search)
            return Solution(search.best)
        with self.monitor.until(self._end_of_grace):
            search.polish(1)
        self._prove_roughly(search.best)
        with self.monitor.until(self.end):
            search.order_thoroughly()
            search.polish(sweeps)
            self._until_stopped(search, pool, is_confined)
        return Solution(search.best)

    def published(self, pool: Pool, is_confined: bool) -> Solution:
        from .published import methods  # Only these methods pay for importing it.

        choose = methods.given_candidates if is_confined else methods.published_candidates
        points, notes, warnings = choose(self.scene, pool)
        deadline = self.end and self.end - 0.1 * (self.end - time.monotonic())
        monitor = self.monitor.part(0.15, 0.9)
        monitor.say(tr("Running the published method…"))
        result = methods.run_method(self.scene, self.settings, points, deadline, monitor)
        tour = Tour.through(self.scene, result.viewpoints)
        if self.end is not None:
            self._prove_roughly(tour)
        with self.monitor.until(self.end):
            if self.end is not None:
                self._prove(tour, _SECOND_EFFORT)
            self.proof.raise_views(tour)
            self._prove(tour, 1)
        notes = notes + result.notes
        warnings = warnings + result.warnings
        return Solution(tour, 0.0, result.lp_value, result.view_frequency, notes, warnings)


def solve(
    scene: Scene, settings: Settings, began: float, candidates: Points | None = None
) -> Solution:
    """Plan for every wall of the scene; with ``candidates``, from those points alone.

    ``began`` is the monotonic time from which a time limit counts.
    """
    if not len(scene.walls):
        return Solution(Tour.through(scene, scene.mesh.xy[:0]))
    run = _WallSolver(scene, settings, began)
    monitor = scene.monitor
    scene.prepare()
    monitor.report(0.05)
    monitor.say(tr("Making a first plan…"))
    pool = run.pool(candidates, is_hurried=bool(settings.time_limit))
    monitor.report(0.15)
    method = run.search if settings.method == Method.SEARCH else run.published
    solution = method(pool, candidates is not None)
    tour = solution.tour
    if solution.view_frequency is None:
        solution.view_frequency = pool.view_frequency
    solution.bound, warnings = checked_bound(
        run.proof.bound, settings.cost(tour.views, tour.length), settings.travel_cost * OUTPUT
    )
    solution.warnings += run.warnings + warnings
    return solution
