"""Judge a floor that was read from a file by a ``truth.json``, with no code of the plugin's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from shapely import LineString, Point, Polygon

_UNIT_SHARE = 0.03


def faults(floors: Sequence[Polygon], unit_m: float, truth: dict[str, Any]) -> list[str]:
    """The ways in which the floors are wrong. One of them must hold every point that is inside."""
    if abs(unit_m / truth["unit_m"] - 1) > _UNIT_SHARE:
        return ["unit"]
    inside = [Point(xy) for xy in truth["inside"]]
    main = max(floors, key=lambda floor: sum(floor.intersects(inside)))
    least, most = truth["area_m2"]
    outside = [Point(xy) for xy in truth.get("outside", [])]
    found = {
        "a room is missing": not all(main.intersects(inside)),
        "area": not least <= main.area * unit_m**2 <= most,
        "too much floor": any(floor.intersects(point) for floor in floors for point in outside),
        "a wall is missing": any(main.covers(LineString(pair)) for pair in truth.get("apart", [])),
    }
    return [fault for fault, is_so in found.items() if is_so]
