"""``gwrp:travelgraph``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class TravelGraph(Algorithm):
    GROUP = "analyse"

    def displayName(self) -> str:
        return tr("Travel graph")

    def keywords(self) -> str:
        return tr("visibility graph,shortest paths,network")

    def paragraphs(self) -> list[str]:
        return [
            tr("Draws the straight lines that all shortest walks between some points are made of."),
            tr(
                "The nodes are the points, numbered from 1, and then the corners that walks bend "
                "round. The result can be used in network analysis."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            shared.floors(),
            shared.candidates(),
            UNITS,
            entries.sink(
                "OUTPUT", tr("Travel graph"), tr("Each edge once, with its length."), entries.LINES
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.runs.stages import write_stage

        write_stage(run, {"OUTPUT": stages.GRAPH}, stages.graph, points="CANDIDATES")
