"""``gwrp:visibilitypolygons``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class VisibilityPolygons(Algorithm):
    GROUP = "analyse"

    def displayName(self) -> str:
        return tr("Visibility polygons")

    def keywords(self) -> str:
        return tr("isovist,viewshed,line of sight")

    def paragraphs(self) -> list[str]:
        return [
            tr("Draws all that each point sees."),
            tr("Walls and holes block the view; there is no limit on range."),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            shared.floors(),
            shared.viewpoints(),
            UNITS,
            entries.sink(
                "OUTPUT",
                tr("Visibility polygons"),
                tr("One area per point and floor."),
                entries.POLYGONS,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.runs.stages import write_stage

        write_stage(run, {"OUTPUT": stages.VIEWS}, stages.views, points="VIEWPOINTS")
