"""The solid walls of one view by one reading. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely import Geometry, MultiPoint, Point, Polygon

from ...base.arrays import Mask
from ..drawing import Style
from ..free_space.doors import DOOR_REACH, Doorway
from ..free_space.shapes import as_array, closed, opened, union
from ..free_space.solids import thickened
from .candidates import Candidate
from .choice import Choice
from .contents import Contents
from .crosses import LONGEST_IN_SHAFT_M, crossed_rectangles
from .doorways import Openings, find_openings
from .lifts import is_in_shaft, is_room, written_lifts
from .names import SOLID, Role
from .strokes import Strokes
from .styles import certain_strokes
from .walls import HAIRLINE_M, TOLERANCE_M, solid_walls

#: Nothing stands this far before a door or a stair.
_STEP_M = 0.3
#: A wall has a body if it is so many hairlines thick.
_BODY_HAIRLINES = 3


@dataclass(frozen=True)
class Structure:
    """A view's walls by one reading. ``overruled`` says of a style whether the user calls it
    wall."""

    contents: Contents
    choice: Choice
    overruled: Mapping[Style, bool]

    def _overruled_as(self, is_wall: bool) -> Mask:
        sheet = self.contents.sheet
        styles = [style for style, said in self.overruled.items() if said == is_wall]
        return np.any([np.zeros(len(sheet.roles), bool), *map(sheet.drawn_like, styles)], axis=0)

    @cached_property
    def is_used(self) -> Mask:
        """Which entities the user has not told us to ignore."""
        return ~self._overruled_as(False)

    @cached_property
    def is_forced(self) -> Mask:
        """A door's swing stays a door, though it be on a layer that the user calls wall."""
        return self._overruled_as(True) & ~self.contents.swept

    @cached_property
    def is_fixture(self) -> Mask:
        """Which entities are things to walk round, and the user has not said otherwise."""
        return self.contents.sheet.having(Role.FIXTURE) & self.is_used & ~self.is_forced

    @cached_property
    def strokes(self) -> Strokes:
        """The lines that are walls."""
        sheet = self.contents.sheet
        loose = self.contents.loose
        taken = [o.strokes for _, o in self.choice.taken if o is not None and not len(o.fills)]
        chosen = Strokes.joined(taken)
        is_sorted = sheet.having(Role.UNKNOWN, *SOLID)
        return Strokes.joined(
            [
                chosen[(self.is_used & ~self.is_forced)[chosen.owner]],
                loose[self.is_forced[loose.owner]],
                sheet.strokes(self.is_forced & ~is_sorted & ~sheet.is_filled),
            ]
        )

    @cached_property
    def fills(self) -> Mask:
        """Which filled entities are walls."""
        is_taken = self.is_forced & self.contents.sheet.is_filled
        for _, option in self.choice.taken:
            if option is not None:
                is_taken[option.fills] = True
        return is_taken & self.is_used

    @cached_property
    def spare(self) -> Strokes:
        """The strokes that could have been walls, and are not."""
        loose = self.contents.loose
        may_be_wall = (
            self.contents.sheet.having(Role.UNKNOWN, Role.WALL, Role.WINDOW) & self.is_used
        )
        may_be_wall &= ~self.contents.is_window_symbol
        is_taken = np.isin(loose.middle @ [1, 1j], self.strokes.middle @ [1, 1j])
        return loose[may_be_wall[loose.owner] & ~is_taken]

    def left_of(self, candidate: Candidate) -> Strokes:
        """Its spare strokes."""
        return self.spare[np.isin(self.spare.owner, candidate.strokes.owner)]

    @cached_property
    def sifted_out(self) -> Strokes:
        """The spare strokes that share their style with walls."""
        return Strokes.joined([self.left_of(each) for each, option in self.choice.taken if option])

    @cached_property
    def certain(self) -> Strokes:
        """The strokes of the windows and the columns."""
        return certain_strokes(self.contents)

    @cached_property
    def _drawn(self) -> Geometry:
        return solid_walls(self.contents, self.strokes, self.fills, self.is_used)

    @cached_property
    def openings(self) -> Openings:
        """What stands in the walls."""
        is_left = self.is_used & ~self.is_forced
        is_left[self.strokes.owner] = False
        return find_openings(self.contents, self._drawn, is_left, self.spare)

    @cached_property
    def hinged_doorways(self) -> list[Doorway]:
        """Those that have a leaf."""
        return [way for way, _ in self.openings.doorways if way.leaves]

    @cached_property
    def door_middles(self) -> list[Point]:
        """Those of the hinged doorways."""
        return [Point(way.middle) for way in self.hinged_doorways]

    @cached_property
    def trodden(self) -> Geometry:
        """Points where one must walk: where doors swing, and a step from doors and stairs."""
        sides = [way.sides(_STEP_M) for way in self.hinged_doorways]
        ends = [flight.beyond(_STEP_M) for flight in self.contents.flights]
        steps = MultiPoint([spot for pair in (*sides, *ends) for spot in pair])
        return self.contents.sweep_middles | steps

    @cached_property
    def _crossed_out(self) -> list[Polygon]:
        """In a room, a cross only marks the middle."""
        crossed = crossed_rectangles(self.spare, LONGEST_IN_SHAFT_M)
        return [each for each in crossed if not is_room(each, self.contents)]

    @cached_property
    def crossed_voids(self) -> list[Polygon]:
        """The rectangles that are crossed out and are no lifts: holes, showers or cupboards."""
        return [each for each in self._crossed_out if not is_in_shaft(each, self._drawn)]

    def _lifts(self) -> list[Polygon]:
        sheet = self.contents.sheet
        named = sheet.strokes(sheet.having(Role.LIFT) & self.is_used)
        return [
            *crossed_rectangles(named, LONGEST_IN_SHAFT_M),
            *(each for each in self._crossed_out if each not in self.crossed_voids),
            *written_lifts(self.contents, self._drawn, Strokes.joined([named, self.spare])),
        ]

    @cached_property
    def solid(self) -> Geometry:
        """The walls, the windows and the lifts."""
        lifts = self._lifts()
        windows = [gap.plug(HAIRLINE_M) for gap in self.openings.windows]
        return union([self._drawn, *windows, *lifts]) if windows or lifts else self._drawn

    @cached_property
    def body(self) -> Geometry:
        """What is solid, and more than a line."""
        return opened(self.solid, _BODY_HAIRLINES * HAIRLINE_M)

    @cached_property
    def barrier(self) -> Geometry:
        """What is solid, with every door shut and every gap closed that something spans."""
        return closed(union([self.solid, self.shut_doors, *self.plugs]), TOLERANCE_M)

    @cached_property
    def shut_doors(self) -> Geometry:
        """What closes the doorways."""
        lines = as_array(doorway.line(DOOR_REACH / 2) for doorway, _ in self.openings.doorways)
        return thickened(lines, HAIRLINE_M)

    @cached_property
    def plugs(self) -> list[Geometry]:
        """What closes the other gaps that something spans."""
        return [gap.plug(HAIRLINE_M) for gap in self.openings.spanned]
