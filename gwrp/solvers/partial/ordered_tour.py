"""A patch's tour in walking order, which knows the stops that are linked to no earlier one."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...base.arrays import Floats, Indices, Mask
from ...routing.cycle import beside, legs_of
from .patch import PatchTour
from .problem import RowOf

#: In place of a position: no stop is taken out.
_NONE = -1


class OrderedTour(PatchTour):
    """A stop is *loose* if it is linked to no earlier one. The first of each group always is.

    Changes are measured in metres, with ``penalty`` metres for each loose stop. A *gap* is a place
    where a stop may be put in, numbered as the position that it would get.
    """

    def __init__(
        self,
        walks: RowOf,
        links: RowOf,
        order: list[int],
        locked: set[int],
        termini: set[int],
        tied: Mask,
    ) -> None:
        """The legs from ``locked`` nodes stay as they are. A ``tied`` node is never loose: it is
        linked to a stop that is done, or to an earlier one that stays where it is."""
        super().__init__(walks, order, set())
        self._locked_from = locked
        self._has_start = bool(termini)
        self._tied = tied
        self._linked = lru_cache(None)(lambda node: (links(node) > 0) & (node not in termini))
        self.penalty = 0.0

    def _legs(self) -> list[tuple[int, int]]:
        return [pair for pair in legs_of(self.order) if pair[0] not in self._locked_from]

    def _gaps(self) -> Indices:
        is_open = [node not in self._locked_from for node in self.order]
        return np.flatnonzero([is_open[-1] and not self._has_start, *is_open])

    def _links_to(self, nodes: Indices) -> Mask:
        """A row for each position."""
        return np.array([self._linked(node).take(nodes) for node in self.order])

    def _loose_without(self, among: Mask, removed: Indices) -> Mask:
        """For each position that might be removed, which of the others would be loose."""
        earlier = np.triu(among, 1)
        lost = earlier[removed] & (removed != _NONE)[:, None]
        loose = (earlier.sum(axis=0) == lost) & ~self._tied[self.order]
        return np.asarray(loose & (np.arange(len(self.order)) != removed[:, None]))

    def loose(self) -> list[int]:
        """The stops that are."""
        if not self.order:
            return []
        order = np.array(self.order)
        is_loose = self._loose_without(self._links_to(order), np.array([_NONE]))[0]
        return list(order[is_loose].tolist())

    def menders(self, stop: int) -> Indices:
        """The nodes that are linked both to a loose stop and to one before it."""
        earlier = [self._linked(node) for node in self.order[: self.order.index(stop)]]
        return np.flatnonzero(self._linked(stop) & np.any([self._tied, *earlier], axis=0))

    def _loose_changes(
        self, rows: Indices, removed: Indices, gaps: Indices
    ) -> tuple[Floats, Floats]:
        """The change in loose stops by removal; and by removal, gap and row that is put in."""
        count = len(self.order)
        links = self._links_to(np.concatenate([rows, self.order]))
        to_rows = links[:, : len(rows)]
        loose = self._loose_without(links[:, len(rows) :], removed)
        # A row's earliest link may be to the stop that is removed, so the second counts too.
        positions = np.where(to_rows, np.arange(count)[:, None], count)
        earliest = positions.min(axis=0)
        second = np.where(positions > earliest, positions, count).min(axis=0)
        first_link = np.where(earliest == removed[:, None], second, earliest)
        is_loose = (first_link[:, None] >= gaps[:, None]) & ~self._tied[rows]
        ever = np.flatnonzero(loose.any(axis=0))
        behind = loose[:, None, ever] & (ever >= gaps[:, None])
        mended = behind.astype(np.float32) @ to_rows[ever].astype(np.float32)
        counts = loose.sum(axis=1)
        return counts - counts[-1], is_loose - mended

    def _changes(self, rows: Indices, stops: list[int]) -> tuple[Floats, Floats]:
        """The change by taking out each stop, and lastly none; and after that, by gap and row."""
        count = len(self.order)
        gaps = self._gaps()
        removed = np.array([*map(self.order.index, stops), _NONE])
        table = self._table(rows).astype(np.float32)
        to_rows = table[:, : len(rows)]
        among = table[:, len(rows) :]
        before, after = beside(removed, count)
        left_out = among[before, after] - among[before, removed] - among[removed, after]
        left_out[-1] = 0
        tails = np.where(
            (gaps - 1) % count == removed[:, None], before[:, None], (gaps - 1) % count
        )
        heads = np.where(gaps % count == removed[:, None], after[:, None], gaps % count)
        added = to_rows[tails] + to_rows[heads] - among[tails, heads][..., None]
        if count == 1:
            added[:-1] = 0
        by_removal, by_insertion = self._loose_changes(rows, removed, gaps)
        return left_out + self.penalty * by_removal, added + self.penalty * by_insertion

    def insert(self, node: int) -> None:
        """In the gap where it adds least."""
        gap = self._gaps()[self._changes(np.array([node]), [])[1].argmin()] if self.order else 0
        self.order.insert(gap, node)

    def changes(self, rows: Indices, stops: list[int]) -> tuple[Floats, Floats]:
        if not self.order:
            return super().changes(rows, stops)
        left_out, added = self._changes(rows, stops)
        return (added.min(axis=1) + left_out[:, None]).T, left_out[:-1]

    def reorder(self, rng: np.random.Generator) -> None:
        """Left to the whole tour: a patch cannot tell if a stretch outside it may be turned."""
