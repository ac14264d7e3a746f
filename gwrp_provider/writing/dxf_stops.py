"""Give a DXF file what QGIS's writer cannot: the numbers of stops."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from shapely import Point

from ..gdal_calls import made, succeeded, writing_file

#: The CAD layer of the texts.
NUMBERS_LAYER = "STOP_NUMBERS"
_NUMBER_HEIGHT_M = 0.25
#: On a large plan a number is higher: this share of the plan's width.
_NUMBER_HEIGHT_SHARE = 1 / 300
#: In degrees there is no unit: the plan is so many numbers wide, or else they are this high.
_NUMBERS_ACROSS = 50
_NUMBER_HEIGHT_DEGREES = 1e-5


def write_numbered_stops(path: Path, stops: Sequence[tuple[Point, dict[str, Any]]]) -> None:
    """``stops`` are points with the values of their fields."""
    xs, ys = [point.x for point, _ in stops], [point.y for point, _ in stops]
    width = max(max(xs) - min(xs), max(ys) - min(ys))
    unit = stops[0][1].get("unit_m")
    if unit:
        height = max(_NUMBER_HEIGHT_M / unit, _NUMBER_HEIGHT_SHARE * width)
    else:
        height = width / _NUMBERS_ACROSS or _NUMBER_HEIGHT_DEGREES
    with writing_file():
        file = made(gdal.GetDriverByName("DXF").Create(str(path), 0, 0, 0, gdal.GDT_Unknown))
        entities = made(file.CreateLayer("entities"))
        for is_text in (False, True):
            for point, values in stops:
                feature = ogr.Feature(entities.GetLayerDefn())
                feature.SetGeometry(ogr.CreateGeometryFromWkb(point.wkb))
                if is_text:
                    feature["Layer"] = NUMBERS_LAYER
                    feature.SetStyleString(f'LABEL(t:"{values["seq"]}",s:{height:.10f}g,p:1)')
                succeeded(entities.CreateFeature(feature))
        del file
