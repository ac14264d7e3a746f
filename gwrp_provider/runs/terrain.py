"""Run the terrain planner on a raster, and write the results."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...gwrp.base.messages import tr
from ...gwrp.base.parameters import settings_from
from ...gwrp.base.terrain_settings import TerrainSettings
from ...gwrp.geometry.frame import Frame
from ...gwrp.inputs.height_units import z_factor_of
from ...gwrp.outputs.report.terrain import terrain_report
from ...gwrp.outputs.terrain_tables import (
    LOOKOUT_FIELDS,
    TERRAIN_ROUTE_FIELDS,
    lookout_rows,
    terrain_route_row,
    terrain_summary,
)
from ...gwrp.plan import TerrainPlan
from ...gwrp.terrain.placing import frame_at, warn_of_drift, world_transform
from ...gwrp.terrain.planner import plan_dem
from ...gwrp.terrain.site import TerrainLayers
from ..reading.heights import Heights
from ..writing.layers import LINE, POINT
from .run import Run

#: Of the progress bar. The rest is for writing.
_PLANNING_SHARE = 0.98


def _start(run: Run, extent: Polygon) -> Point | None:
    starts = run.starts() or []
    if run.given("START_POINT") and not starts:
        run.point("START_POINT")
    inside = [point for point in starts if extent.intersects(point)]
    if len(inside) > 1:
        run.warn(tr("START has {count} points on DEM. The first is used.", count=len(inside)))
    return next(iter(inside or starts), None)


def _layers(run: Run, extent: Polygon, area: list[Geometry] | None, frame: Frame) -> TerrainLayers:
    def local(shapes: list[Geometry] | None) -> tuple[Geometry, ...]:
        return tuple(frame.to_local(np.array(shapes or [], object)))

    paths = run.optional_shapes("PATHS", (1,))
    kept = run.marks("KEEP")
    return TerrainLayers(
        start=frame.to_local(_start(run, extent)),
        end=frame.to_local(run.point("END_POINT")),
        area=None if area is None else local(area),
        paths=None if paths is None else local(paths),
        no_walk=local(run.optional_shapes("NO_WALK", (1, 2))),
        no_stop=local(run.optional_shapes("NO_STOP", (2,))),
        keep=tuple(replace(mark, point=frame.to_local(mark.point)) for mark in kept),
    )


def _warn_of_crs(run: Run, frame: Frame) -> None:
    if not run.crs.isValid():
        run.warn(tr("DEM has no CRS, so its cells are taken to be measured in metres."))
    elif frame.warnings:
        run.warn(tr("DEM lies outside the area of use of its CRS. Check that the CRS is right."))


def plan_raster(run: Run) -> TerrainPlan:
    """Plan on ``DEM``, and write layers, raster, report and summary."""
    layer = run.raster("DEM")
    heights = Heights(layer, run.value("BAND", "Int") if run.given("BAND") else 1, run.monitor)
    given = float(run.values["z_factor"]) if run.given("Z_FACTOR") else None
    z_factor = z_factor_of(given, heights.units, run.space.unit, run.inform, run.warn)
    settings = settings_from(TerrainSettings, {**run.values, "z_factor": z_factor})
    extent = heights.outline
    area = run.optional_shapes("AREA", (0, 1, 2))
    wanted = extent.intersection(shapely.box(*shapely.total_bounds(area))) if area else extent
    frame = frame_at(run.space, (extent if wanted.is_empty else wanted).centroid)
    _warn_of_crs(run, frame)
    layers = _layers(run, extent, area, frame)
    route = run.outputs.layer("ROUTE", TERRAIN_ROUTE_FIELDS, LINE, "route")
    stops = run.outputs.layer("VIEWPOINTS", LOOKOUT_FIELDS, POINT, "viewpoints")
    run.outputs.rehearse_grid("SEEN")
    plan = plan_dem(heights.dem(frame), layers, settings, run.monitor.part(0, _PLANNING_SHARE))
    for note in plan.notes:
        run.inform(note)
    for warning in plan.warnings:
        run.warn(warning)
    warn_of_drift(run.space, frame, plan, run.warn)
    route.add([terrain_route_row(plan, frame)])
    stops.add(lookout_rows(plan, frame))
    run.outputs.grid("SEEN", plan.seen, world_transform(plan, frame), "seen")
    run.report(lambda: terrain_report(plan, frame, run.job, run.monitor))
    run.save([frame.unit_m])
    run.conclude(*terrain_summary(plan))
    if plan.shortfalls:
        run.alert(tr("The plan is partial. {cause}", cause=" ".join(plan.shortfalls)))
    return plan
