"""``gwrp:visibilitycells``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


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

    def definitions(self) -> list[entries.Definition]:
        return [
            shared.floors(),
            UNITS,
            entries.sink(
                "WINDOWS", tr("Windows"), tr("The critical extended windows."), entries.LINES, True
            ),
            entries.sink(
                "CELLS",
                tr("Cells"),
                tr("Each cell, with the walls that it sees."),
                entries.POLYGONS,
                True,
            ),
            entries.sink(
                "CELL_EDGES",
                tr("Cell edges"),
                tr("Each edge once, those on walls too."),
                entries.LINES,
                True,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.runs.stages import write_stage

        tables = {"WINDOWS": stages.WINDOWS, "CELLS": stages.CELLS, "CELL_EDGES": stages.CELL_EDGES}
        write_stage(run, tables, stages.cells)
