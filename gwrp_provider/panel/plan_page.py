"""Step 3: watch the plan improve, change its stops, and mend it."""

from __future__ import annotations

from html import escape

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAction, QLabel
from shapely import Point

from ...gwrp.base.messages import tr
from ...gwrp.editing import edits
from ...gwrp.editing.job import SurveyJob, is_ticked
from ...gwrp.editing.summary import broken_rules, plan_figures, plan_remarks, stop_names
from ...gwrp.inputs.levels import is_on
from .desk import Desk
from .page import Page
from .stop_tool import AddTool, MoveTool
from .widgets import Entries, Fold, Words, button, column_of, grid_of


def _table(figures: list[tuple[str, str]]) -> str:
    names = "".join(f"<td>{escape(name)}</td>" for name, _ in figures)
    values = "".join(f"<td><b>{escape(value)}</b></td>" for _, value in figures)
    return f'<table width="100%"><tr>{names}</tr><tr>{values}</tr></table>'


class PlanPage(Page):
    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        #: The selected stop is known by its place, as its number may change.
        self._selected: Point | None = None
        self.figures = QLabel()
        self.figures.setWordWrap(True)
        self.broken = Words(is_red=True)
        self.mend_button = button("", lambda: self.edit(edits.mended))
        anew = button(
            tr("Plan anew"),
            lambda: self.edit(edits.planned_anew),
            tr("Only the stops that are pinned or done stay."),
        )
        self.mover = MoveTool(desk, canvas)
        self.mover.picked.connect(self._select)
        self.mover.deleting.connect(self._delete)
        self.pin_button = button(tr("Pin"), self._pin, tr("No planning moves a pinned stop."))
        self.pin_button.setCheckable(True)
        self.delete_button = button(tr("Delete"), self._delete)
        tools = [
            self.tool_button(
                tr("Move stops"),
                tr("Point at a stop to see what it sees. Drag it to move it."),
                self.mover,
            ),
            self.tool_button(
                tr("Add stops"), tr("Click where you want one."), AddTool(desk, canvas)
            ),
            self.pin_button,
            self.delete_button,
        ]
        self.stops = Entries(tr("Stops. Tick those that are done."))
        self.stops.ticked.connect(self._tick)
        self.stops.currentRowChanged.connect(self._select_row)
        self._delete_on_key()
        self._remarks = Words()
        self._notes = Fold("", column_of(self._remarks))
        self.add(self.figures, grid_of([self.mend_button, anew, *tools]), self.broken)
        self.add(Words(self.stops.accessibleName()))
        self.column.addWidget(self.stops, 1)
        self.add(self._notes)

    def _delete_on_key(self) -> None:
        action = QAction(self.stops)
        action.setShortcut(QKeySequence(QKeySequence.StandardKey.Delete))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: self._delete())
        self.stops.addAction(action)

    def _selected_row(self, job: SurveyJob) -> int:
        shown = ((row, stop) for row, stop in enumerate(job.stops) if is_on(stop, job.level))
        return next((row for row, stop in shown if stop.geometry == self._selected), -1)

    def _select(self, point: Point | None) -> None:
        self._selected = point
        if self.desk.current is not None:
            self._show_selection(self.desk.current.job)

    def _select_row(self, row: int) -> None:
        if self.desk.current is not None and row >= 0:
            point = self.desk.current.job.stops[row].geometry
            self.desk.current.reveal(self.desk.current.job.stops[row])
            self.mover.bring_into_view(point)
            self._select(point)

    def _tick(self, row: int, is_on: bool) -> None:
        self.edit(lambda job: edits.with_stop_flag(job, row, "done", is_on))

    def _pin(self) -> None:
        is_on = self.pin_button.isChecked()
        self.edit(lambda job: edits.with_stop_flag(job, self._selected_row(job), "pinned", is_on))

    def _delete(self) -> None:
        if self.delete_button.isEnabled():
            self.edit(lambda job: edits.without_stop(job, self._selected_row(job)))

    def _show_selection(self, job: SurveyJob) -> None:
        if self._selected is not None:
            self._selected = edits.same_stop(job, self._selected)
        row = self._selected_row(job)
        self.stops.blockSignals(True)
        self.stops.setCurrentRow(row)
        self.stops.blockSignals(False)
        self.pin_button.setEnabled(row >= 0)
        self.pin_button.setChecked(row >= 0 and is_ticked(job.stops[row], "pinned"))
        self.delete_button.setEnabled(row >= 0)
        self.mover.select(self._selected)

    def show_job(self, job: SurveyJob | None) -> None:
        if job is None:
            return
        self.figures.setText(_table(plan_figures(job)))
        broken = broken_rules(job)
        self.broken.say(*broken)
        self.mend_button.setText(tr("Resume") if job.has_new_ticks else tr("Mend"))
        self.mend_button.setEnabled(bool(broken) or job.has_new_ticks)
        self.stops.fill(stop_names(job), [is_ticked(stop, "done") for stop in job.stops])
        remarks = plan_remarks(job)
        self._notes.setVisible(bool(remarks))
        self._notes.header.setText(tr("Notes ({count})", count=len(remarks)))
        self._remarks.say(*remarks)
        self._show_selection(job)
