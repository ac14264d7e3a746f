"""Write stops to a DXF file as points with their numbers, which QGIS's writer cannot."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from .gdal_calls import configured

#: The CAD layer of the texts.
NUMBERS_LAYER = "STOP_NUMBERS"
#: A number's height, in metres, and as a share of the width of a large plan.
_HEIGHT, _SHARE = 0.25, 1 / 300


def write_numbered_stops(path: Path, stops: Sequence[tuple[Any, dict[str, Any]]]) -> None:
    """``stops`` are points with the values of their fields."""
    xs, ys = [point.x for point, _ in stops], [point.y for point, _ in stops]
    width, unit = max(max(xs) - min(xs), max(ys) - min(ys)), stops[0][1].get("unit_m")
    height = max(_HEIGHT / unit, _SHARE * width) if unit else (width / 50 or 1e-5)
    with configured(path):
        file = gdal.GetDriverByName("DXF").Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
        if file is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        entities = file.CreateLayer("entities")
        for is_text in (False, True):
            for point, values in stops:
                feature = ogr.Feature(entities.GetLayerDefn())
                feature.SetGeometry(ogr.CreateGeometryFromWkb(point.wkb))
                if is_text:
                    feature["Layer"] = NUMBERS_LAYER
                    feature.SetStyleString(f'LABEL(t:"{values["seq"]}",s:{height:.10f}g,p:1)')
                entities.CreateFeature(feature)
