"""One view of a sheet: what it looks like, and the stages of building it."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely
from shapely import Geometry, Point

from ...base.progress import Monitor
from ...base.reader_rules import CadRules
from ...building import Storey
from ..drawing import Style
from ..free_space.shapes import sides_of
from .choice import Choice, choose
from .contents import Contents
from .copies import have_same_doors
from .enclosure import Enclosure, enclosure_of
from .fixes import LINE, POINT, Fix, shapes_of
from .interior import Interior, interior_of
from .names import Role, is_services_layer
from .sheet import Sheet
from .storeys import storeys_of
from .structure import Structure
from .texts import Place, is_plan_title, is_view_name, storey_in

#: A view is a section or an elevation if layers so named hold this share of its lines.
_OTHER_VIEW_SHARE = 0.3
#: A copy of a plan has its length of wall to this share; and so many times its length of wires and
#: ducts, which is that share of the walls' at least.
_SAME_WALLS_SHARE = 0.1
_MORE_SERVICES_FACTOR = 5
_LEAST_SERVICES_SHARE = 0.2
#: So many doors show a copy; or that many, if both titles name the same storey.
_COPIED_DOORS = 3
_COPIED_DOORS_IF_NAMED = 2
_SAME_SIZE_SHARE = 0.2
#: A picture has at least this fullness, and at most so many arcs that pass for doors.
_PICTURE_FULLNESS = 10
_MOST_CHANCE_DOORS = 3
#: A title block has at least so many texts, of so many letters.
_TITLE_BLOCK_TEXTS = 8
_LEAST_LETTERS = 3
_MOST_REMEMBERED = 4
_WELL_WITHIN_M = 0.8
#: A door fix this many metres from a terrace makes it a room.
_TERRACE_DOOR_M = 0.75
T = TypeVar("T")


def _remembered(memory: dict[object, T], key: object, make: Callable[[], T]) -> T:
    if key not in memory:
        made = make()
        if len(memory) == _MOST_REMEMBERED:
            del memory[next(iter(memory))]
        memory[key] = made
    return memory[key]


class View:
    """One view. It remembers each stage of its building, so that a fix repeats only the last."""

    def __init__(self, sheet: Sheet, ground: Geometry, title: str, rules: CadRules) -> None:
        self.sheet = sheet
        self.ground = ground
        self.title = title
        self._rules = rules
        self._choice: Choice | None = None
        self._structures: dict[object, Structure] = {}
        self._enclosures: dict[object, Enclosure] = {}
        self._interiors: dict[object, Interior] = {}
        self._storeys: dict[object, list[Storey]] = {}

    @cached_property
    def contents(self) -> Contents:
        """Its doors, stairs and loose strokes."""
        return Contents(self.sheet, not self._rules.door_layers)

    def choice(self, monitor: Monitor) -> Choice:
        """Its likeliest walls."""
        if self._choice is None:
            self._choice = choose(self.contents, self.ground, not self._rules.wall_layers, monitor)
        return self._choice

    def hung_doors(self, monitor: Monitor) -> int:
        """How many doors stand in walls."""
        count = len(self.contents.likely_doors)
        return self.choice(monitor).sketched.hung_count if count else 0

    def _length_on(self, is_chosen: Callable[[str], bool]) -> float:
        """Of what is drawn on the layers that are chosen by their names."""
        return float(shapely.length(self.sheet.shapes)[self.sheet.on_layers(is_chosen)].sum())

    @cached_property
    def may_be_plan(self) -> bool:
        """Whether neither its title nor the layers of most of its lines call it something else."""
        whole = shapely.length(self.sheet.shapes).sum()
        is_other = self._length_on(is_view_name) > _OTHER_VIEW_SHARE * whole
        return is_plan_title(self.title) and not (is_other and not self.title)

    @cached_property
    def _services_length(self) -> float:
        return self._length_on(is_services_layer)

    def _wall_length(self, monitor: Monitor) -> float:
        return float(self.structure({}, monitor).strokes.length.sum())

    def is_services_copy(self, other: View, monitor: Monitor) -> bool:
        """Whether it has no title, and repeats another's walls under wires that that one lacks."""
        if self.title or self._services_length <= _MORE_SERVICES_FACTOR * other._services_length:
            return False
        walls = self._wall_length(monitor)
        is_alike = math.isclose(walls, other._wall_length(monitor), rel_tol=_SAME_WALLS_SHARE)
        return is_alike and self._services_length > _LEAST_SERVICES_SHARE * walls

    def is_copy(self, other: View) -> bool:
        """Whether it shows the other's storey once more. Two with no title may be storeys that are
        alike, and so may two with a stair, unless their titles say otherwise."""
        storey = storey_in(self.title)
        if storey is not None and storey == storey_in(other.title):
            return have_same_doors(self.contents, other.contents, _COPIED_DOORS_IF_NAMED)
        if not other.title or self.title not in ("", other.title):
            return False
        has_stairs = self.contents.has_stairs or other.contents.has_stairs
        return not has_stairs and have_same_doors(self.contents, other.contents, _COPIED_DOORS)

    def is_as_large_as(self, other: View) -> bool:
        """Whether it is about as long and as wide, as one storey of a building is to another."""
        own = np.sort(sides_of(self.ground))
        return bool(np.allclose(own, np.sort(sides_of(other.ground)), rtol=_SAME_SIZE_SHARE))

    @cached_property
    def fullness(self) -> float:
        """How many times as long its lines are as the way round them."""
        strokes = self.sheet.strokes(~self.sheet.having(Role.OTHER))
        return float(strokes.length.sum() / (strokes.hull().length or 1))

    @property
    def is_like_a_picture(self) -> bool:
        """Whether it is full of lines, but has no title, no room's name and hardly a door. Some
        arcs in an elevation or a perspective pass for doors."""
        if self.title or self.fullness < _PICTURE_FULLNESS or self.contents.named(Place.ROOM):
            return False
        return len(self.contents.likely_doors) <= _MOST_CHANCE_DOORS

    @property
    def is_like_a_title_block(self) -> bool:
        """Whether it holds many words, but no door, no room's name and no named wall."""
        words = sum(sum(map(str.isalpha, e.text)) >= _LEAST_LETTERS for e in self.sheet.labels)
        has_rooms = self.contents.likely_doors or self.contents.named(Place.ROOM)
        return words >= _TITLE_BLOCK_TEXTS and not has_rooms and not self.has_named_walls

    @property
    def has_named_walls(self) -> bool:
        """Whether a layer in it is named as wall."""
        return bool(self.sheet.having(Role.WALL).any())

    def structure(self, overruled: Mapping[Style, bool], monitor: Monitor) -> Structure:
        """Its walls, where the user says of those styles whether they are walls."""
        styles = {each.style for each in self.sheet.entities}
        own = {style: is_wall for style, is_wall in overruled.items() if style in styles}
        key = frozenset(own.items())
        return _remembered(
            self._structures, key, lambda: Structure(self.contents, self.choice(monitor), own)
        )

    def _enclosure(
        self, structure: Structure, added: list[Geometry], inside: Point | None, monitor: Monitor
    ) -> Enclosure:
        key = frozenset(structure.overruled.items()), inside, *added
        return _remembered(
            self._enclosures, key, lambda: enclosure_of(structure, added, inside, monitor)
        )

    def storeys(
        self, structure: Structure, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor
    ) -> list[Storey]:
        """What is built of one of its structures."""
        area = self._enclosure(structure, [], inside, monitor).area
        # A wall that is added well within the building does not change what that encloses.
        outer = [
            line
            for line in shapes_of(fixes, "wall", LINE)
            if not area.covers(line.interpolate(0.5, normalized=True).buffer(_WELL_WITHIN_M))
        ]
        enclosure = self._enclosure(structure, outer, inside, monitor)
        doors = shapely.union_all(shapes_of(fixes, "door", POINT, LINE))
        terraces = [e for e in enclosure.terraces if not e.distance(doors) < _TERRACE_DOOR_M]
        key = frozenset(structure.overruled.items()), inside, tuple(outer), tuple(terraces)
        monitor.check()
        interior = _remembered(
            self._interiors, key, lambda: interior_of(structure, enclosure, terraces)
        )
        monitor.check()
        return _remembered(
            self._storeys, (key, *fixes), lambda: storeys_of(interior, fixes, inside)
        )
