"""Method 2: reduce to a group Steiner tree, embed in a random tree, and round the tree's LP.

Each candidate gets a leaf on an edge that costs one view, and a wall's group is the leaves that
see it. With x on the tree's edges and a flow f for each group::

    minimise  sum(cost * x)
    f(edge) <= x(edge),  f(edge) <= the sum of f on the edges below it,  the root sends out 1
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from .backend import Backend, Program
from .instance import Instance

#: Trees drawn; the cheapest plan is kept.
_TREES = 4


def embed(distance: Floats, rng: np.random.Generator) -> sparse.csr_matrix:
    """A random tree whose distances are at least the given ones (Fakcharoenphol, Rao, Talwar).

    The points are its first nodes. At each level a point joins the first centre, in a random
    order, that is within the level's radius, and the radius halves from level to level.
    """
    n = len(distance)
    by_centre = distance[:, rng.permutation(n)]
    radius = max(distance.max(), 1e-6) * 2 ** rng.random()
    edges: list[tuple[int, int, float]] = []
    clusters = [(np.arange(n), n, 0.0)]
    count = n + 1
    while clusters:
        centre = (by_centre <= radius / 2).argmax(axis=1) if radius > 1e-6 else np.arange(n)
        deeper = []
        for members, parent, length in clusters:
            labels = np.unique(centre[members])
            for label in labels:
                part = members[centre[members] == label]
                if len(part) == 1:
                    edges.append((parent, part[0], length + radius))
                elif len(labels) == 1:  # A cluster that stays whole only lengthens its edge.
                    deeper.append((part, parent, length + radius))
                else:
                    edges.append((parent, count, length + radius))
                    deeper.append((part, count, 0.0))
                    count += 1
        clusters = deeper
        radius = radius / 2
    upper, lower, lengths = zip(*edges)
    return sparse.csr_matrix((lengths, (upper, lower)), shape=(count, count))


@dataclass(frozen=True)
class _Tree:
    """Nodes in depth-first order, each standing for the edge above it. Node 0 is the root."""

    parent: Indices
    cost: Floats
    leaf_of: Indices


def _rooted(instance: Instance, root: int, rng: np.random.Generator) -> _Tree:
    tree = embed(instance.distance, rng)
    n = len(instance)
    tree = (tree + tree.T).tocsr()
    order, above = csgraph.depth_first_order(tree, root, directed=False)
    place = np.argsort(order)
    below = order[1:]
    lengths = np.asarray(tree[below, above[below]]).ravel()
    settings = instance.settings
    return _Tree(
        np.r_[0, place[above[below]], place[:n]],
        np.r_[0, 2 * settings.travel_cost * lengths, np.full(n, settings.view_cost)],
        len(order) + np.arange(n),
    )


def _tree_program(tree: _Tree, sees: Mask) -> Program:
    size = len(tree.parent)
    parent = tree.parent.tolist()
    entries: list[tuple[int, int, float]] = []
    least: list[float] = []
    columns = size
    for seers in sees.T:
        leaves = tree.leaf_of[seers].tolist()
        flow = {leaf: columns + k for k, leaf in enumerate(leaves)}
        children: dict[int, list[int]] = {}
        todo = list(leaves)
        while todo:
            node = todo.pop()
            children.setdefault(parent[node], []).append(flow[node])
            if parent[node] and parent[node] not in flow:
                flow[parent[node]] = columns + len(flow)
                todo.append(parent[node])
        columns += len(flow)
        for node, column in flow.items():
            entries += [(len(least), node, 1.0), (len(least), column, -1.0)]
            least.append(0.0)
        for node, below in children.items():
            entries += [(len(least), column, 1.0) for column in below]
            entries += [(len(least), flow[node], -1.0)] if node else []
            least.append(0.0 if node else 1.0)
    i, j, factor = zip(*entries)
    rows = sparse.csr_matrix((factor, (i, j)), shape=(len(least), columns))
    cost = np.r_[tree.cost, np.zeros(columns - size)]
    return Program(cost, np.ones(columns), rows, np.array(least), np.zeros(len(least), bool))


def _round(tree: _Tree, x: Floats, instance: Instance, rng: np.random.Generator) -> list[int]:
    """Garg, Konjevod and Ravi: an edge's chance is its value over its parent's."""
    x = np.r_[1.0, x[1 : len(tree.parent)]]
    for node in range(1, len(x)):
        x[node] = min(x[node], x[tree.parent[node]])
    chance = x / np.maximum(x[tree.parent], 1e-12)
    chosen: list[int] = []
    while not instance.sees[chosen].any(axis=0).all():
        kept = (rng.random(len(x)) < chance).tolist()
        for node, above in enumerate(tree.parent.tolist()):
            kept[node] = kept[node] and kept[above]
        chosen = instance.useful(chosen + np.flatnonzero(np.array(kept)[tree.leaf_of]).tolist())
    return sorted(chosen, key=lambda node: tree.parent[tree.leaf_of[node]])


def group_steiner(
    instance: Instance, backend: Backend, budget: Budget, monitor: Monitor
) -> list[int]:
    """A closed walk round the rounded tree."""
    rng = np.random.default_rng(int(instance.settings.seed))
    walks = []
    for turn in range(_TREES):
        tree = _rooted(instance, int(rng.choice(instance.roots)), rng)
        answer = backend.solve_linear(_tree_program(tree, instance.sees))
        walks.append([0] * instance.has_start + _round(tree, answer.x, instance, rng))
        monitor.report((turn + 1) / _TREES)
        if budget.overdue:
            break
    return min(walks, key=instance.cost)
