"""``gwrp:plansurvey``."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputNumber

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import UNITS
from ..gwrp.base.survey_settings import survey_parameters
from ..gwrp_provider.parameters import entries, shared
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
            entries.source(
                "DOORS",
                tr("Doors"),
                tr(
                    "A line across each doorway, from the hinge to the latch. Its field swing is 1 "
                    "if it opens to the left, -1 if to the right, or 0 if it has no leaf. One "
                    "whose field shut is true is a wall."
                ),
                [entries.LINES],
                True,
            ),
            entries.source(
                "ROOMS",
                tr("Rooms"),
                tr(
                    "Polygons with the field name. Each gets a stop. One whose field skip is true "
                    "is not entered, and nothing in it need be seen."
                ),
                [entries.POLYGONS],
                True,
            ),
            entries.source(
                "NO_WALK",
                tr("Furniture, glass and pits"),
                tr("Polygons or lines that block walking and stopping, but not the view."),
                [entries.LINES, entries.POLYGONS],
                True,
            ),
            entries.source(
                "NO_STOP",
                tr("No stopping in"),
                tr("Polygons that may be crossed but not stopped in, such as doorways or traffic."),
                [entries.POLYGONS],
                True,
            ),
            entries.source(
                "OBJECTS",
                tr("Objects to see"),
                tr("Points such as gauges. One up to 0.3 m inside a wall is taken as on it."),
                [entries.POINTS],
                True,
            ),
            entries.source(
                "KEEP",
                tr("Stops to keep"),
                tr(
                    "They stay where they are. One whose field done is true counts for coverage "
                    "and links, but costs nothing and is not visited."
                ),
                [entries.POINTS],
                True,
            ),
            add_stops,
            *(replace(each, advanced=True) for each in (*known.values(), max_cost)),
            shared.targets(),
            shared.level_field(),
            UNITS,
            *shared.plan_outputs(),
            entries.sink(
                "LINKS",
                tr("Links"),
                tr("Each pair of linked stops, with its overlap and grip."),
                entries.LINES,
                True,
            ),
            entries.sink(
                "UNSEEN",
                tr("Unseen floor"),
                tr("The floor that no stop sees."),
                entries.POLYGONS,
                True,
                False,
            ),
            *shared.total_outputs(),
            QgsProcessingOutputNumber("SEEN_PCT", tr("Share seen (%)")),
            QgsProcessingOutputNumber("GROUP_COUNT", tr("Groups of linked stops")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.plans import survey_layer

        totals = survey_layer(run)
        run.results.update(SEEN_PCT=totals.seen_pct, GROUP_COUNT=totals.groups)
