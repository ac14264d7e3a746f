"""``gwrp:wallregions``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class WallRegions(Algorithm):
    GROUP = "analyse"

    def displayName(self) -> str:
        return tr("Wall regions")

    def keywords(self) -> str:
        return tr("complete visibility,whole edge,seen from")

    def paragraphs(self) -> list[str]:
        return [
            tr("Draws, for each wall, the area from which all of it is seen."),
            tr(
                "Every plan has a stop in each of these areas, so the small ones show why a route "
                "goes where it does. A wall that cannot be seen has no area, and a reason."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            shared.floors(),
            *shared.limits(),
            UNITS,
            entries.sink("OUTPUT", tr("Wall regions"), tr("One area per wall."), entries.POLYGONS),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp_provider.runs.stages import write_stage

        write_stage(run, {"OUTPUT": stages.REGIONS}, stages.regions, limited=True)
