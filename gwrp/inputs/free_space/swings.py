"""Find the arcs of door symbols among strokes, at any scale."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Floats, Geometries, Indices, Mask, Points
from ...geometry.vectors import cross, dot, linework, norm, turned_left, unit
from ...solvers.intervals import ranges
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
#: A stretched one has its ends at a right angle to this cosine, and axes of at most that ratio.
_SQUARE_COSINE = 0.15
_MOST_STRETCH = 3
#: Arcs are one if they agree on a grid with so many cells to their radius.
_CELLS_PER_RADIUS = 30
_BOX_POINTS = 5
#: An arc of fewer degrees may be one of so many pieces, which meet to this share of the radius.
_PIECE_DEGREES = 50
_MOST_PIECES = 8
_JOINT_SHARE = 0.02


@dataclass(frozen=True)
class Swing:
    """The path of a leaf's tip round its hinge."""

    hinge: Points
    arc: Points

    @cached_property
    def radius(self) -> float:
        """The width of the leaf."""
        return float(norm(self.arc - self.hinge).mean())

    @cached_property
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
        length = max(self.radius, float(norm(tip - self.hinge)))
        slack = _LEAF_BAND * length
        held = np.ones(len(a), bool)
        for end in (a - self.hinge, b - self.hinge):
            reach = dot(end, along)
            held &= np.abs(cross(along, end)) <= slack
            held &= (-slack <= reach) & (reach <= length + slack)
        return held

    def has_leaf(self, tip: Points, a: Points, b: Points) -> bool:
        """Whether one of the strokes is a leaf that ends at ``tip``."""
        near = np.flatnonzero(np.abs(a[:, 0] - self.hinge[0]) < _LEAF_REACH_RADII * self.radius)
        a, b = a[near], b[near]
        lengths = norm(b - a)[self.along_leaf(tip, a, b)]
        return bool((lengths > _LEAF_STROKE_SHARE * self.radius).any())


def _from_a_corner(ring: Geometry) -> Geometry:
    """A closed line that begins at its sharpest corner, and not in the middle of an arc."""
    xy = shapely.get_coordinates(ring)
    along = unit(np.diff(xy, axis=0))
    xy = np.roll(xy[:-1], -int(dot(along, np.roll(along, 1, axis=0)).argmin()), axis=0)
    return shapely.linestrings(np.r_[xy, xy[:1]])


def _bent_lines(geometries: Iterable[Geometry], least: float) -> Geometries:
    """The lines with enough vertices and length for an arc. Loose strokes are joined up."""
    lines = shapely.remove_repeated_points(lines_of(geometries))
    lines = lines[shapely.length(lines) > 0]
    loose = shapely.get_num_points(lines) == 2
    joined = shapely.line_merge(shapely.multilinestrings(lines[loose])) if loose.any() else None
    lines = np.concatenate([lines[~loose], as_array(linework(joined))])
    is_long = shapely.length(lines) > least * math.radians(_AJAR_DEGREES)
    lines = lines[is_long & (shapely.get_num_points(lines) > 3)]
    is_closed = shapely.is_closed(lines)
    is_sector = is_closed & (shapely.get_num_points(lines) > _BOX_POINTS)
    is_sector &= shapely.length(lines) > 2 * least
    lines[is_sector] = as_array(map(_from_a_corner, lines[is_sector]))
    return lines[is_sector | ~is_closed]


def _curves(xy: Points, line: Indices) -> tuple[Indices, Indices]:
    """The first and last vertex of each run of three or more like strokes that bend gently one
    way."""
    edge = np.diff(xy, axis=0)
    turn = np.degrees(np.arctan2(cross(edge[:-1], edge[1:]), dot(edge[:-1], edge[1:])))
    ratio = norm(edge[1:]) / np.maximum(norm(edge[:-1]), 1e-300)
    gentle = (np.abs(turn) > _SLIGHTEST_BEND_DEGREES) & (np.abs(turn) < _SHARPEST_BEND_DEGREES)
    gentle &= (ratio > _LEAST_STROKE_RATIO) & (ratio < _MOST_STROKE_RATIO) & (line[:-2] == line[2:])
    side = np.r_[0, np.sign(turn) * gentle, 0]
    changes = np.flatnonzero(np.diff(side))
    start = changes[:-1]
    end = changes[1:]
    is_curve = (side[start + 1] != 0) & (end - start >= 2)
    return start[is_curve], end[is_curve] + 1


def _centres(xy: Points, first: Indices, last: Indices) -> Points:
    """Of the circle through each curve's ends and its middle."""
    middle = xy[(first + last + 1) // 2] - xy[first]
    end = xy[last] - xy[first]
    twice = 2 * cross(middle, end)
    twice[twice == 0] = np.nan
    lever = dot(end, end)[:, None] * middle - dot(middle, middle)[:, None] * end
    return xy[first] + turned_left(lever) / twice[:, None]


def _round(xy: Points, first: Indices, last: Indices) -> tuple[Points, Floats]:
    """Each curve's centre and its radius, which is 0 if it is not round."""
    if not len(first):
        return np.zeros((0, 2)), np.zeros(0)
    centres = _centres(xy, first, last)
    count = last - first + 1
    curve, vertex = ranges(first, count)
    reach = np.nan_to_num(norm(xy[vertex] - centres[curve]))
    starts = np.cumsum(count) - count
    radii = np.add.reduceat(reach, starts) / count
    spread = np.maximum.reduceat(reach, starts) - np.minimum.reduceat(reach, starts)
    return centres, radii * (spread < _ROUNDNESS * radii)


def _whole_arcs(xy: Points, line: Indices) -> tuple[Indices, Indices]:
    """The first and last vertex of each line that is an arc from end to end. Rounded coordinates
    may make it bend to and fro."""
    count = np.bincount(line)
    last = np.cumsum(count) - 1
    first = last - count + 1
    radii = _round(xy, first, last)[1]
    longest = np.zeros(len(count))
    np.maximum.at(longest, line[1:], norm(np.diff(xy, axis=0)) * (line[1:] == line[:-1]))
    is_arc = (count > _BOX_POINTS) & (longest < radii * math.radians(_SHARPEST_BEND_DEGREES))
    return first[is_arc], last[is_arc]


def _continued(one: Swing, other: Swing) -> Swing | None:
    """Both as one, if the second goes on where the first ends, round the same centre."""
    if norm(one.hinge - other.hinge) > _LEAF_BAND * one.radius:
        return None
    for first, second in itertools.product((one.arc, one.arc[::-1]), (other.arc, other.arc[::-1])):
        goes_on = dot(first[-1] - first[-2], second[1] - second[0]) > 0
        if goes_on and norm(first[-1] - second[0]) < _JOINT_SHARE * one.radius:
            return Swing((one.hinge + other.hinge) / 2, np.r_[first, second[1:]])
    return None


def _joined(swings: list[Swing]) -> list[Swing]:
    """Some programs write an arc in short pieces."""
    pieces = [swing for swing in swings if swing.degrees < _PIECE_DEGREES]
    if len(pieces) < 2:
        return swings
    hinges = np.array([piece.hinge for piece in pieces])
    near = cKDTree(hinges).query_ball_point(hinges, [_LEAF_BAND * each.radius for each in pieces])
    joined = [swing for swing in swings if swing.degrees >= _PIECE_DEGREES]
    left = dict(enumerate(pieces))
    while left:
        i = next(iter(left))
        swing = left.pop(i)
        for j in near[i][:_MOST_PIECES] * _MOST_PIECES:
            longer = _continued(swing, left[j]) if j in left else None
            if longer is not None:
                swing = longer
                del left[j]
        if swing.degrees <= _WIDE_OPEN_DEGREES:
            joined.append(swing)
    return joined


def find_swings(geometries: Iterable[Geometry], least: float, most: float) -> list[Swing]:
    """The arcs with a radius in that range, whether they are whole or in loose pieces. They may
    be slightly stretched."""
    xy, line = shapely.get_coordinates(_bent_lines(geometries, least), return_index=True)
    if not len(xy):
        return []
    whole_first, whole_last = _whole_arcs(xy, line)
    first, last = _curves(xy, line)
    is_part = ~np.isin(line[first], line[whole_first])
    first = np.r_[whole_first, first[is_part]]
    last = np.r_[whole_last, last[is_part]]
    hinges, radii = _round(xy, first, last)
    fits = (radii > 0) & (least <= radii) & (radii <= most)
    swings: dict[tuple[float, ...], Swing] = {}
    for i in np.flatnonzero(fits)[np.argsort(first[fits])]:
        swing = Swing(hinges[i], xy[first[i] : last[i] + 1])
        if _AJAR_DEGREES <= swing.degrees <= _WIDE_OPEN_DEGREES:
            cell = 2.0 ** round(math.log2(radii[i] / _CELLS_PER_RADIUS))
            place = np.r_[swing.hinge, swing.arc[0] + swing.arc[-1]]
            swings.setdefault((cell, *np.round(place / cell)), swing)
    return _joined(list(swings.values()))


def _quarter_ellipse(arc: Points) -> Swing | None:
    """Round the point where the normals at its ends meet, if it is one."""
    ends = arc[[0, -1]]
    edges = unit(np.diff(arc, axis=0))
    # A chord lags behind the tangent by half of the bend to the next.
    tangents = unit(1.5 * edges[[0, -1]] - 0.5 * edges[[1, -2]])
    if abs(dot(*tangents)) > _SQUARE_COSINE:
        return None
    hinge = np.linalg.solve(tangents, dot(tangents, ends))
    axes = ends - hinge
    if not 0 < norm(axes).max() < _MOST_STRETCH * norm(axes).min():
        return None
    shares = np.linalg.solve(axes.T, (arc - hinge).T).T
    return Swing(hinge, arc) if np.abs(norm(shares) - 1).max() < _ROUNDNESS else None


def find_stretched_swings(geometries: Iterable[Geometry], least: float, most: float) -> list[Swing]:
    """The quarters of ellipses that a door's block gets if it is scaled in one direction. Their
    longer axis is in that range."""
    xy, line = shapely.get_coordinates(_bent_lines(geometries, least), return_index=True)
    if not len(xy):
        return []
    first, last = _curves(xy, line)
    chords = norm(xy[last] - xy[first])
    fits = (_round(xy, first, last)[1] == 0) & (chords > least) & (chords < most * math.sqrt(2))
    swings = (_quarter_ellipse(xy[i : j + 1]) for i, j in zip(first[fits], last[fits]))
    return [swing for swing in swings if swing is not None]
