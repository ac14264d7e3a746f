"""Write a layer as a DXF file that declares its unit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from ..base.install import require_package
from ..geometry.vectors import parts_of
from ..inputs.dxf.header import IMPERIAL, INSUNITS

#: The CAD layer of the numbers of stops.
NUMBERS_LAYER = "STOP_NUMBERS"
_VERSION = "R2004"
_NUMBER_HEIGHT_M = 0.25
#: On a large plan a number is higher: this share of the plan's width.
_NUMBER_HEIGHT_SHARE = 1 / 300
#: In degrees there is no unit: the plan is so many numbers wide, or else they are this high.
_NUMBERS_ACROSS = 50
_NUMBER_HEIGHT_DEGREES = 1e-5
#: The view that a CAD program opens with is so many times as high as the plan is wide.
_VIEW_FACTOR = 1.1


def _unit_code(unit_m: float | None) -> int:
    """An unusual unit is none."""
    codes = (
        code for code, metres in INSUNITS.items() if math.isclose(unit_m or 0, metres, rel_tol=1e-7)
    )
    return next(codes, 0)


def _number_height(width: float, unit_m: float | None) -> float:
    if unit_m:
        return max(_NUMBER_HEIGHT_M / unit_m, _NUMBER_HEIGHT_SHARE * width)
    return width / _NUMBERS_ACROSS or _NUMBER_HEIGHT_DEGREES


def _draw(space: Any, shape: Geometry) -> None:
    for point in parts_of(shape, 0):
        space.add_point((point.x, point.y))
    for line in parts_of(shape, 1):
        space.add_lwpolyline(shapely.get_coordinates(line).tolist(), "xy")
    for area in parts_of(shape, 2):
        hatch = space.add_hatch()
        for rank, ring in enumerate(shapely.get_rings(area)):
            corners = shapely.get_coordinates(ring)[:-1].tolist()
            hatch.paths.add_polyline_path(corners, flags=int(rank == 0))


def write_dxf(
    path: Path, shapes: Sequence[Geometry], numbers: Sequence[int], unit_m: float | None
) -> None:
    """Polygons become hatches. If the shapes are stops, their ``numbers`` are written at them."""
    require_package("ezdxf")
    import ezdxf

    code = _unit_code(unit_m)
    document = ezdxf.new(_VERSION, units=code)
    document.header["$MEASUREMENT"] = int(code not in IMPERIAL)
    space = document.modelspace()
    for shape in shapes:
        _draw(space, shape)
    low, high = np.nan_to_num(shapely.total_bounds([*shapes, None])).reshape(2, 2)
    width = float((high - low).max())
    if numbers:
        document.layers.add(NUMBERS_LAYER)
    for stop, number in zip(shapes, numbers):
        looks = {"layer": NUMBERS_LAYER, "insert": (stop.x, stop.y)}
        space.add_text(str(number), height=_number_height(width, unit_m), dxfattribs=looks)
    document.set_modelspace_vport(_VIEW_FACTOR * width or 1, tuple((low + high) / 2))
    document.saveas(path)
