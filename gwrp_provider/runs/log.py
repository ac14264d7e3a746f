"""What a run tells its user: progress, the log, and its last words."""

from __future__ import annotations

import time
from collections.abc import Callable

from qgis.core import QgsApplication, QgsProcessingFeedback

from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import About, folded
from ..window.closing import Closing

#: For so long a run says nothing about its steps, so that quick ones do not fill the log.
_QUIET_SECONDS = 1.0
#: Between two looks for an interrupt from the terminal.
_LISTENING_SECONDS = 0.2


class Log:
    """The engine's host for one run. ``with_labels`` adds the dialog's names to a message."""

    def __init__(self, feedback: QgsProcessingFeedback, with_labels: Callable[[str], str]) -> None:
        self._feedback = feedback
        self._with_labels = with_labels
        self._warnings: dict[str, None] = {}
        self._summary: list[str] = []
        self._alert = ""
        self._has_failed = False
        self._step = ""
        self._step_shown_at = time.monotonic()
        self._is_console = QgsApplication.platform() == "qgis_process"
        self._listened_at = time.monotonic()
        self.monitor = Monitor(self)

    def progress(self, fraction: float) -> None:
        """Move the progress bar."""
        self._feedback.setProgress(100 * fraction)

    def cancelled(self) -> bool:
        """Whether Cancel was pressed. As this is asked often, it also shows a step that lasts."""
        if self._step and time.monotonic() > self._step_shown_at + _QUIET_SECONDS:
            self._feedback.setProgressText(self._step)
            self._step = ""
            self._step_shown_at = time.monotonic()
        if self._is_console and time.monotonic() > self._listened_at + _LISTENING_SECONDS:
            # Left to itself, qgis_process notices an interrupt only when the bar moves.
            self._listened_at = time.monotonic()
            QgsApplication.processEvents()
        return bool(self._feedback.isCanceled())

    def step(self, text: str) -> None:
        """Note what is being done."""
        self._step = text

    def inform(self, text: str) -> None:
        """Add a line to the log."""
        self._feedback.pushInfo(self._with_labels(text))

    def warn(self, text: str) -> None:
        """Add a warning to the end of the log, once."""
        self._warnings.setdefault(text)

    def conclude(self, *sentences: str) -> None:
        """Add to the summary, which ends the log."""
        self._summary += sentences

    def alert(self, text: str, has_failed: bool = False) -> None:
        """Have the message bar say that the plan falls short."""
        self._alert = text
        self._has_failed = has_failed

    def _folded_warnings(self) -> list[str]:
        general = [text for text in self._warnings if not isinstance(text, About)]
        of_features = [text for text in self._warnings if isinstance(text, About)]
        return [self._with_labels(text) for text in general + folded(of_features)]

    def log_warnings(self) -> None:
        """For a run that ends early."""
        Closing(warnings=self._folded_warnings()).log(self._feedback)

    def closing(self, job: str, report: str) -> Closing:
        """For a run that has written its results."""
        return Closing(
            job=job,
            warnings=self._folded_warnings(),
            summary=[self._with_labels(sentence) for sentence in self._summary],
            alert=self._with_labels(self._alert),
            has_failed=self._has_failed,
            report=report,
        )
