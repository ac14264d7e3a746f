"""``gwrp:planfromfile``."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterString

from ..gwrp.base.messages import tr
from ..gwrp.base.reader_rules import reader_parameters
from ..gwrp.base.survey_settings import survey_parameters
from ..gwrp_provider.parameters import buildings, entries, shared, surveys
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run

_READ = f"*.dxf *.DXF *.dwg *.DWG {buildings.PAGE_PATTERNS} {buildings.MODEL_PATTERNS}"
_KINDS = f"{_READ} *.yaml *.yml *.gpkg"


class PlanFromFile(Algorithm):
    GROUP = "plan"
    PAGE = "first-plan"

    def displayName(self) -> str:
        return tr("Plan from a file")

    def keywords(self) -> str:
        return tr("DXF,DWG,CAD,IFC,robot map,laser scan,survey,PDF,sheets,one step")

    def paragraphs(self) -> list[str]:
        return [
            tr("Reads a drawing, plans its scans or photos, and gives sheets to take on site."),
            tr("Pick the file and a device, and run. The sheets open from the Results Viewer."),
            tr(
                "<b>Look at the floor over the drawing, and at each doubt,</b> before you go. If "
                "it is wrong, give fixes under <i>Advanced Parameters</i> and run again."
            ),
            tr(
                "<b>To lock a door or skip a room,</b> set its field shut or skip to 1, and give "
                "that layer as <i>Doors</i> or <i>Rooms</i>. It takes the place of the one that is "
                "read."
            ),
        ]

    def _advanced(self) -> list[entries.Definition]:
        known = survey_parameters()
        del known["device"]
        layers = surveys.further_layers()
        for layer in layers:
            if layer.name() == "NO_WALK":  # That is the reader's output.
                layer.setName("MORE_NO_WALK")
        level = QgsProcessingParameterString(
            "LEVEL_FIELD", shared.level_field().description(), optional=True
        )
        others = [
            buildings.fixes(),
            shared.inside(),
            buildings.keepout(),
            shared.start()[0],
            *layers,
            shared.targets(),
            entries.explained(level, shared.level_field().help()),
        ]
        return [
            *(entries.explained(each, each.help(), advanced=True) for each in others),
            *buildings.page_options(reader_parameters().values(), advanced=True),
            *(replace(each, advanced=True, per_feature=False) for each in known.values()),
            *surveys.ends(),
        ]

    def definitions(self) -> list[entries.Definition]:
        title = QgsProcessingParameterString("TITLE", tr("Title"), optional=True)
        start = shared.start()[1]
        start.setDescription(tr("Start"))
        return [
            entries.file(
                "FILE",
                tr("File"),
                tr(
                    "A DXF or DWG drawing, a PDF file, a picture, an IFC model, the YAML file of a "
                    "robot's map, or a saved building."
                ),
                tr("Drawings, maps and buildings ({patterns})", patterns=_KINDS),
            ),
            survey_parameters()["device"],
            entries.explained(
                start, tr("Where the route begins and ends, in the file's coordinates.")
            ),
            entries.explained(title, tr("It heads the sheets. If empty, it is the file's name.")),
            *self._advanced(),
            *map(entries.as_optional, surveys.outputs(prefers_pdf=True)),
            entries.as_optional(shared.floors_sink()),
            buildings.parts(),
            *buildings.doors_and_rooms(),
            *buildings.other_outputs(),
            buildings.page(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp_provider.runs.from_file import plan_from_file

        plan_from_file(run)
