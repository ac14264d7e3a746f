"""Decide what is inside the building, when no outline says so."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import shapely
from shapely import Geometry, Point, Polygon

from ...base.errors import InputError
from ...base.messages import listed, tr
from ...base.progress import Monitor
from .doors import THICKEST
from .frames import Frames, frame_remark
from .leaks import WIDEST_ENTRANCE, Leak, Outside
from .parts import not_inside
from .shapes import (
    as_array,
    enclosed_faces,
    filled,
    grown,
    is_narrower,
    mean_width,
    union,
)

#: A pocket with no door is a nook in the facade, unless it has this share of the enclosed area.
_NOOK_SHARE = 0.1
#: It is a room too if it has this area, behind a gap that is no wider than a door.
_LARGEST_NOOK_M2 = 6.0
_WIDEST_DOOR_M = 1.3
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


def sealed(barrier: Geometry, leaks: Sequence[Leak], hairline: float) -> Geometry:
    """The barrier with those leaks closed."""
    seals = as_array(seal for leak in leaks for seal in leak.seals)
    return union([barrier, *grown(seals, hairline / 2)]) if len(seals) else barrier


def entrances(outside: Outside, barrier: Geometry, scale: float) -> list[Leak]:
    """The leaks that are as narrow as a door or a window, and have a room behind them."""
    leaks = outside.rooms(0, WIDEST_ENTRANCE * scale, scale**2)
    enclosed = sum(face.area for face in enclosed_faces(barrier)) if leaks else 0

    def is_room(leak: Leak) -> bool:
        is_narrow = leak.mouth.length <= _WIDEST_DOOR_M * scale
        is_large = leak.area > _LARGEST_NOOK_M2 * scale**2
        return leak.has_door or (is_narrow and is_large) or leak.area > _NOOK_SHARE * enclosed

    return list(filter(is_room, leaks))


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

    def _without_frames(self) -> Geometry:
        frames = Frames(self.doors, self.inside, self.hairline, self.scale, self.monitor)
        barrier, corners = frames.removed_from(self.barrier)
        for corner in corners:
            self.warnings.append(frame_remark(self.describe(corner)))
        return barrier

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

    def _leak_at(self, inside: Point, barrier: Geometry) -> Leak:
        leak = self._outside(barrier).round_point(inside)
        if leak is None:
            raise not_inside(self.describe(inside))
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
        leaks = entrances(self._outside(barrier), barrier, self.scale)
        barrier = sealed(barrier, leaks, self.hairline)
        if self.inside is None:
            self._require_no_hall_lost(barrier)
        elif not filled(barrier).intersects(self.inside):
            leaks.append(self._leak_at(self.inside, barrier))
            barrier = sealed(barrier, leaks[-1:], self.hairline)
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


def bare_border(area: Geometry, backed: Geometry, hairline: float) -> Geometry:
    """Where its border is none of the walls with a body, windows and doors that are ``backed``."""
    return area.boundary.difference(grown(backed, 2 * hairline))


def terraces(shell: Geometry, backed: Geometry, hairline: float) -> list[Polygon]:
    """Porches and terraces: where outer walls have a body, the areas that a mere line bounds.

    ``backed`` is all that is known to be a wall with a body, a window or a door.
    """
    whole = filled(shell)
    bare = bare_border(whole, backed, hairline)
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
