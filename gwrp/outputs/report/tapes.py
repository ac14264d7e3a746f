"""Two distances by which a stop can be set out with a tape."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.arrays import Floats, Indices, Mask, Points
from ...base.messages import tr
from ...geometry.vectors import cross, dot, edges_of, foot, norm, segments, turned_left, unit
from .wall_lines import WallLines

#: The most walls and corners that are compared for one stop, and that are tested for being in
#: sight.
_MOST_MARKS = 60
_MOST_TESTED_MARKS = 20 * _MOST_MARKS
#: They are sought this near the stop, and then by this factor farther, again and again.
_FIRST_RADIUS_M = 8.0
_RADIUS_GROWTH = 3
#: A wall or a corner is easy to find if its walls are this long, and a corner turns by this sine.
_DISTINCT_M = 0.6
_DISTINCT_SINE = 0.5
#: The length of tape that it is worth to avoid each of these. A doubtful border may be no wall.
_CORNER_PENALTY_M = 1.5
_INDISTINCT_PENALTY_M = 6.0
_DOUBTFUL_PENALTY_M = 30.0
_PAST_NEARER_PENALTY_M = 12.0
_THROUGH_OPENING_PENALTY_M = 300.0
#: A wall can be taken for the one that is meant if it is this long, and nearer by this much.
_SHORTEST_RIVAL_M = 0.3
_NEARER_M = 0.01
#: The slack: for a straight wall, a border on a known wall, and a tape or a stop on a wall.
_STRAIGHT_M = 1e-4
_ON_WALL_M = 0.01
_GRAZING_M = 1e-3
#: Tapes that are parallel count as crossing at this sine.
_LEAST_CROSSING_SINE = 1e-3


def _compass_points(directions: Points) -> Indices:
    """From 0 for north to 7 for north-west."""
    return np.round(np.arctan2(*directions.T) * 4 / np.pi).astype(int) % 8


def _have_rivals(names: Indices, lengths: Floats, is_rival: Mask) -> Mask:
    """Which marks have a nearer one of the same name."""
    nearest = np.full(names.max() + 1, np.inf)
    np.minimum.at(nearest, names[is_rival], lengths[is_rival])
    return np.asarray(lengths > nearest[names] + _NEARER_M)


@dataclass(frozen=True)
class Tape:
    """From a stop in ``direction`` to ``end``: square to a wall, or to a corner.

    It ``is_far`` if a nearer wall or corner could be taken for that one.
    """

    end: Points
    direction: Points
    length: float
    is_corner: bool
    is_far: bool

    def words(self) -> str:
        """Such as "2.35 m to the wall, NE"."""
        compass = tr("N,NE,E,SE,S,SW,W,NW").split(",")
        side = compass[_compass_points(self.direction)]
        if self.is_far and self.is_corner:
            return tr("{length:.2f} m to far corner {side}", length=self.length, side=side)
        if self.is_far:
            return tr("{length:.2f} m to far wall {side}", length=self.length, side=side)
        if self.is_corner:
            return tr("{length:.2f} m to corner {side}", length=self.length, side=side)
        return tr("{length:.2f} m to wall {side}", length=self.length, side=side)


class Tapes:
    """For a floor with free space left of every ring. ``walls`` are known to be real."""

    def __init__(self, floor: Polygon, walls: Sequence[Geometry]) -> None:
        plain = shapely.geometry.polygon.orient(floor.simplify(_STRAIGHT_M))
        ring, self._a, self._b = edges_of(shapely.get_rings(plain))
        before = np.arange(len(ring)) - 1
        firsts = np.flatnonzero(np.r_[True, np.diff(ring) > 0])
        before[firsts] = np.r_[firsts[1:], len(ring)] - 1
        self._along = unit(self._b - self._a)
        length = norm(self._b - self._a)
        bend = np.abs(cross(self._along[before], self._along))
        middles = shapely.buffer(shapely.points((self._a + self._b) / 2), _ON_WALL_M, quad_segs=1)
        known = shapely.STRtree(walls).query(middles, "intersects")[0]
        doubt = _DOUBTFUL_PENALTY_M * ~np.isin(np.arange(len(ring)), known)
        self._wall_penalty = doubt + _INDISTINCT_PENALTY_M * np.maximum(1 - length / _DISTINCT_M, 0)
        shorter = np.minimum(length, length[before])
        vague = np.maximum(1 - 2 * shorter / _DISTINCT_M, 0) + 2 * (bend < _DISTINCT_SINE)
        self._corner_penalty = (
            np.minimum(doubt, doubt[before]) + _CORNER_PENALTY_M + _INDISTINCT_PENALTY_M * vague
        )
        self._tree = shapely.STRtree(segments(self._a, self._b))
        self._room = floor.buffer(_GRAZING_M)
        shapely.prepare(self._room)
        self._lines = WallLines(self._a, self._b, before, self._tree)
        self._is_rival_wall = length >= _SHORTEST_RIVAL_M
        self._is_rival_corner = bend >= _DISTINCT_SINE

    def _best_within(self, stop: Points, radius: float) -> tuple[float, list[Tape]]:
        near = self._tree.query(shapely.box(*(stop - radius), *(stop + radius)))
        a = self._a[near]
        b = self._b[near]
        along = self._along[near]
        is_square = (dot(stop - a, along) >= 0) & (dot(b - stop, along) >= 0)
        is_square &= cross(along, stop - a) > -_GRAZING_M
        ends = np.r_[foot(stop, a, b)[is_square], a]
        directions = np.r_[-turned_left(along)[is_square], unit(a - stop)]
        penalties = np.r_[self._wall_penalty[near][is_square], self._corner_penalty[near]]
        costs = penalties + norm(ends - stop)
        cheap = np.argsort(costs, kind="stable")[:_MOST_TESTED_MARKS]
        sights = shapely.convex_hull(segments(np.broadcast_to(stop, (len(cheap), 2)), ends[cheap]))
        seen = cheap[shapely.covers(self._room, sights)]
        if len(seen) < 2:
            return np.inf, []
        is_corner = np.arange(len(ends)) >= is_square.sum()
        lengths = norm(ends - stop)
        is_rival = np.r_[self._is_rival_wall[near][is_square], self._is_rival_corner[near]]
        names = 2 * _compass_points(directions) + is_corner
        through, past = self._lines.crossed(stop, ends[seen])
        past &= ~is_corner[seen]
        past |= _have_rivals(names[seen], lengths[seen], is_rival[seen])
        costs[seen] += _THROUGH_OPENING_PENALTY_M * through + _PAST_NEARER_PENALTY_M * past
        is_far = np.zeros(len(ends), bool)
        is_far[seen] = through | past
        seen = seen[np.argsort(costs[seen], kind="stable")[:_MOST_MARKS]]
        # Two tapes fix a point best when they cross at right angles.
        crossing = np.abs(cross(directions[seen, None], directions[seen]))
        totals = (costs[seen, None] + costs[seen] + 1) / np.maximum(
            crossing, _LEAST_CROSSING_SINE
        ) ** 2
        np.fill_diagonal(totals, np.inf)
        pair = seen[list(divmod(int(totals.argmin()), len(seen)))]
        tapes = [
            Tape(ends[i], directions[i], float(lengths[i]), is_corner[i], is_far[i]) for i in pair
        ]
        return float(totals.min()), tapes

    def of(self, stop: Points) -> list[Tape]:
        """The best two, of the walls and corners that are in sight."""
        widest = float(norm(np.ptp(self._a, axis=0)))
        radius = _FIRST_RADIUS_M
        while (best := self._best_within(stop, radius))[0] > 2 * radius and radius < widest:
            radius *= _RADIUS_GROWTH
        return best[1]
