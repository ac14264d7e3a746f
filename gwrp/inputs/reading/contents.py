"""What one view holds, whichever lines are its walls: doors, stairs, symbols and names of places.

Lengths are in metres.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Indices, Mask, Points
from ...geometry.vectors import norm, segments, turned_left, unit
from ..drawing import Label
from ..free_space.shapes import as_array, grown, union
from ..free_space.swings import LEAF_WIDTHS
from .hinges import Hinged, find_hinged
from .names import Role
from .sheet import NO_SYMBOL, Sheet
from .strokes import Strokes, members
from .texts import Place, place_named

#: An arc that no name calls a door has such a radius.
_GUESSED_LEAVES_M = 0.55, 1.45
#: A stroke this near an arc is part of it.
_ON_ARC_M = 0.008
#: Curves are cut anew into strokes that stray from them by this much, and shorter strokes go.
_CURVE_SLACK_M = 0.005
_SPECK_M = 0.008
_SHORTEST_LEAF_STROKE_M = 0.3
#: A frame, a handle or a threshold lies this near a door's swing.
_FRAME_M = 0.3
#: A leaf lies this near it.
_LEAF_M = 0.08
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
#: A small block may be a piece of wall or a window if it is no deeper than this, and at most half
#: as deep as it is long. It may be a column if it has no more strokes than this factor on its hull.
_DEEPEST_SLIM_M = 0.45
_PLAIN_OUTLINE_FACTOR = 1.05
#: The depth of a window's symbol, and the size of its screws and seals.
_DEEPEST_WINDOW_M = 0.9
WINDOW_DETAIL_M = 0.15


@dataclass(frozen=True)
class Flight:
    """A row of treads: the floor that they cover, and the middles of the first and the last."""

    ground: Geometry
    ends: Points
    step: float

    def edges_among(self, strokes: Strokes) -> Indices:
        """The edges of its landings, which may run across two flights."""
        run = self.ends[1] - self.ends[0]
        onward = np.outer([-1, 1], unit(run) * self.step)
        near = strokes.near(np.r_[self.ends, self.ends + onward], _ON_TREAD_M)[1]
        is_across = np.abs(strokes.along[near] @ unit(run)) < _ACROSS_COSINE
        width = self.ground.area / norm(run)
        return near[is_across & (strokes.length[near] < _LANDING_WIDTHS * width)]


def is_slim(shape: Geometry, deepest: float = _DEEPEST_SLIM_M) -> bool:
    """Whether it has the proportions of a window."""
    box = shapely.get_coordinates(shapely.oriented_envelope(shape))
    sides = norm(np.diff(box, axis=0))
    return len(sides) < 4 or bool(sides.min() < min(deepest, sides.max() / 2))


def is_plain(strokes: Strokes) -> bool:
    """Whether they are a convex outline and nothing more."""
    hull = strokes.hull()
    length = shapely.union_all(strokes.lines).length
    return bool(
        hull.area and 1 / _PLAIN_OUTLINE_FACTOR < length / hull.length < _PLAIN_OUTLINE_FACTOR
    )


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


def _flights(strokes: Strokes) -> tuple[list[Flight], Mask]:
    """The flights, and which strokes are their treads."""
    is_wide = (strokes.length > _STAIR_WIDTHS_M[0]) & (strokes.length < _STAIR_WIDTHS_M[1])
    wide = np.flatnonzero(is_wide)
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


class Contents:
    """``sheet`` is the view with its symbols sorted. ``loose`` are the strokes that may be
    walls."""

    def __init__(self, sheet: Sheet, guess_doors: bool) -> None:
        self.doors = [
            door
            for door in find_hinged(sheet, *LEAF_WIDTHS, guess_doors)
            if door.is_named or _GUESSED_LEAVES_M[0] < door.swing.radius < _GUESSED_LEAVES_M[1]
        ]
        self.sheet = replace(sheet, roles=self._with_symbols_sorted(sheet))
        roles = Role.UNKNOWN, Role.WALL, Role.WINDOW, Role.COLUMN, Role.STAIR
        plain = replace(
            self.sheet,
            shapes=shapely.simplify(sheet.shapes, _CURVE_SLACK_M, preserve_topology=False),
        )
        strokes = plain.strokes(self.sheet.having(*roles) & ~sheet.is_filled)
        strokes = strokes[strokes.length > _SPECK_M]
        is_door = self._drawing_doors(strokes)
        self.door_strokes = strokes[is_door]
        strokes = strokes[~is_door]
        may_be_stair = self.sheet.having(Role.UNKNOWN, Role.WALL, Role.STAIR)[strokes.owner]
        self.flights, is_tread = _flights(strokes[may_be_stair])
        is_stair = self._on_flights(strokes) | self._stray_treads(strokes) | self._boards(strokes)
        is_stair[np.flatnonzero(may_be_stair)[is_tread]] = True
        self.loose = strokes[~is_stair & ~self.sheet.having(Role.STAIR)[strokes.owner]]

    def _with_symbols_sorted(self, sheet: Sheet) -> Indices:
        """A small block is a door if it has a swing. If no name explains it, it is furniture,
        unless it is slim or plain."""
        roles = sheet.roles.copy()
        is_open = sheet.having(Role.UNKNOWN, Role.WALL, Role.WINDOW) & (sheet.symbols != NO_SYMBOL)
        arcs = [door.swing.arc[len(door.swing.arc) // 2] for door in self.doors if door.leaves]
        spots = shapely.points(np.reshape(arcs, (-1, 2)))
        among = np.flatnonzero(is_open)
        hit = shapely.STRtree(sheet.shapes[among]).query(
            shapely.buffer(spots, _ON_ARC_M, quad_segs=1), "intersects"
        )
        swinging = set(sheet.symbols[among[hit[1]]].tolist())
        for block in (among[each] for each in members(sheet.symbols[among])):
            if sheet.symbols[block[0]] in swinging and (roles[block] != Role.WALL).any():
                roles[block[roles[block] != Role.WALL]] = Role.DOOR
            elif (roles[block] == Role.UNKNOWN).all():
                strokes = Strokes.of(sheet.shapes[block])
                if not is_slim(strokes.hull()) and not is_plain(strokes):
                    roles[block] = Role.OTHER
        return roles

    def _drawing_doors(self, strokes: Strokes) -> Mask:
        """Which strokes are the arcs and leaves of doors."""
        taken = np.zeros(len(strokes), bool)
        for door in [door for door in self.doors if not door.is_named]:
            swing = door.swing
            arc = shapely.linestrings(swing.arc).buffer(_ON_ARC_M, quad_segs=1)
            taken[strokes.tree.query(arc, "contains")] = True
            near = strokes.tree.query(swing.sector)
            near = near[strokes.length[near] > _SHORTEST_LEAF_STROKE_M]
            for tip in door.leaves:
                taken[near[swing.along_leaf(tip, strokes.a[near], strokes.b[near])]] = True
        return taken

    def _stray_treads(self, strokes: Strokes) -> Mask:
        """Those of short or broken flights, on layers with no telling name. A wall's face has
        another on one side only."""
        is_tread = np.zeros(len(strokes), bool)
        may_be = self.sheet.having(Role.UNKNOWN)[strokes.owner]
        among = np.flatnonzero(
            may_be & (strokes.length > _STAIR_WIDTHS_M[0]) & (strokes.length < _WIDEST_STRAY_M)
        )
        if len(among):
            is_tread[among[np.concatenate(strokes[among].flanked(*_STRAY_TREADS_M))]] = True
        return is_tread

    def _boards(self, strokes: Strokes) -> Mask:
        """The many even lines of floorboards, decks and hatching, on layers with no telling
        name."""
        is_board = np.zeros(len(strokes), bool)
        among = np.flatnonzero(
            self.sheet.having(Role.UNKNOWN)[strokes.owner] & (strokes.length > _STAIR_WIDTHS_M[0])
        )
        for row, step in strokes[among].series(_LONGEST_BOARD_STEPS):
            if len(row) >= _LEAST_BOARDS and step < _WIDEST_BOARD_M:
                is_board[_without_walls(among[row], strokes)] = True
        return is_board

    def _on_flights(self, strokes: Strokes) -> Mask:
        insides = grown(as_array(flight.ground for flight in self.flights), -_FLIGHT_INSET_M)
        is_on = np.zeros(len(strokes), bool)
        is_on[shapely.STRtree(shapely.points(strokes.middle)).query(insides, "contains")[1]] = True
        is_on &= self.sheet.having(Role.UNKNOWN)[strokes.owner]
        for flight in self.flights:
            is_on[flight.edges_among(strokes)] = True
        return is_on

    @cached_property
    def likely_doors(self) -> list[Hinged]:
        """Those that have a name or a leaf."""
        return [door for door in self.doors if door.is_named or door.leaves]

    @cached_property
    def is_window_symbol(self) -> Mask:
        """Which entities are windows in a slim block, or are too small to be anything but
        detail."""
        sheet = self.sheet
        bounds = shapely.bounds(sheet.shapes).reshape(-1, 4)
        is_so = sheet.having(Role.WINDOW) & (
            (bounds[:, 2:] - bounds[:, :2]).max(axis=1) < WINDOW_DETAIL_M
        )
        among = np.flatnonzero(sheet.having(Role.WINDOW) & (sheet.symbols != NO_SYMBOL))
        for block in (among[each] for each in members(sheet.symbols[among])):
            is_so[block] = is_slim(
                shapely.GeometryCollection(list(sheet.shapes[block])), _DEEPEST_WINDOW_M
            )
        return is_so

    @cached_property
    def swept(self) -> Mask:
        """Which entities lie wholly by a door's swing: its leaf, frame, handle and threshold."""
        zones = union(grown(as_array(door.swing.sector for door in self.doors), _FRAME_M))
        is_swept = np.zeros(len(self.sheet.roles), bool)
        among = np.flatnonzero(self.sheet.having(Role.DOOR, Role.OPENING))
        shapely.prepare(zones)
        is_swept[among] = shapely.contains(zones, self.sheet.shapes[among])
        return is_swept

    @cached_property
    def screens(self) -> Strokes:
        """The long strokes on layers of doors that are no part of a swing or a symbol."""
        is_loose = self.sheet.having(Role.DOOR) & (self.sheet.symbols == NO_SYMBOL)
        strokes = self.sheet.strokes(is_loose & bool(self.doors))
        strokes = strokes[strokes.length > _FRAME_M / 2]
        sectors = union(grown(as_array(door.swing.sector for door in self.doors), _LEAF_M))
        strokes = strokes[~shapely.contains_xy(sectors, *strokes.middle.T)]
        group = strokes.groups(_FRAME_M / 2)
        return strokes[np.isin(group, group[strokes.length > LEAF_WIDTHS[1]])]

    @cached_property
    def posts(self) -> Points:
        """Where the likely doors may touch their walls."""
        posts = [post for door in self.likely_doors for post in (door.swing.hinge, *door.latches)]
        return np.reshape(posts, (-1, 2))

    def named(self, place: Place) -> list[Label]:
        """The labels of such places."""
        return [label for label in self.sheet.labels if place_named(label.text) is place]
