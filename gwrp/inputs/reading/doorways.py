"""Find what stands in the gaps of walls, and where doors pierce them. Lengths are in metres."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Mask
from ...geometry.vectors import cross, dot, norm
from ..free_space.doors import DOOR_REACH, Doorway, Leaf, WallIndex, plain_doorway, swing_doorways
from ..free_space.gaps import Gap, find_gaps
from ..free_space.shapes import grown
from .contents import WIDEST_DOOR_M, Contents, is_slim
from .names import Role, is_paving_layer
from .sheet import NO_SYMBOL
from .strokes import Strokes, members

#: The widest gap that a window or a door may fill.
_WIDEST_GAP_M = 7.0
_NARROWEST_DOOR_M = 0.45
_TOUCH_M = 0.03
_POST_REACH_M = 0.2
#: A door's symbol lies this near its gap, and spans this share of it.
_SYMBOL_REACH_M = 0.25
_SYMBOL_SHARE = 0.3
#: A line in a gap is parallel to this sine, lies this far beside the wall at most, and spans this
#: share of the gap with the others in its line.
_PARALLEL_SINE = 0.05
_SILL_M = 0.12
_SPANNING_SHARE = 0.7
_SAME_LINE_M = 0.008
#: A window has so many lines.
_WINDOW_LINES = 3
#: A leaf with no arc is as long as its doorway, or as half of that, to this share. It stands off
#: the wall at this sine.
_LEAF_SLACK_SHARE = 0.22
_OPEN_LEAF_SINE = 0.25


class Evidence(Enum):
    """How well it is known that a wall which is drawn through a doorway is open there."""

    #: It is opened.
    FIRM = "firm"
    #: It is opened if there is no other way into a room.
    FAIR = "fair"
    #: The same, with a doubt.
    WEAK = "weak"


@dataclass
class Openings:
    """The doorways, the windows that no name told of, and the other gaps that something spans.

    ``empty`` are the gaps between two ends of a wall with nothing in them, and ``strays`` the doors
    that stand in no wall.
    """

    doorways: list[tuple[Doorway, Evidence]] = field(default_factory=list)
    windows: list[Gap] = field(default_factory=list)
    spanned: list[Gap] = field(default_factory=list)
    empty: list[Gap] = field(default_factory=list)
    strays: list[Doorway] = field(default_factory=list)


def _lines_across(gap: Gap, strokes: Strokes) -> int:
    """How many lines run from jamb to jamb."""
    along = gap.doorway().along
    near = strokes[strokes.tree.query(grown(gap.plug(), _SILL_M))]
    offsets = cross(along, near.middle - gap.a)
    is_along = np.abs(cross(along, near.along)) < _PARALLEL_SINE
    is_along &= np.abs(offsets) < gap.depth / 2 + _SILL_M
    reach = np.clip([dot(near.a - gap.a, along), dot(near.b - gap.a, along)], 0, gap.width)
    spans = np.abs(reach[1] - reach[0])[is_along]
    order = np.argsort(offsets[is_along])
    line = np.cumsum(np.diff(offsets[is_along][order], prepend=-np.inf) > _SAME_LINE_M)
    return int((np.bincount(line, spans[order]) > _SPANNING_SHARE * gap.width).sum())


def _with_leaves(gap: Gap, symbol: Strokes) -> Doorway:
    """The gap's doorway, with the leaves that are drawn open from its jambs."""
    leaves: list[Leaf] = []
    reach = gap.depth / 2 + _POST_REACH_M
    is_open = np.abs(cross(gap.doorway().along, symbol.along)) > _OPEN_LEAF_SINE
    for jamb, other in ((gap.a, gap.b), (gap.b, gap.a)):
        is_hinged = is_open & (np.minimum(norm(symbol.a - jamb), norm(symbol.b - jamb)) < reach)
        for share in (1, 0.5):
            fits = is_hinged & (np.abs(symbol.length / gap.width / share - 1) < _LEAF_SLACK_SHARE)
            if fits.any():
                swept = symbol.middle[fits.argmax()]
                leaves += Doorway.hinged(jamb, jamb + (other - jamb) * share, swept).leaves
    closed = sum(float(norm(leaf.latch - leaf.hinge)) for leaf in leaves)
    return Doorway(gap.a, gap.b, tuple(leaves) if np.isclose(closed, gap.width) else ())


class _Finder:
    def __init__(self, contents: Contents, walls: Geometry, is_used: Mask) -> None:
        self._contents = contents
        self._sheet = contents.sheet
        self._is_door = self._sheet.having(Role.DOOR, Role.OPENING) & is_used
        self._walls = walls
        self._index = WallIndex(walls)
        self._gaps = find_gaps(walls, self._index, _WIDEST_GAP_M)
        self._plugs = shapely.STRtree([gap.plug() for gap in self._gaps])
        self._is_settled = np.zeros(len(self._gaps), bool)
        self.found = Openings()

    def _is_open(self, doorway: Doorway) -> bool:
        return not self._walls.intersects(shapely.Point(doorway.middle).buffer(_POST_REACH_M / 2))

    def _settle_at(self, shape: Geometry) -> None:
        self._is_settled[self._plugs.query(shape, "intersects")] = True

    def swings(self) -> None:
        """A swing that no name calls a door opens a wall only where that is the drawing's habit."""
        doors = self._contents.doors
        leaves = [*self._sheet.shapes[self._contents.swept], *self._contents.door_strokes.lines]
        doorways = swing_doorways([door.swing for door in doors], leaves, self._index)
        hinges = np.array([door.swing.hinge for door in doors])
        hung = []
        for doorway in doorways:
            door = doors[int(norm(hinges - doorway.leaves[0].hinge).argmin())]
            reaches = [self._index.distance(post) for post in (doorway.a, doorway.b)]
            if max(reaches) < _POST_REACH_M or (door.is_named and min(reaches) < DOOR_REACH):
                if door.is_named or door.leaves or self._is_open(doorway):
                    hung.append((doorway, door))
            elif door.is_named:
                hung.append((doorway, door))
                self.found.strays.append(doorway)
        is_habit = sum(not self._is_open(doorway) for doorway, _ in hung) > len(hung) / 2
        for doorway, door in hung:
            is_firm = door.is_named or (is_habit and len(door.leaves) == 1)
            self.found.doorways.append((doorway, Evidence.FIRM if is_firm else Evidence.FAIR))
            self._settle_at(doorway.line().centroid.buffer(_POST_REACH_M))

    def _symbols(self) -> list[Strokes]:
        """The strokes of each door or opening that has no swing."""
        sheet = self._sheet
        strokes = sheet.strokes(self._is_door & ~self._contents.swept)
        strokes = strokes[strokes.length > _TOUCH_M]
        symbol = sheet.symbols[strokes.owner]
        group = np.where(symbol == NO_SYMBOL, -1 - strokes.groups(_TOUCH_M), symbol)
        return [strokes[each] for each in members(group)]

    def _gap_of(self, symbol: Strokes) -> int | None:
        """The gap in which, or before which, a door's symbol is drawn."""
        hull = symbol.hull()
        best = None
        best_share = _SYMBOL_SHARE
        for i in self._plugs.query(hull.buffer(_SYMBOL_REACH_M, quad_segs=2), "intersects"):
            gap = self._gaps[i]
            reach = dot(symbol.ends - gap.a, gap.doorway().along)
            spanned = np.ptp(np.clip(reach, 0, gap.width))
            is_leaf = bool(_with_leaves(gap, symbol).leaves)
            share = (
                max(spanned / max(gap.width, np.ptp(reach)), is_leaf)
                + gap.is_mutual * _SYMBOL_SHARE / 2
            )
            if _NARROWEST_DOOR_M < gap.width < WIDEST_DOOR_M and share > best_share:
                best = int(i)
                best_share = share
        return best

    def symbols(self) -> None:
        """Sliding and folding doors, leaves with no arc, and what is either a door or a window."""
        by_gap: dict[int, list[Strokes]] = {}
        for symbol in self._symbols():
            place = self._gap_of(symbol)
            if place is None:
                self._in_wall(symbol)
            elif not self._is_settled[place]:
                by_gap.setdefault(place, []).append(symbol)
        for i, symbols in by_gap.items():
            gap = self._gaps[i]
            symbol = Strokes.joined(symbols)
            may_be_window = self._sheet.having(Role.OPENING)[symbol.owner].all()
            self._is_settled[i] = True
            if may_be_window and _lines_across(gap, symbol) >= _WINDOW_LINES:
                self.found.windows.append(gap)
                self.found.doorways.append((gap.doorway(), Evidence.FAIR))
            else:
                self.found.doorways.append((_with_leaves(gap, symbol), Evidence.FIRM))

    def _in_wall(self, symbol: Strokes) -> None:
        """A symbol that is drawn on a wall with no gap opens it only if it lies along it."""
        hull = symbol.hull()
        doorway = plain_doorway(hull, self._index, _NARROWEST_DOOR_M)
        if doorway is None or not _NARROWEST_DOOR_M < doorway.line().length < WIDEST_DOOR_M:
            return
        wall = self._index.direction(doorway.middle, doorway.line().length)
        is_along = wall is not None and abs(cross(wall, doorway.along)) < _PARALLEL_SINE
        distance = self._index.distance(doorway.middle)
        if distance > DOOR_REACH:
            if is_slim(hull):
                self.found.spanned.append(Gap(doorway.a, doorway.b, _TOUCH_M))
            return
        is_door = self._sheet.having(Role.DOOR)[symbol.owner].all()
        is_firm = is_door and is_along and distance < _TOUCH_M and is_slim(hull)
        self.found.doorways.append((doorway, Evidence.FIRM if is_firm else Evidence.FAIR))

    def other_gaps(self, spare: Strokes, unused: Strokes) -> None:
        """Three lines from jamb to jamb are a window. Fewer may be a threshold or a lintel."""
        for gap in [gap for gap, is_settled in zip(self._gaps, self._is_settled) if not is_settled]:
            if _lines_across(gap, spare) >= _WINDOW_LINES:
                self.found.windows.append(gap)
                self.found.doorways.append((gap.doorway(), Evidence.WEAK))
            elif (gap.is_mutual and _lines_across(gap, unused)) or _lines_across(gap, spare) > 1:
                self.found.spanned.append(gap)
            elif gap.is_mutual:
                self.found.empty.append(gap)


def find_openings(contents: Contents, walls: Geometry, is_used: Mask, spare: Strokes) -> Openings:
    """Those of solid ``walls``. ``spare`` are the strokes that have no name and no role."""
    finder = _Finder(contents, walls, is_used)
    sheet = contents.sheet
    finder.swings()
    finder.symbols()
    is_long = shapely.length(sheet.shapes) > _NARROWEST_DOOR_M
    may_span = is_used & is_long & sheet.is_shown & ~sheet.on_layers(is_paving_layer)
    may_span[contents.joints.owner] = False
    finder.other_gaps(spare, sheet.strokes(may_span))
    return finder.found
