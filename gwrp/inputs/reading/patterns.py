"""Find the even rows of lines on a floor: treads, boards and tiles. Lengths are in metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Indices, Mask, Points
from ...geometry.vectors import cross, dot, norm, segments, turned_left, unit
from ..free_space.shapes import as_array, grown
from .strokes import Strokes, components, members

#: A stair's treads are so deep and so wide.
_TREADS_M = 0.2, 0.42
_STAIR_WIDTHS_M = 0.6, 6.0
_STEPS_OF_A_STOREY = 9.5
#: Treads of unlike lengths are so deep, to this share of their neighbours'; parallel to this sine;
#: and at most so many times as long as a neighbour. A piece of one has this length, and their
#: flight is at most that wide.
_UNEVEN_TREADS_M = 0.14, 0.55
_EVEN_SHARE = 0.1
_PARALLEL_SINE = 0.03
_LONGER_TREAD_FACTOR = 3.5
_SHORTEST_PIECE_M = 0.3
_WIDEST_UNEVEN_M = 3.2
#: Those that form no even row must be nearer to the usual.
_STRAY_TREADS_M = 0.22, 0.33
_WIDEST_STRAY_M = 2.2
#: An outline is followed for so many sides from one that may be a tread.
_OUTLINE_SIDES = 3
#: A wall's other face is at most this far from the first.
_OTHER_FACE_M = 0.45
_LEAST_BOARDS = 9
_WIDEST_BOARD_M = 0.65
_LONGEST_BOARD_STEPS = 200
#: A landing's edge lies this near where a tread would, and is so many flights wide at most.
_ON_TREAD_M = 0.03
_ACROSS_COSINE = 0.05
_LANDING_WIDTHS = 2.5
#: What lies this far within a flight is its arrow or its break line.
_FLIGHT_INSET_M = 0.04
#: Tiles are so wide, and as wide as their neighbours to this share. A joint is longer than the
#: widest, and goes on this far beyond one that it crosses.
_NARROWEST_TILE_M = 0.15
WIDEST_TILE_M = 1.3
_SAME_TILE_SHARE = 0.03
_JOINT_OVERRUN_M = 0.05


@dataclass(frozen=True)
class Flight:
    """A row of treads: the floor that they cover, and the middles of the first and the last."""

    ground: Geometry
    ends: Points
    step: float

    @property
    def is_long(self) -> bool:
        """Whether it has treads enough to lead to another storey, and not just to a porch."""
        return bool(norm(self.ends[1] - self.ends[0]) > _STEPS_OF_A_STOREY * self.step)

    def beyond(self, distance: float) -> Points:
        """The places so far before its first tread and past its last."""
        return self.ends + np.outer([-1, 1], unit(self.ends[1] - self.ends[0]) * distance)

    def edges_among(self, strokes: Strokes) -> Indices:
        """The edges of its landings, which may run across two flights."""
        run = self.ends[1] - self.ends[0]
        near = strokes.near(np.r_[self.ends, self.beyond(self.step)], _ON_TREAD_M)[1]
        is_across = np.abs(strokes.along[near] @ unit(run)) < _ACROSS_COSINE
        width = self.ground.area / norm(run)
        return near[is_across & (strokes.length[near] < _LANDING_WIDTHS * width)]


def _without_walls(row: Indices, strokes: Strokes) -> Indices:
    """The first or the last of a row is a wall's face if a longer stroke runs just beyond it."""
    across = turned_left(strokes.along[row[0]])
    row = row[np.argsort(strokes.middle[row] @ across)]
    ends = row[[0, -1]]
    probes = segments(
        strokes.middle[ends], strokes.middle[ends] + np.outer([-1, 1], across * _OTHER_FACE_M)
    )
    end, other = strokes.tree.query(probes, "intersects")
    is_face = ~np.isin(other, row) & (
        strokes.length[other] > strokes.length[ends[end]] + _ON_TREAD_M
    )
    return np.setdiff1d(row, ends[end[is_face]])


def _neighbours(strokes: Strokes) -> Indices:
    """For each stroke, the nearest parallel one at a tread's distance to its left and to its
    right, or -1."""
    across = turned_left(strokes.along) * _UNEVEN_TREADS_M[1]
    one, other = strokes.tree.query(segments(strokes.middle - across, strokes.middle + across))
    apart = strokes.middle[other] - strokes.middle[one]
    offset = cross(strokes.along[one], apart)
    fits = np.abs(cross(strokes.along[one], strokes.along[other])) < _PARALLEL_SINE
    fits &= np.abs(dot(strokes.along[one], apart)) <= strokes.length[other] / 2
    fits &= (np.abs(offset) > _ON_TREAD_M) & (np.abs(offset) < _UNEVEN_TREADS_M[1])
    fits &= strokes.length[other] < _LONGER_TREAD_FACTOR * strokes.length[one]
    farthest_first = np.flatnonzero(fits)[np.argsort(-np.abs(offset[fits]))]
    found = np.full((len(strokes), 2), -1)
    for i in (
        farthest_first[offset[farthest_first] > 0],
        farthest_first[offset[farthest_first] < 0],
    ):
        found[one[i], (offset[i] < 0).astype(int)] = other[i]
    return found


def _uneven_rows(strokes: Strokes) -> list[tuple[Indices, float]]:
    """Rows of five strokes or more at even steps, whatever their lengths: an arrow breaks treads
    in two, and the first ones may run across both flights."""
    beside = _neighbours(strokes)
    gaps = np.abs(cross(strokes.along[:, None], strokes.middle[beside] - strokes.middle[:, None]))
    steps = gaps.mean(axis=1)
    is_amid = (beside >= 0).all(axis=1) & (np.ptp(gaps, axis=1) < _EVEN_SHARE * steps)
    is_amid &= steps > _UNEVEN_TREADS_M[0]
    middles = np.flatnonzero(is_amid & is_amid[beside].all(axis=1))
    fives = np.c_[middles, beside[beside[middles]].reshape(-1, 4), beside[middles]]
    group = components(len(strokes), middles.repeat(fives.shape[1]), fives.ravel())
    return [
        (np.unique(fives[each]), float(np.median(steps[middles[each]])))
        for each in members(group[middles])
    ]


def _rows(strokes: Strokes, may_be: Mask) -> list[tuple[Indices, float]]:
    """The rows of treads, each with its step."""
    may_be = may_be & (strokes.length < _STAIR_WIDTHS_M[1])
    wide = np.flatnonzero(may_be & (strokes.length > _STAIR_WIDTHS_M[0]))
    rows = [
        (wide[row], step)
        for row, step in strokes[wide].series()
        if _TREADS_M[0] < step < _TREADS_M[1]
    ]
    pieces = np.flatnonzero(may_be & (strokes.length > _SHORTEST_PIECE_M))
    for own, step in _uneven_rows(strokes[pieces]):
        row = pieces[own]
        treads = strokes[row]
        width = np.ptp(treads.ends @ treads.along[0])
        is_stair = _STAIR_WIDTHS_M[0] < width < _WIDEST_UNEVEN_M
        if is_stair and not any(np.isin(row, known).any() for known, _ in rows):
            rows.append((row, step))
    return rows


def find_flights(strokes: Strokes, may_be: Mask) -> tuple[list[Flight], Mask]:
    """The flights among the strokes that ``may_be`` treads, and which strokes are their treads."""
    flights = []
    is_tread = np.zeros(len(strokes), bool)
    for row, step in _rows(strokes, may_be):
        treads = strokes[row]
        offsets = treads.middle @ turned_left(treads.along[0])
        ends = treads.middle[[offsets.argmin(), offsets.argmax()]]
        flights.append(Flight(treads.hull(), ends, step))
        is_tread[_without_walls(row, strokes)] = True
    return flights, is_tread


def on_flights(strokes: Strokes, flights: list[Flight], may_be: Mask) -> Mask:
    """Which are the edges of landings, or ``may_be`` arrows and break lines."""
    insides = grown(as_array(flight.ground for flight in flights), -_FLIGHT_INSET_M)
    is_on = np.zeros(len(strokes), bool)
    is_on[shapely.STRtree(shapely.points(strokes.middle)).query(insides, "contains")[1]] = True
    is_on &= may_be
    for flight in flights:
        is_on[flight.edges_among(strokes)] = True
    return is_on


def _is_ring(strokes: Strokes) -> bool:
    return bool(shapely.is_ring(shapely.line_merge(shapely.union_all(strokes.lines))))


def _in_free_outlines(strokes: Strokes, which: Indices) -> Mask:
    """Which of those are sides of a closed outline of few strokes that touches nothing else."""
    around = which
    for _ in range(_OUTLINE_SIDES):
        around = np.union1d(around, strokes.near(strokes[around].ends, _ON_TREAD_M)[1])
    groups = (around[each] for each in members(strokes[around].groups(_ON_TREAD_M)))
    outlines = [own for own in groups if _is_ring(strokes[own])]
    return np.isin(which, np.concatenate([which[:0], *outlines]))


def stray_treads(strokes: Strokes, may_be: Mask) -> Mask:
    """Those of short or broken flights. A wall's face has another on one side only, unless it
    outlines the inside of a hollow pier."""
    is_tread = np.zeros(len(strokes), bool)
    among = np.flatnonzero(
        may_be & (strokes.length > _STAIR_WIDTHS_M[0]) & (strokes.length < _WIDEST_STRAY_M)
    )
    if len(among):
        flanked = among[np.concatenate(strokes[among].flanked(*_STRAY_TREADS_M))]
        is_tread[flanked] = ~_in_free_outlines(strokes, flanked)
    return is_tread


def boards(strokes: Strokes, may_be: Mask) -> Mask:
    """The many even lines of floorboards, decks and hatching."""
    is_board = np.zeros(len(strokes), bool)
    among = np.flatnonzero(may_be & (strokes.length > _STAIR_WIDTHS_M[0]))
    for row, step in strokes[among].series(_LONGEST_BOARD_STEPS):
        if len(row) >= _LEAST_BOARDS and step < _WIDEST_BOARD_M:
            is_board[_without_walls(among[row], strokes)] = True
    return is_board


def tiles(strokes: Strokes, may_be: Mask, layer: Indices) -> Mask:
    """The joints of a grid: lines that cross another on their ``layer`` at even steps, where that
    is such a line too. Walls meet without crossing, so this holds whatever the layer is called."""
    among = np.flatnonzero(may_be & (strokes.length > WIDEST_TILE_M))
    long = strokes[among]
    crossed, crossing, place = long.crossings(long, _JOINT_OVERRUN_M)
    order = np.lexsort((place, crossed))
    order = order[(layer[among[crossed]] == layer[among[crossing]])[order]]
    crossed, crossing = crossed[order], crossing[order]
    steps = np.diff(place[order])
    is_step = (np.diff(crossed) == 0) & (steps > _NARROWEST_TILE_M) & (steps < WIDEST_TILE_M)
    is_even = is_step[:-1] & is_step[1:] & (np.abs(np.diff(steps)) < _SAME_TILE_SHARE * steps[1:])
    threes = np.flatnonzero(is_even)[:, None] + np.arange(3)
    in_grid = threes[np.isin(crossed[threes[:, 0]], crossing[threes])]
    return np.isin(np.arange(len(strokes)), among[crossing[in_grid]])
