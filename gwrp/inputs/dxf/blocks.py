"""Take blocks apart: each is drawn once, and then copied to where it is inserted."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from ezdxf.document import Drawing as Document
from ezdxf.entities import DXFGraphic
from ezdxf.xclip import XClip
from shapely import Geometry

from ...base.errors import InputError
from ...base.messages import tr
from ...base.progress import Monitor
from ...geometry.vectors import parts_of
from ..drawing import Placing
from ..free_space.shapes import as_array
from .curves import DRAWERS, Kind
from .texts import dimension_of, text_of, unescaped

#: The most entities and vertices once blocks are taken apart, and the most blocks in each other.
MAX_ENTITIES = 500_000
MAX_VERTICES = 20_000_000
MAX_NESTING = 50
BY_BLOCK = 0
BY_LAYER = 256
#: These draw nothing of a building.
_REMARKS = frozenset(
    {"POINT", "LEADER", "MULTILEADER", "MLEADER", "TOLERANCE", "ARC_DIMENSION", "ACAD_TABLE"}
    | {"LARGE_RADIAL_DIMENSION", "VIEWPORT", "XLINE", "RAY", "ATTDEF", "SHAPE", "LIGHT", "SEQEND"}
    | {"OLE2FRAME", "OLEFRAME", "GEOPOSITIONMARKER", "SECTIONOBJECT", "SUN", "IMAGE"}
)


class Piece(NamedTuple):
    """Something drawn. ``text`` is that of a text or a dimension, or names what is missing."""

    kind: Kind
    geometry: Geometry
    layer: str
    line_type: str
    colour: int
    text: str = ""
    placings: tuple[Placing, ...] = ()
    is_frozen: bool = False


def _with_handle(document: Any, handle: str) -> Any:
    """LibreDWG 0.11 writes a handle in extended data as eight bytes, the lowest first."""
    if re.fullmatch("[0-9A-F]{16}", handle) and handle not in document.entitydb:
        handle = f"{int.from_bytes(bytes.fromhex(handle), 'little'):X}"
    return document.entitydb.get(handle)


def _shown_name(block: Any) -> str:
    """A block that was stretched or flipped is a nameless copy, which refers to its original."""
    record = block.block_record
    if block.name.startswith("*") and record.has_xdata("AcDbBlockRepBTag"):
        for code, handle in record.get_xdata("AcDbBlockRepBTag"):
            if code == 1005 and (original := _with_handle(block.doc, handle)):
                return unescaped(original.dxf.name)
    return "" if block.name.startswith("*") else unescaped(block.name)


def _clipped(pieces: list[Piece], insert: Any) -> list[Piece]:
    clip = XClip(insert)
    if not (clip.has_clipping_path and clip.is_clipping_enabled):
        return pieces
    path = clip.get_block_clipping_path()
    corners = [(point.x, point.y) for point in path.inner_polygon()]
    if len(corners) < 3:
        return pieces
    window = shapely.make_valid(shapely.polygons(corners))
    shapely.prepare(window)
    kept = []
    for piece in pieces:
        shape = piece.geometry
        is_cut = piece.kind in (Kind.LINE, Kind.SOLID, Kind.PATTERN, Kind.WIPEOUT)
        if is_cut and window.intersects(shape) and not window.contains(shape):
            cut = shape.difference(window) if path.is_inverted_clip else shape.intersection(window)
            parts = parts_of(shapely.force_3d(shapely.force_2d(cut)), shapely.get_dimensions(shape))
            kept += [piece._replace(geometry=part) for part in parts]
        elif piece.kind is Kind.MISSING or window.intersects(shape) != path.is_inverted_clip:
            kept.append(piece)
    return kept


def _moved(shapes: Iterable[Geometry], insert: Any) -> Iterable[Geometry]:
    rows = np.array(list(insert.matrix44().rows()))[:, :3]
    return shapely.transform(
        as_array(shapes),
        lambda xyz: xyz[:, :1] * rows[0] + xyz[:, 1:2] * rows[1] + xyz[:, 2:] * rows[2] + rows[3],
        include_z=True,
    )


class Blocks:
    """The pieces of a document's spaces and blocks. ``name`` is the file's."""

    def __init__(self, document: Document, name: str, monitor: Monitor) -> None:
        self._document = document
        self._name = name
        self._monitor = monitor
        self._drawn: dict[str, list[Piece]] = {}
        self._sizes: dict[str, int] = {}
        self._open: list[str] = []
        self._numbers = itertools.count()
        self._frozen = {
            unescaped(layer.dxf.name).casefold() for layer in document.layers if layer.is_frozen()
        }
        self._vertex_count = 0

    def pieces_in(self, space: Any) -> list[Piece]:
        """In the order in which they are drawn."""
        self._require_few(self._size_of(space))
        has_order = any(True for _ in space.get_redraw_order())
        pieces: list[Piece] = []
        for entity in space.entities_in_redraw_order() if has_order else space:
            self._monitor.check()
            pieces += self._pieces_of(entity)
            self._require_few(len(pieces))
        return pieces

    def _size_of(self, space: Any) -> int:
        """How many entities it has once its blocks are taken apart, found without doing that."""
        key = space.block_record_handle
        if key in self._open or len(self._open) > MAX_NESTING:
            raise InputError(
                tr(
                    "In {file}, the block '{block}' holds itself, or lies in over {limit} others. "
                    "Repair the drawing with AUDIT in your CAD program, and save it again.",
                    file=self._name,
                    block=unescaped(space.name),
                    limit=MAX_NESTING,
                )
            )
        if key not in self._sizes:
            self._open.append(key)
            self._sizes[key] = sum(map(self._size_of_entity, space))
            self._open.pop()
        return self._sizes[key]

    def _size_of_entity(self, entity: Any) -> int:
        block = self._block_of(entity) if entity.dxftype() == "INSERT" else None
        if block is None:
            return 1
        copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
        is_grid = entity.dxf.row_spacing or entity.dxf.column_spacing
        return max(self._size_of(block), 1) * (copies if is_grid else 1)

    def _block_of(self, insert: Any) -> Any:
        return self._document.blocks.get(insert.dxf.name) if insert.dxf.get("name") else None

    def _require_few(self, count: int) -> None:
        if count > MAX_ENTITIES or self._vertex_count > MAX_VERTICES:
            raise InputError(
                tr(
                    "With its blocks taken apart, {file} has over {entities:,} entities or "
                    "{vertices:,} vertices. Save one storey alone, without furniture and services.",
                    file=self._name,
                    entities=MAX_ENTITIES,
                    vertices=MAX_VERTICES,
                )
            )

    def _piece(self, entity: Any, kind: Kind, geometry: Geometry, text: str = "") -> Piece:
        given = entity.dxf
        layer = unescaped(given.layer)
        return Piece(kind, geometry, layer, given.linetype.upper(), given.color, text)

    def _missing(self, entity: Any, what: str) -> Piece:
        is_graphic = isinstance(entity, DXFGraphic)
        place = entity.dxf.insert.xyz if entity.dxf.is_supported("insert") else None
        spot = shapely.Point(place) if place else shapely.Point()
        if is_graphic:
            return self._piece(entity, Kind.MISSING, spot, what)
        layer = unescaped(entity.graphic_properties().get("layer", "0"))
        return Piece(Kind.MISSING, spot, layer, "BYLAYER", BY_LAYER, what)

    def _pieces_of(self, entity: Any) -> list[Piece]:
        kind = entity.dxftype()
        if kind in _REMARKS or (isinstance(entity, DXFGraphic) and entity.dxf.invisible):
            return []
        if kind == "INSERT":
            return self._inserted(entity)
        try:
            return list(self._plain_pieces(entity, kind))
        except Exception:  # A damaged or foreign entity fails in any way that ezdxf's code can.
            return [self._missing(entity, kind.rstrip("?"))]

    def _plain_pieces(self, entity: Any, kind: str) -> Iterator[Piece]:
        if kind in DRAWERS:
            yield from (self._piece(entity, *drawn) for drawn in DRAWERS[kind](entity))
        elif kind in ("TEXT", "MTEXT", "ATTRIB"):
            if found := text_of(entity):
                yield self._piece(entity, Kind.TEXT, found[1], found[0])
        elif kind == "DIMENSION":
            if found := dimension_of(entity):
                yield self._piece(entity, Kind.DIMENSION, found[1], found[0])
        else:
            # A multiline, or the picture that a foreign object left of itself.
            members = list(entity.virtual_entities())
            if not members:
                raise NotImplementedError
            yield from (piece for member in members for piece in self._pieces_of(member))

    def _content(self, block: Any) -> list[Piece]:
        if block.name not in self._drawn:
            self._drawn[block.name] = self.pieces_in(block)
        return self._drawn[block.name]

    def _inserted(self, insert: Any) -> list[Piece]:
        given = insert.dxf
        block = self._block_of(insert)
        if block is None or (block.block.is_xref and not len(block)):
            path = block.block.dxf.get("xref_path", "") if block is not None else ""
            return [self._missing(insert, unescaped(path or given.get("name", "INSERT")))]
        content = _clipped(self._content(block), insert)
        # Some programs write a count of 0 for a single copy.
        given.unprotected_set("row_count", max(given.row_count, 1))
        given.unprotected_set("column_count", max(given.column_count, 1))
        shapes = [piece.geometry for piece in content]
        self._vertex_count += insert.mcount * int(shapely.get_num_coordinates(shapes).sum())
        self._require_few(insert.mcount * len(content))
        pieces: list[Piece] = []
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._monitor.check()
            placing = Placing(_shown_name(block), next(self._numbers))
            pieces += self._inherited(content, _moved(shapes, copy), insert, placing)
        texts = [each for each in insert.attribs if not each.is_invisible]
        return pieces + [piece for each in texts for piece in self._pieces_of(each)]

    def _inherited(
        self, content: list[Piece], shapes: Iterable[Geometry], insert: Any, placing: Placing
    ) -> Iterator[Piece]:
        """What is on layer 0, or is drawn by block, takes after the insert."""
        own = self._piece(insert, Kind.LINE, None)
        is_frozen = own.layer != "0" and own.layer.casefold() in self._frozen
        for piece, shape in zip(content, shapes):
            yield Piece(
                piece.kind,
                shape,
                own.layer if piece.layer == "0" else piece.layer,
                own.line_type if piece.line_type == "BYBLOCK" else piece.line_type,
                own.colour if piece.colour == BY_BLOCK else piece.colour,
                piece.text,
                (placing, *piece.placings),
                is_frozen or piece.is_frozen,
            )
