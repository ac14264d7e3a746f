"""Floors with answers known on paper, and random ones."""

import json

import numpy as np
import shapely
from hypothesis import strategies as st
from shapely import Polygon, affinity, box

ROOM = box(0, 0, 8, 5)
L = Polygon([(0, 0), (10, 0), (10, 4), (4, 4), (4, 10), (0, 10)])
PILLAR = box(0, 0, 10, 8).difference(box(4, 3, 6, 5))
#: Two holes that touch at (5, 5).
PINCH = Polygon(box(0, 0, 10, 10).exterior, [box(2, 2, 5, 5).exterior, box(5, 5, 8, 8).exterior])
#: Two rooms joined by a door 0.6 m wide.
NARROW_DOOR = shapely.union_all([box(0, 0, 6, 4), box(6, 1.7, 6.2, 2.3), box(6.2, 0, 10, 4)])


def comb(teeth, depth=6):
    """A corridor 2 m wide with side passages 1 m wide, every 4 m."""
    passages = [box(4 * i, 2, 4 * i + 1, 2 + depth) for i in range(teeth)]
    return shapely.union_all([box(0, 0, 4 * teeth - 3, 2), *passages]).simplify(0)


def _largest(geometry):
    return max(shapely.get_parts(geometry), key=lambda part: part.area)


def tiled(rng, size=5):
    """Rectilinear, with collinear vertices, holes, and rings that touch at corners."""
    x, y = np.cumsum(rng.integers(1, 4, (2, size + 1)), axis=1)
    cells = [box(x[i], y[j], x[i + 1], y[j + 1]) for i in range(size) for j in range(size)]
    floor = _largest(shapely.union_all([cells[0], *(c for c in cells if rng.random() < 0.72)]))
    return floor if rng.random() < 0.3 else floor.simplify(0)


def jagged(rng, corners=12, holes=3):
    """A star-shaped outline less some triangles, in general position."""
    angle = (np.arange(corners) + rng.random(corners)) * 2 * np.pi / corners
    floor = Polygon(rng.uniform(4, 12, (corners, 1)) * np.c_[np.cos(angle), np.sin(angle)])
    for _ in range(holes):
        floor = floor.difference(Polygon(rng.uniform(-6, 6, 2) + rng.uniform(-2, 2, (3, 2))))
    return _largest(floor)


def lattice(rng):
    """Whole coordinates and diagonals: corners in line, and holes that touch walls."""
    floor = box(0, 0, 12, 12)
    for _ in range(5):
        hole = shapely.MultiPoint(rng.integers(0, 9, 2) + 2 * rng.integers(0, 3, (3, 2)))
        floor = _largest(floor.difference(hole.convex_hull)) if hole.convex_hull.area else floor
    return floor


def rooms(rng):
    """Two to four rooms on a decimetre grid, with doors of any width and perhaps a pillar."""
    thick = rng.choice([0.1, 0.3])
    (w, h) = rng.integers(15, 50, 2) / 10
    spaces = [box(0, 0, w, h)]
    for side in rng.permutation(4)[: rng.integers(1, 4)]:
        length = (w, h)[side % 2]
        depth = rng.integers(5, 40) / 10
        door = rng.choice([0.12, 0.6, 0.7, 0.8, 1.2])
        at = rng.integers(0, round(10 * (length - door)) + 1) / 10
        wing = box(0, -thick - depth, length - rng.choice([0, 0, 0.2]), -thick)
        wing = wing.union(box(at, -thick - 0.1, at + door, 0.1))
        if side >= 2:
            wing = shapely.transform(wing, lambda xy, far=(h, w)[side % 2]: xy * (1, -1) + (0, far))
        spaces.append(shapely.transform(wing, lambda xy: xy[:, ::-1]) if side % 2 else wing)
    floor = shapely.union_all([shapely.set_precision(space, 0.01) for space in spaces])
    floor = shapely.set_precision(floor, 0).simplify(0)
    if rng.random() < 0.25:
        x, y = rng.integers(1, 10, 2) / 10
        floor = floor.difference(box(x, y, x + 0.4, y + 0.4))
    return _largest(floor)


def pixels(rng):
    """The outline of a blob of grid cells, as traced from a robot's map."""
    steps = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])[rng.integers(4, size=rng.integers(4, 16))]
    cells = [box(x, y, x + 2, y + 2) for x, y in np.cumsum(steps, axis=0)]
    cells += [box(x, y, x + 1, y + 1) for x, y in rng.integers(-2, 4, (4, 2))]
    floor = _largest(shapely.union_all(cells)).simplify(0)
    size = rng.choice([0.5, 1])
    return affinity.scale(floor, size, size, origin=(0, 0))


def spiky(rng):
    """A small outline with thin spikes of floor, or of wall, in millimetres."""
    floor = jagged(rng, corners=rng.integers(4, 8), holes=0).buffer(0)
    floor = affinity.scale(floor, 0.4, 0.4)
    for _ in range(rng.integers(1, 4)):
        base = np.array(floor.exterior.interpolate(rng.random(), normalized=True).coords[0])
        spike = base + rng.normal(size=(3, 2)) * np.c_[[0.05, 0.15, 2.5]]
        change = floor.union if rng.random() < 0.5 else floor.difference
        floor = _largest(change(Polygon(spike)))
    return _largest(shapely.set_precision(shapely.set_precision(floor, 0.001), 0))


def random_floor(seed):
    """One of the kinds above, perhaps turned, perhaps with coordinates in the millions."""
    rng = np.random.default_rng(seed)
    floor = (tiled, jagged, lattice)[seed % 3](rng)
    if rng.random() < 0.5 and seed % 3 != 2:
        floor = affinity.rotate(floor, rng.uniform(0, 90))
    return affinity.translate(floor, 5e5, 6e6) if rng.random() < 0.4 else floor


def random_points(floor, count, rng):
    """Points inside the floor."""
    low, high = np.reshape(floor.bounds, (2, 2))
    points = rng.uniform(low, high, (200 * count, 2))
    return points[shapely.contains_xy(floor, *points.T)][:count]


def random_start(floor, seed):
    """None, a point inside, a vertex, or a point on a wall."""
    rng = np.random.default_rng(seed)
    ring = shapely.get_rings(floor)[-1]
    on_wall = ring.interpolate(rng.random(), normalized=True).coords[0]
    return (None, tuple(random_points(floor, 1, rng)[0]), ring.coords[1], on_wall)[rng.integers(4)]


def real_plan(shared, name):
    """The floor and the start of one of the real plans."""
    feature = json.loads((shared / "plans" / f"{name}.geojson").read_text())["features"][0]
    start = feature["properties"]["start_x"], feature["properties"]["start_y"]
    return shapely.geometry.shape(feature["geometry"]), start


seeds = st.integers(0, 10**6)
