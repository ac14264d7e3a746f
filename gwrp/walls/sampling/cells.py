"""Critical extended windows, and the cells that they cut the floor into."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...base.arrays import Geometries, Points
from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import in_background
from ...geometry.tolerances import BORDER, DECIMALS, SNAP
from ...geometry.vectors import cross, distinct, dot, edges_of, norm, segments, unit
from ..regions import crossings
from ..scene import Scene

#: Most cells that are built for one floor.
MAX_CELLS = 200_000
#: Corners whose windows are drawn to estimate the rest.
_SAMPLED_CORNERS = 120
_SAMPLED_WINDOWS = 600
_RAYS_AT_ONCE = 500
#: Points that agree to so many decimals are one.
POINT_DECIMALS = 6


class TooMany(InputError):
    """The published construction would be too large on this floor."""


def extended_windows(scene: Scene, viewers: Points | None = None) -> tuple[Points, Points]:
    """Each window from the corner where it begins to its last meeting with the boundary."""
    mesh = scene.mesh
    router = scene.router
    viewers = mesh.xy if viewers is None else viewers
    viewer, hub, length = router.links(viewers)
    viewer = viewer[length > SNAP]
    hub = hub[length > SNAP]
    begin = router.hubs[hub]
    heading = unit(begin - viewers[viewer])
    walls = np.stack([router.out[hub], router.back[hub]])
    aside = cross(heading, walls)
    flat = BORDER / np.maximum(norm(begin - viewers[viewer]), 1)
    grazes = (aside >= -flat).all(axis=0) | (aside <= flat).all(axis=0)
    along_a_wall = ((np.abs(aside) <= flat) & (dot(heading, walls) > 0)).any(axis=0)
    begin = begin[grazes & ~along_a_wall]
    heading = heading[grazes & ~along_a_wall]
    reach = np.zeros(len(begin))
    for rows in np.array_split(np.arange(len(begin)), len(begin) // _RAYS_AT_ONCE + 1):
        scene.monitor.check()
        far = begin[rows] + heading[rows] * 2 * mesh.diameter
        ray, _, hit = crossings(begin[rows], far, mesh.xy, mesh.ends)
        np.maximum.at(reach, rows[ray], norm(hit - begin[rows[ray]]))
    # Windows that end together on one line overlap, and the longest holds the others.
    end = begin + heading * reach[:, None]
    order = np.argsort(-reach, kind="stable")
    keep = np.sort(order[distinct((end + heading * np.pi)[order], POINT_DECIMALS)])
    return begin[keep], end[keep]


def estimate_size(scene: Scene) -> tuple[float, float]:
    """Roughly how many cell vertices there are, and how long all cell edges are together."""
    mesh = scene.mesh
    viewers = mesh.xy[:: len(mesh.xy) // _SAMPLED_CORNERS + 1]
    p, q = extended_windows(scene, viewers)
    if not len(p):
        return len(mesh.xy), mesh.polygon.length
    step = len(p) // _SAMPLED_WINDOWS + 1
    scale = len(mesh.xy) / len(viewers) * len(p) / len(p[::step])
    p, q = p[::step], q[::step]
    i, j, points = crossings(p, q, p, q)
    meetings = np.count_nonzero(mesh.holds(points[(i < j) & (p[i] != p[j]).any(axis=1)]))
    probes = p + (q - p) * np.random.default_rng(0).random((len(p), 1))
    length = norm(q - p)[mesh.holds(probes)].sum()
    return len(mesh.xy) + scale * len(p) + scale**2 * meetings, mesh.polygon.length + scale * length


@dataclass(frozen=True)
class VisibilityCells:
    """The arrangement of a floor's windows."""

    windows: tuple[Points, Points]
    shapes: Geometries

    @cached_property
    def inner_points(self) -> Points:
        """A point well inside each cell."""
        return np.asarray(shapely.get_coordinates(shapely.point_on_surface(self.shapes)))

    @cached_property
    def edges(self) -> tuple[Points, Points]:
        """Each cell edge once, those on walls included."""
        _, p, q = edges_of(shapely.get_rings(self.shapes))
        keep = distinct((p + q) / 2, POINT_DECIMALS)
        keep = keep[norm(q - p)[keep] > SNAP]
        return p[keep], q[keep]

    @cached_property
    def vertices(self) -> Points:
        """Each cell vertex once."""
        points = np.concatenate(self.edges)
        return points[distinct(points, POINT_DECIMALS)]


def build_cells(scene: Scene) -> VisibilityCells:
    """Cut the floor along its extended windows."""
    estimate = estimate_size(scene)[0]
    if estimate > MAX_CELLS:
        raise TooMany(
            tr(
                "The floor would have about {count:,.0f} cells; the limit is {limit:,}. Simplify "
                "it or study one room at a time. 'Plan inspection route' needs no cells.",
                count=float(f"{estimate:.2g}"),
                limit=MAX_CELLS,
            )
        )
    p, q = windows = extended_windows(scene)
    # Each overshoots by a hair, so that rounding cannot leave it short of the wall.
    lines = [scene.floor.boundary, *segments(p, q + unit(q - p) * SNAP)]

    def faces() -> Geometries:
        noded = shapely.union_all(lines, grid_size=10.0**-DECIMALS)
        return np.asarray(shapely.get_parts(shapely.polygonize([noded])))

    shapes = in_background(faces, scene.monitor)
    shapes = shapes[shapely.area(shapes) > BORDER * shapely.length(shapes)]
    inner = shapely.get_coordinates(shapely.point_on_surface(shapes))
    return VisibilityCells(windows, shapes[scene.mesh.holds(inner)])
