"""Walls as a person in the room takes them: running on across doorways, and past their ends."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.arrays import Floats, Indices, Mask, Points
from ...geometry.vectors import cross, norm, segments, unit

#: A wall runs on for so many metres at most. If it meets another by then, the gap is an opening.
_WIDEST_OPENING_M = 3.0
#: A face that is shorter, between two outer corners, is a door's reveal or a column, and no wall.
_SHORTEST_WALL_M = 0.7
#: The sine of the least turn that makes an outer corner.
_LEAST_TURN = 0.3
#: A tape that ends within so many metres of a line does not cross it.
_TOUCHING_M = 0.005
#: A line meets a wall that ends this near it.
_NEAR_MISS_M = 0.05


def _crossings(
    starts: Points, rays: Points, others: Points, other_rays: Points
) -> tuple[Floats, Floats]:
    """How far along each of two rays they meet, as multiples of each; NaN if they are parallel."""
    slant = cross(rays, other_rays)
    slant = np.where(np.abs(slant) > 1e-9, slant, np.nan)
    return cross(others - starts, other_rays) / slant, cross(others - starts, rays) / slant


class WallLines:
    """For edges from ``a`` to ``b`` with the floor on their left, each after the one ``before``."""

    def __init__(self, a: Points, b: Points, before: Indices, edges: shapely.STRtree) -> None:
        along = unit(b - a)
        starts_outer = cross(along[before], along) < -_LEAST_TURN
        ends_outer = starts_outer[np.argsort(before)]
        is_wall = (norm(b - a) >= _SHORTEST_WALL_M) | ~(starts_outer & ends_outer)
        backwards = is_wall & starts_outer
        forwards = is_wall & ends_outer
        self._starts = np.r_[a[backwards], b[forwards]]
        self._rays = np.r_[-along[backwards], along[forwards]]
        #: The direction of each line's wall, which has its room on the left.
        self._along = np.r_[along[backwards], along[forwards]]
        reached = self._starts + _WIDEST_OPENING_M * self._rays
        bands = shapely.buffer(segments(self._starts, reached), _NEAR_MISS_M, quad_segs=1)
        line, edge = edges.query(bands)
        apart, share = _crossings(self._starts[line], self._rays[line], a[edge], (b - a)[edge])
        beyond_end = (np.abs(share - 0.5) - 0.5) * norm(b - a)[edge]
        meets = (apart > _TOUCHING_M) & (beyond_end <= _NEAR_MISS_M)
        self._lengths = np.full(len(self._starts), _WIDEST_OPENING_M)
        np.minimum.at(self._lengths, line[meets], apart[meets])
        self._is_opening = self._lengths < _WIDEST_OPENING_M
        ends = self._starts + self._lengths[:, None] * self._rays
        self._tree = shapely.STRtree(segments(self._starts, ends))

    def crossed(self, stop: Points, ends: Points) -> tuple[Mask, Mask]:
        """Which tapes leave the room through an opening; and which pass the end of a wall.

        A wall is only met from its front, so from within a doorway both rooms are at hand.
        """
        tape, line = self._tree.query(segments(np.broadcast_to(stop, ends.shape), ends))
        starts = self._starts[line]
        along = self._along[line]
        apart = _crossings(starts, self._rays[line], stop, ends[tape] - stop)[0]
        crosses = (cross(along, stop - starts) > 0) & (apart >= 0) & (apart <= self._lengths[line])
        crosses &= cross(along, ends[tape] - starts) < -_TOUCHING_M
        is_opening = self._is_opening[line]
        tapes = np.arange(len(ends))
        return np.isin(tapes, tape[crosses & is_opening]), np.isin(
            tapes, tape[crosses & ~is_opening]
        )
