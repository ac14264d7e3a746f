"""What many observers see, nearly exactly, by one sweep outwards for all of them.

Rays run from the eye to every cell of a square round it. Each carries the steepest line of sight
so far, taken wherever it crosses a row or a column. A cell is judged by the two rays beside it,
where the definition has a line of its own.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ..base.arrays import Floats, Indices, Mask
from ..base.progress import Monitor
from ..base.terrain_settings import TerrainSettings
from ..geometry.frame import principal_scales
from ..solvers.partial.runs import Runs
from .surface import Surface

#: Metres by which the ground is lowered, per square metre of distance.
_CURVATURE = 0.87 / (2 * 6_371_000)
_VOID_HEIGHT_M = -1e12
#: The gradient of the horizon before anything is met.
_NO_HORIZON = -1e5
#: For single precision.
_SLACK_M = 2e-4
#: On either side of each axis.
_LEAST_RAYS = 24
#: About so many cells, times observers, are swept together; but at least so many observers.
_CELLS_AT_ONCE = 3_000_000
_LEAST_OBSERVERS_AT_ONCE = 16


def _blends(
    first: Indices, second: Indices, share: Floats, scale: Floats | float, width: int
) -> Floats:
    """The matrix whose rows blend two entries of a vector each, and scale the result."""
    weights = np.stack([1 - share, share], axis=1) * np.reshape(scale, (-1, 1))
    entries = np.stack([first, second], axis=1)
    return sparse.csr_matrix(
        (weights.ravel().astype(np.float32), entries.ravel(), 2 * np.arange(len(first) + 1)),
        shape=(len(first), width),
    )


class Viewsheds:
    """For one surface and one range."""

    def __init__(self, surface: Surface, settings: TerrainSettings, monitor: Monitor) -> None:
        self._surface = surface
        self._settings = settings
        self._monitor = monitor
        reach = settings.max_range or np.inf
        self._half = np.minimum(reach / principal_scales(surface.axes)[1] + 1, surface.last)
        self._half = np.maximum(self._half, 1).astype(int)
        box = np.stack(np.meshgrid(*(np.arange(-h, h + 1) for h in self._half)), axis=-1)
        distance = surface.metres(box)
        is_used = distance <= reach + 2 * surface.cell_size
        ring = np.abs(box[is_used]).max(axis=1)
        # Offsets are in rings round the eye, and after the last comes one that is always void.
        order = np.argsort(ring, kind="stable")
        self._offsets = box[is_used][order]
        distance = distance[is_used][order]
        self._rings = np.searchsorted(ring[order], np.arange(ring.max() + 2))
        self._index = np.full(np.add(is_used.shape, 2), len(order))
        self._index[tuple((self._offsets + self._half + 1).T[::-1])] = np.arange(len(order))
        self._drop = (_CURVATURE * settings.curvature * distance**2).astype(np.float32)
        #: The offsets that are in range, row by row.
        self._in_range = np.argsort(order)[distance[np.argsort(order)] <= reach + 1e-6]
        self._steps = self._offsets @ [1, surface.heights.shape[1] + 2 * self._half[0]]
        level = surface.heights - np.nanmedian(surface.heights)
        self._ground = self._padded(
            np.nan_to_num(level, nan=_VOID_HEIGHT_M).astype(np.float32), _VOID_HEIGHT_M
        )
        self._rays = max(len(self._rings) - 2, _LEAST_RAYS)
        self._sweep = [(self._judge(k), self._samples(k)) for k in range(1, len(self._rings) - 1)]

    @property
    def cells_in_range(self) -> int:
        """The most that one stop can see."""
        return len(self._in_range)

    def _padded(self, grid: Floats, fill: float) -> Floats:
        return np.pad(grid, np.c_[self._half, self._half][::-1], constant_values=fill).ravel()

    def _at(self, ahead: Indices, aside: Indices) -> Indices:
        """The offsets so far ahead and aside, looking east, west, south and north in turn."""
        ahead, aside = np.broadcast_arrays(ahead, aside)
        x, y = np.r_[ahead, -ahead, aside, aside], np.r_[aside, aside, ahead, -ahead]
        wide, high = self._half + 1
        return self._index[np.clip(y, -high, high) + high, np.clip(x, -wide, wide) + wide]

    def _samples(self, k: int) -> Floats:
        """From heights to each ray's gradient at line ``k`` ahead, and at one aside before it."""
        self._monitor.check()
        n = self._rays
        width = len(self._offsets) + 1
        ray = np.arange(-n, n + 1)
        line = np.full(2 * n + 1, k)
        low, rest = np.divmod(ray * k, n)
        share = np.tile(rest / n, 4)
        ahead = _blends(self._at(line, low), self._at(line, low + (rest > 0)), share, 1 / k, width)
        side = (np.abs(ray) * k - 1) // n
        crosses = np.tile((side * n > np.abs(ray) * (k - 1)) & (k > 1), 4)
        where = np.where(crosses, np.tile(side * n / np.maximum(np.abs(ray), 1), 4), k)
        ends = (self._at(at, side * np.sign(ray)) for at in (line - 1, line))
        first, second = (np.where(crosses, end, width - 1) for end in ends)
        return sparse.vstack(
            [ahead, _blends(first, second, where - k + 1, 1 / where, width)], "csr"
        )

    def _judge(self, k: int) -> Floats:
        """From the rays' horizons to the height that a cell of ring ``k`` needs."""
        n = self._rays
        x, y = self._offsets[self._rings[k] : self._rings[k + 1]].T
        quarter = np.select([x == k, x == -k, y == k], [0, 1, 2], 3)
        low, rest = np.divmod(np.where(quarter < 2, y, x) * n, k)
        ray = quarter * (2 * n + 1) + n + low
        return _blends(ray, ray + (rest > 0), rest / k, k, 4 * (2 * n + 1))

    def _visible(self, eyes: Indices, eye_height: float, target_height: float) -> Mask:
        """By offset and observer. ``eyes`` index the padded grid."""
        above = np.full((len(self._steps) + 1, len(eyes)), _VOID_HEIGHT_M, np.float32)
        np.take(self._ground, self._steps[:, None] + eyes, out=above[:-1], mode="clip")
        above -= self._ground[eyes] + np.float32(eye_height)
        above[:-1] -= self._drop[:, None]
        visible = np.ones((len(self._steps), len(eyes)), bool)
        horizon = np.full((4 * (2 * self._rays + 1), len(eyes)), _NO_HORIZON, np.float32)
        for k, (judge, samples) in enumerate(self._sweep, 1):
            ring = slice(self._rings[k], self._rings[k + 1])
            visible[ring] = judge @ horizon <= above[ring] + np.float32(target_height + _SLACK_M)
            for gradients in np.split(samples @ above, 2):
                np.maximum(horizon, gradients, out=horizon)
        return visible

    def _batches(self, cells: Indices, numbers: Indices, reverse: bool) -> Iterator[Runs]:
        settings = self._settings
        padded = self._padded(numbers, -1)
        heights = (settings.observer_height, settings.target_height)[:: -1 if reverse else 1]
        width = self._surface.heights.shape[1] + 2 * self._half[0]
        eyes = (self._surface.places(cells) + self._half) @ [1, width]
        steps = self._steps
        size = max(_CELLS_AT_ONCE // len(steps), _LEAST_OBSERVERS_AT_ONCE)
        count = int(numbers.max()) + 1
        for first in range(0, max(len(cells), 1), size):
            self._monitor.check()
            batch = eyes[first : first + size]
            row, at = np.nonzero(self._visible(batch, *heights)[self._in_range].T)
            seen = padded[batch[row] + steps[self._in_range][at]]
            row = row[seen >= 0]
            seen = seen[seen >= 0]
            begins = (np.diff(seen, prepend=-2) != 1) | (np.diff(row, prepend=-1) != 0)
            firsts = np.searchsorted(row[begins], np.arange(len(batch) + 1))
            yield Runs(firsts, seen[begins], seen[np.roll(begins, -1)] + 1, count)

    def table(self, cells: Indices, numbers: Indices, reverse: bool = False) -> Runs:
        """What each cell sees or, in ``reverse``, from where it is seen.

        ``numbers`` is a grid that numbers the cells of interest row by row, and is -1 elsewhere.
        """
        return Runs.stacked(list(self._batches(cells, numbers, reverse)))

    def shares(self, cells: Indices, numbers: Indices, sums: Floats) -> Floats:
        """The weight that each cell sees; ``sums`` is the running sum of the weights."""
        batches = self._batches(cells, numbers, False)
        return np.concatenate([runs.differences() @ sums for runs in batches])


def numbered(shape: tuple[int, ...], cells: Indices) -> Indices:
    """The grid that numbers these cells, which are in order."""
    numbers = np.full(shape, -1, np.int32)
    numbers.flat[cells] = np.arange(len(cells))
    return numbers
