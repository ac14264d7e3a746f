"""A document as one HTML file, with its figures as SVG. All text is escaped here."""

from __future__ import annotations

import base64
import itertools
import struct
import zlib
from collections.abc import Iterator
from html import escape

import numpy as np

from .document import (
    Block,
    Cell,
    Document,
    Heading,
    Paragraph,
    Steps,
    Table,
    TitleBlock,
    cell_of,
)
from .figure import Dot, Figure, Lines, Mark, Picture, Text

# The page is no wider than A4 and no higher than Letter, so that neither printer shrinks it.
_STYLE = """
@page { margin: 12mm }
body { font: 9pt/1.3 sans-serif; color: black; width: 184mm; margin: 10mm auto }
h1 { font-size: 14pt; margin: 0; padding: 1mm 1.6mm; border: .4mm solid; border-bottom: 0 }
h2 { font-size: 10.5pt; margin: 3mm 0 1mm; break-after: avoid }
h1, h2, p, .title div { overflow-wrap: anywhere } p { margin: 1.5mm 0 }
.title { display: flex; border: .4mm solid; border-top-width: .15mm }
.title + .title { margin-top: -.4mm; background: white } header { margin-bottom: 2mm }
.title div { flex: auto; padding: .4mm 1.6mm } .title div + div { border-left: .15mm solid }
.title small { display: block; font-size: 7pt }
table { border-collapse: collapse; margin: 2mm 0; font-size: 8pt }
th, td { border-bottom: 1px solid #aaa; padding: 1mm 1.4mm; text-align: left; vertical-align: top }
input { width: 3.5mm; height: 3.5mm; margin: 0 } .unbroken { white-space: nowrap }
ul { margin: 1mm 0; padding-left: 6mm; list-style: "\\2610\\a0\\a0" }
.figures { display: flex; gap: 4mm; margin: 1mm 0 } svg { flex: none; font-family: sans-serif }
.key { font-size: 8pt } .warning { border-left: 1mm solid; padding-left: 2mm }
tr, .figures, header { break-inside: avoid } section + section { margin-top: 12mm }
@media print { body { margin: 0 } section + section { margin: 0; break-before: page } }
"""
_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}


def _tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(text)}</{name}>"


def _class(name: str) -> str:
    return f' class="{name}"' if name else ""


def _png(picture: Picture) -> str:
    """As an address that holds it."""
    rows = np.pad(picture.cells.astype(np.uint8), [(0, 0), (1, 0)])
    chunks = {
        b"IHDR": struct.pack(">2I5B", *picture.cells.shape[::-1], 8, 3, 0, 0, 0),
        b"PLTE": picture.colours.tobytes(),
        b"IDAT": zlib.compress(rows.tobytes()),
        b"IEND": b"",
    }
    data = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in chunks.items()
    )
    return "data:image/png;base64," + base64.b64encode(data).decode()


def _path(mark: Lines) -> str:
    data = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in xy.tolist()) for xy in mark.lines)
    looks = f'fill="{mark.fill or "none"}"'
    if mark.pen:
        looks += f' stroke="{mark.pen.colour}" stroke-width="{mark.pen.width:g}"'
    if mark.pen and mark.pen.dashes:
        looks += f' stroke-dasharray="{" ".join(map(str, mark.pen.dashes))}"'
    return f'<path d="{data}" {looks}{_class(mark.name)}/>' if data else ""


def _mark(mark: Mark, numbers: Iterator[int]) -> str:
    if isinstance(mark, Lines):
        return _path(mark)
    if isinstance(mark, Dot):
        return f'<circle cx="{mark.x:.2f}" cy="{mark.y:.2f}" r="{mark.radius}" fill="{mark.fill}"/>'
    if isinstance(mark, Text):
        looks = f' x="{mark.x:.2f}" y="{mark.y:.2f}" font-size="{mark.size}" fill="{mark.colour}"'
        looks += f' text-anchor="{_ANCHORS[mark.share]}"'
        looks += ' font-weight="bold"' if mark.is_bold else ""
        return _tag("text", mark.text, looks + _class(mark.name))
    if isinstance(mark, Picture):
        rows, columns = mark.cells.shape
        matrix = " ".join(f"{value:.6f}" for value in mark.matrix.ravel())
        size = f'width="{columns}" height="{rows}"'
        return f'<image {size} transform="matrix({matrix})" href="{_png(mark)}"/>'
    name = f"window{next(numbers)}"
    frame = f'<rect width="{mark.width:.2f}" height="{mark.height:.2f}"/>'
    inner = "".join(_mark(each, numbers) for each in mark.marks)
    return f'<clipPath id="{name}">{frame}</clipPath><g clip-path="url(#{name})">{inner}</g>'


def _svg(figure: Figure, numbers: Iterator[int]) -> str:
    size = f'width="{figure.width:.2f}mm" height="{figure.height:.2f}mm"'
    view = f'viewBox="0 0 {figure.width:.2f} {figure.height:.2f}"'
    looks = 'role="img" stroke-linejoin="round" fill-rule="evenodd"'
    marks = "".join(_mark(mark, numbers) for mark in figure.marks)
    return f"<svg{_class(figure.name)} {size} {view} {looks}>{marks}</svg>"


def _cell(cell: Cell) -> str:
    if cell.is_tick_box:
        return '<td><input type="checkbox"></td>'
    if cell.is_bold:
        return f"<td>{_tag('b', cell.text)}</td>"
    return _tag("td", cell.text, _class("unbroken" if cell.is_unbroken else ""))


def _table(table: Table) -> str:
    head = "".join(_tag("th", text) for text in table.head)
    rows = ("".join(_cell(cell_of(value)) for value in row) for row in table.rows)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    heading = f"<thead><tr>{head}</tr></thead>" if head else ""
    return f"<table>{heading}<tbody>{body}</tbody></table>"


def _title_block(block: TitleBlock) -> str:
    rows = (
        "".join(f"<div>{_tag('small', label)}{_tag('b', value)}</div>" for label, value in row)
        for row in block.rows
    )
    boxes = "".join(f'<div class="title">{row}</div>' for row in rows)
    return f"<header>{_tag('h1', block.title)}{boxes}</header>"


def _block(block: Block, numbers: Iterator[int]) -> str:
    if isinstance(block, Heading):
        return _tag("h2", block.text)
    if isinstance(block, Paragraph):
        return _tag("p", block.text, _class(block.tone.value))
    if isinstance(block, Steps):
        return f"<ul>{''.join(_tag('li', text) for text in block.texts)}</ul>"
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, TitleBlock):
        return _title_block(block)
    return f'<div class="figures">{"".join(_svg(each, numbers) for each in block.figures)}</div>'


def as_html(document: Document) -> bytes:
    """The whole file."""
    numbers = itertools.count()
    sections = (
        "\n".join(_block(block, numbers) for block in section.blocks)
        for section in document.sections
    )
    body = "\n".join(f"<section>\n{section}\n</section>" for section in sections)
    head = f'<meta charset="utf-8">{_tag("title", document.title)}<style>{_STYLE}</style>'
    text = f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n{body}\n</body></html>\n"
    return text.encode("utf-8", "replace")
