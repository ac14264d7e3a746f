"""Method 1: round the LP relaxation greedily, and join the viewpoints by a Steiner tree.

The model is that of :mod:`relaxation`. Nodes are taken in the order of their values y, each if it
sees a wall that none before it does. The walk goes round an approximate Steiner tree of them.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import csgraph

from ...base.arrays import Floats
from ...base.errors import DependencyError
from ...base.install import install_hint
from ...base.messages import tr
from ...base.progress import in_background
from ...geometry.paths import Router
from .instance import Instance

#: The Steiner tree may use the shortest paths from each terminal to this many others.
_NEIGHBOURS = 8
#: Values that agree to so many decimals are equal.
_TIE_DECIMALS = 9


def round_and_connect(instance: Instance, y: Floats, router: Router) -> list[int]:
    """The closed walk round the tree, with the shortcuts that skip nodes already visited."""
    try:
        import networkx as nx
    except ImportError as error:
        raise DependencyError(
            tr("Method 1 needs the package NetworkX. {hint}", hint=install_hint("networkx"))
        ) from error
    terminals = [0] * instance.has_start + instance.useful(
        np.argsort(-y.round(_TIE_DECIMALS), kind="stable").tolist()
    )
    if len(terminals) < 2:
        return terminals
    distance = instance.distance[np.ix_(terminals, terminals)]
    joined = csgraph.minimum_spanning_tree(distance + 1).toarray() > 0
    near = np.argsort(distance, axis=1, kind="stable")[:, : _NEIGHBOURS + 1]
    joined[np.arange(len(near))[:, None], near] = True
    places = router.places(instance.points[terminals])
    graph = nx.Graph()
    for i, j in np.argwhere(np.triu(joined | joined.T, 1)).tolist():
        router.monitor.check()
        path = router.path(places[i], places[j])
        nodes = [i, *(len(places) + hub for hub in path.hubs), j]
        lengths = map(math.dist, path.points, path.points[1:])
        graph.add_weighted_edges_from(zip(nodes, nodes[1:], lengths))
    # NetworkX 2 has one algorithm only; 3 has a faster one, and warns unless one is named.
    choice = {} if nx.__version__.startswith("2.") else {"method": "mehlhorn"}
    ends = list(range(len(places)))
    tree = in_background(
        lambda: nx.approximation.steiner_tree(graph, ends, **choice), router.monitor
    )
    visits = nx.dfs_preorder_nodes(nx.Graph(sorted(tree.edges)), 0)
    return [terminals[node] for node in visits if node < len(places)]
