"""A few stops set free, with the rest of the plan held still, and what each change would bring.

All arrays here are over the patch's own nodes and elements. A free stop sits in a *slot*.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import sparse

from ...base.arrays import Floats, Indices
from ...routing.cycle import FEWEST_TO_ORDER, beside, legs_of
from ...routing.local_search import LOCKED, shorten
from .problem import Problem, RowOf
from .runs import running_sum

#: Most free stops, and most groups of held ones: each is one bit of a 64-bit word.
SLOTS = 20
_HELD_GROUPS = 43
_REMEMBERED_ROWS = 64
_SLOT_UNITS = np.eye(SLOTS + 1, dtype=np.float32)


class PatchCover:
    """What the free stops see of the elements that no held stop sees."""

    def __init__(self, problem: Problem, nodes: Indices, held_counts: Indices) -> None:
        open_ = (held_counts == 0) & (problem.sizes > 0)
        sees = problem.sees.take(nodes).only(open_)
        touched = sees.counts() > 0
        self.sees = sees.only(touched)
        elements = np.flatnonzero(open_)
        #: The problem's numbers for the elements, their sizes, and where each demand's begin.
        self.elements = elements[touched]
        self.sizes = problem.sizes[self.elements]
        self.marks = np.searchsorted(
            self.elements, [d.first for d in problem.demands] + [len(open_)]
        )
        #: By demand, the unseen size that no node of the patch can change.
        beyond = elements[~touched]
        demand = np.searchsorted([d.last for d in problem.demands], beyond, "right")
        self.beyond = np.bincount(demand, problem.sizes[beyond], len(problem.demands))
        self.counts = np.zeros(len(self.elements), np.int16)
        self._slot_sums = np.zeros(len(self.elements), np.int16)
        self._row = self.sees.row
        self._run_counts = np.diff(self.sees.first)
        self._run_ends = np.stack([self.sees.low, self.sees.high], axis=1).astype(np.intp)
        self._signs = np.tile([-1.0, 1.0], len(self._row))
        self._owners = np.zeros(len(self.elements) + 1, np.int16)
        self._elements_of = lru_cache(_REMEMBERED_ROWS)(self.sees.elements)

    def change(self, slot: int, node: int, by: int) -> None:
        """Put a node in a slot (+1), or take it out (-1)."""
        elements = self._elements_of(node)
        self.counts[elements] += by
        self._slot_sums[elements] += by * slot

    def unseen(self) -> tuple[Indices, Floats]:
        """The unseen elements, and for each demand its whole unseen size."""
        missing = (self.counts == 0).nonzero()[0]
        sums = running_sum(self.sizes[missing])[missing.searchsorted(self.marks)]
        return missing, self.beyond + (sums[1:] - sums[:-1])

    def seers(self, element: int) -> Indices:
        """The nodes that see an element."""
        return self._row[(self.sees.low <= element) & (self.sees.high > element)]

    def sole_elements(self, node: int) -> Indices:
        """What only this stop sees."""
        elements = self._elements_of(node)
        return elements[self.counts[elements] == 1]

    def gains(self, rows: Indices, weights: Floats, slots: int) -> tuple[Floats, Floats, int]:
        """The weight that each row sees of what each slot alone sees, and lastly of what none does;
        the whole of those weights; and the number of runs that this took.

        Who sees an element changes at few places, so running sums by slot are kept only there.
        """
        owner = self._owners
        np.minimum(self.counts, 1, out=owner[:-1])
        owner += slots
        np.copyto(owner[:-1], self._slot_sums, where=self.counts == 1)
        owner[-1] = slots + 2
        changes = np.ones(len(owner), bool)
        np.not_equal(owner[1:], owner[:-1], out=changes[1:])
        begins = changes.nonzero()[0]
        segment = changes.cumsum(dtype=np.int32) - 1
        total = running_sum(weights)
        before = total[begins]
        width = slots + 3
        by_slot = np.zeros((len(begins), width))
        by_slot[np.arange(1, len(begins)), owner[begins[:-1]]] = before[1:] - before[:-1]
        by_slot.cumsum(axis=0, out=by_slot)
        counts = self._run_counts[rows]
        first = np.zeros(len(rows) + 1, np.int32)
        counts.cumsum(out=first[1:])
        runs = np.arange(first[-1]) + (self.sees.first[rows] - first[:-1]).repeat(counts)
        ends = self._run_ends.take(runs, axis=0).ravel()
        signs = self._signs[: len(ends)]
        at = segment.take(ends)
        gains = sparse.csr_matrix((signs, at, 2 * first), shape=(len(rows), len(begins))) @ by_slot
        rest = signs * (total.take(ends) - before.take(at))
        keys = np.arange(0, gains.size, width).repeat(2 * counts) + owner.take(ends)
        gains += np.bincount(keys, rest, gains.size).reshape(gains.shape)
        return gains[:, : slots + 1], by_slot[-1, :slots], len(runs)


class PatchLinks:
    """Links among the free stops and to the groups of held ones, as one word of bits a node."""

    def __init__(self, links: RowOf, count: int, held_groups: list[list[int]]) -> None:
        self.strengths = lru_cache(None)(links)
        self.held_groups = held_groups[:_HELD_GROUPS]
        self._bits = np.zeros(count, np.int64)
        self._held = []
        self._node_in: dict[int, int] = {}
        #: By slot, the bits of what its stop is linked to; and the groups, while they are known.
        self._linked_to: dict[int, int] = {}
        self._groups: list[int] | None = None
        for bit, group in enumerate(self.held_groups, SLOTS):
            self._bits |= np.any([self.strengths(n) > 0 for n in group], axis=0) * np.int64(
                1 << bit
            )
            self._held.append(1 << bit)

    def change(self, slot: int, node: int, by: int) -> None:
        """Put a node in a slot (+1), or take it out (-1)."""
        if by > 0:
            self._node_in[slot] = node
            self._bits[self.strengths(node) > 0] |= 1 << slot
        else:
            del self._node_in[slot]
            self._bits &= ~(1 << slot)
        self._groups = None

    def _joined(self, without: int) -> list[int]:
        groups = self._held
        for slot, links in self._linked_to.items():
            if slot != without:
                joined = 1 << slot
                apart = []
                for group in groups:
                    if group & links:
                        joined |= group
                    else:
                        apart.append(group)
                apart.append(joined)
                groups = apart
        return groups

    def groups(self, without: int = -1) -> list[int]:
        """The groups, as bits, if that slot were empty."""
        if self._groups is None:
            bits = self._bits[list(self._node_in.values())].tolist()
            self._linked_to = dict(zip(self._node_in, bits))
            self._groups = self._joined(-1)
        if without < 0:
            return self._groups
        others = ~(1 << without)
        links = self._linked_to[without] & others
        if links & (links - 1):  # Only a stop with two links can be what joins others.
            return self._joined(without)
        return [group & others for group in self._groups if group & others]

    def groups_after(self, rows: Indices, slots: list[int]) -> tuple[Indices, Indices]:
        """The number of groups if each row took each slot's place; and if the slot were emptied."""
        groups = [self.groups(slot) for slot in slots]
        counts = np.array([len(each) for each in groups])
        masks = np.array([group for each in groups for group in each], np.int64)
        member = _SLOT_UNITS[: len(slots), : len(slots)].repeat(counts, axis=0)
        joined = ((self._bits[rows, None] & masks) != 0).astype(np.float32) @ member
        return counts + 1 - joined, counts

    def bridges(self) -> Indices:
        """The nodes that would join two groups."""
        masks = np.array(self.groups(), np.int64)
        return np.flatnonzero(((self._bits[:, None] & masks) != 0).sum(axis=1) > 1)

    def members(self, group: int) -> list[int]:
        """The nodes of a group that is given as bits."""
        held = [n for bit, nodes in zip(self._held, self.held_groups) if bit & group for n in nodes]
        return held + [node for slot, node in self._node_in.items() if group >> slot & 1]


class PatchTour:
    """The tour's nodes in the patch. A ``locked`` pair stands for a stretch that lies elsewhere."""

    def __init__(self, walks: RowOf, order: list[int], locked: set[tuple[int, int]]) -> None:
        self.walks = lru_cache(None)(walks)
        self.order = order
        self._locked = locked | {(b, a) for a, b in locked}

    def _legs(self) -> list[tuple[int, int]]:
        legs = [pair for pair in legs_of(self.order) if pair not in self._locked]
        # Two ends of one stretch are next to each other twice, and only once by that stretch.
        return legs or legs_of(self.order)[-1:]

    @property
    def length(self) -> float:
        """Of the legs in the patch."""
        return float(sum(self.walks(a)[b] for a, b in self._legs()))

    def insert(self, node: int) -> None:
        """On the leg where it adds least."""
        walks = self.walks
        legs = self._legs()
        added = [walks(a)[node] + walks(b)[node] - walks(a)[b] for a, b in legs]
        self.order.insert(
            self.order.index(legs[added.index(min(added))][0]) + 1 if legs else 0, node
        )

    def detours(self) -> Floats:
        """For every node, the least that it would add."""
        walks = self.walks
        added = [walks(a) + walks(b) - walks(a)[b] for a, b in self._legs()]
        return np.min(added, axis=0) if added else np.zeros(1)

    def _table(self, rows: Indices) -> Floats:
        """From each node of the tour to the rows, and then to the tour."""
        nodes = np.concatenate([rows, self.order])
        return np.array([self.walks(node).take(nodes) for node in self.order])

    def changes(self, rows: Indices, stops: list[int]) -> tuple[Floats, Floats]:
        """The change in length if each row took each stop's place, and lastly if it were added;
        and if each stop were left out."""
        order = self.order
        legs = self._legs()
        if not order:
            return np.zeros((len(rows), 1)), np.zeros(0)
        place = {node: i for i, node in enumerate(order)}
        table = self._table(rows)
        to_rows = table[:, : len(rows)]
        among = table[:, len(rows) :]
        a, b = np.array([(place[a], place[b]) for a, b in legs]).T
        added = to_rows[a] + to_rows[b] - among[a, b][:, None]
        leg = added.argmin(axis=0)
        least = added.min(axis=0)
        at = np.array([place[stop] for stop in stops], int)
        before, after = beside(at, len(order))
        left_out = among[before, after] - among[before, at] - among[at, after]
        in_place = (to_rows[before] + to_rows[after] - among[before, after][:, None]) * (
            len(order) > 1
        )
        elsewhere = (a[leg] != at[:, None]) & (b[leg] != at[:, None])
        swapped = np.where(elsewhere, np.minimum(in_place, least), in_place) + left_out[:, None]
        return np.vstack([swapped, least]).T, left_out

    def reorder(self, rng: np.random.Generator) -> None:
        """Shorten the tour with the stops as they are."""
        order = self.order
        if len(order) >= FEWEST_TO_ORDER:
            table = np.array([self.walks(node)[order] for node in order], float)
            table = (table + table.T) / 2
            for a, b in self._locked:
                table[order.index(a), order.index(b)] = LOCKED
            self.order = [order[i] for i in shorten(table, list(range(len(order))), 0, rng)]
