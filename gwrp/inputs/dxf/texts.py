"""The texts and dimensions of a DXF file."""

from __future__ import annotations

import re
from typing import Any

import shapely
from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.math import Vec3
from shapely import Geometry

#: The width of a letter and the distance between lines, in letters' heights.
_LETTER_WIDTH = 0.7
_LINE_SPACING = 1.6
#: The types of dimension that measure a straight length.
_ROTATED = 0
_ALIGNED = 1


def unescaped(text: str) -> str:
    """A name or a text as its author typed it."""
    text = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda found: chr(int(found[1], 16)), text)
    if "\\M+" in text:
        text = decode_mif_to_unicode(text)
    return text.encode("utf-8", "replace").decode("utf-8")


def _middle_of_paragraph(entity: Any, lines: list[str]) -> Vec3:
    given = entity.dxf
    along = Vec3.from_deg_angle(entity.get_rotation())
    row, column = divmod(given.attachment_point - 1, 3)
    width = _LETTER_WIDTH * given.char_height * max(map(len, lines))
    width = min(width, given.get("width", 0) or width)
    height = given.char_height * (1 + _LINE_SPACING * (len(lines) - 1))
    middle = along * (1 - column) * width / 2 + along.orthogonal() * (row - 1) * height / 2
    return given.insert + middle


def _middle_of_line(entity: Any, text: str) -> Vec3:
    given = entity.dxf
    along = Vec3.from_deg_angle(given.rotation)
    start = entity.get_placement()[1]
    rightward = {0: 1, 2: -1, 3: 1, 5: 1}.get(given.halign, 0)
    upward = {0: 1, 1: 1, 3: -1}.get(given.valign, 0)
    width = _LETTER_WIDTH * given.height * given.width * len(text)
    middle = along * rightward * width / 2 + along.orthogonal() * upward * given.height / 2
    return entity.ocs().to_wcs(start + middle)


def text_of(entity: Any) -> tuple[str, Geometry] | None:
    """The words, and a line from their middle that is as long as a letter is high."""
    text = unescaped(entity.plain_text()).strip()
    if not text:
        return None
    if entity.dxftype() == "MTEXT":
        middle = _middle_of_paragraph(entity, text.split("\n"))
        height = entity.dxf.char_height
    else:
        middle = _middle_of_line(entity, text)
        height = entity.dxf.height
    return text, shapely.linestrings([middle.xyz, (middle + Vec3(0, height)).xyz])


def dimension_of(entity: Any) -> tuple[str, Geometry] | None:
    """The number that was typed at a dimension, if any, and a line of the length it measures."""
    if entity.dimtype not in (_ROTATED, _ALIGNED):
        return None
    start = entity.dxf.defpoint2
    span = entity.dxf.defpoint3 - start
    if entity.dimtype == _ROTATED:
        span = Vec3.from_deg_angle(entity.dxf.angle).project(span)
    typed = re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*[cm]?m?\s*", entity.dxf.text)
    number = typed[1].replace(",", ".") if typed else ""
    return number, shapely.linestrings([start.xyz, (start + span).xyz])
