"""Give each stop the fewest headings that hold what it is there to see.

At first all look all round. One after another, each turns to what no other stop holds. Then
headings are given up, the least missed first, for as long as every rule still holds.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ..base.arrays import Floats, Indices, Mask, Points
from ..base.survey_settings import SurveySettings
from ..geometry.outlines import areal
from ..geometry.stretches import walls_between
from ..geometry.tolerances import OUTPUT, SLIVER
from ..geometry.vectors import edges_of, norm, parts_of
from ..geometry.wedges import (
    BINS,
    are_faced,
    bins_across,
    bins_of,
    fewest_headings,
    fullest_headings,
)
from ..solvers.intervals import clipped, outside, united
from .judge import Verdict
from .problem import SurveyProblem
from .verify import Sighting

Headings = tuple[float, ...]
Intervals = tuple[Floats, Floats]

#: What a stop alone holds is weighed in pieces of wall this long, and at so many points of floor.
_PIECE_M = 0.05
_FLOOR_POINTS_ACROSS = 40
#: An object weighs as much as so many times all the wall.
_OBJECT_WEIGHT = 10
#: The share of what may stay unseen that is held back.
_SAFETY_SHARE = 0.01


@dataclass(frozen=True)
class _Duty:
    """What one stop holds and no other does."""

    walls: Intervals
    area: Geometry
    objects: Indices


def _length(intervals: Intervals) -> float:
    return float((intervals[1] - intervals[0]).sum())


def _without(intervals: Intervals, others: Intervals) -> Intervals:
    _, low, high = outside(*intervals, *others)
    return low[high - low > OUTPUT], high[high - low > OUTPUT]


def _without_slivers(area: Geometry) -> Geometry:
    parts = [part for part in parts_of(area, 2) if part.area > SLIVER * part.length]
    return areal(shapely.GeometryCollection(parts))


def _a_hair_smaller(area: Polygon) -> Geometry:
    """Or as it is, where GEOS loses more of it than its rim."""
    smaller = area.buffer(-SLIVER / 2, join_style="mitre")
    return smaller if area.area - smaller.area <= SLIVER * area.length else area


class HeadingChoice:
    """For the ``visited`` first of some stops. ``headings`` has those of the done ones too."""

    def __init__(
        self, problem: SurveyProblem, settings: SurveySettings, stops: list[int], visited: int
    ) -> None:
        self._problem = problem
        self._site = problem.site
        self._settings = settings
        self._stops = stops
        self._visited = visited
        self._verdict = Verdict(problem, settings, stops)
        self._points = self._verdict.points
        self._sightings = list(self._verdict.sightings)
        self.headings = list(self._verdict.headings)
        self._objects, normals = self._site.object_places
        sees = self._verdict.verifier.sees_point
        self._objects_in_sight = np.array(
            [
                [sees(at[None], *each) for each in zip(self._objects, normals)]
                for at in self._points
            ],
            bool,
        ).reshape(len(stops), len(self._objects))
        #: Whether headings were given up that the rules need.
        self.is_capped = False

    @property
    def count(self) -> int:
        """The headings of the visited stops."""
        return sum(map(len, self.headings[: self._visited]))

    def _objects_held(self, stop: int, headings: Headings) -> Mask:
        held = self._objects_in_sight[stop]
        if not headings:
            return np.asarray(held)
        directions = self._objects - self._points[stop]
        return np.asarray(held & are_faced(directions, headings, self._settings.field_of_view))

    def _duty(self, stop: int) -> _Duty:
        self._site.monitor.check()
        settings = self._settings
        mine = self._sightings[stop]
        reach = 2 * self._site.limits.max_range or np.inf
        near = np.flatnonzero(norm(self._points - self._points[stop]) <= reach)
        near = near[near != stop]
        others = [self._sightings[i] for i in near]
        walls = mine.low, mine.high
        if not settings.overlap:  # Links are measured on all that a stop sees.
            low = np.concatenate([[], *(each.low for each in others)])
            high = np.concatenate([[], *(each.high for each in others)])
            walls = _without(clipped(*walls, *self._verdict.seeable)[1:], united(low, high))
        if not (settings.sees_walls or settings.overlap):
            walls = np.zeros(0), np.zeros(0)
        area = Polygon()
        if settings.sees_area:
            area = areal(mine.view & self._site.open_area)
            beside = [each.view for each in others if each.view.intersects(area)]
            area = _without_slivers(area - shapely.union_all([Polygon(), *beside]))
        objects = self._objects_held(stop, self.headings[stop]).copy()
        for other in near:
            objects &= ~self._objects_held(other, self.headings[other])
        return _Duty(walls, area, np.flatnonzero(objects))

    def _needed_bins(self, stop: int, duty: _Duty) -> Mask:
        eye = self._points[stop]
        walls = walls_between(self._site.mesh, *duty.walls)
        # The sides of a view run through the stop, and must not spill into the next bin.
        floor = [_a_hair_smaller(part) for part in parts_of(duty.area, 2)]
        _, a, b = edges_of(shapely.get_rings(shapely.get_parts(np.array(floor, object))))
        objects = self._objects[duty.objects]
        return bins_across(np.r_[walls.a, a, objects] - eye, np.r_[walls.b, b, objects] - eye)

    def _floor_points(self, area: Geometry) -> Points:
        x0, y0, x1, y1 = area.bounds
        x, y = np.meshgrid(*np.linspace([x0, y0], [x1, y1], _FLOOR_POINTS_ACROSS).T)
        return np.asarray(np.c_[x.ravel(), y.ravel()][shapely.contains_xy(area, x, y).ravel()])

    def _weights(self, stop: int, duty: _Duty) -> Floats:
        """By bin, the share of all wall and floor that the stop alone holds there."""
        sizes = self._verdict.sizes
        walls = walls_between(self._site.mesh, *duty.walls)
        pieces = walls.divided(np.ceil(walls.lengths / _PIECE_M).astype(int))
        spots = [(pieces.a + pieces.b) / 2, self._objects[duty.objects]]
        all_wall = max(_length(self._verdict.seeable), OUTPUT)
        weights = [pieces.lengths / all_wall, np.full(len(duty.objects), _OBJECT_WEIGHT)]
        if not duty.area.is_empty:
            spots.append(self._floor_points(duty.area))
            share = duty.area.area / max(sizes["area"][0], OUTPUT)
            weights.append(np.full(len(spots[-1]), share / max(len(spots[-1]), 1)))
        bins = bins_of(np.concatenate(spots) - self._points[stop])
        return np.bincount(bins, np.concatenate(weights), BINS)

    def _sighting(self, stop: int, headings: Headings) -> Sighting:
        return self._verdict.verifier.sighting(self._points[stop], headings)

    def _turn(self, stop: int, headings: Headings) -> None:
        self.headings[stop] = headings
        self._sightings[stop] = self._sighting(stop, headings)

    def _any_heading(self, stop: int) -> Headings:
        """For a stop that is only there for a link or a room: towards most wall."""
        mine = self._sightings[stop]
        duty = _Duty((mine.low, mine.high), Polygon(), np.zeros(0, int))
        return fullest_headings(self._weights(stop, duty), 1, self._settings.field_of_view)

    def _turn_to_duties(self) -> None:
        """Until no stop can do with fewer."""
        has_changed = True
        while has_changed:
            has_changed = False
            for stop in range(self._visited):
                if len(self.headings[stop]) == 1:
                    continue
                needed = self._needed_bins(stop, self._duty(stop))
                headings = fewest_headings(needed, self._settings.field_of_view)
                headings = headings or self._any_heading(stop)
                if len(headings) < (len(self.headings[stop]) or math.inf):
                    self._turn(stop, headings)
                    has_changed = True

    def _one_fewer(self, stop: int) -> tuple[float, Headings, _Duty]:
        """The weight that the stop would lose, its best headings then, and its present duty."""
        duty = self._duty(stop)
        weights = self._weights(stop, duty)
        field_of_view = self._settings.field_of_view
        headings = fullest_headings(weights, len(self.headings[stop]) - 1, field_of_view)
        angles = np.radians((np.arange(BINS) + 0.5) * 360 / BINS)
        is_held = are_faced(np.c_[np.sin(angles), np.cos(angles)], headings, field_of_view)
        return float(weights[~is_held].sum()), headings, duty

    def _least_missed_first(self) -> list[int]:
        stops = [stop for stop in range(self._visited) if len(self.headings[stop]) > 1]
        return sorted(stops, key=lambda stop: self._one_fewer(stop)[0])

    def _spend_the_allowance(self) -> bool:
        """Give up one heading of each stop that can spare one. Say whether any could."""
        settings = self._settings
        verdict = Verdict(self._problem, settings, self._stops, self.headings)
        spare = {kind: (1 - _SAFETY_SHARE) * verdict.spare(kind) for kind in verdict.sizes}
        missed = verdict.missed
        if min(spare.values(), default=0) < 0 or not verdict.gap_holds:
            return False
        longest_gap = settings.max_gap if settings.sees_walls and settings.max_gap else np.inf
        count = self.count
        for stop in self._least_missed_first():
            _, headings, duty = self._one_fewer(stop)
            sighting = self._sighting(stop, headings)
            lost = _without(duty.walls, (sighting.low, sighting.high))
            losses = {"walls": _length(lost), "area": 0.0}
            if settings.sees_area:
                losses["area"] = (duty.area - sighting.view).area
            all_missed = united(np.r_[missed[0], lost[0]], np.r_[missed[1], lost[1]], OUTPUT)
            if (
                self._objects_held(stop, headings)[duty.objects].all()
                and all(losses[kind] <= spare[kind] for kind in spare)
                and verdict.verifier.longest_run(*all_missed) <= longest_gap
            ):
                self._turn(stop, headings)
                spare = {kind: spare[kind] - losses[kind] for kind in spare}
                missed = all_missed
        return self.count < count

    def choose(self, most: float = math.inf) -> list[Headings]:
        """With no more than ``most`` in all, as far as each stop keeps one."""
        self._turn_to_duties()
        if self._settings.overlap:
            return self.headings
        while self._spend_the_allowance():
            self._turn_to_duties()
        while self.count > most and (stops := self._least_missed_first()):
            self.is_capped = True
            for stop in stops[: math.ceil((self.count - most) / 2)]:
                self._turn(stop, self._one_fewer(stop)[1])
        return self.headings
