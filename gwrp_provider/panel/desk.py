"""The jobs of the project. It works whether or not the dock is shown."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...gwrp.base.errors import GwrpError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import SILENT
from ...gwrp.editing.edits import new_job
from ...gwrp.editing.job import SurveyJob
from ...gwrp.files.sources import Kind, kind_of
from ...gwrp.survey.memory import forget
from .job_file import place_of_file, read_job
from .keeper import jobs_folder, unused_path
from .marks import job_groups, note_file, noted_file
from .open_job import OpenJob
from .page_layer import forget_page_file
from .work import Work

_ID_BYTES = 6


class Desk(QObject):
    """``current`` is the job that the dock works on."""

    #: The current job has changed, or is another.
    changed = pyqtSignal()
    moved = pyqtSignal(str, int)
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.jobs = list[OpenJob]()
        self.current: OpenJob | None = None
        self._errands = list[Work]()
        self._looking = QTimer(self)
        self._looking.setSingleShot(True)
        self._looking.timeout.connect(self._close_removed_jobs)
        project = QgsProject.instance()
        self._connections = [
            (project.cleared, self._close_all),
            (project.writeProject, self._save_with_project),
            (project.writeMapLayer, forget_page_file),
            (project.layerTreeRoot().removedChildren, self._look_soon),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    @property
    def is_working(self) -> bool:
        """On the current job, or on a file."""
        return bool(self._errands) or (self.current is not None and self.current.is_working)

    def run(self, title: str, function: Callable[[Work], Any], then: Callable[[Any], None]) -> None:
        """Read or write a file in a task, and give the result to ``then``."""

        def ended(work: Work) -> None:
            self._errands.remove(work)
            self.changed.emit()
            if work.error:
                self.refused.emit(work.error)
            elif not work.is_cancelled:
                then(work.result)

        self._errands.append(Work(title, function, ended).start())
        self.changed.emit()
        self.moved.emit(title, 0)

    def stop(self) -> None:
        """Whatever is being done."""
        for work in self._errands:
            work.cancel()
        if self.current is not None:
            self.current.stop()

    def choose(self, chosen: OpenJob) -> None:
        """Work on that job, and show no other on the map."""
        self.current = chosen
        for each in self.jobs:
            if (node := each.group.node) is not None:
                node.setItemVisibilityChecked(each is chosen)
        chosen.zoom()
        self.changed.emit()

    def _taken_in(self, job_id: str, job: SurveyJob, path: Path | None) -> OpenJob:
        opened = OpenJob(job_id, job, path)
        opened.changed.connect(self.changed)
        opened.moved.connect(self.moved)
        opened.refused.connect(self.refused)
        if opened.group.node is None:
            opened.group.create(job)
        self.jobs.append(opened)
        opened.go_on()
        return opened

    def _add(self, job: SurveyJob, path: Path | None) -> None:
        """In the place of the job that had that file."""
        job_id = f"job{secrets.token_hex(_ID_BYTES)}"
        for each in [each for each in self.jobs if path is not None and each.keeper.path == path]:
            job_id = each.id
            self._close(each)
        self._drop_empty_jobs()
        self.choose(self._taken_in(job_id, job, path))

    def _drop_empty_jobs(self) -> None:
        """Those whose file could not be read."""
        for each in [each for each in self.jobs if not each.job.layout.tables]:
            self._close(each)
            if (node := each.group.node) is not None:
                node.parent().removeChildNode(node)

    def open(self, file: Path) -> None:
        """A drawing, a map, a saved building or a job."""
        path = file.resolve()
        for each in self.jobs:
            if each.keeper.path == path and not each.keeper.is_changed_by_others:
                self.choose(each)
                return
        try:
            if kind_of(path) is Kind.MODEL:  # All of it must be read to find its CRS.
                self.run(
                    tr("Reading the file…"),
                    lambda work: new_job(path, place_of_file(path, work.monitor)),
                    lambda job: self._add(job, None),
                )
                return
            if kind_of(path) is not Kind.SAVED:
                self._add(new_job(path, place_of_file(path, SILENT)), None)
                return
        except GwrpError as error:
            self.refused.emit(str(error))
            return
        self.run(
            tr("Reading the file…"),
            lambda work: read_job(path, work.monitor),
            lambda opened: self._add(opened.job, path if opened.is_ours else None),
        )

    def _restore(self, job_id: str, path: Path) -> None:
        def show(opened: Any) -> None:
            if (node := job_groups().get(job_id)) is not None:
                restored = self._taken_in(job_id, opened.job, path if opened.is_ours else None)
                if self.current is None or node.isVisible():
                    self.current = restored
                self.changed.emit()

        self.run(tr("Reading the file…"), lambda work: read_job(path, work.monitor), show)

    def restore(self) -> None:
        """Open the jobs whose groups the project has."""
        for job_id in job_groups().keys() - {each.id for each in self.jobs}:
            if (path := noted_file(job_id)) is not None:
                self._restore(job_id, path)

    def _save_with_project(self) -> None:
        """A job that still lives in the profile goes to the project's folder."""
        folder = QgsProject.instance().absolutePath()
        for each in [each for each in self.jobs if each.job.layout.tables]:
            keeper = each.keeper
            keeper.save_now(each.job)
            if folder and keeper.path is not None and keeper.path.parent == jobs_folder():
                with suppress(GwrpError):  # It is safe where it is.
                    path = unused_path(Path(folder).resolve(), each.job.title, ".gpkg")
                    keeper.move_to(path, each.job)
            if keeper.path is not None:
                note_file(each.id, keeper.path)
        self.changed.emit()

    def _close(self, opened: OpenJob) -> None:
        opened.close()
        self.jobs.remove(opened)
        if self.current is opened:
            self.current = next(reversed(self.jobs), None)
        if not self.jobs:
            forget()
        self.changed.emit()

    def _look_soon(self) -> None:
        """A group that is dragged elsewhere is only gone for a moment."""
        self._looking.start(0)

    def _close_removed_jobs(self) -> None:
        groups = job_groups()
        for each in [each for each in self.jobs if each.id not in groups]:
            self._close(each)

    def _close_all(self) -> None:
        while self._errands:
            self._errands.pop().abandon()
        while self.jobs:
            self._close(self.jobs[-1])
        self.changed.emit()

    def close(self) -> None:
        """For good. The project keeps its groups, and knows their files."""
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._looking.stop()
        jobs = list(self.jobs)
        self._close_all()
        for each in jobs:
            if each.keeper.path is not None:
                note_file(each.id, each.keeper.path)
