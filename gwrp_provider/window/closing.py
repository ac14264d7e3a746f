"""What a run says last: its warnings and its summary, and an alert if its plan falls short.

A dialog adds lines of its own once an algorithm has ended, so there these wait until it is done.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING, ClassVar

from qgis.core import Qgis, QgsMapLayer, QgsProcessingFeedback
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication, QDialog

from ...gwrp.base.messages import tr

if TYPE_CHECKING:
    from qgis.gui import QgsMapCanvas, QgsMessageBar

#: Between two looks at whether a dialog has ended its run.
_WAIT_MS = 50
_ZOOM_WAIT_MS = 200
_ZOOM_MARGIN_FACTOR = 1.15
_in_thread = threading.local()


@dataclass
class Closing:
    """The last words of the ``job``."""

    job: str = ""
    warnings: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    #: For the message bar; and whether it tells of a floor with no plan at all.
    alert: str = ""
    has_failed: bool = False
    #: The path of the report.
    report: str = ""

    def add(self, later: Closing) -> None:
        """Take in those of a model's next step."""
        self.job = later.job or self.job
        self.warnings += later.warnings
        self.summary += later.summary
        self.alert = later.alert or self.alert
        self.has_failed |= later.has_failed
        self.report = later.report or self.report

    def log(self, feedback: QgsProcessingFeedback) -> None:
        """Write them, once."""
        for warning in self.warnings:
            feedback.pushWarning(warning)
        for sentence in self.summary:
            feedback.pushInfo(sentence)
        self.warnings = []
        self.summary = []

    def end_of_work(self, feedback: QgsProcessingFeedback, dialog: QDialog | None) -> None:
        """In the thread that did the work: log them, unless a model or the ``dialog`` is to."""
        model = getattr(_in_thread, "closing", None)
        if model is not None:
            model.add(self)
            self.warnings = []
            self.summary = []
            self.alert = ""
            self.report = ""
        # Only a feedback that Python owns is sure to outlive the run.
        elif dialog is None or not sip.ispyowned(feedback):
            self.log(feedback)

    def end_of_run(self, feedback: QgsProcessingFeedback, dialog: QDialog | None) -> None:
        """When QGIS has the results: leave the rest to the window, if there is one."""
        if Window.current is None:
            self.log(feedback)
        else:
            Window.current.finished.emit(self, feedback, dialog)


def _is_running(dialog: QDialog | None) -> bool:
    return dialog is not None and not sip.isdeleted(dialog) and not dialog.runButton().isEnabled()


def running_dialog(algorithm_id: str) -> QDialog | None:
    """The dialog in which a single run of an algorithm has just begun, or None."""
    if Window.current is None or threading.current_thread() is not threading.main_thread():
        return None
    for widget in QApplication.topLevelWidgets():
        # By what it can do, as the class of these dialogs is not the same in every QGIS.
        is_single = hasattr(widget, "runButton") and "Batch" not in type(widget).__name__
        with suppress(AttributeError):
            if is_single and _is_running(widget) and widget.algorithm().id() == algorithm_id:
                return widget
    return None


@contextmanager
def gathered() -> Iterator[Closing]:
    """A block whose algorithms leave their last words to the one that runs them."""
    outer = getattr(_in_thread, "closing", None)
    _in_thread.closing = Closing()
    try:
        yield _in_thread.closing
    finally:
        _in_thread.closing = outer


class Window(QObject):
    """Shows a closing in QGIS's window, when that is next idle. Any thread may emit it."""

    current: ClassVar[Window | None] = None
    finished = pyqtSignal(object, object, object)

    def __init__(self, bar: QgsMessageBar, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._bar = bar
        self._canvas = canvas
        self._stale_layers = list[QgsMapLayer]()
        canvas.mapCanvasRefreshed.connect(self._repaint_stale_layers)
        self.finished.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def repaint(self, layer: QgsMapLayer, is_new: bool) -> None:
        """A map that is being drawn would remember the layer as it was, so that is done twice.
        QGIS may also still be drawing a layer that it has just loaded, without saying so."""
        if is_new or self._canvas.isDrawing():
            self._stale_layers.append(layer)
        layer.triggerRepaint()

    def _repaint_stale_layers(self) -> None:
        while self._stale_layers:
            if not sip.isdeleted(layer := self._stale_layers.pop()):
                layer.triggerRepaint()

    def zoom_to(self, layer: QgsMapLayer) -> None:
        """Show a layer whole, once QGIS has loaded all results and made its own zoom."""

        def zoom() -> None:
            if not sip.isdeleted(layer) and not layer.extent().isEmpty():
                extent = self._canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                extent.scale(_ZOOM_MARGIN_FACTOR)
                self._canvas.setExtent(extent)
                self._canvas.refresh()

        QTimer.singleShot(_ZOOM_WAIT_MS, zoom)

    def _show(
        self, closing: Closing, feedback: QgsProcessingFeedback, dialog: QDialog | None
    ) -> None:
        if _is_running(dialog):
            QTimer.singleShot(_WAIT_MS, lambda: self._show(closing, feedback, dialog))
            return
        closing.log(feedback)
        if closing.alert:
            levels = Qgis.MessageLevel
            level = levels.Critical if closing.has_failed else levels.Warning
            texts = (escape(text, quote=False) for text in (closing.job, closing.alert))
            self._bar.pushMessage(*texts, level, 0)
        if closing.report:
            _name_in_results_viewer(closing.report, tr("Report: {job}", job=closing.job))


def _name_in_results_viewer(path: str, name: str) -> None:
    """Processing calls every report the same. Its list is no public interface, and may go."""
    with suppress(ImportError, AttributeError):
        from processing.core.ProcessingResults import resultsList

        for result in resultsList.getResults():
            if result.filename == path:
                result.name = name
        resultsList.resultAdded.emit()
