"""Find the boxes and bubbles round room numbers, heights and marks. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ...base.arrays import Mask
from ..drawing import Label
from ..free_space.shapes import grown, sides_of
from .strokes import Strokes
from .texts import Place, place_named

_LONGEST_SIDE_M = 3.0
_TOUCH_M = 0.005
#: The text stands this share of the outline's length from its middle, at most.
_OFF_CENTRE_SHARE = 0.3
#: A convex outline fills this share of its hull.
_FULL_SHARE = 0.95
#: A box is at most so high, in metres and in letters. One that is squarer may be a column.
_HIGHEST_BOX_M = 0.65
_BOX_HEIGHTS = 4
_LEAST_BOX_RATIO = 1.5
#: A bubble is a circle, an oval or a hexagon, and at most so high.
_HIGHEST_BUBBLE_M = 1.2
_BUBBLE_HEIGHTS = 7
_MOST_BOX_CORNERS = 5


def _is_tag(outline: Polygon, label: Label, strokes: Strokes) -> bool:
    """A box in a wall is a window or a pier, whatever is written on it."""
    sides = sides_of(outline)
    height = sides.min()
    is_centred = outline.centroid.distance(label.point) < _OFF_CENTRE_SHARE * sides.max()
    if not is_centred or outline.area < _FULL_SHARE * outline.convex_hull.area:
        return False
    if len(outline.simplify(_TOUCH_M).exterior.coords) - 1 > _MOST_BOX_CORNERS:
        return bool(height < min(_HIGHEST_BUBBLE_M, _BUBBLE_HEIGHTS * label.height))
    is_low = height < min(_HIGHEST_BOX_M, _BOX_HEIGHTS * label.height)
    reach = grown(outline, _TOUCH_M)
    own = strokes.tree.query(reach, "covers")
    others = strokes[np.setdiff1d(strokes.tree.query(reach, "intersects"), own)]
    is_joined = shapely.contains_xy(reach, *others.ends.T).any()
    return bool(is_low and sides.max() > _LEAST_BOX_RATIO * height and not is_joined)


def tags(strokes: Strokes, may_be: Mask, labels: Sequence[Label]) -> Mask:
    """Which of the strokes that ``may_be`` are drawn closely round a text."""
    is_tag = np.zeros(len(strokes), bool)
    labels = [label for label in labels if place_named(label.text) is not Place.VOID]
    if not labels:
        return is_tag
    spots = shapely.STRtree([label.point for label in labels])
    short = np.flatnonzero(may_be & (strokes.length < _LONGEST_SIDE_M))
    lines = dict.fromkeys(shapely.to_wkb(shapely.normalize(strokes[short].lines)))
    faces = shapely.get_parts(shapely.polygonize(shapely.from_wkb(list(lines))))
    outlines = shapely.polygons(shapely.get_exterior_ring(faces))
    for outline, label in spots.query(outlines, "contains").T:
        if _is_tag(outlines[outline], labels[label], strokes):
            is_tag[strokes.tree.query(grown(outlines[outline].exterior, _TOUCH_M), "covers")] = True
    return is_tag & may_be
