"""Remove what wipeouts cover."""

from __future__ import annotations

from collections import defaultdict

import shapely

from ...geometry.vectors import parts_of
from ..free_space.shapes import as_array, width_of
from .blocks import Piece
from .curves import Kind

_COVERED = Kind.LINE, Kind.SOLID, Kind.PATTERN
#: A wipeout is the ground of a text if it is no more letters' heights across than this, for each
#: letter.
_HEIGHTS_PER_LETTER = 3


def _masks(pieces: list[Piece]) -> list[int]:
    """The wipeouts, but for those that only keep a text legible."""
    texts = [piece for piece in pieces if piece.kind is Kind.TEXT]
    index = shapely.STRtree([text.geometry for text in texts])
    return [
        i
        for i, piece in enumerate(pieces)
        if piece.kind is Kind.WIPEOUT
        and not any(
            width_of(piece.geometry)
            < _HEIGHTS_PER_LETTER * texts[j].geometry.length * (len(texts[j].text) + 1)
            for j in index.query(piece.geometry, "intersects")
        )
    ]


def uncovered(pieces: list[Piece]) -> list[Piece]:
    """A wipeout hides what was drawn before it. A line along its edge still shows."""
    masks = _masks(pieces)
    if not masks:
        return pieces
    shapes = as_array(piece.geometry for piece in pieces)
    covers = defaultdict(list)
    for mask, covered in shapely.STRtree(shapes).query(shapes[masks], "intersects").T.tolist():
        if covered < masks[mask] and pieces[covered].kind in _COVERED:
            covers[covered].append(shapes[masks[mask]])
    found = []
    for i, piece in enumerate(pieces):
        if i not in covers:
            found.append(piece)
            continue
        cover = shapely.union_all(covers[i])
        cover = cover.buffer(-1e-6 * width_of(cover), join_style="mitre")
        rest = shapely.make_valid(piece.geometry).difference(cover)
        parts = parts_of(rest, shapely.get_dimensions(piece.geometry))
        found += [piece._replace(geometry=part) for part in parts]
    return found
