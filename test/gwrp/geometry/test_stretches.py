import math

import numpy as np
import oracle
from hypothesis import given
from scenes import scene_of
from shapes import random_floor, random_points, seeds

from gwrp.base.settings import Limits
from gwrp.geometry.stretches import edge_offsets, seen_stretches


@given(seeds)
def test_stretches_agree_with_sight_lines_to_points_of_the_walls(seed):
    rng = np.random.default_rng(seed)
    limits = {"max_range": 7, "min_range": 1.5, "max_incidence": 70} if seed % 2 else {}
    scene = scene_of(random_floor(seed))
    mesh = scene.mesh
    points = random_points(scene.floor, 5, rng)
    seen = seen_stretches(mesh, points, Limits(**limits))
    offsets = edge_offsets(mesh)
    area = oracle.grown(scene.floor, 1e-8)
    for edge, share in zip(rng.integers(len(mesh.xy), size=60), rng.random(60)):
        a, b = mesh.xy[edge], mesh.ends[edge]
        at = offsets[edge] + share * math.dist(a, b)
        found = set(seen.point[(seen.low <= at) & (at <= seen.high)])
        truth = [oracle.sees_point(area, p, a + share * (b - a), b - a, **limits) for p in points]
        assert found == set(np.flatnonzero(truth))
