"""Where a model lies on the map: by IFC 4's map conversion, or IFC 2x3's property sets."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

import numpy as np

from ...geometry.frame import Frame
from ..marks import finite_number

#: A scale that is farther from 1 converts units, and is no scale of the projection.
_MOST_SCALE_ERROR = 0.05
#: No map has greater coordinates, so these are in the model's own unit.
_GREATEST_COORDINATE = 1e8


class MapPlace(NamedTuple):
    """``frame`` has the model's metres as its local ones. ``crs`` may be empty."""

    frame: Frame
    crs: str


def _properties(file: Any, name: str) -> dict[str, Any]:
    for each in file.by_type("IfcPropertySet"):
        if str(each.Name).lower() == name:
            values = (p for p in each.HasProperties or () if getattr(p, "NominalValue", None))
            return {value.Name: value.NominalValue.wrappedValue for value in values}
    return {}


def _metres_in(unit: Any) -> float | None:
    import ifcopenshell.util.unit

    if not hasattr(unit, "is_a"):
        return None
    if unit.is_a("IfcSIUnit"):
        return float(ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix))
    factor = getattr(unit, "ConversionFactor", None)
    return factor and factor.ValueComponent.wrappedValue * (_metres_in(factor.UnitComponent) or 1)


def _stated(file: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """The conversion, and the CRS."""
    conversions = [] if file.schema == "IFC2X3" else file.by_type("IfcMapConversion")
    if conversions:
        crs = conversions[0].TargetCRS
        return conversions[0].get_info(), crs.get_info() if crs else {}
    return _properties(file, "epset_mapconversion"), _properties(file, "epset_projectedcrs")


def map_place(file: Any) -> MapPlace | None:
    """None if it states no conversion, or one that leaves it at the map's origin."""
    import ifcopenshell.util.unit

    conversion, crs = _stated(file)
    names = "Eastings", "Northings", "XAxisAbscissa", "XAxisOrdinate", "Scale"
    east, north, cosine, sine, scale = (finite_number(conversion.get(name)) or 0 for name in names)
    if not (east or north):
        return None
    model_unit = float(ifcopenshell.util.unit.calculate_unit_scale(file))
    is_huge = max(abs(east), abs(north)) > _GREATEST_COORDINATE
    stated_unit = _metres_in(crs.get("MapUnit")) or (model_unit if is_huge else 1.0)
    # A map counts in metres or feet, though the conversion may be in millimetres.
    map_unit = stated_unit if math.isclose(stated_unit, 0.3048, rel_tol=1e-4) else 1.0
    scales = scale, scale * stated_unit / model_unit
    true_scale = next((each for each in scales if abs(each - 1) < _MOST_SCALE_ERROR), 1.0)
    angle = math.atan2(sine, cosine)
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    origin = np.array([east, north]) * stated_unit / map_unit
    code = re.search(r"EPSG\D*(\d+)", str(crs.get("Name") or ""), re.IGNORECASE)
    return MapPlace(Frame(origin, turn * map_unit / true_scale), f"EPSG:{code[1]}" if code else "")
