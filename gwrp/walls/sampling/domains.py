"""Diamond domains on the cell edges, and the published sample set drawn in them."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ...base.arrays import Points
from ...base.messages import tr
from ...base.settings import ALPHA
from ...geometry.outlines import areal
from ...geometry.tolerances import BORDER
from ...geometry.vectors import distinct, dot, norm, segments, turned_left, unit
from ..regions import crossings
from ..scene import Scene
from .cells import POINT_DECIMALS, TooMany, VisibilityCells, build_cells, estimate_size

#: Most samples that are drawn for one floor.
MAX_SAMPLES = 500_000
#: A vertex has a line in every edge that it projects onto, with about so many samples on it.
_SAMPLES_PER_LINE = 3
#: With more edges than this, about so many are tried first.
_MANY_EDGES = 300
_TRIAL_EDGES = 150
#: By what factor an estimate may pass the limit: from the floor's size, and from that trial.
_ROUGH_LEEWAY = 5
_TRIAL_LEEWAY = 1.5


def proven_ratio(alpha: float) -> float:
    """How far the best plan over the samples can be from the best of all; ``alpha`` in degrees."""
    ALPHA.check(alpha)
    angle = math.radians(alpha)
    return 2 * max(1 + 4 / math.cos(angle), 1 / math.sin(angle / 2) + 2 / math.cos(angle))


class Domains:
    """The diamonds of a floor with no limits. Refuses early if they hold over ``limit`` samples."""

    def __init__(self, scene: Scene, alpha: float, limit: int = MAX_SAMPLES) -> None:
        self._scene = scene
        self._slope = math.tan(math.radians(alpha))
        self._limit = limit
        vertices, length = estimate_size(scene)
        self._require(
            _SAMPLES_PER_LINE * vertices * length / scene.mesh.diameter, leeway=_ROUGH_LEEWAY
        )
        self.cells: VisibilityCells = build_cells(scene)
        p, q = self.cells.edges
        rise = turned_left(q - p) * self._slope / 2
        self._diamonds = np.stack([p, (p + q) / 2 - rise, q, (p + q) / 2 + rise], axis=1)
        self._tree = shapely.STRtree(segments(p, q))
        if len(p) > _MANY_EDGES:
            trial = range(0, len(p), len(p) // _TRIAL_EDGES)
            drawn = sum(len(self._samples_in(edge)) for edge in trial)
            self._require(drawn * len(p) / len(trial), leeway=_TRIAL_LEEWAY)

    def _require(self, count: float, leeway: float = 1) -> None:
        if count > leeway * self._limit:
            raise TooMany(
                tr(
                    "The floor would have about {count:,.0f} samples; the limit is {limit:,}. "
                    "Sample one room at a time, give the solver your own candidate points, or use "
                    "'Plan inspection route', which needs no samples.",
                    count=float(f"{count:.2g}"),
                    limit=self._limit,
                )
            )

    def shapes(self) -> Iterator[shapely.Geometry]:
        """The part of each diamond that lies in the floor."""
        for diamond in shapely.polygons(self._diamonds):
            self._scene.monitor.check()
            yield areal(diamond.intersection(self._scene.floor))

    def _samples_in(self, edge: int) -> Points:
        diamond = self._diamonds[edge]
        p, q = self.cells.edges
        base = diamond[0]
        length = float(norm(diamond[2] - diamond[0]))
        along = unit(diamond[2] - base)
        across = turned_left(along)
        near = self._tree.query(shapely.polygons(diamond))
        sides = diamond, np.roll(diamond, -1, axis=0)
        starts = np.r_[p[near], sides[0]]
        ends = np.r_[q[near], sides[1]]
        offsets = np.sort(dot(self.cells.vertices - base, along))
        offsets = offsets[(offsets > BORDER) & (offsets < length - BORDER)]
        feet = base + offsets[np.diff(offsets, prepend=-1.0) > BORDER, None] * along
        reach = across * length * self._slope
        points = np.concatenate(
            [
                starts,
                ends,
                crossings(*sides, p[near], q[near])[2],
                crossings(feet - reach, feet + reach, starts, ends)[2],
            ]
        )
        x, y = dot(points - base, along), dot(points - base, across)
        points = points[np.abs(y) <= self._slope * np.minimum(x, length - x) + BORDER]
        points = points[distinct(points, POINT_DECIMALS)]
        return points[self._scene.mesh.holds(points)]

    def samples(self) -> Points:
        """The full set: every crossing of lines, cell edges, walls and diamond sides."""
        found = []
        for edge in range(len(self._diamonds)):
            self._scene.monitor.report(edge / len(self._diamonds))
            found.append(self._samples_in(edge))
        points = np.concatenate(found)
        points = points[distinct(points, POINT_DECIMALS)]
        self._require(len(points))
        return points
