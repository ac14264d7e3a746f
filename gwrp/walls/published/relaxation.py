"""The Traveling VPP as a program, with its cuts and edges made as they are needed.

With y on nodes, z on edges, and r on the nodes that may be the route's root::

    minimise  view_cost * sum(y) + travel_cost * sum(length * z)
    y(V) >= 1                                   for the set V of nodes that see each wall
    sum(r) = 1,  r <= y                         (a start is the only root, and its view is free)
    z(cut of S) + 2 r(S) >= 2 y(i)              for each set S and each node i in it
    z(cut of S) + 2 r(S) >= 2 (1 - y(V - S))    for each set S and each wall

The last says that a wall seen from nowhere outside S draws the route into S.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base import work_of
from ...base.arrays import Floats, Mask, Points
from ...base.budget import Budget
from ...base.progress import Monitor
from ...routing.cycle import successors
from .backend import Answer, Backend, Program
from .instance import Instance

#: SciPy's maximum flow takes whole numbers, so capacities are scaled by this.
_FLOW_SCALE = 1_000_000
#: A cut is added when it is short by this much, and dropped after so many rounds without a dual.
_LEAST_VIOLATION = 1e-3
_MOST_IDLE_ROUNDS = 8
_FIRST_EDGES_PER_NODE = 6
#: With up to so many walls, the first cuts also lie at these shares of the way to the start.
_FEW_WALLS = 30
_MOAT_SHARES = (0.25, 0.5, 0.75)
#: Edges are still added until so many budgets are spent, as the bound is weak without them.
_MOST_BUDGETS = 1.5


@dataclass
class _Cut:
    """A set of nodes, and the node or else the wall that draws the route into it."""

    inside: Mask
    node: int = -1
    wall: int = -1
    idle: int = 0


class Relaxation:
    """The program so far. After :meth:`solve`, ``value`` is a lower bound over the candidates."""

    def __init__(
        self, instance: Instance, backend: Backend, monitor: Monitor, walk: list[int] | None = None
    ) -> None:
        """Given a ``walk`` to begin from, also demand exactly two edges at each chosen node."""
        self._instance = instance
        self._backend = backend
        self._monitor = monitor
        self._degrees = walk is not None
        n = len(instance)
        distance = instance.distance
        self._cuts: list[_Cut] = []
        self.least_views = 0
        self.active = np.zeros((n, n), bool)
        near = np.argsort(distance, axis=1, kind="stable")[:, : _FIRST_EDGES_PER_NODE + 1]
        self.active[np.arange(n)[:, None], near] = True
        self.active[csgraph.minimum_spanning_tree(distance + 1).nonzero()] = True
        if walk is not None:
            self.active[walk, successors(walk)] = True
        self.active = np.triu(self.active | self.active.T, 1)
        self.value = 0.0
        self.converged = False
        self.y = np.zeros(n)
        #: Per pair of nodes, at least how much dearer than ``value`` a route with that edge is.
        self.reduced_costs = np.zeros((n, n))
        self._seed_cuts()

    def _seed_cuts(self) -> None:
        """Moats round each wall's viewpoints, which most routes have to cross."""
        instance = self._instance
        for wall, seers in enumerate(instance.sees.T):
            away = instance.distance[seers].min(axis=0)
            self._add(_Cut(seers.copy(), wall=wall))
            if instance.has_start and instance.sees.shape[1] <= _FEW_WALLS:
                for share in _MOAT_SHARES:
                    self._add(_Cut(away < share * away[0], wall=wall))

    def _add(self, cut: _Cut) -> None:
        if cut.inside.any() and not (self._instance.has_start and cut.inside[0]):
            self._cuts.append(cut)

    def program(self, integer: bool = False) -> Program:
        """Columns y, r, z. Rows: cuts, one per node, covers, then those on roots and views."""
        instance = self._instance
        n = len(self._instance)
        roots = instance.roots
        i, j = np.nonzero(self.active)
        inside = np.array([cut.inside for cut in self._cuts]).reshape(-1, n)
        on_y = np.zeros(inside.shape)
        for row, cut in zip(on_y, self._cuts):
            if cut.wall >= 0:
                row[instance.sees[:, cut.wall] & ~cut.inside] = 2
            else:
                row[cut.node] = -2
        members = sparse.csr_matrix(inside, dtype=float)
        edges = np.arange(len(i))
        ends = sparse.csr_matrix(
            (np.ones(2 * len(i)), (np.r_[i, j], np.r_[edges, edges])), (n, len(i))
        )
        crossing = members @ ends
        crossing.data %= 2
        crossing.eliminate_zeros()
        eye = sparse.identity(n, format="csr")
        views = np.ones((1, n))
        views[0, 0] = not instance.has_start
        walls = instance.sees.shape[1]
        m = len(roots)
        # Each block of rows: its factors on y, r and z; its right sides; whether it is equations.
        blocks: list[tuple[list[Any], list[float], int]] = [
            ([on_y, 2 * members[:, roots], crossing], [2.0 * (c.wall >= 0) for c in self._cuts], 0),
            (
                [-2 * eye, None if self._degrees else 2 * eye[:, roots], ends],
                [0] * n,
                self._degrees,
            ),
            ([instance.sees.T, None, None], [1] * walls, 0),
            ([eye[roots], -sparse.identity(m), None], [0] * m, 0),
            ([None, np.ones((1, m)), None], [1], 1),
            ([views, None, None], [self.least_views], 0),
        ]
        rows = [
            [b if b is None else sparse.csr_matrix(b, dtype=float) for b in row]
            for row, _, _ in blocks
        ]
        settings = instance.settings
        return Program(
            np.r_[
                settings.view_cost * views[0],
                np.zeros(m),
                settings.travel_cost * instance.distance[i, j],
            ],
            np.r_[np.ones(n + m), np.full(len(i), 2.0 if integer else np.inf)],
            sparse.bmat(rows, format="csr"),
            np.concatenate([np.array(least, float) for _, least, _ in blocks]),
            np.concatenate([np.full(len(least), bool(equal)) for _, least, equal in blocks]),
            integer,
        )

    def split(self, x: Floats) -> tuple[Floats, Floats, Floats]:
        """A solution as y per node, r per node, and z per pair of nodes."""
        n = len(self._instance)
        roots = self._instance.roots
        r = np.zeros(n)
        z = np.zeros((n, n))
        r[roots] = x[n : n + len(roots)]
        z[self.active] = x[n + len(roots) :]
        return x[:n], r, z + z.T

    def solve(self, budget: Budget) -> None:
        """Add violated cuts and edges of negative reduced cost, within the budget."""
        while True:
            program = self.program()
            height = program.rows.shape[0]
            entries = program.rows.nnz
            budget.charge(work_of.linear_program(height, entries))
            answer = self._backend.solve_linear(program)
            self._monitor.report(budget.used)
            solution = self.split(answer.x)
            self.y = solution[0]
            has_new_edges = self._add_cheap_edges(answer, float(program.cost @ answer.x))
            if budget.used < 1:
                self.converged = not self.separate(*solution) and not has_new_edges
            if self.converged or (
                budget.used >= 1
                and (not has_new_edges or budget.overdue or budget.used > _MOST_BUDGETS)
            ):
                return

    def _add_cheap_edges(self, answer: Answer, value: float) -> bool:
        """Bring in the edges of negative reduced cost. Say whether there were any."""
        instance = self._instance
        n = len(self._instance)
        count = len(self._cuts)
        missing = np.triu(~self.active, 1)
        if answer.duals is None:
            self.active |= missing
            self.value = 0.0 if missing.any() else value
            return bool(missing.any())
        binding = np.flatnonzero(answer.duals[:count] > 1e-9)
        inside = np.array([self._cuts[k].inside for k in binding], float).reshape(-1, n)
        weighted = inside.T * answer.duals[binding]
        pull = weighted.sum(axis=1) + answer.duals[count : count + n]
        reduced_costs = instance.settings.travel_cost * instance.distance - pull - pull[:, None]
        reduced_costs += 2 * weighted @ inside
        np.fill_diagonal(reduced_costs, 0.0)
        # Even now this is a bound, as a route has two edge ends at most at each node.
        bound = value + np.minimum(reduced_costs.min(axis=1), 0).sum()
        if bound >= self.value:
            self.value = float(bound)
            self.reduced_costs = np.maximum(reduced_costs, 0)
        for cut, dual in zip(self._cuts, answer.duals):
            cut.idle = 0 if dual > 1e-9 else cut.idle + 1
        self._cuts = [cut for cut in self._cuts if cut.idle <= _MOST_IDLE_ROUNDS]
        offers = np.where(missing | missing.T, reduced_costs, 0.0)
        best = np.argsort(offers, axis=1, kind="stable")[:, :2].ravel()
        nodes = np.repeat(np.arange(n), 2)[: len(best)]
        good = offers[nodes, best] < -1e-7 * (1 + value)
        self.active[np.minimum(nodes, best)[good], np.maximum(nodes, best)[good]] = True
        return bool(good.any())

    def separate(self, y: Floats, r: Points, z: Floats) -> bool:
        """Add the cuts that this solution violates, by maximum flow. Say if there were any."""
        instance = self._instance
        before = len(self._cuts)
        used = np.flatnonzero((y > 1e-7) | (z > 1e-7).any(axis=1))
        # Unused nodes side with the nearest used one, so that a cut cannot simply be stepped round.
        nearest = instance.distance[:, used].argmin(axis=1)
        nearest[used] = np.arange(len(used))
        m = len(used)
        capacity = np.zeros((m + 2, m + 2), np.int32)
        capacity[:m, :m] = np.ceil(z[np.ix_(used, used)] * _FLOW_SCALE)
        capacity[m, :m] = np.ceil(2 * r[used] * _FLOW_SCALE)
        demands = [
            (-1, wall, y[used] * seers[used], 1.0) for wall, seers in enumerate(instance.sees.T)
        ]
        demands += [(i, -1, y[used] * (used == i), y[i]) for i in used if y[i] > _LEAST_VIOLATION]
        found: set[bytes] = set()
        for node, wall, drawn, demand in demands:
            self._monitor.check()
            capacity[:m, m + 1] = np.ceil(2 * drawn * _FLOW_SCALE)
            graph = sparse.csr_matrix(capacity)
            flow = csgraph.maximum_flow(graph, m, m + 1)
            if flow.flow_value >= (2 * demand - _LEAST_VIOLATION) * _FLOW_SCALE:
                continue
            spare = (graph - flow.flow) > 0
            sides = np.zeros((2, m + 2), bool)
            sides[
                0, csgraph.breadth_first_order(spare.T.tocsr(), m + 1, return_predecessors=False)
            ] = True
            sides[1, csgraph.breadth_first_order(spare, m, return_predecessors=False)] = True
            for inside in (sides[0, nearest], ~sides[1, nearest]):
                if inside.tobytes() not in found:
                    found.add(inside.tobytes())
                    self._add(_Cut(inside, node, wall))
        return len(self._cuts) > before
