"""Keeps a job's file up to date. It never overwrites what someone else has put there."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings

from ...gwrp.base.errors import GwrpError, InputError
from ...gwrp.base.messages import tr
from ...gwrp.editing.job import SurveyJob
from ...gwrp.files.replacing import unwritable
from .job_file import write_job
from .looks import style_texts
from .work import Work

_RECENT = "wec_gwrp/recent_jobs"
_MOST_RECENT = 10
_LONGEST_STEM = 60


def jobs_folder() -> Path:
    """In the QGIS profile. A job lives here until it, or its project, is saved."""
    return Path(QgsApplication.qgisSettingsDirPath()).resolve() / "wec_gwrp_jobs"


def file_stem(title: str) -> str:
    """What any system takes as the name of a file."""
    return re.sub(r"[^\w.-]+", "-", title).strip("-.")[:_LONGEST_STEM] or "job"


def unused_path(folder: Path, title: str, ending: str) -> Path:
    """For a file that is named by a title, with a number if need be."""
    stem = file_stem(title)
    names = (f"{stem}-{n}{ending}" if n > 1 else stem + ending for n in itertools.count(1))
    return next(folder / name for name in names if not (folder / name).exists())


def recent_jobs() -> list[Path]:
    """Those that still exist, the latest first."""
    paths = map(Path, str(QgsSettings().value(_RECENT, "")).splitlines())
    return [path for path in paths if path.is_file()]


def _note_as_recent(path: Path) -> None:
    paths = list(dict.fromkeys([path, *recent_jobs()]))[:_MOST_RECENT]
    QgsSettings().setValue(_RECENT, "\n".join(map(str, paths)))


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        return path.stat().st_mtime_ns, path.stat().st_size
    except OSError:
        return None


class Keeper:
    """``tell`` is given a message if the file is not where it was, or cannot be written."""

    def __init__(self, path: Path | None, job: SurveyJob, tell: Callable[[str], None]) -> None:
        """The file at ``path`` holds the job. With none, it gets one in the profile."""
        self.path = path
        self._stamp = path and _stamp(path)
        self._tell = tell
        self._wanted = job
        self._saved = job if path else None
        self._work: Work | None = None
        self._remark = ""

    @property
    def is_idle(self) -> bool:
        """Whether nothing is being written."""
        return self._work is None

    @property
    def is_changed_by_others(self) -> bool:
        """Whether the file is no longer as it was last read or written."""
        return self.path is not None and _stamp(self.path) not in (None, self._stamp)

    def _write_to(self, path: Path, job: SurveyJob) -> None:
        write_job(path, job, style_texts())
        self.path = path
        self._stamp = _stamp(path)
        self._saved = job

    def _write(self, job: SurveyJob) -> None:
        cause = ""
        if self.path is not None and self.is_changed_by_others:
            cause = tr("Another program has changed {file}.", file=self.path)
        elif self.path is not None:
            try:
                return self._write_to(self.path, job)
            except InputError as error:
                cause = str(error)
        try:
            jobs_folder().mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(jobs_folder(), error.strerror) from error
        self._write_to(unused_path(jobs_folder(), job.title, ".gpkg"), job)
        if cause:
            self._remark = tr("{cause} The job is now in {file}.", cause=cause, file=self.path)
        return None

    def _report(self, error: str) -> None:
        if self.path is not None:
            _note_as_recent(self.path)
        if message := error or self._remark:
            self._remark = ""
            self._tell(message)

    def _ended(self, work: Work) -> None:
        self._work = None
        self._report(work.error)
        if not work.error:
            self.save(self._wanted)

    def save(self, job: SurveyJob) -> None:
        """In a task."""
        self._wanted = job
        if self._work is None and job is not self._saved:
            style_texts()  # They are made in the window's thread.
            self._work = Work(tr("Saving the job"), lambda _: self._write(job), self._ended).start()

    def _wait(self) -> None:
        if self._work is not None:
            self._work.abandon()
            self._work = None

    def save_now(self, job: SurveyJob) -> None:
        """Before this returns."""
        self._wait()
        self._wanted = job
        try:
            if job is not self._saved:
                self._write(job)
            self._report("")
        except GwrpError as error:
            self._report(str(error))

    def move_to(self, path: Path, job: SurveyJob) -> None:
        """From now on that is the file. One in the profile is not left behind."""
        self._wait()
        before = None if self.is_changed_by_others else self.path
        self._wanted = job
        self._write_to(path, job)
        if before is not None and before != path and before.parent == jobs_folder():
            before.unlink(missing_ok=True)
        self._report("")
