"""Generalised subtour elimination constraints, relaxed with Lagrange multipliers.

Held and Karp's tree joins the regions, but not their gates: it can be a blend of small loops, each
through other gates of the same regions. Take a set S of gates with none of region 0, and any one
region as its anchor. With x on edges and y on gates, every real tour has::

    x(edges inside S) <= y(gates of S that are not the anchor's)

So no tour gets dearer if a multiplier of 0 or more is added to each such edge, and taken off each
such gate. Violated sets are separated by minimum cuts.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Floats, Indices, Mask
from ...base.progress import Monitor
from .adam import Adam

#: The weight of the latest tree in the blend, and the least use of a pair that counts in it.
_BLEND_RATE = 0.04
_LEAST_USE = 0.003
#: A region lies on subtours if under this share of two ways leads from it to region 0.
_JOINED_SHARE = 0.9
#: Flows are whole numbers: so many to one way.
_FLOW_SCALE = 1000
_ADAM_EPSILON = 0.05


class Subtours:
    """``pairs`` are the edges that a set may hold, as two rows of gates; ``region`` is by gate."""

    def __init__(self, distance: Floats, region: Indices, pairs: tuple[Indices, Indices]) -> None:
        self._distance = distance
        self._region = region
        self._pairs = pairs
        self._pair_use = np.zeros(len(pairs[0]))
        self._gate_use = np.zeros(len(region))
        self._inside = sparse.csr_matrix((0, len(pairs[0])))
        self._counted_gates = sparse.csr_matrix((0, len(region)))
        self._multipliers = np.zeros(0)
        self._steps = Adam(0, _ADAM_EPSILON)

    @property
    def pair_terms(self) -> Floats:
        """The sum of the multipliers that is added to each pair."""
        return np.asarray(self._inside.T @ self._multipliers)

    @property
    def gate_terms(self) -> Floats:
        """The sum that is taken off each gate."""
        return np.asarray(self._counted_gates.T @ self._multipliers)

    def adjust(self, pair_use: Floats, gate_use: Floats, step: float) -> None:
        """Raise the multipliers of the sets in which a tree has too many edges; lower the rest."""
        self._pair_use += _BLEND_RATE * (pair_use - self._pair_use)
        self._gate_use += _BLEND_RATE * (gate_use - self._gate_use)
        excess = self._inside @ pair_use - self._counted_gates @ gate_use
        self._multipliers = np.maximum(self._multipliers + step * self._steps.step(excess), 0)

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
        capacity = (_FLOW_SCALE * np.r_[use, ways * (region > 0), home]).astype(np.int32)
        size = count + self._region[-1] + 1
        return gates, sparse.csr_matrix((capacity, (tails, heads)), shape=(size, size))

    def _violated_sets(self, monitor: Monitor) -> Iterator[Mask]:
        """The sets that least cuts part from region 0. An idle gate goes with its nearest."""
        gates, network = self._network()
        nearest = self._distance[gates].argmin(axis=0)
        home = len(gates)
        nearest[gates] = np.arange(len(gates))
        for source in range(home + 1, network.shape[0]):
            monitor.check()
            found = csgraph.maximum_flow(network, source, home)
            if found.flow_value < 2 * _FLOW_SCALE * _JOINED_SHARE:
                reached = csgraph.breadth_first_order(network - found.flow > 0, source)[0]
                yield np.isin(nearest, reached) & (self._region > 0)

    def renew(self, monitor: Monitor) -> None:
        """Drop the sets whose multiplier is 0, and take in those that recent trees violate."""
        kept = self._multipliers > 0
        one, other = self._pairs
        inside = [self._inside[kept]]
        counted_gates = [self._counted_gates[kept]]
        for members in {
            members.tobytes(): members for members in self._violated_sets(monitor)
        }.values():
            monitor.check()
            anchor = np.bincount(self._region, self._gate_use * members).argmax()
            inside.append(_row(members[one] & members[other]))
            counted_gates.append(_row(members & (self._region != anchor)))
        self._inside = sparse.vstack(inside, "csr")
        self._counted_gates = sparse.vstack(counted_gates, "csr")
        self._multipliers = np.r_[self._multipliers[kept], np.zeros(len(inside) - 1)]
        self._steps.renew(kept, len(inside) - 1)


def _row(members: Mask) -> sparse.csr_matrix:
    columns = np.flatnonzero(members)
    return sparse.csr_matrix(
        (np.ones(len(columns)), columns, [0, len(columns)]), shape=(1, len(members))
    )
