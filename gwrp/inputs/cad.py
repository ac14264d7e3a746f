"""From a CAD file to a building. The last file is remembered, so that trying a fix is quick."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from shapely import Point

from ..base.install import require_package
from ..base.last_result import LastResult
from ..base.messages import tr
from ..base.progress import Monitor, in_background
from ..base.reader_rules import CadRules
from .drawing import Drawing
from .files import file_digest
from .reading.fixes import Fix
from .reading.read import Reader, Reading

_READ_PROGRESS = 0.35
_SORTED_PROGRESS = 0.55


class _OpenDrawing:
    """A drawing, and its reader by the last rules."""

    def __init__(self, path: Path, monitor: Monitor) -> None:
        require_package("ezdxf")
        from .dxf.read import read_dxf

        self.drawing = read_dxf(path, monitor)
        self._reader = LastResult[Reader]()

    def reader(self, rules: CadRules, monitor: Monitor) -> Reader:
        return self._reader.of(rules, lambda: Reader(self.drawing, rules, monitor))

    def read(
        self, rules: CadRules, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
    ) -> Reading:
        with self._reader.lock:
            return self.reader(rules, monitor).read(fixes, inside, monitor)


_LAST_DRAWING = LastResult[_OpenDrawing]()


def _opened(path: Path, monitor: Monitor) -> _OpenDrawing:
    monitor.say(tr("Reading the file…"))
    return _LAST_DRAWING.of(file_digest(path), lambda: _OpenDrawing(path, monitor))


def read_drawing(path: Path, monitor: Monitor) -> Drawing:
    """What a DXF or DWG file shows."""
    return _opened(path, monitor).drawing


def read_cad(
    path: Path, rules: CadRules, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
) -> tuple[Drawing, Reading]:
    """What a DXF or DWG file shows, and the building that it is taken for."""
    opened = _opened(path, monitor)
    monitor.report(_READ_PROGRESS)
    monitor.say(tr("Sorting the drawing into walls, doors and the rest…"))
    in_background(lambda: opened.reader(rules, monitor), monitor)
    monitor.report(_SORTED_PROGRESS)
    monitor.say(tr("Building the floor…"))
    reading = in_background(lambda: opened.read(rules, fixes, inside, monitor), monitor)
    advice = tr("To overrule these guesses, give FIXES, WALL_LAYERS or DOOR_LAYERS.")
    return opened.drawing, replace(reading, notes=[*reading.notes, advice])
