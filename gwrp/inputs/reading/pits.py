"""Find the pools, pits and voids in a floor. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Iterator

import shapely
from shapely import Geometry, Polygon

from ...building import PIT, VOID, NoWalk
from ...geometry.vectors import parts_of
from ..free_space.shapes import filled, grown, opened, union, without
from .crosses import crossed_rectangles
from .lifts import is_room
from .lines_on_floor import JOINT_M, bands_on, faces_between
from .names import Role, fixture_kind, is_paving_layer
from .patterns import WIDEST_TILE_M
from .sheet import Sheet
from .strokes import Strokes
from .structure import Structure
from .texts import Place

#: Where so much of a floor is paved, a part that is not may be a pool, if it is this wide.
_PAVED_SHARE = 0.6
_NARROWEST_POOL_M = 2.0
#: It lies open to the paving along this share of its border, which a doorway does not.
_OPEN_SHARE = 0.2
#: Nothing is drawn in this share of it.
_EMPTY_SHARE = 0.9
#: A door or a stair that is this near leads on to it.
_STEP_M = 0.1


def _sunken(faces: list[Polygon], floor: Polygon, structure: Structure) -> list[Polygon]:
    """Those of a floor's faces that no door leads to, but for the one that has most of its walls.
    A pool may be larger than the ground round it."""
    walls = grown(floor.boundary, JOINT_M)
    ground = max(faces, key=lambda face: face.boundary.intersection(walls).length, default=None)
    return [face for face in faces if face is not ground and not face.intersects(structure.trodden)]


def _with_rim(face: Polygon) -> Geometry:
    return filled(grown(face, 2 * JOINT_M))


def _drawn_pits(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    """What is drawn on a layer or in a block that is named for a pool."""
    sheet = structure.contents.sheet
    is_pit = structure.is_fixture & (sheet.fixture_kinds == PIT)
    if is_pit.any():
        faces = faces_between(bands_on(floor, sheet.strokes(is_pit)), floor)
        whole = union(map(_with_rim, _sunken(faces, floor, structure)))
        yield from (NoWalk(each, PIT) for each in parts_of(whole, 2))


def _crossed_pits(structure: Structure, floor: Polygon) -> list[Polygon]:
    """A small cross marks one by itself. A large or a dashed one needs a void's name in it."""
    contents = structure.contents
    crossed = list(structure.crossed_voids)
    if contents.names(floor, Place.VOID):
        lines = contents.sheet.strokes(contents.sheet.is_shown & structure.is_used)
        for each in crossed_rectangles(lines):
            if contents.names(each, Place.VOID) and not is_room(each, contents):
                crossed.append(each)
    return parts_of(union(each for each in crossed if floor.intersects(each.centroid)), 2)


def _written_pits(structure: Structure, floor: Polygon, known: Geometry) -> Iterator[NoWalk]:
    """The outlines in which the name of a void or a pool is written, outside the known ones."""
    contents = structure.contents
    labels = [label for label in contents.named(Place.VOID) if floor.contains(label.point)]
    labels = [label for label in labels if not known.intersects(label.point)]
    if not labels:
        return
    railings = contents.sheet.strokes(contents.sheet.having(Role.RAILING) & structure.is_used)
    faces = faces_between(bands_on(floor, Strokes.joined([railings, structure.spare])), floor)
    for face in _sunken(faces, floor, structure):
        texts = [label.text for label in labels if face.distance(label.point) < 2 * JOINT_M]
        if texts:
            yield NoWalk(_with_rim(face), PIT if fixture_kind(*texts) == PIT else VOID)


def _unpaved(sheet: Sheet, joints: Strokes, floor: Polygon) -> Geometry:
    """The wide parts of a floor with no joint and no hatching of a paving."""
    is_paving = sheet.on_layers(is_paving_layer) & sheet.is_shown
    joints = Strokes.joined([joints, sheet.strokes(is_paving & ~sheet.is_filled)])
    hatches = sheet.shapes[is_paving & sheet.is_filled]
    hatches = shapely.buffer(hatches[shapely.intersects(floor, hatches)], 0)
    near = joints[joints.tree.query(floor, "intersects")]
    if near.length.sum() * WIDEST_TILE_M + shapely.area(hatches).sum() < _PAVED_SHARE * floor.area:
        return floor
    return opened(without(floor, bands_on(floor, near), union(hatches)), _NARROWEST_POOL_M)


def _is_empty(area: Polygon, structure: Structure) -> bool:
    """Whether it has no name, no door or stair, and hardly anything drawn in it."""
    sheet = structure.contents.sheet
    if area.distance(structure.trodden) < _STEP_M or structure.contents.names(area, Place.ROOM):
        return False
    inner = grown(area, -_STEP_M)
    drawn = sheet.shapes[shapely.intersects(inner, sheet.shapes) & sheet.is_shown]
    taken = union(grown(shapely.convex_hull(drawn), _STEP_M))
    return bool(without(area, taken).area > _EMPTY_SHARE * area.area)


def _unpaved_pits(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    """Water is often shown only by the paving that ends at it."""
    unpaved = _unpaved(structure.contents.sheet, structure.contents.joints, floor)
    if unpaved.area > (1 - _PAVED_SHARE) * floor.area:
        return
    for area in parts_of(unpaved, 2):
        shore = area.exterior.intersection(grown(floor, -JOINT_M))
        if shore.length > _OPEN_SHARE * area.exterior.length and _is_empty(area, structure):
            yield NoWalk(area, PIT)


def pits_in(structure: Structure, floor: Polygon) -> Iterator[NoWalk]:
    """All that is drawn as lying below a floor."""
    crossed_out = _crossed_pits(structure, floor)
    found = [NoWalk(each, VOID) for each in crossed_out]
    found += [*_drawn_pits(structure, floor), *_written_pits(structure, floor, union(crossed_out))]
    known = union(each.polygon for each in found)
    yield from found
    for each in _unpaved_pits(structure, floor):
        if not known.intersects(each.polygon.point_on_surface()):
            yield each
