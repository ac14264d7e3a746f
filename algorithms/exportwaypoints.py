"""``gwrp:exportwaypoints``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFileDestination

from ..gwrp.base.messages import tr, tr_later
from ..gwrp.base.parameters import Parameter
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class ExportWaypoints(Algorithm):
    GROUP = "plan"
    PAGE = "on-site#robots-and-gps-receivers"

    def displayName(self) -> str:
        return tr("Export waypoints")

    def keywords(self) -> str:
        return tr("Nav2,ROS,robot,GPX,GPS,waypoints,export")

    def paragraphs(self) -> list[str]:
        return [
            tr("Writes the stops, in walking order, for a robot or a GPS receiver."),
            tr(
                "<b>A .yaml file</b> is for Nav2's waypoint panel. It holds one floor, in metres, "
                "and each pose faces what its stop is there to see. A stop with several headings "
                "gets a pose for each."
            ),
            tr(
                "<b>A .gpx file</b> is for outdoor plans. Give the route too, to get it as a track."
            ),
            tr("Stops that are done are left out."),
        ]

    def definitions(self) -> list[entries.Definition]:
        kinds = tr("Nav2 waypoints (*.yaml *.yml)") + ";;" + tr("GPX files (*.gpx)")
        output = QgsProcessingParameterFileDestination("OUTPUT", tr("Waypoints"), kinds)
        return [
            shared.viewpoints(),
            shared.route(optional=True),
            Parameter(
                None,
                tr_later("Only this level"),
                tr_later("Of a whole building."),
                when_empty=tr_later(
                    "If empty, each further level and shift gets a file beside the first."
                ),
                kind=int,
                may_be_negative=True,
                name="level",
            ),
            entries.explained(output, tr("The extension chooses the format.")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.waypoints import export_waypoints

        export_waypoints(run)
