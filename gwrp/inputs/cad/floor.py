"""From the entities of a CAD file to floors."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Geometry, Point

from ...base.errors import InputError
from ...base.messages import Warn, listed, tr
from ...base.progress import Monitor, in_background
from ...base.rows import Fields, Row
from ...base.settings import PLAN_UNITS, CadRules, DrawingRules
from ...geometry.cleaning import repair
from ...geometry.vectors import linework, parts_of
from ..free_space.builder import Layout, free_space
from ..free_space.levels import FloorPart
from ..free_space.shapes import as_array, filled, is_narrower, union, width_of
from ..units import Space
from .entities import SOLID, Entity, layer_list, shapes_of, with_named_roles
from .guesses import Guesses
from .names import Role
from .scale import Sizes, settle_unit

PART_FIELDS: Fields = {"kind": str, "detail": str, "layer": str, "block": str}
#: Most vertices in walls, windows and doors together.
MAX_VERTICES = 1_000_000
#: A filled area wider than this many metres colours a room, and is no wall.
_WIDEST_WALL_M = 2.5
#: In metres: the depth of a window's symbol, and the size of its screws and seals.
_WIDEST_WINDOW_M = 0.9
_SPECK_M = 0.15
#: Specks run together if grown by this, and a shorter stroke of a door is dropped.
_FINEST_DETAIL_M = 0.01
_BLOB_TOLERANCE_M = 0.005
_MOST_LISTED_LAYERS = 40
_SORTED_PROGRESS = 0.3


@dataclass(frozen=True)
class CadFloor:
    """The floors; and in the drawing's coordinates, its entities with their roles, and doorways."""

    parts: list[FloorPart]
    entities: list[Entity]
    doorways: list[Geometry]

    def part_rows(self) -> Iterator[Row]:
        """Every line, and every doorway, with the values of :data:`PART_FIELDS`."""
        for each in self.entities:
            kind = "wall" if each.role in SOLID else "door" if each.role is Role.DOOR else "neither"
            detail = each.role.value if kind != "neither" else None
            is_line = type(each.geometry) is shapely.LineString
            for line in [each.geometry] if is_line else linework(each.geometry):
                yield (
                    line if is_line else shapely.LineString(line.coords),
                    [kind, detail, each.layer, each.block],
                )
        for line in self.doorways:
            yield line, ["door", "doorway", None, None]


def _moved(entities: Sequence[Entity], move: Callable[[Geometry], Geometry]) -> list[Entity]:
    shapes = move(as_array(each.geometry for each in entities))
    return [replace(each, geometry=shape) for each, shape in zip(entities, shapes)]


def _guessed(entities: list[Entity], rules: CadRules) -> list[Entity]:
    guesses = Guesses(entities)
    guesses.sort_blocks(not rules.door_layers)
    if not shapes_of(guesses.entities, Role.WALL):
        guesses.find_walls()
    if not rules.door_layers:
        guesses.find_doors()
    if not rules.wall_layers:
        guesses.find_windows()
        guesses.find_partitions()
        guesses.find_shafts()
    guesses.sort_openings()
    return guesses.entities


def _solids(shapes: list[Geometry]) -> list[Geometry]:
    solids = []
    for shape in shapes:
        parts = [shape] if shape.is_valid or shapely.get_dimensions(shape) == 1 else repair(shape)
        for part in parts:
            is_tint = part.area > _WIDEST_WALL_M**2 and not is_narrower(part, _WIDEST_WALL_M)
            solids += linework(part.boundary) if is_tint else [part]
    return solids


def _windows(entities: list[Entity]) -> list[Geometry]:
    """Windows without their detail: a slim symbol is its outline, and specks run together."""
    symbols = defaultdict(list)
    for each in entities:
        if each.role is Role.WINDOW:
            symbols[each.insert if each.block else ""].append(each.geometry)
    plain = []
    loose = symbols.pop("", [])
    for shapes in symbols.values():
        outline = shapely.oriented_envelope(shapely.GeometryCollection(shapes))
        if outline.area and is_narrower(outline, _WIDEST_WINDOW_M):
            plain.append(outline)
        else:
            loose += shapes
    specks = [shape.convex_hull for shape in loose if width_of(shape) < _SPECK_M]
    blobs = union(shapely.buffer(as_array(specks), _FINEST_DETAIL_M, quad_segs=1))
    blobs = blobs.simplify(_BLOB_TOLERANCE_M)
    return [*plain, *parts_of(filled(blobs), 2), *(s for s in loose if width_of(s) >= _SPECK_M)]


def _doors(entities: list[Entity]) -> list[Geometry]:
    """Doors as strokes, without the specks of which a detailed symbol has thousands."""
    lines = [line for each in shapes_of(entities, Role.DOOR) for line in linework(each)]
    return [shapely.LineString(line.coords) for line in lines if line.length > _FINEST_DETAIL_M]


def _summary(entities: list[Entity]) -> list[str]:
    texts = {
        Role.WALL: tr("Taken as walls: {layers}."),
        Role.WINDOW: tr("Taken as windows: {layers}."),
        Role.COLUMN: tr("Taken as columns and shafts: {layers}."),
        Role.DOOR: tr("Taken as doors: {layers}."),
        None: tr("Not used: {layers}. To overrule these guesses, set WALL_LAYERS or DOOR_LAYERS."),
    }
    totals = Counter(each.layer for each in entities)
    lines = []
    for role, text in texts.items():
        counts = Counter(e.layer for e in entities if (e.role if e.role in texts else None) is role)
        names = [
            name if count == totals[name] else tr("part of {layer}", layer=name)
            for name, count in counts.most_common()
        ]
        lines += [text.format(layers=listed(names, _MOST_LISTED_LAYERS))] if names else []
    return lines


def _no_walls(entities: Sequence[Entity]) -> InputError:
    return InputError(
        tr(
            "Nothing in the drawing looks like walls. Name their layers in WALL_LAYERS. The layers "
            "are: {layers}.",
            layers=layer_list(entities),
        )
    )


def floor_from_cad(
    entities: Sequence[Entity],
    stated_unit: float | None,
    rules: CadRules,
    inside: Point | None,
    monitor: Monitor,
    inform: Warn,
    warn: Warn,
) -> CadFloor:
    """Guess roles and unit where the rules leave them open, and build the floors."""
    named = with_named_roles(entities, rules.wall_layers, rules.door_layers)
    candidates = shapes_of(named, Role.WALL) or shapes_of(named, Role.UNKNOWN)
    if not candidates:
        raise _no_walls(entities)
    monitor.say(tr("Sorting the drawing into walls, doors and the rest…"))
    sizes = in_background(lambda: Sizes.of(named), monitor)
    unit, remark, is_doubtful = settle_unit(
        sizes, stated_unit, PLAN_UNITS[rules.plan_units], rules.scale or 1
    )
    (warn if is_doubtful else inform)(remark)
    frame = Space(unit).frame_for(shapely.GeometryCollection(candidates))
    local = in_background(lambda: _guessed(_moved(named, frame.to_local), rules), monitor)
    for line in _summary(local):
        inform(line)
    monitor.report(_SORTED_PROGRESS)
    if not shapes_of(local, Role.WALL):
        raise _no_walls(entities)
    walls = _solids(shapes_of(local, Role.WALL, Role.COLUMN) + _windows(local))
    doors = _doors(local)
    if shapely.get_num_coordinates(as_array(walls + doors)).sum() > MAX_VERTICES:
        raise InputError(
            tr(
                "Walls, windows and doors have over {limit:,} vertices. Save one storey alone, or "
                "name fewer layers in WALL_LAYERS.",
                limit=MAX_VERTICES,
            )
        )
    layout = Layout(walls=walls, doors=doors, inside=frame.to_local(inside))
    try:
        found = free_space(layout, DrawingRules(), frame.describe, monitor)
    except InputError as error:
        layers = tr("The layers are: {layers}.", layers=layer_list(entities))
        raise InputError(f"{error} {layers}") from error
    for note in found.notes:
        inform(note)
    for warning in found.warnings:
        warn(warning)
    parts = [
        FloorPart(None, number, frame.to_world(part), part.area, unit)
        for number, part in enumerate(found.parts, 1)
    ]
    doorways = [frame.to_world(each.line()) for each in found.doorways]
    return CadFloor(parts, _moved(local, frame.to_world), doorways)
