"""Tell door symbols, each a leaf and its arc, from the strokes round them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry

from ...geometry.vectors import edges_of, linework, norm, segments
from .shapes import as_array, grown, strokes_of, touching_groups, union
from .swings import LEAF_WIDTHS, Swing, find_swings

#: A frame, a handle or a threshold lies within this many metres of the swing.
_FRAME_M = 0.3
#: Two arcs are the faces of a curved wall if their centres are this near, and they are so far
#: apart.
_SAME_CENTRE_M = 0.05
_THINNEST_CURVE_M = 0.06
_THICKEST_CURVE_M = 0.6
_LEAST_SWING_DEGREES = 25
_SHORTEST_LEAF_STROKE_M = 0.3
#: A stroke this near an arc is part of it.
_ON_ARC_M = 0.002
#: Strokes are one door if their box is no deeper than a frame, or than this share of its length.
_SLIM_RATIO = 0.4


def _is_curved_wall(swing: Swing, swings: Sequence[Swing]) -> bool:
    return any(
        norm(other.hinge - swing.hinge) < _SAME_CENTRE_M
        and _THINNEST_CURVE_M < abs(other.radius - swing.radius) < _THICKEST_CURVE_M
        for other in swings
    )


def lift_symbols(walls: list[Geometry]) -> tuple[list[Geometry], list[Geometry]]:
    """The walls without the door symbols that are drawn among them, and those symbols."""
    lines = [each for each in walls if shapely.get_dimensions(each) == 1]
    swings = find_swings(lines, *LEAF_WIDTHS)
    if not swings:
        return walls, []
    owner, a, b = edges_of(as_array(lines))
    strokes = segments(a, b)
    taken = np.zeros(len(a), bool)
    tree = shapely.STRtree(strokes)
    for swing in swings:
        near = tree.query(grown(swing.sector, _FRAME_M))
        leaves = [tip for tip in swing.tips() if swing.has_leaf(tip, a[near], b[near])]
        if not leaves or swing.degrees < _LEAST_SWING_DEGREES or _is_curved_wall(swing, swings):
            continue
        for tip in leaves:
            is_long = norm(b - a)[near] > _SHORTEST_LEAF_STROKE_M
            taken[near[swing.along_leaf(tip, a[near], b[near]) & is_long]] = True
        taken[tree.query(shapely.linestrings(swing.arc).buffer(_ON_ARC_M), "contains")] = True
    cut = np.isin(owner, owner[taken])
    whole = [lines[i] for i in np.unique(owner[~cut])]
    areas = [each for each in walls if shapely.get_dimensions(each) == 2]
    arcs = [shapely.linestrings(swing.arc) for swing in swings]
    lifted = union(shapely.buffer(strokes[taken], _ON_ARC_M))
    symbols = [arc for arc in arcs if lifted.covers(arc)] + list(strokes[taken])
    return [*areas, *whole, *strokes[cut & ~taken]], symbols


def besides_symbols(doors: Sequence[Geometry], swings: Sequence[Swing]) -> list[Geometry]:
    """The doors that are no part of a swing's symbol."""
    shapes = as_array(doors)
    zones = as_array(grown(swing.sector, _FRAME_M) for swing in swings)
    taken = np.zeros(len(shapes), bool)
    if len(zones) and len(shapes):
        taken[shapely.STRtree(shapes).query(shapely.get_parts(union(zones)), "contains")[1]] = True
    return list(shapes[~taken])


def assembled(doors: Sequence[Geometry], gap: float) -> list[Geometry]:
    """One geometry for each door, though it be drawn as several strokes.

    Strokes that meet are one door if together they are about as narrow as a wall.
    """
    found: list[Geometry] = []
    for group in touching_groups(doors, gap):
        members = [doors[i] for i in group]
        whole = shapely.GeometryCollection(members)
        sides = norm(np.subtract(*strokes_of([shapely.oriented_envelope(whole)])))
        is_stroked = all(linework(each) and not each.area for each in members)
        is_slim = len(sides) < 4 or sides.min() < max(_FRAME_M, _SLIM_RATIO * sides.max())
        found += [whole] if len(members) > 1 and is_stroked and is_slim else members
    return found
