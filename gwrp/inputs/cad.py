"""From a CAD file to a building. The last file is remembered, so that trying a fix is quick."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from shapely import Point

from ..base.install import require_package
from ..base.messages import tr
from ..base.progress import Monitor, in_background
from ..base.reader_rules import CadRules
from .drawing import Drawing
from .files import file_digest
from .reading.fixes import Fix
from .reading.read import Reader, Reading

_READ_PROGRESS = 0.35
_SORTED_PROGRESS = 0.55


class _Memory:
    """The last drawing, by its file's content, and its reader. One thread uses it at a time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._drawing: tuple[bytes, Drawing] | None = None
        self._reader: tuple[CadRules, Reader] | None = None

    def drawing(self, path: Path, monitor: Monitor) -> Drawing:
        require_package("ezdxf")
        from .dxf.read import read_dxf

        digest = file_digest(path)
        known = self._drawing
        if known is None or known[0] != digest:
            self._drawing = self._reader = None
            known = self._drawing = digest, read_dxf(path, monitor)
        return known[1]

    def reader(self, drawing: Drawing, rules: CadRules, monitor: Monitor) -> Reader:
        known = self._reader
        if known is None or known[0] != rules or known[1].drawing is not drawing:
            known = self._reader = rules, Reader(drawing, rules, monitor)
        return known[1]

    def read(
        self, reader: Reader, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
    ) -> Reading:
        with self._lock:
            return reader.read(fixes, inside, monitor)


_MEMORY = _Memory()


def read_drawing(path: Path, monitor: Monitor) -> Drawing:
    """What a DXF or DWG file shows."""
    monitor.say(tr("Reading the file…"))
    return _MEMORY.drawing(path, monitor)


def read_cad(
    path: Path, rules: CadRules, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
) -> tuple[Drawing, Reading]:
    """What a DXF or DWG file shows, and the building that it is taken for."""
    drawing = read_drawing(path, monitor)
    monitor.report(_READ_PROGRESS)
    monitor.say(tr("Sorting the drawing into walls, doors and the rest…"))
    reader = in_background(lambda: _MEMORY.reader(drawing, rules, monitor), monitor)
    monitor.report(_SORTED_PROGRESS)
    monitor.say(tr("Building the floor…"))
    reading = in_background(lambda: _MEMORY.read(reader, fixes, inside, monitor), monitor)
    advice = tr("To overrule these guesses, give FIXES, WALL_LAYERS or DOOR_LAYERS.")
    return drawing, replace(reading, notes=[*reading.notes, advice])
