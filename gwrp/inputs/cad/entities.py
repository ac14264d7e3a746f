"""The entities of a CAD file, and the roles that names give them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from shapely import Geometry

from ...base.errors import InputError
from ...base.messages import listed, tr
from .names import Role, matches, role_named, split_patterns

#: The roles that block sight and walking.
SOLID = (Role.WALL, Role.WINDOW, Role.COLUMN)
_MOST_LISTED_LAYERS = 60


@dataclass(frozen=True)
class Entity:
    """A line or a filled area. ``insert`` tells one placing of a ``block`` from another."""

    geometry: Geometry
    layer: str
    block: str = ""
    insert: str = ""
    is_hidden: bool = False
    is_dimension: bool = False
    role: Role = Role.UNKNOWN


def shapes_of(entities: Iterable[Entity], *roles: Role) -> list[Geometry]:
    """The geometries of those with one of the roles."""
    return [entity.geometry for entity in entities if entity.role in roles]


def layer_list(entities: Sequence[Entity]) -> str:
    """The layers, the fullest first, for a message."""
    counts = Counter(entity.layer for entity in entities).most_common()
    return listed([f"{name} ({count})" for name, count in counts], _MOST_LISTED_LAYERS)


def _chosen(entities: Sequence[Entity], patterns: str, parameter: str) -> set[str]:
    layers = {entity.layer for entity in entities}
    chosen = set()
    for pattern in split_patterns(patterns):
        found = {layer for layer in layers if matches(layer, pattern)}
        if not found:
            raise InputError(
                tr(
                    "No layer with lines fits '{pattern}' in {name}. The layers are: {layers}.",
                    pattern=pattern,
                    name=parameter,
                    layers=layer_list(entities),
                )
            )
        chosen |= found
    return chosen


def with_named_roles(
    entities: Sequence[Entity], wall_layers: str, door_layers: str
) -> list[Entity]:
    """Roles by the user's patterns, and else by the names of layers and blocks."""
    walls = _chosen(entities, wall_layers, "WALL_LAYERS")
    doors = _chosen(entities, door_layers, "DOOR_LAYERS")
    names = {name for each in entities for name in (each.layer, each.block)}
    named = {name: role_named(name) for name in names}
    sizes = Counter(entity.insert for entity in entities)
    has_visible_walls = any(
        named[each.layer] is Role.WALL and not each.is_hidden for each in entities
    )

    def guessed(entity: Entity) -> Role:
        layer = named[entity.layer]
        block = named[entity.block]
        if entity.is_hidden and has_visible_walls:
            return Role.OTHER
        # A block that holds most of the drawing is the drawing, whatever it is called.
        if layer is Role.OTHER or block is Role.UNKNOWN or sizes[entity.insert] > len(entities) / 2:
            return layer
        return block

    def role(entity: Entity) -> Role:
        guess = guessed(entity)
        if entity.is_dimension:
            return Role.OTHER
        if entity.layer in doors:
            return Role.WINDOW if guess is Role.WINDOW and entity.block else Role.DOOR
        if entity.layer in walls:
            return Role.DOOR if guess is Role.DOOR and entity.block else Role.WALL
        is_overruled = (walls and guess is Role.WALL) or (doors and guess is Role.DOOR)
        return Role.OTHER if is_overruled else guess

    return [replace(entity, role=role(entity)) for entity in entities]
