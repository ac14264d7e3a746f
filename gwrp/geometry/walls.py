"""Walls as arrays: stretches of a mesh's edges."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Floats, Indices, Points
from .mesh import Mesh
from .vectors import divide, norm


@dataclass(frozen=True)
class Walls:
    """Stretches a-b of the mesh's edges, with the floor on their left."""

    edge: Indices
    a: Points
    b: Points

    @classmethod
    def of(cls, mesh: Mesh) -> Walls:
        """One wall per edge."""
        return cls(np.arange(len(mesh.xy)), mesh.xy, mesh.ends)

    @classmethod
    def joined(cls, groups: list[Walls]) -> Walls:
        """Several groups as one."""
        return cls(*map(np.concatenate, zip(*((g.edge, g.a, g.b) for g in groups))))

    def __len__(self) -> int:
        return len(self.edge)

    def __getitem__(self, index: Indices | slice) -> Walls:
        return Walls(self.edge[index], self.a[index], self.b[index])

    @cached_property
    def lengths(self) -> Floats:
        """In metres."""
        return norm(self.b - self.a)

    def divided(self, count: Indices) -> Walls:
        """Each wall cut into ``count`` equal pieces."""
        parent, a, b = divide(self.a, self.b, count)
        return Walls(self.edge[parent], a, b)

    def stretches(self, low: Floats, high: Floats) -> Walls:
        """The part of each wall between two shares of its length."""
        span = self.b - self.a
        return Walls(self.edge, self.a + span * low[:, None], self.b - span * (1 - high)[:, None])
