"""The user's paths as a network, cut wherever they cross each other, a row or a column."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.arrays import Geometries, Indices, Points
from ..base.progress import in_background
from ..geometry.vectors import edges_of, linework, parts_of, segments, unit
from .site import TerrainSite
from .surface import crossings

#: A path that ends within so many metres of another joins it, and a start so near is on it.
GAP = 1.0
#: A bridge ends this far beyond the path that it reaches, so that the two surely cross.
_OVERSHOOT_M = 1e-3
#: Places that agree to so many decimals are one node.
_NODE_DECIMALS = 8


def _bridges(lines: Geometries) -> Geometries:
    """From the ends of lines to just beyond the others that they nearly reach."""
    owner = np.tile(np.arange(len(lines)), 2)
    ends = np.r_[shapely.get_point(lines, 0), shapely.get_point(lines, -1)]
    end, other = shapely.STRtree(lines).query(shapely.buffer(ends, GAP, quad_segs=2), "intersects")
    is_apart = owner[end] != other
    end = end[is_apart]
    other = other[is_apart]
    a, b = (
        shapely.get_coordinates(shapely.shortest_line(ends[end], lines[other]))
        .reshape(-1, 2, 2)
        .swapaxes(0, 1)
    )
    apart = (a != b).any(axis=1)
    return segments(a[apart], (b + _OVERSHOOT_M * unit(b - a))[apart])


def noded_lines(site: TerrainSite) -> Geometries:
    """In places, within the centres of the outermost cells."""
    surface = site.surface
    lines = [line for shape in site.layers.paths or () for line in linework(shape)]
    inner = shapely.box(0, 0, *surface.last)

    def noded() -> Geometries:
        near = np.array(lines, object)
        near = near[shapely.intersects(surface.on_grid(near), inner)]
        whole = surface.on_grid(np.r_[near, _bridges(near)])
        return np.array(parts_of(shapely.union_all(whole).intersection(inner), 1), object)

    return in_background(noded, site.monitor)


def pieces_of(lines: Geometries, termini: list[Points]) -> tuple[Points, Indices, Indices]:
    """The network's places, and the two ends of each piece. It is also cut at the ``termini``."""
    _, a, b = edges_of(lines)
    for place in termini:
        cut = int(shapely.distance(segments(a, b), shapely.points(place)).argmin())
        a, b = np.r_[a, [place]], np.r_[b, b[[cut]]]
        b[cut] = place
    segment, places = crossings(a, b)
    keys = np.round(places, _NODE_DECIMALS) + 0.0
    _, firsts, node = np.unique(keys[:, 0] + 1j * keys[:, 1], True, True)
    first = node[:-1]
    second = node[1:]
    is_piece = (np.diff(segment) == 0) & (first != second)
    return places[firsts], first[is_piece], second[is_piece]
