"""Straight strokes in bulk, and the patterns that they form."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Floats, Geometries, Indices, Mask, Points
from ...geometry.vectors import (
    boxes,
    cross,
    divide,
    dot,
    edges_of,
    foot,
    norm,
    segments,
    turned_left,
    unit,
)
from ...solvers.intervals import ranges
from ..free_space.shapes import as_array, parallel_gaps

#: Strokes of a series are parallel, as long as each other, and side by side, to these shares.
_PARALLEL_SINE = 0.03
_SAME_LENGTH_SHARE = 0.12
_SIDE_BY_SIDE_SHARE = 0.12
#: A tread is from so many to so many times as wide as it is deep.
_LEAST_TREAD_RATIO = 2.0
_MOST_TREAD_RATIO = 20
_EVEN_STEP_SHARE = 0.12
_LEAST_TREADS = 5
#: A tread's neighbours are among so many nearest strokes of its length.
_NEIGHBOURS = 7
#: Strokes that meet at a smaller sine do not cross.
_CROSSING_SINE = 0.2


def components(count: int, one: Indices, other: Indices) -> Indices:
    """For each of so many things, the number of its group, where those pairs belong together."""
    graph = sparse.coo_matrix((np.ones(len(one), bool), (one, other)), (count, count))
    return np.asarray(csgraph.connected_components(graph, directed=False)[1])


def members(group: Indices) -> list[Indices]:
    """The indices in each group."""
    order = np.argsort(group, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(group) else []


def weighted_quantile(values: Floats, weights: Floats, share: float = 0.5) -> float:
    """The value below which that share of the weight lies."""
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), share * weights.sum())]])


@dataclass(frozen=True)
class Strokes:
    """From ``a`` to ``b``; each is part of the entity ``owner``."""

    a: Points
    b: Points
    owner: Indices

    @classmethod
    def of(cls, shapes: Iterable[Geometry]) -> Strokes:
        """Those of lines, and of the rings of polygons. Owners are places among the shapes."""
        whole = as_array(shapes)
        is_line = shapely.get_dimensions(whole) == 1
        rings, area = shapely.get_rings(whole[~is_line], return_index=True)
        owners = np.r_[np.flatnonzero(is_line), np.flatnonzero(~is_line)[area]]
        line, a, b = edges_of(np.concatenate([whole[is_line], rings]))
        return cls(a, b, owners[line])

    @classmethod
    def joined(cls, several: Sequence[Strokes]) -> Strokes:
        """All of them."""
        return cls(
            np.concatenate([np.zeros((0, 2)), *(each.a for each in several)]),
            np.concatenate([np.zeros((0, 2)), *(each.b for each in several)]),
            np.concatenate([np.zeros(0, int), *(each.owner for each in several)]),
        )

    def __len__(self) -> int:
        return len(self.a)

    def __getitem__(self, which: Indices | Mask) -> Strokes:
        return Strokes(self.a[which], self.b[which], self.owner[which])

    @cached_property
    def length(self) -> Floats:
        """Of each."""
        return norm(self.b - self.a)

    @cached_property
    def along(self) -> Points:
        """The direction of each."""
        return unit(self.b - self.a)

    @cached_property
    def middle(self) -> Points:
        """Of each."""
        return (self.a + self.b) / 2

    @cached_property
    def lines(self) -> Geometries:
        """Each as a geometry."""
        return segments(self.a, self.b) if len(self) else as_array([])

    @cached_property
    def tree(self) -> shapely.STRtree:
        """An index of :attr:`lines`."""
        return shapely.STRtree(self.lines)

    @property
    def ends(self) -> Points:
        """All starts, and then all ends."""
        return np.r_[self.a, self.b]

    def hull(self) -> Geometry:
        """The convex hull of all."""
        return shapely.linestrings(self.ends).convex_hull if len(self) else shapely.Polygon()

    def main_direction(self) -> Points:
        """The one along or across which most of their length runs."""
        if not len(self):
            return np.array([1.0, 0.0])
        degrees = np.degrees(np.arctan2(self.along[:, 1], self.along[:, 0]))
        nearest = np.round(degrees).astype(int) % 90
        usual = np.bincount(nearest, self.length).argmax()
        is_usual = nearest == usual
        beyond = weighted_quantile((degrees - np.round(degrees))[is_usual], self.length[is_usual])
        angle = np.radians(usual + beyond)
        return np.array([np.cos(angle), np.sin(angle)])

    def cut(self, longest: float) -> tuple[Strokes, Indices]:
        """In pieces no longer than that, and the stroke of which each is a piece."""
        parent, a, b = divide(self.a, self.b, np.ceil(self.length / longest).astype(int))
        return Strokes(a, b, self.owner[parent]), parent

    def samples(self, spacing: float) -> Points:
        """Points along them, no farther apart than that."""
        count = np.ceil(self.length / spacing).astype(int)
        stroke, rank = ranges(np.zeros(len(self), int), count + 1)
        return self.a[stroke] + (self.b - self.a)[stroke] * (rank / count[stroke])[:, None]

    def near(self, points: Points, reach: float) -> tuple[Indices, Indices]:
        """The pairs of a point and a stroke within that reach of it."""
        point, stroke = self.tree.query(boxes(points, points, reach))
        is_near = norm(foot(points[point], self.a[stroke], self.b[stroke]) - points[point]) <= reach
        return point[is_near], stroke[is_near]

    def reaches(self, points: Points, reach: float) -> Mask:
        """For each point, whether a stroke is within that reach of it."""
        return np.bincount(self.near(points, reach)[0], minlength=len(points)) > 0

    def groups(self, gap: float) -> Indices:
        """For each, the number of its group: strokes belong together if one ends near another."""
        end, stroke = self.near(self.ends, gap)
        return components(len(self), end % max(len(self), 1), stroke)

    def clumps(self, gap: float) -> Indices:
        """As :meth:`groups`, but strokes that cross belong together too."""
        end, stroke = self.near(self.ends, gap)
        one, other = self.tree.query(self.lines, "intersects")
        return components(len(self), np.r_[end % max(len(self), 1), one], np.r_[stroke, other])

    def crossings(self, others: Strokes, overrun: float) -> tuple[Indices, Indices, Floats]:
        """The pairs of one of these and another that both go on for ``overrun`` beyond their
        crossing, and how far that is along the first from its middle."""
        one, other = others.tree.query(self.lines, "intersects")
        sine = cross(self.along[one], others.along[other])
        is_steep = np.abs(sine) > _CROSSING_SINE
        one, other, sine = one[is_steep], other[is_steep], sine[is_steep]
        apart = others.middle[other] - self.middle[one]
        place = cross(apart, others.along[other]) / sine
        crosses = np.abs(place) < self.length[one] / 2 - overrun
        crosses &= np.abs(cross(apart, self.along[one]) / sine) < others.length[other] / 2 - overrun
        return one[crosses], other[crosses], place[crosses]

    def widths_of(self, group: Indices) -> Floats:
        """For each group, the longer side of its bounding box."""
        low = np.full((group.max(initial=-1) + 1, 2), np.inf)
        high = -low
        np.minimum.at(low, np.tile(group, 2), self.ends)
        np.maximum.at(high, np.tile(group, 2), self.ends)
        return (high - low).max(axis=1)

    def face_gaps(self, least: float, most: float, piece: float) -> Floats:
        """For each, how far the nearest parallel stroke is along half its length or more, if that
        is within the range. It is measured at every ``piece`` of length."""
        if not len(self):
            return np.zeros(0)
        pieces, parent = self.cut(piece)
        gaps = parallel_gaps(pieces.a, pieces.b, least, most)
        order = np.lexsort((gaps, parent))
        count = np.bincount(parent, minlength=len(self))
        return gaps[order][np.cumsum(count) - count + (count - 1) // 2]

    def flanked(self, least: float, most: float) -> tuple[Indices, Indices]:
        """The strokes that have a parallel one within that range on both sides; and the pairs'
        other strokes."""
        across = turned_left(self.along) * most
        one, other = self.tree.query(
            segments(self.middle - across, self.middle + across), "intersects"
        )
        offset = cross(self.along[one], self.middle[other] - self.middle[one])
        fits = np.abs(cross(self.along[one], self.along[other])) < _PARALLEL_SINE
        fits &= (np.abs(offset) > least) & (self.length[other] < 2 * self.length[one])
        both = np.intersect1d(one[fits & (offset > 0)], one[fits & (offset < 0)])
        return both, other[fits & np.isin(one, both)]

    def _side_by_side(self, among: Indices, most_ratio: float) -> tuple[Indices, Indices, Floats]:
        """Pairs that could be successive treads, and the step between them."""
        near = cKDTree(self.middle[among]).query(self.middle[among], min(_NEIGHBOURS, len(among)))[
            1
        ]
        one = np.repeat(among, near.shape[1])
        other = among[near.ravel()]
        apart = self.middle[other] - self.middle[one]
        width = self.length[one]
        step = np.abs(cross(self.along[one], apart))
        fits = np.abs(cross(self.along[one], self.along[other])) < _PARALLEL_SINE
        fits &= np.abs(self.length[other] - width) < _SAME_LENGTH_SHARE * width
        fits &= np.abs(dot(self.along[one], apart)) < _SIDE_BY_SIDE_SHARE * width
        fits &= (step * _LEAST_TREAD_RATIO < width) & (step * most_ratio > width)
        return one[fits], other[fits], step[fits]

    def series(self, most_ratio: float = _MOST_TREAD_RATIO) -> list[tuple[Indices, float]]:
        """The rows of like strokes at even steps, as a stair's treads are, each with its step.
        They are at most that many times as long as a step."""
        octave = np.floor(2 * np.log2(self.length)).astype(int)
        bands = [np.flatnonzero((octave == k) | (octave == k + 1)) for k in np.unique(octave)]
        pairs = [
            self._side_by_side(band, most_ratio) for band in bands if len(band) >= _LEAST_TREADS
        ]
        if not pairs:
            return []
        one, other, _ = map(np.concatenate, zip(*pairs))
        group = components(len(self), one, other)
        rows = np.flatnonzero(np.bincount(group)[group] >= _LEAST_TREADS)
        found = []
        for row in (rows[each] for each in members(group[rows])):
            offsets = np.sort(cross(self.along[row[0]], self.middle[row] - self.middle[row[0]]))
            steps = np.diff(offsets)
            step = weighted_quantile(steps, steps)
            is_even = np.abs(steps - step) < _EVEN_STEP_SHARE * step
            if is_even.sum() >= _LEAST_TREADS - 1 and steps[is_even].sum() > 0.5 * steps.sum():
                found.append((row, step))
        return found
