"""Remember the last result of slow work."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

Result = TypeVar("Result")


class LastResult(Generic[Result]):
    """One thread makes a result at a time. Hold the ``lock`` to have it to oneself afterwards."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._known: tuple[object, Result] | None = None

    def of(self, key: object, make: Callable[[], Result]) -> Result:
        """The last, if that had an equal key. Otherwise it is let go before another is made."""
        with self.lock:
            if self._known is None or self._known[0] != key:
                self._known = None
                self._known = key, make()
            return self._known[1]
