"""``gwrp:floorfromcad``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of, settings_from
from ..gwrp.base.settings import CadRules
from ..gwrp_provider.parameters import entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class FloorFromCad(Algorithm):
    GROUP = "prepare"
    PAGE = "floors#from-a-cad-file"

    def displayName(self) -> str:
        return tr("Floor from CAD file")

    def keywords(self) -> str:
        return tr("DXF,DWG,CAD,AutoCAD,import,floor plan,walls,doors")

    def paragraphs(self) -> list[str]:
        return [
            tr("Makes the floor of a building from its plan in a DXF file."),
            tr(
                "Pick the file, and run. Walls, windows, columns, doors and the unit are guessed, "
                "and the log says what was taken as what."
            ),
            tr(
                "<b>Look at the result over the parts of the drawing.</b> If a guess is wrong, "
                "name the wall or door layers. If the sheet has several plans, click into the one "
                "that you want."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            entries.file(
                "FILE",
                tr("Drawing"),
                tr("The plan of a storey, as an ASCII DXF file."),
                tr("DXF files (*.dxf *.DXF)"),
            ),
            *parameters_of(CadRules).values(),
            shared.inside(),
            shared.floors_sink(),
            entries.sink(
                "PARTS",
                tr("Parts of the drawing"),
                tr("Its lines, each with its layer and what it was taken as."),
                entries.LINES,
                optional=True,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.inputs.cad.floor import PART_FIELDS, floor_from_cad
        from ..gwrp_provider.reading.dxf import read_dxf
        from ..gwrp_provider.runs.floors import BuiltFloors
        from ..gwrp_provider.writing.layers import LINE

        floors = BuiltFloors(run)
        parts = run.outputs.layer("PARTS", PART_FIELDS, LINE, "parts")
        entities, unit = read_dxf(Path(run.value("FILE", "File")), run.monitor, run.warn)
        rules = settings_from(CadRules, run.values)
        inside = run.point("INSIDE")
        found = floor_from_cad(entities, unit, rules, inside, run.monitor, run.inform, run.warn)
        parts.add(found.part_rows())
        floors.save(found.parts)
