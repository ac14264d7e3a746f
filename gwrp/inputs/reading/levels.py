"""Put the plans of a sheet on their levels, and join those by their stairs. Lengths are in
metres."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, affinity

from ...base.arrays import Points
from ...building import Stair, Storey
from ...geometry.vectors import norm
from ..free_space.shapes import filled, touching_groups
from .patterns import Flight
from .strokes import Strokes
from .texts import TOP_STOREY, storey_in

#: Plans with no title are storeys of one building if the smaller has this share of the larger's
#: area, and this share of its outer wall lies this near the other's walls.
_LEAST_AREA_SHARE = 0.3
_LEAST_MATCHING_SHARE = 0.45
_SAME_WALL_M = 0.3
#: They also are if their stairs lay this share of the smaller on the larger.
_LEAST_BORNE_SHARE = 0.9
_SPACING_M = 0.5
#: Flights this near each other are one stair, and stairs this near on two levels are the same.
_SAME_STAIR_M = 1.0
_ABOVE_EACH_OTHER_M = 2.0
#: One stands this far before the first tread, and this far from walls.
_BEFORE_M = 0.6
_CLEARANCE_M = 0.3
#: The floor round that place tells the foot of a stair from its landing.
_SURROUNDINGS_M = 2.5
#: The corners of a box, as places in its bounds.
_CORNERS = np.array([[0, 1], [0, 3], [2, 1], [2, 3]])


@dataclass(frozen=True)
class Plan:
    """A storey as it lies on the sheet, with the flights that are drawn on it."""

    storey: Storey
    flights: Sequence[Flight]

    @property
    def floor(self) -> Geometry:
        """All its floors."""
        return shapely.MultiPolygon(self.storey.floors)

    @property
    def is_displaced(self) -> bool:
        """Whether another plan has the level that its title gives."""
        return storey_in(self.storey.name) not in (None, TOP_STOREY, self.storey.level)

    def stairs(self) -> list[list[Flight]]:
        """The flights of each stair."""
        own = [each for each in self.flights if each.ground.distance(self.floor) < _SAME_STAIR_M]
        return [
            [own[i] for i in group]
            for group in touching_groups([e.ground for e in own], _SAME_STAIR_M)
        ]


def _middle(stair: list[Flight]) -> Points:
    return np.mean([flight.ends for flight in stair], axis=(0, 1))


def _laid_over(one: Plan, other: Plan) -> tuple[Points, float]:
    """The shift that lays one plan on the other, and the share of its outer wall that then fits."""
    corners = [np.take(plan.floor.bounds, _CORNERS) for plan in (one, other)]
    shifts = [*(corners[1] - corners[0]), (corners[1] - corners[0]).mean(axis=0)]
    shifts += [_middle(far) - _middle(near) for near in one.stairs() for far in other.stairs()]
    spots = Strokes.of(shapely.get_parts(filled(one.floor))).cut(_SPACING_M)[0]
    walls = Strokes.of(other.storey.floors)
    shares = [
        spots.length[walls.reaches(spots.middle + shift, _SAME_WALL_M)].sum() for shift in shifts
    ]
    return shifts[int(np.argmax(shares))], float(max(shares) / spots.length.sum())


def _shift_by_stair(upper: Plan, lower: Plan) -> Points | None:
    """One that lays a stair on a stair, and the upper plan within the lower's outline."""
    pairs = list(itertools.product(upper.stairs(), lower.stairs()))
    if not pairs:
        return None
    outline = filled(lower.floor).buffer(_ABOVE_EACH_OTHER_M)
    for near, far in pairs:
        shift = _middle(far) - _middle(near)
        moved = affinity.translate(upper.floor, *shift)
        if moved.intersection(outline).area > _LEAST_BORNE_SHARE * moved.area:
            return shift
    return None


def _is_storey_of(plan: Plan, main: Plan) -> bool:
    if _shift_by_stair(plan, main) is not None:
        return True
    is_large = plan.floor.area > _LEAST_AREA_SHARE * main.floor.area
    return is_large and _laid_over(plan, main)[1] > _LEAST_MATCHING_SHARE


def _with_outbuildings(plans: list[Plan]) -> list[Plan]:
    """A plan with no title that is unlike the largest stands beside the one nearest to it."""
    main = max(plans, key=lambda plan: plan.floor.area)
    is_own = [each is main or bool(each.storey.name) or _is_storey_of(each, main) for each in plans]
    levels = [plan for plan, own in zip(plans, is_own) if own]
    for annex in [plan for plan, own in zip(plans, is_own) if not own]:
        i = int(np.argmin([annex.floor.distance(each.floor) for each in levels]))
        levels[i] = Plan(
            levels[i].storey.joined(annex.storey), [*levels[i].flights, *annex.flights]
        )
    return levels


def _numbers(titles: list[str]) -> list[int]:
    """Those that the titles give. A plan with none follows the one before it on the sheet,
    but is never under a basement."""
    stated = [storey_in(title) for title in titles]
    known: dict[int, int] = {}
    for i, number in enumerate(stated):
        if number is not None and number != TOP_STOREY and number not in known.values():
            known[i] = number
    by_height = sorted(range(len(titles)), key=lambda i: stated[i] == TOP_STOREY)
    first = min(known, default=by_height[0])
    numbers: dict[int, int] = {}
    is_below_ground = known.get(first, 0) < 0
    free = 0 if is_below_ground else known.get(first, 0) - by_height.index(first)
    for i in by_height:
        if stated[i] == TOP_STOREY:
            free = max([0, *numbers.values(), *known.values()]) + 1
        while free in numbers.values() or free in known.values():
            free += 1
        numbers[i] = known.get(i, free)
        free = numbers[i] + 1
    return [numbers[i] for i in range(len(titles))]


def on_levels(plans: list[Plan]) -> list[Plan]:
    """With their levels set, the lowest first."""
    levels = _with_outbuildings(plans)
    middles = shapely.get_coordinates(shapely.centroid([each.floor for each in levels]))
    along = int(np.ptp(middles, axis=0).argmax())
    levels = [levels[i] for i in np.argsort(middles[:, along], kind="stable")]
    numbers = _numbers([each.storey.name for each in levels])
    placed = [
        replace(each, storey=replace(each.storey, level=n)) for each, n in zip(levels, numbers)
    ]
    return sorted(placed, key=lambda each: each.storey.level)


def _foot(stair: list[Flight], plan: Plan) -> Point | None:
    """Where one steps from a stair on to the floor: before the end that has most floor round it."""
    treads = shapely.union_all([flight.ground for flight in stair]).convex_hull
    barred = shapely.union_all([treads, *(each.polygon for each in plan.storey.no_walk)])
    floor = min(plan.storey.floors, key=lambda each: (-(each & treads).area, each.distance(treads)))
    free = floor.difference(barred)
    standing = free.buffer(-_CLEARANCE_M)
    spots = [Point(spot) for flight in stair for spot in flight.beyond(_BEFORE_M)]
    spots = [spot for spot in spots if standing.distance(spot) < _SURROUNDINGS_M]
    if not spots:
        return None

    def room_at(spot: Point) -> float:
        around = shapely.get_parts(free.intersection(spot.buffer(_SURROUNDINGS_M)))
        return float(min(around, key=spot.distance).area - standing.distance(spot))

    return shapely.get_point(shapely.shortest_line(standing, max(spots, key=room_at)), 0)


def stairs_between(plans: list[Plan]) -> list[Stair]:
    """Those that are drawn at the same place on two successive levels."""
    stairs = []
    plans = [plan for plan in plans if not plan.is_displaced]
    for lower, upper in zip(plans, plans[1:]):
        above = upper.stairs()
        if not above or not lower.stairs():
            continue
        shift, share = _laid_over(lower, upper)
        if share < _LEAST_MATCHING_SHARE and (back := _shift_by_stair(upper, lower)) is not None:
            shift = -back
        for stair in lower.stairs():
            distances = [norm(_middle(each) - _middle(stair) - shift) for each in above]
            if min(distances, default=np.inf) < _ABOVE_EACH_OTHER_M:
                ends = _foot(stair, lower), _foot(above.pop(int(np.argmin(distances))), upper)
                if all(end is not None for end in ends):
                    stairs.append(Stair(LineString(ends), lower.storey.level, upper.storey.level))
    return stairs
