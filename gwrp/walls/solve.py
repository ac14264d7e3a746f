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

#: Nominal seconds for the first cover, the search, and branching for the bound.
_COVER_SECONDS_PER_WALL = 4e-4
_SEARCH_SECONDS_PER_WALL = 9e-3
_BRANCHING_SECONDS_PER_WALL = 1.5e-3
#: Where walking is free the cover is all that counts, and gets so many times as long.
_COVER_ONLY_FACTOR = 10
#: For work, walls that were cut count as no more than so many for each edge, and so many besides.
_MOST_WALLS_PER_EDGE = 1.5
_MOST_FURTHER_WALLS = 30
#: Nor as more than the ways to go: this factor on a power of the viewpoints, which grows where each
#: sees more than the usual number of walls; and so many for each hole.
_WAYS_FACTOR = 0.3
_WAYS_POWER = 2.5
_USUAL_WALLS_PER_VIEW = 20
_WAYS_PER_HOLE = 4
#: Sweeps of polish: of a first tour, of one with few viewpoints, and after each cooling.
_FIRST_SWEEPS = 2
_FEW_VIEWS_SWEEPS = 8
_FINAL_SWEEPS = 10

#: Up to this many viewpoints the bound comes first, since it may show that no search is needed.
_FEW_VIEWS = 3
#: Gaps: one that ends any search, one at which a stall does, and one that is worth more proof.
_PROVEN_GAP = 0.005
_SMALL_GAP = 0.02
_WIDE_GAP = 0.05
#: The shares of the search's work after which the bound is worked out, and a stall may end it.
_PROOF_AFTER = 0.15
_STALL_AFTER = 0.3
#: The effort of that bound, if the search has over a nominal second; and the least of more proof.
_EARLY_EFFORT = 0.4
_LEAST_FURTHER_EFFORT = 0.6
#: A gain under this share of the cost is none.
_LEAST_GAIN_SHARE = 3e-4
#: A tour of up to so many viewpoints is also searched afresh, until the search has had so many
#: nominal seconds for each block that it could go round.
_RESTART_VIEWS = 60
_RESTART_SECONDS_PER_BLOCK = 0.14
#: Each restart gets this share of the first search's work, but at least so many nominal seconds.
_RESTART_SHARE = 0.4
_LEAST_RESTART_SECONDS = 0.3

#: Kept back from a time limit, to verify and write the plan.
_RESERVED_SECONDS_PER_WALL = 1.5e-4
#: How far one sweep of polish and a first bound may overrun it.
_GRACE_SECONDS = 0.7
_GRACE_SHARE = 0.1
#: The share of the time left that a published method leaves for the bound.
_PROOF_TIME_SHARE = 0.1
#: Under a time limit, nominal seconds for the first cells, and for listing them all.
_FIRST_CELLS_SECONDS = 0.4
_CELL_SECONDS_PER_WALL = 2.5e-3
#: The efforts of the first two bounds on length; and the limits of later ones, of which the upper
#: grows by one with each cooling.
_FIRST_EFFORT = 0.015
_SECOND_EFFORT = 0.05
_LEAST_LATER_EFFORT = 0.2
_MOST_LATER_EFFORT = 20
#: Each cooling is so many times as long as the last.
_COOLING_GROWTH = 1.6

#: The progress bar: after each step, with each restart, and at most.
_PREPARED_PROGRESS = 0.05
_COVERED_PROGRESS = 0.15
_SEARCHED_PROGRESS = 0.85
_PUBLISHED_PROGRESS = 0.9
_RESTART_PROGRESS = 0.01
_MOST_PROGRESS = 0.95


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
        most_walls = _MOST_WALLS_PER_EDGE * len(scene.mesh.xy) + _MOST_FURTHER_WALLS
        self.size = min(len(scene.walls), most_walls)
        self.holes = len(scene.floor.interiors)
        self.proof = Proof(settings)
        self._began = began
        self._shown = _COVERED_PROGRESS
        self.warnings: list[str] = []
        self.end = None
        self._end_of_grace = None
        if settings.time_limit:
            self.end = began + settings.time_limit - _RESERVED_SECONDS_PER_WALL * len(scene.walls)
            self._end_of_grace = self.end + _GRACE_SECONDS + _GRACE_SHARE * settings.time_limit

    def work(self, per_wall: float, views: int) -> float:
        """In proportion to the walls; but few stops round few holes leave few ways to go."""
        # Even where one viewpoint would do, several and a shorter walk may cost less.
        openness = max(1, self.size / views / _USUAL_WALLS_PER_VIEW)
        ways = _WAYS_FACTOR * max(views, 2) ** _WAYS_POWER * openness + _WAYS_PER_HOLE * self.holes
        size = min(self.size, ways)
        return float(per_wall * size * self.scene.router.table_scale**0.5)

    def pool(self, candidates: Points | None, is_hurried: bool) -> Pool:
        factor = 1 if self.settings.travel_cost else _COVER_ONLY_FACTOR
        work = _COVER_SECONDS_PER_WALL * self.size * factor
        work = min(work, _FIRST_CELLS_SECONDS / 2) if is_hurried else work
        if candidates is not None:
            return given_pool(self.scene, candidates, work)
        pool = free_pool(self.scene, work, _FIRST_CELLS_SECONDS if is_hurried else np.inf)
        self.proof.learn_from(pool)
        return pool

    def _prove(self, tour: Tour, effort: float) -> None:
        work = self.work(_BRANCHING_SECONDS_PER_WALL, tour.views) / self.scene.router.table_scale
        self.proof.raise_length(tour, effort, effort * work)

    def _prove_roughly(self, tour: Tour) -> None:
        """Both parts of the bound, quickly, or a warning that there was no time even for that."""
        with self.monitor.until(self._end_of_grace):
            self._prove(tour, _FIRST_EFFORT)
            if self.proof.views == 1:  # Given points, and cells under limits, have shown nothing.
                self.proof.raise_views(tour, _FIRST_CELLS_SECONDS)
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
        stretch = self._shown, max(self._shown, min(progress, _MOST_PROGRESS))
        self._shown = stretch[1]
        found = 1.0
        for found in search.rounds(budget, self.monitor.part(*stretch), afresh):
            if may_end(found):
                break
        search.polish(_FINAL_SWEEPS)
        return found

    def _restart(self, search: NeighbourhoodSearch, work: float, spent: float) -> None:
        """Among many blocks a tour may well go the wrong way round. Try until two runs agree."""
        tour = search.best
        agreed = 0
        girths = np.array([ring.length for ring in self.scene.floor.interiors])
        blocks = np.count_nonzero(girths > tour.length / (tour.views + 1))
        for _ in range(int((_RESTART_SECONDS_PER_BLOCK * min(blocks, tour.views) - spent) / work)):
            if self.proof.gap(search.best) <= _PROVEN_GAP or agreed == 2:
                return
            found = self._anneal(search, Budget(work), self._shown + _RESTART_PROGRESS, afresh=True)
            agreed = (
                0 if found < 1 - _LEAST_GAIN_SHARE else agreed + (found < 1 + _LEAST_GAIN_SHARE)
            )

    def _anneal_and_prove(self, search: NeighbourhoodSearch, budget: Budget) -> None:
        """The bound is worked out on the way, so that the search ends if little is left to gain."""
        gained_at = 0.0
        level = 1.0
        is_bounded = search.best.views <= _FEW_VIEWS

        def may_end(found: float) -> bool:
            nonlocal gained_at, level, is_bounded
            if found < level - _LEAST_GAIN_SHARE:
                gained_at = budget.used
                level = found
            if not is_bounded and _PROOF_AFTER <= budget.used < 1:
                is_bounded = True
                self._prove(search.best, _EARLY_EFFORT if budget.work > 1 else 1)
                self.monitor.say(tr("Searching for fewer stops and a shorter walk…"))
            is_stalled = budget.used >= max(_STALL_AFTER, 2 * gained_at)
            return self.proof.gap(search.best) <= (_SMALL_GAP if is_stalled else _PROVEN_GAP)

        self._anneal(search, budget, _SEARCHED_PROGRESS, may_end=may_end)
        if not is_bounded:
            self._prove(search.best, 1)

    def _until_stalled(self, search: NeighbourhoodSearch) -> None:
        """The work is counted, so the plan does not depend on the machine's speed."""
        proof = self.proof
        budget = Budget(self.work(_SEARCH_SECONDS_PER_WALL, search.best.views))
        proof.raise_views(search.best)
        if search.best.views <= _FEW_VIEWS:
            self._prove(search.best, 1)
        if proof.gap(search.best) > 1e-9:
            self._anneal_and_prove(search, budget)
            if self.settings.travel_cost and search.best.views <= _RESTART_VIEWS:
                work = max(_RESTART_SHARE * budget.work, _LEAST_RESTART_SECONDS)
                self._restart(search, work, budget.spent)
        if proof.gap(search.best) > _WIDE_GAP and search.best.views <= _RESTART_VIEWS:
            self._prove(search.best, max(2 * self.scene.router.table_scale, _LEAST_FURTHER_EFFORT))

    def _until_stopped(self, search: NeighbourhoodSearch, pool: Pool, is_confined: bool) -> None:
        """Ever longer coolings and proofs, none of which depends on the time limit.

        So a longer limit only goes farther along the same way, and is never worse.
        """
        proof = self.proof
        usual = self.work(_SEARCH_SECONDS_PER_WALL, search.best.views)
        self._prove(search.best, _SECOND_EFFORT)
        work = min(1.0, usual)
        spent = 0.0
        has_all_cells = pool.is_proven
        for rank in itertools.count():
            if proof.gap(search.best) <= (_PROVEN_GAP if rank else 1e-9):
                return
            elapsed = (time.monotonic() + work - self._began) / self.settings.time_limit
            afresh = bool(rank % 2) and search.best.views <= _RESTART_VIEWS
            progress = _COVERED_PROGRESS + (_MOST_PROGRESS - _COVERED_PROGRESS) * elapsed
            self._anneal(search, Budget(work), progress, afresh)
            spent += work
            if not has_all_cells and spent >= _CELL_SECONDS_PER_WALL * self.size:
                has_all_cells = True
                if not is_confined:
                    pool = self.pool(None, False)
                    fresh = NeighbourhoodSearch(
                        self.scene, self.settings, pool.points, pool.points[pool.cover]
                    )
                    fresh.polish(_FIRST_SWEEPS)
                    search.offer(fresh.best, pool.points)
                proof.raise_views(search.best)
            if rank % 2:
                effort = max(spent / usual, _LEAST_LATER_EFFORT)
                self._prove(search.best, min(effort, _MOST_LATER_EFFORT + rank))
            work *= _COOLING_GROWTH if search.best.views > _RESTART_VIEWS or work < usual else 1

    def search(self, pool: Pool, is_confined: bool) -> Solution:
        first = pool.points[pool.cover]
        is_hurried = self.end is not None
        search = NeighbourhoodSearch(
            self.scene, self.settings, pool.points, first, is_confined, is_hurried
        )
        sweeps = _FIRST_SWEEPS if len(first) > _FEW_VIEWS else _FEW_VIEWS_SWEEPS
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
        deadline = self.end and self.end - _PROOF_TIME_SHARE * (self.end - time.monotonic())
        monitor = self.monitor.part(_COVERED_PROGRESS, _PUBLISHED_PROGRESS)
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
    monitor.report(_PREPARED_PROGRESS)
    monitor.say(tr("Making a first plan…"))
    pool = run.pool(candidates, is_hurried=bool(settings.time_limit))
    monitor.report(_COVERED_PROGRESS)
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
