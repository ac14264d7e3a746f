"""Hand out better plans while the search goes on."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import suppress

from ..base.errors import FloorError
from ..plan import Survey
from ..solvers.partial.problem import Selection
from .solve import SurveySolver

_PREVIEW_TIME_SHARE = 0.2
#: It is shown each better plan before the last, with no bound. It returns true to end with that.
Watcher = Callable[[Survey], object]


class Enough(Exception):
    """The watcher is content with its ``plan``."""

    def __init__(self, plan: Survey) -> None:
        self.plan = plan


class Previews:
    """Makes plans of a solver's better selections, for as much of the time as it may take."""

    def __init__(
        self, solver: SurveySolver, describe: Callable[[SurveySolver], Survey], watcher: Watcher
    ) -> None:
        self._solver = solver
        self._describe = describe
        self._watcher = watcher
        self._shown: Selection | None = None
        self._best = math.inf, math.inf
        self._next_at = 0.0

    def __call__(self, selection: Selection) -> None:
        began = time.monotonic()
        if selection is self._shown or began < self._next_at:
            return
        self._shown = selection
        with suppress(FloorError):  # A preview that fails its check is not shown.
            plan = self._describe(self._solver.finished_early(selection))
            rank = len(plan.shortfalls), plan.total_cost
            if rank < self._best:
                self._best = rank
                if self._watcher(plan):
                    raise Enough(plan)
        self._next_at = began + (time.monotonic() - began) / _PREVIEW_TIME_SHARE
