"""``gwrp:sampleviewpoints``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputNumber

from ..gwrp.base.messages import tr
from ..gwrp.base.settings import ALPHA, BEST_ALPHA, UNITS
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class SampleViewpoints(Algorithm):
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Sample viewpoints")

    def keywords(self) -> str:
        return tr("candidates,samples,diamond domains,approximation ratio")

    def paragraphs(self) -> list[str]:
        return [
            tr("Draws the candidate points of the published method."),
            tr(
                "The best plan over these points is within a proven ratio of the best of all. "
                "Their number explodes with the walls, so this is for small floors; larger ones "
                "are refused with an estimate. Feed the points to "
                "<i>Plan from candidate points</i>."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            shared.floors(),
            ALPHA,
            UNITS,
            entries.sink("SAMPLES", tr("Samples"), tr("The candidate points."), entries.POINTS),
            entries.sink(
                "DOMAINS",
                tr("Domains"),
                tr("The part of each diamond that is on the floor."),
                entries.POLYGONS,
                True,
                False,
            ),
            QgsProcessingOutputNumber("SAMPLE_COUNT", tr("Number of samples")),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.walls import stages
        from ..gwrp.walls.sampling.domains import proven_ratio
        from ..gwrp_provider.runs.stages import write_stage

        alpha = run.values["alpha"]
        run.inform(
            tr(
                "With a base angle of {alpha:g} degrees, the proven ratio is {ratio:.3f}. "
                "The least possible is {least:.3f}.",
                alpha=alpha,
                ratio=proven_ratio(alpha),
                least=proven_ratio(BEST_ALPHA),
            )
        )
        tables = {"SAMPLES": stages.SAMPLES, "DOMAINS": stages.DOMAINS}
        counts = write_stage(run, tables, lambda scene, _: stages.samples(scene, alpha))
        run.results["SAMPLE_COUNT"] = counts["SAMPLES"]
