"""A Traveling VPP as plain tables."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...base.arrays import Floats, Indices, Mask, Points
from ...base.settings import Settings
from ...geometry.distances import point_distances
from ...routing.cycle import successors
from ...solvers.set_cover.dominance import binding_columns
from ..scene import Scene


@dataclass(frozen=True)
class Instance:
    """Nodes, the walls that each sees, and walking distances. A start is node 0, and blind."""

    points: Points
    sees: Mask
    distance: Floats
    has_start: bool
    settings: Settings

    @classmethod
    def of(
        cls, scene: Scene, candidates: Points, matrix: sparse.csr_matrix, settings: Settings
    ) -> Instance:
        """Tables for candidates that see ``matrix``, less the walls that others imply."""
        sees = matrix[:, binding_columns(matrix)].toarray()
        points = candidates
        if scene.start is not None:
            sees = np.pad(sees, ((1, 0), (0, 0)))
            points = np.r_[scene.start[None], points]
        distance = point_distances(scene.router, points).astype(float)
        return cls(points, sees, distance, scene.start is not None, settings)

    def __len__(self) -> int:
        return len(self.points)

    def among(self, nodes: Indices) -> Instance:
        """The instance with only these nodes, which are ascending and include any start."""
        sees = self.sees[nodes]
        sees = sees[:, binding_columns(sees)]
        distance = self.distance[np.ix_(nodes, nodes)]
        return Instance(self.points[nodes], sees, distance, self.has_start, self.settings)

    @property
    def roots(self) -> Indices:
        """Nodes of which every route holds one: the start, or those that see the rarest wall."""
        if self.has_start:
            return np.zeros(1, int)
        return np.flatnonzero(self.sees[:, self.sees.sum(axis=0).argmin()])

    def cost(self, walk: list[int]) -> float:
        """The cost of a closed walk, which includes any start."""
        length = self.distance[walk, successors(walk)].sum()
        return self.settings.cost(len(walk) - self.has_start, length)

    def useful(self, nodes: list[int]) -> list[int]:
        """Those of the nodes that each see a wall which none before them does."""
        unseen = np.ones(self.sees.shape[1], bool)
        chosen = []
        for node in nodes:
            if (unseen & self.sees[node]).any():
                unseen &= ~self.sees[node]
                chosen.append(node)
        return chosen
