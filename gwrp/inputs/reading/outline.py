"""Decide what is within the building. Nothing is refused: each guess is a doubt."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely
from shapely import Geometry, Point

from ...base.messages import tr
from ...base.progress import Monitor
from ...building import Doubt
from ...geometry.vectors import parts_of
from ..free_space.doors import Doorway
from ..free_space.envelope import entrances, sealed
from ..free_space.frames import Frames
from ..free_space.gaps import Gap
from ..free_space.leaks import WIDEST_ENTRANCE, Leak, Outside
from ..free_space.shapes import closed, enclosed_faces, filled, grown, is_narrower, union
from ..free_space.solids import thickened
from .strokes import Strokes
from .walls import HAIRLINE_M, TOLERANCE_M

#: A shorter gap is closed without a doubt.
_LEAST_DOUBTED_GAP_M = 0.45
#: One of such a width is an entrance, if it lies this near the building's hull, and at most this
#: share of what is drawn lies farther out.
_ENTRANCE_WIDTHS_M = 0.7, 1.3
_FACADE_M = 0.45
_MOST_OUTSIDE_SHARE = 0.2
_NARROWEST_ROOM_M = 1.0
#: A door is outdoors if it is farther than this from what is enclosed.
_DOOR_REACH_M = 1.5
#: What lies behind a wide gap is a room if a name or a door is in it, and its area is this many
#: times the gap's width squared.
_LEAST_POCKET_DEPTH = 0.5
_MOST_WIDE_GAPS = 6
#: A bay in the outline may be a room that is open on one side, if it has a door, and is this
#: deep and this large.
_LEAST_BAY_DEPTH = 0.8
_SMALLEST_BAY_M2 = 8
#: Railings bound the building if they enclose this share more than its walls do.
_RAILED_SHARE = 0.5


def _is_deep(leak: Leak) -> bool:
    return leak.has_door and leak.area > max(
        _SMALLEST_BAY_M2, _LEAST_BAY_DEPTH * leak.mouth.length**2
    )


@dataclass
class Outline:
    """Closes ``shell``, which begins as the walls with every door and window shut.

    ``doors`` are the doors' middles, and ``names`` the places where rooms are named.
    ``entrances`` are the gaps that were taken for outer doors with no leaf.
    """

    shell: Geometry
    doors: Sequence[Point]
    names: Sequence[Point]
    inside: Point | None
    monitor: Monitor
    doubts: list[Doubt] = field(default_factory=list)
    entrances: list[Doorway] = field(default_factory=list)
    _seals: list[Geometry] = field(default_factory=list)

    def _enclosed(self, shell: Geometry) -> float:
        return sum(
            face.area for face in enclosed_faces(shell) if not is_narrower(face, _NARROWEST_ROOM_M)
        )

    def _lost(self) -> list[Point]:
        """The names and the doors that are outdoors."""
        whole = filled(self.shell)
        rooms = union(
            f for f in enclosed_faces(self.shell) if not is_narrower(f, _NARROWEST_ROOM_M)
        )
        lost = [name for name in self.names if not whole.intersects(name)]
        return lost + [door for door in self.doors if not rooms.distance(door) < _DOOR_REACH_M]

    def _close(self, leaks: list[Leak]) -> None:
        self.shell = sealed(self.shell, leaks, HAIRLINE_M)
        self._seals += [seal for leak in leaks for seal in leak.seals]

    def _is_entrance(self, seal: Geometry, hull: Geometry, drawn: Strokes) -> bool:
        """Whether it is as wide as a door, and nothing that could be a further room lies before
        it."""
        is_outside = ~shapely.contains_xy(grown(hull, _FACADE_M), *drawn.middle.T)
        return bool(
            _ENTRANCE_WIDTHS_M[0] < seal.length < _ENTRANCE_WIDTHS_M[1]
            and hull.boundary.distance(seal.centroid) < _FACADE_M
            and drawn.length[is_outside].sum() < _MOST_OUTSIDE_SHARE * drawn.length.sum()
        )

    def _doubt_seals(self, drawn: Strokes) -> None:
        """One that ends up indoors closes nothing."""
        border = filled(self.shell).boundary if self._seals else None
        for seal in self._seals:
            if seal.length <= _LEAST_DOUBTED_GAP_M or seal.centroid.distance(border) > TOLERANCE_M:
                continue
            if self._is_entrance(seal, self.shell.convex_hull, drawn):
                self.entrances.append(Doorway(*shapely.get_coordinates(seal)))
            else:
                text = tr(
                    "The outer wall has a gap of {width:.1f} m with no door or window, which was "
                    "closed. If the floor ends elsewhere, add a fix: a wall line, or a floor or "
                    "solid polygon.",
                    width=seal.length,
                )
                self.doubts.append(Doubt(seal.centroid, text))

    def _remove_frames(self) -> None:
        frames = Frames(self.doors, self.inside, HAIRLINE_M, 1, self.monitor)
        self.shell, corners = frames.removed_from(self.shell)
        text = tr(
            "This rectangle was taken for the frame of the sheet. If it is a wall, set INSIDE to "
            "a point just within it."
        )
        self.doubts += [Doubt(corner, text) for corner in corners]

    def _add_railings(self, railings: Strokes) -> None:
        railed = closed(union([self.shell, thickened(railings.lines, HAIRLINE_M)]), 2 * TOLERANCE_M)
        railed = sealed(
            railed, entrances(Outside(railed, self.doors, self.monitor), railed, 1), HAIRLINE_M
        )
        gained = filled(railed).difference(filled(self.shell))
        is_large = gained.area > _RAILED_SHARE * self._enclosed(self.shell)
        if is_large or (self.inside is not None and gained.intersects(self.inside)):
            edge = thickened(shapely.get_rings(parts_of(filled(railed), 2)), HAIRLINE_M)
            self.shell = union([self.shell, edge])
            text = tr("Only railings bound this area. If it is outdoors, add a solid fix over it.")
            self.doubts.append(
                Doubt(max(parts_of(gained, 2), key=shapely.area).point_on_surface(), text)
            )

    def _close_in_line(self, gaps: Sequence[Gap]) -> None:
        """Two ends of a wall that face each other have a gate or a window between them, if a room
        lies behind."""
        whole = filled(self.shell)
        for gap in [each for each in gaps if each.width > WIDEST_ENTRANCE]:
            line = gap.doorway().line(HAIRLINE_M)
            if not whole.intersects(line.centroid):
                plugged = filled(union([whole, line.buffer(HAIRLINE_M)]))
                if plugged.area - whole.area > _LEAST_POCKET_DEPTH * gap.width**2:
                    self._close([Leak(line, 0, False, [line])])
                    whole = plugged

    def _wide_leak(self, outside: Outside) -> Leak | None:
        """The gap before the point that the user gave, before what is lost, or before a hall."""
        if self.inside is not None and not filled(self.shell).intersects(self.inside):
            return outside.round_point(self.inside)
        enclosed = self._enclosed(self.shell)
        halls = outside.rooms(WIDEST_ENTRANCE, math.inf, 1)
        leaks = [leak for leak in halls if leak.area > enclosed]
        pockets = filter(None, map(outside.deepest, self._lost()))
        leaks += [
            leak for leak in pockets if leak.area > _LEAST_POCKET_DEPTH * leak.mouth.length**2
        ]
        if not leaks and not enclosed:
            return outside.deepest()
        if not leaks:
            self._doubt_halls(
                halls or [each for each in [outside.deepest()] if each and _is_deep(each)]
            )
        return max(leaks, key=lambda leak: leak.area, default=None)

    def _doubt_halls(self, halls: list[Leak]) -> None:
        for leak in halls:
            text = tr(
                "The {area:.0f} m² behind this gap of {width:.1f} m were taken as outdoors. If "
                "they are a hall, add a wall line across the gap as a fix.",
                area=leak.area,
                width=leak.mouth.length,
            )
            self.doubts.append(Doubt(leak.mouth.centroid, text))

    def close(self, railings: Strokes, gaps: Sequence[Gap], drawn: Strokes) -> None:
        """Do it. ``railings`` bound the building only where its walls do not, ``gaps`` are the
        empty ones in those, and ``drawn`` is all that could have been a wall."""
        self._remove_frames()
        if self.shell.is_empty:
            return
        outside = Outside(self.shell, self.doors, self.monitor)
        leaks = entrances(outside, self.shell, 1)
        self._close(leaks)
        narrow = self.shell
        self._close_in_line(gaps)
        if len(railings):
            self._add_railings(railings)
        is_stale = bool(leaks) or self.shell is not narrow
        for _ in range(_MOST_WIDE_GAPS):
            outside = Outside(self.shell, self.doors, self.monitor) if is_stale else outside
            leak = self._wide_leak(outside)
            if leak is None:
                break
            self._close([leak])
            is_stale = True
        self._doubt_seals(drawn)
