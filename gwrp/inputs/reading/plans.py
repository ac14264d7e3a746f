"""The views of a sheet in one unit, and which of them are plans."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely
from shapely import Geometry, Point

from ...base.arrays import Floats
from ...base.progress import Monitor
from ...base.reader_rules import CadRules
from ...building import Storey
from ...geometry.frame import Frame
from ..drawing import Style
from ..free_space.shapes import sides_of
from ..free_space.swings import LEAF_WIDTHS
from .choice import Choice, choose
from .contents import Contents
from .copies import is_repeated
from .enclosure import Enclosure, enclosure_of
from .fixes import LINE, POINT, Fix, shapes_of
from .hinges import find_hinged
from .interior import Interior, interior_of
from .names import Role, is_services_layer
from .sheet import Sheet
from .storeys import storeys_of
from .structure import Structure
from .texts import Place, is_plan_title, is_services_title, is_view_name
from .titles import titles_of
from .views import split

#: A plan has this much floor, in square metres.
_SMALLEST_PLAN_M2 = 1.5
#: So many doors in walls make a view a plan, whatever its title, if they are that share of all.
_CONVINCING_DOORS = 2
_HUNG_SHARE = 0.6
#: A view that is less full than this encloses nothing: it may be the bubble and line of a title.
_CLOSED_FULLNESS = 0.9
#: One that is less full than this is a mere outline.
BOX_FULLNESS = 1.3
#: Of the views with no sign of being a plan, so many of the largest are tried.
_MOST_TRIED = 6
#: One of those is a plan beside the best if it scores this share of that, and has this share of
#: its area.
_AS_GOOD_SHARE = 0.85
_AS_LARGE_SHARE = 0.15
#: A view with no door is a symbol beside a title if it has less than this share of a plan's area.
_SYMBOL_SHARE = 0.05
#: A view is a section or an elevation if layers so named hold this share of its lines.
_OTHER_VIEW_SHARE = 0.3
#: A copy of a plan has its length of wall to this share; and so many times its length of wires and
#: ducts, which is that share of the walls' at least.
_SAME_WALLS_SHARE = 0.1
_MORE_SERVICES_FACTOR = 5
_LEAST_SERVICES_SHARE = 0.2
_SAME_SIZE_SHARE = 0.2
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
        alike."""
        is_same_storey = bool(other.title) and self.title in ("", other.title)
        return is_same_storey and is_repeated(self.contents, other.contents)

    def is_as_large_as(self, other: View) -> bool:
        """Whether it is about as long and as wide, as one storey of a building is to another."""
        sides = [np.sort(sides_of(each.ground)) for each in (self, other)]
        return bool(np.allclose(*sides, rtol=_SAME_SIZE_SHARE))

    @cached_property
    def fullness(self) -> float:
        """How many times as long its lines are as the way round them."""
        strokes = self.sheet.strokes(~self.sheet.having(Role.OTHER))
        return float(strokes.length.sum() / (strokes.hull().length or 1))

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


def _without_copies(views: list[View]) -> list[View]:
    """Of each set of copies, the first from the left that has a title stays."""
    kept: list[View] = []
    for view in sorted(views, key=lambda e: (not e.title, e.ground.bounds[0])):
        if not any(map(view.is_copy, kept)):
            kept.append(view)
    return [view for view in views if view in kept]


class Arrangement:
    """A sheet that is taken to be in ``unit``; or in metres by ``matrix``, if that is given."""

    def __init__(
        self, sheet: Sheet, unit: float, rules: CadRules, matrix: Floats | None = None
    ) -> None:
        origin = np.round(np.median(shapely.bounds(sheet.shapes)[:, :2], axis=0) * unit) / unit
        self.unit = unit
        self._rules = rules
        self.frame = Frame(origin, np.eye(2) * unit if matrix is None else matrix)
        self.sheet = sheet.in_metres(self.frame)
        found, self.frames = split(self.sheet)
        self.views = [View(*view, "", rules) for view in found]
        closed = [view for view in self.views if view.fullness >= _CLOSED_FULLNESS]
        titles = titles_of([view.ground for view in closed], self.sheet.labels)
        for view, title in zip(closed, titles):
            view.title = title
        self._plans: list[View] | None = None

    def blank_view(self, traced: Sequence[Geometry]) -> View:
        """One with nothing drawn in it, for a floor that the user traces."""
        ground = shapely.GeometryCollection(list(traced)).convex_hull.buffer(_WELL_WITHIN_M)
        return View(self.sheet.part(np.zeros(0, int), []), ground, "", self._rules)

    def _is_shown_plan(self, view: View, monitor: Monitor) -> bool:
        """By its title, its doors, or the names of rooms between named walls."""
        if not view.may_be_plan:
            least = max(_CONVINCING_DOORS, _HUNG_SHARE * len(view.contents.likely_doors))
            return view.hung_doors(monitor) >= least
        has_rooms = view.has_named_walls and bool(view.contents.named(Place.ROOM))
        has_doors = (
            any(door.is_named and door.leaves for door in view.contents.doors)
            or view.hung_doors(monitor) > 0
        )
        is_shown = bool(view.title) or has_rooms or has_doors
        return is_shown and view.choice(monitor).sketched.area > _SMALLEST_PLAN_M2

    def _likeliest(self, monitor: Monitor) -> list[View]:
        views = [view for view in self.views if view.may_be_plan] or self.views
        views = ([view for view in views if view.has_named_walls] or views)[:_MOST_TRIED]
        sketched = [view.choice(monitor).sketched for view in views]
        largest = max((each.area for each in sketched), default=0)
        scores = [each.score * (each.area >= _AS_LARGE_SHARE * largest) for each in sketched]
        return [view for view, score in zip(views, scores) if score >= _AS_GOOD_SHARE * max(scores)]

    def plans(self, monitor: Monitor) -> list[View]:
        """The views that are floor plans, the largest first."""
        if self._plans is None:
            shown = [view for view in self.views if self._is_shown_plan(view, monitor)]
            if any(view.hung_doors(monitor) >= _CONVINCING_DOORS for view in shown):
                # Names of rooms are written in their elevations too.
                shown = [view for view in shown if view.title or view.contents.likely_doors]
            own = [view for view in shown if not is_services_title(view.title)]
            own = [view for view in own if not any(view.is_services_copy(e, monitor) for e in own)]
            own = _without_copies(own)
            areas = [view.choice(monitor).sketched.area for view in own]
            own = [
                view
                for view, area in zip(own, areas)
                if area > _SYMBOL_SHARE * max(areas) or view.hung_doors(monitor)
            ]
            self._plans = own or shown or self._likeliest(monitor)
        return self._plans

    def has_rooms(self, monitor: Monitor) -> bool:
        """Whether the likeliest walls of any plan enclose a floor."""
        choices = [view.choice(monitor) for view in self.plans(monitor)]
        return any(each.taken and each.sketched.area > _SMALLEST_PLAN_M2 for each in choices)

    @property
    def has_inner_lines(self) -> bool:
        """Whether any view is more than an outline."""
        return any(view.fullness > BOX_FULLNESS for view in self.views)

    def door_counts(self, monitor: Monitor) -> tuple[int, int]:
        """How many of the plans' doors stand in walls; and how many they have, with the named doors
        that are in no view."""
        plans = self.plans(monitor)
        hung = sum(view.hung_doors(monitor) for view in plans)
        is_apart = self.sheet.having(Role.DOOR)
        for view in self.views:
            is_apart &= ~np.isin(self.sheet.numbers, view.sheet.numbers)
        apart = find_hinged(self.sheet.part(np.flatnonzero(is_apart), []), *LEAF_WIDTHS, False)
        return hung, len(apart) + sum(len(view.contents.likely_doors) for view in plans)
