"""Sort a drawing's features into levels, and build the floors of each."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.settings import DrawingRules
from ...geometry.vectors import parts_of
from ..floors import Feature, about, is_finite, valid_parts
from ..units import Space
from .freespace import Drawing, free_space

#: The level of a feature whose layer has no level field: it is on all of them.
EVERY_LEVEL = object()
#: The dimensions that each role can use.
_DIMENSIONS = {"areas": (2,), "walls": (1, 2), "obstacles": (1, 2), "doors": (0, 1, 2)}


@dataclass(frozen=True)
class Item:
    """A feature, its role (a field of :class:`Drawing`) and its level."""

    role: str
    feature: Feature
    level: Any = EVERY_LEVEL


@dataclass(frozen=True)
class Part:
    """A connected piece of free space, in the layer's coordinates; number 1 is the largest."""

    level: Any
    number: int
    polygon: shapely.Polygon
    area_m2: float
    unit_m: float | None


def _usable(item: Item, warn: Callable[[str], None]) -> list[Geometry]:
    geometry, parts = item.feature.geometry, []
    if is_finite(geometry):
        polygons, warnings = valid_parts(item.feature)
        for warning in warnings:
            warn(about(item.feature.name, warning))
        others = [
            part for d in (0, 1) if d in _DIMENSIONS[item.role] for part in parts_of(geometry, d)
        ]
        others = [part for part in others if part.length or item.role == "doors"]
        parts = [*polygons, *map(shapely.force_2d, others)]
    if not parts:
        warn(about(item.feature.name, tr("It has no usable geometry and was left out.")))
    return parts


def build_floors(
    items: list[Item],
    space: Space,
    rules: DrawingRules,
    monitor: Monitor,
    inform: Callable[[str], None],
    warn: Callable[[str], None],
) -> Iterator[Part]:
    """The parts of every level, in the order in which levels first appear."""
    usable = [(item, _usable(item, warn)) for item in items]
    leading = "areas" if any(item.role == "areas" for item in items) else "walls"
    if not any(parts for item, parts in usable if item.role == leading):
        raise InputError(
            tr("There is nothing to build from. Give polygons as INPUT, or lines as WALLS.")
        )
    levels = list(dict.fromkeys(item.level for item in items if item.role == leading))
    if levels == [EVERY_LEVEL]:
        levels = list(dict.fromkeys(i.level for i in items if i.level is not EVERY_LEVEL)) or levels
    strays = sum(item.level not in levels and item.level is not EVERY_LEVEL for item in items)
    if strays:
        warn(
            tr(
                "{count} features are on a level that has no floor, and were not used.",
                count=strays,
            )
        )
    built = False
    for rank, level in enumerate(levels):
        roles: dict[str, list[Geometry]] = {role: [] for role in _DIMENSIONS}
        for item, parts in usable:
            if item.level in (level, EVERY_LEVEL):
                roles[item.role] += parts
        if not roles[leading]:
            continue
        label = "" if level is EVERY_LEVEL else tr("Level {level}:", level=level) + " "
        whole = shapely.GeometryCollection(roles[leading])
        unit_m = next(item.feature.unit_m for item in items if item.role == leading)
        frame = space.carrying(unit_m, whole).frame_for(whole)
        for warning in frame.warnings:
            warn(label + warning)
        local = {
            role: list(frame.to_local(np.array(parts, dtype=object)))
            for role, parts in roles.items()
        }
        try:
            found = free_space(Drawing(**local), rules, monitor)
        except InputError as error:
            if not built and rank == len(levels) - 1:
                raise
            warn(label + str(error))
            continue
        built = True
        for note in found.notes:
            inform(label + note)
        for warning in found.warnings:
            warn(label + warning)
        for number, part in enumerate(found.parts, 1):
            yield Part(
                None if level is EVERY_LEVEL else level,
                number,
                frame.to_world(part),
                part.area,
                frame.unit_m,
            )
        monitor.report((rank + 1) / len(levels))
