"""Tell the user what each part of a drawing was taken as."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ...base.arrays import Indices
from ...base.messages import listed, tr
from ...base.rows import Fields, Row
from ...building import Building
from ...geometry.vectors import linework
from ..drawing import Entity
from .names import SOLID, Role
from .structure import Structure

PART_FIELDS: Fields = {"kind": str, "detail": str, "layer": str, "block": str}
_MOST_LISTED_LAYERS = 40


def roles_taken(count: int, structures: Sequence[Structure]) -> Indices:
    """For each of a drawing's entities, the role that it has in those structures."""
    roles = np.full(count, int(Role.OTHER))
    for structure in structures:
        contents = structure.contents
        sheet = contents.sheet
        own = np.where(sheet.having(Role.WINDOW, Role.COLUMN, Role.DOOR), sheet.roles, Role.OTHER)
        windows = shapely.union_all([gap.plug() for gap in structure.openings.windows])
        either = sheet.having(Role.OPENING)
        own[either] = np.where(
            shapely.intersects(windows, sheet.shapes[either]), Role.WINDOW, Role.DOOR
        )
        own[contents.door_strokes.owner] = Role.DOOR
        own[~structure.is_used] = Role.OTHER
        walls = structure.strokes.owner
        own[sheet.having(Role.WINDOW) & ~contents.is_window_symbol & ~sheet.is_filled] = Role.OTHER
        own[walls] = np.where(sheet.having(Role.WINDOW)[walls], Role.WINDOW, Role.WALL)
        own[structure.fills] = Role.WALL
        roles[sheet.numbers] = np.where(own == Role.OTHER, roles[sheet.numbers], own)
    return roles


def summary(entities: Sequence[Entity], roles: Indices) -> list[str]:
    """For the log: the layers by what they were taken as."""
    texts = {
        Role.WALL: tr("Taken as walls: {layers}."),
        Role.WINDOW: tr("Taken as windows: {layers}."),
        Role.COLUMN: tr("Taken as columns: {layers}."),
        Role.DOOR: tr("Taken as doors: {layers}."),
        Role.OTHER: tr("Not used: {layers}."),
    }
    totals = Counter(each.style.layer for each in entities)
    lines = []
    for role, text in texts.items():
        counts = Counter(entities[i].style.layer for i in np.flatnonzero(roles == role).tolist())
        names = [
            name if count == totals[name] else tr("part of {layer}", layer=name)
            for name, count in counts.most_common()
        ]
        lines += [text.format(layers=listed(names, _MOST_LISTED_LAYERS))] if names else []
    return lines


def part_rows(entities: Sequence[Entity], roles: Indices, building: Building) -> Iterator[Row]:
    """Every line, and every doorway, with the values of :data:`PART_FIELDS`."""
    for each, role in zip(entities, map(Role, roles.tolist())):
        kind = "wall" if role in SOLID else "door" if role is Role.DOOR else "neither"
        detail = None if kind == "neither" else role.name.lower()
        values = [kind, detail, each.style.layer, each.placings[0].block if each.placings else ""]
        if type(each.geometry) is shapely.LineString:
            yield each.geometry, values
        else:
            yield from (
                (shapely.LineString(ring.coords), values) for ring in linework(each.geometry)
            )
    for storey in building.storeys:
        yield from ((door.line, ["door", "doorway", None, None]) for door in storey.doors)
