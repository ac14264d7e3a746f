"""What one view holds, whichever lines are its walls: doors, stairs, symbols and names of places.

Lengths are in metres.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Indices, Mask, Points
from ..drawing import Label
from ..free_space.shapes import as_array, grown, sides_of, union
from ..free_space.swings import LEAF_WIDTHS
from .hinges import Hinged, find_hinged
from .names import Role
from .patterns import boards, find_flights, on_flights, stray_treads, tiles
from .sheet import NO_SYMBOL, Sheet
from .strokes import Strokes, members
from .tags import tags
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
#: The outline of a stair lies this near its treads.
_STAIR_RIM_M = 0.06
#: A small block may be a piece of wall or a window if it is no deeper than this, and at most half
#: as deep as it is long. It may be a column if it has no more strokes than this factor on its hull.
_DEEPEST_SLIM_M = 0.45
_PLAIN_OUTLINE_FACTOR = 1.05
_COLUMN_AREAS_M2 = 0.06, 1.0
#: The depth of a window's symbol, and the size of its screws and seals.
_DEEPEST_WINDOW_M = 0.9
WINDOW_DETAIL_M = 0.15
WIDEST_DOOR_M = 5.5
#: The panes of a glazed front may be this far apart.
_MULLION_M = 0.1


def is_slim(shape: Geometry, deepest: float = _DEEPEST_SLIM_M) -> bool:
    """Whether it has the proportions of a window."""
    sides = sides_of(shape)
    return len(sides) < 4 or bool(sides.min() < min(deepest, sides.max() / 2))


def is_plain(strokes: Strokes) -> bool:
    """Whether they are a convex outline and nothing more."""
    hull = strokes.hull()
    length = shapely.union_all(strokes.lines).length
    return bool(
        hull.area and 1 / _PLAIN_OUTLINE_FACTOR < length / hull.length < _PLAIN_OUTLINE_FACTOR
    )


def _outlining_columns(strokes: Strokes) -> Mask:
    """Which are the outline of something that is as large as a column, and about square."""
    faces = shapely.get_parts(shapely.polygonize(strokes.lines))
    areas = shapely.area(faces)
    faces = faces[(areas > _COLUMN_AREAS_M2[0]) & (areas < _COLUMN_AREAS_M2[1])]
    outlines = Strokes.of(face for face in faces if not is_slim(face, np.inf))
    return outlines.reaches(strokes.middle, _SPECK_M)


class Contents:
    """``sheet`` is the view with its symbols sorted. ``loose`` are the strokes that may be
    walls, and ``joints`` those of tiles."""

    def __init__(self, sheet: Sheet, guess_doors: bool) -> None:
        self.doors = [
            door
            for door in find_hinged(sheet, *LEAF_WIDTHS, guess_doors)
            if door.is_named or _GUESSED_LEAVES_M[0] < door.swing.radius < _GUESSED_LEAVES_M[1]
        ]
        sorted_roles = self._with_symbols_sorted(sheet)
        sorted_roles[self._glazed_fronts(sheet)] = Role.WINDOW
        self.sheet = replace(sheet, roles=sorted_roles)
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
        is_solid = self.sheet.having(Role.COLUMN) | self.is_window_symbol
        layers = np.unique([each.style.layer for each in sheet.entities], return_inverse=True)[1]
        is_joint = tiles(strokes, ~is_solid[strokes.owner], layers[strokes.owner])
        self.joints = strokes[is_joint]
        strokes = strokes[~is_joint]
        self.flights, is_on_floor = find_flights(strokes, ~is_solid[strokes.owner])
        is_unnamed = self.sheet.having(Role.UNKNOWN)[strokes.owner]
        is_on_floor |= on_flights(strokes, self.flights, is_unnamed)
        is_on_floor |= stray_treads(strokes, is_unnamed)
        is_on_floor |= boards(strokes, is_unnamed)
        is_on_floor |= tags(strokes, ~is_solid[strokes.owner], sheet.labels)
        self.loose = strokes[~is_on_floor & ~self.sheet.having(Role.STAIR)[strokes.owner]]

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

    def _swept_among(self, sheet: Sheet, which: Mask) -> Mask:
        zones = union(grown(as_array(door.swing.sector for door in self.doors), _FRAME_M))
        shapely.prepare(zones)
        is_swept = np.zeros(len(which), bool)
        is_swept[which] = shapely.contains(zones, sheet.shapes[which])
        return is_swept

    def _glazed_fronts(self, sheet: Sheet) -> Indices:
        """The entities on a layer of doors and windows that run on farther than any door."""
        is_loose = sheet.having(Role.OPENING) & (sheet.symbols == NO_SYMBOL)
        if not is_loose.any():
            return np.zeros(0, int)
        strokes = sheet.strokes(is_loose & ~self._swept_among(sheet, is_loose))
        group = strokes.groups(_MULLION_M)
        return strokes.owner[strokes.widths_of(group)[group] > WIDEST_DOOR_M]

    def _drawing_doors(self, strokes: Strokes) -> Mask:
        """Which strokes are the arcs and leaves of doors."""
        taken = np.zeros(len(strokes), bool)
        for door in [door for door in self.doors if not door.is_named]:
            swing = door.swing
            arc = shapely.linestrings(swing.arc).buffer(_ON_ARC_M, quad_segs=1)
            taken[strokes.tree.query(arc, "contains")] = True
            near = strokes.tree.query(grown(swing.sector, _LEAF_M))
            near = near[strokes.length[near] > _SHORTEST_LEAF_STROKE_M]
            for tip in door.leaves:
                taken[near[swing.along_leaf(tip, strokes.a[near], strokes.b[near])]] = True
        return taken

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
        return self._swept_among(self.sheet, self.sheet.having(Role.DOOR, Role.OPENING))

    @cached_property
    def screens(self) -> Strokes:
        """The long strokes and the columns on layers of doors: no part of a swing or a symbol."""
        is_loose = self.sheet.having(Role.DOOR) & (self.sheet.symbols == NO_SYMBOL)
        strokes = self.sheet.strokes(is_loose & bool(self.doors))
        sectors = union(grown(as_array(door.swing.sector for door in self.doors), _LEAF_M))
        strokes = strokes[~shapely.contains_xy(sectors, *strokes.middle.T)]
        is_column = _outlining_columns(strokes)
        long = strokes[~is_column & (strokes.length > _FRAME_M / 2)]
        group = long.groups(_FRAME_M / 2)
        is_screen = np.isin(group, group[long.length > LEAF_WIDTHS[1]])
        return Strokes.joined([long[is_screen], strokes[is_column]])

    @cached_property
    def posts(self) -> Points:
        """Where the likely doors may touch their walls."""
        posts = [post for door in self.likely_doors for post in (door.swing.hinge, *door.latches)]
        return np.reshape(posts, (-1, 2))

    @cached_property
    def sweep_middles(self) -> Geometry:
        """A point amid the swing of each likely door."""
        return shapely.MultiPoint([door.swing.sector.centroid for door in self.likely_doors])

    @cached_property
    def stair_ground(self) -> Geometry:
        """What the flights cover, with the lines round them."""
        return union(grown(as_array(flight.ground for flight in self.flights), _STAIR_RIM_M))

    @property
    def has_stairs(self) -> bool:
        """Whether a flight is drawn, or anything that is named a stair or a lift."""
        return bool(self.flights) or bool(self.sheet.having(Role.STAIR, Role.LIFT).any())

    def named(self, place: Place) -> list[Label]:
        """The labels of such places."""
        return [label for label in self.sheet.labels if place_named(label.text) is place]

    def names(self, space: Geometry, *places: Place) -> bool:
        """Whether the name of such a place is written in a space."""
        return any(space.intersects(label.point) for each in places for label in self.named(each))

    def is_open_air(self, space: Geometry) -> bool:
        """Whether a space is named a void or a place outdoors, and not a room."""
        return self.names(space, Place.VOID, Place.OUTDOORS) and not self.names(space, Place.ROOM)
