"""First orders for the stops of a building: depth first through its floors."""

from __future__ import annotations

from .model import OnFloor
from .stops import END, BuildingStops


class FirstOrders:
    """Each floor keeps its own order. The floors form a tree, by the stairs that led to them."""

    def __init__(self, stops: BuildingStops, first: int, chains: list[int]) -> None:
        self._stops = stops
        self._first = first
        #: By floor, the stairs that lead on from it, each with the floor beyond.
        self._onward = {floor: list[tuple[int, int]]() for floor in stops.solvers}
        reached = {first}
        ranked = sorted(range(len(stops.stairs)), key=lambda stair: stair not in chains)
        ranked = [stair for stair in ranked if len(self._floors_of(stair)) > 1]
        while leading := [i for i in ranked if len(self._floors_of(i) & reached) == 1]:
            (near,) = self._floors_of(leading[0]) & reached
            (far,) = self._floors_of(leading[0]) - reached
            self._onward[near].append((leading[0], far))
            reached.add(far)
        for branches in self._onward.values():
            branches.sort(key=lambda branch: self._lateness(branch[1]))

    def _floors_of(self, stair: int) -> set[int]:
        return {end.floor for end in self._stops.stairs[stair].ends}

    def _lateness(self, floor: int) -> tuple[bool, float]:
        """Whether the route ends there or beyond; and how much stair lies beyond at most. The last
        branch is the one from which an open route need not return."""
        end = self._stops.places[END]
        holds_end = isinstance(end, OnFloor) and end.floor == floor
        deepest = 0.0
        for stair, beyond in self._onward[floor]:
            is_late, depth = self._lateness(beyond)
            holds_end |= is_late
            deepest = max(deepest, depth + self._stops.stairs[stair].length_m)
        return holds_end, deepest

    def _from(self, floor: int, in_passing: bool) -> list[int]:
        stops = self._stops
        order = list(stops.on_floor[floor])
        for stair, beyond in self._onward[floor]:
            is_up = stops.stairs[stair].lower.floor == floor
            branch = stops.on_stair[stair][:: 1 if is_up else -1] + self._from(beyond, in_passing)
            landing = stops.at_landing(stops.stairs[stair].ends[not is_up]) if in_passing else []
            at = order.index(landing[0]) + 1 if landing else len(order)
            order[at:at] = branch
        return order

    def order(self, in_passing: bool) -> list[int]:
        """Of the stops to be made. A stair is taken ``in_passing``, or once its floor is done."""
        order = dict.fromkeys([*self._from(self._first, in_passing), *self._stops.stops])
        return [stop for stop in order if not self._stops.is_done(stop)]
