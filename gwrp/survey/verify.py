"""Judge stops by the definitions, with none of the search's sight code.

Round each stop, the ends of nearby walls divide the view into sectors. Within one the nearest wall
does not change, so one ray finds it, and the limits are limits on the angle.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Floats, Indices, Mask, Points
from ..base.progress import Monitor, in_background
from ..base.settings import Limits
from ..geometry.tolerances import OUTPUT, SNAP
from ..geometry.verify import FloorVerifier, to_complex
from ..solvers.intervals import clipped, ranges, united
from .links import LEAST_SHARED

#: Sectors are no wider than a turn over this, so that their chords follow the range closely.
_SECTORS = 720
_REMEMBERED_SIGHTINGS = 2000
#: How far from a stop on a wall the floor is probed.
_PROBE_M = 10 * OUTPUT
_INCIDENCE_SLACK_DEGREES = 1e-4
#: Two fields of view that meet to within this leave no gap.
_SEAM_RADIANS = 1e-12
#: The point spacing is measured where a stop's view of a wall ends, and between at this pace.
_SPACING_STEP_M = 0.005
_MOST_SPACING_SAMPLES = 1_000_000


@dataclass(frozen=True)
class Sighting:
    """What one stop sees: intervals of the walls laid end to end, and the floor."""

    low: Floats
    high: Floats
    outline: Points

    @cached_property
    def view(self) -> Geometry:
        """The floor, and a hair more."""
        plain = Polygon(self.outline).simplify(SNAP, preserve_topology=False)
        return plain.buffer(SNAP, quad_segs=1)


@dataclass(frozen=True)
class Overlap:
    """Two linked stops: the share of the poorer one's wall that both see, its length and grip."""

    one: int
    other: int
    percent: float
    shared: float
    grip: float


class SurveyVerifier(FloorVerifier):
    """Answers for one floor."""

    def __init__(
        self, floor: Polygon, limits: Limits, monitor: Monitor, field_of_view: float = 360
    ) -> None:
        super().__init__(floor, limits, monitor)
        self._sightings = lru_cache(_REMEMBERED_SIGHTINGS)(self._sighting)
        self._half_view = np.radians(field_of_view) / 2
        self._a, self._b = to_complex(self._edges[:, 0]), to_complex(self._edges[:, 1])
        self._offsets = np.r_[0, np.cumsum(np.abs(self._b - self._a))]
        self._along = (self._b - self._a) / np.abs(self._b - self._a)

    def _faces(self, angles: Floats, headings: Sequence[float], slack: float = 0.0) -> Mask:
        """Which angles from the x axis a stop faces. One with no headings looks all round."""
        if not headings:
            return np.ones(len(angles), bool)
        off = np.angle(np.exp(1j * (angles[:, None] - np.radians(90 - np.array(headings)))))
        return np.asarray(np.abs(off).min(axis=1) <= self._half_view + slack)

    def _sectors(self, eye: complex, headings: Sequence[float]) -> tuple[Floats, Floats, Indices]:
        """The angles at which each sector begins and ends, and its nearest edge or -1."""
        reach = self._limits.max_range
        edges = np.arange(len(self._a))
        if reach:
            around = shapely.box(
                eye.real - reach, eye.imag - reach, eye.real + reach, eye.imag + reach
            )
            edges = np.sort(self._tree.query(around))
        a, b = self._a[edges] - eye, self._b[edges] - eye
        depth = (np.conj(self._along[edges]) * -a).imag
        edges, a, b, depth = (column[np.abs(depth) > 1e-9] for column in (edges, a, b, depth))
        first = np.angle(np.where(depth > 0, a, b))
        last = np.angle(np.where(depth > 0, b, a))
        sides = np.radians(90 - np.array(headings))[:, None] + [-self._half_view, self._half_view]
        sides = np.angle(np.exp(1j * sides.ravel()))
        marks = np.unique(np.r_[first, last, sides, np.linspace(-np.pi, np.pi, _SECTORS + 1)])
        count = len(marks) - 1
        begin = np.searchsorted(marks, first)
        owner, sector = ranges(begin, (np.searchsorted(marks, last) - begin) % count)
        sector %= count
        rays = np.exp(0.5j * (marks[:-1] + marks[1:]))
        distance = np.abs(depth[owner] / (np.conj(self._along[edges[owner]]) * rays[sector]).imag)
        order = np.lexsort((distance, sector))
        met, nearest = np.unique(sector[order], return_index=True)
        found = np.full(count, -1)
        found[met] = edges[owner[order[nearest]]]
        return marks[:-1], marks[1:], found

    def sighting(self, point: Points, headings: Sequence[float] = ()) -> Sighting:
        """What a point of the floor sees, all round or with these headings."""
        self._monitor.check()
        return self._sightings(complex(*point), tuple(headings))

    def _sighting(self, eye: complex, headings: tuple[float, ...]) -> Sighting:
        limits = self._limits
        reach = limits.max_range or np.inf
        begin, end, edge = self._sectors(eye, headings)
        is_faced = self._faces((begin + end) / 2, headings, _SEAM_RADIANS)
        at = np.conj(self._along[edge]) * (eye - self._a[edge])
        lit = (edge >= 0) & (at.imag > 0)
        # Angles from the perpendicular to the wall, positive towards its end.
        square = np.angle(self._along[edge] * -1j)
        middle = ((begin + end) / 2 - square + np.pi) % (2 * np.pi) - np.pi
        turns = np.clip(middle[:, None] + np.outer(end - begin, [-0.5, 0.5]), -np.pi / 2, np.pi / 2)
        depth = np.where(lit, at.imag, 1.0)
        widest = np.minimum(
            np.radians(limits.max_incidence), np.arccos(np.minimum(depth / reach, 1))
        )
        if limits.head_on_range:  # The range is depth / cos, and the spacing grows by 1 / cos more.
            dense = np.arccos(np.sqrt(np.minimum(depth / limits.head_on_range, 1)))
            widest = np.minimum(widest, dense)
        blind = np.arccos(np.minimum(depth / max(limits.min_range, 1e-300), 1))
        found = []
        for least, most in ((-widest, -blind), (blind, widest)):
            low, high = np.maximum(turns[:, 0], least), np.minimum(turns[:, 1], most)
            keep = lit & is_faced & (high > low)
            length = np.diff(self._offsets)[edge]
            along = np.clip(at.real + depth * np.tan([low, high]), 0, length)
            found.append((self._offsets[edge] + along)[:, keep])
        both = np.concatenate(found, axis=1)
        low, high = united(both[0], both[1], SNAP)
        radii = np.minimum(depth[:, None] / np.maximum(np.cos(turns), 1e-12), reach)
        radii[~lit] = 0.0
        if limits.max_range:  # No wall is in range there, or the stop is on one and looks into it.
            probes = eye + _PROBE_M * np.exp(0.5j * (begin + end))[edge < 0]
            radii[edge < 0] = (
                reach
                * shapely.covers(self._allowed, shapely.points(probes.real, probes.imag))[:, None]
            )
        radii[~is_faced] = 0.0
        rim = (eye + radii * np.exp(1j * np.c_[begin, end])).ravel()
        keep = high - low > SNAP
        return Sighting(low[keep], high[keep], np.c_[rim.real, rim.imag])

    def stretches(self, sighting: Sighting) -> Geometry:
        """Its walls, as lines."""
        _, low, high = clipped(sighting.low, sighting.high, self._offsets[:-1], self._offsets[1:])
        edge = np.searchsorted(self._offsets, (low + high) / 2).clip(1, len(self._a)) - 1
        along = np.c_[low, high] - self._offsets[edge, None]
        ends = self._a[edge, None] + along * self._along[edge, None]
        return shapely.multilinestrings(shapely.linestrings(np.stack([ends.real, ends.imag], -1)))

    def sees_point(
        self, eyes: Points, point: Points, normal: Points, headings: Sequence[Sequence[float]] = ()
    ) -> bool:
        """Whether any eye sees a point, which is on a wall with that normal unless that is zero.

        ``headings`` has each eye's, if they have any.
        """
        limits = self._limits
        rays = to_complex(eyes - point)
        good = (np.abs(rays) <= (limits.max_range or np.inf) + OUTPUT) & (
            np.abs(rays) >= limits.min_range - OUTPUT
        )
        if normal.any():
            good &= (
                np.degrees(np.abs(np.angle(rays / complex(*normal))))
                <= limits.max_incidence + _INCIDENCE_SLACK_DEGREES
            )
        if normal.any() and limits.head_on_range:
            depth = (rays / complex(*normal)).real
            good &= np.abs(rays) ** 2 <= (limits.head_on_range + OUTPUT) * depth
        slack = np.radians(_INCIDENCE_SLACK_DEGREES)
        for i, own in enumerate(headings):
            good[i] = good[i] and self._faces(np.angle(-rays[[i]]), own, slack)[0]
        return any(
            self._allowed.covers(shapely.multipoints([eye, point]).convex_hull)
            for eye in eyes[good]
        )

    def overlaps(
        self, points: Points, sightings: list[Sighting], percent: float, spacing: float
    ) -> list[Overlap]:
        """All links, each once."""
        normals = self._along * 1j
        lengths = np.diff(self._offsets)
        entries = np.c_[normals.real**2, normals.real * normals.imag, normals.imag**2]
        sums = np.vstack([np.zeros(3), np.cumsum(entries * lengths[:, None], axis=0)]).T
        seen = np.array([(each.high - each.low).sum() for each in sightings])
        reach = spacing or 2 * self._limits.max_range or np.inf
        found = []
        for one, mine in enumerate(sightings):
            self._monitor.check()
            apart = np.abs(to_complex(points[one + 1 :] - points[one]))
            others = one + 1 + np.flatnonzero(apart <= reach + OUTPUT)
            if not len(others):
                continue
            low, high = (
                np.concatenate([getattr(sightings[i], end) for i in others])
                for end in ("low", "high")
            )
            index, low, high = clipped(low, high, mine.low, mine.high)
            owner = np.repeat(np.arange(len(others)), [len(sightings[i].low) for i in others])[
                index
            ]
            xx, xy, yy = (
                np.bincount(
                    owner,
                    np.interp(high, self._offsets, s) - np.interp(low, self._offsets, s),
                    len(others),
                )
                for s in sums
            )
            shared = xx + yy
            poorer = np.maximum(np.minimum(seen[others], seen[one]), 1e-12)
            grip = np.maximum((shared - np.sqrt((xx - yy) ** 2 + 4 * xy**2)) / 2, 0)
            good = np.ones(len(others), bool)
            if percent:
                good = shared >= np.maximum(LEAST_SHARED, percent / 100 * poorer) - OUTPUT
            if spacing:
                ends = np.stack([np.broadcast_to(points[one], (len(others), 2)), points[others]], 1)
                good &= shapely.covers(
                    self._allowed, shapely.convex_hull(shapely.multipoints(ends))
                )
            columns = (others, np.minimum(100 * shared / poorer, 100), shared, grip)
            found += [Overlap(one, *row) for row in zip(*(c[good].tolist() for c in columns))]
        return found

    def grip_on(self, low: Floats, high: Floats) -> float:
        """The grip that these intervals of wall give."""
        _, low, high = clipped(low, high, self._offsets[:-1], self._offsets[1:])
        edge = np.searchsorted(self._offsets, (low + high) / 2).clip(1, len(self._a)) - 1
        lengths = high - low
        return float(lengths.sum() - abs((lengths * self._along[edge] ** 2).sum())) / 2

    def sparsest(
        self, points: Points, sightings: list[Sighting], low: Floats, high: Floats
    ) -> float:
        """Over these intervals, the greatest range / cos(incidence) at which the best stop sees a
        point; 0 if none is seen."""
        step = max(_SPACING_STEP_M, self._offsets[-1] / _MOST_SPACING_SAMPLES)
        ends = np.concatenate(
            [low, high, self._offsets, *(np.r_[s.low, s.high] for s in sightings)]
        )
        at = np.sort(
            np.r_[np.arange(step / 2, self._offsets[-1], step), ends - OUTPUT, ends + OUTPUT]
        )
        at = at[np.searchsorted(low, at) > np.searchsorted(high, at)]
        edge = np.searchsorted(self._offsets, at, "right").clip(1, len(self._a)) - 1
        spots = self._a[edge] + (at - self._offsets[edge]) * self._along[edge]
        best = np.full(len(at), np.inf)
        for eye, sighting in zip(to_complex(points), sightings):
            first = np.searchsorted(at, sighting.low)
            seen = ranges(first, np.searchsorted(at, sighting.high) - first)[1]
            rays = np.conj(self._along[edge[seen]]) * (eye - spots[seen])
            best[seen] = np.minimum(best[seen], np.abs(rays) ** 2 / np.maximum(rays.imag, 1e-12))
        reached = float(best[np.isfinite(best)].max(initial=0))
        return min(reached, self._limits.head_on_range or np.inf)

    def longest_run(self, low: Floats, high: Floats) -> float:
        """Of ordered, separate intervals, the longest along one ring, round its corners."""
        sizes = shapely.get_num_coordinates(shapely.get_rings(self._floor)) - 1
        rings = self._offsets[np.r_[0, np.cumsum(sizes)]]
        _, low, high = clipped(*united(low, high, OUTPUT), rings[:-1], rings[1:])
        ring = np.searchsorted(rings, (low + high) / 2) - 1
        lengths = high - low
        first = np.flatnonzero(low - rings[ring] <= OUTPUT)
        last = np.searchsorted(ring, ring[first], "right") - 1
        wraps = (last > first) & (rings[ring[last] + 1] - high[last] <= OUTPUT)
        return float(np.r_[0, lengths, (lengths[first] + lengths[last])[wraps]].max())

    def unseen_area(self, area: Geometry, sightings: list[Sighting]) -> Geometry:
        """The part of an area that no stop sees."""

        def rest() -> Geometry:
            return area.difference(shapely.union_all([each.view for each in sightings]))

        return in_background(rest, self._monitor)
