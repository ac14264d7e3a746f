"""Read the entities of a DXF file through GDAL."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import shapely
from osgeo import gdal, ogr
from shapely import Geometry

from ...gwrp.base.errors import InputError
from ...gwrp.base.messages import Warn, listed, tr
from ...gwrp.base.progress import Monitor, in_background
from ...gwrp.geometry.vectors import parts_of
from ...gwrp.inputs.cad.checks import damaged_at, require_dxf, require_pairs
from ...gwrp.inputs.cad.entities import Entity
from ...gwrp.inputs.cad.names import decoded
from ...gwrp.inputs.cad.scale import INSUNITS
from ...gwrp.inputs.files import file_head
from ...gwrp.inputs.floors import is_finite
from ..gdal_calls import last_failure, last_message, made, reading_file

#: The header is looked for within so many bytes.
_HEADER_BYTES = 200_000
#: The most entities, once blocks are taken apart.
MAX_ENTITIES = 500_000


def _next_feature(path: Path, layer: ogr.Layer, problems: list[str]) -> ogr.Feature | None:
    """None at the true end. What GDAL passes over on the way is added to the ``problems``."""
    gdal.ErrorReset()
    try:
        feature = layer.GetNextFeature()
    except RuntimeError:  # Its message is still GDAL's last.
        feature = None
    message = last_message()
    if place := re.search(r"error at line (\d+)", message):
        raise damaged_at(path, int(place[1]))
    if feature is None and last_failure():
        raise RuntimeError(message)
    if message and not message.startswith("Non closed ring"):
        problems.append(message)
    return feature


def _features(path: Path, inline_blocks: bool, problems: list[str]) -> Iterator[ogr.Feature]:
    options = {
        "DXF_INLINE_BLOCKS": str(inline_blocks).upper(),
        "DXF_MERGE_BLOCK_GEOMETRIES": "FALSE",
        "DXF_FEATURE_LIMIT_PER_BLOCK": str(MAX_ENTITIES),
        "DXF_CLOSED_LINE_AS_POLYGON": "FALSE",
    }
    with reading_file(path, options):
        file = made(gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=["DXF"]))
        layer = made(file.GetLayerByName("entities"))
        for count in itertools.count():
            feature = _next_feature(path, layer, problems)
            if feature is None:
                return
            if count == MAX_ENTITIES:
                raise InputError(
                    tr(
                        "{file} has over {limit:,} entities. Save one storey alone, without "
                        "furniture and services.",
                        file=path.name,
                        limit=MAX_ENTITIES,
                    )
                )
            yield feature


def _text(feature: ogr.Feature, name: str) -> str:
    """A field, also if it is not in the encoding that the file claims."""
    index = feature.GetFieldIndex(name)
    raw = bytes(feature.GetFieldAsBinary(index) or b"") if index >= 0 else b""
    try:
        return decoded(raw.decode("utf-8"))
    except UnicodeError:
        return raw.decode("cp1252", "replace")


def _shapes(geometry: ogr.Geometry) -> list[Geometry]:
    """Lines and polygons. A hatch whose rings GEOS refuses gives the rings that are sound."""
    try:
        shape = shapely.force_2d(shapely.from_wkb(bytes(geometry.ExportToIsoWkb())))
    except (shapely.errors.ShapelyError, NotImplementedError):
        members = [geometry.GetGeometryRef(i) for i in range(geometry.GetGeometryCount())]
        if ogr.GT_Flatten(geometry.GetGeometryType()) != ogr.wkbPolygon:
            return [shape for member in members for shape in _shapes(member)]
        rings = [
            [xy[:2] for xy in ring.GetPoints()] for ring in members if ring.GetPointCount() > 2
        ]
        shape = shapely.Polygon(rings[0], rings[1:]) if rings else None
    parts = parts_of(shape, 1) + parts_of(shape, 2)
    return [part for part in parts if is_finite(part) and part.length]


def _entities(path: Path, monitor: Monitor, problems: list[str]) -> list[Entity]:
    require_pairs(path)
    blocks = {_text(f, "EntityHandle"): _text(f, "BlockName") for f in _features(path, False, [])}
    found: list[Entity] = []
    paper: list[Entity] = []
    texts: set[str] = set()
    for feature in _features(path, True, problems):
        monitor.check()
        handle = _text(feature, "EntityHandle")
        geometry = feature.GetGeometryRef()
        kind = _text(feature, "SubClasses")
        texts |= {handle} if handle and "Text" in kind else set()
        shapes = _shapes(geometry) if geometry is not None else []
        # GDAL makes what lies on a frozen or switched-off layer transparent.
        is_hidden = re.search(r"c:#[0-9a-f]{6}00\b", feature.GetStyleString() or "") is not None
        is_dimension = "Dimension" in kind or "Leader" in kind
        block = blocks.get(handle, "") if handle else ""
        (paper if feature["PaperSpace"] else found).extend(
            Entity(shape, _text(feature, "Layer"), block, handle, is_hidden, is_dimension)
            for shape in shapes
        )
    # GDAL takes a dimension apart into lines and a text, which keep its handle.
    return [
        replace(each, is_dimension=True) if each.insert in texts and not each.block else each
        for each in found or paper
    ]


def read_dxf(path: Path, monitor: Monitor, warn: Warn) -> tuple[list[Entity], float | None]:
    """The lines and filled areas of model space, and the metres per unit that the header states."""
    head = file_head(path, _HEADER_BYTES)
    require_dxf(path, head)
    problems: list[str] = []
    entities = in_background(lambda: _entities(path, monitor, problems), monitor)
    if problems:
        warn(
            tr(
                "Some of {file} could not be read, and is missing from the floor ({causes}). "
                "Compare the floor with the drawing.",
                file=path.name,
                causes=listed(list(dict.fromkeys(problems)), 3),
            )
        )
    if not entities:
        raise InputError(
            tr(
                "{file} has no lines. If it refers to other drawings, bind those into it and save "
                "it again.",
                file=path.name,
            )
        )
    units = re.search(rb"\$INSUNITS\s+70\s+(\d+)", head)
    return entities, INSUNITS.get(int(units[1])) if units else None
