import numpy as np
from hypothesis import given
from shapes import PILLAR, seeds

import gwrp
from gwrp.walls.published.group_steiner import embed


@given(seeds)
def test_a_random_tree_never_shortens_a_distance(seed):
    from scipy.sparse.csgraph import dijkstra

    rng = np.random.default_rng(seed)
    points = rng.integers(0, 6, (20, 2))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    tree = embed(distance, rng)
    assert tree.nnz == tree.shape[0] - 1
    assert (dijkstra(tree, directed=False)[:20, :20] >= distance - 1e-9).all()


def test_method_2_is_seeded():
    routes = [
        gwrp.plan_route(PILLAR, (1, 1), method=2, seed=seed).route for seed in (0, 0, 1, 2, 3)
    ]
    assert routes[0] == routes[1]
    assert len(set(routes)) > 1
