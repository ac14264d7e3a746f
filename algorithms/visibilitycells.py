"""``gwrp:visibilitycells``."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider import parameters as p
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.run import Run


class VisibilityCells(Algorithm):
    GROUP = "analyse"

    def displayName(self) -> str:
        return tr("Visibility cells")

    def keywords(self) -> str:
        return tr("critical windows,decomposition,arrangement")

    def paragraphs(self) -> list[str]:
        return [
            tr("Cuts the floor into cells, inside each of which all points see the same walls."),
            tr(
                "The cuts are windows: lines of sight from one corner past another, prolonged to "
                "their last meeting with a wall. This is the first stage of the published method."
            ),
        ]

    def definitions(self) -> list[Any]:
        return [
            p.floors(),
            UNITS,
            p.sink("WINDOWS", tr("Windows"), tr("The critical extended windows."), p.LINES, True),
            p.sink(
                "CELLS",
                tr("Cells"),
                tr("Each cell, with the walls that it sees."),
                p.POLYGONS,
                True,
            ),
            p.sink(
                "CELL_EDGES",
                tr("Cell edges"),
                tr("Each edge once, those on walls too."),
                p.LINES,
                True,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.stages import write_stage

        tables = {"WINDOWS": stages.WINDOWS, "CELLS": stages.CELLS, "CELL_EDGES": stages.CELL_EDGES}
        write_stage(run, tables, stages.cells)
