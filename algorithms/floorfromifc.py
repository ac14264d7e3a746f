"""``gwrp:floorfromifc``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of
from ..gwrp.base.reader_rules import MAX_MODEL_MB, ModelRules
from ..gwrp_provider.parameters import buildings, entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class FloorFromIfc(Algorithm):
    GROUP = "prepare"
    PAGE = "models"

    def displayName(self) -> str:
        return tr("Floors from IFC model")

    def keywords(self) -> str:
        return tr("IFC,IFCZIP,BIM,model,storeys,stairs,import,building")

    def paragraphs(self) -> list[str]:
        return [
            tr("Reads a whole building from a BIM model: its floors, doors, rooms and stairs."),
            tr(
                "Each storey is cut at the sensor's height. Voids, railings and low ceilings bar "
                "the way, but not the view. Give all the layers to <i>Plan scans or photos</i>."
            ),
            tr(
                "<b>The map shows one level at a time.</b> Choose another in the toolbar, and look "
                "at each doubt."
            ),
            tr(
                "It needs the Python package IfcOpenShell, and says how to install it. A model "
                "may have up to {size} MB, unpacked.",
                size=MAX_MODEL_MB,
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            entries.file(
                "FILE",
                tr("IFC model"),
                tr("The architecture of a building, as IFC or IFCZIP."),
                tr("IFC models ({patterns})", patterns=buildings.MODEL_PATTERNS),
            ),
            *parameters_of(ModelRules).values(),
            buildings.fixes(),
            shared.floors_sink(),
            *buildings.doors_and_rooms(),
            *buildings.other_outputs(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.from_file import floors_from_model

        floors_from_model(run)
