"""The stages of the published method as tables: one function each, from a scene to rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from ..base.arrays import Points
from ..base.rows import Fields, Row
from ..geometry.outlines import visibility_polygon
from ..geometry.vectors import norm, segments
from .sampling.cells import build_cells
from .sampling.domains import Domains
from .sampling.graph import travel_graph
from .scene import Scene


@dataclass(frozen=True)
class Table:
    """A layer's fields after ``plan_id``, its geometry type and its style."""

    fields: Fields
    shape: str
    style: str


VIEWS = Table({"point_id": int, "n_walls": int, "area_m2": float}, "MultiPolygon", "areas")
REGIONS = Table({"wall_id": int, "area_m2": float, "reason": str}, "MultiPolygon", "areas")
WINDOWS = Table({"window_id": int, "length_m": float}, "LineString", "lines")
CELLS = Table({"cell_id": int, "n_walls": int, "walls": str, "area_m2": float}, "Polygon", "cells")
CELL_EDGES = Table({"edge_id": int, "length_m": float}, "LineString", "lines")
SAMPLES = Table({"point_id": int, "n_walls": int}, "Point", "samples")
DOMAINS = Table({"edge_id": int, "area_m2": float}, "MultiPolygon", "areas")
GRAPH = Table({"from_id": int, "to_id": int, "length_m": float}, "LineString", "lines")

#: The rows of each of a stage's tables.
Stage = list[Iterable[Row]]


def _numbered(geometries: Iterable[Geometry], *columns: Iterable[Any]) -> Iterator[Row]:
    for number, (geometry, *values) in enumerate(zip(geometries, *columns), 1):
        yield geometry, [number, *values]


def _lines(p: Points, q: Points) -> Iterator[Row]:
    return _numbered(segments(p, q), norm(q - p))


def views(scene: Scene, points: Points) -> Stage:
    """:data:`VIEWS`."""
    points = scene.mesh.drawn_in(points)[0]
    shapes = [visibility_polygon(scene.mesh, point, scene.monitor) for point in points]
    counts = np.diff(scene.sight.matrix(points).indptr)
    return [_numbered(shapes, counts, (shape.area for shape in shapes))]


def regions(scene: Scene, _points: Points) -> Stage:
    """:data:`REGIONS`, with walls numbered as in a plan."""
    shapes = np.r_[scene.regions.shapes, [None] * len(scene.unseen)]
    areas = np.r_[scene.regions.areas, np.zeros(len(scene.unseen))]
    reasons = np.array([None] * len(scene.walls) + scene.reasons, dtype=object)
    order = scene.all_walls()[1]
    return [_numbered(shapes[order], areas[order], reasons[order])]


def cells(scene: Scene, _points: Points) -> Stage:
    """:data:`WINDOWS`, :data:`CELLS` and :data:`CELL_EDGES`."""
    found = build_cells(scene)
    matrix = scene.sight.matrix(found.inner_points)
    seen = np.split(matrix.indices + 1, matrix.indptr[1:-1])
    lists = (",".join(map(str, sorted(walls.tolist()))) for walls in seen)
    rows = _numbered(found.shapes, map(len, seen), lists, shapely.area(found.shapes))
    return [_lines(*found.windows), rows, _lines(*found.edges)]


def samples(scene: Scene, alpha: float) -> Stage:
    """:data:`SAMPLES` and :data:`DOMAINS`."""
    domains = Domains(scene, alpha)
    points = domains.samples()
    counts = np.diff(scene.sight.matrix(points).indptr)
    shapes = ((shape, [number, shape.area]) for number, shape in enumerate(domains.shapes(), 1))
    return [_numbered(shapely.points(points), counts), shapes]


def graph(scene: Scene, points: Points) -> Stage:
    """:data:`GRAPH`."""
    if not len(points):
        return [[]]
    nodes, edges = travel_graph(scene.router, scene.mesh.drawn_in(points)[0])
    p, q = nodes[edges[:, 0]], nodes[edges[:, 1]]
    rows = zip(segments(p, q), (edges + 1).tolist(), norm(q - p))
    return [((line, [*ends, length]) for line, ends, length in rows)]
