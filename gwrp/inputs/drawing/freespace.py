"""Free space for one level of a drawing, in local metres."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor, in_background
from ...base.settings import DrawingRules
from ...geometry.cleaning import tidy
from ...geometry.vectors import linework, parts_of
from .doors import DoorCutter

#: Automatic values, in metres: the thickness of a wall drawn as one line, and the tolerance,
#: which is less on a drawing so small that its doors would be taken for gaps.
WALL_THICKNESS, TOLERANCE, _TOLERANCE_SHARE = 0.1, 0.05, 1 / 400
#: A part that is cut off, and narrower than this many tolerances, is no room.
_LEDGE = 10
#: Rooms drawn up to this many metres apart have a wall between them.
_ROOM_GAP = 0.6


@dataclass
class Drawing:
    """Single-part geometries by role. ``areas`` are outlines or rooms."""

    areas: list[Geometry] = field(default_factory=list)
    walls: list[Geometry] = field(default_factory=list)
    obstacles: list[Geometry] = field(default_factory=list)
    doors: list[Geometry] = field(default_factory=list)


@dataclass
class FreeSpace:
    """The connected parts, largest first, and what was done to get them."""

    parts: list[Polygon]
    notes: list[str]
    warnings: list[str]


def _grown(geometry: Geometry, by: float) -> Geometry:
    return shapely.buffer(geometry, by, cap_style="square", join_style="mitre", mitre_limit=3)


def _closed(solid: Geometry, gap: float) -> Geometry:
    """The solid with gaps narrower than ``gap`` filled."""
    return shapely.union(solid, _grown(_grown(solid, gap / 2), -gap / 2))


def _gap_links(lines: list[Geometry], tolerance: float) -> list[Geometry]:
    """Short lines from each loose end to whatever it nearly meets."""
    pieces = np.array(parts_of(shapely.union_all(lines), 1), dtype=object)
    ends = np.concatenate([shapely.get_point(pieces, 0), shapely.get_point(pieces, -1)])
    tree = shapely.STRtree(pieces)
    loose = np.flatnonzero(np.bincount(tree.query(ends, "intersects")[0], minlength=len(ends)) == 1)
    end, piece = tree.query(shapely.buffer(ends[loose], tolerance), "intersects")
    other = piece != loose[end] % len(pieces)
    return list(shapely.shortest_line(ends[loose[end[other]]], pieces[piece[other]]))


def _solid(geometries: list[Geometry], thickness: float, tolerance: float) -> Geometry:
    """Polygons as they are, and lines given a thickness."""
    lines = [each for each in geometries if shapely.get_dimensions(each) == 1]
    solids = [each for each in geometries if shapely.get_dimensions(each) == 2]
    if lines:
        merged = shapely.line_merge(shapely.MultiLineString(parts_of(shapely.union_all(lines), 1)))
        solids += list(_grown(shapely.get_parts(merged), thickness / 2))
        solids += list(_grown(np.array(_gap_links(lines, tolerance), dtype=object), thickness / 2))
    return shapely.union_all(solids) if solids else Polygon()


def _filled(geometry: Geometry) -> Geometry:
    return shapely.union_all([Polygon(part.exterior) for part in parts_of(geometry, 2)])


def _drop_solid_insides(parts: list[Polygon]) -> list[Polygon]:
    """Where lines are the faces of walls, floor and solid alternate; the largest is floor."""
    shells = [Polygon(part.exterior) for part in parts]
    inner = shapely.STRtree(shells).query(shapely.point_on_surface(parts), "within")[0]
    depth = np.bincount(inner, minlength=len(parts))
    return [part for part, level in zip(parts, depth) if (level - depth[0]) % 2 == 0]


def free_space(drawing: Drawing, rules: DrawingRules, monitor: Monitor) -> FreeSpace:
    """Subtract walls, less their doors, and obstacles from the area."""
    return in_background(lambda: _free_space(drawing, rules, monitor), monitor)


def _free_space(drawing: Drawing, rules: DrawingRules, monitor: Monitor) -> FreeSpace:
    bounds = shapely.total_bounds(drawing.areas or drawing.walls + drawing.obstacles)
    extent = float((bounds[2:] - bounds[:2]).max())
    tolerance = rules.tolerance or min(TOLERANCE, float(f"{extent * _TOLERANCE_SHARE:.1g}"))
    # With no outline the lines are mostly the faces of walls, which have no thickness to add.
    thickness = rules.wall_thickness or (WALL_THICKNESS if drawing.areas else tolerance / 5)
    notes = [
        tr(
            "Lines are {thickness:g} m thick. Gaps and slivers narrower than {tolerance:g} m were "
            "closed.",
            thickness=thickness,
            tolerance=tolerance,
        )
    ]
    warnings = []
    borders = (
        [line for room in drawing.areas for line in linework(room)] if rules.input_is_rooms else []
    )
    borders = [shapely.LineString(ring.coords) for ring in borders]
    walls = _closed(_solid(drawing.walls + borders, thickness, tolerance), tolerance)
    # A closed line round an obstacle is its outline.
    outlines = [each for each in drawing.obstacles if shapely.get_dimensions(each) == 1]
    insides = parts_of(shapely.polygonize(shapely.get_parts(shapely.union_all(outlines))), 2)
    obstacles = _solid(drawing.obstacles + (insides if drawing.areas else []), thickness, tolerance)
    monitor.check()
    if drawing.areas:
        area = _closed(shapely.union_all(drawing.areas), tolerance)
    else:
        # A door in a gap of the outer wall closes the floor off there.
        leaves = _grown(np.array(drawing.doors, dtype=object), tolerance)
        area = _filled(shapely.union_all([walls, obstacles, *leaves]))
    if rules.input_is_rooms:  # Rooms may be drawn apart, with the wall as the gap between them.
        rooms, area = area, _closed(area, _ROOM_GAP)
        walls = walls.union(area.difference(rooms))
    cutter, openings = DoorCutter(walls, area, rules.door_width, tolerance), []
    for door in drawing.doors:
        monitor.check()
        openings.append(cutter.opening(door))
    if None in openings:
        notes.append(
            tr(
                "{count} of {total} doors lead outside or lie in no wall, and open nothing.",
                count=openings.count(None),
                total=len(openings),
            )
        )
    free = area.difference(walls.difference(shapely.union_all([Polygon(), *openings]))).difference(
        obstacles
    )
    monitor.check()
    # Shrinking and growing back removes what is too narrow; mitres may overshoot, so clip.
    wide = [
        _grown(part, tolerance / 2 * 1.001) for part in parts_of(_grown(free, -tolerance / 2), 2)
    ]
    parts = parts_of(free.intersection(shapely.union_all([Polygon(), *wide])), 2)
    parts = [floor for part in parts for floor in tidy(part.normalize().simplify(tolerance / 25))]
    parts.sort(key=lambda part: -part.area)
    slivers = [part for part in parts[1:] if _grown(part, -_LEDGE * tolerance / 2).is_empty]
    parts = [part for part in parts if part not in slivers]
    if not parts:
        raise InputError(
            tr(
                "The drawing encloses no free space. Give an outline as INPUT, raise TOLERANCE to "
                "close gaps in the walls, or check PLAN_UNITS and WALL_THICKNESS."
            )
        )
    if slivers:
        warnings.append(
            tr(
                "{count} separate slivers narrower than {width:g} m, such as window ledges, were "
                "left out.",
                count=len(slivers),
                width=_LEDGE * tolerance,
            )
        )
    floors = parts if drawing.areas else _drop_solid_insides(parts)
    if len(floors) < len(parts):
        warnings.append(
            tr(
                "{count} closed shapes with no door were taken as solid. If they are rooms, add "
                "doors or give an outline as INPUT.",
                count=len(parts) - len(floors),
            )
        )
    if len(floors) > 1:
        warnings.append(
            tr(
                "{count} rooms or areas, {area:.1f} m² in all, are cut off from the largest. Each "
                "is a floor of its own; add doors to join them.",
                count=len(floors) - 1,
                area=sum(part.area for part in floors[1:]),
            )
        )
    return FreeSpace(floors, notes, warnings)
