"""Choose the regions whose shortest tour is longest, where distances are between their borders.

    maximise over sets R of regions:  the length of the shortest tour through R

A tour may enter a wide region at one side and leave it at the other for nothing, so more regions
can make it shorter. The method is fictitious play: one side finds short tours, and the other takes
in the regions that its recent tours would have to go out of their way for. Any choice gives a valid
bound.
"""

from __future__ import annotations

import numpy as np

from ...base.arrays import Floats, Indices
from ...base.progress import Monitor
from ...routing.cycle import at_successors, cycle_cost
from ...routing.local_search import shorten

_REMEMBERED_TOURS = 12
#: The share of the regions that the first round exchanges, and how far that has fallen at last.
_FIRST_EXCHANGED_SHARE = 0.15
_EXCHANGE_DECLINE = 0.8
#: For each region that is exchanged, so many that shorten the tours may be dropped.
_DROPS_PER_EXCHANGE = 10
#: The greatest share by which noise raises a region's gain.
_GAIN_NOISE = 0.5
#: A region is taken in if this share of its gain is left.
_LEAST_GAIN_LEFT = 0.5


def _longest_subtour(distance: Floats, monitor: Monitor) -> list[int]:
    """The regions, kept in their order, with the longest closed walk from region 0."""
    total = np.zeros(len(distance))
    before = np.zeros(len(distance), int)
    for j in range(1, len(distance)):
        monitor.check()
        options = total[:j] + distance[j, :j]
        before[j] = options.argmax()
        total[j] = options[before[j]]
    chosen = [int((total + distance[0]).argmax())]
    while chosen[-1]:
        chosen.append(int(before[chosen[-1]]))
    return chosen[::-1]


class _FictitiousPlay:
    """``tours`` has a row for each, through the same regions, from region 0."""

    def __init__(self, distance: Floats, seed: int, monitor: Monitor) -> None:
        self._distance = distance
        self._monitor = monitor
        self._rng = np.random.default_rng(seed)
        self.tours = np.array([_longest_subtour(distance, monitor)])

    def _legs(self) -> tuple[Indices, Floats]:
        after = at_successors(self.tours.T).T
        return after, self._distance[self.tours, after]

    def add_tour(self) -> float:
        """Shorten the latest, and return its length."""
        last = self.tours[-1]
        table = self._distance[np.ix_(last, last)].astype(float)
        order = shorten(table, list(range(len(last))), len(last), self._rng, self._monitor)
        self.tours = np.r_[self.tours[1 - _REMEMBERED_TOURS :], [last[order]]]
        return cycle_cost(table, order)

    def _drop(self, region: int) -> None:
        self.tours = self.tours[self.tours != region].reshape(len(self.tours), -1)

    def drop_shortcuts(self, most: int) -> None:
        """Drop the regions that shorten the tours."""
        for _ in range(most):
            self._monitor.check()
            after, legs = self._legs()
            detours = legs[:, :-1] + legs[:, 1:] - self._distance[self.tours[:, :-1], after[:, 1:]]
            totals = np.bincount(self.tours[:, 1:].ravel(), detours.ravel(), 1)
            if totals.min() > -1e-6:
                return
            self._drop(int(totals.argmin()))

    def exchange(self, count: int) -> None:
        """Drop a few regions at random, and take in up to twice so many."""
        for region in self._rng.permutation(self.tours[-1, 1:])[
            : (count + self._rng.integers(2)) // 2
        ]:
            self._drop(region)
        distance = self._distance
        gains = np.zeros(len(self._distance))
        for tour, after, legs in zip(self.tours, *self._legs()):
            self._monitor.check()
            gains += (distance[tour] + distance[after] - legs[:, None]).min(axis=0)
        gains[self.tours[-1]] = 0
        noisy_gains = gains * (1 + _GAIN_NOISE * self._rng.random(len(gains)))
        most = self.tours.shape[1] + 2 * count
        for region in np.argsort(-noisy_gains, kind="stable")[: np.count_nonzero(gains > 1e-6)]:
            self._monitor.check()
            after, legs = self._legs()
            added = distance[region][self.tours] + distance[region][after] - legs
            # Those that were taken in before it may have brought the tours near.
            if added.min(axis=1).sum() >= _LEAST_GAIN_LEFT * noisy_gains[region]:
                places = added.argmin(axis=1) + 1 + np.arange(0, self.tours.size, legs.shape[1])
                self.tours = np.insert(self.tours.ravel(), places, region).reshape(len(legs), -1)
            if self.tours.shape[1] >= most:
                return


def hardest_regions(distance: Floats, rounds: int, monitor: Monitor) -> Indices:
    """Region 0 and some others. The regions come in the order of a good route through them all."""
    game = _FictitiousPlay(distance, rounds, monitor)
    best = (-1.0, np.zeros(1, int))
    for turn in range(rounds):
        length = game.add_tour()
        if length > best[0]:
            best = length, game.tours[-1]
        share = _FIRST_EXCHANGED_SHARE * (1 - _EXCHANGE_DECLINE * turn / rounds)
        count = max(1, int(share * game.tours.shape[1]))
        game.drop_shortcuts(_DROPS_PER_EXCHANGE * count)
        game.exchange(count)
    return best[1]
