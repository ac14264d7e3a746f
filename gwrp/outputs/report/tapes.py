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

#: Most walls and corners that are compared for one stop.
_MOST = 60
#: A wall or a corner is easy to find if its walls are this many metres long.
_DISTINCT = 0.6
#: The metres of tape that it is worth to avoid a corner, an indistinct mark, and a border that
#: may be no wall.
_CORNER = 1.5
_INDISTINCT = 6.0
_DOUBTFUL = 30.0
#: The same for a tape past a nearer wall or corner on that side, and for one through a doorway.
_PAST_NEARER = 12.0
_THROUGH_OPENING = 300.0
#: A nearer wall can be taken for the one that is meant if it is this many metres long.
_SHORTEST_RIVAL = 0.3


def _compass_points(directions: Points) -> Indices:
    """From 0 for north to 7 for north-west."""
    return np.round(np.arctan2(*directions.T) * 4 / np.pi).astype(int) % 8


def _have_rivals(names: Indices, lengths: Floats, is_rival: Mask) -> Mask:
    """Which marks have a nearer one of the same name."""
    nearest = np.full(names.max() + 1, np.inf)
    np.minimum.at(nearest, names[is_rival], lengths[is_rival])
    return np.asarray(lengths > nearest[names] + 0.01)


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
        plain = shapely.geometry.polygon.orient(floor.simplify(1e-4))
        ring, self._a, self._b = edges_of(shapely.get_rings(plain))
        before = np.arange(len(ring)) - 1
        firsts = np.flatnonzero(np.r_[True, np.diff(ring) > 0])
        before[firsts] = np.r_[firsts[1:], len(ring)] - 1
        self._along = unit(self._b - self._a)
        length = norm(self._b - self._a)
        bend = np.abs(cross(self._along[before], self._along))
        known = shapely.STRtree(walls).query(
            shapely.buffer(shapely.points((self._a + self._b) / 2), 0.01, quad_segs=1), "intersects"
        )[0]
        doubt = _DOUBTFUL * ~np.isin(np.arange(len(ring)), known)
        self._wall_price = doubt + _INDISTINCT * np.maximum(1 - length / _DISTINCT, 0)
        shorter = np.minimum(length, length[before])
        vague = np.maximum(1 - 2 * shorter / _DISTINCT, 0) + 2 * (bend < 0.5)
        self._corner_price = np.minimum(doubt, doubt[before]) + _CORNER + _INDISTINCT * vague
        self._tree = shapely.STRtree(segments(self._a, self._b))
        self._room = floor.buffer(1e-3)
        shapely.prepare(self._room)
        self._lines = WallLines(self._a, self._b, before, self._tree)
        self._is_rival_wall = length >= _SHORTEST_RIVAL
        self._is_rival_corner = bend >= 0.5

    def _best_within(self, stop: Points, radius: float) -> tuple[float, list[Tape]]:
        near = self._tree.query(shapely.box(*(stop - radius), *(stop + radius)))
        a = self._a[near]
        b = self._b[near]
        along = self._along[near]
        is_square = (dot(stop - a, along) >= 0) & (dot(b - stop, along) >= 0)
        is_square &= cross(along, stop - a) > -1e-3
        ends = np.r_[foot(stop, a, b)[is_square], a]
        directions = np.r_[-turned_left(along)[is_square], unit(a - stop)]
        prices = np.r_[self._wall_price[near][is_square], self._corner_price[near]] + norm(
            ends - stop
        )
        cheap = np.argsort(prices, kind="stable")[: 20 * _MOST]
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
        prices[seen] += _THROUGH_OPENING * through + _PAST_NEARER * past
        is_far = np.zeros(len(ends), bool)
        is_far[seen] = through | past
        seen = seen[np.argsort(prices[seen], kind="stable")[:_MOST]]
        # Two tapes fix a point best when they cross at right angles.
        crossing = np.abs(cross(directions[seen, None], directions[seen]))
        totals = (prices[seen, None] + prices[seen] + 1) / np.maximum(crossing, 1e-3) ** 2
        np.fill_diagonal(totals, np.inf)
        pair = seen[list(divmod(int(totals.argmin()), len(seen)))]
        tapes = [
            Tape(ends[i], directions[i], float(lengths[i]), is_corner[i], is_far[i]) for i in pair
        ]
        return float(totals.min()), tapes

    def of(self, stop: Points) -> list[Tape]:
        """The best two, of the walls and corners that are in sight."""
        widest = float(norm(np.ptp(self._a, axis=0)))
        radius = 8.0
        while (best := self._best_within(stop, radius))[0] > 2 * radius and radius < widest:
            radius *= 3
        return best[1]
