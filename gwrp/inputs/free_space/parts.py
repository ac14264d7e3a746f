"""Sort the connected parts of free space into floors, solids and scraps."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.errors import InputError
from ...base.messages import listed, tr
from ...base.settings import START_REACH
from ...geometry.cleaning import tidy
from ...geometry.vectors import parts_of
from .shapes import filled, is_narrower, mean_width, opened

#: A part that is cut off, and narrower than this many tolerances, is no room.
_LEDGE_TOLERANCES = 10
#: Between lines, nor is one with a mean width below this many metres: a pier or a shaft.
_WIDEST_PIER_M = 0.75
#: Floors are simplified by the tolerance over this.
_TOLERANCE_PER_BEND = 25


def not_inside(place: str) -> InputError:
    """The error for an ``INSIDE`` that is on no floor."""
    return InputError(
        tr("INSIDE, at {place}, is not within the walls. Pick a point in a room.", place=place)
    )


def tidy_parts(free: Geometry, narrowest: float, tolerance: float) -> list[Polygon]:
    """The connected parts without what is narrower than that, the largest first."""
    bend = tolerance / _TOLERANCE_PER_BEND
    parts = parts_of(opened(free, narrowest), 2)
    parts = [floor for part in parts for floor in tidy(part.normalize().simplify(bend))]
    return sorted(parts, key=lambda part: -part.area)


def _without_solid_insides(parts: list[Polygon]) -> list[Polygon]:
    """Where lines are the faces of walls, floor and solid alternate; the first is floor."""
    shells = [Polygon(part.exterior) for part in parts]
    inner = shapely.STRtree(shells).query(shapely.point_on_surface(parts), "within")[0]
    depth = np.bincount(inner, minlength=len(parts))
    return [part for part, level in zip(parts, depth) if (level - depth[0]) % 2 == 0]


def _is_solid(part: Polygon, parts: list[Polygon], area: Geometry, scale: float) -> bool:
    """Whether it is as small as a pier, or stands free in another part of the same outline."""
    if mean_width(part) < _WIDEST_PIER_M * scale:
        return True
    outline = min(parts_of(area, 2), key=part.distance)
    return any(
        other is not part and outline.intersects(other) and Polygon(other.exterior).contains(part)
        for other in parts
    )


def _in_building(
    parts: list[Polygon], area: Geometry, inside: Point, describe: Callable[[Point], str]
) -> list[Polygon]:
    """The parts of the building that holds the point, with the part that does first."""
    main = min(parts, key=inside.distance)
    if main.distance(inside) > START_REACH:
        raise not_inside(describe(inside))
    building = min(parts_of(filled(area), 2), key=main.point_on_surface().distance)
    return [main, *(part for part in parts if part is not main and part.intersects(building))]


def floors_of(
    free: Geometry,
    area: Geometry,
    inside: Point | None,
    has_outline: bool,
    is_drawn_round: Callable[[Polygon], bool],
    tolerance: float,
    scale: float,
    describe: Callable[[Point], str],
) -> tuple[list[Polygon], list[str]]:
    """The floors in ``free``, which is ``area`` less its walls, and warnings.

    ``is_drawn_round`` tells whether a part is within a line that has no door.
    """
    parts = tidy_parts(free, tolerance, tolerance)
    if not parts:
        raise InputError(
            tr(
                "The drawing encloses no free space. Check that it has the outer walls, and "
                "that PLAN_UNITS is right."
            )
        )
    warnings = []
    ledges = [part for part in parts[1:] if is_narrower(part, _LEDGE_TOLERANCES * tolerance)]
    parts = [part for part in parts if part not in ledges]
    if ledges:
        warnings.append(
            tr(
                "{count} separate slivers narrower than {width:g} m, such as window ledges, were "
                "left out.",
                singular="One separate sliver narrower than {width:g} m, such as a window "
                "ledge, was left out.",
                count=len(ledges),
                width=_LEDGE_TOLERANCES * tolerance,
            )
        )
    if inside is not None:
        everywhere = len(parts)
        parts = _in_building(parts, area, inside, describe)
        if len(parts) < everywhere:
            warnings.append(
                tr(
                    "{count} areas are not in the building that holds INSIDE, and were left out.",
                    singular="One area is not in the building that holds INSIDE, and was left out.",
                    count=everywhere - len(parts),
                )
            )
    if has_outline:
        floors = [
            parts[0],
            *(p for p in parts[1:] if not (is_drawn_round(p) and _is_solid(p, parts, area, scale))),
        ]
    else:
        rooms = [part for part in parts[1:] if mean_width(part) >= _WIDEST_PIER_M * scale]
        floors = _without_solid_insides([parts[0], *rooms])
    if len(floors) < len(parts):
        warnings.append(
            tr(
                "{count} closed shapes with no door were taken as solid: {places}. If they are "
                "rooms, give them doors.",
                singular="One closed shape with no door was taken as solid: {places}. If it "
                "is a room, give it a door.",
                count=len(parts) - len(floors),
                places=listed(
                    [describe(p.point_on_surface()) for p in parts if p not in floors], 3
                ),
            )
        )
    if len(floors) > 1:
        warnings.append(
            tr(
                "{count} rooms or areas, {area:.1f} m² in all, are cut off from the first: "
                "{places}. Each is a floor of its own; add doors to join them.",
                singular="One room or area of {area:.1f} m² is cut off from the first: "
                "{places}. It is a floor of its own; add a door to join it.",
                count=len(floors) - 1,
                area=sum(part.area for part in floors[1:]),
                places=listed([describe(part.point_on_surface()) for part in floors[1:]], 3),
            )
        )
    return floors, warnings
