"""``gwrp:plansurvey``."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp.base.survey_settings import survey_parameters
from ..gwrp_provider.parameters import entries, shared, surveys
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class PlanSurvey(Algorithm):
    GROUP = "plan"
    PAGE = "surveys"

    def displayName(self) -> str:
        return tr("Plan scans or photos")

    def keywords(self) -> str:
        return tr("survey,laser scan,registration,overlap,360 camera,robot,coverage,stations")

    def paragraphs(self) -> list[str]:
        return [
            tr(
                "Plans a survey that can be carried out: few stops, linked scans, and a short walk."
            ),
            tr(
                "Pick the floors and a device, and run. Everything else is optional. The device's "
                "values are under <i>Advanced Parameters</i>, where you can overrule each."
            ),
            tr(
                "Stops may share a wall and leave crumbs unseen, and each scan overlaps others "
                "enough to be registered. Use this for work on site. Use <i>Plan inspection "
                "route</i> if each wall must be seen whole from one stop, or for a tight proof."
            ),
            tr(
                "<b>To adjust a plan,</b> move its stops, give them as stops to keep, and untick "
                "<i>Add stops</i>. <b>To resume one,</b> set the field done to 1 on the stops that "
                "you have made, and give those as stops to keep."
            ),
            tr(
                "<b>For a whole building,</b> give its stairs. The floors that they join get one "
                "walk and one network, which <i>Longest shift</i> cuts into days."
            ),
            tr(
                "<b>The result.</b> Orange links are those where scans can slide along each other: "
                "set out targets there. If not all rules can hold, the log says which and where."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        known = survey_parameters()
        device = known.pop("device")
        add_stops = known.pop("add_stops")
        max_cost = known.pop("max_cost")
        return [
            shared.floors(),
            device,
            *shared.start(),
            *surveys.further_layers(),
            add_stops,
            *(replace(each, advanced=True) for each in (*known.values(), max_cost)),
            *surveys.ends(),
            shared.targets(),
            shared.level_field(),
            UNITS,
            *surveys.outputs(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.plans import survey_layer

        survey_layer(run)
