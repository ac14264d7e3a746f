"""Build the plans of a sheet, each with its own fixes, and put them on their levels.

Lengths are in metres.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import shapely
from shapely import Point

from ...base.messages import listed, tr
from ...base.progress import Monitor
from ...base.remarks import about
from ...base.settings import START_REACH
from ...building import PIT, Doubt, Storey
from ..free_space.parts import not_inside
from .fixes import LINE, POLYGON, Fix, StyleFix, said_by
from .levels import Plan, on_levels
from .plans import BOX_FULLNESS, Arrangement
from .structure import Structure
from .texts import is_plan_title, is_services_title
from .titles import titles_of
from .view import View

#: A view that is left out is doubted if it has this share of the ground of the largest plan.
_DOUBTED_SHARE = 0.3
#: Who draws so many doors on one plan draws some on each.
_TELLING_DOORS = 3
#: A floor that is traced farther than this from any view stands alone.
_TRACING_REACH_M = 1.0


class Assembly:
    """``plans`` are the storeys, the lowest first, and ``doubts`` concern the sheet as a whole."""

    def __init__(
        self,
        arrangement: Arrangement,
        fixes: Sequence[Fix],
        style_fixes: Sequence[StyleFix],
        inside: Point | None,
        monitor: Monitor,
    ) -> None:
        self._arrangement = arrangement
        self._fixes = fixes
        self._style_fixes = style_fixes
        self._inside = inside
        self._monitor = monitor
        self._views = self._chosen_views()
        self.structures = [self._structure(view) for view in self._views]
        plans = [
            plan
            for i, view in enumerate(self._views)
            for plan in self._plans(view, self.structures[i])
        ]
        plans = plans if inside is None else [self._picked(plans, inside)]
        self.plans = on_levels(plans) if plans else []
        doubts = self._idle_fixes(), self._frames(), self._left_out(), self._displaced()
        self.doubts = [doubt for each in doubts for doubt in each] if plans else []

    def _chosen_views(self) -> list[View]:
        """The plans, and the views in which the user has clicked or traced. A point in the
        building picks one."""
        views = self._arrangement.views
        plans = self._arrangement.plans(self._monitor)
        traced = [
            fix.geometry
            for fix in self._fixes
            if fix.is_a("floor", POLYGON) or fix.is_a("wall", LINE)
        ]
        marks = [
            *traced,
            *(each.fix.geometry for each in self._style_fixes if each.fix.kind == "wall"),
        ]
        grounds = shapely.union_all([view.ground for view in views])
        alone = [shape for shape in traced if not shape.distance(grounds) < _TRACING_REACH_M]
        blank = [self._arrangement.blank_view(alone)] if alone else []
        if self._inside is not None:
            by_distance = sorted(
                views + blank, key=lambda e: (e.ground.distance(self._inside), e.ground.area)
            )
            return by_distance[:1]
        return [e for e in views if e in plans or shapely.intersects(e.ground, marks).any()] + blank

    @cached_property
    def _unfixed(self) -> list[Plan]:
        """The plans on the levels that the user saw before making any fix."""
        if not self._arrangement.plans(self._monitor):
            return []
        return Assembly(self._arrangement, [], [], self._inside, self._monitor).plans

    def _is_on_level(self, fix: Fix, view: View) -> bool:
        if fix.level is None:
            return True
        levels = [plan.storey.level for plan in self._unfixed if plan.floor.intersects(view.ground)]
        return fix.level in levels or not levels

    def _concerns(self, fix: Fix, view: View) -> bool:
        """A solid polygon concerns each view that it covers, and any other fix the nearest."""
        spot = fix.geometry.point_on_surface()
        nearest = min(
            [*self._views, *self._arrangement.views], key=lambda e: e.ground.distance(spot)
        )
        is_there = view.ground.intersects(fix.geometry) if fix.kind == "solid" else view is nearest
        return is_there and self._is_on_level(fix, view)

    def _structure(self, view: View) -> Structure:
        own = [each for each in self._style_fixes if self._is_on_level(each.fix, view)]
        return view.structure(said_by(own), self._monitor)

    def _plans(self, view: View, structure: Structure) -> list[Plan]:
        fixes = [fix for fix in self._fixes if self._concerns(fix, view)]
        storeys = view.storeys(structure, fixes, self._inside, self._monitor)
        titles = [view.title]
        if len(storeys) > 1:
            grounds = [shapely.MultiPolygon(each.floors).convex_hull for each in storeys]
            titles = titles_of(grounds, self._arrangement.sheet.labels)
        return [
            Plan(replace(storey, name=title if is_plan_title(title) else ""), view.contents.flights)
            for storey, title in zip(storeys, titles)
        ]

    def _picked(self, plans: list[Plan], inside: Point) -> Plan:
        """The plan that holds the point, with the floor that does first."""
        plan = min(plans, key=lambda each: each.floor.distance(inside), default=None)
        if plan is None or plan.floor.distance(inside) > START_REACH:
            raise not_inside(self._arrangement.frame.describe(inside))
        main = min(plan.storey.floors, key=inside.distance)
        floors = [main, *(floor for floor in plan.storey.floors if floor is not main)]
        return replace(plan, storey=replace(plan.storey, floors=floors))

    def _idle_fixes(self) -> Iterator[Doubt]:
        for fix, style in self._style_fixes:
            if style is None:
                text = tr("Nothing is drawn at this fix. Move it on to a line.")
                yield Doubt(fix.geometry, about(fix.name, text))
        for fix in self._fixes if self._inside is None else []:
            is_on_any = shapely.intersects(
                [e.ground for e in self._arrangement.views], fix.geometry
            ).any()
            is_idle = not any(self._concerns(fix, view) for view in self._views)
            if is_idle and not (fix.kind == "solid" and fix.level is None and is_on_any):
                text = tr(
                    "This fix lies on no plan of its level, and was not used. Move it, or clear "
                    "its level."
                )
                yield Doubt(fix.geometry.point_on_surface(), about(fix.name, text))

    def _frames(self) -> Iterator[Doubt]:
        text = tr(
            "This rectangle was taken for the frame of the sheet. If it is a wall, put a wall fix "
            "on it."
        )
        if not self._style_fixes:
            yield from (Doubt(spot, text) for spot in self._arrangement.frames)

    def _displaced(self) -> Iterator[Doubt]:
        for plan in [each for each in self.plans if each.is_displaced]:
            text = tr(
                "'{title}' names the same storey as another plan, and was given the level {level}. "
                "To leave one of them out, add a solid fix over it.",
                title=plan.storey.name,
                level=str(plan.storey.level),
            )
            yield Doubt(plan.floor.point_on_surface(), text)

    def _may_be_storey(self, view: View) -> bool:
        """Whether a view with no title is as large as a plan, and like one. A mere outline is
        not, beside plans that are fuller; nor is a view of another size with no door, beside
        plans that have doors."""
        plans = self._views
        if view.ground.area < _DOUBTED_SHARE * max(each.ground.area for each in plans):
            return False
        if view.fullness < min(BOX_FULLNESS, *(each.fullness / BOX_FULLNESS for each in plans)):
            return False
        has_doors = all(each.hung_doors(self._monitor) >= _TELLING_DOORS for each in plans)
        return not has_doors or bool(view.contents.doors) or any(map(view.is_as_large_as, plans))

    def _left_out(self) -> Iterator[Doubt]:
        """The views that were not built, though they may be storeys."""
        solid = shapely.union_all([fix.geometry for fix in self._fixes if fix.kind == "solid"])
        text = tr(
            "This view was not taken for a floor plan. If it is one, put a wall fix on one of its "
            "walls."
        )
        for view in self._arrangement.views if self._inside is None else []:
            is_explained = not view.may_be_plan or is_services_title(view.title)
            is_settled = view in self._views or solid.intersects(view.ground.centroid)
            if not is_explained and not is_settled and self._may_be_storey(view):
                yield Doubt(view.ground.centroid, text)

    def notes(self) -> list[str]:
        """For the log: the levels, the views that are none, and the small guesses."""
        storeys = [plan.storey for plan in self.plans]
        levels = [
            f"{each.level} ({each.name})" if each.name else str(each.level) for each in storeys
        ]
        least = _DOUBTED_SHARE * max(view.ground.area for view in self._views)
        others = [
            view.title or self._arrangement.frame.describe(view.ground.centroid)
            for view in self._arrangement.views
            if view not in self._views and (view.title or view.ground.area > least)
        ]
        notes = []
        if len(levels) > 1:
            notes.append(
                tr("The sheet has plans of the levels {levels}.", levels=", ".join(levels))
            )
        if others:
            notes.append(tr("These views were left out: {titles}.", titles=listed(others)))
        return [*notes, *self._small_guesses(storeys)]

    def _small_guesses(self, storeys: Sequence[Storey]) -> Iterator[str]:
        def places(spots: Iterable[Point]) -> str:
            return listed([self._arrangement.frame.describe(spot) for spot in spots])

        if shafts := [spot for each in storeys for spot in each.shafts]:
            yield tr(
                "Small spaces with no door were taken as solid: {places}.", places=places(shafts)
            )
        if outdoors := [spot for each in storeys for spot in each.outdoors]:
            yield tr(
                "Terraces and other places outdoors were left out: {places}. To take one in, add "
                "a door fix at its entrance.",
                places=places(outdoors),
            )
        pits = [thing.polygon for each in storeys for thing in each.no_walk if thing.kind == PIT]
        if pits:
            yield tr(
                "Pools or pits are taken to be at {places}, and are not walked on. If one is "
                "floor, add a floor fix over it.",
                places=places(shapely.point_on_surface(pits)),
            )
        if walked_over := [spot for each in storeys for spot in each.walked_over]:
            yield tr(
                "Things that would bar the way are walked over: {places}. If one cannot be "
                "passed, add a solid fix over it.",
                places=places(walked_over),
            )
