"""A first plan, by the lazy greedy method for set cover.

Again and again it adds the linked stop that sees most of what is still wanted. Groups that are left
apart are joined by a best-first search for a chain of linked stops.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base import work_of
from ...base.arrays import Floats, Indices, Mask
from ...base.budget import Budget
from ...base.progress import Monitor
from .problem import Network, Problem, Selection
from .runs import running_sum

#: Candidates whose gains are brought up to date together.
_REFRESHED_AT_ONCE = 300
#: The best of them is taken if it has this share of the highest gain that is not up to date.
_GOOD_ENOUGH_SHARE = 0.98
#: In looking for one chain of stops.
_MOST_EXPANDED_NODES = 120
#: The reach of a link is so many spacings. A node at one that was tried ranks so many farther off.
_SPACINGS_PER_REACH = 30
_CROWDING_SPACINGS = 3


class Greedy:
    """Adds stops until every demand is met, and then until they are one group if they can be."""

    def __init__(
        self, problem: Problem, stops: list[int], budget: Budget, monitor: Monitor
    ) -> None:
        self._problem = problem
        self._budget = budget
        self._monitor = monitor
        self.stops = list(stops)
        self._counts = problem.sees.take(stops).counts()
        self._free = problem.allowed.copy()
        self._free[stops] = False
        self._reach: dict[tuple[int, float], Indices] = {}

    def _linked_to(self, node: int, share: float = 1.0) -> Indices:
        """Its links within that share of their reach."""
        if (node, share) not in self._reach:
            self._monitor.check()
            found = self._problem.linked_to(node, share * self._problem.link_reach, self._budget)
            self._reach[node, share] = found.astype(np.int32)
        return self._reach[node, share]

    def _linked_to_any(self, stops: Iterable[int], share: float = 1.0) -> Mask:
        linked = np.zeros(len(self._free), bool)
        for stop in stops:
            linked[self._linked_to(stop, share)] = True
        return linked

    def _add(self, node: int) -> None:
        self.stops.append(node)
        self._free[node] = False
        self._counts[self._problem.sees.elements(node)] += 1

    def _wanted(self) -> Floats | None:
        """The running sum of what is unseen of the demands that are not met; None if all are."""
        problem = self._problem
        met = 0
        weights = problem.sizes * (self._counts == 0)
        for demand, total, allowance in zip(problem.demands, self._totals, problem.allowances):
            part = weights[demand.elements]
            is_met = part.sum() <= allowance
            part *= 0 if is_met else 1 / total
            met += is_met
        self._budget.charge(work_of.element_pass(3 * len(weights)))
        return None if met == len(problem.demands) else running_sum(weights)

    def cover(self, most_stops: float = np.inf) -> None:
        """Meet every demand, or end with so many stops."""
        problem = self._problem
        self._totals = problem.unseen(np.zeros(len(problem.sizes), int))
        gains = np.where(self._free, np.inf, 0.0)
        linked = None
        while len(self.stops) < most_stops and (wanted := self._wanted()) is not None:
            self._monitor.check()
            if linked is None:
                gains = np.minimum(gains, problem.sees.differences() @ wanted)
                linked = self._linked_to_any(
                    self.stops if problem.link_reach else [], problem.usual_link_share
                )
            chain = self._best(gains, wanted, linked) if linked.any() else []
            if not chain:
                target = self._best(gains, wanted, self._free)
                if not target:
                    return
                useful = (problem.sees.differences() @ wanted > 1e-10) if linked.any() else None
                chain = target if useful is None else self._chain(linked, useful) or target
            for node in chain:
                self._add(node)
                gains[node] = 0
                if problem.link_reach:
                    linked[self._linked_to(node, problem.usual_link_share)] = True

    def _best(self, gains: Floats, wanted: Floats, among: Mask) -> list[int]:
        """The node that gains most, if any does. Gains only fall, so old ones are bounds."""
        nodes = np.flatnonzero(among & (gains > 1e-10))
        while len(nodes):
            count = min(_REFRESHED_AT_ONCE, len(nodes))
            top = np.sort(nodes[np.argpartition(-gains[nodes], count - 1)[:count]])
            gains[top] = self._problem.sees.take(top).differences() @ wanted
            best = top[gains[top].argmax()]
            nodes = nodes[gains[nodes] > 1e-10]
            if len(nodes) and gains[best] >= _GOOD_ENOUGH_SHARE * gains[nodes].max():
                return [int(best)]
        return []

    def _chain(self, linked: Mask, goal: Mask) -> list[int]:
        """Stops, each linked to the last, that lead from a ``linked`` node to a ``goal``; or none.

        Nodes near a goal are tried first, but not those near one that was tried.
        """
        places = self._problem.places
        goal = goal & self._free
        if not goal.any():
            return []
        goals = cKDTree(places[goal])
        parent = np.full(len(places), -1)
        reached = linked & self._free
        fresh = np.flatnonzero(reached)
        waiting = fresh
        rank = np.zeros(0)
        spacing = self._problem.link_reach / _SPACINGS_PER_REACH
        for _ in range(_MOST_EXPANDED_NODES):
            arrived = fresh[goal[fresh]]
            if len(arrived):
                chain = [int(arrived[len(arrived) // 2])]
                while parent[chain[-1]] >= 0:
                    chain.append(int(parent[chain[-1]]))
                return chain[::-1]
            rank = np.r_[rank, goals.query(places[fresh])[0]]
            if not np.isfinite(rank).any():
                break
            at = rank.argmin()
            node = int(waiting[at])
            rank[at] = np.inf
            apart = np.hypot(*(places[waiting] - places[node]).T)
            rank += _CROWDING_SPACINGS * spacing / (1 + (apart / (2 * spacing)) ** 2)
            fresh = self._linked_to(node)
            fresh = fresh[self._free[fresh] & ~reached[fresh]]
            reached[fresh] = True
            parent[fresh] = node
            waiting = np.r_[waiting, fresh]
        return []

    def join(self) -> list[list[int]]:
        """Add chains of stops between groups, the smallest first. Return the groups that remain."""
        if not self._problem.link_reach:
            return [self.stops]
        network = Network.of(self._problem, self.stops, self._budget, self._monitor)
        unjoinable: set[int] = set()
        while len(groups := network.groups()) > 1:
            waiting = [group for group in groups if not unjoinable.issuperset(group)]
            if not waiting:
                break
            group = min(waiting, key=len)
            others = set(self.stops) - set(group)
            chain = self._chain(self._linked_to_any(group), self._linked_to_any(others))
            for node in chain:
                self._add(node)
                network.add(node, set(self._linked_to(node).tolist()) & set(self.stops))
            if len(network.groups()) >= len(groups):
                unjoinable.update([*group, *chain])
        return groups


def without_spare_stops(problem: Problem, selection: Selection, monitor: Monitor) -> Selection:
    """Without the stops that later ones have made needless, the least missed first."""
    network = Network.of(problem, selection.stops, Budget(0), monitor)
    counts = problem.sees.take(selection.stops).counts()
    unseen = problem.unseen(counts)
    allowances = np.maximum(problem.allowances, unseen)
    firsts = [demand.first for demand in problem.demands]
    groups = len(network.groups())
    losses = problem.sees.take(selection.movable).differences() @ running_sum(
        problem.sizes * (counts == 1)
    )
    for stop in np.array(selection.movable, int)[np.argsort(losses, kind="stable")].tolist():
        monitor.check()
        elements = problem.sees.elements(stop)
        sole = elements[counts[elements] == 1]
        demand = np.searchsorted(firsts, sole, "right") - 1
        after = unseen + np.bincount(demand, problem.sizes[sole], len(firsts))
        if (after <= allowances).all() and len(network.groups([stop])) <= groups:
            unseen = after
            counts[elements] -= 1
            network.remove(stop)
    gone = set(selection.movable) - set(network.neighbours)
    return replace(selection, tour=[node for node in selection.tour if node not in gone])
