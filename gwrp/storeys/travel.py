"""Travel in a building: over a floor to a stair, along that, and so on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Union

import numpy as np
from scipy.sparse import csgraph

from ..base.arrays import XY, Floats
from ..geometry.distances import point_distances
from ..survey.site import SurveySite
from .model import OnFloor, OnStair, Place

#: SciPy takes an edge that costs nothing for no edge.
_LEAST_M = 1e-9
#: One leaves a floor only to save more than this.
_LEAST_SAVING_M = 1e-3


class Crossing(NamedTuple):
    """The shortest path between two points of a floor."""

    floor: int
    origin: XY
    destination: XY


class Climb(NamedTuple):
    """So many metres up or down a stair."""

    stair: int
    metres: float


Move = Union[Crossing, Climb]


class BuildingTravel:
    """Among ``places``, which go by their index. A *gate* is an end of a stair: the lower of stair
    ``i`` is gate ``2 i``, and the upper the next."""

    def __init__(
        self,
        sites: Mapping[int, SurveySite],
        gates: Sequence[OnFloor],
        stair_lengths: Sequence[float],
        places: Sequence[Place],
    ) -> None:
        self._sites = sites
        self._lengths = stair_lengths
        self._count = len(places)
        self._all = [*places, *gates]
        self._direct = self._direct_distances()
        self._to_gates = self._direct[: self._count, self._count :]
        between = self._direct[self._count :, self._count :] + _LEAST_M
        graph = csgraph.csgraph_from_dense(between, null_value=np.inf)
        self._between, self._before = (
            csgraph.dijkstra(graph, return_predecessors=True) if gates else (between, between)
        )
        self._table = self._distances()
        self._lengths_walked = dict[tuple[int, int], float]()

    def _direct_distances(self) -> Floats:
        """Among places and gates, on one floor or on one stair."""
        direct = np.full((len(self._all), len(self._all)), np.inf)
        for floor, site in self._sites.items():
            own = {
                i: at.xy
                for i, at in enumerate(self._all)
                if isinstance(at, OnFloor) and at.floor == floor
            }
            if own:
                table = point_distances(site.router, np.array(list(own.values())))
                direct[np.ix_(list(own), list(own))] = table
        for stair, length in enumerate(self._lengths):
            shares = {
                i: at.share
                for i, at in enumerate(self._all)
                if isinstance(at, OnStair) and at.stair == stair
            }
            shares |= {self._count + 2 * stair: 0.0, self._count + 2 * stair + 1: 1.0}
            along = length * np.array(list(shares.values()))
            block = np.ix_(list(shares), list(shares))
            direct[block] = np.minimum(direct[block], np.abs(along[:, None] - along))
        return direct

    def _distances(self) -> Floats:
        table = self._direct[: self._count, : self._count].copy()
        for gate, from_gate in enumerate(self._to_gates.T):
            to_gate = (self._to_gates + self._between[gate]).min(axis=1)
            near = np.flatnonzero(np.isfinite(from_gate))
            table[:, near] = np.minimum(table[:, near], to_gate[:, None] + from_gate[near])
        is_free = [at is None for at in self._all[: self._count]]
        table[is_free] = 0
        table[:, is_free] = 0
        return np.asarray(np.minimum(table, table.T))

    def costs(self, places: Sequence[int]) -> Floats:
        """In metres."""
        return self._table[np.ix_(places, places)]

    def _stair_under(self, index: int) -> int | None:
        place = self._all[index]
        if isinstance(place, OnStair):
            return place.stair
        return (index - self._count) // 2 if index >= self._count else None

    def _move(self, origin: int, destination: int) -> Move:
        one = self._all[origin]
        other = self._all[destination]
        metres = float(self._direct[origin, destination])
        stair = self._stair_under(origin)
        is_along = stair is not None and stair == self._stair_under(destination)
        if isinstance(one, OnFloor) and isinstance(other, OnFloor) and one.floor == other.floor:
            # A stair may join two points of one floor, and be the shorter way.
            is_by_stair = is_along and metres >= self._lengths[stair or 0]
            if not is_by_stair:
                return Crossing(one.floor, one.xy, other.xy)
        return Climb(stair or 0, metres)

    def way(self, origin: int, destination: int) -> list[Move]:
        """Between two places that are not free."""
        if self._direct[origin, destination] <= self._table[origin, destination] + _LEAST_SAVING_M:
            return [self._move(origin, destination)]
        totals = self._to_gates[origin][:, None] + self._between + self._to_gates[destination]
        first, last = np.unravel_index(totals.argmin(), totals.shape)
        gates = [int(last)]
        while gates[0] != first:
            gates.insert(0, int(self._before[first, gates[0]]))
        passed = [origin, *(self._count + gate for gate in gates), destination]
        return [self._move(*pair) for pair in zip(passed, passed[1:])]

    def length(self, origin: int, destination: int) -> float:
        """That of the way, more exactly than the table has it."""
        if (origin, destination) not in self._lengths_walked:
            self._lengths_walked[origin, destination] = sum(
                move.metres
                if isinstance(move, Climb)
                else self._sites[move.floor].travel.way(move.origin, move.destination).length
                for move in self.way(origin, destination)
            )
        return self._lengths_walked[origin, destination]
