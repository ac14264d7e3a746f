"""The ground: heights at cell centres, linear between neighbours along each row and column.

Places on it are (column, row), with whole numbers at the centres. A cell is also known by its
index in the flattened grid.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Floats, Indices, Points
from ..geometry.frame import Frame, determinant
from ..geometry.vectors import norm
from ..solvers.intervals import ranges

#: A place this near a row or a column, in cells, is on it.
ON_LINE = 1e-7


def snapped(places: Points) -> Points:
    """With each coordinate that is nearly whole made so."""
    whole = np.rint(places)
    return np.where(np.abs(places - whole) < ON_LINE, whole, places)


def crossings(a: Points, b: Points) -> tuple[Indices, Points]:
    """In order along each segment: its start, where it crosses a row or column, and its end."""
    span = b - a
    count = len(a)
    segments = [np.arange(count)] * 2
    shares = [np.zeros(count), np.ones(count)]
    for axis in (0, 1):
        first = np.floor(np.minimum(a, b)[:, axis] + ON_LINE).astype(int) + 1
        beyond = np.ceil(np.maximum(a, b)[:, axis] - ON_LINE).astype(int)
        segment, line = ranges(first, np.maximum(beyond - first, 0))
        segments.append(segment)
        shares.append((line - a[segment, axis]) / span[segment, axis])
    segment = np.concatenate(segments)
    share = np.concatenate(shares)
    order = np.argsort(2 * segment + share, kind="stable")
    segment = segment[order]
    share = share[order]
    places = snapped(a[segment] + share[:, None] * span[segment])
    is_new = np.ones(len(segment), bool)
    is_new[1:] = (np.diff(segment) > 0) | (norm(np.diff(places, axis=0)) > ON_LINE)
    return segment[is_new], places[is_new]


@dataclass(frozen=True)
class Surface:
    """``heights`` are metres, or NaN. A place is at ``origin + place @ axes``, in metres."""

    heights: Floats
    origin: Points
    axes: Floats

    @property
    def last(self) -> Indices:
        """The place of the last cell."""
        return np.array(self.heights.shape[::-1]) - 1

    @property
    def cell_size(self) -> float:
        """The longer side of a cell."""
        return float(norm(self.axes).max())

    @property
    def cell_area(self) -> float:
        """In square metres."""
        return abs(determinant(self.axes))

    @property
    def transform(self) -> tuple[float, ...]:
        """As GDAL gives one."""
        x, y = self.on_map(np.full(2, -0.5)).tolist()
        return (x, *self.axes[:, 0].tolist(), y, *self.axes[:, 1].tolist())

    def metres(self, offsets: Points) -> Floats:
        """Distances on the map."""
        return norm(offsets[..., :1] * self.axes[0] + offsets[..., 1:] * self.axes[1])

    def on_map(self, places: Points) -> Points:
        """In metres."""
        return places[..., :1] * self.axes[0] + places[..., 1:] * self.axes[1] + self.origin

    def on_grid(self, geometry: Geometry) -> Geometry:
        """Geometry in metres, or an array of them, as places."""
        unshifted = shapely.transform(geometry, lambda xy: xy - self.origin)
        return shapely.transform(Frame(np.zeros(2), self.axes).to_world(unshifted), snapped)

    def places(self, cells: Indices) -> Indices:
        """Of cells."""
        return np.stack(np.divmod(cells, self.heights.shape[1])[::-1], axis=-1)

    def cells(self, places: Points) -> Indices:
        """The cells that hold places, or -1 off the grid."""
        whole = np.floor(np.clip(places, -2, self.last + 2) + 0.5).astype(int)
        inside = ((whole >= 0) & (whole <= self.last)).all(axis=-1)
        return np.where(inside, whole[..., 1] * self.heights.shape[1] + whole[..., 0], -1)

    def height(self, places: Points) -> Floats:
        """On a row or a column, the surface; elsewhere, the blend of the four centres round it."""
        places = np.clip(places, 0, self.last)
        x0, y0 = np.floor(places).astype(int).T
        x1, y1 = np.ceil(places).astype(int).T
        u, v = (places % 1).T
        z = self.heights
        near, far = (z[y, x0] + u * (z[y, x1] - z[y, x0]) for y in (y0, y1))
        return np.asarray(near + v * (far - near))

    def relief(self, a: Points, b: Points) -> tuple[Floats, Floats]:
        """Along each segment: the metres up and down together, and the steepest gradient.

        Both are NaN if it meets a void.
        """
        segment, places = crossings(a, b)
        rise = np.abs(np.diff(self.height(places), append=0))
        run = self.metres(np.diff(places, axis=0, append=places[:1]))
        is_piece = np.diff(segment, append=-1) == 0
        rise = np.where(is_piece, rise, 0)
        firsts = np.searchsorted(segment, np.arange(len(a)))
        gradient = rise / np.where(is_piece, run, 1)
        return np.add.reduceat(rise, firsts), np.maximum.reduceat(gradient, firsts)
