"""Fines that keep a tour through gates from falling apart into loops.

Held and Karp's tree joins the regions, but not their gates: it can be a blend of small loops, each
through other gates of the same regions. Take a set of gates with none of region 0, and one region,
its anchor. A real tour has fewer edges inside the set than gates in it, unless it has neither. So
it loses nothing if each such edge is fined, and each such gate but the anchor's earns the fine.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Floats, Indices, Mask
from ...base.progress import Monitor
from .adam import Steps

#: The weight of the latest tree in the blend, and the least use of a pair that counts in it.
_RECENT = 0.04
_LEAST_USE = 0.003
#: A region lies on loops if under this share of two ways leads from it to region 0.
_JOINED = 0.9
#: Flows are whole numbers: so many to one way.
_UNIT = 1000


class Subtours:
    """``pairs`` are the edges that can be fined, as two rows of gates; ``region`` is by gate."""

    def __init__(self, distance: Floats, region: Indices, pairs: tuple[Indices, Indices]) -> None:
        self._distance = distance
        self._region = region
        self._pairs = pairs
        self._pair_use = np.zeros(len(pairs[0]))
        self._gate_use = np.zeros(len(region))
        self._inside = sparse.csr_matrix((0, len(pairs[0])))
        self._earning = sparse.csr_matrix((0, len(region)))
        self._fines = np.zeros(0)
        self._steps = Steps(0, 0.05)

    @property
    def fines(self) -> Floats:
        """What each pair pays."""
        return np.asarray(self._inside.T @ self._fines)

    @property
    def earnings(self) -> Floats:
        """What each gate earns."""
        return np.asarray(self._earning.T @ self._fines)

    def adjust(self, pair_use: Floats, gate_use: Floats, step: float) -> None:
        """Raise the fines on the sets in which a tree has too many edges, and lower the others."""
        self._pair_use += _RECENT * (pair_use - self._pair_use)
        self._gate_use += _RECENT * (gate_use - self._gate_use)
        excess = self._inside @ pair_use - self._earning @ gate_use
        self._fines = np.maximum(self._fines + step * self._steps.along(excess), 0)

    def _network(self) -> tuple[Indices, sparse.csr_matrix]:
        """The blend's gates, and its capacities among those and then one node for each region."""
        used = np.flatnonzero(self._pair_use > _LEAST_USE)
        use = np.tile(self._pair_use[used], 2)
        ends = [each[used] for each in self._pairs]
        gates = np.unique(np.concatenate([*ends, np.flatnonzero(self._gate_use > _LEAST_USE), [0]]))
        one, other = (np.searchsorted(gates, each) for each in ends)
        count = len(gates)
        region = self._region[gates]
        ways = 2 * self._gate_use[gates]
        # An edge to a distant region is in no pair, and is taken to lead home.
        home = np.maximum(ways - np.bincount(np.r_[one, other], use, count), 0) + 2 * (region == 0)
        tails = np.r_[one, other, count + region, np.arange(count)]
        heads = np.r_[other, one, np.arange(count), np.full(count, count)]
        capacity = (_UNIT * np.r_[use, ways * (region > 0), home]).astype(np.int32)
        size = count + self._region[-1] + 1
        return gates, sparse.csr_matrix((capacity, (tails, heads)), shape=(size, size))

    def _loops(self, monitor: Monitor) -> Iterator[Mask]:
        """The sets that least cuts part from region 0. An idle gate goes with its nearest."""
        gates, network = self._network()
        nearest = self._distance[gates].argmin(axis=0)
        home = len(gates)
        nearest[gates] = np.arange(len(gates))
        for source in range(home + 1, network.shape[0]):
            monitor.check()
            found = csgraph.maximum_flow(network, source, home)
            if found.flow_value < 2 * _UNIT * _JOINED:
                reached = csgraph.breadth_first_order(network - found.flow > 0, source)[0]
                yield np.isin(nearest, reached) & (self._region > 0)

    def renew(self, monitor: Monitor) -> None:
        """Drop the sets that have no fine, and take in those that the recent trees loop in."""
        kept = self._fines > 0
        one, other = self._pairs
        inside = [self._inside[kept]]
        earning = [self._earning[kept]]
        for members in {members.tobytes(): members for members in self._loops(monitor)}.values():
            monitor.check()
            anchor = np.bincount(self._region, self._gate_use * members).argmax()
            inside.append(_row(members[one] & members[other]))
            earning.append(_row(members & (self._region != anchor)))
        self._inside = sparse.vstack(inside, "csr")
        self._earning = sparse.vstack(earning, "csr")
        self._fines = np.r_[self._fines[kept], np.zeros(len(inside) - 1)]
        self._steps.renew(kept, len(inside) - 1)


def _row(members: Mask) -> sparse.csr_matrix:
    columns = np.flatnonzero(members)
    return sparse.csr_matrix(
        (np.ones(len(columns)), columns, [0, len(columns)]), shape=(1, len(members))
    )
