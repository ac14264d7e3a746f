"""A drawing with the roles that names give its entities, and its symbols, in any unit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.arrays import Geometries, Indices, Mask
from ...base.errors import InputError
from ...base.messages import listed, tr
from ...base.reader_rules import CadRules
from ...geometry.frame import Frame
from ..drawing import Drawing, Entity, Fill, Label, Style
from ..free_space.shapes import as_array
from .names import Role, fixture_kind, matches, role_named, split_patterns
from .strokes import Strokes, members

_MOST_LISTED_LAYERS = 60
#: A block up to this wide is a symbol, and not a part of the building.
_WIDEST_SYMBOL_M = 4.0
#: A block with more than this share of all entities is the drawing, whatever it is called.
_WHOLE_DRAWING_SHARE = 0.5
#: Dashed lines are walls too if they make this share of all that could be.
_DASHED_SHARE = 0.8
NO_SYMBOL = -1


def layer_list(entities: Sequence[Entity]) -> str:
    """The layers, the fullest first, for a message."""
    counts = Counter(entity.style.layer for entity in entities).most_common()
    return listed([f"{name} ({count})" for name, count in counts], _MOST_LISTED_LAYERS)


def _chosen(entities: Sequence[Entity], patterns: str, parameter: str) -> set[str]:
    layers = {entity.style.layer for entity in entities}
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


def _is_mostly_dashed(entities: Sequence[Entity]) -> bool:
    lengths = shapely.length([each.geometry for each in entities])
    is_dashed = np.array([each.style.is_dashed for each in entities])
    return bool(lengths[is_dashed].sum() > _DASHED_SHARE * lengths.sum())


class _Naming:
    """Roles by the user's patterns, and else by the names of layers and blocks."""

    def __init__(self, entities: Sequence[Entity], rules: CadRules) -> None:
        self._walls = _chosen(entities, rules.wall_layers, "WALL_LAYERS")
        self._doors = _chosen(entities, rules.door_layers, "DOOR_LAYERS")
        sizes = Counter(placing for each in entities for placing in each.placings)
        self._wholes = {key for key, n in sizes.items() if n > _WHOLE_DRAWING_SHARE * len(entities)}
        walls = [each for each in entities if role_named(each.style.layer) is Role.WALL]
        shown = [each for each in walls if not each.is_hidden]
        self._uses_hidden = not shown and (bool(walls) or all(each.is_hidden for each in entities))
        unnamed = [each for each in entities if role_named(each.style.layer) is Role.UNKNOWN]
        self._uses_dashed = _is_mostly_dashed(shown or unnamed or entities)

    def _block_role(self, entity: Entity) -> Role:
        roles = (role_named(each.block) for each in entity.placings if each not in self._wholes)
        return next((role for role in roles if role is not Role.UNKNOWN), Role.UNKNOWN)

    def _guessed(self, entity: Entity) -> Role:
        layer = role_named(entity.style.layer)
        block = self._block_role(entity)
        if entity.is_hidden and not self._uses_hidden:
            return Role.OTHER
        if layer is Role.OTHER:
            return block if block is Role.FIXTURE else layer
        is_building = layer in (Role.WALL, Role.DOOR) and block is Role.FIXTURE
        role = layer if block is Role.UNKNOWN or is_building else block
        is_gone = entity.style.is_dashed and not self._uses_dashed
        return Role.OTHER if is_gone and role not in (Role.DOOR, Role.OPENING) else role

    def role(self, entity: Entity) -> Role:
        """That of one entity."""
        guess = self._guessed(entity)
        if entity.style.layer in self._doors:
            return Role.WINDOW if guess is Role.WINDOW and entity.placings else Role.DOOR
        if entity.style.layer in self._walls:
            if entity.style.is_dashed and not self._uses_dashed:
                return Role.OTHER
            return Role.DOOR if guess is Role.DOOR and entity.placings else Role.WALL
        is_overruled = (self._walls and guess is Role.WALL) or (self._doors and guess is Role.DOOR)
        return Role.OTHER if is_overruled else guess


@dataclass(frozen=True)
class Sheet:
    """The entities, and for each its place in the drawing, its shape and its role. The labels are
    in the coordinates of the shapes."""

    entities: Sequence[Entity]
    numbers: Indices
    shapes: Geometries
    roles: Indices
    labels: Sequence[Label]

    @classmethod
    def named(cls, drawing: Drawing, rules: CadRules) -> Sheet:
        """In the drawing's own coordinates."""
        entities = drawing.entities
        naming = _Naming(entities, rules)
        known: dict[object, Role] = {}
        keys = [(each.style, each.placings, each.is_hidden) for each in entities]
        for key, entity in zip(keys, entities):
            if key not in known:
                known[key] = naming.role(entity)
        roles = np.array([known[key] for key in keys], int)
        shapes = as_array(each.geometry for each in entities)
        return cls(entities, np.arange(len(entities)), shapes, roles, drawing.labels)

    def overruled(self, is_wall: Mapping[Style, bool]) -> Sheet:
        """With those styles taken for walls, or for nothing."""
        roles = self.roles.copy()
        for style, said in is_wall.items():
            roles[self.drawn_like(style) & self.is_shown] = Role.WALL if said else Role.OTHER
        return replace(self, roles=roles)

    def unnamed(self, rules: CadRules) -> Sheet:
        """With no layer's name trusted for the whole, loose lines that are shown. The doors that
        the user has named stay doors."""
        is_loose = np.array([not (e.style.is_dashed or e.placings) for e in self.entities], bool)
        if rules.door_layers:
            is_loose &= ~self.having(Role.DOOR)
        return replace(self, roles=np.where(self.is_shown & is_loose, Role.UNKNOWN, self.roles))

    def in_metres(self, frame: Frame) -> Sheet:
        """In a frame's local coordinates."""
        points = frame.to_local(as_array(label.point for label in self.labels))
        labels = [
            label._replace(point=point, height=label.height * (frame.unit_m or 1))
            for label, point in zip(self.labels, points)
        ]
        return replace(self, shapes=frame.to_local(self.shapes), labels=labels)

    def part(self, which: Indices, labels: Sequence[Label]) -> Sheet:
        """Those entities alone."""
        entities = [self.entities[i] for i in which.tolist()]
        return Sheet(entities, self.numbers[which], self.shapes[which], self.roles[which], labels)

    def having(self, *roles: Role) -> Mask:
        """Which entities have one of the roles."""
        return np.isin(self.roles, roles)

    def drawn_like(self, style: Style) -> Mask:
        """Which entities have that style."""
        return np.array([each.style == style for each in self.entities], bool)

    def on_layers(self, is_chosen: Callable[[str], bool]) -> Mask:
        """Which entities are on the layers that are chosen by their names."""
        layers = [each.style.layer for each in self.entities]
        chosen = set(filter(is_chosen, set(layers)))
        return np.array([layer in chosen for layer in layers], bool)

    @cached_property
    def fixture_kinds(self) -> NDArray[np.object_]:
        """For each entity that is a fixture, the ``kind`` of its no-go area."""
        kinds = np.full(len(self.entities), "", object)
        for i in np.flatnonzero(self.having(Role.FIXTURE)).tolist():
            entity = self.entities[i]
            kinds[i] = fixture_kind(*(each.block for each in entity.placings), entity.style.layer)
        return kinds

    @cached_property
    def is_filled(self) -> Mask:
        """Which entities are areas."""
        return np.array([each.fill is not Fill.NONE for each in self.entities], bool)

    @cached_property
    def is_shown(self) -> Mask:
        """Which entities are on a layer that is switched on."""
        return np.array([not each.is_hidden for each in self.entities], bool)

    def strokes(self, which: Mask) -> Strokes:
        """Of those entities."""
        strokes = Strokes.of(self.shapes[which])
        return Strokes(strokes.a, strokes.b, np.flatnonzero(which)[strokes.owner])

    @cached_property
    def symbols(self) -> Indices:
        """For each entity, the number of the outermost small block that holds it, or
        :data:`NO_SYMBOL`. The shapes must be in metres."""
        held = [(i, p.number) for i, each in enumerate(self.entities) for p in each.placings]
        symbols = np.full(len(self.entities), NO_SYMBOL)
        if not held:
            return symbols
        # A block within a block has the same number in each copy of that, so it goes by its path.
        paths: dict[tuple[int, ...], int] = {}
        numbers = np.array(
            [
                paths.setdefault(tuple(p.number for p in each.placings[: depth + 1]), len(paths))
                for each in self.entities
                for depth in range(len(each.placings))
            ]
        )
        entity = np.array(held)[:, 0]
        bounds = shapely.bounds(self.shapes)[entity]
        for block in reversed(members(numbers)):
            size = bounds[block, 2:].max(axis=0) - bounds[block, :2].min(axis=0)
            if size.max() <= _WIDEST_SYMBOL_M:
                symbols[entity[block]] = numbers[block[0]]
        return symbols
