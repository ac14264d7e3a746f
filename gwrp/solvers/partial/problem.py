"""What a survey and a terrain both are: a covering tour problem with a partial, connected cover.

minimise  view_cost * stops + travel_cost * the length of a route through the stops
with      size(the elements of d that no stop sees) <= allowance(d)   for each demand d
          links join the stops into as few groups as can be
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Floats, Indices, Mask, Points
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import ClosingLeg
from ...routing.precedence import Precedence
from ...routing.route import Route
from .runs import Runs

#: For the place of one node in a list, a value for every node of that list.
RowOf = Callable[[int], Floats]


@dataclass(frozen=True)
class Demand:
    """The elements from ``first`` up to ``last``, of which this total size may stay unseen."""

    first: int
    last: int
    allowance: float = 0.0
    #: Whether each element is a rule of its own, rather than a small part of something.
    each: bool = False
    #: How much it counts beside the other demands when not all can be afforded.
    worth: float = 1.0

    @property
    def elements(self) -> slice:
        """Its part of any array over all elements."""
        return slice(self.first, self.last)


class Problem(ABC):
    """Nodes are the rows of ``sees``. An element of size 0 need not be seen."""

    sees: Runs
    sizes: Floats
    demands: list[Demand]
    #: Coordinates, which only say what is near what.
    places: Points
    #: Which nodes may be chosen as stops.
    allowed: Mask
    view_cost: float
    travel_cost: float
    #: How far apart two linked nodes can be; 0 if there are no links.
    link_reach: float = 0.0
    #: The share of that within which nearly all links lie.
    usual_link_share: float = 1.0
    #: The start or the end of an open route, if it may be anywhere: no walk to it costs anything.
    free_termini: tuple[int, ...] = ()

    @abstractmethod
    def _walks(self, nodes: Indices, budget: Budget) -> RowOf:
        """As :meth:`walks`, with every node at its place."""

    @abstractmethod
    def _travel_costs(self, nodes: Indices, budget: Budget) -> Floats:
        """As :meth:`travel_costs`, with every node at its place."""

    def walks(self, nodes: Indices, budget: Budget) -> RowOf:
        """Walking distances among a few thousand nearby nodes. They may be estimates."""
        rows = self._walks(nodes, budget)
        is_placed = ~np.isin(nodes, self.free_termini)
        return rows if is_placed.all() else lambda i: rows(i) * (is_placed & is_placed[i])

    def travel_costs(self, nodes: Indices, budget: Budget) -> Floats:
        """The costs among the nodes of a tour, from the :class:`Travel` of its ground."""
        costs = self._travel_costs(nodes, budget)
        is_placed = ~np.isin(nodes, self.free_termini)
        return costs if is_placed.all() else costs * np.outer(is_placed, is_placed)

    def links(self, nodes: Indices, budget: Budget, graded: bool = False) -> RowOf:
        """Which of the nodes are linked: 0 for no, else 1 or, if ``graded``, how firmly up to 1."""
        return lambda _: np.zeros(len(nodes))

    @cached_property
    def tree(self) -> cKDTree:
        """Finds nodes by their places."""
        return cKDTree(self.places)

    def linked_to(self, node: int, radius: float, budget: Budget) -> Indices:
        """All nodes within a radius that one is linked to."""
        near = np.array(self.tree.query_ball_point(self.places[node], radius), int)
        near = np.r_[node, np.sort(near[near != node])]
        return near[1:][self.links(near, budget)(0)[1:] > 0]

    def unseen(self, counts: Indices) -> Floats:
        """For each demand, the size of the elements whose count is 0."""
        missing = self.sizes * (counts == 0)
        return np.array([missing[demand.elements].sum() for demand in self.demands])

    @property
    def allowances(self) -> Floats:
        """For each demand, with room for rounding."""
        return np.array([demand.allowance + 1e-7 for demand in self.demands])


@dataclass
class Selection:
    """A route in the making. Its ``tour`` is a cycle, which holds any ``start`` and ``end``.

    The ``kept`` are in it and must stay. The ``done`` are stops that are not visited, and free.
    """

    tour: list[int]
    start: int | None = None
    kept: frozenset[int] = frozenset()
    done: tuple[int, ...] = ()
    end: int | None = None

    @classmethod
    def of(cls, termini: int, visited: Iterable[int], kept: int, done: int) -> Selection:
        """The first nodes are so many ``termini``, then ``kept`` stops, then ``done`` ones."""
        first_done = termini + kept
        return cls(
            tour=[*range(termini)[:1], *visited, *range(termini)[1:]],
            start=0 if termini else None,
            kept=frozenset(range(termini, first_done)),
            done=tuple(range(first_done, first_done + done)),
            end=1 if termini > 1 else None,
        )

    @property
    def route(self) -> Route[int]:
        """The tour as it is walked."""
        return Route.of_cycle(self.tour, self.start, self.end)

    @property
    def termini(self) -> set[int]:
        """The nodes of the tour that take no view."""
        return {node for node in (self.start, self.end) if node is not None}

    @property
    def closing_leg(self) -> ClosingLeg:
        """By positions in the tour."""
        if self.start is None or self.end is None:
            return None
        return self.tour.index(self.end), self.tour.index(self.start)

    @property
    def visited(self) -> list[int]:
        """The stops of the tour, in walking order."""
        return list(self.route.stops)

    @property
    def stops(self) -> list[int]:
        """All that see and link."""
        return [*self.visited, *self.done]

    @property
    def movable(self) -> list[int]:
        """The stops that the search may change."""
        fixed = self.kept | self.termini
        return [node for node in self.tour if node not in fixed]

    def from_start(self) -> Selection:
        """With the tour in walking order."""
        return replace(self, tour=self.route.places)

    def with_stops(self, added: list[int]) -> Selection:
        """With further stops, on no leg in particular."""
        if self.end is None:
            return replace(self, tour=self.tour + added)
        return replace(self, tour=[*self.route.places[:-1], *added, self.end])


class Network:
    """The known links among stops."""

    def __init__(self, stops: Iterable[int]) -> None:
        self.neighbours: dict[int, set[int]] = {stop: set() for stop in stops}

    @classmethod
    def of(cls, problem: Problem, stops: list[int], budget: Budget, monitor: Monitor) -> Network:
        """With the links that the problem finds among the stops."""
        network = cls(stops)
        if problem.link_reach and stops:
            nodes = np.array(stops)
            links = problem.links(nodes, budget)
            for i, stop in enumerate(stops):
                monitor.check()
                network.add(stop, nodes[links(i) > 0].tolist())
        return network

    def add(self, stop: int, others: Iterable[int]) -> None:
        """A stop, and its links."""
        mine = self.neighbours.setdefault(stop, set())
        for other in others:
            if other != stop:
                mine.add(other)
                self.neighbours.setdefault(other, set()).add(stop)

    def remove(self, stop: int) -> None:
        """A stop, and its links."""
        for other in self.neighbours.pop(stop):
            self.neighbours[other].discard(stop)

    @classmethod
    def of_pairs(cls, stops: Iterable[int], pairs: Iterable[tuple[int, int]]) -> Network:
        """From links that are already known."""
        network = cls(stops)
        for one, other in pairs:
            network.add(one, [other])
        return network

    def precedence(self, route: Route[int], done: tuple[int, ...]) -> Precedence:
        """The order of scans, with each place of a route numbered by its position."""
        places = route.places
        position = {node: i for i, node in enumerate([*places, *done])}
        pairs = [
            (position[stop], position[other])
            for stop, others in self.neighbours.items()
            for other in others
            if stop in position and other in position
        ]
        precedence = Precedence.of(len(places), pairs, len(done))
        return precedence if route.is_closed else precedence.with_last(len(places) - 1)

    def groups(self, without: Iterable[int] = ()) -> list[list[int]]:
        """The sets of stops that links join."""
        reached = set(without)
        groups = []
        for first in self.neighbours:
            if first not in reached:
                reached.add(first)
                group = [first]
                for stop in group:
                    fresh = self.neighbours[stop] - reached
                    reached |= fresh
                    group += fresh
                groups.append(group)
        return groups
