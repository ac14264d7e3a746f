"""Find the rectangles that are crossed out: shafts, voids and the middles of rooms.

Lengths are in metres.
"""

from __future__ import annotations

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Polygon

from ...base.arrays import Indices
from ...geometry.vectors import cross
from .strokes import Strokes, components

#: The diagonals: their least length, how well they agree, and the sine of the angle between them.
_SHORTEST_DIAGONAL_M = 1.2
_DIAGONAL_SLACK_M = 0.02
_LEAST_DIAGONAL_SINE = 0.5
_CORNER_REACH_M = 0.1
#: A longer one marks no shaft.
LONGEST_IN_SHAFT_M = 5.0


def _pairs(strokes: Strokes, longest: float) -> tuple[Indices, Indices]:
    among = np.flatnonzero((strokes.length > _SHORTEST_DIAGONAL_M) & (strokes.length < longest))
    middles = shapely.points(strokes.middle[among])
    reaches = shapely.buffer(middles, _DIAGONAL_SLACK_M, quad_segs=1)
    one, other = among[shapely.STRtree(middles).query(reaches)]
    is_cross = one < other
    is_cross &= np.abs(strokes.length[one] - strokes.length[other]) < _DIAGONAL_SLACK_M
    is_cross &= np.abs(cross(strokes.along[one], strokes.along[other])) > _LEAST_DIAGONAL_SINE
    return one[is_cross], other[is_cross]


def crossed_rectangles(strokes: Strokes, longest: float = math.inf) -> list[Polygon]:
    """The rectangles whose diagonals are among the strokes, and shorter than that."""
    one, other = _pairs(strokes, longest)
    # Lines may be drawn several times over.
    once = np.unique(components(len(strokes), one, other)[one], return_index=True)[1]
    return [
        Polygon([strokes.a[i], strokes.a[j], strokes.b[i], strokes.b[j]])
        for i, j in zip(one[once], other[once])
    ]


def without_diagonals(strokes: Strokes, walls: Strokes) -> Strokes:
    """But for the crosses that run from corner to corner. Partitions that cross end on the
    middles of walls."""
    reaches = cKDTree(walls.ends).query(strokes.ends)[0].reshape(2, -1)
    cornered = np.flatnonzero((reaches < _CORNER_REACH_M).all(axis=0))
    own = strokes[cornered]
    diagonals = cornered[own.crossings(own, _SHORTEST_DIAGONAL_M / 2)[0]]
    return strokes[np.setdiff1d(np.arange(len(strokes)), diagonals)]
