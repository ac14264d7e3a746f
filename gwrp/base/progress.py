"""Progress and cancelling."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from typing import Protocol, TypeVar

import numpy as np

from .errors import Cancelled

T = TypeVar("T")
#: Between two looks at Cancel, while another thread works.
_WAIT_SECONDS = 0.05


class Feedback(Protocol):
    """What a host offers the engine."""

    def progress(self, fraction: float) -> None:
        """Show that ``fraction`` (0 to 1) of the work is done."""

    def cancelled(self) -> bool:
        """Say whether the user asked to stop."""


class _TimeUp(Exception):
    pass


class Monitor:
    """A stretch of the host's progress bar, and the way to notice Cancel and deadlines."""

    def __init__(
        self, feedback: Feedback | None = None, low: float = 0.0, high: float = 1.0
    ) -> None:
        self._feedback = feedback
        self._low = low
        self._high = high
        self._deadlines: list[float] = []

    def check(self) -> None:
        """Raise :class:`Cancelled` if the user asked to stop; leave an overdue :meth:`until`."""
        if self._feedback is not None and self._feedback.cancelled():
            raise Cancelled
        if self._deadlines and time.monotonic() > self._deadlines[-1]:
            raise _TimeUp

    @contextmanager
    def until(self, deadline: float | None) -> Iterator[None]:
        """A block that is left, without error, at the first check after ``deadline``."""
        self._deadlines.append(math.inf if deadline is None else deadline)
        try:
            yield
        except _TimeUp:
            pass
        finally:
            self._deadlines.pop()

    def say(self, step: str) -> None:
        """Tell a host that listens what is being done."""
        getattr(self._feedback, "step", str)(step)

    def report(self, fraction: float) -> None:
        """Move the bar within this stretch, and check for Cancel."""
        if self._feedback is not None:
            self._feedback.progress(self._at(min(fraction, 1.0)))
        self.check()

    def part(self, low: float, high: float) -> Monitor:
        """The monitor of a step that fills ``low`` to ``high`` of this stretch."""
        part = Monitor(self._feedback, self._at(low), self._at(high))
        part._deadlines = self._deadlines
        return part

    def follow(self, other: Monitor) -> None:
        """From now on, be that one. It lets what is kept from one run serve the next."""
        vars(self).update(vars(other))

    def _at(self, fraction: float) -> float:
        return self._low + fraction * (self._high - self._low)


#: For callers with no host. Shared, so never to be given a deadline.
SILENT = Monitor()


def in_background(job: Callable[[], T], monitor: Monitor) -> T:
    """Run a long library call in a thread, so that Cancel need not wait for it to return."""
    outcome: Future[T] = Future()

    def work() -> None:
        try:
            # Shapely passes on floating-point flags that GEOS sets in the course of normal work.
            with np.errstate(invalid="ignore", divide="ignore"):
                outcome.set_result(job())
        except Exception as error:  # Raised again in the calling thread.
            outcome.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    while not wait([outcome], timeout=_WAIT_SECONDS).done:
        monitor.check()
    return outcome.result()
