"""Where a floor meets the end of a stair."""

from __future__ import annotations

from typing import NamedTuple

import shapely
from shapely import Geometry, Point, Polygon

from ..base.arrays import XY
from ..geometry.outlines import areal, visibility_polygon
from ..geometry.tolerances import OUTPUT, PRINTED
from ..geometry.vectors import parts_of
from .site import SurveySite

#: A stop links to a stair within so many metres of its end.
LANDING_REACH_M = 1.5


class Landing(NamedTuple):
    """The route meets the stair at its ``anchor``; None if it cannot get there. A stop in its
    ``zone`` links to the stair, and one can be put there if it ``has_room``."""

    anchor: XY | None
    zone: Geometry
    has_room: bool


def _landing(site: SurveySite, end: Point) -> Landing:
    if site.premises.leaves_out(end):
        return Landing(None, Polygon(), False)
    xy = shapely.get_coordinates(end)[0]
    eye = site.mesh.nearest(xy)
    near = end.buffer(LANDING_REACH_M - 2 * PRINTED)
    in_sight = areal(near & visibility_polygon(site.mesh, eye, site.monitor))
    zone = in_sight.buffer(-OUTPUT, join_style="mitre")
    # A stair may be drawn as NO_WALK, with its end in it. Any other bars the way to it.
    barriers = [each for each in parts_of(site.furniture, 2) if not each.intersects(end)]
    sides = parts_of(in_sight.difference(shapely.union_all([Polygon(), *barriers])), 2)
    ground = site.ground.polygon & min(sides, key=Point(eye).distance, default=Polygon())
    if ground.is_empty:
        return Landing(None, Polygon(), False)
    anchor = site.ground.nearest(shapely.get_coordinates(shapely.shortest_line(ground, end))[0])
    return Landing((anchor[0], anchor[1]), zone, not areal(zone & site.room).is_empty)


def landings_of(site: SurveySite) -> list[Landing]:
    """One for each of its stair ends."""
    return [_landing(site, end) for end in site.stair_ends]
