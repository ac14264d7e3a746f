"""All that any point of a small triangle might see of the walls, and maybe more.

A beam is an interval of directions. A line from within ``radius`` of the centre passes a corner on
the proper side only if its direction does so from some point of that disc, so each corner that the
beam passes rules out an arc of directions, and never one that a true line of sight has.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base import work_of
from ..base.arrays import Array, Complex, Floats, Indices, Mask, Points
from ..base.budget import Budget
from ..base.progress import Monitor
from ..base.settings import Limits
from ..geometry.beams import as_complex
from ..geometry.mesh import Mesh, following
from ..geometry.stretches import edge_offsets
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import norm
from ..solvers.intervals import ranges, united_by_row
from .elements import Views

#: Most beams that are followed at once; beyond it, nothing is claimed.
_MOST_BEAMS = 400_000
_INCIDENCE_SLACK_RADIANS = 1e-4


class TooManyBeams(Exception):
    """The floor is too intricate for the work or the memory allowed."""


@dataclass(frozen=True)
class Triangles:
    """Triangles, each inside the mesh's triangle ``home``."""

    corners: Points
    home: Indices

    def __len__(self) -> int:
        return len(self.home)

    def __getitem__(self, index: Indices | Mask) -> Triangles:
        return Triangles(self.corners[index], self.home[index])

    def __add__(self, other: Triangles) -> Triangles:
        return Triangles(
            np.concatenate([self.corners, other.corners]), np.r_[self.home, other.home]
        )

    @cached_property
    def centres(self) -> Points:
        """The middle of each one's box."""
        return (self.corners.min(axis=1) + self.corners.max(axis=1)) / 2

    @cached_property
    def radii(self) -> Floats:
        """Of the discs round the centres that hold them, and a hair more."""
        return norm(self.corners - self.centres[:, None]).max(axis=1, initial=0) + 2 * OUTPUT

    def halved(self) -> Triangles:
        """Each cut across its longest side."""
        longest = norm(np.roll(self.corners, -1, axis=1) - self.corners).argmax(axis=1)
        rows = np.arange(len(self))
        a, b, c = (self.corners[rows, (longest + k) % 3] for k in range(3))
        halves = np.stack([a, (a + b) / 2, c], axis=1), np.stack([(a + b) / 2, b, c], axis=1)
        return Triangles(np.concatenate(halves), np.tile(self.home, 2))


def _without_arc(
    low: Floats, high: Floats, middle: Floats, half: Floats | float
) -> tuple[Floats, Floats]:
    """The least interval that holds what is left of each when an open arc is taken out."""
    middle = (middle - (low + high) / 2 + np.pi) % (2 * np.pi) - np.pi + (low + high) / 2
    half = half - 1e-9
    return (
        np.where(np.abs(low - middle) < half, middle + half, low),
        np.where(np.abs(high - middle) < half, middle - half, high),
    )


def weak_views(
    mesh: Mesh, cells: Triangles, limits: Limits, budget: Budget, monitor: Monitor
) -> Views:
    """For each cell, intervals that hold every point of wall that some point of it sees."""
    tail = as_complex(mesh.xy)[mesh.corner]
    centres = as_complex(cells.centres)
    offsets = edge_offsets(mesh)
    reach = limits.wall_range or np.inf
    cell, half = ranges(3 * cells.home, np.full(len(cells), 3))
    outward = np.angle((tail[following(half)] - tail[half]) * -1j)
    low, high = outward - np.pi / 2, outward + np.pi / 2
    found: list[tuple[Array, ...]] = [(cell[:0], low[:0], high[:0])]
    while len(cell):
        monitor.check()
        budget.charge(work_of.weak_view_step(len(cell)))
        if len(cell) > _MOST_BEAMS or budget.used > 1:
            raise TooManyBeams
        # Each beam is about to leave a triangle through ``half``, from ``right`` to ``left``.
        radius = cells.radii[cell]
        right = tail[half] - centres[cell]
        left = tail[following(half)] - centres[cell]
        along = (left - right) / np.abs(left - right)
        outward = np.angle(along * -1j)
        low, high = _without_arc(low, high, outward + np.pi, np.pi / 2)
        for corner, side in ((left, np.pi / 2), (right, -np.pi / 2)):
            ruled_out = np.arccos(np.minimum(radius / np.maximum(np.abs(corner), 1e-300), 1))
            low, high = _without_arc(low, high, np.angle(corner) + side, ruled_out)
        at = -right * np.conj(along)
        aside = np.maximum(np.maximum(-at.real, at.real - np.abs(left - right)), 0)
        alive = (low <= high) & (np.hypot(aside, at.imag) <= reach + radius)
        hit = np.flatnonzero(alive & (mesh.twin[half] < 0))
        turn = ((low + high) / 2 - outward + np.pi)[hit] % (2 * np.pi) - np.pi
        turns = turn + np.outer([-0.5, 0.5], (high - low)[hit])
        ends = _lit_ends(at[hit], radius[hit], turns, limits)
        edge = mesh.corner[half[hit]]
        found.append((cell[hit], *np.clip(offsets[edge] + ends, offsets[edge], offsets[edge + 1])))
        on = np.flatnonzero(alive & (mesh.twin[half] >= 0))
        ahead = following(mesh.twin[half[on]])
        half = np.r_[ahead, following(ahead)]
        on = np.r_[on, on]
        cell = cell[on]
        low = low[on]
        high = high[on]
    cell, low, high = (np.concatenate(column) for column in zip(*found))
    keep = high > low
    return Views(*united_by_row(cell[keep], low[keep], high[keep]), len(cells))


def _lit_ends(at: Complex, radius: Floats, turns: Floats, limits: Limits) -> Floats:
    """Where lines from a disc at ``along + i * depth`` meet a wall, between two angles from its
    normal. Each end is a multiple of the angle's tangent and of its secant, bounded apart."""
    widest = math.radians(limits.max_incidence) + _INCIDENCE_SLACK_RADIANS
    is_lit = (turns[0] <= widest) & (turns[1] >= -widest)
    turns = np.clip(turns, -min(widest, np.pi / 2), min(widest, np.pi / 2))
    spread = radius / np.cos(turns)
    ends = at.imag * np.tan(turns) + spread * np.array([[-1], [1]])
    # Only for a disc that is clear of the wall's line does the meeting move one way with the angle.
    whole = (np.abs(at.imag) + radius) * np.tan(np.abs(turns)).max(axis=0) + radius
    ends = np.where(at.imag > radius, ends, whole * np.array([[-1], [1]]))
    if limits.max_range:
        farthest = np.sqrt(np.maximum((limits.max_range + radius) ** 2 - at.imag**2, 0))
        ends = np.clip(ends, -farthest, farthest)
    if limits.head_on_range:  # The spacing holds farthest to the side at half that depth.
        depth = np.clip(limits.head_on_range / 2, at.imag - radius, at.imag + radius)
        farthest = np.sqrt(np.maximum(depth * (limits.head_on_range - depth), 0)) + radius
        ends = np.clip(ends, -farthest, farthest)
    return (at.real + ends) * is_lit
