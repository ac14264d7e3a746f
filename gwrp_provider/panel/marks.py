"""How a project knows its jobs. Imports nothing heavy."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsLayerTreeGroup, QgsProject

#: The custom property of a job's group and of its layers, which holds the job's id.
JOB_ID = "wec_gwrp/job_id"
_SCOPE = "wec_gwrp"


def _groups(parent: QgsLayerTreeGroup) -> Iterator[QgsLayerTreeGroup]:
    for group in parent.findGroups():
        yield group
        yield from _groups(group)


def job_groups() -> dict[str, QgsLayerTreeGroup]:
    """By the job's id."""
    groups = _groups(QgsProject.instance().layerTreeRoot())
    return {
        str(each.customProperty(JOB_ID)): each for each in groups if each.customProperty(JOB_ID)
    }


def note_file(job_id: str, path: Path) -> None:
    """Both as seen from the project's file, and in full."""
    project = QgsProject.instance()
    project.writeEntry(_SCOPE, f"jobs/{job_id}", [project.writePath(str(path)), str(path)])


def noted_file(job_id: str) -> Path | None:
    """The first of the two that exists."""
    project = QgsProject.instance()
    ways, _ = project.readListEntry(_SCOPE, f"jobs/{job_id}")
    paths = [Path(project.readPath(way)) for way in ways]
    return next(iter([path for path in paths if path.is_file()] or paths), None)
