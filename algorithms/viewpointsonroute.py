"""``gwrp:viewpointsonroute``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import shared
from ..gwrp_provider.parameters.entries import Definition
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class ViewpointsOnRoute(Algorithm):
    GROUP = "plan"

    def displayName(self) -> str:
        return tr("Viewpoints on a route")

    def keywords(self) -> str:
        return tr("fixed route,patrol,fewest stops,viewpoint")

    def paragraphs(self) -> list[str]:
        return [
            tr("Finds the fewest stops on a route that you already have."),
            tr(
                "The stops see every wall that any point of the route sees whole. The other walls "
                "are reported as unseen. The route need not be closed."
            ),
        ]

    def definitions(self) -> list[Definition]:
        return [
            shared.floors(),
            shared.route(optional=False),
            *shared.costs(),
            *shared.limits(),
            UNITS,
            shared.viewpoints_sink(),
            shared.walls_sink(),
            *shared.total_outputs(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls.audit import viewpoints_on_route
        from ..gwrp_provider.runs.audits import audit_layer

        floors = run.floors()
        lines = run.allotted("ROUTE", 1, floors)
        audit_layer(
            run,
            floors,
            lambda floor, settings, monitor, targets: viewpoints_on_route(
                floor, settings, monitor, [line.geometry for line in lines[floor.plan_id]], targets
            ),
            write_stops=True,
        )
        run.results["LOWER_BOUND"] = None
