"""Step 4: sheets and other files, the job's own file, and its command."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from ...gwrp.base.errors import GwrpError, InputError
from ...gwrp.base.messages import tr
from ...gwrp.editing.exports import command_line, export
from ...gwrp.editing.job import SurveyJob
from .desk import Desk
from .job_file import holds_a_job
from .keeper import file_stem, jobs_folder, unused_path
from .open_job import OpenJob
from .page import Page
from .widgets import Words, button, grid_of


class ExportPage(Page):
    def __init__(self, desk: Desk, canvas: QgsMapCanvas) -> None:
        super().__init__(desk, canvas)
        #: What is to be written of a job, once its plan is ready.
        self._waiting: tuple[OpenJob, Callable[[SurveyJob], None]] | None = None
        desk.changed.connect(self._write_if_ready)
        self.title = QLineEdit()
        self.title.setAccessibleName(tr("Title"))
        self.title.editingFinished.connect(self._rename)
        formats = {
            ".pdf": tr("Sheets as PDF"),
            ".html": tr("Sheets as HTML"),
            ".csv": tr("Stops as CSV"),
            ".dxf": tr("Stops as DXF"),
            ".yaml": tr("Nav2 waypoints"),
            ".gpx": tr("GPX waypoints"),
        }
        self.exports = {
            suffix: button(f"{name}…", partial(self._ask_for_export, suffix, name))
            for suffix, name in formats.items()
        }
        self._where = Words()
        self.copy_button = button(
            tr("Copy the command"),
            self._copy_command,
            tr("The call of qgis_process that gives this plan."),
        )
        self.save_button = button(tr("Save the job as…"), self._ask_for_job_file)
        self.add(Words(tr("Title")), self.title, grid_of(self.exports.values()), self._where)
        self.add(self.save_button, self.copy_button)
        self.column.addStretch()

    def _rename(self) -> None:
        title = self.title.text().strip()
        current = self.desk.current
        if self.title.isModified() and title and current is not None:
            self.title.setModified(False)
            self.edit(lambda job: replace(job, title=title))
            if (node := current.group.node) is not None:
                node.setName(title)

    def _write_if_ready(self) -> None:
        if self._waiting is not None and not self._waiting[0].is_working:
            opened, write = self._waiting
            self._waiting = None
            if opened in self.desk.jobs and opened.job.is_settled and opened.job.result.surveys:
                write(opened.job)
            else:
                self.desk.refused.emit(tr("Nothing was written, as there is no plan yet."))

    def _export(self, path: Path, opens: bool = False) -> None:
        def tell(remarks: list[str]) -> None:
            self.hinted.emit(" ".join([tr("Written: {file}", file=path), *remarks]))
            if opens:
                QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))

        def write(job: SurveyJob) -> None:
            title = tr("Writing {file}…", file=path.name)
            self.desk.run(title, lambda work: export(job, path, work.monitor), tell)

        if self.desk.current is not None:
            self._waiting = self.desk.current, write
            self.hinted.emit(tr("The file is written as soon as the plan is ready."))
            self._write_if_ready()

    def print_sheets(self) -> None:
        """Write them beside the job's file, with no question, and show them."""
        if (current := self.desk.current) is not None:
            folder = current.keeper.path.parent if current.keeper.path else jobs_folder()
            self._export(unused_path(folder, current.job.title, ".pdf"), opens=True)

    def _ask_for_export(self, suffix: str, name: str) -> None:
        if (current := self.desk.current) is not None:
            file = f"{file_stem(current.job.title)}-plan{suffix}"
            self.ask_for_file(name, f"{name} (*{suffix})", self._export, file)

    def _ask_for_job_file(self) -> None:
        if (current := self.desk.current) is not None:
            file = f"{file_stem(current.job.title)}.gpkg"
            self.ask_for_file(tr("Save the job as…"), "GeoPackage (*.gpkg)", self.save_job, file)

    def save_job(self, path: Path) -> None:
        """From now on that is its file."""
        if (current := self.desk.current) is None:
            return
        try:
            if path.exists() and not holds_a_job(path):
                text = tr(
                    "{file} holds other data, which would be lost. Choose another file.", file=path
                )
                raise InputError(text)
            current.keeper.move_to(path.resolve(), current.job)
        except GwrpError as error:
            self.desk.refused.emit(str(error))
        self.show_job(current.job)

    def _copy_command(self) -> None:
        if (current := self.desk.current) is not None:
            current.keeper.save_now(current.job)
            if current.keeper.path is not None:
                QApplication.clipboard().setText(command_line(current.job, current.keeper.path))
                self.hinted.emit(tr("The command is copied. It reads the job's file."))

    def show_job(self, job: SurveyJob | None) -> None:
        if job is None or self.desk.current is None:
            return
        if not self.title.isModified():
            self.title.setText(job.title)
        for suffix, each in self.exports.items():
            each.setEnabled(job.step is not None and (suffix != ".gpx" or bool(job.place.wkt)))
        path = self.desk.current.keeper.path
        self._where.say(tr("Each change is saved in {file}", file=path) if path else "")
