"""Order the stops of a building, cut the walk into shifts, and keep it within MAX_COST."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..base.errors import InputError
from ..base.messages import tr
from ..base.progress import Monitor
from ..base.survey_settings import SurveySettings
from ..geometry.tolerances import OUTPUT
from ..routing.cycle import cycle_cost
from ..routing.precedence_search import other_ways_round, shortest_from
from ..routing.route import Route
from ..routing.shifts import Itinerary
from ..solvers.partial.driver import Driver
from ..solvers.partial.problem import Problem, RowOf, Selection
from ..solvers.partial.runs import Runs
from .first_order import FirstOrders
from .model import OnFloor, OnStair
from .stops import END, START, BuildingStops
from .travel import BuildingTravel

#: Kicks in ordering: for each stop, and besides.
_KICKS_PER_STOP = 1
_BASE_KICKS = 150
#: People would rather finish a floor before they leave it. That may cost this share more.
_TIDINESS_SHARE = 0.003
#: In the search for such a walk, each change of floor counts as so many metres.
_CHANGE_OF_FLOOR_M = 1000.0
#: So many times, each shift is ordered for itself and the whole is cut anew.
_SHIFT_ROUNDS = 2


class _StopsProblem(Problem):
    """The chosen stops as the only nodes, with the elements of one floor after another."""

    def __init__(
        self, stops: BuildingStops, travel: BuildingTravel, settings: SurveySettings
    ) -> None:
        self._travel = travel
        self.view_cost = settings.view_cost * float(np.mean([*map(stops.views, stops.stops)] or 1))
        self.travel_cost = settings.travel_cost
        self.demands = []
        tables = list[Runs]()
        sizes = list[Floats]()
        for floor, solver in stops.solvers.items():
            problem = solver.problem
            first = sum(table.width for table in tables)
            own = problem.sees.take(stops.nodes(stops.on_floor[floor]))
            rows = np.array(stops.on_floor[floor], int)[own.row]
            tables.append(Runs.of(rows, own.low, own.high, (len(stops.places), own.width)))
            sizes.append(problem.sizes)
            size = problem.site.floor.length
            self.demands += [
                replace(d, first=first + d.first, last=first + d.last, worth=d.worth * size)
                for d, kind in zip(problem.demands, problem.kinds)
                if kind != "landings"
            ]
            if problem.landings:
                sizes[-1] = sizes[-1].copy()
                sizes[-1][problem.demand("landings").elements] = 0
        self.sees = Runs.side_by_side(tables)
        self.sizes = np.concatenate(sizes)

    def _walks(self, nodes: Indices, budget: Budget) -> RowOf:
        return self._travel_costs(nodes, budget).__getitem__

    def _travel_costs(self, nodes: Indices, budget: Budget) -> Floats:
        return self._travel.costs(nodes.tolist())


class BuildingTour(Driver):
    """Leaves a ``selection`` of the stops in walking order, and its ``shifts``."""

    def __init__(
        self,
        stops: BuildingStops,
        travel: BuildingTravel,
        settings: SurveySettings,
        monitor: Monitor,
        name: Callable[[int], str],
    ) -> None:
        """``name`` says where a stop is."""
        super().__init__(settings.seed, 0, 0, settings.max_cost, monitor)
        self._stops = stops
        self._travel = travel
        self._settings = settings
        self._name = name
        self.problem = _StopsProblem(stops, travel, settings)
        is_open = stops.places[END] is not None or not settings.return_
        marks = {stop: mark for stop, mark in stops.marks.items() if not mark.done}
        self._numbers = [marks[stop].seq for stop in sorted(marks)]
        self.selection = Selection(
            tour=[],
            start=START if is_open or stops.places[START] is not None else None,
            kept=frozenset(marks),
            done=tuple(filter(stops.is_done, stops.stops)),
            end=END if is_open else None,
        )
        #: The route of each. Its start and end are places that are not free.
        self.shifts = list[Route[int]]()
        self.is_capped = False
        #: What a change of floor counts as in ordering.
        self._change_m = _CHANGE_OF_FLOOR_M * (len(stops.solvers) > 1)

    def _with_stops(self, stops: list[int]) -> Selection:
        selection = self.selection
        return replace(selection, tour=Route(tuple(stops), selection.start, selection.end).places)

    def _cost(self, selection: Selection) -> float:
        order = range(len(selection.tour))
        length = cycle_cost(self._costs(selection.tour), order, selection.closing_leg)
        return self._settings.cost(sum(map(self._stops.views, selection.visited)), length)

    def _changes_of_floor(self, places: list[int]) -> Floats:
        labels = np.full(len(places), np.nan)
        for i, at in enumerate(self._stops.places[place] for place in places):
            if isinstance(at, OnFloor):
                labels[i] = at.floor
            elif isinstance(at, OnStair):
                labels[i] = -1 - at.stair
        if self._stops.places[places[0]] is not None:  # To return to it is no work on its floor.
            labels[0] = len(self._stops.places)
        return np.asarray(np.abs(np.subtract.outer(labels, labels)) > 0, float)

    def _shortest(self, first: list[int], kicks: int, change_m: float) -> Selection:
        """From a first order. With no start, the first stop stays that, if it may."""
        selection = self._with_stops(first)
        places = selection.tour
        rules = self._stops.network(selection, True).precedence(selection.route, selection.done)
        costs = self._costs(places) + change_m * self._changes_of_floor(places)
        firsts = other_ways_round(list(range(len(places))), [0])
        order = shortest_from(costs, firsts, rules, kicks, self._rng, self._monitor) or firsts[0]
        return replace(selection, tour=[places[i] for i in order])

    def _put_in_order(self, firsts: FirstOrders, is_quick: bool) -> None:
        tidy = firsts.order(in_passing=False)
        self.selection = self._with_stops(tidy)
        if len(tidy) < 2:
            return
        is_numbered = len(self._numbers) == len(tidy) and None not in self._numbers
        kicks = 0 if is_quick or is_numbered else _BASE_KICKS + _KICKS_PER_STOP * len(tidy)
        best = self._shortest(tidy, kicks, self._change_m)
        if len(self._stops.solvers) > 1:
            others = best.visited, firsts.order(in_passing=True)
            other = min((self._shortest(each, kicks // 2, 0) for each in others), key=self._cost)
            if (1 + _TIDINESS_SHARE) * self._cost(other) < self._cost(best):
                best = other
                self._change_m = 0
        self.selection = best
        rules = self._stops.network(best).precedence(best.route, best.done)
        order = list(range(len(best.tour)))
        costs = self._costs(best.tour)
        self._follow_given_order(costs, order, rules, self._numbers, self._cost(best))

    def _whole_route(self) -> Route[int]:
        """With a start and an end, even if they are only where it begins and returns to."""
        route = self.selection.route
        if not route.places:
            return route
        route = route.pinned([i for i in (START, END) if self._stops.places[i] is None])
        start = route.places[0]
        if self._stops.places[start] is None:
            return Route(())
        return Route(route.stops, start, start if route.end is None else route.end)

    def _stop_cost(self, stop: int) -> float:
        return self._settings.cost(self._stops.views(stop), self._stops.side_steps.get(stop, 0))

    def _walk_cost(self, origin: int, destination: int) -> float:
        return self._settings.travel_cost * self._travel.length(origin, destination)

    def _cut(self) -> list[Route[int]]:
        route = self._whole_route()
        stops = route.stops
        most = self._settings.shift
        if not (most and stops):
            return [route]
        start = route.places[0]
        itinerary = Itinerary(
            stops=[self._stop_cost(stop) for stop in stops],
            legs=[self._walk_cost(*leg) for leg in zip(stops, stops[1:])],
            from_start=[self._walk_cost(start, stop) for stop in stops],
            to_end=self._walk_cost(stops[-1], route.places[-1]),
        )
        ranges = itinerary.cut(most)
        if ranges is None:
            worst = max(range(len(stops)), key=itinerary.alone)
            raise InputError(
                tr(
                    "SHIFT ({most:g}) is too short for {stop}: to walk there, make it and return "
                    "costs {cost:.0f}. Raise SHIFT, or start nearer. It is in the unit of the "
                    "costs, which are seconds unless you set others.",
                    most=most,
                    stop=self._name(stops[worst]),
                    cost=np.ceil(itinerary.alone(worst)),
                )
            )
        shifts = [Route(stops[each.start : each.stop], start, start) for each in ranges]
        return [*shifts[:-1], replace(shifts[-1], end=route.end)]

    def _true_cost(self, shifts: list[Route[int]]) -> float:
        walks = sum(self._walk_cost(*leg) for shift in shifts for leg in shift.legs)
        return walks + sum(self._stop_cost(stop) for shift in shifts for stop in shift.stops)

    def _each_shift_in_order(self) -> list[int]:
        """The stops of each align to those of the shifts before."""
        network = self._stops.network(self.selection, True)
        made = list[int]()
        for shift in self.shifts:
            is_last = shift is self.shifts[-1] and self.selection.end is not None
            start = None if shift.start == shift.stops[0] else START
            route = Route(shift.stops, start, END if is_last and start is not None else None)
            rules = network.precedence(route, (*made, *self.selection.done))
            places = route.places
            placed = [shift.places[0], *places[1:]]
            costs = self._costs(placed) + self._change_m * self._changes_of_floor(placed)
            kicks = _KICKS_PER_STOP * len(places)
            firsts = other_ways_round(list(range(len(places))), [0])
            order = shortest_from(costs, firsts, rules, kicks, self._rng, self._monitor)
            made += [places[i] for i in order or firsts[0] if places[i] > END]
        return made

    def _improve_shifts(self) -> None:
        if len(self.shifts) < 2 or any(number is not None for number in self._numbers):
            return
        for _ in range(_SHIFT_ROUNDS):
            before = self.selection
            self.selection = self._with_stops(self._each_shift_in_order())
            choices = [self.shifts]
            with suppress(InputError):
                choices.append(self._cut())
            self.shifts = min(choices, key=lambda each: (len(each), self._true_cost(each)))
            if self.shifts is choices[0]:
                self.selection = before
                return

    def _keep_within_the_greatest_cost(self) -> None:
        while (
            self._most_cost and (excess := self._true_cost(self.shifts) - self._most_cost) > OUTPUT
        ):
            selection = self.selection
            order = range(len(selection.tour))
            walk = cycle_cost(self._costs(selection.tour), order, selection.closing_leg)
            estimate = self.problem.view_cost * len(selection.visited)
            estimate += self.problem.travel_cost * walk
            # Fewer stops may also save a shift, so one is not too hasty.
            if not self._trim(estimate - excess / 2, self._stops.network(selection)):
                return
            self.is_capped = True
            self.shifts = self._cut()

    def run(self, firsts: FirstOrders, is_quick: bool) -> None:
        """Raises :class:`InputError` if a shift is too short for some stop."""
        self._put_in_order(firsts, is_quick)
        self.shifts = self._cut()
        self._improve_shifts()
        if self._settings.add_stops:
            self._keep_within_the_greatest_cost()
