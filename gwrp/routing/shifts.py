"""Cut a route into outings of a greatest cost, by dynamic programming over the places to cut."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

#: A shift may cost this much more, for rounding.
_SLACK = 1e-7


@dataclass(frozen=True)
class Itinerary:
    """The costs of each of a route's ``stops``, of the ``legs`` from each to the next, and of the
    way between each and the start. The last shift has the way ``to_end`` for its way back."""

    stops: Sequence[float]
    legs: Sequence[float]
    from_start: Sequence[float]
    to_end: float

    def _way_back(self, stop: int) -> float:
        return self.to_end if stop == len(self.stops) - 1 else self.from_start[stop]

    def alone(self, stop: int) -> float:
        """The cost of a shift with only that stop."""
        return self.from_start[stop] + self.stops[stop] + self._way_back(stop)

    def cut(self, most: float) -> list[range] | None:
        """The stops of the fewest shifts, and of those the cheapest. None if there are no such."""
        count = len(self.stops)
        # For the stops before each: the shifts, their cost, and where the last of them begins.
        best = [(0.0, 0.0, 0), *[(math.inf, 0.0, 0)] * count]
        for first in range(count):
            shifts, cost, _ = best[first]
            out = self.from_start[first]
            for last in range(first, count):
                out += self.stops[last] + (self.legs[last - 1] if last > first else 0)
                if out > most + _SLACK:
                    break
                whole = out + self._way_back(last)
                if whole <= most + _SLACK:
                    best[last + 1] = min(best[last + 1], (shifts + 1, cost + whole, first))
        if best[-1][0] == math.inf:
            return None
        found = list[range]()
        while count:
            found.insert(0, range(best[count][2], count))
            count = best[count][2]
        return found
