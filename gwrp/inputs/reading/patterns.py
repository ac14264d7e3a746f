"""Find the even rows of lines on a floor: treads, boards and tiles. Lengths are in metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Indices, Mask, Points
from ...geometry.vectors import norm, segments, turned_left, unit
from ..free_space.shapes import as_array, grown
from .strokes import Strokes

#: A stair's treads are so deep and so wide.
_TREADS_M = 0.2, 0.42
_STAIR_WIDTHS_M = 0.6, 6.0
#: Those that form no even row must be nearer to the usual.
_STRAY_TREADS_M = 0.22, 0.33
_WIDEST_STRAY_M = 2.2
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


def find_flights(strokes: Strokes, may_be: Mask) -> tuple[list[Flight], Mask]:
    """The flights among the strokes that ``may_be`` treads, and which strokes are their treads."""
    is_wide = (strokes.length > _STAIR_WIDTHS_M[0]) & (strokes.length < _STAIR_WIDTHS_M[1])
    wide = np.flatnonzero(may_be & is_wide)
    flights = []
    is_tread = np.zeros(len(strokes), bool)
    for row, step in strokes[wide].series():
        if _TREADS_M[0] < step < _TREADS_M[1]:
            treads = strokes[wide[row]]
            offsets = treads.middle @ turned_left(treads.along[0])
            flights.append(
                Flight(treads.hull(), treads.middle[[offsets.argmin(), offsets.argmax()]], step)
            )
            is_tread[_without_walls(wide[row], strokes)] = True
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


def stray_treads(strokes: Strokes, may_be: Mask) -> Mask:
    """Those of short or broken flights. A wall's face has another on one side only."""
    is_tread = np.zeros(len(strokes), bool)
    among = np.flatnonzero(
        may_be & (strokes.length > _STAIR_WIDTHS_M[0]) & (strokes.length < _WIDEST_STRAY_M)
    )
    if len(among):
        is_tread[among[np.concatenate(strokes[among].flanked(*_STRAY_TREADS_M))]] = True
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
