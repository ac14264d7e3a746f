"""Turn a door, however it is drawn, into a doorway, and that into an opening in its wall."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Floats, Points
from ...geometry.vectors import cross, dot, foot, norm, parts_of, segments, turned_left, unit
from .shapes import strokes_of
from .swings import LEAF_WIDTHS, Swing

#: A door may be this many metres from its wall, and the wall this thick.
DOOR_REACH = 0.3
THICKEST = 1.5
#: A door's frame fills at most this much between the leaf and the wall.
_JAMB_M = 0.16
#: What is deeper beside a door is a wall that runs away from it.
_THICKEST_JAMB_M = 0.85
#: A smaller shape is a point, and a shorter edge has no direction.
POINT_SIZE_M = 0.05
#: The sine of the greatest angle by which a doorway is turned into its wall.
_ALIGNING_SINE = 0.15
#: A gap beside a sliding leaf: its least width, and how far into the doorway it must reach.
_PASSABLE_M = 0.55
_INTO_DOORWAY_M = 0.1
#: Crossings that agree to so many decimals are one.
_CROSSING_DECIMALS = 9

#: The evidence for a doorway: if its wall runs on or another leaf meets it, and if it only has
#: jambs.
_STRONG_EVIDENCE = 4.0
_FAIR_EVIDENCE = 3.0
#: If it lies between the faces of a wall that is drawn through it, where no open leaf can be.
_WITHIN_WALL_EVIDENCE = 3.5
#: Against it: if no wall is at its tip, and for each metre to one; and if the leaf is drawn there.
_NO_JAMB_EVIDENCE = 2
_EVIDENCE_PER_METRE = 3
_DRAWN_LEAF_EVIDENCE = 2.5
#: Where a doorway is probed for a wall: as shares from its hinge, from its middle, and past its
#: tip.
_INNER_SHARES = (0.3, 0.5, 0.7)
_CUT_SHARES = (0.0, -0.3, 0.3)
_PAST_TIP_M = 0.4

#: A leaf's stroke is this share of the narrowest leaf, at least. A leaf is no thicker than that.
_LEAF_STROKE_SHARE = 0.7
_THICKEST_LEAF_M = 0.08
#: The leaves of a double door: how many radii apart their hinges are, and the cosine between them.
_PARTNER_RADII = 1.2
_OPPOSITE_COSINE = -0.95
#: A line whose middle is this near a wall lies in it.
_IN_WALL_M = 0.02
#: A shape whose sides have more than this ratio is too square to tell its direction.
_SQUARE_RATIO = 0.7
#: An opening overshoots its wall by the tolerance over this.
_TOLERANCE_PER_OVERSHOOT = 5

Depth = tuple[float, float]


class Leaf(NamedTuple):
    """A door when it is shut. It opens to the left if ``swing`` is 1, and to the right if -1."""

    hinge: Points
    latch: Points
    swing: int


@dataclass(frozen=True)
class Doorway:
    """A way through a wall, from jamb to jamb, and its leaves if they are known."""

    a: Points
    b: Points
    leaves: tuple[Leaf, ...] = ()

    @classmethod
    def hinged(cls, hinge: Points, latch: Points, swept: Points) -> Doorway:
        """That of one leaf, which passes the point ``swept`` as it opens."""
        swing = 1 if cross(latch - hinge, swept - hinge) > 0 else -1
        return cls(hinge, latch, (Leaf(hinge, latch, swing),))

    @property
    def middle(self) -> Points:
        """Its middle."""
        return (self.a + self.b) / 2

    @property
    def along(self) -> Points:
        """The direction of its wall."""
        return unit(self.b - self.a)

    def sides(self, distance: float) -> Points:
        """The places so far before its middle and behind it."""
        return self.middle + np.outer([-1, 1], turned_left(self.along) * distance)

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
        is_parallel = np.abs(cross(unit(span), doorway.along)) < _ALIGNING_SINE
        span = span[is_parallel & (norm(span) > POINT_SIZE_M)]
        if not len(span):
            return doorway
        along = unit(span[norm(span).argmax()])

        def in_line(point: Points) -> Points:
            return doorway.middle + along * dot(along, point - doorway.middle)

        leaves = [Leaf(in_line(e.hinge), in_line(e.latch), e.swing) for e in doorway.leaves]
        return Doorway(in_line(doorway.a), in_line(doorway.b), tuple(leaves))

    def is_ajar(self, doorway: Doorway) -> bool:
        """Whether a gap that one can pass begins in the doorway, as beside a sliding leaf."""
        gaps = parts_of(doorway.line(THICKEST).difference(self._walls), 1)
        inner = doorway.line(-_INTO_DOORWAY_M)
        return any(gap.length > _PASSABLE_M and gap.distance(inner) < 1e-6 for gap in gaps)

    def clear_run(self, starts: Points, directions: Points, most: float) -> Floats:
        """How far it is from each start to the first face of a wall in its direction."""
        rays = segments(starts, starts + directions * most)
        ray, edge = self._tree.query(rays, "intersects")
        span = (self._b - self._a)[edge]
        slant = cross(directions[ray], span)
        crosses = np.abs(slant) > 1e-12
        reach = cross(self._a[edge] - starts[ray], span)[crosses] / slant[crosses]
        nearest = np.full(len(starts), np.inf)
        np.minimum.at(nearest, ray[crosses], reach)
        return nearest

    def depth(self, at: Points, across: Points, reach: float = DOOR_REACH) -> Depth | None:
        """Where the nearest wall within ``reach`` begins and ends on a line through a point."""
        ends = np.array([at - across * THICKEST, at + across * THICKEST])
        near = self._tree.query(shapely.linestrings(ends), "intersects")
        a = self._a[near] - at
        span = (self._b - self._a)[near]
        slant = cross(across, span)
        crossings = cross(a, span)[np.abs(slant) > 1e-12] / slant[np.abs(slant) > 1e-12]
        marks = np.unique(np.round(np.r_[-THICKEST, crossings, THICKEST], _CROSSING_DECIMALS))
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
        meets = (norm(partners - tip) < _JAMB_M).any()
        if not meets and self.distance(tip) > _JAMB_M:
            return -_EVIDENCE_PER_METRE * self.distance(tip) - _NO_JAMB_EVIDENCE
        inner = [hinge + (tip - hinge) * share for share in _INNER_SHARES]
        depths = list(filter(None, (self.depth(at, across, _JAMB_M) for at in inner)))
        if len(depths) == len(inner):
            is_within = all(low < -_IN_WALL_M and high > _IN_WALL_M for low, high in depths)
            return _WITHIN_WALL_EVIDENCE if is_within else 1 - self.distance(doorway.middle)
        runs_on = self.depth(tip + doorway.along * _PAST_TIP_M, across, _JAMB_M) is not None
        return _STRONG_EVIDENCE if runs_on or meets else _FAIR_EVIDENCE


def _shut(swing: Swing, walls: WallIndex, leaves: tuple[Points, Points], others: Points) -> Doorway:
    """The leaf is drawn open, so the doorway is where it is not, if the walls agree."""

    def score(tip: Points) -> float:
        against = _DRAWN_LEAF_EVIDENCE * swing.has_leaf(tip, *leaves)
        return walls.evidence(swing.hinge, tip, others) - against

    return Doorway.hinged(swing.hinge, max(swing.tips(), key=score), swing.arc[len(swing.arc) // 4])


def swing_doorways(
    swings: Sequence[Swing], strokes: Sequence[Geometry], walls: WallIndex
) -> list[Doorway]:
    """The doorway of each swing; that of a double door once."""
    a, b = strokes_of(strokes)
    long = norm(b - a) > _LEAF_STROKE_SHARE * LEAF_WIDTHS[0]
    leaves = a[long], b[long]
    tips = np.array([swing.arc[[0, -1]] for swing in swings]).reshape(-1, 2, 2)
    hinges = np.array([swing.hinge for swing in swings])
    found: list[Doorway] = []
    for swing in swings:
        apart = norm(hinges - swing.hinge) > _PARTNER_RADII * swing.radius
        one = _shut(swing, walls, leaves, tips[apart].reshape(-1, 2))
        for i, other in enumerate(found):
            if norm(other.b - one.b) < _JAMB_M and dot(other.along, one.along) < _OPPOSITE_COSINE:
                found[i] = Doorway(other.a, one.a, other.leaves + one.leaves)
                break
        else:
            found.append(one)
    return list(map(walls.aligned, found))


def _turned_shut(doorway: Doorway, walls: WallIndex) -> Doorway:
    """A line that stands at right angles to a gap of its own length is an open leaf."""
    none = np.zeros((0, 2))
    is_in_wall = walls.distance(doorway.middle) < _IN_WALL_M
    if is_in_wall or walls.evidence(doorway.a, doorway.b, none) >= _FAIR_EVIDENCE:
        return doorway
    across = turned_left(doorway.b - doorway.a)
    for hinge in (doorway.a, doorway.b):
        for tip in (hinge + across, hinge - across):
            if (
                walls.distance(hinge) < _JAMB_M / 2
                and walls.evidence(hinge, tip, none) > _FAIR_EVIDENCE
            ):
                return Doorway.hinged(hinge, tip, doorway.middle)
    return doorway


def plain_doorway(door: Geometry, walls: WallIndex, width: float) -> Doorway | None:
    """The doorway of a point, which is ``width`` wide, or of a shape that lies along its wall."""
    xy = shapely.get_coordinates(door)
    if norm(np.ptp(xy, axis=0)) <= POINT_SIZE_M:
        along = walls.direction(xy[0], width)
        return (
            None if along is None else Doorway(xy[0] - along * width / 2, xy[0] + along * width / 2)
        )
    box = shapely.get_coordinates(shapely.oriented_envelope(door))
    sides = np.diff(box[:3], axis=0)
    along = unit(sides[norm(sides).argmax()])
    middle = box[:4].mean(axis=0)
    if len(sides) > 1 and norm(sides).min() > _SQUARE_RATIO * norm(sides).max():
        wall = walls.direction(middle, width)
        along = along if wall is None else unit(sides[np.abs(unit(sides) @ wall).argmax()])
    half = along * np.ptp(xy @ along) / 2
    doorway = walls.aligned(Doorway(middle - half, middle + half))
    is_leaf = (
        norm(half) * 2 <= LEAF_WIDTHS[1] and np.ptp(xy @ turned_left(along)) < _THICKEST_LEAF_M
    )
    return _turned_shut(doorway, walls) if is_leaf else doorway


def _far_threshold(
    doorway: Doorway, walls: WallIndex, jambs: list[Depth], tolerance: float
) -> Depth | None:
    """Where a line closes the doorway at the other face of a thick wall, if one does."""
    across = turned_left(doorway.along)
    for near, far in [each for each in jambs if each[1] - each[0] < _THICKEST_JAMB_M]:
        face = max(near, far, key=abs)
        line = walls.depth(doorway.middle + across * face, across, tolerance)
        if line is not None and line[1] - line[0] < tolerance:
            return face + line[0], face + line[1]
    return None


def _depth_to_cut(doorway: Doorway, walls: WallIndex, tolerance: float) -> Depth | None:
    """Where the wall that runs through the doorway begins and ends, if one does."""
    span = doorway.b - doorway.a
    across = turned_left(doorway.along)
    probed = [walls.depth(doorway.middle + span * share, across) for share in _CUT_SHARES]
    beside = (doorway.a - doorway.along * _JAMB_M / 2, doorway.b + doorway.along * _JAMB_M / 2)
    faces = filter(None, (walls.depth(at, across) for at in beside))
    # A mere line may be one face of a hollow wall, and does not tell where the other is.
    jambs = [(near, far) for near, far in faces if far - near > tolerance / 2]
    # A wall that passes behind the jambs is another wall.
    depths = [
        (low, high)
        for low, high in filter(None, probed)
        if all(low <= far + tolerance and high >= near - tolerance for near, far in jambs)
    ]
    if not depths or (None in probed and walls.is_ajar(doorway)):
        return _far_threshold(doorway, walls, jambs, tolerance)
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
    overshoot = tolerance / _TOLERANCE_PER_OVERSHOOT
    shifts = np.outer([depth[0] - overshoot, depth[1] + overshoot], turned_left(doorway.along))
    return shapely.Polygon(np.r_[doorway.a + shifts, (doorway.b + shifts)[::-1]])
