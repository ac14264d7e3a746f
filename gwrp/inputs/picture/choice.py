"""Choose the reading of the walls that is most like a building. Each is built coarsely."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.arrays import Mask
from ...base.progress import Monitor
from .arcs import Arc, at
from .ink import FULL, Ink
from .pixels import Patches, blocks, grown, opened
from .walls import Manner, WallMask, in_runs, stroked, wall_masks, without_spurs

_CELL_M = 0.08
_MOST_CELLS = 250_000
#: Gaps in the outline are closed up to the first of these widths that encloses anything.
_GAPS_M = 1.6, 3.0, 6.0
_SHORTEST_WINDOW_M = 0.9
_WIDEST_WINDOW_M = 4.2
#: What is narrower than this stands outside, and what is this near the indoors is its wall.
_NARROWEST_WING_M = 1.1
_BESIDE_M = 0.25
_SMALLEST_ROOM_M2 = 2.5
#: Stronger walls give the outline if they hold this share of the area, and are as sealed to that.
_CORE_SHARE = 0.7
_SEALED_SLACK = 0.05
_WALKABLE_M = 0.45
_DOORWAY_DEPTH_M = 0.8
#: Of a doorway, this share at each end is left as it is drawn.
_JAMB_SHARE = 0.2
_POST_REACH_M = 0.2
_FACE_RUN_M = 0.45
#: A gap in the outline counts as so much closed where some line is drawn.
_DRAWN_GAP_SHARE = 0.6
#: So many metres of straight wall face for each square metre are as many as a building has.
_FULL_DENSITY = 1.0
_CONVINCING_DOORS = 3
#: What has a smaller share of straight faces, or of room, is no plan.
_LEAST_STRAIGHT = 0.3
_LEAST_ROOMY = 0.3
#: A heavy line has this thickness, this length and that share of full ink.
_HEAVY_M = 0.06
_HEAVY_BLURS = 2.5
_HEAVY_RUN_M = 1.3
_HEAVY_INK_SHARE = 0.66
#: How much each counts in the score.
_SEALED_WEIGHT = 2.0
_CONNECTED_WEIGHT = 1.5
_STRAIGHT_WEIGHT = 2.5
_DENSITY_WEIGHT = 1.5
_HUNG_WEIGHT = 0.6
_SIZE_WEIGHT = 1.5
_ROOMY_WEIGHT = 1.5
_COMPLETE_WEIGHT = 1.5
_USUAL_THICKNESS_M = 0.1
_THIN_ODDS = 0.5
_DARK_ODDS = 0.3
_ODDS = {Manner.SOLID: 0.25, Manner.HOLLOW: 0.0, Manner.LINES: -0.1}


class Likeness(NamedTuple):
    """Shares from 0 to 1 of what is true of buildings, and the area that one can walk on."""

    #: Of the outline, what is drawn; of the floor, the largest part; of the faces, the straight.
    sealed: float = 0.0
    connected: float = 0.0
    straight: float = 0.0
    #: The straight faces, of as many as are usual; and the doors that stand in walls.
    density: float = 0.0
    hung: float = 0.0
    #: Of the area within the outline, what is no wall and no nook.
    roomy: float = 0.0
    #: Of the long, dark and heavy lines within it, what is taken.
    complete: float = 0.0
    area: float = 0.0
    #: The cells within the outline of any building.
    indoors: Mask = np.zeros((0, 0), bool)

    @property
    def is_of_a_plan(self) -> bool:
        """Whether it could be one at all."""
        return self.straight >= _LEAST_STRAIGHT and self.roomy >= _LEAST_ROOMY

    def score(self, largest: float) -> float:
        """Higher is likelier. The first heavy line that is left out costs most."""
        return (
            _SEALED_WEIGHT * self.sealed
            + _CONNECTED_WEIGHT * math.sqrt(self.connected)
            + _STRAIGHT_WEIGHT * self.straight
            + _DENSITY_WEIGHT * math.sqrt(self.density)
            + _HUNG_WEIGHT * self.hung
            + _ROOMY_WEIGHT * self.roomy
            + _COMPLETE_WEIGHT * (1 - math.sqrt(1 - self.complete))
            + _SIZE_WEIGHT * math.sqrt(self.area / largest)
        )


_Tried = tuple[WallMask, Likeness]


class _Sketcher:
    def __init__(self, ink: Ink, arcs: Sequence[Arc], inside: complex | None) -> None:
        self._ink = ink
        self._side = max(ink.pixels(_CELL_M), math.ceil(math.sqrt(ink.amount.size / _MOST_CELLS)))
        self._cell_m = self._side * ink.pixel_m
        self._margin = self._cells(_GAPS_M[-1] / 2) + 2
        doors = [arc for arc in arcs if arc.has_leaf]
        spans = [[arc.hinge, arc.latch] for arc in doors]
        ways = [[a + _JAMB_SHARE * (b - a), b - _JAMB_SHARE * (b - a)] for a, b in spans]
        self._shut = self._coarse(stroked(ink, spans, _CELL_M))
        self._ways = self._coarse(stroked(ink, ways, _DOORWAY_DEPTH_M))
        self._near_ink = grown(self._coarse(ink.is_drawn), 2)
        run = ink.pixels(_SHORTEST_WINDOW_M)
        level, upright = (
            grown(self._coarse(opened(grown(ink.is_drawn, 1), size)), 1)
            for size in ((1, run), (run, 1))
        )
        self._lines = level, upright.T
        thickness = max(ink.pixels(max(_HEAVY_M, _HEAVY_BLURS * ink.blur_m)), 2)
        heavy = opened(ink.amount > _HEAVY_INK_SHARE * FULL, thickness)
        heavy &= ~opened(heavy, ink.pixels(_NARROWEST_WING_M))
        heavy = self._coarse(in_runs(heavy, ink.pixels(_HEAVY_RUN_M)))
        # By their faces, or thick outer walls would outweigh the partitions.
        self._heavy = heavy & grown(~heavy, 1)
        self._posts = self._place(np.array(spans, complex).reshape(-1, 2))
        self._inside = None if inside is None else self._place(np.array([inside]))

    def _cells(self, metres: float) -> int:
        return max(round(metres / self._cell_m), 1)

    def _coarse(self, mask: Mask) -> Mask:
        return np.pad(blocks(mask, self._side), self._margin)

    def _place(self, places: np.ndarray) -> np.ndarray:
        return places / self._side + self._margin * (1 + 1j)

    def _windows(self, walls: Mask) -> Mask:
        """The straight lines that run from wall to wall, over no more than a window's width."""
        found = []
        for lines, solid in zip(self._lines, (walls, walls.T)):
            columns = np.arange(solid.shape[1])
            stops = ~lines | solid
            before = np.maximum.accumulate(np.where(stops, columns, 0), axis=1)
            after = np.minimum.accumulate(np.where(stops, columns, columns[-1])[:, ::-1], axis=1)[
                :, ::-1
            ]
            is_between = np.take_along_axis(solid, before, 1) & np.take_along_axis(solid, after, 1)
            found.append(is_between & (after - before < self._cells(_WIDEST_WINDOW_M)))
        return np.asarray(found[0] | found[1].T)

    def _building(self, shut: Mask) -> tuple[Mask, Mask] | None:
        """What is enclosed round the point in it, or else the largest such part; and all parts."""
        for gap in _GAPS_M:
            reach = self._cells(gap / 2)
            regions = ndimage.label(~grown(shut, reach))[0]
            indoors = opened(
                ~grown(regions == regions[0, 0], reach), self._cells(_NARROWEST_WING_M)
            )
            patches = Patches(indoors)
            number = (
                patches.areas.argmax()
                if self._inside is None
                else at(patches.numbers, self._inside)[0]
            )
            if number:
                return np.asarray(patches.numbers == number), indoors
        return None

    def within(self, indoors: Mask, walls: Mask) -> Mask:
        """The walls that are in those cells, or beside them."""
        near = grown(indoors, self._cells(_BESIDE_M))[self._margin :, self._margin :]
        return np.asarray(
            walls & near.repeat(self._side, 0).repeat(self._side, 1)[: len(walls), : walls.shape[1]]
        )

    def middles(self, cells: Mask) -> list[complex]:
        """A place in each part of them that has the size of a room."""
        patches = Patches(opened(cells, self._cells(_NARROWEST_WING_M)))
        rooms = np.flatnonzero(patches.areas * self._cell_m**2 > _SMALLEST_ROOM_M2)
        middles = ndimage.center_of_mass(cells, patches.numbers, rooms)
        return [
            (complex(column, row) - self._margin * (1 + 1j)) * self._side for row, column in middles
        ]

    def of(self, walls: Mask) -> Likeness:
        coarse = self._coarse(walls)
        shut = coarse | self._shut
        enclosed = self._building(shut | self._windows(coarse))
        if enclosed is None:
            return Likeness()
        building, indoors = enclosed
        walkable = opened(building & (~coarse | self._ways), max(self._cells(_WALKABLE_M) - 1, 1))
        parts = Patches(walkable, joins_corners=False)
        if not walkable.any():
            return Likeness()
        border = building & grown(~building, 1)
        sealed = np.maximum(grown(shut, 2), _DRAWN_GAP_SHARE * self._near_ink)[border].mean()
        near = grown(walkable, 2)[self._margin : -self._margin, self._margin : -self._margin]
        faces = walls & grown(~walls, 1)
        rows, columns = np.nonzero(faces)
        is_near = near[rows // self._side, columns // self._side]
        runs = in_runs(walls & grown(~walls, 2), self._ink.pixels(_FACE_RUN_M))
        straight = np.count_nonzero((runs | self._ink.is_oblique)[rows, columns] & is_near)
        area = walkable.sum() * self._cell_m**2
        at_walls = at(grown(coarse, self._cells(_POST_REACH_M)), self._posts)
        heavy = self._heavy & building
        return Likeness(
            sealed=float(sealed),
            connected=float(parts.areas.max() / parts.areas.sum()),
            straight=straight / max(np.count_nonzero(is_near), 1),
            density=min(straight * self._ink.pixel_m / area / _FULL_DENSITY, 1),
            hung=float(at_walls.all(axis=1).sum() / max(len(at_walls), _CONVINCING_DOORS)),
            roomy=float(walkable.sum() / building.sum()),
            complete=float(1 - (heavy & ~coarse).sum() / max(heavy.sum(), 1)),
            area=float(area),
            indoors=indoors,
        )


class Chosen(NamedTuple):
    """The best reading; the strongest of its walls; and places that it leaves out as outdoors."""

    walls: WallMask
    strong: Mask
    left_out: list[complex]


def _odds(walls: WallMask) -> float:
    """The thinner and the paler a line is, the likelier it is furniture."""
    thinness = max(1 - walls.thickness_m / _USUAL_THICKNESS_M, 0) * (walls.manner is Manner.SOLID)
    return _ODDS[walls.manner] - _THIN_ODDS * thinness + _DARK_ODDS * walls.share


def _core(best: _Tried, tried: list[_Tried]) -> _Tried:
    """The reading with the tightest outline. What it leaves out has only a railing round it."""
    walls, likeness = best
    stronger = [
        each
        for each in tried
        if each[0].manner is walls.manner
        and each[0].thickness_m >= walls.thickness_m
        and each[0].share >= walls.share
        and each[1].area >= _CORE_SHARE * likeness.area
        and each[1].sealed >= likeness.sealed - _SEALED_SLACK
    ]
    return min(stronger, key=lambda each: np.count_nonzero(each[1].indoors))


def choose_walls(
    ink: Ink, arcs: Sequence[Arc], inside: complex | None, monitor: Monitor
) -> Chosen | None:
    """None if no reading encloses any floor."""
    sketcher = _Sketcher(ink, arcs, inside)
    tried = []
    for walls in wall_masks(ink, arcs):
        monitor.check()
        tried.append((walls, sketcher.of(walls.mask)))
    tried = [each for each in tried if each[1].is_of_a_plan]
    if not tried:
        return None
    largest = max(likeness.area for _, likeness in tried)
    best = max(tried, key=lambda each: each[1].score(largest) + _odds(each[0]))
    strong, core = _core(best, tried)
    walls = best[0]._replace(mask=without_spurs(sketcher.within(core.indoors, best[0].mask), ink))
    return Chosen(
        walls, strong.mask & walls.mask, sketcher.middles(best[1].indoors & ~core.indoors)
    )
