"""Decide what is inside the building, when no outline says so."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.errors import InputError
from ...base.messages import listed, tr
from ...base.progress import Monitor
from ...geometry.vectors import norm, parts_of
from .doors import DOOR_REACH, THICKEST
from .leaks import WIDEST_ENTRANCE, Leak, Outside
from .shapes import (
    as_array,
    enclosed_faces,
    filled,
    grown,
    is_narrower,
    mean_width,
    opened,
    strokes_of,
    union,
)

#: The long side of a sheet over its short one: ISO, and the American sizes. And the slack on that.
_PAPER_RATIOS = math.sqrt(2), 11 / 8.5, 17 / 11
_PAPER_SLACK = 0.01
#: A frame is among so many of the largest parts, and fills this share of its rectangle.
_MOST_FRAMES = 12
_RECTANGLE_SHARE = 0.99
#: The building in one that is not shaped like paper fills at least this share of it.
_BUILDING_SHARE = 0.04
#: A wall has a body if it is so many hairlines thick.
_BODY_HAIRLINES = 4

#: What lies behind a gap holds a room if its area is this many times the gap's width squared.
_LEAST_POCKET_DEPTH = 0.3
#: A pocket with no door is a nook in the facade, unless it has this share of the enclosed area.
_NOOK_SHARE = 0.1
#: A shorter gap is closed without a warning.
_LEAST_NAMED_GAP_M = 0.3
_MOST_NAMED_GAPS = 5
#: The outside has leaked in if more doors are outdoors than both this number and this share.
_OUTDOOR_DOORS = 2
_OUTDOOR_DOOR_SHARE = 0.2

#: Terraces take at most these shares of the building's border and of its area.
_MOST_BARE_BORDER_SHARE = 0.35
_MOST_TERRACE_SHARE = 0.25
#: Each is this wide, and has this share of its own border bare.
_NARROWEST_TERRACE_M = 0.6
_LEAST_BARE_SHARE = 0.2


@dataclass
class Envelope:
    """Finds the building among ``barrier``: its walls and windows, with every door shut.

    ``doors`` are the doors' middles, and ``describe`` names a place for the user.
    """

    barrier: Geometry
    doors: Sequence[Point]
    inside: Point | None
    hairline: float
    scale: float
    describe: Callable[[Point], str]
    monitor: Monitor
    warnings: list[str] = field(default_factory=list)

    def _has_body(self, solid: Geometry) -> bool:
        """Whether its outer wall is mostly more than a line."""
        border = filled(solid).boundary
        body = grown(opened(solid, _BODY_HAIRLINES * self.hairline), self.hairline)
        return bool(border.intersection(body).length > 0.5 * border.length)

    def _is_sheet_frame(self, outer: Polygon, rest: Geometry) -> bool:
        """A rectangle with no door, that stands clear of a building."""
        sheet = Polygon(outer.exterior)
        box = shapely.oriented_envelope(sheet)
        has_door = shapely.intersects(grown(outer, DOOR_REACH), self.doors).any()
        if sheet.area < _RECTANGLE_SHARE * box.area or has_door:
            return False
        sides = norm(np.subtract(*strokes_of([box])))
        is_paper = any(
            abs(sides.max() / sides.min() / ratio - 1) < _PAPER_SLACK for ratio in _PAPER_RATIOS
        )
        if self._has_body(outer) and not is_paper:
            return False
        seals = [
            seal for leak in self._outside(rest).rooms(0, WIDEST_ENTRANCE, 1) for seal in leak.seals
        ]
        building = union([rest, *grown(as_array(seals), self.hairline)])
        rooms = [face for face in enclosed_faces(building) if not is_narrower(face, 2 * self.scale)]
        if self.inside is not None:
            return bool(shapely.intersects(rooms, self.inside).any())
        largest = max(parts_of(filled(building), 2), key=lambda part: part.area)
        rooms = [room for room in rooms if room.intersects(largest)]
        has_door = shapely.intersects(grown(largest, DOOR_REACH), self.doors).any()
        is_building = len(rooms) > 1 or has_door or seals or self._has_body(building)
        is_large = largest.area > _BUILDING_SHARE * sheet.area
        return bool(rooms and (is_paper or (is_large and is_building)))

    def _without_frames(self) -> Geometry:
        parts = sorted(parts_of(self.barrier, 2), key=lambda part: -part.envelope.area)
        for i, outer in reversed(list(enumerate(parts[:_MOST_FRAMES]))):
            held = [part for part in parts[i + 1 :] if Polygon(outer.exterior).contains(part)]
            if held and self._is_sheet_frame(outer, shapely.multipolygons(held)):
                self.warnings.append(
                    tr(
                        "The rectangle at {place} was taken for the frame of the sheet. If it is a "
                        "wall, set INSIDE to a point just within it.",
                        place=self.describe(Point(outer.exterior.coords[0])),
                    )
                )
                parts[i] = Polygon()
        return union(parts)

    def _outside(self, barrier: Geometry) -> Outside:
        return Outside(barrier, self.doors, self.monitor)

    def _refusal(self, leak: Leak | None) -> InputError:
        if leak is None:
            return InputError(
                tr(
                    "The drawing encloses no free space. Check that it has the outer walls, and "
                    "that PLAN_UNITS is right."
                )
            )
        return InputError(
            tr(
                "The drawing encloses no free space behind the gap of {width:.1f} m at {place}: "
                "inside cannot be told from outside there. Draw a line across the gap, or set "
                "INSIDE to a point in the building.",
                width=leak.mouth.length,
                place=self.describe(leak.mouth.centroid),
            )
        )

    def _sealed(self, barrier: Geometry, leaks: list[Leak]) -> Geometry:
        seals = as_array(seal for leak in leaks for seal in leak.seals)
        return union([barrier, *grown(seals, self.hairline / 2)])

    def _leak_at(self, inside: Point, barrier: Geometry) -> Leak:
        leak = self._outside(barrier).deepest(inside)
        if leak is None or leak.area < _LEAST_POCKET_DEPTH * leak.mouth.length**2:
            raise InputError(
                tr(
                    "INSIDE, at {place}, is not within the walls. Pick a point in a room.",
                    place=self.describe(inside),
                )
            )
        return leak

    def _require_no_hall_lost(self, barrier: Geometry) -> None:
        rooms = [face for face in enclosed_faces(barrier) if not is_narrower(face, self.scale)]
        outside = self._outside(barrier)
        indoors = shapely.intersects(grown(filled(union(rooms)), THICKEST), self.doors)
        if not rooms or (~indoors).sum() > max(_OUTDOOR_DOORS, _OUTDOOR_DOOR_SHARE * len(indoors)):
            raise self._refusal(outside.deepest())
        for leak in outside.rooms(WIDEST_ENTRANCE * self.scale, math.inf, 1):
            if leak.area > sum(room.area for room in rooms):
                raise self._refusal(leak)
            self.warnings.append(
                tr(
                    "The {area:.0f} m² behind the gap of {width:.1f} m at {place} were taken as "
                    "outdoors. If they are a hall, set INSIDE to a point there.",
                    area=leak.area,
                    width=leak.mouth.length,
                    place=self.describe(leak.mouth.centroid),
                )
            )

    def shell(self) -> Geometry:
        """The barrier of the building alone, with its leaks closed."""
        barrier = self._without_frames()
        if barrier.is_empty:
            raise self._refusal(None)
        leaks = self._outside(barrier).rooms(0, WIDEST_ENTRANCE * self.scale, self.scale**2)
        enclosed = sum(face.area for face in enclosed_faces(barrier))
        leaks = [leak for leak in leaks if leak.has_door or leak.area > _NOOK_SHARE * enclosed]
        barrier = self._sealed(barrier, leaks)
        if self.inside is None:
            self._require_no_hall_lost(barrier)
        elif not filled(barrier).intersects(self.inside):
            leaks.append(self._leak_at(self.inside, barrier))
            barrier = self._sealed(barrier, leaks[-1:])
        shortest = _LEAST_NAMED_GAP_M * self.scale
        seals = [seal for leak in leaks for seal in leak.seals if seal.length > shortest]
        if seals:
            self.warnings.append(
                tr(
                    "Gaps in the outer wall with no door or window were closed at {places}.",
                    places=listed(
                        [self.describe(seal.centroid) for seal in seals], _MOST_NAMED_GAPS
                    ),
                )
            )
        return barrier


def terraces(shell: Geometry, backed: Geometry, hairline: float) -> list[Polygon]:
    """Porches and terraces: where outer walls have a body, the areas that a mere line bounds.

    ``backed`` is all that is known to be a wall with a body, a window or a door.
    """
    whole = filled(shell)
    bare = whole.boundary.difference(grown(backed, 2 * hairline))
    if bare.length > _MOST_BARE_BORDER_SHARE * whole.length:
        return []
    near = grown(bare, 2 * hairline)
    found = [
        face
        for face in enclosed_faces(shell)
        if mean_width(face) > _NARROWEST_TERRACE_M
        and face.exterior.intersection(near).length > _LEAST_BARE_SHARE * face.length
    ]
    return found if sum(face.area for face in found) < _MOST_TERRACE_SHARE * whole.area else []
