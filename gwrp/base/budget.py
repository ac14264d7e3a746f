"""How much a step may do."""

from __future__ import annotations

import time


class Budget:
    """How much a step may do: counted work, which is repeatable, or else time on the clock.

    Work is charged in nominal seconds: fixed amounts per operation, taken from profiles. They
    never depend on the machine's speed, so neither does the result.
    """

    def __init__(self, work: float, deadline: float | None = None) -> None:
        self.work = work
        self.deadline = deadline
        self.spent = 0.0
        self._begun = time.monotonic()

    def charge(self, work: float) -> None:
        """Count work done."""
        self.spent += work

    def share(self, fraction: float) -> Budget:
        """A separate budget of that share of what is left."""
        if self.deadline is None:
            return Budget(fraction * self.left)
        return Budget(self.work, time.monotonic() + fraction * self.left)

    @property
    def used(self) -> float:
        """The share that is gone; 1 or more means stop."""
        if self.deadline is None:
            return self.spent / self.work if self.work > 0 else 1.0
        span = self.deadline - self._begun
        return (time.monotonic() - self._begun) / span if span > 0 else 1.0

    @property
    def overdue(self) -> bool:
        """Whether there is a deadline and it has passed."""
        return self.deadline is not None and time.monotonic() >= self.deadline

    @property
    def left(self) -> float:
        """Seconds that remain, real or nominal."""
        if self.deadline is None:
            return self.work - self.spent
        return self.deadline - time.monotonic()
