"""Step 2: the device, the start, and the doors and rooms to leave out."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QInputDialog

from ...gwrp.base.messages import tr
from ...gwrp.base.survey_settings import DEVICE_VALUES
from ...gwrp.editing import edits
from ...gwrp.editing.job import SurveyJob, device_parameters, is_ticked
from ...gwrp.editing.summary import door_names, room_names
from .desk import Desk
from .devices import save_device, saved_devices
from .page import Page
from .tools import ClickTool
from .values_form import ValuesForm, choice_box
from .widgets import Entries, Fold, Words, button, column_of, grid_of


def _device_values(job: SurveyJob) -> dict[str, Any]:
    return {"device": 0} | {n: job.values[n] for n in device_parameters() if n in job.values}


class JobPage(Page):
    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        parameters = device_parameters()
        self._plain_names = [option() for option in parameters.pop("device").options]
        self.device = choice_box(tr("Device"))
        self.device.activated.connect(self._choose_device)
        self.form = ValuesForm(parameters)
        self.form.changed.connect(self._set_values)
        self.save_button = button(tr("Save as…"), self._ask_for_name)
        self._remove = button(tr("Remove"), self._remove_device)
        saving = grid_of([self.save_button, self._remove])
        self.values = Fold(tr("Its values"), column_of(saving, self.form))
        start = ClickTool(desk, canvas, lambda job, at: edits.with_start(job, at.point), True)
        self._toggle = ClickTool(desk, canvas, lambda job, spot: edits.toggled_at(job, *spot))
        self._no_start = button(tr("Start anywhere"), self._clear_start)
        end = ClickTool(desk, canvas, lambda job, at: edits.with_end(job, at.point), True)
        self._no_end = button(
            tr("No end"), lambda: self.edit(lambda job: edits.with_end(job, None))
        )
        buttons = [
            self.tool_button(
                tr("Set the start"), tr("Click where the route begins and ends."), start
            ),
            self._no_start,
            self.tool_button(tr("Set the end"), tr("Click where the route ends."), end),
            self._no_end,
        ]
        toggle = self.tool_button(
            tr("Lock a door, or skip a room"),
            tr("Click a door to lock it, or a room to skip it. Click again to take that back."),
            self._toggle,
        )
        self.add(Words(tr("Device")), self.device, self.values, grid_of(buttons), toggle)
        titles = {"rooms": tr("Rooms to skip"), "doors": tr("Locked doors")}
        self.lists = {table: Entries(title) for table, title in titles.items()}
        for table, entries in self.lists.items():
            entries.ticked.connect(partial(self._tick, table))
            entries.currentRowChanged.connect(partial(self._point_out, table))
            self.add(Words(titles[table]))
            self.column.addWidget(entries, 1)

    def _choose_device(self, index: int) -> None:
        values = self.device.itemData(index)
        self.edit(lambda job: edits.with_device_values(job, values))

    def _set_values(self, values: dict[str, Any]) -> None:
        device = {"device": self.device.currentData()["device"]}
        self.edit(lambda job: edits.with_device_values(job, {**device, **values}))

    def _ask_for_name(self) -> None:
        dialog = QInputDialog(self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(tr("Save as…"))
        dialog.setLabelText(tr("The name of this device"))
        dialog.textValueSelected.connect(self._save_device)
        dialog.open()

    def _save_device(self, name: str) -> None:
        if self.desk.current is not None and name.strip():
            save_device(name.strip(), _device_values(self.desk.current.job))
            self.show_job(self.desk.current.job)

    def _remove_device(self) -> None:
        save_device(self.device.currentText(), None)
        self.desk.changed.emit()

    def _clear_start(self) -> None:
        self.edit(lambda job: edits.with_start(job, None))

    def _tick(self, table: str, row: int, is_on: bool) -> None:
        self.edit(lambda job: edits.with_tick(job, table, row, is_on))

    def _point_out(self, table: str, row: int) -> None:
        if self.desk.current is not None and row >= 0:
            chosen = self.desk.current.job.layout.rows(table)[row]
            self.desk.current.reveal(chosen)
            self._toggle.point_out(chosen.geometry)

    def _show_device(self, values: dict[str, Any]) -> None:
        saved = saved_devices()
        choices = [(name, {"device": index}) for index, name in enumerate(self._plain_names)]
        choices += saved.items()
        if values not in [each for _, each in choices]:
            name = self._plain_names[values["device"]]
            choices.append((tr("{device}, changed", device=name), values))
        self.device.clear()
        for name, each in choices:
            self.device.addItem(name, each)
        self.device.setCurrentIndex(max(i for i, each in enumerate(choices) if each[1] == values))
        self._remove.setEnabled(values in saved.values())
        usual = {name: column[values["device"]] for name, column in DEVICE_VALUES.items()}
        self.form.show_values(values, usual)

    def show_job(self, job: SurveyJob | None) -> None:
        if job is None:
            return
        self._show_device(_device_values(job))
        self._no_end.setEnabled(job.end is not None)
        self._no_start.setEnabled(job.start is not None)
        for table, names in (("rooms", room_names(job)), ("doors", door_names(job))):
            ticks = [is_ticked(row, edits.TICKS[table]) for row in job.layout.rows(table)]
            self.lists[table].fill(names, ticks)
