"""Run one stage of the published method on every floor, and write its layers."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import QgsWkbTypes

from ..gwrp.errors import FloorError
from ..gwrp.floors import about, naming
from ..gwrp.geometry.arrays import Array
from ..gwrp.geometry.scene import Scene
from ..gwrp.jobs import local_points, local_targets
from ..gwrp.messages import tr
from ..gwrp.settings import Limits
from ..gwrp.stages import Stage, Table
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
    floors, limits = run.floors(), run.limits() if limited else Limits()
    targets = local_targets(floors, run.optional_shapes("TARGETS", (1, 2))) if limited else {}
    shares = local_points(floors, run.shapes(points, (0,))[0], run.warn) if points else {}
    done = []
    for rank, floor in enumerate(floors):
        monitor = run.monitor.part(rank / len(floors), (rank + 1) / len(floors))
        with naming(floor.name):
            try:
                scene = Scene(floor.polygon, limits, None, targets.get(floor.plan_id), monitor)
                done.append((floor, stage(scene, shares.get(floor.plan_id, np.zeros((0, 2))))))
            except FloorError as error:
                run.warn(about(floor.name, error))
        monitor.report(1)
    counts = {}
    for index, (name, table) in enumerate(tables.items()):
        shape = getattr(QgsWkbTypes.Type, table.shape)
        output = run.output(name, {"plan_id": int, **table.fields}, shape, table.style)
        for floor, rows in done:
            own = ((geometry, [floor.plan_id, *values]) for geometry, values in rows[index])
            output.write(own, frame=floor.frame)
        counts[name] = output.count
        if output.wanted:
            run.inform(tr("Features written to {name}: {count}.", name=name, count=output.count))
    return counts
