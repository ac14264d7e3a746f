"""``gwrp:buildfloor``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterField

from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import parameters_of, settings_from
from ..gwrp.base.reader_rules import DrawingRules
from ..gwrp.base.settings import UNITS
from ..gwrp_provider.parameters import buildings, entries, shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..gwrp_provider.runs.run import Run


_ROLES = {"INPUT": "areas", "WALLS": "walls", "OBSTACLES": "obstacles", "DOORS": "doors"}


class BuildFloor(Algorithm):
    GROUP = "prepare"
    PAGE = "floors#from-layers"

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
            tr(
                "<b>Loose lines:</b> give them as walls, with no outline. For a whole DXF file "
                "there is <i>Floor from CAD file</i>."
            ),
            tr("<b>A site:</b> give its outline, and the buildings as obstacles."),
            tr(
                "Each connected part becomes one polygon, the largest first. The log says when "
                "rooms are cut off from the rest."
            ),
        ]

    def definitions(self) -> list[entries.Definition]:
        solids = [entries.LINES, entries.POLYGONS]
        rules = parameters_of(DrawingRules)
        level = QgsProcessingParameterField(
            "LEVEL_FIELD", tr("Level field"), parentLayerParameterName="INPUT", optional=True
        )
        return [
            entries.source(
                "INPUT",
                tr("Outline, site or rooms"),
                tr("Polygons or closed lines. Leave it empty if the walls enclose the space."),
                solids,
                optional=True,
            ),
            rules["input_is_rooms"],
            entries.source(
                "WALLS", tr("Walls"), tr("Lines or polygons. Doors open them."), solids, True
            ),
            entries.source(
                "OBSTACLES",
                tr("Obstacles"),
                tr(
                    "Pillars, furniture or buildings, as polygons or lines. Doors do not open them."
                ),
                solids,
                True,
            ),
            entries.source(
                "DOORS",
                tr("Doors"),
                tr(
                    "Points, lines along the wall, polygons, or symbols with a leaf and an arc. "
                    "The wall may run through them."
                ),
                [entries.POINTS, *solids],
                True,
            ),
            rules["wall_thickness"],
            rules["door_width"],
            entries.explained(
                level,
                tr(
                    "Each level is built alone. A value may be a list or a range: 0;1 or 2-5. "
                    "A wall or door with no level counts on every level."
                ),
            ),
            rules["tolerance"],
            UNITS,
            shared.inside(),
            shared.floors_sink(),
            *buildings.doors_and_rooms(),
        ]

    def execute(self, run: Run) -> None:
        from ..gwrp.inputs.free_space.levels import EVERY_LEVEL, Item, build_floors
        from ..gwrp.inputs.free_space.tags import TAGS
        from ..gwrp_provider.runs.floors import BuiltLevels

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
            Item(role, feature, level, tags, str(title or ""))
            for role, layer in layers.items()
            for feature, level, tags, title in zip(
                layer.features,
                layer.column(name, EVERY_LEVEL),
                layer.tags(TAGS),
                layer.column("name"),
            )
        ]
        rules = settings_from(DrawingRules, run.values)
        levels = BuiltLevels(run, carried)
        inside = run.point("INSIDE")
        log = (run.inform, run.warn)
        levels.save(list(build_floors(items, inside, run.space, rules, run.monitor, *log)))
