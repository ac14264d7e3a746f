"""Turn a door, however it is drawn, into a doorway, and that into an opening in its wall."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Points
from ...geometry.vectors import cross, dot, foot, norm, parts_of, segments, turned_left, unit
from .shapes import strokes_of
from .swings import LEAF_WIDTHS, Swing

#: A door may be this many metres from its wall, and the wall this thick.
DOOR_REACH = 0.3
THICKEST = 1.5
#: A door's frame fills at most this many metres between the leaf and the wall.
_JAMB = 0.16

Depth = tuple[float, float]


@dataclass(frozen=True)
class Doorway:
    """Where a door is when it is shut."""

    a: Points
    b: Points

    @property
    def middle(self) -> Points:
        """Its middle."""
        return (self.a + self.b) / 2

    @property
    def along(self) -> Points:
        """The direction of its wall."""
        return unit(self.b - self.a)

    def line(self, overshoot: float = 0.0) -> Geometry:
        """From jamb to jamb, and so much farther at each end."""
        more = self.along * overshoot
        return shapely.linestrings([self.a - more, self.b + more])


class WallIndex:
    """Answers what lies beside a door in one set of solid walls."""

    def __init__(self, walls: Geometry) -> None:
        self._walls = walls
        shapely.prepare(walls)
        self._a, self._b = strokes_of([walls])
        self._edges = segments(self._a, self._b)
        self._tree = shapely.STRtree(self._edges)

    def distance(self, point: Points) -> float:
        """From the nearest wall, up to a metre."""
        if shapely.intersects_xy(self._walls, *point):
            return 0.0
        near = self._tree.query(shapely.box(*(point - 1), *(point + 1)))
        return float(norm(foot(point, self._a[near], self._b[near]) - point).min(initial=1))

    def direction(self, point: Points, width: float) -> Points | None:
        """That of the wall in which a door of that width would lie."""
        near = self._tree.query(shapely.points(point).buffer(THICKEST / 2))
        if not len(near):
            return None
        a, b = self._a[near], self._b[near]
        # A short edge is the end of a wall, and runs across it.
        gap = norm(foot(point, a, b) - point) + np.maximum(width / 2 - norm(b - a), 0)
        return unit((b - a)[gap.argmin()])

    def aligned(self, doorway: Doorway) -> Doorway:
        """The doorway turned into the direction of the longest wall that it nearly has."""
        near = self._tree.query(doorway.line().buffer(DOOR_REACH))
        span = (self._b - self._a)[near]
        span = span[(np.abs(cross(unit(span), doorway.along)) < 0.15) & (norm(span) > 0.05)]
        if not len(span):
            return doorway
        along = unit(span[norm(span).argmax()])
        half = along * dot(along, doorway.b - doorway.a) / 2
        return Doorway(doorway.middle - half, doorway.middle + half)

    def is_ajar(self, doorway: Doorway) -> bool:
        """Whether a gap that one can pass begins in the doorway, as beside a sliding leaf."""
        gaps = parts_of(doorway.line(THICKEST).difference(self._walls), 1)
        return any(gap.length > 0.55 and gap.distance(doorway.line(-0.1)) < 1e-6 for gap in gaps)

    def depth(self, at: Points, across: Points, reach: float = DOOR_REACH) -> Depth | None:
        """Where the nearest wall within ``reach`` begins and ends on a line through a point."""
        ends = np.array([at - across * THICKEST, at + across * THICKEST])
        near = self._tree.query(shapely.linestrings(ends), "intersects")
        a = self._a[near] - at
        span = (self._b - self._a)[near]
        slant = cross(across, span)
        crossings = cross(a, span)[np.abs(slant) > 1e-12] / slant[np.abs(slant) > 1e-12]
        marks = np.unique(np.round(np.r_[-THICKEST, crossings, THICKEST], 9))
        middles = at + np.outer((marks[:-1] + marks[1:]) / 2, across)
        changes = np.flatnonzero(
            np.diff(np.r_[0, shapely.intersects_xy(self._walls, *middles.T), 0])
        )
        low, high = marks[changes[::2]], marks[changes[1::2]]
        gaps = np.maximum(np.maximum(low, -high), 0)
        if gaps.min(initial=np.inf) > reach:
            return None
        return float(low[gaps.argmin()]), float(high[gaps.argmin()])

    def evidence(self, hinge: Points, tip: Points, partners: Points) -> float:
        """How much the walls look as if a shut door ran from hinge to tip.

        ``partners`` are the tips of other leaves, one of which may meet this one.
        """
        doorway = Doorway(hinge, tip)
        across = turned_left(doorway.along)
        meets = (norm(partners - tip) < _JAMB).any()
        if not meets and self.distance(tip) > _JAMB:
            return -3 * self.distance(tip) - 2
        inner = [hinge + (tip - hinge) * share for share in (0.3, 0.5, 0.7)]
        if all(self.depth(at, across, _JAMB) for at in inner):
            return 1 - self.distance(doorway.middle)
        runs_on = self.depth(tip + doorway.along * 0.4, across, _JAMB) is not None
        return 4.0 if runs_on or meets else 3.0


def _shut(swing: Swing, walls: WallIndex, leaves: tuple[Points, Points], others: Points) -> Doorway:
    """The leaf is drawn open, so the doorway is where it is not, if the walls agree."""

    def score(tip: Points) -> float:
        return walls.evidence(swing.hinge, tip, others) - 2.5 * swing.has_leaf(tip, *leaves)

    return Doorway(swing.hinge, max(swing.tips(), key=score))


def swing_doorways(
    swings: Sequence[Swing], strokes: Sequence[Geometry], walls: WallIndex
) -> list[Doorway]:
    """The doorway of each swing; that of a double door once."""
    a, b = strokes_of(strokes)
    long = norm(b - a) > 0.7 * LEAF_WIDTHS[0]
    leaves = a[long], b[long]
    tips = np.array([swing.arc[[0, -1]] for swing in swings]).reshape(-1, 2, 2)
    hinges = np.array([swing.hinge for swing in swings])
    found: list[Doorway] = []
    for swing in swings:
        apart = norm(hinges - swing.hinge) > 1.2 * swing.radius
        one = _shut(swing, walls, leaves, tips[apart].reshape(-1, 2))
        for i, other in enumerate(found):
            if norm(other.b - one.b) < _JAMB and dot(other.along, one.along) < -0.95:
                found[i] = Doorway(other.a, one.a)
                break
        else:
            found.append(one)
    return list(map(walls.aligned, found))


def _turned_shut(doorway: Doorway, walls: WallIndex) -> Doorway:
    """A line that stands at right angles to a gap of its own length is an open leaf."""
    none = np.zeros((0, 2))
    if walls.distance(doorway.middle) < 0.02 or walls.evidence(doorway.a, doorway.b, none) >= 3:
        return doorway
    across = turned_left(doorway.b - doorway.a)
    for hinge in (doorway.a, doorway.b):
        for tip in (hinge + across, hinge - across):
            if walls.distance(hinge) < _JAMB / 2 and walls.evidence(hinge, tip, none) > 3:
                return Doorway(hinge, tip)
    return doorway


def plain_doorway(door: Geometry, walls: WallIndex, width: float) -> Doorway | None:
    """The doorway of a point, which is ``width`` wide, or of a shape that lies along its wall."""
    xy = shapely.get_coordinates(door)
    if norm(np.ptp(xy, axis=0)) <= 0.05:
        along = walls.direction(xy[0], width)
        return (
            None if along is None else Doorway(xy[0] - along * width / 2, xy[0] + along * width / 2)
        )
    box = shapely.get_coordinates(shapely.oriented_envelope(door))
    sides = np.diff(box[:3], axis=0)
    along = unit(sides[norm(sides).argmax()])
    middle = box[:4].mean(axis=0)
    if len(sides) > 1 and norm(sides).min() > 0.7 * norm(sides).max():  # Too square to tell.
        wall = walls.direction(middle, width)
        along = along if wall is None else unit(sides[np.abs(unit(sides) @ wall).argmax()])
    half = along * np.ptp(xy @ along) / 2
    doorway = walls.aligned(Doorway(middle - half, middle + half))
    is_leaf = norm(half) * 2 <= LEAF_WIDTHS[1] and np.ptp(xy @ turned_left(along)) < 0.08
    return _turned_shut(doorway, walls) if is_leaf else doorway


def _depth_to_cut(doorway: Doorway, walls: WallIndex, tolerance: float) -> Depth | None:
    """Where the wall that runs through the doorway begins and ends, if one does."""
    span = doorway.b - doorway.a
    across = turned_left(doorway.along)
    probed = [walls.depth(doorway.middle + span * share, across) for share in (0.0, -0.3, 0.3)]
    beside = (doorway.a - doorway.along * _JAMB / 2, doorway.b + doorway.along * _JAMB / 2)
    jambs = list(filter(None, (walls.depth(at, across) for at in beside)))
    # A wall that passes behind the jambs is another wall.
    depths = [
        (low, high)
        for low, high in filter(None, probed)
        if all(low <= far + tolerance and high >= near - tolerance for near, far in jambs)
    ]
    if not depths or (None in probed and walls.is_ajar(doorway)):
        return None
    # A probe that runs down an abutting wall says nothing about this one's thickness.
    thinnest = min(high - low for low, high in depths)
    lows, highs = zip(*(each for each in depths if each[1] - each[0] <= 2 * thinnest + tolerance))
    return (min(lows), max(highs)) if thinnest < THICKEST else None


def opening(
    doorway: Doorway, walls: WallIndex, area: Geometry, tolerance: float
) -> Geometry | None:
    """What to take out of the walls: empty if the way is open, None if it leads nowhere."""
    depth = _depth_to_cut(doorway, walls, tolerance)
    if depth is None:
        return shapely.Polygon() if area.intersects(doorway.line()) else None
    shifts = np.outer([depth[0] - tolerance, depth[1] + tolerance], turned_left(doorway.along))
    if not shapely.intersects_xy(area, *(doorway.middle + shifts).T).all():
        return None
    shifts = np.outer(
        [depth[0] - tolerance / 5, depth[1] + tolerance / 5], turned_left(doorway.along)
    )
    return shapely.Polygon(np.r_[doorway.a + shifts, (doorway.b + shifts)[::-1]])
