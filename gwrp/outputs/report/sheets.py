"""Divide a site into sheets, at a scale at which its stops can be told apart."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree
from shapely import Geometry

from ...base.arrays import Mask, Points
from ..paper.document import PAGE_WIDTH

#: In millimetres: the largest map, and the border in which it repeats its neighbours.
WIDTH = PAGE_WIDTH
HEIGHT = 176.0
_BORDER_MM = 7.0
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
#: A stop is crowded if so many others are this near on paper, or one is this much nearer still.
_CROWD = 2
_CROWDED_MM = 10.0
_TOUCHING_MM = 3.0
#: Two insets fit side by side. Each is at least so many times as large as its sheet.
_INSET_SIZE_MM = np.array([89.0, 70.0])
_LEAST_ENLARGEMENT = 1.6
_MOST_ENLARGEMENT = 2.6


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
    # A walk that only changes stairs on this floor has no length, which GEOS cannot divide.
    walks = [part for part in shapely.get_parts(route) if part.length > 0]
    along = shapely.get_coordinates([walk.segmentize(max(step, scale / 100)) for walk in walks])
    passed = np.r_[stops, shapely.get_coordinates(route), along]
    columns = np.clip(np.searchsorted(xs, passed[:, 0], "right") - 1, 0, counts[0] - 1)
    rows = np.clip(np.searchsorted(ys, passed[:, 1], "right") - 1, 0, counts[1] - 1)
    return [
        Sheet(np.array([xs[i], ys[-j]]), np.array([xs[i + 1], ys[1 - j]]), scale)
        for j, i in sorted(set(zip((-rows).tolist(), columns.tolist())))
    ]


def _cropped(sheet: Sheet, site: Geometry) -> Sheet:
    """To what it has of the site."""
    part = site.intersection(sheet.area)
    if part.is_empty:
        return sheet
    low, high = np.reshape(part.bounds, (2, 2)) + np.array([[-1e-6], [1e-6]])
    return replace(sheet, low=np.maximum(low, sheet.low), high=np.minimum(high, sheet.high))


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
    sheets = next(sheets for sheets in choices if len(sheets) <= enough)
    return [_cropped(sheet, site) for sheet in sheets]


def _inset(sheet: Sheet, stops: Points) -> Sheet | None:
    """The largest that holds the stops, unless that is too little larger than the sheet."""
    low, high = stops.min(axis=0), stops.max(axis=0)
    own_mm = _INSET_SIZE_MM - 2 * _BORDER_MM
    own_mm = own_mm[::-1] if sheet.turned else own_mm
    finest = max(1000 * ((high - low) / own_mm).max(), sheet.scale / _MOST_ENLARGEMENT)
    scale = next(scale for scale in _scales() if scale > finest)
    if scale > sheet.scale / _LEAST_ENLARGEMENT:
        return None
    half = own_mm * scale / 2000
    return Sheet((low + high) / 2 - half, (low + high) / 2 + half, scale, sheet.turned)


def _insets_of(sheet: Sheet, stops: Points) -> list[Sheet]:
    """One, or several if the stops are strung out along a corridor."""
    inset = _inset(sheet, stops)
    if inset is not None or len(stops) == 1:
        return [inset] if inset else []
    along = stops[np.argsort(stops[:, np.ptp(stops, axis=0).argmax()], kind="stable")]
    return [each for half in np.array_split(along, 2) for each in _insets_of(sheet, half)]


def insets(sheet: Sheet, stops: Points) -> list[Sheet]:
    """Enlargements of the places where some of a sheet's own stops are too close to tell apart."""
    if len(stops) < 2:
        return []
    on_paper = sheet.on_paper(stops)
    tree = cKDTree(on_paper)
    is_crowded = tree.query_ball_point(on_paper, _CROWDED_MM, return_length=True) > _CROWD
    is_crowded |= tree.query(on_paper, 2)[0][:, 1] < _TOUCHING_MM
    one, other = tree.query_pairs(_CROWDED_MM, output_type="ndarray").T
    graph = sparse.csr_matrix((np.ones(len(one)), (one, other)), shape=(len(stops),) * 2)
    group = csgraph.connected_components(graph, False)[1]
    found = list[Sheet]()
    for each in np.unique(group[is_crowded]):
        crowd = stops[group == each]
        if not any(inset.owns(crowd).all() for inset in found):
            found += _insets_of(sheet, crowd)
    return found
