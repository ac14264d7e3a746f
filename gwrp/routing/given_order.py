"""Keep the order in which a user gave some stops, where that is allowed and costs little."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Floats
from ..base.messages import tr
from ..base.progress import Monitor
from .cycle import cycle_cost
from .local_search import LEAST_GAIN
from .precedence import Precedence
from .precedence_search import other_ways_round, shortest_from

#: Stops with numbers keep their order if the plan then costs no more than this share more.
NUMBERED_TOLERANCE = 0.03
_KICKS_PER_STOP = 10


def renumbering_warning() -> str:
    """For a plan in which stops to keep have lost the order of their numbers."""
    return tr(
        "The stops of KEEP have a new order, so use the new numbers. In the order of their field "
        "seq, a scan would align to no earlier one, or the plan would cost too much more."
    )


@dataclass(frozen=True)
class GivenOrder:
    """A ``sequence`` of points, to be kept if that adds no more than ``allowance`` in length."""

    sequence: list[int]
    allowance: float
    is_numbered: bool = True

    @classmethod
    def of(
        cls,
        points: Sequence[int],
        numbers: Sequence[float | None],
        cost: float,
        travel_cost: float,
        most_cost: float = 0.0,
    ) -> GivenOrder:
        """For points with these numbers, in a plan whose best order has that cost.

        Their order may not take it past ``most_cost``. If none has a number, the order in which
        they come decides between equal tours.
        """
        numbered = [i for i, number in enumerate(numbers) if number is not None]
        if not numbered:
            return cls(list(points), 0.0, is_numbered=False)
        numbered.sort(key=lambda i: numbers[i] or 0)
        extra_cost = NUMBERED_TOLERANCE * cost
        if cost <= most_cost:
            extra_cost = min(extra_cost, most_cost - cost)
        allowance = extra_cost / travel_cost if travel_cost else np.inf
        return cls([points[i] for i in numbered], allowance)

    def within(self, order: Sequence[int]) -> list[int]:
        """The points of the sequence, as a tour meets them."""
        members = set(self.sequence)
        return [point for point in order if point in members]

    def is_broken_by(self, order: Sequence[int]) -> bool:
        """Whether a tour takes numbered points out of their order."""
        return self.is_numbered and self.within(order) != self.sequence

    def _displacement(self, order: list[int]) -> int:
        rank = {point: i for i, point in enumerate(self.sequence)}
        return sum(abs(rank[point] - i) for i, point in enumerate(self.within(order)))

    def tour(
        self,
        distance: Floats,
        best: list[int],
        has_start: bool,
        precedence: Precedence,
        rng: np.random.Generator,
        monitor: Monitor,
    ) -> list[int]:
        """The tour that is nearest to the sequence, of those that cost little more than ``best``.

        A start is that tour's first point. If the sequence breaks the constraints, the points that
        come too early are put off, and the rest keep their order.
        """
        if len(self.sequence) < 2:
            return best
        beginnings = {0} if has_start else {0, best.index(self.sequence[0])}
        alike = other_ways_round(best, sorted(beginnings))
        nearest = min(filter(precedence.holds, alike), key=self._displacement)
        if self.within(nearest) == self.sequence:
            return nearest
        ahead = [*best[:has_start], *self.sequence]
        plain = list(dict.fromkeys([*ahead, *best]))
        kicks = _KICKS_PER_STOP * len(best)
        for sequence in (self.sequence, self.within(precedence.mended(plain))):
            rules = precedence.with_sequence(sequence)
            kept = shortest_from(distance, [plain, *alike], rules, kicks, rng, monitor)
            if kept is not None:
                extra = cycle_cost(distance, kept) - cycle_cost(distance, best)
                return kept if extra <= self.allowance + LEAST_GAIN else nearest
        return nearest
