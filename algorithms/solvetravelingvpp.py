"""``gwrp:solvetravelingvpp``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputNumber

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import shared
from ..gwrp_provider.parameters.entries import Definition
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class SolveTravelingVpp(Algorithm):
    GROUP = "plan"

    def displayName(self) -> str:
        return tr("Plan from candidate points")

    def keywords(self) -> str:
        return tr("traveling VPP,candidates,tripod,round and connect,group steiner,exact,route")

    def paragraphs(self) -> list[str]:
        return [
            tr("Plans a route that stops only at points that you allow."),
            tr(
                "Give the places where a tripod may stand, or the result of <i>Sample "
                "viewpoints</i>. Walls that none of them sees whole are reported as unseen. This "
                "is the Traveling View Planning Problem, the last stage of the published method."
            ),
            tr(
                "The LP value (methods 1 and 3) is a lower bound for these points. The view "
                "frequency is the largest number of them that see one wall."
            ),
        ]

    def definitions(self) -> list[Definition]:
        return [
            shared.floors(),
            shared.candidates(),
            *shared.start(),
            *shared.costs(),
            *shared.solving(method_is_advanced=False),
            *shared.limits(),
            UNITS,
            *shared.plan_outputs(),
            *shared.total_outputs(),
            QgsProcessingOutputNumber("LP_VALUE", tr("LP value")),
            QgsProcessingOutputNumber("VIEW_FREQUENCY", tr("View frequency")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.plans import plan_layer

        outcomes = plan_layer(run, run.shapes("CANDIDATES", (0,)))
        plans = [outcome.plan for outcome in outcomes if outcome.plan]
        values = [plan.lp_value for plan in plans if plan.lp_value is not None]
        run.results["LP_VALUE"] = float(sum(values)) if values else None
        run.results["VIEW_FREQUENCY"] = max((plan.view_frequency or 0 for plan in plans), default=0)
