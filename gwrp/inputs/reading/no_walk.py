"""Find what stands on a floor and bars the way: counters, baths, railings and voids."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ...building import PIT, NoWalk
from ...geometry.vectors import parts_of
from ..free_space.shapes import as_array, filled, grown, is_narrower, union, without
from .lines_on_floor import BEND_M, JOINT_M, bands_on, faces_between
from .names import Role
from .pits import pits_in
from .sheet import NO_SYMBOL
from .strokes import Strokes, members
from .structure import Structure

#: A counter or a bath that stands against walls is narrower than this.
_DEEPEST_M = 1.3
#: Several that touch are narrower than this together.
_DEEPEST_ROW_M = 1.7
_SMALLEST_M2 = 0.12
_SMALLEST_FURNITURE_M2 = 0.5
#: What would take more than this share of a floor is a pattern on it.
_MOST_COVERED_SHARE = 0.35
#: A smaller hole in a thing is a crack.
_LARGEST_CRACK_M2 = 0.5


def _without_cracks(outline: Polygon) -> Polygon:
    holes = [ring for ring in outline.interiors if Polygon(ring).area > _LARGEST_CRACK_M2]
    return Polygon(outline.exterior, holes)


def _outlined(strokes: Strokes, floor: Polygon, structure: Structure) -> list[Polygon]:
    """What the strokes enclose by themselves, or against a wall if it is not deep. Where one must
    walk, lines are only drawn on the floor."""
    bands = bands_on(floor, strokes)
    shallow = [
        face
        for face in faces_between(bands, floor)[1:]
        if is_narrower(face, _DEEPEST_M) and not face.intersects(structure.trodden)
    ]
    # Mats and panels that lie side by side are deep together.
    runs = parts_of(union(grown(as_array(shallow), 2 * JOINT_M)), 2)
    deep = union(run for run in runs if not is_narrower(run, _DEEPEST_ROW_M))
    shallow = [face for face in shallow if not deep.intersects(face)]
    free = [
        part for part in parts_of(filled(bands), 2) if part.area < _MOST_COVERED_SHARE * floor.area
    ]
    whole = shapely.union_all([*free, *shapely.buffer(shallow, BEND_M, quad_segs=1), bands]).buffer(
        -2 * JOINT_M, join_style="mitre"
    )
    contents = structure.contents
    outlines = parts_of(
        without(whole.buffer(JOINT_M, join_style="mitre"), contents.stair_ground), 2
    )
    return [
        _without_cracks(each) for each in outlines if not each.intersects(contents.sweep_middles)
    ]


def _fixtures(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    sheet = structure.contents.sheet
    is_fixture = structure.is_fixture & (sheet.fixture_kinds != PIT)
    is_fixture[is_fixture] = shapely.intersects(floor, sheet.shapes[is_fixture])
    in_symbols = np.flatnonzero(is_fixture & (sheet.symbols != NO_SYMBOL))
    for symbol in (in_symbols[each] for each in members(sheet.symbols[in_symbols])):
        hull = Strokes.of(sheet.shapes[symbol]).hull()
        if hull.area and is_narrower(hull, _DEEPEST_M):
            is_fixture[symbol] = False
            yield NoWalk(hull, sheet.fixture_kinds[symbol[0]])
    loose = defaultdict(list)
    for i in np.flatnonzero(is_fixture).tolist():
        loose[sheet.fixture_kinds[i]].append(sheet.shapes[i].simplify(BEND_M))
    for kind, shapes in loose.items():
        yield from (NoWalk(each, kind) for each in _outlined(Strokes.of(shapes), floor, structure))


def _furniture(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    """What was sifted from the walls' own layer may be an oven or a bar as well as a table."""
    outlines = _outlined(structure.sifted_out, floor, structure)
    if sum(each.area for each in outlines) < _MOST_COVERED_SHARE * floor.area:
        yield from (NoWalk(e, "furniture") for e in outlines if e.area > _SMALLEST_FURNITURE_M2)


def _railings(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    sheet = structure.contents.sheet
    railings = sheet.strokes(sheet.having(Role.RAILING) & structure.is_used)
    yield from (NoWalk(band, "railing") for band in parts_of(bands_on(floor, railings), 2))


def things_on(floor: Polygon, structure: Structure) -> list[NoWalk]:
    """All that is drawn as standing on a floor."""
    finders = _fixtures, _furniture, _railings, pits_in
    found = (each for finder in finders for each in finder(structure, floor))
    return [each._replace(polygon=each.polygon.simplify(BEND_M)) for each in found]


def no_walk_on(
    floor: Polygon, things: Sequence[NoWalk], kept_free: Sequence[Geometry]
) -> list[NoWalk]:
    """The parts of those things that are on a floor, but not in the areas to be kept free."""
    near = [thing for thing in things if floor.intersects(thing.polygon)]
    if not near:
        return []
    room = floor.difference(shapely.union_all([Polygon(), *kept_free]))
    return [
        NoWalk(part, each.kind)
        for each in near
        for part in parts_of(each.polygon.intersection(room), 2)
        if part.area > (JOINT_M**2 if each.kind == "railing" else _SMALLEST_M2)
    ]
