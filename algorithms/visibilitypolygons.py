"""``gwrp:visibilitypolygons``."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider import parameters as p
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.run import Run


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

    def definitions(self) -> list[Any]:
        return [
            p.floors(),
            p.viewpoints(),
            UNITS,
            p.sink(
                "OUTPUT", tr("Visibility polygons"), tr("One area per point and floor."), p.POLYGONS
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.stages import write_stage

        write_stage(run, {"OUTPUT": stages.VIEWS}, stages.views, points="VIEWPOINTS")
