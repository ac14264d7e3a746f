"""Which of the cells between a level's walls are indoors. Slabs alone do not tell: a terrace has
one, and a void has a space."""

from __future__ import annotations

import re
from collections.abc import Sequence

from shapely import Geometry, Polygon

from ...base.messages import tr
from ...building import Doubt
from ...geometry.outlines import areal
from ...geometry.vectors import parts_of
from ..free_space.shapes import enclosed_faces, grown, is_narrower, opened
from ..reading.fixes import POLYGON, Fix, shapes_of
from .cut import Cut
from .model import Purpose
from .slicing import merged

_LIFT = re.compile(r"\b(lift|elevator|aufzug\w*|fahrstuhl\w*|ascenseur|ascensor|лифт\w*)\b", re.I)
_LOBBY = re.compile(r"lobby|hall|vorraum|landing|machine|maschine|motor|palier|холл", re.I)
_OUTDOORS = re.compile(
    r"\b(balcon\w*|balkon|\w*terra[sc]+e|patio|roof|loggia|терраса|балкон)\b", re.I
)
#: A cell is indoors if spaces cover the first share of its slab, or a roof the second.
_SPACE_SHARE = 0.3
_ROOFED_SHARE = 0.5
#: A space with the name of a lift is larger only if it is none.
_LARGEST_LIFT_M2 = 12
#: A room has the first area to stand upright in. One with no door and no space has the second.
_LEAST_STANDING_M2 = 0.4
_LEAST_DOORLESS_M2 = 3.0
#: A room that is open to the outside by less than this is closed there.
_WIDEST_LEAK_M = 1.6
_WALLED_SHARE = 0.8
#: What is roofed but open is no doubt up to this share of the rooms' area.
_PORCH_SHARE = 0.25
_TOUCHING_M = 0.02
_NARROWEST_M = 0.3
_NARROWEST_LIFT_M = 1.0
_THICKEST_WALL_M = 0.7


def _share_along(cell: Polygon, area: Geometry) -> float:
    return float((cell.exterior & area).length / cell.exterior.length)


class Indoors:
    """``cells`` are indoors, and ``lifts`` are the shafts. ``spaces`` are the model's rooms."""

    def __init__(self, cut: Cut, support: Geometry, fixes: Sequence[Fix]) -> None:
        self._cut = cut
        self._support = support
        self.doubts = list[Doubt]()
        spaces = cut.spaces(Purpose.SPACE)
        outdoors = [area for area, body in spaces if _OUTDOORS.search(body.name)]
        self._outdoors = merged([*outdoors, *(area for area, _ in cut.spaces(Purpose.OUTDOORS))])
        self.spaces = [(area, body) for area, body in spaces if not _OUTDOORS.search(body.name)]
        self._in_spaces = merged(area for area, _ in self.spaces)
        self._doorways = merged(passage.area(0) for passage in cut.passages)
        self._closed = merged([cut.solid, *(passage.area() for passage in cut.passages)])
        self._fixed = merged(shapes_of(fixes, "floor", POLYGON))
        self._low = merged([cut.barriers["low ceiling"]])
        enclosed = enclosed_faces(self._closed)
        self.lifts = self._lifts(enclosed)
        cells = [cell for cell in enclosed if self._is_indoors(cell)]
        cells += self._roofless([cell for cell in enclosed if cell not in cells], merged(cells))
        self.cells = [*cells, *self._leaking(merged([self._closed, *enclosed]))]
        self._doubt_what_is_open()

    def _doubt_what_is_open(self) -> None:
        """With no spaces, a hall whose glazing is missing looks just like a porch."""
        if self.spaces or not self.cells:
            return
        rest = merged([(self._support & self._cut.roofed) - self._closed]) - merged(self.cells)
        least = _PORCH_SHARE * sum(cell.area for cell in self.cells)
        text = tr(
            "This has a floor and a roof, but walls do not close it, so it is taken as outdoors. "
            "If it is indoors, add the missing wall as a fix."
        )
        parts = parts_of(opened(merged([rest]), _WIDEST_LEAK_M), 2)
        self.doubts += [Doubt(part.point_on_surface(), text) for part in parts if part.area > least]

    def _lifts(self, enclosed: list[Polygon]) -> list[Geometry]:
        """By a space's name, by a car, or as a shaft with no slab behind a door that slides."""
        named = [
            area
            for area, body in self.spaces
            if _LIFT.search(body.name) and not _LOBBY.search(body.name)
        ]
        sliding = merged(e.area() for e in self._cut.passages if e.hanging and not e.is_hinged)
        shafts = [
            cell
            for cell in enclosed
            if cell.distance(sliding) <= _TOUCHING_M
            and not is_narrower(cell, _NARROWEST_LIFT_M)
            and (cell & self._support).area < _SPACE_SHARE * cell.area
            and not cell.intersects(self._cut.stairwells)
        ]
        every = *named, *self._cut.lift_cars, *shafts
        return [area for area in every if area.area <= _LARGEST_LIFT_M2]

    def _has_door(self, cell: Polygon) -> bool:
        return bool(self._doorways.distance(cell) <= _NARROWEST_M / 2)

    def _floor_in(self, cell: Polygon) -> Geometry:
        """Only areas: GEOS 3.14 cannot intersect a collection with an empty shape."""
        return areal(cell & self._support)

    def _may_be_a_room(self, cell: Polygon) -> bool:
        floor = self._floor_in(cell)
        return bool(
            (floor - self._low).area >= _LEAST_STANDING_M2
            and (cell & merged(self.lifts)).area <= _SPACE_SHARE * cell.area
            and (floor & self._outdoors).area <= (1 - _SPACE_SHARE) * floor.area
        )

    def _is_indoors(self, cell: Polygon) -> bool:
        if (cell & self._fixed).area > 0:
            return True
        if not self._may_be_a_room(cell):
            return False
        floor = self._floor_in(cell)
        if (floor & self._in_spaces).area >= _SPACE_SHARE * floor.area:
            return True
        is_room = self._has_door(cell) or floor.area >= _LEAST_DOORLESS_M2
        return is_room and (floor & self._cut.roofed).area >= _ROOFED_SHARE * floor.area

    def _roofless(self, cells: list[Polygon], indoors: Geometry) -> list[Polygon]:
        """Rooms whose roof is not modelled. A yard has rooms round it, and a terrace low walls."""
        cells = [cell for cell in cells if self._has_door(cell) or cell.area >= _LEAST_DOORLESS_M2]
        cells = list(filter(self._may_be_a_room, cells))
        found = [
            cell
            for cell in cells
            if _share_along(cell, grown(self._cut.high_walls, _NARROWEST_M)) >= _WALLED_SHARE
            and _share_along(cell, grown(indoors, _THICKEST_WALL_M)) < _ROOFED_SHARE
        ]
        if not any(map(self._has_door, found)):
            return []
        text = tr(
            "There is no roof here and no space, but high walls and a door, so this is taken as "
            "indoors. If it is not, add a solid fix."
        )
        largest = sorted(found, key=lambda cell: -cell.area)[:1]
        self.doubts += [Doubt(cell.point_on_surface(), text) for cell in largest]
        return found

    def _leaking(self, known: Geometry) -> list[Polygon]:
        """Rooms that walls do not close: by their spaces, or else as far as walls nearly do."""
        if self.spaces:
            rest = opened(merged([grown(self._in_spaces, _TOUCHING_M) - known]), _NARROWEST_M)
            parts = [part for part in parts_of(rest, 2) if self._is_indoors(part)]
        elif not known.is_empty:
            around = grown(known.envelope, 2 * _WIDEST_LEAK_M)
            wide = parts_of(opened(merged([around - known]), _WIDEST_LEAK_M), 2)
            outside = merged(part for part in wide if part.distance(around.exterior) < _TOUCHING_M)
            rest = opened(merged([around - known - outside]), _NARROWEST_M)
            parts = [e for e in parts_of(rest, 2) if e.area >= _LEAST_DOORLESS_M2]
            walls = grown(self._closed, _TOUCHING_M)
            parts = [part for part in parts if _share_along(part, walls) >= _WALLED_SHARE]
            parts = list(filter(self._is_indoors, parts))
        else:
            parts = []
        text = tr(
            "No wall closes this room all round, so its edge may be taken for one. Look at it, and "
            "add a wall or a floor fix if need be."
        )
        self.doubts += [Doubt(part.point_on_surface(), text) for part in parts]
        return [*parts, *parts_of(self._fixed - known, 2)]
