"""The views of a sheet in one unit, and which of them are plans."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry

from ...base.arrays import Floats
from ...base.progress import Monitor
from ...base.reader_rules import CadRules
from ...geometry.frame import Frame
from ..free_space.swings import LEAF_WIDTHS
from .hinges import find_hinged
from .names import Role
from .sheet import Sheet
from .texts import Place, is_services_title
from .titles import titles_of
from .view import View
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
_TRACED_MARGIN_M = 0.8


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
        ground = shapely.GeometryCollection(list(traced)).convex_hull.buffer(_TRACED_MARGIN_M)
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

    def _shown_plans(self, monitor: Monitor) -> list[View]:
        """More is asked of the others where one is convincing. Names of rooms are written in their
        elevations too."""
        drawn = [view for view in self.views if not view.is_like_a_picture]
        shown = [view for view in drawn if self._is_shown_plan(view, monitor)]
        convincing = [view for view in shown if view.hung_doors(monitor) >= _CONVINCING_DOORS]
        if not any(view.title or view.contents.named(Place.ROOM) for view in convincing):
            shown = [view for view in self.views if self._is_shown_plan(view, monitor)]
        if any(view.hung_doors(monitor) >= _CONVINCING_DOORS for view in shown):
            shown = [view for view in shown if view.title or view.contents.likely_doors]
            return [view for view in shown if not view.is_like_a_title_block]
        return shown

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
            shown = self._shown_plans(monitor)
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
