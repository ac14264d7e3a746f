"""``gwrp:checkplan``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputBoolean, QgsProcessingOutputNumber

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import shared
from ..gwrp_provider.parameters.entries import Definition
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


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
            tr(
                "It gives two figures: the walls that no stop sees whole, and the share of wall "
                "that is seen point by point, by any stop. Stops may be rounded to a millimetre."
            ),
        ]

    def definitions(self) -> list[Definition]:
        return [
            shared.floors(),
            shared.viewpoints(),
            shared.route(optional=True),
            *shared.costs(),
            *shared.limits(),
            UNITS,
            shared.walls_sink(),
            *shared.total_outputs(),
            QgsProcessingOutputBoolean("ROUTE_INSIDE", tr("Route stays on the floor")),
            QgsProcessingOutputNumber("SEEN_PCT", tr("Share seen (%)")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls.audit import check_plan
        from ..gwrp_provider.runs.audits import audit_layer

        floors = run.floors()
        routed = run.given("ROUTE")
        points = run.allotted("VIEWPOINTS", 0, floors)
        lines = run.allotted("ROUTE", 1, floors) if routed else {}
        audits = audit_layer(
            run,
            floors,
            lambda floor, settings, monitor, targets: check_plan(
                floor,
                settings,
                monitor,
                [(point.geometry, point.label) for point in points[floor.plan_id]],
                [line.geometry for line in lines.get(floor.plan_id, [])],
                targets,
            ),
            write_stops=False,
        )
        run.results["ROUTE_INSIDE"] = (
            all(audit.route_inside for audit in audits) if routed else None
        )
        total = sum(wall.length_m for audit in audits for wall in audit.walls)
        seen = min(100 * sum(audit.seen_m for audit in audits) / total, 100.0) if total else 100.0
        run.results["SEEN_PCT"] = seen
        run.conclude(
            tr(
                "Of {total:.1f} m of wall, {whole:.1f} % is in walls that one stop sees whole, and "
                "{seen:.1f} % is seen point by point.",
                total=total,
                whole=100 * (1 - run.results["UNSEEN_LENGTH"] / total) if total else 100.0,
                seen=seen,
            )
        )
