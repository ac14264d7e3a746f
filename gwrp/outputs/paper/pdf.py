"""A document as a PDF file, whose text can be searched and copied in any script."""

from __future__ import annotations

import zlib
from collections.abc import Iterator

import numpy as np

from ...base.install import require_package
from ...base.messages import Warn, listed, tr
from ...base.progress import Monitor
from .document import Document
from .figure import Dot, Lines, Mark, Picture, Text
from .fonts import ASCENT, DESCENT, WIDTH_UNITS, Face
from .pages import A4, Placed, laid_out

_POINTS_PER_MM = 72 / 25.4
#: A quarter circle is a Bézier curve whose handles have this share of the radius.
_HANDLE = 0.5523
#: A block of a ToUnicode map has so many entries at most.
_ENTRIES_PER_BLOCK = 100
#: The objects that come first.
_CATALOGUE = 1
_PAGES = 2
_RESOURCES = 3


def _hexadecimal(text: str) -> str:
    return text.encode("utf-16-be", "replace").hex()


def _colour(colour: str) -> str:
    return " ".join(f"{value / 255:.3f}" for value in bytes.fromhex(colour[1:]))


def _lines(mark: Lines) -> Iterator[str]:
    pen = mark.pen
    if not len(mark.lines):
        return
    if pen:
        yield f"{_colour(pen.colour)} RG {pen.width:g} w [{' '.join(map(str, pen.dashes))}] 0 d"
    if mark.fill:
        yield f"{_colour(mark.fill)} rg"
    for xy in mark.lines:
        first, *others = (f"{x:.2f} {y:.2f}" for x, y in xy.tolist())
        yield f"{first} m {' l '.join(others)} l"
    yield "S" if not mark.fill else "B*" if pen else "f*"


def _dot(mark: Dot) -> Iterator[str]:
    centre = complex(mark.x, mark.y)
    yield f"{_colour(mark.fill)} rg {mark.x + mark.radius:.2f} {mark.y:.2f} m"
    for quarter in range(4):
        steps = np.array([1 + _HANDLE * 1j, _HANDLE + 1j, 1j]) * 1j**quarter
        yield " ".join(f"{z.real:.2f} {z.imag:.2f}" for z in centre + mark.radius * steps) + " c"
    yield "f"


def _to_unicode(face: Face) -> bytes:
    entries = [f"<{n:04x}> <{_hexadecimal(letter.text)}>" for letter, n in face.numbers.items()]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ]
    for first in range(0, len(entries), _ENTRIES_PER_BLOCK):
        block = entries[first : first + _ENTRIES_PER_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    lines.append("endcmap CMapName currentdict /CMap defineresource pop end end")
    return "\n".join(lines).encode()


class _File:
    """Objects are numbered from 1."""

    def __init__(self) -> None:
        self._objects = [b""] * _RESOURCES
        self._pages = list[str]()
        self._pictures = list[str]()
        self.faces = Face(is_bold=False), Face(is_bold=True)

    def _add(self, entries: str, stream: bytes | None = None) -> str:
        """A dictionary, and a reference to it."""
        if stream is None:
            self._objects.append(f"<< {entries} >>".encode())
        else:
            packed = zlib.compress(stream)
            head = f"<< {entries} /Filter /FlateDecode /Length {len(packed)} >>\nstream\n"
            self._objects.append(head.encode() + packed + b"\nendstream")
        return f"{len(self._objects)} 0 R"

    def measure(self, text: str, size: float, is_bold: bool) -> float:
        return self.faces[is_bold].width_of(text, size)

    def _text(self, mark: Text) -> str:
        codes = "".join(f"{number:04x}" for number in self.faces[mark.is_bold].encoded(mark.text))
        x = mark.x - mark.share * self.measure(mark.text, mark.size, mark.is_bold)
        font = f"/F{int(mark.is_bold)} {mark.size:g} Tf"
        return (
            f"{_colour(mark.colour)} rg BT {font} 1 0 0 -1 {x:.2f} {mark.y:.2f} Tm <{codes}> Tj ET"
        )

    def _picture(self, mark: Picture) -> str:
        rows, columns = mark.cells.shape
        colours = f"[/Indexed /DeviceRGB {len(mark.colours) - 1} <{mark.colours.tobytes().hex()}>]"
        entries = f"/Subtype /Image /Width {columns} /Height {rows} /BitsPerComponent 8"
        cells = mark.cells.astype(np.uint8).tobytes()
        self._pictures.append(self._add(f"{entries} /ColorSpace {colours}", cells))
        matrix = " ".join(f"{value:.6f}" for value in mark.matrix.ravel())
        return f"q {matrix} cm {columns} 0 0 {-rows} 0 {rows} cm /P{len(self._pictures)} Do Q"

    def _operators(self, mark: Mark) -> Iterator[str]:
        if isinstance(mark, Lines):
            yield from _lines(mark)
        elif isinstance(mark, Dot):
            yield from _dot(mark)
        elif isinstance(mark, Text):
            yield self._text(mark) if mark.text else ""
        elif isinstance(mark, Picture):
            yield self._picture(mark) if mark.cells.size else ""
        else:
            yield f"q 0 0 {mark.width:.2f} {mark.height:.2f} re W n"
            for each in mark.marks:
                yield from self._operators(each)
            yield "Q"

    def add_page(self, page: list[Placed]) -> None:
        width, height = (side * _POINTS_PER_MM for side in A4)
        operators = [f"{_POINTS_PER_MM:.6f} 0 0 {-_POINTS_PER_MM:.6f} 0 {height:.3f} cm 1 j"]
        for x, y, figure in page:
            operators.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm")
            operators += [each for mark in figure.marks for each in self._operators(mark)]
            operators.append("Q")
        contents = self._add("", "\n".join(operators).encode())
        entries = f"/Type /Page /Parent {_PAGES} 0 R /Resources {_RESOURCES} 0 R"
        box = f"/MediaBox [0 0 {width:.3f} {height:.3f}]"
        self._pages.append(self._add(f"{entries} {box} /Contents {contents}"))

    def _font(self, face: Face) -> str:
        name = "/GWRPAB+Report-Bold" if face.is_bold else "/GWRPAA+Report"
        content = face.font_file()
        ascent = round(ASCENT * WIDTH_UNITS)
        descent = round(DESCENT * WIDTH_UNITS)
        descriptor = self._add(
            f"/Type /FontDescriptor /FontName {name} /Flags 4 /ItalicAngle 0 /StemV 80 "
            f"/FontBBox [-1000 -500 2000 1300] /Ascent {ascent} /Descent {descent} "
            f"/CapHeight {ascent} /FontFile2 {self._add(f'/Length1 {len(content)}', content)}"
        )
        glyphs = self._add(
            f"/Type /Font /Subtype /CIDFontType2 /BaseFont {name} /FontDescriptor {descriptor} "
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
            f"/CIDToGIDMap /Identity /W [0 [{' '.join(map(str, face.widths))}]]"
        )
        return self._add(
            f"/Type /Font /Subtype /Type0 /BaseFont {name} /Encoding /Identity-H "
            f"/DescendantFonts [{glyphs}] /ToUnicode {self._add('', _to_unicode(face))}"
        )

    def finished(self, title: str) -> bytes:
        fonts = " ".join(f"/F{i} {self._font(face)}" for i, face in enumerate(self.faces))
        pictures = " ".join(f"/P{i} {each}" for i, each in enumerate(self._pictures, 1))
        info = self._add(f"/Title <feff{_hexadecimal(title)}> /Producer (WEC-GWRP)")
        first = {
            _CATALOGUE: f"/Type /Catalog /Pages {_PAGES} 0 R "
            "/ViewerPreferences << /PrintScaling /None >>",
            _PAGES: f"/Type /Pages /Count {len(self._pages)} /Kids [{' '.join(self._pages)}]",
            _RESOURCES: f"/Font << {fonts} >> /XObject << {pictures} >>",
        }
        for number, entries in first.items():
            self._objects[number - 1] = f"<< {entries} >>".encode()
        content = bytearray(b"%PDF-1.6\n%\xe2\xe3\xcf\xd3\n")
        index = [f"xref\n0 {len(self._objects) + 1}\n0000000000 65535 f \n"]
        for number, body in enumerate(self._objects, 1):
            index.append(f"{len(content):010} 00000 n \n")
            content += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        trailer = f"<< /Size {len(self._objects) + 1} /Root {_CATALOGUE} 0 R /Info {info} >>"
        end = f"trailer\n{trailer}\nstartxref\n{len(content)}\n%%EOF\n"
        return bytes(content + "".join([*index, end]).encode())


def as_pdf(document: Document, monitor: Monitor, warn: Warn) -> bytes:
    """The whole file. The same document always gives the same bytes."""
    require_package("fontTools")
    file = _File()
    for page in laid_out(document, file.measure):
        monitor.check()
        file.add_page(page)
    if missing := sorted({letter for face in file.faces for letter in face.missing}):
        warn(
            tr(
                "No installed font has these letters, so the PDF shows boxes for them: {letters}. "
                "Install a font for their script, such as Noto.",
                letters=listed(missing),
            )
        )
    return file.finished(document.title)
