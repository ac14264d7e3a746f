"""A route as local search holds it: a cycle, which may be turned and reversed.

An open route is a cycle too. Its *closing leg*, from its end back to its start, costs nothing and
is never broken. So a search that works on cycles needs to know no more of open routes than that.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Optional, TypeVar

import numpy as np

from ..base.arrays import Array, Floats, Indices

Point = TypeVar("Point")
#: All cycles of fewer points cost the same.
FEWEST_TO_ORDER = 4
#: The rows of an open route's end and start in a table of costs; None for a closed route.
ClosingLeg = Optional[tuple[int, int]]


def successors(cycle: list[Point]) -> list[Point]:
    """For each point, the one after it."""
    return cycle[1:] + cycle[:1]


def predecessors(cycle: list[Point]) -> list[Point]:
    """For each point, the one before it."""
    return cycle[-1:] + cycle[:-1]


def legs_of(cycle: list[Point]) -> list[tuple[Point, Point]]:
    """Each point with the one after it."""
    return list(zip(cycle, successors(cycle)))


def closed(cycle: list[Point]) -> list[Point]:
    """With the first point again at the end."""
    return cycle + cycle[:1]


def neighbours(cycle: Sequence[Point], position: int) -> tuple[Point, Point]:
    """The points before and after a position."""
    return cycle[position - 1], cycle[(position + 1) % len(cycle)]


def stretch_between(cycle: list[Point], first: int, last: int) -> list[Point]:
    """The points after one position and before another."""
    return cycle[first + 1 : last] if first < last else cycle[first + 1 :] + cycle[:last]


def beside(positions: Indices, count: int) -> tuple[Indices, Indices]:
    """The positions before and after some, in a cycle of so many points."""
    return (positions - 1) % count, (positions + 1) % count


def leg_between(one: int, other: int, count: int) -> int:
    """The leg between two neighbouring positions, in a cycle of so many points."""
    return one if (one + 1) % count == other else other


def at_successors(values: Array) -> Array:
    """For an array with a row for each point, the row of the next."""
    return np.roll(values, -1, axis=0)


def at_predecessors(values: Array) -> Array:
    """For an array with a row for each point, the row of the one before."""
    return np.roll(values, 1, axis=0)


def arriving_costs(costs: Floats, cycle: Sequence[int] | Indices) -> Floats:
    """For each point, the cost of the leg that leads to it."""
    rows = np.asarray(cycle, int)
    return np.asarray(costs[rows, at_predecessors(rows)])


def leaving_costs(costs: Floats, cycle: Sequence[int] | Indices) -> Floats:
    """For each point, the cost of the leg that leaves it."""
    rows = np.asarray(cycle, int)
    return np.asarray(costs[rows, at_successors(rows)])


def closing_cost(costs: Floats, closing_leg: ClosingLeg) -> float:
    """What the table says of the leg that is not walked."""
    return 0.0 if closing_leg is None else float(costs[closing_leg])


def cycle_cost(costs: Floats, cycle: Sequence[int], closing_leg: ClosingLeg = None) -> float:
    """Of all the legs that are walked."""
    return float(arriving_costs(costs, cycle).sum(dtype=float)) - closing_cost(costs, closing_leg)
