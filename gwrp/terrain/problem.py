"""Terrain as a partial cover: cells to stand on, and samples of the cells to be seen."""

from __future__ import annotations

import math

import numpy as np

from ..base import work_of
from ..base.arrays import Floats, Indices
from ..base.budget import Budget
from ..geometry.vectors import norm
from ..solvers.partial.problem import Demand, Problem, RowOf, Selection
from ..solvers.partial.runs import Runs
from .sight import Viewsheds, numbered
from .travel import TerrainTravel
from .walking import Walking


def sampled(walking: Walking, count: float, rng: np.random.Generator) -> tuple[Indices, Floats]:
    """About so many targets, one from each square block, and how many each stands for."""
    targets = walking.site.targets
    side = max(round(math.sqrt(len(targets) / count)), 1)
    blocks, within = np.divmod(
        walking.places[targets].astype(int) + rng.integers(side, size=2), side
    )
    block = blocks @ [1, blocks[:, 0].max() + 1]
    ranked = np.argsort(block + norm(within - (side - 1) / 2) / side, kind="stable")
    firsts = np.flatnonzero(np.diff(block[ranked], prepend=-1))
    order = np.argsort(ranked[firsts])
    return targets[ranked[firsts]][order], np.diff(firsts, append=len(ranked))[order].astype(float)


class TerrainProblem(Problem):
    """``nodes`` are those of the walking graph: the termini, the stops to keep, then candidates.

    Distances are costs already.
    """

    def __init__(
        self,
        walking: Walking,
        travel: TerrainTravel,
        sight: Viewsheds,
        samples: tuple[Indices, Floats],
    ) -> None:
        self._walking = walking
        self._travel = travel
        self._roadmap = travel.roadmap
        self._sight = sight
        site = walking.site
        self.elements, self.sizes = samples
        self._numbers = numbered(site.surface.heights.shape, self.elements)
        self.view_cost = site.settings.view_cost
        self.travel_cost = float(site.settings.travel_cost + site.settings.climb_cost > 0)
        anywhere = int(walking.reachable.argmax())
        termini = [anywhere if node is None else node for node in walking.termini]
        self.free_termini = tuple(i for i, node in enumerate(walking.termini) if node is None)
        given = np.array([*site.kept, *site.done], int)
        self.nodes = np.r_[np.array(termini, int), given]
        self._first = len(termini)
        none = np.zeros(0, int)
        blind = Runs.of(none, none, none, (len(termini), len(self.elements)))
        self.sees = Runs.stacked([blind, sight.table(given, self._numbers)])
        self._given = len(self.nodes)
        self._kept = len(site.kept)
        #: The cells whose rows are the verifier's.
        self.exact: set[int] = set()
        self.add(none)

    def allow(self, unseen: float) -> None:
        """So many cells may stay unseen."""
        self.demands = [Demand(0, len(self.elements), max(unseen, 0))]

    def add(self, cells: Indices) -> None:
        """Further candidates."""
        fresh = np.setdiff1d(cells, self.nodes[self._first :])
        self.nodes = np.r_[self.nodes, fresh]
        self.sees = Runs.stacked([self.sees, self._sight.table(fresh, self._numbers)])
        self.places = self._walking.site.surface.on_map(self._walking.places[self.nodes])
        self.allowed = np.arange(len(self.nodes)) >= self._given
        vars(self).pop("tree", None)

    def correct(self, seen: dict[int, Indices]) -> None:
        """For some cells, put in the targets that they truly see."""
        rows = list[Runs]()
        order = np.arange(len(self.nodes))
        for cell in seen.keys() - self.exact:
            elements = self._numbers.flat[seen[cell]]
            elements = elements[elements >= 0]
            order[self._row(cell)] = len(order) + len(rows)
            rows.append(Runs.of(0 * elements, elements, elements + 1, (1, len(self.elements))))
        self.exact |= seen.keys()
        self.sees = Runs.stacked([self.sees, *rows]).take(order)

    def _row(self, cell: int) -> int:
        return self._first + int((self.nodes[self._first :] == cell).argmax())

    def selection(self, cells: list[int]) -> Selection:
        """The tour from the start through these cells, which are among the nodes."""
        done = self._given - self._first - self._kept
        return Selection.of(self._first, map(self._row, cells), self._kept, done)

    def _walks(self, nodes: Indices, budget: Budget) -> RowOf:
        estimates = self._roadmap.estimates(self.nodes[nodes])

        def row(at: int) -> Floats:
            budget.charge(work_of.hub_row(len(nodes), self._roadmap.hub_count))
            return estimates(at)

        return row

    def _travel_costs(self, nodes: Indices, budget: Budget) -> Floats:
        for _ in nodes:
            budget.charge(work_of.hub_row(len(nodes), self._roadmap.hub_count))
        return self._travel.costs(self.nodes[nodes])
