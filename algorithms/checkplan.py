"""``gwrp:checkplan``."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputBoolean

from ..gwrp.messages import tr
from ..gwrp_provider import parameters as p
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.run import Run


class CheckPlan(Algorithm):
    GROUP = "analyse"

    def displayName(self) -> str:
        return tr("Check a plan")

    def keywords(self) -> str:
        return tr("audit,verify,coverage,cost,unseen walls")

    def paragraphs(self) -> list[str]:
        return [
            tr("Shows which walls your viewpoints see, and what the plan costs."),
            tr(
                "Any plan can be checked, one drawn by hand too. With a route, it also says "
                "whether the route stays on the floor and keeps the clearance, and warns if it is "
                "not closed or misses a viewpoint."
            ),
        ]

    def definitions(self) -> list[Any]:
        return [
            p.floors(),
            p.viewpoints(),
            p.route(optional=True),
            *p.costs(),
            *p.limits(),
            p.units(),
            p.walls_sink(),
            *p.total_outputs(),
            QgsProcessingOutputBoolean("ROUTE_INSIDE", tr("Route stays on the floor")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.audit import check_plan
        from ..gwrp_provider.plans import audit_layer

        floors, routed = run.floors(), run.given("ROUTE")
        points = run.allotted("VIEWPOINTS", 0, floors)
        lines = run.allotted("ROUTE", 1, floors) if routed else {}
        audits = audit_layer(
            run,
            floors,
            lambda floor, settings, monitor, targets: check_plan(
                floor.polygon,
                settings,
                monitor,
                points[floor.plan_id],
                lines.get(floor.plan_id, []),
                targets,
            ),
            write_stops=False,
        )
        run.results["ROUTE_INSIDE"] = (
            all(audit.route_inside for audit in audits) if routed else None
        )
