"""Find the arcs of door symbols among strokes, at any scale."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Mask, Points
from ...geometry.vectors import cross, dot, linework, norm, turned_left, unit
from .shapes import as_array, lines_of

#: The narrowest and widest door leaf, in metres.
LEAF_WIDTHS = 0.4, 1.7
#: A leaf is drawn at most this share of its width from the line between hinge and arc.
_LEAF_BAND = 0.11
#: Its stroke has at least this share of that width, and begins within so many radii of the hinge.
_LEAF_STROKE_SHARE = 0.7
_LEAF_REACH_RADII = 1.2
#: The least and the most that a door is drawn open; and from where it swings both ways.
_AJAR_DEGREES = 10
_WIDE_OPEN_DEGREES = 190
_BOTH_WAYS_DEGREES = 150
#: Between two strokes of an arc: the bend, and the ratio of their lengths.
_SLIGHTEST_BEND_DEGREES = 0.05
_SHARPEST_BEND_DEGREES = 32
_LEAST_STROKE_RATIO = 0.2
_MOST_STROKE_RATIO = 5
#: An arc's radius varies by less than this share.
_ROUNDNESS = 0.05
#: Arcs are one if they agree on a grid with so many cells to the least radius.
_CELLS_PER_RADIUS = 20


@dataclass(frozen=True)
class Swing:
    """The path of a leaf's tip round its hinge."""

    hinge: Points
    arc: Points

    @cached_property
    def radius(self) -> float:
        """The width of the leaf."""
        return float(norm(self.arc - self.hinge).mean())

    @property
    def degrees(self) -> float:
        """How far the leaf turns."""
        rays = self.arc - self.hinge
        turns = np.arctan2(cross(rays[:-1], rays[1:]), dot(rays[:-1], rays[1:]))
        return abs(math.degrees(turns.sum()))

    @property
    def sector(self) -> Geometry:
        """The floor that the leaf sweeps."""
        return shapely.multipoints(np.r_[[self.hinge], self.arc]).convex_hull

    def tips(self) -> list[Points]:
        """Where the tip may be when the door is shut. One that swings both ways shuts halfway."""
        first = self.arc[0]
        last = self.arc[-1]
        if self.degrees < _BOTH_WAYS_DEGREES:
            return [first, last]
        halfway = unit(turned_left(last - first))
        halfway = halfway * np.sign(dot(self.arc[len(self.arc) // 2] - self.hinge, halfway))
        return [first, last, self.hinge + halfway * self.radius]

    def along_leaf(self, tip: Points, a: Points, b: Points) -> Mask:
        """Which strokes a-b lie where the leaf would be drawn if it ended at ``tip``."""
        along = unit(tip - self.hinge)
        slack = _LEAF_BAND * self.radius
        held = np.ones(len(a), bool)
        for end in (a - self.hinge, b - self.hinge):
            reach = dot(end, along)
            held &= np.abs(cross(along, end)) <= slack
            held &= (-slack <= reach) & (reach <= self.radius + slack)
        return held

    def has_leaf(self, tip: Points, a: Points, b: Points) -> bool:
        """Whether one of the strokes is a leaf that ends at ``tip``."""
        near = np.flatnonzero(np.abs(a[:, 0] - self.hinge[0]) < _LEAF_REACH_RADII * self.radius)
        a, b = a[near], b[near]
        lengths = norm(b - a)[self.along_leaf(tip, a, b)]
        return bool((lengths > _LEAF_STROKE_SHARE * self.radius).any())


def _curves(xy: Points) -> Iterator[Points]:
    """The runs of three or more like strokes that bend gently one way."""
    edge = np.diff(xy, axis=0)
    turn = np.degrees(np.arctan2(cross(edge[:-1], edge[1:]), dot(edge[:-1], edge[1:])))
    ratio = norm(edge[1:]) / norm(edge[:-1])
    gentle = (np.abs(turn) > _SLIGHTEST_BEND_DEGREES) & (np.abs(turn) < _SHARPEST_BEND_DEGREES)
    gentle &= (ratio > _LEAST_STROKE_RATIO) & (ratio < _MOST_STROKE_RATIO)
    side = np.r_[0, np.sign(turn) * gentle, 0]
    changes = np.flatnonzero(np.diff(side))
    for start, end in zip(changes[:-1], changes[1:]):
        if side[start + 1] and end - start >= 2:
            yield xy[start : end + 2]


def _fitted(arc: Points) -> Swing | None:
    """The swing, if the points lie on a circle or on a slightly stretched one."""
    first = arc[0]
    middle = arc[len(arc) // 2] - arc[0]
    last = arc[-1] - arc[0]
    twice = 2 * float(cross(middle, last))
    if abs(twice) < 1e-9 * float(dot(middle, middle)):
        return None
    swing = Swing(
        first + turned_left(dot(last, last) * middle - dot(middle, middle) * last) / twice, arc
    )
    is_round = np.ptp(norm(arc - swing.hinge)) < _ROUNDNESS * swing.radius
    return swing if is_round and _AJAR_DEGREES <= swing.degrees <= _WIDE_OPEN_DEGREES else None


def find_swings(geometries: Sequence[Geometry], least: float, most: float) -> list[Swing]:
    """The arcs with a radius in that range, whether they are whole or in loose pieces."""
    lines = shapely.remove_repeated_points(lines_of(geometries))
    lines = lines[shapely.length(lines) > 0]
    loose = shapely.get_num_points(lines) == 2
    joined = shapely.line_merge(shapely.multilinestrings(lines[loose])) if loose.any() else None
    swings: dict[tuple[float, ...], Swing] = {}
    lines = as_array([*lines[~loose], *linework(joined)])
    for line in lines[
        (shapely.length(lines) > least * math.radians(_AJAR_DEGREES))
        & (shapely.get_num_points(lines) > 3)
    ]:
        xy = shapely.get_coordinates(line)
        if line.is_closed:  # Begin at a corner, not in the middle of the arc.
            along = unit(np.diff(xy, axis=0))
            xy = np.roll(xy[:-1], -int(dot(along, np.roll(along, 1, axis=0)).argmin()), axis=0)
            xy = np.r_[xy, xy[:1]]
        for swing in filter(None, map(_fitted, _curves(xy))):
            if least <= swing.radius <= most:
                place = np.r_[swing.hinge, swing.arc[0] + swing.arc[-1]]
                swings.setdefault(
                    tuple(np.round(place / max(least, 1e-9) * _CELLS_PER_RADIUS)), swing
                )
    return list(swings.values())
