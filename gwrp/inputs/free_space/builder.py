"""Free space for one level of a drawing, in local metres."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from shapely import Geometry, Point, Polygon

from ...base.messages import listed, tr
from ...base.progress import Monitor, in_background
from ...base.reader_rules import DrawingRules
from ...geometry.straighten import without_staircase
from ...geometry.vectors import linework, parts_of
from .doors import (
    DOOR_REACH,
    POINT_SIZE_M,
    Doorway,
    WallIndex,
    opening,
    plain_doorway,
    swing_doorways,
)
from .envelope import Envelope, terraces
from .parts import floors_of
from .shapes import (
    as_array,
    closed,
    enclosed_faces,
    filled,
    grown,
    is_narrower,
    lines_of,
    mean_width,
    opened,
    union,
    width_of,
    without,
)
from .solids import (
    cavities_among,
    joined_lines,
    polygons_in,
    thickened,
    with_single_lines_thickened,
)
from .swings import LEAF_WIDTHS, find_swings
from .symbols import assembled, besides_symbols, lift_symbols

#: Automatic values, in metres: the thickness of a wall drawn as one line, and the tolerance,
#: which is less on a drawing so small that its doors would be taken for gaps.
WALL_THICKNESS = 0.1
TOLERANCE = 0.05
_TOLERANCE_SHARE = 1 / 400
#: The largest pixel, in metres, whose staircase is removed when the tolerance is automatic.
_LARGEST_PIXEL_M = 0.1
#: Rooms drawn up to this many metres apart have a wall between them.
_ROOM_GAP_M = 0.6
#: The best room of a building at life size has a mean width of this many metres, or more.
_ROOM_WIDTH_M = 1.0
#: A drawing is at life size if it is so many such rooms across. In a smaller one, a room is a face
#: with this share of the extent squared.
_LIFE_SIZE_ROOMS = 8
_ROOM_SHARE = 0.15
#: A polygon is an outline if it is so many rooms wide, and has something this far inside it.
_OUTLINE_ROOMS = 1.5
_OUTLINE_INSET_M = 0.5
#: A line with no thickness of its own gets the tolerance over this.
_TOLERANCE_PER_HAIRLINE = 5
#: The inside of a wall is grown by a hairline over this, so that it joins the wall's faces.
_HAIRLINE_PER_SEAM = 4
#: A wall has a body if it is so many hairlines thick.
_BODY_HAIRLINES = 3
#: A shorter stroke among the doors is a jamb, and a narrower space in a window is its ledge.
_LONGEST_JAMB_M = 0.3
_WIDEST_LEDGE_M = 0.6


@dataclass
class Layout:
    """Single-part geometries by role.

    ``areas`` are outlines or rooms, and ``open_areas`` are corridors, which bring no walls of
    their own. ``inside`` is a point in the building.
    """

    areas: list[Geometry] = field(default_factory=list)
    open_areas: list[Geometry] = field(default_factory=list)
    walls: list[Geometry] = field(default_factory=list)
    obstacles: list[Geometry] = field(default_factory=list)
    doors: list[Geometry] = field(default_factory=list)
    inside: Point | None = None


@dataclass
class FreeSpace:
    """The connected parts, the main one first; the doorways, and those of them that open nothing;
    and what was done to get them."""

    parts: list[Polygon]
    doorways: list[Doorway]
    blind: list[Doorway]
    notes: list[str]
    warnings: list[str]


def free_space(
    layout: Layout, rules: DrawingRules, describe: Callable[[Point], str], monitor: Monitor
) -> FreeSpace:
    """Subtract walls, less their doors, and obstacles from the area."""
    monitor.say(tr("Building the floor…"))
    return in_background(lambda: _Builder(layout, rules, describe, monitor).build(), monitor)


def _as_outlines(walls: list[Geometry], others: list[Geometry]) -> list[Geometry]:
    """A closed line may arrive as a polygon. One that is as wide as a room, and has other walls
    or doors in it or stands alone, is an outline."""
    index = shapely.STRtree(walls + others)
    found = []
    for wall in walls:
        is_wide = (
            wall.area and not wall.interiors and mean_width(wall) > _OUTLINE_ROOMS * _ROOM_WIDTH_M
        )
        if is_wide and (
            len(walls) == 1 or len(index.query(grown(wall, -_OUTLINE_INSET_M), "intersects")) > 1
        ):
            found += linework(wall.boundary)
        else:
            found.append(wall)
    return found


class _Builder:
    def __init__(
        self,
        layout: Layout,
        rules: DrawingRules,
        describe: Callable[[Point], str],
        monitor: Monitor,
    ) -> None:
        self._rules = rules
        self._describe = describe
        self._monitor = monitor
        self._inside = layout.inside
        self._doors = layout.doors
        self._areas, self._open_areas, walls, self._obstacles = (
            [part for each in shapes for part in self._straight(each)]
            for shapes in (layout.areas, layout.open_areas, layout.walls, layout.obstacles)
        )
        self._has_outline = bool(self._areas or self._open_areas)
        self._walls, symbols = lift_symbols(
            walls if self._has_outline else _as_outlines(walls, self._doors)
        )
        self._doors = [*self._doors, *symbols]
        bounds = shapely.total_bounds(self._areas + self._open_areas or walls + self._obstacles)
        self._extent = float((bounds[2:] - bounds[:2]).max())
        automatic = min(TOLERANCE, float(f"{self._extent * _TOLERANCE_SHARE:.1g}"))
        self._tolerance = rules.tolerance or automatic
        self._hairline = min(self._tolerance, TOLERANCE) / _TOLERANCE_PER_HAIRLINE
        # With no outline the lines are mostly the faces of walls, which have no thickness to add.
        self._thickness = rules.wall_thickness or (
            WALL_THICKNESS if self._has_outline else self._hairline
        )
        self._notes: list[str] = []
        self._warnings: list[str] = []
        self._swings = find_swings(self._doors, *LEAF_WIDTHS)
        self._plain = assembled(besides_symbols(self._doors, self._swings), self._hairline)

    def _straight(self, shape: Geometry) -> list[Geometry]:
        straight = without_staircase(shape, self._rules.tolerance or _LARGEST_PIXEL_M)
        return parts_of(straight, shapely.get_dimensions(shape))

    @cached_property
    def _outline(self) -> Geometry:
        return closed(union(self._areas + self._open_areas), self._tolerance)

    def _skeleton(self, lines: Geometry) -> Geometry:
        """Walls whose lines have next to no thickness, with the outline as one of them."""
        border = thickened(as_array(linework(self._outline.boundary)), self._hairline)
        solid = union([thickened(lines, self._hairline), polygons_in(self._walls), border])
        return closed(solid, self._tolerance)

    @cached_property
    def _scale(self) -> float:
        """1, or less if the drawing is too small for its rooms to be life size."""
        if self._swings or self._extent > _LIFE_SIZE_ROOMS * _ROOM_WIDTH_M:
            return 1.0
        faces = enclosed_faces(self._skeleton(joined_lines(self._walls, self._tolerance)))
        large = [face for face in faces if face.area > _ROOM_SHARE * self._extent**2]
        return min(1.0, max(map(mean_width, large), default=_ROOM_WIDTH_M) / _ROOM_WIDTH_M)

    def _solid_walls(self) -> Geometry:
        lines = joined_lines(self._walls, self._tolerance, self._scale)
        faced = polygons_in(self._walls)
        walls = closed(union([faced, thickened(lines, self._hairline)]), self._tolerance)
        if len(lines):
            swept = [swing.sector for swing in self._swings]
            skeleton = self._skeleton(lines) if self._has_outline else walls
            found = cavities_among(enclosed_faces(skeleton), self._scale, swept, self._plain)
            # A space between polygons alone is what its author meant it to be.
            drawn = shapely.STRtree(lines).query(
                grown(as_array(found), self._hairline), "intersects"
            )
            faced = union(
                grown(found[i], self._hairline / _HAIRLINE_PER_SEAM) for i in set(drawn[0].tolist())
            )
            walls = union([walls, faced])
        if self._thickness > self._hairline:
            faces = Polygon() if self._rules.wall_thickness else faced
            walls = with_single_lines_thickened(
                walls, lines, faces, self._thickness, self._tolerance
            )
        if self._rules.input_is_rooms:
            borders = [line for room in self._areas for line in linework(room.boundary)]
            walls = union(
                [walls, thickened(joined_lines(borders, self._tolerance), self._thickness)]
            )
        return closed(walls, self._tolerance)

    def _solid_obstacles(self) -> Geometry:
        lines = joined_lines(self._obstacles, self._tolerance)
        solid = union([polygons_in(self._obstacles), thickened(lines, self._thickness)])
        # A closed line round an obstacle is its outline.
        is_outlined = self._has_outline or self._walls
        return union([solid, filled(thickened(lines, self._hairline))]) if is_outlined else solid

    def _doorways(self, walls: Geometry) -> list[Doorway | None]:
        """None stands for a door that lies in no wall."""
        index = WallIndex(walls)
        doors = [
            door
            for door in self._plain
            if door.area or not POINT_SIZE_M < width_of(door) < _LONGEST_JAMB_M * self._scale
        ]
        plain = [plain_doorway(door, index, self._rules.door_width) for door in doors]
        return [*swing_doorways(self._swings, self._doors, index), *plain]

    def _window_ledges(self, shell: Geometry, walls: Geometry, strokes: Geometry) -> Geometry:
        """The narrow spaces in what was drawn as doors of the outer wall."""
        narrow = [
            face
            for face in enclosed_faces(shell)
            if is_narrower(face, _WIDEST_LEDGE_M * self._scale)
        ]
        ledges = without(union(grown(as_array(narrow), self._tolerance)), walls)
        border = filled(shell).boundary
        return union(
            part
            for part in parts_of(ledges, 2)
            if part.intersects(border) and part.intersects(strokes)
        )

    def _building(self, solid: Geometry, doorways: list[Doorway]) -> Geometry:
        """The area within the outer walls."""
        lines = lines_of(self._plain)
        strokes = thickened(lines, self._hairline)
        shut = thickened(as_array(each.line(DOOR_REACH / 2) for each in doorways), self._hairline)
        envelope = Envelope(
            closed(union([solid, strokes, shut]), self._tolerance),
            [Point(each.middle) for each in doorways],
            self._inside,
            self._hairline,
            self._scale,
            self._describe,
            self._monitor,
            self._warnings,
        )
        shell = envelope.shell()
        backed = union(
            [
                opened(solid, _BODY_HAIRLINES * self._hairline),
                strokes,
                shut,
                without(shell, envelope.barrier),
            ]
        )
        outdoors = [
            each
            for each in terraces(shell, backed, self._hairline)
            if not each.intersects(self._inside)
        ]
        if outdoors:
            self._warnings.append(
                tr(
                    "Areas with only a line round them were taken as porches or terraces, and left "
                    "out: {places}.",
                    places=listed([self._describe(each.point_on_surface()) for each in outdoors]),
                )
            )
        left_out = [
            *grown(as_array(outdoors), self._hairline),
            self._window_ledges(shell, solid, strokes),
        ]
        return without(filled(shell), union(left_out))

    def _drawn_round(self, doorways: list[Doorway]) -> Callable[[Polygon], bool]:
        """Tells whether a part has no door, and a wall that is a line on its border."""
        walls = [each for each in self._walls if shapely.get_dimensions(each) == 1]
        lines = shapely.STRtree([] if self._rules.input_is_rooms else walls)
        doors = shapely.STRtree([each.line() for each in doorways])

        def is_drawn_round(part: Polygon) -> bool:
            near = grown(part, self._thickness)
            return bool(
                len(lines.query(near, "intersects")) and not len(doors.query(near, "intersects"))
            )

        return is_drawn_round

    def build(self) -> FreeSpace:
        self._notes.append(
            tr(
                "Lines are {thickness:g} m thick. Gaps and slivers narrower than {tolerance:g} m "
                "were closed.",
                thickness=self._thickness,
                tolerance=self._tolerance,
            )
        )
        walls = self._solid_walls()
        obstacles = self._solid_obstacles()
        area = self._outline
        self._monitor.check()
        if self._rules.input_is_rooms:  # Rooms may be drawn apart, with the wall between them.
            area = closed(self._outline, _ROOM_GAP_M)
            walls = union([walls, without(area, self._outline)])
        found = self._doorways(walls)
        doorways = list(filter(None, found))
        if not self._has_outline:
            area = self._building(union([walls, obstacles]), doorways)
        self._monitor.check()
        index = WallIndex(walls)
        shapely.prepare(area)
        openings = [each and opening(each, index, area, self._tolerance) for each in found]
        if None in openings:
            self._notes.append(
                tr(
                    "{count} of {total} doors lead outside or lie in no wall, and open nothing.",
                    singular="One of {total} doors leads outside or lies in no wall, and opens "
                    "nothing.",
                    count=openings.count(None),
                    total=len(openings),
                )
            )
        free = without(area, without(walls, union(filter(None, openings))), obstacles)
        self._monitor.check()
        floors, warnings = floors_of(
            free,
            area,
            self._inside,
            self._has_outline,
            self._drawn_round(doorways),
            self._tolerance,
            self._scale,
            self._describe,
        )
        blind = [each for each, cut in zip(found, openings) if each and cut is None]
        return FreeSpace(floors, doorways, blind, self._notes, self._warnings + warnings)
