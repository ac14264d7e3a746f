"""Which points of a tour may come next: the order of scans, and an order that the user gave.

Sets of points are integers, with one bit for each point.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph


@dataclass(frozen=True)
class Precedence:
    """A point must be linked to an earlier one, unless it is the first of its group.

    A point with no links is a group of its own, and so may come anywhere.
    """

    #: For each point: those that it is linked to, its group, and those that must come before it.
    links: list[int]
    groups: list[int]
    predecessors: list[int]
    #: The points that count as visited before the tour begins.
    done: int

    @classmethod
    def of(cls, count: int, links: Iterable[tuple[int, int]] = (), done: int = 0) -> Precedence:
        """For a tour through ``count`` points. The ``done`` points are numbered after those."""
        total = count + done
        pairs = np.array(list(links), int).reshape(-1, 2)
        linked = [0] * total
        for one, other in pairs.tolist():
            linked[one] |= 1 << other
            linked[other] |= 1 << one
        graph = sparse.csr_matrix((np.ones(len(pairs)), tuple(pairs.T)), (total, total))
        labels = csgraph.connected_components(graph, directed=False)[1].tolist()
        members = [0] * total
        for point, label in enumerate(labels):
            members[label] |= 1 << point
        groups = [members[label] for label in labels]
        return cls(linked, groups, [0] * total, (1 << total) - (1 << count))

    def with_sequence(self, sequence: Sequence[int]) -> Precedence:
        """These points must also come in this order, with any others between them."""
        predecessors = list(self.predecessors)
        for earlier, later in zip(sequence, sequence[1:]):
            predecessors[later] |= 1 << earlier
        return replace(self, predecessors=predecessors)

    def with_last(self, point: int) -> Precedence:
        """This point must come after all others: it is the end of an open route."""
        predecessors = list(self.predecessors)
        predecessors[point] = (1 << len(predecessors)) - 1 - (1 << point)
        return replace(self, predecessors=predecessors)

    def admits(self, point: int, visited: int) -> bool:
        """Whether a point may follow those that have been visited."""
        if self.predecessors[point] & ~visited:
            return False
        return bool(self.links[point] & visited or not self.groups[point] & visited)

    def holds(self, order: Iterable[int], visited: int = 0) -> bool:
        """Whether the points may follow those that have been visited, in this order."""
        visited |= self.done
        for point in order:
            if not self.admits(point, visited):
                return False
            visited |= 1 << point
        return True

    def breaches(self, order: Iterable[int]) -> int:
        """How many points come too early."""
        visited = self.done
        count = 0
        for point in order:
            count += not self.admits(point, visited)
            visited |= 1 << point
        return count

    def mended(self, order: Iterable[int], visited: int = 0) -> list[int]:
        """The order, but a point that comes too early waits until it may follow.

        Points that can never follow are left at the end. Without a sequence there are none.
        """
        visited |= self.done
        found: list[int] = []
        waiting: list[int] = []
        for point in order:
            waiting.append(point)
            ready = point if self.admits(point, visited) else None
            while ready is not None:
                waiting.remove(ready)
                found.append(ready)
                visited |= 1 << ready
                ready = next((other for other in waiting if self.admits(other, visited)), None)
        return found + waiting
