"""Plan the floors that stairs join as one survey.

Each floor is planned by itself, from where it is entered, and with a stop at each stair that links
cross. The stops of all are then ordered together, and the walk is cut into shifts.
"""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

import shapely

from ..base.errors import FloorError, InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..inputs.marks import Mark
from ..plan import Survey, moved
from ..survey.mending import mended, near_added_stops
from ..survey.previews import Watcher
from ..survey.solve import SurveySolver
from .assembly import Assembly
from .first_order import FirstOrders
from .model import Finish, FloorBrief, JoinedStair, OnFloor, OnStair, Place, StairEnd
from .reach import Reach
from .stops import BuildingStops
from .stretches import stays_of
from .tour import BuildingTour
from .travel import BuildingTravel


class BuildingPlanner:
    """For the floors that can be reached from the ``first``, whose start and settings count.

    Those are ``reached``, from the lowest up, also if planning fails.
    """

    def __init__(
        self,
        floors: Mapping[int, FloorBrief],
        stairs: Sequence[JoinedStair],
        first: int,
        end: StairEnd | None,
        finish: Finish,
        monitor: Monitor,
    ) -> None:
        """``end`` is where the route ends, if it is given."""
        self._floors = floors
        self._stairs = stairs
        self._first = first
        self._end = end
        self._finish = finish
        self._monitor = monitor
        self.reached = [first]

    def _termini(self, reach: Reach) -> tuple[Place, Place]:
        at = reach.problems[self._first].site.start
        start = None if at is None else OnFloor(self._first, (at[0], at[1]))
        if self._end is None or self._end.floor not in reach.problems:
            return start, None
        anchor = reach.landing(self._end).anchor
        if anchor is None:
            raise FloorError(
                tr("END_POINT cannot be walked to. Put it in open floor, or open the way to it.")
            )
        return start, OnFloor(self._end.floor, anchor)

    def _name(self, stops: BuildingStops, stop: int) -> str:
        place = stops.places[stop]
        if isinstance(place, OnStair):
            return tr("the stop on the stair {name}", name=stops.stairs[place.stair].stair.label)
        floor = self._floors[place.floor if place else self._first].floor
        at = floor.frame.describe(shapely.Point(place.xy if place else ()))
        return tr("the stop at {place}, {floor}", place=at, floor=floor.title)

    def _assembly(
        self,
        reach: Reach,
        solvers: Mapping[int, SurveySolver],
        chains: list[int],
        settings: SurveySettings,
        is_quick: bool,
    ) -> Assembly:
        """The walk through all floors may pass a doorway that then needs stops, and so again."""
        floors = {floor: self._floors[floor].floor for floor in solvers}
        frames = {floor: each.frame for floor, each in floors.items()}
        sites = {floor: solver.problem.site for floor, solver in solvers.items()}
        ends = [end for stair in reach.stairs for end in stair.ends]
        gates = [OnFloor(end.floor, reach.landing(end).anchor or (0, 0)) for end in ends]
        lengths = [stair.length_m for stair in reach.stairs]
        while True:
            stops = BuildingStops(
                solvers, reach.stairs, chains, frames, self._termini(reach), settings
            )
            travel = BuildingTravel(sites, gates, lengths, stops.places)
            tour = BuildingTour(stops, travel, settings, self._monitor, partial(self._name, stops))
            tour.run(FirstOrders(stops, self._first, chains), is_quick)
            stays = stays_of(tour.shifts, stops, travel, gates)
            assembly = Assembly(floors, stops, tour, stays, settings)
            needs_more = [
                solver.serve_doorways_on(assembly.route_on(floor))
                for floor, solver in solvers.items()
                if not (tour.is_capped or solver.is_capped)
            ]
            if not any(needs_more):
                return assembly

    def _solver(self, reach: Reach, floor: int, chains: list[int], is_draft: bool) -> SurveySolver:
        ends = [end for stair in chains for end in reach.stairs[stair].ends]
        landings = [end.landing for end in ends if end.floor == floor]
        problem = reach.problems[floor]
        began = time.monotonic() - reach.seconds[floor]
        settings = reach.briefs[floor].settings
        solver = SurveySolver(problem.copy() if is_draft else problem, settings, began, landings)
        if is_draft:
            solver.begin()
            return solver.finished_early(solver.selection)
        if settings.add_stops:
            solver.run()
        return solver

    def _solved(self, reach: Reach, settings: SurveySettings, watcher: Watcher | None) -> Survey:
        chains = reach.chains()
        solvers = dict[int, SurveySolver]()
        best = math.inf, math.inf
        is_watched = watcher is not None and settings.add_stops
        if is_watched:
            solvers = {floor: self._solver(reach, floor, chains, True) for floor in reach.problems}
        for floor in reach.problems:
            if is_watched and watcher is not None:
                with suppress(InputError):  # A preview that fails is not shown.
                    drafts = {key: solver.twin() for key, solver in solvers.items()}
                    assembly = self._assembly(reach, drafts, chains, settings, is_quick=True)
                    plan = assembly.survey(reach.briefs, self._finish, reach.warnings, False)
                    if (len(plan.shortfalls), plan.total_cost) < best:
                        best = len(plan.shortfalls), plan.total_cost
                        if watcher(plan):
                            return plan
            solvers[floor] = self._solver(reach, floor, chains, False)
        self._monitor.say(tr("Ordering the stops of all floors…"))
        assembly = self._assembly(reach, solvers, chains, settings, is_quick=False)
        return assembly.survey(reach.briefs, self._finish, reach.warnings, True)

    def _plan_with(
        self, settings: SurveySettings, keep: Sequence[Mark], watcher: Watcher | None = None
    ) -> Survey:
        floors = {}
        for index, (floor, brief) in self._floors.items():
            own = tuple(mark for mark in brief.layers.keep if mark in keep)
            floors[index] = FloorBrief(
                floor, brief._replace(layers=replace(brief.layers, keep=own))
            )
        # What a floor of several may cost is only known once all are planned.
        most = 0 if len(floors) > 1 else settings.max_cost
        of_floors = replace(settings, return_=True, shift=0, max_cost=most)
        with Reach(floors, of_floors, self._monitor, watcher is not None) as reach:
            reach.explore(self._first, self._stairs)
            self.reached = sorted(reach.problems, key=lambda i: (floors[i].floor.height_rank, i))
            return self._solved(reach, settings, watcher)

    def _may_move(
        self, plan: Survey, judged: Survey, _keep: Sequence[Mark], reach: float
    ) -> set[Mark]:
        freed = set[Mark]()
        for index, *surveys in zip(
            self.reached, plan.storeys or [plan], judged.storeys or [judged]
        ):
            floor, brief = self._floors[index]
            new, old = (cast(Survey, moved(each, floor.frame.to_local)) for each in surveys)
            freed |= near_added_stops(new, old, brief.layers.keep, reach)
        return freed

    def plan(self, watcher: Watcher | None) -> Survey:
        """In the layer's coordinates."""
        settings = self._floors[self._first].brief.settings
        keep = dict.fromkeys(m for each in self._floors.values() for m in each.brief.layers.keep)
        if settings.mend and keep:
            return mended(self._plan_with, settings, list(keep), self._may_move)
        return self._plan_with(settings, list(keep), watcher)
