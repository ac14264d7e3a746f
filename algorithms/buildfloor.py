"""``gwrp:buildfloor``."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterField

from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of, settings_from
from ..gwrp.base.settings import UNITS, DrawingRules
from ..gwrp_provider import parameters as p
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.run import Run


_ROLES = {"INPUT": "areas", "WALLS": "walls", "OBSTACLES": "obstacles", "DOORS": "doors"}


class BuildFloor(Algorithm):
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Build floor from drawing")

    def keywords(self) -> str:
        return tr("free space,floor plan,CAD,DXF,IMDF,rooms,doors,walls,site")

    def paragraphs(self) -> list[str]:
        return [
            tr("Makes the polygons of free space that planning needs, from what you have."),
            tr("<b>An outline with walls:</b> give it, the walls (windows too) and the doors."),
            tr(
                "<b>Rooms that share walls:</b> give the rooms, tick that they are rooms, and give "
                "the doors. Each room's border becomes a wall."
            ),
            tr("<b>Loose CAD lines:</b> give them as walls, with no outline."),
            tr("<b>A site:</b> give its outline, and the buildings as obstacles."),
            tr(
                "Each connected part becomes one polygon, the largest first. The log says when "
                "rooms are cut off from the rest."
            ),
        ]

    def definitions(self) -> list[Any]:
        solids = [p.LINES, p.POLYGONS]
        rules = parameters_of(DrawingRules)
        level = QgsProcessingParameterField(
            "LEVEL_FIELD", tr("Level field"), parentLayerParameterName="INPUT", optional=True
        )
        return [
            p.source(
                "INPUT",
                tr("Outline, site or rooms"),
                tr("The area to start from. Leave it empty if the walls enclose the space."),
                [p.POLYGONS],
                optional=True,
            ),
            rules["input_is_rooms"],
            p.source("WALLS", tr("Walls"), tr("Lines or polygons. Doors open them."), solids, True),
            p.source(
                "OBSTACLES",
                tr("Obstacles"),
                tr(
                    "Pillars, furniture or buildings, as polygons or lines. Doors do not open them."
                ),
                solids,
                True,
            ),
            p.source(
                "DOORS",
                tr("Doors"),
                tr("Points, lines along the wall, or polygons. The wall may run through them."),
                [p.POINTS, *solids],
                True,
            ),
            rules["wall_thickness"],
            rules["door_width"],
            p.explained(
                level,
                tr("Each value is built alone. A layer without this field counts on every level."),
            ),
            rules["tolerance"],
            UNITS,
            p.sink(
                "OUTPUT",
                tr("Floors"),
                tr("Free space, one polygon per connected part."),
                p.POLYGONS,
            ),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.inputs.drawing.levels import EVERY_LEVEL, Item, build_floors
        from ..gwrp_provider.writing import POLYGON

        if not run.given("INPUT") and not run.given("WALLS"):
            raise InputError(
                tr("There is nothing to build from. Give polygons as INPUT, or lines as WALLS.")
            )
        name = run.value("LEVEL_FIELD", "String")
        layers = {role: run.layer(key) for key, role in _ROLES.items() if run.given(key)}
        every_field = [field for layer in layers.values() for field in layer.source.fields()]
        carried = [field for field in every_field if field.name().lower() == name.lower()][:1]
        if name and not carried:
            raise InputError(tr("There is no field '{name}'. Check its spelling.", name=name))
        items = [
            Item(role, feature, level)
            for role, layer in layers.items()
            for feature, level in zip(layer.features, layer.column(name, EVERY_LEVEL))
        ]
        rules = settings_from(DrawingRules, run.values)
        fields = {"part": int, "area_m2": float, "unit_m": float}
        output = run.outputs.layer("OUTPUT", fields, POLYGON, "floor", carried)
        parts = list(build_floors(items, run.space, rules, run.monitor, run.inform, run.warn))
        for part in parts:
            output.add(
                [(part.polygon, [part.number, part.area_m2, part.unit_m])],
                [part.level] * len(carried),
            )
        run.save()
        area = sum(part.area_m2 for part in parts)
        run.inform(
            tr("Floors built: {count}, with {area:.1f} m² in all.", count=len(parts), area=area)
        )
