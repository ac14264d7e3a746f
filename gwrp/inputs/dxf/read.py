"""From a file to a drawing."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path

import numpy as np
import shapely
from ezdxf.document import Drawing as Document

from ...base.errors import InputError
from ...base.messages import listed, tr
from ...base.progress import Monitor, in_background
from ..drawing import Dimension, Drawing, Entity, Fill, Label, Missing, Style
from .blocks import BY_LAYER, Blocks, Piece
from .curves import Kind
from .header import INSUNITS
from .loading import load
from .section import in_plan
from .texts import unescaped
from .wipeouts import uncovered

_FILLS = {Kind.LINE: Fill.NONE, Kind.SOLID: Fill.SOLID, Kind.PATTERN: Fill.PATTERN}
#: For a line type that the file does not define.
_DASHED_NAME = re.compile("DASH|HIDDEN|DOT|CENTER|PHANTOM|DIVIDE|BORDER|ACAD_ISO")
#: The code of the length of a dash in a line type; a gap's is negative.
_DASH_CODE = 49
#: No building has larger coordinates, and GEOS overflows on much larger ones.
_LARGEST_COORDINATE = 1e15


class _Looks:
    """What the tables of layers and line types say about a piece."""

    def __init__(self, document: Document) -> None:
        self._layers = {unescaped(each.dxf.name).casefold(): each for each in document.layers}
        self._dashed = {
            each.dxf.name.upper(): any(
                code == _DASH_CODE and value < 0 for code, value in each.pattern_tags.tags
            )
            for each in document.linetypes
        }
        self._known: dict[tuple[str, str, int], tuple[Style, bool, int]] = {}

    def of(self, piece: Piece) -> tuple[Style, bool, int]:
        """Its style, whether it is hidden, and its colour."""
        key = piece.layer, piece.line_type, piece.colour
        if key not in self._known:
            self._known[key] = self._resolved(*key)
        style, is_hidden, colour = self._known[key]
        return style, is_hidden or piece.is_frozen, colour

    def _resolved(self, name: str, line_type: str, colour: int) -> tuple[Style, bool, int]:
        layer = self._layers.get(name.casefold())
        if layer is not None:
            name = unescaped(layer.dxf.name)
            line_type = layer.dxf.linetype.upper() if line_type == "BYLAYER" else line_type
            colour = abs(layer.dxf.color) if colour == BY_LAYER else colour
        is_dashed = self._dashed.get(line_type, _DASHED_NAME.search(line_type) is not None)
        is_hidden = layer is not None and (layer.is_frozen() or layer.is_off())
        return Style(name, is_dashed), is_hidden, colour


def _pieces(document: Document, name: str, monitor: Monitor) -> list[Piece]:
    """Those of model space, or of the first sheet with lines if that has none."""
    blocks = Blocks(document, name, monitor)
    pieces: list[Piece] = []
    # Some programs give model space another name.
    for sheet in sorted(document.layouts, key=lambda each: not each.block_record.is_modelspace):
        if not any(piece.kind not in (Kind.TEXT, Kind.DIMENSION) for piece in pieces):
            pieces = blocks.pieces_in(sheet)
    return in_plan(pieces)


def _counted(missing: list[Piece], entities: list[Entity]) -> list[Missing]:
    """What has no place of its own is put in the middle of the drawing."""
    middle = shapely.Point(np.median(shapely.bounds([e.geometry for e in entities])[:, :2], axis=0))
    places = {(each.text, each.layer): each.geometry for each in missing}
    return [
        Missing(*key, times, middle if places[key].is_empty else places[key])
        for key, times in Counter((each.text, each.layer) for each in missing).items()
    ]


def _no_lines(name: str, missing: list[Piece]) -> InputError:
    text = tr(
        "{file} has no lines. If it refers to other drawings, bind those into it and save it "
        "again.",
        file=name,
    )
    if missing:
        names = listed(list(dict.fromkeys(piece.text for piece in missing)))
        text += " " + tr("These could not be read: {names}.", names=names)
    return InputError(text)


def _drawing(document: Document, name: str, monitor: Monitor) -> Drawing:
    looks = _Looks(document)
    pieces = _pieces(document, name, monitor)
    pieces = uncovered([p for p in pieces if p.kind is not Kind.WIPEOUT or not looks.of(p)[1]])
    shapes = [piece.geometry for piece in pieces]
    is_sound = np.abs(shapely.bounds(shapes).reshape(-1, 4)).max(axis=1) < _LARGEST_COORDINATE
    lengths = np.where(is_sound, shapely.length(shapes), 0).tolist()
    entities = []
    labels = []
    dimensions = []
    missing = []
    for piece, length in zip(pieces, lengths):
        style, is_hidden, colour = looks.of(piece)
        if piece.kind is Kind.MISSING and not is_hidden:
            missing.append(piece)
        elif length and piece.kind in _FILLS:
            fill = _FILLS[piece.kind]
            style = style if fill is Fill.NONE else Style(style.layer)
            entities.append(Entity(piece.geometry, style, fill, piece.placings, is_hidden, colour))
        elif length and piece.kind is Kind.TEXT and not is_hidden:
            labels.append(
                Label(piece.text, shapely.get_point(piece.geometry, 0), length, style.layer)
            )
        elif length and piece.kind is Kind.DIMENSION:
            dimensions.append(Dimension(length, float(piece.text or length)))
    if not entities:
        raise _no_lines(name, missing)
    unit = INSUNITS.get(document.header.get("$INSUNITS", 0))
    return Drawing(entities, labels, dimensions, unit, _counted(missing, entities))


def read_dxf(path: Path, monitor: Monitor) -> Drawing:
    """What a DXF or DWG file shows."""
    document = load(path, monitor)
    return in_background(lambda: _drawing(document, path.name, monitor), monitor)
