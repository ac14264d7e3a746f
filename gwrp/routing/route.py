"""The one model of a route: where it begins, its stops in order, and where it ends."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from .cycle import legs_of
from .travel import Travel

Place = TypeVar("Place")
Other = TypeVar("Other")
Way = TypeVar("Way")


@dataclass(frozen=True)
class Route(Generic[Place]):
    """Stops in walking order. A place is whatever a :class:`Travel` knows: a point, a cell, a node.

    No view is taken at the ``start`` or the ``end``. With no start the route begins at its first
    stop, and with no end it returns to where it began. A route with an end has a start.
    """

    stops: tuple[Place, ...]
    start: Place | None = None
    end: Place | None = None

    @classmethod
    def of_cycle(
        cls, cycle: Sequence[Place], start: Place | None = None, end: Place | None = None
    ) -> Route[Place]:
        """From a cycle that holds the start anywhere, and the end on either side of it."""
        if start is None:
            return cls(tuple(cycle))
        at = cycle.index(start)
        rest = (*cycle[at + 1 :], *cycle[:at])
        if end is None:
            return cls(rest, start)
        return cls(rest[:-1] if rest[-1] == end else rest[:0:-1], start, end)

    @property
    def is_closed(self) -> bool:
        """Whether it returns to where it began."""
        return self.end is None

    @property
    def termini(self) -> list[Place]:
        """The start and the end, as far as it has them."""
        return [place for place in (self.start, self.end) if place is not None]

    @property
    def places(self) -> list[Place]:
        """The start, the stops and the end."""
        termini = self.termini
        return [*termini[:1], *self.stops, *termini[1:]]

    @property
    def stop_positions(self) -> range:
        """Where the stops are among the :attr:`places`."""
        first = int(self.start is not None)
        return range(first, first + len(self.stops))

    @property
    def legs(self) -> list[tuple[Place, Place]]:
        """The two ends of each leg. Leg ``i`` leaves place ``i``."""
        legs = legs_of(self.places)
        return legs if self.is_closed else legs[:-1]

    def mapped(self, rename: Callable[[Place], Other]) -> Route[Other]:
        """The same route through places of another kind."""
        start = None if self.start is None else rename(self.start)
        end = None if self.end is None else rename(self.end)
        return Route(tuple(map(rename, self.stops)), start, end)

    def pinned(self, free: Collection[Place]) -> Route[Place]:
        """A ``free`` start or end may be anywhere, so it is put at the place next to it."""
        places = self.places
        start = places[1] if self.start in free else self.start
        end = [start, *self.stops][-1] if self.end in free else self.end
        return Route(self.stops, start, end)

    def ways(self, travel: Travel[Place, Way]) -> list[Way]:
        """How each leg is walked."""
        return [travel.way(origin, destination) for origin, destination in self.legs]
