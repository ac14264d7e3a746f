"""The output that the three ways to a floor share."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsField

from ...gwrp.base.messages import tr
from ...gwrp.inputs.free_space.levels import FloorPart
from ..writing.layers import POLYGON
from .run import Run


class BuiltFloors:
    """``OUTPUT``, with the field that holds the level if there is one."""

    def __init__(self, run: Run, level_fields: Sequence[QgsField] = ()) -> None:
        self._run = run
        self._level_fields = level_fields
        fields = {"part": int, "area_m2": float, "unit_m": float}
        self._output = run.outputs.layer("OUTPUT", fields, POLYGON, "floor", level_fields)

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
