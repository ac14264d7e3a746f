"""One run of an algorithm: its inputs, its work on each floor, and its outputs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from qgis.core import QgsRasterLayer

from ...gwrp.base.errors import FloorError
from ...gwrp.base.messages import tr
from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import about
from ...gwrp.building import Level
from ...gwrp.inputs.floors import Floor, naming
from ...gwrp.inputs.levels import are_stacked, level_titles
from ...gwrp.inputs.records import Record
from ...gwrp.outputs.paper.document import Document
from ...gwrp.outputs.report.job import JobInfo, report_file
from ..reading.layers import extent_of, file_behind
from ..styles.levels import Levels
from ..styles.result_groups import job_of
from ..writing.outputs import Outputs
from .inputs import RunInputs

T = TypeVar("T")


class Run(RunInputs):
    """Everything that an algorithm's ``execute`` needs from QGIS."""

    @cached_property
    def results(self) -> dict[str, Any]:
        """What the algorithm returns, by the names of its outputs."""
        return {}

    @cached_property
    def title(self) -> str:
        """The name of the job: that of the input, or of the file from which that was built."""
        if self._leading is None:
            stated = self.value("TITLE", "String").strip() if self.given("TITLE") else ""
            return str(stated or Path(self.value("FILE", "File")).stem)
        if isinstance(self._leading, QgsRasterLayer):
            return str(self._leading.name())
        inherited = job_of(self._parameters.get("INPUT"), self._context)
        return inherited or str(self._leading.sourceName())

    def on_each(
        self, floors: list[Floor], work: Callable[[Floor, Monitor], T]
    ) -> Iterator[tuple[Floor, T]]:
        """Each floor with its result. One that cannot be worked on is left out, with a warning."""
        for rank, floor in enumerate(floors):
            monitor = self.monitor.part(rank / len(floors), (rank + 1) / len(floors))
            with naming(floor.name):
                try:
                    result = work(floor, monitor)
                except FloorError as error:
                    self.warn(about(floor.name, error))
                    continue
            monitor.report(1)
            yield floor, result

    @cached_property
    def outputs(self) -> Outputs:
        """What the run writes."""
        centre = extent_of(self._leading).center()
        x, y = (value if math.isfinite(value) else 0.0 for value in (centre.x(), centre.y()))
        return Outputs(
            self._algorithm, self._parameters, self._context, self.crs, (x, y), self.title
        )

    @property
    def job(self) -> JobInfo:
        """What a report says of it."""
        behind = file_behind(
            self._parameters.get("DEM", self._parameters.get("INPUT")), self._context
        )
        return JobInfo(self.title, behind[0].name if behind else "", self.crs_name)

    def show_by_level(self, floors: Sequence[Record], first: Level = None) -> None:
        """If these lie over each other, have the map show one level: that one, or the lowest."""
        if are_stacked(floors):
            titles = level_titles(floors)
            self.outputs.group.levels = Levels(
                titles, first if isinstance(first, int) else min(titles)
            )

    def report(self, draw: Callable[[], Document]) -> None:
        """Give ``REPORT`` its content, if it is wanted."""
        if self.outputs.wanted("REPORT"):
            self.monitor.say(tr("Drawing the report…"))
            suffix = self.outputs.file_suffix("REPORT")
            self.outputs.file("REPORT", report_file(draw(), suffix, self.monitor, self.warn))

    def save(self, units: Iterable[float | None] | None = None) -> None:
        """Write all outputs. ``units`` are their parts' metres per unit, if not the input's."""
        if units is None:
            units = [entry.frame.unit_m for entry in self.entries if isinstance(entry, Floor)]
        known = set(units) - {None} or {self.space.unit}
        self.monitor.say(tr("Writing the results…"))
        self.results.update(
            self.outputs.save(self.monitor, known.pop() if len(known) == 1 else None)
        )
