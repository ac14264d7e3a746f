"""The outputs of the algorithms that build floors from layers and from maps."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsField

from ...gwrp.base.messages import tr
from ...gwrp.base.progress import in_background
from ...gwrp.inputs.free_space.levels import BuiltLevel, FloorPart
from ...gwrp.outputs.buildings import DOOR_FIELDS, FLOOR_FIELDS, ROOM_FIELDS
from ..writing.layers import LINE, POLYGON
from .run import Run


class BuiltFloors:
    """``OUTPUT``, with the field that holds the level if there is one."""

    def __init__(self, run: Run, level_fields: Sequence[QgsField] = ()) -> None:
        self._run = run
        self._level_fields = level_fields
        self._output = run.outputs.layer("OUTPUT", FLOOR_FIELDS, POLYGON, "floor", level_fields)

    def save(self, parts: Sequence[FloorPart]) -> None:
        """Write these floors, and all the run's other outputs."""
        for part in parts:
            values = [part.number, part.area_m2, part.unit_m]
            self._output.add([(part.polygon, values)], [part.level] * len(self._level_fields))
        self._run.save(part.unit_m for part in parts)
        area = sum(part.area_m2 for part in parts)
        self._run.conclude(
            tr("Floors built: {count}, with {area:.1f} m² in all.", count=len(parts), area=area)
        )


class BuiltLevels:
    """``OUTPUT``, ``OUTPUT_DOORS`` and ``OUTPUT_ROOMS``."""

    def __init__(self, run: Run, level_fields: Sequence[QgsField]) -> None:
        self._run = run
        self._level_fields = level_fields
        self._floors = BuiltFloors(run, level_fields)
        self._doors = run.outputs.layer("OUTPUT_DOORS", DOOR_FIELDS, LINE, "doors", level_fields)
        self._rooms = run.outputs.layer("OUTPUT_ROOMS", ROOM_FIELDS, POLYGON, "rooms", level_fields)

    def save(self, levels: Sequence[BuiltLevel]) -> None:
        """Write them."""
        run = self._run
        for each in levels:
            level = [each.level] * len(self._level_fields)
            if run.outputs.wanted("OUTPUT_DOORS"):
                self._doors.add(
                    [(e.line, [e.swing, e.is_shut]) for e in each.doors()], level, each.frame
                )
            if run.outputs.wanted("OUTPUT_ROOMS"):
                rooms = in_background(each.rooms, run.monitor)
                self._rooms.add(
                    [(e.polygon, [e.name or None, 0, e.polygon.area]) for e in rooms],
                    level,
                    each.frame,
                )
        self._floors.save([part for each in levels for part in each.parts])
