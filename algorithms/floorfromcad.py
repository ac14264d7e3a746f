"""``gwrp:floorfromcad``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of, settings_from
from ..gwrp.base.reader_rules import CadRules
from ..gwrp_provider.parameters import buildings, entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


class FloorFromCad(Algorithm):
    GROUP = "prepare"
    PAGE = "drawings"

    def displayName(self) -> str:
        return tr("Floor from CAD file")

    def keywords(self) -> str:
        return tr("DXF,DWG,CAD,AutoCAD,import,floor plan,walls,doors")

    def paragraphs(self) -> list[str]:
        return [
            tr(
                "Reads a building from its plans in a DXF or DWG file: floors, doors, rooms and "
                "stairs."
            ),
            tr(
                "Pick the file, and run. The unit, the walls and the plans on the sheet are "
                "guessed, and the log says what was taken as what."
            ),
            tr(
                "<b>Look at the result over the drawing, and at each doubt.</b> To correct it, "
                "draw "
                "fixes in a layer with the field <i>kind</i>, and run again: a point on a line "
                "with <i>wall</i> or <i>ignore</i>, a line with <i>wall</i>, a point with "
                "<i>door</i>, or a polygon with <i>floor</i> or <i>solid</i>."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        return [
            entries.file(
                "FILE",
                tr("Drawing"),
                tr("One or more plans as DXF, or as DWG if a converter is installed."),
                tr("CAD files (*.dxf *.DXF *.dwg *.DWG)"),
            ),
            *parameters_of(CadRules).values(),
            shared.inside(),
            buildings.fixes(),
            shared.floors_sink(),
            buildings.parts(),
            *buildings.doors_and_rooms(),
            *buildings.other_outputs(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.inputs.cad import read_cad
        from ..gwrp.inputs.reading.parts import PART_FIELDS, part_rows
        from ..gwrp.outputs.buildings import TABLES
        from ..gwrp_provider.runs.buildings import BuildingOutputs, given_fixes
        from ..gwrp_provider.writing.layers import LINE

        outputs = BuildingOutputs(run)
        parts = run.outputs.layer("PARTS", PART_FIELDS, LINE, "parts")
        path = Path(run.value("FILE", "File"))
        rules = settings_from(CadRules, run.values)
        drawing, reading = read_cad(path, rules, given_fixes(run), run.point("INSIDE"), run.monitor)
        for note in reading.notes:
            run.inform(note)
        for warning in reading.warnings:
            run.warn(warning)
        parts.add(part_rows(drawing.entities, reading.roles, reading.building))
        building = reading.building
        tables = {name: list(table.rows(building)) for name, table in TABLES.items()}
        outputs.save(tables, building.unit_m)
