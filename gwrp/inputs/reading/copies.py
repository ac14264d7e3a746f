"""Tell a copy of a plan, such as its furniture layout, from another storey."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.arrays import Points
from ...geometry.vectors import turned_left
from .contents import Contents

#: Two plans are alike if this share of the doors of one lie within so many metres of the other's.
_MATCHING_SHARE = 0.8
_SAME_PLACE_M = 0.15
#: So many doors are tried as the one by which to lay the plans over each other.
_MOST_ANCHORS = 3


def _hinges(contents: Contents) -> Points:
    return np.reshape([door.swing.hinge for door in contents.likely_doors], (-1, 2))


def _lie_on(fewer: Points, more: Points) -> bool:
    shifts = (more - fewer[:_MOST_ANCHORS, None]).reshape(-1, 2)
    distances = cKDTree(more).query(fewer + shifts[:, None], distance_upper_bound=_SAME_PLACE_M)[0]
    return bool(np.isfinite(distances).mean(axis=1).max() >= _MATCHING_SHARE)


def have_same_doors(one: Contents, other: Contents, least: int) -> bool:
    """Whether they have so many, in the same places. A copy may be turned by quarters."""
    fewer, more = sorted((_hinges(one), _hinges(other)), key=len)
    turns = fewer, turned_left(fewer), -fewer, -turned_left(fewer)
    return len(fewer) >= least and any(_lie_on(each, more) for each in turns)
