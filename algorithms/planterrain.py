"""``gwrp:planterrain``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterBand,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)

from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of
from ..gwrp.base.terrain_settings import TerrainSettings
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class PlanTerrain(Algorithm):
    GROUP = "plan"
    PAGE = "terrain"

    def displayName(self) -> str:
        return tr("Plan observation route on terrain")

    def keywords(self) -> str:
        return tr("terrain,DEM,viewshed,observer,search and rescue,wildlife,fire patrol,hiking")

    def paragraphs(self) -> list[str]:
        return [
            tr("Chooses lookouts and the walk between them together, to see most of an area soon."),
            tr(
                "Pick an elevation model, say how far you can see, and run. Costs are seconds: ten "
                "minutes a stop, and Naismith's rule for the walk."
            ),
            tr(
                "<b>In mountains,</b> give the paths and a steepest slope. <b>In a city,</b> give "
                "a surface model, a start in the street, and a steepest slope of 30 degrees."
            ),
            tr(
                "<b>For one day out,</b> set the greatest cost to 28800, which is eight hours. To "
                "go on the next day, give the stops that you made as stops to keep, with done 1."
            ),
        ]

    def _further_layers(self) -> list[entries.Definition]:
        layers = [
            (
                "PATHS",
                tr("Paths"),
                tr("Walking on them is cheaper, at any slope. They join where they cross."),
                [entries.LINES],
            ),
            (
                "NO_WALK",
                tr("Barriers"),
                tr("Polygons or lines that block walking and stopping, but not the view."),
                [entries.LINES, entries.POLYGONS],
            ),
            (
                "NO_STOP",
                tr("No stopping in"),
                tr("Polygons that may be crossed but not stopped in, such as forest."),
                [entries.POLYGONS],
            ),
            (
                "KEEP",
                tr("Stops to keep"),
                tr(
                    "Each stays in its cell. One whose field done is true counts for coverage, but "
                    "costs nothing and is not visited."
                ),
                [entries.POINTS],
            ),
        ]
        return [entries.source(*each, optional=True) for each in layers]

    def definitions(self) -> list[entries.Definition]:
        dem = QgsProcessingParameterRasterLayer("DEM", tr("Elevation model"))
        band = QgsProcessingParameterBand("BAND", tr("Band"), 1, "DEM", optional=True)
        seen = QgsProcessingParameterRasterDestination("SEEN", tr("Seen ground"), optional=True)
        report, route, stops, _ = shared.plan_outputs()
        starts, start_point = shared.start()
        numbers = {
            "TOTAL_COST": tr("Total cost"),
            "VIEWPOINT_COUNT": tr("Number of stops"),
            "ROUTE_LENGTH": tr("Route length (m)"),
            "CLIMB": tr("Climb (m)"),
            "SEEN_PCT": tr("Share seen (%)"),
            "LOWER_BOUND": tr("Proven lower bound"),
        }
        return [
            entries.explained(dem, tr("A raster of heights, in any CRS.")),
            entries.explained(band, tr("The band that holds the heights."), advanced=True),
            entries.source(
                "AREA",
                tr("Area to see"),
                tr("Polygons, lines or points; by default all. Stops may lie outside it."),
                [entries.POINTS, entries.LINES, entries.POLYGONS],
                True,
            ),
            entries.explained(
                starts, tr("The route begins and ends here, or else at its first stop.")
            ),
            start_point,
            shared.end(),
            *parameters_of(TerrainSettings).values(),
            *self._further_layers(),
            report,
            entries.explained(route, tr("One line, with its costs and status.")),
            stops,
            entries.explained(
                seen, tr("For each cell of the area, the first stop that sees it, or 0.")
            ),
            *(QgsProcessingOutputNumber(name, label) for name, label in numbers.items()),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.terrain import plan_raster

        plan = plan_raster(run)
        run.results.update(
            TOTAL_COST=plan.total_cost,
            VIEWPOINT_COUNT=len(plan.stops),
            ROUTE_LENGTH=plan.length_m,
            CLIMB=plan.climb_m,
            SEEN_PCT=plan.seen_pct,
            LOWER_BOUND=plan.lower_bound,
        )
