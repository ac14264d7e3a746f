"""Run one stage of the published method on every floor, and write its layers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from qgis.core import QgsWkbTypes

from ...gwrp.base.arrays import Array
from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import settings_from
from ...gwrp.base.progress import Monitor
from ...gwrp.base.remarks import about
from ...gwrp.base.rows import Row
from ...gwrp.base.settings import Limits
from ...gwrp.batch.jobs import local_points, local_targets
from ...gwrp.geometry.closed import closed_warning
from ...gwrp.inputs.floors import Floor
from ...gwrp.walls.scene import Scene
from ...gwrp.walls.stages import Stage, Table
from .run import Run


def write_stage(
    run: Run,
    tables: dict[str, Table],
    stage: Callable[[Scene, Array], Stage],
    points: str = "",
    limited: bool = False,
) -> dict[str, int]:
    """Write ``tables``, by output name, and count their rows.

    ``points`` names the point layer that the stage takes; a ``limited`` one takes sensor limits.
    """
    floors = run.floors()
    limits = settings_from(Limits, run.values)
    targets = local_targets(floors, run.optional_shapes("TARGETS", (1, 2))) if limited else {}
    shares = local_points(floors, run.shapes(points, (0,)), run.warn) if points else {}
    outputs = {
        name: run.outputs.layer(
            name,
            {"plan_id": int, **table.fields},
            getattr(QgsWkbTypes.Type, table.shape),
            table.style,
        )
        for name, table in tables.items()
    }

    def staged(floor: Floor, monitor: Monitor) -> Stage:
        scene = Scene(floor.polygon, limits, None, targets.get(floor.plan_id), monitor)
        for warning in closed_warning(scene.access.closed.rooms, limits, floor.frame):
            run.warn(about(floor.name, warning))
        return stage(scene, shares.get(floor.plan_id, np.zeros((0, 2))))

    for floor, found in run.on_each(floors, staged):
        for output, rows in zip(outputs.values(), found):
            output.add(_with_plan_id(rows, floor.plan_id), frame=floor.frame)
    run.save()
    for name, output in outputs.items():
        if output.count is not None:
            run.inform(tr("Features written to {name}: {count}.", name=name, count=output.count))
    return {name: output.count or 0 for name, output in outputs.items()}


def _with_plan_id(rows: Iterable[Row], plan_id: int) -> Iterator[Row]:
    return ((geometry, [plan_id, *values]) for geometry, values in rows)
