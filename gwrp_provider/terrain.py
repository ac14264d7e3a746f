"""Run the terrain planner on a raster, and write the results."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ..gwrp.base.errors import InputError
from ..gwrp.base.messages import tr
from ..gwrp.base.parameters import settings_from
from ..gwrp.base.terrain_settings import TerrainSettings
from ..gwrp.geometry.frame import Frame
from ..gwrp.inputs.height_units import HeightUnit
from ..gwrp.outputs.report.terrain import terrain_report
from ..gwrp.outputs.terrain_tables import (
    LOOKOUT_FIELDS,
    TERRAIN_ROUTE_FIELDS,
    lookout_rows,
    terrain_route_row,
    terrain_summary,
)
from ..gwrp.plan import TerrainPlan
from ..gwrp.terrain.planner import plan_dem
from ..gwrp.terrain.site import TerrainLayers
from .rasters import Heights
from .run import Run
from .writing import LINE, POINT

#: The share by which the scale may change from the middle of a route to its ends, unremarked.
_SCALE_DRIFT = 0.01


def _frame_at(run: Run, place: Any) -> Frame:
    try:
        return run.space.frame_for(place)
    except InputError as error:
        raise InputError(
            tr("The CRS of DEM does not fit its coordinates. Set the right one.")
        ) from error


def _start(run: Run, extent: Any) -> Any:
    starts = run.starts() or []
    if run.given("START_POINT") and not starts:
        run.point("START_POINT")
    inside = [point for point in starts if extent.intersects(point)]
    if len(inside) > 1:
        run.warn(tr("START has {count} points on DEM. The first is used.", count=len(inside)))
    return next(iter(inside or starts), None)


def _layers(run: Run, extent: Any, area: list[Any] | None, frame: Frame) -> TerrainLayers:
    def local(shapes: list[Any] | None) -> tuple[Any, ...]:
        return tuple(frame.to_local(np.array(shapes or [], object)))

    paths = run.optional_shapes("PATHS", (1,))
    kept = run.marks("KEEP")
    return TerrainLayers(
        start=frame.to_local(_start(run, extent)),
        area=None if area is None else local(area),
        paths=None if paths is None else local(paths),
        no_walk=local(run.optional_shapes("NO_WALK", (1, 2))),
        no_stop=local(run.optional_shapes("NO_STOP", (2,))),
        keep=tuple(replace(mark, point=frame.to_local(mark.point)) for mark in kept),
    )


def _z_factor(run: Run, units: list[HeightUnit]) -> float:
    """Metres per unit of height: the user's, or else the DEM's."""
    if run.given("Z_FACTOR"):
        z_factor = float(run.values["z_factor"])
        if units and not units[0].is_about(z_factor):
            run.warn(
                tr(
                    "DEM declares its heights in '{unit}', but Z_FACTOR is {factor:g}, and that is "
                    "used. Leave it empty to go by the raster.",
                    unit=units[0].name,
                    factor=z_factor,
                )
            )
        return z_factor
    known = [unit for unit in units if unit.metres]
    z_factor = known[0].metres if known else 1.0
    if doubtful := [unit.name for unit in units if not unit.is_about(z_factor)]:
        run.warn(
            tr(
                "DEM names '{unit}' as a unit of its heights, but they were taken as "
                "{factor:.7g} m each. If that is wrong, set Z_FACTOR.",
                unit=doubtful[0],
                factor=z_factor,
            )
        )
    elif z_factor != 1:
        run.inform(
            tr(
                "DEM declares its heights in '{unit}', so each is {factor:.7g} m.",
                unit=known[0].name,
                factor=z_factor,
            )
        )
    elif not units and 0.3 < (run.space.unit or 1) < 0.31:
        run.warn(tr("The CRS is in feet. If the heights are too, set Z_FACTOR to 0.3048."))
    return z_factor


def _warn_of_crs(run: Run, frame: Frame) -> None:
    if not run.crs.isValid():
        run.warn(tr("DEM has no CRS, so its cells are taken to be measured in metres."))
    elif frame.warnings:
        run.warn(tr("DEM lies outside the area of use of its CRS. Check that the CRS is right."))


def _warn_of_drift(run: Run, frame: Frame, plan: TerrainPlan) -> None:
    corners = shapely.points(np.reshape(frame.to_world(plan.route).bounds, (2, 2)))
    scales = np.array([np.abs(_frame_at(run, corner).matrix).sum(axis=1) for corner in corners])
    drift = np.abs(scales / np.abs(frame.matrix).sum(axis=1) - 1).max()
    if drift > _SCALE_DRIFT:
        run.warn(
            tr(
                "Over so wide an area, lengths in this CRS are off by up to {share:.0f} %. "
                "Reproject DEM to a local CRS, such as its UTM zone.",
                share=100 * drift,
            )
        )


def _world_transform(plan: TerrainPlan, frame: Frame) -> tuple[float, ...]:
    x, a, b, y, d, e = plan.transform
    corner = frame.to_world(shapely.Point(x, y))
    steps = Frame(np.zeros(2), frame.matrix).to_world(shapely.multipoints([(a, d), (b, e)]))
    steps = shapely.get_coordinates(steps)
    steps[np.abs(steps) < 1e-9 * np.abs(steps).max()] = 0
    return (corner.x, *steps[:, 0].tolist(), corner.y, *steps[:, 1].tolist())


def plan_raster(run: Run) -> TerrainPlan:
    """Plan on ``DEM``, and write layers, raster, report and summary."""
    layer = run.raster("DEM")
    heights = Heights(layer, run.value("BAND", "Int") if run.given("BAND") else 1, run.monitor)
    z_factor = _z_factor(run, heights.units)
    settings = settings_from(TerrainSettings, {**run.values, "z_factor": z_factor})
    extent = heights.outline
    area = run.optional_shapes("AREA", (0, 1, 2))
    wanted = extent.intersection(shapely.box(*shapely.total_bounds(area))) if area else extent
    frame = _frame_at(run, (extent if wanted.is_empty else wanted).centroid)
    _warn_of_crs(run, frame)
    layers = _layers(run, extent, area, frame)
    route = run.outputs.layer("ROUTE", TERRAIN_ROUTE_FIELDS, LINE, "route")
    stops = run.outputs.layer("VIEWPOINTS", LOOKOUT_FIELDS, POINT, "viewpoints")
    run.outputs.rehearse_grid("SEEN")
    plan = plan_dem(heights.dem(frame), layers, settings, run.monitor.part(0, 0.98))
    for note in plan.notes:
        run.inform(note)
    for warning in plan.warnings:
        run.warn(warning)
    _warn_of_drift(run, frame, plan)
    route.add([terrain_route_row(plan, frame)])
    stops.add(lookout_rows(plan, frame))
    run.outputs.grid("SEEN", plan.seen, _world_transform(plan, frame), "seen")
    if run.outputs.wanted("REPORT"):
        run.monitor.say(tr("Drawing the report…"))
        names = run.title, run.crs_name
        run.outputs.text(
            "REPORT", terrain_report(plan, layers, settings, frame, names, run.monitor)
        )
    run.save([frame.unit_m])
    run.conclude(*terrain_summary(plan))
    if plan.shortfalls:
        run.alert(tr("The plan is partial. {cause}", cause=" ".join(plan.shortfalls)))
    return plan
