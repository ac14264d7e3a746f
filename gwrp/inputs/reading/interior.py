"""The free space of a view with its doors open, before any fix. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import tr
from ...building import Doubt, NoWalk
from ...geometry.vectors import parts_of
from ..free_space.doors import Doorway, WallIndex, opening
from ..free_space.parts import tidy_parts
from ..free_space.shapes import as_array, grown, mean_width, opened, union, width_of, without
from .doorways import Evidence
from .enclosure import Enclosure
from .no_walk import things_on
from .structure import Structure
from .texts import Place
from .walls import HAIRLINE_M, TOLERANCE_M

#: What is narrower than this is no floor: the inside of a wall, or a window's ledge.
NARROWEST_FLOOR_M = 0.16
#: One can stand in a part with this mean width.
STANDING_WIDTH_M = 0.3
#: A way through a wall must be this wide for a person.
PASSAGE_M = 0.45
#: A narrower strip of this length is the inside of a wall whose end is open.
_LONGEST_SLIT_M = 1.5
_DOOR_REACH_M = 0.6
_DEEPEST_DOORWAY_M = 0.85


class Way(NamedTuple):
    """A doorway, and whether it leads outside."""

    doorway: Doorway
    leads_out: bool = False


class _Optional(NamedTuple):
    doorway: Doorway
    evidence: Evidence
    cut: Geometry


def _is_tunnel(doorway: Doorway, cut: Geometry) -> bool:
    """Whether what lies behind a door is too deep for a wall. It may be a small room that was taken
    as solid, and has another behind it."""
    return bool(cut.area > _DEEPEST_DOORWAY_M * doorway.line().length)


def _without_slits(parts: list[Polygon]) -> list[Polygon]:
    """A wall is hollow where its end is missing, or is drawn with a door."""
    kept = []
    for part in parts:
        wide = grown(grown(part, -PASSAGE_M / 2), PASSAGE_M / 2 + HAIRLINE_M)
        strips = [] if wide.is_empty else parts_of(without(part, wide), 2)
        slits = [strip for strip in strips if width_of(strip) > _LONGEST_SLIT_M]
        rest = without(part, union(slits))
        kept += tidy_parts(rest, NARROWEST_FLOOR_M, TOLERANCE_M) if slits else [part]
    return sorted(kept, key=lambda part: -part.area)


class Interior:
    """``parts`` are the connected spaces, the largest first, and ``blind_doors`` lead into what was
    taken as solid. The ``terraces`` are left out, and ``outdoors`` has a point in each."""

    def __init__(
        self, structure: Structure, enclosure: Enclosure, terraces: Sequence[Polygon]
    ) -> None:
        self.structure = structure
        self.ways = [Way(each, leads_out=True) for each in enclosure.entrances]
        self.blind_doors: list[Doorway] = []
        self.doubts = [*enclosure.doubts, *self._doubted(terraces)]
        self.outdoors = [each.point_on_surface() for each in terraces]
        self.area = without(enclosure.area, union(grown(as_array(terraces), HAIRLINE_M)))
        shapely.prepare(self.area)
        free = self._opened(enclosure.walls)
        self.parts = _without_slits(tidy_parts(free, NARROWEST_FLOOR_M, TOLERANCE_M))

    def _doubted(self, terraces: Sequence[Polygon]) -> list[Doubt]:
        named = shapely.MultiPoint([e.point for e in self.structure.contents.named(Place.OUTDOORS)])
        text = tr(
            "This area has only a line round it, and was left out as a porch or a terrace. If it "
            "is a room, add a door fix at its entrance."
        )
        return [Doubt(e.point_on_surface(), text) for e in terraces if not e.intersects(named)]

    def _opened(self, walls: Geometry) -> Geometry:
        index = WallIndex(walls)
        border = self.area.boundary
        cuts = []
        optional = []
        for doorway, evidence in self.structure.openings.doorways:
            cut = opening(doorway, index, self.area, TOLERANCE_M)
            if cut is None or (
                cut.is_empty and border.distance(Point(doorway.middle)) < TOLERANCE_M
            ):
                if evidence is Evidence.FIRM or doorway.leaves:
                    self.ways.append(Way(doorway, leads_out=True))
            elif cut.is_empty or (evidence is Evidence.FIRM and not _is_tunnel(doorway, cut)):
                self.ways.append(Way(doorway))
                cuts.append(cut)
            else:
                optional.append(_Optional(doorway, evidence, cut))
        free = without(self.area, without(walls, union(cuts)))
        needed = self._needed(optional, free)
        self._doubt_tunnels(optional)
        return union([free, *needed]) if needed else free

    def _doubt_tunnels(self, optional: list[_Optional]) -> None:
        text = tr(
            "What lies behind this door was taken as solid. If it is a room, add a floor fix; if "
            "it is a wall, add a door fix."
        )
        for doorway, evidence, _ in optional:
            if evidence is Evidence.FIRM and not any(doorway is way.doorway for way in self.ways):
                self.blind_doors.append(doorway)
                self.doubts.append(Doubt(Point(doorway.middle), text))

    def _needed(self, optional: list[_Optional], free: Geometry) -> list[Geometry]:
        """The cuts that join two rooms which nothing else joins, the likeliest first. A gap that is
        too narrow to pass joins none."""
        passable = parts_of(opened(free, PASSAGE_M), 2) if optional else []
        rooms = [part for part in passable if mean_width(part) > STANDING_WIDTH_M]
        index = shapely.STRtree(rooms)
        joined = np.arange(len(rooms))
        contents = self.structure.contents
        cuts = []
        optional.sort(key=lambda each: (each.evidence is Evidence.WEAK, each.doorway.line().length))
        for doorway, evidence, cut in optional:
            beside = index.query(cut, "intersects")
            sides = np.unique(joined[beside])
            if len(sides) < 2:
                continue
            if evidence is Evidence.WEAK and any(contents.is_open_air(rooms[i]) for i in beside):
                continue
            joined[np.isin(joined, sides)] = sides[0]
            cuts.append(cut)
            self.ways.append(Way(doorway))
            if evidence is Evidence.WEAK:
                text = tr(
                    "This looks like a window, but was taken as a door, as a room has no other. "
                    "If it is none, add a wall line here as a fix."
                )
                self.doubts.append(Doubt(Point(doorway.middle), text))
        return cuts

    @cached_property
    def things(self) -> list[NoWalk]:
        """What stands in the spaces, and may bar the way."""
        rooms = [part for part in self.parts if mean_width(part) > STANDING_WIDTH_M]
        return [thing for room in rooms for thing in things_on(room, self.structure)]

    def joins_parts(self, terrace: Polygon) -> bool:
        """Whether doors lead on to it from two parts, so that it is a bridge or a gallery."""
        doors = [Point(way.doorway.middle) for way in self.ways]
        doors = [door for door in doors if terrace.distance(door) < _DOOR_REACH_M]
        rooms = [part for part in self.parts if mean_width(part) > STANDING_WIDTH_M]
        return (
            sum(bool((shapely.distance(room, doors) < _DOOR_REACH_M).any()) for room in rooms) > 1
        )


def interior_of(
    structure: Structure, enclosure: Enclosure, terraces: Sequence[Polygon]
) -> Interior:
    """Without those terraces, but for the ones that are the way from one part to another."""
    interior = Interior(structure, enclosure, terraces)
    outdoors = [each for each in terraces if not interior.joins_parts(each)]
    return interior if len(outdoors) == len(terraces) else Interior(structure, enclosure, outdoors)
