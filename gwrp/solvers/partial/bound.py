"""A lower bound on the number of rows that meet all demands: the dual of a partial set cover.

For any duals u >= 0 on the elements, of which none is above ``cap`` per unit of size::

    rows >= (sum(u) - cap * allowance) / (the greatest sum of u that one row holds)

The duals are improved by multiplicative weights.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...base.arrays import Floats
from ...base.progress import Monitor
from .problem import Demand
from .runs import Runs, running_sum

#: A row counts by this power of its load, which grows so that only the fullest count at last.
_FIRST_POWER = 10
_POWER_GROWTH = 30
#: A dual is multiplied by this power of its pressure over the usual one, within these limits.
_STEP_POWER = -0.05
_STEP_LIMITS = 0.85, 1.1


class CoverBound:
    """Each step moves weight from the elements that the fullest rows hold to the others."""

    def __init__(self, sizes: Floats, demands: list[Demand]) -> None:
        """An element of size 0 is free."""
        self._sizes = sizes
        self._demands = demands
        self.duals = sizes / np.concatenate(
            [np.full(d.last - d.first, max(sizes[d.elements].sum(), 1e-9)) for d in demands]
        )

    def _capped(self, duals: Floats) -> tuple[Floats, float]:
        """Duals such that leaving out a whole allowance saves no more than its share; and the
        least sum of those of what is seen."""
        duals = duals.copy()
        needed = 0.0
        for demand in self._demands:
            mine = duals[demand.elements]
            sizes = self._sizes[demand.elements]
            if demand.allowance > 0 and sizes.any():
                rate = mine / np.maximum(sizes, 1e-300)
                order = np.argsort(-rate, kind="stable")
                last = np.searchsorted(np.cumsum(sizes[order]), demand.allowance)
                cap = rate[order[min(last, len(order) - 1)]]
                np.minimum(mine, cap * sizes, out=mine)
                needed -= cap * demand.allowance
            needed += mine.sum()
        return duals, float(needed)

    def improve(self, rows: Runs, steps: int, monitor: Monitor) -> tuple[float, Floats]:
        """The bound for these rows, and each row's load as a share of the greatest."""
        matrix = rows.differences()
        across = matrix.T.tocsr()
        best = 0.0
        best_loads = np.zeros(len(rows))
        duals = self.duals
        for step in range(steps):
            monitor.check()
            duals, needed = self._capped(duals)
            loads = matrix @ running_sum(duals)
            if loads.max(initial=0) <= 0:
                break
            if needed / loads.max() > best:
                best = needed / loads.max()
                best_loads = loads / loads.max()
                self.duals = duals
            duals = duals / loads.max() * self._step(across, loads / loads.max(), step / steps)
        return best, best_loads

    @staticmethod
    def _step(across: sparse.csr_matrix, loads: Floats, progress: float) -> Floats:
        """The factor for each dual: above 1 where few full rows hold the element."""
        pressure = -np.cumsum(across @ loads ** (_FIRST_POWER + _POWER_GROWTH * progress))[:-1]
        usual = np.median(pressure[pressure > 1e-9]) if (pressure > 1e-9).any() else 1.0
        return np.clip((np.maximum(pressure, 1e-12) / usual) ** _STEP_POWER, *_STEP_LIMITS)
