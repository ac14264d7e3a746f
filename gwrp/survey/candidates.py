"""Places where a stop might be."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import cKDTree
from shapely import Geometry

from ..base.arrays import Geometries, Points
from ..geometry.mesh import Mesh
from ..geometry.outlines import areal, visibility_polygon
from ..geometry.tolerances import OUTPUT
from ..geometry.vectors import distinct, divide, edges_of, norm, turned_left, unit
from ..geometry.wall_regions import wall_regions
from ..geometry.walls import Walls
from .raster import Raster
from .site import SurveySite

#: Stretches that no candidate sees are probed by pieces this long, and so many at a time.
_PROBE_LENGTH_M = 0.002
_MOST_PROBES = 400
#: Across a break in the network, candidates are drawn round marks on the way, at each radius.
_MOST_BREAKS = 40
_MARKS_PER_BREAK = 60
_POINTS_PER_MARK = 3
_MARK_RADII_M = 0.1, 0.5
_PROBE_SPACING_M = 0.2
#: The shares of the first candidates: on a grid, scattered in triangles, and on the room's border.
_GRID_SHARE = 0.5
_SCATTERED_SHARE = 0.3
_BORDER_SHARE = 0.2
_FINEST_GRID_M = 0.12
#: Above 1, scattered points keep off the sides of their triangles: Dirichlet's concentration.
_CONCENTRATION = 1.5
#: Points on the border lie this far inside it, and are merged on a grid of so many to their pace.
_BORDER_INSET_M = 1e-4
_BORDER_MERGING = 0.3
#: Candidates are sorted in strips of so many grid rows, so that neighbours are tabled together.
_ROWS_PER_STRIP = 8
#: The range round an object is drawn with so many points; the blind zone a little too large.
_RIM_POINTS = 129
_BLIND_ZONE_MARGIN = 1.002


def spread(site: SurveySite, count: int, rng: np.random.Generator) -> Points:
    """About ``count`` points: a grid, the room's border, and more where walls are many."""
    room = site.room
    ground = site.ground
    step = max(math.sqrt(room.area / (_GRID_SHARE * count)), _FINEST_GRID_M)
    raster = Raster(room, step)
    triangles = ground.triangles[
        rng.integers(len(ground.triangles), size=int(_SCATTERED_SHARE * count))
    ]
    scattered = (triangles * rng.dirichlet([_CONCENTRATION] * 3, len(triangles))[..., None]).sum(
        axis=1
    )
    inset = room.buffer(-_BORDER_INSET_M, join_style="mitre")
    _, a, b = edges_of(shapely.get_rings(shapely.get_parts(inset)))
    pace = max(step, norm(b - a).sum() / (_BORDER_SHARE * count))
    border = divide(a, b, np.ceil(norm(b - a) / pace).astype(int))[1]
    border = border[distinct(border / pace * _BORDER_MERGING, 1)]
    inner = shapely.get_coordinates(shapely.point_on_surface(shapely.get_parts(room)))
    points = np.concatenate([raster.centres(np.arange(raster.count)), scattered, border, inner])
    points = points[site.may_stop(points)]
    return points[np.lexsort((points[:, 0], points[:, 1] // (_ROWS_PER_STRIP * step)))]


def around(
    site: SurveySite, stops: Points, radius: float, each: int, rng: np.random.Generator
) -> Points:
    """Random points near the stops."""
    points = (stops[:, None] + rng.normal(0, radius, (len(stops), each, 2))).reshape(-1, 2)
    return points[site.may_stop(points)]


def across_breaks(site: SurveySite, groups: list[Points], rng: np.random.Generator) -> Points:
    """Close candidates along the walk from each smaller group of stops to the nearest other."""
    found = []
    for ours in sorted(groups, key=len)[:-1][:_MOST_BREAKS]:
        theirs = np.concatenate([group for group in groups if group is not ours])
        apart, nearest = cKDTree(theirs).query(ours)
        way = site.travel.way(ours[apart.argmin()], theirs[nearest[apart.argmin()]])
        walk = shapely.LineString(way.points)
        steps = np.linspace(0, walk.length, _MARKS_PER_BREAK)
        found.append(shapely.line_interpolate_point(walk, steps))
    marks = shapely.get_coordinates(np.concatenate(found))
    drawn = [around(site, marks, radius, _POINTS_PER_MARK, rng) for radius in _MARK_RADII_M]
    return np.concatenate(drawn)


def seeing_walls(site: SurveySite, mesh: Mesh, unseen: Walls, rng: np.random.Generator) -> Points:
    """For some points of these stretches, a place that sees it, if there is one."""
    unseen = unseen[unseen.lengths > 2 * _PROBE_LENGTH_M]
    unseen = unseen.divided(np.ceil(unseen.lengths / _PROBE_SPACING_M).astype(int))
    unseen = unseen[np.sort(rng.permutation(len(unseen))[:_MOST_PROBES])]
    width = _PROBE_LENGTH_M / unseen.lengths
    low = rng.random(len(unseen)) * (1 - width)
    probes = unseen.stretches(low, low + width)
    regions = wall_regions(mesh, probes, site.limits, site.room, site.monitor)
    if site.limits.head_on_range:
        normals = turned_left(unit(probes.b - probes.a))
        discs = _dense_enough(site, (probes.a + probes.b) / 2, normals)
        regions = np.array([areal(each) for each in shapely.intersection(regions, discs)], object)
    return _inner_points(site, regions)


def _dense_enough(site: SurveySite, points: Points, normals: Points) -> Geometries:
    """From where the point spacing holds at points of walls: a disc that touches each."""
    radius = site.limits.head_on_range / 2
    centres = shapely.points(points + radius * normals)
    return np.asarray(shapely.buffer(centres, radius - OUTPUT, quad_segs=_RIM_POINTS // 4))


def sight_of(site: SurveySite, point: Points, normal: Points, min_range: float) -> Geometry:
    """From where one point is seen. If it is on a wall, that has this normal; else it is zero."""
    limits = site.limits
    spot = shapely.points(point)
    region = visibility_polygon(site.mesh, point, site.monitor).buffer(-OUTPUT, join_style="mitre")
    radius = limits.max_range or 2 * site.mesh.diameter
    widest = math.radians(limits.max_incidence) - 1e-6 if normal.any() else math.pi
    angles = math.atan2(normal[1], normal[0]) + np.linspace(-widest, widest, _RIM_POINTS)
    rim = point + (radius - OUTPUT) * np.c_[np.cos(angles), np.sin(angles)]
    zone = shapely.multipoints(np.r_[rim, point[None]]).convex_hull
    if limits.head_on_range and normal.any():
        zone = zone.intersection(_dense_enough(site, point[None], normal[None])[0])
    return areal(
        areal(region.intersection(zone)).difference(spot.buffer(_BLIND_ZONE_MARGIN * min_range))
    )


def inside(site: SurveySite, regions: Sequence[Geometry]) -> Points:
    """For each region, a place in it where one may stop, if there is one."""
    return _inner_points(site, [areal(region.intersection(site.room)) for region in regions])


def _inner_points(site: SurveySite, regions: Sequence[Geometry] | Geometries) -> Points:
    points = shapely.get_coordinates(shapely.point_on_surface(np.array(regions, dtype=object)))
    return points[site.may_stop(points)]
