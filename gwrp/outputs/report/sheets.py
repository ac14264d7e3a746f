"""Divide a site into sheets, at a scale at which its stops can be told apart."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Mask, Points

#: In millimetres: the largest map, and the border in which it repeats its neighbours.
WIDTH = 182.0
HEIGHT = 180.0
_BORDER_MM = 9.0
#: The usual stop is at least so many millimetres from its nearest neighbour.
_APART_MM = 11.0
_SCALE_STEPS = 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5
#: The finest scale, and the finest for which a site is divided.
_FINEST_SCALE = 20
_FINEST_DIVIDED_SCALE = 100
#: A floor with so few stops that fits at this scale is one sheet.
_FEW_STOPS = 30
_SMALL_SCALE = 250
#: To have so many stops on the average sheet, the scale may be up to so many times coarser.
_STOPS_A_SHEET = 4
_MOST_COARSENING = 2
#: The route is followed in so many steps across a sheet, to find the sheets that it passes.
_STEPS_PER_SHEET = 8


@dataclass(frozen=True)
class Sheet:
    """A map at 1 : ``scale`` of the rectangle from ``low`` to ``high``, in local metres, and of a
    border round it. If it is ``turned``, north is to the left."""

    low: Points
    high: Points
    scale: int
    turned: bool = False

    @property
    def size(self) -> Points:
        """Its width and height in millimetres."""
        size = (self.high - self.low) * 1000 / self.scale + 2 * _BORDER_MM
        return size[::-1] if self.turned else size

    @property
    def area(self) -> Geometry:
        """Its own part of the site."""
        return shapely.box(*self.low, *self.high)

    def on_paper(self, xy: Points) -> Points:
        """Millimetres from the top left corner."""
        east, north = ((xy - (self.low + self.high) / 2) * 1000 / self.scale).T
        return np.stack([-north, -east] if self.turned else [east, -north], axis=-1) + self.size / 2

    def owns(self, xy: Points) -> Mask:
        """Which points are in its own part."""
        return np.asarray(((xy >= self.low) & (xy < self.high)).all(axis=1))


def _scales() -> Iterator[int]:
    """Those of a scale rule, ever coarser."""
    scales = (int(step * 10**power) for power in itertools.count(1) for step in _SCALE_STEPS)
    return (scale for scale in scales if scale >= _FINEST_SCALE)


def _reach(scale: int, turned: bool, height: float = HEIGHT) -> Points:
    """The metres east and north that a sheet can own."""
    reach = (np.array([WIDTH, height]) - 2 * _BORDER_MM) * scale / 1000
    return reach[::-1] if turned else reach


def whole_sheet(site: Geometry, height: float = HEIGHT) -> Sheet:
    """All of the site, as large as it fits."""
    low, high = np.reshape(site.bounds, (2, 2)) + np.array([[-1e-6], [1e-6]])
    scale, turned = next(
        (scale, turned)
        for scale in _scales()
        for turned in (False, True)
        if (high - low <= _reach(scale, turned, height)).all()
    )
    return Sheet(low, high, scale, turned)


def _divided(whole: Sheet, scale: int, stops: Points, route: Geometry) -> list[Sheet]:
    """The sheets that hold a stop or a part of the route, in reading order."""
    if scale >= whole.scale:
        return [whole]
    counts = np.ceil((whole.high - whole.low) / _reach(scale, False)).astype(int)
    xs, ys = (np.linspace(whole.low[i], whole.high[i], counts[i] + 1) for i in (0, 1))
    step = float((whole.high - whole.low).min()) / max(counts) / _STEPS_PER_SHEET
    passed = np.r_[
        stops, shapely.get_coordinates(shapely.segmentize(route, max(step, scale / 100)))
    ]
    columns = np.clip(np.searchsorted(xs, passed[:, 0], "right") - 1, 0, counts[0] - 1)
    rows = np.clip(np.searchsorted(ys, passed[:, 1], "right") - 1, 0, counts[1] - 1)
    return [
        Sheet(np.array([xs[i], ys[-j]]), np.array([xs[i + 1], ys[1 - j]]), scale)
        for j, i in sorted(set(zip((-rows).tolist(), columns.tolist())))
    ]


def detail_sheets(site: Geometry, stops: Points, route: Geometry, coarsest: float) -> list[Sheet]:
    """At 1 : ``coarsest`` or finer, unless most of them would then be nearly empty."""
    whole = whole_sheet(site)
    if len(stops) < 2 or (len(stops) <= _FEW_STOPS and whole.scale <= _SMALL_SCALE):
        return [whole]
    apart = np.median(cKDTree(stops).query(stops, 2)[0][:, 1])
    coarsest = max(min(coarsest, 1000 * apart / _APART_MM), _FINEST_DIVIDED_SCALE)
    wanted = max(itertools.takewhile(lambda scale: scale <= coarsest, _scales()))
    scales = itertools.takewhile(lambda scale: scale <= _MOST_COARSENING * wanted, _scales())
    choices = [_divided(whole, scale, stops, route) for scale in scales if scale >= wanted]
    enough = max(len(stops) // _STOPS_A_SHEET, min(map(len, choices)))
    return next(sheets for sheets in choices if len(sheets) <= enough)
