"""Progress and Cancel for a Python caller."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from .errors import DependencyError, InputError
from .install import install_hint
from .messages import tr
from .progress import Monitor

#: A function that returns true to stop.
Cancel = Callable[[], object]
_BAR_STEPS = 1000


class _Console:
    def __init__(self, bar: Any, cancel: Cancel | None) -> None:
        self._bar = bar
        self._cancel = cancel

    def progress(self, fraction: float) -> None:
        if self._bar is not None:
            self._bar.update(max(int(fraction * _BAR_STEPS) - self._bar.n, 0))

    def cancelled(self) -> bool:
        return self._cancel is not None and bool(self._cancel())


@contextmanager
def console_monitor(shows_bar: bool, cancel: Cancel | None) -> Iterator[Monitor]:
    """The bar is tqdm's, in a terminal or a notebook."""
    if cancel is not None and not callable(cancel):
        raise InputError(tr("cancel is no function. Give one that returns true to stop."))
    if not shows_bar:
        yield Monitor(None if cancel is None else _Console(None, cancel))
        return
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        hint = install_hint("tqdm")
        raise DependencyError(
            tr("A progress bar needs the package tqdm. {hint}", hint=hint)
        ) from error
    with tqdm(total=_BAR_STEPS, bar_format="{l_bar}{bar}| {elapsed}<{remaining}") as bar:
        console = _Console(bar, cancel)
        yield Monitor(console)
        console.progress(1.0)
