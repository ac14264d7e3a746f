"""``gwrp:planroute``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import shared
from ..gwrp_provider.parameters.entries import Definition
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class PlanRoute(Algorithm):
    GROUP = "plan"
    PAGE = "whole-walls"

    def displayName(self) -> str:
        return tr("Plan inspection route")

    def keywords(self) -> str:
        return tr("viewpoint,route,laser scan,360 camera,robot,patrol,watchman,facade,survey")

    def paragraphs(self) -> list[str]:
        return [
            tr("Finds where to stop and which way to walk to see every wall at the least cost."),
            tr(
                "Give floors as polygons of free space. You get numbered stops and a closed route, "
                "such that each wall is wholly seen from one stop. If you have a drawing of walls "
                "and doors, run <i>Build floor from drawing</i> first."
            ),
            tr(
                "This is the published problem, and its plans come with a tight proof. For scans "
                "that must overlap, for furniture, or to resume a job, use <i>Plan scans or "
                "photos</i>, which also needs fewer stops where walls may be shared."
            ),
            tr(
                "<b>Choosing the costs.</b> Think in seconds: how long does one stop take, and how "
                "long one metre? Only their ratio matters. Dear stops give fewer stops and a "
                "longer walk."
            ),
            tr(
                "<b>Laser scanner:</b> 180 per stop, 1.5 per metre, range 0.6 to 15 m, incidence "
                "70, clearance 0.4 m, and 0.25 m while walking."
            ),
            tr(
                "<b>360° camera:</b> 15 per stop, 1 per metre, range 0.5 to 8 m, incidence 75, "
                "clearance 0.3 m, and 0.25 m while walking."
            ),
            tr(
                "<b>Robot:</b> 5 per stop, 2 per metre, range up to 10 m, incidence 80, clearance "
                "half its width plus a margin."
            ),
            tr(
                "<b>The result.</b> Every plan is checked before it is written. Walls that cannot "
                "be seen from anywhere in reach are red, with the reason. The proven gap is the "
                "most that any other plan for the same walls, cut in the same way, could save."
            ),
        ]

    def definitions(self) -> list[Definition]:
        return [
            shared.floors(),
            *shared.start(),
            *shared.costs(),
            *shared.limits(),
            *shared.solving(method_is_advanced=True),
            UNITS,
            *shared.plan_outputs(),
            *shared.total_outputs(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.plans import plan_layer

        plan_layer(run)
