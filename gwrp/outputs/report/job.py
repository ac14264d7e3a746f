"""What a report says of the job as a whole, and the parts that all reports share."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from shapely import Geometry

from ...base.messages import Warn, number, tr
from ...base.parameters import parameters_of
from ...base.progress import Monitor
from ...geometry.frame import Frame
from ...inputs.picture.underlay import Underlay
from ..paper.document import Block, Document, Heading, Paragraph, Table, Tone
from ..paper.html import as_html
from ..paper.pdf import as_pdf

#: The extensions of a report.
REPORT_SUFFIXES = (".pdf", ".html", ".htm")
_UNIT_NAMES = {1: "m", 0.01: "cm", 0.001: "mm", 0.3048: "ft", 1200 / 3937: "US ft", 0.0254: "in"}
_INDEX_COLUMNS = 2
_LEAST_METRES_PER_DEGREE = 10_000


@dataclass(frozen=True)
class JobInfo:
    """``cautions`` are printed on every sheet, and ``doubts`` on the last page. ``drawing`` has the
    user's own lines and ``page`` their picture, in the floors' coordinates. ``crs`` names those,
    unless they are a file's."""

    title: str
    file: str = ""
    crs: str = ""
    cautions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    drawing: Sequence[Geometry] = ()
    day: date = field(default_factory=date.today)
    page: Underlay | None = None

    @property
    def bare(self) -> JobInfo:
        """Without what a saved building has as tables."""
        return replace(self, drawing=(), page=None)


def report_file(document: Document, suffix: str, monitor: Monitor, warn: Warn) -> bytes:
    """As PDF if that is the extension, and else as HTML."""
    return as_pdf(document, monitor, warn) if suffix == ".pdf" else as_html(document)


def unit_name(frame: Frame, crs: str) -> str:
    """What the coordinates count in."""
    unit = frame.unit_m
    if unit is None:  # Degrees, or a projection that is not to scale.
        return "°" if abs(frame.matrix).max() > _LEAST_METRES_PER_DEGREE else crs or tr("map units")
    known = (name for size, name in _UNIT_NAMES.items() if math.isclose(size, unit, rel_tol=1e-7))
    return next(known, tr("{length} m each", length=number(unit, ".4g")))


def warnings(messages: Iterable[str]) -> list[Block]:
    """A marked paragraph for each."""
    return [Paragraph(message, Tone.WARNING) for message in messages]


def number_ranges(numbers: Sequence[int]) -> str:
    """Such as "1-4, 9"."""
    runs = [
        [number for _, number in run]
        for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    return ", ".join(f"{run[0]}\N{EN DASH}{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _contents(sheet: int, stops: Sequence[int]) -> str:
    if not stops:
        return tr("Sheet {number}: only the route", number=sheet)
    if len(stops) == 1:
        return tr("Sheet {number}: stop {stop}", number=sheet, stop=stops[0])
    return tr("Sheet {number}: stops {stops}", number=sheet, stops=number_ranges(stops))


def _in_columns(cells: list[list[str]], count: int) -> Table:
    """Down the first column, and then down the next."""
    height = math.ceil(len(cells) / count)
    columns = [cells[first : first + height] for first in range(0, len(cells), height)]
    rows = itertools.zip_longest(*columns, fillvalue=[""] * len(cells[0]))
    return Table([], [[text for cell in row for text in cell] for row in rows])


def sheet_index(owned: Sequence[Sequence[int]]) -> Table:
    """Which stops, by their numbers, are on each sheet."""
    return _in_columns([[_contents(*each)] for each in enumerate(owned, 1)], _INDEX_COLUMNS)


def settings_table(
    settings: type, values: Mapping[str, Any], skipped: Sequence[str] = ()
) -> list[Block]:
    """The values of a settings class that were used, under the dialog's labels."""
    cells = [
        [parameter.label, parameter.shown(values[name])]
        for name, parameter in parameters_of(settings).items()
        if name not in skipped and values.get(name) not in (None, "")
    ]
    return [Heading(tr("Settings")), _in_columns(cells, 2)] if cells else []


def printing_advice() -> Paragraph:
    """For the last page."""
    return Paragraph(tr("Print at 100 %, and check the scale bar."), Tone.SMALL)
