"""What a picture shows in its walls and their gaps. Places are columns and rows of the ink."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Geometry, LineString

from ...base.arrays import Array, Complex, Floats, Mask
from ..free_space.doors import WallIndex
from ..free_space.gaps import find_gaps
from .arcs import Arc, at
from .ink import FULL, Ink
from .pixels import Patches, grown

_POST_REACH_M = 0.2
_SQUARE_DEGREES = 9
_WIDEST_WINDOW_M = 7.0
#: A line across a gap may lie this far beside the wall, and is inked for this share.
_SILL_M = 0.1
_SPANNING_SHARE = 0.85
_SAMPLES = 24
#: As shares of a gap: its middle, nearly all of it, the walls at its ends, and its depth.
_MIDDLE = np.linspace(0.3, 0.7, _SAMPLES)
_NEARLY_ALL = np.linspace(0.05, 0.95, _SAMPLES)
_BEYOND = np.array([-0.08, 1.08])
_DEPTHS = np.linspace(-0.5, 0.5, 7)
_WALL_BESIDE_M = 0.3
_TOUCH_PIXELS = 3
#: A leaf with no arc is this long, at most that wide, and off its wall by these degrees.
_LEAF_M = 0.4, 1.15
_WIDEST_LEAF_M = 0.36
_AJAR_DEGREES = 15, 80
_DOOR_M = 0.8
_DOORWAYS_M = 0.6, 2.2
#: A weak place has less than this share of the ink of its wall.
_WEAK_SHARE = 0.65


def line_of(places: Sequence[complex] | Complex) -> LineString:
    """Through them."""
    return shapely.linestrings(np.real(places), np.imag(places))


def _along(begin: complex, end: complex, shares: Floats) -> Complex:
    return np.asarray(begin + (end - begin) * shares)


def _is_walled(walls: Mask, hinge: complex, tip: complex) -> bool:
    return bool(at(walls, _along(hinge, tip, _MIDDLE)).all())


def _squared(arc: Arc) -> Arc:
    """With each end that is nearly square to the walls made so."""
    ends = np.array([arc.shut, arc.ajar])
    square = np.round(ends / (np.pi / 2)) * np.pi / 2
    shut, ajar = np.where(np.degrees(np.abs(ends - square)) < _SQUARE_DEGREES, square, ends)
    return arc._replace(shut=float(shut), ajar=float(ajar))


def hung_arcs(arcs: Sequence[Arc], walls: Mask, ink: Ink) -> list[Arc]:
    """Those that hang on a wall, and shut against a wall or against another door."""
    near = grown(walls, ink.pixels(_POST_REACH_M))
    beside = grown(walls, ink.pixels(_POST_REACH_M / 2))
    ends = np.array([(arc.latch, arc.tip) for arc in arcs]).reshape(-1, 2)

    def shuts(latch: complex) -> bool:
        is_double = (np.abs(ends - latch) < ink.pixels(_POST_REACH_M)).any(axis=1).sum() > 1
        return bool(is_double or at(near, np.array(latch)))

    hung = []
    for arc in map(_squared, arcs):
        is_walled = _is_walled(beside, arc.hinge, arc.latch)
        lies_along_wall = _is_walled(beside, arc.hinge, arc.tip)
        if not at(near, np.array(arc.hinge)) or (is_walled and lies_along_wall):
            continue
        if is_walled and shuts(arc.tip):  # It stands open against a wall, and shuts the other way.
            hung.append(arc._replace(shut=arc.ajar, ajar=arc.shut))
        elif shuts(arc.latch) and (arc.has_leaf or not is_walled):
            hung.append(arc)
    return hung


def weak_places(strong: Geometry, walls: Mask, ink: Ink) -> Iterator[LineString]:
    """The gaps of a door's width in the strongest walls, across which a weaker one is drawn."""
    in_metres = shapely.transform(strong, lambda xy: xy * ink.pixel_m)
    beside = grown(walls, ink.pixels(_SILL_M))
    for gap in find_gaps(in_metres, WallIndex(in_metres), _DOORWAYS_M[1]):
        a, b = (complex(*end) / ink.pixel_m for end in (gap.a, gap.b))
        is_walled = _is_walled(beside, a, b)
        across = 1j * (b - a) / abs(b - a) * gap.depth / ink.pixel_m * _DEPTHS
        in_gap = at(ink.amount, np.add.outer(np.linspace(a, b, _SAMPLES), across)).mean()
        in_walls = at(ink.amount, np.add.outer(_along(a, b, _BEYOND), across)).mean()
        is_weak = in_gap < _WEAK_SHARE * in_walls
        if gap.is_mutual and gap.width > _DOORWAYS_M[0] and is_walled and is_weak:
            yield line_of([a, b])


def lines_across_gaps(walls: Geometry, ink: Ink) -> Iterator[LineString]:
    """Those of windows and thresholds."""
    in_metres = shapely.transform(walls, lambda xy: xy * ink.pixel_m)
    drawn = ink.is_drawn
    for gap in find_gaps(in_metres, WallIndex(in_metres), _WIDEST_WINDOW_M):
        a, b = (complex(*end) / ink.pixel_m for end in (gap.a, gap.b))
        reach = ink.pixels(gap.depth / 2 + _SILL_M)
        shifts = np.arange(-reach, reach + 1) * 1j * (b - a) / abs(b - a)
        places = shifts[:, None] + _along(a, b, _NEARLY_ALL)
        hits = at(drawn, places)
        is_line = (hits[1:] | hits[:-1]).mean(axis=1) >= _SPANNING_SHARE
        first = np.flatnonzero(is_line & ~np.r_[False, is_line[:-1]])
        last = np.flatnonzero(is_line & ~np.r_[is_line[1:], False])
        for shift in (shifts[first] + shifts[last + 1]) / 2:
            yield line_of([a + shift, b + shift])


def _ink_of_wall(amount: Array, walls: Mask, span: Sequence[complex], ink: Ink) -> float:
    """On average, in the wall beside a line."""
    reach = ink.pixels(_WALL_BESIDE_M)
    aside = 1j * np.exp(1j * np.angle(span[1] - span[0])) * np.arange(-reach, reach + 1)
    places = np.add.outer(_along(span[0], span[1], _MIDDLE), aside)
    inked = at(amount, places)[at(walls, places)]
    return float(inked.mean()) if len(inked) else FULL


def bare_leaves(amount: Array, walls: Mask, ink: Ink) -> Iterator[LineString]:
    """For each stroke that stands ajar from a wall, where its door would be in that wall."""
    touching = grown(walls, _TOUCH_PIXELS)
    beside = grown(walls, ink.pixels(_POST_REACH_M))
    patches = Patches((amount > FULL // 2) & ~grown(walls, 1))
    sizes = np.hypot(*patches.sides.T) * ink.pixel_m
    is_likely = (sizes > _LEAF_M[0]) & (sizes < _LEAF_M[1]) & (patches.counts(touching) > 0)
    for number in np.flatnonzero(is_likely):
        box = patches.boxes[number - 1]
        rows, columns = np.nonzero(patches.numbers[box] == number)
        places = columns + box[1].start + 0.5 + 1j * (rows + box[0].start + 0.5)
        foot = places[at(touching, places)]
        leaf = places[np.abs(places - foot.mean()).argmax()] - foot.mean()
        width = np.ptp(((places - foot.mean()) / leaf).imag) * abs(leaf) * ink.pixel_m
        if width > _WIDEST_LEAF_M or np.abs(foot - foot.mean()).max() > abs(leaf) / 2:
            continue
        directions = 1j ** np.arange(4)
        lengths = np.linspace(0, ink.pixels(_DOOR_M), _SAMPLES)
        is_walled = at(beside, foot.mean() + directions[:, None] * lengths).all(axis=1)
        off = np.abs(np.degrees(np.angle(leaf / directions)))
        ways = directions[is_walled & (off > _AJAR_DEGREES[0]) & (off < _AJAR_DEGREES[1])]
        spans = [[foot.mean(), foot.mean() + way * ink.pixels(_DOOR_M)] for way in ways]
        if spans:  # In a corner there are two. The door is where the wall is drawn lighter.
            yield line_of(min(spans, key=lambda span: _ink_of_wall(amount, walls, span, ink)))
