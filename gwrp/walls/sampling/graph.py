"""The visibility graph that carries every shortest path between candidates."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...base.arrays import Indices, Points
from ...base.messages import tr
from ...geometry.paths import Router
from ...geometry.tolerances import SNAP
from .cells import TooMany

#: Most edges that are written for one floor.
MAX_EDGES = 1_000_000
#: The edges are estimated from about so many points.
_SAMPLED_POINTS = 400


def _direct(router: Router, points: Points) -> Indices:
    keys = [np.zeros(0, np.int64)]
    for i, j in router.mutual_sight(points):
        keys.append(
            np.unique(
                np.minimum(i, j)[i != j].astype(np.int64) * len(points) + np.maximum(i, j)[i != j]
            )
        )
    return np.stack(np.divmod(np.unique(np.concatenate(keys)), len(points)), axis=1)


def travel_graph(router: Router, points: Points) -> tuple[Points, Indices]:
    """Nodes (the points, then the hubs), and edges as pairs of node indices."""
    sample = points[:: len(points) // _SAMPLED_POINTS + 1]
    estimate = len(_direct(router, sample)) * (len(points) / len(sample)) ** 2
    if estimate > MAX_EDGES:
        raise TooMany(
            tr(
                "The graph would have about {count:,.0f} edges; the limit is {limit:,}. Give fewer "
                "points. The solver needs no graph layer.",
                count=float(f"{estimate:.2g}"),
                limit=MAX_EDGES,
            )
        )
    point, hub, length = router.links(points)
    node_of = len(points) + np.arange(len(router.hubs))
    node_of[hub[length <= SNAP]] = point[length <= SNAP]  # A point on a hub is that hub.
    between = sparse.triu(router.graph).tocoo()
    edges = np.concatenate(
        [
            _direct(router, points),
            np.c_[point, node_of[hub]],
            node_of[np.c_[between.row, between.col]],
        ]
    )
    edges = np.unique(np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1), axis=0)
    return np.concatenate([points, router.hubs]), edges
