"""The areas that lines which are no walls mark out on a floor. Lengths are in metres."""

from __future__ import annotations

import shapely
from shapely import Geometry, Polygon

from ...geometry.vectors import parts_of
from .strokes import Strokes

#: Lines that come this near each other or a wall close an outline. A railing is twice as thick.
JOINT_M = 0.03
#: Outlines are simplified by this much.
BEND_M = 0.01


def bands_on(floor: Polygon, strokes: Strokes) -> Geometry:
    """Those of the strokes that are on the floor, as thin areas."""
    near = strokes[strokes.tree.query(floor, "intersects")]
    near = near[near.length > JOINT_M / 2]
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(near.lines)))
    bands = shapely.buffer(
        shapely.simplify(lines, BEND_M), JOINT_M, cap_style="square", join_style="bevel"
    )
    return shapely.union_all([Polygon(), *bands])


def faces_between(bands: Geometry, floor: Polygon) -> list[Polygon]:
    """Those into which bands cut the floor, the largest first."""
    return sorted(parts_of(floor.difference(bands), 2), key=lambda face: -face.area)
