"""Give a DXF file what QGIS's writer cannot: the numbers of stops, and its unit."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..gwrp.base.messages import tr
from ..gwrp.inputs.cad.scale import INSUNITS
from .gdal_calls import made, succeeded, writing_file

#: The CAD layer of the texts.
NUMBERS_LAYER = "STOP_NUMBERS"
#: A number's height, in metres, and as a share of the width of a large plan.
_HEIGHT = 0.25
_SHARE = 1 / 300
#: The codes of inches, feet, yards and survey feet.
_IMPERIAL = 1, 2, 10, 21


def write_numbered_stops(path: Path, stops: Sequence[tuple[Any, dict[str, Any]]]) -> None:
    """``stops`` are points with the values of their fields."""
    xs, ys = [point.x for point, _ in stops], [point.y for point, _ in stops]
    width = max(max(xs) - min(xs), max(ys) - min(ys))
    unit = stops[0][1].get("unit_m")
    height = max(_HEIGHT / unit, _SHARE * width) if unit else (width / 50 or 1e-5)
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


def declare_unit(path: Path, unit_m: float | None) -> None:
    """Put the unit in a file's header, where GDAL always has inches. An unusual one is none."""
    known = (
        code for code, metres in INSUNITS.items() if math.isclose(unit_m or 0, metres, rel_tol=1e-7)
    )
    code = next(known, 0)
    text = path.read_bytes()
    if not text.rstrip().endswith(b"EOF"):
        raise OSError(tr("it is cut off or damaged"))
    for name, value in ((b"INSUNITS", code), (b"MEASUREMENT", int(code not in _IMPERIAL))):
        text = re.sub(rb"(\$%b\s+70\s+)\d+" % name, rb"\g<1>%d" % value, text, count=1)
    path.write_bytes(text)
