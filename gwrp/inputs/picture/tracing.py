"""A picture as a drawing, whose entities have their roles already."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Point, Polygon

from ...base.arrays import Mask
from ...base.messages import tr
from ...base.progress import Monitor
from ...base.remarks import about
from ...building import Doubt
from ...geometry.vectors import parts_of
from ..drawing import Drawing, Entity, Fill, Style
from ..reading.fixes import Fix
from ..reading.names import Role
from .arcs import find_arcs
from .choice import Chosen, choose_walls
from .ink import Ink, ink_of
from .likeness import drawn_like
from .openings import bare_leaves, hung_arcs, line_of, lines_across_gaps, weak_places
from .outlines import outlines_of
from .pixels import Placement, Scan, closed, grown, opened
from .walls import Manner, without_doors

#: Outlines may stray by this many metres, or by this share of a pixel of the picture.
_TOLERANCE_M = 0.035
_TOLERANCE_BLURS = 0.8
_LEAST_TOLERANCE_PIXELS = 1.5
_WIDEST_PART_M = 2.0


class Traced(NamedTuple):
    """A drawing with the role of each entity, what to doubt, and what was taken as wall."""

    drawing: Drawing
    roles: list[Role]
    doubts: list[Doubt]
    note: str

    @property
    def has_walls(self) -> bool:
        """Whether any were found."""
        return Role.WALL in self.roles


def _narrow_parts(solid: Polygon, ink: Ink) -> list[Polygon]:
    """A drawing's reader takes a wide area for the tint of a room."""
    width = ink.pixels(_WIDEST_PART_M)
    if solid.buffer(-width / 2).is_empty:
        return [solid]
    x0, y0, x1, y1 = solid.bounds
    lefts = np.arange(x0, x1, width)
    return [
        part
        for strip in shapely.box(lefts, y0, lefts + width, y1)
        for part in parts_of(solid & strip, 2)
    ]


class Tracer:
    """For one picture at one scale. It keeps what does not depend on the fixes."""

    def __init__(self, scan: Scan, in_metres: Placement, monitor: Monitor) -> None:
        self._outline = scan.outline
        self._ink = ink_of(scan, in_metres, monitor)
        self._arcs = find_arcs(self._ink, monitor)
        self._amount = without_doors(self._ink, self._arcs)
        self._chosen: tuple[Point | None, Chosen | None] | None = None

    def _place(self, point: Point) -> complex:
        return complex(*self._ink.placement.inverse.placed(shapely.get_coordinates(point))[0])

    def _walls(self, inside: Point | None, monitor: Monitor) -> Chosen | None:
        if self._chosen is None or self._chosen[0] != inside:
            place = None if inside is None else self._place(inside)
            chosen = choose_walls(self._ink, self._arcs, place, monitor)
            if chosen is None and inside is not None:  # It is then the point that is refused.
                chosen = self._walls(None, monitor)
            self._chosen = inside, chosen
        return self._chosen[1]

    def _fixed(self, walls: Mask, fixes: Sequence[Fix], doubts: list[Doubt]) -> Mask:
        for fix in fixes:
            alike = drawn_like(self._ink, self._amount, self._place(fix.geometry))
            if alike is None:
                text = tr("Nothing is drawn at this fix. Move it on to a line.")
                doubts.append(Doubt(fix.geometry, about(fix.name, text)))
            elif fix.kind == "wall":
                walls = closed(walls | grown(alike, 1), 3)
            else:
                walls = opened(walls & ~grown(alike, 2), 2)
        return walls

    def _parts(
        self, walls: Mask, chosen: Chosen | None, monitor: Monitor
    ) -> Iterator[tuple[Geometry, Role, str]]:
        ink = self._ink
        tolerance = max(_TOLERANCE_M, _TOLERANCE_BLURS * ink.blur_m) / ink.pixel_m
        tolerance = max(tolerance, _LEAST_TOLERANCE_PIXELS)
        solids = outlines_of(walls, tolerance, monitor)
        for solid in solids:
            yield from ((each, Role.WALL, tr("walls")) for each in _narrow_parts(solid, ink))
        for arc in hung_arcs(self._arcs, walls, ink):
            yield line_of(arc.points()), Role.DOOR, tr("doors")
            yield line_of([arc.hinge, arc.tip]), Role.DOOR, tr("doors")
        monitor.check()
        for line in lines_across_gaps(shapely.union_all(solids), ink) if solids else ():
            yield line, Role.UNKNOWN, tr("lines across gaps")
        if chosen is None:
            return
        strongest = shapely.union_all(
            [Polygon(), *outlines_of(chosen.strong & walls, tolerance, monitor)]
        )
        weak = [] if strongest.is_empty else weak_places(strongest, walls, ink)
        # A door in a solid wall leaves a gap. One in a hollow wall may look just like that wall.
        is_solid = chosen.walls.manner is Manner.SOLID
        for line in (*weak, *([] if is_solid else bare_leaves(self._amount, walls, ink))):
            yield line, Role.OPENING, tr("doors")

    def traced(self, fixes: Sequence[Fix], inside: Point | None, monitor: Monitor) -> Traced:
        """``fixes`` are the points that say what is wall."""
        chosen = self._walls(inside, monitor)
        text = tr(
            "This area has only thin walls round it, and was left out as a balcony or a yard. If "
            "it is a room, add a floor fix."
        )
        spots = [Point(at.real, at.imag) for at in (chosen.left_out if chosen else ())]
        doubts = [Doubt(self._ink.placement.shape(spot), text) for spot in spots]
        walls = np.zeros(self._ink.amount.shape, bool) if chosen is None else chosen.walls.mask
        parts = list(self._parts(self._fixed(walls, fixes, doubts), chosen, monitor))
        entities = [
            Entity(
                self._ink.placement.shape(shape),
                Style(layer),
                Fill.SOLID if shape.area else Fill.NONE,
            )
            for shape, _, layer in parts
        ]
        entities.append(Entity(self._outline.exterior, Style(tr("edge of the page"))))
        roles = [*(role for _, role, _ in parts), Role.OTHER]
        return Traced(Drawing(entities, [], [], None, []), roles, doubts, _note(chosen))


def _note(chosen: Chosen | None) -> str:
    if chosen is None:
        return tr("No walls were found in the picture.")
    return {
        Manner.SOLID: tr(
            "Taken as walls: solid lines from {width:.2f} m thick.", width=chosen.walls.thickness_m
        ),
        Manner.HOLLOW: tr("Taken as walls: pairs of lines, and what is between them."),
        Manner.LINES: tr("Taken as walls: all long lines but those of doors."),
    }[chosen.walls.manner]
