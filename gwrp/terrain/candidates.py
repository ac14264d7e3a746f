"""The cells that are tried as stops."""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..base.arrays import Floats, Indices, Mask
from ..geometry.frame import principal_scales
from ..geometry.vectors import norm
from ..solvers.partial.runs import running_sum
from .sight import Viewsheds, numbered
from .walking import Walking

#: Tries at a side of blocks that gives the number wanted; and the stands drawn for each block.
_BLOCK_FITTINGS = 4
_DRAWN_PER_BLOCK = 6
#: A candidate near a stop is at least so many cells off, and this power favours the nearer ones.
_LEAST_OFFSET_CELLS = 0.7
_NEARNESS_POWER = 1.5


class Stands:
    """The ``cells`` that can be reached and stopped on, and are in range of a target."""

    def __init__(self, walking: Walking, sight: Viewsheds, rng: np.random.Generator) -> None:
        self._site = walking.site
        self._sight = sight
        self._rng = rng
        site = self._site
        self._shape = site.surface.heights.shape
        self._is_stand = site.may_stop & walking.reachable[: site.may_stop.size]
        self._is_stand &= self._in_range_of(site.targets)
        self.cells = np.flatnonzero(self._is_stand)
        #: By cell, whether it may be worth looking for a stand that sees it.
        self.is_untried = self._in_range_of(self.cells)

    def _in_range_of(self, cells: Indices) -> Mask:
        """All that are, and on a skewed grid some more."""
        site = self._site
        is_far = np.ones(self._shape, bool)
        site.monitor.check()
        is_far.flat[cells] = False
        if not len(cells) or not is_far.any():
            return ~is_far.ravel()
        sides = norm(site.surface.axes)
        skew = principal_scales(site.surface.axes / sides[:, None])[1]
        distance = ndimage.distance_transform_edt(is_far, sampling=sides[::-1]).ravel()
        return np.asarray(distance * skew <= (site.settings.max_range or np.inf) + 1e-6)

    def _blocks(self, cells: Indices, count: float) -> Indices:
        """Each one's square block, where about so many blocks hold stands."""
        places = self._site.surface.places(cells)
        side = math.sqrt(len(self.cells) / count)
        for _ in range(_BLOCK_FITTINGS):
            blocks = (places // max(side, 1)).astype(int) @ [1, self._shape[1] + 1]
            side *= math.sqrt(len(np.unique(blocks)) / count)
        return blocks

    def _first_in_blocks(self, cells: Indices, count: float) -> Indices:
        return cells[np.unique(self._blocks(cells, count), return_index=True)[1]]

    def spread(self, count: int) -> Indices:
        """About so many, evenly."""
        if count >= len(self.cells):
            return self.cells
        drawn = self._rng.permutation(self.cells)[: _DRAWN_PER_BLOCK * count]
        return np.sort(self._first_in_blocks(drawn, count))

    def views(self, cells: Indices, samples: tuple[Indices, Floats]) -> Floats:
        """How many targets each sees."""
        return self._sight.shares(cells, numbered(self._shape, samples[0]), running_sum(samples[1]))

    def lookouts(self, cells: Indices, views: Floats, count: int) -> Indices:
        """About so many of those cells: in each block, the one that sees most."""
        return self._first_in_blocks(cells[np.argsort(-views, kind="stable")], count)

    def near(self, places: Floats, radius: float, each: int) -> Indices:
        """Up to so many round each place, most of them close to it; the radius is in cells."""
        size = len(places), each
        turn = 2 * np.pi * self._rng.random(size)
        offsets = np.stack([np.cos(turn), np.sin(turn)], axis=-1)
        shares = self._rng.random(size) ** _NEARNESS_POWER
        offsets *= (_LEAST_OFFSET_CELLS + radius * shares)[..., None]
        cells = np.unique(self._site.surface.cells(places[:, None] + offsets))
        return cells[(cells >= 0) & self._is_stand[cells]]

    def seers(self, targets: Indices) -> Indices:
        """For each target that some stand sees, the one that sees most of these targets.

        A target that is a stand is among them, as it is sure to see itself.
        """
        self.is_untried[targets] = False
        table = self._sight.table(targets, numbered(self._shape, self.cells), reverse=True)
        counts = table.counts()
        rows = map(table.elements, range(len(table)))
        best = np.array([row[counts[row].argmax()] for row in rows if len(row)], int)
        return np.r_[self.cells[best], targets[self._is_stand[targets]]]
