"""Run a function in one of QGIS's tasks, and hear of it in the window's thread."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...gwrp.base.errors import Cancelled, GwrpError, unexpected
from ...gwrp.base.progress import Monitor

_LONGEST_PAUSE_SECONDS = 1.0
_may_go_on = threading.Event()
_may_go_on.set()


@contextmanager
def tasks_paused() -> Iterator[None]:
    """For the window's own work. Each call to QGIS would else wait its turn behind a task."""
    was_free = _may_go_on.is_set()
    _may_go_on.clear()
    try:
        yield
    finally:
        if was_free:
            _may_go_on.set()


class _Task(QgsTask):
    def __init__(self, title: str, work: Work) -> None:
        super().__init__(title, QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt)
        self._work = work

    def run(self) -> bool:
        self._work.run()
        return True

    def cancel(self) -> None:
        self._work.is_cancelled = True
        super().cancel()

    def finished(self, result: bool) -> None:
        self._work.ending.emit()


class Work(QObject):
    """``function`` is given this work. It has ``ended`` with a ``result``, an ``error``, or
    neither if it was cancelled."""

    #: What is being done, and how many percent of it.
    moved = pyqtSignal(str, int)
    #: For the function to emit, with a result so far.
    showing = pyqtSignal(object)
    ending = pyqtSignal()

    def __init__(
        self, title: str, function: Callable[[Work], Any], ended: Callable[[Work], None]
    ) -> None:
        super().__init__()
        self.result: Any = None
        self.error = ""
        self.is_cancelled = False
        self.monitor = Monitor(self)
        self._function = function
        self._ended: Callable[[Work], None] | None = ended
        self._running = threading.Lock()
        self._step = ""
        self._percent = 0
        self._task = _Task(title, self)
        self.ending.connect(self._end, Qt.ConnectionType.QueuedConnection)

    def start(self) -> Work:
        """As soon as QGIS has a thread for it."""
        QgsApplication.taskManager().addTask(self._task)
        return self

    def run(self) -> None:
        """In the task's thread."""
        import numpy as np

        with self._running, np.errstate(invalid="ignore", divide="ignore"):
            try:
                self.monitor.check()
                self.result = self._function(self)
            except Cancelled:
                pass
            except GwrpError as error:
                self.error = str(error)
            except Exception as error:  # No fault of ours may reach the user as a traceback.
                self.error = unexpected(error)

    def _end(self) -> None:
        ended = self._ended
        self._ended = None
        if ended is not None:
            ended(self)

    def cancel(self) -> None:
        """It ends soon after."""
        self.is_cancelled = True
        if not sip.isdeleted(self._task):
            self._task.cancel()

    def abandon(self) -> None:
        """Cancel it, wait until its function is not running, and hear no more of it."""
        self._ended = None
        self.cancel()
        with self._running:
            pass

    def progress(self, fraction: float) -> None:
        """For the monitor, as are the next two."""
        if int(100 * fraction) != self._percent:
            self._percent = int(100 * fraction)
            self.moved.emit(self._step, self._percent)

    def step(self, text: str) -> None:
        self._step = text
        self.moved.emit(self._step, self._percent)

    def cancelled(self) -> bool:
        if not _may_go_on.is_set():
            _may_go_on.wait(_LONGEST_PAUSE_SECONDS)
        return self.is_cancelled
