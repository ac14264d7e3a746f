"""The dock: four steps, and under them what is going on and what to do next."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QMimeData, Qt, QUrl
from qgis.PyQt.QtGui import (
    QCloseEvent,
    QDesktopServices,
    QDragEnterEvent,
    QDropEvent,
    QKeySequence,
)
from qgis.PyQt.QtWidgets import (
    QAction,
    QHBoxLayout,
    QProgressBar,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...gwrp.base.messages import tr
from ...gwrp.editing.edits import planned_anew
from ...gwrp.editing.job import SurveyJob
from ...gwrp.inputs.levels import level_titles
from ..window.manual import manual_url
from .desk import Desk
from .drawing_page import DrawingPage
from .export_page import ExportPage
from .job_page import JobPage
from .open_job import OpenJob
from .page import Page
from .plan_page import PlanPage
from .values_form import choice_box
from .widgets import Words, button
from .work import tasks_paused

#: In widths of the letter x.
_LEAST_WIDTH = 46


def _dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class Dock(QgsDockWidget):
    """Closing it ends no work."""

    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.setWindowTitle(tr("Plan a survey"))
        self.setObjectName("wec_gwrp_dock")
        self.setAcceptDrops(True)
        self._desk = desk
        self._canvas = canvas
        self._shown: OpenJob | None = None
        self.drawing_page = DrawingPage(desk, canvas)
        self.job_page = JobPage(desk, canvas)
        self.plan_page = PlanPage(desk, canvas)
        self.export_page = ExportPage(desk, canvas)
        self._pages: list[Page] = [
            self.drawing_page,
            self.job_page,
            self.plan_page,
            self.export_page,
        ]
        self.tabs = QTabWidget()
        self.tabs.setUsesScrollButtons(False)
        titles = tr("1 Drawing"), tr("2 Job"), tr("3 Plan"), tr("4 Print")
        self.hint = Words()
        self.refusal = Words(is_red=True)
        for page, title in zip(self._pages, titles):
            self.tabs.addTab(page, title)
            page.hinted.connect(self.hint.say)
        self.tabs.currentChanged.connect(self._turn_page)
        self._jobs = choice_box(tr("Job"))
        self._jobs.activated.connect(lambda index: desk.choose(desk.jobs[index]))
        self.levels = choice_box(tr("Level"))
        self.levels.activated.connect(self._choose_level)
        self._progress = QProgressBar()
        self.stop_button = button(tr("Stop now"), desk.stop, tr("The best plan so far is kept."))
        self.next_button = button("", self._go_on)
        self.undo = self._action(tr("Undo"), "mActionUndo.svg", QKeySequence.StandardKey.Undo)
        self.redo = self._action(tr("Redo"), "mActionRedo.svg", QKeySequence.StandardKey.Redo)
        self.undo.triggered.connect(lambda: desk.current.undo() if desk.current else None)
        self.redo.triggered.connect(lambda: desk.current.redo() if desk.current else None)
        self._lay_out()
        desk.changed.connect(self._refresh)
        desk.moved.connect(self._show_progress)
        desk.refused.connect(self.refusal.say)
        self._refresh()

    def _action(self, text: str, icon: str, key: QKeySequence.StandardKey | None) -> QAction:
        action = QAction(QgsApplication.getThemeIcon(icon), text, self)
        if key is not None:
            action.setShortcuts(key)
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self.addAction(action)
        return action

    def _lay_out(self) -> None:
        manual = self._action(tr("Manual"), "mActionHelpContents.svg", None)
        manual.triggered.connect(lambda: QDesktopServices.openUrl(QUrl(manual_url("panel"))))
        working = QHBoxLayout()
        working.addWidget(self._progress, 1)
        working.addWidget(self.stop_button)
        last_row = QHBoxLayout()
        last_row.addWidget(self.next_button, 1)
        for action in (self.undo, self.redo, manual):
            small = QToolButton()
            small.setDefaultAction(action)
            last_row.addWidget(small)
        content = QWidget()
        content.setMinimumWidth(_LEAST_WIDTH * self.fontMetrics().horizontalAdvance("x"))
        column = QVBoxLayout(content)
        column.addWidget(self._jobs)
        column.addWidget(self.levels)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.refusal)
        column.addWidget(self.hint)
        column.addLayout(working)
        column.addLayout(last_row)
        self.setWidget(content)

    def take_focus(self) -> None:
        """On what is to be done next."""
        (
            self.next_button if self.next_button.isEnabled() else self.drawing_page.open_button
        ).setFocus()

    def _turn_page(self) -> None:
        for page in self._pages:
            page.put_tools_away()
        self.hint.say()
        current = self._desk.current
        if current is not None and self.tabs.currentWidget() is self.plan_page:
            self._canvas.setMapTool(self.plan_page.mover)
            if current.job.step is None:
                current.edit(planned_anew)
        self._refresh()

    def _go_on(self) -> None:
        current = self._desk.current
        if current is None:
            return
        if not (current.job.is_settled or current.is_working):
            current.go_on()
        elif current.job.step is not None:
            self.export_page.print_sheets()
        elif self.tabs.currentWidget() is self.plan_page:
            current.edit(planned_anew)
        else:
            self.tabs.setCurrentWidget(self.plan_page)

    def _choose_level(self, index: int) -> None:
        if self._desk.current is not None:
            self._desk.current.show_level(self.levels.itemData(index))

    def _show_levels(self, job: SurveyJob | None) -> None:
        """The highest first, as in the building."""
        titles = level_titles(job.layout.rows("floors")) if job else {}
        choices = [*reversed(titles.items()), (None, tr("All levels"))]
        box = self.levels
        if choices != [(box.itemData(i), box.itemText(i)) for i in range(box.count())]:
            box.clear()
            for level, title in choices:
                box.addItem(title, level)
        shown = job.level if job and job.level in titles else None
        box.setCurrentIndex([level for level, _ in choices].index(shown))
        box.setVisible(len(titles) > 1)

    def _show_progress(self, step: str, percent: int) -> None:
        self._progress.setValue(percent)
        self._progress.setToolTip(step)

    def _show_next_step(self, current: OpenJob | None) -> None:
        job = current and current.job
        is_halted = current is not None and not (current.job.is_settled or current.is_working)
        has_floors = bool(job and job.layout.floors)
        text = tr("Print the sheets") if job and job.step else tr("Make a plan")
        self.next_button.setText(tr("Go on") if is_halted else text)
        self.next_button.setEnabled(is_halted or has_floors)
        for index in range(1, self.tabs.count()):
            self.tabs.setTabEnabled(index, has_floors)
        self.undo.setEnabled(current is not None and current.can_undo)
        self.redo.setEnabled(current is not None and current.can_redo)

    def _refresh(self) -> None:
        desk = self._desk
        current = desk.current
        job = current and current.job
        if current is not self._shown or not (job and job.layout.floors):
            self.tabs.setCurrentWidget(self.drawing_page)
        self._shown = current
        with tasks_paused():
            self._jobs.clear()
            self._jobs.addItems([each.job.title for each in desk.jobs])
            self._jobs.setCurrentIndex(desk.jobs.index(current) if current else -1)
            self._jobs.setVisible(len(desk.jobs) > 1)
            self._progress.setVisible(desk.is_working)
            self.stop_button.setVisible(desk.is_working)
            self._show_next_step(current)
            self._show_levels(job)
            self.tabs.currentWidget().show_job(job)

    def event(self, event: QEvent) -> bool:
        """Ctrl+Tab turns the steps. QGIS has it as a shortcut, which would hide the panel."""
        tabs = Qt.Key.Key_Tab, Qt.Key.Key_Backtab
        if event.type() == QEvent.Type.ShortcutOverride and event.key() in tabs:
            event.accept()
            return True
        return bool(super().event(event))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        for file in _dropped_files(event.mimeData()):
            self._desk.open(file)

    def closeEvent(self, event: QCloseEvent) -> None:
        for page in self._pages:
            page.put_tools_away()
        super().closeEvent(event)

    def dispose(self) -> None:
        """Leave nothing on the map."""
        for page in self._pages:
            for tool in page.tools:
                tool.dispose()
