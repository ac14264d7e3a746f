"""A model cut at the sensor's height above a deck: what bars the view, and what bars the way."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import shapely
from shapely import Geometry

from ...base.progress import Monitor
from ...building import STAIRS
from ..free_space.shapes import closed, grown
from ..reading.fixes import LINE, POINT, POLYGON, Fix, shapes_of
from .decks import STEP_M
from .model import Body, Model, Purpose
from .passages import Passage
from .slicing import band, footprint, merged, outline, section, shadow

#: One needs so much room overhead, and an opening must be at least the second high to be a way.
HEADROOM_M = 1.8
_LOWEST_DOOR_M = 1.5
#: A gap is a way up to the first sill. A door may be drawn as far above its floor as the second.
_HIGHEST_SILL_M = 0.35
_HIGHEST_DOOR_M = 0.65
#: Models have many faces at round heights, so none is cut at exactly one.
_OFF_ROUND_M = 0.0013
#: Narrower joints between walls are closed.
_JOINT_M = 0.1
#: Half the thickness of a pane, and of a wall that a fix adds.
_HALF_PANE_M = 0.02
_HALF_WALL_M = 0.05
#: A door is at least this wide. A pane that lies flat, as a skylight does, is thicker than this.
_NARROWEST_M = 0.3
_THICKEST_PANE_M = 1.0
#: A space is on a deck if its bottom is within this of it.
_ON_DECK_M = 0.4
#: What is thinner is a rounding error between two shapes.
_CRUMB_M = 0.005
_LOWEST_TREAD_M = 0.1


class Cut:
    """``solid`` bars the view, and has its ``passages`` cut out."""

    def __init__(
        self, model: Model, z: float, height: float, fixes: Sequence[Fix], monitor: Monitor
    ) -> None:
        self._model = model
        self._z = z
        self._eye = z + height + _OFF_ROUND_M
        self._monitor = monitor
        self._fixes = fixes
        self._walls = defaultdict[int, list[Body]](list)
        for wall in model.of(Purpose.WALL):
            if wall.top > z + STEP_M and wall.bottom < z + HEADROOM_M:
                self._walls[wall.whole].append(wall)
        self.passages = list[Passage]()
        #: The door fixes that found no wall.
        self.idle_fixes = list[Fix]()
        self._whole_walls = merged([*self._sections(Purpose.WALL), *self._panes()])
        overhead = self._sections(Purpose.SLAB, Purpose.ROOF)
        added = [
            line.buffer(_HALF_WALL_M, cap_style="square") for line in shapes_of(fixes, "wall", LINE)
        ]
        self._find_passages()
        solid = closed(
            merged([self._whole_walls, *overhead, *(p.area(0) for p in self.passages)]), _JOINT_M
        )
        self._open(solid, merged([*added, *shapes_of(fixes, "solid", POLYGON)]))

    def _sections(self, *purposes: Purpose) -> list[Geometry]:
        found = []
        for body in self._model.of(*purposes):
            if body.spans(self._eye):
                self._monitor.check()
                found.append(section(body, self._eye))
        return found

    def _in_wall(self, opening: Body) -> Geometry:
        """An opening may overshoot its wall, and a wall's own mesh may have the hole already."""
        walls = merged(footprint(wall) for wall in self._walls.get(opening.whole, ()))
        return merged([outline(opening) & walls])

    def _pane(self, body: Body) -> Geometry:
        hull = section(body, self._eye).convex_hull
        return (
            grown(hull, _HALF_PANE_M)
            if hull.buffer(-_THICKEST_PANE_M / 2).is_empty
            else shapely.Polygon()
        )

    def _panes(self) -> list[Geometry]:
        """Windows are walls. So are doors, until they are found to be ways."""
        bodies = self._model.of(Purpose.PANE, Purpose.WINDOW_OPENING, Purpose.DOOR)
        found = []
        for body in bodies:
            if body.spans(self._eye):
                self._monitor.check()
                found.append(self._in_wall(body) if body.is_opening else self._pane(body))
        return found

    def _find_passages(self) -> None:
        for body in self._model.of(Purpose.DOOR, Purpose.GAP):
            sill = _HIGHEST_DOOR_M if body.hanging else _HIGHEST_SILL_M
            is_way = body.bottom <= self._z + sill and body.top >= self._z + _LOWEST_DOOR_M
            is_hatch = body.purpose is Purpose.GAP and body.spans(self._eye)
            if not (is_way or is_hatch):
                continue
            self._monitor.check()
            area = self._in_wall(body) if body.is_opening else self._pane(body)
            if body.purpose is Purpose.GAP:
                area = merged([area & section(body, self._eye)])
            if (
                area.area
                and (passage := Passage.of(area, body.hanging, not is_way)).width >= _NARROWEST_M
            ):
                self.passages.append(passage)

    def _open(self, solid: Geometry, added: Geometry) -> None:
        rest = solid - merged(passage.area() for passage in self.passages)
        self.passages = [passage.through_layers(rest) for passage in self.passages]
        self.passages = [
            each for each in self.passages if not added.intersects(each.area().centroid)
        ]
        solid = merged([solid, added])
        for fix in self._fixes:
            if fix.is_a("door", POINT) or fix.is_a("door", LINE):
                passage = Passage.of_fix(fix.geometry, solid)
                self.passages += [passage] if passage else []
                self.idle_fixes += [] if passage else [fix]
        cleared = [
            *(passage.area() for passage in self.passages),
            *shapes_of(self._fixes, "floor", POLYGON),
        ]
        self.solid = merged([solid - merged(cleared)])

    def spaces(self, purpose: Purpose) -> list[tuple[Geometry, Body]]:
        """Those that stand on the deck, each with its outline."""
        bodies = [e for e in self._model.of(purpose) if abs(e.bottom - self._z) <= _ON_DECK_M]
        return [(shadow(body, high=body.bottom + STEP_M), body) for body in bodies]

    @property
    def lift_cars(self) -> list[Geometry]:
        """The outline of each lift, on whatever level it is modelled."""
        return [outline(body) for body in self._model.of(Purpose.LIFT)]

    @cached_property
    def stairwells(self) -> Geometry:
        """What has a stair anywhere over or under it."""
        return merged(map(outline, self._model.of(Purpose.STAIR, Purpose.RAMP)))

    @cached_property
    def has_windows(self) -> bool:
        """Whether it cuts any."""
        return any(e.spans(self._eye) for e in self._model.of(Purpose.PANE, Purpose.WINDOW_OPENING))

    @cached_property
    def high_walls(self) -> Geometry:
        """Those that one cannot look over."""
        walls = (wall for own in self._walls.values() for wall in own)
        return merged(footprint(wall) for wall in walls if wall.top > self._z + HEADROOM_M)

    @cached_property
    def roofed(self) -> Geometry:
        """What has a roof, a ceiling or another floor over it."""
        bodies = self._model.of(Purpose.SLAB, Purpose.ROOF, Purpose.CEILING)
        return merged(footprint(body) for body in bodies if body.top > self._z + HEADROOM_M)

    @cached_property
    def barriers(self) -> dict[str, Geometry]:
        """By kind, what bars the way but not the view."""
        model = self._model
        low = self._z + STEP_M
        high = self._z + HEADROOM_M - _OFF_ROUND_M
        walls = (wall for own in self._walls.values() for wall in own)
        low_walls = merged(shadow(wall, low, self._eye) for wall in walls) - grown(
            self._whole_walls, _CRUMB_M
        )
        parapets = [low_walls, *(each.area(0) for each in self.passages if each.has_parapet)]
        stairs = model.of(Purpose.STAIR, Purpose.RAMP)
        overhead = model.of(Purpose.ROOF, Purpose.SLAB)
        return {
            "parapet": merged(parapets),
            "railing": merged(band(body, low, self._eye) for body in model.of(Purpose.RAILING)),
            STAIRS: merged(shadow(body, self._z + _LOWEST_TREAD_M, high) for body in stairs),
            "low ceiling": merged(shadow(body, low + STEP_M, high) for body in overhead),
        }
