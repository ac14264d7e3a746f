"""A job that is open in the project: its states to undo, its work, its layers and its file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gwrp.base.errors import GwrpError
from ...gwrp.base.messages import tr
from ...gwrp.editing.job import SurveyJob
from ...gwrp.editing.planning import settled
from ...gwrp.inputs.levels import are_stacked, is_on, level_titles
from ...gwrp.inputs.records import Record
from ..window.closing import Window
from .group import JobGroup
from .keeper import Keeper
from .work import Work

Edit = Callable[[SurveyJob], SurveyJob]
_MOST_UNDONE = 50


class OpenJob(QObject):
    """``job`` is its present state. One piece of work runs at a time, and the latest wish wins."""

    changed = pyqtSignal()
    #: What is being done, and how many percent of it.
    moved = pyqtSignal(str, int)
    #: Why something that the user asked for did not work; empty once the next thing has.
    refused = pyqtSignal(str)

    def __init__(self, job_id: str, job: SurveyJob, path: Path | None) -> None:
        super().__init__()
        self.id = job_id
        self.job = job
        self.group = JobGroup(job_id)
        self.keeper = Keeper(path, job, self.refused.emit)
        self._earlier = list[SurveyJob]()
        self._later = list[SurveyJob]()
        self._work: Work | None = None
        #: Whether work is to begin as soon as none runs; and then to take the first plans.
        self._is_due = False
        self._is_hurried = False
        self._has_chosen_level = False

    @property
    def is_working(self) -> bool:
        """Whether a newer state is on its way."""
        return self._is_due or (self._work is not None and not self._work.is_cancelled)

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return bool(self._later)

    def _on_shown_level(self, job: SurveyJob) -> SurveyJob:
        """Floors that lie over each other begin with that of the start, or the lowest."""
        level = self.job.level
        floors = job.layout.rows("floors")
        titles = level_titles(floors)
        if level not in titles and not (level is None and self._has_chosen_level):
            start = job.end_levels.start_level
            level = (start if start in titles else min(titles)) if are_stacked(floors) else None
            self._has_chosen_level = bool(floors)
        return job if job.level == level else replace(job, level=level)

    def show_level(self, level: object) -> None:
        """On the map, and for clicks. What is no level of the job's shows all."""
        level = level if isinstance(level, int) else None
        if level != self.job.level:
            self._has_chosen_level = True
            self.job = replace(self.job, level=level)
            self._show(self.job)

    def reveal(self, row: Record) -> None:
        """Show its level, unless all are shown."""
        if not is_on(row, self.job.level):
            self.show_level(row.level())

    def _show(self, job: SurveyJob) -> None:
        had_floors = bool(self.job.layout.floors)
        has_new_page = job.layout.rows("page") != self.job.layout.rows("page")
        had_lines = bool(self.job.layout.rows("parts"))
        job = self._on_shown_level(job)
        self.job = job
        self.group.show(job)
        has_new_lines = job.layout.rows("parts") and not had_lines
        if (job.layout.floors and not had_floors) or has_new_lines or has_new_page:
            self.zoom()
        self.changed.emit()

    def zoom(self) -> None:
        """To its page, or else to its floors, or else to its drawing."""
        layers = [
            each for each in map(self.group.layer, ("page", "floors", "parts")) if each is not None
        ]
        if layers and Window.current is not None:
            Window.current.zoom_to(layers[0])

    def go_on(self, job: SurveyJob | None = None) -> None:
        """Show that state, or else the present one; save it, and do whatever work is due."""
        job = job or self.job
        self.refused.emit("")
        self._is_due = not job.is_settled
        self._is_hurried = False
        if self._work is not None:
            self._work.cancel()
        self._show(job)
        if job.layout.tables:
            self.keeper.save(job)
        self._begin()

    def edit(self, change: Edit, base: SurveyJob | None = None) -> bool:
        """Change the present state, or the ``base`` that the user saw. Say whether that worked."""
        base = base or self.job
        try:
            job = change(base)
        except GwrpError as error:
            self.refused.emit(str(error))
            return False
        self._earlier = [*self._earlier, base][-_MOST_UNDONE:]
        self._later.clear()
        self.go_on(job)
        return True

    def undo(self) -> None:
        if self._earlier:
            self._later.append(self.job)
            self.go_on(self._earlier.pop())

    def redo(self) -> None:
        if self._later:
            self._earlier.append(self.job)
            self.go_on(self._later.pop())

    def hold(self) -> None:
        """Let nothing change any more. A plan that was shown stays."""
        self._is_due = False
        if self._work is not None:
            self._work.cancel()
            self.changed.emit()

    def stop(self) -> None:
        """The same, but if some floors have a plan, the others get the first that is found."""
        self.hold()
        if self.job.must_plan and 0 < self.job.result.floor_count < len(self.job.layout.floors):
            self._is_due = True
            self._is_hurried = True
            self._begin()

    def _begin(self) -> None:
        if self._work is not None or not self._is_due:
            return
        job = self.job
        is_hurried = self._is_hurried

        def settle(work: Work) -> SurveyJob:
            def show(so_far: SurveyJob) -> bool:
                work.showing.emit((work, so_far))
                return is_hurried

            return settled(job, work.monitor, show)

        self._is_due = False
        self._work = Work(tr("Planning {job}", job=job.title), settle, self._ended)
        self._work.showing.connect(self._show_so_far)
        self._work.moved.connect(self.moved)
        self._work.start()

    def _show_so_far(self, shown: tuple[Work, SurveyJob]) -> None:
        work, job = shown
        if work is self._work and not work.is_cancelled:
            self._show(job)

    def _ended(self, work: Work) -> None:
        self._work = None
        if not work.is_cancelled and work.result is not None:
            self._show(work.result)
        else:
            self.changed.emit()
        if work.error and not work.is_cancelled:
            self.refused.emit(work.error)
        if self.job.layout.tables:
            self.keeper.save(self.job)
        self._begin()

    def close(self) -> None:
        """End its work, and leave its file with all that was shown."""
        self._is_due = False
        if self._work is not None:
            self._work.abandon()
            self._work = None
        if self.job.layout.tables:
            self.keeper.save_now(self.job)
