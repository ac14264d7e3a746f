"""Carry out the command's tasks on several cores."""

from __future__ import annotations

import os
import signal
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from multiprocessing import Event
from typing import Any

from .tasks import Summary, Task, carry_out

#: In a worker, the event by which it is told to stop.
_stopping: Any = None


def usable_cores() -> int:
    """Those that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _begin(stopping: Any) -> None:
    global _stopping
    _stopping = stopping
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # A terminal sends it to all, and one answers.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _work(task: Task) -> Summary:
    return carry_out(task, cancel=_stopping.is_set)


@contextmanager
def _interrupt_held_back() -> Iterator[None]:
    """Python drops a Ctrl+C that arrives while it forks, so it is raised afterwards."""
    arrived = []
    before = signal.signal(signal.SIGINT, lambda number, _frame: arrived.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if arrived:
        raise KeyboardInterrupt


def _in_order(tasks: Sequence[Task], count: int) -> Generator[Summary | None, None, None]:
    """None for each task that was lost with a worker."""
    stopping = Event()
    pool = ProcessPoolExecutor(count, initializer=_begin, initargs=(stopping,))
    try:
        with _interrupt_held_back():
            futures = [pool.submit(_work, task) for task in tasks]
        for future in futures:
            try:
                yield future.result()
            except BrokenProcessPool:
                yield None
    finally:
        stopping.set()
        pool.shutdown(cancel_futures=True)


def on_workers(tasks: Sequence[Task], count: int, shows_bar: bool) -> Iterator[Summary]:
    """In the tasks' order. Those that a dying worker takes with it are tried again, each alone."""
    from tqdm import tqdm

    bar = tqdm(total=len(tasks), unit="file", disable=not shows_bar, leave=False)
    with bar, closing(_in_order(tasks, count)) as summaries:
        for task, summary in zip(tasks, summaries):
            if summary is None:
                (summary,) = _in_order([task], 1)
            bar.clear()
            error = "The worker that planned it died twice. It may have run out of memory."
            yield summary or {"file": str(task.file), "status": "fault", "error": error}
            bar.update()
