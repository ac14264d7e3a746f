"""Between a terrain's local metres and the coordinates of its CRS."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Point

from ..base.errors import InputError
from ..base.messages import Warn, tr
from ..geometry.frame import Frame
from ..inputs.units import Space
from ..plan import TerrainPlan

#: The share by which the scale may change from the middle of a route to its ends, unremarked.
_SCALE_DRIFT = 0.01


def frame_at(space: Space, place: Point) -> Frame:
    """The local metres round a place."""
    try:
        return space.frame_for(place)
    except InputError as error:
        raise InputError(
            tr("The CRS of DEM does not fit its coordinates. Set the right one.")
        ) from error


def warn_of_drift(space: Space, frame: Frame, plan: TerrainPlan, warn: Warn) -> None:
    """If the route is so wide that one frame does not fit all of it."""
    corners = shapely.points(np.reshape(frame.to_world(plan.route).bounds, (2, 2)))
    scales = np.array([np.abs(frame_at(space, corner).matrix).sum(axis=1) for corner in corners])
    drift = np.abs(scales / np.abs(frame.matrix).sum(axis=1) - 1).max()
    if drift > _SCALE_DRIFT:
        warn(
            tr(
                "Over so wide an area, lengths in this CRS are off by up to {share:.0f} %. "
                "Reproject DEM to a local CRS, such as its UTM zone.",
                share=100 * drift,
            )
        )


def world_transform(plan: TerrainPlan, frame: Frame) -> tuple[float, ...]:
    """That of the plan's grid in the CRS, in GDAL's order."""
    x, a, b, y, d, e = plan.transform
    corner = frame.to_world(shapely.Point(x, y))
    steps = Frame(np.zeros(2), frame.matrix).to_world(shapely.multipoints([(a, d), (b, e)]))
    steps = shapely.get_coordinates(steps)
    steps[np.abs(steps) < 1e-9 * np.abs(steps).max()] = 0
    return (corner.x, *steps[:, 0].tolist(), corner.y, *steps[:, 1].tolist())
