"""Where a stretch of wall is wholly seen from."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.arrays import Geometries
from ..base.progress import SILENT, Monitor
from ..base.settings import Limits
from .mesh import Mesh
from .outlines import areal, wall_outlines
from .sensor import blind_zones, loosened, reach_zones, with_margin
from .walls import Walls

_REGIONS_AT_ONCE = 128
_AREA_TYPES = shapely.GeometryType.POLYGON, shapely.GeometryType.MULTIPOLYGON


def wall_regions(
    mesh: Mesh,
    walls: Walls,
    limits: Limits,
    room: shapely.Geometry | None,
    monitor: Monitor = SILENT,
    safe: bool = True,
) -> Geometries:
    """Where each wall is wholly seen from, within the limits and inside ``room`` if given."""
    reach = loosened(limits).max_range
    regions = wall_outlines(mesh, walls.edge, walls.a, walls.b, reach, monitor)
    if not limits.limits_sight and room is None:
        return regions
    shapely.prepare(room)
    limits = limits if safe else with_margin(limits)
    for first in range(0, len(walls), _REGIONS_AT_ONCE):
        monitor.check()
        rows = np.arange(first, min(first + _REGIONS_AT_ONCE, len(walls)))
        if room is not None:
            near = shapely.intersects(room, regions[rows])
            regions[rows[~near]] = shapely.Polygon()
            rows = rows[near]
        if not len(rows):
            continue
        part = regions[rows]
        a = walls.a[rows]
        b = walls.b[rows]
        if limits.max_range or limits.max_incidence < 90:
            zones = reach_zones(a, b, limits, 2 * mesh.diameter, safe)
            part = _areas(shapely.intersection(part, zones))
        if limits.min_range:
            part = _areas(shapely.difference(part, blind_zones(a, b, limits.min_range, safe)))
        regions[rows] = part if room is None else _areas(shapely.intersection(part, room))
    return regions


def _areas(geometries: Geometries) -> Geometries:
    for i in np.flatnonzero(~np.isin(shapely.get_type_id(geometries), _AREA_TYPES)):
        geometries[i] = areal(geometries[i])
    return geometries
