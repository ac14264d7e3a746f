"""Give each scan a wall across its corridor, so that it cannot slide.

A link asks only for shared wall. But a scanner records more than the job counts as seen: farther
off, and more aslant. A scan whose links can slide is mostly held by some of that. One that has too
little grip even so is *adrift*, and a small step of it or of an earlier stop often cures that.
Or it can wait until the far end of its corridor has been scanned.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ..base.arrays import Indices
from ..base.budget import Budget
from ..base.settings import Limits
from ..base.survey_settings import SurveySettings
from ..geometry.vectors import norm
from ..routing.cycle import cycle_cost
from ..solvers.intervals import clipped, united
from ..solvers.partial.problem import Network, Selection
from ..solvers.partial.runs import running_sum
from .judge import Verdict
from .links import WEAK_GRIP
from .problem import SurveyProblem
from .verify import SurveyVerifier

#: What a scanner records: so many times the job's range, and up to this incidence.
_RECORDED_RANGES = 2
_RECORDED_DEGREES = 88
#: How far a stop may step, to how many places; how many are looked from, and judged in full.
_LONGEST_STEP_M = 4.0
_MOST_PLACES = 600
_MOST_SIGHTINGS = 30
_MOST_VERDICTS = 3
#: A stop is put off if the longer walk costs no more than this share of a stop.
_DELAY_WORTH = 0.25


def _thinned(nodes: Indices, most: int) -> Indices:
    return nodes[:: len(nodes) // most + 1]


class Steadying:
    """Changes a finished ``selection`` a little, and keeps every rule that holds."""

    def __init__(
        self, problem: SurveyProblem, settings: SurveySettings, selection: Selection
    ) -> None:
        site = problem.site
        limits = site.limits
        self._problem = problem
        self._settings = settings
        self.selection = selection
        self._verdict = Verdict(problem, settings, selection.stops)
        recorded = Limits(
            max_range=_RECORDED_RANGES * limits.max_range,
            min_range=limits.min_range,
            max_incidence=max(_RECORDED_DEGREES, limits.max_incidence),
        )
        self._reach = recorded.max_range or np.inf
        self._recorder = SurveyVerifier(site.floor, recorded, site.monitor)

    def _grip(self, visited: list[int], position: int) -> float:
        """Of one stop's scan on all that were made before it."""
        places = self._problem.places
        eye = places[visited[position]]
        earlier = places[[*visited[:position], *self.selection.done]]
        near = [self._recorder.sighting(at) for at in earlier[norm(earlier - eye) <= self._reach]]
        low = np.concatenate([[], *(each.low for each in near)])
        high = np.concatenate([[], *(each.high for each in near)])
        own = self._recorder.sighting(eye)
        return self._recorder.grip_on(*clipped(own.low, own.high, *united(low, high))[1:])

    def adrift(self) -> list[int]:
        """The positions of those stops."""
        visited = self.selection.visited
        verdict = self._verdict
        return [
            position
            for position, link in enumerate(verdict.alignments(len(visited)))
            if link and verdict.can_slide(link) and self._grip(visited, position) < WEAK_GRIP
        ]

    def _stand_ins(self, position: int) -> Indices:
        """Nodes that could do a stop's work, by the search's tables; the nearest first."""
        problem = self._problem
        stops = self.selection.stops
        apart = norm(problem.places - problem.places[stops[position]])
        near = np.flatnonzero((apart <= _LONGEST_STEP_M) & problem.allowed)
        near = _thinned(near[np.argsort(apart[near], kind="stable")], _MOST_PLACES)
        counts = problem.sees.take(stops[:position] + stops[position + 1 :]).counts()
        missing = problem.sizes * (counts == 0)
        table = problem.sees.take(near).differences()
        is_enough = np.ones(len(near), bool)
        for demand, allowance in zip(problem.demands, problem.allowances):
            weights = np.zeros(len(missing))
            weights[demand.elements] = missing[demand.elements]
            is_enough &= weights.sum() - table @ running_sum(weights) <= allowance
        near = np.setdiff1d(near[is_enough], stops, assume_unique=True)
        partners = self._partners(position)
        links = problem.links(np.r_[partners, near].astype(int), Budget(0))
        kept = np.sum([links(i)[len(partners) :] > 0 for i in range(len(partners))], axis=0)
        return _thinned(near[kept == kept.max(initial=0)] if partners else near, _MOST_SIGHTINGS)

    def _partners(self, position: int) -> list[int]:
        """The nodes that a stop aligns to, or that align to it."""
        stops = self.selection.stops
        links = self._verdict.alignments(len(self.selection.visited))
        ends = [(link.one, link.other) for link in links if link]
        return [stops[sum(pair) - position] for pair in ends if position in pair]

    def _is_as_good(self, verdict: Verdict) -> bool:
        old = self._verdict
        return (
            all(verdict.spare(kind) >= min(old.spare(kind), 0) for kind in verdict.sizes)
            and verdict.gap_holds >= old.gap_holds
            and verdict.group_count <= old.group_count
            and len(verdict.missed_objects) <= len(old.missed_objects)
            and len(verdict.missed_rooms) <= len(old.missed_rooms)
            and not verdict.out_of_order(len(self.selection.visited))
        )

    def _take(self, visited: list[int]) -> bool:
        """Go on with these stops, if they keep every rule and fewer are adrift."""
        verdict = Verdict(self._problem, self._settings, [*visited, *self.selection.done])
        if not self._is_as_good(verdict):
            return False
        before = self.selection, self._verdict
        adrift = len(self.adrift())
        route = replace(self.selection.route, stops=tuple(visited))
        self.selection = replace(self.selection, tour=route.places)
        self._verdict = verdict
        if len(self.adrift()) < adrift:
            return True
        self.selection, self._verdict = before
        return False

    def _take_any(self, choices: Iterable[tuple[list[int], int]]) -> bool:
        """Each choice is the stops, and the position of the one that must now be held."""
        tried = islice(choices, _MOST_SIGHTINGS)
        held = (visited for visited, at in tried if self._grip(visited, at) >= WEAK_GRIP)
        return any(self._take(visited) for visited in islice(held, _MOST_VERDICTS))

    def _steps(self, mover: int, position: int) -> Iterator[tuple[list[int], int]]:
        """With one stop elsewhere."""
        visited = self.selection.visited
        if visited[mover] not in self.selection.kept:
            for node in self._stand_ins(mover).tolist():
                yield [*visited[:mover], node, *visited[mover + 1 :]], position

    def _delays(self, position: int) -> Iterator[tuple[list[int], int]]:
        """With a stop put off, and those that need it; the shortest walks first."""
        if self.selection.kept:
            return
        route = self.selection.route
        places = route.places
        stops = self.selection.stops
        pairs = [(stops[link.one], stops[link.other]) for link in self._verdict.links]
        rules = Network.of_pairs(stops, pairs).precedence(route, self.selection.done)
        costs = self._problem.travel_costs(np.array(places), Budget(0))
        inner = route.stop_positions
        late = inner[position]
        order = list(range(len(places)))
        orders = [
            rules.mended([*order[:late], *order[late + 1 : after + 1], late, *order[after + 1 :]])
            for after in inner[position + 1 :]
        ]
        length = cycle_cost(costs, order)
        extras = [cycle_cost(costs, each) - length for each in orders]
        for i in np.argsort(extras, kind="stable"):
            if self._settings.travel_cost * extras[i] <= _DELAY_WORTH * self._settings.view_cost:
                visited = [places[at] for at in orders[i] if at in inner]
                yield visited, visited.index(places[late])

    def run(self) -> None:
        """For each stop that is adrift: move it or an earlier one, or else make it later."""
        visited = self.selection.visited
        for node in [visited[position] for position in self.adrift()]:
            visited = self.selection.visited
            if node not in visited or (position := visited.index(node)) not in self.adrift():
                continue
            earlier = [link.one for link in self._verdict.links if link.other == position]
            choices = [self._steps(mover, position) for mover in (position, *earlier)]
            any(map(self._take_any, [*choices, self._delays(position)]))
